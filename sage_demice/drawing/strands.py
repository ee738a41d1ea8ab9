"""What lies on the edges of a lattice: paths with rounded turns, arrows and spins."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

from .edges import BOTTOM, LEFT, RIGHT, TOP, Diagram, Port, route, spread
from .frames import Frame
from .scene import GRAY, QUARTER_CIRCLE, Point, Polygon, Scene, Stroke
from .styles import Style, pen

_OUTWARD = ((-1, 0), (0, 1), (1, 0), (0, -1))  # from a vertex, on each of its sides
Segments = Iterator[tuple[Point, ...]]


@dataclass(frozen=True)
class Strands:
    """A diagram in a frame. A closed loop is drawn in pieces, between its glued edges."""

    diagram: Diagram
    frame: Frame

    def _links(self, i: int, x: int) -> dict[Port, Port] | None:
        """Return how the paths are joined, or None where the paths end at the vertex, as they do at
        the corners of a triangle.
        """
        if self.diagram.shape.is_corner(i, x):
            return None
        return route(self.diagram.grid.vertex(i, x), self.diagram.leftward[i])

    def _port(self, i: int, x: int, side: int, slot: int, reach: float = 0.5) -> Point:
        """Return where a path crosses an edge of a vertex, ``reach`` from its center."""
        aside = spread(self.diagram.grid.vertex(i, x)[side])[slot] * min(
            self.frame.dx, self.frame.dy, 1
        )
        if side in (LEFT, RIGHT):
            px, py = self.frame.at(i, x + (side - 1) * reach)
            return px, py - aside
        px, py = self.frame.at(i + (side - 2) * reach, x)
        return px + aside, py

    def _sources(self) -> Iterator[tuple[int, int, int, int]]:
        """Return the row, column, side and slot where a path enters the lattice or leaves a dead
        end.
        """
        top, right, _, left = self.diagram.grid.boundary()
        leftward, last = self.diagram.leftward, self.frame.width - 1
        starts = [(0, x, TOP, edge) for x, edge in enumerate(top)]
        starts += [
            (i, last, RIGHT, right[i]) if leftward[i] else (i, 0, LEFT, left[i])
            for i in range(self.frame.rows)
        ]
        for i in range(self.frame.rows):
            row = list(self.diagram.grid.row(i))
            broken = {vertex for vertex in set(row) if route(vertex, leftward[i]) is None}
            ends = {x for x, vertex in enumerate(row if broken else ()) if vertex in broken}
            for x in sorted(ends.union(self.diagram.corners[i : i + 1])):
                vertex, sides = row[x], (LEFT if leftward[i] else RIGHT, BOTTOM)
                starts += [(i, x, ~side, vertex[side]) for side in sides]
        return ((i, x, side, k) for i, x, side, edge in starts for k in range(len(edge.paths)))

    def _through(self, i: int, x: int, start: tuple[int, int], end: tuple[int, int]) -> Segments:
        (x1, y1), (x2, y2) = self._port(i, x, *start, 0), self._port(i, x, *end, 0)
        radius = 0.32 * min(self.frame.dx, self.frame.dy, 1)
        (ax, ay), (bx, by) = _OUTWARD[start[0]], _OUTWARD[end[0]]
        if (ax, ay) == (-bx, -by):
            if (x1, y1) != (x2, y2):
                yield ((x1 + ax * radius, y1 + ay * radius),)
                yield (x1, y1), (x2, y2), (x2 + bx * radius, y2 + by * radius)
            return
        cx, cy = (x2, y1) if ax else (x1, y2)
        radius -= 0.4 * max(abs(cx - self.frame.at(i, x)[0]), abs(cy - self.frame.at(i, x)[1]))
        handle = radius * (1 - QUARTER_CIRCLE)
        yield ((cx + ax * radius, cy + ay * radius),)
        yield (
            (cx + ax * handle, cy + ay * handle),
            (cx + bx * handle, cy + by * handle),
            (cx + bx * radius, cy + by * radius),
        )

    def _trace(self, i: int, x: int, side: int, slot: int) -> Segments:
        """A negative side, ~side, is one by which the path leaves the vertex."""
        while True:
            if side < 0:
                side = ~side
            elif links := self._links(i, x):
                yield from self._through(i, x, (side, slot), links[side, slot])
                side, slot = links[side, slot]
            else:
                yield (self._port(i, x, side, slot, 0),)
                return
            row, column = i - _OUTWARD[side][1], x + _OUTWARD[side][0]
            if not (row < self.frame.rows and 0 <= column < self.frame.width):
                yield (self._port(i, x, side, slot),)
                return
            i, x, side = row, column, (side + 2) % 4

    def paths(self, style: Style) -> Scene:
        scene: Scene = []
        for i, x, side, slot in self._sources():
            own = max(side, ~side)
            start = self._port(i, x, own, slot, 0.5 * (side >= 0))
            color = style.color(self.diagram.grid.vertex(i, x)[own].paths[slot])
            segments = tuple(self._trace(i, x, side, slot))
            scene.append(Stroke(start, segments, color, pen(self.frame.roomy)))
        return scene

    def arrows(self) -> Scene:
        """Draw arrows on the rows whose paths run leftwards: before each vertex, or if crowded the
        last.
        """
        scene: Scene = []
        for i in compress(range(self.frame.rows), self.diagram.leftward):
            places = range(self.diagram.shape.first_vertex(i), self.frame.width)
            for x in places if self.frame.roomy else places[-1:]:
                px, py = self.frame.at(i, x + (0.62 if x + 1 < self.frame.width else 0.24))
                head = ((px - 0.08, py), (px + 0.08, py + 0.07), (px + 0.08, py - 0.07))
                scene.append(Polygon(head, GRAY, GRAY))
        return scene

    def spins(self, style: Style, only_tags: bool = False) -> Scene:
        diagram, at = self.diagram, self.frame.at
        edges = [
            (row[x], at(i - 0.5, x), True)
            for i, row in enumerate(diagram.grid.vertical)
            for x in range(diagram.shape.first_vertex(i), len(row))
        ]
        edges += [
            (row[x], at(i, x - 0.5), False)
            for i, row in enumerate(diagram.grid.horizontal)
            for x in range(diagram.shape.first_edge(i), len(row))
        ]
        return [
            shape
            for edge, center, upright in edges
            if edge.tag or not only_tags
            for shape in style.edge(edge, center, upright)
        ]
