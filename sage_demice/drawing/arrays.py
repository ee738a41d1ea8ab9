"""Triangular arrays with circled entries, as scenes, text and LaTeX arrays."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from ..core.combinat.patterns import Circles, Rows
from .scene import Disc, Label, Scene, Stroke, Text, beside

Cell = tuple[Text, bool] | None
Array = list[list[Cell]]


def _array(rows: Sequence[Sequence[Text]], circled: Circles, staggered: bool) -> Array:
    """Return the entries with their circles.

    Rows above those that ``circled`` describes have no circles.
    """
    marks = [(False,) * len(row) for row in rows[: len(rows) - len(circled)]] + list(circled)
    array = []
    for i, row in enumerate(rows):
        cells: list[Cell] = [None] * i
        for cell in zip(row, marks[i]):
            cells += [cell, None] if staggered else [cell]
        array.append(cells[:-1] if staggered else cells)
    return array


def circled_arrays(rows: Rows, reflections: Rows, circled: Circles, staggered: bool) -> list[Array]:
    """Return a pattern and its array of reflections, circled alike; an empty one is left out."""
    numbers = [[Text(str(entry), str(entry)) for entry in row] for row in rows]
    letters = [[Text(f"s{i}", f"s_{{{i}}}") for i in row] for row in reflections]
    first, second = _array(numbers, circled, staggered), _array(letters, circled, staggered)
    blank: Array = [[] for _ in range(len(first) - len(second))]
    return [array for array in (first, blank + second) if any(array)] or [[[(Text("[]"), False)]]]


def _brackets(columns: int, rows: int, step: float) -> Scene:
    left, right = -step / 2 - 0.06, (columns - 0.5) * step + 0.06
    top, bottom = step / 2, (0.5 - rows) * step
    return [
        Stroke((x + tip, top), (((x, top),), ((x, bottom),), ((x + tip, bottom),)))
        for x, tip in ((left, 0.1), (right, -0.1))
    ]


def scene(arrays: Sequence[Array], staggered: bool, least_radius: float = 0.26) -> Scene:
    """Draw the arrays side by side. Unless they are staggered, they stand in brackets."""
    widest = max(cell[0].width(10) for array in arrays for row in array for cell in row if cell)
    radius = max(least_radius, widest / 2 + 0.05)
    step = 2 * radius + 0.1
    parts = []
    for array in arrays:
        part: Scene = []
        for i, row in enumerate(array):
            for j, cell in enumerate(row):
                if cell:
                    center = (j * step * (0.7 if staggered else 1), -i * step)
                    part += [Disc(center, radius)] if cell[1] else []
                    part.append(Label(center, cell[0], 10))
        if not staggered:
            part += _brackets(max(map(len, array)), len(array), step)
        parts.append(part)
    return beside(parts, 1.0)


def text(arrays: Sequence[Array]) -> str:
    """Return the array as text. Parentheses stand for circles."""
    blocks = []
    for array in arrays:
        size = max(len(cell[0].plain) for row in array for cell in row if cell)

        def show(cell: Cell, size: int = size) -> str:
            entry = "" if cell is None else cell[0].plain
            return (f"({entry})" if cell and cell[1] else entry + " ").rjust(size + 2)

        lines = ["".join(map(show, row)) for row in array]
        blocks.append([line.ljust(max(map(len, lines))) for line in lines])
    return "\n".join("    ".join(parts).rstrip() for parts in zip_longest(*blocks, fillvalue=""))


def mathjax_text(text: str) -> str:
    """Return a user's text, in which neither MathJax nor the browser finds anything to act on."""
    return "".join(
        rf"\text{{{part}}}" if k % 2 == 0 else rf"\unicode{{x{ord(part):x}}}"
        for k, part in enumerate(re.split(r"([^A-Za-z0-9 ,.()+=-])", text))
        if part
    )


def latex_array(rows: Sequence[Sequence[str]]) -> str:
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return rf"\begin{{array}}{{{'c' * max([1, *map(len, rows)])}}}{body}\end{{array}}"


def bracketed(rows: Sequence[Sequence[str]]) -> str:
    """Return an array that stays apart from its neighbors in a list."""
    return rf"\left[{latex_array(rows)}\right]"


def mathjax(arrays: Sequence[Array]) -> str:
    """Return the array for MathJax. Boxes stand for circles."""

    def show(cell: Cell) -> str:
        entry = "" if cell is None else cell[0].math or cell[0].plain
        return rf"\boxed{{{entry}}}" if cell and cell[1] else entry

    return r"\ ".join(bracketed([list(map(show, row)) for row in array]) for array in arrays)
