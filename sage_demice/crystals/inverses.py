r"""From string data, from Kashiwara's data and from `B(\infty)`, back to an element."""

from ..bridge import basic, crystals, like
from ..bridge.aliases import Cartan, Crystal, CrystalElement
from ..bridge.readings import read
from ..bridge.root_systems import finite_root_data, root_data
from ..core.combinat import strings
from ..core.combinat.roots import Word
from ..core.limits import check_limit
from ..patterns import elements
from ..patterns.string_patterns import StringPattern, chosen_word, string_word
from .infinity import of_type


def _counts(data: like.Word, word: Word, cartan_type: Cartan) -> tuple[int, ...]:
    if isinstance(data, StringPattern):
        raise TypeError("data must be a list of integers; pass the pattern's data()")
    counts = basic.integers(data, "data", 0)
    if len(counts) != len(word):
        raise ValueError(
            f"data needs one entry for each letter of the word {basic.brief(list(word))} "
            f"in type {cartan_type}, but has {len(counts)}"
        )
    check_limit("elements", sum(counts), "steps in the crystal")
    return counts


def from_string_data(B: Crystal, data: like.Word, word: like.Word = None) -> CrystalElement:
    r"""
    Return the element of ``B`` with these `e`-string data; the inverse of :func:`string_data`.

    It is `f_{i_1}^{b_1} f_{i_2}^{b_2} \cdots u`, where `u` is the highest weight element. If no
    element has these data, a ``ValueError`` says so.

    INPUT:

    - ``B`` -- a connected highest weight crystal, or a model of `B(\infty)`
    - ``data`` -- the list `(b_1, b_2, \ldots)`
    - ``word`` -- a reduced word of `w_0`, or a word that contains one (default: as for
      :func:`string_data`). An infinite Weyl group has no such word. There, give any word, and you
      get the one element with these data that the word raises all the way to `u`.

    OUTPUT: an element of ``B``

    EXAMPLES::

        sage: from sage_demice import *
        sage: B = crystals.Tableaux(['A', 2], shape=[2, 1])
        sage: from_string_data(B, (0, 2, 1))
        [[2, 2], [3]]
        sage: from_string_data(B, (0, 3, 1))
        Traceback (most recent call last):
        ...
        ValueError: no element has the string data (0, 3, 1) along (2, 1, 2) in The crystal ...
        sage: from_string_data(crystals.infinity.Tableaux(['A', 2]), (0, 3, 1))
        [[1, 1, 1, 2, 2, 2], [2, 3]]
    """
    highest, cartan_type = crystals.highest_element(B), crystals.cartan_type_of(B)
    letters, roots = string_word(word, cartan_type), root_data(cartan_type)
    if roots.finite and len(roots.nondescending_word(letters)) < len(roots.long_word):
        raise ValueError(
            f"the data along {letters} do not determine an element; continue the word until it "
            "contains a reduced word of the long element"
        )
    counts = _counts(data, letters, cartan_type)
    v = strings.unfollow(highest, letters, counts)
    if v is None or strings.follow(v, letters)[0] != counts:
        raise ValueError(f"no element has the string data {counts} along {letters} in {B}")
    return v


def from_kashiwara_data(B: Crystal, data: like.Word, word: like.Word = None) -> CrystalElement:
    r"""
    Return the element `u_{i_1}(-a_1) \otimes u_{i_2}(-a_2) \otimes \cdots` of ``B``.

    This is the inverse of :func:`kashiwara_data`. The data that occur in `B(\infty)` form the cone
    by which Section 7 defines it. If no element has these data, a ``ValueError`` says so.

    INPUT:

    - ``B`` -- a model of `B(\infty)`, or a connected highest weight crystal, of finite type
    - ``data`` -- the list `(a_1, a_2, \ldots)`
    - ``word`` -- a reduced word of `w_0` (default: as for :func:`string_data`)

    OUTPUT: an element of ``B``

    EXAMPLES::

        sage: from sage_demice import *
        sage: B = crystals.infinity.Tableaux(['A', 2])
        sage: from_kashiwara_data(B, (1, 1, 1)) == B.highest_weight_vector().f_string([1, 2, 2])
        True
        sage: from_kashiwara_data(B, (0, 0, 1))
        Traceback (most recent call last):
        ...
        ValueError: no element has the Kashiwara data (0, 0, 1) along (2, 1, 2) in The infinity ...
    """
    highest, cartan_type = crystals.highest_element(B), crystals.cartan_type_of(B)
    roots = finite_root_data(cartan_type, "from_kashiwara_data")
    letters = chosen_word(word, cartan_type)
    counts = _counts(data, letters, cartan_type)
    # These are the string data of v*, whose Kashiwara data are in turn the string data of v.
    v = strings.unfollow(highest, letters, roots.kashiwara_data(letters, counts, letters))
    if v is None or strings.kashiwara_data(v, letters, roots) != counts:
        raise ValueError(f"no element has the Kashiwara data {counts} along {letters} in {B}")
    return v


def from_infinity(v: like.Tableau, B: Crystal) -> CrystalElement | None:
    r"""
    Return the element of ``B`` whose image in `B(\infty)` is ``v``, or ``None`` if there is none.

    This is the inverse of :func:`to_infinity`.

    INPUT:

    - ``v`` -- an element of any model of `B(\infty)`. A tableau or an element of a highest weight
      crystal stands for its image in `B(\infty)`.
    - ``B`` -- a connected highest weight crystal of the same type

    OUTPUT: an element of ``B``, or ``None``

    EXAMPLES::

        sage: from sage_demice import *
        sage: v = crystals.infinity.PBW(['A', 2]).highest_weight_vector().f_string([1, 1, 2])
        sage: from_infinity(v, crystals.Tableaux(['A', 2], shape=[3, 1]))
        [[1, 2, 3], [2]]
        sage: from_infinity(v, crystals.Tableaux(['A', 2], shape=[2, 1])) is None
        True
    """
    given = read(v)
    highest = crystals.highest_element(B)
    return elements.transported(of_type(given, B).element, highest)
