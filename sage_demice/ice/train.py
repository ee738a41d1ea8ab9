"""The train argument: a system with an R-vertex attached to two of its rows."""

from collections.abc import Callable
from typing import TypeVar

from sage.misc.latex import latex

from .._pickling import reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Scalar
from ..bridge.value import ComparedByData
from ..core.lattice import paths
from ..core.lattice.contraction import Name, Node, contract
from ..core.lattice.grid import OuterEdge, Side, Spins
from ..core.limits import check_limit
from ..core.undefined import defined
from ..drawing import arrays, styles, trains
from ..drawing.display import Pictured, plotting
from ..drawing.scene import Scene
from ..models import equations
from ..models.point import Point, evaluate
from ..models.source import Source, Weights
from ..models.vertex_model import r_matrix_for
from ..models.weight_table import source_of
from . import sums
from .network import Network
from .rectangular import RectangularIceSystem, network_of, system_of
from .states import layout_of
from .weights import Arguments, BoltzmannWeights, point_for, row_parameters

T = TypeVar("T")
_INNER = "upper", "lower"  # the edges between the R-vertex and the rest


class TrainSystem(ComparedByData, Pictured):
    r"""
    A system with the R-vertex `R_{z_{i+1}, z_i}` attached to its rows `i` and `i + 1` (Figure 8).

    The system's boundary spins on those rows move to the outer ends of the R-vertex. If it is on
    the left, the two rows exchange their parameters and models. The Yang-Baxter equation carries it
    across the lattice, so both sides have the same partition function. If the ends of the rows are
    glued, as to the caps of a U-turn system, the glue moves to the outer ends too.

    INPUT:

    - ``system`` -- an ice system on a rectangle
    - ``i`` -- a row, not the last
    - ``side`` -- ``'left'`` or ``'right'``
    - ``r_matrix`` -- an :class:`RMatrix` (default: that of the lower row's model with the upper's)
    - ``tops`` -- as for :func:`solve_r_matrix` (default: the vertical spins that the rule lists,
      or else those of the system)

    :meth:`plot` and :meth:`tikz` draw the lattice with the R-vertex and the boundary.

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ColoredIceSystem([2, 1, 0], [2])
        sage: left, right = TrainSystem(S, 1, 'left'), TrainSystem(S, 1, 'right')
        sage: left.partition_function() == right.partition_function()
        True
    """

    def __init__(
        self,
        system: RectangularIceSystem,
        i: like.Integer,
        side: str,
        r_matrix: like.Table = None,
        tops: like.Spins = None,
    ) -> None:
        if not isinstance(system, RectangularIceSystem):
            raise TypeError(f"system must be an ice system, not {basic.brief(system)}")
        network = self._network = network_of(system)
        if network.shape.corners:
            raise ValueError("a train needs two rows of one length, which a triangle does not have")
        self._system = system
        self._side: Side = basic.option(side, "side", ("left", "right"))
        i = self._i = basic.integer(i, "i", 1)
        if i >= network.height:
            raise ValueError(f"there is no row {i + 1}: the system has {network.height}")
        places = (
            (network.table_at(i, x), network.table_at(i - 1, x)) for x in range(network.width)
        )
        self._tables = list(dict.fromkeys(places))
        pairs = [(network.models[low], network.models[up]) for low, up in self._tables]
        if r_matrix is None and tops is None and not network.numbered:
            is_listed = all(s.alphabet("vertical").listed(network.colors) for s in network.sources)
            tops = None if is_listed else list(network.content.vertical)
        self._r_matrix = r_matrix_for(pairs, r_matrix, network.colors, tops)
        self._ends = OuterEdge(self._side, i - 1), OuterEdge(self._side, i)
        lines = [self._horizontal(network.sources[network.table_of(e)]) for e in self._ends[::-1]]
        self._crossings = equations.crossings(source_of(self._r_matrix), lines, network.colors)
        self._cut = [pair for pair in network.glue if set(pair.edges()) & set(self._ends)]
        cut_edges = (edge for pair in self._cut for edge in pair.edges())
        self._loose = [edge for edge in cut_edges if edge not in self._ends]
        self._fillings = [key for key in paths.in_order(self._crossings.entries) if self._fits(key)]
        # Built now, so that rules are asked for all that the train needs.
        inner_spins = dict.fromkeys(self._inner(key) for key in self._fillings)
        self._rests = {inner: self._rest(inner) for inner in inner_spins}

    def _horizontal(self, source: Source) -> Spins:
        known = source.alphabet("horizontal").spins(self._network.colors)
        return tuple(self._network.content.horizontal) if known is None else known

    def _inner(self, crossing: Spins) -> Spins:
        """Return the upper and the lower spin that face the rest of the lattice."""
        southwest, northwest, northeast, southeast = crossing
        return (northeast, southeast) if self._side == "left" else (northwest, southwest)

    def _outer(self, crossing: Spins) -> Spins:
        southwest, northwest, northeast, southeast = crossing
        return (northwest, southwest) if self._side == "left" else (northeast, southeast)

    def _fits(self, crossing: Spins) -> bool:
        wanted = map(self._network.boundary.at, self._ends)
        return all(own is None or own == spin for own, spin in zip(wanted, self._outer(crossing)))

    def _exchanged(self, rows: list[T]) -> list[T]:
        """Return the rows as the rest of the lattice has them.

        On the left, the R-vertex exchanges the two rows.
        """
        if self._side == "left":
            rows[self._i - 1], rows[self._i] = rows[self._i], rows[self._i - 1]
        return rows

    def _rest(self, inner: Spins) -> Network:
        """Return the lattice without the R-vertex.

        The edges that were glued to the ends of the rows are free in it, with the same spins.
        """
        network, i = self._network, self._i
        spins = network.boundary.side(self._side)
        boundary = network.boundary._replace(
            **{self._side: spins[: i - 1] + inner + spins[i + 1 :]}
        )
        glue = [pair for pair in network.glue if not set(pair.edges()) & set(self._ends)]
        placement = self._exchanged(list(network.placement))
        entering = {
            edge: network.options(edge) for edge in self._loose if edge.side in ("top", "left")
        }
        return Network(boundary, network.models, placement, network.colors, glue, entering=entering)

    def _key(self) -> tuple[object, ...]:
        return (self._system, self._i, self._side), self._crossings.entries

    def __reduce__(self) -> Reduction:
        return reduction("TrainSystem", self._system, self._i, self._side, self._r_matrix)

    def _repr_(self) -> str:
        rows = f"rows {self._i} and {self._i + 1}"
        return f"{self._system}, with an R-vertex on the {self._side} of {rows}"

    def _mathjax(self) -> str:
        return arrays.mathjax_text(self._repr_())

    def _latex_(self) -> str:
        return super()._latex_() if self._fits_notebook() else latex(self._repr_())

    def _fits_notebook(self) -> bool:
        return self._network.height * self._network.width <= 150

    def _scene(self, *, colors: like.ByColor = None, labels: like.ByColor = None) -> Scene:
        r"""
        Return the picture of the lattice with the R-vertex attached, as in Figure 8.

        It shows the spins of the boundary, and at each vertex the parameter of its row.

        INPUT:

        - ``colors``, ``labels`` -- as for :meth:`IceState.plot`

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = ColoredIceSystem([2, 1, 0], [2])
            sage: TrainSystem(S, 1, 'left').plot(labels=['R', 'B', 'G'])
            Graphics object consisting of ... graphics primitives
        """
        network, layout = self._network, layout_of(self._system).for_picture()
        check_limit("panels", network.height * network.width, "vertices in a picture")
        style = styles.style(layout.look.colors(), layout.colored, colors, labels)
        order = self._exchanged(list(range(network.height)))
        return trains.train(layout, network.boundary, self._side, self._i - 1, order, style)

    plot = plotting(_scene)

    def _evaluate(self, task: Callable[[Point], T], given: Arguments) -> T:
        tables = [table for rest in self._rests.values() for table in rest.small_tables]

        def point(wide: bool) -> Point:
            return point_for(self._network, given, wide, self._crossings, *tables)

        return evaluate(point, given.leave_the_ring_to_us(), task)

    def _crossing_weights(self, point: Point) -> dict[Spins, Scalar]:
        rows = row_parameters(self._network, point)
        return point.values_for_a_sum(self._crossings, rows[self._i], rows[self._i - 1])

    def _diagram(self, point: Point) -> list[Node]:
        """Return the R-vertex, the rest of the lattice, and each piece of glue that
        joins the two.
        """
        rows = row_parameters(self._network, point)
        weights = self._crossing_weights(point)
        crossing = {self._outer(key) + self._inner(key): weights[key] for key in self._fillings}
        loose = self._loose
        rest: dict[Spins, Scalar] = {}
        for inner, part in self._rests.items():
            at = BoltzmannWeights(part, point, self._exchanged(list(rows)), glue_rows=rows)
            rest |= {inner + spins: value for spins, value in sums.by_edges(at, loose).items()}
        names: list[Name] = [*_INNER]
        nodes = [Node(crossing, [*self._ends, *names]), Node(rest, [*names, *loose])]
        for pair in self._cut:
            equal = {(spin, spin): point.ring.one() for key in crossing for spin in key}
            glue = point.values_for_a_sum(pair.weights, rows[pair.row()]) if pair.weights else equal
            nodes.append(Node(glue, pair.edges()))
        return nodes

    def terms(self) -> list[tuple[Spins, Scalar, RectangularIceSystem]]:
        r"""
        Return each filling of the R-vertex, with its weight and the rest of the lattice.

        On the left side, the rest is to be summed with `z_i` and `z_{i+1}` exchanged.

        EXAMPLES:

        The functional equation in the proof of Theorem 4.4::

            sage: from sage_demice import *
            sage: S = ColoredIceSystem([2, 1, 0], [])
            sage: for side in ('left', 'right'):
            ....:     for spins, weight, rest in TrainSystem(S, 1, side).terms():
            ....:         print(side, spins, weight, rest.boundary()['right'])
            left (0, 0, 0, 0) z1 (1, 2, 3)
            right (1, 2, 1, 2) -z1 + z2 (2, 1, 3)
            right (2, 1, 1, 2) z2 (1, 2, 3)
        """
        rows = {self._i - 1, self._i}
        in_rows = (pair for pair in self._network.glue if pair.weights and pair.row() in rows)
        has_caps = any(row.inverted for row in self._network.rows)
        if self._cut or has_caps or (self._side == "left" and any(in_rows)):
            raise ValueError(
                "the rest is no system, since the caps or the glue of these rows stay behind"
            )
        weights = self._evaluate(self._crossing_weights, Arguments())
        rests = {inner: system_of(rest) for inner, rest in self._rests.items()}
        return [(key, weights[key], rests[self._inner(key)]) for key in self._fillings]

    def partition_function(
        self, z: like.Values = None, alpha: like.Values = None, **values: Scalar
    ) -> Scalar:
        r"""
        Return the sum over the lattice and the R-vertex.

        The arguments are those of :meth:`RectangularIceSystem.partition_function`.

        EXAMPLES::

            sage: from sage_demice import *
            sage: TrainSystem(IceSystem([1, 0]), 1, 'left').partition_function().factor()
            z2 * z1 * (z1 + z2)
        """

        def task(point: Point) -> Scalar:
            return defined(contract(self._diagram(point), []).get((), point.ring.zero()))

        return self._evaluate(task, Arguments(z, alpha, None, values))


def r_vertex(train: TrainSystem) -> Weights:
    """Return the weights of the R-vertex."""
    return train._crossings


def failing_boundary(left: TrainSystem) -> Spins | None:
    """Return a boundary at which the R-vertex cannot pass a column of the system, if any."""
    network, r_matrix = left._network, source_of(left._r_matrix)
    right = TrainSystem(left._system, left._i, "right", left._r_matrix)
    rests = [*left._rests.values(), *right._rests.values()]
    for lower, upper in left._tables:
        pair = network.sources[lower], network.sources[upper]
        colors = network.colors
        if all(own.lettered and paths.conserves(own.lettered) for own in (*pair, r_matrix)):
            colors = min(colors, 3)  # No more can meet in one equation.
        tops = None
        if not network.numbered:
            tables = [rest.tables[k] for rest in rests for k in (lower, upper)]
            tops = tuple(dict.fromkeys(key[1] for table in tables for key in table.entries))
        lines = equations.lines(pair, colors, tops)
        crossings = equations.crossings(r_matrix, lines.horizontal, colors)
        boundary = equations.first_failure(lines, crossings)
        if boundary is not None:
            return boundary
    return None
