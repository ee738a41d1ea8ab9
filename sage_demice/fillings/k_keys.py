"""The two right keys of a set-valued tableau."""

from bisect import bisect_right
from collections import Counter

from sage.combinat.tableau import Tableau
from sage.rings.integer import Integer

from ..bridge import basic, crystals, like, tableaux
from ..core.combinat import patterns
from . import cells
from .cells import Cells
from .set_valued import SetValuedTableau, read_cells


def _by_involution(rows: Cells, r: int) -> patterns.Weight:
    """The right key of a tableau's Schützenberger image has the reversed weight of its left
    key.
    """
    weight = patterns.left_key_weight(cells.least(cells.involution(rows, r)))
    return [(count, r + 1 - letter) for count, letter in weight]


def _direct(rows: Cells) -> patterns.Weight:
    words = [
        [x for row in reversed(rows) if j < len(row) for x in row[j]]
        for j in range(len(rows[0]) if rows else 0)
    ]
    counts: Counter[int] = Counter()
    for start in range(len(words)):
        column: list[int] = []
        for word in words[start:]:
            for x in word:
                if place := bisect_right(column, x):
                    column[place - 1] = x
                else:
                    column.insert(0, x)
        counts.update(column)
    return [(count, letter) for letter, count in counts.items()]


def k_key(T: like.Tableau, kind: str = "involution") -> Tableau:
    r"""
    Return a K-key of a set-valued tableau: a key tableau of the same shape.

    The two kinds differ. With either, the tableaux whose key has the weight `\mu` sum to the
    :func:`lascoux_atom` of `\mu`. On ordinary tableaux, both are :func:`right_key`.

    INPUT:

    - ``T`` -- an element of :class:`SetValuedTableaux`, its list of rows, or an ordinary tableau
    - ``kind`` -- one of:

      - ``'involution'`` [Pechenik-Scrimshaw]_: take the least entries of the Lusztig involution
        of ``T``, then the Schützenberger involution, then the right key
      - ``'direct'`` (Yu): in each cell, the largest entry that is there in the right key of any
        choice of one entry from each cell of ``T``. On a rectangle, this is the kind that gives
        the flagged set-valued tableaux.

    EXAMPLES::

        sage: from sage_demice import *
        sage: T = SetValuedTableaux([2, 1], 3)([[1, [2, 3]], [2]])
        sage: k_key(T, 'involution'), k_key(T, 'direct')
        ([[2, 2], [3]], [[1, 3], [3]])
    """
    is_direct = basic.option(kind, "kind", ("involution", "direct")) == "direct"
    if isinstance(crystals.bare(T), SetValuedTableau):
        T = crystals.bare(T)  # A branching around it would show too few letters.
    rows = read_cells(T)
    # Neither key depends on letters that do not occur.
    letters = sorted({x for row in rows for cell in row for x in cell})
    number = {x: n for n, x in enumerate(letters, 1)}
    rows = tuple(tuple(tuple(number[x] for x in cell) for cell in row) for row in rows)
    weight = _direct(rows) if is_direct else _by_involution(rows, basic.rank(None, [len(letters)]))
    key = patterns.key_tableau([(count, Integer(letters[n - 1])) for count, n in weight])
    return tableaux.to_sage(key, tableaux.letters_shown(T))
