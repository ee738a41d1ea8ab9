"""Operators P + Q D, against their definition, the named operators and partition functions."""

import itertools
import pickle
import random
import warnings
from importlib.util import find_spec

import families
import pytest

from sage_demice.all import (
    AA,
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    ColoredIceSystem,
    DifferenceOperator,
    InfinitePolynomialRing,
    LaurentPolynomialRing,
    Permutation,
    Permutations,
    QuadraticField,
    RMatrix,
    RootSystem,
    SchubertPolynomialRing,
    VertexModel,
    WeylCharacterRing,
    WeylGroup,
    Zmod,
    atom_operator,
    crystals,
    demazure_lusztig_operator,
    demazure_operator,
    demazure_whittaker_operator,
    divided_difference,
    exchange_operator,
    grothendieck_polynomial,
    ice_models,
    lascoux_atom,
    lascoux_polynomial,
    latex,
    solvable_locus,
)

FIELD = QQ["z1,z2,z3,q,t,u,v,beta"].fraction_field()
x, y, z3, q, t, u, v, beta = FIELD.gens()
Z = [x, y, z3]
D = DifferenceOperator
ATOM, DEMAZURE = D(0, y), D(1, y)
LUSZTIG, WHITTAKER = D(t, y - t * x), D(-v * y / x, y - v * y**2 / x)


def plain(P, Q, f, word):
    """The definition, in a field of fractions."""
    P, Q, f = FIELD(P), FIELD(Q), FIELD(f)
    for i in reversed(word):
        a, b = Z[i - 1 : i + 1]
        shift, others = (a, b, z3), FIELD.gens()[3:]
        swapped = f(*Z[: i - 1], b, a, *Z[i + 1 :], *others)
        f = P(*shift, *others) * f + Q(*shift, *others) * (f - swapped) / (a - b)
    return f


def in_field(f):
    return FIELD(str(f))


PAIRS = [
    (q, x * y - 2),
    (x / 2, y**2 / x),
    (q / u, x / (1 + u)),
    (1 / (1 + q * y), x / (x + y)),
    (y / (y - x), 1),
    (q, 0),
]


@pytest.mark.parametrize(("P", "Q"), PAIRS)
@pytest.mark.parametrize(
    "ring",
    [
        ZZ["z1,z2,z3"],
        QQ["u,z3,z1,z2"],
        QQ["q,u"]["z1,z2,z3"],
        QQ["q,u"].fraction_field()["z1,z2,z3"],
        QQ["z1,z2,z3"]["t"],
        LaurentPolynomialRing(ZZ, "z1,z2,z3"),
        ZZ["z1,z2,z3"].fraction_field(),
    ],
    ids=str,
)
def test_the_definition(P, Q, ring):
    f = ring("z1^2*z3 + 3*z2")
    for word in ([], [2], [1, 1], [2, 1, 2]):
        assert in_field(D(P, Q)(f, word)) == plain(P, Q, in_field(f), word)


@pytest.mark.parametrize(("P", "Q"), PAIRS)
def test_rational_functions_and_repeated_calls(P, Q):
    T, f = D(P, Q), x / (1 - q * y) / u + 1 / z3
    assert T(T(f, 1), 2) == T(f, [2, 1]) == plain(P, Q, f, [2, 1])
    a, _, c = ZZ["a,b,c"].gens()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert T(T(a * a * c, 1), 2) == T(a * a * c, [2, 1])


def operands():
    for base in (ZZ, QQ, GF(7), Zmod(6), RR, AA, QuadraticField(2, "r"), SR, QQ["t,v"]):
        a, b, c = base["x1,x2,x3"].gens()
        yield a**3 * c + 5 * b**2
    a, b, c = LaurentPolynomialRing(QQ, "a,b,c").gens()
    yield a**-2 * b + c
    yield (x**2 + z3) / (1 - q)
    a = InfinitePolynomialRing(QQ, "a").gen()
    yield a[0] ** 2 * a[1]
    yield SchubertPolynomialRing(ZZ)([3, 1, 4, 2])
    system = RootSystem("A2")
    for lattice in (system.ambient_space(), system.weight_lattice(), system.root_lattice()):
        first, second = lattice.simple_roots()
        algebra = lattice.algebra(ZZ)
        yield algebra.monomial(2 * first) + 3 * algebra.monomial(-second)
    yield WeylCharacterRing("A2")(2, 1, 0)
    try:
        from sage.combinat.key_polynomial import AtomPolynomialBasis, KeyPolynomialBasis
    except ImportError:  # Sage 9.5
        return
    yield KeyPolynomialBasis(QQ)([2, 0, 1])
    yield AtomPolynomialBasis(QQ, 3)([2, 0, 1])


