r"""
Lusztig data, and the circling rule in every finite type.

Circle each of the Lusztig data of `v` that is 0. The nondescending product of the circled
reflections is `\omega^\dagger(v)`. In type A, along one word, this is the definition of Section 7.
Beyond that it has been checked, and not proved.
"""

from math import isqrt

from sage.combinat.crystals.pbw_crystal import PBWCrystal
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, like, weights, weyl
from ..bridge.aliases import Cartan, Reduction, WeylElement
from ..bridge.readings import Reading
from ..bridge.root_systems import finite_root_data, named_type, root_data, same_type, type_a
from ..core.combinat import strings
from ..core.combinat.roots import Word
from ..drawing import arrays
from . import steps
from .circled import CircledArray
from .string_patterns import chosen_word, is_data, read_along, triangle_size


def _data(given: Reading, word: Word) -> tuple[int, ...]:
    if not word:
        return ()
    # Sage's crystal needs a named type, with the labels 1, ..., n.
    label = {i: k for k, i in enumerate(given.roots.indices, 1)}
    cartan_type = named_type(given.cartan_type)
    if any(i != k for i, k in label.items()):
        cartan_type = cartan_type.relabel(label)
    letters, counts, _ = strings.descent(given.element, given.roots)
    highest = PBWCrystal(cartan_type).module_generators[0]
    v = strings.unfollow(highest, [label[i] for i in letters], counts)
    return tuple(map(int, v.lusztig_datum([label[i] for i in word])))


def lusztig_data(
    v: like.Tableau, word: like.Word = None, r: like.Integer = None
) -> tuple[Integer, ...]:
    r"""
    Return the exponents `(c_1, \ldots, c_N)` of the PBW monomial of ``v`` along a long word.

    The exponent `c_k` belongs to the root `\beta_k = s_{i_1} \cdots s_{i_{k-1}} \alpha_{i_k}`. Each
    list of `N` nonnegative integers occurs once in `B(\infty)`. The data come from Sage's
    ``crystals.infinity.PBW``, which takes some seconds to start in a large type.

    INPUT:

    - ``v`` -- an element of any model of `B(\infty)` of finite type. A tableau or an element of a
      finite crystal stands for its image in `B(\infty)`.
    - ``word`` -- a reduced word `(i_1, \ldots, i_N)` of `w_0` (default: as for :func:`string_data`)
    - ``r`` -- the number of letters of a tableau

    OUTPUT: a tuple of integers, one for each letter of the word

    EXAMPLES::

        sage: from sage_demice import *
        sage: u = crystals.infinity.Tableaux(['B', 2]).highest_weight_vector()
        sage: v = u.f_string([1, 2, 2, 1])
        sage: lusztig_data(v), lusztig_data(v, [2, 1, 2, 1])
        ((1, 0, 1, 0), (0, 1, 0, 1))
    """
    given = read_along(v, word, r)
    given.require_finite_type("lusztig_data")
    return tuple(map(Integer, _data(given, chosen_word(word, given.cartan_type))))


