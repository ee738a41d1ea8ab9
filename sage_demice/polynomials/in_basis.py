"""Internal: the argument ``basis`` of the expansions."""

from collections.abc import Callable, Mapping

from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.element import parent

from ..bridge import basic, formulas, like, rings
from ..bridge.aliases import Polynomial, Scalar, Unchecked
from ..bridge.result_rings import result_ring
from . import basis_input
from .basis import Basis, definition_of


def coefficient_names(basis: Unchecked, f: Polynomial) -> set[str]:
    """Return the names that the basis has as scalars, unless f would have no variable left."""
    if not isinstance(basis, CombinatorialFreeModule):
        return set()
    names = set(formulas.generators(basis.base_ring()))
    return set() if names.issuperset(rings.all_names(parent(f))) else names


def sum_in_sages_basis(found: Mapping[Unchecked, Scalar], basis: Unchecked) -> Polynomial:
    """Return the element with these coefficients, at indices of the basis's own."""
    base, terms = basis.base_ring(), []
    for index, c in found.items():
        ring, values = result_ring(base, formulas.parameter_ring(c))
        if ring is not base and not base.has_coerce_map_from(ring):
            raise TypeError(f"the coefficient {c} is not in the {base}; take a basis over {ring}")
        terms.append((index, base(formulas.substitute(c, values, ring))))
    return basis.sum_of_terms(terms)


def _has_the_variables_of_a_basis(f: Polynomial) -> bool:
    ring = parent(f)
    names = basis_input.variables_in(rings.all_names(ring))
    return isinstance(ring, Basis) or (bool(names) and "z0" not in names)


def expansion(
    f: Polynomial,
    basis: Unchecked,
    method: str,
    beta: Scalar | None,
    r: like.Integer,
    by_name: bool,
    as_dictionary: Callable[[Scalar | None], Mapping[Unchecked, Scalar]],
) -> Polynomial:
    """Return f in the basis, which must be the one that this ``method`` gives.

    If the call allows it, z1, z2, ... are matched ``by_name``. Any other f is read as it would be
    without a basis, by ``as_dictionary``, which takes the value of beta.
    """
    kind, values = definition_of(basis) if isinstance(basis, Basis) else (None, ())
    if kind is None or kind.method != method:
        sages = " or Sage's SchubertPolynomialRing(R)" if method == "schubert" else ""
        raise TypeError(
            f"basis must be one like NonsymmetricPolynomials(R, r).{method}(){sages}, "
            f"not {basis if kind else basic.brief(basis)}"
        )
    if beta is not None and basis_input.scalar(beta, basis.base_ring(), "beta =") != values[0]:
        raise ValueError(f"beta is {beta}, but in the basis it is {values[0]}; leave out beta")
    size = basis.polynomial_ring().ngens()
    has_own_size = r is None or basic.rank(r, ()) == size
    if by_name and has_own_size and _has_the_variables_of_a_basis(f):
        return basis(f)
    found = as_dictionary(values[0] if values else None)
    return basis.sum_of_terms((basis_input.padded(mu, size), c) for mu, c in found.items())
