"""A computation as a list of named steps, each a formula, a tableau or some circled arrays."""

from collections.abc import Sequence
from itertools import zip_longest

from . import arrays, boxes
from .scene import GRAY, Label, Scene, Text, bounds, centered

Shown = Text | boxes.Boxes | list[arrays.Array]
Step = tuple[Text, Shown]

_GAP = 0.4


def _lines(shown: Shown) -> list[str]:
    if isinstance(shown, Text):
        return [shown.plain]
    return arrays.text(shown).splitlines() if isinstance(shown, list) else boxes.bare_text(shown)


def text(steps: Sequence[Step]) -> str:
    width = max(len(name.plain) for name, _ in steps) + 3
    return "\n".join(
        (left.ljust(width) + right).rstrip()
        for name, shown in steps
        for left, right in zip_longest([name.plain], _lines(shown), fillvalue="")
    )


def _formula(shown: Shown) -> str:
    if isinstance(shown, Text):
        return shown.math or arrays.mathjax_text(shown.plain)
    return arrays.mathjax(shown) if isinstance(shown, list) else boxes.mathjax(shown)


def mathjax(steps: Sequence[Step]) -> str:
    return arrays.latex_array([[_formula(name), _formula(shown)] for name, shown in steps])


def _picture(shown: Shown, staggered: bool) -> Scene:
    if isinstance(shown, Text):
        return [Label((0, 0), shown, 10)]
    return arrays.scene(shown, staggered) if isinstance(shown, list) else boxes.scene(shown, 0.5)


def scene(steps: Sequence[Step], staggered: bool) -> Scene:
    """Put the steps one below the other, with their names in a column on the left."""
    pictures = [_picture(shown, staggered) for _, shown in steps]
    extents = [bounds(picture) for picture in pictures]
    width = max(right - left for left, _, right, _ in extents)
    margin = max(name.width(9) for name, _ in steps) / 2 + _GAP
    shapes: Scene = []
    y = 0.0
    for (name, _), picture, (_, bottom, _, top) in zip(steps, pictures, extents):
        middle = y - (top - bottom) / 2
        shapes += [Label((-margin, middle), name, 9, GRAY), *centered(picture, (width / 2, middle))]
        y -= top - bottom + _GAP
    return shapes
