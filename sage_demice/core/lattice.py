"""A rectangular lattice with its boundary, and what the boundary rules out inside it.

A vertex is (left, top, right, bottom). In ``core``, rows and columns count from 0, from the top and
from the left. All pruning comes from the set of admissible vertices, never from a model's name.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

Spins = tuple[int, ...]
Vertex = tuple[int, int, int, int]

VERTEX_TYPES: dict[Vertex, str] = {
    (0, 0, 0, 0): "a1",
    (1, 1, 1, 1): "a2",
    (0, 1, 0, 1): "b1",
    (1, 0, 1, 0): "b2",
    (1, 0, 0, 1): "c1",
    (0, 1, 1, 0): "c2",
}


class Grid(NamedTuple):
    """The spins of a state: rows + 1 levels of vertical edges, and each row's horizontal edges."""

    vertical: tuple[Spins, ...]
    horizontal: tuple[Spins, ...]

    def row(self, i: int) -> Iterator[Vertex]:
        edges = self.horizontal[i]
        return zip(edges, self.vertical[i], edges[1:], self.vertical[i + 1])

    def vertex(self, i: int, x: int) -> Vertex:
        edges = self.horizontal[i]
        return edges[x], self.vertical[i][x], edges[x + 1], self.vertical[i + 1][x]

    def boundary(self) -> tuple[Spins, Spins, Spins, Spins]:
        """Top, right, bottom and left."""
        right = tuple(row[-1] for row in self.horizontal)
        left = tuple(row[0] for row in self.horizontal)
        return self.vertical[0], right, self.vertical[-1], left

    def uncolored(self) -> "Grid":
        return Grid(*(tuple(occupied(row) for row in edges) for edges in self))

    def rotated(self) -> "Grid":
        return Grid(*(tuple(row[::-1] for row in reversed(edges)) for edges in self))


def occupied(spins: Iterable[int]) -> Spins:
    return tuple(1 if spin else 0 for spin in spins)


def vertex_type(vertex: Vertex) -> str | None:
    left, top, right, bottom = occupied(vertex)
    return VERTEX_TYPES.get((left, top, right, bottom))


def conserves(vertices: Iterable[Vertex]) -> bool:
    """Whether the colors on the left and top always leave by the right and bottom."""
    return all((a, b) in ((c, d), (d, c)) for a, b, c, d in vertices)


def is_five_vertex(vertices: Collection[Vertex]) -> bool:
    types = set(map(vertex_type, vertices))
    return conserves(vertices) and types == {"a1", "a2", "b2", "c1", "c2"}


