"""From a lattice with any labels for spins to the engine's, whose spins are numbers, and back.

EXAMPLES::

    sage: from sage_demice import *
    sage: numbering = ice_systems.iwahori([1, 0], [1])._network.numbering
    sage: numbering.labels['vertical'][:2], numbering.lattice.height
    ([(), (1,)], 2)
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from . import five_vertex, paths, pruning
from .cells import Joined, NumberedVertex, Options, SpinNumber
from .grid import (
    AXES,
    AXIS_OF,
    SIDES,
    Axis,
    Boundary,
    Grid,
    OuterEdge,
    Placement,
    Side,
    Spin,
    Spins,
    Vertex,
    indexed,
    table_at,
)
from .layout import Joint, Lattice, SideOptions

GluedPair = tuple[OuterEdge, OuterEdge, Collection[Spins] | None]  # None: the spins are equal


@dataclass(frozen=True, eq=False)
class Numbering:
    boundary: Boundary
    top_options: Sequence[Spins]
    left_options: Sequence[Spins]
    glue: Sequence[GluedPair]
    tables: Sequence[Sequence[Vertex]]
    by_column: Sequence[bool]
    placement: Placement
    content: paths.PathContent
    directions: Sequence[int]  # of the paths in each row

    @cached_property
    def labels(self) -> dict[Axis, list[Spin]]:
        """The spins by their numbers."""
        return {axis: sorted(getattr(self.content, axis), key=paths.label_order) for axis in AXES}

    @cached_property
    def _numbers(self) -> dict[Axis, dict[Spin, SpinNumber]]:
        return {
            axis: {spin: SpinNumber(n) for n, spin in enumerate(spins)}
            for axis, spins in self.labels.items()
        }

    @cached_property
    def _is_trivial(self) -> bool:
        """Whether each spin is its own number."""
        spins = (pair for own in self.labels.values() for pair in enumerate(own))
        return all(type(spin) is int and spin == number for number, spin in spins)

    def label(self, side: Side, number: SpinNumber) -> Spin:
        return self.labels[AXIS_OF[side]][number]

    def vertex(self, numbered: NumberedVertex) -> Vertex:
        across, down = self.labels["horizontal"], self.labels["vertical"]
        left, top, right, bottom = numbered
        return across[left], down[top], across[right], down[bottom]

    def joined(self, joined: Joined) -> Spins:
        first, second, _ = self.glue[joined.joint]
        return self.label(first.side, joined.first), self.label(second.side, joined.second)

    def decoded(self, grids: Iterable[Grid]) -> Iterator[Grid]:
        if self._is_trivial:
            return iter(grids)
        across, down = (dict(enumerate(self.labels[axis])) for axis in AXES)
        return (grid.mapped(down, across) for grid in grids)

    def _numbered(self, table: Sequence[Vertex]) -> Sequence[Vertex]:
        across, down = self._numbers["horizontal"], self._numbers["vertical"]
        return sorted((across[a], down[b], across[c], down[d]) for a, b, c, d in table)

    def _joint(self, first: OuterEdge, second: OuterEdge, pairs: Collection[Spins] | None) -> Joint:
        ours, theirs = self._numbers[AXIS_OF[first.side]], self._numbers[AXIS_OF[second.side]]
        pairs = [(spin, spin) for spin in ours if spin in theirs] if pairs is None else pairs
        return Joint(first, second, [(ours[a], theirs[b]) for a, b in pairs])

    def _options(self, side: Side) -> list[Options]:
        numbers, spins = self._numbers[AXIS_OF[side]], self.boundary.side(side)
        if None in spins and side in ("top", "left"):
            entering = self.top_options if side == "top" else self.left_options
            return [tuple(numbers[spin] for spin in options) for options in entering]
        options: dict[Spin, Options] = {spin: (number,) for spin, number in numbers.items()}
        options[None] = cast(Options, range(len(numbers)))
        return list(map(options.__getitem__, spins))

    @cached_property
    def lattice(self) -> Lattice | None:
        """None if the boundary alone shows that there is no state."""
        across, down = (
            [getattr(self.content, axis)[spin] for spin in self.labels[axis]] for axis in AXES
        )
        sides = SideOptions(*map(self._options, SIDES))
        sides, banned = pruning.banned_spins(sides, self.directions, across, down)
        if banned is None:
            return None
        tables = [self._numbered(table) for table in self.tables]
        windows, clashes = None, dict[int, int]()
        top, right, bottom, left = self.boundary
        is_fixed = not any(None in side for side in (right, bottom, left))
        if is_fixed and self._is_trivial and all(map(paths.conserves, tables)):
            if any(bottom) and any(tables):
                windows = pruning.windows(right, bottom, left, [v for t in tables for v in t])
            elif len(tables) == 1 and None not in top and not any(left + bottom):
                foresight = five_vertex.foresight(top, right, tables[0])
                if foresight and not foresight.viable:
                    return None
                if foresight:
                    tables, clashes = [foresight.vertices], foresight.clashes
        return Lattice(
            sides,
            [*map(indexed, tables)],
            self.placement,
            self.by_column,
            across=len(across),
            down=len(down),
            joints=[self._joint(*pair) for pair in self.glue],
            banned=banned,
            windows=windows,
            clashes=clashes,
        )

    def with_paths(self, levels: Sequence[Sequence[int]]) -> Lattice | None:
        """Return the lattice of those states that have these numbers of paths on the vertical
        edges.
        """
        if (lattice := self.lattice) is None:
            return None
        load = [len(self.content.vertical[spin]) for spin in self.labels["vertical"]]
        kinds: dict[tuple[int, int, int], int] = {}
        placement = [
            tuple(
                kinds.setdefault((table_at(self.placement, i, x), above, below), len(kinds))
                for x, (above, below) in enumerate(zip(levels[i], levels[i + 1]))
            )
            for i in range(lattice.height)
        ]
        tables = [
            indexed(
                (left, top, right, bottom)
                for found in lattice.tables[k].values()
                for left, top, right, bottom in found
                if (load[top], load[bottom]) == (above, below)
            )
            for k, above, below in kinds
        ]
        return replace(lattice, tables=tables, placement=placement, by_column=[False] * len(kinds))
