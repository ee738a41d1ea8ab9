"""Random states: which law is meant, and which method draws from it."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache
from math import log2
from random import Random

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange

from ...bridge import basic, formulas, rings
from ...core.lattice import cost, counting
from ...core.lattice.grid import Grid, spins_along
from ...core.lattice.layout import Lattice
from ...core.limits import LimitError, check_limit, limits
from ...core.sampling import histories
from ...core.undefined import defined
from ...models.source import COLUMN
from ..network import Network
from ..weights import Arguments, BoltzmannWeights
from .masses import masses
from .odds import UnsuitedError
from .one_pass import OnePass
from .six_vertex import Coupling

_CHEAP = 500_000  # partial rows, for which the table of histories takes about a second
_WITHIN_MEMORY = 50_000_000  # partial rows, for which it takes some ten gigabytes
_LEAST_CUTS = 200  # A large table holds about so many times its largest cut, or more.
_SMALL_AREA = 400  # On a larger lattice, one pass draws sooner even if the table is cheap.
_SEEDS = 2**128
_CONDITIONS = (
    (
        "One pass needs fixed left and top sides, free right and bottom sides, and at each vertex "
        "nonnegative weights with the same total for every left and top"
    ),
    (
        "Coupling from the past needs a fixed boundary, and at each vertex six positive weights "
        "with c1*c2 >= a1*a2 and c1*c2 >= b1*b2"
    ),
)


def _has_unequal_numbers(network: Network) -> bool:
    tables = [list(table.entries.values()) for table in network.all_weights()]
    if any(formulas.parameter_ring(weight).names for table in tables for weight in table):
        return False
    return any(weight != table[0] for table in tables for weight in table)


def is_by_weight(network: Network, given: Arguments, weighted: bool | None) -> bool:
    if weighted is not None and not isinstance(weighted, bool):
        raise TypeError(f"weighted must be True, False or None, not {basic.brief(weighted)}")
    if not given.are_absent():
        if weighted is False:
            raise ValueError(
                "weighted=False asks for a uniform state, so no values can be given for the weights"
            )
        return True
    if weighted is None and _has_unequal_numbers(network):
        basic.warn(
            "this state is uniform, though the weights are unequal numbers; pass weighted=True "
            "to draw in proportion to them, or weighted=False to confirm the uniform law"
        )
    return bool(weighted)


def with_idle_variables(network: Network, given: Arguments) -> Arguments:
    """Return the arguments with the value 1 for the parameters of the rows or the columns, if no
    weight has them.
    """

    def is_idle(name: str) -> bool:
        named = any(re.fullmatch(rf"{name}\d+", other) for other in given.values)
        return not named and not any(table.involves(name) for table in network.all_weights())

    if given.z is None and is_idle("z"):
        given = given._replace(z=[1] * network.variables)
    if given.alpha is None and network.by_column and is_idle(COLUMN):
        given = given._replace(alpha=1)
    return given


def _check_numbers(weights: BoltzmannWeights) -> None:
    if rings.has_variables(weights.ring):
        names = weights.ring.variable_names()
        shown = basic.some_names(names)
        raise ValueError(
            f"sampling by weight needs numbers, but {shown} stay(s) variable; "
            "pass z and alpha, and give the model's parameters values"
        )


def _is_small(network: Network) -> bool:
    """Return whether the table of histories is cheap, whatever the vertices are."""
    across, down = len(network.content.horizontal), len(network.content.vertical)
    cut = cost.largest_cut(network.width, across, down, len(network.glue))
    area = network.height * network.width
    return area <= _SMALL_AREA and area * cut <= min(_CHEAP, limits.profiles)


def _has_no_dead_ends(network: Network) -> bool:
    """Return whether the right and bottom are free, and each table has a vertex for any left and
    top.
    """
    top, right, bottom, left = network.boundary
    if network.glue or not network.numbered or {*right, *bottom} != {None} or None in top + left:
        return False
    vertices = [vertex for table in network.small_tables for vertex in table.entries]
    spins = spins_along("horizontal", vertices) | spins_along("vertical", vertices)
    spins |= {0}.intersection(top + left)
    return all(len(table.index) == len(spins) ** 2 for table in network.small_tables)


def _branches_hopelessly(network: Network) -> bool:
    """Return whether one row of a trial state has 2^64 choices, all of which lead to states.

    This spares writing out a table of letters for very many colors.
    """
    if not _has_no_dead_ends(network):
        return False
    top, _, _, left = network.boundary
    choose, level = Random(0).choice, list(top)
    for i, spin in enumerate(left[:100]):
        bits = 0.0
        for x, above in enumerate(level):
            source = network.sources[network.table_at(i, x)]
            if not (moves := list(source.moves([(spin, above)], network.colors).entries)):
                return False
            _, _, spin, level[x] = choose(moves)
            bits += log2(len({vertex[3] for vertex in moves}))
        if bits >= 64:
            return True
    return False


class _BeyondMemoryError(LimitError):
    """The table of histories is too large, and no higher limit would help."""


def _check_table(lattice: Lattice) -> None:
    """Refuse a table that is too large. Counting meets the same partial rows, and much faster."""
    try:
        count = counting.count_within(lattice, max(_WITHIN_MEMORY, 2 * limits.profiles))
    except LimitError:
        if limits.profiles * _LEAST_CUTS < _WITHIN_MEMORY:
            raise  # A larger limit may well help.
        count = None
    if count is None:
        raise _BeyondMemoryError
    # With fewer states, most of that work is for partial rows that lead nowhere.
    if count.states > count.work > 2 * limits.profiles:
        check_limit("profiles", count.work, "partial rows")


def _table(lattice: Lattice, masses: histories.Masses | None, is_cheap: bool) -> histories.Table:
    if not is_cheap:
        _check_table(lattice)
    return histories.table(lattice, masses)


@lru_cache(maxsize=2)
def _uniform_table(lattice: Lattice, is_cheap: bool) -> histories.Table:
    return _table(lattice, None, is_cheap)


class _Methods:
    """Those for one law: uniform, or by the weights. What they prepare is kept."""

    def __init__(self, network: Network, weights: BoltzmannWeights | None) -> None:
        self._network, self._weights = network, weights
        self._weighted_table: histories.Table | None = None

    def _prepared(
        self, method: Callable[[Network, BoltzmannWeights | None], OnePass | Coupling]
    ) -> OnePass | Coupling | str:
        try:
            return method(self._network, self._weights)
        except UnsuitedError as reason:
            return str(reason)

    @cached_property
    def _fast(self) -> list[OnePass | Coupling | str]:
        """Each method, or why it does not apply."""
        return [self._prepared(OnePass), self._prepared(Coupling)]

    def _from_table(self, is_cheap: bool) -> Grid:
        numbering = self._network.numbering
        if numbering.lattice is None:
            raise EmptySetError("the system has no states")
        if self._weights is None:
            lattice, found = _uniform_table(numbering.lattice, is_cheap)
        else:
            if self._weighted_table is None:
                self._weighted_table = _table(numbering.lattice, masses(self._weights), is_cheap)
            lattice, found = self._weighted_table
        if found is None:
            raise EmptySetError("the system has no states")
        if not defined(found.mass):
            raise ValueError("all states have the weight 0 at this point")
        return next(numbering.decoded([histories.unrank(lattice, found, randrange(found.mass))]))

    def draw(self) -> Grid:
        if _is_small(self._network):
            return self._from_table(is_cheap=True)
        reasons, cheap = [], min(_CHEAP, limits.profiles)
        for method in self._fast:
            if isinstance(method, str):
                reasons.append(method)
            elif isinstance(method, Coupling) and method.has_a_cheap_table(cheap):
                return self._from_table(is_cheap=True)
            else:
                try:
                    return method.draw(randrange(_SEEDS))
                except UnsuitedError as reason:
                    reasons.append(str(reason))
        try:
            if self._is_hopeless:
                raise _BeyondMemoryError
            return self._from_table(is_cheap=False)
        except LimitError as error:
            raise LimitError(self._refusal(reasons, error)) from None

    @cached_property
    def _is_hopeless(self) -> bool:
        return _branches_hopelessly(self._network)

    def _refusal(self, reasons: list[str], error: LimitError) -> str:
        law = "by these weights"
        if self._weights is None:
            law = "uniformly, with all weights 1 (random_element(weighted=True) uses its own)"
        lines = [f"no method can sample this system {law}."]
        lines += [f"{needs}; here {why}." for needs, why in zip(_CONDITIONS, reasons)]
        why = "these would not fit in memory" if isinstance(error, _BeyondMemoryError) else error
        return "\n".join(
            [*lines, f"Any other system needs a table of its partial rows; here {why}."]
        )


class Sampler:
    """Keeps what it has prepared for the last point, since users draw many states at one."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._uniform = _Methods(network, None)
        self._last: tuple[object, _Methods] = (None, self._uniform)

    def draw(self, weights: BoltzmannWeights | None) -> Grid:
        """Draw a state uniformly, or in proportion to the weights."""
        if weights is None:
            return self._uniform.draw()
        _check_numbers(weights)
        point, (known, methods) = weights.point, self._last
        if (at := (point.ring, point.z, point.alpha, point.parameters)) != known:
            methods = _Methods(self._network, weights)
            self._last = at, methods
        return methods.draw()