class LusztigPattern(CircledArray):
    r"""
    The :func:`lusztig_data` of an element in any finite type, with their zeros circled.

    The nondescending product of the circled reflections is `\omega^\dagger(v)`, whatever the word.
    That rule is tested against :func:`atom_of`, but has no proof here; see :doc:`/infinity`.

    INPUT:

    - ``v``, ``word``, ``r`` -- as for :func:`lusztig_data`; or ``v`` is the data themselves
    - ``cartan_type`` -- the type, if ``v`` is the data (default: A)

    OUTPUT: an object that prints and plots as the data, above the letters of the word

    EXAMPLES:

    Parentheses stand for circles::

        sage: from sage_demice import *
        sage: u = crystals.infinity.Tableaux(['B', 2]).highest_weight_vector()
        sage: v = u.f_string([1, 2, 2, 1])
        sage: LusztigPattern(v)
          1  (0)  1  (0)
         s1 (s2) s1 (s2)
        sage: _ == LusztigPattern((1, 0, 1, 0), cartan_type='B2')
        True
        sage: LusztigPattern(v, [2, 1, 2, 1])
         (0)  1  (0)  1
        (s2) s1 (s2) s1
    """

    _staggered = False

    def __init__(
        self,
        v: like.Tableau,
        word: like.Word = None,
        r: like.Integer = None,
        *,
        cartan_type: like.CartanType | None = None,
    ) -> None:
        named = None if cartan_type is None else weights.cartan_type_of(cartan_type)
        if is_data(v, r):
            self._data = basic.integers(v, "the Lusztig data", 0)
            self._type = _type_of_data(self._data, r, named)
            self._letters = chosen_word(word, self._type)
        else:
            given = read_along(v, word, r)
            if named is not None:
                given = given.widened(len(named.index_set()) + 1)
                if not same_type(named, given.cartan_type):
                    raise ValueError(f"v has the type {given.cartan_type}, and not {named}")
            _warn_of_one_row(v)
            given.require_finite_type("LusztigPattern")
            self._type = given.cartan_type
            self._letters = chosen_word(word, self._type)
            self._data = _data(given, self._letters)
        self._rows = (self._data,)
        self._circles = (tuple(c == 0 for c in self._data),)

    def _key(self) -> tuple[object, ...]:
        return self._data, self._letters, root_data(self._type).cartan

    def __reduce__(self) -> Reduction:
        return reduction("LusztigPattern", self._data, self._letters, cartan_type=self._type)

    def _arrays(self, reflections: bool = True) -> list[arrays.Array]:
        letters = (self._letters,) if reflections else ()
        parts = arrays.circled_arrays(self._rows, letters, self._circles, False)
        return [[row for part in parts for row in part]]

    def _fits_notebook(self) -> bool:
        return len(self._data) <= 36

    def _circled_word(self) -> Word:
        return tuple(i for i, c in zip(self._letters, self._data) if c == 0)

    def data(self) -> tuple[Integer, ...]:
        r"""
        Return `(c_1, \ldots, c_N)`.

        EXAMPLES::

            sage: from sage_demice import *
            sage: LusztigPattern([[1, 2], [3]], [1, 2, 1]).data()
            (1, 0, 1)
        """
        return tuple(map(Integer, self._data))

    def word(self) -> tuple[Integer, ...]:
        r"""
        Return the reduced word of `w_0` along which the data are taken.

        EXAMPLES::

            sage: from sage_demice import *
            sage: LusztigPattern([[1, 2], [3]]).word()
            (2, 1, 2)
        """
        return tuple(weyl.sage_letters(self._letters))

    def omega_dagger(self, parent: Parent | None = None) -> WeylElement:
        r"""
        Return the nondescending product of the circled reflections, in their order.

        INPUT:

        - ``parent`` -- the group of the result (default: the ``WeylGroup`` with ``prefix='s'``)

        OUTPUT: an element of the Weyl group, or of ``parent``

        EXAMPLES::

            sage: from sage_demice import *
            sage: LusztigPattern((0, 0, 1, 0), cartan_type='B2').omega_dagger()
            s1*s2
        """
        word = root_data(self._type).nondescending_word(self._circled_word())
        return weyl.element(word, self._type, parent)

    def omega(self, parent: Parent | None = None) -> WeylElement:
        r"""
        Return `\omega(v) = w_0 \, \omega^\dagger(v) \, w_0`.

        INPUT:

        - ``parent`` -- the group of the result (default: the ``WeylGroup`` with ``prefix='s'``)

        OUTPUT: an element of the Weyl group, or of ``parent``

        EXAMPLES::

            sage: from sage_demice import *
            sage: pattern = LusztigPattern([[1, 2], [3]])
            sage: pattern.omega_dagger(), pattern.omega()
            (s2, s1)
        """
        roots = root_data(self._type)
        word = roots.nondescending_word([roots.opposite[i] for i in self._circled_word()])
        return weyl.element(word, self._type, parent)

    def steps(self) -> steps.AtomSteps:
        r"""
        Return the whole run of the rule, from the data to the `w` of the atom.

        The circled reflections are multiplied from the last to the first, and those that would
        shorten the product are skipped; these stand in brackets.

        OUTPUT: an object that prints the steps, and that has the methods ``plot`` and ``tikz``

        EXAMPLES::

            sage: from sage_demice import *
            sage: LusztigPattern((1, 0, 1, 0), cartan_type='B2').steps()
            Lusztig data             1  (0)  1  (0)
                                    s1 (s2) s1 (s2)
            word [skipped]         [s2] s2
            omega_dagger           s2
            omega                  s2
            w = omega_dagger*w0    s1*s2*s1
        """
        run = steps.of_lusztig_data(self._arrays(), self._circled_word(), root_data(self._type))
        return steps.AtomSteps(self, run, self._fits_notebook())


def _warn_of_one_row(v: like.Tableau) -> None:
    """What ``LusztigPattern.rows`` gives in type A can also be a tableau."""
    if not isinstance(v, (list, tuple)) or len(v) != 1:
        return
    data = tuple(map(int, v[0]))
    if data and isqrt(1 + 8 * len(data)) ** 2 == 1 + 8 * len(data):  # a triangular number
        basic.warn(
            f"{v} is read as a tableau; pass Tableau({v}) to confirm that, or for these Lusztig "
            f"data pass the flat tuple {data}"
        )


def _type_of_data(data: tuple[int, ...], r: like.Integer, named: Cartan | None) -> Cartan:
    if named is None:
        return type_a(triangle_size(data, r, "Lusztig data without a cartan_type"))
    if r is not None and type_a(basic.rank(r, ())) != named:
        raise ValueError(f"r = {r} is for type A{r - 1}, but the type is {named}")
    length = len(finite_root_data(named, "LusztigPattern").long_word)
    if len(data) != length:
        raise ValueError(f"Lusztig data of type {named} have {length} entries, not {len(data)}")
    return named
