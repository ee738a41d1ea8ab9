"""Polynomials, rings and points."""

import re
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer_ring import ZZ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import coercion_model, parent

from .. import rings
from ..core.operators import Exponent
from . import weights
from .basic import brief, sequence


def plain_coefficients(terms: dict[Any, Any], base: Any) -> dict[Any, Any]:
    return {key: int(c) for key, c in terms.items()} if base is ZZ else terms


def terms(f: Any) -> dict[Exponent, Any]:
    """The terms of a polynomial, a Laurent polynomial, or a polynomial over a monomial."""
    ring = parent(f)
    if not rings.has_variables(ring):
        raise TypeError(
            f"{brief(f)} is not a polynomial or a Laurent polynomial in finitely many variables; "
            "convert it to such a ring, which fixes the order of the variables"
        )
    if not rings.is_fraction_field(ring):
        return plain_coefficients(rings.exponent_dict(f), ring.base_ring())
    (shift, unit), *others = rings.exponent_dict(f.denominator()).items()
    if others or not unit.is_unit():
        raise ValueError(f"{brief(f)} is not a Laurent polynomial over {ring.base_ring()}")
    quotient = {
        tuple(a - b for a, b in zip(exponent, shift)): c * unit.inverse_of_unit()
        for exponent, c in rings.exponent_dict(f.numerator()).items()
    }
    return plain_coefficients(quotient, ring.base_ring())


def active_variables(ring: Any) -> int:
    """All variables, except that other names after z1, ..., zr are parameters."""
    names = ring.variable_names()
    r = sum(1 for name in names if re.fullmatch(r"z\d+", name))
    return r if r and names[:r] == rings.z_names(r) else len(names)


def result_ring(ring: Any, r: int) -> Any:
    if not rings.has_variables(ring):
        raise TypeError(f"ring must be a polynomial or Laurent polynomial ring, not {brief(ring)}")
    if ring.ngens() < r:
        raise ValueError(f"ring needs at least r = {r} variables, but has {ring.ngens()}")
    return ring


def is_lattice_algebra(algebra: Any) -> bool:
    return isinstance(algebra, CombinatorialFreeModule) and weights.is_lattice(algebra.indices())


def result_algebra(algebra: Any, lattice: Any) -> Any:
    if algebra is None:
        return lattice.algebra(ZZ)
    if not (is_lattice_algebra(algebra) and algebra.indices() == lattice):
        raise TypeError(f"ring must be a group algebra of the {lattice}, not {brief(algebra)}")
    return algebra


def scalar(x: Any, what: str) -> Any:
    """An element of a commutative ring."""
    x = py_scalar_to_element(x)
    if parent(x) not in CommutativeRings():
        raise TypeError(f"{what} must lie in a commutative ring, but is {brief(x)}")
    return x


def parameter(x: Any, name: str) -> Any:
    """The value of a model's parameter: by default, a new variable."""
    if x is None:
        return rings.polynomial_ring(ZZ, (name,)).gen(0)
    x = scalar(x, name)
    for variable in rings.ingredients(x).names:
        if re.fullmatch(r"z(\d*|i|j)", variable):
            raise ValueError(f"{name} cannot involve {variable}, the name of a row's parameter")
    return x


def point(z: Any, count: int) -> list[Any]:
    """``count`` values, in one commutative ring."""
    values = [scalar(x, "each entry of z") for x in sequence(z, "z")]
    if len(values) != count:
        raise ValueError(f"z must have {count} entries, one for each row, not {len(values)}")
    try:
        ring = coercion_model.common_parent(*values)
    except TypeError:
        raise TypeError(f"the entries of z = {brief(values)} lie in no common ring") from None
    return [ring(x) for x in values]
