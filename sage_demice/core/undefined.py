"""A weight that cannot be used, as at a pole. It is an error only if some state has it.

A sum over a lattice or a diagram also weighs partial states that lead nowhere. So such a weight
stands in for its error, and absorbs all that it is added to or multiplied by. It reaches the total
just if a whole state has it.

EXAMPLES::

    sage: from sage_demice.core.undefined import defined, unless_pole
    sage: pole = unless_pole(lambda: 1/0)
    sage: defined(2 + 3*pole)
    Traceback (most recent call last):
    ...
    ZeroDivisionError: rational division by zero
"""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class Undefined:
    def __init__(self, error: Exception) -> None:
        self.error = error

    def _absorb(self, other: object) -> "Undefined":
        return self

    __add__ = __radd__ = __mul__ = __rmul__ = __pow__ = _absorb


def unless_pole(weigh: Callable[..., T], *arguments: object) -> T | Undefined:
    """Return ``weigh(*arguments)``, or what stands in for it at a pole."""
    try:
        return weigh(*arguments)
    except ZeroDivisionError as error:
        return Undefined(error)


def defined(total: T | Undefined) -> T:
    """Return the total, or raise the error of a weight that went into it."""
    if isinstance(total, Undefined):
        raise total.error
    return total
