"""What a model offers to all that computes with it, whether it is a table or a rule."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Literal, NamedTuple

from sage.rings.integer_ring import ZZ

from ..bridge import formulas
from ..bridge.aliases import Scalar
from ..bridge.formulas import ParameterRing, parameter_ring, with_values
from ..core.lattice import paths
from ..core.lattice.grid import Axis, Index, Spin, Spins, indexed
from ..core.lattice.vertex_tables import Key
from .alphabet import Alphabet

COLUMN = "alpha"


@dataclass(frozen=True)
class Weights:
    """Finitely many nonzero weights, as formulas in the ``variables`` and the parameters."""

    entries: Mapping[Key, Scalar]
    parameter_ring: ParameterRing
    variables: tuple[str, ...]

    @property
    def by_column(self) -> bool:
        return COLUMN in self.variables

    @cached_property
    def index(self) -> Index:
        return indexed(self.entries)

    def where(self, wanted: Callable[[Key], bool]) -> "Weights":
        return replace(self, entries={key: w for key, w in self.entries.items() if wanted(key)})

    def involves(self, name: str) -> bool:
        distinct = {id(weight): weight for weight in self.entries.values()}
        return any(name in parameter_ring(weight).names for weight in distinct.values())

    def substituted(self, values: Mapping[str, Scalar]) -> "Weights":
        """Return the weights that are not 0 at values of some parameters, in the least ring."""
        distinct = {id(weight): weight for weight in self.entries.values()}
        found = {k: with_values(w, parameter_ring(w), values) for k, w in distinct.items()}
        needed = formulas.parameter_ring_of_all(found.values()).without(self.variables)
        ring = needed.ring(self.variables)
        found = {k: formulas.move(weight, ring) for k, weight in found.items()}
        entries = {key: found[id(w)] for key, w in self.entries.items() if found[id(w)]}
        return Weights(entries, needed, self.variables)

    def same(self, other: "Weights") -> bool:
        return self.by_column == other.by_column and self.entries == other.entries


def ring_of(tables: Iterable["Weights | Source"]) -> ParameterRing:
    """Return what holds the parameters of them all."""
    rings = {table.parameter_ring: None for table in tables}
    return reduce(ParameterRing.join, rings, ParameterRing(ZZ))


class Reflection(NamedTuple):
    """A reflection of the vertex, which is its own inverse."""

    name: str
    vertex: Callable[[Key], Key]
    exchanges_axes: bool


Aliases = Mapping[str, str | Scalar]  # from a user's name to "z", to "alpha", or to its value
# What becomes of entries that lead to further colors. They are an error; or are left out with a
# warning where the colors are fixed; or are left out, with a warning if they count paths; or just
# left out.
Restriction = Literal["never", "if needed", "warn", "always"]


class Source(ABC):
    """The weights of a vertex.

    The methods take the number of ``colors`` of a lattice or an equation. It bounds the spins that
    a model can bring in by itself. It never cuts off those that are handed to it.
    """

    name: str
    variables: tuple[str, ...]  # the parameters of the lines through the vertex
    parameter_ring: ParameterRing
    aliases: Aliases
    declared: paths.Meaning | None  # what the spins carry, if the model was told
    colors: int | None  # the last color, if there is one
    restrict: Restriction

    @abstractmethod
    def alphabet(self, axis: Axis) -> Alphabet:
        """Return what is known of the spins of one direction."""

    @abstractmethod
    def moves(self, pairs: Iterable[tuple[Spin, Spin]], colors: int) -> Weights:
        """Return the vertices whose left and top are one of the pairs."""

    @abstractmethod
    def up_to(self, colors: int, tops: Sequence[Spin] | None = None) -> Weights:
        """Return all vertices among the listed spins, or with one of the ``tops``."""

    @abstractmethod
    def all_vertices(self) -> Collection[Key]:
        """Return them if they are few and involve no letters, and else none."""

    @abstractmethod
    def reflected(self, reflection: Reflection, colors: int | None, name: str) -> "Source":
        """Return the weights of the reflected vertex."""

    @abstractmethod
    def substituted(self, values: Mapping[str, Scalar]) -> "Source":
        """Return the weights at values of some parameters."""

    @abstractmethod
    def identity(self) -> tuple[object, ...]:
        """Return what is equal for the same weights. The first entry can be hashed."""

    @abstractmethod
    def table(self) -> dict[Key, Scalar] | None:
        """Return the entries that define it, if there are finitely many."""

    @abstractmethod
    def saved(self) -> tuple[str, tuple[object, ...], dict[str, object]]:
        """Return the public constructor of its model, and plain arguments for these weights."""

    @cached_property
    def numbered(self) -> bool:
        """Whether the spins are 0, 1, 2, ..., so that all weights are known in advance."""
        return self.alphabet("vertical").numbered

    @cached_property
    def meaning(self) -> paths.Meaning | None:
        """What the spins carry, or None if that is left to the vertices of each lattice.

        Those vertices may be too few to tell counts from colors, so here all are looked at.
        """
        if self.declared is None and paths.count_paths(self.all_vertices()):
            return paths.COUNTS
        return self.declared

    @property
    def lettered(self) -> dict[Key, Scalar] | None:
        """The table with letters for colors, if the weights depend only on their order."""
        return None

    def escape(self, colors: int) -> Key | None:
        """Return an entry that ``up_to`` leaves out, though its left and top are not beyond."""
        return None

    def single(self, key: Key) -> Weights:
        """Return some weights, among them that of this vertex if it has one."""
        return self.moves([(key[0], key[1])], 1)

    def remembering(self) -> "Source":
        """Return a source that gives one answer to each question, and can be saved with those."""
        return self

    def spins(self, axis: Axis, colors: int) -> Spins:
        """Return the spins of one direction, for work that cannot do without them."""
        if (spins := self.alphabet(axis).spins(colors)) is None:
            mend = ", or bound the incoming ones, as in yang_baxter_failures(..., tops=[...])"
            raise ValueError(
                f"the {axis} spins of the {self.name} are needed here, but its rule does not list "
                f"them; build it as from_rule(..., {axis}=[...]){mend * (axis == 'vertical')}"
            )
        return spins
