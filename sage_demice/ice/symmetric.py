"""Symmetry classes of alternating sign matrices, each on the lattice of a part of the matrix."""

from collections.abc import Callable
from functools import cached_property

from .._pickling import reduction
from ..bridge.aliases import Reduction
from ..core.lattice.grid import Grid
from ..core.lattice.vertex_tables import VERTEX_TYPES
from ..models.vertex_model import VertexModel
from .conversions import NEEDS_WEIGHT, Entries
from .rectangular import RectangularIceSystem
from .triangular import TriangularIceSystem

_FLIP = {(0, 1): 1, (1, 0): 1}
_ANY = {(0, 0): 1, (0, 1): 1, (1, 0): 1, (1, 1): 1}

# For each class: what its order must be a multiple of, and where its symmetry moves a place.
Symmetry = Callable[[int, int, int], tuple[int, int]]
CLASSES: dict[str, tuple[int, Symmetry]] = {
    "half-turn": (2, lambda n, i, j: (n - 1 - i, n - 1 - j)),
    "quarter-turn": (4, lambda n, i, j: (j, n - 1 - i)),
    "off-diagonal": (2, lambda n, i, j: (j, i)),
    "diagonal": (1, lambda n, i, j: (j, i)),
}


class _Symmetric(RectangularIceSystem):
    _order: int
    _symmetry: str

    @cached_property
    def _lacking(self) -> dict[str, str]:
        return dict.fromkeys(
            ("to_pattern", "permutation", "to_tableau", "to_crystal_element"), NEEDS_WEIGHT
        )

    def _matrix(self, grid: Grid) -> Entries:
        shape, part = self._network.shape, super()._matrix(grid)
        n, move = self._order, CLASSES[self._symmetry][1]
        whole = [[0] * n for _ in range(n)]
        for i, row in enumerate(part):
            for j, entry in enumerate(row):
                if j < shape.first_vertex(i):
                    continue
                if shape.is_corner(i, j):
                    # In the square, the mirror image makes the bottom the opposite of the right.
                    entry += grid.horizontal[i][i + 1] - 1
                place = i, j
                for _ in range(4):
                    whole[place[0]][place[1]] = entry
                    place = move(n, *place)
        return whole

    def _vertical_paths(self, entries: Entries) -> Entries:
        if len(entries) != self._order:
            raise ValueError(f"the matrix must have order {self._order}, not {len(entries)}")
        network, levels = self._network, [[1] * self._order]
        for row in entries[: network.height]:
            levels.append([above - entry for above, entry in zip(levels[-1], row)])
        starts = map(network.shape.first_vertex, range(len(levels)))
        return [[0] * x + level[x : network.width] for x, level in zip(starts, levels)]

    def __reduce__(self) -> Reduction:
        return reduction("ice_systems.symmetric_ice", self._order, self._symmetry)

    def _repr_(self) -> str:
        return f"Ice system of the {self._symmetry} symmetric matrices of order {self._order}"

    def matrix_order(self) -> int:
        r"""
        Return the number of rows of the matrices.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = ice_systems.symmetric_ice(8, 'quarter-turn')
            sage: S.matrix_order(), S.dimensions()
            (8, (4, 4))
        """
        return self._order

    def symmetry(self) -> str:
        r"""
        Return the name of the symmetry class.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.symmetric_ice(8, 'quarter-turn').symmetry()
            'quarter-turn'
        """
        return self._symmetry


def _square_ice() -> VertexModel:
    return VertexModel(dict.fromkeys(VERTEX_TYPES, 1), name="square ice model")


class TurnSymmetricIce(_Symmetric):
    """The left half of the square with domain walls, or its upper left quarter."""

    def __init__(self, n: int, symmetry: str) -> None:
        self._order, self._symmetry, half = n, symmetry, n // 2
        rows = range(1, half + 1)
        if symmetry == "half-turn":
            glue = [(("right", i), ("right", n + 1 - i), _FLIP) for i in rows]
            super().__init__([1] * half, [None] * n, model=_square_ice(), glue=glue)
        else:
            bends = [(("right", i), ("bottom", half - i)) for i in rows]
            super().__init__([1] * half, [None] * half, model=_square_ice(), glue=bends)


class MirrorSymmetricIce(_Symmetric, TriangularIceSystem):
    """The upper right half of the square with domain walls."""

    def __init__(self, n: int, symmetry: str) -> None:
        self._order, self._symmetry = n, symmetry
        corner = _ANY if symmetry == "diagonal" else _FLIP
        TriangularIceSystem.__init__(self, [1] * n, [1] * n, _square_ice(), corner)
