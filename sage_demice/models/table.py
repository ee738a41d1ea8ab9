"""Weights that are all written down, with numbers, letters or labels for spins."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from sage.rings.integer_ring import ZZ

from ..bridge import formulas
from ..bridge.aliases import Scalar
from ..bridge.formulas import ParameterRing
from ..core.lattice import paths, vertex_tables
from ..core.lattice.grid import AXES, Axis, Spin, Spins, spins_along
from ..core.lattice.vertex_tables import Key
from .alphabet import Alphabet
from .source import COLUMN, Aliases, Reflection, Restriction, Source, Weights
from .symmetries import reflected_weights

_CACHED_EXPANSIONS = 4


@dataclass(frozen=True, eq=False)
class Table(Source):
    """Spins are numbers up to ``colors``; letters, if that is None; or the labels in ``lines``."""

    entries: dict[Key, Scalar] = field()
    parameter_ring: ParameterRing = field()
    variables: tuple[str, ...] = field()
    colors: int | None = field()
    name: str = ""
    restrict: Restriction = "never"
    lines: tuple[Spins, Spins] | None = None  # the horizontal and the vertical labels
    aliases: Aliases = field(default_factory=dict)
    declared: paths.Meaning | None = None
    _expansions: dict[int, Weights] = field(default_factory=dict, init=False)

    def alphabet(self, axis: Axis) -> Alphabet:
        reading = self.declared and getattr(self.declared, axis)
        if self.lines is not None:
            return Alphabet(self.lines[AXES.index(axis)], reading)
        is_void = len(self.entries) == 1 and (0, 0, 0, 0) in self.entries
        is_cut_off = self.restrict in ("warn", "always") and self.colors != 1
        return Alphabet(
            partial(self._numbers_along, axis),
            reading,
            numbered=True,
            last=None if is_void else self.colors,
            endless=self.colors is None or is_cut_off,
        )

    def _numbers_along(self, axis: Axis, colors: int) -> Spins:
        if self.colors is None:  # If an edge can have one letter, it may have any color.
            written = spins_along(axis, self.entries)
            return (0,) * (0 in written) + tuple(range(1, colors + 1)) * any(written)
        return tuple(sorted(spins_along(axis, self._among(colors).entries)))

    @cached_property
    def _written(self) -> Weights:
        return Weights(self.entries, self.parameter_ring, self.variables)

    @cached_property
    def lettered(self) -> dict[Key, Scalar] | None:
        if self.colors is None:
            return self.entries
        reducible = self.colors > 1 and self.numbered
        return vertex_tables.compress(self.entries, self.colors) if reducible else None

    def escape(self, colors: int) -> Key | None:
        if not self.numbered or self.colors is None or self.colors <= colors:
            return None
        return next((key for key in self.entries if max(key[:2]) <= colors < max(key)), None)

    def _among(self, colors: int) -> Weights:
        if not self.numbered:
            return self._written
        if colors not in self._expansions:
            if len(self._expansions) >= _CACHED_EXPANSIONS:
                self._expansions.clear()
            if self.colors is None:
                entries = sorted(vertex_tables.expand(self.entries, colors), key=lambda e: e[0])
                self._expansions[colors] = replace(self._written, entries=dict(entries))
            else:
                self._expansions[colors] = self._written.where(lambda key: max(key) <= colors)
        return self._expansions[colors]

    def up_to(self, colors: int, tops: Sequence[Spin] | None = None) -> Weights:
        weights = self._among(colors)
        return weights if tops is None else weights.where(lambda key: key[1] in tops)

    def moves(self, pairs: Iterable[tuple[Spin, Spin]], colors: int) -> Weights:
        entries: dict[Key, Scalar] = {}
        takes = self.alphabet("vertical").takes
        for pair in pairs:
            if not all(map(takes, pair)):
                continue
            if self.colors is None:
                entries.update(vertex_tables.instances(self.entries, pair, colors))
                continue
            for vertex in self._written.index.get(pair, ()):
                if self.restrict == "never" or max(vertex) <= max(colors, *pair):
                    entries[vertex] = self.entries[vertex]
        return replace(self._written, entries=entries)

    def single(self, key: Key) -> Weights:
        weight = self.entries.get(vertex_tables.pattern_of(key) if self.colors is None else key)
        return Weights({} if weight is None else {key: weight}, self.parameter_ring, self.variables)

    def all_vertices(self) -> Collection[Key]:
        return () if self.colors is None else self.entries

    def reflected(self, reflection: Reflection, colors: int | None, name: str) -> "Table":
        weights = reflected_weights(self._written, reflection)
        entries, variables = dict(weights.entries), weights.variables
        if reflection.exchanges_axes and not weights.involves(COLUMN):
            variables = ("z",)
            ring = self.parameter_ring.ring(variables)
            named = formulas.generators(ring)
            entries = {key: formulas.substitute(w, named, ring) for key, w in entries.items()}
        if self.colors is not None:
            entries = {key: entries[key] for key in sorted(entries)}
        return replace(self, entries=entries, variables=variables, name=name)

    def substituted(self, values: Mapping[str, Scalar]) -> "Table":
        weights = self._written.substituted(values)
        return replace(self, entries=dict(weights.entries), parameter_ring=weights.parameter_ring)

    def identity(self) -> tuple[object, ...]:
        return frozenset(self.entries), self.colors, self.variables, self.entries

    def table(self) -> dict[Key, Scalar]:
        return self.entries

    def saved(self) -> tuple[str, tuple[object, ...], dict[str, object]]:
        restrict = {"never": False, "always": True}.get(self.restrict, self.restrict)
        return "VertexModel", (self.entries, self.colors), {"restrict": restrict}


def corner_tables(corner: Weights, colors: int, numbered: bool) -> list[Table]:
    """Return a corner as a vertex whose left and bottom are 0, and the vertex with only zeros."""

    def table(weights: Weights, name: str) -> Table:
        entries = {(0, top, right, 0): weight for (top, right), weight in weights.entries.items()}
        across, down = (
            tuple(sorted({0, *spins_along(axis, entries)}, key=paths.label_order)) for axis in AXES
        )
        lines = None if numbered else (across, down)
        return Table(entries, weights.parameter_ring, weights.variables, colors, name, lines=lines)

    integers = ParameterRing(ZZ)
    nothing = Weights({(0, 0): integers.ring(("z",)).one()}, integers, ("z",))
    return [table(corner, "corner"), table(nothing, "void")]
