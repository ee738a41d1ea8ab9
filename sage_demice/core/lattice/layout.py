"""A lattice as the engine sees it: rows of cells, which it can also pass from another side.

EXAMPLES:

One row of three vertices, through which a path runs straight::

    sage: from sage_demice.core.lattice.layout import Lattice, SideOptions
    sage: sides = SideOptions(top=[(0,)] * 3, right=[(1,)], bottom=[(0,)] * 3, left=[(1,)])
    sage: straight = {(1, 0): [(1, 0, 1, 0)]}
    sage: row = Lattice(sides, [straight], [(0, 0, 0)], [False], across=int(2), down=int(1))
    sage: (row.height, row.width), (row.transposed.height, row.transposed.width)
    ((1, 3), (3, 1))
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from .cells import UPRIGHT, Cell, Options, Orientation, Rim, Seam, Site, SpinNumber
from .grid import (
    AXIS_OF,
    OPPOSITE,
    Index,
    OuterEdge,
    Placement,
    Side,
    Vertex,
    indexed,
    table_at,
    tables_in,
)

Position = tuple[int, int]  # a row and a column
_TRANSPOSED: dict[Side, Side] = {"top": "left", "left": "top", "right": "bottom", "bottom": "right"}


class Window(NamedTuple):
    """For each x, bounds on the number of nonzero spins below the first x columns of a row."""

    least: list[int]
    most: list[int]


class SideOptions(NamedTuple):
    """The spins that each outer edge may have."""

    top: Sequence[Options]
    right: Sequence[Options]
    bottom: Sequence[Options]
    left: Sequence[Options]


class Joint(NamedTuple):
    """Two glued edges, and the pairs of spins that they may have."""

    first: OuterEdge
    second: OuterEdge
    pairs: Collection[tuple[SpinNumber, SpinNumber]]


@dataclass(eq=False)
class Lattice:
    """Tables of vertices in their places, within a boundary.

    There are ``across`` horizontal spins, and ``down`` vertical ones. Three fields only save work:
    the spins that are ``banned`` below each row, the ``windows``, and the ``clashes``, which have
    for each spin the bit mask of those that cannot follow it in a block of nonzero vertical spins.
    """

    sides: SideOptions
    tables: Sequence[Index]
    placement: Placement
    by_column: Sequence[bool]  # for each table
    across: int
    down: int
    joints: Sequence[Joint] = ()
    banned: Sequence[Set[int]] = ()
    windows: Sequence[Window] | None = None
    clashes: Mapping[int, int] = field(default_factory=dict)
    orientation: Orientation = UPRIGHT

    def __post_init__(self) -> None:
        self.height, self.width = len(self.placement), len(self.sides.top)
        self.spins = max(self.across, self.down)
        self.bits = max(1, (self.spins - 1).bit_length())
        self.spin_mask = 2**self.bits - 1
        self._runs: dict[int, list[tuple[Cell, int]]] = {}

    def window(self, i: int) -> Window | None:
        """The last row hands nothing down, and its cells know the bottom boundary themselves."""
        return self.windows[i] if self.windows and i + 1 < self.height else None

    def _position(self, edge: OuterEdge) -> Position:
        return edge.position(self.height, self.width)

    @cached_property
    def _ends(self) -> list[list[Position]]:
        return [[self._position(first), self._position(second)] for first, second, _ in self.joints]

    @cached_property
    def notes(self) -> int:
        """How many notes on glued edges the carry has room for."""
        return len(set(_slots(self._ends)))

    @cached_property
    def notes_if_transposed(self) -> int:
        return len(set(_slots([(x, i) for i, x in ends] for ends in self._ends)))

    @cached_property
    def carry_bits(self) -> int:
        return self.bits * (1 + self.notes)

    @cached_property
    def _seams(self) -> dict[int, dict[int, list[Seam]]]:
        """By row and column. In one cell, a note is written before it is read."""
        if not self.joints:
            return {}
        seams: dict[int, dict[int, list[Seam]]] = defaultdict(lambda: defaultdict(list))
        for k, (joint, slot) in enumerate(zip(self.joints, _slots(self._ends))):
            of_first = {first: [first] for first, _ in joint.pairs}
            of_second = defaultdict(list)
            for first, second in sorted(joint.pairs):
                of_second[second].append(first)
            ends = [(joint.first, False, of_first), (joint.second, True, of_second)]
            ends.sort(key=lambda end: self._position(end[0]))
            for opens, (edge, is_second, notes) in zip((True, False), ends):
                i, x = self._position(edge)
                shift = self.bits * (slot + 1)
                seams[i][x].append(Seam(k, edge.side, is_second, opens, shift, notes))
        return dict(seams)

    def _site(self, i: int, x: int) -> Site:
        """Return where a cell lies in the system itself."""
        table = table_at(self.placement, i, x)
        if self.orientation.turned:
            i, x = self.height - 1 - i, self.width - 1 - x
        if self.orientation.transposed:
            i, x = x, i
        return Site(i, x if self.by_column[table] else None, table)

    def _cuts(self, i: int) -> set[int]:
        """Return the places in a row at which one kind of cell ends and another begins."""
        tables = self.placement[i]
        if self.orientation.transposed or (isinstance(tables, int) and self.by_column[tables]):
            return set(range(self.width + 1))
        single, cuts = {0, self.width - 1, *self._seams.get(i, ())}, set()
        if i == 0:
            cuts |= _changes(self.sides.top)
        if i + 1 == self.height:
            cuts |= _changes(self.sides.bottom)
        if not isinstance(tables, int):
            cuts |= _changes(tables)
            single.update(x for x, table in enumerate(tables) if self.by_column[table])
        return cuts | single | {x + 1 for x in single}

    def _row(self, i: int) -> Iterator[tuple[Cell, int]]:
        cells: dict[object, Cell] = {}
        banned = self.banned[i] if self.banned else frozenset()
        for x, stop in pairwise(sorted(self._cuts(i))):
            rim = Rim(
                left=self.sides.left[i] if x == 0 else None,
                top=self.sides.top[x] if i == 0 else None,
                right=self.sides.right[i] if stop == self.width else None,
                bottom=self.sides.bottom[x] if i + 1 == self.height else None,
            )
            site, seams = self._site(i, x), tuple(self._seams.get(i, {}).get(x, ()))
            if (kind := (site, rim, seams)) not in cells:
                vertices = self.tables[site.table]
                cells[kind] = Cell(vertices, self.bits, *kind, banned, self.orientation)
            yield cells[kind], stop

    def runs(self, i: int) -> list[tuple[Cell, int]]:
        """Return the cells of a row, each with the column before which it stops being repeated."""
        if i not in self._runs:
            self._runs[i] = list(self._row(i))
        return self._runs[i]

    @cached_property
    def cells(self) -> list[list[Cell]]:
        rows: list[list[Cell]] = [[] for _ in range(self.height)]
        for i, row in enumerate(rows):
            for cell, stop in self.runs(i):
                row += [cell] * (stop - len(row))
        return rows

    def _tables_with(self, moved: Callable[..., Vertex]) -> list[Index]:
        return [
            indexed(moved(*vertex) for found in table.values() for vertex in found)
            for table in self.tables
        ]

    def _joints_with(self, moved: Callable[[Side, int], OuterEdge]) -> list[Joint]:
        return [Joint(moved(*first), moved(*second), pairs) for first, second, pairs in self.joints]

    @cached_property
    def turned(self) -> "Lattice":
        """By half a turn, so that a pass through it starts at the other end of this one."""

        def opposite(side: Side, place: int) -> OuterEdge:
            length = self.width if AXIS_OF[side] == "vertical" else self.height
            return OuterEdge(OPPOSITE[side], length - 1 - place)

        top, right, bottom, left = (side[::-1] for side in self.sides)
        return Lattice(
            SideOptions(top=bottom, right=left, bottom=top, left=right),
            self._tables_with(lambda left, top, right, bottom: (right, bottom, left, top)),
            [row if isinstance(row, int) else row[::-1] for row in reversed(self.placement)],
            self.by_column,
            self.across,
            self.down,
            self._joints_with(opposite),
            banned=[*reversed(self.banned[:-1]), set()] if self.banned else (),
            orientation=self.orientation._replace(turned=not self.orientation.turned),
        )

    @cached_property
    def transposed(self) -> "Lattice":
        """With rows and columns exchanged, so that a pass through it goes column by column."""
        top, right, bottom, left = self.sides
        return Lattice(
            SideOptions(top=left, right=bottom, bottom=right, left=top),
            self._tables_with(lambda left, top, right, bottom: (top, left, bottom, right)),
            list(zip(*(tables_in(row, self.width) for row in self.placement))),
            self.by_column,
            self.down,
            self.across,
            self._joints_with(lambda side, place: OuterEdge(_TRANSPOSED[side], place)),
            orientation=self.orientation._replace(transposed=not self.orientation.transposed),
        )


def _slots(joints: Iterable[Sequence[Position]]) -> list[int]:
    """Return where the note of each joint is. Those that are never open together share a slot.

    The turned lattice finds the same slots, so that the two can compare their carries.
    """
    taken: list[list[tuple[Position, Position]]] = []
    slots = []
    for start, end in map(sorted, joints):
        free = (k for k, own in enumerate(taken) if all(b < start or end < a for a, b in own))
        slots.append(next(free, len(taken)))
        if slots[-1] == len(taken):
            taken.append([])
        taken[slots[-1]].append((start, end))
    return slots


def _changes(entries: Iterable[object]) -> set[int]:
    """Return the places at which a run of equal entries ends."""
    return set(accumulate(len(list(run)) for _, run in groupby(entries)))
