"""What conservation and the boundary rule out inside a lattice. Spins are the engine's numbers.

EXAMPLES:

If the paths run only downwards and to the right, and one is to leave a row of three vertices in the
middle, then above it that path lies in one of the first two columns::

    sage: from sage_demice.core.lattice.pruning import windows
    sage: vertices = [(0, 0, 0, 0), (0, 1, 0, 1), (0, 1, 1, 0), (1, 0, 1, 0), (1, 0, 0, 1)]
    sage: windows(right=[0, 0], bottom=[0, 1, 0], left=[0, 0], vertices=vertices)[0]
    Window(least=[0, 0, 1, 1], most=[0, 1, 1, 1])
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from itertools import accumulate

import numpy as np

from .cells import Options
from .grid import Vertex
from .layout import SideOptions, Window
from .paths import RIGHTWARD, Paths


def _on_edge(options: Options, carried: Sequence[Paths]) -> Paths | None:
    """Return the paths on a boundary edge, or None if they depend on its free spin."""
    if len(options) != 1 and len({tuple(sorted(carried[spin])) for spin in options}) != 1:
        return None
    return carried[options[0]]


def _load(edges: Iterable[Options], carried: Sequence[Paths]) -> Counter[int] | None:
    """Return the same for several edges together."""
    load: Counter[int] = Counter()
    for options, times in Counter(edges).items():
        paths = _on_edge(options, carried)
        if paths is None:
            return None
        for color in paths:
            load[color] += times
    return load


def _without_spare_paths(
    sides: SideOptions, across: Sequence[Paths], down: Sequence[Paths]
) -> SideOptions:
    """Narrow the sides.

    If the fixed edges already balance, the free ones on one hand can carry no path.
    """

    def load(horizontal: Sequence[Options], vertical: Sequence[Options]) -> Counter[int] | None:
        first, second = _load(horizontal, across), _load(vertical, down)
        return None if first is None or second is None else first + second

    def fixed(side: Sequence[Options]) -> list[Options]:
        return [options for options in side if len(options) == 1]

    def emptied(side: Sequence[Options], carried: Sequence[Paths]) -> list[Options]:
        return [o if len(o) == 1 else tuple(s for s in o if not carried[s]) for o in side]

    top, right, bottom, left = sides
    if _has_choice(left, top) and load(right, bottom) == load(fixed(left), fixed(top)):
        left, top = emptied(left, across), emptied(top, down)
    if _has_choice(right, bottom) and load(left, top) == load(fixed(right), fixed(bottom)):
        right, bottom = emptied(right, across), emptied(bottom, down)
    return SideOptions(top, right, bottom, left)


def _has_choice(*sides: Sequence[Options]) -> bool:
    return any(len(options) > 1 for side in sides for options in set(side))


def _most_paths(
    sides: SideOptions,
    directions: Sequence[int],
    across: Sequence[Paths],
    down: Sequence[Paths],
    way: int,
) -> Iterator[dict[int, int]]:
    """Yield the most paths of each color beyond each row, from the top or, for -1, from the bottom.

    This ends at a row that does not conserve paths, or where unknown paths enter.
    """
    present = _load(sides.top if way == 1 else sides.bottom, down)
    for i in range(len(directions))[::way]:
        left, right = _on_edge(sides.left[i], across), _on_edge(sides.right[i], across)
        gained, lost = (left, right) if directions[i] == way else (right, left)
        if present is None or gained is None or not directions[i]:
            return
        for color in gained:
            present[color] += 1
        for color in lost or ():
            present[color] -= 1
        yield dict(present)


def banned_spins(
    sides: SideOptions, directions: Sequence[int], across: Sequence[Paths], down: Sequence[Paths]
) -> tuple[SideOptions, list[Set[int]] | None]:
    """Return the narrowed sides, and the spins that cannot lie below each row; None for no states.

    A color cannot lie on a level before it has entered, or after it has left. Without this, each
    row would try every way for its colors to turn down, and twenty colors could not be counted.
    """
    if all(direction == RIGHTWARD for direction in directions):
        sides = _without_spare_paths(sides, across, down)
    if not all(map(all, sides)):
        return sides, None
    height = len(directions)
    bounds: list[list[dict[int, int]]] = [[] for _ in range(height + 1)]
    for way, levels in ((1, range(1, height + 1)), (-1, range(height)[::-1])):
        for level, present in zip(levels, _most_paths(sides, directions, across, down, way)):
            if min(present.values(), default=0) < 0:
                return sides, None
            bounds[level].append(present)
    for level, side in ((0, sides.top), (height, sides.bottom)):
        needed = (_load(side, down) or {}).items()
        if any(n > bound.get(color, 0) for bound in bounds[level] for color, n in needed):
            return sides, None
    loads = [(spin, Counter(paths).items()) for spin, paths in enumerate(down) if paths]
    return sides, [
        {spin for bound in level for spin, load in loads for c, n in load if n > bound.get(c, 0)}
        for level in bounds[1:]
    ]


def occupied(spins: Iterable[int]) -> tuple[int, ...]:
    return tuple(1 if spin else 0 for spin in spins)


def windows(
    right: Sequence[int], bottom: Sequence[int], left: Sequence[int], vertices: Collection[Vertex]
) -> list[Window]:
    """Return for each row bounds on the number of paths that leave its first x columns downwards.

    The vertices must conserve single paths. These counts form a height function, so the bottom
    boundary bounds them all the way up. Without that, the first state of a large system whose
    bottom has paths is slow to find.
    """
    shadows = set(map(occupied, vertices))
    turns = [left - bottom for left, _, _, bottom in shadows]
    loads = [left + top for left, top, _, _ in shadows]
    low = high = np.array([0, *accumulate(occupied(bottom))])
    x, total = np.arange(len(low)), int(low[-1])
    found = []
    for entering, leaving in zip(occupied(left[::-1]), occupied(right[::-1])):
        found.append(Window(low.tolist(), high.tolist()))
        total += leaving - entering
        below = low - entering, high - entering
        low, high = below[0].copy(), below[1] + 1
        for bound, old, tighter, pick in zip(
            (low, high), below, (np.maximum, np.minimum), (min, max)
        ):
            bound[:-1] = tighter(bound[:-1], old[1:] + pick(turns))
            bound[1:] = tighter(bound[1:], old[:-1] + pick(loads))
            bound[0], bound[-1] = tighter(bound[0], 0), tighter(bound[-1], total)
        # From one column to the next, the count grows by 0 or 1.
        low = np.maximum.accumulate((np.maximum.accumulate(low) - x)[::-1])[::-1] + x
        high = np.minimum.accumulate(np.minimum.accumulate(high[::-1])[::-1] - x) + x
    return found[::-1]