@pytest.mark.parametrize("f", list(operands()), ids=lambda f: str(f.parent())[:60])
def test_all_that_the_named_operators_take(f):
    if f.base_ring() is SR and not find_spec("sage.interfaces.maxima_lib"):
        pytest.skip("without Maxima, Sage cannot tell that a symbolic coefficient is 0")
    named = [
        (ATOM, atom_operator),
        (DEMAZURE, demazure_operator),
        (LUSZTIG, demazure_lusztig_operator),
        (WHITTAKER, demazure_whittaker_operator),
    ]
    if not f.base_ring().is_integral_domain():
        named.pop()  # Sage has no Laurent ring there.
    for (T, function), w in itertools.product(named, (1, [1, 2], Permutation([3, 2, 1]))):
        found, expected = T(f, w), function(f, w)
        assert found == expected and found.parent() is expected.parent()


def test_monomials_of_any_degree_in_a_lattice():
    L = RootSystem("A2").ambient_space()
    T = D(x, 1 + y**2 / x)
    image = T(L.algebra(ZZ).monomial(L((2, 0, 1))), [2, 1])
    as_function = sum(c * x ** mu[0] * y ** mu[1] * z3 ** mu[2] for mu, c in image)
    assert as_function == plain(x, 1 + y**2 / x, x**2 * z3, [2, 1])
    P = RootSystem("A2").weight_lattice()
    projected = P.algebra(ZZ).sum_of_terms((mu.to_weight_space(ZZ), c) for mu, c in image)
    assert T(P.algebra(ZZ).monomial(L((2, 0, 1)).to_weight_space(ZZ)), [2, 1]) == projected


def test_the_determinant_in_rings_of_characters():
    GL, SL = WeylCharacterRing("A1"), WeylCharacterRing("A1", style="coroots")
    assert D(x * y, 0)(GL(1, 0), 1) == GL(2, 1)
    V = SL(SL.fundamental_weights()[1])
    assert D(x * y, 0)(V, 1) == V and D(x + y, 0)(V, 1) == V**2
    with pytest.raises(ValueError, match="root lattice"):
        D(x, 0)(RootSystem("A2").root_lattice().algebra(ZZ).one(), 1)


def test_a_call_does_not_change_later_ones():
    ring = ZZ["g,h,k"]
    g, h, k = ring.gens()
    assert D(k, y)(ZZ["g,h"](g), 1) == k * g + h
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert demazure_operator(h, 2) == h + k


def test_only_a_word_if_the_braid_relation_fails():
    T, f = D(2, y), x**2 * y
    assert T(f, [1, 2, 1]) != T(f, [2, 1, 2])
    s1, s2 = WeylGroup("A2", prefix="s").simple_reflections()
    assert T(f, "s1*s2") == T(f, [s1, s2]) == T(f, [1, 2])
    for w in (s1 * s2, Permutation([2, 1, 3])):
        with pytest.raises(ValueError, match="braid"):
            T(f, w)


def test_kirillovs_condition():
    rng, seen = random.Random(0), set()
    for _ in range(60):
        a, b, c, h, e = (rng.randrange(-2, 3) for _ in range(5))
        P, Q = a, b * x + c * y + h + e * x * y
        tests = (x**i * y**j for i in range(3) for j in range(2))  # a basis over the symmetric ones
        holds = all(plain(P, Q, f, [1, 2, 1]) == plain(P, Q, f, [2, 1, 2]) for f in tests)
        assert D(P, Q).satisfies_braid_relation() == holds
        assert not Q or holds == ((a + b) * (a - c) + h * e == 0)
        seen.add(holds)
    assert seen == {True, False}


@pytest.mark.parametrize(("P", "Q"), [*PAIRS, (t, y - t * x), (q / u, q * y / u), (1, 1), (0, 0)])
def test_quadratic_relations(P, Q):
    relation = D(P, Q).quadratic_relation()
    # On the basis 1, z1 over the symmetric functions, the operator is a 2 x 2 matrix.
    swap = [y, x, *FIELD.gens()[2:]]
    columns = []
    for f in (FIELD.one(), x):
        image = plain(P, Q, f, [1])
        slope = (image - image(*swap)) / (x - y)
        columns.append((image - slope * x, slope))
    (a, c), (b, d) = columns
    trace, determinant = a + d, a * d - b * c
    if all(g.derivative(w) == 0 for g in (trace, determinant) for w in (x, y)):
        assert [in_field(c) for c in relation] == [determinant, -trace, 1]
    else:
        assert relation is None


def test_a_parameter_may_be_called_T():
    T = ZZ["T"].gen()
    assert list(D(T, 0).quadratic_relation()) == [T**2, -2 * T, 1]


