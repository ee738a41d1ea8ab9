"""Internal: writing terms whose last rows are the powers of several parameters."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sage.misc.misc_c import prod

from ..bridge import formulas, rings, variables
from ..bridge.aliases import Polynomial, Ring, Scalar, Unchecked
from ..bridge.polynomials import Home
from ..core import progress
from ..core.terms import Terms


def inverse(unit: Scalar) -> Scalar:
    """Also of a polynomial such as 1 + 2t modulo 8, a unit that Sage cannot invert."""
    if not rings.is_polynomial_ring(ring := unit.parent()):
        return formulas.power(unit, -1)
    term = total = ring(inverse(unit.constant_coefficient()))
    nilpotent = ring.zero() if unit.is_constant() else 1 - term * unit
    while term := term * nilpotent:
        total += term
    return total


def generator_name(x: Scalar, ring: Ring) -> str | None:
    """If x, which lies in the ring, is one of its own variables."""
    names = ring.variable_names() if rings.has_variables(ring) else ()
    return next((name for name, generator in zip(names, ring.gens()) if x == generator), None)


def extended(
    home: Home, needed: formulas.ParameterRing, first: Sequence[str] = ()
) -> tuple[Home, dict[str, Scalar]]:
    """The home in a ring that has the variables ``first`` and what is needed; and its variables."""
    ring, known = formulas.enlarged(home.ring, needed, first)
    if ring is not home.ring:
        variables.remember_extension(home.given_ring or home.ring, ring, home.variables())
    return replace(home, ring=ring), known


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


def write(
    home: Home, terms: Terms, values: Sequence[Scalar], first: Sequence[str] = ()
) -> Polynomial:
    """In the home, extended by the variables ``first`` and by what the values need.

    The rows are the home's variables, then the variables ``first``, then the values.
    """
    size = home.space.size
    home, known = extended(home, formulas.parameter_ring_of_all(values), first)
    ring = home.ring
    values = [
        *(known[name] for name in first),
        *(formulas.substitute(x, known, ring) for x in values),
    ]
    # A value that is a variable of the ring stays an exponent. The others are multiplied in.
    rows, others = {name: j for j, name in enumerate(home.variables())}, {}
    for j, value in enumerate(values, size):
        name = generator_name(value, ring) if ring.is_exact() else None
        if name is None or name in rows:
            others[j] = value
        else:
            rows[name] = j
    home = replace(home, names=tuple(rows))
    if not others:
        return home.write(terms.rows([*rows.values()]))
    return home.rounded_once(
        _multiplied_in, terms.rows([*rows.values(), *others]), [*others.values()]
    )


def is_exactly_zero(x: Scalar) -> bool:
    """Unlike a series or a p-adic number that is 0 as far as it is known."""
    return x.parent().is_exact() and not x


def beta(value: Unchecked) -> Scalar:
    if isinstance(value, bool):  # The second argument of the Schubert functions is double.
        raise TypeError(f"beta must lie in a ring, but is {value}; did you mean double={value}?")
    return formulas.parameter(value, "beta")
