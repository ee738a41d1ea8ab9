"""Sums over the states of a lattice by row transfer: weights, counts and uniform samples.

A row is added one vertex at a time, so partial rows merge as early as they can. A partial row, or
profile, lists only its occupied vertical edges and jumps over stretches that can only be empty.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any

from .lattice import Grid, Lattice, Spins, Vertex
from .limits import check_limit

Factors = Mapping[Vertex, Any]
Edges = tuple[int, ...]  # column * base + spin for each occupied vertical edge
Profile = tuple[int, Edges, Edges]  # the horizontal spin, the edges below, the edges still above
Watcher = Callable[[Iterator[Any]], None]

_EMPTY = (0, 0, 0, 0)


def _add_row(
    lattice: Lattice,
    i: int,
    layer: dict[Edges, Any],
    factors: Factors,
    banned: int,
    base: int,
    watch: Watcher | None,
) -> dict[Edges, Any]:
    width = len(lattice.top)

    @cache
    def steps(left: int, top: int) -> list[tuple[int, int, Any]]:
        return [
            (right, bottom, factors.get((left, top, right, bottom)))
            for right, bottom in lattice.moves.get((left, top), ())
            if not banned >> bottom & 1
        ]

    can_jump = lattice.moves.get((0, 0)) == [(0, 0)]
    empty_factor = factors.get(_EMPTY)
    window = lattice.windows[i] if lattice.windows else None
    required = lattice.bottom if i == len(lattice.left) - 1 else None
    waiting: dict[int, dict[Profile, Any]] = defaultdict(dict)
    waiting[0] = {(lattice.left[i], (), above): value for above, value in layer.items()}
    layer.clear()
    until_check = 0
    for x in range(width):
        if x not in waiting:
            continue
        until_check -= len(waiting[x])
        if until_check < 0:
            held = sum(map(len, waiting.values()))
            check_limit("profiles", held, "partial rows")
            if watch:
                watch(value for bucket in waiting.values() for value in bucket.values())
            until_check = max(held, 64)
        offset = x * base
        for (spin, below, above), value in waiting.pop(x).items():
            top = 0
            if above and above[0] < offset + base:
                top, above = above[0] - offset, above[1:]
            for right, bottom, factor in steps(spin, top):
                if required and bottom != required[x]:
                    continue
                edges = (*below, offset + bottom) if bottom else below
                if window and not window[0][x + 1] <= len(edges) <= window[1][x + 1]:
                    continue
                term = value if factor is None else value * factor
                stop = x + 1
                if can_jump and not right:
                    stop = above[0] // base if above else width
                    if empty_factor is not None:
                        term = term * empty_factor ** (stop - x - 1)
                bucket, profile = waiting[stop], (right, edges, above)
                bucket[profile] = bucket[profile] + term if profile in bucket else term
    exit_spin = lattice.right[i]
    return {below: value for (spin, below, _), value in waiting[width].items() if spin == exit_spin}


def transfer(
    lattice: Lattice, one: Any, factors: Callable[[int], Factors], watch: Watcher | None = None
) -> Any:
    """The sum over states of the product of their factors, or None if there is no state.

    ``factors(i)`` gives the factors in row i and may leave out those that are 1. ``watch`` is shown
    the partial sums now and then, so that it can stop a sum that grows too large.
    """
    if lattice.banned is None:
        return None
    base = 1 + max(*lattice.top, *lattice.bottom, 0, *map(max, lattice.vertices))

    def sparse(spins: Spins) -> Edges:
        return tuple(x * base + spin for x, spin in enumerate(spins) if spin)

    layer = {sparse(lattice.top): one}
    for i, banned in enumerate(lattice.banned):
        layer = _add_row(lattice, i, layer, factors(i), banned, base, watch)
    return layer.get(sparse(lattice.bottom))


def count(lattice: Lattice) -> int:
    return transfer(lattice, 1, lambda row: {}) or 0


class _Histories:
    """A set of sequences of choices: one set with a choice appended, or the union of two."""

    __slots__ = ("choice", "first", "second", "size")

    def __init__(
        self, size: int, first: Any = None, second: Any = None, choice: Any = None
    ) -> None:
        self.size, self.first, self.second, self.choice = size, first, second, choice

    def __mul__(self, choice: tuple[int, int]) -> "_Histories":
        return _Histories(self.size, self, None, choice)

    def __add__(self, other: "_Histories") -> "_Histories":
        return _Histories(self.size + other.size, self, other)

    def unrank(self, rank: int) -> list[tuple[int, int]]:
        """The choices of one sequence, last first."""
        node, choices = self, []
        while node.first is not None:
            if node.second is None:
                choices.append(node.choice)
                node = node.first
            elif rank < node.first.size:
                node = node.first
            else:
                node, rank = node.second, rank - node.first.size
        return choices


@lru_cache(maxsize=2)
def _histories(lattice: Lattice) -> _Histories | None:
    choices = {
        (*inputs, *out): out
        for inputs, outputs in lattice.moves.items()
        for out in outputs
        if len(outputs) > 1
    }
    total = 0

    def watch(values: Iterator[Any]) -> None:
        # A history outlives its profile, so here the limit is on all profiles so far.
        nonlocal total
        total += sum(1 for _ in values)
        check_limit("profiles", total, "partial rows")

    return transfer(lattice, _Histories(1), lambda row: choices, watch)


def sample(lattice: Lattice, random_below: Callable[[int], int]) -> Grid | None:
    """A uniform state, from one uniform integer; None if there is no state."""
    histories = _histories(lattice)
    if histories is None:
        return None
    choices = histories.unrank(random_below(histories.size))
    vertical, horizontal = [lattice.top], []
    for spin in lattice.left:
        edges, below = [spin], []
        for top in vertical[-1]:
            options = lattice.moves[edges[-1], top]
            right, bottom = choices.pop() if len(options) > 1 else options[0]
            edges.append(right)
            below.append(bottom)
        horizontal.append(tuple(edges))
        vertical.append(tuple(below))
    return Grid(tuple(vertical), tuple(horizontal))
