"""Counting the states of a lattice. This also measures what any other pass through it would cost.

A count starts in dictionaries, which skip empty stretches, and turns to arrays if it goes on.

EXAMPLES::

    sage: from sage_demice import *
    sage: from sage_demice.core.lattice.counting import count, count_within
    sage: lattice = ice_systems.domain_wall(7)._network.numbering.lattice
    sage: count(lattice).states, count_within(lattice, 100) is None
    (218348, True)
"""

from functools import partial
from math import inf
from typing import NamedTuple
from weakref import WeakKeyDictionary

from .. import progress
from ..limits import without_collection
from . import arrays, cost
from .arrays import ArrayFront
from .layout import Lattice
from .meeting import Front, SparseFront, meet, total

_STEPS_PER_VERTEX = 40  # in dictionaries, that take as long as one vertex in arrays


class Count(NamedTuple):
    states: int
    work: int  # about how many partial rows a pass in plain Python meets
    by_columns: bool


def patience(lattice: Lattice) -> float:
    """Return the work after which arrays are quicker."""
    if not arrays.places(lattice):
        return inf
    return min(_STEPS_PER_VERTEX * lattice.height * lattice.width, 1_000_000)


def _count_with(kind: type[Front], lattice: Lattice, most: float) -> Count | None:
    down, up = kind(lattice, turned=False), kind(lattice, turned=True)
    if not meet(down, up, "counting", lambda work: cost.plain_steps(down, up) > most):
        return None
    return Count(total(down, up) or 0, cost.plain_steps(down, up), lattice.orientation.transposed)


def count_in_arrays(lattice: Lattice, most: float = inf) -> Count | None:
    """Return None if that takes more than so many steps, or the lattice is too wide for arrays."""
    return _count_with(ArrayFront, lattice, most) if arrays.places(lattice) else None


def _count(lattice: Lattice, most: float) -> Count | None:
    if most <= patience(lattice):
        return _count_with(SparseFront, lattice, most)
    return _count_with(SparseFront, lattice, patience(lattice)) or count_in_arrays(lattice, most)


_known: WeakKeyDictionary[Lattice, Count] = WeakKeyDictionary()


def count_within(lattice: Lattice, most: float) -> Count | None:
    """Return the count, or None as soon as it is expected to take more than so many steps."""
    # One bar serves all the methods that are tried.
    with without_collection(), progress.task("counting", lattice.height * lattice.width):
        found = cost.by_rows_or_columns(lattice, partial(_count, most=most))
    if found:
        _known[lattice] = found
    return found


def count(lattice: Lattice) -> Count:
    if lattice not in _known:
        count_within(lattice, inf)
    return _known[lattice]
