"""Each quick path against a plain one, on both sides of the size at which it is taken."""

import itertools
import random
from collections import Counter

import numpy as np
import pytest
from reference import divided_difference, ring
from sage.combinat.permutation import Permutations
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_demice import demazure_operator, right_key
from sage_demice.bridge import kernel, rings
from sage_demice.bridge.coordinates import converted
from sage_demice.bridge.root_systems import weyl_element
from sage_demice.core.algebra import expansion, operators
from sage_demice.core.algebra.operators import Root
from sage_demice.core.algebra.terms import Terms


def plainly(terms, operator):
    """The definition of an Interval, one term and one place at a time."""
    (vector, coroot, denominator), image = operator.root, Counter()
    for (exponent, c), (low, high, shift, factor) in itertools.product(
        terms.items(), operator.intervals
    ):
        mu = [e + dict(shift).get(j, 0) for j, e in enumerate(exponent)]
        first = low - sum(value * mu[j] for j, value in coroot) // denominator
        places, sign = (
            (range(first, high + 1), 1) if first <= high else (range(high + 1, first), -1)
        )
        for k in places:
            image[tuple(e + k * dict(vector).get(j, 0) for j, e in enumerate(mu))] += (
                sign * factor * c
            )
    return {exponent: c for exponent, c in image.items() if c}


@pytest.mark.parametrize("coefficient", [1, 2**58, 2**61, 2**62, QQ(1) / 3])
@pytest.mark.parametrize("spread", [0, 2**20, 2**39, 2**40, 2**52, 2**56, 2**62])
def test_operators_against_their_definition(coefficient, spread):
    rng = random.Random(0)
    for scale in (1, 2, 300, 400, 2**23, 2**63):
        # The third variable only fills bits, and the fourth is a parameter.
        root = Root(((0, scale), (1, -scale)), ((0, 1), (1, -1)), scale)
        word = [operators.demazure(root, atom) for atom in (False, True)]
        word += [
            operators.hecke(root, 3, *flags) for flags in itertools.product((False, True), repeat=2)
        ]
        if scale == 1:
            betas = operators.Interval(factor=-3), operators.Interval(shift=((3, 1),))
            word += [operators.lascoux(1, atom, b) for atom in (False, True) for b in betas]
        for _ in range(4):
            origin, terms = rng.choice((0, spread, -spread)), {}
            for _ in range(rng.randint(1, 6)):
                pair = (origin + scale * rng.randint(-3, 3) for _ in range(2))
                terms[(*pair, rng.choice((0, spread)), 0)] = coefficient * rng.choice((1, -1))
            chosen, expected = rng.choices(word, k=2), terms
            for operator in reversed(chosen):
                expected = plainly(expected, operator)
            found = operators.apply_word(Terms.from_dict(terms, 4), chosen)
            assert dict(found.items()) == expected and found.size == len(expected)


def test_the_plain_definition_is_the_divided_difference():
    f = ring(2)({(3, 0): 1, (0, 2): 5})
    terms = {tuple(e): c for e, c in f.dict().items()}
    image = plainly(terms, operators.demazure(operators.type_a_root(1), False))
    assert ring(2)(image) == divided_difference(f, [1]) != 0


@pytest.mark.parametrize("entry", [1, 2**20, 2**63])
@pytest.mark.parametrize("exponent", [0, 2**20, 2**29, 2**30, 2**31, 2**39])
def test_norms_around_64_bits(entry, exponent):
    exponents = np.array([[exponent, 0], [-exponent, exponent]])
    form = np.array([[entry, -entry], [-entry, entry]], dtype=object)
    assert expansion.quadratic_norm(form)(exponents).tolist() == [
        4 * entry * exponent**2,
        entry * exponent**2,
    ]
    assert expansion.distance_from(exponent)(exponents).tolist() == [4 * exponent**2, exponent**2]


@pytest.mark.parametrize("size", [1, 3, 4, 5, 8, 9])
def test_polynomials_built_in_chunks(size, monkeypatch):
    monkeypatch.setattr(rings, "_CHUNK", 4)
    terms = {(k, size - k): k + 1 for k in range(size)}
    generic = PolynomialRing(ZZ, "x,y", implementation="generic")
    for R in (
        ZZ["x,y"],
        GF(3)["x,y"],
        generic,
        LaurentPolynomialRing(QQ, "x,y"),
        QQ["x,y"].fraction_field(),
    ):
        x, y = R.gens()
        summands = [c * x**a * y**b for (a, b), c in terms.items()]
        assert rings.to_polynomial(R, Terms.from_dict(terms, 2)) == sum(summands) != 0
        assert rings.balanced_sum(summands, R.zero()) == sum(summands)


def test_a_polynomial_of_more_than_one_real_chunk():
    x, y = ZZ["x,y"].gens()
    assert demazure_operator(x**20_000, 1) * (x - y) == x**20_001 - y**20_001


@pytest.mark.parametrize("row", [[], [5], [-1, 1, 0], [-1, 2, 0], [-1, 3, 0], [2**62, -(2**62), 0]])
def test_entries_converted_by_table(row):
    assert converted(np.array(row, dtype=np.int64), QQ) == row


def test_a_weyl_element_from_its_matrix():
    W = WeylGroup("A3", prefix="s")
    for w in Permutations(4):
        assert weyl_element(list(w)) == W.from_reduced_word(w.reduced_word())


@pytest.mark.parametrize("entry", [int, ZZ, np.int64])
@pytest.mark.parametrize("row", [list, tuple, np.array])
def test_rows_checked_in_bulk_or_one_by_one(entry, row):
    def typed(rows):
        return [row([*map(entry, entries)]) for entries in rows]

    assert [*map(list, right_key(typed([[1, 2], [3]])))] == [[2, 2], [3]]
    for faulty in ([[2, 1]], [[1, 2], [1]], [[1], [2, 3]], [[0, 1]]):
        with pytest.raises(ValueError, match="tableau"):
            right_key(typed(faulty))


@pytest.mark.parametrize("base", [QQ, GF(2), GF(7)], ids=str)
def test_kernels_against_sages(base):
    """Over a small field, the trial point often has more solutions than there are."""
    rng, R, field = random.Random(0), kernel.ring_for(base, ("a",)), base["a"].fraction_field()
    (a,), dimensions = R.gens(), set()
    for _ in range(25):
        entries = [R.zero(), R.zero(), R.one(), a, a + 1, a**2 - a]
        rows = [rng.choices(entries, k=4) for _ in range(rng.randint(1, 5))]
        found = kernel.kernel([{j: c for j, c in enumerate(row) if c} for row in rows], 4, R)
        vectors = [[field(str(v.get(j, 0))) for j in range(4)] for v in found]
        expected = matrix(field, [[field(str(c)) for c in row] for row in rows]).right_kernel()
        assert matrix(field, len(found), 4, vectors).row_space() == expected
        assert len(found) == expected.dimension()
        dimensions.add(len(found))
    assert dimensions == {0, 1, 2, 3}
