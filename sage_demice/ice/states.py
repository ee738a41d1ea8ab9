"""The states of a lattice model."""

from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import TypeVar

import numpy as np
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from .._pickling import reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Ring, Scalar
from ..core.lattice import paths
from ..core.lattice.grid import Grid, Spin, Spins, Vertex
from ..core.lattice.vertex_tables import vertex_type
from ..drawing import edges
from ..drawing.display import formula
from ..drawing.scene import Text
from ..drawing.states import DrawnState, Layout, flags_of
from ..models.point import evaluate
from .conversions import Convertible, ConvertibleSystem
from .network import Network
from .weights import Arguments, BoltzmannWeights, point_for

T = TypeVar("T")


def _loads(content: paths.PathContent, color: Spin) -> dict[Spin, int]:
    """Return what each vertical spin adds to the height."""
    spins = content.vertical
    words = [spin for spin in spins if not paths.is_colors(spin)]
    are_unread = len(words) > 1 and not content.is_known
    if color in [spin for spin in spins if are_unread or not paths.is_number(spin)]:
        return {spin: int(spin == color) for spin in spins}
    if are_unread:
        raise ValueError(
            f"the vertical spins {basic.brief(words)} do not say which paths they carry; "
            "pass one as color= to count the edges that have it, or give the model paths="
        )
    if color is not None and not (color := basic.integer(color, "color")):
        raise ValueError("0 is the spin of an empty edge, and no color; colors start at 1")
    if paths.numbers_in_doubt(content):
        basic.warn(
            "the vertices do not conserve paths, so a spin such as 2 may be a color or two paths, "
            "and is read as a color; give each model paths='colors' or paths='counts'"
        )
    first, *others = (
        {
            spin: len(own) if color is None else own.count(color)
            for spin, own in each.vertical.items()
        }
        for each in paths.plausible_readings(content)
    )
    if any(other != first for other in others):
        raise ValueError(
            "the vertical spins are tuples that may list colors or count the paths of each color, "
            "and the heights differ; pass one of the tuples as color= to count its edges"
        )
    return first


def _heights(grid: Grid, content: paths.PathContent, color: Spin) -> np.ndarray:
    load = _loads(content, color).__getitem__
    return np.array([[0, *map(load, level)] for level in grid.vertical]).cumsum(axis=1)


class System(ConvertibleSystem, Parent):
    """What states ask of their parent."""

    _colored: bool
    _barred = 0

    @cached_property
    def _picture_layout(self) -> Layout:
        network = self._network
        return Layout(
            network.shape,
            network.rows,
            network.content,
            network.directions,
            self._colored,
            network.by_column,
            [pair.edges() for pair in network.glue],
            self._barred,
        )

    @cached_property
    def _at_variables(self) -> dict[bool, BoltzmannWeights]:
        """Kept, since states ask for them one after another."""
        return {}

    def _evaluate(self, task: Callable[[BoltzmannWeights], T], given: Arguments) -> T:
        known = self._at_variables if given.are_absent() else {}

        def weights(wide: bool) -> BoltzmannWeights:
            if wide not in known:
                known[wide] = BoltzmannWeights(self._network, point_for(self._network, given, wide))
            return known[wide]

        return evaluate(weights, given.leave_the_ring_to_us(), task)

    def _color(self, grid: Grid) -> "IceState":
        raise NotImplementedError

    def _uncolor(self, grid: Grid) -> "IceState":
        raise NotImplementedError


def layout_of(system: System) -> Layout:
    """Return what a system hands to the pictures of its lattice."""
    return system._picture_layout


