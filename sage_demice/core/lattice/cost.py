r"""The cost of a pass through a lattice. This one estimate turns it, refuses it, or lets it go on.

A pass holds the partial rows on one cut through the lattice, and takes a step for each of them at
each vertex. So its memory is the size of the largest cut, and its time the sum of all cuts.

- Before a pass, we have an upper bound: a cut has at most one partial row for each way to put spins
  on its edges. That is far too large if there are few paths, so it only shows that work is cheap.
- During a pass, we have what its fronts have spent. We expect each row to come to cost as much as
  the last. Memory is expected to go on growing through rows that are like the last, at a rate that
  falls as it did lately.

A pass by rows gives way to one by columns once its own estimate exceeds the bound for that one, as
on a torus of 3 rows and 70 columns. It is refused once its estimate exceeds ``limits.profiles``.

EXAMPLES:

Domain walls of size 40 have `\binom{40}{i}` levels below row `i`. From five rows we expect, for
the next two::

    sage: from itertools import islice
    sage: from sage_demice.core.lattice.cost import sizes_to_come
    sage: [int(size) for size in islice(sizes_to_come([40, 780, 9880, 91390, 658008]), 2)]
    [381633..., 1827246...]
    sage: binomial(40, 6), binomial(40, 7)
    (3838380, 18643560)
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf, log2, sqrt
from typing import TypeVar

from ..limits import LimitError, check_limit, check_work, limits
from .layout import Lattice

T = TypeVar("T")

_STEPS_PER_CELL = 20  # to set up a cell of a transposed lattice, in which no two are alike
_MUCH_MEMORY = 100_000  # partial rows, below which only time is a reason to go by columns
_LOOSENESS = 16  # by which the bound on a cut often exceeds its size, if paths are conserved
_FORECAST_FROM = 1 / 8  # of the limit. Until so much is held, going on costs little.
_FORECAST_MARGIN = 2  # by which a forecast must pass the limit


def largest_cut(width: int, across: int, down: int, notes: int = 0) -> float:
    """Return the bound, for these numbers of horizontal spins, vertical spins and open joints."""
    across, down = max(across, 1), max(down, 1)
    bits = width * log2(down) + log2(across) + notes * log2(max(across, down))
    return 2.0**bits if bits < 1000 else inf


class Account:
    """What a front has spent. It passes the ``whole`` lattice, from the bottom if ``turned``."""

    speed = 1  # how many steps take the time of one in plain Python

    def __init__(self, lattice: Lattice, turned: bool) -> None:
        self.whole, self.turned = lattice, turned
        self.column = 0
        self.work = self.row_work = 0  # the steps in all, and in the latest row
        self.held = 0  # partial rows, times their room
        self.sizes: list[int] = []  # the most partial rows at once, in each complete row
        self.stopped = False  # for lack of memory

    def room(self) -> float:
        """Return the memory of one partial row, in units of one in a dictionary."""
        return 1

    @property
    def plain_work(self) -> int:
        """The steps that a front in plain Python would have taken."""
        return self.work

    @property
    def rows(self) -> int:
        """The number of complete rows."""
        return len(self.sizes)


def steps_to_come(down: Account, up: Account) -> int:
    rows_left = down.whole.height - down.rows - up.rows
    return rows_left * min(front.row_work for front in (down, up) if not front.stopped)


def plain_steps(down: Account, up: Account) -> int:
    """Return how many the whole pass is expected to take in plain Python."""
    work = max(1, down.work + up.work)
    return (work + steps_to_come(down, up)) * (down.plain_work + up.plain_work) // work


def sizes_to_come(sizes: Sequence[int]) -> Iterator[float]:
    """Continue the sizes of the rows 1, 2, 3, ..., for as long as they would grow.

    Row i is taken to multiply the size by a/i + b, as it does for binomial coefficients and for
    powers. We fit a and b to the last two pairs of rows, as often only one of a pair adds a path.
    """
    rows = len(sizes)
    if rows < 5 or not all(sizes[-5:]):
        return
    older, old, size = map(float, sizes[-5::2])
    earlier, later = sqrt(old / older), sqrt(size / old)  # at about rows - 2.5, and rows - 0.5
    a = max(0, (earlier - later) / (1 / (rows - 2.5) - 1 / (rows - 0.5)))
    b = min(earlier, later) - a / (rows - 0.5)
    while (growth := a / (rows := rows + 1) + b) > 1:
        size *= growth
        yield size


def _kind_of_row(lattice: Lattice, i: int) -> object:
    """Return what rows share if they are likely to add partial rows in the same way."""
    ends, tables = (lattice.sides.left[i], lattice.sides.right[i]), lattice.placement[i]
    in_row = {tables} if isinstance(tables, int) else set(tables)
    return [(len(options), any(options)) for options in ends], in_row


def _reach(front: Account) -> int:
    """Return a number of rows beyond which the front is not expected to fit in memory."""
    lattice = front.whole
    if front.stopped:
        return front.rows
    order = range(lattice.height)[::-1] if front.turned else range(lattice.height)
    recent = [_kind_of_row(lattice, i) for i in order[: front.rows][-2:]]
    bound = largest_cut(lattice.width, lattice.across, lattice.down, lattice.notes)
    for i, size in zip(range(front.rows, lattice.height), sizes_to_come(front.sizes)):
        if size > bound or _kind_of_row(lattice, order[i]) not in recent:
            break
        if size * front.room() > _FORECAST_MARGIN * limits.profiles:
            return i
    return lattice.height


def refuse_if_hopeless(down: Account, up: Account) -> None:
    check_work(steps_to_come(down, up) // down.speed)
    is_large = down.held + up.held > _FORECAST_FROM * limits.profiles
    if is_large and _reach(down) + _reach(up) < down.whole.height:
        check_limit("profiles", _FORECAST_MARGIN * limits.profiles, "or more partial rows to come")


class TryColumns(Exception):
    """A pass by rows gives way to one by columns."""


def _cut_by_columns(lattice: Lattice) -> float:
    """Return the bound for a pass by columns, or infinity unless it is below that for rows."""
    if lattice.orientation.transposed:
        return inf
    cut = largest_cut(lattice.height, lattice.down, lattice.across, lattice.notes_if_transposed)
    by_rows = largest_cut(lattice.width, lattice.across, lattice.down, lattice.notes)
    return cut if cut < by_rows else inf


def are_columns_cheaper(down: Account, up: Account, margin: float) -> bool:
    """Return whether a pass by columns surely takes less memory, or less time by the margin."""
    lattice, work = down.whole, down.work + up.work
    cut = _cut_by_columns(lattice)
    if down.held + up.held > max(cut, _MUCH_MEMORY):
        return True
    steps = lattice.height * lattice.width * (cut + _STEPS_PER_CELL)
    # As a rule, a pass that has not ended has as much work ahead as behind.
    return work + max(work, steps_to_come(down, up)) > margin * steps


def by_rows_or_columns(lattice: Lattice, run: Callable[[Lattice], T]) -> T:
    """Run a pass by rows. If it gives way, or is refused while columns may fit, run it by those."""
    try:
        return run(lattice)
    except TryColumns:
        pass  # Outside of this block, the memory of the first pass is free.
    except LimitError as error:
        may_fit = _cut_by_columns(lattice) <= _LOOSENESS * limits.profiles
        if not (may_fit and "limits.profiles" in str(error)):
            raise
    return run(lattice.transposed)
