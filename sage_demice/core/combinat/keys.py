"""The circling algorithms of Section 1.1, tuned to give the key without forming omega.

The circled reflections act on the shape, top row of the pattern first, each one sorting two
neighboring parts. After the row of a letter, one end of the list is final: it is that letter's
multiplicity in the key. Letters that do not occur and the zeros that pad the shape only make runs
of circles that change nothing, so they are skipped: the cost is (distinct letters) x (rows).

EXAMPLES::

    sage: from sage_demice.core.combinat.keys import key_tableau, right_key_weight
    sage: key_tableau(right_key_weight([[1, 2], [3]]))
    [[2, 2], [3]]
    sage: Tableau([[1, 2], [3]]).right_key_tableau()
    [[2, 2], [3]]
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, TypeAlias

# Letters are Python's or Sage's integers: converting them would cost as much as the algorithm.
Letter: TypeAlias = Any
Tableau = Sequence[Sequence[Letter]]
Weight = list[tuple[int, Letter]]  # pairs (multiplicity, letter), without the zeros


def right_key_weight(rows: Tableau) -> Weight:
    """The second algorithm, in which a letter circles the rows that lack it."""
    rows_with: dict[Letter, int] = {}  # Bit j is set if row j has the letter.
    for j, row in enumerate(rows):
        for letter in set(row):
            rows_with[letter] = rows_with.get(letter, 0) | (1 << j)
    parts, weight = [*map(len, rows)], []
    for letter in sorted(rows_with, reverse=True):
        uncircled = rows_with[letter]
        # The run of circles below its last row only carries a zero up.
        j = uncircled.bit_length() - 1
        carried, parts[j] = parts[j], 0
        while j:
            j -= 1
            if parts[j] < carried or uncircled & (1 << j):
                parts[j], carried = carried, parts[j]
        if carried:
            weight.append((carried, letter))
    return weight


def left_key_weight(rows: Tableau) -> Weight:
    """The first algorithm, in which a letter circles a row that it cuts back to the next one."""
    shape, ends = [*map(len, rows)], [row[-1] for row in rows]
    parts, weight = shape.copy(), []
    while shape:
        letter = max(ends)
        for j, end in enumerate(ends):
            if end == letter:
                shape[j] = length = bisect_left(rows[j], letter, 0, shape[j])
                ends[j] = rows[j][length - 1] if length else 0
            if j + 1 < len(shape) and shape[j] == shape[j + 1] and parts[j] > parts[j + 1]:
                parts[j], parts[j + 1] = parts[j + 1], parts[j]
        if not shape[-1]:
            del shape[-1], ends[-1]
            weight.append((parts.pop(), letter))
    return weight


def key_tableau(weight: Weight) -> list[list[Letter]]:
    """The key in which each letter has the given multiplicity."""
    column = sorted([letter for _, letter in weight])
    rows: list[list[Letter]] = [[] for _ in column]
    filled = 0
    for count, letter in sorted(weight):
        if count > filled:
            for row, entry in zip(rows, column):
                row += [entry] * (count - filled)
            filled = count
        column.remove(letter)
    return rows
