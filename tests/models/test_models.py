import itertools
import math
import random

import pytest
import reference
from reference import divided_difference, monomial, ring, sweep, z_rho
from sage.combinat.permutation import Permutations
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF

from sage_demice import ColoredIceSystem, IceSystem, RectangularIceSystem, VertexModel, ice_models

z = ZZ["z"].gen()
TYPES = ("a1", "a2", "b1", "b2", "c1", "c2")


@pytest.mark.parametrize("lam", sweep(4), ids=str)
def test_tokuyama(lam):
    r = len(lam)
    R = ring(r, "v")
    *x, v = R.gens()
    deformed = math.prod(a - v * b for a, b in itertools.combinations(x, 2))
    S = IceSystem(lam, ice_models.tokuyama())
    expected = deformed * reference.schur(lam, R, r)
    assert S.partition_function() == S.partition_function(algorithm="states") == expected
    assert all(S.from_pattern(s.to_pattern(reduced=False), reduced=False) == s for s in S)
    assert IceSystem(lam, ice_models.tokuyama(0)) == IceSystem(lam)


@pytest.mark.parametrize("lam", sweep(4), ids=str)
def test_lascoux(lam):
    R = ring(len(lam), "beta")
    for w in Permutations(len(lam)):
        for model, atom in ((ice_models.lascoux_atoms(), True), (ice_models.lascoux(), False)):
            f = divided_difference(monomial(R, lam), w.reduced_word(), atom, R.gens()[-1])
            assert ColoredIceSystem(lam, w, model).partition_function() == z_rho(R, len(lam)) * f


def test_parameters_of_the_catalog():
    assert ice_models.lascoux(0) == ice_models.characters()
    assert ice_models.lascoux(0).r_matrix() == ice_models.characters().r_matrix()
    assert ice_models.lascoux_atoms(0) == ice_models.atoms() != ice_models.characters()
    q = QQ["q"].gen()
    Z = IceSystem([0, 0], ice_models.tokuyama(1 / q)).partition_function()
    z1, z2, q = Z.parent().gens()
    assert z1 - z2 / q == Z
    with pytest.raises(ValueError, match="cannot involve z"):
        ice_models.tokuyama(z)


def test_the_variant_has_the_same_colored_states():
    S = ColoredIceSystem([3, 1, 0], [2, 1], ice_models.atoms(variant=True))
    atom = divided_difference(monomial(ring(3), (3, 1, 0)), [2, 1], atom=True)
    assert S.partition_function() == z_rho(ring(3), 3) * atom != 0
    assert all(state.uncolored() in IceSystem([3, 1, 0]) for state in S)


@pytest.mark.parametrize(
    ("lam", "mu", "rows"), [((3, 2, 1), (1,), 2), ((4, 2, 2), (2, 1), 3), ((2, 2), (2, 2), 1)]
)
def test_skew_schur(lam, mu, rows):
    def edges(parts, count):
        columns = {p + count - 1 - i for i, p in enumerate([*parts, *[0] * count][:count])}
        return [int(c in columns) for c in reversed(range(lam[0] + len(lam) + rows))]

    n, R = len(lam) + rows, ring(rows)
    S = RectangularIceSystem(edges(lam, n), [1] * rows, edges(mu, n - rows))
    shift = monomial(R, range(n - 1, n - 1 - rows, -1))
    assert S.partition_function() == shift * reference.schur(lam, R, rows, mu)


def test_alternating_sign_matrices():
    ice = VertexModel(lambda left, top, right, bottom, z: left + top == right + bottom, colors=1)
    for n, count in enumerate([1, 2, 7, 42, 429, 7436], 1):
        ones, zeros = [1] * n, [0] * n
        for boundary in ((ones, ones, zeros, zeros), (zeros, zeros, ones, ones)):
            S = RectangularIceSystem(*boundary, model=ice)
            assert S.cardinality() == S.partition_function() == sum(1 for _ in S) == count


