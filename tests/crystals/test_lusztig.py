"""The circling rule in every finite type, and the generating functions that rest on it."""

import pickle
import random
from collections import Counter

import pytest
from reference import crystals
from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import (
    CrystalAtom,
    DemazureCrystal,
    LimitError,
    LusztigPattern,
    StringPattern,
    atom_of,
    kashiwara_data,
    limits,
    lusztig_data,
    omega,
    omega_dagger,
)

TYPES = ["A2", "A3", "B2", "C2", "G2", "B3", "C3", "D4", "F4"]


def random_long_word(W, rng):
    word, w = [], W.long_element()
    while descents := w.descents():
        word.append(rng.choice(descents))
        w = w.apply_simple_reflection(word[-1])
    return word[::-1]


def random_element(B, rng):
    """Lowering in runs reaches all kinds of atoms."""
    v = B.module_generators[0]
    for _ in range(rng.randint(0, 3 * len(B.index_set()))):
        v = v.f_string([rng.choice(B.index_set())] * rng.randint(1, 3)) or v
    return v


def models(name):
    rho = RootSystem(name).weight_space().rho()
    infinite = crystals.infinity
    return infinite.NakajimaMonomials(name), infinite.PBW(name), crystals.LSPaths(rho)


@pytest.mark.parametrize("name", TYPES)
def test_the_rule_against_the_crystal_operators(name):
    rng, W = random.Random(name), WeylGroup(name, prefix="s")
    words = [None, *(random_long_word(W, rng) for _ in range(2))]
    w0, seen = W.long_element(), set()
    for B in models(name):
        for _ in range(8):
            v = random_element(B, rng)
            w = atom_of(v)
            seen.add(w)
            assert (omega(v), omega_dagger(v)) == (w0 * w, w * w0)
            for word in words:
                pattern = LusztigPattern(v, word)
                assert (pattern.omega(), pattern.omega_dagger()) == (w0 * w, w * w0)
                assert pattern.data() == lusztig_data(v, word)
    assert len(seen) > 4


@pytest.mark.parametrize("name", ["A3", "B3", "G2"])
def test_the_data_count_positive_roots(name):
    rng, lattice = random.Random(name), RootSystem(name).root_lattice()
    word = random_long_word(WeylGroup(name), rng)
    roots = [lattice.simple_root(i).weyl_action(word[:k]) for k, i in enumerate(word)]
    u = crystals.infinity.RiggedConfigurations(name).module_generators[0]
    for _ in range(10):
        path = rng.choices(u.index_set(), k=8)
        data = lusztig_data(u.f_string(path), word)
        assert sum(c * beta for c, beta in zip(data, roots)) == sum(map(lattice.simple_root, path))


def test_in_type_a_they_are_the_differences_of_section_7():
    rng, B = random.Random(0), crystals.infinity.Tableaux("A3")
    for _ in range(20):
        v = random_element(B, rng)
        rows = StringPattern(kashiwara_data(v)).rows()
        c = [d - after for row in rows for d, after in zip(row, [*row[1:], 0])]
        assert list(lusztig_data(v, [1, 2, 3, 1, 2, 1])) == c


@pytest.mark.parametrize(
    "cartan_type",
    [
        CartanType("A1xB2"),
        CartanType("G2").dual(),
        CartanType("B3").relabel({1: 3, 2: 2, 3: 1}),
        CartanType("A3").relabel({1: 0, 2: 5, 3: 2}),
        CartanMatrix([[2, -1], [-2, 2]]),
    ],
    ids=repr,
)
def test_unusual_types(cartan_type):
    rng = random.Random(0)
    B = crystals.LSPaths(RootSystem(cartan_type).weight_space().rho())
    for _ in range(8):
        v = random_element(B, rng)
        w, pattern = atom_of(v), LusztigPattern(v)
        assert pattern.omega_dagger() == omega_dagger(v) == w * w.parent().long_element()
        assert pattern.omega() == omega(v)
        assert pickle.loads(pickle.dumps(pattern)) == pattern


