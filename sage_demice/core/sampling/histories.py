"""Exact random states: the transfer sum keeps every way in which each partial row came about.

This is the recursive method of Nijenhuis and Wilf, *Combinatorial Algorithms*, Chapter 13. One
random integer then picks a state, so the odds are exact.

EXAMPLES::

    sage: from sage_demice import *
    sage: from sage_demice.core.sampling.histories import table, unrank
    sage: lattice, found = table(ice_systems.domain_wall(3)._network.numbering.lattice, None)
    sage: found.mass, len({unrank(lattice, found, rank) for rank in range(found.mass)})
    (7, 7)
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from ..lattice import cost
from ..lattice.cells import Cell, Move, Site
from ..lattice.grid import Grid, Vertex
from ..lattice.layout import Lattice
from ..lattice.transfer import transfer_by_rows

_BITS_PER_PARTIAL_ROW = 1600  # of an integer that takes as much memory

Mass: TypeAlias = Any  # an integer, unless it is undefined
Masses = Callable[[Site, Move], Mass]


class _Choice(NamedTuple):
    move: Move
    mass: int


class Histories:
    """A weighted set of sequences of choices: one with a choice appended, or the union of two."""

    __slots__ = ("first", "mass", "move", "second")

    def __init__(
        self,
        mass: int,
        first: "Histories | None" = None,
        second: "Histories | None" = None,
        move: Move | None = None,
    ) -> None:
        self.mass, self.first, self.second, self.move = mass, first, second, move

    def __mul__(self, factor: _Choice | int) -> "Histories":
        move, mass = factor if isinstance(factor, _Choice) else (None, factor)
        return Histories(self.mass if mass == 1 else self.mass * mass, self, None, move)

    def __add__(self, other: "Histories") -> "Histories":
        return Histories(self.mass + other.mass, self, other)

    def unrank(self, rank: int) -> list[Move]:
        """Return the choices of one sequence, last first. Each has as many ranks as its mass."""
        node: Histories = self
        moves = []
        while (first := node.first) is not None:
            if node.move is not None:
                moves.append(node.move)
            if (second := node.second) is None:
                node, rank = first, rank % first.mass
            elif rank < first.mass:
                node = first
            else:
                node, rank = second, rank - first.mass
        return moves


def _size(found: Histories) -> float:
    """Return for how many partial rows one counts, since its mass takes memory too."""
    bits = found.mass.bit_length() if isinstance(found.mass, int) else 0
    return 1 + bits / _BITS_PER_PARTIAL_ROW


class Table(NamedTuple):
    """All the histories of a pass through the lattice, which may be a transposed one."""

    lattice: Lattice
    histories: Histories | None  # None if there is no state


def table(lattice: Lattice, masses: Masses | None) -> Table:
    """Return the table from which states are drawn. By default, all have the mass 1."""

    def weigh(cell: Cell, moves: Sequence[Move]) -> Sequence[_Choice | int | None]:
        found = [masses(cell.site, move) if masses else 1 for move in moves]
        if len(moves) > 1:
            return [*map(_Choice, moves, found)]
        return [mass if mass != 1 else None for mass in found]

    def run(own: Lattice) -> Table:
        return Table(own, transfer_by_rows(own, Histories(1), weigh, size=_size))

    return cost.by_rows_or_columns(lattice, run)


def unrank(lattice: Lattice, found: Histories, rank: int) -> Grid:
    """Return a state. Each has as many of the ranks below ``found.mass`` as its own mass."""
    choices = found.unrank(rank)
    handed, carry = [0] * lattice.width, 0
    rows: list[Sequence[Vertex]] = []
    for cells in lattice.cells:
        row = []
        for x, cell in enumerate(cells):
            moves = cell[carry & cell.mask, handed[x]]
            move = choices.pop() if len(moves) > 1 else moves[0]
            carry, handed[x] = (carry & ~cell.mask) | move.carry, move.below
            row.append(move.vertex)
        rows.append(row)
    vertical, horizontal = [], []
    for vertices in zip(*rows) if lattice.orientation.transposed else rows:
        lefts, tops, rights, bottoms = zip(*vertices)
        vertical.append(tops)
        horizontal.append(lefts[:1] + rights)
    return Grid((*vertical, bottoms), tuple(horizontal))
