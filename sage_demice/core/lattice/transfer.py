"""Sums over the states of a lattice, by the transfer matrix method: one vertex at a time.

EXAMPLES:

With a factor `x` for each entry -1, domain walls give the `x`-enumeration of alternating sign
matrices::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.transfer import each_move, transfer
    sage: lattice = ice_systems.domain_wall(4)._network.numbering.lattice
    sage: x = polygen(ZZ)
    sage: transfer(lattice, x^0, each_move(lambda site, m: x if m.vertex == (1, 0, 0, 1) else None))
    2*x^2 + 16*x + 24
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from time import monotonic

from .. import progress
from ..limits import check_limit, check_work, limits, without_collection
from . import cost, counting
from .cells import Move, Site
from .layout import Lattice
from .live import LiveSearch
from .meeting import SparseFront, meet, total
from .rows import START, Allowed, Level, RowSum, Value, Weigh

Watcher = Callable[[Iterable[Value]], None]  # is shown partial sums, and may refuse them
Size = Callable[[Value], float]
Weight = Callable[[Site, Move], Value | None]  # None stands for 1

_LONG = 100_000  # After this much work it pays to count the states, and so foresee the rest.
# By columns, partial sums have all the variables of the rows early on, so a step costs more.
_MARGIN_FOR_COLUMNS = 4


def each_move(weight: Weight) -> Weigh:
    return lambda cell, moves: [weight(cell.site, move) for move in moves]


def _foresee(lattice: Lattice, work: int) -> counting.Count | None:
    """Count the states, if the work has been long.

    Arrays refuse a hopeless lattice much sooner than dictionaries can.
    """
    if work < counting.patience(lattice) + _LONG:
        return None
    count = counting.count(lattice)
    check_work(count.work)
    return count


def _live_levels(lattice: Lattice) -> Sequence[set[Level] | None]:
    search, shown = LiveSearch(lattice, _MARGIN_FOR_COLUMNS), 0
    with progress.task("finding the rows of states") as advance:
        for _ in search.steps:
            count = _foresee(lattice, search.work)
            is_for_this_pass = count and count.by_columns == lattice.orientation.transposed
            if count and is_for_this_pass and count.states > count.work > limits.profiles:
                # With so many states, the search would only put off the sum, or its refusal.
                return [None] * lattice.height
            advance(search.work - shown)
            shown = search.work
    return search.below


def transfer(
    lattice: Lattice, one: Value, weigh: Weigh, watch: Watcher | None = None
) -> Value | None:
    """Return the sum over states of the product of their factors, or None if there is no state."""
    return cost.by_rows_or_columns(lattice, lambda own: transfer_by_rows(own, one, weigh, watch))


def transfer_by_rows(
    lattice: Lattice,
    one: Value,
    weigh: Weigh,
    watch: Watcher | None = None,
    size: Size | None = None,
) -> Value | None:
    """Return that sum, with the factors in reading order, or raise ``TryColumns``.

    Values are carried only towards live levels, so they may be large. If they outlive their partial
    rows, the limit is on all together, and ``size`` tells for how many partial rows one counts.
    """
    levels, work, kept = {START: one}, 0, 0.0
    with without_collection():
        live = _live_levels(lattice)
        with progress.task("summing", lattice.height * lattice.width) as advance:
            for i, below in enumerate(live):
                allowed = None if below is None else Allowed(lattice, below)
                row = RowSum(lattice, i, levels, weigh, allowed)
                levels.clear()
                shown = next_check = 0
                deadline = monotonic()
                for done in row.steps(64):
                    work += done
                    if size:
                        kept += done * max(map(size, islice(row.values(), 4)), default=1)
                    if work >= next_check or monotonic() > deadline:
                        start, held = monotonic(), row.held()
                        check_limit("profiles", int(kept) if size else held, "partial rows")
                        if watch:
                            watch(row.values())
                        advance(row.column - shown)
                        shown, next_check = row.column, work + max(held, 64)
                        # The checks take at most a tenth of the time.
                        deadline = monotonic() + max(0.05, 10 * (monotonic() - start))
                advance(lattice.width - shown)
                levels = row.levels()
                if watch:
                    watch(levels.values())
    return levels.get(START)


def transfer_numbers(lattice: Lattice, one: Value, weigh: Weigh) -> Value | None:
    """Return the same sum for values that stay small, from both ends and in a single pass.

    For a sum of rational numbers, this is up to three times as fast.
    """

    def run(own: Lattice) -> Value | None:
        def interrupts(work: int) -> bool:
            _foresee(own, work)
            return False

        down, up = SparseFront(own, False, one, weigh), SparseFront(own, True, one, weigh)
        meet(down, up, "summing", interrupts)
        return total(down, up)

    with without_collection():
        return cost.by_rows_or_columns(lattice, run)
