"""A front that counts in NumPy arrays, some thirty times as fast as in dictionaries.

A profile, or partial row, is packed into a few machine words: its carry and its vertical spins.
Each move adds a constant to them. A count is a number of several 40-bit digits. Counting on a torus
of side 7 or more needs this.

EXAMPLES::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.arrays import ArrayFront
    sage: front = ArrayFront(ice_systems.domain_wall(4)._network.numbering.lattice, turned=False)
    sage: while front.rows < 4:
    ....:     front.step()
    sage: list(front.sums().values())
    [42]
"""

from collections.abc import Hashable, Iterator, Mapping

import numpy as np

from ..limits import limits
from .cells import Cell
from .layout import Lattice, Window
from .meeting import Front

_MOST_WORDS = 16
_WORD = 62
_DIGIT = 40
# Profiles are sorted by this mix of their words. Should two mix alike, they merely stay unmerged.
_MIX = np.array([1, *(pow(3, 41 * k + 97, 2**63) for k in range(1, _MOST_WORDS))], dtype=np.int64)


def places(lattice: Lattice) -> list[tuple[int, int]]:
    """Return the word and the shift of each column's spin; none if the lattice is too wide.

    Word 0 starts with the carry, and then a tally of the nonzero spins handed down.
    """
    bits, per_word = lattice.bits, _WORD // lattice.bits
    head = lattice.carry_bits + (lattice.width.bit_length() if lattice.windows else 0)
    first = -(-head // bits)
    if first >= per_word or first + lattice.width > _MOST_WORDS * per_word:
        return []
    return [(k // per_word, k % per_word * bits) for k in range(first, first + lattice.width)]


def _field(words: np.ndarray, shift: int, bits: int) -> np.ndarray:
    """Return the numbers of so many bits that are packed into the words at this shift."""
    return (words >> shift) & (2**bits - 1)


def _runs(values: np.ndarray) -> tuple[list[int], list[int]]:
    """Return the distinct values of a sorted array, and how often each occurs."""
    starts = np.append(True, values[1:] != values[:-1]).nonzero()[0]
    return values[starts].tolist(), np.diff(starts, append=len(values)).tolist()


def _sort(keys: np.ndarray, sources: np.ndarray) -> None:
    """Bring equal keys together, with their sources. This is done in place, to spare memory."""
    order = (keys[0] if len(keys) == 1 else _MIX[: len(keys)] @ keys).argsort(kind="stable")
    for row in (*keys, sources):
        row[:] = row[order]


class ArrayFront(Front):
    """Each profile is a column of ``_keys``, and its count the same column of ``_counts``."""

    speed = 30

    def __init__(self, lattice: Lattice, turned: bool) -> None:
        super().__init__(lattice, turned)
        self._places = places(lattice)[::-1] if turned else places(lattice)
        words = max(word for word, _ in self._places) + 1
        self._keys = np.zeros((words, 1), dtype=np.int64)
        self._counts = np.ones((1, 1), dtype=np.int64)
        self._level = self._keys, self._counts
        self._share_kept = 1.0  # of the new profiles at a vertex, the least that merging has left
        self._most_in_row = 0
        self._busy = 0  # the profiles so far that a sparse pass could not have skipped

    @property
    def plain_work(self) -> int:
        return self._busy

    def room(self) -> float:
        return (len(self._keys) + len(self._counts) + 3) / 16

    def _tallies(self, keys: np.ndarray) -> np.ndarray:
        return _field(keys[0], self.lattice.carry_bits, self.lattice.width.bit_length())

    def step(self) -> None:
        lattice, i, x = self.lattice, self.rows, self.column
        size = self._keys.shape[1]
        self.held = self._add_vertex(lattice.cells[i][x], x, lattice.window(i)) if size else 0
        if self.held > limits.profiles:
            return
        self.work += max(size, self._keys.shape[1]) + 1
        self.row_work = size + (self.row_work if x else 0)
        self._most_in_row = max(self._keys.shape[1], self._most_in_row if x else 0)
        self.column = x + 1
        if self.column == lattice.width:
            if lattice.windows:
                self._keys[0] -= self._tallies(self._keys) << lattice.carry_bits
            self.sizes.append(self._most_in_row)
            self.column, self._level = 0, (self._keys, self._counts)

    def drop_row(self) -> None:
        self._keys, self._counts = self._level
        self.held = 0

    def sums(self) -> Mapping[Hashable, int]:
        keys, digits = self._level
        counts = sum(row.astype(object) * 2 ** (_DIGIT * k) for k, row in enumerate(digits))
        found: dict[Hashable, int] = {}
        for key, count in zip(zip(*keys.tolist()), np.asarray(counts).tolist()):
            found[key] = found.get(key, 0) + count
        return found

    def _by_inputs(self, cell: Cell, x: int) -> Iterator[tuple[int, int, np.ndarray]]:
        """Yield each carry and top spin that the cell is handed, with the profiles that have it."""
        (word, shift), bits = self._places[x], self.lattice.bits
        carries = self._keys[0] & cell.mask
        tops = _field(self._keys[word], shift, bits)
        inputs = (carries << bits) + tops
        is_short = (cell.mask << bits) < 2**16  # These are sorted in linear time.
        order = (inputs.astype(np.uint16) if is_short else inputs).argsort(kind="stable")
        start = 0
        for both, size in zip(*_runs(inputs[order])):
            carry, top = divmod(both, 2**bits)
            yield carry, top, order[start : start + size]
            start += size

    def _add_vertex(self, cell: Cell, x: int, window: Window | None) -> int:
        """Return the memory that is then held. If that passes the limit, this row is lost."""
        word, shift = self._places[x]
        # Each piece keeps the order of the profiles, so a later sort has only to merge a few runs.
        pieces, changes = [], []
        for carry, top, profiles in self._by_inputs(cell, x):
            self._busy += len(profiles) if carry or top else 0
            for move in cell[carry, top]:
                tally = 2**self.lattice.carry_bits if window and move.below else 0
                pieces.append(profiles)
                changes.append((move.carry - carry + tally, (move.below - top) << shift))
        if not pieces:
            self._keys, self._counts = self._keys[:, :0], self._counts[:, :0]
            return 0
        lengths = [len(piece) for piece in pieces]
        expected = int(sum(lengths) * self._share_kept * self.room())
        if expected > limits.profiles:
            return expected  # without taking the memory
        across, down = np.array(changes).T
        sources = np.concatenate(pieces)
        keys = self._keys.take(sources, axis=1)
        keys[0] += across.repeat(lengths)
        keys[word] += down.repeat(lengths)
        if window:
            tallies = self._tallies(keys)
            is_inside = (window.least[x + 1] <= tallies) & (tallies <= window.most[x + 1])
            keys, sources = keys.compress(is_inside, axis=1), sources[is_inside]
        self._merge(keys, sources)
        self._share_kept = min(self._share_kept, max(0.25, self._keys.shape[1] / sum(lengths)))
        return int(self._keys.shape[1] * self.room())

    def _merge(self, keys: np.ndarray, sources: np.ndarray) -> None:
        """Keep each key once, with the sum of the counts of the profiles that it came from."""
        _sort(keys, sources)
        is_last = np.ones(len(sources), dtype=bool)
        is_last[:-1] = (keys[:, 1:] != keys[:, :-1]).any(axis=0)
        ends = is_last.nonzero()[0]
        most_merged = int(np.diff(ends, prepend=-1).max(initial=0))
        if int(self._counts.max()) * most_merged >= 2**_WORD:
            self._carry_digits()
        # Differences of running sums are right even where those wrap around.
        sums = self._counts.take(sources, axis=1).cumsum(axis=1).take(ends, axis=1)
        self._counts = np.diff(sums, prepend=0)
        self._keys = keys.take(ends, axis=1)

    def _carry_digits(self) -> None:
        high, self._counts = self._counts >> _DIGIT, _field(self._counts, 0, _DIGIT)
        self._counts[1:] += high[:-1]
        if high[-1].any():
            self._counts = np.vstack((self._counts, high[-1:]))
