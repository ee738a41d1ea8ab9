"""Diagrams of boxes with a text in each, as scenes, text and LaTeX arrays."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sage.combinat.tableau import Tableaux

from .arrays import bracketed
from .scene import BLACK, FAINT, WHITE, Label, Polygon, Scene, Text

_FONT = 10

# By the lines that meet at a corner: 8 for left, 4 for up, 2 for right, 1 for down.
_CORNERS = "   ┌ │└├ ┐─┬┘┤┴┼"


class Box(NamedTuple):
    text: str
    shaded: bool = False


Boxes = Mapping[tuple[int, int], Box]  # by row from the top and column from the left, both from 0


def of_tableau(rows: Sequence[Sequence[object]]) -> Boxes:
    """Return the cells of a tableau, in the convention that Sage is set to."""
    rows = rows[::-1] if Tableaux.options.convention() == "French" else rows
    return {(i, j): Box(str(x)) for i, row in enumerate(rows) for j, x in enumerate(row)}


def _size(boxes: Boxes) -> tuple[int, int]:
    return max(i for i, _ in boxes) + 1, max(j for _, j in boxes) + 1


def scene(boxes: Boxes, height: float = 0.6) -> Scene:
    """Draw the boxes.

    The origin is at the lower left, so that diagrams side by side stand on one line.
    """
    if not boxes:
        return [Label((0, 0), Text("empty", r"\emptyset"), _FONT)]
    texts = {place: Text(box.text, box.text) for place, box in boxes.items()}
    width = max(height, *(text.width(_FONT) + 0.15 for text in texts.values()))
    rows, _ = _size(boxes)
    shapes: Scene = []
    for (i, j), box in boxes.items():
        left, bottom = j * width, (rows - 1 - i) * height
        right, top = left + width, bottom + height
        corners = (left, bottom), (right, bottom), (right, top), (left, top)
        shapes.append(Polygon(corners, BLACK, FAINT if box.shaded else WHITE))
        shapes.append(Label((left + width / 2, bottom + height / 2), texts[i, j], _FONT))
    return shapes


def text(boxes: Boxes, unicode: bool) -> list[str]:
    """Return the boxes as text. Brackets stand for shading."""
    if not boxes:
        return ["∅" if unicode else "-"]
    rows, columns = _size(boxes)
    width = max(len(box.text) for box in boxes.values()) + 2
    dash, bar = "─│" if unicode else "-|"

    def has_roof(i: int, j: int) -> bool:
        return (i, j) in boxes or (i - 1, j) in boxes

    def has_wall(i: int, j: int) -> bool:
        return (i, j) in boxes or (i, j - 1) in boxes

    def roof(i: int, j: int) -> str:
        arms = 8 * has_roof(i, j - 1) + 4 * has_wall(i - 1, j) + 2 * has_roof(i, j) + has_wall(i, j)
        corner = "+" if arms and not unicode else _CORNERS[arms]
        return corner + (dash if has_roof(i, j) else " ") * width

    def inside(i: int, j: int) -> str:
        box = boxes.get((i, j), Box(""))
        shown = f"[{box.text}]" if box.shaded else box.text
        return (bar if has_wall(i, j) else " ") + shown.center(width)

    lines = [
        "".join(part(i, j) for j in range(columns + 1)).rstrip()
        for i in range(rows + 1)
        for part in (roof, inside)
    ]
    return lines[:-1]


def bare_text(boxes: Boxes) -> list[str]:
    """Return the entries as text, without lines around them."""
    if not boxes:
        return ["[]"]
    rows, columns = _size(boxes)
    width = max(len(box.text) for box in boxes.values())
    return [
        " ".join(boxes.get((i, j), Box("")).text.rjust(width) for j in range(columns))
        for i in range(rows)
    ]


def mathjax(boxes: Boxes) -> str:
    """Return the boxes for MathJax. Bold type stands for shading."""
    if not boxes:
        return r"\emptyset"
    rows, columns = _size(boxes)
    array = [[""] * columns for _ in range(rows)]
    for (i, j), box in boxes.items():
        array[i][j] = rf"\mathbf{{{box.text}}}" if box.shaded else box.text
    return bracketed(array)
