"""What a lattice can ask of its rules: the spins that can arrive at each vertex.

EXAMPLES:

If all paths go straight on, a row asks only about the spins that enter it::

    sage: from sage_demice.core.lattice.reach import explore
    sage: straight = lambda table, left, top: [(left, top, left, top)]
    sage: list(explore([(0,), (2,)], [1], [(1,)], [(0, 0)], straight))
    [(0, 1, 0), (0, 1, 2)]
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import product

from .. import progress
from ..limits import check_weights
from .grid import Placement, Spin, Spins, Vertex
from .paths import Paths, colors_of, copies_of

Answer = Callable[[int, Spin, Spin], Sequence[Vertex]]  # of a table, for a left and a top


class _Supply:
    """The paths that can be in the lattice, for as long as all vertices so far conserve them."""

    def __init__(self, paths_of: Callable[[Spin], Paths]) -> None:
        self._read, self.valid = paths_of, True
        self._carried: dict[Spin, Paths] = {}
        self.paths: Counter[int] = Counter()

    def paths_of(self, spin: Spin) -> Paths:
        """Return the same for all spins that are equal, whatever their types."""
        if spin not in self._carried:
            self._carried[spin] = self._read(spin)
        return self._carried[spin]

    def enter(self, options: Spins) -> None:
        most: Counter[int] = Counter()
        for spin in options:
            most |= Counter(self.paths_of(spin))
        self.paths.update(most)

    def allows(self, left: Spin, top: Spin) -> bool:
        if not self.valid:
            return True
        paths = self.paths_of(left) + self.paths_of(top)
        return all(paths.count(color) <= self.paths[color] for color in paths)

    def see(self, vertices: Sequence[Vertex]) -> None:
        f = self.paths_of
        self.valid = self.valid and all(
            sorted(f(a) + f(b)) == sorted(f(c) + f(d)) for a, b, c, d in vertices
        )


def explore(
    top: Sequence[Spins],
    right: Sequence[Spin | None],
    left: Sequence[Spins],
    placement: Placement,
    answer: Answer,
) -> dict[tuple[int, Spin, Spin], Sequence[Vertex]]:
    """Ask each table once for each left and top that can meet in it.

    Each edge is given the set of its possible spins, so a pair may be asked for that no one state
    has, but none with more paths than have entered and not left. A saved system has only the
    answers to these questions, so no later version may ask more.
    """
    supplies = [_Supply(colors_of), _Supply(copies_of)]
    asked: dict[tuple[int, Spin, Spin], Sequence[Vertex]] = {}
    allowed: dict[tuple[Spin, Spin], bool] = {}
    size = 0

    def step(table: int, lefts: Spins, tops: Spins) -> tuple[Spins, Spins]:
        nonlocal size
        rights: dict[Spin, None] = {}
        bottoms: dict[Spin, None] = {}
        for pair in product(lefts, tops):
            if pair not in allowed:
                allowed[pair] = all(supply.allows(*pair) for supply in supplies)
            if not allowed[pair]:
                continue
            if (table, *pair) not in asked:
                found = asked[(table, *pair)] = answer(table, *pair)
                size += len(found) + 1
                check_weights(size, "weights of a rule")
                for supply in (supply for supply in supplies if supply.valid):
                    supply.see(found)
                    if not supply.valid:
                        allowed.clear()
            for _, _, a, b in asked[(table, *pair)]:
                rights[a] = bottoms[b] = None
        return tuple(rights), tuple(bottoms)

    for options, supply in product(top, supplies):
        supply.enter(options)
    verticals = list(top)
    with progress.task("asking the rule", len(left)) as advance:
        for entering, leaving, tables in zip(left, right, placement):
            for supply in supplies:
                supply.enter(entering)
            steps: dict[tuple[object, ...], tuple[Spins, Spins]] = {}
            # More paths have entered, so what was allowed still is.
            for pair in [pair for pair, is_allowed in allowed.items() if not is_allowed]:
                del allowed[pair]
            across = entering
            for x, tops in enumerate(verticals):
                table = tables if isinstance(tables, int) else tables[x]
                # A step that a supply has pruned holds only while that supply is valid.
                key = (table, across, tops, supplies[0].valid, supplies[1].valid)
                across, verticals[x] = steps[key] = steps.get(key) or step(table, across, tops)
            for supply in supplies:
                if gone := supply.paths_of(leaving):
                    supply.paths.subtract(gone)
                    allowed.clear()
            advance(1)
    return asked
