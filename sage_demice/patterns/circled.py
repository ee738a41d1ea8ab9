"""Gelfand-Tsetlin patterns with the circles of Section 1.1."""

from collections.abc import Iterable

from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.tableau import Tableau
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, like, tableaux, weyl
from ..bridge.aliases import Reduction, WeylElement
from ..bridge.readings import read
from ..bridge.root_systems import weyl_element
from ..bridge.value import ComparedByData
from ..core.combinat import patterns
from ..core.combinat.patterns import Circles, Rows
from ..core.combinat.roots import Word
from ..drawing import arrays
from ..drawing.display import Pictured, plotting
from ..drawing.scene import Scene
from .steps import KeySteps


def sage_rows(rows: Iterable[Iterable[int]]) -> list[list[Integer]]:
    return [[Integer(entry) for entry in row] for row in rows]


def sage_tableau(pattern: Rows) -> Tableau:
    return tableaux.to_sage(sage_rows(patterns.to_tableau(pattern)), len(pattern))


def sage_pattern(rows: Rows) -> GelfandTsetlinPattern:
    return GelfandTsetlinPattern(sage_rows(rows))


class CircledArray(ComparedByData, Pictured):
    """An array with circles, together with the reflections that they select."""

    _rows: Rows
    _circles: Circles
    _algorithm = 1
    _staggered = True

    def _key(self) -> tuple[object, ...]:
        return self._rows, self._algorithm

    def _arrays(self, reflections: bool = True) -> list[arrays.Array]:
        letters = patterns.reflection_array(len(self._circles) + 1, self._algorithm)
        shown = letters if reflections else ()
        return arrays.circled_arrays(self._rows, shown, self._circles, self._staggered)

    def _circled_word(self) -> Word:
        return patterns.circled_word(self._circles, self._algorithm)

    def _repr_(self) -> str:
        return arrays.text(self._arrays())

    def _scene(self, *, reflections: bool = True) -> Scene:
        r"""
        Return the picture of the pattern with its circles.

        INPUT:

        - ``reflections`` -- whether to draw the reflections too (default: ``True``)

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: StringPattern((0, 1, 1)).plot(reflections=False)
            Graphics object consisting of ... graphics primitives
        """
        return arrays.scene(self._arrays(reflections), self._staggered)

    plot = plotting(_scene)

    def _mathjax(self) -> str:
        return arrays.mathjax(self._arrays())

    def _fits_notebook(self) -> bool:
        return len(self._rows) <= 15

    def _product(self, parent: Parent | None) -> WeylElement:
        product = patterns.circled_product(self._circles, self._algorithm)
        return weyl.in_group(weyl_element(product), parent)

    def rows(self) -> list[list[Integer]]:
        r"""
        Return the entries, top row first.

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 3], [2]]).rows()
            [[2, 1, 0], [1, 1], [1]]
            sage: StringPattern((0, 2, 1)).rows()
            [[2, 1], [0]]
        """
        return sage_rows(self._rows)

    def circled(self) -> list[tuple[int, int]]:
        r"""
        Return the places ``(i, j)`` of the circled entries ``self.rows()[i][j]``.

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 1, 2, 4, 4], [2, 3, 4], [3]], algorithm=1).circled()
            [(1, 0), (2, 1)]
            sage: StringPattern((0, 1, 1)).circled()
            [(0, 0), (1, 0)]
        """
        rows = enumerate(self._circles, len(self._rows) - len(self._circles))
        return [(i, j) for i, row in rows for j, mark in enumerate(row) if mark]

    def reflections(self) -> list[Integer]:
        r"""
        Return the indices of the circled reflections, in the order in which they are multiplied.

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 1, 2, 4, 4], [2, 3, 4], [3]], algorithm=1).reflections()
            [2, 1]
            sage: StringPattern((0, 1, 1)).reflections()
            [1, 1]
        """
        return weyl.sage_letters(self._circled_word())


class CircledPattern(CircledArray):
    r"""
    The Gelfand-Tsetlin pattern of a tableau `T`, circled by an algorithm of Section 1.1.

    The first algorithm circles the entries equal to their upper right neighbor and computes
    `\omega(T')`, for the left key. The second circles those equal to their upper left neighbor and
    computes `\omega(T)`, for the right key.

    INPUT:

    - ``T`` -- a semistandard tableau, crystal element or Gelfand-Tsetlin pattern
    - ``algorithm`` -- 1 or 2 (default: 1)
    - ``r`` -- the number of letters (default: the ``max_entry`` of the parent of ``T``, or else
      its largest entry)

    OUTPUT:

    An object that prints and plots as the pattern, beside the reflections that its circles select.
    Its method :meth:`steps` shows the rest of the algorithm.

    EXAMPLES:

    In text, parentheses stand for circles::

        sage: from sage_demice import *
        sage: T = Tableau([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        sage: CircledPattern(T, algorithm=1)
         5     3     1     0
           (3)    2     1        (s1)     s2      s3
               3    (1)               s1     (s2)
                  2                       s1
        sage: CircledPattern(T, algorithm=2)
         5     3     1     0
            3     2    (1)        s1      s2     (s3)
              (3)    1               (s2)     s3
                  2                       s3
    """

    def __init__(
        self, T: like.Tableau, algorithm: like.Integer = 1, r: like.Integer = None
    ) -> None:
        self._algorithm = basic.option(algorithm, "algorithm", (1, 2))
        self._rows = read(T, r).pattern
        self._circles = patterns.circles(self._rows, self._algorithm)

    def __reduce__(self) -> Reduction:
        return reduction("CircledPattern", self.to_pattern(), self._algorithm)

    def product(self, parent: Parent | None = None) -> WeylElement:
        r"""
        Return the nondescending product of the circled reflections.

        INPUT:

        - ``parent`` -- the group of the result, such as ``Permutations(3)`` (default: the
          ``WeylGroup`` with ``prefix='s'``)

        OUTPUT: an element of the Weyl group, or of ``parent``

        EXAMPLES::

            sage: from sage_demice import *
            sage: T = Tableau([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
            sage: CircledPattern(T, algorithm=2).product()
            s2*s3
            sage: CircledPattern(T, algorithm=1).product() == omega(schuetzenberger_involution(T))
            True
        """
        return self._product(parent)

    def steps(self) -> KeySteps:
        r"""
        Return the whole run of the algorithm, from the tableau to its key.

        The word lists the circled reflections. They are multiplied from the last to the first, and
        those that would shorten the product are skipped; these stand in brackets. A permutation is
        shown as a reduced word and in one-line notation. The first algorithm finds the right key of
        `T'`, and from it the left key of `T`. See the page :doc:`/keys`.

        OUTPUT: an object that prints the steps, and that has the methods ``plot`` and ``tikz``

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 3], [2]], algorithm=2).steps()
            tableau T         1 3
                              2
            circles            2     1     0
                                  1    (1)        s1     (s2)
                                    (1)               (s2)
            word [skipped]    [s2] s2
            omega(T)          s2 = [1, 3, 2]
            w = w0*omega(T)   s2*s1 = [3, 1, 2]
            w*lambda          (1, 0, 2)
            right key of T    1 3
                              3
        """
        return KeySteps(self, self._rows, self._algorithm)

    def to_pattern(self) -> GelfandTsetlinPattern:
        r"""
        Return the pattern without its circles.

        EXAMPLES::

            sage: from sage_demice import *
            sage: CircledPattern([[1, 2]], r=3).to_pattern()
            [[2, 0, 0], [2, 0], [1]]
        """
        return sage_pattern(self._rows)
