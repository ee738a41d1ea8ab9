"""Internal: writing terms whose last rows are the powers of several parameters."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sage.misc.misc_c import prod

from ..bridge import formulas, rings
from ..bridge.aliases import Polynomial, Ring, Scalar, Unchecked
from ..bridge.polynomials import Home
from ..core import progress
from ..core.algebra.terms import Terms, objects


def inverse(unit: Scalar) -> Scalar:
    """Return the inverse, also of a polynomial such as 1 + 2t modulo 8, a unit that Sage cannot
    invert.
    """
    if not rings.is_polynomial_ring(ring := unit.parent()):
        return formulas.power(unit, -1)
    term = total = ring(inverse(unit.constant_coefficient()))
    nilpotent = ring.zero() if unit.is_constant() else 1 - term * unit
    while term := term * nilpotent:
        total += term
    return total


def _generator_name(x: Scalar, ring: Ring) -> str | None:
    """Return the name of x, if it is one of the ring's own variables."""
    names = ring.variable_names() if rings.has_variables(ring) and ring.is_exact() else ()
    return next(
        (name for name, generator in zip(names, ring.gens() if names else ()) if x == generator),
        None,
    )


def _multiplied_in(home: Home, terms: Terms, values: Sequence[Scalar]) -> Polynomial:
    """Return the polynomial whose last rows have the powers of the values."""
    ring, named = home.ring, terms.rows(slice(-len(values)))
    exponents = terms.exponents[-len(values) :].astype(np.int64)
    powers, which = np.unique(exponents, axis=1, return_inverse=True)
    order = which.ravel().argsort(kind="stable")
    parts = np.split(order, np.bincount(which.ravel()).cumsum()[:-1])
    with progress.task("substituting", len(parts)) as advance:

        def summand(exponent: list[int], part: np.ndarray) -> Polynomial:
            advance(1)
            factors = [value**k for value, k in zip(values, exponent) if k]
            return prod(factors, ring.one()) * home.write(named.select(part))

        return rings.balanced_sum(map(summand, powers.T.tolist(), parts), ring.zero())


def substituted(home: Home, terms: Terms, values: Sequence[Scalar]) -> Polynomial:
    """Return the polynomial whose last rows have the powers of some values in the home's ring."""
    size = len(terms.exponents) - len(values)
    names, rows, others = [*home.names[:size]], [*range(size)], {}
    for j, value in enumerate(values, size):
        # A value that is a variable of the ring stays an exponent. The others are multiplied in.
        name = _generator_name(value, home.ring)
        if name is None or name in names:
            others[j] = value
        else:
            names.append(name)
            rows.append(j)
    home, terms = replace(home, names=tuple(names)), terms.rows([*rows, *others])
    return _multiplied_in(home, terms, [*others.values()]) if others else home.write(terms)


def write(
    home: Home, terms: Terms, values: Sequence[Scalar], first: Sequence[str] = ()
) -> Polynomial:
    """Return the polynomial in the home, extended by the variables ``first`` and for the values.

    The rows are the home's variables, then the variables ``first``, then the values.
    """
    home, known = home.extended(formulas.parameter_ring_of_all(values), first)
    moved = [formulas.substitute(x, known, home.ring) for x in values]
    return home.rounded_once(substituted, terms, [*(known[name] for name in first), *moved])


def over(terms: Terms, narrow: Ring, scalars: Ring) -> Terms:
    """Return the terms with their coefficients moved from a ring to one that holds it."""
    if narrow is scalars or terms.coefficients.dtype != object:
        return terms
    quotients = rings.is_fraction_field(scalars) and scalars.ring() is narrow
    moved = [
        scalars(c) if quotients else formulas.move(narrow(c), scalars) for c in terms.coefficients
    ]
    return Terms(terms.exponents, objects(moved))


def is_exactly_zero(x: Scalar) -> bool:
    """Return whether x is 0, unlike a series or a p-adic number that is 0 as far as it is known."""
    return x.parent().is_exact() and not x


def beta(value: Unchecked) -> Scalar:
    if isinstance(value, bool):  # The second argument of the Schubert functions is double.
        raise TypeError(f"beta must lie in a ring, but is {value}; did you mean double={value}?")
    return formulas.parameter(value, "beta")
