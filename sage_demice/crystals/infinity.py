r"""The crystal `B(\infty)` and its `\star`-involution (Sections 7 and 8)."""

from sage.combinat.crystals.infinity_crystals import InfinityCrystalOfTableaux
from sage.combinat.crystals.monomial_crystals import InfinityCrystalOfNakajimaMonomials
from sage.combinat.rigged_configurations.rc_infinity import InfinityCrystalOfRiggedConfigurations
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..bridge import crystals, like, weyl
from ..bridge.aliases import Cartan, Crystal, CrystalElement, WeylElement
from ..bridge.root_systems import letter, weyl_element
from ..core.combinat import patterns, permutations, strings
from ..core.combinat.roots import Word
from ..patterns.string_patterns import as_element, chosen_word


def _kashiwara_data(v: CrystalElement, word: Word) -> Word:
    lowering = list(zip(word, strings.follow(v, word)[0]))[::-1]
    return crystals.roots_of(v).kashiwara_data(lowering, word)


def kashiwara_data(v: CrystalElement, word: like.Word = None) -> tuple[Integer, ...]:
    r"""
    Return the `a` with `v = u_{i_1}(-a_1) \otimes u_{i_2}(-a_2) \otimes \cdots` in `B(\infty)`.

    This is also the `e`-string data of `v^\star`. With the default word in type A, the result lists
    the `d_{i,j}` of Section 7 in the order `d_{1,r-1}`; `d_{2,r-2}, d_{2,r-1}`; and so on.

    INPUT:

    - ``v`` -- an element of any model of `B(\infty)` of finite type
    - ``word`` -- a reduced word `(i_1, i_2, \ldots)` of the long element (default: as for
      :func:`string_data`)

    OUTPUT: a tuple of integers, one for each letter of the word

    EXAMPLES::

        sage: from sage_demice import *
        sage: v = crystals.infinity.Tableaux(['A', 2]).highest_weight_vector().f_string([1, 2, 2])
        sage: kashiwara_data(v)
        (1, 1, 1)
        sage: string_data(star(v))
        (1, 1, 1)
    """
    v = crystals.infinite_element(v, "kashiwara_data")[0]
    return tuple(
        map(Integer, _kashiwara_data(v, chosen_word(word, crystals.cartan_type_of(v.parent()))))
    )


def star(v: CrystalElement) -> CrystalElement:
    r"""
    Return Kashiwara's `v^\star`, in the same model of `B(\infty)`, in any finite type.

    INPUT:

    - ``v`` -- an element of any model of `B(\infty)` of finite type

    OUTPUT: an element of the same crystal

    EXAMPLES::

        sage: from sage_demice import *
        sage: u = crystals.infinity.NakajimaMonomials(['A', 2]).highest_weight_vector()
        sage: star(u.f(1).f(2)) == u.f(2).f(1)
        True
        sage: v = crystals.infinity.PBW(['G', 2]).highest_weight_vector().f_string([1, 2, 1, 1, 2])
        sage: star(v) == v.star()
        True
    """
    v, highest = crystals.infinite_element(v, "star")
    word = crystals.roots_of(v).long_word
    return strings.unfollow(highest, word, _kashiwara_data(v, word))


def omega_dagger(v: like.Tableau, *, parent: Parent | None = None) -> WeylElement:
    r"""
    Return `\omega^\dagger(v)`, from its formula in the :func:`kashiwara_data` of ``v``.

    INPUT:

    - ``v`` -- an element of `B(\infty)` of type A. A tableau or an element of a finite crystal of
      type A stands for its image in `B(\infty)`.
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
    """
    v = as_element(v, None)
    r = crystals.type_a_rank(v, "omega_dagger")
    blocks = patterns.string_rows(_kashiwara_data(v, patterns.opposite_littelmann_word(r)), r)
    # From D_{r-1} down to D_1, the factor S_j is present where the j-th difference c vanishes.
    word = [j for d in blocks for j, (a, b) in enumerate(zip(d, (*d[1:], 0)), 1) if a == b]
    return weyl.in_group(weyl_element(permutations.nondescending_product(word, r)), parent)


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
    - ``r`` -- the number of letters of a tableau

    OUTPUT: an element of ``B``

    EXAMPLES::

        sage: from sage_demice import *
        sage: v = crystals.Tableaux(['A', 2], shape=[2, 1])(rows=[[1, 3], [2]])
        sage: to_infinity(v)
        [[1, 1, 3], [2]]
        sage: omega(to_infinity(v, crystals.infinity.PBW(['A', 2]))) == omega(v)
        True
    """
    v = as_element(v, r)
    cartan_type = crystals.cartan_type_of(v.parent())
    if B is None:
        if crystals.is_infinity(v.parent()):
            return v
        B = _default_model(cartan_type)
    highest = crystals.highest_element(B)
    if (
        not crystals.is_infinity(B)
        or crystals.roots_of(highest).cartan != crystals.roots_of(v).cartan
    ):
        raise ValueError(f"B must be a model of B(infinity) of type {cartan_type}, not {B}")
    steps = strings.climb(v, crystals.roots_of(v))[0]
    return strings.unfollow(highest, [i for i, _, _ in steps], [n for _, n, _ in steps])


def _default_model(cartan_type: Cartan) -> Crystal:
    if letter(cartan_type) in ("A", "B", "C", "D", "G"):
        return InfinityCrystalOfTableaux(cartan_type)
    # Sage's monomials take the index set to start at 1, or at 0 in an affine type.
    indices, start = cartan_type.index_set(), 0 if cartan_type.is_affine() else 1
    if list(indices) == list(range(start, start + len(indices))):
        return InfinityCrystalOfNakajimaMonomials(cartan_type)
    return InfinityCrystalOfRiggedConfigurations(cartan_type)
