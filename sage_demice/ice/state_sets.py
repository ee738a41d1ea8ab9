"""A system as the finite set of its states: counting, listing, and finding one by place."""

import builtins
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import islice

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer import Integer

from ..bridge import basic
from ..bridge.aliases import IntegerLike, SageInteger, Unchecked
from ..core.lattice import Grid
from ..core.limits import check_limit, limits
from .states import IceState, System


class StateSet(System):
    def _state(self, grid: Grid) -> IceState:
        return self.element_class(self, grid)

    def _checked(self, grid: Grid) -> IceState:
        self._network.check(grid)
        return self._state(grid)

    def __contains__(self, x: Unchecked) -> bool:
        return isinstance(x, IceState) and x.parent() == self

    def __iter__(self) -> Iterator[IceState]:
        return map(partial(self.element_class, self), self._network.grids())

    def __getitem__(self, k: IntegerLike) -> IceState | builtins.list[IceState]:
        if not isinstance(k, slice):
            return self.unrank(k)
        from_start = (
            all(x is None or x >= 0 for x in (k.start, k.stop, k.step)) and k.stop is not None
        )
        places = range(k.stop if from_start else self._count)[k]
        if not places:
            return []
        low, high = sorted((places[0], places[-1]))
        backwards = not from_start and self._count - low < high
        start, stop = (self._count - 1 - high, self._count - low) if backwards else (low, high + 1)
        if stop > limits.elements:
            check_limit("elements", min(stop, self._count), "states to pass")
        grids = islice(self._network.grids(backwards), start, stop, abs(places.step))
        return [*map(self._state, grids)][:: 1 if backwards == (places.step < 0) else -1]

    @cached_property
    def _count(self) -> int:
        return self._network.count()

    def cardinality(self) -> SageInteger:
        r"""
        Return the number of states, without listing them.

        EXAMPLES::

            sage: from sage_demice import *
            sage: w = Permutation([4, 6, 5, 2, 3, 1])
            sage: ColoredIceSystem([8, 6, 4, 2, 1, 0], w).cardinality()
            11628
        """
        return Integer(self._count)

    def is_empty(self) -> bool:
        r"""
        Return whether there is no state.

        EXAMPLES:

        Paths that start side by side must cross (Proposition 6.2)::

            sage: from sage_demice import *
            sage: ColoredIceSystem([1, 1, 0], [1]).is_empty()
            True
        """
        return not self._network.has_a_state()

    def first(self) -> IceState:
        r"""
        Return the first state, without looking at the others.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = IceSystem([14, 12, 10, 8, 6, 4, 2, 0])
            sage: S.cardinality(), S.first().to_pattern()[1]
            (22876792454961, [14, 12, 10, 8, 6, 4, 2])
        """
        for state in self:
            return state
        raise EmptySetError("the system has no states")

    def _an_element_(self) -> IceState:
        return self.first()

    def unrank(self, k: IntegerLike) -> IceState:
        r"""
        Return the state at a place in the list of all; the same as ``self[k]``.

        This walks from the nearer end of the list, so places far from both ends are slow.

        INPUT:

        - ``k`` -- an integer, from 0; a negative one counts from the end

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = IceSystem([14, 12, 10, 8, 6, 4, 2, 0])
            sage: S[0] == S.first(), S[-1].to_pattern()[1]
            (True, [12, 10, 8, 6, 4, 2, 0])
        """
        k = basic.integer(k, "the index")
        backwards, steps = k < 0, max(k, ~k)
        if steps > 1000 and 2 * steps > self._count:
            backwards, steps = not backwards, self._count - 1 - steps
        check_limit("elements", steps, "states to pass")
        for grid in islice(self._network.grids(backwards), steps, None) if steps >= 0 else ():
            return self._state(grid)
        raise basic.NoSuchPlace(f"the system has no state at the place {k}")

    def last(self) -> IceState:
        r"""
        Return the last state, without looking at the others.

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1, 0]).last().to_tableau()
            [[2, 3], [3]]
        """
        self.first()
        return self.unrank(-1)

    def states(self) -> builtins.list[IceState]:
        r"""
        Return the list of all states; the same as :meth:`list`. To go lazily, iterate instead.

        EXAMPLES::

            sage: from sage_demice import *
            sage: len(IceSystem([2, 1, 0]).states())
            8
        """
        return self.list()

    def list(self) -> builtins.list[IceState]:
        r"""
        Return the list of all states.

        EXAMPLES::

            sage: from sage_demice import *
            sage: [state.boltzmann_weight() for state in IceSystem([1, 0]).list()]
            [z1*z2, z1^2]
        """
        return [*self]

    def __len__(self) -> int:
        # Python's list() asks for this first, so it stops here before it takes all the memory.
        check_limit("elements", self._count, "states in a list (cardinality() only counts them)")
        return self._count

    def __bool__(self) -> bool:
        return not self.is_empty()
