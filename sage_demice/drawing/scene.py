"""The shapes that pictures are made of. Lengths are in centimeters, widths and fonts in points."""

import re
from collections.abc import Iterable, Iterator, Sequence
from colorsys import hsv_to_rgb
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Color = tuple[float, float, float]

BLACK: Color = (0.0, 0.0, 0.0)
WHITE: Color = (1.0, 1.0, 1.0)
GRAY: Color = (0.4, 0.4, 0.4)
FAINT: Color = (0.78, 0.78, 0.78)
QUARTER_CIRCLE = 0.5523  # the length of its Bezier handles

_GREEK = re.compile("alpha|beta|gamma|delta|lambda|sigma|omega|theta|mu|nu|rho|tau|phi|psi|xi")
_LONGEST_LINE = 80  # of a caption; a longer one would push the panels far apart
_PALETTE: list[Color] = [
    (0.86, 0.08, 0.08),
    (0.05, 0.25, 0.88),
    (0.0, 0.55, 0.1),
    (0.98, 0.55, 0.0),
    (0.55, 0.15, 0.75),
    (0.0, 0.7, 0.78),
    (0.5, 0.28, 0.08),
    (0.95, 0.35, 0.72),
    (0.62, 0.68, 0.0),
    (0.05, 0.08, 0.35),
    (0.5, 0.0, 0.28),
    (0.42, 0.52, 0.6),
]


def palette(number: int) -> Color:
    """Return red for 0, then blue, green and nine more; after those, hues a golden angle apart."""
    if number < len(_PALETTE):
        return _PALETTE[number]
    return hsv_to_rgb((number - len(_PALETTE)) * 382 % 1000 / 1000, 0.8, 0.7)


def tint(color: Color) -> Color:
    red, green, blue = (0.85 + 0.15 * channel for channel in color)
    return red, green, blue


def _without_tex(math: str) -> str:
    return re.sub(r"\\\w+(?=\{)|[\\{}]", "", math)


def _cut(math: str, opening: str, closing: str) -> list[str]:
    """Cut a formula before each sign and each factor, but never between these brackets."""
    pieces: list[str] = []
    depth = 0
    for piece in re.split(r"(?= [-+(])|(?<=\))(?= )", math):
        if depth:
            pieces[-1] += piece
        elif piece:
            pieces.append(piece)
        depth += len(re.findall(opening, piece)) - len(re.findall(closing, piece))
    return pieces


def _pieces(math: str) -> Iterator[str]:
    """Yield the terms or factors. A long factor is cut too, if it is not one group for TeX."""
    for piece in _cut(math, "[{(]", "[})]"):
        if len(_without_tex(piece)) <= _LONGEST_LINE:
            yield piece
        else:
            yield from _cut(piece, r"\{|\\left\b", r"\}|\\right\b")


@dataclass(frozen=True)
class Text:
    """Plain text, and the same thing in LaTeX if it is mathematics."""

    plain: str
    math: str | None = None

    @classmethod
    def of(cls, label: object) -> "Text":
        """A user's label stays text, unless it is one of Sage's LatexExpr."""
        if type(label).__name__ != "LatexExpr":
            return cls(str(label))
        return cls(_without_tex(str(label)), str(label))

    def lines(self) -> list["Text"]:
        """Break a long formula between its terms or factors."""
        if self.math is None or len(self.plain) <= _LONGEST_LINE:
            return [self]
        lines = [""]
        for piece in _pieces(self.math):
            if lines[-1] and len(_without_tex(lines[-1] + piece)) > _LONGEST_LINE * 3 // 4:
                lines.append("{}" if piece.lstrip()[0] in "+-" else r"{}\cdot")
            lines[-1] += piece
        return [Text(_without_tex(line), line) for line in lines] if lines[1:] else [self]

    def width(self, size: float) -> float:
        """Return an estimate, on the generous side."""
        if self.math is None:
            return len(self.plain) * size * 0.0225
        visible = re.sub("[*^_]", "", _GREEK.sub("b", self.plain))
        return len(visible) * size * 0.019


@dataclass(frozen=True)
class Stroke:
    """A path. Each segment is its end point, or two Bezier control points and its end point."""

    start: Point
    segments: tuple[tuple[Point, ...], ...]
    color: Color = BLACK
    width: float = 0.5
    dashed: bool = False


