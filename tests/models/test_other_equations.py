"""The Yang-Baxter equation for rules, pairs and columns; caps; trains; and the solver's reports."""

import itertools
import pickle
import warnings

import pytest
from plain_trains import found_and_expected
from reference import moved
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.universal_cyclotomic_field import UniversalCyclotomicField

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    LimitError,
    RectangularIceSystem,
    RMatrix,
    TrainSystem,
    VertexModel,
    YangBaxterEquation,
    fish_failures,
    ice_models,
    ice_systems,
    limits,
    reflection_failures,
    solve_r_matrix,
    yang_baxter_failures,
)

M = ice_models
z, alpha = ZZ["z,alpha"].gens()
F = QQ["zi,zj,alpha,beta,g1,g2,t,v"].fraction_field()
MULTISETS = [s for k in range(4) for s in itertools.combinations_with_replacement((1, 2), k)]
DEGREES = {"metaplectic": (1, 2, 3, 4), "monochrome_iwahori": (2,)}
CATALOG = [
    getattr(M, name)(*arguments)
    for name in dir(M)
    for arguments in ([[n] for n in DEGREES[name]] if name in DEGREES else [[]])
]


def given_pairs(models):
    """All rows, columns and pairs of models for which an R-matrix is given, not solved for."""
    pairs = [*itertools.product(models, repeat=2)]
    columns = [model.transposed() for model in models if model._r_matrices.columns]
    pairs += zip(columns, columns)
    return [(first, second) for first, second in pairs if first._given_with(second) is not None]


# The rows of the stochastic model are all alike, so its equation has further solutions.
PAIRS = [pair for pair in given_pairs(CATALOG) if "stochastic" not in pair[0].name()]
each_pair = pytest.mark.parametrize("pair", PAIRS, ids=lambda p: f"{p[0].name()}, {p[1].name()}")


def tops_for(pair):
    return MULTISETS if pair[0] == M.bosons() else None


def is_quasi_solvable(pair):
    return "leftward" in pair[0].name() and pair[0] != pair[1]


def table(r_matrix):
    return {key: moved(w, F) for key, w in r_matrix.weights(min(2, r_matrix.colors())).items()}


def plain_failures(pair, r_matrix, tops):
    """By summing over all inner spins, one weight at a time."""
    colors = min(2, pair[0].colors())
    first = [model.weights(colors, tops) for model in pair]
    reached = None if tops is None else list({key[k] for w in first for key in w for k in (1, 3)})
    at_zi, at_zj = (
        {
            key: moved(w, QQ[("z", *F.variable_names()[2:])].fraction_field())(x, *F.gens()[2:])
            for key, w in model.weights(colors, reached).items()
        }
        for model, x in zip(pair, F.gens())
    )
    sums = {}
    for (key, r), (p, u), (q, w) in itertools.product(
        table(r_matrix).items(), at_zi.items(), at_zj.items()
    ):
        if (p[0], q[0], q[1]) == (key[2], key[3], p[3]) and (tops is None or p[1] in tops):
            outer = (*key[:2], p[1], p[2], q[2], q[3])
            sums[outer] = sums.get(outer, 0) + r * u * w
        if (p[2], q[2], p[1]) == (key[0], key[1], q[3]) and (tops is None or q[1] in tops):
            outer = (p[0], q[0], q[1], key[2], key[3], p[3])
            sums[outer] = sums.get(outer, 0) - r * u * w
    return {outer for outer, difference in sums.items() if difference}


def failing(models):
    pairs = given_pairs(models)
    return [pair for pair in pairs if yang_baxter_failures(pair, tops=tops_for(pair))]


def test_every_r_matrix_of_every_entry_holds():
    without = {model.name() for model in CATALOG if model._r_matrices.rows is None}
    assert without == {M.monochrome_iwahori(2).name()}
    assert failing([*CATALOG, M.atoms(variant=True)]) == []


def test_a_wrong_sign_in_a_new_entry_is_caught():
    def spoiled(r_matrix):
        table = r_matrix.table()
        return RMatrix(table | {(0, 0, 0, 0): -table[0, 0, 0, 0]})

    old = M.factorial_tokuyama()
    for options in (
        {"r_matrix": spoiled(old.r_matrix())},
        {"column_r_matrix": spoiled(old.transposed().r_matrix())},
    ):
        assert failing([VertexModel(old.table(), column="alpha", **options)])
    partner = M.tokuyama(), spoiled(M.delta().r_matrix(other=M.tokuyama())), None
    assert failing([M.tokuyama(), VertexModel(M.delta().table(), partners=[partner])])


