"""What spins mean: the paths that they carry, and whether the vertices conserve those.

A model may declare this. Otherwise it is guessed here, and nowhere else, from the vertices alone.
We take the first of these readings under which every vertex conserves paths:

1. a number is a color, and a tuple lists colors;
2. a number counts paths;
3. the vertical spins are read in one of those ways, and each horizontal label carries the least
   that conservation allows.

If none fits, we take that one of the first two under which more of the models conserve paths, and
no algorithm relies on conservation.

EXAMPLES:

At the vertex (1, 1, 0, 2), two paths come in and one spin leaves, so 2 must count them::

    sage: from sage_demice.core.lattice.paths import content
    sage: content([[(1, 1, 0, 2)]]).vertical
    {1: (1,), 2: (1, 1)}
    sage: content([[(1, 2, 2, 1)]]).vertical
    {1: (1,), 2: (2,)}
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain
from numbers import Integral
from typing import NamedTuple

from .grid import Spin, Spins, Vertex

Paths = tuple[int, ...]  # colors; a negative one is barred
RIGHTWARD, LEFTWARD, NEITHER = 1, -1, 0


def is_number(spin: Spin) -> bool:
    return type(spin) is int or isinstance(spin, Integral)


def is_colors(spin: Spin) -> bool:
    return is_number(spin) or (isinstance(spin, (tuple, frozenset)) and all(map(is_number, spin)))


def label_order(spin: Spin) -> tuple[object, ...]:
    """Return a key that sorts labels of all kinds, with the empty ones first in each kind."""
    if is_number(spin):
        return 0, spin < 0, abs(int(spin))
    if isinstance(spin, (tuple, frozenset)):
        parts = [*map(label_order, spin)]
        return 1, parts if isinstance(spin, tuple) else sorted(parts)
    return 2, str(spin)


def colors_of(spin: Spin) -> Paths:
    if type(spin) is int:
        return (spin,) if spin else ()
    if not is_colors(spin):
        return ()
    colors = [spin] if is_number(spin) else spin if isinstance(spin, tuple) else sorted(spin)
    return tuple(int(color) for color in colors if color)


def copies_of(spin: Spin) -> Paths:
    return (1,) * min(int(spin), 10_000) if is_number(spin) and spin > 0 else colors_of(spin)


def is_tuple(spin: Spin) -> bool:
    return isinstance(spin, tuple) and is_colors(spin)


def occupants_of(spin: Spin) -> Paths:
    """Read (2, 0, 1) as two paths of color 1 and one of color 3. A number is still a color."""
    if not is_tuple(spin):
        return colors_of(spin)
    return tuple(color for color, count in enumerate(spin, 1) for _ in copies_of(max(count, 0)))


READINGS = {
    "colors": colors_of,
    "tuples": colors_of,
    "counts": copies_of,
    "occupations": occupants_of,
}
Reading = str | Mapping[Spin, Paths]  # the name of one of those, or the paths of each spin


def carried(reading: Reading, spin: Spin) -> Paths:
    return READINGS[reading](spin) if isinstance(reading, str) else reading.get(spin, ())


class Meaning(NamedTuple):
    """How to read the spins of each direction. Horizontal ones may be left to conservation."""

    horizontal: Reading | None
    vertical: Reading


COLORS, COUNTS = Meaning("colors", "colors"), Meaning("counts", "counts")


def largest_color(spins: Iterable[Spin]) -> int:
    return max((abs(color) for spin in set(spins) for color in colors_of(spin)), default=1)


def conserves(vertices: Iterable[Vertex]) -> bool:
    """Return whether the spins on the left and top are always those on the right and bottom."""
    return all((a, b) in ((c, d), (d, c)) for a, b, c, d in vertices)


class PathContent(NamedTuple):
    """The paths on each spin of some tables."""

    horizontal: Mapping[Spin, Paths]
    vertical: Mapping[Spin, Paths]
    directions: Sequence[int]  # in which the paths of each table run
    tables: Sequence[Collection[Vertex]] = ()  # on which it was tried
    is_known: bool = False  # whether the models say so, and it is no guess


def direction(
    table: Collection[Vertex], across: Mapping[Spin, Paths], down: Mapping[Spin, Paths]
) -> int:
    if all(sorted(across[a] + down[b]) == sorted(across[c] + down[d]) for a, b, c, d in table):
        return RIGHTWARD
    if all(sorted(across[c] + down[b]) == sorted(across[a] + down[d]) for a, b, c, d in table):
        return LEFTWARD
    return NEITHER


def inferred(
    tables: Sequence[Collection[Vertex]], spins: Iterable[Spin], down: Mapping[Spin, Paths]
) -> dict[Spin, Paths]:
    """Return the least that the horizontal spins can carry, if the paths run to the right."""
    links: dict[Spin, dict[Spin, tuple[Spin, Spin]]] = {spin: {} for spin in spins}
    for left, top, right, bottom in (vertex for table in tables for vertex in table):
        links[left][right], links[right][left] = (top, bottom), (bottom, top)
    found: dict[Spin, Paths] = {}
    for start in (spin for spin in links if spin not in found):
        loads: dict[Spin, Counter[int]] = {start: Counter()}
        for spin in (queue := [start]):
            for other, (gained, lost) in links[spin].items():
                if other not in loads:
                    load = loads[other] = loads[spin].copy()
                    load.update(down[gained])
                    load.subtract(down[lost])
                    queue.append(other)
        least = {c: min(load[c] for load in loads.values()) for c in set().union(*loads.values())}
        for spin, load in loads.items():
            found[spin] = tuple(c for c in sorted(least) for _ in range(load[c] - least[c]))
    return found


def read_as(
    meaning: Meaning,
    tables: Sequence[Collection[Vertex]],
    horizontal: Collection[Spin],
    vertical: Collection[Spin],
) -> PathContent:
    down = {spin: carried(meaning.vertical, spin) for spin in vertical}
    if meaning.horizontal is None:
        across = inferred(tables, horizontal, down)
    else:
        across = {spin: carried(meaning.horizontal, spin) for spin in horizontal}
    # Then a vertex that only exchanges its spins conserves paths.
    are_alike = all(across[spin] == down[spin] for spin in across.keys() & down.keys())
    directions = [
        RIGHTWARD if are_alike and conserves(table) else direction(table, across, down)
        for table in tables
    ]
    return PathContent(across, down, directions, tables)


def content(
    tables: Sequence[Collection[Vertex]],
    horizontal: Iterable[Spin] = (),
    vertical: Iterable[Spin] = (),
    meanings: Sequence[Meaning | None] = (None,),
) -> PathContent:
    """Return the paths on the spins of the tables and on the further ones that are given.

    ``meanings`` has what each of the models knows. Unless they all agree, these are only tried
    before the usual guesses.
    """
    rows = dict.fromkeys([*horizontal, *(v[k] for table in tables for v in table for k in (0, 2))])
    columns = dict.fromkeys([*vertical, *(v[k] for table in tables for v in table for k in (1, 3))])
    if meanings[0] is not None and all(meaning == meanings[0] for meaning in meanings):
        return read_as(meanings[0], tables, rows, columns)._replace(is_known=True)
    plain = [meaning for meaning in filter(None, meanings) if meaning != COLORS] + [COLORS, COUNTS]
    guesses = plain
    if not all(map(is_number, [*rows, *columns])):
        guesses = [*plain, Meaning(None, "colors"), Meaning(None, "counts")]
    failed = []
    for meaning in guesses:
        reading = read_as(meaning, tables, rows, columns)
        if all(reading.directions):
            return reading
        failed.append(reading)
    return max(failed[: len(plain)], key=_conserving)


def _conserving(reading: PathContent) -> int:
    return sum(map(bool, reading.directions))


def numbers_in_doubt(reading: PathContent) -> bool:
    """Return whether paths are lost, and the vertices do not tell if a spin such as 2 counts."""
    if reading.is_known or all(reading.directions):
        return False
    colors, counts = _reread(reading, COLORS), _reread(reading, COUNTS)
    is_guessed = reading.vertical == colors.vertical != counts.vertical
    return is_guessed and _conserving(colors) == _conserving(counts)


def count_paths(vertices: Collection[Vertex]) -> bool:
    """Return whether these are numbers that conserve paths as counts, but not as colors."""
    spins = {spin for vertex in vertices for spin in vertex}
    if conserves(vertices) or not all(map(is_number, spins)):
        return False
    (as_colors,) = read_as(COLORS, [vertices], spins, spins).directions
    (as_counts,) = read_as(COUNTS, [vertices], spins, spins).directions
    return as_colors == NEITHER and as_counts != NEITHER


def _reread(reading: PathContent, meaning: Meaning) -> PathContent:
    return read_as(meaning, reading.tables, reading.horizontal, reading.vertical)


def _tuples(reading: PathContent) -> list[Spin]:
    return [spin for spin in (*reading.vertical, *reading.horizontal) if is_tuple(spin)]


def as_occupations(reading: PathContent) -> PathContent:
    """Return the same spins with tuples read as occupation numbers, even if paths are then lost."""
    if not (tuples := _tuples(reading)):
        raise ValueError("occupations=True needs spins that are tuples of numbers")
    if negative := [spin for spin in tuples if min(spin, default=0) < 0]:
        raise ValueError(f"the spin {negative[0]} has a negative occupation number")
    direct = _reread(reading, Meaning("occupations", "occupations"))
    if all(direct.directions):
        return direct
    indirect = _reread(reading, Meaning(None, "occupations"))
    return indirect if all(indirect.directions) else direct


def tuples_in_doubt(reading: PathContent) -> bool:
    """Return whether tuples fail to conserve paths as guessed, or do so as occupations too."""
    across, down, tuples = reading.horizontal, reading.vertical, _tuples(reading)
    if reading.is_known or not any(map(any, tuples)):
        return False
    if not all(direction(table, across, down) for table in reading.tables):
        return True
    # Occupation numbers come in tuples of one length, and somewhere a color is absent.
    if not reading.tables or len({*map(len, tuples)}) > 1 or min(map(min, tuples)) != 0:
        return False
    other = _reread(reading, Meaning("occupations", "occupations"))
    if not all(other.directions) and any(across[spin] != colors_of(spin) for spin in across):
        # Inference may give the horizontal paths other colors, but must not add paths.
        other = _reread(reading, Meaning(None, "occupations"))
        if any(len(across[spin]) != len(other.horizontal[spin]) for spin in across):
            return False
    sides = (across, other.horizontal), (down, other.vertical)
    differs = any(sorted(ours[spin]) != sorted(its[spin]) for ours, its in sides for spin in ours)
    return differs and all(other.directions)


def plausible_readings(reading: PathContent) -> list[PathContent]:
    """Return the reading, and that as occupation numbers if it is as good or better."""
    readings = [reading]
    if tuples_in_doubt(reading) and all(min(spin, default=0) >= 0 for spin in _tuples(reading)):
        readings.append(as_occupations(reading))
    return [each for each in readings if all(each.directions)] or readings


def for_picture(reading: PathContent, occupations: bool | None = None) -> PathContent:
    """Read tuples as occupation numbers or as colors; by default as text, if that is in doubt."""
    if occupations not in (None, True, False):
        raise TypeError(f"occupations must be True, False or None, not {occupations!r}")
    if occupations:
        return as_occupations(reading)
    if occupations is None and tuples_in_doubt(reading):
        across, down = (
            {spin: () if is_tuple(spin) else colors_of(spin) for spin in spins}
            for spins in (reading.horizontal, reading.vertical)
        )
        return PathContent(across, down, reading.directions)
    return reading


def in_order(keys: Iterable[Spins]) -> list[Spins]:
    """Return tuples of spins, sorted."""
    keys = list(keys)
    rank = {spin: k for k, spin in enumerate(sorted(set(chain(*keys)), key=label_order))}
    return sorted(keys, key=lambda key: [rank[spin] for spin in key])


def kind(spin: Spin) -> type:
    """Return the kind of a spin. Spins of different kinds are never equal."""
    if isinstance(spin, (str, tuple, frozenset)):
        return next(own for own in (str, tuple, frozenset) if isinstance(spin, own))
    return int if is_number(spin) or hasattr(spin, "__mul__") else object


def are_confusable(first: Spin, second: Spin) -> bool:
    """Return whether two tuples differ only in order or in their zeros, or two words in
    their case.
    """
    if isinstance(first, str) and isinstance(second, str):
        return first.lower() == second.lower()
    both = all(isinstance(spin, tuple) and is_colors(spin) for spin in (first, second))
    return both and sorted(colors_of(first)) == sorted(colors_of(second))
