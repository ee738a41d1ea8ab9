"""Expansions in atoms, key polynomials and their Lascoux versions."""

import numpy as np
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.sf.schur import SymmetricFunctionAlgebra_schur
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..bridge import basic, formulas, like, polynomials, rings, weights
from ..bridge.aliases import LatticeWeight, Polynomial, Scalar
from ..bridge.coordinates import GeneralLinear, converted
from ..bridge.result_rings import result_ring
from ..core.algebra import expansion, families, operators
from ..core.algebra.plain import Family
from ..core.algebra.terms import Terms, objects

Expansion = dict[LatticeWeight, Scalar]


def _in_basis(found: Expansion, basis: Parent, atom: bool) -> Polynomial:
    if isinstance(basis, SymmetricFunctionAlgebra_schur) and not atom:
        if any(list(alpha) != sorted(alpha) for alpha in found):
            raise ValueError("the polynomial is not symmetric, so it has no Schur expansion")
        found = {alpha[::-1]: c for alpha, c in found.items()}
    elif polynomials.sages_basis(basis) != ("Atom" if atom else "Key"):
        wanted = "AtomPolynomials(QQ)" if atom else "KeyPolynomials(QQ) or a Schur basis"
        raise TypeError(f"basis must be one like Sage's {wanted}, not {basic.brief(basis)}")
    if any(min(alpha) < 0 for alpha in found):
        raise ValueError(f"the {basis} has no negative exponents")
    base, terms = basis.base_ring(), {}
    length = getattr(basis.indices(), "k", None)
    for alpha, c in found.items():
        ring, values = result_ring(base, formulas.parameter_ring(c))
        if ring is not base and not base.has_coerce_map_from(ring):
            raise TypeError(f"the coefficient {c} is not in the {base}; take a basis over {ring}")
        index = list(weights.padded(alpha, length, "alpha") if length else alpha)
        terms[basis(index).leading_support()] = base(formulas.substitute(c, values, ring))
    return basis.sum_of_terms(terms.items())


def _coefficient_names(basis: Parent | None, f: Polynomial) -> set[str]:
    """Return the names that the basis has as scalars, unless f would have no variable left."""
    if not isinstance(basis, CombinatorialFreeModule):
        return set()
    names = set(formulas.generators(basis.base_ring()))
    return set() if names.issuperset(rings.all_names(parent(f))) else names


def expand(
    f: Polynomial,
    r: like.Integer = None,
    given: like.Variables = None,
    cartan_type: like.CartanType | None = None,
    basis: Parent | None = None,
    beta: Scalar | None = None,
    *,
    atom: bool,
) -> Expansion | Polynomial:
    """Expand in atoms or characters, or with ``beta``, in Lascoux polynomials or atoms."""
    size = None if r is None else basic.rank(r, ())
    in_beta = formulas.parameter_ring(ZZ.one() if beta is None else beta)
    if given is None and polynomials.sages_basis(basis):
        names = polynomials.variables_of_basis(basis, size)
        if names and set(names).issubset(rings.all_names(parent(f))):
            given = names
    parameters = in_beta.names.union(_coefficient_names(basis, f) if given is None else ())
    operand = polynomials.read(f, given, cartan_type, size, parameters=parameters)
    space = operand.home.space
    if not isinstance(space, GeneralLinear) and not (basis is None and beta is None):
        what = "basis=" if beta is None else "a Lascoux expansion"
        raise ValueError(f"{what} is for polynomials, not for weights")
    # A given r says where the parameters begin, but not that a doubtful order is right.
    warned = isinstance(space, GeneralLinear) and operand.choice.warn_of_memory()
    if not warned and (size is None or operand.choice.certain < 2):
        operand.choice.use(space.size)
    terms, scalars = operand.by_variables()
    factor = 0
    if beta is not None:
        narrow, (scalars, values) = scalars, result_ring(scalars, in_beta)
        if narrow is not scalars and terms.coefficients.dtype == object:
            moved = [formulas.move(narrow(c), scalars) for c in terms.coefficients]
            terms = Terms(terms.exponents, objects(moved))
        (factor,) = rings.plain([formulas.substitute(beta, values, scalars)], scalars)
    if isinstance(space, GeneralLinear):
        terms = families.expansion(Family(atom=atom, deformed=beta is not None), terms, factor)
    else:
        roots = [space.root(i) for i in space.indices]
        steps = [operators.demazure(root, True) for root in roots]
        terms = expansion.in_atoms(terms, steps, space.norm())
        terms = terms if atom else expansion.atoms_to_characters(terms, roots)
    terms = terms.select(np.lexsort(terms.exponents[::-1]))
    found = dict(zip(space.weights(terms.exponents), converted(terms.coefficients, scalars)))
    if operand.denominator is not None or scalars.characteristic():
        found = {alpha: operand.divided(c) for alpha, c in found.items() if c}
    return found if basis is None else _in_basis(found, basis, atom)


