r"""
Lascoux-Schützenberger keys, and the map `\omega` that finds them.

A tableau `T` of shape `\lambda` lies in the atom of `w = w_0 \omega(T)` (Theorem 5.5). Its right
key is the only tableau of that shape with weight `w \lambda`.
"""

from sage.combinat.tableau import Tableau
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..bridge import basic, like, tableaux, weights, weyl
from ..bridge.aliases import CrystalElement, WeylElement
from ..bridge.readings import Reading, read
from ..bridge.root_systems import is_type_a, root_data, weyl_element
from ..core.combinat import patterns, strings
from . import elements
from .circled import sage_rows


def _key(
    side: str, T: like.Tableau, r: like.Integer, parent: Parent | None, algorithm: str
) -> Tableau | CrystalElement:
    by_scanning = basic.option(algorithm, "algorithm", ("pattern", "willis")) == "willis"
    given = read(T, r)
    if given.is_tableau:
        rows = _scanned(side, given.rows) if by_scanning else _circled(side, given.rows)
        return elements.in_parent(tableaux.to_sage(rows, given.letters), parent)
    if side == "left":
        given.require_finite_type("left_key")
    given.refuse_infinity(f"{side}_key")
    key = _scanned_in_crystal(side, given) if by_scanning else _in_crystal(side, given)
    return elements.in_parent(key, parent)


def _circled(side: str, rows: list[list[int]]) -> list[list[Integer]]:
    weight_of = patterns.right_key_weight if side == "right" else patterns.left_key_weight
    return patterns.key_tableau([(count, Integer(letter)) for count, letter in weight_of(rows)])


def _scanned(side: str, rows: list[list[int]]) -> list[list[Integer]]:
    T = Tableau(rows)
    return sage_rows(T.right_key_tableau() if side == "right" else T.left_key_tableau())


def _in_crystal(side: str, given: Reading) -> CrystalElement:
    v, highest = given.element, given.highest
    if side == "right":
        return elements.key(v, highest)
    key = elements.key(elements.involution(v, highest), highest)
    return elements.involution(key, highest)


def _scanned_in_crystal(side: str, given: Reading) -> CrystalElement:
    """Scan the tableau that an element of another model of type A stands for."""
    if not is_type_a(given.cartan_type):
        raise ValueError("algorithm='willis' needs type A; leave it out for a key in this crystal")
    rows = patterns.to_tableau(patterns.shifted(given.pattern))
    key = patterns.from_tableau(_scanned(side, rows), given.r)
    return elements.from_state_pattern(patterns.schuetzenberger(key), given.highest)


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
    Return the Weyl group element `\omega(T)`, for which `T` lies in the atom of `w_0 \omega(T)`.

    In type A, it is found by circling, and that property is Theorem 5.5; see :doc:`/keys`. In other
    types the property defines it, and :class:`LusztigPattern` has a rule; see :doc:`/infinity`.

    INPUT:

    - ``T`` -- a tableau, or an element of a highest weight crystal or of `B(\infty)` of finite type
    - ``r`` -- the number of letters (default: the ``max_entry`` of the parent of ``T``, or else
      its largest entry). The result depends on it.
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
        sage: omega(crystals.infinity.PBW(['B', 2]).highest_weight_vector().f_string([1, 2, 2, 1]))
        s2
    """
    basic.option(algorithm, "algorithm", ("pattern", "string"))
    given = read_for_omega("omega", T, r, parent)
    if not is_type_a(given.cartan_type):
        word = given.roots.long_word + elements.atom_word(given.element)
        return weyl.element(given.roots.shortest_word(word), given.cartan_type, parent)
    if algorithm == "pattern" and given.is_tableau:
        found = patterns.circled_product(patterns.circles(given.pattern, 2), 2)
    else:
        data = strings.follow(given.element, patterns.opposite_littelmann_word(given.r))[0]
        found = patterns.string_omega(data, given.r)
    return weyl.in_group(weyl_element(found), parent)


def read_for_omega(name: str, T: like.Tableau, r: like.Integer, parent: Parent | None) -> Reading:
    """Read the argument of a map that depends on w0, and so on the size of the group."""
    given = read(T, r)
    given.require_finite_type(name)
    group_type = None if parent is None else weyl.type_of_group(parent)
    size = 0 if group_type is None else len(group_type.index_set()) + 1
    if r is None and size > given.r and not given.in_infinity and is_type_a(given.cartan_type):
        basic.warn(
            f"{name} is computed for r = {given.r}, as its argument shows, though parent permutes "
            f"{size} letters; the result depends on r, so pass r={size} or r={given.r}"
        )
    return given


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
