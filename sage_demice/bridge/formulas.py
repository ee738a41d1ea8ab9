"""Parameters and weights: what they are made of, and moving them from one ring to another.

Variables are matched by name, and scalars move only along coercions or from the rationals to
characteristic p. Sage's own conversion would go by position, lift residues and wrap exponents.
"""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from sage.categories.commutative_rings import CommutativeRings
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Expression, InfinityElement, coercion_model

from . import floats, like, rings, workarounds
from .aliases import Ring, Scalar, Unchecked
from .basic import brief, lies_in, sequence, warn
from .polynomial_basis import PolynomialBasis
from .rings import exponent_dict, has_variables, is_fraction_field, polynomial_ring
from .symbolic import algebraic

BY_MONOMIALS, BY_ANYTHING = 1, 2


def _is_quotient(ring: Ring) -> bool:
    return isinstance(ring, FractionField_generic) and (
        has_variables(ring) or rings.is_infinite_ring(ring.ring())
    )


def _takes_as_coefficients(ring: Ring, numbers: Ring) -> bool:
    """Return whether the numbers can simply replace the ring's own.

    Sage would build these numbers anew with PARI, which crashes outside the main thread.
    """
    return (
        isinstance(numbers, (NumberField, FiniteField, IntegerModRing_generic))
        and numbers is not QQ
        and rings.is_polynomial_ring(ring)
        and ring.base_ring() in (ZZ, QQ)
        and numbers.has_coerce_map_from(ring.base_ring())
        and generators(numbers).keys().isdisjoint(ring.variable_names())
    )


def common_ring(first: Ring, second: Ring) -> Ring:
    """Return a ring to which both map without guessing.

    Rationals are reduced modulo p, residues never lifted.
    """
    if first is second:
        return first
    p, q = rings.characteristic(first), rings.characteristic(second)
    for ring, other in ((first, second), (second, first)):
        symbolic = isinstance(ring.one(), Expression)
        if ring.has_coerce_map_from(other) and not (symbolic and p != q):
            return ring
    if bool(p) != bool(q):
        modular, other = (first, second) if p else (second, first)
        if other is QQ:
            return modular
        if (rings.is_polynomial_ring(other) or rings.is_laurent_ring(other)) and (
            other.base_ring() is QQ
        ):
            return common_ring(modular, other.change_ring(ZZ))
    for ring, numbers in ((first, second), (second, first)):
        if _takes_as_coefficients(ring, numbers):
            if ring.ngens() > 1 and workarounds.singular_would_crash(numbers):
                return polynomial_ring(numbers, ring.variable_names())
            return ring.change_ring(numbers)
    with suppress(TypeError):
        ring = coercion_model.common_parent(first, second)
        if ring.characteristic() == (p or q) and (p == q or not (p and q)):
            return ring
    raise TypeError(f"there is no common ring for the {first} and the {second}")


class ParameterRing(NamedTuple):
    """What formulas are made of: scalars, the variables that occur, and perhaps division."""

    base: Ring
    names: frozenset[str] = frozenset()
    divides: int = 0

    def join(self, other: "ParameterRing") -> "ParameterRing":
        base = common_ring(self.base, other.base)
        return ParameterRing(base, self.names | other.names, max(self.divides, other.divides))

    def without(self, names: Sequence[str]) -> "ParameterRing":
        return self._replace(names=self.names.difference(names))

    def ring(self, first: Sequence[str]) -> Ring:
        """Return the flat ring with the variables ``first``, then the others in
        alphabetical order.
        """
        names = (*first, *sorted(self.names.difference(first)))
        check_distinct(self.base, names)
        ring = polynomial_ring(self.base, names)
        return ring.fraction_field() if self.divides else ring


def check_distinct(base: Ring, names: Sequence[str]) -> None:
    if base is not ZZ and (twice := set(names).intersection(generators(base))):
        raise TypeError(
            f"{twice.pop()} is both a variable and a generator of the {base}; rename one of them"
        )


