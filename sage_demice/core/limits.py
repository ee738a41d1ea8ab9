"""Bounds on the size of a computation.

EXAMPLES::

    sage: from sage_demice.core.limits import check_limit
    sage: check_limit('rank', 10^6, 'rows')
    Traceback (most recent call last):
    ...
    LimitError: 1000000 rows would pass the limit limits.rank = 1000; ...
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from operator import index
from typing import SupportsIndex

WEIGHT_COST = 40  # of a weight that a rule gives, against an entry of a list
_DEFAULTS = {
    "terms": 5_000_000,
    "rank": 1_000,
    "weyl_rank": 100,
    "vertices": 2_000_000,
    "profiles": 3_000_000,
    "elements": 5_000_000,
    "panels": 500,
}


class LimitError(ValueError):
    r"""
    A computation was refused because it would pass one of the :data:`limits`.

    EXAMPLES::

        sage: from sage_demice import *
        sage: demazure_character([0, 10^9])
        Traceback (most recent call last):
        ...
        LimitError: 1000000001 terms would pass the limit limits.terms = 5000000;
        to allow this, set limits.terms to a larger number
    """

    __module__ = "sage_demice"


class Limits:
    r"""
    The bounds that keep a slip of the keyboard from taking the machine's memory.

    A computation that would pass one of them raises :class:`LimitError`. Assign to one to change
    it, as in ``limits.rank = 2000``. To change some for a while, call ``limits`` with the new
    ``bounds`` in a ``with`` statement. This is what they count:

    - ``terms`` -- terms of a polynomial, or of all partial sums on a lattice. In more than 8
      variables, a term counts once for every 8.
    - ``rank`` -- rows, variables or colors, that is, `r`; and letters of a permutation
    - ``weyl_rank`` -- the same, when the answer is an element of a Weyl group
    - ``vertices`` -- rows times columns of a lattice
    - ``profiles`` -- partial rows held at once while counting, summing or sampling, and dead ends
      on the way to one state. In sampling, a partial row counts once more for every 1,600 bits of
      its weight. Work that is expected to take 300 times as many steps, about ten minutes, is
      refused too, and the time for coupling from the past is bounded in proportion.
    - ``elements`` -- entries of a list, table or matrix, cells of a tableau, or states that are
      summed one by one. A weight that a rule computes counts 40 times.
    - ``panels`` -- states, vertices, fillings or crystal elements in one picture

    Most are checked before the work starts. On a lattice, ``profiles`` and ``terms`` are checked as
    the sum grows. A count that grows hopelessly fast is refused within seconds, but other refusals
    can take up to a minute and two gigabytes.

    EXAMPLES::

        sage: from sage_demice import *
        sage: limits
        limits(terms=5000000, rank=1000, weyl_rank=100, vertices=2000000,
               profiles=3000000, elements=5000000, panels=500)
        sage: with limits(terms=10):
        ....:     demazure_character([0, 10])
        Traceback (most recent call last):
        ...
        LimitError: 11 terms would pass the limit limits.terms = 10; ...
        sage: limits.terms
        5000000
    """

    terms: int
    rank: int
    profiles: int
    elements: int
    panels: int

    def __init__(self) -> None:
        vars(self).update(_DEFAULTS)

    def __setattr__(self, name: str, value: SupportsIndex) -> None:
        if name not in _DEFAULTS:
            raise AttributeError(f"there is no limit {name!r}; choose from {', '.join(_DEFAULTS)}")
        try:
            bound = index(value)
        except TypeError:
            raise TypeError(f"limits.{name} must be an integer, not {value!r}") from None
        if bound < 1:
            raise ValueError(f"limits.{name} must be positive, not {bound}")
        vars(self)[name] = bound

    @contextmanager
    def __call__(self, **bounds: SupportsIndex) -> Iterator[None]:
        before = dict(vars(self))
        try:
            for name, value in bounds.items():
                setattr(self, name, value)
            yield
        finally:
            vars(self).update(before)

    def __repr__(self) -> str:
        return f"limits({', '.join(f'{name}={value}' for name, value in vars(self).items())})"


limits = Limits()


def check_limit(name: str, size: int, what: str) -> None:
    """Refuse ``size`` things, described by the plural ``what``, if that passes a limit."""
    bound = getattr(limits, name)
    if size > bound:
        raise LimitError(
            f"{size} {what} would pass the limit limits.{name} = {bound}; "
            f"to allow this, set limits.{name} to a larger number"
        )


def check_terms(count: int, variables: int, what: str = "terms") -> None:
    """Refuse a polynomial that is too large; its memory grows with the number of variables."""
    if variables <= 8:
        check_limit("terms", count, what)
    else:
        check_limit("terms", count * variables // 8, f"{what}, each counted once per 8 variables,")


def check_work(steps: int) -> None:
    """Refuse a pass through a lattice that would take some ten minutes."""
    check_limit("profiles", steps // 300, "steps to come on this lattice (in 300s)")


def check_weights(count: int, what: str) -> None:
    """Refuse too many weights or spins of a rule."""
    check_limit("elements", WEIGHT_COST * count, f"{what} (times {WEIGHT_COST})")


@contextmanager
def without_collection() -> Iterator[None]:
    """Switch off the garbage collector, which would take half the time of a pass."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
