"""Exact random states: the transfer sum keeps every way in which each partial row came about."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from . import counting, progress
from .cells import Cell, Lattice, Move, Site
from .lattice import Grid
from .limits import limits, without_collection
from .meeting import SparseFront, meet
from .transfer import transfer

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
        """The choices of one sequence, last first. Each has as many ranks as its mass."""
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


def forecast(lattice: Lattice) -> float:
    """About how many partial rows the histories need, if that is surely many; else 0.

    It is infinite if their number explodes from both ends of the lattice, far from its middle.
    """
    down, up = SparseFront(lattice, False), SparseFront(lattice, True)
    with without_collection():
        if meet(down, up, "counting", lambda work: work > limits.profiles // 4):
            return 0
    done, held = down.rows + up.rows, min(down.held, up.held)
    rows_left = lattice.height - done
    many = held * max(1000, rows_left * lattice.width // 10) > limits.profiles
    if many and done <= 12 and rows_left >= max(done, 8):
        return float("inf")
    count = counting.count(lattice)
    # With fewer states, most of that work is for partial rows that lead nowhere.
    return count.work if count.states > count.work else 0


def forecast_without_dead_ends(lattice: Lattice) -> float:
    """The same, if every partial row from the top leads to a state, and so will be kept."""
    down, shown = SparseFront(lattice, False), 0
    with without_collection(), progress.task("counting", lattice.height) as advance:
        while rows_left := lattice.height - down.rows:
            down.step()
            advance(down.rows - shown)
            shown = down.rows
            # Over the next few rows, their number is not expected to fall by half.
            soon = down.work + down.held * (min(rows_left, 3) * lattice.width - down.column)
            if soon > 2 * limits.profiles:
                is_exploding = rows_left > 3 and down.rows < 12
                return float("inf") if is_exploding else soon
    return 0


def histories(lattice: Lattice, masses: Masses | None) -> Histories | None:
    """By default, all states have the mass 1."""

    def weigh(cell: Cell, moves: Sequence[Move]) -> Sequence[_Choice | int | None]:
        found = [masses(cell.site, move) if masses else 1 for move in moves]
        return (
            [*map(_Choice, moves, found)]
            if len(moves) > 1
            else [m if m != 1 else None for m in found]
        )

    return transfer(lattice, Histories(1), weigh, keeps=True)


def sample(lattice: Lattice, found: Histories, random_below: Callable[[int], int]) -> Grid:
    choices = found.unrank(random_below(found.mass))
    handed, carry, vertical, horizontal = [0] * lattice.width, 0, [], []
    for cells in lattice.cells:
        row = []
        for x, cell in enumerate(cells):
            moves = cell[carry & cell.mask, handed[x]]
            move = choices.pop() if len(moves) > 1 else moves[0]
            carry, handed[x] = carry & ~cell.mask | move.carry, move.below
            row.append(move.vertex)
        lefts, tops, rights, bottoms = zip(*row)
        vertical.append(tops)
        horizontal.append(lefts[:1] + rights)
    return Grid((*vertical, bottoms), tuple(horizontal))
