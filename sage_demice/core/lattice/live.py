"""The live levels of a lattice: those that some state has. They are found without weights.

Two fronts meet, and agree on the live levels between them. From there each is walked back, through
the levels that the other one had reached. Without this, a sum over pipe dreams would carry large
polynomials along rows that lead nowhere.

EXAMPLES:

Below row `i` of domain walls, the paths are in any `4 - i` of the columns::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.live import LiveSearch
    sage: search = LiveSearch(ice_systems.domain_wall(4)._network.numbering.lattice)
    sage: for _ in search.steps:
    ....:     pass
    sage: [len(levels) for levels in search.below]
    [4, 6, 4, 1]
"""

from collections.abc import Generator, Iterator, Sequence
from math import inf

from ..limits import check_limit
from .layout import Lattice
from .meeting import SparseFront, approach
from .rows import Allowed, Level, RowSum, turned_level

_BATCH = 2000


def _turned(lattice: Lattice, levels: Sequence[set[Level]]) -> list[set[Level]]:
    return [{turned_level(lattice, level) for level in some} for some in reversed(levels)]


class LiveSearch:
    """When ``steps`` is exhausted, ``below`` has the live levels below each row.

    The ``margin`` is that of :func:`approach`.
    """

    def __init__(self, lattice: Lattice, margin: float = inf) -> None:
        self.lattice, self.work, self._margin = lattice, 0, margin
        self.below: list[set[Level]] = []
        self.steps = self._search()

    def _walk(
        self, lattice: Lattice, live: set[Level], reached: Sequence[set[Level]]
    ) -> Generator[None, None, list[set[Level]]]:
        """Walk down to the last row, through levels from which the bottom can be reached."""
        found = [live]
        for i, levels in enumerate(reached, lattice.height - len(reached)):
            row = RowSum(lattice, i, dict.fromkeys(found[-1], 1), None, Allowed(lattice, levels))
            next_check = self.work + _BATCH
            for done in row.steps(_BATCH):
                self.work += done
                if self.work >= next_check:
                    check_limit("profiles", row.held(), "partial rows")
                    next_check = self.work + _BATCH
                    yield
            found.append(set(row.levels()))
        return found

    def _search(self) -> Iterator[None]:
        lattice = self.lattice
        down, up = (SparseFront(lattice, turned, keeps=True) for turned in (False, True))
        for work in approach(down, up, self._margin):
            self.work = work
            yield
        # Each as the pass from the other end will see and meet them.
        upper, lower = (_turned(lattice, [*map(set, front.levels)]) for front in (down, up))
        middle = lower[0].intersection(down.levels[-1])
        del down, up
        lower = yield from self._walk(lattice, middle, lower[1:])
        (middle,) = _turned(lattice, [middle])
        upper = yield from self._walk(lattice.turned, middle, upper[1:])
        self.below = (_turned(lattice, upper[1:]) + lower)[1:]