@dataclass(frozen=True)
class Lattice:
    top: Spins
    right: Spins
    bottom: Spins
    left: Spins
    vertices: tuple[Vertex, ...]

    @cached_property
    def conserving(self) -> bool:
        return conserves(self.vertices)

    @cached_property
    def banned(self) -> list[int] | None:
        """For each row, the bit mask of colors that cannot lie below it. None means no states."""
        if not self.conserving:
            return [0] * len(self.left)
        present = Counter(self.top)
        every = {spin for vertex in self.vertices for spin in vertex} - {0}
        masks = []
        for entering, leaving in zip(self.left, self.right):
            present[entering] += 1
            present[leaving] -= 1
            if leaving and present[leaving] < 0:
                return None
            masks.append(sum(1 << color for color in every if not present[color]))
        if any(present[color] != self.bottom.count(color) for color in every):
            return None
        return masks if self._top_is_viable() else None

    @cached_property
    def moves(self) -> dict[tuple[int, int], list[tuple[int, int]]]:
        """The (right, bottom) that may follow each (left, top)."""
        moves: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for left, top, right, bottom in self.vertices:
            crossing = left and top and left != top and right == left
            if not (crossing and self._meeting and not self._ends_crossed(left, top)):
                moves.setdefault((left, top), []).append((right, bottom))
        return moves

    # When paths of distinct colors run from the top to the right side under the rules of Figure 4
    # or of Remark 4.5, two paths cross at most once, the larger color from the left. A level of
    # vertical edges then extends to a state exactly when (1) every pair that has crossed is to end
    # crossed, and (2) no pair within a block of adjacent columns clashes. Such paths must meet, so
    # under the first rules they have to end crossed, and under the second must not have crossed.

    @cached_property
    def _meeting(self) -> str | None:
        """Which of those rules holds here, if any."""
        colors = sorted(self.right)
        if any(self.left) or any(self.bottom) or 0 in colors or len(set(colors)) < len(colors):
            return None
        if not self.conserving or sorted(filter(None, self.top)) != colors:
            return None
        pairs = [(a, b) for a in colors for b in colors if a < b]
        single = [v for c in colors for v in ((c, 0, c, 0), (c, 0, 0, c), (0, c, c, 0))]
        shared = {(0, 0, 0, 0), *single, *((a, b, a, b) for a, b in pairs)}
        spins = {0, *colors}
        met = {v for v in self.vertices if spins.issuperset(v) and not v[0] == v[1] != 0}
        if met == shared | {(b, a, a, b) for a, b in pairs}:
            return "atoms"
        if met == shared | {(a, b, b, a) for a, b in pairs}:
            return "characters"
        return None

    @cached_property
    def _exit_row(self) -> dict[int, int]:
        return {color: row for row, color in enumerate(self.right)}

    def _ends_crossed(self, a: int, b: int) -> bool:
        rows = self._exit_row
        return rows.get(min(a, b), 0) < rows.get(max(a, b), 0)

    @cached_property
    def clashes(self) -> dict[int, int]:
        """For each color, the bit mask of colors that cannot follow it within a block."""
        if self._meeting is None:
            return {}

        def clash(a: int, b: int) -> bool:
            return not self._ends_crossed(a, b) if self._meeting == "atoms" else a > b

        return {a: sum(1 << b for b in self.right if a != b and clash(a, b)) for a in self.right}

    def _top_is_viable(self) -> bool:
        if self._meeting is None:
            return True
        seen: list[int] = []
        mask = 0
        for color in self.top:
            if mask >> color & 1:
                return False
            mask = mask | self.clashes[color] if color else 0
            if color:
                if any(other > color and not self._ends_crossed(other, color) for other in seen):
                    return False
                seen.append(color)
        return True

    @cached_property
    def windows(self) -> list[tuple[list[int], list[int]]] | None:
        """For each row, bounds on the number of paths that leave its first x columns downwards.

        These counts form a height function, so the bottom boundary bounds them all the way up.
        """
        if not (self.conserving and self.vertices and any(self.bottom)):
            return None
        shadows = set(map(occupied, self.vertices))
        turns = [left - bottom for left, _, _, bottom in shadows]
        loads = [left + top for left, top, _, _ in shadows]
        low = high = np.array([0, *accumulate(occupied(self.bottom))])
        x, total = np.arange(len(low)), int(low[-1])
        windows = []
        for entering, leaving in zip(occupied(self.left[::-1]), occupied(self.right[::-1])):
            windows.append((low.tolist(), high.tolist()))
            total += leaving - entering
            below = low - entering, high - entering
            low, high = below[0].copy(), below[1] + 1
            for bound, old, tighter, pick in zip(
                (low, high), below, (np.maximum, np.minimum), (min, max)
            ):
                bound[:-1] = tighter(bound[:-1], old[1:] + pick(turns))
                bound[1:] = tighter(bound[1:], old[:-1] + pick(loads))
                bound[0], bound[-1] = tighter(bound[0], 0), tighter(bound[-1], total)
            # From one column to the next, the count grows by 0 or 1.
            low = np.maximum.accumulate((np.maximum.accumulate(low) - x)[::-1])[::-1] + x
            high = np.minimum.accumulate(np.minimum.accumulate(high[::-1])[::-1] - x) + x
        return windows[::-1]
