"""The boundary of Sections 3 and 4, and its states as patterns and as colored paths."""

from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, compress, product
from operator import add

from .lattice import Grid, Spins, Vertex, occupied
from .patterns import Rows

ColoringRule = dict[tuple[int, int, bool, bool], tuple[int, int]]


def level(parts: Sequence[int], spins: Iterable[int], width: int) -> Spins:
    """Vertical edges with the given spins in the columns labeled parts + rho, from the right."""
    edges = [0] * width
    for j, (part, spin) in enumerate(zip(parts, spins)):
        edges[width - len(parts) + j - part] = spin
    return tuple(edges)


def without_rho(pattern: Rows) -> Rows:
    return tuple(tuple(map(add, row, range(1 - len(row), 1))) for row in pattern)


def to_pattern(grid: Grid, reduced: bool) -> Rows:
    labels = range(len(grid.vertical[0]) - 1, -1, -1)
    rows = tuple(tuple(compress(labels, edges)) for edges in grid.vertical[:-1])
    return without_rho(rows) if reduced else rows


def from_pattern(pattern: Rows, width: int) -> Grid:
    """The uncolored grid of a reduced pattern."""
    vertical = tuple(level(row, [1] * len(row), width) for row in (*pattern, ()))
    horizontal = tuple(
        (0, *accumulate(top - bottom for top, bottom in zip(above, below)))
        for above, below in zip(vertical, vertical[1:])
    )
    return Grid(vertical, horizontal)


def coloring_rule(vertices: Iterable[Vertex]) -> ColoringRule | None:
    """How left and top color the occupied edges among right and bottom; None if not uniquely."""
    rule: ColoringRule = {}
    for left, top, right, bottom in vertices:
        if rule.setdefault((left, top, right > 0, bottom > 0), (right, bottom)) != (right, bottom):
            return None
    return rule


def colors_all(rule: ColoringRule, uncolored: Collection[Vertex], colors: int) -> bool:
    """Whether the rule conserves distinct colors and colors just the ``uncolored`` vertices."""
    spins = range(colors + 1)
    for left, top, right, bottom in product(spins, spins, (False, True), (False, True)):
        if left != top or not left:
            found = rule.get((left, top, right, bottom))
            if (found is not None) != (occupied((left, top, right, bottom)) in uncolored):
                return False
            if found is not None and sorted(found) != sorted((left, top)):
                return False
    return True


def color(shadow: Grid, rule: ColoringRule, top: Spins, left: Spins) -> Grid | None:
    """Spread colors from the top and left; None if a vertex has no coloring."""
    vertical, horizontal = [top], []
    for i, spin in enumerate(left):
        edges, below = [spin], []
        for above, (_, _, right, bottom) in zip(vertical[-1], shadow.row(i)):
            colors = rule.get((edges[-1], above, right > 0, bottom > 0))
            if colors is None:
                return None
            edges.append(colors[0])
            below.append(colors[1])
        horizontal.append(tuple(edges))
        vertical.append(tuple(below))
    return Grid(tuple(vertical), tuple(horizontal))


def flags(grid: Grid) -> list[Spins]:
    """The colors met by a line that runs along each level and then up the right side."""
    right = grid.boundary()[1]
    return [
        tuple(filter(None, (*edges, *reversed(right[:i])))) for i, edges in enumerate(grid.vertical)
    ]
