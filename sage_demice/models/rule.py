"""Weights that are computed on demand."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product

from ..bridge.aliases import Scalar
from ..bridge.basic import warn
from ..bridge.formulas import ParameterRing, parameter_ring_of_all
from ..core.lattice.grid import AXES, Axis, Spin, Spins
from ..core.lattice.paths import Meaning, is_number, largest_color
from ..core.lattice.vertex_tables import Key
from ..core.limits import check_weights
from . import origins
from .alphabet import Alphabet, Listing
from .source import COLUMN, Aliases, Reflection, Source, Weights
from .symmetries import reflected_weights

_MOST_FOUND_SPINS = 100
_MOST_PAIRS_READ = 400  # of a left and a top, if a rule is to be read whole


class ForgottenError(ValueError):
    """A rule that was saved or given as its answers is asked something new."""


@dataclass(frozen=True)
class Memory:
    """What a rule has said. An answer never changes."""

    answers: dict[tuple[Spin, Spin], Weights] = field(default_factory=dict)
    listings: dict[tuple[Axis, int], Spins] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Rule(Source):
    """Rules with one ``origin`` come from one function, and are equal unless they have disagreed.

    That is no proof, since a function can change. So the origin of a rule ``is_current`` only if
    the rule has no answers from earlier, and only such rules may stand in for each other.
    """

    ask: Callable[[Spin, Spin], Weights] = field()
    origin: object = field()  # None if it only has its answers
    parameter_ring: ParameterRing = field()
    variables: tuple[str, ...] = field()
    listings: Mapping[Axis, Listing] = field()
    name: str = field()
    memory: Memory | None = None
    is_current: bool = False
    aliases: Aliases = field(default_factory=dict)
    declared: Meaning | None = None
    # A function that looks at its parameter can tell a value from one that is put in afterwards.
    substitutions: tuple[Mapping[str, Scalar], ...] = ()

    colors = None
    restrict = "never"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Rule):
            return False
        ours, theirs = (rule.memory.answers if rule.memory else {} for rule in (self, other))
        if any(ours[pair].entries != theirs[pair].entries for pair in ours.keys() & theirs.keys()):
            return False
        for axis in AXES:
            own, others = self._labels(axis), other._labels(axis)
            if own and others and set(own) != set(others):
                return False
        if self.origin is not None and other.origin is not None:
            return origins.are_equal(self.origin, other.origin)
        if all(rule._labels(axis) for rule in (self, other) for axis in AXES):
            with suppress(ValueError):  # A saved rule may not have all the answers.
                return self.up_to(1).same(other.up_to(1))
        return self.memory is not None and self._answers() == other._answers()

    def identity(self) -> tuple[object, ...]:
        return "rule", self

    def table(self) -> None:
        return None

    def remembering(self) -> "Rule":
        return self if self.memory is not None else replace(self, memory=Memory(), is_current=False)

    def _answer(self, left: Spin, top: Spin) -> Weights:
        if self.memory is None:
            return self.ask(left, top)
        if (left, top) not in self.memory.answers:
            self.memory.answers[left, top] = self.ask(left, top)
        return self.memory.answers[left, top]

    def moves(self, pairs: Iterable[tuple[Spin, Spin]], colors: int) -> Weights:
        entries: dict[Key, Scalar] = {}
        needed = self.parameter_ring
        for left, top in pairs:
            answer = self._answer(left, top)
            entries.update(answer.entries)
            if answer.parameter_ring is not needed:
                needed = needed.join(answer.parameter_ring)
            check_weights(len(entries), "weights of a rule")
        return Weights(entries, needed, self.variables)

    def alphabet(self, axis: Axis) -> Alphabet:
        listing, reading = self.listings[axis], self.declared and getattr(self.declared, axis)
        if callable(listing):
            return Alphabet(partial(self._listed, axis, listing), reading, endless=True)
        return Alphabet(listing, reading)

    def _listed(self, axis: Axis, listing: Callable[[int], Spins], colors: int) -> Spins:
        known = {} if self.memory is None else self.memory.listings
        if (axis, colors) not in known:
            known[axis, colors] = listing(colors)
        return known[axis, colors]

    def _labels(self, axis: Axis) -> Spins | None:
        return self.alphabet(axis).labels

    def all_vertices(self) -> Collection[Key]:
        across, down = (self._labels(axis) or () for axis in AXES)
        if 0 < len(across) * len(down) <= _MOST_PAIRS_READ and all(map(is_number, across + down)):
            with suppress(ValueError):  # It may fail for spins that never meet, or have been saved.
                return self.up_to(1).entries
        return ()

    def up_to(self, colors: int, tops: Sequence[Spin] | None = None) -> Weights:
        tops = self.spins("vertical", colors) if tops is None else tops
        return self.moves(product(self.spins("horizontal", colors), tops), colors)

    def _found_verticals(self) -> Spins | None:
        """Return all that the rule makes of an empty vertical edge, if that is finite."""
        for empty in (0, ()):
            with suppress(ValueError):
                found: list[Spin] = [empty]
                for top in found:
                    bottoms = dict.fromkeys(key[3] for key in self.up_to(1, [top]).entries)
                    found += [bottom for bottom in bottoms if bottom not in found]
                    if len(found) > _MOST_FOUND_SPINS:
                        return None
                return tuple(found)
        return None

    def reflected(self, reflection: Reflection, colors: int | None, name: str) -> "Rule":
        horizontal, vertical = self.listings["horizontal"], self.listings["vertical"]
        if reflection.exchanges_axes:
            if vertical is None and self._labels("horizontal"):
                vertical = self._found_verticals()
            horizontal, vertical = vertical, horizontal
        elif colors is None and callable(horizontal):
            raise ValueError(f"the {self.name} takes any number of colors, so pass colors=")
        else:
            horizontal = self.spins("horizontal", colors or 1)

        def ask(left: Spin, top: Spin) -> Weights:
            if reflection.exchanges_axes:
                found = self.moves([(top, left)], 1)
            else:
                # What comes in from the right is unknown, so each spin is tried.
                found = self.up_to(colors or 1, [top])
                if not self._labels("horizontal") and largest_color([left, top]) > (colors or 1):
                    warn(
                        f"the {name} was made for {colors} colors, and loses the states in which "
                        "further ones run along a row; make it with a larger colors="
                    )
            fitting = found.where(lambda key: reflection.vertex(key)[0] == left)
            return reflected_weights(fitting, reflection)

        origin = None if self.origin is None else (reflection.name, self.origin)
        variables = ("z", COLUMN) if reflection.exchanges_axes else self.variables
        listings: dict[Axis, Listing] = {"horizontal": horizontal, "vertical": vertical}
        return replace(
            self,
            ask=ask,
            origin=origin,
            variables=variables,
            listings=listings,
            name=name,
            memory=None,
        )

    def substituted(self, values: Mapping[str, Scalar]) -> "Rule":
        def ask(left: Spin, top: Spin) -> Weights:
            weights = self._answer(left, top).substituted(values)
            return replace(weights, parameter_ring=declared.join(weights.parameter_ring))

        used = [value for name, value in values.items() if name in self.parameter_ring.names]
        declared = self.parameter_ring.without([*values]).join(parameter_ring_of_all(used))
        memory = self.memory and Memory(
            {pair: ask(*pair) for pair in self.memory.answers}, dict(self.memory.listings)
        )
        return replace(
            self,
            ask=ask,
            origin=None if self.origin is None else origins.at_values(self.origin, values),
            substitutions=(*self.substitutions, values),
            parameter_ring=declared,
            memory=memory,
        )

    def _answers(self) -> dict[tuple[Spin, Spin], list[tuple[Spin, Spin, Scalar]]]:
        return {
            pair: [(right, bottom, w) for (_, _, right, bottom), w in answer.entries.items()]
            for pair, answer in (self.memory.answers if self.memory else {}).items()
        }

    def saved(self) -> tuple[str, tuple[object, ...], dict[str, object]]:
        if self.memory is None:
            if not all(map(self._labels, AXES)):
                raise TypeError(
                    f"the {self.name} is a function, which cannot be saved as data; save a system "
                    "built on it, or list its spins by from_rule(..., horizontal=[...], "
                    "vertical=[...])"
                )
            kept = self.remembering()
            kept.up_to(1)
            return kept.saved()
        options: dict[str, object] = {"parameters": sorted(self.parameter_ring.names) or None}
        for axis in AXES:
            by_colors = {
                n: spins for (own, n), spins in self.memory.listings.items() if own == axis
            }
            options[axis] = by_colors if callable(self.listings[axis]) else self.listings[axis]
        return "VertexModel.from_rule", (self._answers(),), options