@pytest.mark.parametrize(("P", "Q"), PAIRS)
@pytest.mark.parametrize("k", [-2, 0, 1])
def test_conjugates(P, Q, k):
    rho, f = x**2 * y, x * z3**2 + y
    assert D(P, Q).conjugate(k)(f, [1, 2]) == plain(P, Q, rho**k * f, [1, 2]) / rho**k


def test_the_names_are_those_of_the_packages_functions():
    start = x**2 * y
    w, top = Permutation([2, 3, 1]), grothendieck_polynomial(Permutation([3, 2, 1]))
    named = {
        "Lascoux operator": (D(1, y * (1 + beta * x)), start, lascoux_polynomial([2, 1, 0], w)),
        "Lascoux atom": (D(0, y * (1 + beta * x)), start, lascoux_atom([2, 1, 0], w)),
        "Grothendieck": (
            D(-beta, 1 + beta * x),
            top,
            grothendieck_polynomial(Permutation([2, 1, 3])),
        ),
        "divided difference": (D(0, 1), start, divided_difference(start, w)),
        "Lusztig": (LUSZTIG, start, demazure_lusztig_operator(start, w)),
        "Whittaker": (WHITTAKER, start, demazure_whittaker_operator(start, w)),
        "the atom": (ATOM, start, atom_operator(start, w)),
        "Demazure operator": (DEMAZURE, start, demazure_operator(start, w)),
    }
    sentences = set()
    for name, (T, f, expected) in named.items():
        images = [in_field(T(f, word)) for word in ([1, 2], [2, 1])]
        assert in_field(expected) == images[name == "Grothendieck"]
        P, Q = map(in_field, T.coefficients())
        for c, k in itertools.product((1, q / u), (0, 1, -1)):
            sentence = D(c * P, c * Q).conjugate(-k).identify()
            assert name in sentence and ("q/u" in sentence) == (c != 1)
            sentences.add(sentence)
    assert len(sentences) == 6 * len(named)
    for T in (D(0, 0), D(1, 0), D(2, y), ATOM.conjugate(3), D(0, y / (1 + x))):
        assert T.identify() is None


def test_values():
    a, b = QQ["a,b"].gens()
    same = [D(1, y), D(1.0, SR("z2")), D(QQ(1), b, variables=[a, b]), D(x / x, ZZ["z2"].gen())]
    assert len(set(same)) == 1 and len({T.coefficients()[1].parent() for T in same}) == 1
    different = [*(D(*pair) for pair in PAIRS), ATOM, LUSZTIG, D(a, b, variables="z1,z2")]
    different += [D(QuadraticField(2, "r").gen(), ZZ["z2"].gen()), D(AA(3).sqrt(), ZZ["z1"].gen())]
    assert all(S != T for S, T in itertools.combinations(different, 2))
    for T in different:
        loaded = pickle.loads(pickle.dumps(T))
        assert loaded == T == D(*T.coefficients()) == T.conjugate(1).conjugate(-1)
        assert (hash(loaded), repr(loaded)) == (hash(T), repr(T))
    assert repr(pickle.loads(pickle.dumps(ATOM.identify()))) == str(ATOM.identify())


@pytest.mark.parametrize(
    ("P", "Q"), [*PAIRS, (0, -1), (1, -x), (x - y, y - x), (0, -x - y), (0, 0)]
)
def test_what_is_printed_is_the_operator(P, Q):
    ring = QQ[(*FIELD.variable_names(), "D")].fraction_field()
    assert ring(repr(D(P, Q))) == ring(P) + ring(Q) * ring("D")
    assert ("D_{1}" in latex(D(P, Q))) == (Q != 0)


def test_wrong_input():
    for P, Q in [(0, z3), (0, QQ["x,y"].gen(1)), (ZZ["z"].gen(), 1)]:
        with pytest.raises(ValueError, match="variables"):
            D(P, Q)
    for Q in ("z2", Zmod(6)(2)):
        with pytest.raises(TypeError, match="Q"):
            D(0, Q)
    with pytest.raises(TypeError, match="crystal"):
        ATOM(crystals.Tableaux("A2", shape=[1]).first(), 1)
    with pytest.raises(ValueError, match="type A"):
        ATOM(RootSystem("B2").ambient_space().algebra(ZZ).one(), 1)
    with pytest.raises(ValueError, match="type A"):
        ATOM(x, WeylGroup("B2").simple_reflection(1))
    with pytest.raises(ValueError, match="denominator"):
        D(0, 1 / (1 + x))(RootSystem("A2").ambient_space().algebra(ZZ).one(), 1)
    for w in (0, 3, [1, 3]):
        with pytest.raises(ValueError, match="letter"):
            ATOM(x, w)


# --- exchange_operator

