"""Internal: operations on crystal elements that have already been checked."""

from collections.abc import Sequence

from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.tableau import Tableau, Tableaux
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..bridge import crystals, tableaux
from ..bridge.aliases import CrystalElement
from ..bridge.readings import read
from ..core.combinat import patterns, strings
from ..core.combinat.patterns import Rows
from ..core.combinat.roots import Word


def from_state_pattern(pattern: Rows, highest: CrystalElement) -> CrystalElement:
    """Return the element T' for the pattern of T, in any model of B(lam)."""
    if crystals.is_tableau_crystal(highest.parent()):
        return tableaux.to_element(patterns.schuetzenberger(pattern), highest.parent())
    word = patterns.opposite_littelmann_word(len(pattern))
    return strings.unfollow(highest, word, patterns.f_string(pattern))


def atom_word(v: CrystalElement) -> Word:
    return strings.atom_word(v, crystals.roots_of(v))


def transported(v: CrystalElement, highest: CrystalElement) -> CrystalElement | None:
    """Apply to ``highest`` the operators that lead down to v; None if they leave its crystal."""
    letters, counts, _ = strings.descent(v, crystals.roots_of(v))
    return strings.unfollow(highest, letters, counts)


def in_parent(key: CrystalElement | Tableau, parent: Parent | None) -> CrystalElement:
    """Return a tableau as an element of the user's crystal, or an element as one of
    their tableaux.
    """
    if parent is None or key.parent() is parent:
        return key
    given = read(key)
    if isinstance(parent, Tableaux):
        if not given.is_tableau and isinstance(given.element.parent(), CrystalOfTableaux):
            return parent(given.element.to_tableau())
        return parent([list(map(Integer, row)) for row in given.rows])
    highest = crystals.highest_element(parent)
    roots = crystals.roots_of(highest)
    if given.form != "element":
        given = given.with_r(len(roots.indices) + 1)
    letters, counts, top = strings.descent(given.element, given.roots)
    alike = given.roots.cartan == roots.cartan
    if not alike or any(top.phi(i) != highest.phi(i) for i in roots.indices):
        raise ValueError(
            f"parent must be a crystal of type {given.cartan_type} "
            f"with the highest weight {top.weight()}"
        )
    return strings.unfollow(highest, letters, counts)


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
