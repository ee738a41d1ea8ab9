"""Divided differences, and Schubert and Grothendieck polynomials."""

from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.structure.element import parent

from ..bridge import basic, formulas, like, weyl
from ..bridge.aliases import Polynomial, Ring, Scalar
from ..bridge.coordinates import GeneralLinear
from ..core.algebra import operators, schubert
from ..core.combinat.permutations import OneLine, inverse, word_name
from ..core.combinat.roots import Word
from . import parameters, starts
from .demazure import in_parent_of, operand_and_word
from .schubert_expansions import alpha_names, refuse_weights, schubert_expansion


def _warn_of_one_line(w: like.Permutation, word: Word) -> None:
    """The method of Sage's Schubert polynomials takes a list for a permutation."""
    is_plain = basic.is_sequence(w) and not weyl.size(w)
    if is_plain and word and sorted(word) == list(range(1, len(word) + 1)):
        basic.warn(
            f"w = {list(word)} is read as a reduced word, though Sage's own method reads it as a "
            f"permutation; pass w='{word_name(word)}' to confirm the word, or "
            f"w=Permutation({list(word)}).inverse() for Sage's result"
        )


def divided_difference(
    f: Polynomial, w: like.Permutation, *, variables: like.Variables = None
) -> Polynomial:
    r"""
    Return `D_w f`, in the ring of ``f``, where `D_i f = (f - s_i f) / (z_i - z_{i+1})`.

    For a reduced word of `w`, the operators are composed so that the last letter acts first.

    INPUT:

    - ``f`` -- a polynomial or Laurent polynomial, also in one of Sage's bases of key, atom or
      Schubert polynomials
    - ``w``, ``variables`` -- as for :func:`demazure_operator`; a plain list is a reduced word. The
      method of Sage's Schubert polynomials reads it as a permutation, so on those you get a warning
      if it could be one.

    OUTPUT: an element of the same ring as ``f``

    EXAMPLES::

        sage: from sage_demice import *
        sage: R.<x, y, z> = ZZ[]
        sage: divided_difference(x^3, 1)
        x^2 + x*y + y^2
        sage: divided_difference(x^3, [2, 1])
        x + y + z

    The Demazure operator is `f \mapsto D_i(z_i f)`::

        sage: f = x^2*z + 3*y^3
        sage: divided_difference(y*f, 2) == demazure_operator(f, 2)
        True
    """
    refuse_weights(f, "a divided difference")
    operand, word = operand_and_word(f, w, variables, None, remembers=False)
    if isinstance(parent(f), SchubertPolynomialRing_xbasis):
        _warn_of_one_line(w, word)
    terms = operators.apply_word(operand.terms, [schubert.divided_difference(i) for i in word])
    result, ring = operand.divided(operand.home.write(terms)), parent(f)
    if isinstance(ring, SchubertPolynomialRing_xbasis) and variables is None:
        found = schubert_expansion(result, variables=operand.choice.names)
        return ring.sum_of_terms(found.items(), distinct=True)
    return in_parent_of(f, operand, result)


def _one_line(w: like.Permutation, r: like.Integer) -> OneLine:
    """A permutation keeps its own size, whatever the number of variables."""
    return weyl.unambiguous_permutation(w, weyl.size(w) or r)


def _polynomial(
    w: like.Permutation,
    beta: list[Scalar],
    double: bool,
    r: like.Integer,
    ring: Ring | None,
    given: like.Variables,
) -> Polynomial:
    """Return the polynomial of w. ``beta`` has its value, or is empty for a Schubert polynomial."""
    values = _one_line(w, r)
    used = schubert.last_descent(values)
    if ring is None:
        size = basic.rank(r, [len(values)])
    else:
        size = basic.rank(r, [used, 0 if given is None else len(basic.names(given, "variables"))])
    if size < used:
        raise ValueError(f"the polynomial of {list(values)} has {used} variables, but r = {size}")
    # The default ring is that of the lattices; a user's gets only the alphas that occur.
    columns = max(len(values), size) if ring is None else schubert.last_descent(inverse(values))
    alphas = alpha_names(columns if basic.flag(double, "double") else 0)
    with_beta = not all(map(parameters.is_exactly_zero, beta))
    terms = schubert.grothendieck(values, size, len(alphas), with_beta)
    terms = terms.padded(size + len(alphas) + len(beta))
    return starts.built(
        starts.Start(GeneralLinear(size), (0,) * size, ()),
        ring,
        given,
        lambda home: parameters.write(home, terms, beta, alphas),
        formulas.parameter_ring_of_all(beta).names.union(alphas),
    )