class IceState(Convertible, DrawnState, Element):
    r"""
    A state of an ice system: a spin on every edge, such that no vertex has weight zero.

    Rows are numbered from 1 at the top, columns from 0 at the right. In the text picture, an edge
    shows its color; two paths cross at ``+`` and touch at ``\``.

    You get states from a system, such as an :class:`IceSystem`: iterate over it, or use its
    ``first``, ``random_element`` or ``from_tableau``. :meth:`plot` and :meth:`tikz` draw a state,
    with the options ``spins``, ``weights``, ``flags``, ``colors``, ``labels``, ``parameters``,
    ``occupations``, ``image`` and ``circles``; the help of :meth:`plot` explains them.

    Only some systems allow :meth:`to_pattern`, :meth:`permutation`, :meth:`to_tableau`,
    :meth:`to_crystal_element` and :meth:`to_alternating_sign_matrix`.

    EXAMPLES:

    The first state of Figure 5::

        sage: from sage_demice import *
        sage: state = ColoredIceSystem([2, 1, 0], [1, 2]).from_tableau([[1, 3], [2]]); state
             4   3   2   1   0
             1       2       3
        1    `-1---1-+-1-,   `-3-
                     2   1
        2    .   .   `-2-\-1---1-
                         2
        3    .   .   .   `-2---2-
        sage: unicode_art(state.uncolored())
             4   3   2   1   0
             │       │       │
        1    ╰───────╲───╮   ╰───
                     │   │
        2    ·   ·   ╰───╲───────
                         │
        3    ·   ·   ·   ╰───────
    """

    _system: System

    def __init__(self, parent: System, grid: Grid) -> None:
        Element.__init__(self, parent)
        self._system, self._grid = parent, grid

    @property
    def _network(self) -> Network:
        return self._system._network

    def __hash__(self) -> int:
        return hash(self._grid)

    def _richcmp_(self, other: "IceState", op: int) -> bool:
        if not self._network.numbered and op not in (op_EQ, op_NE):
            return bool(richcmp(paths.label_order(self._grid), paths.label_order(other._grid), op))
        return bool(richcmp(self._grid, other._grid, op))

    def __reduce__(self) -> Reduction:
        return reduction(self.parent(), *self._grid)

    def _layout(self) -> Layout:
        return self._system._picture_layout

    def _with_colors(self) -> "IceState":
        return self.colored()

    def _vertex_weights(self) -> list[list[Scalar]]:
        def task(weights: BoltzmannWeights) -> list[list[Scalar]]:
            return [
                [weights.of_vertex(i, x, vertex) for x, vertex in enumerate(self._grid.row(i))]
                for i in range(self._network.height)
            ]

        return self._system._evaluate(task, Arguments())

    def vertical_edges(self) -> tuple[Spins, ...]:
        r"""
        Return the spins above each row and below the last, each level from left to right.

        OUTPUT: a tuple of levels from the top down, each a tuple with a spin for each column

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([1, 0], [1]).first().vertical_edges()
            ((1, 0, 2), (0, 1, 0), (0, 0, 0))
        """
        return self._grid.vertical

    def horizontal_edges(self) -> tuple[Spins, ...]:
        r"""
        Return the spins along each row, from the left boundary to the right one.

        OUTPUT: a tuple of rows from the top down, each a tuple of one more spin than there are
        columns

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([1, 0], [1]).first().horizontal_edges()
            ((0, 1, 0, 2), (0, 0, 1, 1))
        """
        return self._grid.horizontal

    def height_function(self, color: Spin = None) -> np.ndarray:
        r"""
        Return the numbers of paths that run down to the left of each face of the lattice.

        INPUT:

        - ``color`` -- count only the paths of exactly this color (default: all paths). If none has
          it, all heights are 0. The paths of an uncolored state have the color 1. If the vertical
          spins are other labels than numbers, it may be one of them, whose edges are then counted.

        OUTPUT: a NumPy array ``h`` of integers, with one more row and column than the lattice.
        ``h[i, x]`` is the number of paths on the edges ``vertical_edges()[i][:x]``, that is, on the
        first ``x`` vertical edges from the left that have ``i`` rows above them. Several paths on
        one edge all count.

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = ColoredIceSystem([1, 0], [1]).first()
            sage: state.vertical_edges()
            ((1, 0, 2), (0, 1, 0), (0, 0, 0))
            sage: state.height_function()
            array([[0, 1, 1, 2],
                   [0, 0, 1, 1],
                   [0, 0, 0, 0]])
            sage: state.height_function(color=2)[0]
            array([0, 0, 0, 1])
        """
        return _heights(self._grid, self._network.content, color)

    def vertex(self, row: like.Integer, column: like.Integer) -> Vertex:
        r"""
        Return the spins (left, top, right, bottom) around a vertex.

        INPUT:

        - ``row`` -- an integer, from 1 at the top
        - ``column`` -- an integer, from 0 at the right

        OUTPUT: a tuple of four spins

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = ColoredIceSystem([2, 1, 0], [1, 2]).from_tableau([[1, 3], [2]])
            sage: state.vertex(1, 2), state.vertex(2, 1)
            ((1, 2, 1, 2), (2, 1, 1, 2))
        """
        i, x = self._place(row, column)
        if x < self._network.shape.first_vertex(i):
            raise ValueError(f"there is no vertex ({row}, {column}) in the triangle")
        return self._grid.vertex(i, x)

    def _place(self, row: like.Integer, column: like.Integer) -> tuple[int, int]:
        rows, columns = self.parent().dimensions()
        i, label = basic.integer(row, "row"), basic.integer(column, "column")
        if not (1 <= i <= rows and 0 <= label < columns):
            raise ValueError(
                f"there is no vertex ({i}, {label}): rows run from 1 to {rows}, "
                f"and columns from 0 on the right to {columns - 1}"
            )
        return i - 1, int(columns) - 1 - label

    def _type(self, i: int, x: int) -> str | None:
        if x < self._network.shape.first_edge(i):
            return None  # a corner, or outside the shape
        carried = tuple(edge.paths for edge in self._layout().look.vertex(self._grid.vertex(i, x)))
        return vertex_type(carried) if max(map(len, carried)) < 2 else None

    def vertex_type(self, row: like.Integer, column: like.Integer) -> str | None:
        r"""
        Return the type of a vertex as in Figure 2, or ``None`` if it is none of those six.

        INPUT:

        - ``row`` -- an integer, from 1 at the top
        - ``column`` -- an integer, from 0 at the right

        OUTPUT: one of ``'a1'``, ``'a2'``, ``'b1'``, ``'b2'``, ``'c1'``, ``'c2'`` and ``None``

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]])
            sage: [state.vertex_type(1, column) for column in (4, 3, 2, 1, 0)]
            ['c2', 'b2', 'a2', 'c1', 'c2']
        """
        return self._type(*self._place(row, column))

    def vertex_types(self) -> list[list[str | None]]:
        r"""
        Return the types of all vertices, as they lie on the page.

        OUTPUT: a list for each row, with the :meth:`vertex_type` of its vertices from left to right

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([1, 0], [1]).first().vertex_types()
            [['c2', 'c1', 'c2'], ['a1', 'c2', 'b2']]
        """
        height, width = self._network.height, self._network.width
        return [[self._type(i, x) for x in range(width)] for i in range(height)]

    def boltzmann_weight(
        self,
        z: like.Values = None,
        alpha: like.Values = None,
        ring: Ring | None = None,
        **values: Scalar,
    ) -> Scalar:
        r"""
        Return the product of the weights of the vertices and of any glued edges.

        The arguments are those of :meth:`RectangularIceSystem.partition_function`.

        OUTPUT: an element of the ring in which the partition function lies for the same arguments

        EXAMPLES:

        The state of Figure 1::

            sage: from sage_demice import *
            sage: state = IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]])
            sage: state.boltzmann_weight(), state.boltzmann_weight([2, 3, 5])
            (z1^3*z2^2*z3, 360)
        """
        given = Arguments(z, alpha, ring, values)
        return self._system._evaluate(lambda weights: weights.of_state(self._grid), given)

    def colored(self) -> "IceState":
        r"""
        Return the one way to color this state (Proposition 4.1).

        OUTPUT: a state of a :class:`ColoredIceSystem`; this state itself if it has colors already

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]])
            sage: state.colored() in ColoredIceSystem([2, 1, 0], [1, 2])
            True
        """
        return self if self._system._colored else self._system._color(self._grid)

    def uncolored(self) -> "IceState":
        r"""
        Return the state with its colors forgotten.

        OUTPUT: the state of the uncolored system that has the spin 1 wherever this one has a path

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = ColoredIceSystem([2, 1, 0], [1, 2]).first()
            sage: state.uncolored() in IceSystem([2, 1, 0]), state.uncolored().colored() == state
            (True, True)
        """
        return self._system._uncolor(self._grid) if self._system._colored else self

    def flag(self) -> Spins:
        r"""
        Return the colors on the right boundary, from the top down.

        OUTPUT: a tuple with a spin for each row. An uncolored state is :meth:`colored` first.

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]]).flag()
            (3, 1, 2)
        """
        return self.colored()._grid.boundary().right

    def crosses(self) -> list[tuple[int, int]]:
        r"""
        Return the ``(row, column)`` of each vertex at which paths of different colors cross.

        OUTPUT: a sorted list of pairs, with rows from 1 at the top and columns from 0 at the right

        EXAMPLES:

        In a pipe dream, the cross in row `i` and column `c` weighs `z_i \oplus \alpha_c`::

            sage: from sage_demice import *
            sage: S = ice_systems.pipe_dreams(Permutation([1, 3, 2]), beta=0)
            sage: sorted((state.crosses(), state.boltzmann_weight()) for state in S)
            [([(1, 1)], z1 + alpha1), ([(2, 0)], z2 + alpha0)]
        """
        content = self._network.content
        grid = self._grid.mapped(content.vertical, content.horizontal)
        return [
            (i + 1, column)
            for i in range(len(grid.horizontal))
            for column, (left, top, right, bottom) in enumerate(reversed([*grid.row(i)]))
            if left and left == right and top == bottom and set(top) - set(left)
        ]

    def flags(self) -> list[Spins]:
        r"""
        Return the intermediate flags `\mathbf{c}_0, \ldots, \mathbf{c}_r` of Figure 5.

        Flag `i` lists the colors met by a line that runs below row `i` from left to right, and
        then up the right side.

        OUTPUT: a list of `r + 1` tuples of colors

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([2, 1, 0], [1, 2]).from_tableau([[1, 2], [2]]).flags()
            [(1, 2, 3), (1, 2, 3), (2, 1, 3), (2, 1, 3)]
        """
        state = self.colored()
        return flags_of(state._grid.mapped(*edges.look(state._network.content)))


def written_weight(state: IceState) -> Text:
    """Return the weight for a picture. A large one is factored vertex by vertex."""

    def parts() -> list[Scalar]:
        of_glue = state._system._evaluate(lambda own: own.of_all_glue(state._grid), Arguments())
        return [*chain(*state._vertex_weights()), *of_glue]

    return formula(state.boltzmann_weight(), parts)
