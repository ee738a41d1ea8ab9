"""Two outer edges that are joined. A cap is one case, and a periodic row another."""

from typing import NamedTuple

from ..bridge.aliases import Scalar
from ..core.lattice.grid import AXIS_OF, OuterEdge, Side, Spin, Spins
from ..models.source import Weights


def edge_name(edge: OuterEdge, width: int) -> tuple[Side, int]:
    """As users write it: rows count from 1, and columns from 0 on the right."""
    if AXIS_OF[edge.side] == "horizontal":
        return edge.side, edge.place + 1
    return edge.side, width - 1 - edge.place


class Glue(NamedTuple):
    first: OuterEdge
    second: OuterEdge
    weights: Weights | None = None  # by the two spins; without them, the spins are equal

    def edges(self) -> tuple[OuterEdge, OuterEdge]:
        return self.first, self.second

    def named_spins(self) -> Spins:
        return tuple(spin for key in self.weights.entries for spin in key) if self.weights else ()

    def spins_on(self, edge: OuterEdge) -> Spins | None:
        """Those that the weights allow on one of the edges; None if there are no weights."""
        if self.weights is None:
            return None
        return tuple(dict.fromkeys(key[edge == self.second] for key in self.weights.entries))

    def allows(self, first: Spin, second: Spin) -> bool:
        return (
            bool(first == second) if not self.weights else (first, second) in self.weights.entries
        )

    def row(self) -> int:
        """The one whose parameter is z in the weights. At the top or bottom, z does not occur."""
        return self.first.place if AXIS_OF[self.first.side] == "horizontal" else 0

    def identity(self) -> tuple[object, dict[Spins, Scalar] | None]:
        if self.weights is None:
            return frozenset(self.edges()), None
        return self.edges(), dict(self.weights.entries)

    def typed(self, width: int) -> tuple[object, ...]:
        """As an entry of ``glue=``."""
        edges = edge_name(self.first, width), edge_name(self.second, width)
        return edges if self.weights is None else (*edges, dict(self.weights.entries))
