"""The words for a lattice: spins, vertices, sides, and the grid of a state.

A vertex is (left, top, right, bottom). In ``core``, rows and columns count from 0, from the top and
from the left.

EXAMPLES:

A path that comes from the top, turns, and leaves a row of two vertices on the right::

    sage: from sage_demice.core.lattice.grid import Grid
    sage: grid = Grid(vertical=((1, 0), (0, 0)), horizontal=((0, 1, 1),))
    sage: list(grid.row(0)), grid.boundary().right
    ([(0, 1, 1, 0), (1, 0, 1, 0)], (1,))
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

Spin: TypeAlias = Any  # any hashable label but None
Spins = tuple[Spin, ...]
Vertex = tuple[Spin, Spin, Spin, Spin]
Index = Mapping[tuple[Spin, Spin], Sequence[Vertex]]  # the vertices by their left and top
Placement = Sequence[int | tuple[int, ...]]  # the number of each row's table, or each vertex's

Axis = Literal["horizontal", "vertical"]
Side = Literal["top", "right", "bottom", "left"]
AXES: tuple[Axis, ...] = ("horizontal", "vertical")
SIDES: tuple[Side, ...] = ("top", "right", "bottom", "left")
AXIS_OF: dict[Side, Axis] = {
    "top": "vertical",
    "right": "horizontal",
    "bottom": "vertical",
    "left": "horizontal",
}
OPPOSITE: dict[Side, Side] = {"top": "bottom", "right": "left", "bottom": "top", "left": "right"}


def indexed(vertices: Iterable[Vertex]) -> dict[tuple[Spin, Spin], list[Vertex]]:
    index: dict[tuple[Spin, Spin], list[Vertex]] = {}
    for vertex in vertices:
        index.setdefault(vertex[:2], []).append(vertex)
    return index


def spins_along(axis: Axis, vertices: Iterable[Spins]) -> set[Spin]:
    """Return all that the vertices have on their two edges of one direction."""
    if axis == "horizontal":
        return {spin for left, _, right, _ in vertices for spin in (left, right)}
    return {spin for _, top, _, bottom in vertices for spin in (top, bottom)}


def table_at(placement: Placement, i: int, x: int) -> int:
    row = placement[i]
    return row if isinstance(row, int) else row[x]


def tables_in(row: int | tuple[int, ...], length: int) -> tuple[int, ...]:
    """Return a row of a placement with an entry for each vertex."""
    return (row,) * length if isinstance(row, int) else row


class OuterEdge(NamedTuple):
    side: Side
    place: int  # from 0, along the side from the top or from the left

    def position(self, height: int, width: int) -> tuple[int, int]:
        """Return the row and the column of its vertex."""
        if AXIS_OF[self.side] == "vertical":
            return 0 if self.side == "top" else height - 1, self.place
        return self.place, 0 if self.side == "left" else width - 1


class Shape(NamedTuple):
    """Where the vertices are, within a rectangle.

    If there are ``corners``, row i begins in the place ``corners[i]`` with a corner, which has only
    a top and a right edge. The edges that are then missing from the rectangle get the spin 0.
    """

    height: int
    width: int
    corners: Sequence[int] = ()

    @staticmethod
    def triangle(n: int) -> "Shape":
        return Shape(n, n, range(n))

    def first_vertex(self, i: int) -> int:
        """Return the place of the first vertex of a row, which is that of the first edge above."""
        if not self.corners:
            return 0
        return self.corners[i] if i < self.height else self.width

    def first_edge(self, i: int) -> int:
        """Return the place of a row's first horizontal edge, and of its first ordinary vertex."""
        return self.corners[i] + 1 if self.corners else 0

    def is_corner(self, i: int, x: int) -> bool:
        return bool(self.corners) and self.corners[i] == x

    def has(self, side: Side) -> bool:
        return not self.corners or side in ("top", "right")


class RowParameter(NamedTuple):
    """The parameter of a row: the variable z with this number, from 0, or its inverse."""

    number: int
    inverted: bool = False


def plain_rows(height: int) -> list[RowParameter]:
    """Return z1, z2, z3, and so on."""
    return [RowParameter(i) for i in range(height)]


class Boundary(NamedTuple):
    """The spins on the outer edges. In a system, None is an edge that is free or glued."""

    top: Spins
    right: Spins
    bottom: Spins
    left: Spins

    def side(self, side: Side) -> Spins:
        return self[SIDES.index(side)]

    def at(self, edge: OuterEdge) -> Spin:
        return self.side(edge.side)[edge.place]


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

    def boundary(self) -> Boundary:
        right = tuple(row[-1] for row in self.horizontal)
        left = tuple(row[0] for row in self.horizontal)
        return Boundary(self.vertical[0], right, self.vertical[-1], left)

    def mapped(self, vertical: Mapping[Spin, Spin], horizontal: Mapping[Spin, Spin]) -> "Grid":
        return Grid(
            tuple(tuple(map(vertical.__getitem__, level)) for level in self.vertical),
            tuple(tuple(map(horizontal.__getitem__, row)) for row in self.horizontal),
        )