def test_a_pattern_beside_its_neighbors():
    v = crystals.infinity.Tableaux("B2").module_generators[0].f_string([1, 2, 2, 1])
    pattern = LusztigPattern(v)
    assert (pattern.data(), pattern.reflections()) == ((1, 0, 1, 0), [2, 2])
    assert (pattern.rows(), pattern.circled()) == ([[1, 0, 1, 0]], [(0, 1), (0, 3)])
    assert {pattern: 1}[LusztigPattern([1, 0, 1, 0], cartan_type="B2")] == 1
    assert pattern != LusztigPattern([1, 0, 1, 0], cartan_type="C2")
    assert pattern != LusztigPattern([1, 0, 1, 0], [2, 1, 2, 1], cartan_type="B2")
    assert LusztigPattern((0, 1, 1)) != StringPattern((0, 1, 1))
    assert pattern.omega(parent=WeylGroup("B2")) == WeylGroup("B2").simple_reflection(2)
    with pytest.warns(UserWarning, match=r"\(1, 1, 2\)"):
        LusztigPattern(LusztigPattern((1, 1, 2)).rows())
    assert LusztigPattern([[1, 1]]).data() == ()
    assert LusztigPattern([[1, 1]]).steps().tikz()


@pytest.mark.parametrize(
    "call",
    [
        lambda: LusztigPattern((1, 0, 1, 0)),
        lambda: LusztigPattern((1, 0, 1), cartan_type="B2"),
        lambda: LusztigPattern((1, -1, 1)),
        lambda: LusztigPattern((1, 0, 1), [1, 2, 2]),
        lambda: LusztigPattern((1, 0), cartan_type=["A", 1, 1]),
        lambda: LusztigPattern([[1, 2], [3]], cartan_type="B2"),
        lambda: lusztig_data([[1, 2], [3]], [1, 2]),
        lambda: lusztig_data(crystals.infinity.NakajimaMonomials(["A", 1, 1]).module_generators[0]),
        lambda: omega(crystals.infinity.NakajimaMonomials(["A", 1, 1]).module_generators[0]),
    ],
)
def test_refusals(call):
    with pytest.raises(ValueError):
        call()


def test_the_known_generating_functions():
    x, y = QQ["x1,x2"].gens()
    known = [
        ("A2", [], x**0),
        ("A2", [1], x / (1 - x)),
        ("A2", [1, 2], x * y / ((1 - x) * (1 - y))),
        ("A2", [1, 2, 1], x**2 * y**2 / ((1 - x) * (1 - y) * (1 - x * y))),
        ("B2", [2, 1, 2], x * y**2 * (1 + x * y) / ((1 - x) * (1 - y) * (1 - x * y**2))),
        ("B2", [1, 2, 1, 2], x**3 * y**4 / ((1 - x) * (1 - y) * (1 - x * y) * (1 - x * y**2))),
    ]
    for name, w, expected in known:
        assert CrystalAtom(crystals.infinity.Tableaux(name), w).generating_function() == expected


def counted(elements):
    """How many elements need each number of f_1, f_2, ..."""
    paths = ((v, v.to_highest_weight()[1]) for v in elements)
    return Counter(tuple(path.count(i) for i in v.index_set()) for v, path in paths)


def series(f, depth):
    """The terms up to this degree; the denominator begins with 1."""
    numerator, rest = f.numerator(), 1 - f.denominator()
    total = numerator.parent().zero()
    for _ in range(depth + 1):
        terms = (numerator + rest * total).dict().items()
        total = total.parent()({mu: c for mu, c in terms if sum(mu) <= depth})
    return {tuple(mu): c for mu, c in total.dict().items()}


