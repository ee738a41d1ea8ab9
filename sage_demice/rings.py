"""Internal: building Sage polynomials, and moving formulas from one ring to another."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from sage.misc.misc_c import prod
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import (
    LaurentPolynomialRing,
    LaurentPolynomialRing_generic,
    LaurentPolynomialRing_univariate,
)
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, coercion_model

from .core.limits import check_limit
from .core.operators import Exponent, Terms

# Sage cannot be interrupted while it reads a dictionary, and a huge one doubles the memory.
_CHUNK = 200_000


def z_names(r: int) -> tuple[str, ...]:
    return tuple(f"z{i}" for i in range(1, r + 1))


def is_polynomial_ring(ring: Any) -> bool:
    return isinstance(ring, (MPolynomialRing_base, PolynomialRing_commutative))


def is_laurent_ring(ring: Any) -> bool:
    return isinstance(ring, LaurentPolynomialRing_generic)


def is_fraction_field(ring: Any) -> bool:
    return isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring())


def has_variables(ring: Any) -> bool:
    return is_polynomial_ring(ring) or is_laurent_ring(ring) or is_fraction_field(ring)


def _is_univariate(ring: Any) -> bool:
    return isinstance(ring, (PolynomialRing_commutative, LaurentPolynomialRing_univariate))


@lru_cache(maxsize=64)
def polynomial_ring(base: Any, names: tuple[str, ...], wide: bool = False) -> Any:
    """Multivariate even in one variable. A ``wide`` ring is slower, with exponents up to 2^31."""
    options = {"implementation": "generic"} if wide else {}
    return PolynomialRing(base, list(names), len(names), **options)


def overflow_error(ring: Any) -> OverflowError:
    return OverflowError(
        f"an exponent is too large for {ring}. A PolynomialRing(..., implementation='generic') "
        "holds exponents below 2^31; for larger ones, apply demazure_operator or atom_operator in "
        "RootSystem(['A', r - 1]).ambient_space().algebra(ZZ)"
    )


def exponent_dict(f: Any) -> dict[Exponent, Any]:
    """The terms of a polynomial or Laurent polynomial."""
    if _is_univariate(f.parent()):
        return {(int(e),): c for e, c in f.dict().items()}
    return {tuple(e): c for e, c in f.dict().items()}


def _read_terms(ring: Any, terms: Terms) -> Any:
    base, total = ring.base_ring(), ring.zero()
    for start in range(0, terms.size, _CHUNK):
        items: Iterable[tuple[Any, Any]] = terms.select(slice(start, start + _CHUNK)).items()
        if base is not ZZ:
            items = [(e, value) for e, c in items if (value := base(c))]
        if _is_univariate(ring):
            items = [(e[0], c) for e, c in items]
        piece = ring(dict(items))
        total = total + piece if start else piece
    return total


def to_polynomial(ring: Any, terms: Terms) -> Any:
    """The element of a polynomial ring, Laurent ring or fraction field; later variables get 0."""
    if not terms.size:
        return ring.zero()
    if missing := ring.ngens() - len(terms.exponents):
        padding = np.zeros((missing, terms.size), dtype=terms.exponents.dtype)
        terms = Terms(np.vstack((terms.exponents, padding)), terms.coefficients)
    lowest, highest = int(terms.exponents.min()), int(terms.exponents.max())
    if max(highest, 0) - min(lowest, 0) >= 2**31:
        raise overflow_error(ring)
    if is_fraction_field(ring):
        shift = -np.minimum(terms.exponents.min(axis=1), 0)
        numerator = Terms(terms.exponents + shift[:, None], terms.coefficients)
        denominator = Terms.monomial(tuple(shift.tolist()))
        return ring(to_polynomial(ring.ring(), numerator), to_polynomial(ring.ring(), denominator))
    if lowest < 0 and not is_laurent_ring(ring):
        raise ValueError(f"a negative exponent needs a LaurentPolynomialRing, not {ring}")
    if _is_univariate(ring) and (is_laurent_ring(ring) or not ring.is_sparse()):
        check_limit("terms", highest - min(lowest, 0) + 1, "terms of a dense polynomial")
    try:
        return _read_terms(ring, terms)
    except OverflowError:
        raise overflow_error(ring) from None


def to_default_polynomial(terms: Terms) -> Any:
    """In ZZ[z1, ..., zr], or in its Laurent ring if need be."""
    names = z_names(len(terms.exponents))
    if terms.size and terms.exponents.min() < 0:
        return to_polynomial(laurent_ring(len(names)), terms)
    try:
        return to_polynomial(polynomial_ring(ZZ, names), terms)
    except OverflowError:
        return to_polynomial(polynomial_ring(ZZ, names, wide=True), terms)


def laurent_ring(r: int) -> Any:
    return LaurentPolynomialRing(ZZ, list(z_names(r)), r)


def _as_fraction(expression: Any) -> Any:
    """A symbolic expression as a quotient of polynomials over the rationals."""
    names = tuple(sorted(map(str, expression.variables())))
    try:
        if not names:
            return QQ(expression)
        ring = polynomial_ring(QQ, names)
        top, bottom = (part.polynomial(ring=ring) for part in expression.numerator_denominator())
    except (TypeError, ValueError, NotImplementedError):
        raise TypeError(
            "a symbolic expression must be a rational function with rational coefficients; "
            "use a polynomial ring over a number field for others"
        ) from None
    return top / bottom.constant_coefficient() if bottom.is_constant() else top / bottom


class Ingredients(NamedTuple):
    """What formulas are made of: scalars, the variables that occur, and perhaps division."""

    base: Any
    names: frozenset[str] = frozenset()
    divides: bool = False

    def join(self, other: "Ingredients") -> "Ingredients":
        base = coercion_model.common_parent(self.base, other.base)
        return Ingredients(base, self.names | other.names, self.divides or other.divides)

    def ring(self, first: Sequence[str]) -> Any:
        """The flat ring with the variables ``first``, then the others in alphabetical order."""
        ring = polynomial_ring(self.base, (*first, *sorted(self.names.difference(first))))
        return ring.fraction_field() if self.divides else ring


def ingredients(x: Any) -> Ingredients:
    if isinstance(x, Expression):
        return ingredients(_as_fraction(x))
    ring = x.parent()
    if is_fraction_field(ring):
        top, bottom = ingredients(x.numerator()), ingredients(x.denominator())
        return top if x.denominator() == 1 else top.join(bottom)._replace(divides=True)
    if not has_variables(ring):
        return Ingredients(ring)
    found = Ingredients(ZZ)
    for exponent, coefficient in exponent_dict(x).items():
        names = frozenset(name for name, e in zip(ring.variable_names(), exponent) if e)
        found = found.join(ingredients(coefficient)).join(Ingredients(ZZ, names, min(exponent) < 0))
    return found


def substitute(x: Any, values: Mapping[str, Any], target: Any) -> Any:
    """Evaluate in ``target``, matching variables by name at every depth of nested rings."""
    if isinstance(x, Expression):
        x = _as_fraction(x)
    ring = x.parent()
    if is_fraction_field(ring):
        top, bottom = (substitute(p, values, target) for p in (x.numerator(), x.denominator()))
        if not bottom:
            raise ZeroDivisionError(f"the weight {x} has a pole at these values")
        return top if bottom == 1 else target(top / bottom)
    if not has_variables(ring):
        return target(x)
    total = target.zero()
    for exponent, coefficient in exponent_dict(x).items():
        powers = [values[name] ** e for name, e in zip(ring.variable_names(), exponent) if e]
        total += prod(powers, substitute(coefficient, values, target))
    return total


def generators(ring: Any) -> dict[str, Any]:
    """The variables of a ring by name, with those of the polynomial rings beneath it."""
    found: dict[str, Any] = {}
    layer = ring
    while has_variables(layer):
        found = dict(zip(layer.variable_names(), map(ring, layer.gens()))) | found
        layer = layer.base_ring()
    return found


def extend(ring: Any, needed: Ingredients) -> tuple[Any, dict[str, Any]]:
    """A ring that holds ``ring`` and what is needed, and the needed variables in it."""
    if isinstance(ring.one(), Expression):
        return ring, {name: ring.var(name) for name in needed.names}
    if not ring.has_coerce_map_from(needed.base):
        try:
            ring = coercion_model.common_parent(ring, needed.base)
        except TypeError:
            # As for rational weights at a point modulo p: each scalar is converted if it can be.
            ring(needed.base.one())
    if missing := tuple(sorted(needed.names.difference(generators(ring)))):
        if is_polynomial_ring(ring):
            ring = polynomial_ring(ring.base_ring(), (*ring.variable_names(), *missing))
        else:
            ring = polynomial_ring(ring, missing)
    if needed.divides and ring.is_integral_domain():
        ring = ring.fraction_field()
    return ring, generators(ring)
