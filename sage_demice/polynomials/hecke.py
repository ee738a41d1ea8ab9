"""The Demazure-Whittaker and Demazure-Lusztig operators, and their polynomials."""

from collections.abc import Sequence

from ..bridge import basic, formulas, like
from ..bridge.aliases import Polynomial, Ring, Scalar
from ..bridge.polynomials import Home
from ..core.algebra import operators
from ..core.algebra.terms import Terms
from ..core.combinat.roots import Word
from . import parameters, starts
from .demazure import in_extended_parent_of, operand_and_word


def _apply(
    terms: Terms,
    home: Home,
    word: Word,
    q: Scalar,
    whittaker: bool,
    plus_one: bool,
    inverse: bool = False,
) -> Polynomial:
    """The power of q is one more exponent, so its value plays no part until the end."""
    home, q = home.with_parameter(q, laurent=whittaker, invert=inverse)
    place = len(terms.exponents)
    steps = [operators.hecke(home.space.root(i), place, whittaker, plus_one) for i in word]

    def build(home: Home, terms: Terms, values: Sequence[Scalar]) -> Polynomial:
        terms = operators.apply_word(terms.padded(place + 1), steps[::-1] if inverse else steps)
        image = parameters.substituted(home, terms, values)
        return formulas.power(values[0], -len(word)) * image if inverse else image

    return home.rounded_once(build, terms, [q])


def _operator(
    f: Polynomial,
    w: like.Permutation,
    q: Scalar,
    inverse: bool,
    given: like.Variables,
    cartan_type: like.CartanType | None,
    whittaker: bool,
) -> Polynomial:
    inverse = basic.lenient_flag(inverse, "inverse")
    operand, word = operand_and_word(f, w, given, cartan_type, formulas.parameter_ring(q).names)
    if not operand.home.has_in_coefficients(q):
        operand = operand.flattened()
    image = operand.divided(
        _apply(operand.terms, operand.home, word, q, whittaker, inverse, inverse)
    )
    return in_extended_parent_of(f, operand, image)


