"""Internal: the coefficients of a Macdonald polynomial, at the user's q and t."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from sage.misc.misc_c import prod
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..bridge import floats, formulas, kernel, rings
from ..bridge.aliases import Polynomial, Ring, Scalar
from ..bridge.coordinates import GeneralLinear
from ..bridge.polynomials import Home
from ..core import lowest_terms, progress
from ..core.lowest_terms import Factor, Fraction
from ..core.macdonald import Hook
from ..core.terms import Terms, objects
from . import parameters


class _Variables:
    """q and t are two variables over the rationals, so lowest terms stay lowest."""

    def __init__(self, field: Ring, names: tuple[str, ...]) -> None:
        self._field, self._home = field, Home(field.ring(), GeneralLinear(2), names)
        self._denominator = cache(self._product)

    def _product(self, factors: tuple[Factor, ...]) -> Polynomial:
        return prod((self._home.write(f.terms()) for f in factors), self._home.ring.one())

    def __call__(self, fraction: Fraction) -> Scalar:
        top, bottom = self._home.write(fraction.numerator), self._denominator(fraction.denominator)
        if bottom.lc() < 0:
            top, bottom = -top, -bottom
        return FractionFieldElement(self._field, top, bottom, coerce=False, reduce=False)


class _Values:
    """q and t are any values. Sums are taken in ``ring``, and quotients in ``field``."""

    def __init__(self, ring: Ring, field: Ring, q: Scalar, t: Scalar) -> None:
        self._ring, self._field, self._q, self._t = ring, field, q, t
        self._monomial = cache(lambda a, b: (q**a if a else ring.one()) * (t**b if b else 1))
        self._factor = cache(lambda factor: self._value(factor.terms()))

    def _value(self, terms: Terms) -> Scalar:
        summands = (self._ring(c) * self._monomial(*powers) for powers, c in terms.items())
        return self._field(rings.balanced_sum(summands, self._ring.zero()))

    def _modulo_p(self, fraction: Fraction) -> tuple[Scalar, Scalar]:
        """Numerator and denominator, after cancelling what they share only modulo p."""
        ring = kernel.ring_for(self._field.prime_subfield(), ("q", "t"))
        top, bottom = rings.to_polynomial(ring, fraction.numerator), ring.one()
        for factor in fraction.denominator:
            below = rings.to_polynomial(ring, factor.terms())
            if top and not self._factor(factor):
                common = kernel.gcd(top, below)
                top, below = kernel.quotient(top, common), kernel.quotient(below, common)
            bottom *= below
        if not top:
            return self._field.zero(), self._field.one()
        return self._value(rings.to_terms(top)), self._value(rings.to_terms(bottom))

    def _error(self, fraction: Fraction, top: Scalar) -> ZeroDivisionError:
        factor = next(f for f in fraction.denominator if not self._factor(f).is_unit())
        shown = rings.to_polynomial(rings.polynomial_ring(ZZ, ("q", "t")), factor.terms())
        where = f"at q = {self._q}, t = {self._t}"
        if not self._field.is_field():
            fault = f"needs an inverse that the {self._field} lacks {where}"
        else:
            fault = f"has a pole {where}" if top else f"has no value {where}, where it is 0/0"
        return ZeroDivisionError(
            f"the polynomial {fault}: the coefficient of "
            f"z^{tuple(fraction.monomials[:, 0].tolist())} has the factor {shown * shown.lc()} in "
            "its denominator; integral=True has no denominators"
        )

    def __call__(self, fraction: Fraction) -> Scalar:
        field, top = self._field, self._value(fraction.numerator)
        if not fraction.denominator:
            return top
        bottom = prod(map(self._factor, fraction.denominator), field.one())
        if not (top or bottom) and field.characteristic() and field.is_field():
            top, bottom = self._modulo_p(fraction)
        if not (bottom and bottom.is_unit()):
            raise self._error(fraction, top)
        return top / bottom if field.is_field() else top * parameters.inverse(bottom)


def _evaluator(
    base: Ring, values: Sequence[Scalar], divides: bool
) -> tuple[Ring, Callable[[Fraction], Scalar]]:
    """The ring of the coefficients, and the map from fractions to it."""
    needed = formulas.parameter_ring_of_all(values)
    ring, known = formulas.enlarged(base, needed)
    if divides and base is ZZ and ring.base_ring() is ZZ:
        ring, known = formulas.enlarged(QQ, needed)  # as Sage has them
    field = rings.fraction_field(ring) if divides else ring
    q, t = (formulas.substitute(value, known, ring) for value in values)
    if rings.is_fraction_field(field) and field.base_ring() in (ZZ, QQ):
        first, second = (parameters.generator_name(field(x), field) for x in (q, t))
        if first and second and first != second:
            return field, _Variables(field, (first, second))
    if not floats.has_floats(field):
        return field, _Values(ring, field, q, t)
    exact_field = floats.exact_ring(field)
    exact = _Values(exact_field, exact_field, *(exact_field(floats.simplest(x)) for x in (q, t)))
    return field, lambda fraction: floats.rounded(exact(fraction), field)


def write(
    home: Home, terms: Terms, hooks: Sequence[Hook] | None, values: Sequence[Scalar]
) -> Polynomial:
    """The terms over the hooks, which are None for the integral form.

    q and t go into the base ring, unless they are among the ring's own variables.
    """
    needed = formulas.parameter_ring_of_all(values)
    flat = home.ring.is_field() or not needed.names.isdisjoint(home.ring.variable_names())
    if flat and hooks is None:
        return parameters.write(home, terms, values)
    scalars, evaluate = _evaluator(home.ring.base_ring(), values, hooks is not None)
    fractions, coefficients = lowest_terms.fractions(terms, hooks or ()), []
    with progress.task("coefficients", len(fractions)) as advance:
        for fraction in fractions:
            coefficients += [evaluate(fraction)] * fraction.monomials.shape[1]
            advance(1)
    terms = Terms(np.hstack([fraction.monomials for fraction in fractions]), objects(coefficients))
    if not flat:
        same = scalars is home.ring.base_ring()
        return (home if same else replace(home, ring=home.ring.change_ring(scalars))).write(terms)
    home, _ = parameters.extended(home, needed._replace(divides=formulas.BY_ANYTHING))
    ring = home.ring
    summands = (formulas.move(c, ring) * home.write(Terms.monomial(e)) for e, c in terms.items())
    return rings.balanced_sum(summands, ring.zero())
