"""String data and string patterns (Section 5)."""

from collections.abc import Sequence
from math import isqrt

from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, like, tableaux, weights, weyl
from ..bridge.aliases import Cartan, Reduction, Unchecked, WeylElement
from ..bridge.readings import Reading, read
from ..bridge.root_systems import is_type_a, root_data
from ..core.combinat import patterns, strings
from ..core.combinat.roots import Word
from . import steps
from .circled import CircledArray, sage_pattern


def chosen_word(word: like.Word, cartan_type: Cartan, operator: str = "e") -> Word:
    """Return the user's long word; else the paper's in type A, and the least one in other types."""
    if word is not None:
        return weyl.long_word(word, cartan_type)
    if not is_type_a(cartan_type):
        return root_data(cartan_type).long_word
    default = patterns.opposite_littelmann_word if operator == "e" else patterns.littelmann_word
    return default(cartan_type.rank() + 1)


def string_word(word: like.Word, cartan_type: Cartan, operator: str = "e") -> Word:
    """Return any list of letters. An element of a group stands for a word only if it is w0."""
    if word is None and not root_data(cartan_type).finite:
        raise ValueError(
            f"the Weyl group of {cartan_type} has no longest element, so string data need a word"
        )
    if word is None or weyl.is_element(word):
        return chosen_word(word, cartan_type, operator)
    if is_type_a(cartan_type):
        return weyl.any_word(word, cartan_type.rank() + 1, None)[0]
    return weyl.any_word(word, None, cartan_type)[0]


def read_along(v: like.Tableau, word: like.Word, r: like.Integer) -> Reading:
    """Read an element. A tableau gets as many letters as the word needs."""
    given = read(v, r)
    if word is None or given.form == "element":
        return given
    return given.widened(weyl.least_size(word))


def is_data(v: Unchecked, r: like.Integer) -> bool:
    """Return whether this is a flat list. An empty one that comes with an r is a tableau."""
    if not tableaux.is_list_of_rows(v) or any(map(basic.is_sequence, v)):
        return False
    return len(v) > 0 or (r is None and not tableaux.letters_shown(v))


def triangle_size(data: tuple[int, ...], r: like.Integer, what: str) -> int:
    """Return the r of data in type A."""
    size = basic.rank(r, [(1 + isqrt(1 + 8 * len(data))) // 2])
    if len(data) != size * (size - 1) // 2:
        raise ValueError(f"{what} must have r(r - 1)/2 entries, not {len(data)}")
    return size


def string_data(
    v: like.Tableau, word: like.Word = None, operator: str = "e", r: like.Integer = None
) -> tuple[Integer, ...]:
    r"""
    Return how often each operator of a word can be applied to ``v``, one after the other.

    INPUT:

    - ``v`` -- a tableau, or an element of a highest weight crystal or of `B(\infty)`
    - ``word`` -- any list of indices. The default is a reduced word of `w_0`: in type A,
      `(1, 2, 1, 3, 2, 1, \ldots)` for `f`, and the same with `r - i` for `i` for `e`; in other
      finite types, the lexicographically least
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

    In an affine type, the word must be given::

        sage: u = crystals.infinity.NakajimaMonomials(['A', 1, 1]).highest_weight_vector()
        sage: string_data(u.f_string([0, 1, 1, 1]), [1, 0, 1, 0])
        (3, 1, 0, 0)
    """
    operator = basic.option(operator, "operator", ("e", "f"))
    return tuple(map(Integer, _data(read_along(v, word, r), word, operator)))


def _data(given: Reading, word: like.Word, operator: str) -> tuple[int, ...]:
    if operator == "f":
        given.refuse_infinity("the f-string data")
    letters = string_word(word, given.cartan_type, operator)
    return strings.follow(given.element, letters, operator)[0]


def _as_flat_data(v: Unchecked, r: like.Integer) -> tuple[int, ...] | None:
    """Return the data of a plain list that could be what ``StringPattern.rows`` gave."""
    if not isinstance(v, (list, tuple)) or not all(isinstance(row, (list, tuple)) for row in v):
        return None
    if [*map(len, v)] != [*range(len(v), 0, -1)] or r not in (None, len(v) + 1):
        return None
    data = tuple(b for row in reversed(v) for b in row)
    if not data or not all(isinstance(b, (int, Integer)) and b >= 0 for b in data):
        return None
    return data if all(map(_is_in_cone, v)) else None


def _is_in_cone(row: Sequence[int]) -> bool:
    return list(row) == sorted(row, reverse=True)


def _read_tableau(v: like.Tableau, r: like.Integer) -> Reading:
    """Read an element, but not in silence if it looks like the rows of a string pattern."""
    data = _as_flat_data(v, r)
    if data is None:
        return read(v, r)
    advice = f"for the string pattern with these rows, pass the flat tuple {data}"
    try:
        given = read(v, r)
    except ValueError:
        raise ValueError(
            f"a list of rows is read as a tableau, and {v} is none; {advice}"
        ) from None
    basic.warn(f"{v} is read as a tableau; pass Tableau({v}) to confirm that, or {advice}")
    return given


class StringPattern(CircledArray):
    r"""
    The `e`-string data `(b_1, b_2, \ldots)` of an element of type A, with the circles of Rule 5.3.

    The word is `(r-1; r-2, r-1; \ldots)`. The rows are `(b_1)`, `(b_2, b_3)`, ... from the bottom
    up. An entry is circled if it equals its right neighbor, or is 0 at the end of its row.

    INPUT:

    - ``v`` -- a tableau, Gelfand-Tsetlin pattern or crystal element; or the flat tuple
      `(b_1, b_2, \ldots)`. A list of rows is always a tableau.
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
        if is_data(v, r):
            data = basic.integers(v, "the string data", 0)
            size = triangle_size(data, r, "string data")
        else:
            given = _read_tableau(v, r)
            given.require_type_a("StringPattern")
            data, size = _data(given, None, operator), given.r
        self._data, self._rows = data, patterns.string_rows(data, size)
        for row in self._rows:
            if not _is_in_cone(row):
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
            sage: StringPattern(Tableau([[2, 2], [3]])).data()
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

    def steps(self) -> steps.AtomSteps:
        r"""
        Return the whole run of Rule 5.3, from the data to the `w` of the atom.

        The circled reflections are multiplied from the last to the first, and those that would
        shorten the product are skipped; these stand in brackets.

        OUTPUT: an object that prints the steps, and that has the methods ``plot`` and ``tikz``

        EXAMPLES::

            sage: from sage_demice import *
            sage: StringPattern((0, 1, 1)).steps()
            string pattern   (1) 1     (s1) s2
                                (0)        (s1)
            word [skipped]   [s1] s1
            omega            s1 = [2, 1, 3]
            w = w0*omega     s1*s2 = [2, 3, 1]
        """
        run = steps.of_string_data(self._arrays(), self._circled_word(), len(self._rows) + 1)
        return steps.AtomSteps(self, run, self._fits_notebook())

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