def demazure_whittaker_operator(
    f: Polynomial,
    w: like.Permutation,
    v: Scalar | None = None,
    inverse: bool = False,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return `T_w f`, where `T_i f = (1 - v z^{-\gamma_i}) \partial_i f - f`.

    Here `\gamma_i` is a simple root, so that in type A, `z^{-\gamma_i} = z_{i+1}/z_i`. These
    operators obey the braid relations and `T_i^2 = (v - 1) T_i + v`. At `v = 0` they are the atom
    operators.

    INPUT:

    - ``f``, ``w``, ``variables``, ``cartan_type`` -- as for :func:`demazure_operator`
    - ``v`` -- a value or a variable (default: the variable of that name)
    - ``inverse`` -- whether to apply the inverse of `T_w`

    OUTPUT:

    A Laurent polynomial in the variables of ``f``, or an element of its lattice's group algebra. If
    the ring of ``f`` lacks `v`, it is added.

    EXAMPLES::

        sage: from sage_demice import *
        sage: R.<z1, z2> = ZZ[]
        sage: f = demazure_whittaker_operator(z1, 1); f
        -z2*v - z1^-1*z2^2*v + z2
        sage: demazure_whittaker_operator(f, 1, inverse=True)
        z1
    """
    value = formulas.parameter(v, "v")
    return _operator(f, w, value, inverse, variables, cartan_type, whittaker=True)


def demazure_lusztig_operator(
    f: Polynomial,
    w: like.Permutation,
    t: Scalar | None = None,
    inverse: bool = False,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return `L_w f`, where `L_i f = \partial_i((1 - t z^{-\gamma_i}) f) - f`.

    Here `\gamma_i` is a simple root, so that in type A, `z^{-\gamma_i} = z_{i+1}/z_i`. These
    operators obey the braid relations and `L_i^2 = (t - 1) L_i + t`. They take polynomials to
    polynomials.

    INPUT:

    - ``f``, ``w``, ``variables``, ``cartan_type`` -- as for :func:`demazure_operator`
    - ``t`` -- a value or a variable (default: the variable of that name)
    - ``inverse`` -- whether to apply the inverse of `L_w`

    OUTPUT:

    An element of the ring of ``f``. If that ring lacks `t`, or `1/t` for the inverse, it is added.

    EXAMPLES::

        sage: from sage_demice import *
        sage: R.<z1, z2> = ZZ[]
        sage: demazure_lusztig_operator(z1^2, 1)
        -z1*z2*t + z1*z2 + z2^2
        sage: L = RootSystem('G2').weight_lattice()
        sage: demazure_lusztig_operator(L.algebra(ZZ).one(), [1, 2, 1])
        t^3*B[0]
    """
    value = formulas.parameter(t, "t")
    return _operator(f, w, value, inverse, variables, cartan_type, whittaker=False)


def _polynomial(
    begun: starts.Start, ring: Ring | None, given: like.Variables, q: Scalar, whittaker: bool
) -> Polynomial:
    def build(home: Home) -> Polynomial:
        return _apply(begun.terms(), home, begun.word or (), q, whittaker, plus_one=not whittaker)

    return starts.built(begun, ring, given, build, formulas.parameter_ring(q).names)


def iwahori_whittaker(
    lam: like.Weight,
    w: like.Permutation,
    v: Scalar | None = None,
    *,
    r: like.Integer = None,
    ring: Ring | None = None,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return the Iwahori Whittaker function `T_w z^\lambda`.

    Here `T_w` is the :func:`demazure_whittaker_operator`.

    INPUT:

    - ``lam`` -- a weight, which need not be dominant
    - ``w``, ``r``, ``ring``, ``variables``, ``cartan_type`` -- as for :func:`demazure_atom`
    - ``v`` -- a value or a variable (default: the variable of that name)

    OUTPUT:

    A Laurent polynomial in `z_1, \ldots, z_r` and `v`; outside type A, an element of the group
    algebra of the weight's lattice.

    EXAMPLES:

    The Casselman-Shalika formula::

        sage: from sage_demice import *
        sage: total = sum(iwahori_whittaker([1, 0], w) for w in Permutations(2))
        sage: z1, z2, v = total.parent().gens()
        sage: total == (1 - v*z2*z1^-1) * (z1 + z2)
        True
        sage: iwahori_whittaker([2, 1, 0], [1, 2], v=0) == demazure_atom([2, 1, 0], [1, 2])
        True
    """
    begun = starts.any_weight(lam, w, r, ring, cartan_type)
    return _polynomial(begun, ring, variables, formulas.parameter(v, "v"), whittaker=True)


def nonsymmetric_hall_littlewood(
    alpha: like.Weight,
    t: Scalar | None = None,
    *,
    r: like.Integer = None,
    ring: Ring | None = None,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return the nonsymmetric Hall-Littlewood polynomial of `\mu`.

    Write `\mu = w\lambda`, with `\lambda` dominant and `w` shortest. Apply to `z^\lambda` the
    operators `L_i + 1 - t` along a reduced word of `w`, where `L_i` is the
    :func:`demazure_lusztig_operator`. In type A, the result is the nonsymmetric Macdonald
    polynomial `E_\mu` at `q = 0`, as in Sage's ``ns_macdonald.E``.

    INPUT:

    - ``alpha`` -- the composition `\mu`, or in other types any weight
    - ``t`` -- a value or a variable (default: the variable of that name)
    - ``r``, ``ring``, ``variables``, ``cartan_type`` -- as for :func:`demazure_atom`

    OUTPUT: a polynomial in the ring of :func:`demazure_atom`, with `t` added if it lacks it

    EXAMPLES::

        sage: from sage_demice import *
        sage: nonsymmetric_hall_littlewood([0, 2])
        -z1^2*t - z1*z2*t + z1^2 + z1*z2 + z2^2
        sage: nonsymmetric_hall_littlewood([0, 2, 1], t=0) == demazure_character([0, 2, 1])
        True
    """
    begun = starts.start(alpha, None, r, False, ring=ring, given=variables, cartan_type=cartan_type)
    return _polynomial(begun, ring, variables, formulas.parameter(t, "t"), whittaker=False)