@each_pair
def test_the_catalogs_r_matrices_hold_and_any_change_is_caught(pair):
    r_matrix, tops = pair[0].r_matrix(other=pair[1]), tops_for(pair)
    assert yang_baxter_failures(pair, tops=tops) == []
    assert plain_failures(pair, r_matrix, tops) == set()
    at_a_point = r_matrix.matrix().apply_map(lambda w: w(*range(2, 2 + r_matrix.ring().ngens())))
    assert r_matrix.is_invertible() == bool(at_a_point.det()) != is_quasi_solvable(pair)
    colors = min(2, r_matrix.colors())
    weights = r_matrix.weights(colors)
    assert len(weights) > 3
    for number, (key, weight) in enumerate(weights.items()):
        wrong = weights | {key: 2 * weight}
        spins = [*{key[0] for key in weights}] if "metaplectic" in pair[0].name() else None
        failures = yang_baxter_failures(pair, wrong, colors=colors, tops=tops)
        assert failures
        if number == 1:
            assert {f.boundary() for f in failures} == plain_failures(
                pair, RMatrix(wrong, spins=spins), tops
            )
            assert pickle.loads(pickle.dumps(failures[0])) == failures[0]
            assert "neq" in failures[0].tikz()


@each_pair
def test_the_solver_finds_them_from_the_weights(pair):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore" if is_quasi_solvable(pair) else "error", UserWarning)
        (found,) = solve_r_matrix(pair, tops=tops_for(pair))
    found, known = table(found), table(pair[0].r_matrix(other=pair[1]))
    assert found.keys() == known.keys()
    assert len({found[key] / known[key] for key in known}) == 1


def test_an_r_matrix_that_depends_on_the_column_is_of_no_use():
    trap = VertexModel(M.atoms().table() | {("a", 0, "a", 0): z + alpha}, column="alpha")
    with pytest.warns(UserWarning, match="alpha"):
        assert solve_r_matrix(trap) == []
    with pytest.warns(UserWarning), pytest.raises(ValueError, match="no R-matrix"):
        TrainSystem(ColoredIceSystem([1, 0], [], trap), 1, "left")
    assert len(solve_r_matrix(VertexModel(trap.table()))) == 1


@pytest.mark.parametrize("conserving", [None, False])
@pytest.mark.parametrize("name", ["atoms", "characters"])
def test_gamma_delta_is_singular(name, conserving):
    pair = getattr(M, name)(), getattr(M, f"leftward_{name}")()
    with pytest.warns(UserWarning, match="singular"):
        found = solve_r_matrix(pair, 2, conserving)
    assert found
    for r_matrix in found:
        assert not r_matrix.is_invertible(2)
        assert r_matrix.matrix(2).subs(zi=3, zj=7).change_ring(QQ).det() == 0
        assert plain_failures(pair, r_matrix, None) == set()


def test_vertical_spins_stay_off_horizontal_edges():
    def number(colors):
        return sum(2 ** (c - 1) for c in colors)

    weights = M.iwahori().weights(3)
    encoded = VertexModel({(a, number(b), c, number(d)): w for (a, b, c, d), w in weights.items()})
    (found,) = solve_r_matrix(encoded)
    assert found.weights() == M.iwahori().r_matrix().weights(3)
    assert yang_baxter_failures(encoded) == []


def test_a_cut_off_function_is_pointed_to_rules():
    def weight(left, top, right, bottom, z, t):
        if left + top != right + bottom or max(left, right) > 1:
            return 0
        return z**left * (1 - t**bottom if bottom > top else 1)

    model, r_matrix = VertexModel(weight, parameters="t"), M.bosons().r_matrix()
    with pytest.warns(UserWarning, match="from_rule"):
        RectangularIceSystem([1, 1], [1, 1], model=model)
    with pytest.warns(UserWarning, match="tops="):
        assert yang_baxter_failures(model, RMatrix(r_matrix.weights(1)))
    assert yang_baxter_failures(model, RMatrix(r_matrix.weights(1)), tops=range(9)) == []


def test_rules_must_say_their_spins():
    with pytest.raises(ValueError, match="tops="):
        yang_baxter_failures(M.bosons())
    with pytest.raises(ValueError, match="horizontal="):
        solve_r_matrix(VertexModel.from_rule(lambda left, top, z: [(left, top, z)]), tops=[0])
    with pytest.raises(ValueError, match="horizontal"):
        solve_r_matrix(VertexModel.from_rule(lambda left, top, z: [(top, left, z)], [0]), tops=[1])
    with pytest.raises(ValueError, match="tops"):
        yang_baxter_failures(M.atoms(), tops=[(1,)])


