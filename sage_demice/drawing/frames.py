"""Where the vertices of a lattice lie on the page, its faint grid, and the names of its lines."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import ceil

from ..core.lattice.grid import OuterEdge, Shape, Side
from .scene import FAINT, GRAY, Label, Point, Scene, Text, line

PAGE = 14.0
CROWDED = 0.45  # in a smaller cell, there is no room for a spin
OUTWARD: dict[Side, Point] = {"top": (0, 1), "right": (1, 0), "bottom": (0, -1), "left": (-1, 0)}


@dataclass(frozen=True)
class Frame:
    """The upper left vertex is at the origin, and the cells measure ``dx`` by ``dy``."""

    shape: Shape
    dx: float = 1.0
    dy: float = 1.0
    stubs: Point = (0.5, 0.5)  # the lengths of the horizontal and the vertical outer edges
    overhang: float = 0.0  # by which the edges on the right are longer still

    @property
    def rows(self) -> int:
        return self.shape.height

    @property
    def width(self) -> int:
        return self.shape.width

    @property
    def roomy(self) -> bool:
        return min(self.dx, self.dy) >= CROWDED

    def at(self, i: float, x: float) -> Point:
        """Return a point of the page.

        Vertices have whole coordinates; outer edges keep their length in small cells too.
        """
        inner_x, inner_i = min(max(x, 0), self.width - 1), min(max(i, 0), self.rows - 1)
        right = inner_x * self.dx + (x - inner_x) * 2 * self.stubs[0]
        right += max(x - inner_x, 0) * 2 * self.overhang
        down = inner_i * self.dy + (i - inner_i) * 2 * self.stubs[1]
        return right, -down

    def end(self, edge: OuterEdge, beyond: float = 0) -> Point:
        """Return the outer end of an edge, or a point further out."""
        i, x = {
            "top": (-0.5, edge.place),
            "right": (edge.place, self.width - 0.5),
            "bottom": (self.rows - 0.5, edge.place),
            "left": (edge.place, -0.5),
        }[edge.side]
        (px, py), (ux, uy) = self.at(i, x), OUTWARD[edge.side]
        return px + beyond * ux, py + beyond * uy

    def step(self, side: Side) -> float:
        """Return the distance between neighboring edges on a side."""
        return self.dx if side in ("top", "bottom") else self.dy

    def lines(self) -> Scene:
        scene: Scene = []
        corners = self.shape.corners
        for i in range(0, self.rows, ceil(0.1 / self.dy)):
            start = self.at(i, corners[i] if corners else -0.5)
            scene.append(line(start, self.at(i, self.width - 0.5), FAINT))
        for x in range(0, self.width, ceil(0.1 / self.dx)):
            stop = self.at(corners.index(x) if corners else self.rows - 0.5, x)
            scene.append(line(self.at(-0.5, x), stop, FAINT))
        return scene

    def axes(
        self,
        rows: Sequence[Text],
        columns: Sequence[Text],
        margins: Mapping[Side, float],
        apart: float = 0,
    ) -> Scene:
        """Return the numbers of the rows and columns, or their parameters, outside the margins."""
        last = self.width - 1
        scene: Scene = []

        def column(label: int) -> Text:
            return columns[label] if columns else Text(str(label))

        every = stride(self.dx, max(apart, column(last).width(8) + 0.15))
        for label in range(0, last + 1, every):
            at = self.end(OuterEdge("top", last - label), margins["top"] + 0.5)
            scene.append(Label(at, column(label), 8, GRAY))
        every = stride(self.dy, max(apart, 0.35))
        for i in range(every - 1, self.rows, every):
            if self.shape.corners:
                x, y = self.at(i, self.shape.corners[i])
                at = x - max(self.dx, 0.7), y
            else:
                at = self.end(OuterEdge("left", i), margins["left"] + (0.65 if rows else 0.5))
            scene.append(Label(at, rows[i] if rows else Text(str(i + 1)), 8, GRAY))
        return scene


def stride(step: float, room: float) -> int:
    """Return the least of 1, 2, 5, 10, 20, ... steps that make ``room``."""
    rounded = (m * 10**e for e in range(12) for m in (1, 2, 5))
    return next(count for count in rounded if count * step >= room)