@pytest.mark.parametrize(("name", "depth"), [("A1", 4), ("B2", 8), ("G2", 8), ("A3", 7), ("C3", 5)])
def test_the_series_count_elements(name, depth):
    B, W = crystals.infinity.PBW(name), WeylGroup(name, prefix="s")
    level, atoms = {B.module_generators[0]}, {w: Counter() for w in W}
    for _ in range(depth + 1):
        for v in level:
            atoms[atom_of(v)] += counted([v])
        level = {v.f(i) for v in level for i in B.index_set()}
    for w in W:
        f = CrystalAtom(B, w).generating_function()
        assert series(f, depth) == atoms[w]
        assert f.numerator().gcd(f.denominator()) == 1
        below = sum((atoms[y] for y in W if y.bruhat_le(w)), Counter())
        assert series(DemazureCrystal(B, w).generating_function(), depth) == below


@pytest.mark.parametrize("name", ["A4", "D4", "B3"])
def test_the_atoms_add_up_to_kostants_function(name):
    B, lattice = crystals.infinity.NakajimaMonomials(name), RootSystem(name).root_lattice()
    ring = ZZ[tuple(f"x{i}" for i in B.index_set())]
    denominator = ring.prod(1 - ring.monomial(*b.to_vector()) for b in lattice.positive_roots())
    functions = {w: CrystalAtom(B, w).generating_function() for w in WeylGroup(name)}
    point = [QQ(1) / p for p in (2, 3, 5, 7)][: ring.ngens()]
    values = {w: f(*point) for w, f in functions.items()}
    assert sum(values.values()) == 1 / denominator(*point)
    assert all(value == values[~w] for w, value in values.items())  # by the involution star


def test_finite_sets_have_polynomials():
    Lambda = RootSystem(["A", 2, 1]).weight_space(extended=True).fundamental_weights()
    cases = [
        (crystals.Tableaux("A3", shape=[2, 2, 1]), [[], [1], [2, 3], [1, 2], [1, 3, 2]]),
        (crystals.Tableaux("G2", shape=[2, 1]), [[1, 2], [2, 1, 2]]),
        (crystals.LSPaths(Lambda[0] + Lambda[1]), [[2], [2, 1, 0], [0, 1, 2, 0]]),
        (crystals.infinity.NakajimaMonomials(["A", 1, 1]), [[]]),
    ]
    for B, words in cases:
        for X in (kind(B, w) for kind in (CrystalAtom, DemazureCrystal) for w in words):
            f = X.generating_function()
            assert f.parent().variable_names() == tuple(f"x{i}" for i in B.index_set())
            assert {tuple(mu): c for mu, c in f.dict().items()} == counted(X)


def test_an_affine_set_is_counted_where_its_polynomial_is_too_large():
    Lambda = RootSystem(["A", 1, 1]).weight_space(extended=True).fundamental_weights()
    D = DemazureCrystal(crystals.LSPaths(Lambda[0]), [1, 0] * 15)
    with limits(terms=500):
        assert D.cardinality() == 2**30  # Each letter doubles it.
        with pytest.raises(LimitError):
            D.generating_function()


def test_gl1_has_one_element():
    assert CrystalAtom(crystals.Tableaux(["A", 0], shape=[2]), []).generating_function() == 1


def test_large_exponents_do_not_wrap():
    B = crystals.LSPaths(70000 * RootSystem("A4").weight_space().fundamental_weight(1))
    f = CrystalAtom(B, [1]).generating_function()
    assert (f.degree(), f.number_of_terms()) == (70000, 70000)


def test_what_is_too_large_or_affine_is_refused():
    B = crystals.infinity.NakajimaMonomials("E8")
    f = CrystalAtom(B, [8, 1]).generating_function()
    x = f.parent().gens()
    assert f == x[0] * x[7] / ((1 - x[0]) * (1 - x[7]))
    with limits(terms=10**4), pytest.raises(LimitError):
        DemazureCrystal(B, list(range(1, 9)) * 8).generating_function()
    with pytest.raises(ValueError, match="depth"):
        CrystalAtom(crystals.infinity.NakajimaMonomials(["A", 1, 1]), [0]).generating_function()
