import itertools
import random
from collections import Counter
from functools import cache

import pytest
import reference
from reference import crystals, divided_difference, monomial, ring, sweep, tableau_crystal
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ

from sage_demice import (
    CircledPattern,
    CrystalAtom,
    DemazureCrystal,
    IceSystem,
    StringPattern,
    atom_of,
    atom_operator,
    demazure_atom,
    demazure_character,
    demazure_operator,
    left_key,
    omega,
    phi_lambda,
    right_key,
    schuetzenberger_involution,
    string_data,
    to_infinity,
)

each_weight = pytest.mark.parametrize("lam", sweep(6, (2, 3, 4)), ids=str)


@cache
def weyl_group(r):
    """With a reduced word for each element. Sage is slow to find them."""
    W = WeylGroup(["A", r - 1], prefix="s")
    return W, W.long_element(), {w: w.reduced_word() for w in W}


@cache
def omega_by_string(B, v):
    """Three sweeps need it. Elements of different crystals must not be compared."""
    return omega(v, algorithm="string")


@cache
def moebius_function(w):
    interval = w.parent().bruhat_interval(w.parent().one(), w)
    return [(y, (-1) ** (w.length() - y.length())) for y in interval]


@each_weight
def test_theorems_5_1_and_5_5_and_lemma_5_2(lam):
    r, B = len(lam), tableau_crystal(lam)
    (_, w0, words), R, highest = weyl_group(r), ring(r), B.module_generators[0]
    expected = {w: {v.value for v in B.demazure_subcrystal(highest, words[w])} for w in words}
    atoms = {}
    for v in B:
        atoms.setdefault(w0 * omega_by_string(B, v), []).append(v)
    elements, strings = list(B), []
    for i, head in itertools.product(B.index_set(), elements):
        if head.e(i) is None:
            strings.append((head, {head.f_string([i] * k) for k in range(head.phi(i) + 1)}))
    assert len(elements) == reference.schur(lam, R, r)(*[1] * r)
    place = {v: k for k, v in enumerate(elements)}  # Crystal elements are slow to hash.
    places = {w: [place[v] for v in expected[w]] for w in words}
    for w, word in words.items():
        D, A = DemazureCrystal(B, w), CrystalAtom(B, w)
        members = Counter(A)
        assert Counter(D) == Counter(v for v in elements if v in D) == Counter(expected[w])
        assert D.character() == divided_difference(monomial(R, lam), word)
        lifted = demazure_operator(highest, w)
        assert lifted.monomial_coefficients() == dict.fromkeys(expected[w], 1)
        for head, string in strings:
            assert string & expected[w] in (set(), {head}, string)

        signs = Counter()
        for y, sign in moebius_function(w):
            signs.update(dict.fromkeys(places[y], sign))
        moebius = Counter({elements[k]: sign for k, sign in signs.items() if sign})
        assert members == +moebius == Counter(atoms.get(w, ()))
        assert not -moebius
        assert {v for v in elements if v in A} == set(members)
        assert (A.cardinality(), D.cardinality()) == (len(+moebius), len(expected[w]))
        assert A.character() == divided_difference(monomial(R, lam), word, atom=True)
        assert A.is_empty() != reference.is_shortest(Permutation(list(w.to_permutation())), lam)
        if any(lam) and members:
            assert {v.to_tableau().right_key_tableau() for v in members} == {A.key().to_tableau()}


@each_weight
def test_theorem_6_1_corollary_6_3_and_the_algorithms(lam):
    r, B = len(lam), tableau_crystal(lam)
    _, w0, _ = weyl_group(r)
    states = IceSystem(lam).list()
    assert len(states) == B.cardinality()
    for state in states:
        v = B(rows=state.to_tableau())
        image, w = v.lusztig_involution(), omega_by_string(B, v)
        assert state.to_crystal_element() == schuetzenberger_involution(v) == image
        assert schuetzenberger_involution(v.to_tableau(), r) == image.to_tableau()
        assert state.permutation() == w0 * omega_by_string(B, image) == atom_of(image)
        assert all(w.has_descent(i) for i in range(1, r) if lam[i - 1] == lam[i])
        assert CircledPattern(v, 2).product() == CircledPattern(image, 1).product() == w == omega(v)
        pattern = StringPattern(v)
        assert pattern.omega() == w
        assert pattern.to_pattern(lam) == state.to_pattern()
        assert StringPattern(state.to_pattern()) == pattern


