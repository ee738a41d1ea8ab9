"""Glued edges in a picture: the bends that join them, and the marks of those that have none."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import dist

from ..core.lattice.grid import OuterEdge, Side
from .edges import EMPTY, Edge, spread
from .frames import CROWDED, Frame
from .joints import SIDES, Bend, Joints, is_upright
from .scene import (
    BLACK,
    FAINT,
    GRAY,
    QUARTER_CIRCLE,
    WHITE,
    Disc,
    Label,
    Point,
    Scene,
    Stroke,
    Text,
    box,
)
from .styles import SPIN_RADIUS, Style, pen

_MARK_SIZE = 7


def _mark_width(mark: str) -> float:
    return Text(mark).width(_MARK_SIZE) * 1.25 + 0.12


def _point(z: complex) -> Point:
    return z.real, z.imag


def _heading(start: complex, end: complex) -> complex:
    return (end - start) / abs(end - start)


def _rounded(points: Sequence[complex], radius: float) -> tuple[tuple[Point, ...], ...]:
    """Return the segments of a broken line after its first point, with arcs for its turns."""
    segments: list[tuple[Point, ...]] = []
    for before, turn, after in zip(points, points[1:], points[2:]):
        reach = min(radius, abs(turn - before), abs(after - turn))
        back, on = _heading(turn, before) * reach, _heading(turn, after) * reach
        handle = 1 - QUARTER_CIRCLE
        segments.append((_point(turn + back),))
        segments.append(tuple(map(_point, (turn + back * handle, turn + on * handle, turn + on))))
    return (*segments, (_point(points[-1]),))


def _beside(points: Sequence[complex], distance: float) -> list[complex]:
    """Return a broken line with right angles, moved to its left."""
    normals = [1j * _heading(start, end) for start, end in zip(points, points[1:])]
    moves = [normals[0], *(a + b for a, b in zip(normals, normals[1:])), normals[-1]]
    return [point + distance * move for point, move in zip(points, moves)]


@dataclass(frozen=True)
class Rim:
    """What lies outside each side. Going outwards: the spins, the marks, and the bends."""

    frame: Frame
    joints: Joints
    edges: Mapping[OuterEdge, Edge]  # those that are missing are drawn empty

    @cached_property
    def _spin_room(self) -> dict[Side, float]:
        room = dict.fromkeys(SIDES, SPIN_RADIUS)
        for end, edge in self.edges.items():
            if edge.paths and self.frame.step(end.side) < CROWDED:
                room[end.side] = max(room[end.side], 0.3)  # for a name beyond the end
            if edge.tag and not is_upright(end.side):
                room[end.side] = max(room[end.side], edge.tag.width(7) / 2)
        return room

    @cached_property
    def _mark_room(self) -> dict[Side, float]:
        room = dict.fromkeys(SIDES, 0.0)
        for side in SIDES:
            if marks := self.joints.marks_on(side):
                room[side] = 0.16 + (0.3 if is_upright(side) else max(map(_mark_width, marks)))
        return room

    @cached_property
    def _bundle(self) -> float:
        """The greatest width of paths side by side in a bend."""
        ends = (end for bend in self.joints.bends for end in (bend.first, bend.second))
        return 2 * max((d for end in ends for d in self._asides(end)), default=0)

    def _asides(self, end: OuterEdge) -> list[float]:
        scale = min(self.frame.dx, self.frame.dy, 1)
        return [d * scale for d in spread(self.edges.get(end, EMPTY))]

    def _depth(self, side: Side, level: int) -> float:
        # Many bends around small cells lie closer together.
        cell = min(self.frame.dx, self.frame.dy)
        gap = min(0.35, max(0.7 * cell, 1.5 / len(self.joints.bends))) + self._bundle
        return self._spin_room[side] + self._mark_room[side] + 0.33 + self._bundle / 2 + level * gap

    def _track(self, side: Side, level: int) -> float:
        x, y = self.frame.end(OuterEdge(side, 0), self._depth(side, level))
        return y if is_upright(side) else x

    def margins(self) -> dict[Side, float]:
        """Return how much further out than in a plain lattice the labels of each side must be."""
        margins = {}
        for side in SIDES:
            used = self._spin_room[side] + self._mark_room[side]
            if levels := self.joints.levels(side):
                used = self._depth(side, levels - 1) + self._bundle / 2
            margins[side] = used - SPIN_RADIUS
        return margins

    def _half(self, end: OuterEdge, way: list[complex], lanes: list[float], style: Style) -> Scene:
        """Return the paths of an edge, each of which keeps its ``lanes`` entry to the left of
        ``way``.
        """
        radius = min(self.frame.dx, self.frame.dy, 1) / 2
        paths = self.edges.get(end, EMPTY).paths
        if not paths:
            return [Stroke(_point(way[0]), _rounded(way, radius), FAINT)]
        scene: Scene = []
        for path, aside, lane in zip(paths, self._asides(end), lanes):
            start = way[0] + (aside if is_upright(end.side) else -1j * aside)
            segments = _rounded([start, *_beside(way, lane)[1:]], radius)
            scene.append(Stroke(_point(start), segments, style.color(path), pen(self.frame.roomy)))
        return scene

    def _lanes(self, end: OuterEdge) -> list[float]:
        """Return how far each path is to the left, for one who leaves the lattice by this edge."""
        sign = 1 if end.side in ("bottom", "left") else -1
        return [sign * aside for aside in self._asides(end)]

    def _bend(self, bend: Bend, style: Style) -> Scene:
        """Draw two halves, each in the colors of its own edge, which meet in a dot."""
        first, second = bend.first, bend.second
        points = [complex(*point) for point in bend.corners(self.frame.end, self._track)]
        leg = max(range(1, len(points) - 2), key=lambda k: round(abs(points[k + 1] - points[k]), 6))
        middle = (points[leg] + points[leg + 1]) / 2
        there, back = [*points[: leg + 1], middle], [*points[:leg:-1], middle]
        lanes = self._lanes(second)
        if self.edges.get(first) == self.edges.get(second):
            # Each path must meet its own color.
            lanes = [-lane for lane in self._lanes(first)]
        scene = self._half(first, there, self._lanes(first), style)
        scene += self._half(second, back, lanes, style)
        size = min(1, 2 * self.frame.dx, 2 * self.frame.dy)
        return [*scene, Disc(_point(middle), 0.04 * size, BLACK, 2.2 * size)]

    def _marks(self) -> Scene:
        """Draw a boxed letter at both ends.

        In a crowded lattice, only for the pairs that find room.
        """
        scene: Scene = []
        taken: list[Point] = []
        room = max(map(_mark_width, self.joints.marks), default=0) + 0.03
        for mark, pair in self.joints.marks.items():
            centers = [
                self.frame.end(
                    end, self._spin_room[end.side] + self._mark_room[end.side] / 2 + 0.08
                )
                for end in pair
            ]
            if self.frame.roomy or all(dist(a, b) >= room for a in centers for b in taken):
                taken += centers
                for center in centers:
                    scene.append(box(center, _mark_width(mark), 0.3, GRAY, WHITE))
                    scene.append(Label(center, Text(mark), _MARK_SIZE, GRAY))
        return scene

    def scene(self, style: Style) -> Scene:
        bends = [shape for bend in self.joints.bends for shape in self._bend(bend, style)]
        return bends + self._marks()
