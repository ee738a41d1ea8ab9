"""Internal: comparing and combining an element of a basis with one that does not coerce into it.

Sage looks for a parent into which both coerce. If it finds none, it answers ``False`` to ``==``
without asking either element. So a basis offers it the parent ``MIXED``, whose elements only hold
the two, until one of the operations below gets them.
"""

import operator
from collections.abc import Callable
from contextlib import suppress
from functools import partialmethod

from sage.categories.action import Action
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.infinity import InfinityRing, UnsignedInfinityRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.element import Element, parent
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE

from ..bridge import basic, conversion, formulas, polynomials, rings
from ..bridge.aliases import Polynomial, Ring, Unchecked
from ..bridge.polynomial_basis import PolynomialBasis
from . import basis_input


def may_hold_polynomials(other: Parent) -> bool:
    """Return whether an element of this parent could be meant as a polynomial or a scalar."""
    if isinstance(other, CombinatorialFreeModule):
        return other in Rings()
    return other in CommutativeRings() and other not in (InfinityRing, UnsignedInfinityRing)


def _refuse_a_loss(x: Element) -> None:
    if isinstance(parent(x), SymmetricFunctionAlgebra_generic):
        raise TypeError(
            f"the symmetric function {basic.brief(x)} has infinitely many variables; to restrict "
            "it to those of a basis K, convert it first, as K(f)"
        )
    if isinstance(x, PowerSeries) and basis_input.variables_in(parent(x).variable_names()):
        raise TypeError(
            f"the power series {basic.brief(x)} may have further terms; to keep only the known "
            "ones, convert it first, as f.polynomial()"
        )


def _expanded(x: Element) -> Polynomial:
    """Return x in an ordinary ring. The variables of a basis of Sage's become z1, z2, ..."""
    own = parent(x)
    if isinstance(own, SchubertPolynomialRing_xbasis) or polynomials.sages_basis(own):
        terms, scalars = polynomials.read(x).by_variables()
        ring = rings.polynomial_ring(scalars, rings.z_names(len(terms.exponents)))
        return rings.to_polynomial(ring, terms)
    if isinstance(own, CombinatorialFreeModule) and not isinstance(own, PolynomialBasis):
        raise TypeError(
            f"{basic.brief(x)} lies in the {own}, and is no polynomial in z1, z2, ...; write it "
            "in those variables to compare it with an element of a basis"
        )
    return formulas.scalar(x, "what is compared with an element of a basis")


def _warn_of_other_names(f: Polynomial, g: Polynomial) -> None:
    """Warn if the variables of g, under other names, could be meant as those of f."""
    used = formulas.parameter_ring(g).names
    ours = basis_input.variables_in([*used, *rings.all_names(parent(g))])
    strangers = used.difference(formulas.generators(f.parent()))
    if used and not f.is_constant() and ("z0" in ours or (strangers and not ours)):
        basic.warn(
            f"the variables of a basis are z1, z2, ..., and {basic.brief(g)} is compared by those "
            "names; if its variables stand for them, convert it first, as in "
            "key_expansion(f, variables=..., basis=K)"
        )


def _are_equal(x: Element, other: Element) -> bool:
    """Compare an element of a basis with another, as polynomials whose variables go by name."""
    g = _expanded(other)
    f = x.expand()
    _warn_of_other_names(f, g)
    with suppress(TypeError, ValueError):  # Then the ring of f does not hold g.
        return bool(f == conversion.into(f.parent(), g, "the polynomial"))
    ring: Ring = formulas.parameter_ring_of_all([f, g]).ring(f.parent().variable_names())
    named = formulas.generators(ring)
    return bool(formulas.substitute(f, named, ring) == formulas.substitute(g, named, ring))


def operand(convert: Callable[[Unchecked], Polynomial], x: Unchecked) -> Polynomial:
    """Convert x to a basis. If it does not fit, Sage expects a ``TypeError``."""
    try:
        return convert(x)
    except ValueError as error:
        raise TypeError(str(error)) from None


def coerces_falsely(other: Unchecked) -> bool:
    """Sage lets any Laurent ring coerce into any field of fractions, and takes z1 for q there."""
    return any(map(rings.is_laurent_ring, rings.layers(other)))


class ProductByName(Action):
    """Multiplies an element of a basis by one of such a ring."""

    def _act_(self, f: Polynomial, x: Polynomial) -> Polynomial:
        return x * operand(x.parent(), f)


class _Held(Element):
    def __init__(self, mixed: Parent, value: Element) -> None:
        super().__init__(mixed)
        self.value = value

    def _repr_(self) -> str:
        return repr(self.value)

    def _ours_first(self, other: "_Held") -> tuple[Element, Element]:
        _refuse_a_loss(self.value)
        _refuse_a_loss(other.value)
        if isinstance(parent(self.value), PolynomialBasis):
            return self.value, other.value
        return other.value, self.value

    def _richcmp_(self, other: "_Held", op: int) -> bool:
        if op not in (op_EQ, op_NE):
            raise TypeError("only elements of one basis have an order; convert to it first")
        return _are_equal(*self._ours_first(other)) == (op == op_EQ)

    def _in_the_basis(self, operation: Callable[..., Element], other: "_Held") -> Element:
        basis = self._ours_first(other)[0].parent()
        return operation(operand(basis, self.value), operand(basis, other.value))

    __add__ = partialmethod(_in_the_basis, operator.add)
    __sub__ = partialmethod(_in_the_basis, operator.sub)
    __mul__ = partialmethod(_in_the_basis, operator.mul)
    __truediv__ = partialmethod(_in_the_basis, operator.truediv)
    __floordiv__ = partialmethod(_in_the_basis, operator.floordiv)
    __mod__ = partialmethod(_in_the_basis, operator.mod)
    __pow__ = partialmethod(_in_the_basis, operator.pow)


class _Mixed(Parent):
    Element = _Held

    def _repr_(self) -> str:
        return "Polynomials from rings that do not coerce into each other"

    def _coerce_map_from_(self, other: Unchecked) -> bool:
        return True

    def _element_constructor_(self, x: Unchecked) -> _Held:
        return self.element_class(self, x)


MIXED = _Mixed(category=Sets())
