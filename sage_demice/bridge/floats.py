"""Floating-point numbers, taken as fractions.

A weight that is typed as a float stands for its decimal. And a formula that is evaluated at floats
is computed with fractions and rounded once, since the expanded form of (1 - t)^4 would lose all its
digits at t = 0.99999.
"""

from collections.abc import Callable
from decimal import Decimal

from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings import abc
from sage.rings.imaginary_unit import I
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression

from . import rings
from .aliases import Ring, Scalar
from .basic import warn

_REAL = abc.RealField, abc.RealDoubleField
_COMPLEX = abc.ComplexField, abc.ComplexDoubleField
Conversion = Callable[[Scalar], Scalar]


def _has_coefficients(ring: Ring) -> bool:
    return rings.has_variables(ring) or isinstance(ring, CombinatorialFreeModule)


def has_floats(ring: Ring) -> bool:
    """Return whether the numbers beneath all variables are real or complex floats."""
    while _has_coefficients(ring):
        ring = ring.base_ring()
    return isinstance(ring, _REAL + _COMPLEX)


def exact_ring(ring: Ring) -> Ring:
    """Return the same ring over the rationals, or for complex floats the Gaussian rationals."""
    if not _has_coefficients(ring):
        return QQ if isinstance(ring, _REAL) else I.parent()
    if rings.is_fraction_field(ring):
        return ring.ring().change_ring(exact_ring(ring.base_ring())).fraction_field()
    base = exact_ring(ring.base_ring())
    if isinstance(ring, CombinatorialFreeModule):
        return ring.indices().algebra(base)
    if rings.is_polynomial_ring(ring) and ring.ngens() > 1:
        return rings.polynomial_ring(base, ring.variable_names(), wide=True)  # as over floats
    return ring.change_ring(base)


def _converted(x: Scalar, ring: Ring, convert: Conversion) -> Scalar:
    """Return x with each number converted, in a ring with the same layers as its own."""
    if not _has_coefficients(ring):
        return ring(convert(x))
    if rings.is_fraction_field(ring):
        top = _converted(x.numerator(), ring.ring(), convert)
        return ring(top) / _converted(x.denominator(), ring.ring(), convert)
    is_sum = isinstance(ring, CombinatorialFreeModule)
    terms = x.monomial_coefficients() if is_sum else x.dict()
    terms = {key: _converted(c, ring.base_ring(), convert) for key, c in terms.items()}
    return ring.sum_of_terms(terms.items()) if is_sum else ring(terms)


def _with_fractions(x: Scalar, fraction: Conversion) -> Scalar:
    def convert(number: Scalar) -> Scalar:
        if isinstance(number.parent(), _REAL):
            return fraction(number)
        return fraction(number.real()) + fraction(number.imag()) * I

    return _converted(x, exact_ring(x.parent()), convert) if has_floats(x.parent()) else x


def simplest(x: Scalar) -> Scalar:
    """Return x with the simplest fraction that rounds to each float, so that 10 * 0.1 stays 1."""
    return _with_fractions(x, QQ)


def binary(x: Scalar) -> Scalar:
    """Return x with the very value of each float. Many of these add up with small denominators."""
    return _with_fractions(x, lambda number: RealField(number.prec())(number).exact_rational())


def rounded(x: Scalar, ring: Ring) -> Scalar:
    """Return an element of ``exact_ring(ring)`` in the ring itself."""
    return _converted(exact_ring(ring)(x), ring, lambda number: number)


def _decimal(number: Scalar) -> Scalar:
    printed = Decimal(str(number))
    if not printed.is_finite():
        raise ValueError(f"{number} is not a finite number")
    value = QQ(printed.as_integer_ratio())
    digits = "".join(map(str, printed.as_tuple().digits)).strip("0")
    # A bit is 0.3 digits. Nobody types three quarters of the digits that a float can hold.
    if len(digits) > 0.75 * int(0.3 * number.prec()):
        warn(
            f"{number} looks rounded, but is read as exactly that decimal, so an equation that "
            "needs the true value will fail; write a fraction, or an algebraic number such as "
            "AA(sqrt(2))"
        )
    return value


def as_printed(x: Scalar) -> Scalar:
    """Return x with each float replaced by the decimal that it prints as."""
    if not isinstance(x, Expression):
        return _with_fractions(x, _decimal)
    if x.is_numeric():
        number = py_scalar_to_element(x.pyobject())
        return x.parent()(as_printed(number)) if has_floats(number.parent()) else x
    operands = x.operands()
    return x.operator()(*map(as_printed, operands)) if operands else x


def is_finite(x: Scalar) -> bool:
    """Return False for a float that is infinite or NaN, and True for all else."""
    return not isinstance(x.parent(), _REAL + _COMPLEX) or (x - x).is_zero()
