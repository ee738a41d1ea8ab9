"""A system as the finite set of its states: counting and listing them."""

import builtins
from collections.abc import Iterator
from functools import cached_property, partial

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer import Integer

from ..bridge.aliases import Unchecked
from ..bridge.places import Listed
from ..core.lattice.grid import Grid
from .states import IceState, System


class StateSet(Listed, System):
    _walks_backwards = True

    def _state(self, grid: Grid) -> IceState:
        return self.element_class(self, grid)

    def _checked(self, grid: Grid) -> IceState:
        self._network.check(grid)
        return self._state(grid)

    def __contains__(self, x: Unchecked) -> bool:
        return isinstance(x, IceState) and x.parent() == self

    def __iter__(self) -> Iterator[IceState]:
        return map(partial(self.element_class, self), self._network.grids())

    def _outlines(self, backwards: bool) -> Iterator[Grid]:
        return self._network.grids(backwards)

    def _from_outline(self, outline: Grid) -> IceState:
        return self._state(outline)

    def _empty_error(self) -> EmptySetError:
        return EmptySetError("the system has no states")

    @cached_property
    def _count(self) -> int:
        return self._network.count()

    def cardinality(self) -> Integer:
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

    def __bool__(self) -> bool:
        return not self.is_empty()
