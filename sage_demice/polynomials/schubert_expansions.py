"""Expansions in Schubert and Grothendieck polynomials."""

import re
from dataclasses import replace
from functools import partial

from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..bridge import basic, formulas, like, polynomials, result_rings, rings
from ..bridge.aliases import Polynomial, Ring, Scalar, Unchecked
from ..bridge.coordinates import GeneralLinear, converted
from ..bridge.polynomials import Home, Operand
from ..bridge.result_rings import result_ring
from ..core.algebra import schubert
from ..core.algebra.operators import Interval
from ..core.algebra.terms import Terms
from ..core.combinat.permutations import OneLine
from . import in_basis, parameters

Expansion = dict[Permutation, Scalar]
_Found = tuple[list[OneLine], Terms, Ring]  # permutations, coefficients by number, and their ring


def alpha_names(count: int) -> tuple[str, ...]:
    return tuple(f"alpha{j}" for j in range(count))


def refuse_weights(f: Unchecked, what: str) -> None:
    if polynomials.is_lattice_algebra(parent(f)):
        raise TypeError(f"{what} is for polynomials in z1, ..., zr, not for sums of weights")


def _with_parameters(operand: Operand, alphas: tuple[str, ...], names: frozenset[str]) -> Operand:
    """Return the operand with a row for each, in the order of the polynomials' rings, so that Sage
    can multiply.
    """
    home, size = operand.home, operand.home.space.size
    in_base = formulas.generators(home.ring.base_ring(), names)
    own = home.names[size:]
    new = [name for name in (*alphas, *sorted(names)) if name not in in_base]
    if set(new) <= set(own) or result_rings.is_symbolic(home.ring):  # That has every name already.
        return operand
    ordered = (*home.names[:size], *dict.fromkeys([*(a for a in alphas if a in new), *own, *new]))
    row = {name: j for j, name in enumerate(home.names)}
    terms = operand.terms.padded(len(row) + 1).rows([row.get(name, len(row)) for name in ordered])
    return replace(operand, terms=terms, home=replace(home, names=ordered))


def _point(alpha: Scalar, beta: Scalar) -> Scalar:
    """Return the z with z + alpha + beta z alpha = 0."""
    if not beta:
        return -alpha
    if not (unit := 1 + beta * alpha).is_unit():
        raise ValueError(
            f"the expansion divides by 1 + beta*{alpha}, which has no inverse in the {parent(unit)}"
        )
    return -alpha * parameters.inverse(unit)


def _by_coefficients(operand: Operand, beta: Scalar, alphas: tuple[str, ...], count: int) -> _Found:
    """Expand with all parameters in the coefficients. There are ``count`` alphas, or none."""
    terms, narrow = operand.by_variables()
    needed = formulas.parameter_ring(beta)
    if alphas and beta:
        needed = needed._replace(divides=formulas.BY_ANYTHING)
    scalars, known = result_ring(narrow, needed, alphas)
    beta = formulas.substitute(beta, known, scalars)
    points = [_point(known[name], beta) for name in alphas] or [0] * count
    (factor,) = rings.plain([beta], scalars)
    terms, size = parameters.over(terms, narrow, scalars), operand.home.space.size
    return *schubert.expansion(terms, size, Interval(factor=factor), points), scalars


def _by_exponents(operand: Operand, beta: Interval, count: int) -> _Found:
    """The parameters stay exponents until the end, so that coefficients can be machine integers."""
    home, size = operand.home, operand.home.space.size
    found, terms = schubert.expansion(operand.terms, size, beta, [0] * count)
    numbered = replace(home, space=GeneralLinear(1), names=(" number", *home.names[size:]))
    return found, *replace(operand, terms=terms, home=numbered).by_variables()


def _as_exponent(beta: Scalar, home: Home) -> Interval | None:
    """Return beta as a factor or a shift, if it is an integer or one of the home's variables."""
    if parent(beta) is ZZ:
        return Interval(factor=int(beta))
    row = home.row_of(beta)
    return None if row is None else Interval(shift=((row, 1),))


def _read(
    f: Polynomial,
    beta: Scalar,
    double: bool,
    r: like.Integer,
    given: like.Variables,
    basis: Parent | None,
) -> Operand:
    refuse_weights(f, "this expansion")
    size = None if r is None else basic.rank(r, ())
    alphas = [name for name in rings.all_names(parent(f)) if re.fullmatch(r"alpha\d+", name)]
    reserved = formulas.parameter_ring(beta).names.union(alphas if double else ())
    if given is None:
        reserved |= in_basis.coefficient_names(basis, f)
    operand = polynomials.read(f, given, None, size, parameters=reserved)
    # A given r says where the parameters begin, but not that a doubtful order is right.
    if not operand.choice.warn_of_memory() and (size is None or operand.choice.certain < 2):
        operand.choice.use(operand.home.space.size)
    if (operand.terms.exponents[: operand.home.space.size] < 0).any():
        raise ValueError(f"{basic.brief(f)} has a negative exponent, so it has no such expansion")
    return operand


