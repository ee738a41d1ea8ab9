"""States and tables as ASCII or unicode art."""

from collections.abc import Sequence

from ..core.lattice import Grid, Vertex, vertex_type
from .arrays import bracketed
from .lattices import way_out

_PARTS = ("a1", "b1", "b2", "c1", "c2", "cross", "touch", "other")
_ASCII = dict(zip(_PARTS, ".|-,`+\\*"))
_UNICODE = dict(zip(_PARTS, "·│─╮╰┼╲*"))


def _part(vertex: Vertex) -> str:
    kind, way = vertex_type(vertex), way_out(vertex, True)
    if way is None or kind is None:
        return "other"
    return kind if kind != "a2" else "cross" if way == "right" else "touch"


def state(grid: Grid, colored: bool, unicode: bool) -> str:
    """Each vertex is one glyph; an occupied edge is a line, or the number of its color."""
    glyphs = _UNICODE if unicode else _ASCII
    rows, width = len(grid.horizontal), len(grid.vertical[0])
    digits = len(str(max(map(max, (*grid.vertical, *grid.horizontal)))))
    gap = max(digits + 2, len(str(width - 1)))
    margin = len(str(rows)) + 1

    def level(cells: Sequence[str]) -> str:
        return " " * margin + "".join(cell.rjust(gap + 1) for cell in cells)

    def down(spins: Sequence[int]) -> str:
        return level(["" if not spin else str(spin) if colored else glyphs["b1"] for spin in spins])

    def across(spin: int) -> str:
        return (str(spin) if colored else "").center(gap, glyphs["b2"]) if spin else " " * gap

    lines = [level([str(label) for label in reversed(range(width))]), down(grid.vertical[0])]
    for i in range(rows):
        cells = "".join(across(vertex[0]) + glyphs[_part(vertex)] for vertex in grid.row(i))
        lines.append(str(i + 1).ljust(margin) + cells + across(grid.horizontal[i][-1]))
        lines.append(down(grid.vertical[i + 1]))
    return "\n".join(line.rstrip() for line in lines).rstrip()


def state_array(grid: Grid, colored: bool) -> str:
    """The spins as a LaTeX array, with a dot for each vertex."""

    def show(spin: int) -> str:
        return "+" if not spin else rf"\mathbf{{{spin}}}" if colored else "-"

    rows = []
    for i, edges in enumerate(grid.vertical):
        rows.append([cell for spin in edges for cell in ("", show(spin))])
        if i < len(grid.horizontal):
            rows.append([cell for s in grid.horizontal[i] for cell in (show(s), r"\cdot")][:-1])
    return bracketed(rows)


def table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
