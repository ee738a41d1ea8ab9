"""Fillings and their sets behave as Sage's tableaux and enumerated sets do."""

import pickle
from itertools import product

import pytest
from sage.categories.sets_cat import EmptySetError
from sage.misc.sage_unittest import TestSuite as Suite

from sage_demice.all import (
    CrystalAtom,
    DemazureCrystal,
    SemistandardTableaux,
    SetValuedTableaux,
    SkylineFillings,
    StringPattern,
    Tableau,
    crystals,
    demazure_atom,
    right_key,
)


def test_max_entry_is_r():
    B = SetValuedTableaux([2, 1], 3)
    assert SetValuedTableaux([2, 1], max_entry=3) == B == SetValuedTableaux([2, 1], r=3)
    assert SetValuedTableaux([2, 1, 0], None) == B == SetValuedTableaux([2, 1, 0, 0], 3)
    with pytest.raises(TypeError, match="max_entry"):
        SetValuedTableaux([2, 1])
    with pytest.raises(ValueError, match="max_entry"):
        SetValuedTableaux([2, 1], 3, max_entry=4)
    for shape in ([1, 2], [1, 0, 1], [1, -1], [1, 1, -1]):
        with pytest.raises(ValueError, match="shape"):
            SetValuedTableaux(shape, 2)


@pytest.mark.parametrize("shape, r", [([1, 1, 1], 2), ([3, 1], 1), ([2, 2, 1, 1], 3)])
def test_too_many_rows_leave_no_tableau(shape, r):
    B = SetValuedTableaux(shape, max_entry=r)
    assert SemistandardTableaux(shape, max_entry=r).list() == B.list() == list(B) == B[:3] == []
    assert B.cardinality() == len(B) == 0 and not B and B.is_empty()
    assert not B.highest_weight_vectors() and not B.connected_components()
    assert [[i] * part for i, part in enumerate(shape, 1)] not in B
    assert pickle.loads(pickle.dumps(B)) == B != SetValuedTableaux(shape, len(shape))
    for method in (B.first, B.last, B.an_element, B.random_element):
        with pytest.raises(EmptySetError):
            method()
    Suite(B).run(raise_on_failure=True)


def test_fillings_give_their_lines():
    T = SetValuedTableaux([2, 1], 3)([[1, {2, 3}], [2]])
    assert list(T) == [((1,), (2, 3)), ((2,),)] and len(T) == 2
    assert T[1] == T[-1] == ((2,),) and T[0][1] == (2, 3) and T[:1] == T.rows()[:1]
    F = SkylineFillings([0, 2, 1])([[], [2, 1], [3]])
    assert list(F) == [(), (2, 1), (3,)] and F[1] == (2, 1)
    for x in (T, F):
        assert x.parent()(list(x)) == x
        with pytest.raises(IndexError):
            x[3]


def test_a_filling_is_not_mistaken_for_a_list():
    F = SkylineFillings([1, 1])([[1], [2]])
    for function in (right_key, demazure_atom, StringPattern):
        with pytest.raises(TypeError):
            function(F)


def test_fillings_of_different_shapes_sort_as_their_lists_do():
    tableaux = [T for shape in ([2, 1], [1], [2], []) for T in SetValuedTableaux(shape, 3)]
    skylines = [F for mu in product(range(3), repeat=3) for F in SkylineFillings(mu)]
    for fillings in (tableaux, skylines):
        assert [list(x) for x in sorted(fillings)] == sorted(map(list, fillings))
        for x, y in product(fillings[::5], repeat=2):
            a, b = list(x), list(y)
            assert (x < y, x <= y, x > y, x >= y) == (a < b, a <= b, a > b, a >= b)
    with pytest.raises(TypeError):
        sorted([tableaux[0], skylines[0]])


ADJOINT = crystals.Tableaux("A2", shape=[2, 1])


def rows_of(v):
    return [list(row) for row in v.to_tableau()]


@pytest.mark.parametrize(
    "members, forms",
    [
        (SkylineFillings([0, 2, 2]), [list, lambda F: F.to_sage()]),
        (SetValuedTableaux([2, 1], 3), [list, lambda T: [[set(c) for c in row] for row in T]]),
        (DemazureCrystal(ADJOINT, [1, 2]), [rows_of, lambda v: Tableau(rows_of(v))]),
        (CrystalAtom(ADJOINT, [2, 1]), [rows_of, ADJOINT.connected_components()[0]]),
    ],
    ids=["skylines", "set-valued", "Demazure crystal", "atom"],
)
def test_a_member_has_its_rank_in_every_form(members, forms):
    listed = members.list()
    for form in (*forms, lambda x: x):
        assert [members.rank(form(x)) for x in listed] == list(range(len(listed)))
        assert [members.next(form(x)) for x in listed[:-1]] == listed[1:]
    assert members.rank([[9]]) is None


def test_rank_ends_in_an_infinite_set():
    B = crystals.infinity.Tableaux("A2")
    atom, top = CrystalAtom(B, [1]), B.highest_weight_vector()
    assert atom.rank(top.f_string([1, 1, 1])) == 2 and atom.rank(top.f(2)) is None
