"""What the two kinds of filling share, and what their sets do."""

import builtins
from collections.abc import Iterator
from itertools import islice

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import op_GE, op_GT, op_LE, op_LT, richcmp
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ..bridge import basic
from ..bridge.aliases import IntegerLike, SageInteger, Unchecked
from ..bridge.places import Ranked
from ..bridge.value import Value
from ..core import progress
from ..core.limits import LimitError, check_limit, limits
from ..drawing import boxes
from ..drawing.display import Pictured
from ..drawing.scene import Scene

Line = tuple[Unchecked, ...]


class Filling(Value, Pictured, Element):
    """Subclasses give ``_key()``, with the entries first, ``_lines()`` and ``_boxes()``."""

    def _lines(self) -> tuple[Line, ...]:
        """Return the rows or the towers, which the filling prints as."""
        raise NotImplementedError

    def _boxes(self) -> boxes.Boxes:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Line]:
        return iter(self._lines())

    def __getitem__(self, k: IntegerLike) -> Line:
        return self._lines()[k]

    def __len__(self) -> int:
        return len(self._lines())

    def _compare(self, other: Unchecked, op: int) -> bool:
        """Sage's ``_richcmp_`` would need a common parent, which two shapes do not have."""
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
        return boxes.scene(self._boxes())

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


class Fillings(Value, Ranked, Parent):
    """A finite set. Subclasses give ``__iter__`` and ``_count``."""

    @property
    def _count(self) -> int:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Filling]:
        raise NotImplementedError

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

    def _require_elements(self) -> None:
        if not self:
            raise EmptySetError(f"the set is empty: {self}")

    def __len__(self) -> int:
        # Python's list() asks for this first, so it stops here before it takes all the memory.
        check_limit("elements", self._count, "fillings in a list (cardinality() only counts them)")
        return self._count

    def first(self) -> Filling:
        r"""
        Return the first element, without looking at the others.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3).first()
            [[{1}, {1}], [{2}]]
        """
        self._require_elements()
        return next(iter(self))

    def _an_element_(self) -> Filling:
        return self.first()

    def _counted(self, start: int, stop: int) -> builtins.list[Filling]:
        """The fillings at these places, under a progress bar."""
        check_limit("elements", stop, "fillings to pass (cardinality() only counts them)")
        found = []
        with progress.task("listing fillings", stop) as advance:
            for place, filling in enumerate(islice(self, stop)):
                if place >= start:
                    found.append(filling)
                advance(1)
        return found

    def __getitem__(self, k: IntegerLike) -> Filling | builtins.list[Filling]:
        if not isinstance(k, slice):
            return self.unrank(k)
        from_start = k.stop is not None and all((x or 0) >= 0 for x in (k.start, k.stop, k.step))
        if from_start and k.stop <= limits.elements:
            return self._counted(0, int(k.stop))[k]
        return self.list()[k]

    def unrank(self, k: IntegerLike) -> Filling:
        r"""
        Return the element at a place in the list of all; the same as ``self[k]``.

        This walks from the start of the list.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = SkylineFillings([0, 2, 2])
            sage: S.unrank(0), S[-1]
            ([[], [2, 1], [3, 3]], [[], [2, 2], [3, 3]])
        """
        given = basic.integer(k, "the index")
        place = given + self._count if given < 0 else given
        if place >= 0 and (place < 1000 or place < self._count):
            for filling in self._counted(place, place + 1):
                return filling
        raise basic.NoSuchPlace(f"there is no filling at the place {given}")

    def last(self) -> Filling:
        r"""
        Return the last element, by walking through all.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3).last()
            [[{2}, {3}], [{3}]]
        """
        self._require_elements()
        return self.unrank(-1)

    def cardinality(self) -> SageInteger:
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
        return self._counted(0, self._count)
