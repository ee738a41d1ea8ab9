"""Linear equations with unknown constants, and where they have an invertible solution.

The coefficients are polynomials in the constants and in further variables, which stay general. The
constants range over the zeros of a prime ideal, at first the ideal 0.

1. Solve the equations modulo the ideal, and note each pivot that was assumed to be nonzero. Put off
   an equation that would only rule out one vector of the basis.
2. If a general solution is an invertible matrix, the ideal is a component.
3. Otherwise an invertible solution needs more than those. So either a pivot vanishes, or all the
   equations that rule out some vector do. Each of these cases gives a larger ideal, whose minimal
   primes are visited in the same way. A case that is done is excluded from the later ones.

Outside all cases, the solutions are those of step 1, and are singular. So no component is missed.
"""

from collections.abc import Iterable, Sequence
from itertools import count
from math import prod
from typing import NamedTuple

from ..core import progress
from . import formulas, ideals, kernel, rings
from .aliases import Ideal, Polynomial, Ring
from .kernel import Vector

Place = tuple[int, int]  # of an unknown in the matrix
Case = frozenset[Polynomial]  # polynomials in the constants that all vanish


class _Modulo(kernel.Basis):
    """A basis of solutions modulo a prime ideal, which is given by a Gröbner basis."""

    def __init__(self, unknowns: int, ring: Ring, prime: Ideal) -> None:
        super().__init__(range(unknowns), ring.one())
        self._relations = [f for f in ideals.from_basis(ring, prime.gens()).gens() if f]

    def reduced(self, x: Polynomial) -> Polynomial:
        return x.reduce(self._relations) if self._relations else x


class _Solved(NamedTuple):
    """The result of step 1. A vector is a solution where its ``conditions`` vanish."""

    vectors: Sequence[Vector]
    conditions: Sequence[Case]
    assumed: frozenset[Case]


class Locus:
    """The ``equations`` are linear in the entries of a square matrix, which has the ``size``."""

    def __init__(
        self,
        equations: Sequence[Vector],
        places: Sequence[Place],
        size: int,
        ring: Ring,
        constants: Ring,
        advance: progress.Advance,
    ) -> None:
        self._equations = sorted(equations, key=len)
        self._places, self._size, self._ring = places, size, ring
        self._constants, self._advance = constants, advance
        self._factored: dict[Polynomial, dict[Polynomial, Case]] = {}
        self._components: list[Ideal] = []

    def _doubtful(self, f: Polynomial, excluded: frozenset[Case]) -> dict[Polynomial, Case]:
        """Return the factors of f that might vanish, each with the case in which it does."""
        if f not in self._factored:
            factors = [] if f.is_constant() else [g for g, _ in f.factor()]
            self._factored[f] = {g: ideals.conditions(g, self._constants) for g in factors}
        cases = self._factored[f].items()
        one = self._constants.one()
        return {g: case for g, case in cases if one not in case and case not in excluded}

    def _solve(self, prime: Ideal, excluded: frozenset[Case]) -> _Solved:
        basis = _Modulo(len(self._places), self._ring, prime)
        assumed, pending = excluded, self._equations
        while True:
            # Take each equation that needs no new assumption, and put off the others.
            dimension, postponed = len(basis.vectors), []
            self._advance(len(pending))
            for equation in pending:
                if values := basis.values(equation):
                    pivot = min(values, key=lambda k: _length(values[k]))
                    if self._doubtful(values[pivot], assumed):
                        postponed.append((equation, values, pivot))
                    else:
                        basis.eliminate(values, pivot)
            pending = [equation for equation, _, _ in postponed]
            if len(basis.vectors) < dimension:
                continue
            choices = [(values, pivot) for _, values, pivot in postponed if len(values) > 1]
            if not choices:
                break
            values, pivot = min(choices, key=lambda choice: _length(choice[0][choice[1]]))
            assumed = assumed.union(self._doubtful(values[pivot], assumed).values())
            basis.eliminate(values, pivot)

        conditions: dict[int, Case] = dict.fromkeys(basis.vectors, frozenset())
        for _, values, k in postponed:
            doubtful = prod(self._doubtful(values[k], assumed))
            conditions[k] |= ideals.conditions(doubtful, self._constants)
        return _Solved([*basis.vectors.values()], [*conditions.values()], assumed)

    def _is_invertible(
        self, solutions: Sequence[Vector], factors: Iterable[Polynomial], ring: Ring, prime: Ideal
    ) -> bool:
        """Return whether the combination of the solutions with these factors is invertible."""
        rows: dict[int, Vector] = {}
        for vector, factor in zip(solutions, factors):
            for j, x in vector.items():
                row, column = self._places[j]
                entries = rows.setdefault(row, {})
                entries[column] = entries.get(column, 0) + factor * formulas.move(x, ring)
        null_space = _Modulo(self._size, ring, prime)
        return not null_space.impose([*rows.values()], self._advance).vectors

    def _has_invertible(self, solved: _Solved, prime: Ideal) -> bool:
        """One combination nearly always tells. To be sure that all are singular takes variables."""
        pairs = zip(solved.vectors, solved.conditions)
        solutions = [vector for vector, case in pairs if ideals.contains(prime, case)]
        if self._is_invertible(solutions, (k**3 for k in count(1)), self._ring, prime):
            return True
        if len(solutions) < 2:
            return False
        names = (*rings.z_names(len(solutions)), *self._ring.variable_names())
        ring = rings.polynomial_ring(self._ring.base_ring(), names)
        return self._is_invertible(solutions, ring.gens(), ring, prime)

    def _primes(self, prime: Ideal, case: Case, excluded: frozenset[Case]) -> list[Ideal]:
        """Return the components of a case that lie in no excluded one."""
        primes = ideals.minimal_primes(self._constants.ideal([*prime.gens(), *sorted(case)]))
        return [p for p in primes if not any(ideals.contains(p, other) for other in excluded)]

    def _visit(self, prime: Ideal, excluded: frozenset[Case], solved: _Solved | None) -> None:
        if any(ideals.contains(prime, known.gens()) for known in self._components):
            return
        solved = solved or self._solve(prime, excluded)
        if self._has_invertible(solved, prime):
            self._components.append(prime)
            return
        for case in _in_order(solved.assumed - excluded):
            for larger in self._primes(prime, case, excluded):
                self._visit(larger, excluded, None)
            excluded |= {case}
        # From here on no pivot vanishes, so step 1 need not be done again.
        for case in _in_order(c for c in solved.conditions if not ideals.contains(prime, c)):
            for larger in self._primes(prime, case, excluded):
                self._visit(larger, excluded, solved)
            excluded |= {case}

    def components(self, nonzero: Iterable[Polynomial]) -> list[Ideal]:
        """Return the prime ideals of the components, the largest component first.

        Only those values of the constants count at which nothing in ``nonzero`` vanishes.
        """
        cases = (case for f in nonzero for case in self._doubtful(f, frozenset()).values())
        self._visit(self._constants.ideal(0), frozenset(cases), None)
        found = self._components
        largest = [p for p in found if sum(ideals.contains(p, q.gens()) for q in found) == 1]
        return ideals.largest_first(largest)


def _length(f: Polynomial) -> tuple[int, int]:
    return f.number_of_terms(), f.degree()


def _in_order(cases: Iterable[Case]) -> list[Case]:
    return sorted(cases, key=lambda case: (len(case), sorted(case)))