@dataclass(frozen=True)
class Disc:
    center: Point
    radius: float
    color: Color = BLACK
    width: float = 0.5


@dataclass(frozen=True)
class Polygon:
    corners: tuple[Point, ...]
    color: Color
    fill: Color


@dataclass(frozen=True)
class Label:
    center: Point
    text: Text
    size: float = 9
    color: Color = BLACK


@dataclass(frozen=True, eq=False)
class Image:
    """Rows of pixels, each a place in ``colors``, from an upper left to a lower right corner."""

    corners: tuple[Point, ...]
    pixels: NDArray[np.int32]
    colors: tuple[Color, ...]


Shape = Stroke | Disc | Polygon | Label | Image
Scene = list[Shape]


def line(
    start: Point, end: Point, color: Color, width: float = 0.5, dashed: bool = False
) -> Stroke:
    return Stroke(start, ((end,),), color, width, dashed)


def box(center: Point, width: float, height: float, color: Color, fill: Color) -> Polygon:
    (x, y), dx, dy = center, width / 2, height / 2
    corners = ((x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy))
    return Polygon(corners, color, fill)


def _extremes(shape: Shape) -> Iterator[Point]:
    if isinstance(shape, Stroke):
        yield shape.start
        yield from (segment[-1] for segment in shape.segments)
    elif isinstance(shape, (Polygon, Image)):
        yield from shape.corners
    else:
        x, y = shape.center
        if isinstance(shape, Disc):
            dx = dy = shape.radius
        else:
            dx, dy = shape.text.width(shape.size) / 2, shape.size * 0.022
        yield from ((x - dx, y - dy), (x + dx, y + dy))


def bounds(scene: Iterable[Shape]) -> tuple[float, float, float, float]:
    """Return the left, bottom, right and top."""
    xs, ys = zip(*(point for shape in scene for point in _extremes(shape)))
    return min(xs), min(ys), max(xs), max(ys)


def shifted(scene: Iterable[Shape], dx: float, dy: float) -> Scene:
    def move(points: Iterable[Point]) -> tuple[Point, ...]:
        return tuple((x + dx, y + dy) for x, y in points)

    def shift(shape: Shape) -> Shape:
        if isinstance(shape, Stroke):
            segments = tuple(map(move, shape.segments))
            return replace(shape, start=move([shape.start])[0], segments=segments)
        if isinstance(shape, (Polygon, Image)):
            return replace(shape, corners=move(shape.corners))
        return replace(shape, center=move([shape.center])[0])

    return list(map(shift, scene))


def centered(scene: Scene, center: Point) -> Scene:
    left, bottom, right, top = bounds(scene)
    return shifted(scene, center[0] - (left + right) / 2, center[1] - (bottom + top) / 2)


def beside(scenes: Iterable[Scene], gap: float) -> Scene:
    """Put the scenes side by side, each at its own height."""
    result: Scene = []
    x = 0.0
    for scene in scenes:
        left, _, right, _ = bounds(scene)
        result += shifted(scene, x - left, 0)
        x += right - left + gap
    return result


def tiled(scenes: Sequence[Scene], per_row: int | None = None, gap: float = 0.6) -> Scene:
    """Put the scenes in equal cells with their origins aligned; by default, as many in a row as fit
    a page.
    """
    left, bottom, right, top = bounds(shape for scene in scenes for shape in scene)
    dx, dy = right - left + gap, top - bottom + gap
    if per_row is None:
        most = max(1, int((16 + gap) / dx), round((len(scenes) * dy / dx / 1.4) ** 0.5))
        rows = -(-len(scenes) // most)
        per_row = -(-len(scenes) // rows)
    return [
        shape
        for k, scene in enumerate(scenes)
        for shape in shifted(scene, k % per_row * dx, -(k // per_row) * dy)
    ]


def captioned(scene: Scene, caption: Text, size: float = 9) -> Scene:
    left, bottom, right, _ = bounds(scene)
    middle, lines = (left + right) / 2, enumerate(caption.lines())
    return [*scene, *(Label((middle, bottom - 0.35 - 0.5 * k), text, size) for k, text in lines)]
