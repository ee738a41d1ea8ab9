"""What the two kinds of filling share, and what their sets do."""

import builtins
from collections.abc import Iterator

from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import op_GE, op_GT, op_LE, op_LT, richcmp
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ..bridge import like
from ..bridge.aliases import Unchecked
from ..bridge.places import Listed
from ..bridge.value import ComparedByData
from ..core.limits import LimitError
from ..drawing import boxes
from ..drawing.display import Pictured, plotting
from ..drawing.scene import Scene

Line = tuple[Unchecked, ...]


class Filling(ComparedByData, Pictured, Element):
    """Subclasses give ``_key()``, with the entries first, ``_lines()`` and ``_boxes()``."""

    def _lines(self) -> tuple[Line, ...]:
        """Return the rows or the towers, which the filling prints as."""
        raise NotImplementedError

    def _boxes(self) -> boxes.Boxes:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Line]:
        return iter(self._lines())

    def __getitem__(self, k: like.Integer) -> Line:
        return self._lines()[k]

    def __len__(self) -> int:
        return len(self._lines())

    def _compare(self, other: Unchecked, op: int) -> bool:
        """Compare two fillings.

        Sage's ``_richcmp_`` would need a common parent, which two shapes do not have.
        """
        if type(other).__name__ != type(self).__name__:
            return NotImplemented
        return bool(richcmp(self._key(), other._key(), op))

    def __lt__(self, other: Unchecked) -> bool:
        return self._compare(other, op_LT)

    def __le__(self, other: Unchecked) -> bool:
        return self._compare(other, op_LE)

    def __gt__(self, other: Unchecked) -> bool:
        return self._compare(other, op_GT)

    def __ge__(self, other: Unchecked) -> bool:
        return self._compare(other, op_GE)

    def _scene(self) -> Scene:
        r"""
        Return the picture of the cells. A basement is shaded.

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: SkylineFillings([0, 2, 1]).first().plot()
            Graphics object consisting of ... graphics primitives
        """
        return boxes.scene(self._boxes())

    plot = plotting(_scene)

    def _mathjax(self) -> str:
        return boxes.mathjax(self._boxes())

    def _fits_notebook(self) -> bool:
        return len(self._boxes()) <= 200

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(boxes.text(self._boxes(), unicode=False), baseline=0)

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(boxes.text(self._boxes(), unicode=True), baseline=0)

    def pp(self) -> None:
        r"""
        Print the picture as text.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3)([[1, [2, 3]], [2]]).pp()
            +-----+-----+
            |  1  | 2,3 |
            +-----+-----+
            |  2  |
            +-----+
        """
        print(self._ascii_art_())


class Fillings(ComparedByData, Listed, Parent):
    """A finite set. Subclasses give ``__iter__`` and ``_count``."""

    def _coerce_map_from_(self, other: Unchecked) -> bool:
        return self == other

    def __contains__(self, x: Unchecked) -> bool:
        if isinstance(x, Filling):
            return bool(x.parent() == self)
        try:
            self._element_constructor_(x)
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    def __bool__(self) -> bool:
        return True  # unless a subclass knows better

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SkylineFillings([0, 2, 1, 8, 4, 6]).cardinality()
            11628
            sage: SetValuedTableaux([4, 3, 2, 1], 5).cardinality()
            59049
        """
        return Integer(self._count)

    def list(self) -> builtins.list[Filling]:
        r"""
        Return the list of all elements. To go lazily, iterate instead.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([1], 2).list()
            [[[{1}]], [[{1, 2}]], [[{2}]]]
        """
        return self._walk(range(len(self)))
