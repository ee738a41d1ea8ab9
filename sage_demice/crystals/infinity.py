r"""The crystal `B(\infty)` and its `\star`-involution (Sections 7 and 8)."""

from sage.combinat.crystals.infinity_crystals import InfinityCrystalOfTableaux
from sage.combinat.crystals.monomial_crystals import InfinityCrystalOfNakajimaMonomials
from sage.combinat.rigged_configurations.rc_infinity import InfinityCrystalOfRiggedConfigurations
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..bridge import basic, crystals, like, weyl
from ..bridge.aliases import Cartan, Crystal, CrystalElement, WeylElement
from ..bridge.readings import Reading, read
from ..bridge.root_systems import is_type_a, letter, root_data, weyl_element
from ..core.combinat import patterns, strings
from ..patterns import elements
from ..patterns.keys import read_for_omega
from ..patterns.string_patterns import chosen_word, read_along


def kashiwara_data(
    v: like.Tableau, word: like.Word = None, r: like.Integer = None
) -> tuple[Integer, ...]:
    r"""
    Return the `a` with `v = u_{i_1}(-a_1) \otimes u_{i_2}(-a_2) \otimes \cdots` in `B(\infty)`.

    This is also the `e`-string data of `v^\star`. With the default word in type A, the result lists
    the `d_{i,j}` of Section 7 in the order `d_{1,r-1}`; `d_{2,r-2}, d_{2,r-1}`; and so on.

    INPUT:

    - ``v`` -- an element of any model of `B(\infty)` of finite type. A tableau or an element of a
      finite crystal stands for its image in `B(\infty)`.
    - ``word`` -- a reduced word `(i_1, i_2, \ldots)` of the long element (default: as for
      :func:`string_data`)
    - ``r`` -- the number of letters of a tableau

    OUTPUT: a tuple of integers, one for each letter of the word

    EXAMPLES::

        sage: from sage_demice import *
        sage: v = crystals.infinity.Tableaux(['A', 2]).highest_weight_vector().f_string([1, 2, 2])
        sage: kashiwara_data(v)
        (1, 1, 1)
        sage: string_data(star(v))
        (1, 1, 1)
    """
    given = read_along(v, word, r)
    given.require_finite_type("kashiwara_data")
    letters = chosen_word(word, given.cartan_type)
    return tuple(map(Integer, strings.kashiwara_data(given.element, letters, given.roots)))


def star(v: CrystalElement) -> CrystalElement:
    r"""
    Return Kashiwara's `v^\star`, in the same model of `B(\infty)`.

    INPUT:

    - ``v`` -- an element of any model of `B(\infty)`, of finite, affine or other symmetrizable type

    OUTPUT: an element of the same crystal

    EXAMPLES::

        sage: from sage_demice import *
        sage: u = crystals.infinity.NakajimaMonomials(['A', 2]).highest_weight_vector()
        sage: star(u.f(1).f(2)) == u.f(2).f(1)
        True
        sage: v = crystals.infinity.PBW(['G', 2]).highest_weight_vector().f_string([1, 2, 1, 1, 2])
        sage: star(v) == v.star()
        True
        sage: u = crystals.infinity.NakajimaMonomials(['A', 1, 1]).highest_weight_vector()
        sage: star(u.f_string([0, 1, 1, 1])) == u.f_string([1, 1, 1, 0])
        True
    """
    given = read(v)
    if not given.in_infinity:
        raise TypeError(
            f"star needs an element of B(infinity), not {basic.brief(v)}; to_infinity(v) gives one"
        )
    return strings.star(given.element, given.roots)


