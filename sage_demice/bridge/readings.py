"""The one reader of whatever stands for a tableau or for an element of a crystal."""

from functools import cached_property
from typing import Literal

from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern

from ..core.combinat import patterns, strings
from ..core.combinat.patterns import Rows
from ..core.combinat.roots import RootData
from . import basic, crystals, like, tableaux
from .aliases import Cartan, CrystalElement
from .root_systems import finite_root_data, is_type_a, root_data, type_a

Form = Literal["rows", "pattern", "element"]


class Reading:
    """A tableau with the letters 1 to ``r``, as rows, as a pattern and as a crystal element.

    The reader sets the rows or the pattern, and the rest is computed when it is needed.
    ``form`` is what the user gave. ``letters`` is None if ``r`` is merely the largest entry.
    """

    is_tableau = True
    in_infinity = False

    def __init__(self, form: Form, r: int, letters: int | None) -> None:
        self.form, self.r, self.letters = form, r, letters
        self.r_was_given = False

    @cached_property
    def rows(self) -> list[list[int]]:
        return patterns.to_tableau(self.pattern)

    @cached_property
    def pattern(self) -> Rows:
        return patterns.from_tableau(self.rows, basic.rank(self.r, ()))

    @cached_property
    def element(self) -> CrystalElement:
        return tableaux.to_element(patterns.shifted(self.pattern))

    @cached_property
    def highest(self) -> CrystalElement:
        return strings.climb(self.element, self.roots)[1]

    @cached_property
    def cartan_type(self) -> Cartan:
        return type_a(basic.rank(self.r, ()))

    @property
    def roots(self) -> RootData:
        return root_data(self.cartan_type)

    def with_r(self, r: int) -> "Reading":
        """Return the same tableau, in an alphabet of this size."""
        if r == self.r:
            self.letters = r
            return self
        largest = _largest(self.rows)
        if largest > r:
            raise ValueError(f"the tableau's letter {largest} is out of range for r = {r}")
        return _of_rows(self.form, self.rows, r)

    def widened(self, r: int) -> "Reading":
        """Take a larger r from another argument, unless the user or a crystal has fixed it."""
        if self.r_was_given or self.form == "element" or r <= self.r:
            return self
        return self.with_r(r)

    def require_type_a(self, name: str) -> None:
        if not is_type_a(self.cartan_type):
            raise ValueError(
                f"{name} is defined in type A only, not in type {self.cartan_type}; atom_of(v) "
                "finds the atom in every type, and LusztigPattern(v) circles in every finite one"
            )

    def require_finite_type(self, name: str) -> None:
        if not self.is_tableau:
            finite_root_data(self.cartan_type, name)

    def refuse_infinity(self, name: str) -> None:
        if self.in_infinity:
            crystals.refuse_infinity(self.element, name)


class _OtherModel(Reading):
    """An element of any crystal but Sage's tableaux of type A; ``r`` is the rank plus 1."""

    is_tableau = False

    def __init__(self, v: CrystalElement) -> None:
        self.element, self.highest = v, crystals.highest_above(v)
        self.cartan_type = crystals.cartan_type_of(v.parent())
        self.in_infinity = crystals.is_infinity(v.parent())
        r = len(self.roots.indices) + 1
        super().__init__("element", r, r)

    @cached_property
    def pattern(self) -> Rows:
        if self.in_infinity:
            raise ValueError(
                "an element of B(infinity) has no Gelfand-Tsetlin pattern; "
                "from_infinity(v, B) gives an element of a finite crystal"
            )
        self.require_type_a("the pattern of an element")
        data = strings.follow(self.element, patterns.opposite_littelmann_word(self.r))[0]
        lam = tableaux.highest_weight(self.highest)
        return patterns.schuetzenberger(patterns.from_f_string(data, lam))

    def with_r(self, r: int) -> Reading:
        if r != self.r and (self.in_infinity or not is_type_a(self.cartan_type)):
            raise ValueError(
                f"r = {r} is for a tableau of type A; leave it out for this element, "
                f"whose crystal fixes its r and has the type {self.cartan_type}"
            )
        return super().with_r(r)


def _largest(rows: list[list[int]]) -> int:
    return int(max([row[-1] for row in rows], default=0))


def _of_rows(form: Form, rows: list[list[int]], letters: int | None) -> Reading:
    reading = Reading(form, letters or _largest(rows) or 1, letters)
    reading.rows = rows
    return reading


def _of_pattern(given: GelfandTsetlinPattern) -> Reading:
    pattern = tableaux.gelfand_tsetlin(given)
    if not pattern:
        return _of_rows("pattern", [], None)
    reading = Reading("pattern", len(pattern), len(pattern))
    reading.pattern = pattern
    return reading


def _of_element(given: CrystalElement) -> Reading:
    v = crystals.unwrapped(given)
    crystal = v.parent()
    if not crystals.is_tableau_crystal(crystal):
        return _OtherModel(v)
    # Sage builds elements from any data at all.
    rows = tableaux.semistandard(v.to_tableau())
    if [len(row) for row in rows] not in map(list, crystal.shapes):
        raise ValueError(f"{v} is not an element of its crystal: it has the wrong shape")
    reading = _of_rows("element", rows, len(crystal.index_set()) + 1)
    reading.element = v
    return reading


def read(given: like.Tableau, r: like.Integer = None) -> Reading:
    """Read a tableau, its rows, a word, a Gelfand-Tsetlin pattern or an element of any crystal."""
    if isinstance(given, GelfandTsetlinPattern):
        reading = _of_pattern(given)
    elif not isinstance(given, tableaux.LISTS_OF_ROWS) and crystals.is_element(given):
        reading = _of_element(given)
    else:
        reading = _of_rows("rows", tableaux.semistandard(given), tableaux.letters_shown(given))
    if r is not None:
        reading = reading.with_r(basic.integer(r, "r", 1))
        reading.r_was_given = True
    return reading
