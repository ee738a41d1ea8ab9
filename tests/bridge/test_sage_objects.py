"""Sage's groups, words, tableaux and crystals are read as their users mean them."""

import itertools
import pickle

import pytest
from reference import crystals
from sage.combinat.colored_permutations import ColoredPermutations, SignedPermutations
from sage.combinat.derangements import Derangements
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.tableau import SemistandardTableaux, Tableau, Tableaux
from sage.combinat.words.word import Word
from sage.groups.perm_gps.permgroup_named import AlternatingGroup, SymmetricGroup
from sage.rings.integer_ring import ZZ

from sage_demice import (
    ColoredIceSystem,
    CrystalAtom,
    DemazureCrystal,
    IceSystem,
    StringPattern,
    atom_of,
    demazure_atom,
    demazure_character,
    demazure_operator,
    left_key,
    nondescending_product,
    omega,
    phi_lambda,
    right_key,
    schuetzenberger_involution,
    string_data,
    to_infinity,
)

ADJOINT = crystals.Tableaux("A2", shape=[2, 1])


def test_a_tableaus_parent_shows_r():
    s1 = WeylGroup("A2", prefix="s").simple_reflection(1)
    assert [T for T in SemistandardTableaux([2, 1], max_entry=3) if atom_of(T) == s1] == [
        Tableau([[1, 2], [2]])
    ]
    for state in IceSystem([2, 1, 0, 0]):
        T = state.to_tableau()
        image = schuetzenberger_involution(T)
        assert atom_of(image) == state.permutation() == atom_of(right_key(image))
        assert schuetzenberger_involution(image) == phi_lambda(phi_lambda(T)) == T
        assert schuetzenberger_involution(left_key(T)) == right_key(image)
    assert all(atom_of(right_key(v)) == atom_of(v) for v in ADJOINT)
    assert pickle.loads(pickle.dumps(T)).parent().max_entry == 4


@pytest.mark.parametrize("name", ["B3", "C3", "D3"])
def test_signed_permutations_act_by_their_values(name):
    L = RootSystem(name).ambient_space()
    for w in SignedPermutations(3):
        values = list(w)
        if name == "D3" and sum(value < 0 for value in values) % 2:
            with pytest.raises(ValueError, match="even number"):
                demazure_atom(L((3, 2, 1)), w)
            continue
        image = [0] * 3
        for value, part in zip(values, (3, 2, 1)):
            image[abs(value) - 1] = part if value > 0 else -part
        colored = ColoredPermutations(2, 3)([[int(x < 0) for x in values], [*map(abs, values)]])
        assert demazure_atom(L((3, 2, 1)), w) == demazure_atom(L(image))
        assert demazure_atom(L((3, 2, 1)), colored) == demazure_atom(L(image))
    A = CrystalAtom(crystals.Tableaux("B3", shape=[3, 2, 1]), SignedPermutations(3)([2, 3, 1]))
    assert list(A.key().weight().to_vector()) == [1, 3, 2]
    assert list(A.weyl_group_element(SignedPermutations(3))) == [2, 3, 1]


@pytest.mark.parametrize(
    "w",
    [
        Derangements(3)([2, 3, 1]),
        Permutations(3, 3)([2, 3, 1]),
        AlternatingGroup(3)([2, 3, 1]),
        ColoredPermutations(1, 3)([[0, 0, 0], [2, 3, 1]]),
        Word([1, 2]),
        "s1*s2",
        list(WeylGroup("A2").simple_reflections()),
        [Permutation([2, 1, 3]), Permutation([1, 3, 2])],
    ],
    ids=lambda w: type(w).__name__,
)
def test_more_forms_of_a_permutation(w):
    assert demazure_atom([3, 2, 1, 0], w) == demazure_atom([1, 3, 2, 0])
    assert CrystalAtom(ADJOINT, w) == CrystalAtom(ADJOINT, [1, 2])
    parts = IceSystem([2, 1, 0]).decomposition()
    assert w in parts and parts[w] == parts.get(w) == ColoredIceSystem([0, 2, 1])
    assert pickle.loads(pickle.dumps(parts))[w] == parts[w]


def test_a_word_stands_for_its_insertion_tableau():
    assert right_key(Word([2, 1, 3, 1])) == Tableau([[1, 1], [3, 3]])
    for letters in itertools.product((1, 2, 3), repeat=4):
        T = Word(letters).robinson_schensted()[0]
        assert right_key(Word(letters)) == T.right_key_tableau()
        assert omega(Word(letters), 3) == omega(T, 3)
        assert StringPattern(Word(letters), 3) == StringPattern(T, 3)


def test_elements_of_an_ambient_weight():
    D, L = DemazureCrystal(ADJOINT, [1, 2, 1]), RootSystem("A2").ambient_space()
    assert len(D.elements_of_weight(L((1, 1, 1)))) == 2
    assert len(D.elements_of_weight(RootSystem("A2").weight_lattice().zero())) == 2
    assert D.elements_of_weight(L((2, 2, 2))) == D.elements_of_weight(L((0, 0, 0))) == []
    B = crystals.Tableaux("G2", shape=[1])
    D, G = DemazureCrystal(B, [1, 2] * 3), RootSystem("G2").ambient_space()
    assert (len(D.elements_of_weight(G.zero())), D.elements_of_weight(G((1, 1, 1)))) == (1, [])


