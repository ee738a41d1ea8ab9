r"""Demazure, Lascoux and Hecke operators on arrays of terms, for any root system.

Along one root string, an operator adds a term's coefficient to a whole interval of places. So we
sort the ends of the intervals and take running sums. The cost follows the input and the output, not
the total length of the intervals, and the output's size is known before it is built.

The statement is Demazure's formula. If `n = \langle \mu, \alpha^\vee \rangle \geq 0`, his operator
takes `z^\mu` to `z^\mu + z^{\mu - \alpha} + \dots + z^{\mu - n \alpha}`. For negative `n`, the sum
runs backwards, and so is negative.

EXAMPLES::

    sage: from sage_demice.core.algebra.operators import apply_word, demazure, type_a_root
    sage: from sage_demice.core.algebra.terms import Terms
    sage: operator = demazure(type_a_root(1), atom=False)
    sage: sorted(apply_word(Terms.monomial((2, 0)), [operator]).items())
    [((0, 2), 1), ((1, 1), 1), ((2, 0), 1)]
    sage: sorted(apply_word(Terms.monomial((0, 2)), [operator]).items())
    [((1, 1), -1)]

REFERENCES:

- M. Demazure, *Une nouvelle formule des caractères*, Bull. Sci. Math. 98 (1974).
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .. import progress
from ..limits import check_terms
from .terms import Coefficient, Packed, Sparse, Terms, objects, sums_fit

# With larger entries in a root, the reflection of an int64 exponent might not fit in one.
_SMALL_ROOT = 2**10


class Root(NamedTuple):
    """A simple root, and its coroot over ``denominator``."""

    vector: Sparse
    coroot: Sparse
    denominator: int = 1

    def pairing(self, rows: Mapping[int, np.ndarray] | np.ndarray) -> np.ndarray:
        """Return the pairing of the coroot with each term, given the exponents by coordinate."""
        entries = [abs(value) for _, value in self.vector + self.coroot]
        if self.denominator + sum(entries) > _SMALL_ROOT:
            rows = {j: rows[j].astype(object) for j, _ in self.coroot}
        (j, value), *others = self.coroot
        total = rows[j] if value == 1 else value * rows[j]
        for j, value in others:
            total = total - rows[j] if value == -1 else total + value * rows[j]
        return total if self.denominator == 1 else total // self.denominator


def type_a_root(i: int) -> Root:
    difference = ((i - 1, 1), (i, -1))
    return Root(difference, difference)


class Interval(NamedTuple):
    """One summand of an operator. The default is the Demazure operator.

    It adds ``shift`` to an exponent, which gives mu with the pairing n, and sums ``factor`` times
    z^(mu + k alpha) for k from ``low`` - n to ``high``. A sum that runs backwards is negative.
    ``low`` is -1, 0 or 1, and ``high`` is -1 or 0.
    """

    low: int = 0
    high: int = 0
    shift: Sparse = ()
    factor: Coefficient = 1


class Operator(NamedTuple):
    root: Root
    intervals: tuple[Interval, ...]


def demazure(root: Root, atom: bool) -> Operator:
    return Operator(root, (Interval(high=-atom),))


def lascoux(i: int, atom: bool, beta: Interval) -> Operator:
    """Return the Lascoux operator.

    ``beta`` is a ``factor``, or the ``shift`` that multiplies by a variable.
    """
    raised = beta._replace(shift=((i, 1), *beta.shift))
    return Operator(type_a_root(i), (Interval(high=-atom), raised))


def hecke(root: Root, q: int, whittaker: bool, plus_one: bool) -> Operator:
    """Return T_i or L_i, with q the place of the parameter; or that plus 1 - q, q times its
    inverse.
    """
    high = 0 if plus_one else -1
    deformation = Interval(-1 if whittaker else 1, high, ((q, 1),), -1)
    return Operator(root, (Interval(high=high), deformation))


def with_room(terms: Packed, operator: Operator) -> tuple[Packed, np.ndarray]:
    """Return the terms in fields that will hold their images too, and their pairings with the
    coroot.
    """
    vector, coroot, _ = operator.root
    rows = {j: terms.row(j) for j in {j for j, _ in vector + coroot}}
    pairing = operator.root.pairing(rows)
    margin = any(part.low < 0 or dict(part.shift).keys() & rows for part in operator.intervals)
    swaps = vector == coroot and [value for _, value in vector] == [1, -1]
    if not (swaps and terms.fields[vector[0][0]] == terms.fields[vector[1][0]]):
        for j, value in vector:
            mirrored = rows[j] - value * pairing
            terms = terms.holding(j, int(mirrored.min()), int(mirrored.max()))
    steps = [*vector] * margin + [step for part in operator.intervals for step in part.shift]
    for j, value in steps:
        field = terms.fields[j]
        terms = terms.holding(j, field.low - abs(value) * (j in rows), field.high + abs(value))
    return terms, pairing


def _sums_of_open_intervals(changes: np.ndarray, intervals: np.ndarray) -> np.ndarray:
    """Return the running sums, where each interval comes twice: to add a value and to take it back.

    Nothing is subtracted, since in an inexact ring (a + b) - b is not a. Instead the open intervals
    lie on a stack with their partial sums. They are nearly nested, so few are ever added again.
    """
    values: dict[int, Coefficient] = {}
    stack: list[int] = []
    totals: list[Coefficient] = [0]
    sums = []
    for interval, change in zip(intervals.tolist(), changes.tolist()):
        if interval in values:
            to_add = []
            while (top := stack.pop()) != interval:
                to_add.append(top)
            del totals[len(stack) + 1 :]
        else:
            values[interval], to_add = change, [interval]
        for k in reversed(to_add):
            totals.append(totals[-1] + values[k] if stack else values[k])
            stack.append(k)
        sums.append(totals[-1])
    return objects(sums)


def _scaled(coefficients: np.ndarray, factor: Coefficient) -> np.ndarray:
    if type(factor) is int and abs(factor) == 1:
        return coefficients if factor == 1 else -coefficients
    return coefficients.astype(object) * objects([factor])


class _Line(NamedTuple):
    """All root strings end to end, so that one sort orders the places on all of them.

    A string is named by the key of its middle, and a place on it by its height above the middle.
    Heights stay below ``reach``, and each string gets ``2**bits`` numbers.
    """

    reach: int
    bits: int

    def place(self, middles: np.ndarray, heights: np.ndarray) -> np.ndarray:
        return (middles << self.bits) + (heights + self.reach)

    def middles(self, places: np.ndarray) -> np.ndarray:
        return places >> self.bits

    def heights(self, places: np.ndarray) -> np.ndarray:
        return (places & (2**self.bits - 1)) - self.reach


def _changes(
    terms: Packed, pairing: np.ndarray, operator: Operator, line: _Line
) -> tuple[np.ndarray, np.ndarray]:
    """Return the places where intervals begin and end, and how the coefficient changes there."""
    (vector, coroot, denominator), keys = operator.root, terms.keys
    if keys.dtype == object or pairing.dtype == object or terms.bits + line.bits > 62:
        keys, pairing = keys.astype(object, copy=False), pairing.astype(object, copy=False)
    alpha = terms.offset(vector)
    places, changes = [], []
    for low, high, shift, factor in operator.intervals:
        n = pairing + sum(c * dict(shift).get(j, 0) for j, c in coroot) // denominator
        height = n // 2
        middle = keys + terms.offset(shift) - height * alpha
        own = line.place(middle, height)
        coefficients = _scaled(terms.coefficients, factor)
        places += [own + low - n, own + (high + 1)]
        changes += [coefficients, -coefficients]
    return np.concatenate(places), np.concatenate(changes)


def apply_operator(terms: Packed, operator: Operator) -> Packed:
    """Return the image. Its fields hold whatever those of ``terms`` did."""
    size = len(terms.keys)
    if not size:
        return terms
    terms, pairing = with_room(terms, operator)
    reach = max(int(pairing.max()), -int(pairing.min())) // 2 + 3
    line = _Line(reach, bits=(2 * reach).bit_length())
    places, changes = _changes(terms, pairing, operator, line)
    order = places.argsort(kind="stable")
    places, changes = places[order], changes[order]
    if sums_fit(changes):
        sums = changes[:-1].cumsum()
    else:
        summand, term = order // (2 * size), order % size
        sums = _sums_of_open_intervals(changes, summand * size + term)[:-1]

    # From one place to the next, the image has a run of terms with the same coefficient.
    lengths = places[1:] - places[:-1]
    runs = (sums.astype(bool) & (lengths != 0)).nonzero()[0]
    starts, lengths, sums = places[runs], lengths[runs], sums[runs]
    count = int(lengths.sum(dtype=object if lengths.dtype == object else float))
    check_terms(count, len(terms.fields))
    lengths = lengths.astype(np.int64, copy=False)
    run = np.arange(len(runs)).repeat(lengths)  # of each term of the image
    terms_before = lengths.cumsum() - lengths
    heights = (line.heights(starts) - terms_before)[run] + np.arange(count)
    alpha = terms.offset(operator.root.vector)
    return terms.alike(line.middles(starts)[run] + heights * alpha, sums[run])


def apply_word(terms: Terms, operators: Sequence[Operator]) -> Terms:
    """The last operator acts first. The exponents stay packed from one to the next."""
    if not (terms.size and operators):
        return terms
    packed = Packed.of(terms)
    with progress.task("operators", len(operators)) as advance:
        for operator in reversed(operators):
            packed = apply_operator(packed, operator)
            advance(1)
    return packed.unpacked()
