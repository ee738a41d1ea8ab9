"""Internal: reading the indices, polynomials and elements of Sage's that a basis is given."""

import re
from collections.abc import Mapping, Sequence

from sage.combinat.permutation import Permutation
from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.integer import Integer
from sage.structure.element import Expression, parent
from sage.structure.parent import Parent

from ..bridge import basic, conversion, formulas, polynomials, rings, weights, weyl
from ..bridge.aliases import Polynomial, Ring, Scalar, Unchecked
from ..core.algebra.schubert import last_descent
from ..core.algebra.terms import Exponent
from ..core.combinat import permutations

_VARIABLE = re.compile(r"z\d+")
_ANOTHER_RING = "; take NonsymmetricPolynomials over a ring that has it"


def is_index(x: Unchecked) -> bool:
    """Return whether x names an element of a basis, and is no polynomial itself."""
    return basic.is_sequence(x) or weights.is_lattice(parent(x)) or weyl.is_element(x)


def index(given: Unchecked, r: int, by_permutations: bool) -> Exponent:
    """Return a composition of length r; in a basis ``by_permutations``, perhaps from one."""
    w = weyl.one_line(given)
    if w is not None and not by_permutations:
        raise TypeError(
            f"this basis is indexed by compositions, and {basic.brief(given)} is a permutation; "
            f"if you mean its values, pass the list {basic.brief(list(w))}"
        )
    if w is not None:
        if last_descent(w) > r:
            raise ValueError(
                f"the polynomial of the permutation {basic.brief(list(w))} has "
                f"{last_descent(w)} variables, but r = {r}"
            )
        return permutations.code(w, r)
    mu = weights.entries([given] if isinstance(given, (int, Integer)) else given, "a composition")
    if len(mu) != r:
        raise ValueError(
            f"the composition {basic.brief(list(mu))} must have r = {r} parts, zeros included"
            + "; for one-line notation, pass a Permutation" * by_permutations
        )
    if min(mu) < 0:
        raise ValueError(f"the composition {basic.brief(list(mu))} has a negative part")
    return mu


def padded(mu: Unchecked, r: int) -> Unchecked:
    """Return an index of another length with r parts. Zeros at its end change no polynomial."""
    if isinstance(mu, Permutation):
        return mu
    if any(mu[r:]):
        raise ValueError(f"the polynomial of {list(mu)} involves more than r = {r} variables")
    return weights.padded(tuple(mu), r, "mu")


def variables_in(names: Unchecked) -> list[str]:
    return [name for name in map(str, names) if _VARIABLE.fullmatch(name)]


def refuse_variables(c: Scalar) -> None:
    """The symbolic ring has a z1 of its own, which must not pass for a coefficient."""
    if isinstance(c, Expression) and (names := variables_in(c.variables())):
        raise ValueError(
            f"{names[0]} would be a symbolic coefficient here, and not a variable; "
            "convert the polynomial to the basis first, from its polynomial_ring()"
        )


def scalar(c: Unchecked, ring: Ring, what: str = "the coefficient") -> Scalar:
    if parent(c) is not ring:
        c = conversion.into(ring, formulas.scalar(c, what), what, _ANOTHER_RING)
    refuse_variables(c)
    return c


def values_of_scalars(
    given: Sequence[Unchecked], by_name: Mapping[str, Unchecked], ring: Ring
) -> dict[str, Scalar]:
    """Return those arguments of ``subs`` that give a value to a generator of the ring."""
    pairs = [pair for own in (*given, by_name) if isinstance(own, Mapping) for pair in own.items()]
    known = conversion.named_in(ring, frozenset(str(name) for name, _ in pairs))
    return {
        str(name): formulas.scalar(value, str(name))
        for name, value in pairs
        if str(name) in known and not variables_in([name])
    }


def terms(f: Unchecked, ring: Ring) -> dict[Exponent, Scalar]:
    """Return the terms of a polynomial, in the ring's variables and over its base ring."""
    own, base = parent(f), ring.base_ring()
    same_variables = rings.is_polynomial_ring(own) and own.variable_names() == ring.variable_names()
    if not same_variables:
        if "z0" in rings.all_names(own):
            raise ValueError(
                f"in the {own}, the first variable could be z0 or z1; name the variables, as in "
                "atom_expansion(f, variables=..., basis=...)"
            )
        mend = (
            "; take NonsymmetricPolynomials with a larger ring or a larger r, or name other "
            "variables as in atom_expansion(f, variables=..., basis=...)"
        )
        f = conversion.into(ring, formulas.scalar(f, "a polynomial"), "the polynomial", mend)
    found = rings.to_plain(f)
    return {e: c if type(c) is int else scalar(c, base) for e, c in found.items()}


def from_sages_basis(x: Unchecked, whole: Parent) -> Polynomial | None:
    """Return an element of one of Sage's bases in ours of the same name; None for all else."""
    own, r = parent(x), whole.polynomial_ring().ngens()
    if isinstance(own, SchubertPolynomialRing_xbasis):
        return whole.schubert().sum_of_terms(x)
    if isinstance(own, SymmetricFunctionAlgebra_generic):
        # A Schur polynomial is the key polynomial of the increasing composition, or else 0.
        in_schur = own.realization_of().schur()(x)
        summands = [(padded(list(lam), r)[::-1], c) for lam, c in in_schur if len(lam) <= r]
        return whole.key().sum_of_terms(summands)
    if kind := polynomials.sages_basis(own):
        basis = whole.atom() if kind == "Atom" else whole.key()
        return basis.sum_of_terms((padded(list(mu), r), c) for mu, c in x)
    return None
