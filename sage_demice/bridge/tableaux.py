"""Semistandard tableaux and Gelfand-Tsetlin patterns: their checks, and Sage's classes."""

from functools import lru_cache
from itertools import chain, zip_longest
from operator import lt

from sage.categories.sets_cat import Sets
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.rsk import RSK
from sage.combinat.tableau import SemistandardTableaux, Tableau, Tableaux
from sage.combinat.words.finite_word import FiniteWord_class
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..core.combinat import patterns
from ..core.combinat.patterns import Rows
from . import crystals, like, weights
from .aliases import Crystal, CrystalElement, Unchecked
from .basic import brief, integer, integers, is_sequence, sequence
from .root_systems import type_a

LISTS_OF_ROWS = (Tableau, list, tuple)
_PLAIN_ROWS, _PLAIN_INTEGERS = frozenset({list, tuple}), frozenset({int, Integer})
# The methods by which our objects, and Sage's, give a tableau.
_CONVERSIONS = (
    "to_tableau",
    "to_crystal_element",
    "to_pattern",
    "to_semistandard_tableau",
    "to_standard_tableau",
    "left_tableau",
)


def _row(row: Unchecked) -> list[int]:
    if not is_sequence(row):
        raise TypeError(f"a tableau must be a list of rows, but {brief(row)} is not a row")
    if any(entry is None for entry in row):
        raise ValueError("the tableau is skew; rectify it first, with SkewTableau.rectify()")
    return [integer(getattr(entry, "value", entry), "each entry of a tableau") for entry in row]


def _not_positive(rows: list[list[int]]) -> ValueError:
    return ValueError(
        f"the entries of a tableau of type A must be positive, not {min(chain(*rows))}. One with "
        "barred letters or zeros needs its crystal, of type C, B or D: "
        f"crystals.Tableaux(['C', n], shape={[len(row) for row in rows]})(rows=T)"
    )


def _begins_with_a_row(given: Unchecked) -> bool:
    return is_sequence(given) and (len(given) == 0 or is_sequence(given[0]))


def _not_a_tableau(given: Unchecked) -> TypeError:
    expected = "expected a Tableau, a list of rows, a crystal element or a GelfandTsetlinPattern"
    methods = [name for name in _CONVERSIONS if name in dir(given)]
    if not methods or isinstance(given, type):
        return TypeError(f"{expected}, not {brief(given)}")
    advice = f"convert this object with its method {' or '.join(methods[:2])}"
    return TypeError(f"{expected}; {advice}")


def _is_pattern(rows: list[list[int]]) -> bool:
    staircase = [*map(len, rows)] == [*range(len(rows), 0, -1)]
    return staircase and patterns.interlaces(tuple(map(tuple, rows)))


def semistandard(tableau: like.Tableau) -> list[list[int]]:
    """Return the rows.

    The usual ones are checked in bulk and not copied, or this would outlast a key.
    """
    if isinstance(tableau, FiniteWord_class):
        tableau = RSK(list(integers(tableau, "the word", 1)))[0]
    if not isinstance(tableau, LISTS_OF_ROWS) and not _begins_with_a_row(tableau):
        raise _not_a_tableau(tableau)
    rows = [*tableau]
    if not (
        _PLAIN_ROWS.issuperset(map(type, rows))
        and _PLAIN_INTEGERS.issuperset(map(type, chain(*rows)))
    ):
        rows = [*map(_row, rows)]
    while rows and not rows[-1]:
        rows.pop()
    try:
        _check(rows)
    except ValueError as error:
        if len(rows) > 1 and _is_pattern(rows):
            hint = "If these are the rows of a pattern, pass GelfandTsetlinPattern(rows)"
            raise ValueError(f"{error}. {hint}") from None
        raise
    return rows


def _check(rows: list[list[int]]) -> None:
    above = None
    for number, row in enumerate(rows, 1):
        if row and min(row[0], row[-1]) < 1:
            raise _not_positive(rows)
        if sorted(row) != [*row]:
            if min(row) < 1:
                raise _not_positive(rows)
            raise ValueError(f"the tableau is not semistandard: row {number} decreases")
        if above is not None and len(row) > len(above):
            raise ValueError(f"row {number} of the tableau is longer than the row above it")
        if above and not all(map(lt, above, row)):
            column = [*map(lt, above, row)].index(False) + 1
            raise ValueError(
                f"the tableau is not semistandard: column {column} does not increase strictly"
            )
        above = row


def gelfand_tsetlin(pattern: Unchecked) -> Rows:
    """Read a pattern, or its list of rows."""
    rows = tuple(integers(row, "a row of a pattern") for row in sequence(pattern, "a pattern"))
    lengths = [len(row) for row in rows]
    if lengths != list(range(len(rows), 0, -1)):
        raise ValueError(f"a pattern's rows must have lengths r, r - 1, ..., 1, not {lengths}")
    if not patterns.interlaces(rows):
        raise ValueError(f"the rows of the pattern {brief(rows)} do not interlace")
    return rows


def is_list_of_rows(tableau: like.Tableau) -> bool:
    """Return whether this is a list, and none that stands for a tableau in another way."""
    is_listed = isinstance(tableau, (FiniteWord_class, GelfandTsetlinPattern))
    return is_sequence(tableau) and not is_listed and not crystals.is_element(tableau)


def highest_weight(highest: CrystalElement) -> weights.Parts:
    """Return the highest weight in type A, as a weight of GL(r)."""
    crystal = highest.parent()
    r = len(crystal.index_set()) + 1
    if crystals.is_infinity(crystal):
        return (0,) * r
    if weights.is_beyond_type_a(weight := highest.weight()):  # a branching of another type
        return tuple(sum(int(highest.phi(j)) for j in range(i, r)) for i in range(1, r + 1))
    return weights.entries(weight, "the highest weight")[:r]


def letters_shown(tableau: like.Tableau) -> int | None:
    """Return the r that the parent of a tableau or word, or the size of a pattern, shows."""
    if isinstance(tableau, Tableau):
        return getattr(tableau.parent(), "max_entry", None)
    if isinstance(tableau, (list, tuple)):
        return None
    if isinstance(tableau, FiniteWord_class):
        alphabet = tableau.parent().alphabet()
        return int(max(alphabet)) if alphabet in Sets().Finite() and alphabet else None
    if isinstance(tableau, GelfandTsetlinPattern):
        return len(tableau)
    return len(tableau.parent().index_set()) + 1 if crystals.is_element(tableau) else None


@lru_cache(maxsize=64)
def _parent(r: int | None) -> Parent:
    return SemistandardTableaux(max_entry=Integer(r)) if r else Tableaux()


def to_sage(rows: list[list[Integer]], r: int | None) -> Tableau:
    """Return a tableau that carries its r. It is not checked again, which would outlast a key."""
    parent = _parent(r)
    tableau = parent.element_class.__new__(parent.element_class)
    Tableau.__init__(tableau, parent, rows, check=False)
    return tableau


def to_element(pattern: Rows, crystal: Crystal | None = None) -> CrystalElement:
    """Return the element of a crystal of tableaux; by default, of the pattern's own shape."""
    rows = patterns.to_tableau(pattern)
    if crystal is None:
        crystal = CrystalOfTableaux(type_a(len(pattern)), shape=[len(row) for row in rows])
    # From the column word, since rows= would build and conjugate two tableaux on the way.
    word = [letter for column in zip_longest(*reversed(rows)) for letter in column if letter]
    return crystal.element_class(crystal, list=word)
