"""What holds only for the paper's five vertices: patterns, colorings, and no dead ends.

A state is a Gelfand-Tsetlin pattern: each row lists the columns of the paths on one level, less
rho. See Sections 3 and 4 of *Colored five-vertex models and Demazure atoms*.

EXAMPLES::

    sage: from sage_demice.core.lattice.five_vertex import from_pattern, to_pattern
    sage: grid = from_pattern(((1, 0), (1,)), width=3); grid.vertical
    ((1, 0, 1), (0, 1, 0), (0, 0, 0))
    sage: to_pattern(grid)
    ((1, 0), (1,))
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, combinations, compress, product
from operator import add
from typing import NamedTuple

from ..combinat.patterns import Rows
from .grid import Grid, Spins, Vertex
from .paths import conserves
from .pruning import occupied
from .vertex_tables import vertex_type

ColoringRule = dict[tuple[int, int, bool, bool], tuple[int, int]]


def is_five_vertex(vertices: Collection[Vertex]) -> bool:
    types = set(map(vertex_type, vertices))
    return conserves(vertices) and types == {"a1", "a2", "b2", "c1", "c2"}


def level(parts: Sequence[int], spins: Iterable[int], width: int) -> Spins:
    """Return vertical edges with the given spins in the columns labeled parts + rho, from the
    right.
    """
    edges = [0] * width
    for j, (part, spin) in enumerate(zip(parts, spins)):
        edges[width - len(parts) + j - part] = spin
    return tuple(edges)


def without_rho(pattern: Rows) -> Rows:
    return tuple(tuple(map(add, row, range(1 - len(row), 1))) for row in pattern)


def to_pattern(grid: Grid) -> Rows:
    labels = range(len(grid.vertical[0]) - 1, -1, -1)
    rows = tuple(tuple(compress(labels, edges)) for edges in grid.vertical[:-1])
    return without_rho(rows)


def from_pattern(pattern: Rows, width: int) -> Grid:
    """Return the uncolored grid of a reduced pattern."""
    vertical = tuple(level(row, [1] * len(row), width) for row in (*pattern, ()))
    horizontal = tuple(
        (0, *accumulate(top - bottom for top, bottom in zip(above, below)))
        for above, below in zip(vertical, vertical[1:])
    )
    return Grid(vertical, horizontal)


def coloring_rule(vertices: Iterable[Vertex]) -> ColoringRule | None:
    """Return how left and top color the occupied edges among right and bottom; None if not
    uniquely.
    """
    rule: ColoringRule = {}
    for left, top, right, bottom in vertices:
        if rule.setdefault((left, top, right > 0, bottom > 0), (right, bottom)) != (right, bottom):
            return None
    return rule


def colors_all(rule: ColoringRule, uncolored: Collection[Vertex], colors: int) -> bool:
    """Return whether the rule conserves distinct colors and colors just the
    ``uncolored`` vertices.
    """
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


class Foresight(NamedTuple):
    """The vertices that can occur, the lattice's clashes, and whether there is a state."""

    vertices: list[Vertex]
    clashes: dict[int, int]
    viable: bool


def _has_a_clash(level: Spins, clashes: dict[int, int]) -> bool:
    banned = 0  # in the current block of adjacent paths
    for color in level:
        if banned & (1 << color):
            return True
        banned = banned | clashes[color] if color else 0
    return False


def foresight(top: Spins, right: Spins, vertices: Collection[Vertex]) -> Foresight | None:
    """Foresee the states for paths of distinct colors from the top to the right, under Figure 4 or
    Remark 4.5.

    There two paths cross at most once, the larger color from the left. A level of vertical edges
    then extends to a state exactly when (1) every pair that has crossed is to end crossed, and (2)
    no pair within a block of adjacent columns clashes. Such paths must meet, so under the first
    rules they have to end crossed, and under the second must not have crossed.

    Without this, ``last()`` of a large colored system would wander among dead ends.
    """
    colors, exit_row = sorted(right), {color: row for row, color in enumerate(right)}
    if 0 in exit_row or len(exit_row) < len(colors) or sorted(filter(None, top)) != colors:
        return None
    pairs = list(combinations(colors, 2))
    single = [v for c in colors for v in ((c, 0, c, 0), (c, 0, 0, c), (0, c, c, 0))]
    shared, spins = {(0, 0, 0, 0), *single, *((a, b, a, b) for a, b in pairs)}, {0, *colors}
    met = {v for v in vertices if spins.issuperset(v) and not v[0] == v[1] != 0}
    atoms = met == shared | {(b, a, a, b) for a, b in pairs}
    if not (atoms or met == shared | {(a, b, b, a) for a, b in pairs}):
        return None
    uncrossed = {(a, b) for a, b in pairs if exit_row[a] > exit_row[b]}
    clashes = dict.fromkeys(colors, 0)  # Bit b of clashes[a] is set if b cannot follow a.
    if atoms:
        for a, b in uncrossed:
            clashes[a] |= 1 << b
            clashes[b] |= 1 << a
    else:
        for a, b in pairs:
            clashes[b] |= 1 << a
    entering = [color for color in top if color]
    crossed = {(a, b) for b, a in combinations(entering, 2) if a < b}
    viable = crossed.isdisjoint(uncrossed) and not _has_a_clash(top, clashes)
    possible = [v for v in vertices if v[:2] not in uncrossed or v[0] != v[2]]
    return Foresight(possible, clashes, viable)
