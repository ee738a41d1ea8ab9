"""Lazy depth-first listing of the states of a lattice. Their order is released, and goes by rows.

EXAMPLES::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.search import states
    sage: lattice = ice_systems.domain_wall(2)._network.numbering.lattice
    sage: [grid.vertical for grid in states(lattice)]
    [((1, 1), (1, 0), (0, 0)), ((1, 1), (0, 1), (0, 0))]
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from math import inf
from typing import NamedTuple

from .. import progress
from ..limits import LimitError, check_limit
from . import counting
from .cells import NOTHING, NumberedVertex
from .grid import Grid, Spins
from .layout import Lattice
from .live import LiveSearch
from .rows import Allowed, Edges

_REMEMBERED_SPINS = 4_000_000
_FREE_DEAD_ENDS = 50
_DEAD_ROWS = 20  # So many rows' worth of steps in vain, within one row, are a dead end too.
_BLANK = NumberedVertex(NOTHING, NOTHING, NOTHING, NOTHING)


class _Filling(NamedTuple):
    horizontal: Spins
    above: Spins
    below: Spins
    carry: int  # for the next row


def _fillings(
    lattice: Lattice, i: int, top: Spins, carry: int, backwards: bool, allowed: Allowed | None
) -> Iterator[_Filling | None]:
    """Yield each way to fill row i below the spins that it is handed, and None for wasted work."""
    cells, clashes, width, window = lattice.cells[i], lattice.clashes, len(top), lattice.window(i)
    order = reversed if backwards else iter
    chosen = [_BLANK] * width
    dead, found = set(), 0
    start: tuple[int, int, int, int, Edges] = (0, carry, 0, 0, ())
    stack = [(start, order(cells[0][carry & cells[0].mask, top[0]]), 0)]
    while stack:
        node, options, found_before = stack[-1]
        x, carry, clashing, count, edges = node
        unread = carry & ~cells[x].mask
        for handed, below, vertex, _ in options:
            if clashing & (1 << below):
                continue
            counted = count + 1 if window and below else count
            if window and not window.least[x + 1] <= counted <= window.most[x + 1]:
                continue
            longer = (*edges, x * lattice.spins + below) if allowed and below else edges
            if allowed and allowed.reach.get(longer, -1) <= x:
                continue
            chosen[x], handed = vertex, unread | handed
            if x + 1 == width:
                if not allowed or (handed, longer) in allowed.levels:
                    found += 1
                    lefts, tops, rights, bottoms = zip(*chosen)
                    yield _Filling(lefts[:1] + rights, top if i else tops, bottoms, handed)
                continue
            clashing_now = clashing | clashes.get(below, 0) if below else 0
            child, cell = (x + 1, handed, clashing_now, counted, longer), cells[x + 1]
            if child not in dead:
                stack.append((child, order(cell[handed & cell.mask, top[x + 1]]), found))
                break
        else:
            stack.pop()
            if found == found_before:
                dead.add(node)
                if len(dead) % (_DEAD_ROWS * width) == 0:
                    yield None


def _walk(
    lattice: Lattice, backwards: bool, allowed: Sequence[Allowed | None]
) -> Iterator[Grid | None]:
    """Yield the states, and None for each filling of a row that led to none."""
    rows, width = lattice.height, lattice.width
    capacity = _REMEMBERED_SPINS // (2 * width + 16)
    # The fillings that led to a state, for each row and top explored in full: a dead end is entered
    # once, and the lower rows, which recur all the time, are not worked out again.
    known: dict[tuple[int, Spins, int], list[_Filling]] = {}
    remembered = found = 0
    vertical: list[Spins] = [()] * (rows + 1)
    horizontal: list[Spins] = [()] * rows

    def explore(i: int, top: Spins, carry: int) -> Iterator[_Filling | None]:
        nonlocal remembered
        key = (i, top, carry)
        if key in known:
            yield from known[key]
            return
        fruitful: list[_Filling] = []
        for filling in _fillings(lattice, i, top, carry, backwards, allowed[i]):
            found_before = found
            yield filling
            if filling and found > found_before and len(fruitful) <= capacity:
                fruitful.append(filling)
        if len(fruitful) <= capacity:
            remembered += len(fruitful) + 1
            if remembered > capacity:
                known.clear()
                remembered = len(fruitful) + 1
            known[key] = fruitful

    stack = [(explore(0, (0,) * width, 0), 0)]
    while stack:
        i = len(stack) - 1
        fillings, found_before = stack[i]
        for filling in fillings:
            if filling:
                break
            yield None
        else:
            stack.pop()
            if found == found_before:
                yield None
            continue
        horizontal[i], vertical[i], vertical[i + 1], carry = filling
        if i + 1 < rows:
            stack.append((explore(i + 1, filling.below, carry), found))
        else:
            found += 1
            yield Grid(tuple(vertical), tuple(horizontal))


class _Lister:
    """The first states of a huge lattice need no look at the whole. So we count, and seek the live
    levels, only with as much work as dead ends have wasted. With the levels, the walk starts over.

    If it is run ``until_counted``, it ends when the ``count`` is known.
    """

    def __init__(self, lattice: Lattice, backwards: bool, until_counted: bool = False) -> None:
        self._lattice, self._backwards, self._until_counted = lattice, backwards, until_counted
        self._search = LiveSearch(lattice)
        self._given = self._dead_ends = 0
        self._walk = _walk(lattice, backwards, [None] * lattice.height)
        self.count: int | None = None
        self._next_try = 1.0

    def _share(self) -> int:
        """Return the steps that the dead ends have cost, beyond those that are to be expected."""
        return 3 * self._lattice.width * (self._dead_ends - _FREE_DEAD_ENDS - self._given)

    def _is_ended_by_a_count(self) -> bool:
        """Try again whenever the share has doubled. A count may go by columns, and a walk not."""
        if not self._given and self.count is None and self._share() >= self._next_try:
            self._next_try = 2 * self._share()
            try:
                found = counting.count_within(self._lattice, self._next_try)
                self.count = found.states if found else None
            except LimitError:
                self._next_try = inf
        return self.count == 0 or (self._until_counted and self.count is not None)

    def _knows_live_levels(self) -> bool:
        """Work for its share, and return whether they are known. After a limit, they never are."""
        search = self._search
        with suppress(StopIteration, LimitError):
            while search.work < self._share():
                next(search.steps)
        return bool(search.below)

    def _past_dead_ends(self) -> Grid | None:
        with progress.task("looking for a state") as advance:
            for in_vain, grid in enumerate(chain([None], self._walk), 1):
                if grid is not None:
                    return grid
                self._dead_ends += 1
                if self._is_ended_by_a_count():
                    self._walk = iter(())
                    return None
                if self._knows_live_levels():
                    allowed = [Allowed(self._lattice, levels) for levels in self._search.below]
                    grids = filter(None, _walk(self._lattice, self._backwards, allowed))
                    self._walk = islice(grids, self._given, None)
                    return next(self._walk, None)
                check_limit("profiles", in_vain, "rows that lead to no state")
                advance(1)
        return None

    def __iter__(self) -> Iterator[Grid]:
        while ahead := list(islice(self._walk, 1)):
            if (grid := ahead[0] or self._past_dead_ends()) is not None:
                self._given += 1
                yield grid


def states(lattice: Lattice, backwards: bool = False) -> Iterator[Grid]:
    """Return them in one fixed order, or its reverse."""
    return iter(_Lister(lattice, backwards))


def has_a_state(lattice: Lattice) -> bool:
    """Look for a state and count in turns, until one of the two answers."""
    lister = _Lister(lattice, backwards=False, until_counted=True)
    return next(iter(lister), None) is not None or bool(lister.count)
