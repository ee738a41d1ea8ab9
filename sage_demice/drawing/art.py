"""States and tables as ASCII or unicode art."""

from collections.abc import Sequence

from ..core.lattice.grid import Boundary, OuterEdge, Side
from .arrays import bracketed, mathjax_text
from .edges import BOTTOM, LEFT, RIGHT, Diagram, Edge, route
from .joints import SIDES, Joints, arrange, is_upright

# By the occupied sides: left, top, right, bottom. The last two are for paths that touch.
_SHAPES = ("0000", "0101", "1010", "1001", "0110", "1100", "0011", "1111", "\\", "/")
_JUNCTIONS = ("0111", "1101", "1011", "1110")
_ASCII = dict(zip(_SHAPES, ".|-,`',+\\/"))
_UNICODE = dict(zip(_SHAPES + _JUNCTIONS, "·│─╮╰╯╭┼╲╱├┤┬┴"))
_DOTTED = {"-": "~", "|": ":", "─": "┄", "│": "┊"}  # for the parts of a bend that carry no path
_CAP = 5  # the cells of a bend between neighboring rows, which is too short for dots
_ARCS = {"top": r"\cap", "right": r"\supset", "bottom": r"\cup", "left": r"\subset"}

Place = tuple[int, int]  # x to the right, y downwards
Canvas = dict[Place, str]


def _shape(edges: tuple[Edge, ...], leftward: bool) -> str:
    if (links := route(edges, leftward)) is None:
        return "other"
    shape = "".join("1" if edge.paths else "0" for edge in edges)
    if shape == "1111" and links[RIGHT if leftward else LEFT, 0][0] == BOTTOM:
        return "/" if leftward else "\\"
    return shape


def _name(edge: Edge, colored: bool) -> str:
    """Name the colors, with a prime for a bar; uncolored, the number of paths if there
    are several.
    """
    if edge.tag:
        return edge.tag.plain.replace("\n", " ")
    if colored:
        return ",".join(str(c) if c > 0 else f"{-c}'" for c in edge.paths)
    return str(len(edge.paths)) if len(edge.paths) > 1 else ""


def _write(canvas: Canvas, x: int, y: int, text: str) -> None:
    canvas.update({(x + k, y): letter for k, letter in enumerate(text)})


def _rows(canvas: Canvas, blank: str) -> list[list[str]]:
    """Return the rows from the top down.

    All start at the leftmost cell, and each stops after its own last one.
    """
    left = min(x for x, _ in canvas)
    last: dict[int, int] = {}
    for x, y in canvas:
        last[y] = max(x, last.get(y, x))
    return [
        [canvas.get((x, y), blank) for x in range(left, last.get(y, left) + 1)]
        for y in range(min(last), max(last) + 1)
    ]


def _outside(edge: OuterEdge, along: Place, last: Place, distance: int = 1) -> Place:
    """Return the place beyond the end of an edge, if the lattice fills the cells from (0, 0) to
    ``last``.
    """
    x, y = along
    return {
        "top": (x, -distance),
        "right": (last[0] + distance, y),
        "bottom": (x, last[1] + distance),
        "left": (-distance, y),
    }[edge.side]


