"""The choice between dictionaries and arrays, for the polynomials of a family and its expansion.

The plain definition goes first, and arrays take over where it finds that the work is not small.

EXAMPLES:

The square of the Lascoux polynomial `z_1 + z_2 + 5 z_1 z_2`, where beta is 5::

    sage: from sage_demice.core.algebra.families import expansion, polynomial
    sage: from sage_demice.core.algebra.plain import LASCOUX
    sage: sorted(polynomial(LASCOUX, (0, 1), beta=5).items())
    [((0, 1), 1), ((1, 0), 1), ((1, 1), 5)]
    sage: square = {(2, 0): 1, (1, 1): 2, (0, 2): 1, (2, 1): 10, (1, 2): 10, (2, 2): 25}
    sage: sorted(expansion(LASCOUX, square, r=2, beta=5).items())
    [((0, 2), 1), ((1, 1), 1), ((1, 2), 5)]
"""

from functools import cache

import numpy as np

from ..combinat import permutations
from ..limits import check_limit, check_terms, limits
from . import operators, plain, schubert
from .expansion import atoms_to_characters, distance_from, in_atoms
from .memory import Plain, memory
from .operators import Interval, Operator
from .plain import LASCOUX, LASCOUX_ATOM, Family, NotSmall
from .terms import Coefficient, Exponent, Terms, joined

_MOST_TERMS = 400  # of a polynomial that is expanded on dictionaries
_BUDGET = 10_000  # the terms that this may subtract
_LASCOUX_BUDGET = 200  # more for each term


def _operator(family: Family, i: int, beta: Coefficient) -> Operator:
    if family.deformed:
        return operators.lascoux(i, family.atom, Interval(factor=beta))
    return operators.demazure(operators.type_a_root(i), family.atom)


def polynomial_in_arrays(family: Family, mu: Exponent) -> Terms:
    """Return the polynomial of mu at beta = 1."""
    r = len(mu)
    if family.schubert:
        check_limit("rank", permutations.size_of_code(mu), "letters of a permutation")
        w = permutations.from_code(mu)
        return schubert.grothendieck(w, r, 0, family.deformed).rows(slice(r))
    lam, w = permutations.split_weight(mu)
    word = [_operator(family, i, 1) for i in permutations.reduced_word(w)]
    return operators.apply_word(Terms.monomial(lam), word)


def small_polynomial(family: Family, mu: Exponent) -> Plain:
    """Return the polynomial of mu at beta = 1, or raise ``NotSmall``."""
    f = plain.polynomial(family, mu)
    check_terms(len(f), len(mu))
    return f


def _with_beta(family: Family, mu: Exponent, f: Plain, beta: Coefficient) -> Plain:
    """Return the polynomial of mu, which at beta = 1 is f."""
    if not family.deformed or (type(beta) is int and beta == 1):
        return f
    degree = sum(mu)
    coefficient = cache(lambda c, power: c * beta**power if power else c)  # Few are distinct.
    return {exponent: coefficient(c, sum(exponent) - degree) for exponent, c in f.items()}


def polynomial(family: Family, mu: Exponent, beta: Coefficient = 0) -> Plain:
    """Return the polynomial of mu, of any size."""
    try:
        f = small_polynomial(family, mu)
    except NotSmall:
        key = family, mu, limits.terms, limits.rank  # What is refused must not depend on the cache.
        f = memory.get(key) or memory.keep(key, dict(polynomial_in_arrays(family, mu).items()))
    return _with_beta(family, mu, f, beta)


def expansion_in_arrays(family: Family, f: Terms, beta: Coefficient = 0) -> Terms:
    r = len(f.exponents)
    if family.schubert:
        points = [0] * (schubert.staircase(f) - 1)
        found, numbered = schubert.expansion(f, r, Interval(factor=beta), points)
        codes = {permutations.code(found[k], r): c for (k,), c in numbered.items()}
        return Terms.from_dict(codes, r)
    steps = [_operator(family._replace(atom=True), i, beta) for i in range(1, r)]
    atoms = in_atoms(f, steps, distance_from(int(f.exponents.max()) + 1 if f.size else 0))
    return atoms if family.atom else atoms_to_characters(atoms, [step.root for step in steps])


def _is_slow_in_arrays(family: Family, beta: Coefficient) -> bool:
    """Arrays reach Lascoux polynomials by way of their atoms, which may be thousands for a sum of a
    few. They also lose their speed if beta is no integer.
    """
    return family == LASCOUX or (family == LASCOUX_ATOM and type(beta) is not int)


def _by_subtraction(family: Family, f: Plain, beta: Coefficient) -> Plain:
    if _is_slow_in_arrays(family, beta):
        budget = _BUDGET + _LASCOUX_BUDGET * len(f)
        return plain.expansion(f, lambda mu: polynomial(family, mu, beta), budget)
    if len(f) > _MOST_TERMS:
        raise NotSmall
    return plain.expansion(
        f, lambda mu: _with_beta(family, mu, plain.polynomial(family, mu), beta), _BUDGET
    )


def expansion(family: Family, f: Plain, r: int, beta: Coefficient = 0) -> Plain:
    """Return the coefficients of f by their compositions."""
    try:
        return _by_subtraction(family, f, beta)
    except NotSmall:
        return dict(expansion_in_arrays(family, Terms.from_dict(f, r), beta).items())


def expansion_of_terms(family: Family, f: Terms, beta: Coefficient = 0) -> Terms:
    """Return the same for arrays, with the compositions as exponents."""
    if f.size > _MOST_TERMS and not _is_slow_in_arrays(family, beta):
        return expansion_in_arrays(family, f, beta)
    r = len(f.exponents)
    return Terms.from_dict(expansion(family, dict(f.items()), r, beta), r)


def expansion_with_beta(family: Family, f: Terms) -> Terms:
    """Return the same if beta is the last variable, of f and of the result.

    With the degree -1 for beta, the family is homogeneous. So each degree is expanded by itself at
    beta = 1, where coefficients can be machine integers.
    """
    degrees = f.exponents[:-1].sum(axis=0) - f.exponents[-1]
    parts = [f.select(slice(0))]
    for degree in np.unique(degrees):
        mu, c = expansion_of_terms(family, f.select(degrees == degree).rows(slice(-1)), 1)
        parts.append(Terms(np.vstack((mu, mu.sum(axis=0) - degree)), c))
    return joined(parts)
