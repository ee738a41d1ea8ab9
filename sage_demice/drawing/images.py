"""A state with too many paths to tell apart, as an image with one pixel for each vertex."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.lattice.grid import Grid, Shape, Spin, Spins
from .bends import Rim
from .edges import Diagram, Edge, Look
from .frames import PAGE, Frame, stride
from .joints import arrange
from .scene import FAINT, WHITE, Color, Image, Label, Point, Scene, Stroke
from .styles import Style

SMALL = 3600  # vertices; a lattice up to this size is always drawn with lines
_MOST_PATHS = 60  # across one level
_MOST_LINES = 120  # in the shorter direction
_GLUED_SHOWN = 10

Numbers = NDArray[np.int32]


class Loads(NamedTuple):
    """A number for each edge: its largest color, or if uncolored how many paths it has."""

    vertical: Numbers
    horizontal: Numbers

    def crowded(self) -> bool:
        down = np.count_nonzero(self.vertical, axis=1).max()
        across = np.count_nonzero(self.horizontal, axis=0).max()
        shorter = min(len(self.horizontal), self.vertical.shape[1])
        return bool(max(down, across) > _MOST_PATHS or shorter > _MOST_LINES)


def loads(grid: Grid, look: Look, colored: bool, shape: Shape) -> Loads:
    def numbers(rows: Sequence[Spins], edges: Mapping[Spin, Edge]) -> Numbers:
        load: dict[Spin, int] = defaultdict(int)  # A missing edge has the spin 0, listed or not.
        for spin, edge in edges.items():
            load[spin] = max(map(abs, edge.paths), default=0) if colored else len(edge.paths)
        values = map(load.__getitem__, chain.from_iterable(rows))
        return np.fromiter(values, np.int32, len(rows) * len(rows[0])).reshape(len(rows), -1)

    down, across = numbers(grid.vertical, look.vertical), numbers(grid.horizontal, look.horizontal)
    for i in range(shape.height + 1):
        down[i, : shape.first_vertex(i)] = 0
    for i in range(shape.height):
        across[i, : shape.first_edge(i)] = 0
    return Loads(down, across)


def _pixels(edges: Loads, style: Style) -> tuple[Numbers, list[Color]]:
    """Return the color of one path at each vertex, or without colors a shade for their number."""
    top, bottom = edges.vertical[:-1], edges.vertical[1:]
    left, right = edges.horizontal[:, :-1], edges.horizontal[:, 1:]
    if style.colored:
        pixels = bottom
        for other in (right, left, top):
            pixels = np.where(pixels, pixels, other)
        return pixels, [WHITE, *map(style.color, range(1, max(style.names) + 1))]
    pixels = left + top + right + bottom
    shades = np.linspace(WHITE, style.color(1), max(4, pixels.max()) + 1)
    return pixels, [(red, green, blue) for red, green, blue in shades.tolist()]


def _legend(colors: Sequence[Color], style: Style, corner: Point, height: float) -> Scene:
    """Return a bar of the colors, from the first at its upper left corner downwards."""
    (x, y), count = corner, len(colors)
    step = min(0.6, height / count)
    column = np.arange(count, dtype=np.int32).reshape(count, 1)
    scene: Scene = [Image(((x, y), (x + 0.35, y - count * step)), column, tuple(colors))]
    every = stride(step, 0.5 if count < 30 else 1.0)
    for color in sorted({1, *range(every, count + 1, every)}):
        name = style.name(color)
        scene.append(Label((x + 0.5 + name.width(8) / 2, y - (color - 0.5) * step), name, 8))
    return scene


def state(diagram: Diagram, edges: Loads, style: Style) -> Scene:
    """Draw the image. The spins of ``diagram`` are not read."""
    rows, width = diagram.size
    dx, dy = min(1.0, PAGE / width), min(1.0, PAGE / rows)
    frame = Frame(diagram.shape, dx, dy, stubs=(dx / 2, dy / 2))
    (left, top), (right, bottom) = frame.at(-0.5, -0.5), frame.at(rows - 0.5, width - 0.5)
    pixels, colors = _pixels(edges, style)
    scene: Scene = [Image(((left, top), (right, bottom)), pixels, tuple(colors))]

    outline = [(right, top), (right, bottom), (left, bottom), (left, top)]
    if diagram.corners:
        outline[2:3] = [(right - dx, bottom), (left, top - dy)]
    scene.append(Stroke((left, top), tuple((point,) for point in outline), FAINT))

    # A few of the glued pairs show how all are glued.
    glue = diagram.glue[:: max(1, ceil(len(diagram.glue) / _GLUED_SHOWN))]
    rim = Rim(frame, arrange(glue, rows, width), {})
    margins = rim.margins()
    scene += rim.scene(style) + frame.axes(diagram.rows, diagram.columns, margins, apart=1.0)
    if style.colored:
        scene += _legend(colors[1:], style, (right + margins["right"] + 0.5, top), top - bottom)
    return scene
