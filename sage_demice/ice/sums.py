"""Partition functions: row by row, one state at a time, or kept apart by some outer spins."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import islice

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..bridge.aliases import Ring, Scalar
from ..bridge.rings import check_polynomials
from ..core import progress
from ..core.lattice import paths, small, transfer
from ..core.lattice.cells import Cell, Move, Site, SpinNumber
from ..core.lattice.grid import SIDES, OuterEdge, Side, Spins
from ..core.limits import check_limit, without_collection
from ..core.undefined import Undefined, defined, unless_pole
from .weights import BoltzmannWeights

_BATCH = 256
_NUMBERS = abc.IntegerModRing, abc.RealField, abc.RealDoubleField, abc.ComplexField
Marks = tuple[tuple[Side, SpinNumber], ...]  # for each outer edge that was met


def by_states(weights: BoltzmannWeights) -> Scalar:
    count = weights.network.count()
    check_limit("elements", count, "states to sum one by one (algorithm='transfer' need not)")
    total, grids = weights.ring.zero(), weights.network.grids()
    with progress.task("summing over states", count) as advance:
        # In batches, since adding one term to a long polynomial copies it.
        while batch := [weights.of_state(grid) for grid in islice(grids, _BATCH)]:
            total += sum(batch)
            check_polynomials([total])
            advance(len(batch))
    return total


def _factor(weights: BoltzmannWeights, site: Site, move: Move) -> Scalar | None:
    """Return the weight of a move, or None for 1. An inexact 1 still carries its precision."""
    weight = unless_pole(weights.of_move, site, move)
    return None if weights.ring.is_exact() and weight == weights.ring.one() else weight


def _is_ring_of_numbers(ring: Ring) -> bool:
    """Return whether a partial sum costs little, even if it leads nowhere."""
    return ring is ZZ or ring is QQ or isinstance(ring, _NUMBERS)


def _total(weights: BoltzmannWeights) -> Scalar | Undefined | None:
    """Return the sum, or None if there is no state."""
    lattice, one = weights.network.numbering.lattice, weights.ring.one()
    if lattice is None:
        return None
    factor = partial(_factor, weights)
    with without_collection():
        steps = small.live_moves(lattice)
        if steps is not None:
            return small.total(steps, one, factor, check_polynomials)
    weigh = transfer.each_move(factor)
    if _is_ring_of_numbers(weights.ring):
        return transfer.transfer_numbers(lattice, one, weigh)
    return transfer.transfer(lattice, one, weigh, check_polynomials)


def by_transfer(weights: BoltzmannWeights) -> Scalar:
    total = _total(weights)
    return weights.ring.zero() if total is None else defined(total)


class _Marked:
    """A factor that also notes the spins on the outer edges of its vertex."""

    def __init__(self, marks: Marks, weight: Scalar | None) -> None:
        self.marks, self.weight = marks, weight

    def __pow__(self, n: int) -> "_Marked":
        return _Marked(self.marks * n, None if self.weight is None else self.weight**n)


class _Tally:
    """Sums kept apart by their marks."""

    def __init__(self, sums: dict[Marks, Scalar]) -> None:
        self.sums = sums

    def __mul__(self, factor: _Marked) -> "_Tally":
        marks, weight = factor.marks, factor.weight
        return _Tally(
            {k + marks: v if weight is None else v * weight for k, v in self.sums.items()}
        )

    def __add__(self, other: "_Tally") -> "_Tally":
        sums = dict(self.sums)
        for key, value in other.sums.items():
            sums[key] = sums[key] + value if key in sums else value
        return _Tally(sums)


def _check_tallies(tallies: Iterable[_Tally]) -> None:
    sums = [value for tally in tallies for value in tally.sums.values()]
    check_limit("profiles", 8 * len(sums), "partial sums (times 8)")
    check_polynomials(sums)


def by_edges(weights: BoltzmannWeights, edges: Sequence[OuterEdge]) -> dict[Spins, Scalar]:
    """Return the sums for all spins on these edges that some state has. Some may be undefined."""
    numbering = weights.network.numbering
    if numbering.lattice is None:
        return {}
    if not edges:
        whole = _total(weights)
        return {} if whole is None else {(): whole}
    # One cell may stand for many along a side, so whole sides are marked.
    sides = [side for side in SIDES if any(edge.side == side for edge in edges)]

    def mark(cell: Cell, moves: Sequence[Move]) -> list[_Marked | None]:
        own = [side for side in sides if getattr(cell.rim, side) is not None]
        factors: list[_Marked | None] = []
        for move in moves:
            marks = tuple((side, getattr(move.vertex, side)) for side in own)
            weight = _factor(weights, cell.site, move)
            factors.append(_Marked(marks, weight) if marks or weight is not None else None)
        return factors

    start = _Tally({(): weights.ring.one()})
    total = transfer.transfer(numbering.lattice, start, mark, _check_tallies)
    found: dict[Spins, Scalar] = {}
    for marks, value in total.sums.items() if total else ():
        spins = {side: [spin for own, spin in marks if own == side] for side in sides}
        key = tuple(numbering.label(side, spins[side][place]) for side, place in edges)
        found[key] = found[key] + value if key in found else value
    return {key: found[key] for key in sorted(found, key=paths.label_order)}


def by_free_edges(weights: BoltzmannWeights) -> dict[Spins, Scalar]:
    sums = by_edges(weights, weights.network.free_edges())
    return {spins: defined(total) for spins, total in sums.items()}