def _dictionary(
    f: Polynomial,
    double: bool,
    r: like.Integer,
    given: like.Variables,
    basis: Parent | None,
    beta: Scalar | None,
) -> Expansion:
    beta = ZZ.zero() if beta is None else beta
    operand = _read(f, beta, double, r, given, basis)
    count = schubert.staircase(operand.terms.rows(slice(operand.home.space.size))) - 1
    alphas = alpha_names(count if double else 0)
    operand = _with_parameters(operand, alphas, formulas.parameter_ring(beta).names)
    if not double and (exponent := _as_exponent(beta, operand.home)):
        found, terms, scalars = _by_exponents(operand, exponent, count)
    else:
        found, terms, scalars = _by_coefficients(operand, beta, alphas, count)
    numbers, group = terms.exponents[0].tolist(), Permutations()
    values = {found[k]: c for k, c in zip(numbers, converted(terms.coefficients, scalars)) if c}
    return {group([*map(ZZ, w)]): operand.divided(values[w]) for w in sorted(values)}


def _expand(
    f: Polynomial,
    method: str,
    beta: Scalar | None,
    double: bool,
    r: like.Integer,
    given: like.Variables,
    basis: Parent | None,
) -> Expansion | Polynomial:
    dictionary = partial(_dictionary, f, basic.flag(double, "double"), r, given, basis)
    if basis is None:
        return dictionary(beta)
    if double:
        raise ValueError("there is no basis of double polynomials; leave out basis= or double=")
    if method == "schubert" and isinstance(basis, SchubertPolynomialRing_xbasis):
        return in_basis.sum_in_sages_basis(dictionary(beta), basis)
    return in_basis.expansion(f, basis, method, beta, r, given is None, dictionary)


def schubert_expansion(
    f: Polynomial,
    double: bool = False,
    *,
    r: like.Integer = None,
    variables: like.Variables = None,
    basis: Parent | None = None,
) -> Expansion | Polynomial:
    r"""
    Return the coefficients of ``f`` in the basis of Schubert polynomials, as a dictionary.

    INPUT:

    - ``f`` -- a polynomial over any commutative ring; its parameters go into the coefficients
    - ``double`` -- whether to expand in double polynomials, whose second set of variables is
      ``alpha0, alpha1, ...``
    - ``r``, ``variables`` -- as for :func:`atom_expansion`
    - ``basis`` -- this basis of :class:`NonsymmetricPolynomials`, or Sage's
      ``SchubertPolynomialRing``, to get an element of it instead of a dictionary; not with
      ``double``

    OUTPUT:

    A dictionary from permutations to their coefficients. Each is a ``Permutation`` without fixed
    points at its end. As in Sage, the identity is ``[1]``. With ``basis``, an element of that
    basis.

    EXAMPLES::

        sage: from sage_demice import *
        sage: u, v = Permutation([2, 3, 1]), Permutation([3, 1, 2])
        sage: schubert_expansion(schubert_polynomial(u) * schubert_polynomial(v))
        {[4, 2, 1, 3]: 1}
        sage: f = schubert_polynomial(u, double=True) * schubert_polynomial(v, double=True)
        sage: schubert_expansion(f, double=True)
        {[3, 2, 1]: alpha0 - alpha2, [4, 2, 1, 3]: 1}

    To go on in Sage's ring of Schubert polynomials::

        sage: R.<x, y> = QQ[]
        sage: schubert_expansion(y/2 + 3, basis=SchubertPolynomialRing(QQ))
        3*X[1] + 1/2*X[1, 3, 2] - 1/2*X[2, 1]
    """
    return _expand(f, "schubert", None, double, r, variables, basis)


def grothendieck_expansion(
    f: Polynomial,
    beta: Scalar | None = None,
    double: bool = False,
    *,
    r: like.Integer = None,
    variables: like.Variables = None,
    basis: Parent | None = None,
) -> Expansion | Polynomial:
    r"""
    Return the coefficients of ``f`` in the basis of Grothendieck polynomials, as a dictionary.

    INPUT:

    - ``f``, ``double``, ``r``, ``variables`` -- as for :func:`schubert_expansion`
    - ``beta`` -- a value or a variable (default: that of ``basis``, or the variable of that name)
    - ``basis`` -- this basis of :class:`NonsymmetricPolynomials`; not with ``double``

    OUTPUT: a dictionary or an element of ``basis``, as for :func:`schubert_expansion`

    EXAMPLES::

        sage: from sage_demice import *
        sage: f = grothendieck_polynomial(Permutation([2, 1]))
        sage: g = grothendieck_polynomial(Permutation([1, 3, 2]))
        sage: grothendieck_expansion(f * g)
        {[2, 3, 1]: 1, [3, 1, 2]: 1, [3, 2, 1]: beta}

    In the double basis the coefficients are fractions, with powers of the `1 + \beta \alpha_j` as
    denominators::

        sage: grothendieck_expansion(f, double=True)
        {[1]: (-alpha0)/(alpha0*beta + 1), [2, 1]: 1/(alpha0*beta + 1)}
    """
    if basis is None or beta is not None:
        beta = parameters.beta(beta)
    return _expand(f, "grothendieck", beta, double, r, variables, basis)
