"""Semistandard tableaux and Gelfand-Tsetlin patterns."""

from functools import lru_cache
from itertools import chain
from operator import lt

from sage.categories.sets_cat import Sets
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.rsk import RSK
from sage.combinat.tableau import SemistandardTableaux, Tableau, Tableaux
from sage.combinat.words.finite_word import FiniteWord_class
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..core.combinat import patterns, strings
from ..core.combinat.patterns import Rows
from . import crystals, like, weights
from .aliases import CrystalElement, Unchecked
from .basic import brief, integer, integers, is_sequence, rank, sequence

_LISTS_OF_ROWS = (Tableau, list, tuple)
_PLAIN_ROWS, _PLAIN_INTEGERS = frozenset({list, tuple}), frozenset({int, Integer})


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


def _semistandard(tableau: like.Tableau) -> list[list[int]]:
    """Return the rows.

    The usual ones are checked in bulk and not copied, or this would outlast a key.
    """
    if isinstance(tableau, FiniteWord_class):
        tableau = RSK(list(integers(tableau, "the word", 1)))[0]
    if not isinstance(tableau, _LISTS_OF_ROWS) and not is_sequence(tableau):
        raise TypeError(
            "expected a Tableau, a list of rows, a crystal element or a GelfandTsetlinPattern, "
            f"not {brief(tableau)}"
        )
    rows = [*tableau]
    if not (
        _PLAIN_ROWS.issuperset(map(type, rows))
        and _PLAIN_INTEGERS.issuperset(map(type, chain(*rows)))
    ):
        rows = [*map(_row, rows)]
    while rows and not rows[-1]:
        rows.pop()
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
    return rows


def gelfand_tsetlin(pattern: Unchecked) -> Rows:
    """Read a pattern, or its list of rows."""
    rows = tuple(integers(row, "a row of a pattern") for row in sequence(pattern, "a pattern"))
    lengths = [len(row) for row in rows]
    if lengths != list(range(len(rows), 0, -1)):
        raise ValueError(f"a pattern's rows must have lengths r, r - 1, ..., 1, not {lengths}")
    if not patterns.interlaces(rows):
        raise ValueError(f"the rows of the pattern {brief(rows)} do not interlace")
    return rows


def is_other_model(tableau: like.Tableau) -> bool:
    """Return whether this lies in a crystal other than Sage's tableaux of type A."""
    if isinstance(tableau, _LISTS_OF_ROWS) or not crystals.is_element(tableau):
        return False
    return not crystals.is_tableau_crystal(crystals.unwrapped(tableau).parent())


def is_more_than_rows(tableau: like.Tableau) -> bool:
    """Return whether this stands for a tableau, but is not the list of its rows."""
    is_listed = isinstance(tableau, (FiniteWord_class, GelfandTsetlinPattern))
    return is_listed or crystals.is_element(tableau)


def _own_pattern(tableau: like.Tableau) -> Rows | None:
    """Return the pattern of the forms that are closer to a pattern than to rows."""
    if isinstance(tableau, GelfandTsetlinPattern):
        return gelfand_tsetlin(tableau)
    if not is_other_model(tableau):
        return None
    v, highest = crystals.element(tableau)
    if crystals.is_infinity(v.parent()):
        raise ValueError(
            "an element of B(infinity) has no Gelfand-Tsetlin pattern, and fixes its r"
        )
    r = crystals.type_a_rank(v, "the pattern of an element")
    data = strings.follow(v, patterns.opposite_littelmann_word(r))[0]
    return patterns.schuetzenberger(patterns.from_f_string(data, highest_weight(highest)))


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


def _rows(tableau: like.Tableau) -> tuple[list[list[int]], int]:
    if isinstance(tableau, _LISTS_OF_ROWS) or not crystals.is_element(tableau):
        rows = _semistandard(tableau)
        return rows, int(letters_shown(tableau) or max((row[-1] for row in rows), default=0))
    v = crystals.unwrapped(tableau)
    rows = _semistandard(v.to_tableau())
    if [len(row) for row in rows] not in map(list, v.parent().shapes):
        raise ValueError(f"{v} is not an element of its crystal: it has the wrong shape")
    return rows, crystals.type_a_rank(v, "a tableau")


def rows(tableau: like.Tableau) -> list[list[int]]:
    if isinstance(tableau, _LISTS_OF_ROWS):
        return _semistandard(tableau)
    own = _own_pattern(tableau)
    return _rows(tableau)[0] if own is None else patterns.to_tableau(own)


def check_letters(rows: list[list[int]], r: int) -> None:
    if (largest := max((row[-1] for row in rows), default=0)) > r:
        raise ValueError(f"the tableau's letter {largest} is out of range for r = {r}")


def pattern(tableau: like.Tableau, r: like.Integer) -> Rows:
    own = _own_pattern(tableau)
    if own and len(own) == rank(r, [len(own)]):
        return own
    entries, shown = _rows(tableau) if own is None else (patterns.to_tableau(own), len(own))
    size = rank(r, [shown])
    check_letters(entries, size)
    return patterns.from_tableau(entries, size)
