"""States made from their spins alone, to try pictures of any lattice."""

import random

from sage_demice.core.lattice import paths
from sage_demice.core.lattice.grid import Grid, OuterEdge, Shape, plain_rows
from sage_demice.drawing.states import DrawnState, Layout

# From the top, the corners have (top, right) = (1, 0), (1, 1), (0, 1) and (1, 0).
TRIANGLE = Grid(
    ((1, 1, 1, 1), (0, 1, 0, 1), (0, 0, 0, 1), (0, 0, 0, 1), (0, 0, 0, 0)),
    ((0, 0, 0, 1, 1), (0, 0, 1, 1, 1), (0, 0, 0, 1, 1), (0, 0, 0, 0, 0)),
)


class Handmade(DrawnState):
    def __init__(self, grid, glue=(), triangular=False, weights=None, content=None):
        self._grid, self._weights = grid, weights
        rows = range(len(grid.horizontal))
        if content is None:
            vertices = {v for i in rows for v in [*grid.row(i)][(i + 1) * triangular :]}
            across, down = ({*sum(edges, ())} for edges in (grid.horizontal, grid.vertical))
            content = paths.content([vertices], across, down)
        glue = [tuple(OuterEdge(*edge) for edge in pair) for pair in glue]
        colored = any(c > 1 for side in content[:2] for carried in side.values() for c in carried)
        directions = [content.directions[0]] * len(rows)
        shape = Shape(*self._size(), rows if triangular else ())
        self._shared = Layout(
            shape, plain_rows(shape.height), content, directions, colored, False, glue
        )

    def _layout(self):
        return self._shared

    def _vertex_weights(self):
        return self._weights


def grown(top, left, seed=0, p=0.5, q=0.5):
    """The larger spin goes straight with chance ``p`` from the left, and ``q`` from the top."""
    chance = random.Random(seed).random
    vertical, horizontal = [tuple(top)], []
    for spin in left:
        row, below = [spin], []
        for above in vertical[-1]:
            straight = chance() < (p if row[-1] > above else q)
            below.append(above if straight else row[-1])
            row.append(row[-1] if straight else above)
        vertical.append(tuple(below))
        horizontal.append(tuple(row))
    return Grid(tuple(vertical), tuple(horizontal))


def as_colors(count):
    carried = {spin: paths.colors_of(spin) for spin in range(count + 1)}
    return paths.PathContent(carried, carried, [paths.RIGHTWARD])