@pytest.mark.parametrize(
    "cartan_type",
    [CartanMatrix([[2, -1], [-2, 2]]), CartanType("G2").relabel({1: 3, 2: 5})],
    ids=str,
)
def test_unusual_index_sets(cartan_type):
    B = crystals.LSPaths(RootSystem(cartan_type).weight_space().rho())
    assert all(string_data(to_infinity(v)) == string_data(v) for v in B)
    assert all(atom_of(to_infinity(v)) == atom_of(v) for v in B)


def test_a_model_that_sage_gets_wrong_is_refused():
    B = crystals.infinity.NakajimaMonomials(CartanMatrix([[2, -1], [-2, 2]]))
    u = B.highest_weight_vector()
    if u.f(0).f(1) == u.f(1).f(0):
        with pytest.raises(ValueError, match="Cartan matrix"):
            atom_of(u.f(0))
    else:
        assert atom_of(u.f(0).f(1)).reduced_word() == [1, 0]


def test_a_facade_crystal_contains_its_elements():
    B = crystals.KirillovReshetikhin(["E", 6, 1], 1, 1).classical_decomposition()
    D = DemazureCrystal(B, [4, 3, 1])
    assert [v for v in B if v in D] == sorted(D, key=list(B).index) and len(D) == 4


@pytest.mark.filterwarnings("ignore:.*subcrystal")  # With max_depth it may be a Demazure crystal.
@pytest.mark.parametrize("options", [{}, {"cartan_type": "A2"}, {"max_depth": 9}], ids=str)
def test_a_branching_has_its_own_type(options):
    B = crystals.Tableaux("A3", shape=[2, 1]).subcrystal(index_set=[1, 2], **options)
    for v in B:
        twin = ADJOINT(rows=v.value.to_tableau())
        assert (atom_of(v), omega(v), string_data(v)) == (
            atom_of(twin),
            omega(twin),
            string_data(twin),
        )
        assert right_key(v).value.to_tableau() == right_key(twin)
        assert (
            schuetzenberger_involution(v).value.to_tableau()
            == twin.lusztig_involution().to_tableau()
        )
    if "max_depth" not in options:
        assert CrystalAtom(B, [1, 2]).character() == demazure_atom([0, 2, 1])
        assert sum(v in CrystalAtom(B, [1, 2]) for v in B) == 2


def test_a_branching_to_other_letters():
    B = crystals.Tableaux("B3", shape=[1, 1]).subcrystal(index_set=[2, 3])
    assert sorted(atom_of(v).reduced_word() for v in B) == [[], [2], [2, 3, 2], [3, 2], [3, 2]]


def test_equal_things_compare_equal():
    v = ADJOINT(rows=[[1, 2], [3]])
    for group in (
        WeylGroup("A2"),
        WeylGroup("A2", prefix="w"),
        RootSystem("A2").root_lattice().weyl_group(),
    ):
        assert atom_of(v, parent=group) == group.from_reduced_word([1, 2])
    assert atom_of(v, parent=SymmetricGroup(3)) == SymmetricGroup(3)([2, 3, 1])
    with pytest.raises(ValueError, match="type"):
        atom_of(v, parent=WeylGroup("B2"))
    A = CrystalAtom(ADJOINT, [1, 2])
    assert right_key(v, parent=ADJOINT) == A.key() and right_key(v) == A.key(Tableaux())
    for u in ADJOINT:
        assert demazure_operator(u, 1) == u.demazure_operator_simple(1)
    for name in ("B2", "C2", "G2"):
        for u in crystals.Tableaux(name, shape=[2]):
            atom = CrystalAtom(u.parent(), atom_of(u))
            assert u.to_tableau() in atom and atom(u.to_tableau()) == u


def test_following_the_advice():
    for word in ([1, 2], [2, 1]):
        with pytest.raises(ValueError, match="r=3") as error:
            demazure_atom(Partition([2, 1, 0]), word)
        assert "Permutation" not in str(error.value)
        assert demazure_atom(Partition([2, 1, 0]), word, r=3) == demazure_atom([2, 1, 0], word)
    with pytest.raises(ValueError, match=r"crystals.Tableaux\(\['C', n\]"):
        right_key([[1, -2]])
    with pytest.raises(ValueError, match="nondescending_product"):
        demazure_character([2, 1, 0], "s1*s1")


@pytest.mark.parametrize("name", ["B3", "G2", ["A", 2, 1]], ids=str)
def test_the_nondescending_product_in_every_type(name):
    W = WeylGroup(name, prefix="s")
    s = W.simple_reflections()
    for word in itertools.islice(itertools.product(W.index_set(), repeat=7), 0, None, 37):
        expected = W.one()
        for i in word:
            expected = expected.apply_simple_projection(i)
        assert nondescending_product(word, cartan_type=name) == expected
        assert nondescending_product([s[i] for i in word]) == expected
    assert nondescending_product([ZZ(1)], parent=W) == s[1]
