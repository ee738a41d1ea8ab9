"""The circling algorithms of Section 1.1, tuned to give the key without forming omega.

The circled reflections act on the shape, top row of the pattern first, each one sorting two
neighboring parts. After the row of a letter, one end of the list is final: it is that letter's
multiplicity in the key. Letters that do not occur and the zeros that pad the shape only make runs
of circles that change nothing, so they are skipped: the cost is (distinct letters) x (rows).
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

Tableau = Sequence[Sequence[int]]


def _peel(rows: Tableau) -> Iterator[tuple[int, list[int], list[int]]]:
    """From the largest letter down: it, the shape up to it, and the shape below it."""
    shape = [len(row) for row in rows]
    ends = [row[-1] for row in rows]
    while shape:
        letter, smaller = max(ends), shape.copy()
        for j, end in enumerate(ends):
            if end == letter:
                smaller[j] = length = bisect_left(rows[j], letter, 0, shape[j])
                ends[j] = rows[j][length - 1] if length else 0
        yield letter, shape, smaller
        shape = smaller if smaller[-1] else smaller[:-1]


def right_key_weight(rows: Tableau) -> Iterator[tuple[int, int]]:
    """Pairs (letter, multiplicity) from the second algorithm."""
    parts = [len(row) for row in rows]
    for letter, shape, smaller in _peel(rows):
        carried = 0
        for j in range(len(shape) - 1, -1, -1):
            if shape[j] != smaller[j] or parts[j] <= carried:
                parts[j], carried = carried, parts[j]
        yield letter, carried


def left_key_weight(rows: Tableau) -> Iterator[tuple[int, int]]:
    """Pairs (letter, multiplicity) from the first algorithm."""
    parts = [len(row) for row in rows]
    for letter, shape, smaller in _peel(rows):
        for j in range(len(shape) - 1):
            if smaller[j] == shape[j + 1] and parts[j] > parts[j + 1]:
                parts[j], parts[j + 1] = parts[j + 1], parts[j]
        if not smaller[-1]:
            yield letter, parts.pop()


def key_tableau(weight: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The key in which each letter has the given multiplicity."""
    by_count = sorted((count, letter) for letter, count in weight if count)
    column = sorted(letter for _, letter in by_count)
    rows: list[list[int]] = [[] for _ in column]
    filled = 0
    for count, letter in by_count:
        if count > filled:
            for row, entry in zip(rows, column):
                row += [entry] * (count - filled)
            filled = count
        column.remove(letter)
    return rows
