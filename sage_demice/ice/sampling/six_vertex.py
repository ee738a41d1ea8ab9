"""Recognizing the six vertices in a system, and checking that coupling from the past applies."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from math import comb

import numpy as np
from sage.categories.sets_cat import EmptySetError

from ...core import progress
from ...core.lattice import counting, paths
from ...core.lattice.grid import Axis, Boundary, Grid, Spin, Spins, Vertex, indexed, spins_along
from ...core.lattice.vertex_tables import VERTEX_TYPES
from ...core.limits import limits
from ...core.sampling import coupling
from ..network import Network
from ..weights import BoltzmannWeights
from .odds import Odds, Reached, UnsuitedError, columns_by_kind, row_kinds, site_name

_SMALLEST_RATIO = 1e-70  # of two weights, so that a product of four is still a float
_NOT_SIX = "the vertices with nonzero weights are not the six"


def _two(axis: Axis, spins: Iterable[Spin]) -> Spins:
    found = tuple(sorted(set(spins), key=paths.label_order))
    if len(found) > 2:
        raise UnsuitedError(f"the {axis} edges have more than two spins")
    return found


def _six(across: Spins, down: Spins) -> list[Vertex]:
    """Return the vertices from a1 to c2, if the second spin of each direction is a path."""
    return [(across[a], down[b], across[c], down[d]) for a, b, c, d in VERTEX_TYPES]


class Coupling:
    """Raises ``UnsuitedError`` unless the system has the six vertices within a fixed boundary.

    The two horizontal spins may change roles from row to row: where paths run leftwards, the
    edges without them form paths that run rightwards.
    """

    def __init__(self, network: Network, weights: BoltzmannWeights | None) -> None:
        self._network, self._weights = network, weights
        top, right, bottom, left = network.boundary
        if network.glue:
            raise UnsuitedError("some edges are glued")
        if None in top + right + bottom + left:
            raise UnsuitedError("some edges are free")
        across, down = _two("horizontal", left + right), _two("vertical", top + bottom)
        self._reached = Reached(network, weights)
        vertices = [vertex for odds in self._reached.odds for vertex in odds.place]
        across = _two("horizontal", {*across, *spins_along("horizontal", vertices)})
        self._down = down = _two("vertical", {*down, *spins_along("vertical", vertices)})
        if len(across) < 2 or len(down) < 2:
            raise UnsuitedError(_NOT_SIX)

        @cache
        def roles(row: int | tuple[int, ...]) -> Spins:
            tables = [self._reached.moves[k] for k in ([row] if isinstance(row, int) else {*row})]
            for order in (across, across[::-1]):
                six = indexed(_six(order, down))
                if all({*own} == {*six.get(p, ())} for moves in tables for p, own in moves.items()):
                    return order
            raise UnsuitedError(_NOT_SIX)

        self._across = [*map(roles, network.placement)]
        self._boundary = Boundary(
            top=tuple(map(down.index, top)),
            right=tuple(own.index(spin) for own, spin in zip(self._across, right)),
            bottom=tuple(map(down.index, bottom)),
            left=tuple(own.index(spin) for own, spin in zip(self._across, left)),
        )
        if (extremes := coupling.extremes(self._boundary)) is None:
            raise EmptySetError("the system has no states")
        self._extremes = extremes
        self._trials: dict[int, int | None] = {}  # by the effort
        self._cheap: dict[int, bool] = {}

    def most_partial_rows(self) -> int:
        """Return a bound for the table of histories, from the number of paths below each row."""
        least, width = self._extremes[0], self._network.width
        counts = (least[1:-1, -1] - least[1:-1, 0]).tolist()
        return 2 * width * sum(comb(width, min(count, width - count, 64)) for count in counts)

    def has_a_cheap_table(self, most: int) -> bool:
        """Return whether the table of histories has at most so many partial rows.

        On a long thin lattice, the chain would take many times as long as that table.
        """
        if most not in self._cheap:
            self._cheap[most] = self.most_partial_rows() <= most
            # On a long thin lattice, that bound is far too large.
            if not self._cheap[most] and coupling.has_few_levels(*self._extremes, most // 10):
                lattice = self._network.numbering.lattice
                self._cheap[most] = lattice is None or bool(counting.count_within(lattice, most))
        return self._cheap[most]

    def _checked(self, odds: Odds, i: int, columns: Sequence[int]) -> np.ndarray:
        """Return the six weights at some sites of a row, as floats."""

        def refuse(where: np.ndarray, fault: str) -> None:
            if where.any():
                site = site_name(self._network, i, columns[int(where.argmax())])
                raise UnsuitedError(f"in {site}, {fault}")

        places = [odds.place.get(vertex) for vertex in _six(self._across[i], self._down)]
        present = [place for place in places if place is not None]
        if not present:
            return np.ones((6, 1))
        # A vertex that is missing cannot be reached, so any weight will do for it.
        six = odds.at(i, columns)[[present[0] if place is None else place for place in places]]
        refuse(six.min(axis=0) <= 0, "one of the six weights is not positive")
        for name, k in (("a1*a2", 0), ("b1*b2", 2)):
            if None not in (*places[k : k + 2], *places[4:]):
                refuse(odds.exceeds(six[k] * six[k + 1], six[4] * six[5]), f"c1*c2 < {name}")
        ratios = (six / six.max(axis=0)).astype(float)
        refuse(ratios.min(axis=0) < _SMALLEST_RATIO, "the weights are too far apart for floats")
        return ratios

    @cached_property
    def chances(self) -> np.ndarray | None:
        """Of a rise, for the chain; None if all are even. This checks the weights."""
        if self._weights is None:
            return None
        network, kinds = self._network, row_kinds(self._network, self._weights)
        six, first = np.empty((6, network.height, network.width)), dict[object, int]()
        with progress.task("checking the weights", network.height) as advance:
            for i, row in enumerate(network.placement):
                if (alike := first.setdefault((kinds[i], row), i)) < i:
                    six[:, i] = six[:, alike]
                else:
                    for k, columns in columns_by_kind(row, network.width).items():
                        six[:, i, columns] = self._checked(self._reached.odds[k], i, columns)
                advance(1)
        chances = coupling.rising_chances(six)
        return None if (chances == 0.5).all() else chances

    def draw(self, seed: int) -> Grid:
        chain, effort = coupling.Chain(*self._extremes, self.chances), limits.profiles
        if (size := self.most_partial_rows()) <= effort:
            effort = max(size // 20, 10_000)  # Then the table of histories would be done as soon.
        if effort not in self._trials:
            self._trials[effort] = coupling.trial(chain, effort)
        if (sweeps := self._trials[effort]) is None:
            raise UnsuitedError(
                "these hold, but a trial run of its chain did not settle in the time that "
                "limits.profiles allows. That time grows as the fourth power of the side, and "
                "exponentially if c1*c2 is much larger than a1*a2 and b1*b2"
            )
        vertical, horizontal = coupling.grid_of(
            coupling.from_the_past(chain, seed, 4 * sweeps // 3)
        )
        return Grid(
            tuple(tuple(self._down[bit] for bit in level) for level in vertical),
            tuple(tuple(own[bit] for bit in row) for own, row in zip(self._across, horizontal)),
        )
