"""Sums of monomials as arrays: with one row for each variable, or packed into integers.

EXAMPLES:

The square of `z_1 - z_2`::

    sage: from sage_demice.core.algebra.terms import Monomial, Terms, times
    sage: f = Terms.from_dict({(1, 0): 1, (0, 1): -1}, variables=2)
    sage: sorted(times(f, [Monomial(((0, 1),)), Monomial(((1, 1),), negative=True)]).items())
    [((0, 2), 1), ((1, 1), -2), ((2, 0), 1)]
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..limits import check_terms

Exponent = tuple[int, ...]
Sparse = tuple[tuple[int, int], ...]  # a vector, as pairs (coordinate, value)
Coefficient: TypeAlias = Any  # an int, or an element of any commutative ring

# Past these bounds an array holds Python integers instead of int64. Exponents get more room, since
# they are multiplied by the entries of roots and coroots.
WORD = 2**62
_SMALL_EXPONENT = 2**40


def objects(values: Sequence[Coefficient]) -> np.ndarray:
    """Return a flat array, though NumPy would like to unpack a value that is itself a
    polynomial.
    """
    return np.fromiter(values, dtype=object, count=len(values))


def sums_fit(coefficients: np.ndarray) -> bool:
    if coefficients.dtype == object:
        return False
    return int(np.abs(coefficients).max(initial=0)) * len(coefficients) < WORD


def _dtype(exponents: Iterable[int]) -> type:
    return np.int64 if max(map(abs, exponents), default=0) < _SMALL_EXPONENT else object


class Terms(NamedTuple):
    """One column of ``exponents`` for each entry of ``coefficients``."""

    exponents: np.ndarray
    coefficients: np.ndarray

    @classmethod
    def of(
        cls, exponents: Sequence[Exponent], coefficients: Sequence[Coefficient], variables: int
    ) -> "Terms":
        try:
            array = np.fromiter(chain.from_iterable(exponents), dtype=np.int64)
            dtype = _dtype((int(array.min(initial=0)), int(array.max(initial=0))))
        except OverflowError:
            array, dtype = np.array([[*map(int, e)] for e in exponents], dtype=object), object
        machine = {int}.issuperset(map(type, coefficients))
        machine = machine and max(map(abs, coefficients), default=0) < WORD
        return cls(
            array.astype(dtype).reshape(len(exponents), variables).T,
            np.array(coefficients, dtype=np.int64) if machine else objects(coefficients),
        )

    @classmethod
    def from_dict(cls, terms: Mapping[Exponent, Coefficient], variables: int) -> "Terms":
        return cls.of([*terms], [*terms.values()], variables)

    @classmethod
    def monomial(cls, exponent: Exponent) -> "Terms":
        return cls.of([exponent], [1], len(exponent))

    @property
    def size(self) -> int:
        return len(self.coefficients)

    def select(self, which: np.ndarray | slice) -> "Terms":
        return Terms(self.exponents[:, which], self.coefficients[which])

    def rows(self, which: Sequence[int] | slice) -> "Terms":
        return Terms(self.exponents[which], self.coefficients)

    def padded(self, variables: int) -> "Terms":
        """Return the terms with further variables, to the power 0."""
        zeros = np.zeros((variables - len(self.exponents), self.size), dtype=self.exponents.dtype)
        return Terms(np.vstack((self.exponents, zeros)), self.coefficients) if len(zeros) else self

    def items(self) -> Iterator[tuple[Exponent, Coefficient]]:
        exponents = zip(*self.exponents.tolist()) if len(self.exponents) else [()] * self.size
        return zip(exponents, self.coefficients.tolist())


class Field(NamedTuple):
    """A variable's bits hold its exponent less ``origin``; it lies from ``low`` to ``high``."""

    origin: int
    bits: int
    low: int
    high: int

    @classmethod
    def of(cls, low: int, high: int) -> "Field":
        return cls(low, (high - low).bit_length(), low, high)


