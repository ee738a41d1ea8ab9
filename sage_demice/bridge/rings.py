"""Building Sage polynomials from arrays of terms."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain

import numpy as np
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.laurent_polynomial_ring import (
    LaurentPolynomialRing,
    LaurentPolynomialRing_generic,
    LaurentPolynomialRing_univariate,
)
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..core import progress
from ..core.algebra.memory import Plain
from ..core.algebra.terms import Exponent, Terms
from ..core.limits import check_limit, check_terms
from ..core.undefined import Undefined
from . import workarounds
from .aliases import Polynomial, Ring, Scalar

# Between chunks of terms, Ctrl-C is heard.
_CHUNK = 20_000


def z_names(r: int) -> tuple[str, ...]:
    return tuple(f"z{i}" for i in range(1, r + 1))


def is_polynomial_ring(ring: Ring) -> bool:
    return isinstance(ring, (MPolynomialRing_base, PolynomialRing_commutative))


def is_singulars(ring: Ring) -> bool:
    """Return whether Singular does the arithmetic of a polynomial ring."""
    return "libsingular" in type(ring).__name__


def is_laurent_ring(ring: Ring) -> bool:
    return isinstance(ring, LaurentPolynomialRing_generic)


def is_fraction_field(ring: Ring) -> bool:
    return isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring())


def fraction_field(ring: Ring) -> Ring:
    """Return the ring itself if Sage has no such field, as for power series in two variables."""
    try:
        return ring.fraction_field() if ring.is_integral_domain() else ring
    except (AttributeError, NotImplementedError):
        return ring


def characteristic(ring: Ring) -> int:
    """Return it, or refuse a ring such as a quotient, in which Sage cannot tell even that."""
    try:
        return int(ring.characteristic())
    except NotImplementedError:
        raise NotImplementedError(
            f"Sage does not know the characteristic of the {ring}; for a quotient, use the "
            "polynomial x.lift() for each element x, and reduce the result modulo the ideal"
        ) from None


def is_infinite_ring(ring: Ring) -> bool:
    return isinstance(ring, InfinitePolynomialRing_sparse)


def infinite_variable(ring: Ring, name: str) -> Scalar | None:
    """Return the variable of this name, such as a_1, if the ring has its infinite family."""
    ring = ring.ring() if isinstance(ring, FractionField_generic) else ring
    stem, _, index = name.rpartition("_")
    if is_infinite_ring(ring) and stem in ring.variable_names() and index.isdigit():
        return ring.gen(ring.variable_names().index(stem))[int(index)]
    return None


def has_variables(ring: Ring) -> bool:
    return is_polynomial_ring(ring) or is_laurent_ring(ring) or is_fraction_field(ring)


def layers(ring: Ring) -> list[Ring]:
    """Return the ring and the polynomial rings, Laurent rings and fraction fields beneath it."""
    return [ring, *layers(ring.base_ring())] if has_variables(ring) else []


def all_names(ring: Ring) -> list[str]:
    return [name for layer in layers(ring) for name in layer.variable_names()]


def _is_univariate(ring: Ring) -> bool:
    return isinstance(ring, (PolynomialRing_commutative, LaurentPolynomialRing_univariate))


def polynomial_ring(base: Ring, names: tuple[str, ...], wide: bool = False) -> Ring:
    """Return a ring that is multivariate even in one variable.

    A ``wide`` ring is slower, with exponents up to 2^31.
    """
    return _polynomial_ring(
        base, names, wide or (base is not ZZ and workarounds.singular_would_crash(base))
    )


@lru_cache(maxsize=64)
def _polynomial_ring(base: Ring, names: tuple[str, ...], wide: bool) -> Ring:
    if not wide:
        return PolynomialRing(base, list(names), len(names))
    return workarounds.wide_ring(base, names)


def overflow_error(ring: Ring) -> OverflowError:
    return OverflowError(
        f"an exponent is too large for {ring}. A PolynomialRing(..., implementation='generic') "
        "holds exponents below 2^31; for larger ones, apply demazure_operator or atom_operator in "
        "RootSystem(['A', r - 1]).ambient_space().algebra(ZZ)"
    )


def exponent_dict(f: Polynomial) -> dict[Exponent, Scalar]:
    """Return the terms of a polynomial or Laurent polynomial."""
    if is_singulars(f.parent()):
        return dict(zip(f.exponents(as_ETuples=False), f.coefficients()))
    if _is_univariate(f.parent()):
        return {(int(e),): c for e, c in f.dict().items()}
    return {tuple(e): c for e, c in f.dict().items()}


def plain(coefficients: Iterable[Scalar], base: Ring) -> list[Scalar]:
    """Return the coefficients with integers as Python's, which lets arrays hold them in machine
    words.
    """
    if base is ZZ:
        return list(map(int, coefficients))
    if base is QQ:
        return [int(c) if c.is_integer() else c for c in coefficients]
    return list(coefficients)


def to_terms(f: Polynomial) -> Terms:
    ring = f.parent()
    if f and isinstance(ring, MPolynomialRing_base):
        exponents, coefficients = f.exponents(as_ETuples=False), f.coefficients()
    else:
        exponents, coefficients = (terms := exponent_dict(f)), terms.values()
    return Terms.of([*exponents], plain(coefficients, ring.base_ring()), ring.ngens())


def to_plain(f: Polynomial) -> dict[Exponent, Scalar]:
    terms = exponent_dict(f)
    return dict(zip(terms, plain(terms.values(), f.base_ring())))


def balanced_sum(values: Iterable[Scalar], zero: Scalar) -> Scalar:
    """Add the values in pairs, since adding one term to a long polynomial copies it."""
    stack: list[Scalar] = []
    for count, value in enumerate(values, 1):
        while count % 2 == 0:
            value, count = stack.pop() + value, count // 2
        stack.append(value)
    return sum(reversed(stack[:-1]), stack[-1]) if stack else zero


def _from_items(ring: Ring, terms: Terms, advance: progress.Advance) -> Polynomial:
    def chunks() -> Iterator[Iterator[tuple[Exponent, Scalar]]]:
        for start in range(0, terms.size, _CHUNK):
            yield (chunk := terms.select(slice(start, start + _CHUNK))).items()
            advance(chunk.size)

    base, items = ring.base_ring(), chain.from_iterable(chunks())
    if is_singulars(ring):  # It converts the coefficients, and drops zeros.
        return ring(dict(items))
    nonzero = ((e, value) for e, c in items if (value := base(c)))
    return ring({e[0]: c for e, c in nonzero} if _is_univariate(ring) else dict(nonzero))


def to_polynomial(ring: Ring, terms: Terms) -> Polynomial:
    """Return the element of a polynomial ring, Laurent ring or fraction field; later variables get
    0.
    """
    if not terms.size:
        return ring.zero()
    terms = terms.padded(ring.ngens())
    lowest, highest = int(terms.exponents.min()), int(terms.exponents.max())
    if max(highest, 0) - min(lowest, 0) >= 2**31:
        raise overflow_error(ring)
    if is_fraction_field(ring) or (is_laurent_ring(ring) and not _is_univariate(ring)):
        shift = -np.minimum(terms.exponents.min(axis=1), 0)
        numerator = Terms(terms.exponents + shift[:, None], terms.coefficients)
        if is_laurent_ring(ring):
            return ring(to_polynomial(ring.polynomial_ring(), numerator)) * ring.monomial(
                *(-shift).tolist()
            )
        denominator = Terms.monomial(tuple(shift.tolist()))
        return ring(to_polynomial(ring.ring(), numerator), to_polynomial(ring.ring(), denominator))
    if lowest < 0 and not is_laurent_ring(ring):
        raise ValueError(f"a negative exponent needs a LaurentPolynomialRing, not {ring}")
    if _is_univariate(ring) and (is_laurent_ring(ring) or not ring.is_sparse()):
        check_limit("terms", highest - min(lowest, 0) + 1, "terms of a dense polynomial")
    try:
        with progress.task("building the polynomial", terms.size) as advance:
            return _from_items(ring, terms, advance)
    except OverflowError:
        raise overflow_error(ring) from None


def from_plain(ring: Ring, f: Plain) -> Polynomial:
    """Return the same for a dictionary. A small one goes straight to Singular, in half the time."""
    if is_singulars(ring) and 0 < len(f) <= _CHUNK:
        powers = set(chain.from_iterable(f))
        if min(powers) >= 0 and max(powers) < 2**15:
            return ring(dict(f))
    return to_polynomial(ring, Terms.from_dict(f, ring.ngens()))


def is_wide(ring: Ring) -> bool:
    return ring.base_ring() is ZZ and "polydict" in type(ring).__name__


def in_default_ring(
    build: Callable[[Ring], Polynomial], names: tuple[str, ...], laurent: bool
) -> Polynomial:
    """Build in ZZ[names] or its Laurent ring; after an overflow, in the wide ring."""
    if laurent:
        return build(laurent_ring(ZZ, names))
    try:
        return build(polynomial_ring(ZZ, names))
    except OverflowError:
        return build(polynomial_ring(ZZ, names, wide=True))


def to_default_polynomial(terms: Terms) -> Polynomial:
    laurent = bool(terms.size) and terms.exponents.min() < 0
    names = z_names(len(terms.exponents))
    return in_default_ring(lambda ring: to_polynomial(ring, terms), names, laurent)


def laurent_ring(base: Ring, names: tuple[str, ...]) -> Ring:
    return LaurentPolynomialRing(base, list(names), len(names))


def check_polynomials(values: Iterable[Scalar]) -> None:
    """Refuse too many terms in elements of one ring. Both parts of a fraction count."""
    values = [x for x in values if not isinstance(x, Undefined)]
    if not values or not has_variables(ring := values[0].parent()):
        return
    if is_fraction_field(ring):
        values = [part for x in values for part in (x.numerator(), x.denominator())]
    check_terms(sum(f.number_of_terms() for f in values), ring.ngens())
