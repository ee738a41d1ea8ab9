r"""Six bases of polynomials and the expansion in a basis, by their definitions, on dictionaries.

A polynomial is a dictionary from exponents to coefficients. Each basis has a polynomial for every
composition `\mu`, which is `z^\mu` if `\mu` is weakly decreasing. If `\mu_i < \mu_{i+1}`, exchange
these two parts, and apply an operator to the polynomial of that composition.

On small work this is quicker than any arrays. Where the work is not small it raises
:class:`NotSmall`, and whether it does so depends on the arguments alone.

EXAMPLES:

The key polynomial of (0, 2) is `z_1^2 + z_1 z_2 + z_2^2`, and by Theorem 2.1 a sum of atoms::

    sage: from sage_demice.core.algebra.plain import ATOM, KEY, expansion, polynomial
    sage: f = polynomial(KEY, (0, 2)); sorted(f.items())
    [((0, 2), 1), ((1, 1), 1), ((2, 0), 1)]
    sage: expansion(f, lambda mu: polynomial(ATOM, mu))
    {(0, 2): 1, (2, 0): 1}
"""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from math import inf
from typing import NamedTuple

from .. import progress
from ..limits import check_terms
from .memory import Plain, memory
from .terms import Coefficient, Exponent

_MOST_VARIABLES = 12
_MOST_STEPS = 500  # of one operator, which take as long as setting up arrays


class NotSmall(Exception):
    """This is work for arrays."""


class Family(NamedTuple):
    """The operator takes f to D_i(g f), less f for atoms.

    The factor g is z_i, or 1 for Schubert polynomials. If ``deformed``, it is that times
    1 + beta z_(i+1), here at beta = 1. Beta comes back as one factor for each degree above the
    least.
    """

    atom: bool = False
    schubert: bool = False
    deformed: bool = False


KEY = Family()
ATOM = Family(atom=True)
SCHUBERT = Family(schubert=True)
LASCOUX = Family(deformed=True)
LASCOUX_ATOM = Family(atom=True, deformed=True)
GROTHENDIECK = Family(schubert=True, deformed=True)


def _apply(family: Family, f: Plain, i: int) -> dict[Exponent, Coefficient]:
    """Apply the operator of the places i and i + 1, which count from 0."""
    image = {exponent: -c for exponent, c in f.items()} if family.atom else {}
    of_x = 0 if family.schubert else 1
    factor = [(of_x, 0), (of_x, 1)] if family.deformed else [(of_x, 0)]  # the exponents of g
    steps = 0
    for exponent, c in f.items():
        before, after = exponent[:i], exponent[i + 2 :]
        for m, n in factor:
            # (x^a y^b - x^b y^a) / (x - y) is a geometric series.
            a, b = exponent[i] + m, exponent[i + 1] + n
            low, high, signed = (b, a, c) if a > b else (a, b, -c)
            steps += high - low
            if steps > _MOST_STEPS:
                raise NotSmall
            for k in range(low, high):
                term = before + (k, a + b - 1 - k) + after
                image[term] = image.get(term, 0) + signed
    return {exponent: c for exponent, c in image.items() if c}


def polynomial(family: Family, mu: Exponent) -> Plain:
    """Return the polynomial of mu, which for Schubert polynomials is a Lehmer code."""
    known = memory.get((family, mu))
    if known is not None:
        return known
    if len(mu) > _MOST_VARIABLES:
        raise NotSmall
    for i in reversed(range(len(mu) - 1)):
        if mu[i] < mu[i + 1]:
            # A divided difference alone lowers the degree by 1.
            larger = mu[i + 1] + 1 if family.schubert else mu[i + 1]
            earlier = polynomial(family, (*mu[:i], larger, mu[i], *mu[i + 2 :]))
            return memory.keep((family, mu), _apply(family, earlier, i))
    return {mu: 1}


def expansion(
    f: Plain,
    basis: Callable[[Exponent], Plain],
    budget: float = inf,
    height: Callable[[Exponent], int] = sum,
) -> dict[Exponent, Coefficient]:
    """Return the coefficients of f: take its first monomial, subtract, and repeat.

    Monomials are in the order of their ``height``, and then in lexicographic order. The polynomial
    ``basis(mu)`` must be z^mu plus later monomials. After ``budget`` terms the work is not small.
    """
    rest, found = dict(f), {}
    waiting = [(height(mu), mu) for mu in rest]
    heapify(waiting)
    with progress.task("expanding") as advance:
        while waiting:
            _, mu = heappop(waiting)
            if not (c := rest[mu]):
                continue
            found[mu], element = c, basis(mu)
            budget -= len(element)
            if budget < 0:
                raise NotSmall
            for exponent, d in element.items():
                if exponent in rest:
                    rest[exponent] = rest[exponent] - c * d
                else:
                    rest[exponent] = -c * d
                    heappush(waiting, (height(exponent), exponent))
            check_terms(len(rest), len(mu))
            advance(1)
    return found
