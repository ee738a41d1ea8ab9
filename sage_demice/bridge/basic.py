"""Integers, lists, options, the rank r, and warnings."""

import re
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from operator import index
from reprlib import Repr
from typing import TypeVar

from sage.rings.integer import Integer
from sage.structure.element import Element, Expression, RingElement

from ..core.limits import check_limit
from . import like, workarounds
from .aliases import Unchecked
from .value import ComparedByData

T = TypeVar("T")

_repr = Repr()
_repr.maxother = _repr.maxstring = 80
_repr.maxlist = _repr.maxtuple = 12


def brief(x: Unchecked) -> str:
    """Show a wrong argument. A class may have the very name of what it was meant to make."""
    if callable(x) and hasattr(x, "__name__"):
        return f"the uncalled {'class' if hasattr(x, '__mro__') else 'function'} {x.__name__}"
    return _repr.repr(x)


def some_names(names: Sequence[str]) -> str:
    """For a message: all of them, or the two ends of a long list."""
    return ", ".join(names if len(names) < 12 else [*names[:3], "...", *names[-6:]])


def warn(message: str) -> None:
    """Warn of a doubtful reading, at the user's own line."""
    warnings.warn(message, UserWarning, stacklevel=workarounds.level_of_the_user())


def lies_in(x: Unchecked, category: Unchecked) -> bool:
    """Return whether the parent of x is in the category. That of a Word could not even be asked."""
    return isinstance(x, Element) and x.parent() in category


def _only_poses_as_integer(x: Unchecked) -> bool:
    """Return whether x is no true integer.

    Truth values, residues and a symbolic 3/2 would all convert without complaint.
    """
    if isinstance(x, Expression):
        return not x.is_integer()
    return isinstance(x, bool) or (isinstance(x, RingElement) and x.parent().characteristic() > 0)


def integer(x: Unchecked, what: str, least: int | None = None) -> int:
    try:
        if type(x) not in (int, Integer) and _only_poses_as_integer(x):
            raise TypeError
        value = index(x)
    except (TypeError, ValueError, NotImplementedError):
        where = f" in the {x.parent()}" if isinstance(x, Element) and str(x).isdigit() else ""
        raise TypeError(f"{what} must be an integer, not {brief(x)}{where}") from None
    if least is not None and value < least:
        raise ValueError(f"{what} must be at least {least}, not {value}")
    return value


def is_sequence(x: Unchecked) -> bool:
    """Return whether x has a length and lists its entries in order.

    A filling is more than its rows.
    """
    if isinstance(x, (list, tuple)):
        return True
    if (
        isinstance(x, (str, bytes, Mapping, Set, Expression, ComparedByData))
        or getattr(x, "ndim", 1) == 0
    ):
        return False
    if hasattr(x, "monomial_coefficients") and not hasattr(x, "dot_product"):
        return False
    return hasattr(x, "__len__") and hasattr(x, "__getitem__") and not hasattr(x, "cardinality")


def sequence(x: Unchecked, what: str) -> list[Unchecked]:
    if not is_sequence(x):
        raise TypeError(f"{what} must be a list, not {brief(x)}")
    check_limit("elements", len(x), f"entries in {what}")
    return list(x)


def integers(x: Unchecked, what: str, least: int | None = None) -> tuple[int, ...]:
    each = f"each entry of {what}"
    return tuple(integer(entry, each, least) for entry in sequence(x, what))


def option(value: Unchecked, what: str, choices: Sequence[T]) -> T:
    for choice in choices:
        if not isinstance(value, bool) and value == choice:
            return choice
    raise ValueError(f"{what} must be {' or '.join(map(repr, choices))}, not {brief(value)}")


def _is_truth_value(value: Unchecked) -> bool:
    return not is_sequence(value) and value in (True, False)


def flag(value: Unchecked, what: str) -> bool:
    """Refuse a number or a list that was meant for another argument, and would pass for True."""
    if not _is_truth_value(value):
        raise TypeError(f"{what} must be True or False, not {brief(value)}")
    return bool(value)


def lenient_flag(value: Unchecked, what: str) -> bool:
    """Read a flag, but only warn of a wrong value, for arguments that always took any."""
    if value is not None and not _is_truth_value(value):
        warn(
            f"{brief(value)} is read as {what}={bool(value)}; pass {what}=True or {what}=False, "
            "and if it was meant for another argument, give that by name"
        )
    return bool(value)


def rank(r: like.Integer, shown: Iterable[int]) -> int:
    """Return ``r`` if given, else the largest size that the arguments show."""
    value = max(1, 1, *shown) if r is None else integer(r, "r", 1)
    check_limit("rank", value, "rows, variables or letters")
    return value


def names(given: like.Variables, what: str) -> list[str]:
    """Return the names of variables, given as such or by name, in a list or in one string."""
    if isinstance(given, str):
        given = given.replace(",", " ").split()
    one = isinstance(given, (RingElement, Expression))
    found = list(map(str, [given] if one else sequence(given, what)))
    if len(set(found)) < len(found) or not all(re.fullmatch(r"[^\W\d_]\w*", n) for n in found):
        raise ValueError(f"{what} must be distinct variables or their names, not {brief(given)}")
    return found