WITH_OPERATOR = {
    "atoms": (1, ATOM),
    "characters": (1, DEMAZURE),
    "factorial_atoms": (1, ATOM),
    "factorial_characters": (1, DEMAZURE),
    "lascoux_atoms": (1, D(0, y * (1 + beta * x))),
    "lascoux": (1, D(1, y * (1 + beta * x))),
    "iwahori": (1, WHITTAKER),
    "bosons": (0, LUSZTIG),
    "bumpless_pipe_dreams": (0, D(0, -1 - beta * y)),
}


def failures_of_recursion(T, model, lam):
    """The pairs (i, w) for which Z(s_i w) is not T_i Z(w), and how many sums are not 0."""
    r = len(lam)
    Z = {tuple(w): ColoredIceSystem(lam, w, model).partition_function() for w in Permutations(r)}
    failures = []
    for w, i in itertools.product(Z, range(1, r)):
        longer = tuple({i: i + 1, i + 1: i}.get(k, k) for k in w)
        if w.index(i) < w.index(i + 1) and T(Z[w], i) != Z[longer]:
            failures.append((i, w))
    return failures, sum(map(bool, Z.values()))


@pytest.mark.parametrize("name", dir(ice_models))
def test_the_catalog(name):
    model = getattr(ice_models, name)(*[2] * (name in ("metaplectic", "monochrome_iwahori")))
    if name not in WITH_OPERATOR:
        with pytest.raises(ValueError):
            exchange_operator(model)
        return
    T, (k, expected) = exchange_operator(model), WITH_OPERATOR[name]
    assert T.conjugate(k) == expected and T.satisfies_braid_relation()
    is_dense = name == "bumpless_pipe_dreams"  # Its empty vertices have long weights.
    for lam in [[0, 0, 0], [2, 0]] if is_dense else [[2, 1, 0], [1, 1, 0], [1, 0, 0, 0]]:
        failures, nonzero = failures_of_recursion(T, model, lam)
        assert failures == [] and nonzero


def test_a_wrong_operator_fails_the_recursion():
    assert failures_of_recursion(ATOM, ice_models.atoms(), [2, 1, 0])[0]
    wrong = exchange_operator(ice_models.characters())
    assert failures_of_recursion(wrong, ice_models.atoms(), [2, 1, 0])[0]


@pytest.mark.parametrize("name", ["PAPER", "LASCOUX", "STOCHASTIC"])
def test_from_unknown_weights_to_the_recursion(name):
    model = families.family(getattr(families, name))
    for ideal in solvable_locus(model):
        special = model.subs(ideal)
        assert failures_of_recursion(exchange_operator(special), special, [2, 1, 0]) == ([], 6)


def test_the_papers_family():
    model = families.family(families.PAPER)
    T = exchange_operator(model.subs(*solvable_locus(model)))
    assert T.conjugate(1) == D(0, q * y / u)
    assert [in_field(c) for c in T.quadratic_relation()] == [0, q / u, 1]


def test_weights_with_denominators():
    z = ZZ["z"].gen()
    model = VertexModel({key: w / (1 - 2 * z) for key, w in ice_models.atoms().table().items()})
    assert failures_of_recursion(exchange_operator(model), model, [1, 0, 0]) == ([], 3)


def test_a_rule_without_an_r_matrix():
    def rule(left, top, z, t):
        weights = ice_models.bosons().weights(3, [top], z=z, t=t)
        return [(*key[2:], weight) for key, weight in weights.items() if key[0] == left]

    model = VertexModel.from_rule(rule, range(4), parameters="t")
    assert exchange_operator(model, tops=[(), (1,), (2,), (3,), (1, 2)]) == LUSZTIG
    with pytest.raises(ValueError, match="tops"):
        exchange_operator(model)


def test_each_condition_is_named():
    atoms = ice_models.atoms()
    # With only empty vertices, every R-matrix satisfies the equation.
    void = VertexModel({"oooo": 1, "aoao": 1})
    good = atoms.r_matrix().table()
    by_color = atoms.r_matrix().weights(3)
    by_color[1, 3, 1, 3] *= 2
    for model, table, name in [
        (ice_models.tokuyama(), None, "two colors"),
        (ice_models.leftward_atoms(), None, "leftwards"),
        (ice_models.pipe_dreams(), None, r"\(1, 2, 1, 2\)"),
        (atoms, ice_models.characters().r_matrix(), "Yang-Baxter"),
        (void, good | {(0, 0, "a", "a"): 1}, r"\(0, 0, 1, 1\)"),
        (void, good | {("a", "a", "a", "b"): 1}, r"\(1, 1, 1, 2\)"),
        (void, RMatrix(by_color), r"\(1, 3\)"),
    ]:
        with warnings.catch_warnings(), pytest.raises(ValueError, match=name):
            warnings.simplefilter("ignore")
            exchange_operator(model, table)
