"""Demazure atoms, Demazure characters and their operators."""

from collections.abc import Collection
from functools import partial

import numpy as np
from sage.structure.element import parent

from ..bridge import basic, like, polynomials, rings, weyl
from ..bridge.aliases import Polynomial, Ring
from ..bridge.coordinates import GeneralLinear, Space
from ..bridge.polynomial_basis import PolynomialBasis
from ..bridge.polynomials import Operand
from ..core.algebra import families, operators
from ..core.algebra.memory import Plain
from ..core.algebra.plain import Family, NotSmall
from ..core.algebra.terms import Terms
from ..core.combinat import permutations
from ..core.combinat.roots import Word
from . import expansions, lifted_operators, starts


def _apply(terms: Terms, space: Space, word: Word | None, atom: bool) -> Terms:
    return operators.apply_word(
        terms, [operators.demazure(space.root(i), atom) for i in word or ()]
    )


def _if_small(begun: starts.Start, atom: bool) -> Plain | None:
    """Return the polynomial by the plain definition, unless it is work for arrays."""
    if not isinstance(begun.space, GeneralLinear) or begun.word is None:
        return None
    w = permutations.nondescending_product(begun.word, begun.space.size)
    try:
        return families.small_polynomial(Family(atom=atom), permutations.act(w, begun.exponent))
    except NotSmall:
        return None


def _polynomial(
    lam: like.Weight,
    w: like.Permutation | None,
    r: like.Integer,
    ring: Ring | None,
    given: like.Variables,
    cartan_type: like.CartanType | None,
    atom: bool,
) -> Polynomial:
    begun = starts.start(lam, w, r, atom, ring=ring, given=given, cartan_type=cartan_type)
    small, size = _if_small(begun, atom), begun.space.size
    if small is None:
        terms = _apply(begun.terms(), begun.space, begun.word, atom)
    elif ring is None and given is None:
        laurent = min(begun.exponent) < 0
        return rings.in_default_ring(
            lambda default: rings.from_plain(default, small), rings.z_names(size), laurent
        )
    else:
        terms = Terms.from_dict(small, size)
    return starts.built(begun, ring, given, lambda home: home.write(terms))


