"""The sum over a small lattice: find all moves, drop those that lead nowhere, and weigh the rest.

Here a partial row is one integer, with the carry and then a field of bits for each column. Without
the planning of ``transfer``, a partition function with four rows takes less than half the time.

EXAMPLES:

With a factor `x` for each entry -1, domain walls give the `x`-enumeration of alternating sign
matrices::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.small import live_moves, total
    sage: steps = live_moves(ice_systems.domain_wall(4)._network.numbering.lattice)
    sage: x = polygen(ZZ)
    sage: total(steps, x^0, lambda site, move: x if move.vertex == (1, 0, 0, 1) else None)
    2*x^2 + 16*x + 24
"""

from time import monotonic
from typing import NamedTuple

from .. import progress
from ..limits import limits
from .cells import Move, Site
from .layout import Lattice
from .rows import Value
from .transfer import Watcher, Weight

_MOST_CELLS = 100
_MOST_MOVES = 2000  # Dead ends can multiply.
_UNWATCHED = 0.01  # seconds, in which no sum can grow too large


class Step(NamedTuple):
    """One vertex, and its moves, each between the partial rows before and after it."""

    site: Site
    moves: list[tuple[int, Move, int]]


def live_moves(lattice: Lattice) -> list[Step] | None:
    """Return the moves that some state has, or None if the lattice is not small."""
    if lattice.height * lattice.width > _MOST_CELLS:
        return None
    steps, budget = [], min(_MOST_MOVES, limits.profiles)
    profiles, spin_mask = {0}, lattice.spin_mask
    for row in lattice.cells:
        for x, cell in enumerate(row):
            shift, moves = lattice.carry_bits + x * lattice.bits, []
            for before in profiles:
                carry, top = before & cell.mask, (before >> shift) & spin_mask
                others = before - carry - (top << shift)
                for move in cell[carry, top]:
                    moves.append((before, move, others + move.carry + (move.below << shift)))
                if len(moves) > budget:
                    return None
            budget -= len(moves)
            steps.append(Step(cell.site, moves))
            profiles = {after for _, _, after in moves}
    live = {0}  # The outer cells hand over nothing.
    for _, moves in reversed(steps):
        moves[:] = [(before, move, after) for before, move, after in moves if after in live]
        live = {before for before, _, _ in moves}
    return steps


def total(steps: list[Step], one: Value, weight: Weight, watch: Watcher | None = None) -> Value:
    """Return the sum over states of the product of their factors, or None if there is no state."""
    sums, start = {0: one}, monotonic()
    factors: dict[Site, dict[Move, Value | None]] = {}
    with progress.task("summing", len(steps)) as advance:
        for site, moves in steps:
            earlier, sums, known = sums, {}, factors.setdefault(site, {})
            for before, move, after in moves:
                if move not in known:
                    known[move] = weight(site, move)
                factor = known[move]
                term = earlier[before] if factor is None else earlier[before] * factor
                sums[after] = sums[after] + term if after in sums else term
            if watch and monotonic() > start + _UNWATCHED:
                watch(sums.values())
            advance(1)
    if watch:
        watch(sums.values())
    return sums.get(0)
