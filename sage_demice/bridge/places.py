"""The places of members in the package's finite and infinite sets."""

from collections.abc import Iterator

from sage.rings.integer import Integer

from .aliases import SageInteger, Unchecked


class Ranked:
    """For a set that takes its members in several forms. Sage's own methods compare as typed."""

    def __contains__(self, x: Unchecked) -> bool:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Unchecked]:
        raise NotImplementedError

    def _element_constructor_(self, x: Unchecked) -> Unchecked:
        raise NotImplementedError

    def rank(self, x: Unchecked) -> SageInteger | None:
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
