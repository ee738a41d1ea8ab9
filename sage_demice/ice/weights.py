"""The Boltzmann weights of a network at a point."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import NamedTuple

from sage.misc.misc_c import prod

from ..bridge import basic, formulas, like, rings
from ..bridge.aliases import Ring, Scalar
from ..bridge.variables import choose
from ..core.lattice.cells import Move, Site
from ..core.lattice.grid import Grid, Spins, Vertex
from ..core.lattice.vertex_tables import Key, instance_of, pattern_of
from ..models.point import Point, Values, column_coordinates
from ..models.source import Weights, ring_of
from .network import Network

_MOST_COLORS_WRITTEN_OUT = 20


class Arguments(NamedTuple):
    """Where a user wants the weights. What is not given stays a variable."""

    z: like.Values = None
    alpha: like.Values = None
    ring: Ring | None = None
    values: Values = MappingProxyType({})

    def are_absent(self) -> bool:
        return self.z is None and self.alpha is None and self.ring is None and not self.values

    def names(self) -> frozenset[str]:
        """Return the variables that occur in the values for the columns and the parameters."""
        alpha = list(self.alpha) if basic.is_sequence(self.alpha) else [self.alpha]
        names: set[str] = set()
        for value in (*alpha, *self.values.values()):
            with suppress(TypeError):  # The point will say what is wrong with it.
                names |= formulas.parameter_ring(formulas.scalar(value, "a value")).names
        return frozenset(names)

    def leave_the_ring_to_us(self) -> bool:
        return self.z is None and self.ring is None


def _variables_of(ring: Ring, count: int, parameters: frozenset[str]) -> list[Scalar]:
    """Return the variables that stand for the rows, in a ring that the user gave for the result."""
    choice = choose(ring, None, count, parameters, argument="z")
    if len(choice.names) < count:
        raise ValueError(
            f"ring needs {count} variables besides the parameters, but has only "
            f"{', '.join(choice.names)}; to use others, pass them as z="
        )
    choice.use(count)
    return [formulas.generators(ring)[name] for name in choice.names]


def point_for(network: Network, given: Arguments, wide: bool, *others: Weights) -> Point:
    """Return the point, in a ring that holds the ``others`` too."""
    tables = [*network.all_weights(), *others]
    count, z = network.variables, given.z
    inverts = any(row.inverted for row in network.rows)
    if given.ring is not None:
        if z is not None:
            raise ValueError("ring takes the place of z, so pass only one of them")
        if not rings.has_variables(given.ring):
            raise ValueError(f"ring must be a polynomial ring, not {basic.brief(given.ring)}")
        parameters = ring_of(tables).names | given.names()
        z = _variables_of(given.ring, count, parameters)
    each = "pair of rows" if inverts else "row"
    rows = rings.z_names(count) if z is None else formulas.values(z, count, "z", each)
    columns, values = column_coordinates(tables, given.alpha, network.width, given.values)
    return Point(tables, rows, columns, values, inverts=inverts, wide=wide)


def row_parameters(network: Network, point: Point) -> list[Scalar]:
    return [
        formulas.power(point.z[number], -1) if inverted else point.z[number]
        for number, inverted in network.rows
    ]


class BoltzmannWeights:
    """``rows`` has the parameter of each row's vertices, and ``glue_rows`` that of its glue.

    By default both are those of the point.
    """

    def __init__(
        self,
        network: Network,
        point: Point,
        rows: Sequence[Scalar] | None = None,
        glue_rows: Sequence[Scalar] | None = None,
    ) -> None:
        self.network, self.point, self.ring = network, point, point.ring
        self.rows = rows or row_parameters(network, point)
        self._glue_rows = glue_rows or self.rows
        self._sites: dict[Site, Callable[[Key], Scalar]] = {}
        self._joints: dict[int, Callable[[Key], Scalar]] = {}

    def _letters(self, k: int) -> Weights | None:
        """Return the table as it was written, if it has letters that stand for many colors."""
        network, source = self.network, self.network.sources[k]
        if network.numbered and source.colors is None and network.colors > _MOST_COLORS_WRITTEN_OUT:
            return Weights(source.lettered or {}, source.parameter_ring, source.variables)
        return None

    def at(self, site: Site) -> Callable[[Key], Scalar]:
        if site not in self._sites:
            column = [] if site.column is None else [self.point.alpha[-1 - site.column]]
            letters = self._letters(site.table)
            table = letters or self.network.tables[site.table]
            weight = self.point.evaluator(table, self.rows[site.row], *column)
            self._sites[site] = (lambda key: weight(pattern_of(key))) if letters else weight
        return self._sites[site]

    def of_vertex(self, i: int, x: int, vertex: Vertex) -> Scalar:
        k = self.network.table_at(i, x)
        return self.at(Site(i, x if self.network.small_tables[k].by_column else None, k))(vertex)

    def of_glue(self, joint: int, spins: Spins) -> Scalar:
        pair = self.network.glue[joint]
        if pair.weights is None:
            return self.ring.one()
        if joint not in self._joints:
            self._joints[joint] = self.point.evaluator(pair.weights, self._glue_rows[pair.row()])
        return self._joints[joint](spins)

    def of_move(self, site: Site, move: Move) -> Scalar:
        """Return the weight of one of the engine's vertices, and of the glue that it closes."""
        numbering = self.network.numbering
        weight = self.at(site)(numbering.vertex(move.vertex))
        for joined in move.joined:
            weight = weight * self.of_glue(joined.joint, numbering.joined(joined))
        return weight

    def of_state(self, grid: Grid) -> Scalar:
        network, total = self.network, self.ring.one()
        large = []  # the weights of rows with many colors, which Sage multiplies in halves
        for i, row in enumerate(network.placement):
            if isinstance(row, int) and not network.small_tables[row].by_column:
                weight = self.at(Site(i, None, row))
                if self._letters(row):
                    counts = Counter(map(instance_of, grid.row(i))).items()
                    large.append(prod(weight(vertex) ** count for vertex, count in counts))
                    continue
                for vertex, count in Counter(grid.row(i)).items():
                    total *= weight(vertex) ** count
            else:
                for x, vertex in enumerate(grid.row(i)):
                    total *= self.of_vertex(i, x, vertex)
        return prod([*large, *self.of_all_glue(grid)], total)

    def of_all_glue(self, grid: Grid) -> list[Scalar]:
        return [
            self.of_glue(joint, tuple(map(grid.boundary().at, pair.edges())))
            for joint, pair in enumerate(self.network.glue)
        ]