@each_weight
def test_proposition_9_1(lam):
    r, B = len(lam), tableau_crystal(lam)
    _, w0, _ = weyl_group(r)
    dual = tableau_crystal([lam[0] - part for part in reversed(lam)])
    assert phi_lambda(B.module_generators[0]) == dual.module_generators[0]
    for v in B:
        image = phi_lambda(v)
        for i in B.index_set():
            assert image.e(r - i) == (None if v.e(i) is None else phi_lambda(v.e(i)))
        assert omega_by_string(dual, image) == w0 * omega(v) * w0
        assert phi_lambda(v.lusztig_involution()) == image.lusztig_involution()


def test_string_data_for_every_long_word():
    B, W = tableau_crystal((3, 1, 1, 0)), WeylGroup(["A", 3])
    for word in W.long_element().reduced_words():
        for v in B:
            assert list(string_data(v, word)) == v.string_parameters(word)
            opposite = [4 - i for i in word]
            assert string_data(v, word, "f") == string_data(v.lusztig_involution(), opposite)


def other_models(name, coefficients):
    system = RootSystem(name)

    def weight(lattice):
        return sum(c * lattice.fundamental_weight(i) for i, c in enumerate(coefficients, 1))

    lam = weight(system.weight_lattice())
    return [
        crystals.LSPaths(weight(system.weight_space())),
        crystals.NakajimaMonomials(name, lam),
        crystals.RiggedConfigurations(lam),
        # Made from the lattice, these would lack weight(), as would all equal ones made later.
        crystals.AlcovePaths(weight(system.weight_space())),
    ]


@pytest.mark.parametrize("B", other_models("A3", (2, 0, 1)), ids=lambda B: type(B).__name__)
def test_other_models_of_type_a(B):
    tableaux = tableau_crystal((3, 1, 1, 0))

    def moved(v):
        return B.module_generators[0].f_string(v.to_highest_weight()[1][::-1])

    for v in tableaux:
        u = moved(v)
        assert omega(u, algorithm="string") == omega(u) == omega(v)
        assert (atom_of(u), CircledPattern(u)) == (atom_of(v), CircledPattern(v))
        assert right_key(u) == moved(tableaux(rows=v.to_tableau().right_key_tableau()))
        assert left_key(u) == moved(tableaux(rows=v.to_tableau().left_key_tableau()))
    for word in ([2, 1], [1, 2, 3], [2], [3, 2, 1, 3]):
        A = CrystalAtom(B, word)
        assert Counter(A) == Counter(map(moved, CrystalAtom(tableaux, word)))
        assert A.character() == A.character(depth=20) == demazure_atom([3, 1, 1, 0], word)
        assert A.is_empty() or A.random_element() in A


@pytest.mark.parametrize(
    ("name", "coefficients"),
    [
        ("B2", (2, 1)),
        ("B2", (0, 3)),
        ("B3", (1, 0, 1)),
        ("C3", (1, 1, 0)),
        ("D4", (1, 0, 0, 1)),
        ("D4", (0, 1, 0, 0)),
        ("G2", (1, 1)),
        ("G2", (2, 0)),
    ],
)
def test_atoms_are_initial_directions(name, coefficients):
    B, W = other_models(name, coefficients)[0], WeylGroup(name, prefix="s")
    lam = B.module_generators[0].weight()
    seen = []
    for w in W:
        A = CrystalAtom(B, w)
        members, extremal = A.list(), lam.weyl_action(w.reduced_word())
        seen += members
        weights = Counter(v.weight() for v in members)
        assert (atom := demazure_atom(lam, w)).monomial_coefficients() == weights
        assert A.character() == atom
        assert A.cardinality() == len(members)
        for v in members:
            a, b = v.value[0].to_vector(), extremal.to_vector()
            assert a * b > 0
            assert (a * b) ** 2 == (a * a) * (b * b)
            assert atom_of(v) == w
            assert v in A
            assert (key := right_key(v)) == A.key()
            assert key.value == (extremal,)
    assert Counter(seen) == Counter(B)


