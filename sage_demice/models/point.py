"""Values of the parameters of rows, columns and models, and weights evaluated at them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol, TypeVar

from sage.rings.integer_ring import ZZ

from ..bridge import basic, formulas, like, result_rings, rings, variables
from ..bridge.aliases import Ring, Scalar, Unchecked
from ..bridge.formulas import BY_ANYTHING, BY_MONOMIALS, ParameterRing
from ..bridge.result_rings import result_ring
from ..core.lattice.vertex_tables import Key
from ..core.undefined import Undefined, unless_pole
from .source import COLUMN, Source, Weights, ring_of

Coordinate = Scalar | str  # a value, or the name of a variable
Values = Mapping[str, Unchecked]  # of parameters, as keyword arguments give them


class _InRing(Protocol):
    ring: Ring


P = TypeVar("P", bound=_InRing)
T = TypeVar("T")


def _is_unit(x: Scalar) -> bool:
    try:
        return bool(x.is_unit())
    except NotImplementedError:
        return False


def _is_algebraic(x: Scalar) -> bool:
    """Return whether x is a rational function, unlike sqrt(2) or sin(u), which need the symbolic
    ring.
    """
    try:
        formulas.parameter_ring(x)
    except TypeError:
        return False
    return True


def _involves(x: Scalar, name: str) -> bool:
    return _is_algebraic(x) and name in formulas.parameter_ring(x).names


def _checked(values: Values, parameters: frozenset[str], lines: list[Coordinate]) -> Values:
    """Check that each value is for a parameter of a model, or for one of a row or column that is
    still a name.
    """
    known = [x for x in lines if isinstance(x, str)] + sorted(parameters)
    values = {name: x for name, x in values.items() if x is not None}
    for name in values:
        if name not in known:
            choices = basic.some_names(known)
            raise TypeError(
                f"there is no parameter {name!r} to give a value to; "
                + (f"there are {choices}" if known else "all have their values")
            )
    values = {name: formulas.scalar(x, name) for name, x in values.items()}
    listed = [x for x in lines if not isinstance(x, str)]
    named = [values[x] for x in lines if isinstance(x, str) and x in values]
    for name in values:
        # Rows and columns may trade their variables by name, as in z1=z2, z2=z1.
        for x in listed + named if name in parameters else listed:
            if _involves(x, name):
                raise ValueError(
                    f"{name} is given a value, but also occurs in the value {x}; "
                    "put its value in there too, or use another variable"
                )
    return values


def _alpha_outside_the_columns(alpha: like.Values) -> Scalar | None:
    """Return the value for the alpha of a weight that lies in no column, such as a cap's."""
    if basic.is_sequence(alpha) or _involves(formulas.scalar(alpha, COLUMN), COLUMN):
        basic.warn(
            "alpha stays a variable in the weights that lie in no column; to give it a value, "
            "pass one for all columns, or give it another name there"
        )
        return None
    basic.warn(
        f"alpha={alpha} is also put into the weights that lie in no column; to keep it a variable "
        "there, give it another name"
    )
    return alpha


def column_coordinates(
    tables: Sequence[Weights | Source], alpha: like.Values, width: int, values: Values
) -> tuple[list[Coordinate], Values]:
    """Return the coordinates of the columns from the right, if they have any, and the values of the
    parameters.
    """
    if any(COLUMN in table.variables for table in tables):
        if alpha is None:
            return [f"{COLUMN}{c}" for c in range(width)], values
        if COLUMN in ring_of(tables).names:
            values = {**values, COLUMN: _alpha_outside_the_columns(alpha)}
        alpha = alpha if basic.is_sequence(alpha) else [formulas.scalar(alpha, "alpha")] * width
        return formulas.values(alpha, width, "alpha", "column, from the right"), values
    if alpha is not None and COLUMN not in ring_of(tables).names:
        raise ValueError(
            "alpha is for a model with column parameters, as from VertexModel(..., column=alpha)"
        )
    return [], {**values, COLUMN: alpha}


