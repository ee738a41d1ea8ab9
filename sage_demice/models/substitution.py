"""Putting values for parameters into a model: reading them, and what becomes of its other data."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from sage.rings.ideal import Ideal_generic

from ..bridge import basic, formulas, ideals
from ..bridge.aliases import Ideal, Scalar, Unchecked
from .parsing.weights import exact_parameter
from .r_matrix import RMatrix, specialized
from .source import Source

Values = dict[str, Scalar]


def _known_parameters(source: Source) -> frozenset[str]:
    """A rule may use variables that it has not declared. Its weights show those."""
    if source.table() is None:
        with suppress(ValueError):  # It does not list its spins.
            return source.parameter_ring.names | source.up_to(3).parameter_ring.names
    return source.parameter_ring.names


def _from_ideal(source: Source, ideal: Ideal) -> Values:
    """It may be the ideal of a pair, and have the parameters of the other model too."""
    names = formulas.parameter_ring_of_all(ideal.gens()).names
    if lines := names.intersection(source.variables):
        raise ValueError(f"the ideal involves {min(lines)}, which belongs to a row or a column")
    known = _known_parameters(source)
    if names and known and known.isdisjoint(formulas.generators(ideal.ring())):
        basic.warn(f"the ring of the ideal has none of the parameters of the {source.name}")
    return ideals.general_point(ideal)


def _named(source: Source, given: Unchecked, by_name: Mapping[str, Unchecked]) -> Values:
    """Return the values that are given one by one, or by an ideal."""
    if isinstance(given, Ideal_generic):
        if by_name:
            raise ValueError("pass either an ideal or values by name; for both, call subs twice")
        return _from_ideal(source, given)
    if given is not None and not isinstance(given, Mapping):
        raise TypeError(
            f"subs takes a dictionary, values by name or one ideal, not {basic.brief(given)}"
        )
    given, known = given or {}, _known_parameters(source)
    names = basic.names([*given, *by_name], "the parameters that get values")
    for name in (name for name in names if name not in known):
        if source.table() is not None or name in source.variables:
            choices = basic.some_names(sorted(known)) or "none"
            raise ValueError(f"the {source.name} has no parameter {name}; it has {choices}")
        basic.warn(f"the rule was not seen to use {name}; to confirm it, list it in parameters=")
    return dict(zip(names, [*given.values(), *by_name.values()]))


def read(source: Source, given: Unchecked, by_name: Mapping[str, Unchecked]) -> Values:
    values = {}
    for name, x in _named(source, given, by_name).items():
        values[name] = exact_parameter(x, name)
        if lines := formulas.parameter_ring(values[name]).names.intersection(source.variables):
            raise ValueError(
                f"{name} cannot involve {min(lines)}, the name of a column's parameter"
            )
    return values


def source_at(source: Source, values: Values) -> Source:
    """Return the weights at the values, which caps and glue will read as aliases."""
    aliases = {
        name: x
        if isinstance(x, str)
        else formulas.with_values(x, formulas.parameter_ring(x), values)
        for name, x in source.aliases.items()
    }
    found = source.substituted(values)
    taken = found.parameter_ring.names | formulas.parameter_ring_of_all(values.values()).names
    aliases = {name: x for name, x in (values | aliases).items() if name not in taken}
    return replace(found, aliases=aliases)  # type: ignore[type-var]


def r_matrix_at(r_matrix: RMatrix | None, values: Values) -> RMatrix | None:
    """Return an R-matrix at the values, unless it has a pole there or is 0."""
    with suppress(ZeroDivisionError):
        found = r_matrix and specialized(r_matrix, values)
        return found if found and found.table() else None
    return None
