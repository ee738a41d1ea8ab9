"""Set-valued tableaux as plain data: their definition and their crystal.

A cell is an increasing tuple. A column holds no letter twice, so the crystal operators work on
dictionaries from each column's letters to their rows.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations, groupby, product

from ..core.combinat import patterns
from .choices import sequences

Cell = tuple[int, ...]
Cells = tuple[tuple[Cell, ...], ...]  # by rows
Columns = list[dict[int, int]]
Extra = tuple[int, int, int]  # a row and a column from 0, and a letter that is not the least there


def cell_name(cell: Cell) -> str:
    return "{" + ", ".join(map(str, cell)) + "}"


def check(rows: Cells) -> None:
    """Refuse rows of nonempty cells unless each choice of one entry from each is semistandard."""
    for i, row in enumerate(rows):
        if i and len(row) > len(rows[i - 1]):
            raise ValueError(f"row {i + 1} of the tableau is longer than the row above it")
        for j, cell in enumerate(row):
            if j and row[j - 1][-1] > cell[0]:
                fault = f"at least those of {cell_name(row[j - 1])} to its left"
            elif i and rows[i - 1][j][-1] >= cell[0]:
                fault = f"larger than those of {cell_name(rows[i - 1][j])} above it"
            else:
                continue
            raise ValueError(
                f"the cell (row, column) = ({i + 1}, {j + 1}) holds {cell_name(cell)}, but its "
                f"entries must be {fault}"
            )


def least(rows: Cells) -> list[list[int]]:
    return [[cell[0] for cell in row] for row in rows]


def possible_extras(tableau: Sequence[Sequence[int]], r: int) -> list[Extra]:
    """Return the letters that can join the cells of an ordinary tableau, above the entries there.

    Any of them can be added together. For a state's tableau, they are its vertices c1.
    """
    extras = []
    for i, (row, below) in enumerate(zip(tableau, [*tableau[1:], ()])):
        for j, (x, right) in enumerate(zip(row, [*row[1:], r])):
            largest = min(right, below[j] - 1) if j < len(below) else right
            extras += [(i, j, letter) for letter in range(x + 1, largest + 1)]
    return extras


def with_extras(tableau: Sequence[Sequence[int]], extras: Iterable[Extra]) -> Cells:
    rows: list[list[Cell]] = [[(int(x),) for x in row] for row in tableau]
    for i, j, letter in extras:
        rows[i][j] += (letter,)
    return tuple(map(tuple, rows))


def all_over(tableau: Sequence[Sequence[int]], r: int) -> Iterator[Cells]:
    """Yield the set-valued tableaux with these least entries, the ordinary one first."""
    extras = possible_extras(tableau, r)
    for taken in product((False, True), repeat=len(extras)):
        yield with_extras(tableau, (extra for extra, is_in in zip(extras, taken) if is_in))


def to_columns(rows: Cells) -> Columns:
    columns: Columns = [{} for _ in (rows[0] if rows else ())]
    for i, row in enumerate(rows):
        for column, cell in zip(columns, row):
            for letter in cell:
                column[letter] = i
    return columns


def from_columns(columns: Columns) -> Cells:
    rows: dict[int, list[Cell]] = {}
    for column in columns:
        for i, cell in groupby(sorted(column), key=column.__getitem__):
            rows.setdefault(i, []).append(tuple(cell))
    return tuple(map(tuple, rows.values()))


def unpaired(columns: Columns, i: int) -> tuple[list[int], list[int]]:
    """Return the columns with just i, and those with just i + 1, after each i + 1 takes an i to its
    right.

    The operator f_i acts in the last of the first list, and e_i in the first of the second.
    """
    plus: list[int] = []
    minus: list[int] = []
    for j, column in enumerate(columns):
        if i + 1 in column:
            if i not in column:
                minus.append(j)
        elif i in column:
            if minus:
                minus.pop()
            else:
                plus.append(j)
    return plus, minus


def _replace(columns: Columns, j: int, old: int, new: int) -> None:
    """Put ``new`` in the cell of ``old`` in column j, and take one ``old`` from that row.

    It is taken from the next cell on the side of ``new``, if that has one.
    """
    row = columns[j][new] = columns[j][old]
    beside = j + new - old
    shares = 0 <= beside < len(columns) and columns[beside].get(old) == row
    del columns[beside if shares else j][old]


def lower(columns: Columns, i: int, times: int | None = None) -> int:
    """Apply f_i in place, as often as it acts or at most so many times; return how often."""
    places = unpaired(columns, i)[0][::-1][:times]
    for j in places:
        _replace(columns, j, i, i + 1)
    return len(places)


def lift(columns: Columns, i: int, times: int | None = None) -> int:
    """Apply e_i in the same way."""
    places = unpaired(columns, i)[1][:times]
    for j in places:
        _replace(columns, j, i + 1, i)
    return len(places)


def involution(rows: Cells, r: int) -> Cells:
    """Apply Lusztig's: climb to the top, fall to the bottom, and climb alike with r - i for i."""
    columns, word = to_columns(rows), patterns.littelmann_word(r)
    counts = [lift(columns, i) for i in word]
    for i in word:
        lower(columns, i)
    for i, count in zip(reversed(word), reversed(counts)):
        if count:
            lift(columns, r - i, count)
    return from_columns(columns)


def _addable(weight: Sequence[int]) -> Iterator[Cell]:
    """Yield the sets of letters that keep a weight dominant: of equal parts, the first so many."""
    blocks = [tuple(run) for _, run in groupby(range(1, len(weight) + 1), lambda x: weight[x - 1])]
    for starts in product(*([block[:n] for n in range(len(block) + 1)] for block in blocks)):
        yield tuple(chain(*starts))


def highest(shape: Sequence[int], r: int) -> Iterator[Cells]:
    """Yield the tableaux that no e_i raises: the letters from any column on have a
    dominant weight.
    """
    heights = [sum(part > j for part in shape) for j in reversed(range(shape[0]))]

    def options(chosen: Sequence[tuple[Cell, ...]]) -> Iterator[tuple[Cell, ...]]:
        right, height = chosen[-1] if chosen else (), heights[len(chosen)]
        weight = [0] * r
        for letter in chain(*chain(*chosen)):
            weight[letter - 1] += 1
        for letters in filter(None, _addable(weight)):
            for cuts in combinations(range(1, len(letters)), height - 1):
                column = tuple(letters[a:b] for a, b in zip((0, *cuts), (*cuts, None)))
                if all(cell[-1] <= beside[0] for cell, beside in zip(column, right)):
                    yield column

    for backwards in sequences(options, len(heights)):
        columns = backwards[::-1]
        yield tuple(tuple(c[i] for c in columns[:part]) for i, part in enumerate(shape) if part)
