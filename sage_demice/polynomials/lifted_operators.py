"""Internal: Demazure operators on the free module of a crystal (Section 5)."""

from collections.abc import Iterator

from sage.categories.crystals import Crystals
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent

from ..bridge import crystals, like, weyl
from ..bridge.aliases import Crystal, CrystalElement, Polynomial, Reduction, Unchecked
from ..bridge.readings import read
from ..core.combinat.roots import Word
from ..core.limits import check_limit


def accepts(x: Unchecked) -> bool:
    module = parent(x)
    return crystals.is_element(x) or (
        isinstance(module, CombinatorialFreeModule) and module.indices() in Crystals()
    )


class _CutShort(Exception):
    """A root string leaves the subcrystal in which it began."""


def _image(v: CrystalElement, i: int, atom: bool) -> Iterator[tuple[CrystalElement, int]]:
    k = v.phi(i) - v.epsilon(i)
    if own := (k >= 0) - atom:  # in one piece, since c - c is not 0 in every ring
        yield v, own
    for _ in range(k if k >= 0 else -k - 1):
        v = v.f(i) if k >= 0 else v.e(i)
        if v is None:
            raise _CutShort
        yield v, 1 if k >= 0 else -1


class _CrystalModule(CombinatorialFreeModule):
    """ZZ[B], comparable with the plain free module and with the one of Sage's Demazure operators.

    Those two are unrelated, and cannot be related once they have been compared. This one is new.
    """

    def __init__(self, crystal: Crystal) -> None:
        super().__init__(ZZ, crystal)
        plain, sages = CombinatorialFreeModule(ZZ, crystal), crystal.algebra(ZZ)
        self.register_embedding(self.module_morphism(plain.monomial, codomain=plain))
        if sages is not plain:
            self.register_coercion(sages.module_morphism(self.monomial, codomain=self))

    def __reduce__(self) -> Reduction:
        return CombinatorialFreeModule, (ZZ, self.indices())


def _along(x: Polynomial, word: Word, atom: bool) -> Polynomial:
    module = x.parent()
    for i in reversed(word):
        terms = x.monomial_coefficients().items()
        x = module.sum_of_terms((u, sign * c) for v, c in terms for u, sign in _image(v, i, atom))
        check_limit("terms", len(x), "terms")
    return x


def _in_whole_crystal(x: Polynomial) -> Polynomial:
    terms = [(crystals.unwrapped(v), c) for v, c in x.monomial_coefficients().items()]
    whole = terms[0][0].parent()
    return CombinatorialFreeModule(x.base_ring(), whole).sum_of_terms(terms)


def apply(x: CrystalElement | Polynomial, w: like.Permutation, atom: bool) -> Polynomial:
    if crystals.is_element(x):
        x = crystals.unwrapped(x)
        x = _CrystalModule(x.parent()).monomial(x)
    for v in x.monomial_coefficients():
        read(v).refuse_infinity("the lifted Demazure operator")
    word = weyl.word(w, crystals.cartan_type_of(x.parent().indices()))
    try:
        return _along(x, word, atom)
    except _CutShort:
        return _along(_in_whole_crystal(x), word, atom)
