"""Layouts of states: paths with rounded turns on a faint grid."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import ceil

from ..core.lattice import Grid, Spins, Vertex
from .scene import BLACK, FAINT, GRAY, Color, Disc, Label, Point, Scene, Stroke, Text, line

PATH_WIDTH = 1.7
MINUS = Text("-", "-")
_SPIN_RADIUS = 0.17
_PAGE = 14.0
_CROWDED = 0.45
_CIRCLE = 0.5523  # Bezier handle of a quarter circle


@dataclass(frozen=True)
class Style:
    """The color and the name of each nonzero spin."""

    colors: Mapping[int, Color]
    names: Mapping[int, Text]
    colored: bool = True

    def spin(self, spin: int, at: Point) -> Scene:
        if not spin:
            return [Disc(at, _SPIN_RADIUS, FAINT), Label(at, Text("+", "+"), 7, GRAY)]
        name, disc = self.names[spin], Disc(at, _SPIN_RADIUS, self.colors[spin], 1)
        if name == MINUS:
            # As text, some versions of Matplotlib set it off center.
            return [disc, line((at[0] - 0.08, at[1]), (at[0] + 0.08, at[1]), BLACK)]
        return [disc, Label(at, name, 7.5 * 0.25 / max(name.width(7.5), 0.25))]


def way_out(vertex: Vertex, from_left: bool) -> str | None:
    """Where an entering path goes on: right, down, or nowhere if the colors do not match up."""
    left, top, right, bottom = vertex
    if (left, top) == (bottom, right):
        return "down" if from_left else "right"
    if (left, top) == (right, bottom):
        return "right" if from_left else "down"
    return None


@dataclass(frozen=True)
class Frame:
    """A grid placed in the plane, with its upper left vertex at the origin."""

    grid: Grid
    dx: float = 1.0
    dy: float = 1.0

    @property
    def rows(self) -> int:
        return len(self.grid.horizontal)

    @property
    def width(self) -> int:
        return len(self.grid.vertical[0])

    def at(self, i: float, x: float) -> Point:
        """Vertices have whole coordinates; outer edges keep their length in small cells too."""
        inner_x, inner_i = min(max(x, 0), self.width - 1), min(max(i, 0), self.rows - 1)
        return inner_x * self.dx + (x - inner_x), -(inner_i * self.dy + (i - inner_i))

    def lines(self) -> Scene:
        rows, columns = range(self.rows), range(self.width)
        right, bottom = self.width - 0.5, self.rows - 0.5
        across = [(self.at(i, -0.5), self.at(i, right)) for i in rows[:: ceil(0.1 / self.dy)]]
        down = [(self.at(-0.5, x), self.at(bottom, x)) for x in columns[:: ceil(0.1 / self.dx)]]
        return [line(*ends, FAINT) for ends in across + down]

    def _sources(self) -> Iterator[tuple[int, Point, int, int, bool]]:
        top, _, _, left = self.grid.boundary()
        yield from ((spin, self.at(-0.5, x), 0, x, False) for x, spin in enumerate(top))
        yield from ((spin, self.at(i, -0.5), i, 0, True) for i, spin in enumerate(left))
        for i in range(self.rows):
            for x, vertex in enumerate(self.grid.row(i)):
                if way_out(vertex, True) is None:
                    yield vertex[2], self.at(i, x), i, x + 1, True
                    yield vertex[3], self.at(i, x), i + 1, x, False

    def _trace(self, i: int, x: int, rightward: bool) -> Iterator[tuple[Point, ...]]:
        radius = 0.32 * min(self.dx, self.dy, 1)
        handle = radius * (1 - _CIRCLE)
        while i < self.rows and x < self.width:
            way, (cx, cy) = way_out(self.grid.vertex(i, x), rightward), self.at(i, x)
            if way is None:
                yield ((cx, cy),)
                return
            if rightward and way == "down":
                yield ((cx - radius, cy),)
                yield (cx - handle, cy), (cx, cy - handle), (cx, cy - radius)
            elif not rightward and way == "right":
                yield ((cx, cy + radius),)
                yield (cx, cy + handle), (cx + handle, cy), (cx + radius, cy)
            rightward = way == "right"
            i, x = (i, x + 1) if rightward else (i + 1, x)
        yield (self.at(i, x - 0.5) if rightward else self.at(i - 0.5, x),)

    def paths(self, style: Style) -> Scene:
        width = PATH_WIDTH if min(self.dx, self.dy) >= _CROWDED else 0.9
        return [
            Stroke(start, tuple(self._trace(i, x, rightward)), style.colors[spin], width)
            for spin, start, i, x, rightward in self._sources()
            if spin
        ]

    def spins(self, style: Style) -> Scene:
        vertical, horizontal = self.grid
        edges = [(s, i - 0.5, x + 0.0) for i, row in enumerate(vertical) for x, s in enumerate(row)]
        edges += [(s, i, x - 0.5) for i, row in enumerate(horizontal) for x, s in enumerate(row)]
        return [shape for spin, i, x in edges for shape in style.spin(spin, self.at(i, x))]


def _path_names(frame: Frame, style: Style) -> Scene:
    """The name of each path at both of its ends, so that color is not the only cue."""
    top, right, bottom, left = frame.grid.boundary()
    scene: Scene = []
    for spins, fixed, across in (
        (top, -0.5, True),
        (bottom, frame.rows - 0.5, True),
        (left, -0.5, False),
        (right, frame.width - 0.5, False),
    ):
        ends = [(place, spin) for place, spin in enumerate(spins) if spin]
        step = frame.dx if across else frame.dy
        if step >= _CROWDED:
            for place, spin in ends:
                scene += style.spin(spin, frame.at(*((fixed, place) if across else (place, fixed))))
        elif ends:
            # Bare names just outside the lattice, pushed apart where they would overlap.
            size = min(6.0, 20 * step * len(spins) / len(ends))
            gap = max(style.names[s].width(size) for _, s in ends) if across else size * 0.035
            pushed = accumulate((p * step - k * gap for k, (p, _) in enumerate(ends)), max)
            places = [place + k * gap for k, place in enumerate(pushed)]
            outside = fixed + (0.17 if fixed > 0 else -0.17)
            x, y = frame.at(outside, outside)
            for along, (_, spin) in zip(places, ends):
                center = (along, y) if across else (x, -along)
                scene.append(Label(center, style.names[spin], size, style.colors[spin]))
    return scene


def _stride(step: float, room: float) -> int:
    rounded = (m * 10**e for e in range(12) for m in (1, 2, 5))
    return next(stride for stride in rounded if stride * step >= room)


def _axes(frame: Frame) -> Scene:
    last = frame.width - 1
    scene: Scene = []
    for label in range(0, last + 1, _stride(frame.dx, Text(str(last)).width(8) + 0.15)):
        scene.append(Label(frame.at(-1, last - label), Text(str(label)), 8, GRAY))
    stride = _stride(frame.dy, 0.35)
    for label in range(stride, frame.rows + 1, stride):
        scene.append(Label(frame.at(label - 1, -1), Text(str(label)), 8, GRAY))
    return scene


def _flags(frame: Frame, flags: Sequence[Spins], style: Style) -> Scene:
    scene: Scene = []
    for i, flag in enumerate(flags):
        x, y = frame.at(i - 0.5, frame.width)
        scene.append(Label((x + 0.3, y), Text(f"c{i}", rf"\mathbf{{c}}_{{{i}}}")))
        for k, spin in enumerate(flag):
            scene += style.spin(spin, (x + 0.8 + 0.4 * k, y))
    return scene


def state(
    grid: Grid,
    style: Style,
    spins: bool = False,
    weights: Sequence[Sequence[Text]] | None = None,
    flags: Sequence[Spins] | None = None,
) -> Scene:
    rows, width = len(grid.horizontal), len(grid.vertical[0])
    if weights:
        widest = max(text.width(7) for row in weights for text in row)
        frame = Frame(grid, max(1.3, widest + 0.8), 1.3)
    elif spins or flags:
        frame = Frame(grid)
    else:
        frame = Frame(grid, min(1.0, _PAGE / width), min(1.0, _PAGE / rows))
    scene = frame.lines()
    for i in range(len(flags or ())):
        ends = frame.at(i - 0.5, -0.5), frame.at(i - 0.5, width)
        scene.append(line(*ends, GRAY, 0.4, dashed=True))
    scene += frame.paths(style) + _axes(frame)
    if spins:
        scene += frame.spins(style)
    elif style.colored:
        scene += _path_names(frame, style)
    for i, row in enumerate(weights or ()):
        for x, text in enumerate(row):
            # Turns pass north-east and south-west of a vertex, which leaves this corner free.
            cx, cy = frame.at(i, x)
            scene.append(Label((cx - 0.1 - text.width(7) / 2, cy + 0.24), text, 7, BLACK))
    return scene + _flags(frame, flags or (), style)
