"""Lascoux polynomials and Lascoux atoms."""

from sage.structure.element import parent

from ..bridge import formulas, like, weights
from ..bridge.aliases import Polynomial, Ring, Scalar
from ..bridge.polynomials import Home
from ..core.algebra import operators
from . import parameters, starts


def _lascoux(
    lam: like.Weight,
    w: like.Permutation | None,
    r: like.Integer,
    ring: Ring | None,
    beta: Scalar | None,
    given: like.Variables,
    atom: bool,
) -> Polynomial:
    begun = starts.start(
        weights.entries(lam, "lam") if weights.is_lattice(parent(lam)) else lam, w, r, atom
    )
    size, value = begun.space.size, formulas.parameter(beta, "beta")
    power = operators.Interval(shift=((size, 1),))
    word = [operators.lascoux(i, atom, power) for i in begun.word or ()]
    terms = operators.apply_word(begun.terms().padded(size + 1), word)

    def build(home: Home) -> Polynomial:
        home, q = home.with_parameter(value)
        return home.rounded_once(parameters.substituted, terms, [q])

    return starts.built(begun, ring, given, build, formulas.parameter_ring(value).names)


def lascoux_polynomial(
    lam: like.Weight,
    w: like.Permutation | None = None,
    r: like.Integer = None,
    ring: Ring | None = None,
    beta: Scalar | None = None,
    *,
    variables: like.Variables = None,
) -> Polynomial:
    r"""
    Return the Lascoux polynomial `\varpi_w z^\lambda`.

    Here `\varpi_i f = \partial_i((1 + \beta z_{i+1}) f)`.

    INPUT:

    - ``lam``, ``w``, ``r``, ``ring``, ``variables`` -- as for :func:`demazure_atom`, in type A
    - ``beta`` -- a value or a variable (default: the variable of that name)

    OUTPUT: a polynomial in the ring of :func:`demazure_atom`, with `\beta` added if it lacks it

    EXAMPLES::

        sage: from sage_demice import *
        sage: lascoux_polynomial([0, 1])
        z1*z2*beta + z1 + z2
        sage: lascoux_polynomial([0, 1], beta=-1)
        -z1*z2 + z1 + z2
        sage: lascoux_polynomial([0, 2, 1], beta=0) == demazure_character([0, 2, 1])
        True
    """
    return _lascoux(lam, w, r, ring, beta, variables, atom=False)


def lascoux_atom(
    lam: like.Weight,
    w: like.Permutation | None = None,
    r: like.Integer = None,
    ring: Ring | None = None,
    beta: Scalar | None = None,
    *,
    variables: like.Variables = None,
) -> Polynomial:
    r"""
    Return the Lascoux atom of `w\lambda`.

    It is defined like :func:`lascoux_polynomial`, with the operators `\varpi_i - 1`.

    INPUT:

    - ``lam``, ``w``, ``r``, ``ring``, ``beta``, ``variables`` -- as for :func:`lascoux_polynomial`

    OUTPUT: a polynomial in the ring of :func:`demazure_atom`, with `\beta` added if it lacks it

    EXAMPLES::

        sage: from sage_demice import *
        sage: lascoux_atom([0, 1])
        z1*z2*beta + z2
        sage: lascoux_atom([0, 1]) + lascoux_atom([1, 0]) == lascoux_polynomial([0, 1])
        True
    """
    return _lascoux(lam, w, r, ring, beta, variables, atom=True)
