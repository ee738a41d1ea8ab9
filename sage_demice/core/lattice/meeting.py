"""Passing through a lattice from both of its ends, until the two fronts meet between two rows.

One end can be exponentially cheaper than the other, since from it few partial rows lead nowhere.
So the next step is always taken by the front that has done less work. Counting pipe dreams
needs this.

EXAMPLES::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.meeting import SparseFront, meet, total
    sage: lattice = ice_systems.domain_wall(10)._network.numbering.lattice
    sage: down, up = SparseFront(lattice, turned=False), SparseFront(lattice, turned=True)
    sage: meet(down, up, 'counting'), down.rows + up.rows, total(down, up)
    (True, 10, 129534272700)
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping
from math import inf

from .. import progress
from ..limits import check_limit, limits
from . import cost
from .layout import Lattice
from .rows import START, Level, RowSum, Value, Weigh, turned_level

_HEAD_START = 1000  # A small lattice is done before it needs to be turned.
_BATCH = 500


class Front(cost.Account, ABC):
    """The sums over the first rows of a lattice, or if ``turned`` over its last ones."""

    @property
    def lattice(self) -> Lattice:
        return self.whole.turned if self.turned else self.whole

    @abstractmethod
    def step(self) -> None:
        """Go on for a moment."""

    @abstractmethod
    def drop_row(self) -> None:
        """Free the memory of the row that is not complete."""

    @abstractmethod
    def sums(self) -> Mapping[Hashable, Value]:
        """Return the sums by the level after the complete rows, spelled alike in both
        directions.
        """


class SparseFront(Front):
    """In dictionaries, for any values. If it ``keeps`` them, ``levels`` has those of all rows."""

    def __init__(
        self,
        lattice: Lattice,
        turned: bool,
        one: Value = 1,
        weigh: Weigh | None = None,
        keeps: bool = False,
    ) -> None:
        super().__init__(lattice, turned)
        self.levels: list[dict[Level, Value]] = [{START: one}]
        self._weigh, self._keeps, self._kept = weigh, keeps, 0
        self._steps: Iterator[int] | None = None

    def _add_row(self) -> Iterator[int]:
        row = RowSum(self.lattice, self.rows, self.levels[-1], self._weigh)
        self.row_work = next_check = most = 0
        for done in row.steps(_BATCH):
            self.row_work += done
            if self.row_work >= next_check:
                self.held, self.column = self._kept + row.held(), row.column
                most = max(most, self.held - self._kept)
                next_check = self.row_work + _BATCH
            yield done
        self.levels = [*self.levels, row.levels()] if self._keeps else [row.levels()]
        self._kept = sum(map(len, self.levels[:-1]))
        self.held = self._kept + len(self.levels[-1])
        self.sizes.append(max(most, len(self.levels[-1])))
        self.column = 0

    def step(self) -> None:
        self._steps = self._steps or self._add_row()
        goal = self.work + _BATCH
        for done in self._steps:
            self.work += done
            if self.work >= goal:
                return
        self._steps = None

    def drop_row(self) -> None:
        self._steps, self.held = None, self._kept

    def sums(self) -> Mapping[Hashable, Value]:
        sums = self.levels[-1].items()
        return {turned_level(self.whole, key) if self.turned else key: x for key, x in sums}


def approach(down: Front, up: Front, margin: float = inf) -> Iterator[int]:
    """Move the fronts until they meet, and yield their work after each step.

    Raise ``TryColumns`` if a pass by columns is quicker by the ``margin``, when that is finite.
    """
    while down.rows + up.rows < down.whole.height:
        work = down.work + up.work
        if margin < inf and work > _HEAD_START and cost.are_columns_cheaper(down, up, margin):
            raise cost.TryColumns
        cost.refuse_if_hopeless(down, up)
        behind = down if down.work <= up.work + _HEAD_START else up
        front = up if down.stopped else down if up.stopped else behind
        front.step()
        if down.held + up.held > limits.profiles:
            # The other front may still come all the way.
            larger = max(down, up, key=lambda each: (not each.stopped, each.held))
            if down.stopped or up.stopped:
                check_limit("profiles", down.held + up.held, "partial rows")
            larger.stopped = True
            larger.drop_row()
        yield down.work + up.work


def meet(
    down: Front, up: Front, task: str, interrupts: Callable[[int], bool] | None = None
) -> bool:
    """Approach with a bar, and return whether the fronts met. ``interrupts`` is told the work."""
    lattice, shown = down.whole, 0
    with progress.task(task, lattice.height * lattice.width) as advance:
        for work in approach(down, up, margin=1):
            done = (down.rows + up.rows) * lattice.width + max(down.column, up.column)
            done = max(shown, min(done, lattice.height * lattice.width))
            advance(done - shown)
            shown = done
            if interrupts and interrupts(work):
                return False
    return True


def total(down: Front, up: Front) -> Value | None:
    """Return the sum over all states, once the fronts have met; None if there is no state."""
    below = up.sums()
    terms = [value * below[level] for level, value in down.sums().items() if level in below]
    return sum(terms[1:], terms[0]) if terms else None
