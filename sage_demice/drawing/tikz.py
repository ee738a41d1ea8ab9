"""A scene as TikZ, needing no TikZ library."""

from collections.abc import Iterator

import numpy as np

from . import tex
from .scene import WHITE, Color, Disc, Image, Label, Point, Polygon, Scene, Shape, Stroke, bounds

_PAGE = (11.4, 18.6)  # a little less than the text of an article, less an indent
# Of the 5 million words that pdflatex has, a picture of this many pieces takes about 4 million.
_MOST_PIECES = 60_000
_RUNS_PER_COMMAND = 50


def _number(x: float) -> str:
    return f"{round(x, 3) + 0:.3f}".rstrip("0").rstrip(".")


def _point(point: Point) -> str:
    return f"({_number(point[0])},{_number(point[1])})"


def _run_starts(image: Image) -> np.ndarray:
    """Return whether each pixel starts a run of equal ones in its row."""
    return np.diff(image.pixels, axis=1, prepend=-1) != 0


def _pieces(shape: Shape) -> int:
    """Return a measure of the memory that TeX needs: a run of pixels takes as much as three
    segments.
    """
    if isinstance(shape, Image):
        return 3 * int(_run_starts(shape).sum())
    return len(shape.segments) if isinstance(shape, Stroke) else 0


def _rectangles(image: Image) -> Iterator[tuple[Color, str]]:
    """Yield the runs of an image that are not white, several of one color at a time."""
    (left, top), (right, bottom) = image.corners
    rows, width = image.pixels.shape
    dx, dy = (right - left) / width, (top - bottom) / rows
    runs: dict[Color, list[str]] = {}
    for i, starts in enumerate(_run_starts(image)):
        places = [*np.flatnonzero(starts).tolist(), width]
        for start, stop in zip(places, places[1:]):
            a, b = (left + start * dx, top - i * dy), (left + stop * dx, top - (i + 1) * dy)
            color = image.colors[image.pixels[i, start]]
            runs.setdefault(color, []).append(f"{_point(a)} rectangle {_point(b)}")
    runs.pop(WHITE, None)
    for color, found in runs.items():
        for k in range(0, len(found), _RUNS_PER_COMMAND):
            yield color, " ".join(found[k : k + _RUNS_PER_COMMAND])


def render(scene: Scene, scale: float | None = None) -> str:
    """Return the scene as TikZ. By default the picture shrinks, if need be, to fit a page."""
    if sum(map(_pieces, scene)) > _MOST_PIECES:
        raise ValueError(
            "this picture has too much detail for the memory of TeX; save it with "
            r"plot().save('ice.pdf'), and put \includegraphics{ice.pdf} in the document"
        )
    left, bottom, right, top = bounds(scene)
    if scale is None:
        scale = min(1, _PAGE[0] / max(1, right - left), _PAGE[1] / max(1, top - bottom))
    # TikZ does not scale the widths of lines, which only matters in a much smaller picture.
    pen = min(1, 4 * scale)
    names: dict[Color, str] = {}

    def name(color: Color) -> str:
        return names.setdefault(color, f"ice{len(names)}")

    def command(shape: Shape) -> str:
        if isinstance(shape, Image):
            # The thin outline closes the seams that viewers leave between rectangles.
            fills = (
                rf"\filldraw[{name(color)}, line width=0.1pt] {path};"
                for color, path in _rectangles(shape)
            )
            return "\n".join(fills) or "% a white image"
        if isinstance(shape, Label):
            text = shape.text
            body = tex.text(text.plain) if text.math is None else f"${tex.math(text.math)}$"
            style = f"text={name(shape.color)}, scale={_number(shape.size / 10)}"
            return rf"\node[{style}] at {_point(shape.center)} {{{body}}};"
        if isinstance(shape, Polygon):
            path = " -- ".join(map(_point, shape.corners))
            return rf"\draw[draw={name(shape.color)}, fill={name(shape.fill)}] {path} -- cycle;"
        style = f"draw={name(shape.color)}, line width={_number(shape.width * pen)}pt"
        if isinstance(shape, Disc):
            circle = f"{_point(shape.center)} circle ({_number(shape.radius)})"
            return rf"\draw[{style}, fill=white] {circle};"
        return rf"\draw[{style}{', dashed' if shape.dashed else ''}] {_path(shape)};"

    commands = [command(shape) for shape in scene]
    options = f"scale={scale:.4f}".rstrip("0").rstrip(".")
    options += ", transform shape, baseline=(current bounding box.center)"
    colors = [
        rf"\definecolor{{{label}}}{{rgb}}{{{','.join(map(_number, color))}}}"
        for color, label in names.items()
    ]
    return "\n".join(
        [rf"\begin{{tikzpicture}}[{options}]", *colors, *commands, r"\end{tikzpicture}"]
    )


def _path(stroke: Stroke) -> str:
    path = _point(stroke.start)
    for k, (*controls, end) in enumerate(stroke.segments, 1):
        link = f".. controls {' and '.join(map(_point, controls))} .." if controls else "--"
        path += f" {link} {_point(end)}"
        if k % 500 == 0:
            path += "\n"  # TeX reads no line of more than 200,000 characters.
    return path
