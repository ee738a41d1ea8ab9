"""Adding one row to a sum over a lattice, for any values that add and multiply.

A row is added one vertex at a time, so partial rows merge as early as they can. A partial row, or
profile, lists only its nonzero vertical edges and jumps over stretches that can only be empty.
Between two rows, a profile is called a level.

EXAMPLES:

Below the first row of domain walls, one of the three columns has lost its path::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.rows import START, RowSum
    sage: row = RowSum(ice_systems.domain_wall(3)._network.numbering.lattice, 0, {START: 1})
    sage: for _ in row.steps(batch=100r):
    ....:     pass
    sage: sorted([edge // 2 for edge in edges] for _, edges in row.levels())
    [[0, 1], [0, 2], [1, 2]]
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice
from math import inf
from typing import Any, TypeAlias

from .cells import Cell, Move
from .layout import Lattice

Value: TypeAlias = Any  # a count, a ring element, a set of histories, ...
Weigh = Callable[[Cell, Sequence[Move]], Sequence[Value | None]]  # None stands for 1
Edges = tuple[int, ...]  # column * spins + spin for each nonzero vertical edge
Level = tuple[int, Edges]  # the carry, which has only notes on glued edges, and the edges
Profile = tuple[int, Edges, Edges]  # the carry, the edges below, the edges still above
START: Level = (0, ())  # the level above the first row, and below the last


def turned_level(lattice: Lattice, level: Level) -> Level:
    """Return the same level in the turned lattice."""
    carry, edges = level
    base, last = lattice.spins, lattice.width - 1
    return carry, tuple([(last - edge // base) * base + edge % base for edge in reversed(edges)])


class Allowed:
    """Some levels, and how they begin.

    ``reach`` has, for the first edges of a level, the last column in which the next may come.
    """

    def __init__(self, lattice: Lattice, levels: Collection[Level]) -> None:
        self.levels = levels
        self.reach: dict[Edges, float] = {}
        for _, edges in levels:
            column = inf
            while self.reach.get(edges, -1) < column:
                self.reach[edges] = column
                if not edges:
                    break
                column, edges = edges[-1] // lattice.spins, edges[:-1]


class _Steps(dict[tuple[int, int], list[tuple[int, int, Value]]]):
    """A cell's moves, each as the change of the carry, the spin handed down, and the factor."""

    def __init__(self, cell: Cell, weigh: Weigh | None) -> None:
        self.cell, self.weigh = cell, weigh

    def __missing__(self, inputs: tuple[int, int]) -> list[tuple[int, int, Value]]:
        moves = self.cell[inputs]
        factors = self.weigh(self.cell, moves) if self.weigh else [None] * len(moves)
        self[inputs] = [(m.carry - inputs[0], m.below, f) for m, f in zip(moves, factors)]
        return self[inputs]


class RowSum:
    """A row that is being added below some levels, to arrive at ``allowed`` ones if given."""

    def __init__(
        self,
        lattice: Lattice,
        i: int,
        levels: dict[Level, Value],
        weigh: Weigh | None = None,
        allowed: Allowed | None = None,
    ) -> None:
        self.lattice, self.i, self._weigh, self._allowed = lattice, i, weigh, allowed
        self.column = 0
        # By the column of the next vertex.
        self._waiting: dict[int, dict[Profile, Value]] = defaultdict(dict)
        self._waiting[0] = {(carry, (), above): value for (carry, above), value in levels.items()}

    def held(self) -> int:
        return sum(map(len, self._waiting.values()))

    def values(self) -> Iterator[Value]:
        """Return the partial sums that lie beyond the current column."""
        ahead = (bucket for x, bucket in self._waiting.items() if x > self.column)
        return (value for bucket in ahead for value in bucket.values())

    def levels(self) -> dict[Level, Value]:
        """Return the levels below the row, once all the steps are done."""
        done = self._waiting[self.lattice.width].items()
        found = (((carry, below), value) for (carry, below, _), value in done)
        if self._allowed is None:
            return dict(found)
        return {level: value for level, value in found if level in self._allowed.levels}

    def steps(self, batch: int) -> Iterator[int]:
        """Do the work, and after each batch of profiles yield the number of steps that it took."""
        runs, waiting = self.lattice.runs(self.i), self._waiting
        tables = {id(cell): _Steps(cell, self._weigh) for cell, _ in runs}
        start = 0
        for k, (cell, end) in enumerate(runs):
            for x in filter(waiting.__contains__, range(start, end)):
                self.column = x
                # An empty profile may jump along the run of the next cell, if that lets it pass.
                ahead, limit = runs[k] if x + 1 < end else runs[min(k + 1, len(runs) - 1)]
                idle = tables[id(ahead)][0, 0] if limit > x + 2 else []
                passes = len(idle) == 1 and idle[0][:2] == (0, 0)
                jump = (limit, idle[0][2]) if passes else (x + 1, None)
                profiles = iter(waiting[x].items())
                while some := list(islice(profiles, batch)):
                    yield max(len(some), self._add_vertex(some, tables[id(cell)], *jump))
                del waiting[x]
            start = end

    def _add_vertex(
        self, profiles: list[tuple[Profile, Value]], steps: _Steps, limit: int, idle: Value | None
    ) -> int:
        """The result is the number of moves that were made."""
        lattice, x, waiting = self.lattice, self.column, self._waiting
        base, mask, spin_mask = lattice.spins, steps.cell.mask, lattice.spin_mask
        window, reach = lattice.window(self.i), self._allowed.reach if self._allowed else None
        offset, made = x * base, 0
        for (carry, below, above), value in profiles:
            top = 0
            if above and above[0] < offset + base:
                top, above = above[0] - offset, above[1:]
            for change, bottom, factor in steps[carry & mask, top]:
                edges = (*below, offset + bottom) if bottom else below
                if window and not window.least[x + 1] <= len(edges) <= window.most[x + 1]:
                    continue
                stop = x + 1
                if limit > stop and not (carry + change) & spin_mask:
                    stop = min(above[0] // base, limit) if above else limit
                if reach is not None and reach.get(edges, -1) < stop:
                    continue
                term = value if factor is None else value * factor
                if idle is not None and stop > x + 1:
                    term = term * idle ** (stop - x - 1)
                bucket, profile = waiting[stop], (carry + change, edges, above)
                bucket[profile] = bucket[profile] + term if profile in bucket else term
                made += 1
        return made
