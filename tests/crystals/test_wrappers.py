"""Sage wraps the elements of subcrystals and direct sums. No answer may depend on that."""

import pickle

import pytest
from sage.misc.sage_unittest import TestSuite as Suite

from sage_demice.all import (
    ZZ,
    AtomGraph,
    CircledPattern,
    CombinatorialFreeModule,
    CrystalAtom,
    DemazureCrystal,
    Permutations,
    SetValuedTableaux,
    StringPattern,
    Tableau,
    Tableaux,
    WeylGroup,
    atom_of,
    atom_operator,
    crystals,
    demazure_atom,
    demazure_operator,
    k_key,
    kashiwara_data,
    left_key,
    omega,
    omega_dagger,
    phi_lambda,
    right_key,
    schuetzenberger_involution,
    skyline_filling,
    star,
    string_data,
    to_infinity,
)

ADJOINT = crystals.Tableaux("A2", shape=[2, 1])
LETTERS = crystals.Letters("A2")
DISCONNECTED = {
    "set-valued": lambda: SetValuedTableaux([2, 1], 3),
    "shapes": lambda: crystals.Tableaux("A2", shapes=[[2, 1], [2]]),
    "tensor": lambda: crystals.TensorProduct(ADJOINT, LETTERS),
    "facade sum": lambda: crystals.DirectSum([ADJOINT, crystals.Tableaux("A2", shape=[2])]),
    "keyed sum": lambda: crystals.DirectSum([ADJOINT, ADJOINT], keepkey=True),
}
FUNCTIONS = [
    CircledPattern,
    StringPattern,
    atom_of,
    k_key,
    left_key,
    omega,
    omega_dagger,
    phi_lambda,
    right_key,
    schuetzenberger_involution,
    skyline_filling,
    string_data,
    to_infinity,
    lambda v: right_key(v, r=4),
    lambda v: right_key(v, parent=Tableaux()),
    lambda v: k_key(v, "direct"),
    lambda v: demazure_operator(v, [1, 2]),
]


def outcome(function, v):
    try:
        return function(v)
    except ValueError:
        return "refused"


@pytest.mark.parametrize("name", DISCONNECTED)
def test_functions_see_through_components(name):
    for component in DISCONNECTED[name]().connected_components():
        twice_wrapped = component.subcrystal(max_depth=0)
        pairs = [(v, v.value) for v in component]
        if twice_wrapped is not component:
            pairs += [(v, v.value.value) for v in twice_wrapped]
        for v, element in pairs:
            assert [outcome(f, v) for f in FUNCTIONS] == [outcome(f, element) for f in FUNCTIONS]


def test_a_wrapped_set_valued_tableau_keeps_its_sets():
    B = SetValuedTableaux([2, 1], 3)
    T = B([[1, 1], [{2, 3}]])
    keyed = crystals.DirectSum([B, B], keepkey=True)
    branched = B.subcrystal(index_set=[1])
    around = [*B.connected_components(), keyed, *keyed.connected_components(), branched]
    wrapped = [v for crystal in around for v in crystal if str(T) in str(v)]
    assert len(wrapped) == 6
    for v in wrapped:
        assert k_key(v) == Tableau([[2, 2], [3]]) and k_key(v).parent() is k_key(T).parent()
        assert v in B and B(v) == T
        with pytest.raises(ValueError):
            skyline_filling(v)


@pytest.mark.parametrize("name", DISCONNECTED)
def test_the_atoms_of_a_component(name):
    B = DISCONNECTED[name]()
    with pytest.raises(ValueError, match="connected_components"):
        CrystalAtom(B, [1])
    for component in B.connected_components():
        (top,) = [v for v in component if v.is_highest_weight()]
        lam = list(map(ZZ, top.weight().to_vector()))
        found = []
        for w in Permutations(3):
            atom = CrystalAtom(component, w)
            assert atom.character() == demazure_atom(lam, w)
            assert all(v.parent() is component for v in atom)
            assert {v for v in component if v in atom} == set(atom)
            assert {u for u in B if u in atom} == {v.value for v in atom}
            assert all(atom(v.value) == v == atom(v) for v in atom)
            assert all(right_key(v, parent=component) == atom.key() for v in atom)
            assert all(v in atom.elements_of_weight(v.weight()) for v in atom)
            found += atom
        assert len(found) == len(set(found)) == component.cardinality()
        assert str(AtomGraph(component)).count("\n") > 0


def test_a_component_serves_like_any_crystal():
    B = crystals.Tableaux("C2", shapes=[[1], [2, 1]])
    component = max(B.connected_components(), key=len)
    plain = crystals.Tableaux("C2", shape=[2, 1])
    for w in WeylGroup("C2"):
        ours, theirs = DemazureCrystal(component, w), DemazureCrystal(plain, w)
        assert [v.value.to_tableau() for v in ours] == [v.to_tableau() for v in theirs]
        assert ours.key(Tableaux()) == theirs.key(Tableaux())
    assert AtomGraph(component).tikz() == AtomGraph(plain).tikz()
    atom = CrystalAtom(component, [1])
    assert [[1, 2], [2]] in atom and [[2]] not in atom
    assert pickle.loads(pickle.dumps(atom)).character() == atom.character()
    Suite(atom).run(raise_on_failure=True)


def test_only_a_whole_component_has_atoms():
    top = ADJOINT.highest_weight_vector()
    both = crystals.Tableaux("A2", shapes=[[2, 1], [1]])
    listed = both.subcrystal(generators=[both(rows=[[1, 1], [2]])], direction="lower")
    assert CrystalAtom(listed, [1, 2]).character() == demazure_atom([0, 2, 1])
    for part in (
        ADJOINT.demazure_subcrystal(top, [1, 2]),
        ADJOINT.subcrystal(max_depth=2),
        ADJOINT.subcrystal(max_depth=2).subcrystal(index_set=[2, 1]),
        ADJOINT.subcrystal(contained=lambda v: v.weight()[2] < 2),
        crystals.infinity.Tableaux("A2").subcrystal(max_depth=2),
    ):
        with pytest.raises(TypeError):
            CrystalAtom(part, [1])


def test_wrapped_elements_of_the_infinite_crystal():
    B = crystals.infinity.Tableaux("A2")
    for v in B.subcrystal(max_depth=3):
        for function in (star, kashiwara_data, omega, omega_dagger, atom_of, to_infinity):
            assert function(v) == function(v.value)
        assert v in CrystalAtom(B, atom_of(v))


def test_a_demazure_subcrystal_without_some_letter_has_two_readings():
    B = crystals.Tableaux("A3", shape=[2, 1])
    v = B.demazure_subcrystal(B.highest_weight_vector(), [1, 2])(B(rows=[[1, 1], [3]]))
    with pytest.warns(UserWarning, match="value"):
        assert schuetzenberger_involution(v).value == B(rows=[[1, 3], [3]])
    assert schuetzenberger_involution(v.value) == v.value.lusztig_involution()


def test_an_operator_may_leave_a_subcrystal():
    top = ADJOINT.highest_weight_vector()
    part = ADJOINT.subcrystal(contained=lambda v: v.weight()[2] == 0)
    module = CombinatorialFreeModule(ZZ, part)
    x = module.monomial(part(top))
    assert demazure_operator(x, 1) == module.sum_of_monomials(part)
    assert dict(demazure_operator(x, [2, 1])) == dict.fromkeys(
        (v.value for v in ADJOINT.demazure_subcrystal(top, [2, 1])), 1
    )
    assert dict(atom_operator(x, 2)) == {top.f(2): 1}
