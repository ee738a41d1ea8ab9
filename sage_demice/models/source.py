"""What a model offers to all that computes with it, whether it is a table or a rule."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from ..bridge.aliases import Scalar
from ..bridge.formulas import ParameterRing, parameter_ring
from ..core.lattice import Axis, Index, Spin, Spins, indexed
from ..core.vertex_tables import Key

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

    def same(self, other: "Weights") -> bool:
        return self.by_column == other.by_column and self.entries == other.entries


def ring_of(tables: Iterable["Weights | Source"]) -> ParameterRing:
    """What holds the parameters of them all."""
    rings = {table.parameter_ring: None for table in tables}
    return reduce(ParameterRing.join, rings, ParameterRing(ZZ))


class Turn(NamedTuple):
    """A reflection of the vertex, which is its own inverse."""

    name: str
    vertex: Callable[[Key], Key]
    exchanges_axes: bool


class Source(ABC):
    """The weights of a vertex.

    The methods take the number of ``colors`` of a lattice or an equation. It bounds the spins that
    a model can bring in by itself. It never cuts off those that are handed to it.
    """

    name: str
    variables: tuple[str, ...]  # the parameters of the lines through the vertex
    parameter_ring: ParameterRing
    colors: int | None  # the last color, if there is one
    restrict: bool | None  # whether entries may be left out, if they lead to further colors

    @property
    def numbered(self) -> bool:
        """Whether the spins are just the colors 0, 1, 2, ..., each of which is one path.

        Then all weights are known in advance, and a lattice need not find out which it can reach.
        """
        return False

    @abstractmethod
    def moves(self, pairs: Iterable[tuple[Spin, Spin]], colors: int) -> Weights:
        """The vertices whose left and top are one of the pairs."""

    @abstractmethod
    def listed(self, axis: Axis, colors: int) -> Spins | None:
        """The spins that an edge may have; None if the model does not say."""

    @abstractmethod
    def labels(self, axis: Axis) -> Spins | None:
        """The same, if they are labels of the user's that do not depend on the colors."""

    @abstractmethod
    def up_to(self, colors: int, tops: Sequence[Spin] | None = None) -> Weights:
        """All vertices among the listed spins, or with one of the ``tops``."""

    @abstractmethod
    def turned(self, turn: Turn, colors: int | None, name: str) -> "Source": ...

    @abstractmethod
    def identity(self) -> tuple[object, ...]:
        """Equal for the same weights. The first entry can be hashed."""

    @abstractmethod
    def table(self) -> dict[Key, Scalar] | None:
        """The entries that define it, if there are finitely many."""

    @abstractmethod
    def saved(self) -> tuple[str, tuple[object, ...], dict[str, object]]:
        """The public constructor of its model, and the plain arguments that give these weights."""

    @property
    def lettered(self) -> dict[Key, Scalar] | None:
        """The table with letters for colors, if the weights depend only on their order."""
        return None

    @property
    def is_tall(self) -> bool:
        """Whether it is cut off at a vertical spin beyond its horizontal ones, as bosons are."""
        return False

    @abstractmethod
    def has_no_last_color(self) -> bool:
        """Whether its spins depend on a number of colors that the user has not given."""

    def escape(self, colors: int) -> Key | None:
        """An entry that ``up_to`` leaves out, though it starts from spins within the colors."""
        return None

    def can_take(self, spin: Spin) -> bool:
        """False if no entry could even be written for the spin."""
        return True

    def used(self, axis: Axis, colors: int) -> Spins | None:
        """As ``listed``, but without those that are known not to occur."""
        return self.listed(axis, colors)

    def single(self, key: Key) -> Weights:
        """Some weights, among them that of this vertex if it has one."""
        return self.moves([(key[0], key[1])], 1)

    def takes(self, colors: int) -> bool:
        return self.colors is None or colors <= self.colors

    def remembering(self) -> "Source":
        """A source that gives one answer to each question, and can be saved with those."""
        return self

    def spins(self, axis: Axis, colors: int) -> Spins:
        """As ``used``, where they are needed."""
        if (spins := self.used(axis, colors)) is None:
            mend = ", or bound the incoming ones, as in yang_baxter_failures(..., tops=[...])"
            raise ValueError(
                f"the {axis} spins of the {self.name} are needed here, but its rule does not list "
                f"them; build it as from_rule(..., {axis}=[...]){mend * (axis == 'vertical')}"
            )
        return spins