def parameter_ring(x: Scalar) -> ParameterRing:
    x = algebraic(x)
    ring = x.parent()
    if _is_quotient(ring):
        top, bottom = parameter_ring(x.numerator()), parameter_ring(x.denominator())
        if x.denominator() == 1:
            return top
        terms = exponent_dict(algebraic(x.denominator())).values()
        monomial = len(terms) == 1 and all(c.is_unit() for c in terms)
        return top.join(bottom).join(
            ParameterRing(ZZ, divides=BY_MONOMIALS if monomial else BY_ANYTHING)
        )
    if not has_variables(ring):
        return ParameterRing(ring)
    if ring.base_ring() is ZZ and isinstance(ring, MPolynomialRing_base):
        degrees = zip(ring.variable_names(), x.degrees())
        return ParameterRing(ZZ, frozenset(name for name, degree in degrees if degree > 0))
    found, nested = ParameterRing(ZZ), ring.base_ring() is not ZZ
    for exponent, coefficient in exponent_dict(x).items():
        names = frozenset(name for name, e in zip(ring.variable_names(), exponent) if e)
        found = found.join(ParameterRing(ZZ, names, int(min(exponent) < 0)))
        found = found.join(parameter_ring(coefficient)) if nested else found
    return found


def parameter_ring_of_all(values: Iterable[Scalar]) -> ParameterRing:
    needed = ParameterRing(ZZ)
    for value in values:
        needed = needed.join(parameter_ring(value))
    return needed


def substitute(x: Scalar, values: Mapping[str, Scalar], target: Ring) -> Scalar:
    """Evaluate in ``target``, matching variables by name at every depth of nested rings."""
    x = algebraic(x)
    ring = x.parent()
    if _is_quotient(ring):
        top, bottom = (substitute(p, values, target) for p in (x.numerator(), x.denominator()))
        if not bottom:
            raise ZeroDivisionError(f"the weight {x} has a pole at these values")
        return top if bottom == 1 else top * power(bottom, -1)
    if not has_variables(ring):
        if ring is QQ and target.characteristic():
            return target(x.numerator()) * power(target(x.denominator()), -1)
        return target(x)
    terms, names, integral = [], ring.variable_names(), ring.base_ring() is ZZ
    for exponent, coefficient in exponent_dict(x).items():
        term = target(coefficient) if integral else substitute(coefficient, values, target)
        for name, e in zip(names, exponent):
            if e:
                term = term * (values[name] if e == 1 else power(values[name], e))
        terms.append(term)
    return rings.balanced_sum(terms, target.zero())


def with_values(weight: Scalar, found: ParameterRing, values: Mapping[str, Scalar]) -> Scalar:
    """Put in values for some variables of a weight, which is made of what was ``found``."""
    needed = found.without([*values]).join(parameter_ring_of_all(values.values()))
    # The ring needs a variable, even if none is left. This one is reserved, and so does not occur.
    ring = needed.ring(("z0",))
    named = generators(ring)
    named |= {name: substitute(value, named, ring) for name, value in values.items()}
    return substitute(weight, named, ring)


def value_at(formula: Scalar, values: Mapping[str, Scalar], target: Ring) -> Scalar:
    """Substitute, but round a formula with rational coefficients only once."""
    if formula.base_ring() is ZZ and formula.is_one():  # as most weights are
        return target.one()
    if not floats.has_floats(target) or formula.base_ring() not in (ZZ, QQ):
        return substitute(formula, values, target)
    exact = {name: floats.simplest(x) for name, x in values.items() if x is not None}
    return floats.rounded(substitute(formula, exact, floats.exact_ring(target)), target)


def power(x: Scalar, exponent: int) -> Scalar:
    """Return the power in the ring of x, which Sage would leave for its fraction field."""
    if exponent >= 0:
        return x**exponent
    ring = x.parent()
    if not x:
        raise ZeroDivisionError(f"a denominator is 0 in the {ring}: a weight has a pole there")
    if rings.is_laurent_ring(ring):
        return ring(x**exponent)
    over_floats = is_fraction_field(ring) and not ring.is_exact() and ring.base_ring().is_field()
    if over_floats and x.numerator().is_constant():
        # Such fractions are never reduced, so constant denominators would pile up and underflow.
        return ring(x.denominator() * ~x.numerator().constant_coefficient()) ** -exponent
    inverse = x.inverse_of_unit() if rings.is_polynomial_ring(ring) else ring(~x)
    return inverse**-exponent