def test_the_transpose_of_a_rule():
    weights = M.factorial_tokuyama(3).table()

    def rule(left, top, z, y):
        return [(c, d, w(z, y)) for (a, b, c, d), w in weights.items() if (a, b) == (left, top)]

    model = VertexModel.from_rule(rule, [0, 1], "y")
    assert model.transposed().weights() == M.factorial_tokuyama(3).transposed().weights()
    assert solve_r_matrix(model.transposed()) == [M.factorial_tokuyama(3).transposed().r_matrix()]
    for model in (M.atoms(), M.pipe_dreams()):
        assert model.transposed().transposed() == model != model.transposed()


def test_a_table_is_checked_and_solved_on_all_its_colors():
    model = VertexModel(M.atoms().weights(4) | {(3, 4, 3, 4): z**2})
    assert solve_r_matrix(model) == []
    assert yang_baxter_failures(model, M.atoms().r_matrix())
    assert yang_baxter_failures(model, M.atoms().r_matrix(), colors=3) == []
    with pytest.raises(ValueError, match="no R-matrix"):
        yang_baxter_failures(model)
    weights = M.atoms().r_matrix().weights(5)
    assert yang_baxter_failures(M.atoms(), RMatrix(weights | {(4, 5, 4, 5): 1}))


def test_the_solver_on_many_colors_and_its_limits():
    weights = M.atoms().weights(15)
    gauged = VertexModel(
        {key: w * (key[0] + 1 if key[1::2] == (0, 0) else 1) for key, w in weights.items()}
    )
    # The weight of a path that goes straight depends on its color, which only rescales R.
    (found,) = solve_r_matrix(gauged)
    assert found.weights().keys() == M.atoms().r_matrix().weights(15).keys()
    assert yang_baxter_failures(gauged, found) == []
    twisted = VertexModel(weights | {(14, 15, 14, 15): 2 * weights[14, 15, 14, 15]})
    assert yang_baxter_failures(twisted) == [] and twisted.r_matrix().colors() == 15
    with pytest.raises(LimitError, match="elements"):
        solve_r_matrix(VertexModel(weights | {(1, 0, 2, 0): z}))
    with limits(elements=1000), pytest.raises(LimitError):
        solve_r_matrix(M.atoms(), 3)


def test_doubtful_tables_warn():
    x = QQ["x"].gen()
    table = {"a1": 1, "a2": x, "b2": x, "c1": x, "c2": 1}
    with pytest.warns(UserWarning, match="z="):
        assert VertexModel(table) != M.five_vertex()
    with pytest.warns(UserWarning, match="z="):
        RMatrix({"a1": x})
    one_color = VertexModel({"oooo": 1, "aaaa": z, "aoao": z, "aooa": z, "oaao": 1})
    for call in (solve_r_matrix, lambda model: ColoredIceSystem([1, 0], [], model)):
        with pytest.warns(UserWarning, match="colors=1"):
            call(one_color)
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        assert VertexModel(table, z=x) == M.five_vertex()
        assert pickle.loads(pickle.dumps(VertexModel(table, z="z"))).ring().ngens() == 2
        assert solve_r_matrix(one_color, colors=1) == [M.five_vertex().r_matrix()]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_solutions_without_colors():
    model = VertexModel({(0, 0, 0, 0): 1, ("a", 0, "a", 0): z})
    found = solve_r_matrix(model)
    assert found and all(plain_failures((model, model), r, None) == set() for r in found)


FIELDS = {
    "large prime": lambda: GF(2**31 - 1)(5),
    "huge prime": lambda: GF(2**89 - 1)(5),
    "residues": lambda: Zmod(7)(3),
    "prime power": lambda: GF(9, "a").gen(),
    "large prime power": lambda: GF(2**40, "a").gen(),
    "closure": lambda: GF(5).algebraic_closure().gen(2),
    "cyclotomic": lambda: CyclotomicField(5).gen(),
    "universal": lambda: UniversalCyclotomicField().gen(5),
    "algebraic": lambda: QQbar(-2).sqrt(),
    "real algebraic": lambda: AA(2).sqrt(),
}


