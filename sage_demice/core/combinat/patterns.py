"""Tableaux, their Gelfand-Tsetlin and string patterns, and their keys by the circling algorithms.

The row of length m in the pattern of a tableau is the shape of its entries up to m. An entry is
circled if it equals a neighbor above it, and each circle stands for a simple reflection. See
Section 1.1 of *Colored five-vertex models and Demazure atoms*.

``key_weight`` is the rule as the paper states it, and ``right_key_weight`` and ``left_key_weight``
are its fast twins. They never form the product of the circled reflections. These act on the shape,
top row of the pattern first, each one sorting two neighboring parts. After the row of a letter, one
end of the list is final: it is that letter's multiplicity in the key. Letters that do not occur and
the zeros that pad the shape only make runs of circles that change nothing, so they are skipped: the
cost is the number of distinct letters times that of rows.

EXAMPLES::

    sage: from sage_demice.core.combinat.patterns import circled_word, circles, from_tableau
    sage: pattern = from_tableau([[1, 3], [2]], r=3); pattern
    ((2, 1, 0), (1, 1), (1,))
    sage: circles(pattern, algorithm=1), circled_word(circles(pattern, 1), 1)
    (((True, False), (True,)), (1, 1))

The right key, beside the one that Sage finds by Willis's scanning method::

    sage: from sage_demice.core.combinat.patterns import key_tableau, right_key_weight
    sage: key_tableau(right_key_weight([[1, 2], [3]])), Tableau([[1, 2], [3]]).right_key_tableau()
    ([[2, 2], [3]], [[2, 2], [3]])
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, TypeAlias

from ..limits import check_limit
from . import permutations

Rows = tuple[tuple[int, ...], ...]
Circles = tuple[tuple[bool, ...], ...]


def from_tableau(rows: Sequence[Sequence[int]], r: int) -> Rows:
    padded = [*rows, *[()] * (r - len(rows))]
    return tuple(tuple(bisect_right(row, m) for row in padded[:m]) for m in range(r, 0, -1))


def to_tableau(pattern: Rows) -> list[list[int]]:
    if pattern and pattern[0][-1] < 0:
        raise ValueError(f"the top row {list(pattern[0])} has a negative entry, so no tableau fits")
    check_limit("elements", sum(pattern[0]) if pattern else 0, "cells of a tableau")
    rows: list[list[int]] = [[] for part in (pattern[0] if pattern else ()) if part]
    for letter, shape in enumerate(reversed(pattern), 1):
        for row, length in zip(rows, shape):
            if length > len(row):
                row += [letter] * (length - len(row))
    return rows


def shifted(pattern: Rows) -> Rows:
    """Return the pattern times the least power of the determinant that makes it a tableau."""
    shift = max(0, -pattern[0][-1])
    return tuple(tuple(entry + shift for entry in row) for row in pattern)


def schuetzenberger(pattern: Rows) -> Rows:
    """Return the involution as the product of Bender-Knuth moves t1 (t2 t1) (t3 t2 t1) ..."""
    shapes: list[list[int]] = [[]] + [list(row) for row in reversed(pattern)]
    for last in range(1, len(pattern)):
        for m in range(last, 0, -1):
            below, row, above = shapes[m - 1 : m + 2]
            for j in range(m):
                high = above[j] if j == 0 or above[j] < below[j - 1] else below[j - 1]
                low = above[j + 1] if j == m - 1 or above[j + 1] > below[j] else below[j]
                row[j] = high + low - row[j]
    return tuple(map(tuple, shapes[:0:-1]))


def mirror(pattern: Rows) -> Rows:
    """Return the map -rev of Section 9."""
    return tuple(tuple(-entry for entry in reversed(row)) for row in pattern)


def circles(pattern: Rows, algorithm: int) -> Circles:
    """Mark, below the top row, the entries equal to their upper right (1) or left (2) neighbor."""
    offset = 1 if algorithm == 1 else 0
    return tuple(
        tuple(z == neighbor for z, neighbor in zip(row, above[offset:]))
        for above, row in zip(pattern, pattern[1:])
    )


def reflection_array(r: int, algorithm: int) -> Rows:
    """Return the index of the reflection at each place of :func:`circles`."""
    if algorithm == 1:
        return tuple(tuple(range(1, r - i)) for i in range(r - 1))
    return tuple(tuple(range(1 + i, r)) for i in range(r - 1))


def circled_word(circled: Circles, algorithm: int) -> tuple[int, ...]:
    """Return the circled reflections, bottom row first, from the right (1) or from the left (2)."""
    array = reflection_array(len(circled) + 1, algorithm)
    rows = [[i for i, mark in zip(*pair) if mark] for pair in zip(array, circled)]
    return tuple(i for row in reversed(rows) for i in (row[::-1] if algorithm == 1 else row))


def circled_product(circled: Circles, algorithm: int) -> permutations.OneLine:
    return permutations.nondescending_product(circled_word(circled, algorithm), len(circled) + 1)


def atom_permutation(pattern: Rows, algorithm: int) -> permutations.OneLine:
    """Return w0 omega, the w of the atom (Theorem 5.5): that of T' (1) or of T (2)."""
    return permutations.times_longest(circled_product(circles(pattern, algorithm), algorithm))


