r"""
Lascoux-Schützenberger keys, and the map `\omega` that finds them.

A tableau `T` of shape `\lambda` lies in the atom of `w = w_0 \omega(T)`. Its right key is the only
tableau of that shape with weight `w \lambda`.
"""

from sage.combinat.tableau import Tableau
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..bridge import basic, crystals, like, tableaux, weights, weyl
from ..bridge.aliases import CrystalElement, WeylElement
from ..bridge.root_systems import is_type_a, root_data, weyl_element
from ..core.combinat import patterns, strings
from . import elements
from .circled import sage_rows


def _key(
    side: str, T: like.Tableau, r: like.Integer, parent: Parent | None, algorithm: str
) -> Tableau | CrystalElement:
    by_scanning = basic.option(algorithm, "algorithm", ("pattern", "willis")) == "willis"
    if tableaux.is_other_model(T) and crystals.has_rank(T, r):
        key_of = _scanned_in_crystal if by_scanning else _in_crystal
        return elements.in_parent(key_of(side, T), parent)
    rows = tableaux.rows(T)
    if r is None:
        letters = tableaux.letters_shown(T)
    else:
        letters = basic.integer(r, "r", 1)
        tableaux.check_letters(rows, letters)
    key = tableaux.to_sage(_scanned(side, rows) if by_scanning else _circled(side, rows), letters)
    return key if parent is None else elements.in_parent(key, parent)


def _circled(side: str, rows: list[list[int]]) -> list[list[Integer]]:
    weight_of = patterns.right_key_weight if side == "right" else patterns.left_key_weight
    return patterns.key_tableau([(count, Integer(letter)) for count, letter in weight_of(rows)])


def _scanned(side: str, rows: list[list[int]]) -> list[list[Integer]]:
    T = Tableau(rows)
    return sage_rows(T.right_key_tableau() if side == "right" else T.left_key_tableau())


def _in_crystal(side: str, T: CrystalElement) -> CrystalElement:
    if side == "right":
        return elements.key(*crystals.regular_element(T, "right_key"))
    v, highest = crystals.finite_element(T, "left_key")
    key = elements.key(elements.involution(v, highest), highest)
    return elements.involution(key, highest)


def _scanned_in_crystal(side: str, T: CrystalElement) -> CrystalElement:
    """Scan the tableau that an element of another model of type A stands for."""
    v, highest = crystals.regular_element(T, f"{side}_key")
    if not is_type_a(crystals.cartan_type_of(v.parent())):
        raise ValueError("algorithm='willis' needs type A; leave it out for a key in this crystal")
    pattern = elements.shifted(tableaux.pattern(v, None))
    key = patterns.from_tableau(_scanned(side, patterns.to_tableau(pattern)), len(pattern))
    return elements.from_state_pattern(patterns.schuetzenberger(key), highest)


def right_key(
    T: like.Tableau,
    r: like.Integer = None,
    *,
    parent: Parent | None = None,
    algorithm: str = "pattern",
) -> Tableau | CrystalElement:
    r"""
    Return the right key of ``T``.

    If ``T`` lies in the atom of `w`, its right key [Lascoux-Schützenberger]_ is the only element
    of weight `w\lambda`. The page :doc:`/keys` explains both ways to find it.

    INPUT:

    - ``T`` -- a semistandard tableau; a ``Word``, which stands for its insertion tableau; or an
      element of a highest weight crystal of any type, affine too
    - ``r`` -- the number of letters (default: the ``max_entry`` of the parent of ``T``, or else
      its largest entry). The key's entries do not depend on it, but the key remembers it for
      functions such as :func:`omega`.
    - ``parent`` -- a crystal or ``Tableaux()``, in which to return the key
    - ``algorithm`` -- ``'pattern'`` (the default) for the second algorithm of Section 1.1;
      ``'willis'`` for the scanning method of Willis [Willis]_, as Sage's ``right_key_tableau`` runs
      it, which needs type A

    OUTPUT:

    A tableau, if ``T`` is a tableau, a word or in a crystal of tableaux of type A. In any other
    crystal, the extremal element of the atom in which ``T`` lies.

    EXAMPLES::

        sage: from sage_demice import *
        sage: T = Tableau([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        sage: right_key(T)
        [[1, 2, 2, 4, 4], [2, 4, 4], [4]]

    The paper's algorithm agrees with Willis's::

        sage: all(right_key(T) == right_key(T, algorithm='willis')
        ....:     for T in SemistandardTableaux([3, 2, 1], max_entry=4))
        True

    Only the order of the letters matters::

        sage: right_key([[1, 10^9]])
        [[1000000000, 1000000000]]

    In type C::

        sage: B = crystals.Tableaux(['C', 2], shape=[2])
        sage: right_key(B(rows=[[1, -2]]))
        [[-2, -2]]
    """
    return _key("right", T, r, parent, algorithm)


