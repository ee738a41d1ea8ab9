"""String data and string patterns (Section 5)."""

from math import isqrt

from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.words.finite_word import FiniteWord_class
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, crystals, like, tableaux, weights, weyl
from ..bridge.aliases import Cartan, CrystalElement, Reduction, WeylElement
from ..bridge.root_systems import finite_root_data, is_type_a
from ..core.combinat import patterns, strings
from ..core.combinat.roots import Word
from . import elements
from .circled import CircledArray, sage_pattern


def chosen_word(word: like.Word, cartan_type: Cartan, operator: str = "e") -> Word:
    """Return the user's long word; else the paper's in type A, and the least one in other types."""
    if word is not None:
        return weyl.long_word(word, cartan_type)
    if not is_type_a(cartan_type):
        return finite_root_data(cartan_type, "string data").long_word
    default = patterns.opposite_littelmann_word if operator == "e" else patterns.littelmann_word
    return default(cartan_type.rank() + 1)


def as_element(v: like.Tableau, r: like.Integer) -> CrystalElement:
    """Return a crystal element as it is, or a tableau as an element of Sage's crystal."""
    if crystals.is_element(v) and crystals.has_rank(v, r):
        return crystals.element(v)[0]
    return elements.from_pattern(elements.shifted(tableaux.pattern(v, r)))


def string_data(
    v: like.Tableau, word: like.Word = None, operator: str = "e", r: like.Integer = None
) -> tuple[Integer, ...]:
    r"""
    Return how often each operator of a long word can be applied to ``v``, one after the other.

    INPUT:

    - ``v`` -- a tableau, or an element of a highest weight crystal or of `B(\infty)`
    - ``word`` -- a reduced word of `w_0`. In type A the default is `(1, 2, 1, 3, 2, 1, \ldots)` for
      `f`, and the same with `r - i` for `i` for `e`; in other types, the lexicographically least
    - ``operator`` -- ``'e'`` or ``'f'``
    - ``r`` -- the number of letters of a tableau

    OUTPUT: a tuple of integers, one for each letter of the word

    EXAMPLES:

    The first row of Table 1::

        sage: from sage_demice import *
        sage: string_data([[1, 2], [2]], [1, 2, 1], 'f', r=3)
        (0, 2, 1)
        sage: string_data([[2, 2], [3]], [2, 1, 2], 'e')
        (0, 2, 1)
    """
    operator = basic.option(operator, "operator", ("e", "f"))
    return tuple(map(Integer, _data(as_element(v, r), word, operator)))


def _data(v: CrystalElement, word: like.Word, operator: str) -> tuple[int, ...]:
    if operator == "f":
        crystals.refuse_infinity(v, "f-string data")
    letters = chosen_word(word, crystals.cartan_type_of(v.parent()), operator)
    return strings.follow(v, letters, operator)[0]


class StringPattern(CircledArray):
    r"""
    The `e`-string data `(b_1, b_2, \ldots)` of an element of type A, with the circles of Rule 5.3.

    The word is `(r-1; r-2, r-1; \ldots)`. The rows are `(b_1)`, `(b_2, b_3)`, ... from the bottom
    up. An entry is circled if it equals its right neighbor, or is 0 at the end of its row.

    INPUT:

    - ``v`` -- a tableau, Gelfand-Tsetlin pattern or crystal element; or `(b_1, b_2, \ldots)`
    - ``r`` -- the number of letters of a tableau
    - ``operator`` -- ``'e'`` (the default); or ``'f'`` for the `f`-string data along
      `(1; 2, 1; \ldots)`, as in Figures 7 and 9 and Table 1. That is the pattern of `v'`, so its
      methods speak of `v'` too.

    OUTPUT:

    An object that prints and plots as the data, beside the reflections that its circles select.

    EXAMPLES:

    The example after Remark 5.4; parentheses stand for circles::

        sage: from sage_demice import *
        sage: StringPattern((0, 1, 1))
        (1) 1     (s1) s2
           (0)        (s1)
        sage: StringPattern([[1, 2], [3]]) == _
        True
        sage: StringPattern([[1, 3], [2]], operator='f').data()
        (0, 1, 1)
        sage: StringPattern((1, 1, 2))
        Traceback (most recent call last):
        ...
        ValueError: the row (1, 2) is outside the Littelmann cone: each row must decrease weakly
    """

    _staggered = False

    def __init__(self, v: like.Tableau, r: like.Integer = None, *, operator: str = "e") -> None:
        operator = basic.option(operator, "operator", ("e", "f"))
        flat = basic.is_sequence(v) and not (
            crystals.is_element(v) or isinstance(v, FiniteWord_class)
        )
        if (
            flat
            and not any(map(basic.is_sequence, v))
            and (len(v) or r is None)
            and not tableaux.letters_shown(v)
        ):
            data = basic.integers(v, "the string data", 0)
            size = basic.rank(r, [(1 + isqrt(1 + 8 * len(data))) // 2])
            if len(data) != size * (size - 1) // 2:
                raise ValueError(f"string data must have r(r - 1)/2 entries, not {len(data)}")
        else:
            element = as_element(v, r)
            size = crystals.type_a_rank(element, "StringPattern")
            data = _data(element, None, operator)
        self._data, self._rows = data, patterns.string_rows(data, size)
        for row in self._rows:
            if list(row) != sorted(row, reverse=True):
                raise ValueError(
                    f"the row {row} is outside the Littelmann cone: each row must decrease weakly"
                )
        self._circles = patterns.string_circles(self._rows)

    def __reduce__(self) -> Reduction:
        return reduction("StringPattern", self._data)

    def data(self) -> tuple[Integer, ...]:
        r"""
        Return `(b_1, b_2, \ldots)`.

        EXAMPLES::

            sage: from sage_demice import *
            sage: StringPattern([[2, 2], [3]]).data()
            (0, 2, 1)
        """
        return tuple(map(Integer, self._data))

    def omega(self, parent: Parent | None = None) -> WeylElement:
        r"""
        Return the nondescending product of the circled reflections.

        In each row, the `j`-th entry from the left carries `s_j`. They are read from the bottom row
        up, each row from right to left.

        INPUT:

        - ``parent`` -- the group of the result, such as ``Permutations(3)`` (default: the
          ``WeylGroup`` with ``prefix='s'``)

        OUTPUT: an element of the Weyl group, or of ``parent``

        EXAMPLES::

            sage: from sage_demice import *
            sage: StringPattern((0, 1, 1)).omega()
            s1
        """
        return self._product(parent)

    def to_pattern(self, lam: like.Weight) -> GelfandTsetlinPattern:
        r"""
        Return the Gelfand-Tsetlin pattern of the element of `B_\lambda` with these data.

        INPUT:

        - ``lam`` -- the highest weight, a weakly decreasing list

        OUTPUT: a ``GelfandTsetlinPattern`` with the top row ``lam``

        EXAMPLES::

            sage: from sage_demice import *
            sage: p = StringPattern((0, 2, 1)).to_pattern([2, 1, 0]); p
            [[2, 1, 0], [2, 0], [0]]
            sage: StringPattern(p).data()
            (0, 2, 1)
        """
        parts = weights.dominant(lam, len(self._rows) + 1)
        pattern = patterns.from_f_string(self._data, parts)
        if not patterns.interlaces(pattern):
            raise ValueError(
                f"no element of highest weight {list(parts)} has the data {self._data}"
            )
        return sage_pattern(patterns.schuetzenberger(pattern))
