"""Nonsymmetric Macdonald polynomials times a product of hooks, by a recursion without division.

Write alpha = (0^k, m, gamma) with m > 0, and let J be the polynomial of (0^k, gamma, m - 1). With
g_0 = q^(m-1) z_1 J(z_2, ..., z_r, z_1 / q) and g_j = L_j g_(j-1), the polynomial of alpha is
h g_k + (1 - t)(g_0 + ... + g_(k-1)), for the hook h of the cell (k + 1, 1).
The rows of the terms are z_1, ..., z_r, q, t.

EXAMPLES:

`E_{(0, 1)}` is `(1 - t) z_1 + (1 - q t) z_2` over the hook `1 - q t`::

    sage: from sage_demice.core.algebra.macdonald import macdonald
    sage: terms, hooks = macdonald([0, 1], basement=(1, 2), integral=False)
    sage: sorted(terms.items()), hooks
    ([((0, 1, 0, 0), 1), ((0, 1, 1, 1), -1), ((1, 0, 0, 0), 1), ((1, 0, 0, 1), -1)],
     [Hook(leg=1, arm=1)])

REFERENCES:

- J. Haglund, M. Haiman and N. Loehr, *A combinatorial formula for nonsymmetric Macdonald
  polynomials*, Amer. J. Math. 130 (2008), for the conventions and the recursions of Knop and Sahi.
"""

from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from .. import progress
from ..combinat.permutations import OneLine, reduced_word
from ..limits import check_limit, check_terms
from .operators import Operator, apply_word, hecke, type_a_root
from .terms import Monomial, Packed, Terms, shifted, times, total


class Hook(NamedTuple):
    """The binomial 1 - q^leg t^arm."""

    leg: int
    arm: int


class _Step(NamedTuple):
    zeros: int
    hook: Hook  # its leg is the first nonzero part


def _steps(alpha: Sequence[int]) -> list[_Step]:
    """Return a step for each cell, in the order in which the cells are added."""
    check_limit("elements", sum(alpha) * len(alpha), "cells times variables")
    parts, steps = list(alpha), []
    while any(parts):
        k = next(k for k, part in enumerate(parts) if part)
        m = parts.pop(k)
        steps.append(_Step(k, Hook(m, 1 + sum(part < m for part in parts[k:]))))
        parts.append(m - 1)
    return steps[::-1]


def expected_terms(parts: Sequence[int], hooks: Sequence[Hook]) -> int:
    """Return a low estimate for the size of a numerator over these hooks.

    The largest part can hand any of its cells above a level x, but one, to the parts up to x. Each
    such monomial has a coefficient about as large as the product of the hooks. That fills a good
    share of a box, with a side for the number of hooks and a side for the sum of their legs.
    """
    largest, monomials = max(parts), 1
    for x in set(parts) - {largest}:
        takers = sum(part <= x for part in parts)
        monomials = max(monomials, comb(largest - x - 1 + takers, takers))
    return monomials * (len(hooks) * sum(hook.leg for hook in hooks) // 2)


def _lusztig(i: int, r: int) -> Operator:
    return hecke(type_a_root(i), r + 1, whittaker=False, plus_one=False)


def _times_hook(terms: Terms, hook: Hook) -> Terms:
    q = len(terms.exponents) - 2
    return times(terms, [Monomial(), Monomial(((q, hook.leg), (q + 1, hook.arm)), negative=True)])


def _rotated(terms: Terms, m: int) -> Terms:
    """Return q^(m-1) z_1 f(z_2, ..., z_r, z_1 / q)."""
    r = len(terms.exponents) - 2
    terms = terms.rows([r - 1, *range(r - 1), r, r + 1])
    terms.exponents[r] += m - 1 - terms.exponents[0]
    terms.exponents[0] += 1
    return terms


def _with_cell(terms: Terms, step: _Step) -> Terms:
    """Add one cell.

    Without zeros in front, the hook would only be a common factor, and is left out.
    """
    r = len(terms.exponents) - 2
    terms = _rotated(terms, step.hook.leg)
    if not step.zeros:
        return terms
    earlier = terms.select(slice(0))
    for j in range(1, step.zeros + 1):
        earlier = total([earlier, terms])
        terms = apply_word(terms, [_lusztig(j, r)])
    times_t = shifted(earlier, Monomial(((r + 1, 1),), negative=True))
    return total([_times_hook(terms, step.hook), earlier, times_t])


def _on_basement(terms: Terms, alpha: Sequence[int], basement: OneLine) -> Terms:
    r = len(alpha)
    terms = apply_word(terms, [_lusztig(i, r) for i in reduced_word(basement)])
    pairs = combinations(zip(alpha, basement), 2)
    twists = sum(a <= b and u > v for (a, u), (b, v) in pairs)
    return shifted(terms, Monomial(((r + 1, -twists),)))


def macdonald(alpha: Sequence[int], basement: OneLine, integral: bool) -> tuple[Terms, list[Hook]]:
    """Return a numerator and the factors of its denominator, which the integral form has none of.

    Only the integral form needs the parts to be nonnegative.
    """
    least = 0 if integral else min(alpha)
    parts = [part - least for part in alpha]
    steps = _steps(parts)
    hooks = [step.hook for step in steps if step.zeros or integral]
    check_terms(expected_terms(parts, hooks), len(alpha) + 2, "or more terms in z, q and t")
    terms = Terms.monomial((0,) * (len(alpha) + 2))
    with progress.task("Macdonald polynomial", len(steps)) as advance:
        for step in steps:
            terms = _with_cell(terms, step)
            advance(1)
        terms = _on_basement(terms, alpha, basement)
        if integral:
            for hook in (step.hook for step in steps if not step.zeros):
                terms = _times_hook(terms, hook)
                advance(0)
            return terms, []
    determinant = Terms.monomial((least,) * len(alpha) + (0, 0))
    terms = Terms(terms.exponents + determinant.exponents, terms.coefficients)
    return terms, hooks


def by_numerator(terms: Terms) -> list[tuple[Terms, np.ndarray]]:
    """Return each distinct polynomial in q and t, with the monomials whose coefficient it is."""
    r = len(terms.exponents) - 2
    terms = terms.rows([r, r + 1, *range(r)])
    terms = terms.select(Packed.of(terms).keys.argsort())
    monomials, numerators = terms.exponents[2:], terms.rows(slice(2))
    changes = np.flatnonzero((monomials[:, 1:] != monomials[:, :-1]).any(axis=0)) + 1
    bounds = [0, *changes.tolist(), terms.size]
    found: dict[tuple[int, ...], tuple[Terms, list[int]]] = {}
    for start, end in zip(bounds, bounds[1:]):
        numerator = numerators.select(slice(start, end))
        key = (*numerator.exponents.ravel().tolist(), *numerator.coefficients.tolist())
        found.setdefault(key, (numerator, []))[1].append(start)
    return [(numerator, monomials[:, starts]) for numerator, starts in found.values()]
