"""Symbolic expressions as rational functions, and what to tell a user if one is not."""

from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, parent

from . import rings
from .aliases import Scalar
from .rings import polynomial_ring


def _numbers_are_rational(expression: Scalar) -> bool:
    if expression.is_numeric():
        return parent(expression.pyobject()) in (ZZ, QQ, int)
    return all(map(_numbers_are_rational, expression.operands()))


def _functions_of_variables(expression: Scalar) -> set[str]:
    """Return the names of the functions, such as sinh, that are applied to a variable."""
    found = set().union(*map(_functions_of_variables, expression.operands()))
    if expression.operands() and expression.variables():
        found.add(str(expression.operator()))
    return found


def _irrational_constants(expression: Scalar) -> list[Scalar]:
    if expression.variables():
        return [c for operand in expression.operands() for c in _irrational_constants(operand)]
    return [] if expression.is_numeric() and _numbers_are_rational(expression) else [expression]


def _advice_on(constant: Scalar) -> str:
    if constant.is_numeric() and not constant.is_exact():
        return f"write a fraction for {constant}"
    try:
        field = "AA" if QQbar(constant) in AA else "QQbar"
    except (TypeError, ValueError, NotImplementedError):
        return f"use a variable for {constant}, and give it that value in the result"
    return (
        f"write {field}({constant}) for {constant}, and take the variables from a polynomial ring, "
        f"as by R.<z, t> = {field}[]; a number field will do as well"
    )


def _advice(expression: Scalar) -> str:
    functions = _functions_of_variables(expression)
    if functions & {"exp", "sinh", "cosh", "tanh", "coth", "sech", "csch"}:
        return (
            "substitute z = exp(u) and q = exp(eta), "
            "so that sinh(u + eta) becomes (q*z - 1/(q*z))/2"
        )
    if functions & {"sin", "cos", "tan", "cot", "sec", "csc"}:
        return (
            "substitute z = exp(I*u) and q = exp(I*eta), "
            "so that 2*I*sin(u + eta) becomes q*z - 1/(q*z)"
        )
    if constants := _irrational_constants(expression):
        return _advice_on(constants[0])
    return "for a root of a variable, take that root as the variable"


def algebraic(x: Scalar) -> Scalar:
    """Return a symbolic expression, or a polynomial in infinitely many variables, in an ordinary
    ring.
    """
    if not isinstance(x, Expression):
        return x.polynomial() if rings.is_infinite_ring(x.parent()) else x
    if x.is_numeric() and not _numbers_are_rational(x):
        return py_scalar_to_element(x.pyobject())
    names = tuple(sorted(map(str, x.variables())))
    try:
        if not _numbers_are_rational(x):
            raise TypeError
        if not names:
            return QQ(x)
        ring = polynomial_ring(QQ, names)
        top, bottom = (part.polynomial(ring=ring) for part in x.numerator_denominator())
    except (TypeError, ValueError, NotImplementedError):
        raise TypeError(
            "a symbolic expression must be a rational function with exact rational coefficients; "
            + _advice(x)
        ) from None
    return top / bottom.constant_coefficient() if bottom.is_constant() else top / bottom