@pytest.mark.parametrize(
    "B",
    [
        crystals.Tableaux("B2", shape=[2, 1]),
        crystals.Tableaux("B3", shape=[ZZ(3) / 2, ZZ(1) / 2, ZZ(1) / 2]),
        crystals.Tableaux("C3", shape=[1, 1]),
        crystals.Tableaux("D4", shape=[1, 1]),
        crystals.Tableaux("G2", shape=[2]),
        crystals.Letters("A2"),
        crystals.Spins("B3"),
        *other_models("C2", (1, 1))[1:],
    ],
    ids=str,
)
def test_against_sages_demazure_crystals(B):
    W = WeylGroup(B.cartan_type(), prefix="s")
    highest = B.highest_weight_vector()
    for w in list(W)[:: 1 + len(W) // 16]:
        expected = {v.value for v in B.demazure_subcrystal(highest, w.reduced_word())}
        D = DemazureCrystal(B, w)
        assert set(D) == {v for v in B if v in D} == expected
        assert {v for v in B if atom_of(v).bruhat_le(w)} == expected
        assert D.character() == demazure_character(highest.weight(), w)
    for v in B:
        assert schuetzenberger_involution(v) == v.lusztig_involution()
        assert atom_of(to_infinity(v)) == atom_of(v)


@pytest.mark.parametrize("name", ["E6", "E7"])
def test_large_exceptional_types(name):
    rng, space = random.Random(1), RootSystem(name).weight_space()
    v = crystals.LSPaths(space.rho()).module_generators[0]
    for _ in range(80):
        v = v.f(rng.choice(space.index_set())) or v
    w = atom_of(v)
    direction = space.rho().weyl_action(w.reduced_word())
    assert w.length() > 10
    assert v.value[0] * direction[1] == direction * v.value[0][1]
    assert v in CrystalAtom(v.parent(), w)


def test_a_small_atom_of_a_huge_crystal():
    B = tableau_crystal((21, 18, 15, 12, 9, 6, 3, 0))
    A = CrystalAtom(B, [1, 2])
    assert len(A.list()) == sum(
        divided_difference(monomial(ring(3), (6, 3, 0)), [1, 2], True).coefficients()
    )
    everything = DemazureCrystal(B, WeylGroup(["A", 7]).long_element())
    assert len(set(itertools.islice(everything, 50))) == 50
    assert everything.cardinality() == 4**28


def test_what_sage_accepts_wrongly_is_no_member():
    B = tableau_crystal((2, 1, 0))
    D = DemazureCrystal(B, [1, 2, 1])
    for rows in ([[1, 1, 1]], [[2, 1], [3]], [[1, 1], [1]]):
        assert B(rows=rows) not in D
        assert rows not in D
        for function in (atom_of, omega, right_key, StringPattern, to_infinity):
            with pytest.raises(ValueError, match=r"not an element|not semistandard"):
                function(B(rows=rows))
    assert not any(x in D for x in (None, 3, "x", [[1, 7], [2]], tableau_crystal((2, 1)).first()))
    assert D([[1, 2], [3]]) == B(rows=[[1, 2], [3]])
    with pytest.raises(ValueError, match="is not in"):
        CrystalAtom(B, [1])(B.first())


def test_lifted_operators_against_sage():
    B = crystals.Tableaux("C2", shape=[2, 1])
    module = CombinatorialFreeModule(ZZ, B)
    for v, word in itertools.product(B, ([1], [2], [2, 1, 2])):
        x = 3 * module.monomial(v)
        assert demazure_operator(x, word) == B.demazure_operator(x, word)
        assert atom_operator(x, word[0]) == B.demazure_operator(x, word[:1]) - x


def test_graph_and_samples():
    for B in (tableau_crystal((3, 1, 0)), crystals.Tableaux("B2", shape=[2, 1])):
        A = CrystalAtom(B, [2, 1])
        assert A.digraph() == B.digraph().subgraph(A.list()) and A.digraph().size() > 0
        set_random_seed(0)
        assert {A.random_element() for _ in range(200)} == set(A)
        Suite(A).run(raise_on_failure=True)
    Suite(CrystalAtom(tableau_crystal((1, 1)), [1])).run(raise_on_failure=True)


def test_one_letter():
    B = tableau_crystal((2,))
    A = CrystalAtom(B, [])
    assert A.list() == [B(rows=[[1, 1]])]
    assert A.character() == ring(1).gen(0) ** 2
    assert atom_of(A.key()).is_one()
    assert StringPattern(A.key()).data() == ()


@pytest.mark.parametrize("function", [StringPattern, CircledPattern])
def test_outside_type_a_points_to_atom_of(function):
    with pytest.raises(ValueError, match="atom_of"):
        function(crystals.Tableaux("B2", shape=[1]).first())


def test_crystals_that_have_no_atoms():
    with pytest.raises(ValueError, match="connected"):
        CrystalAtom(crystals.Tableaux("A2", shapes=[[1], [2]]), [1])
    with pytest.raises(ValueError, match="finite root system"):
        atom_of(crystals.KirillovReshetikhin(["A", 2, 1], 1, 1).first())
    with pytest.raises(TypeError, match="highest weight crystal"):
        DemazureCrystal([2, 1], [1])


@pytest.mark.parametrize(
    "B",
    [
        tableau_crystal((2, 1, 1)),
        crystals.Tableaux("C2", shape=[2, 1]),
        crystals.Spins("B3"),
        crystals.Tableaux("G2", shape=[1]),
        other_models("A2", (1, 1))[0],
    ],
    ids=str,
)
def test_an_atom_named_by_its_weight(B):
    lam = B.module_generators[0].weight()
    orbit = set(lam.orbit())
    assert len(orbit) > 2
    for v in B:
        if v.weight() in orbit:
            A = CrystalAtom(B, weight=v.weight())
            assert A.key() == v and DemazureCrystal(B, weight=v.weight()).key() == v
            assert CrystalAtom(B, atom_of(v)) == A
        else:
            with pytest.raises(ValueError, match="orbit"):
                CrystalAtom(B, weight=v.weight())


def test_a_weight_as_a_list():
    B = tableau_crystal((2, 1, 0))
    for alpha in itertools.permutations((2, 1, 0)):
        assert CrystalAtom(B, weight=alpha).character() == demazure_atom(alpha)
    assert CrystalAtom(B, weight=(1, 2)).list() == [B(rows=[[1, 2], [2]])]
    assert CrystalAtom(B, (1, 2)).key() == B(rows=[[2, 2], [3]])
    C = crystals.Tableaux("C2", shape=[2, 1])
    assert tuple(CrystalAtom(C, weight=[1, -2]).key().weight().to_vector()) == (1, -2)
    P = RootSystem(["A", 1, 1]).weight_space(extended=True)
    affine, mu = (
        crystals.LSPaths(P.fundamental_weight(0)),
        P.fundamental_weight(0).weyl_action([1, 0]),
    )
    assert CrystalAtom(affine, weight=mu) == CrystalAtom(affine, [1, 0])
    assert CrystalAtom(affine, weight=[3, -2]) == CrystalAtom(affine, [1, 0])
    for crystal, weight in ((B, (1, 1, 1)), (B, (1, 2, 3)), (affine, mu + P.null_root())):
        with pytest.raises(ValueError, match="orbit"):
            CrystalAtom(crystal, weight=weight)
    with pytest.raises(ValueError, match="pass w"):
        CrystalAtom(crystals.infinity.Tableaux("A2"), weight=(0, 0, 0))
    for arguments in ({}, {"w": [1], "weight": (1, 2, 0)}):
        with pytest.raises(TypeError, match="weight="):
            CrystalAtom(B, **arguments)