def _glue(
    canvas: Canvas, joints: Joints, outer: Boundary, gap: int, last: Place, glyphs: dict[str, str]
) -> None:
    def end(edge: OuterEdge, distance: int = 0) -> Place:
        return _outside(edge, (gap + (gap + 1) * edge.place, 2 * edge.place + 1), last, distance)

    room = {}  # that the marks take
    for side in SIDES:
        marks = joints.marks_on(side)
        room[side] = 0 if not marks else 1 if is_upright(side) else max(map(len, marks)) + 2

    def track(side: Side, level: int) -> int:
        x, y = end(OuterEdge(side, 0), 1 + room[side] + level * (1 if is_upright(side) else 2))
        return y if is_upright(side) else x

    for mark, pair in joints.marks.items():
        for edge in pair:
            x, y = end(edge, 1 if is_upright(edge.side) else 2)
            before = {"left": len(mark) - 1, "right": 0}.get(edge.side, len(mark) // 2)
            _write(canvas, x - before, y, mark)
    for bend in joints.bends:
        start, *corners = bend.corners(end, track)
        cells = [start]
        for corner in corners:
            while cells[-1] != corner:
                x, y = (a + (a < b) - (a > b) for a, b in zip(cells[-1], corner))
                cells.append((x, y))
        for previous, (x, y), following in zip(cells, cells[1:], cells[2:]):
            around = (x - 1, y), (x, y - 1), (x + 1, y), (x, y + 1)
            canvas[x, y] = glyphs["".join(str(int(p in (previous, following))) for p in around)]
        if len(cells) > _CAP:
            half = len(cells) // 2
            for edge, own in ((bend.first, cells[1:half]), (bend.second, cells[half:-1])):
                for cell in () if outer.at(edge).paths else own:
                    canvas[cell] = _DOTTED.get(canvas[cell], canvas[cell])


def state(diagram: Diagram, colored: bool, unicode: bool) -> str:
    """Draw each vertex as one glyph; an occupied edge is a line, or the numbers of its colors."""
    glyphs, grid = _UNICODE if unicode else _ASCII, diagram.grid
    rows, width = diagram.size
    names = {edge: _name(edge, colored) for edges in grid for row in edges for edge in set(row)}
    letter = "α" if unicode else "a"
    columns = [letter * bool(diagram.columns) + str(label) for label in reversed(range(width))]
    gap = max(max(1, *map(len, names.values())) + 2, len(columns[0]))
    canvas: Canvas = {}

    def centered(x: int, y: int, text: str) -> None:
        _write(canvas, gap + (gap + 1) * x - len(text) // 2, y, text)

    for i, level in enumerate(grid.vertical):
        for x, edge in enumerate(level):
            centered(x, 2 * i, names[edge] or (glyphs["0101"] if edge.paths else " "))
    for i, row in enumerate(grid.horizontal):
        for x, edge in enumerate(row):
            text = names[edge].center(gap, glyphs["1010"] if edge.paths else " ")
            _write(canvas, (gap + 1) * x, 2 * i + 1, text)
        for x in range(diagram.shape.first_vertex(i), width):
            centered(x, 2 * i + 1, glyphs.get(_shape(grid.vertex(i, x), diagram.leftward[i]), "*"))
    last = (gap + 1) * width + gap - 1, 2 * rows
    _glue(canvas, arrange(diagram.glue, rows, width), grid.boundary(), gap, last, glyphs)

    left, top = map(min, zip(*canvas))
    arrow = " ←" if unicode else " <"
    margins = [
        (diagram.rows[i].plain if diagram.rows else str(i + 1)) + arrow * diagram.leftward[i]
        for i in range(rows)
    ]
    left -= max(map(len, margins)) + 1
    for i, margin in enumerate(margins):
        _write(canvas, left, 2 * i + 1, margin)
    for x, label in enumerate(columns):
        centered(x, top - 1, label)
    return "\n".join("".join(line).rstrip() for line in _rows(canvas, " ")).rstrip()


def state_array(diagram: Diagram, colored: bool) -> str:
    """Return the spins as a LaTeX array, with a dot for each vertex."""

    def show(edge: Edge) -> str:
        if edge.tag:
            return edge.tag.math or mathjax_text(edge.tag.plain)
        names = (
            rf"\mathbf{{{c}}}" if c > 0 else rf"\overline{{\mathbf{{{-c}}}}}" for c in edge.paths
        )
        return (",".join(names) if colored else "-" * len(edge.paths)) or "+"

    grid, (rows, width) = diagram.grid, diagram.size
    canvas: Canvas = {}
    for i, level in enumerate(grid.vertical):
        for x in range(diagram.shape.first_vertex(i), width):
            canvas[2 * x + 1, 2 * i] = show(level[x])
    for i, row in enumerate(grid.horizontal):
        for x in range(diagram.shape.first_edge(i), width + 1):
            canvas[2 * x, 2 * i + 1] = show(row[x])
        for x in range(diagram.shape.first_vertex(i), width):
            canvas[2 * x + 1, 2 * i + 1] = r"\triangleleft" if diagram.leftward[i] else r"\cdot"

    def beyond(edge: OuterEdge, along: int) -> Place:
        return _outside(edge, (along, along), (2 * width, 2 * rows))

    # An array has no long bends.
    joints = arrange(diagram.glue, rows, width, only_neighbors=True)
    for first, second, _ in joints.bends:
        canvas[beyond(first, first.place + second.place + 1)] = _ARCS[first.side]
    for mark, pair in joints.marks.items():
        for edge in pair:
            canvas[beyond(edge, 2 * edge.place + 1)] = rf"\boxed{{\mathrm{{{mark}}}}}"
    return bracketed(_rows(canvas, ""))


def table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
