"""Internal: operations on crystal elements that have already been checked."""

from collections.abc import Sequence
from itertools import zip_longest

from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.tableau import Tableau, Tableaux
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..bridge import crystals, tableaux
from ..bridge.aliases import Crystal, CrystalElement
from ..bridge.root_systems import type_a
from ..core.combinat import patterns, strings
from ..core.combinat.patterns import Rows
from ..core.combinat.roots import Word


def shifted(pattern: Rows) -> Rows:
    """Return the pattern times the least power of the determinant that makes it a tableau."""
    shift = max(0, -pattern[0][-1])
    return tuple(tuple(entry + shift for entry in row) for row in pattern)


def from_pattern(pattern: Rows, crystal: Crystal | None = None) -> CrystalElement:
    """Return the element of a crystal of tableaux; by default, of the pattern's own shape."""
    rows = patterns.to_tableau(pattern)
    if crystal is None:
        crystal = CrystalOfTableaux(type_a(len(pattern)), shape=[len(row) for row in rows])
    # From the column word, since rows= would build and conjugate two tableaux on the way.
    word = [letter for column in zip_longest(*reversed(rows)) for letter in column if letter]
    return crystal.element_class(crystal, list=word)


def from_state_pattern(pattern: Rows, highest: CrystalElement) -> CrystalElement:
    """Return the element T' for the pattern of T, in any model of B(lam)."""
    if crystals.is_tableau_crystal(highest.parent()):
        return from_pattern(patterns.schuetzenberger(pattern), highest.parent())
    word = patterns.opposite_littelmann_word(len(pattern))
    return strings.unfollow(highest, word, patterns.f_string(pattern))


def atom_word(v: CrystalElement) -> Word:
    return strings.atom_word(v, crystals.roots_of(v))


def in_parent(key: CrystalElement | Tableau, parent: Parent | None) -> CrystalElement:
    """Return a tableau as an element of the user's crystal, or an element as one of
    their tableaux.
    """
    if parent is None or key.parent() is parent:
        return key
    if isinstance(parent, Tableaux):
        key = crystals.unwrapped(key)
        if tableaux.is_other_model(key) and isinstance(key.parent(), CrystalOfTableaux):
            return parent(key.to_tableau())
        return parent([list(map(Integer, row)) for row in tableaux.rows(key)])
    highest = crystals.highest_element(parent)
    if not crystals.is_element(key):
        pattern = tableaux.pattern(key, crystals.type_a_rank(highest, "a tableau"))
        key = from_pattern(pattern)
    steps, top = strings.climb(key, crystals.roots_of(key))
    indices = parent.index_set()
    alike = crystals.roots_of(key).cartan == crystals.roots_of(highest).cartan
    if not alike or any(top.phi(i) != highest.phi(i) for i in indices):
        raise ValueError(f"parent must be a crystal with the highest weight {top.weight()}")
    return strings.unfollow(highest, [i for i, _, _ in steps], [n for _, n, _ in steps])


def extremal(highest: CrystalElement, word: Sequence[int]) -> CrystalElement:
    """Return the element of weight w lam."""
    return strings.follow(highest, word[::-1], "f")[1]


def key(v: CrystalElement, highest: CrystalElement) -> CrystalElement:
    return extremal(highest, atom_word(v))


def involution(v: CrystalElement, highest: CrystalElement) -> CrystalElement:
    """Return the Schützenberger-Lusztig involution, without listing the crystal."""
    roots = crystals.roots_of(v)
    word, opposite = roots.long_word, roots.opposite
    return strings.unfollow(highest, [opposite[i] for i in word], strings.follow(v, word, "f")[0])