class Point:
    """The values ``z`` and ``alpha``, in a ring that also holds the parameters of the ``tables``.

    If ``inverts`` is set, the ring holds each 1/z too. A ``wide`` ring has larger exponents.
    """

    def __init__(
        self,
        tables: Iterable[Weights | Source],
        z: Sequence[Coordinate],
        alpha: Sequence[Coordinate] = (),
        values: Values | None = None,
        inverts: bool = False,
        wide: bool = False,
    ) -> None:
        tables, lines = list(tables), [*z, *alpha]
        needed = ring_of(tables)
        if clash := needed.names.intersection(x for x in lines if isinstance(x, str)):
            raise ValueError(f"{min(clash)} is a parameter of a model, and a column's; rename it")
        values = _checked(values or {}, needed.names, lines)
        lines = [values.get(x, x) if isinstance(x, str) else x for x in lines]
        valued = sorted(needed.names.intersection(values))
        for own in (table.parameter_ring for table in tables):
            if own.divides and own.names.intersection(valued):
                needed = needed._replace(divides=BY_ANYTHING)
        needed = needed.without(valued)
        names = tuple(x for x in lines if isinstance(x, str))
        given = [x for x in lines if not isinstance(x, str)] + [values[name] for name in valued]
        if isinstance(lines[0], str) and all(map(_is_algebraic, given)):
            needed = needed.join(formulas.parameter_ring_of_all(given))
            needed = needed.join(ParameterRing(ZZ, divides=BY_MONOMIALS if inverts else 0))
            laurent = inverts and len(names) == len(lines)
            self.ring, self._named = result_ring(None, needed, names, laurent, wide)
            moved = iter([formulas.substitute(x, self._named, self.ring) for x in given])
        else:
            given = result_rings.in_one_ring(given, finite=bool(needed.names or names))
            if (inverts or needed.divides) and not all(map(_is_unit, given)):
                needed = needed._replace(divides=BY_ANYTHING)
            self.ring, self._named = result_ring(given[0].parent(), needed, names)
            variables.remember_extension(given[0].parent(), self.ring)
            moved = iter([formulas.move(x, self.ring) for x in given])
        at: list[Scalar] = [self._named[x] if isinstance(x, str) else next(moved) for x in lines]
        self.z, self.alpha = at[: len(z)], at[len(z) :]
        self.parameters: dict[str, Scalar] = dict(zip(valued, moved))

    def value(self, weight: Scalar) -> Scalar:
        """Return the value of a formula in the point's own variables."""
        return formulas.substitute(weight, self._named | self.parameters, self.ring)

    def evaluator(self, table: Weights, *at: Scalar) -> Callable[[Key], Scalar]:
        """Return the weights of a table by their spins, each distinct one computed once."""
        values = {name: self._named.get(name) for name in table.parameter_ring.names}
        values |= self.parameters | dict(zip(table.variables, at))
        known: dict[int, Scalar] = {}

        def weight(key: Key) -> Scalar:
            formula = table.entries[key]
            if id(formula) not in known:
                known[id(formula)] = formulas.value_at(formula, values, self.ring)
            return known[id(formula)]

        return weight

    def values(self, table: Weights, *at: Scalar) -> dict[Key, Scalar]:
        return dict(zip(table.entries, map(self.evaluator(table, *at), table.entries)))

    def values_for_a_sum(self, table: Weights, *at: Scalar) -> dict[Key, Scalar | Undefined]:
        """Return the same, but leave it to the sum whether a pole matters."""
        weight = self.evaluator(table, *at)
        return {key: unless_pole(weight, key) for key in table.entries}


def evaluate(make: Callable[[bool], P], symbolic: bool, task: Callable[[P], T]) -> T:
    """Run the task at the point; after an overflow at variables of ours, in the wide ring."""
    point = make(False)
    try:
        try:
            return task(point)
        except OverflowError:
            if not symbolic:
                raise
            return task(point := make(True))
    except OverflowError:
        raise rings.overflow_error(point.ring) from None


def at_values(weights: Weights, values: Values) -> dict[Key, Scalar]:
    """Return the weights with values for some of their variables and parameters. Some may be 0."""
    values = {name: x for name, x in values.items() if x is not None}
    if not values:
        return dict(weights.entries)
    own = {name: values.pop(name) for name in weights.variables if name in values}
    lines = [formulas.scalar(own[n], n) if n in own else n for n in weights.variables]
    # The values come first, so that their ring is the one to be extended.
    order = sorted(range(len(lines)), key=lambda k: isinstance(lines[k], str))

    def task(point: Point) -> dict[Key, Scalar]:
        return point.values(weights, *(point.z[order.index(k)] for k in range(len(lines))))

    return evaluate(lambda _: Point([weights], [lines[k] for k in order], (), values), False, task)
