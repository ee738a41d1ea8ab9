"""The members of the package's sets by their places: indexing, slicing, ranking and ``len``."""

import builtins
from collections.abc import Iterator
from contextlib import suppress
from inspect import FullArgSpec
from itertools import islice

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer import Integer

from ..core import progress
from ..core.limits import LimitError, check_limit, limits
from . import basic, like, signatures
from .aliases import Unchecked

_SHORT_WALK = 1000  # members, which are passed without counting the set first


class NoSuchPlaceError(IndexError, ValueError):
    """For a place beyond the end, Sage's enumerated sets raise either."""


class Listed:
    """A set that is walked through in a fixed order, and takes its members in several forms.

    A subclass gives the next four methods and ``_count``. If it ``_walks_backwards``, it also gives
    ``_outlines``, and then a place is reached from the nearer end.
    """

    _walks_backwards = False

    def __iter__(self) -> Iterator[Unchecked]:
        raise NotImplementedError

    def __contains__(self, x: Unchecked) -> bool:
        raise NotImplementedError

    def __bool__(self) -> bool:
        raise NotImplementedError

    def _element_constructor_(self, x: Unchecked) -> Unchecked:
        raise NotImplementedError

    @property
    def _count(self) -> int:
        raise NotImplementedError

    def _sage_argspec_(self) -> FullArgSpec:
        """Return how the set is called, for ``?``."""
        return signatures.argspec(self._element_constructor_)

    def _outlines(self, backwards: bool) -> Iterator[Unchecked]:
        """Return the members from one end, in whatever form is quickest to pass."""
        return iter(self)

    def _from_outline(self, outline: Unchecked) -> Unchecked:
        return outline

    def _is_infinite(self) -> bool:
        return False

    def _finite_count(self) -> int:
        if self._is_infinite():
            raise NotImplementedError(
                "cannot list an infinite set; use elements_of_depth or iterate"
            )
        return self._count

    def _empty_error(self) -> EmptySetError:
        return EmptySetError(f"the set is empty: {self}")

    def _require_elements(self) -> None:
        if not self:
            raise self._empty_error()

    def __len__(self) -> int:
        # Python's list() and sorted() ask for this first, and so stop before they take all memory.
        count = self._finite_count()
        check_limit("elements", count, "members of a list (cardinality() only counts them)")
        return count

    def _walk(self, steps: range, backwards: bool = False) -> builtins.list[Unchecked]:
        """Return the members that lie so many steps from one end, as far as there are any."""
        stop = steps.stop
        if stop > limits.elements:
            stop = stop if self._is_infinite() else min(stop, self._count)
            check_limit("elements", stop, "members to pass")
        found = []
        with progress.task("listing", stop) as advance:
            for k, outline in enumerate(islice(self._outlines(backwards), stop)):
                if k in steps:
                    found.append(self._from_outline(outline))
                advance(1)
        return found

    def __getitem__(self, k: like.Integer) -> Unchecked:
        if not isinstance(k, slice):
            return self.unrank(k)
        from_start = k.stop is not None and all((x or 0) >= 0 for x in (k.start, k.stop, k.step))
        places = range(k.stop if from_start else self._finite_count())[k]
        if not places:
            return []
        low, high = sorted((places[0], places[-1]))
        backwards = self._walks_backwards and not from_start and self._count - low < high
        if backwards:
            low, high = self._count - 1 - high, self._count - 1 - low
        found = self._walk(range(low, high + 1, abs(places.step)), backwards)
        return found if backwards == (places.step < 0) else found[::-1]

    def unrank(self, k: like.Integer) -> Unchecked:
        r"""
        Return the member at a place in the list of all; the same as ``self[k]``.

        This walks from the start of the list, or for states from its nearer end. So distant places
        are slow.

        INPUT:

        - ``k`` -- an integer, from 0; a negative one counts from the end

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = IceSystem([14, 12, 10, 8, 6, 4, 2, 0])
            sage: S[0] == S.first(), S[-1].to_pattern()[1]
            (True, [12, 10, 8, 6, 4, 2, 0])
            sage: SkylineFillings([0, 2, 2]).unrank(0)
            [[], [2, 1], [3, 3]]
            sage: CrystalAtom(crystals.Tableaux(['A', 2], shape=[2, 1]), [1, 2])[-1]
            [[1, 2], [3]]
        """
        k = basic.integer(k, "the index")
        if k < 0 and self._is_infinite():
            raise ValueError("the set is infinite, so it has no last element")
        backwards, steps = k < 0, k if k >= 0 else -k - 1
        if backwards and not self._walks_backwards:
            backwards, steps = False, self._count - 1 - steps
        elif steps > _SHORT_WALK and not self._is_infinite():
            with suppress(LimitError):  # A set that cannot be counted can still be walked.
                from_other_end = self._count - 1 - steps
                if from_other_end < (steps if self._walks_backwards else 0):
                    backwards, steps = not backwards, from_other_end
        for member in self._walk(range(steps, steps + 1), backwards) if steps >= 0 else ():
            return member
        raise NoSuchPlaceError(f"the set has no member at the place {k}")

    def first(self) -> Unchecked:
        r"""
        Return the first member, without looking at the others.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = IceSystem([14, 12, 10, 8, 6, 4, 2, 0])
            sage: S.cardinality(), S.first().to_pattern()[1]
            (22876792454961, [14, 12, 10, 8, 6, 4, 2])
            sage: SetValuedTableaux([2, 1], 3).first()
            [[{1}, {1}], [{2}]]
            sage: CrystalAtom(crystals.infinity.Tableaux(['A', 2]), [2, 1]).first()
            [[1, 1, 3], [2]]
        """
        for member in self:
            return member
        raise self._empty_error()

    def _an_element_(self) -> Unchecked:
        return self.first()

    def last(self) -> Unchecked:
        r"""
        Return the last member. A last state is found at once, and others by walking through all.

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1, 0]).last().to_tableau()
            [[2, 3], [3]]
            sage: SetValuedTableaux([2, 1], 3).last()
            [[{2}, {3}], [{3}]]
        """
        self._require_elements()
        return self.unrank(-1)

    def rank(self, x: Unchecked) -> Integer | None:
        r"""
        Return the place of ``x`` in the list of all, from 0; the inverse of :meth:`unrank`.

        This walks from the start of the list. As in Sage, the answer is ``None`` if ``x`` is not
        a member.

        INPUT:

        - ``x`` -- a member, in any form that ``x in self`` accepts

        EXAMPLES::

            sage: from sage_demice import *
            sage: SkylineFillings([0, 2, 1]).rank([[], [2, 2], [3]])
            1
            sage: A = CrystalAtom(crystals.Tableaux(['A', 2], shape=[2, 1]), [1, 2])
            sage: A.rank([[1, 2], [3]]), A.rank([[1, 1], [2]])
            (1, None)
        """
        if x not in self:
            return None
        member = self._element_constructor_(x)
        return next(Integer(place) for place, other in enumerate(self) if other == member)

    def next(self, obj: Unchecked) -> Unchecked:
        r"""
        Return the member that follows ``obj``. As in Sage, the last raises ``StopIteration``.

        INPUT:

        - ``obj`` -- a member, in any form that ``obj in self`` accepts

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([1], 2).next([[1]])
            [[{1, 2}]]
        """
        member, members = self._element_constructor_(obj), iter(self)
        for other in members:
            if other == member:
                break
        return next(members)
