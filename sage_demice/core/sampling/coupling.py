"""Coupling from the past for the six vertices, after Propp and Wilson.

A state is given by heights on the faces of the lattice. The height rises by the spin of an edge, 0
or 1, when that edge is crossed rightwards or upwards.

A step draws the height of one face anew, given all others. It has a choice only if its neighbors to
the west and south have some height k, and those to the north and east k + 1. The odds of k + 1
against k are then a product of one factor for each vertex of the face, which depends only on the
face diagonally across that vertex:

    vertex        that face is low    it is high
    north-west    b1 / c2             c1 / b2
    south-east    b2 / c2             c1 / b1
    north-east    a1 / c1             c2 / a2
    south-west    a2 / c1             c2 / a1

Each factor has the weights of one vertex alone. So if c1 c2 >= a1 a2 and c1 c2 >= b1 b2 at each
vertex, a higher state has the higher odds, and steps with the same random numbers keep states in
order. When the least and the greatest state have met, all have.

EXAMPLES::

    sage: from sage_demice.core.sampling import coupling
    sage: from sage_demice.core.lattice.grid import Boundary
    sage: walls = Boundary(top=(1,) * 4, right=(1,) * 4, bottom=(0,) * 4, left=(0,) * 4)
    sage: chain = coupling.Chain(*coupling.extremes(walls), None)
    sage: grid = coupling.grid_of(coupling.from_the_past(chain, 1r, 10r))
    sage: [sum(level) for level in grid.vertical]
    [4, 3, 2, 1, 0]

REFERENCES:

- J. Propp and D. Wilson, *Exact sampling with coupled Markov chains and applications to statistical
  mechanics*, Random Structures and Algorithms 9 (1996).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from math import log

import numpy as np

from .. import progress
from ..lattice.grid import Boundary, Grid
from ..limits import LimitError, limits

_CLASSES = 4
_BLOCK = 2**18  # random numbers that are drawn at once
_OVERHEAD = 10_000  # A sweep costs as much as this many faces more.
_STEPS_PER_PROFILE = 10_000  # So the default limit allows a trial run of a few minutes.
_FIRST_VERDICT = 128  # The trial is not judged before it has had 1 part in so many of its sweeps.
_OVERRUN = 16  # The run that counts may be so many times as long as the trial was allowed to be.


def rising_chances(weights: np.ndarray) -> np.ndarray:
    """Return, for each inner face, the chance of the higher value, from a1, a2, b1, b2, c1, c2 by
    vertex.

    Bit 0 of the last index tells if the face to the north-west is high, bit 1 that to the
    south-east, and bit 2 that to the north-east; bit 3 tells if that to the south-west is low.
    """
    a1, a2, b1, b2, c1, c2 = weights
    north_west = [odds[:-1, :-1] for odds in (b1 / c2, c1 / b2)]
    south_east = [odds[1:, 1:] for odds in (b2 / c2, c1 / b1)]
    north_east = [odds[:-1, 1:] for odds in (a1 / c1, c2 / a2)]
    south_west = [odds[1:, :-1] for odds in (c2 / a1, a2 / c1)]
    cases = product(south_west, north_east, south_east, north_west)
    odds = np.stack([a * b * c * d for a, b, c, d in cases], axis=-1)
    return odds / (1 + odds)


class Chain:
    """Two states that take the same steps. Without ``chances``, all choices are even.

    The faces are numbered row by row, with 2 modulo 4 numbers to a row. Then faces whose numbers
    agree modulo 4 share no vertex, so each such class is an array that takes its step at once.
    """

    def __init__(self, least: np.ndarray, greatest: np.ndarray, chances: np.ndarray | None) -> None:
        self._shape = rows, columns = least.shape
        self._stride = columns + (2 - columns) % _CLASSES
        self._margin = self._stride // _CLASSES + 1
        self._length = -(-rows * self._stride // _CLASSES)
        self._inside = slice(self._margin, self._margin + self._length)
        self._kind = np.int16 if _CLASSES * (rows + columns) < 2**15 - 2 else np.int32
        self._extremes = least, greatest
        self._least, self._greatest = (
            self._in_classes(h).astype(self._kind) for h in self._extremes
        )
        self._states: np.ndarray = np.zeros(
            (_CLASSES, 2, self._length + 2 * self._margin), dtype=self._kind
        )
        self._chances = None
        if chances is not None:
            on_all_faces = np.pad(chances, ((1, 1), (1, 1), (0, 0)))
            self._chances = self._in_classes(on_all_faces).reshape(_CLASSES, -1)
        self.cost = (least.size + _OVERHEAD) * (1 if chances is None else 3)  # of a sweep

    def _in_classes(self, faces: np.ndarray) -> np.ndarray:
        (rows, columns), rest = self._shape, faces.shape[2:]
        numbered = np.zeros((self._length * _CLASSES, *rest), dtype=faces.dtype)
        numbered[: rows * self._stride].reshape(rows, self._stride, *rest)[:, :columns] = faces
        return np.ascontiguousarray(numbered.reshape(self._length, _CLASSES, *rest).swapaxes(0, 1))

    def _shifted(self, own: int, by: int) -> np.ndarray:
        """Return the heights of the faces whose numbers exceed those of a class ``by`` so much."""
        shift, other = divmod(own + by, _CLASSES)
        return self._states[other, :, self._margin + shift :][:, : self._length]

    def start(self, states: Sequence[np.ndarray] | None = None) -> None:
        """Start over, by default, from the least and the greatest state."""
        for k, heights in enumerate(states or self._extremes):
            self._states[:, k, self._inside] = self._in_classes(heights)

    def heights(self, k: int = 0) -> np.ndarray:
        rows, columns = self._shape
        numbered = self._states[:, k, self._inside].T.ravel()
        return numbered[: rows * self._stride].reshape(rows, self._stride)[:, :columns]

    def gap(self) -> int:
        return int(np.abs(self._states[:, 1] - self._states[:, 0]).sum(dtype=np.int64))

    def _random(self, generator: np.random.Generator, sweeps: int) -> np.ndarray:
        shape = sweeps, _CLASSES, self._length
        if self._chances is not None:
            return generator.random(shape)
        size = sweeps * _CLASSES * self._length
        octets = np.frombuffer(generator.bytes(size // 8 + 1), dtype=np.uint8)
        return np.unpackbits(octets, count=size).reshape(shape).astype(self._kind) + 1

    def run(self, seed: Sequence[int], sweeps: int) -> Iterator[int]:
        """Take the steps that the seed stands for, and now and then yield how many were taken."""
        generator, stride = np.random.default_rng(seed), self._stride
        shifts = 0, -stride, stride, 1, -1, -stride - 1, stride + 1, 1 - stride, stride - 1
        classes = [[self._shifted(own, by) for by in shifts] for own in range(_CLASSES)]
        first_case = 16 * np.arange(self._length)
        block = max(1, min(64, _BLOCK // (_CLASSES * self._length)))
        for done in range(0, sweeps, block):
            count = min(block, sweeps - done)
            for numbers in self._random(generator, count):
                for own, (face, north, south, east, west, nw, se, ne, sw) in enumerate(classes):
                    # The four neighbors add up to 4k + 2 if there is a choice, and else to
                    # 4k - 1, 4k or 4k + 1. So add 1 for the lower value or 2, and round down.
                    total = north + south
                    total += east
                    total += west
                    if self._chances is None:
                        total += numbers[own]
                    else:
                        case = (nw - west) + 2 * (se - south) + 4 * (ne - north) + 8 * (west - sw)
                        chance = self._chances[own].take(first_case + case, mode="clip")
                        total += numbers[own] < chance
                        total += 1
                    total >>= 2
                    # This changes nothing but the boundary and the unused numbers.
                    np.maximum(total, self._least[own], out=total)
                    np.minimum(total, self._greatest[own], out=face)
            yield count


def _most_sweeps(chain: Chain, effort: int) -> int:
    return max(1, effort * _STEPS_PER_PROFILE // chain.cost)


def trial(chain: Chain, effort: int) -> int | None:
    """Return after how many sweeps the extreme states met; None if they do not seem about to in
    time.

    The ``effort`` is in the units of ``limits.profiles``. The random numbers are always the same,
    and no sample uses them, so a refusal favors no state.
    """
    most, done, next_verdict = _most_sweeps(chain, effort), 0, 1
    chain.start()
    gap = earlier_gap = chain.gap()
    with progress.task("trying the chain") as advance:
        for count in chain.run([0, 0], most):
            advance(count)
            done, gap = done + count, min(gap, chain.gap())
            if not gap:
                return done
            if done >= next_verdict:
                # Would it close in twice the time allowed, if it went on shrinking at this rate?
                rate = log(earlier_gap / gap) / (done / 2)
                if done * _FIRST_VERDICT >= most and rate * 2 * most <= log(gap):
                    return None
                next_verdict, earlier_gap = 2 * done, gap
    return None


def from_the_past(chain: Chain, seed: int, sweeps: int) -> np.ndarray:
    """Return the heights at time 0.

    The first try starts ``sweeps`` before, and each doubles the last.
    """
    epochs = [sweeps]  # their lengths, from the latest to the earliest
    while sum(epochs) <= _OVERRUN * max(sweeps, _most_sweeps(chain, limits.profiles)):
        chain.start()
        with progress.task("coupling from the past", sum(epochs)) as advance:
            for epoch in reversed(range(len(epochs))):
                for count in chain.run([1 + epoch, seed], epochs[epoch]):
                    advance(count)
        if not chain.gap():
            return chain.heights()
        epochs.append(sum(epochs))
    raise LimitError(
        f"coupling from the past gave no state in {epochs[-1]} sweeps, far more than its trial run "
        "took; drawing again would favor the states that come quickly, so rather set "
        "limits.profiles to a larger number and repeat the call with the same seed"
    )


def _greatest_below(bound: np.ndarray) -> np.ndarray:
    """Return the greatest heights that are nowhere above the bound."""
    for _ in range(2):
        steps = np.arange(bound.shape[1])
        bound = np.minimum.accumulate(bound - steps, axis=1) + steps
        bound = np.minimum.accumulate(bound[:, ::-1], axis=1)[:, ::-1]
        bound = bound[::-1, ::-1].T  # This reflection exchanges rightwards and upwards.
    return bound


def extremes(boundary: Boundary) -> tuple[np.ndarray, np.ndarray] | None:
    """Return the least and the greatest heights of a state; None if there is no state."""
    top, right, bottom, left = (np.cumsum([0, *side]) for side in boundary)
    if top[-1] + left[-1] != right[-1] + bottom[-1]:
        return None
    rim = np.zeros((len(left), len(top)), dtype=np.int64)
    rim[0], rim[:, 0], rim[-1], rim[:, -1] = top, -left, bottom - left[-1], top[-1] - right
    inner = np.zeros(rim.shape, dtype=bool)
    inner[1:-1, 1:-1] = True
    far = 2 * sum(rim.shape)
    greatest = _greatest_below(np.where(inner, far, rim))
    if (greatest != rim)[~inner].any():
        return None
    least = -_greatest_below(np.where(inner, far, -rim)[::-1, ::-1])[::-1, ::-1]
    return least, greatest


def has_few_levels(least: np.ndarray, greatest: np.ndarray, most: int) -> bool:
    """Return whether all states together have at most so many rows of heights."""
    for low, high in zip(least.tolist(), greatest.tolist()):
        ways = Counter({low[0]: 1})
        for bottom, top in zip(low[1:], high[1:]) if low != high else ():
            ways = Counter({h: ways[h] + ways[h - 1] for h in range(bottom, top + 1)})
        if (most := most - ways.total()) < 0:
            return False
    return True


def grid_of(heights: np.ndarray) -> Grid:
    vertical, horizontal = np.diff(heights, axis=1), -np.diff(heights, axis=0)
    return Grid(tuple(map(tuple, vertical.tolist())), tuple(map(tuple, horizontal.tolist())))