@pytest.mark.parametrize("name", FIELDS)
def test_the_solver_over_exact_fields(name):
    v = FIELDS[name]()
    x = v.parent()["z"].gen()
    model = VertexModel({"a1": 1, "a2": x, "b1": -v, "b2": x, "c1": (1 - v) * x, "c2": 1})
    (found,) = solve_r_matrix(model)
    zi, zj = found.ring().gens()
    assert found.weight(0, 0, 0, 0) == zj - v * zi and found.weight(0, 1, 0, 1) == v * (zi - zj)
    assert yang_baxter_failures(model) == [] and found.is_invertible()
    assert IceSystem([0, 0], model).partition_function([3, 1]) == 3 - v


def test_other_spellings_of_tables():
    assert VertexModel({"++++": 1, "----": z, "-+-+": z, "-++-": z, "+--+": 1}) == M.five_vertex()
    for r_matrix in (
        M.tokuyama().r_matrix(),
        M.atoms().r_matrix(),
        RMatrix(M.atoms().r_matrix().weights(3)),
    ):
        assert RMatrix(r_matrix.matrix()) == r_matrix
    charged = M.metaplectic(2).r_matrix()
    assert RMatrix(charged.matrix(), spins=[0, 1, "p"]) == RMatrix(charged.table()) == charged
    with pytest.raises(ValueError, match="matrix"):
        RMatrix(matrix.identity(3))
    assert matrix(QQ["t,zj,zi"], M.five_vertex().r_matrix())[0, 0] == QQ["t,zj,zi"].gen(1)


@pytest.mark.parametrize(
    "S",
    [
        ice_systems.symplectic([0]),
        *(ice_systems.u_turn([0, 0], [], name, kind) for name in "BC" for kind in (False, True)),
    ],
    ids=str,
)
def test_the_reflection_equation(S):
    zj = F.gen(1)
    assert reflection_failures(S.model(), S.cap()) == []
    assert reflection_failures(S.model(), S.cap(), factor=zj**2) == []
    assert reflection_failures(S.model(), S.cap(), factor=zj)
    key, weight = max(S.cap().items())
    assert reflection_failures(S.model(), S.cap() | {key: weight * (weight.parent().gen() + 1)})


def test_the_fish_equation():
    S, (x, v) = ice_systems.symplectic([0]), ZZ["z,v"].gens()
    assert (
        fish_failures(S.model(), S.cap())
        == fish_failures(S.model(), S.cap(), factor=x - v / x)
        == []
    )
    assert fish_failures(S.model(), S.cap(), factor=x)
    assert fish_failures(S.model(), {(1, 0): x, (0, 1): x})


def trains():
    gamma, delta = M.tokuyama(), M.delta()
    yield ice_systems.iwahori([1, 0, 0], [2]), (1, 2)
    yield ice_systems.nonsymmetric_hall_littlewood([1, 0, 1]), (1, 2)
    yield ice_systems.metaplectic([2, 1, 0], 2), (1, 2)
    yield ice_systems.pipe_dreams([1], r=3), (1, 2)
    yield (
        RectangularIceSystem([1, 0, 1, 1], [1, None, 1], [None] * 4, model=[gamma, delta, gamma]),
        (1, 2),
    )
    yield ice_systems.symplectic([1, 0]), (1, 2, 3)
    yield ice_systems.u_turn([2, 1], [2, 1, 2], characters=True), (1, 3)


@pytest.mark.parametrize(("S", "rows"), list(trains()), ids=str)
def test_trains(S, rows):
    left, right = (
        [pickle.loads(pickle.dumps(TrainSystem(S, i, side))).partition_function() for i in rows]
        for side in ("left", "right")
    )
    assert left == right and any(left)
    for i in rows:
        left, right, expected = found_and_expected(S, i)
        assert left == right == expected


def test_a_train_on_a_users_rule_saves_as_data():
    def rule(left, top, z):
        return [(r, left + top - r, z**left) for r in (0, 1) if left + top >= r]

    S = RectangularIceSystem(
        [2, 0, 1], [1, 0], [0, 1, 1], model=VertexModel.from_rule(rule, [0, 1])
    )
    left, right = (TrainSystem(S, 1, side) for side in ("left", "right"))
    assert pickle.loads(pickle.dumps(right)).partition_function() == left.partition_function() != 0
    left, right, expected = found_and_expected(S, 1, S.model().r_matrix(tops=range(4)))
    assert left == right == expected != 0
    assert YangBaxterEquation(S.model(), (0, 1, 5, 1, 0, 5), tops=range(3)).holds()
