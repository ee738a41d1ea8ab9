"""Checking that a system is stochastic at a point, so that one pass draws a state.

If at each site the weights for every left and top that can arrive have the same total, the chance
of a state is its weight over the product of these totals.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import accumulate

import numpy as np

from ...core import progress
from ...core.lattice import paths, vertex_tables
from ...core.lattice.grid import Grid, Vertex
from ...core.sampling import stochastic
from ...core.sampling.stochastic import Arrivals, Choice, Pair, Stretch
from ...models.source import Weights
from ..network import Network
from ..weights import BoltzmannWeights
from .odds import Odds, Reached, UnsuitedError, columns_by_kind, row_kinds, site_name

_MOST_COLORS_FOLLOWED = 40  # Beyond, the colors that letters stand for are not followed one by one.

Moves = Mapping[Pair, Sequence[Vertex]]


class _Law:
    """The choices at the sites that have the same arrivals. Pairs with equal weights share cuts."""

    def __init__(self, odds: Odds, moves: Moves, pairs: Sequence[Pair]) -> None:
        self._odds, self.choices = odds, {}
        self._examples: dict[tuple[int, ...], Pair] = {}  # by the places of the pair's weights
        starts: dict[tuple[int, ...], int] = {}
        used = 0
        for pair in pairs:
            vertices = moves.get(pair, ())
            places = tuple(odds.place[vertex] for vertex in vertices)
            if places not in starts:
                starts[places], self._examples[places] = used, pair
                used += len(places) - 1
            outputs = [(right, bottom) for _, _, right, bottom in vertices]
            self.choices[pair] = Choice(starts[places], starts[places] + len(places) - 1, outputs)

    def cuts(self, network: Network, i: int, columns: Sequence[int]) -> np.ndarray:
        def refuse(where: np.ndarray, fault: str) -> None:
            if where.any():
                raise UnsuitedError(
                    f"in {site_name(network, i, columns[int(where.argmax())])}, {fault}"
                )

        values = self._odds.at(i, columns)
        cuts, first = [], None
        for places, pair in self._examples.items():
            weights, name = values[list(places)], f"(left, top) = {pair}"
            refuse(weights.min(axis=0, initial=0) < 0, f"a weight for {name} is negative")
            refuse(weights.max(axis=0, initial=0) == 0, f"no weight for {name} is positive")
            *partial, total = accumulate(weights)
            other, usual = first = first or (pair, total)
            unequal = self._odds.exceeds(total, usual) | self._odds.exceeds(usual, total)
            refuse(unequal, f"the weights for {name} and for {other} have different totals")
            cuts += [part / total for part in partial]
        return np.array(cuts, dtype=float).reshape(len(cuts), values.shape[1]).T


def _letters(network: Network) -> list[Weights] | None:
    """Return the tables for the pairs that stand for all, if none brings in a color by itself."""
    if not network.numbered or network.shape.corners:
        return None
    tables = []
    for source in network.sources:
        written = source.lettered
        if not written or any(not {*key[2:]} <= {0, *key[:2]} for key in written):
            return None
        entries = {vertex_tables.instance_of(key): weight for key, weight in written.items()}
        tables.append(Weights(dict(entries.items()), source.parameter_ring, source.variables))
    return tables


class OnePass:
    """Raises ``UnsuitedError`` unless the system is stochastic."""

    def __init__(self, network: Network, weights: BoltzmannWeights | None) -> None:
        self._network, self._row_kinds = network, row_kinds(network, weights)
        top, right, bottom, left = network.boundary
        if network.glue:
            raise UnsuitedError("some edges are glued")
        if None in top + left:
            raise UnsuitedError("the left or top side has a free edge")
        leaving = right + bottom if network.shape.has("bottom") else right
        if any(spin is not None for spin in leaving):
            raise UnsuitedError("the right or bottom side has a fixed edge")
        many = network.numbered and network.colors > _MOST_COLORS_FOLLOWED
        if tables := _letters(network):
            try:
                self._rows, self._in_letters = self._by_orders(tables, weights), True
                return
            except UnsuitedError as reason:
                if many:
                    raise UnsuitedError(f"{reason}, where 1 < 2 stand for any colors") from None
        reached = Reached(network, weights)
        kinds, placement = stochastic.arrivals(
            top, left, network.placement, lambda k, pair: reached.moves[k].get(pair)
        )
        self._rows = self._checked(kinds, placement, reached.odds, reached.moves)
        self._in_letters = False

    def _by_orders(
        self, tables: list[Weights], weights: BoltzmannWeights | None
    ) -> list[list[Stretch]]:
        network, odds = self._network, [Odds(table, weights) for table in tables]
        moves = [table.where(own.place.__contains__).index for table, own in zip(tables, odds)]
        vertices = [vertex for own in moves for found in own.values() for vertex in found]
        spins = network.boundary.top + network.boundary.left
        if not paths.conserves(vertices):  # Then a spin may be copied, and a path may end.
            spins = spins * 2 + (0, 0) * any(0 in v[2:] and 0 not in v[:2] for v in vertices)
        kinds = [Arrivals(k, stochastic.orders_among(spins)) for k in range(len(tables))]
        return self._checked(kinds, network.placement, odds, moves)

    def _checked(
        self,
        kinds: Sequence[Arrivals],
        placement: Sequence[int | tuple[int, ...]],
        odds: Sequence[Odds],
        moves: Sequence[Moves],
    ) -> list[list[Stretch]]:
        network = self._network
        known: dict[object, list[Stretch]] = {}

        @cache
        def law(kind: int) -> _Law:
            table, pairs = kinds[kind]
            return _Law(odds[table], moves[table], pairs)

        rows = []
        with progress.task("checking the weights", network.height) as advance:
            for i, row in enumerate(placement):
                if (key := (self._row_kinds[i], row)) not in known:
                    known[key] = [
                        Stretch(columns, law(kind).choices, law(kind).cuts(network, i, columns))
                        for kind, columns in columns_by_kind(row, network.width).items()
                    ]
                rows.append(known[key])
                advance(1)
        return rows

    def draw(self, seed: int) -> Grid:
        top, _, _, left = self._network.boundary
        sample = stochastic.sample_by_order if self._in_letters else stochastic.sample
        return sample(top, left, self._rows, seed)
