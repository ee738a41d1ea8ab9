"""Expansions in atoms, key polynomials and their Lascoux versions."""

from dataclasses import replace
from functools import partial

import numpy as np
from sage.combinat.sf.schur import SymmetricFunctionAlgebra_schur
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..bridge import basic, formulas, like, polynomials, rings, weights
from ..bridge.aliases import LatticeWeight, Polynomial, Ring, Scalar
from ..bridge.coordinates import Coordinates, GeneralLinear, converted
from ..bridge.polynomials import Operand
from ..bridge.result_rings import result_ring
from ..core.algebra import expansion, families, operators
from ..core.algebra.plain import Family
from ..core.algebra.terms import Terms
from . import in_basis, parameters
from .basis import Basis

Expansion = dict[LatticeWeight, Scalar]


def _in_sages_basis(found: Expansion, basis: Parent, atom: bool) -> Polynomial:
    if isinstance(basis, SymmetricFunctionAlgebra_schur) and not atom:
        if any(list(alpha) != sorted(alpha) for alpha in found):
            raise ValueError("the polynomial is not symmetric, so it has no Schur expansion")
        found = {alpha[::-1]: c for alpha, c in found.items()}
    elif polynomials.sages_basis(basis) != ("Atom" if atom else "Key"):
        ours = f"NonsymmetricPolynomials(R, r).{'atom' if atom else 'key'}()"
        sages = "AtomPolynomials(QQ)" if atom else "KeyPolynomials(QQ) or a Schur basis"
        raise TypeError(
            f"basis must be one like {ours} or Sage's {sages}, not {basic.brief(basis)}"
        )
    if any(min(alpha) < 0 for alpha in found):
        raise ValueError(f"the {basis} has no negative exponents")
    length, terms = getattr(basis.indices(), "k", None), {}
    for alpha, c in found.items():
        index = list(weights.padded(alpha, length, "alpha") if length else alpha)
        terms[basis(index).leading_support()] = c
    return in_basis.sum_in_sages_basis(terms, basis)


def _in_lattice(operand: Operand, space: Coordinates, atom: bool) -> tuple[Terms, Ring]:
    terms, scalars = operand.by_variables()
    roots = [space.root(i) for i in space.indices]
    steps = [operators.demazure(root, True) for root in roots]
    terms = expansion.in_atoms(terms, steps, space.norm())
    return terms if atom else expansion.atoms_to_characters(terms, roots), scalars


def _in_lascoux(operand: Operand, family: Family, beta: Scalar) -> tuple[Terms, Ring]:
    home, size = operand.home, operand.home.space.size
    if home.row_of(beta) == size == len(home.names) - 1:  # It is the only parameter.
        terms = families.expansion_with_beta(family, operand.terms)
        return replace(operand, terms=terms).by_variables()
    terms, narrow = operand.by_variables()
    scalars, values = result_ring(narrow, formulas.parameter_ring(beta))
    terms = parameters.over(terms, narrow, scalars)
    (factor,) = rings.plain([formulas.substitute(beta, values, scalars)], scalars)
    return families.expansion_of_terms(family, terms, factor), scalars


def _dictionary(
    f: Polynomial,
    r: like.Integer,
    given: like.Variables,
    cartan_type: like.CartanType | None,
    basis: Parent | None,
    atom: bool,
    beta: Scalar | None = None,
) -> Expansion:
    """Expand in atoms or characters, or with ``beta``, in Lascoux polynomials or atoms."""
    size = None if r is None else basic.rank(r, ())
    in_beta = formulas.parameter_ring(ZZ.one() if beta is None else beta)
    if given is None and polynomials.sages_basis(basis):
        names = polynomials.variables_of_basis(basis, size)
        if names and set(names).issubset(rings.all_names(parent(f))):
            given = names
    reserved = in_beta.names.union(in_basis.coefficient_names(basis, f) if given is None else ())
    operand = polynomials.read(f, given, cartan_type, size, parameters=reserved)
    space = operand.home.space
    if not isinstance(space, GeneralLinear) and not (basis is None and beta is None):
        what = "basis=" if beta is None else "a Lascoux expansion"
        raise ValueError(f"{what} is for polynomials, not for weights")
    # A given r says where the parameters begin, but not that a doubtful order is right.
    warned = isinstance(space, GeneralLinear) and operand.choice.warn_of_memory()
    if not warned and (size is None or operand.choice.certain < 2):
        operand.choice.use(space.size)
    if not isinstance(space, GeneralLinear):
        terms, scalars = _in_lattice(operand, space, atom)
    elif beta is not None:
        terms, scalars = _in_lascoux(operand, Family(atom=atom, deformed=True), beta)
    else:
        terms, scalars = operand.by_variables()
        terms = families.expansion_of_terms(Family(atom=atom), terms)
    terms = terms.select(np.lexsort(terms.exponents[::-1]))
    found = dict(zip(space.weights(terms.exponents), converted(terms.coefficients, scalars)))
    if operand.denominator is not None or rings.characteristic(scalars):
        found = {alpha: operand.divided(c) for alpha, c in found.items() if c}
    return found