def omega_dagger(
    v: like.Tableau, r: like.Integer = None, *, parent: Parent | None = None
) -> WeylElement:
    r"""
    Return `\omega^\dagger(v)`, for which ``v`` lies in the atom of `\omega^\dagger(v) \, w_0`.

    In type A, it comes from its formula in the :func:`kashiwara_data` of ``v`` (Section 7). In
    other types that property defines it, and :class:`LusztigPattern` has a rule for it. See the
    page :doc:`/infinity`.

    INPUT:

    - ``v`` -- an element of `B(\infty)` of finite type. A tableau or an element of a finite crystal
      stands for its image in `B(\infty)`.
    - ``r`` -- the number of letters of a tableau, as for :func:`omega`. The result depends on it.
    - ``parent`` -- the group of the result, such as ``Permutations(3)`` (default: the ``WeylGroup``
      with ``prefix='s'``)

    OUTPUT: an element of the Weyl group, or of ``parent``

    EXAMPLES:

    Theorem 8.1::

        sage: from sage_demice import *
        sage: u = crystals.infinity.Tableaux(['A', 3]).highest_weight_vector()
        sage: v = u.f_string([1, 2, 3, 2])
        sage: omega_dagger(v)
        s1*s2*s1
        sage: w0 = omega(v).parent().long_element()
        sage: omega_dagger(v) == w0 * omega(v) * w0 == omega(star(v))^-1
        True

    A tableau that lacks the largest letter needs its `r`::

        sage: omega_dagger([[1, 2], [2]]), omega_dagger([[1, 2], [2]], r=3)
        (1, s2*s1)
    """
    given = read_for_omega("omega_dagger", v, r, parent)
    roots = given.roots
    if not is_type_a(given.cartan_type):
        word = roots.shortest_word(elements.atom_word(given.element) + roots.long_word)
        return weyl.element(word, given.cartan_type, parent)
    data = strings.kashiwara_data(given.element, patterns.opposite_littelmann_word(given.r), roots)
    return weyl.in_group(weyl_element(patterns.dagger_omega(data, given.r)), parent)


def to_infinity(
    v: like.Tableau, B: Crystal | None = None, r: like.Integer = None
) -> CrystalElement:
    r"""
    Return the image of ``v`` under the embedding `\psi_\lambda` of `B_\lambda` in `B(\infty)`.

    INPUT:

    - ``v`` -- a tableau, or an element of a highest weight crystal or of a model of `B(\infty)`
    - ``B`` -- the model of `B(\infty)` for the result (default: that of ``v`` if it has one, else
      Sage's tableaux in types A, B, C, D and G; in the others Nakajima monomials, or rigged
      configurations if the index set is unusual)
    - ``r`` -- the number of letters of a tableau (default: that of ``B``, or as for :func:`omega`)

    OUTPUT: an element of ``B``

    EXAMPLES::

        sage: from sage_demice import *
        sage: v = crystals.Tableaux(['A', 2], shape=[2, 1])(rows=[[1, 3], [2]])
        sage: to_infinity(v)
        [[1, 1, 3], [2]]
        sage: omega(to_infinity(v, crystals.infinity.PBW(['A', 2]))) == omega(v)
        True
    """
    given = read(v, r)
    if B is None:
        if given.in_infinity:
            return given.element
        B = _default_model(given.cartan_type)
    highest = crystals.highest_element(B)
    if not crystals.is_infinity(B):
        raise ValueError(f"B must be a model of B(infinity), not {B}; see from_infinity")
    return elements.transported(of_type(given, B).element, highest)


def of_type(given: Reading, B: Crystal) -> Reading:
    """Return an argument that must have the type of a crystal, from which a tableau takes its r."""
    roots = root_data(crystals.cartan_type_of(B))
    if is_type_a(crystals.cartan_type_of(B)):
        given = given.widened(len(roots.indices) + 1)
    if given.roots.cartan != roots.cartan:
        raise ValueError(f"B must be a crystal of type {given.cartan_type}, as v is, not {B}")
    return given


def _default_model(cartan_type: Cartan) -> Crystal:
    if letter(cartan_type) in ("A", "B", "C", "D", "G"):
        return InfinityCrystalOfTableaux(cartan_type)
    # Sage's monomials take the index set to start at 1, or at 0 in an affine type.
    indices, start = cartan_type.index_set(), 0 if cartan_type.is_affine() else 1
    if list(indices) == list(range(start, start + len(indices))):
        return InfinityCrystalOfNakajimaMonomials(cartan_type)
    return InfinityCrystalOfRiggedConfigurations(cartan_type)
