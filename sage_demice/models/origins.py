"""The origin of a rule: its function and the arguments of that, in nested tuples and lists.

Rules are compared by their origins. So a value that is put in for a parameter goes into those
arguments, and gives the origin of the rule that was built with that value.
"""

from collections.abc import Mapping
from contextlib import suppress

from sage.structure.element import Expression, parent

from ..bridge import formulas, rings
from ..bridge.aliases import Scalar, Unchecked
from .source import Source

Values = Mapping[str, Scalar]


class Part:
    """A model among the arguments, such as a column of a fused one."""

    def __init__(self, source: Source) -> None:
        self.source = source

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Part) or self.source.restrict != other.source.restrict:
            return False
        return self.source.identity() == other.source.identity()


def _parameter_ring(x: Unchecked) -> formulas.ParameterRing | None:
    """Return what a model or a formula is made of, or None for any other argument."""
    if isinstance(x, Part):
        return x.source.parameter_ring
    if isinstance(x, Expression) or rings.has_variables(parent(x)):
        with suppress(TypeError):  # It is no rational function.
            return formulas.parameter_ring(x)
    return None


def _variables(x: Unchecked) -> frozenset[str]:
    if type(x) in (tuple, list):
        return frozenset().union(*map(_variables, x))
    found = _parameter_ring(x)
    return frozenset() if found is None else found.names


def _with_values(x: Unchecked, values: Values) -> Unchecked:
    """Put in the values, and move each formula to the least ring that holds it."""
    if type(x) in (tuple, list):
        return type(x)(_with_values(part, values) for part in x)
    if (found := _parameter_ring(x)) is None:
        return x
    used = {name: values[name] for name in values.keys() & found.names}
    if isinstance(x, Part):
        return Part(x.source.substituted(used)) if used else x
    with suppress(TypeError):
        return formulas.with_values(x, found, used)
    return (x, sorted(used.items())) if used else x


def at_values(origin: object, values: Values) -> object:
    """Values of variables that are not among the arguments are noted beside them."""
    others = [(name, values[name]) for name in sorted(values.keys() - _variables(origin))]
    origin = _with_values(origin, values)
    return (others, origin) if others else origin


def are_equal(first: object, second: object) -> bool:
    return first == second or _with_values(first, {}) == _with_values(second, {})