def expand(
    f: Polynomial,
    r: like.Integer = None,
    given: like.Variables = None,
    cartan_type: like.CartanType | None = None,
    basis: Parent | None = None,
    *,
    atom: bool,
) -> Expansion | Polynomial:
    dictionary = partial(_dictionary, f, r, given, cartan_type, basis, atom)
    if isinstance(basis, Basis):
        method, by_name = "atom" if atom else "key", given is None and cartan_type is None
        return in_basis.expansion(f, basis, method, None, r, by_name, dictionary)
    return dictionary() if basis is None else _in_sages_basis(dictionary(), basis, atom)


def _lascoux(
    f: Polynomial,
    beta: Scalar | None,
    r: like.Integer,
    given: like.Variables,
    basis: Parent | None,
    atom: bool,
) -> Expansion | Polynomial:
    dictionary = partial(_dictionary, f, r, given, None, basis, atom)
    if basis is None:
        return dictionary(formulas.parameter(beta, "beta"))
    method = "lascoux_atom" if atom else "lascoux"
    return in_basis.expansion(f, basis, method, beta, r, given is None, dictionary)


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
    - ``basis`` -- the atoms of :class:`NonsymmetricPolynomials`, or Sage's ``AtomPolynomials``, to
      get an element of it instead of a dictionary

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
        sage: A = NonsymmetricPolynomials(ZZ['beta'], 2).atom()
        sage: atom_expansion(lascoux_polynomial([0, 1]), basis=A)
        A[0, 1] + A[1, 0] + beta*A[1, 1]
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
    - ``basis`` -- the keys of :class:`NonsymmetricPolynomials`, Sage's ``KeyPolynomials`` or, for a
      symmetric polynomial, the Schur functions, to get an element of it instead of a dictionary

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
    basis: Parent | None = None,
) -> Expansion | Polynomial:
    r"""
    Return the coefficients of ``f`` in the basis of Lascoux polynomials, as a dictionary.

    INPUT:

    - ``f``, ``r``, ``variables`` -- as for :func:`atom_expansion`, in type A
    - ``beta`` -- a value or a variable (default: that of ``basis``, or the variable of that name)
    - ``basis`` -- this basis of :class:`NonsymmetricPolynomials`, to get an element of it instead
      of a dictionary

    OUTPUT:

    A dictionary that takes each composition `\mu`, as a tuple, to the coefficient of its Lascoux
    polynomial. Zeros are left out. With ``basis``, an element of that basis.

    EXAMPLES::

        sage: from sage_demice import *
        sage: lascoux_expansion(lascoux_polynomial([0, 1])^2)
        {(0, 2): 1, (1, 1): 1, (1, 2): beta}
        sage: lascoux_expansion(lascoux_polynomial([0, 1], beta=1)^2, beta=1)
        {(0, 2): 1, (1, 1): 1, (1, 2): 1}
    """
    return _lascoux(f, beta, r, variables, basis, atom=False)


def lascoux_atom_expansion(
    f: Polynomial,
    beta: Scalar | None = None,
    *,
    r: like.Integer = None,
    variables: like.Variables = None,
    basis: Parent | None = None,
) -> Expansion | Polynomial:
    r"""
    Return the coefficients of ``f`` in the basis of Lascoux atoms, as a dictionary.

    INPUT:

    - ``f``, ``beta``, ``r``, ``variables``, ``basis`` -- as for :func:`lascoux_expansion`

    OUTPUT:

    A dictionary that takes each composition `\mu`, as a tuple, to the coefficient of its Lascoux
    atom. Zeros are left out. With ``basis``, an element of that basis.

    EXAMPLES::

        sage: from sage_demice import *
        sage: lascoux_atom_expansion(lascoux_polynomial([0, 1]))
        {(0, 1): 1, (1, 0): 1}
        sage: lascoux_atom_expansion(demazure_atom([0, 1]))
        {(0, 1): 1, (1, 1): -beta}
    """
    return _lascoux(f, beta, r, variables, basis, atom=True)
