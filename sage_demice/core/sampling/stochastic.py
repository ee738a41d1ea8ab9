"""Random states in one pass: each vertex draws its right and bottom, given its left and top.

EXAMPLES:

A path enters a row of four vertices, and at each it turns down with the chance 1/2::

    sage: import numpy as np
    sage: from sage_demice.core.sampling.stochastic import Choice, Stretch, sample
    sage: choices = {(0, 0): Choice(0, 0, [(0, 0)]), (1, 0): Choice(0, 1, [(1, 0), (0, 1)])}
    sage: row = [Stretch(range(4), choices, cuts=np.array([[0.5]]))]
    sage: grid = sample((0, 0, 0, 0), (1,), [row], seed=1r)
    sage: sum(grid.vertical[1]) + grid.horizontal[0][-1]
    1
"""

from bisect import bisect
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import product, repeat
from typing import NamedTuple

import numpy as np

from .. import progress
from ..lattice.grid import Grid, Placement, Spin, Spins, Vertex

Pair = tuple[Spin, Spin]
# If only the order of colors matters, these stand for all pairs of a left and a top.
ORDERS: tuple[Pair, ...] = ((1, 1), (1, 2), (2, 1), (0, 0), (0, 1), (1, 0))


class Choice(NamedTuple):
    """The ``cuts[start:stop]`` of a site part the numbers from 0 to 1 among the ``outputs``."""

    start: int
    stop: int
    outputs: Sequence[Pair]


class Arrivals(NamedTuple):
    """The pairs of a left and a top that can arrive at some site, and the site's table."""

    table: int
    pairs: tuple[Pair, ...]


class Stretch(NamedTuple):
    """Some sites of a row that have the same arrivals."""

    columns: Sequence[int]
    choices: Mapping[Pair, Choice]
    cuts: np.ndarray  # a row for each site, or one for all


def orders_among(spins: Sequence[int]) -> tuple[Pair, ...]:
    """Return those that two of the spins can have."""
    colors = [spin for spin in spins if spin]
    empty, distinct = len(spins) - len(colors), len(set(colors))
    mixed = bool(empty and colors)
    possible = distinct < len(colors), distinct > 1, distinct > 1, empty > 1, mixed, mixed
    return tuple(pair for pair, occurs in zip(ORDERS, possible) if occurs)


def arrivals(
    top: Spins,
    left: Spins,
    placement: Placement,
    moves: Callable[[int, Pair], Sequence[Vertex] | None],
) -> tuple[list[Arrivals], list[tuple[int, ...]]]:
    """Return all kinds of arrivals, and the number of that of each site.

    Each edge is given the set of its possible spins. ``moves`` is None for a pair that cannot meet.
    """
    kinds: dict[Arrivals, int] = {}

    @cache
    def step(table: int, lefts: Spins, tops: Spins) -> tuple[int, Spins, Spins]:
        found = {p: own for p in product(lefts, tops) if (own := moves(table, p)) is not None}
        vertices = [vertex for own in found.values() for vertex in own]
        rights = tuple(dict.fromkeys(right for _, _, right, _ in vertices))
        bottoms = tuple(dict.fromkeys(bottom for _, _, _, bottom in vertices))
        return kinds.setdefault(Arrivals(table, tuple(found)), len(kinds)), rights, bottoms

    verticals: list[Spins] = [(spin,) for spin in top]
    rows = []
    for spin, tables in zip(left, placement):
        across: Spins = (spin,)
        row = []
        for x, tops in enumerate(verticals):
            table = tables if isinstance(tables, int) else tables[x]
            kind, across, verticals[x] = step(table, across, tops)
            row.append(kind)
        rows.append(tuple(row))
    return list(kinds), rows


def _row(
    left: Spin, tops: Spins, row: Sequence[Stretch], numbers: list[float]
) -> tuple[Spins, Spins]:
    sites: dict[int, tuple[Mapping[Pair, Choice], list[float]]] = {}
    for columns, choices, cuts in row:
        listed = cuts.tolist() * (len(columns) // len(cuts))
        sites.update(zip(columns, zip(repeat(choices), listed)))
    across, bottoms = [left], []
    for x, top in enumerate(tops):
        choices, own = sites[x]
        start, stop, outputs = choices[left, top]
        left, bottom = outputs[bisect(own, numbers[x], start, stop) - start]
        across.append(left)
        bottoms.append(bottom)
    return tuple(across), tuple(bottoms)


def sample(top: Spins, left: Spins, rows: Sequence[Sequence[Stretch]], seed: int) -> Grid:
    generator = np.random.default_rng(seed)
    vertical, horizontal = [top], []
    with progress.task("drawing the rows", len(rows)) as advance:
        for spin, row in zip(left, rows):
            across, below = _row(spin, vertical[-1], row, generator.random(len(top)).tolist())
            horizontal.append(across)
            vertical.append(below)
            advance(1)
    return Grid(tuple(vertical), tuple(horizontal))


def _outcomes(rows: Sequence[Sequence[Stretch]], numbers: np.ndarray) -> np.ndarray:
    """Return what each site does with each of the ``ORDERS``: 3 times its right, plus its bottom.

    There 0 is an empty edge, 1 the spin from the left and 2 that from the top.
    """
    height, width = numbers.shape
    outcomes = np.zeros((len(ORDERS), height, width + 1), dtype=np.int8)
    alike: dict[int, list[int]] = {}
    for i, row in enumerate(rows):
        alike.setdefault(id(row), []).append(i)
    for some in alike.values():
        for columns, choices, cuts in rows[some[0]]:
            sites = (some, slice(width)) if len(columns) == width else np.ix_(some, columns)
            own = numbers[sites]
            for pair, (start, stop, outputs) in choices.items():
                place = (0, *pair).index
                codes = np.array([3 * place(a) + place(b) for a, b in outputs], dtype=np.int8)
                passed = sum(cuts[:, k] <= own for k in range(start, stop))
                outcomes[ORDERS.index(pair)][sites] = codes[passed]
    return outcomes


def sample_by_order(top: Spins, left: Spins, rows: Sequence[Sequence[Stretch]], seed: int) -> Grid:
    """Return the same from the choices for ``ORDERS``, as a thousand colors need.

    The sites of an antidiagonal draw at once.
    """
    height, width = len(left), len(top)
    outcomes = _outcomes(rows, np.random.default_rng(seed).random((height, width)))
    outcomes = outcomes.reshape(len(ORDERS), -1)
    # The site (i, x) has its left and its top at the place i * (width + 1) + x of these.
    across, down = np.zeros((2, (height + 1) * (width + 1)), dtype=np.int32)
    across[: height * (width + 1) : width + 1], down[:width] = left, top
    for diagonal in range(height + width - 1):
        first, last = max(0, diagonal - width + 1), min(diagonal, height - 1)
        sites = np.arange(first, last + 1) * width + diagonal
        lefts, tops = across[sites], down[sites]
        order = (lefts < tops) + 2 * (lefts > tops) + 3 * (np.minimum(lefts, tops) == 0)
        right, bottom = np.divmod(outcomes[order, sites], 3)
        across[sites + 1] = lefts * (right == 1) + tops * (right == 2)
        down[sites + width + 1] = lefts * (bottom == 1) + tops * (bottom == 2)
    spins = np.arange(max(top + left) + 1).astype(object)  # Equal spins share their memory.
    vertical = spins[down.reshape(height + 1, -1)[:, :-1]]
    horizontal = spins[across.reshape(height + 1, -1)[:-1]]
    return Grid(*(tuple(map(tuple, edges.tolist())) for edges in (vertical, horizontal)))
