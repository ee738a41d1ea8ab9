"""What an edge shows, and how the paths on four edges are joined at their vertex."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..core.lattice.grid import Grid, OuterEdge, Shape, Spin
from ..core.lattice.paths import PathContent, Paths, colors_of, is_colors
from .joints import SIDES, Pair
from .scene import Text

LEFT, TOP, RIGHT, BOTTOM = range(4)
Port = tuple[int, int]  # a side of a vertex, and the place of a path among those on that edge


class Edge(NamedTuple):
    """The paths side by side, and the label of a spin that is none, such as a charge."""

    paths: Paths
    tag: Text | None = None


EMPTY = Edge(())


def spread(edge: Edge) -> list[float]:
    """Return how far each path lies from the middle of its edge."""
    count = len(edge.paths)
    return [(k - (count - 1) / 2) * min(0.26, 0.78 / count) for k in range(count)]


class Look(NamedTuple):
    vertical: Mapping[Spin, Edge]
    horizontal: Mapping[Spin, Edge]

    def vertex(self, spins: Sequence[Spin]) -> tuple[Edge, ...]:
        return tuple(self[1 - k % 2][spin] for k, spin in enumerate(spins))

    def colors(self) -> int:
        return max(
            (abs(c) for side in self for edge in side.values() for c in edge.paths), default=1
        )


def look(reading: PathContent, barred: int = 0) -> Look:
    """Return what a spin shows.

    If ``barred`` is n, the colors n + 1, ..., 2n are n, ..., 1 with bars.
    """

    def edges(carried: Mapping[Spin, Paths]) -> dict[Spin, Edge]:
        charges = any(colors_of(spin) and not paths for spin, paths in carried.items())
        return {
            spin: Edge(tuple(c - 2 * barred - 1 if 0 < barred < c else c for c in paths))
            if paths or (is_colors(spin) and not charges)
            else Edge((), Text.of(spin))
            for spin, paths in carried.items()
        }

    return Look(edges(reading.vertical), edges(reading.horizontal))


@dataclass(frozen=True)
class Diagram:
    """A state with an :class:`Edge` for each spin. Parameters are named only if that is wanted."""

    grid: Grid
    leftward: Sequence[bool]
    glue: Sequence[Pair] = ()
    corners: Sequence[int] = ()  # as in a shape
    rows: Sequence[Text] = ()
    columns: Sequence[Text] = ()

    @property
    def size(self) -> tuple[int, int]:
        return len(self.grid.horizontal), len(self.grid.vertical[0])

    @cached_property
    def shape(self) -> Shape:
        return Shape(*self.size, self.corners)

    def outer_edges(self) -> dict[OuterEdge, Edge]:
        sides = zip(SIDES, self.grid.boundary())
        return {OuterEdge(side, k): edge for side, edges in sides for k, edge in enumerate(edges)}


def drawn_grid(grid: Grid, look: Look, shape: Shape) -> Grid:
    """Return an edge for each spin. One that the shape lacks is empty, whatever its spin."""
    if not shape.corners:
        return grid.mapped(*look)

    def padded(row: Sequence[Spin], start: int, edges: Mapping[Spin, Edge]) -> tuple[Edge, ...]:
        return (EMPTY,) * start + tuple(edges[spin] for spin in row[start:])

    levels, rows = enumerate(grid.vertical), enumerate(grid.horizontal)
    return Grid(
        tuple(padded(level, shape.first_vertex(i), look.vertical) for i, level in levels),
        tuple(padded(row, shape.first_edge(i), look.horizontal) for i, row in rows),
    )


@lru_cache(maxsize=4096)
def route(edges: tuple[Edge, ...], leftward: bool = False) -> dict[Port, Port] | None:
    """Return where each entering path leaves; None if the colors do not match up.

    Paths of one color touch rather than cross.
    """
    entry, exit_ = (RIGHT, LEFT) if leftward else (LEFT, RIGHT)
    free = {side: list(enumerate(edges[side].paths)) for side in (exit_, BOTTOM)}
    links: dict[Port, Port] = {}

    def join(start: int, end: int, from_last: bool) -> None:
        step = -1 if from_last else 1
        for slot, color in list(enumerate(edges[start].paths))[::step]:
            match = next((pair for pair in free[end][::step] if pair[1] == color), None)
            if match and (start, slot) not in links:
                free[end].remove(match)
                links[start, slot] = (end, match[0])

    join(entry, BOTTOM, leftward)
    join(TOP, exit_, not leftward)
    join(entry, exit_, False)
    join(TOP, BOTTOM, False)
    complete = len(links) == len(edges[entry].paths) + len(edges[TOP].paths)
    return links if complete and not any(free.values()) else None
