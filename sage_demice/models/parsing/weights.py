"""Single weights as users write them: in their own names and rings, or as functions."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.real_mpfr import RealField
from sage.structure.element import Element

from ...bridge import basic, floats, formulas, like, rings
from ...bridge.aliases import Scalar, Unchecked
from ...bridge.basic import brief
from ...bridge.formulas import ParameterRing, with_values
from ...bridge.result_rings import result_ring
from ...core.lattice.vertex_tables import Key
from ..source import COLUMN, Aliases, Weights

ONE_VARIABLE = ". For a matrix R(u) in one spectral variable, put in u = zi - zj or u = zi/zj"


class Written(NamedTuple):
    """An entry as the user wrote it."""

    spins: Unchecked
    weight: Unchecked


def is_function(x: Unchecked) -> bool:
    """Return whether a weight is to be called.

    Polynomials, matrices and SymPy's expressions can be called too.
    """
    is_data = isinstance(x, Element) or hasattr(x, "_sage_") or basic.is_sequence(x)
    return callable(x) and not is_data


class _Probe:
    """Stands in for a variable, and notes the rings of whatever it is combined with."""

    def __init__(self) -> None:
        self.needed = formulas.ParameterRing(ZZ)

    def _meet(self, other: Unchecked = None) -> "_Probe":
        if isinstance(other, Element):
            ring = other.parent()
            ring = floats.exact_ring(ring) if floats.has_floats(ring) else ring
            found = formulas.parameter_ring(ring.one())._replace(
                names=frozenset(formulas.generators(ring))
            )
            divides = rings.is_fraction_field(ring) or rings.is_laurent_ring(ring)
            self.needed = self.needed.join(found._replace(divides=formulas.BY_ANYTHING * divides))
        return self

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _meet
    __truediv__ = __rtruediv__ = __pow__ = __neg__ = __invert__ = _meet


class WeightParser:
    """Knows what a user calls the parameters of rows and columns, and calls their functions.

    ``renaming`` is the call in which the user could have given other names, if there is one.
    """

    def __init__(
        self,
        rows: tuple[str, ...],
        z: like.Variables = None,
        column: like.Variables = None,
        parameters: like.Variables | Mapping[str, Scalar] = None,
        renaming: str = "",
    ) -> None:
        self.renaming = renaming
        own = list(rows) if z is None else basic.names(z, "z")
        if len(own) != len(rows):
            mend = ONE_VARIABLE * (len(own) == 1)
            raise ValueError(f"z must name {len(rows)} variable(s), not {len(own)}{mend}")
        columns = [] if column is None else basic.names(column, "column")
        if column is not None and (len(columns) != 1 or columns[0] in own):
            raise ValueError(f"column must name one variable, other than the row's, not {column}")
        self.is_told = z is not None or parameters is not None  # which variables are which
        self.variables = (*rows, *[COLUMN] * len(columns))
        self.renamed = dict(zip(own + columns, self.variables))
        given = parameters if isinstance(parameters, Mapping) else {}
        names = [] if parameters is None else basic.names([*given] or parameters, "parameters")
        if clash := set(names).intersection(self.renamed):
            raise ValueError(
                f"{clash.pop()} is a row's or column's parameter, so it cannot be among parameters"
            )
        self.values = [exact_parameter(given.get(name), name) for name in names]
        self.given = {n: x for n, x in zip(names, self.values) if given.get(n) is not None}
        self.declared = ParameterRing(ZZ)
        for name, value in zip(names, self.values):
            try:
                self.declared = self.declared.join(self.checked(value)[1])
            except TypeError as error:
                raise TypeError(f"the parameter {name} cannot be used: {error}") from None
        self._probe = _Probe()
        self._prepare()

    def aliases(self, further: Unchecked = None) -> Aliases:
        """Return what the user's names stand for. One that occurs in a value stands for itself."""
        if further is not None and not isinstance(further, Mapping):
            raise TypeError(f"aliases must be a dictionary {{name: value}}, not {brief(further)}")
        found: dict[str, str | Scalar] = self.renamed | self.given
        for name, x in (further or {}).items():
            is_line = isinstance(x, str) and x in ("z", COLUMN)
            found[str(name)] = x if is_line else exact_parameter(x, str(name))
        values = [x for x in found.values() if not isinstance(x, str)]
        taken = {*self.variables, *formulas.parameter_ring_of_all(values).names}
        return {name: x for name, x in found.items() if name not in taken}

    def _prepare(self) -> None:
        ring, _ = result_ring(None, self.declared.join(self._probe.needed), [*self.renamed])
        named = formulas.generators(ring)
        values = [formulas.substitute(value, named, ring) for value in self.values]
        self.arguments = (*ring.gens()[: len(self.renamed)], *values)

    def call(self, function: Callable[..., Unchecked], *spins: Unchecked) -> Unchecked:
        try:
            return function(*spins, *self.arguments)
        except TypeError:
            # Sage will not mix ZZ[z] with QQ[t], so find out which ring z should come from.
            with suppress(TypeError, AttributeError):
                function(*spins, *[self._probe] * len(self.arguments))
            self._prepare()
            return function(*spins, *self.arguments)

    def checked(self, weight: Unchecked) -> tuple[Scalar, ParameterRing]:
        """Return the weight as an element, and what it is made of; errors are about "it"."""
        weight = exact_number(int(weight) if isinstance(weight, bool) else weight, "it")
        found = formulas.parameter_ring(weight)
        if not found.base.is_exact():
            raise TypeError(
                f"it must be exact, but involves the {found.base}; use a fraction, or a variable, "
                "to which partition_function's result can give any value"
            )
        if hidden := set(self.renamed).intersection(formulas.generators(found.base)):
            raise TypeError(f"it must be a rational function of {hidden.pop()}")
        for name in found.names.difference(self.renamed):
            self._refuse_reserved(name)
        return weight, found

    def _refuse_reserved(self, name: str) -> None:
        """Refuse a parameter with a name that results give to the variables of rows or columns."""
        if COLUMN in self.variables and re.fullmatch(rf"{COLUMN}\d*", name):
            raise TypeError(
                f"it involves {name}, but a model with column= keeps the names alpha, alpha0, "
                f"alpha1, ... for its columns; give the parameter {name} another name"
            )
        if re.fullmatch(r"z(\d*|_?[ij])", name):
            mend = f"say so as in {self.renaming}" if self.renaming else "use those"
            raise TypeError(
                f"it involves {name}, but the parameters of rows and columns are "
                f"{', '.join(self.renamed)} here; if {name} is meant as one, {mend}, and "
                "otherwise give it another name, since this one is kept for a row"
            )

    def values_for(self, computed: bool) -> dict[str, Scalar]:
        """Return the values to put in for parameters.

        What a function ``computed`` has them already, so there a name that occurs in a value, such
        as q in the value q^2, must stay.
        """
        kept = self.declared.names if computed else ()
        return {name: value for name, value in self.given.items() if name not in kept}

    def weights(self, given: Mapping[Key, Written], computed: bool = False) -> Weights:
        """Return the nonzero weights, in one ring."""
        needed = ParameterRing(ZZ)
        # Entries that share a weight keep sharing it, so that it is evaluated once.
        checked: dict[int, Scalar] = {}
        for spins, weight in given.values():
            if id(weight) in checked:
                continue
            try:
                called = is_function(weight)
                value, found = self.checked(self.call(weight) if called else weight)
                values = self.values_for(computed or called)
                if found.names.intersection(values):
                    value, found = self.checked(with_values(value, found, values))
                checked[id(weight)], needed = value, needed.join(found)
            except (TypeError, ValueError) as error:
                raise TypeError(
                    f"the weight {brief(weight)} of the entry {spins!r} cannot be used: {error}"
                ) from None
        needed = needed.without([*self.renamed])
        ring = needed.ring(self.variables)
        named = formulas.generators(ring)
        named |= {own: named[name] for own, name in self.renamed.items()}
        moved = {k: formulas.substitute(value, named, ring) for k, value in checked.items()}
        entries = {key: moved[id(weight)] for key, (_, weight) in given.items()}
        return Weights({key: w for key, w in entries.items() if w}, needed, self.variables)

    def answer(self, weights: Mapping[Key, Unchecked], computed: bool) -> Weights:
        """Return the weights of a rule's answer. They need all that the rule has declared."""
        found = self.weights({key: Written(key, w) for key, w in weights.items()}, computed)
        return Weights(found.entries, self.declared.join(found.parameter_ring), self.variables)


def exact_number(given: Unchecked, what: str) -> Scalar:
    """Return an element of a ring, with each float read as the decimal that it prints as."""
    if isinstance(given, np.float32):
        given = RealField(24)(float(given))  # As a double it would gain false digits.
    return floats.as_printed(formulas.scalar(given, what))


def exact_parameter(given: Unchecked, name: str) -> Scalar:
    as_it_is = given is None or isinstance(given, bool)
    value = formulas.parameter(given if as_it_is else exact_number(given, name), name)
    if not formulas.parameter_ring(value).base.is_exact():
        raise TypeError(f"{name} must be exact, such as a fraction or a variable, not {value}")
    return value
