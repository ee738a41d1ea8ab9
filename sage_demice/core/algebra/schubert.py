"""Double Grothendieck polynomials and expansions in them, one value of the permutation at a time.

Let w have the value 1 at place i, and let w' be what remains without it. Operators that move the 1
to the right build the polynomial of w from that of w'. Operators that move it to the left find the
polynomial of w' in any sum. Schubert polynomials have beta = 0, and single ones alpha = 0.

EXAMPLES:

The Schubert polynomial of 132 is `z_1 + z_2`::

    sage: from sage_demice.core.algebra.schubert import grothendieck
    sage: sorted(grothendieck((1, 3, 2), r=2, alphas=0, with_beta=False).items())
    [((0, 1), 1), ((1, 0), 1)]

REFERENCES:

- S. Fomin and A. N. Kirillov, *Grothendieck polynomials and the Yang-Baxter equation*, FPSAC 1994.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from .. import progress
from ..combinat.permutations import OneLine, inverse, size_of_code
from ..limits import check_limit
from .operators import Interval, Operator, apply_word, type_a_root
from .terms import Coefficient, Monomial, Terms, joined, objects, times, total


def divided_difference(i: int, monomials: Sequence[Monomial] = (Monomial(),)) -> Operator:
    """Return the operator by which f goes to D_i(g f), for the sum g of the monomials.

    Demazure's operator is D_i(z_i f).
    """
    intervals = []
    for exponent, negative in monomials:
        powers = {i - 1: -1}
        for j, power in exponent:
            powers[j] = powers.get(j, 0) + power
        shift = tuple((j, power) for j, power in powers.items() if power)
        intervals.append(Interval(shift=shift, factor=-1 if negative else 1))
    return Operator(type_a_root(i), tuple(intervals))


def last_descent(w: Sequence[int]) -> int:
    """Return the number of variables in the polynomial of w."""
    return max((i for i in range(1, len(w)) if w[i - 1] > w[i]), default=0)


def _formal_sum(z: int, alpha: int | None, beta: int | None) -> list[Monomial]:
    """Return z + alpha + beta z alpha. A variable is given by its row, or is None if it is 0."""
    summands = ((z,), (alpha,), (beta, z, alpha))
    return [
        Monomial(tuple((j, 1) for j in rows if j is not None))
        for rows in summands
        if None not in rows
    ]


def _moving_right(i: int, alpha: int | None, beta: int | None) -> Operator:
    """Return the operator by which f goes to D_i((1 + beta z_(i+1)) (z_i + alpha + beta z_i alpha)
    f).
    """
    unit = [()] if beta is None else [(), ((beta, 1), (i, 1))]
    pairs = product(unit, _formal_sum(i - 1, alpha, beta))
    return divided_difference(i, [Monomial((*a, *b.exponent)) for a, b in pairs])


def grothendieck(w: OneLine, r: int, alphas: int, with_beta: bool) -> Terms:
    """Return the polynomial in z_1, ..., z_r, then as many alphas, which are none or enough, then
    perhaps beta.

    If the 1 of w follows its last descent, each z before it gives the factor z + alpha + beta z
    alpha. Unlike a descent from the long element, this passes through nothing much larger than
    the result.
    """
    beta = r + alphas if with_beta else None
    terms = Terms.monomial((0,) * (r + alphas + with_beta))
    columns = last_descent(inverse(w))
    with progress.task("Schubert polynomial", columns) as advance:
        for column in reversed(range(columns)):
            rest = [value for value in w if value > column]
            place = rest.index(column + 1) + 1
            alpha = r + column if alphas else None
            letters = range(place, last_descent(rest))
            terms = apply_word(terms, [_moving_right(i, alpha, beta) for i in letters])
            for z in range(place - 1):
                terms = times(terms, _formal_sum(z, alpha, beta))
            advance(1)
    return terms


def staircase(terms: Terms) -> int:
    """Return the least n such that permutations of 1, ..., n suffice to expand the terms."""
    degrees = terms.exponents.max(axis=1, initial=0).tolist()
    n = size_of_code(degrees)
    check_limit("rank", n, "letters of a permutation")
    return n


def _moving_left(i: int, beta: Interval) -> Operator:
    """Return the operator by which f goes to (1 + beta z_i) D_i f.

    The sum for z_i D_i f is Demazure's without its last term.
    """
    root, intervals = divided_difference(i)
    return Operator(root, (*intervals, beta._replace(low=1)) if beta.factor else intervals)


def _at_point(terms: Terms, point: Coefficient) -> Terms:
    """Return the terms with the point for the first variable, whose row is dropped."""
    powers, terms = terms.exponents[0], terms.rows(slice(1, None))
    if not point:
        return total([terms.select(powers == 0)])
    values = objects([point**k for k in range(int(powers.max(initial=0)) + 1)])
    return total([Terms(terms.exponents, terms.coefficients.astype(object) * values[powers])])


def _split(terms: Terms, r: int, beta: Interval, point: Coefficient) -> Terms:
    """Pass from the sum of the c G_w, to that of the c G_w' with a last row for the place of the 1.

    The operators i - 1, ..., 1 followed by z_1 = point take G_w to G_w' if w(i) = 1, and else to 0.
    All places share one sweep, for which the rows make room for z_(r+1).
    """
    zeros = len(terms.exponents)
    spread = terms.padded(zeros + 1).rows([*range(r), zeros, *range(r, zeros), zeros])
    beta = beta._replace(shift=tuple((row + 1, power) for row, power in beta.shift))
    moved = spread.select(slice(0))
    last = int(np.flatnonzero(terms.exponents[:r].any(axis=1))[-1]) + 1
    for i in range(last, 0, -1):
        spread.exponents[-1] = i + 1
        moved = apply_word(joined([moved, spread]), [_moving_left(i, beta)])
    spread.exponents[-1] = 1
    return _at_point(joined([moved, spread]), point)


def _with_places(places: Sequence[int]) -> OneLine:
    """Return the w in which each value k has the k-th of the places among the values from k on."""
    n = max((k + place for k, place in enumerate(places) if place > 1), default=1)
    w = list(range(min(n, len(places)) + 1, n + 1))
    for k in reversed(range(min(n, len(places)))):
        w.insert(places[k] - 1, k + 1)
    return tuple(w)


def expansion(
    terms: Terms, r: int, beta: Interval, points: Sequence[Coefficient]
) -> tuple[list[OneLine], Terms]:
    """Return the permutations, and terms in which one row that numbers them replaces z_1, ..., z_r.

    ``beta`` is a ``factor``, or the ``shift`` that multiplies by the variable of a later row. The
    k-th point is the z at which z + alpha_k + beta z alpha_k = 0. One fewer than :func:`staircase`
    are needed. On the way, a last row numbers the lists of places found so far.
    """
    tag = len(terms.exponents)
    terms = terms.padded(tag + 1)
    histories: list[tuple[int, ...]] = [()]
    with progress.task("expanding", len(points)) as advance:
        for point in points:
            if not terms.exponents[:r].any():
                break
            terms = _split(terms, r, beta, point)
            tags, places = terms.exponents[tag:]
            codes, terms.exponents[tag] = np.unique(tags * (r + 2) + places, return_inverse=True)
            histories = [(*histories[c // (r + 2)], c % (r + 2)) for c in codes.tolist()]
            check_limit("elements", len(histories) * len(points), "entries of permutations")
            terms = terms.rows(slice(tag + 1))
            advance(1)
    return [*map(_with_places, histories)], terms.rows([tag, *range(r, tag)])
