"""Sage's caches and ours never let an earlier call change a result."""

import itertools

import pytest
from reference import crystals
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.root_system import RootSystem
from sage.misc.persist import dumps, loads
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from sage_demice import (
    DifferenceOperator,
    atom_of,
    demazure_character,
    demazure_operator,
    divided_difference,
    key_expansion,
    lascoux_atom,
    nondescending_product,
)


@pytest.mark.parametrize(
    "rows",
    [
        [[2, -1], [-1, 2]],
        [[2, -3], [-1, 2]],
        [[2, 0], [0, 2]],
        [[2, -2], [-2, 2]],
        [[2, -5], [-1, 2]],
    ],
    ids=str,
)
def test_equal_matrices_with_other_index_sets(rows):
    RootSystem(CartanMatrix(rows))  # as a user might have done
    x, y = LaurentPolynomialRing(ZZ, "x,y").gens()
    for i, j in ((1, 2), (0, 1), (5, 7), (1, 2)):
        matrix = CartanMatrix(rows, index_set=[i, j])
        f = demazure_character([1, 0], [i], cartan_type=matrix)
        assert {(mu[i], mu[j]) for mu in f.support()} == {(1, 0), (-1, -rows[1][0])}
        assert demazure_character([1, 0], [j], cartan_type=matrix).coefficients() == [1]
        assert loads(dumps(f)) == f == demazure_operator(f, i)
        word = nondescending_product([i, i, j], cartan_type=matrix).reduced_word()
        assert sorted(word) == [i, j]
        if not matrix.is_affine():
            assert demazure_operator(x, i, cartan_type=matrix) == x + x**-1 * y ** -rows[1][0]
            assert demazure_operator(f, i, cartan_type=matrix) == f
        if matrix.is_finite():
            assert [*key_expansion(f).values()] == [1]


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_parameter_of_an_earlier_call_is_still_a_variable():
    ring = ZZ["hx,hy,hs"]
    _, y, s = ring.gens()
    for _ in range(2):
        for D in DifferenceOperator(0, 1), divided_difference:
            assert D(y * s**2, 2) == D(ring.fraction_field()(y * s**2), 2) == -y * s
        assert lascoux_atom([0, 1], beta=ZZ["hs"].gen(), ring=ZZ["hx,hy"]).parent() is ring
    with pytest.raises(ValueError, match=r"earlier call.*variables="):
        demazure_operator(y * s**2, 2)


def test_a_named_matrix_after_a_plain_one():
    plain, named = CartanMatrix([[2, -1], [-1, 2]]), CartanMatrix(["A", 2])
    found = [len(demazure_character([1, 0], [1], cartan_type=m)) for m in (plain, named, plain)]
    assert found == [1, 2, 1]


def test_branchings_with_equal_matrices():
    B = crystals.Tableaux("A4", shape=[3, 2, 1])
    for size in (1, 2, 3):
        for indices in itertools.combinations(B.index_set(), size):
            branching = B.subcrystal(index_set=indices)
            for i in indices:
                head = next(v for v in B if v.is_highest_weight(indices) and v.phi(i))
                v = branching.element_class(branching, head)
                assert atom_of(v).is_one()
                assert atom_of(v.f(i)).reduced_word() == [i]


@pytest.mark.parametrize("compared_before", [False, True])
def test_the_lifted_operator_equals_sages(compared_before):
    B = crystals.Tableaux("A2", shape=[7, 1 + compared_before])
    u, module = B.highest_weight_vector(), CombinatorialFreeModule(ZZ, B)
    sages = u.demazure_operator_simple(1)
    if compared_before:
        assert module(u) != sages and sages != module(u)
    ours = demazure_operator(u, 1)
    assert len(ours) == 7 - compared_before
    plain = module.sum_of_monomials(sages.support())
    assert ours == plain == module(ours) == loads(dumps(ours)) and plain == ours
    assert (ours + plain).parent() is module and str(ours.parent()) == str(module)
    assert (
        B.demazure_operator(ours, [2]) == demazure_operator(ours, 2) == demazure_operator(u, [2, 1])
    )
    assert ours == sages and sages == ours and not ours - sages
