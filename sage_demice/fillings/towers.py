"""Semi-skyline augmented fillings as plain data: their definition, listing and column sorting.

Towers are numbered from 0 here. A tower omits its basement, which is level 0. A level has an entry
for every tower, 0 for those that are too short.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, combinations, zip_longest

from ..core import progress
from ..core.combinat import patterns
from ..core.limits import check_limit
from .choices import sequences

Level = tuple[int, ...]
Towers = tuple[tuple[int, ...], ...]
Shape = Sequence[int]


def check(towers: Towers, basement: Level) -> None:
    """Refuse towers that increase or hold a forbidden triple."""
    full = [(base, *tower) for base, tower in zip(basement, towers)]
    for i, tower in enumerate(full):
        for k in range(1, len(tower)):
            if tower[k] > tower[k - 1]:
                raise ValueError(
                    f"tower {i + 1} must decrease weakly from its basement, but its cell "
                    f"({i + 1}, {k}) holds {tower[k]}, above {tower[k - 1]}"
                )
    for i, j in combinations(range(len(full)), 2):
        if len(full[i]) >= len(full[j]):
            triples = [((i, k), (j, k), (i, k - 1)) for k in range(1, len(full[j]))]
        else:
            triples = [((j, k + 1), (i, k), (j, k)) for k in range(len(full[i]))]
        for triple in triples:
            a, b, c = (full[tower][k] for tower, k in triple)
            if a <= b <= c:
                cells = ", ".join(f"({tower + 1}, {k})" for tower, k in triple)
                raise ValueError(
                    f"the cells (tower, level) = {cells} are a forbidden triple: {a} <= {b} <= {c}"
                )


def _levels_above(level: Level, k: int, shape: Shape) -> Iterator[Level]:
    """Yield the levels k + 1 that can stand on level k.

    The towers grow in the order of their entries at level k. Each can then repeat its entry,
    whatever those before it chose, so no choice is a dead end.
    """
    growing = sorted((i for i, part in enumerate(shape) if part > k), key=level.__getitem__)
    # A shorter tower on the left bounds an entry from below, if it holds less at level k.
    floors = {}
    for i in growing:
        shorter = (x for x, part in zip(level[:i], shape) if part < shape[i])
        floors[i] = max((x for x in shorter if x < level[i]), default=0)

    def entries(chosen: Sequence[int]) -> list[int]:
        i = growing[len(chosen)]
        floor, barred = floors[i], set(chosen)
        for j, x in zip(growing, chosen):
            if j < i and shape[j] >= shape[i]:
                barred.update(range(x, level[j] + 1))
            elif i < j and shape[i] >= shape[j]:
                floor = max(floor, x)
        return [x for x in range(floor + 1, level[i] + 1) if x not in barred]

    above = [0] * len(level)
    for choice in sequences(entries, len(growing)):
        for i, x in zip(growing, choice):
            above[i] = x
        yield tuple(above)


def _from_levels(levels: Sequence[Level], shape: Shape) -> Towers:
    return tuple(tower[1 : part + 1] for tower, part in zip(zip(*levels), shape))


def all_towers(shape: Shape, basement: Level) -> Iterator[Towers]:
    def options(below: Sequence[Level]) -> Iterable[Level]:
        return _levels_above(below[-1], len(below) - 1, shape) if below else [basement]

    return (_from_levels(levels, shape) for levels in sequences(options, max(shape) + 1))


class LevelCounts:
    """In how many ways each level can be built up, to count and sample without a lattice."""

    def __init__(self, shape: Shape, basement: Level) -> None:
        self._shape, self._basement = shape, basement
        self._steps: list[dict[Level, list[Level]]] = []
        reached, held = {basement: basement}, 0
        with progress.task("counting fillings") as advance:
            for k in range(max(shape)):
                step: dict[Level, list[Level]] = {level: [] for level in reached}
                reached = {}
                for level, options in step.items():
                    for above in _levels_above(level, k, shape):
                        options.append(reached.setdefault(above, above))  # one copy of each
                        held += 1
                        check_limit("profiles", held, "or more pairs of levels")
                        advance(1)
                self._steps.append(step)
        self._ways = [dict.fromkeys(reached, 1)]
        for step in reversed(self._steps):
            ways = self._ways[-1]
            self._ways.append({level: sum(ways[x] for x in step[level]) for level in step})
        self._ways.reverse()
        self.total = self._ways[0][basement]

    def sample(self, randrange: Callable[[int], int]) -> Towers:
        levels = [self._basement]
        for step, ways in zip(self._steps, self._ways[1:]):
            options = step[levels[-1]]
            sums = list(accumulate(ways[level] for level in options))
            levels.append(options[bisect_right(sums, randrange(sums[-1]))])
        return _from_levels(levels, self._shape)


def columns(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    """Return the columns of a tableau, its rows from those, or the levels from towers."""
    return [[x for x in column if x] for column in zip_longest(*rows)]


def from_reverse_tableau(rows: Sequence[Sequence[int]], basement: Level) -> Towers:
    """Build the towers.

    Column k, from its largest entry down, goes to level k: each as far left as it fits.
    """
    full = [[base] for base in basement]
    for k, column in enumerate(columns(rows), 1):
        free = [tower for tower in full if len(tower) == k]
        for x in column:
            leftmost = next(i for i, tower in enumerate(free) if tower[-1] >= x)
            free.pop(leftmost).append(x)
    return tuple(tuple(tower[1:]) for tower in full)


def to_reverse_tableau(towers: Towers) -> list[list[int]]:
    return columns([sorted(level, reverse=True) for level in columns(towers)])


def reordered(rows: Sequence[Sequence[int]], decreasing: bool) -> list[list[int]]:
    """Pass from a tableau to the reverse tableau of the same weight, or back if it is
    ``decreasing``.

    This is the Schützenberger involution, with the letters then renamed in the opposite order.
    """
    letters = sorted({x for row in rows for x in row}, reverse=decreasing)
    number = {x: n for n, x in enumerate(letters, 1)}
    pattern = patterns.from_tableau([[number[x] for x in row] for row in rows], len(letters))
    image = patterns.to_tableau(patterns.schuetzenberger(pattern))
    return [[letters[-n] for n in row] for row in image]


def complement(rows: Sequence[Sequence[int]], r: int) -> list[list[int]]:
    return [[r + 1 - int(x) for x in row] for row in rows]