class Packed:
    """Terms whose exponents are bit fields of one integer, the last variable highest.

    Adding a vector to an exponent is then one addition, and like terms have equal ``keys``.
    """

    __slots__ = ("bits", "coefficients", "fields", "keys", "shifts")

    def __init__(self, keys: np.ndarray, coefficients: np.ndarray, fields: list[Field]) -> None:
        self.keys, self.coefficients, self.fields = keys, coefficients, fields
        *self.shifts, self.bits = accumulate([field.bits for field in fields], initial=0)

    def alike(self, keys: np.ndarray, coefficients: np.ndarray) -> "Packed":
        """Return other terms in the same fields."""
        other = object.__new__(Packed)
        other.keys, other.coefficients = keys, coefficients
        other.fields, other.shifts, other.bits = self.fields, self.shifts, self.bits
        return other

    @classmethod
    def of(cls, terms: Terms, fields: list[Field] | None = None) -> "Packed":
        if fields is None:
            rows = terms.exponents if terms.size else np.zeros((len(terms.exponents), 1), int)
            fields = [*map(Field.of, rows.min(axis=1).tolist(), rows.max(axis=1).tolist())]
        packed = cls(np.empty(0), terms.coefficients, fields)
        packed.keys = packed._keys_of(terms.exponents)
        return packed

    def _keys_of(self, exponents: np.ndarray) -> np.ndarray:
        dtype = np.int64 if self.bits <= 62 else object
        origins = [field.origin for field in self.fields]
        digits = exponents - np.array(origins, dtype=_dtype(origins))[:, None]
        places = np.array([1 << shift for shift in self.shifts], dtype=dtype)
        return places @ digits.astype(dtype, copy=False)

    def row(self, j: int) -> np.ndarray:
        """Return the exponents of one variable."""
        origin, bits, low, high = self.fields[j]
        digits = self.keys >> self.shifts[j]
        digits &= (1 << bits) - 1
        small = low > -_SMALL_EXPONENT and high < _SMALL_EXPONENT
        digits = digits.astype(np.int64 if small else object, copy=False)
        return digits + origin if origin else digits

    def offset(self, vector: Sparse) -> int:
        return sum(value << self.shifts[j] for j, value in vector)

    def holding(self, j: int, low: int, high: int) -> "Packed":
        """Return the same terms, with room in variable j for the exponents from low to high as
        well.
        """
        origin, bits, old_low, old_high = self.fields[j]
        low, high = min(low, old_low), max(high, old_high)
        if (low, high) == (old_low, old_high):
            return self
        keys, fields = self.keys, self.fields.copy()
        if origin <= low and high - origin < 1 << bits:
            fields[j] = Field(origin, bits, low, high)
        else:
            new_bits = max(bits, (high - low).bit_length())
            spare = (1 << new_bits) - 1 - (high - low)
            fields[j] = Field(low - spare // 2, new_bits, low, high)
            if self.bits + new_bits - bits > 62:
                keys = keys.astype(object, copy=False)
            end = self.shifts[j] + bits
            later, own_and_earlier = keys >> end, keys & (2**end - 1)
            keys = (later << (end + new_bits - bits)) + own_and_earlier
            keys += (origin - fields[j].origin) << self.shifts[j]
        return Packed(keys, self.coefficients, fields)

    def select(self, which: np.ndarray) -> "Packed":
        places = which.nonzero()[0]  # far quicker than using the mask twice
        return self.alike(self.keys[places], self.coefficients[places])

    def plus(self, other: "Packed") -> "Packed":
        """Return these terms with the terms of the other after its own, which must have been in no
        larger fields.
        """
        keys = other.keys
        if other.fields != self.fields:
            keys = self._keys_of(other.unpacked().exponents)
        coefficients = np.concatenate((self.coefficients, other.coefficients))
        return self.alike(np.concatenate((self.keys, keys)), coefficients)

    def collected(self) -> "Packed":
        """Return the terms with like terms added up, and without zeros."""
        if not len(self.keys):
            return self
        order = self.keys.argsort(kind="stable")
        keys, coefficients = self.keys[order], self.coefficients[order]
        starts = np.append(True, keys[1:] != keys[:-1]).nonzero()[0]
        if not sums_fit(coefficients):
            coefficients = coefficients.astype(object, copy=False)
        sums = np.add.reduceat(coefficients, starts)
        nonzero = sums.astype(bool)
        return self.alike(keys[starts[nonzero]], sums[nonzero])

    def moved(self, vector: Sparse, times: np.ndarray) -> "Packed":
        """Return each exponent plus a multiple of the vector. The fields must hold the results."""
        if not times.any():  # Then even one step may be too long for the keys.
            return self
        steps = times.astype(self.keys.dtype, copy=False) * self.offset(vector)
        return self.alike(self.keys + steps, self.coefficients)

    def negated(self) -> "Packed":
        return self.alike(self.keys, -self.coefficients)

    def unpacked(self) -> Terms:
        dtype = _dtype(bound for field in self.fields for bound in (field.low, field.high))
        exponents: np.ndarray = np.empty((len(self.fields), len(self.keys)), dtype=dtype)
        for j in range(len(exponents)):
            exponents[j] = self.row(j)
        return Terms(exponents, self.coefficients)


class Monomial(NamedTuple):
    """The default is 1. A variable may be listed more than once."""

    exponent: Sparse = ()
    negative: bool = False


def joined(summands: Sequence[Terms]) -> Terms:
    """Return the terms of all, with like terms still apart."""
    exponents = np.concatenate([terms.exponents for terms in summands], axis=1)
    return Terms(exponents, np.concatenate([terms.coefficients for terms in summands]))


def total(summands: Sequence[Terms]) -> Terms:
    terms = Packed.of(joined(summands)).collected()
    check_terms(len(terms.keys), len(terms.fields))
    return terms.unpacked()


def shifted(terms: Terms, monomial: Monomial) -> Terms:
    exponents = terms.exponents.copy()
    for j, power in monomial.exponent:
        exponents[j] += power
    return Terms(exponents, -terms.coefficients if monomial.negative else terms.coefficients)


def times(terms: Terms, monomials: Sequence[Monomial]) -> Terms:
    """Return the product with the sum of the monomials."""
    summands = [shifted(terms, monomial) for monomial in monomials]
    return summands[0] if len(summands) == 1 else total(summands)
