"""Internal: applying `T_i = P + Q D_i` along a word, in all the rings that operators take."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.structure.element import parent

from ..bridge import formulas, like, polynomials, rings
from ..bridge.aliases import Polynomial, Scalar
from ..bridge.coordinates import Coordinates
from ..bridge.polynomials import Home
from ..bridge.root_systems import is_type_a
from ..core import progress
from ..core.combinat.roots import Word
from . import lifted_operators
from .demazure import atom_operator, in_extended_parent_of, operand_and_word
from .schubert import divided_difference

VARIABLES = "z1", "z2"
Monomials = dict[tuple[int, int], Scalar]  # from the exponents of z1 and z2 to a scalar


def _by_monomials(f: Polynomial) -> Monomials:
    parts: Monomials = {}
    for (a, b, *rest), c in rings.exponent_dict(f).items():
        parts[a, b] = parts.get((a, b), 0) + c * f.parent().monomial(0, 0, *rest)
    return parts


def laurent_terms(f: Scalar) -> Monomials | None:
    """Return the terms of P or Q, if it is a Laurent polynomial in z1 and z2."""
    top, bottom = (
        (f.numerator(), f.denominator()) if rings.is_fraction_field(f.parent()) else (f, f**0)
    )
    below = _by_monomials(bottom)
    if len(below) > 1:
        return None
    [((m, n), d)] = below.items()
    field = top.parent().fraction_field()
    terms = _by_monomials(top).items()
    return {(a - m, b - n): formulas.in_least_ring(field(c, d)) for (a, b), c in terms}


class _Coefficient(NamedTuple):
    """P or Q, with its :func:`laurent_terms`."""

    formula: Scalar
    terms: Monomials | None


def _divided_difference(g: Polynomial, i: int, names: tuple[str, ...]) -> Polynomial:
    """Return D_i g. A denominator is met by the rule for quotients."""
    D = partial(divided_difference, w=i, variables=names)
    if not rings.is_fraction_field(g.parent()):
        return D(g)
    top, bottom = g.numerator(), g.denominator()
    change = D(bottom)
    if not change:
        return g.parent()(D(top), bottom)
    x, y = (formulas.generators(bottom.parent())[name] for name in names[i - 1 : i + 1])
    reflected = bottom - (x - y) * change
    return g.parent()(D(top) * bottom - top * change, bottom * reflected)


def _step_in_ring(
    P: _Coefficient, Q: _Coefficient, home: Home, i: int, g: Polynomial
) -> Polynomial:
    names = home.variables()
    needed = formulas.parameter_ring_of_all([P.formula, Q.formula])
    named = formulas.generators(home.ring, needed.names)
    named |= dict(zip(VARIABLES, (named[names[i - 1]], named[names[i]])))

    def shifted(f: _Coefficient) -> Polynomial:
        if f.terms is None:
            return formulas.substitute(f.formula, named, home.ring)
        x, y, power = named["z1"], named["z2"], formulas.power
        return home.ring.sum(
            home.with_parameter(c)[1] * power(x, a) * power(y, b) for (a, b), c in f.terms.items()
        )

    return shifted(P) * g + shifted(Q) * _divided_difference(g, i, names)


def _step_in_algebra(
    P: _Coefficient, Q: _Coefficient, home: Home, i: int, g: Polynomial
) -> Polynomial:
    """The atom operator is z_(i+1) D_i. A root lattice has only the monomials of degree 0."""
    lattice = home.ring.indices()
    root = lattice.simple_root(i)

    def weight(a: int, b: int) -> Polynomial:
        if a + b == 0:
            return a * root
        if not hasattr(lattice, "fundamental_weights"):
            raise ValueError("this operator leads out of the root lattice; use the weight lattice")
        basis = lattice.fundamental_weights()
        first = basis[i] - basis[i - 1] if i > 1 else basis[i]
        return (a + b) * first - b * root

    def shifted(f: _Coefficient, lowered: int) -> Polynomial:
        terms = (f.terms or {}).items()
        return home.ring.sum_of_terms(
            (weight(a, b - lowered), home.with_parameter(c)[1]) for (a, b), c in terms
        )

    return shifted(P, 0) * g + shifted(Q, 1) * atom_operator(g, i)


def _extended(home: Home, P: _Coefficient, Q: _Coefficient) -> Home:
    """Return the home in a ring that has P and Q."""
    home, terms = replace(home, remembers=False), [P.terms, Q.terms]
    if None in terms:
        if polynomials.is_lattice_algebra(home.ring):
            raise ValueError(
                "this operator has a denominator in z1 and z2, so f must be a polynomial"
            )
        needed = formulas.parameter_ring_of_all([P.formula, Q.formula])
        return home.extended(needed.without(VARIABLES))[0]
    for exponents, c in (term for own in terms if own for term in own.items()):
        home, _ = home.with_parameter(c, laurent=min(exponents) < 0)
    return home


def apply(P: Scalar, Q: Scalar, f: Polynomial, word: Word, given: like.Variables) -> Polynomial:
    if lifted_operators.accepts(f):
        raise TypeError("f lies in a crystal, to which only Demazure and atom operators are lifted")
    is_fraction = rings.is_fraction_field(parent(f))
    top = parent(f)(f.numerator()) if is_fraction else f
    parameters = formulas.parameter_ring_of_all([P, Q]).without(VARIABLES).names
    operand, _ = operand_and_word(top, sorted(set(word)), given, None, parameters, remembers=False)
    space = operand.home.space
    if isinstance(space, Coordinates) and not is_type_a(space.lattice.cartan_type()):
        raise ValueError(f"f must be of type A, not of type {space.lattice.cartan_type()}")
    p, q = (_Coefficient(own, laurent_terms(own)) for own in (P, Q))
    scalars = [c for own in (p, q) for c in (own.terms or {(0, 0): own.formula}).values()]
    if not all(map(operand.home.has_in_coefficients, scalars)):
        operand = operand.flattened()

    home = _extended(operand.home, p, q)
    image = home.write(operand.terms)
    if is_fraction:
        image = image / formulas.move(f.denominator(), home.ring)
    step = _step_in_algebra if isinstance(space, Coordinates) else _step_in_ring
    with progress.task("applying the operator", len(word)) as advance:
        for i in reversed(word):
            image = step(p, q, home, i, image)
            rings.check_polynomials([image])
            advance(1)
    if isinstance(parent(f), WeylCharacterRing) and parent(f)._style == "coroots":
        image = image.map_support(lambda weight: weight.coerce_to_sl())  # There, z1 ... zr is 1.
    return in_extended_parent_of(f, operand, operand.divided(image))