def atom_expansion(
    f: Polynomial,
    r: like.Integer = None,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
    basis: Parent | None = None,
) -> Expansion | Polynomial:
    r"""
    Return the coefficients of ``f`` in the basis of Demazure atoms, as a dictionary.

    INPUT:

    - ``f`` -- a polynomial over any commutative ring, in any form that :func:`demazure_operator`
      takes. In a weight lattice's algebra, of any finite type, the dictionary's keys are weights.
    - ``r`` -- the length of the compositions; variables after the `r`-th go into the coefficients
    - ``variables``, ``cartan_type`` -- as for :func:`demazure_operator`
    - ``basis`` -- Sage's ``AtomPolynomials``, to get an element of it instead of a dictionary

    OUTPUT:

    A dictionary that takes each composition `\mu`, as a tuple, to the coefficient of its atom.
    Zeros are left out. With ``basis``, an element of that basis.

    EXAMPLES:

    A key polynomial is a sum of atoms over a Bruhat interval::

        sage: from sage_demice import *
        sage: atom_expansion(demazure_character([0, 2, 1]))
        {(0, 2, 1): 1, (1, 2, 0): 1, (2, 0, 1): 1, (2, 1, 0): 1}

    Parameters end up in the coefficients::

        sage: atom_expansion(lascoux_polynomial([0, 1]))
        {(0, 1): 1, (1, 0): 1, (1, 1): beta}
    """
    return expand(f, r, variables, cartan_type, basis, atom=True)


def key_expansion(
    f: Polynomial,
    r: like.Integer = None,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
    basis: Parent | None = None,
) -> Expansion | Polynomial:
    r"""
    Return the coefficients of ``f`` in the basis of key polynomials, as a dictionary.

    INPUT:

    - ``f``, ``r``, ``variables``, ``cartan_type`` -- as for :func:`atom_expansion`
    - ``basis`` -- Sage's ``KeyPolynomials`` or, for a symmetric polynomial, the Schur functions, to
      get an element of it instead of a dictionary

    OUTPUT:

    A dictionary that takes each composition `\mu`, as a tuple, to the coefficient of its key
    polynomial. Zeros are left out. With ``basis``, an element of that basis.

    EXAMPLES::

        sage: from sage_demice import *
        sage: f = demazure_character([0, 1, 0]) * demazure_character([1, 0, 1])
        sage: expansion = key_expansion(f); expansion
        {(1, 1, 1): 1, (1, 2, 0): 1, (2, 0, 1): 1, (2, 1, 0): -1}
        sage: f == sum(c * demazure_character(mu) for mu, c in expansion.items())
        True
        sage: key_expansion(demazure_character([0, 1])^3, basis=SymmetricFunctions(ZZ).schur())
        2*s[2, 1] + s[3]

    In type B::

        sage: L = RootSystem('B2').ambient_space()
        sage: key_expansion(demazure_character(L((0, 1))) * demazure_character(L((1, 0))))
        {(1, 1): 1, (2, 0): 1}
    """
    return expand(f, r, variables, cartan_type, basis, atom=False)


def lascoux_expansion(
    f: Polynomial,
    beta: Scalar | None = None,
    *,
    r: like.Integer = None,
    variables: like.Variables = None,
) -> Expansion:
    r"""
    Return the coefficients of ``f`` in the basis of Lascoux polynomials, as a dictionary.

    INPUT:

    - ``f``, ``r``, ``variables`` -- as for :func:`atom_expansion`, in type A
    - ``beta`` -- a value or a variable (default: the variable of that name)

    OUTPUT:

    A dictionary that takes each composition `\mu`, as a tuple, to the coefficient of its Lascoux
    polynomial. Zeros are left out.

    EXAMPLES::

        sage: from sage_demice import *
        sage: lascoux_expansion(lascoux_polynomial([0, 1])^2)
        {(0, 2): 1, (1, 1): 1, (1, 2): beta}
        sage: lascoux_expansion(lascoux_polynomial([0, 1], beta=1)^2, beta=1)
        {(0, 2): 1, (1, 1): 1, (1, 2): 1}
    """
    return expand(f, r, variables, beta=formulas.parameter(beta, "beta"), atom=False)


def lascoux_atom_expansion(
    f: Polynomial,
    beta: Scalar | None = None,
    *,
    r: like.Integer = None,
    variables: like.Variables = None,
) -> Expansion:
    r"""
    Return the coefficients of ``f`` in the basis of Lascoux atoms, as a dictionary.

    INPUT:

    - ``f``, ``beta``, ``r``, ``variables`` -- as for :func:`lascoux_expansion`

    OUTPUT:

    A dictionary that takes each composition `\mu`, as a tuple, to the coefficient of its Lascoux
    atom. Zeros are left out.

    EXAMPLES::

        sage: from sage_demice import *
        sage: lascoux_atom_expansion(lascoux_polynomial([0, 1]))
        {(0, 1): 1, (1, 0): 1}
        sage: lascoux_atom_expansion(demazure_atom([0, 1]))
        {(0, 1): 1, (1, 1): -beta}
    """
    return expand(f, r, variables, beta=formulas.parameter(beta, "beta"), atom=True)