def demazure_atom(
    lam: like.Weight,
    w: like.Permutation | None = None,
    r: like.Integer = None,
    ring: Ring | None = None,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return the Demazure atom `\partial^\circ_w z^\lambda`.

    INPUT:

    - ``lam`` -- a dominant weight; or, without ``w``, any weight `\mu = w\lambda`
    - ``w`` -- a Weyl group element, a permutation or a reduced word
    - ``r`` -- the number of variables (default: the length of ``lam`` with its zeros, or the
      size of the group of ``w`` if that is larger)
    - ``ring`` -- the ring of the result: a polynomial ring, a Laurent ring, or the group algebra of
      the weight's lattice
    - ``variables`` -- which variables of ``ring`` to use (default: see :ref:`variables`)
    - ``cartan_type`` -- the type of a weight that is a plain list. The list has ambient coordinates
      in the types A to D, and coefficients of fundamental weights in all others. For other
      coordinates, pass their lattice as the type.

    OUTPUT:

    An element of ``ring``. By default that is `\ZZ[z_1, \ldots, z_r]`, or its Laurent ring if an
    entry of the weight is negative. Outside type A it is the group algebra of the weight's lattice.
    If you ask for a Laurent ring there, the exponents are coefficients of fundamental weights; but
    a weight of type B, C or D that is given in ambient coordinates keeps them.

    EXAMPLES::

        sage: from sage_demice import *
        sage: demazure_atom([2, 1, 0], [1, 2])
        z1*z2*z3 + z2^2*z3
        sage: demazure_atom([0, 2, 1])
        z1*z2*z3 + z2^2*z3
        sage: demazure_atom([-1, 1], ring=LaurentPolynomialRing(QQ, 'x,y'))
        1 + x^-1*y

    The atom is zero unless `w` is shortest in its coset modulo the stabilizer of `\lambda`::

        sage: demazure_atom([1, 1, 0], [1])
        0

    Any symmetrizable root system will do::

        sage: Lambda = RootSystem(['B', 2]).weight_lattice().fundamental_weights()
        sage: demazure_atom(Lambda[1], [1])
        B[-Lambda[1] + 2*Lambda[2]]
        sage: demazure_atom([2, 1], [2], cartan_type='B2', ring=LaurentPolynomialRing(ZZ, 'x,y'))
        x^2 + x^2*y^-1
        sage: Lambda = RootSystem(['A', 1, 1]).weight_lattice(extended=True).fundamental_weights()
        sage: demazure_atom(Lambda[0], [1, 0])
        B[Lambda[0] - delta] + B[3*Lambda[0] - 2*Lambda[1] - delta]
    """
    return _polynomial(lam, w, r, ring, variables, cartan_type, atom=True)


def demazure_character(
    lam: like.Weight,
    w: like.Permutation | None = None,
    r: like.Integer = None,
    ring: Ring | None = None,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return the Demazure character, or key polynomial, `\partial_w z^\lambda`.

    INPUT:

    - ``lam``, ``w``, ``r``, ``ring``, ``variables``, ``cartan_type`` -- as for
      :func:`demazure_atom`

    OUTPUT: a polynomial, in the same ring as that of :func:`demazure_atom`

    EXAMPLES::

        sage: from sage_demice import *
        sage: demazure_character([2, 1, 0], [1, 2])
        z1^2*z2 + z1*z2^2 + z1^2*z3 + z1*z2*z3 + z2^2*z3

    The long element gives the character of the irreducible representation::

        sage: s = SymmetricFunctions(ZZ).schur()
        sage: demazure_character([0, 1, 2]) == s[2, 1].expand(3, 'z1,z2,z3')
        True
        sage: L = RootSystem(['G', 2]).ambient_space()
        sage: sum(demazure_character(-L.rho()).coefficients())
        64
    """
    return _polynomial(lam, w, r, ring, variables, cartan_type, atom=False)


def demazure_terms(
    lam: like.Weight,
    w: like.Permutation | None = None,
    atom: bool = False,
    *,
    r: like.Integer = None,
    cartan_type: like.CartanType | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    r"""
    Return the terms of a Demazure character or atom as arrays.

    No Sage polynomial is built, which saves most of the time.

    INPUT:

    - ``lam``, ``w``, ``r``, ``cartan_type`` -- as for :func:`demazure_atom`
    - ``atom`` -- ``True`` for the atom, ``False`` (the default) for the character

    OUTPUT:

    A pair of NumPy arrays: the exponents, with one row for each term, and the coefficients. The
    exponents are those that :func:`demazure_atom` would use in a Laurent ring. The entries are
    ``int64``, or Python integers if they are too large.

    EXAMPLES::

        sage: from sage_demice import *
        sage: exponents, coefficients = demazure_terms([2, 1, 0], [1, 2], atom=True)
        sage: sorted(exponents.tolist()), coefficients.tolist()
        ([[0, 2, 1], [1, 1, 1]], [1, 1])
        sage: exponents, coefficients = demazure_terms([0] * 7 + [-1], cartan_type='E8')
        sage: exponents.shape, int(coefficients.sum())
        ((241, 8), 248)
    """
    atom = basic.lenient_flag(atom, "atom")
    begun = starts.start(lam, w, r, atom, cartan_type=cartan_type, as_exponents=True)
    exponents, coefficients = _apply(begun.terms(), begun.space, begun.word, atom)
    return exponents.T, coefficients


def operand_and_word(
    f: Polynomial,
    w: like.Permutation,
    given: like.Variables,
    cartan_type: like.CartanType | None,
    parameters: Collection[str] = (),
    remembers: bool = True,
) -> tuple[Operand, Word]:
    least_size = partial(weyl.least_size, w)
    operand = polynomials.read(f, given, cartan_type, None, least_size, parameters, remembers)
    space = operand.home.space
    word = space.word(w)
    if isinstance(space, GeneralLinear):
        if max(word, default=0) >= len(operand.choice.names):
            raise ValueError(f"w needs {max(word) + 1} variables, but f has {operand.choice.names}")
        operand.choice.use(max(word, default=-1) + 1)
    return operand, word


def in_parent_of(f: Polynomial, operand: Operand, image: Polynomial) -> Polynomial:
    """Return the image of f under an operator in the parent of f, if that can hold it."""
    image, ring = operand.restore(image), parent(f)
    if isinstance(ring, PolynomialBasis) and image.parent() is ring.polynomial_ring():
        return ring(image)
    kind = polynomials.sages_basis(ring)
    if kind and image.parent() is ring.polynomial_ring():
        return expansions.expand(image, basis=ring, atom=kind == "Atom")
    return image


def in_extended_parent_of(f: Polynomial, operand: Operand, image: Polynomial) -> Polynomial:
    """Keep a ring that was extended for parameters or negative exponents, if f coerces into it."""
    ring = image.parent()
    if ring is not operand.home.ring and ring.has_coerce_map_from(f.parent()):
        return image
    return in_parent_of(f, operand, image)


def _operator(
    f: Polynomial,
    w: like.Permutation,
    given: like.Variables,
    cartan_type: like.CartanType | None,
    atom: bool,
) -> Polynomial:
    if lifted_operators.accepts(f):
        if given is not None or cartan_type is not None:
            raise ValueError("variables= and cartan_type= are for polynomials, not for crystals")
        return lifted_operators.apply(f, w, atom)
    operand, word = operand_and_word(f, w, given, cartan_type)
    home = operand.home
    image = operand.divided(home.write(_apply(operand.terms, home.space, word, atom)))
    return in_parent_of(f, operand, image)


def demazure_operator(
    f: Polynomial,
    w: like.Permutation,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return `\partial_w f`, in the ring of ``f``.

    For a simple root `\gamma_i`, the Demazure operator is

    .. MATH::

        \partial_i f = \frac{f - z^{-\gamma_i} s_i f}{1 - z^{-\gamma_i}}.

    In type A, `z^{-\gamma_i} = z_{i+1}/z_i`. For a reduced word of `w`, the operators are composed
    so that the last letter acts first.

    INPUT:

    - ``f`` -- a polynomial or Laurent polynomial, also in one of Sage's bases of key, atom or
      Schubert polynomials; an element of the group algebra of a weight lattice; an element of a
      highest weight crystal `B`, or of a free module on `B`
    - ``w`` -- a Weyl group element, a permutation, a reduced word or one index
    - ``variables`` -- the `z_1, \ldots, z_r` among the ring's variables; the others are parameters
      (default: see :ref:`variables`)
    - ``cartan_type`` -- the type in which to read the exponents, as for :func:`demazure_atom`
      (default: A)

    OUTPUT:

    An element of the same ring or module as ``f``; for an element of a crystal `B`, of `\ZZ[B]`.

    EXAMPLES::

        sage: from sage_demice import *
        sage: R.<x, y, z> = QQ[]
        sage: demazure_operator(x^2/3, 1)
        1/3*x^2 + 1/3*x*y + 1/3*y^2
        sage: demazure_operator(y^2, 1)
        -x*y
        sage: demazure_operator(x*z, 1, variables=[z, y])
        x*y + x*z

    On a crystal, this is the lift to `\ZZ[B]` from Section 5 of the paper. The lifted operators
    need not obey the braid relations, so pass a word when the choice matters::

        sage: B = crystals.Tableaux(['A', 2], shape=[2])
        sage: x = demazure_operator(B.highest_weight_vector(), 1)
        sage: sorted(v.to_tableau() for v in x.support())
        [[[1, 1]], [[1, 2]], [[2, 2]]]
        sage: demazure_operator(x, 2) == x.parent().sum_of_monomials(B)
        True
    """
    return _operator(f, w, variables, cartan_type, atom=False)


def atom_operator(
    f: Polynomial,
    w: like.Permutation,
    *,
    variables: like.Variables = None,
    cartan_type: like.CartanType | None = None,
) -> Polynomial:
    r"""
    Return `\partial^\circ_w f`, in the ring of ``f``, where `\partial^\circ_i = \partial_i - 1`.

    INPUT:

    - ``f``, ``w``, ``variables``, ``cartan_type`` -- as for :func:`demazure_operator`

    OUTPUT:

    An element of the same ring or module as ``f``; for an element of a crystal `B`, of `\ZZ[B]`.

    EXAMPLES::

        sage: from sage_demice import *
        sage: R.<x, y, z> = ZZ[]
        sage: atom_operator(x^2*y, [1, 2])
        x*y*z + y^2*z
        sage: f = x^3 + 5*y*z^2
        sage: atom_operator(f, 2) == demazure_operator(f, 2) - f
        True
    """
    return _operator(f, w, variables, cartan_type, atom=True)