def generators(ring: Ring, wanted: Collection[str] = ()) -> dict[str, Scalar]:
    """Return the named generators of a ring of any kind, with those of the rings beneath it.

    Of an infinite family of variables, only the ``wanted`` names are listed.
    """
    if isinstance(ring, MPolynomialRing_base) and ring.base_ring() is ZZ:
        return dict(zip(ring.variable_names(), ring.gens()))
    found: dict[str, Scalar] = {}
    layer, above = ring, None
    while layer is not above and layer is not None and layer is not ZZ and layer is not QQ:
        with suppress(AttributeError, NotImplementedError, ValueError, TypeError):
            named = zip(layer.variable_names(), layer.gens())
            # Some rings name a generator that is just a number; a series prints with its error.
            found = {name: ring(x) for name, x in named if str(x).split(" + O(")[0] == name} | found
        for name in wanted:
            if name not in found and (x := rings.infinite_variable(layer, name)) is not None:
                found[name] = ring(x)
        layer, above = layer.base_ring(), layer
    return found


def has_infinite_family(ring: Ring) -> bool:
    scalars = scalars_of(ring)
    return rings.is_infinite_ring(scalars) or _is_quotient(scalars)


def move(x: Scalar, ring: Ring) -> Scalar:
    """Move x into a ring that holds it, with the same names."""
    if x.parent() is ring or not (has_variables(x.parent()) and has_variables(ring)):
        return substitute(x, {}, ring) if x.parent() is QQ else ring(x)
    try:
        wanted = parameter_ring(x).names if has_infinite_family(ring) else ()
        return substitute(x, generators(ring, wanted), ring)
    except OverflowError:
        raise rings.overflow_error(ring) from None


def in_least_ring(x: Scalar, first: Sequence[str] = ()) -> Scalar:
    """Return an element of a flat fraction field in a ring with no more than it needs.

    That has the variables ``first`` and those that occur, and integers if they will do.
    """
    top, bottom = x.numerator(), x.denominator()
    top, bottom = top * ~bottom.lc(), bottom * ~bottom.lc()
    if top.base_ring() is QQ and not (bottom == 1 and top.denominator() != 1):
        scale = top.denominator().lcm(bottom.denominator())
        top, bottom = (scale * top).change_ring(ZZ), (scale * bottom).change_ring(ZZ)
    x = top if bottom == 1 else top / bottom
    needed = parameter_ring(x)
    if not (first or needed.names):
        return top.constant_coefficient()
    return move(x, needed.ring(first))


def scalars_of(ring: Ring) -> Ring:
    """Return the ring beneath all layers of finitely many variables."""
    while has_variables(ring):
        ring = ring.base_ring()
    return ring


def _is_finite(x: Element) -> bool:
    if isinstance(x, Expression):
        return not x.is_infinity()
    return not isinstance(x, InfinityElement) and floats.is_finite(x)


def scalar(x: Unchecked, what: str) -> Scalar:
    """Return an element of a commutative ring."""
    x = QQ((x.numerator, x.denominator)) if isinstance(x, Fraction) else py_scalar_to_element(x)
    if isinstance(x, Element) and isinstance(x.parent(), PolynomialBasis):
        x = x.expand()
    if isinstance(x, Element) and not _is_finite(x):
        raise ValueError(
            f"{what} must be finite, not {x}; for a limit, leave it a variable, and take the limit "
            "in the result"
        )
    if not lies_in(x, CommutativeRings()):
        mend = ""
        if isinstance(x, str):
            mend = (
                "; a string is not evaluated, so write it with variables, as from R.<z, t> = QQ[]"
            )
        elif not isinstance(x, Element) and hasattr(x, "_sage_"):
            mend = "; convert a SymPy expression with its method _sage_()"
        raise TypeError(f"{what} must lie in a commutative ring, but is {brief(x)}{mend}")
    return x


def is_of_a_row(name: str) -> bool:
    return bool(re.fullmatch(r"z(\d*|i|j)", name))


def parameter(x: Unchecked, name: str) -> Scalar:
    """Return the value of a parameter: by default, a new variable."""
    if x is None:
        return polynomial_ring(ZZ, (name,)).gen(0)
    if isinstance(x, bool):
        warn(f"{x} is read as {name}={int(x)}; if it was meant for another argument, name that")
    x = scalar(x, name)
    found = parameter_ring(x)
    for variable in found.names.union(generators(found.base)):
        if is_of_a_row(variable):
            raise ValueError(f"{name} cannot involve {variable}, the name of a row's parameter")
    return x


def values(given: like.Values, count: int, what: str, each: str) -> list[Scalar]:
    found = [scalar(x, f"each entry of {what}") for x in sequence(given, what)]
    if len(found) != count:
        raise ValueError(f"{what} must have {count} entries, one for each {each}, not {len(found)}")
    return found