def schubert_polynomial(
    w: like.Permutation,
    double: bool = False,
    *,
    r: like.Integer = None,
    ring: Ring | None = None,
    variables: like.Variables = None,
) -> Polynomial:
    r"""
    Return the Schubert polynomial `\mathfrak{S}_w`.

    For the longest permutation of `1, \ldots, n` it is `\prod_{i + j \le n} (z_i + \alpha_{j-1})`,
    and `\mathfrak{S}_{w s_i} = D_i \mathfrak{S}_w` if `w(i) > w(i+1)`. The single polynomial has
    all `\alpha_j = 0`. Many authors write `-y_{j+1}` for `\alpha_j`.

    INPUT:

    - ``w`` -- a ``Permutation``, a Weyl group element or a reduced word. A plain list that could be
      in one-line notation is refused, unless ``r`` is given; then it is a word.
    - ``double`` -- whether to keep the variables ``alpha0, alpha1, ...``
    - ``r`` -- the number of variables (default: the size of `w`); those up to the last descent of
      `w` are enough
    - ``ring``, ``variables`` -- as for :func:`demazure_atom`; the alphas are added to the ring if
      it lacks them

    OUTPUT: a polynomial in `z_1, \ldots, z_r`, and with ``double`` in the `\alpha_j` too

    EXAMPLES::

        sage: from sage_demice import *
        sage: schubert_polynomial(Permutation([2, 1, 4, 3]))
        z1^2 + z1*z2 + z1*z3
        sage: schubert_polynomial(Permutation([2, 3, 1]), double=True).factor()
        (z2 + alpha0) * (z1 + alpha0)
        sage: schubert_polynomial(Permutation([1, 4, 2, 3]), ring=QQ['x,y'])
        x^2 + x*y + y^2
        sage: schubert_polynomial([2, 3, 1])
        Traceback (most recent call last):
        ...
        ValueError: w = [2, 3, 1] could be in one-line notation or a word;
        pass Permutation([2, 3, 1]), or for the word r=4
    """
    return _polynomial(w, [], double, r, ring, variables)


def grothendieck_polynomial(
    w: like.Permutation,
    beta: Scalar | None = None,
    double: bool = False,
    *,
    r: like.Integer = None,
    ring: Ring | None = None,
    variables: like.Variables = None,
) -> Polynomial:
    r"""
    Return the Grothendieck polynomial `\mathfrak{G}_w`.

    Let `x \oplus y = x + y + \beta x y`. For the longest permutation of `1, \ldots, n` the
    polynomial is `\prod_{i + j \le n} z_i \oplus \alpha_{j-1}`, and
    `\mathfrak{G}_{w s_i} = D_i((1 + \beta z_{i+1}) \mathfrak{G}_w)` if `w(i) > w(i+1)`.

    At `\beta = 0` it is the Schubert polynomial.

    INPUT:

    - ``w``, ``double``, ``r``, ``ring``, ``variables`` -- as for :func:`schubert_polynomial`
    - ``beta`` -- a value or a variable (default: the variable of that name)

    OUTPUT: a polynomial in the ring of :func:`schubert_polynomial`, with `\beta` added

    EXAMPLES::

        sage: from sage_demice import *
        sage: w = Permutation([1, 3, 2])
        sage: grothendieck_polynomial(w)
        z1*z2*beta + z1 + z2
        sage: grothendieck_polynomial(w, beta=-1)
        -z1*z2 + z1 + z2

    The double polynomial is the sum over pipe dreams::

        sage: Z = ice_systems.pipe_dreams(w).partition_function()
        sage: grothendieck_polynomial(w, double=True) == Z
        True
    """
    return _polynomial(w, [parameters.beta(beta)], double, r, ring, variables)