def left_key(
    T: like.Tableau,
    r: like.Integer = None,
    *,
    parent: Parent | None = None,
    algorithm: str = "pattern",
) -> Tableau | CrystalElement:
    r"""
    Return the left key of ``T``.

    It is ``right_key(T')'``, where the prime is the Schützenberger involution.

    INPUT:

    - ``T``, ``r``, ``parent`` -- as for :func:`right_key`, but the type of a crystal must be finite
    - ``algorithm`` -- ``'pattern'`` (the default) for the first algorithm of Section 1.1;
      ``'willis'`` for the scanning method of Willis [Willis]_, as Sage's ``left_key_tableau`` runs
      it, which needs type A

    OUTPUT: a tableau or a crystal element, as for :func:`right_key`

    EXAMPLES::

        sage: from sage_demice import *
        sage: left_key([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        [[1, 1, 1, 3, 3], [2, 3, 3], [3]]

    The paper's algorithm agrees with Willis's::

        sage: all(left_key(T) == left_key(T, algorithm='willis')
        ....:     for T in SemistandardTableaux([3, 2, 1], max_entry=4))
        True
    """
    return _key("left", T, r, parent, algorithm)


def omega(
    T: like.Tableau,
    r: like.Integer = None,
    algorithm: str = "pattern",
    *,
    parent: Parent | None = None,
) -> WeylElement:
    r"""
    Return the permutation `\omega(T)`, for which `T` lies in the atom of `w_0 \omega(T)`.

    The page :doc:`/keys` shows how it is found.

    INPUT:

    - ``T`` -- a tableau, or an element of a highest weight crystal or of `B(\infty)` in type A
    - ``r`` -- the number of letters (default: the ``max_entry`` of the parent of ``T``, or else
      its largest entry)
    - ``algorithm`` -- ``'pattern'`` circles the Gelfand-Tsetlin pattern (Section 1.1); ``'string'``
      follows the definition and applies the crystal operators (Section 5), as is always done where
      there is no tableau at hand
    - ``parent`` -- the group of the result, such as ``Permutations(r)`` (default: the ``WeylGroup``
      with ``prefix='s'``)

    OUTPUT: an element of the Weyl group, or of ``parent``

    EXAMPLES::

        sage: from sage_demice import *
        sage: T = Tableau([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        sage: omega(T), omega(T, algorithm='string')
        (s2*s3, s2*s3)
        sage: u = crystals.infinity.PBW(['A', 2]).highest_weight_vector()
        sage: omega(u), omega(u.f(1))
        (s1*s2*s1, s1*s2)
    """
    basic.option(algorithm, "algorithm", ("pattern", "string"))
    return weyl.in_group(_omega(T, r, algorithm), parent)


def _omega(T: like.Tableau, r: like.Integer, algorithm: str) -> WeylElement:
    if tableaux.is_other_model(T):
        size = crystals.type_a_rank(T, "omega")
        if crystals.has_rank(T, r):
            return _omega_from_string(crystals.element(T)[0], size)
    pattern = tableaux.pattern(T, r)
    if algorithm == "string":
        return _omega_from_string(elements.from_pattern(elements.shifted(pattern)), len(pattern))
    return weyl_element(patterns.circled_product(patterns.circles(pattern, 2), 2))


def _omega_from_string(v: CrystalElement, r: int) -> WeylElement:
    data = strings.follow(v, patterns.opposite_littelmann_word(r))[0]
    circled = patterns.string_circles(patterns.string_rows(data, r))
    return weyl_element(patterns.circled_product(circled, 1))


def nondescending_product(
    word: like.Word,
    r: like.Integer = None,
    *,
    cartan_type: like.CartanType | None = None,
    parent: Parent | None = None,
) -> WeylElement:
    r"""
    Return the product of simple reflections, leaving out each one that would shorten it.

    This is the product in the 0-Hecke monoid, also called the Demazure product.

    INPUT:

    - ``word`` -- a list of indices or of simple reflections; it need not be reduced
    - ``r`` -- in type A, the number of letters that are permuted (default: that of the reflections'
      group, or the largest index plus 1)
    - ``cartan_type`` -- the type (default: that of the reflections or of ``parent``, or else A)
    - ``parent`` -- the group of the result, such as ``Permutations(3)`` (default: the ``WeylGroup``
      with ``prefix='s'``)

    OUTPUT: an element of the Weyl group, or of ``parent``

    EXAMPLES::

        sage: from sage_demice import *
        sage: nondescending_product([1, 1, 2, 2], 3)
        s1*s2
        sage: nondescending_product([1, 2, 1, 2, 1, 2], 3)
        s1*s2*s1
        sage: nondescending_product([1, 2, 1, 2, 1, 2], cartan_type='B2').length()
        4
    """
    if cartan_type is not None:
        cartan_type = weights.cartan_type_of(cartan_type)
    elif parent is not None and r is None:
        cartan_type = weyl.type_of_group(parent)
    letters, cartan_type = weyl.any_word(word, r, cartan_type)
    if not is_type_a(cartan_type):
        letters = root_data(cartan_type).nondescending_word(letters)
    return weyl.element(letters, cartan_type, parent)
