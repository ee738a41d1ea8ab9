"""A system once it has been read: its boundary, its glue, and the weights at each vertex."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from typing import NamedTuple

from .. import _pickling
from ..bridge.aliases import Scalar
from ..core.lattice import counting, paths, reach, search
from ..core.lattice.grid import (
    AXIS_OF,
    SIDES,
    Boundary,
    Grid,
    OuterEdge,
    Placement,
    RowParameter,
    Shape,
    Side,
    Spin,
    Spins,
    Vertex,
    plain_rows,
    spins_along,
    table_at,
    tables_in,
)
from ..core.lattice.numbering import Numbering
from ..models import colors as color_counts
from ..models.rule import ForgottenError
from ..models.source import COLUMN, Weights
from ..models.table import corner_tables
from ..models.vertex_model import VertexModel
from ..models.weight_table import source_of

_COLORS_AT_A_VERTEX = 4


def edge_name(edge: OuterEdge, width: int) -> tuple[Side, int]:
    """Return the edge as users write it: rows count from 1, and columns from 0 on the right."""
    if AXIS_OF[edge.side] == "horizontal":
        return edge.side, edge.place + 1
    return edge.side, width - 1 - edge.place


class Glue(NamedTuple):
    first: OuterEdge
    second: OuterEdge
    weights: Weights | None = None  # by the two spins; without them, the spins are equal

    def edges(self) -> tuple[OuterEdge, OuterEdge]:
        return self.first, self.second

    def named_spins(self) -> Spins:
        return tuple(spin for key in self.weights.entries for spin in key) if self.weights else ()

    def spins_on(self, edge: OuterEdge) -> Spins | None:
        """Return the spins that the weights allow on one of the edges; None if there
        are no weights.
        """
        if self.weights is None:
            return None
        return tuple(dict.fromkeys(key[edge == self.second] for key in self.weights.entries))

    def allows(self, first: Spin, second: Spin) -> bool:
        return (
            bool(first == second) if not self.weights else (first, second) in self.weights.entries
        )

    def row(self) -> int:
        """Return the row whose parameter is z in the weights.

        At the top or bottom, z does not occur.
        """
        return self.first.place if AXIS_OF[self.first.side] == "horizontal" else 0

    def identity(self) -> tuple[object, dict[Spins, Scalar] | None]:
        if self.weights is None:
            return frozenset(self.edges()), None
        return self.edges(), dict(self.weights.entries)

    def typed(self, width: int) -> tuple[object, ...]:
        """Return the pair as an entry of ``glue=``."""
        edges = edge_name(self.first, width), edge_name(self.second, width)
        return edges if self.weights is None else (*edges, dict(self.weights.entries))


class Network:
    """Rules are asked for all that the boundary can reach when it is built, and never again.

    ``rows`` has the parameter of each row, by default z1, z2, and so on. If there are weights for a
    ``corner``, the shape is a triangle, and the given ``placement`` has its ordinary vertices.
    ``entering`` has the spins of those free edges that do not take the ones of their model.
    """

    def __init__(
        self,
        boundary: Boundary,
        models: Sequence[VertexModel],
        placement: Placement,
        colors: int,
        glue: Sequence[Glue] = (),
        rows: Sequence[RowParameter] = (),
        corner: Weights | None = None,
        entering: Mapping[OuterEdge, Spins] | None = None,
    ) -> None:
        self.boundary, self.models, self.placement = boundary, models, placement
        self.colors, self.glue = colors, glue
        self.height, self.width = len(boundary.right), len(boundary.top)
        self.shape = Shape(self.height, self.width)
        self.rows = rows or plain_rows(self.height)
        self.variables = self.rows[-1].number + 1  # how many values z has
        self.sources = [source_of(model) for model in models]
        self.by_column = any(COLUMN in source.variables for source in self.sources)
        self.glue_at = {edge: pair for pair in glue for edge in pair.edges()}
        self._named_options = {edge: pair.spins_on(edge) for edge, pair in self.glue_at.items()}
        self._named_options.update(entering or {})
        # Then no edge can have a spin beyond the colors, and nothing needs to be explored.
        self.numbered = all(source.numbered for source in self.sources)
        if corner is not None:
            self._add_corners(corner)
        for source in self.sources:
            color_counts.check_complete(source, colors)
        if not self.numbered:
            self.tables = self._reached()

    def _add_corners(self, corner: Weights) -> None:
        """Give the corners a table, and the places outside the shape one that only passes on 0."""
        self.shape = Shape.triangle(self.height)
        at_corner, outside = len(self.sources), len(self.sources) + 1
        self.sources += corner_tables(corner, self.colors, self.numbered)
        self.placement = [
            (outside,) * x + (at_corner,) + tables_in(row, self.width - 1 - x)
            for x, row in zip(self.shape.corners, self.placement)
        ]

    def table_at(self, i: int, x: int) -> int:
        return table_at(self.placement, i, x)

    def table_of(self, edge: OuterEdge) -> int:
        return self.table_at(*edge.position(self.height, self.width))

    def edges(self, side: Side) -> list[OuterEdge]:
        return [OuterEdge(side, place) for place in range(len(self.boundary.side(side)))]

    def free_edges(self) -> list[OuterEdge]:
        sides = (side for side in SIDES if None in self.boundary.side(side))
        edges = (edge for side in sides for edge in self.edges(side))
        return [e for e in edges if self.boundary.at(e) is None and e not in self.glue_at]

    def _entering(self, side: Side) -> list[Spins]:
        listed = cache(lambda k: self.sources[k].spins(AXIS_OF[side], self.colors))

        def options(edge: OuterEdge) -> Spins:
            named = self._named_options.get(edge)
            return listed(self.table_of(edge)) if named is None else named

        return [
            options(OuterEdge(side, place)) if spin is None else (spin,)
            for place, spin in enumerate(self.boundary.side(side))
        ]

    @cached_property
    def top_options(self) -> list[Spins]:
        return self._entering("top")

    @cached_property
    def left_options(self) -> list[Spins]:
        return self._entering("left")

    def options(self, edge: OuterEdge) -> Spins:
        """Return the spins that an edge of the top or the left side can have."""
        return (self.top_options if edge.side == "top" else self.left_options)[edge.place]

    @cached_property
    def tables(self) -> list[Weights]:
        """For each model, the weights that can occur."""
        return [source.up_to(self.colors) for source in self.sources]

    def _reached(self) -> list[Weights]:
        forgotten = set()

        def answer(k: int, left: Spin, top: Spin) -> list[Vertex]:
            try:
                return list(self.sources[k].moves([(left, top)], self.colors).entries)
            except ForgottenError:
                if (defects := _pickling.defects.get()) is None:
                    raise
            # Version 0.2.0 could overlook some vertices, and then did not save their weights.
            defects.add(
                f"this system was saved without some weights of the {self.sources[k].name}, so it "
                "lacks the states that have them; build it again from its rule"
            )
            forgotten.add((k, left, top))
            return []

        asked = reach.explore(
            self.top_options, self.boundary.right, self.left_options, self.placement, answer
        )
        pairs: list[list[tuple[Spin, Spin]]] = [[] for _ in self.sources]
        for k, left, top in asked:
            if (k, left, top) not in forgotten:
                pairs[k].append((left, top))
        for source, own in zip(self.sources, pairs):
            color_counts.check_handed(source, self.colors, {spin for pair in own for spin in pair})
            with suppress(ValueError):  # They are to be saved, in case of a later train.
                source.alphabet("horizontal").spins(self.colors)
        return [source.moves(own, self.colors) for source, own in zip(self.sources, pairs)]

    @cached_property
    def small_tables(self) -> list[Weights]:
        """Tables with every kind of vertex that can occur. Letters need only a few colors."""
        if not self.numbered:
            return self.tables
        few = min(self.colors, _COLORS_AT_A_VERTEX)
        return [s.up_to(few if s.colors is None else self.colors) for s in self.sources]

    def all_weights(self) -> list[Weights]:
        """Return the small tables and the weights of the glue: every formula that a
        state can have.
        """
        return [*self.small_tables, *(pair.weights for pair in self.glue if pair.weights)]

    @cached_property
    def content(self) -> paths.PathContent:
        """The paths that each spin carries."""
        bulk = len(self.models)
        entries = [table.entries for table in self.small_tables[:bulk]]
        meanings = [source.meaning for source in self.sources[:bulk]]
        if self.numbered:
            spins = range(self.colors + 1)
            return paths.content(entries, spins, spins, meanings)
        across = {spin for options in set(self.left_options) for spin in options}
        down = {spin for options in set(self.top_options) for spin in options}
        across.update(self.boundary.right)
        down.update(self.boundary.bottom)
        for table in self.small_tables[bulk:]:
            across.update(spins_along("horizontal", table.entries))
            down.update(spins_along("vertical", table.entries))
        for edge, pair in self.glue_at.items():
            (down if AXIS_OF[edge.side] == "vertical" else across).update(pair.spins_on(edge) or ())
        rows, columns = (sorted(own - {None}, key=paths.label_order) for own in (across, down))
        return paths.content(entries, rows, columns, meanings)

    @cached_property
    def directions(self) -> list[int]:
        """In which the paths of each row run."""
        own = [*self.content.directions, paths.NEITHER, paths.NEITHER]  # for corners and outside
        found = (
            {own[k] for k in ([row] if isinstance(row, int) else row)} for row in self.placement
        )
        return [row.pop() if len(row) == 1 else paths.NEITHER for row in found]

    @cached_property
    def numbering(self) -> Numbering:
        """The lattice for the engine, and the way back from its numbers to the spins."""
        return Numbering(
            self.boundary,
            self.top_options,
            self.left_options,
            [(a, b, weights.entries if weights else None) for a, b, weights in self.glue],
            [list(table.entries) for table in self.tables],
            [table.by_column for table in self.tables],
            self.placement,
            self.content,
            self.directions,
        )

    def grids(self, backwards: bool = False) -> Iterator[Grid]:
        lattice = self.numbering.lattice
        return self.numbering.decoded(() if lattice is None else search.states(lattice, backwards))

    def has_a_state(self) -> bool:
        lattice = self.numbering.lattice
        return lattice is not None and search.has_a_state(lattice)

    def count(self) -> int:
        lattice = self.numbering.lattice
        return 0 if lattice is None else counting.count(lattice).states

    def __eq__(self, other: object) -> bool:
        """Return whether the same weights stand in the same places."""
        if not isinstance(other, Network) or self.boundary != other.boundary:
            return False
        if dict(map(Glue.identity, self.glue)) != dict(map(Glue.identity, other.glue)):
            return False
        rows = {*zip(self.placement, other.placement)}
        full = [[tables_in(row, self.width) for row in both] for both in rows]
        pairs = {pair for row in full for pair in zip(*row)}
        if not all(self._same_table(a, other, b) for a, b in pairs):
            return False
        return self._taken("top") == other._taken("top") and (
            self._taken("left") == other._taken("left")
        )

    def _same_table(self, k: int, other: "Network", j: int) -> bool:
        alike = self.numbered and other.numbered and self.colors == other.colors
        if alike and self.sources[k].identity() == other.sources[j].identity():
            return True  # without writing out the letters, for perhaps a thousand colors
        return self.tables[k].same(other.tables[j])

    def _taken(self, side: Side) -> list[set[Spin]]:
        """Return the spins that the free edges of an entering side can really have."""
        if None not in self.boundary.side(side):
            return []
        options = self.top_options if side == "top" else self.left_options
        known = [{key[side == "top"] for key in table.entries} for table in self.tables]
        return [known[self.table_of(e)].intersection(o) for e, o in zip(self.edges(side), options)]

    def check(self, grid: Grid) -> None:
        """Check that the grid is a state."""
        outer = grid.boundary()
        for side, found, wanted in zip(SIDES, outer, self.boundary):
            if any(spin is not None and spin != own for own, spin in zip(found, wanted)):
                raise ValueError(f"the {side} boundary is {found}, but the system's is {wanted}")
        for i in range(self.height):
            row = list(grid.row(i))
            for k, vertex in dict.fromkeys((self.table_at(i, x), v) for x, v in enumerate(row)):
                if not self._has(k, vertex):
                    name = self.sources[k].name
                    raise ValueError(
                        f"the vertex {vertex} in row {i + 1} has weight 0 in the {name}"
                    )
        for pair in self.glue:
            if not pair.allows(*(spins := tuple(map(outer.at, pair.edges())))):
                first, second = (edge_name(edge, self.width) for edge in pair.edges())
                raise ValueError(
                    f"the spins {spins} on the glued edges {first} and {second} have weight 0"
                )
        for spin, options in zip(outer.top + outer.left, self.top_options + self.left_options):
            if spin not in options:
                raise ValueError(f"the free edges cannot have the spin {spin!r}")

    def _has(self, k: int, vertex: Vertex) -> bool:
        if self.numbered:
            return max(vertex) <= self.colors and vertex in self.sources[k].single(vertex).entries
        return vertex in self.tables[k].entries