def key_weight(pattern: Rows, algorithm: int) -> tuple[int, ...]:
    """Return w lam, the weight of the right key of T' (1) or of T (2)."""
    return permutations.act(atom_permutation(pattern, algorithm), pattern[0])


def littelmann_word(r: int) -> tuple[int, ...]:
    """Return the long word (1; 2, 1; 3, 2, 1; ...)."""
    return tuple(i for top in range(1, r) for i in range(top, 0, -1))


def opposite_littelmann_word(r: int) -> tuple[int, ...]:
    """Return the long word (r-1; r-2, r-1; r-3, r-2, r-1; ...)."""
    return tuple(r - i for i in littelmann_word(r))


def string_rows(data: Sequence[int], r: int) -> Rows:
    """Return the array of (b1, b2, ...), longest row first."""
    return tuple(tuple(data[n * (n - 1) // 2 : n * (n + 1) // 2]) for n in range(r - 1, 0, -1))


def string_circles(rows: Rows) -> Circles:
    """Apply Circling Rule 5.3. The reflections then sit as in the first algorithm."""
    return tuple(tuple(b == after for b, after in zip(row, (*row[1:], 0))) for row in rows)


def string_omega(data: Sequence[int], r: int) -> permutations.OneLine:
    """Return omega by its definition in Section 5, from the string data."""
    return circled_product(string_circles(string_rows(data, r)), 1)


def dagger_omega(data: Sequence[int], r: int) -> permutations.OneLine:
    """Return omega dagger by its definition in Section 7, from the d_ij."""
    word = []
    for block in string_rows(data, r):  # from D_(r-1) down to D_1
        differences = [d - after for d, after in zip(block, (*block[1:], 0))]
        word += [j for j, c in enumerate(differences, 1) if c == 0]
    return permutations.nondescending_product(word, r)


def f_string(pattern: Rows) -> tuple[int, ...]:
    """Return the f-string data along the Littelmann word, by the formula in the proof of Theorem
    6.1.
    """
    data: list[int] = []
    for row, above in zip(pattern[:0:-1], pattern[-2::-1]):
        gaps = [z - y for z, y in zip(row, above[1:])]
        data += reversed(list(accumulate(reversed(gaps))))
    return tuple(data)


def from_f_string(data: Sequence[int], lam: Sequence[int]) -> Rows:
    """Undo :func:`f_string`. The rows interlace exactly when the data occur in B(lam)."""
    pattern = [tuple(lam)]
    for row in string_rows(data, len(lam)):
        gaps = [b - after for b, after in zip(row, (*row[1:], 0))]
        pattern.append(tuple(y + gap for y, gap in zip(pattern[-1][1:], gaps)))
    return tuple(pattern)


def interlaces(pattern: Rows) -> bool:
    return all(
        x >= z >= y
        for above, row in zip(pattern, pattern[1:])
        for x, z, y in zip(above, row, above[1:])
    )


# Letters are Python's or Sage's integers: converting them would cost as much as the algorithm.
Letter: TypeAlias = Any
Tableau = Sequence[Sequence[Letter]]
Weight = list[tuple[int, Letter]]  # pairs (multiplicity, letter), without the zeros


def right_key_weight(rows: Tableau) -> Weight:
    """Return ``key_weight(pattern, 2)`` without making the pattern.

    The letter m circles the entry j of the pattern's row m - 1 just if the tableau's row j lacks m.
    For each letter, one part of lam is carried up through the rows. It changes places with the part
    of a row without a circle, and at a circle only if it is the larger. What arrives at the top is
    the letter's multiplicity.
    """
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
    """Return ``key_weight(pattern, 1)``, reversed, without making the pattern.

    A letter circles a row that it cuts back to the length of the next one.
    """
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
    """Return the key in which each letter has the given multiplicity."""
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
