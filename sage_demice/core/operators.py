"""Demazure operators on arrays of terms, for any root system.

Along one root string, an operator adds a term's coefficient to a whole interval of places. So we
sort the ends of the intervals and take running sums. The cost follows the input and the output, not
the total length of the intervals, and the output's size is known before it is built.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .limits import check_terms

Exponent = tuple[int, ...]

# Past these bounds an array holds Python integers instead of int64. Exponents get more room, since
# a Weyl group can multiply them by the height of a root.
_WORD = 2**62
_SMALL_EXPONENT = 2**40


class Root(NamedTuple):
    """A simple root and its coroot (over ``denominator``), each as pairs (coordinate, value)."""

    vector: tuple[tuple[int, int], ...]
    coroot: tuple[tuple[int, int], ...]
    denominator: int = 1


def type_a_root(i: int) -> Root:
    difference = ((i - 1, 1), (i, -1))
    return Root(difference, difference)


class Terms(NamedTuple):
    """A sum of monomials: one column of ``exponents`` for each entry of ``coefficients``."""

    exponents: np.ndarray
    coefficients: np.ndarray

    @classmethod
    def from_dict(cls, terms: Mapping[Exponent, Any], variables: int) -> "Terms":
        small = all(abs(e) < _SMALL_EXPONENT for exponent in terms for e in exponent)
        exponents = np.array(list(terms), dtype=np.int64 if small else object)
        machine = all(type(c) is int and abs(c) < _WORD for c in terms.values())
        coefficients = np.empty(len(terms), dtype=np.int64 if machine else object)
        # One at a time, or NumPy would unpack a coefficient that is itself a polynomial.
        for place, coefficient in enumerate(terms.values()):
            coefficients[place] = coefficient
        return cls(exponents.reshape(len(terms), variables).T, coefficients)

    @classmethod
    def monomial(cls, exponent: Exponent) -> "Terms":
        return cls.from_dict({exponent: 1}, len(exponent))

    @property
    def size(self) -> int:
        return len(self.coefficients)

    def select(self, which: Any) -> "Terms":
        return Terms(self.exponents[:, which], self.coefficients[which])

    def items(self) -> Iterator[tuple[Exponent, Any]]:
        return zip(zip(*self.exponents.tolist()), self.coefficients.tolist())


def _pack(columns: np.ndarray, room: int) -> np.ndarray:
    """One integer for each column, a multiple of ``room``, equal only for equal columns."""
    lowest = columns.min(axis=1)
    spans = (columns.max(axis=1) - lowest + 1).tolist()
    digits = columns - lowest[:, None]
    # Fill one machine word after another; only joining several words needs Python integers.
    words, start, places = [], 0, [room]
    for stop, span in enumerate(spans):
        if places[-1] * span >= _WORD and stop > start:
            words.append((digits[start:stop], places))
            start, places = stop, [1]
        places.append(places[-1] * span)
    words.append((digits[start:], places))
    keys: Any = None
    for rows, places in reversed(words):
        dtype = np.int64 if places[-1] < _WORD else object
        word = np.array(places[:-1], dtype=dtype).dot(rows.astype(dtype, copy=False))
        keys = word if keys is None else keys.astype(object) * places[-1] + word.astype(object)
    return keys


def _running_sums(steps: np.ndarray, keys: np.ndarray, room: int) -> tuple[np.ndarray, np.ndarray]:
    """The sum after each step but the last, and whether it is nonzero. Each string sums to 0."""
    if steps.dtype != object and np.abs(steps).sum(dtype=float) < _WORD:
        sums = steps[:-1].cumsum()
        return sums, sums != 0
    # Restart on each string, so that in an inexact ring rounding cannot leak into the next.
    sums = np.zeros(len(steps) - 1, dtype=object)
    strings = (keys // room).tolist()
    total = 0
    for place, step in enumerate(steps[:-1].tolist()):
        sums[place] = total = total + step if strings[place] == strings[place + 1] else 0
    return sums, sums.astype(bool)


def apply_operator(terms: Terms, root: Root, atom: Any) -> Terms:
    """Apply the Demazure operator, less the identity where ``atom`` (a flag or an array) is set."""
    if not terms.size:
        return terms
    pairing: Any = sum(value * terms.exponents[j] for j, value in root.coroot) // root.denominator
    height = pairing // 2
    middle = terms.exponents.copy()
    for j, value in root.vector:
        middle[j] -= value * height

    ends = np.concatenate((height - pairing, height + 1 - atom))
    lowest = ends.min()
    room = int(ends.max() - lowest) + 1
    strings = _pack(middle, room)
    keys = np.concatenate((strings, strings)) + (ends - lowest).astype(strings.dtype, copy=False)
    order = keys.argsort(kind="stable")
    ends = ends[order]
    steps = np.concatenate((terms.coefficients, -terms.coefficients))[order]
    sums, nonzero = _running_sums(steps, keys[order], room)

    lengths = ends[1:] - ends[:-1]
    runs = (nonzero & (lengths > 0)).nonzero()[0]
    lengths = lengths[runs]
    check_terms(int(lengths.sum(dtype=object if lengths.dtype == object else float)), len(middle))
    lengths = lengths.astype(np.int64, copy=False)
    exponents = middle[:, order[runs] % terms.size].repeat(lengths, axis=1)
    heights = (ends[runs] - lengths.cumsum() + lengths).repeat(lengths)
    heights += np.arange(len(heights))
    for j, value in root.vector:
        exponents[j] += value * heights
    return Terms(exponents, sums[runs].repeat(lengths))


def apply_word(terms: Terms, roots: Sequence[Root], atom: bool) -> Terms:
    """Apply the operators of a word; the last letter acts first."""
    for root in reversed(roots):
        terms = apply_operator(terms, root, atom)
    return terms


def lascoux_terms(lam: Exponent, word: Iterable[int], atom: bool) -> Terms:
    """A Lascoux polynomial or atom at beta = 1; a term's excess degree is its power of beta."""
    terms = Terms.monomial(lam)
    for i in reversed(list(word)):
        raised = terms.exponents.copy()
        raised[i] += 1
        both = Terms(np.hstack((terms.exponents, raised)), np.tile(terms.coefficients, 2))
        original = np.arange(both.size) < terms.size
        terms = apply_operator(both, type_a_root(i), original & atom)
    return terms