@pytest.mark.parametrize("seed", range(12))
def test_random_models_against_brute_force(seed):
    rng, with_states = random.Random(seed), 0
    for _ in range(60):
        colors, conserving = rng.randint(1, 2), seed % 3
        weights = {
            v: rng.randint(1, 3) + rng.randint(0, 2) * z
            for v in itertools.product(range(colors + 1), repeat=4)
            if (sorted(v[:2]) == sorted(v[2:]) and rng.random() < 0.85)
            or (not conserving and rng.random() < 0.08)
        }
        rows, width = rng.randint(1, 3), rng.randint(1, 4)
        incoming = [rng.randint(0, colors) for _ in range(width + rows)]
        outgoing = rng.sample(incoming, len(incoming))
        boundary = incoming[:width], outgoing[:rows], outgoing[rows:], incoming[width:]
        S = RectangularIceSystem(*boundary, VertexModel(weights, colors), colors)
        expected, R = reference.brute_states(weights, *boundary), ring(rows)
        assert sorted((s.vertical_edges(), s.horizontal_edges()) for s in S) == expected
        assert S.cardinality() == len(expected)
        assert S.partition_function() == sum(
            math.prod(
                weights[h[i][x], v[i][x], h[i][x + 1], v[i + 1][x]](R.gen(i))
                for i in range(rows)
                for x in range(width)
            )
            for v, h in expected
        )
        if expected:
            with_states += 1
            state = S.random_element()
            assert (state.vertical_edges(), state.horizontal_edges()) in expected
    assert with_states > 10


def test_weights_that_change_colors_are_summed_or_refused():
    model = VertexModel({(0, 0, 0, 0): 1, (0, 1, 2, 0): 3, (2, 0, 1, 0): z})
    assert RectangularIceSystem([1, 0], [1], model=model).partition_function([5]) == 15
    with pytest.raises(ValueError, match=r"\(0, 1, 2, 0\)"):
        IceSystem([1], model)
    assert IceSystem([1], VertexModel(model.table(), restrict=True)).is_empty()


def test_ways_to_give_one_model():
    t = QQ["t"].gen()
    zz, tt = QQ["z,t"].gens()
    x = QQ["t"]["x"].gen()

    def by_type(z, t):
        return dict(zip(TYPES, (1, z, -t, z, (1 - t) * z, 1)))

    expected = VertexModel(by_type(zz, tt))
    spins = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0)]

    def function(left, top, right, bottom, z, t=t):
        return dict(zip(spins, by_type(z, t).values())).get((left, top, right, bottom), 0)

    assert expected == ice_models.tokuyama(t)
    for model in (
        VertexModel(function),
        VertexModel(function, parameters="t"),
        VertexModel(by_type(x, t), z=x),
        VertexModel([(*v, w) for v, w in zip(spins, by_type(zz, tt).values())]),
        VertexModel({kind: lambda z, kind=kind: by_type(z, t)[kind] for kind in TYPES}),
        VertexModel({tuple("+-"[s] for s in v): w for v, w in expected.table().items()}),
    ):
        assert model == expected
        assert model.colors() == 1


def test_a_function_with_parameters_from_several_rings():
    t, u = GF(5)["t"].gen(), ZZ["u"].fraction_field().gen()
    model = VertexModel(lambda *v: 0 if any(v[:4]) else (t * v[4] + 1) / u)
    x, t, u = model.ring().gens()
    assert model.table() == {(0, 0, 0, 0): (t * x + 1) / u}
    assert model.ring().characteristic() == 5


def test_symbolic_weights():
    SR = pytest.importorskip("sage.symbolic.ring", exc_type=ImportError).SR
    t, x = SR.var("t"), SR.var("z")
    model = VertexModel(dict(zip(TYPES, (1, x, -t, x, (1 - t) * x, 1))))
    assert model == ice_models.tokuyama(t) == ice_models.tokuyama(QQ["t"].gen())
    assert VertexModel(lambda *v: t * v[4] * (not any(v[:4]))) == VertexModel({"a1": t * x})
    assert (IceSystem([0, 0], model).partition_function([x, 1]) - (x - t)).is_trivial_zero()
    with pytest.raises(TypeError, match=r"'a1'.*rational function"):
        VertexModel({"a1": x.sqrt()})


