"""Putting values for parameters into a model: reading them, and what becomes of its other data."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from sage.rings.ideal import Ideal_generic

from ..bridge import basic, formulas, ideals
from ..bridge.aliases import Ideal, Scalar, Unchecked
from .parsing.weights import exact_parameter
from .r_matrix import RMatrix, specialized
from .source import Source

Values = dict[str, Scalar]


class Subject(NamedTuple):
    """What gets the values: a model or an operator."""

    name: str
    parameters: frozenset[str]
    variables: tuple[str, ...]
    may_have_more: bool = False


def subject_of(source: Source) -> Subject:
    """A rule may use variables that it has not declared. Its weights show those."""
    known, is_rule = source.parameter_ring.names, source.table() is None
    if is_rule:
        with suppress(ValueError):  # It does not list its spins.
            known |= source.up_to(3).parameter_ring.names
    return Subject(source.name, known, source.variables, is_rule)


def _from_ideal(subject: Subject, ideal: Ideal) -> Values:
    """It may be the ideal of a pair, and have the parameters of the other model too."""
    names = formulas.parameter_ring_of_all(ideal.gens()).names
    if lines := names.intersection(subject.variables):
        raise ValueError(f"the ideal involves {min(lines)}, which belongs to a row or a column")
    known = subject.parameters
    if names and known and known.isdisjoint(formulas.generators(ideal.ring())):
        basic.warn(f"the ring of the ideal has none of the parameters of the {subject.name}")
    return ideals.general_point(ideal)


def _named(subject: Subject, given: Unchecked, by_name: Mapping[str, Unchecked]) -> Values:
    """Return the values that are given one by one, or by an ideal."""
    if isinstance(given, Ideal_generic):
        if by_name:
            raise ValueError("pass either an ideal or values by name; for both, call subs twice")
        return _from_ideal(subject, given)
    if given is not None and not isinstance(given, Mapping):
        raise TypeError(
            f"subs takes a dictionary, values by name or one ideal, not {basic.brief(given)}"
        )
    given, known = given or {}, subject.parameters
    names = basic.names([*given, *by_name], "the parameters that get values")
    for name in (name for name in names if name not in known):
        if not subject.may_have_more or name in subject.variables:
            choices = basic.some_names(sorted(known)) or "none"
            raise ValueError(f"the {subject.name} has no parameter {name}; it has {choices}")
        basic.warn(f"the rule was not seen to use {name}; to confirm it, list it in parameters=")
    return dict(zip(names, [*given.values(), *by_name.values()]))


def read(subject: Subject, given: Unchecked, by_name: Mapping[str, Unchecked]) -> Values:
    values = {}
    for name, x in _named(subject, given, by_name).items():
        values[name] = exact_parameter(x, name)
        if lines := formulas.parameter_ring(values[name]).names.intersection(subject.variables):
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
