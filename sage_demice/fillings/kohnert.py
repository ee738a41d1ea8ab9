"""Kohnert diagrams: frozen sets of cells that print and draw as diagrams."""

from collections.abc import Iterable

from sage.rings.integer import Integer
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from .._pickling import reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Unchecked
from ..core.limits import check_limit
from ..drawing import arrays
from ..drawing.display import Pictured, plotting
from ..drawing.scene import BLACK, FAINT, GRAY, WHITE, Label, Scene, Text, box

Cell = tuple[Integer, Integer]
_SIDE = 0.5
_MOST_PRINTED = 200  # rows or columns


def _cell(given: Unchecked) -> Cell:
    pair = basic.integers(given, "a cell", 1)
    if len(pair) != 2:
        raise ValueError(
            f"each of the cells must be a pair (row, column), not {basic.brief(given)}"
        )
    return Integer(pair[0]), Integer(pair[1])


class KohnertDiagram(frozenset[Cell], Pictured):
    r"""
    A ``frozenset`` of cells ``(row, column)`` that prints and draws as a diagram.

    Row 1 is at the bottom, so Kohnert's moves go down. :func:`kohnert_diagram` gives the diagram of
    a state. Operations on sets, such as a union, give a plain ``frozenset``.

    INPUT:

    - ``cells`` -- pairs ``(row, column)`` of positive integers

    EXAMPLES::

        sage: from sage_demice import *
        sage: D = KohnertDiagram([(1, 2), (2, 1), (3, 1)]); D
        3 | x .
        2 | x .
        1 | . x
        sage: D == {(1, 2), (2, 1), (3, 1)}, (1, 2) in D, sorted(D)
        (True, True, [(1, 2), (2, 1), (3, 1)])
    """

    def __new__(cls, cells: Iterable[like.Spins] = ()) -> "KohnertDiagram":
        if not isinstance(cells, Iterable):
            raise TypeError(f"cells must list pairs (row, column), not {basic.brief(cells)}")
        return frozenset.__new__(cls, map(_cell, cells))

    def __reduce__(self) -> Reduction:
        return reduction("KohnertDiagram", [(int(i), int(j)) for i, j in sorted(self)])

    def _size(self) -> tuple[int, int]:
        return max((i for i, _ in self), default=0), max((j for _, j in self), default=0)

    def _rows(self) -> list[tuple[int, list[bool]]]:
        """Return the number of each row, from the top down, and which of its places are cells."""
        rows, columns = self._size()
        check_limit("elements", rows * columns, "places in a diagram")
        return [(i, [(i, j) in self for j in range(1, columns + 1)]) for i in range(rows, 0, -1)]

    def _lines(self, wall: str, full: str, empty: str) -> list[str]:
        width = len(str(self._size()[0]))
        return [
            " ".join([str(i).rjust(width), wall, *(full if is_cell else empty for is_cell in row)])
            for i, row in self._rows()
        ] or ["empty diagram"]

    def __repr__(self) -> str:
        if max(self._size()) > _MOST_PRINTED:
            return f"Kohnert diagram with {len(self)} cells"
        return "\n".join(self._lines("|", "x", "."))

    def _repr_option(self, key: str) -> bool:
        return key == "ascii_art"  # so that those in a list stand side by side

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(self._lines("|", "x", "."), baseline=0)

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(self._lines("│", "■", "·"), baseline=0)

    def _mathjax(self) -> str:
        rows = [[r"\blacksquare" if x else r"\cdot" for x in row] for _, row in self._rows()]
        return arrays.bracketed(rows) if self else r"\emptyset"

    def _fits_notebook(self) -> bool:
        return max(self._size()) <= 30

    def _scene(self) -> Scene:
        r"""
        Return the picture of the cells, beside the numbers of the rows.

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: KohnertDiagram([(1, 2), (2, 1), (3, 1)]).plot()
            Graphics object consisting of ... graphics primitives
        """
        grid: Scene = []
        cells: Scene = []
        for i, row in self._rows():
            grid.append(Label((0, i * _SIDE), Text(str(i)), 8, GRAY))
            for j, is_cell in enumerate(row, 1):
                center = j * _SIDE, i * _SIDE
                if is_cell:
                    cells.append(box(center, _SIDE, _SIDE, BLACK, FAINT))
                else:
                    grid.append(box(center, _SIDE, _SIDE, FAINT, WHITE))
        return grid + cells or [Label((0, 0), Text("empty", r"\emptyset"))]

    plot = plotting(_scene)


def diagram_of(cells: Iterable[Cell]) -> KohnertDiagram:
    """Return the diagram of cells that the package has made itself."""
    return frozenset.__new__(KohnertDiagram, cells)