def test_rational_weights():
    inverse = LaurentPolynomialRing(ZZ, "z").gen() ** -1
    model = VertexModel({"a1": inverse, "a2": 1, "b2": 1, "c1": 1, "c2": 1 / (1 - z)})
    S = IceSystem([1], model, columns=5)
    z1 = S.partition_function().parent().gen()
    assert S.partition_function() == S.first().boltzmann_weight() == 1 / (z1**3 * (1 - z1))
    assert S.partition_function([2]) == QQ(-1) / 8
    assert S.partition_function([GF(5)(2)]) == 3
    with pytest.raises(ZeroDivisionError, match="pole"):
        S.partition_function([1])


def test_a_function_is_read_once():
    factors = [1, 2, 3]

    def weight(left, top, right, bottom, z):
        return factors[left] * ice_models.atoms().weight(left, top, right, bottom, z)

    model = VertexModel(weight)
    factors[1] = 100
    assert model.weight(1, 0, 1, 0) == 2 * z
    assert model.colors() == 2
    with pytest.raises(ValueError, match="3 colors"):
        ColoredIceSystem([2, 1, 0], [], model)


def test_a_users_colored_model_decomposes():
    touching = ice_models.atoms().table()
    touching["a", "b", "b", "a"] = touching.pop(("a", "b", "a", "b"))
    parts = IceSystem([1, 1, 0], VertexModel(touching)).decomposition()
    assert {w.length(): system.cardinality() for w, system in parts.items()} == {3: 3}


@pytest.mark.parametrize(
    ("table", "error", "message"),
    [
        ({(0, 0, 0): 1}, ValueError, r"\(0, 0, 0\) must have four spins"),
        ({(0, 0, 0, -1): 1}, ValueError, r"\(0, 0, 0, -1\) must be at least 0"),
        ({(0, 0, 0, 0.5): 1}, TypeError, r"\(0, 0, 0, 0.5\) must be an integer"),
        ({"d1": 1}, ValueError, "'d1'"),
        ({(0, "red", 0, "red"): 1}, ValueError, "'red'"),
        ({("a", 1, "a", 1): 1}, ValueError, "mixes letters"),
        ({("a", 0, "a", 0): 1, (0, 1, 1, 0): 1}, ValueError, r"\(0, 1, 1, 0\) mixes"),
        ({"a1": 1, (0, 0, 0, 0): 1}, ValueError, r"\(0, 0, 0, 0\) duplicates the entry 'a1'"),
        ([((0, 0, 0, 0), 1, 2)], ValueError, "must be a pair"),
        ({"a1": "z"}, TypeError, "entry 'a1'"),
        ({"a1": None}, TypeError, "entry 'a1'"),
        ({"a1": RIF(0.5)}, TypeError, "entry 'a1'.*exact"),
        ({"a1": PowerSeriesRing(QQ, "z").gen()}, TypeError, "entry 'a1'"),
        ({"a1": GF(2)(1), "c1": GF(3)(1)}, TypeError, "entry 'c1'.*common ring"),
        ({"a1": ring(2).gen(0)}, TypeError, "entry 'a1'.*z1"),
        (lambda left, top, right, bottom: 1, ValueError, r"failed on the entry \(0, 0, 0, 0\)"),
        (7, TypeError, "function, a dictionary or a list"),
    ],
)
def test_faulty_tables(table, error, message):
    with pytest.raises(error, match=message):
        VertexModel(table)


def test_methods_that_need_the_bijection_say_so():
    S = IceSystem([1, 0], ice_models.tokuyama())
    state = S.first()
    for call in (state.to_tableau, state.to_pattern, state.to_crystal_element):
        with pytest.raises(ValueError, match="five-vertex bijection"):
            call()
    with pytest.raises(ValueError, match="five-vertex bijection"):
        S.from_tableau([[1]])
    with pytest.raises(ValueError, match="uncolored"):
        state.colored()
    with pytest.raises(ValueError, match="exactly one coloring"):
        IceSystem([1, 0], ice_models.characters()).decomposition()
    with pytest.raises(ValueError, match="IceSystem"):
        RectangularIceSystem([1], [1]).first().to_tableau()
