"""Tables keyed by four spins, in which the letters a < b < c < d may stand for any colors.

EXAMPLES::

    sage: from sage_demice.core.lattice.vertex_tables import expand, pattern_of
    sage: dict(expand({('b', 'a', 'a', 'b'): 5}, colors=3))
    {(2, 1, 1, 2): 5, (3, 1, 1, 3): 5, (3, 2, 2, 3): 5}
    sage: pattern_of((7, 0, 4, 7))
    ('b', 0, 'a', 'b')
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, product
from math import comb

from ..algebra.terms import Coefficient
from ..limits import check_limit
from .grid import Spin, Vertex

Key = tuple[Spin, ...]
LETTERS = "abcd"
VERTEX_TYPES: dict[Key, str] = {
    (0, 0, 0, 0): "a1",
    (1, 1, 1, 1): "a2",
    (0, 1, 0, 1): "b1",
    (1, 0, 1, 0): "b2",
    (1, 0, 0, 1): "c1",
    (0, 1, 1, 0): "c2",
}


def vertex_type(vertex: Key) -> str | None:
    """Return its type, by which edges are occupied."""
    return VERTEX_TYPES.get(tuple(map(bool, vertex)))


def is_lettered(key: Key) -> bool:
    return any(isinstance(spin, str) for spin in key)


def _colors(key: Key) -> list[Spin]:
    return sorted(set(key) - {0})


def _relabeled(key: Key, labels: Iterable[Spin]) -> Vertex:
    new = {0: 0, **dict(zip(_colors(key), labels))}
    a, b, c, d = key
    return new[a], new[b], new[c], new[d]


def pattern_of(key: Key) -> Key:
    """Return the key with its colors, in order, replaced by a, b, c, d."""
    return _relabeled(key, LETTERS)


def is_pattern(key: Key) -> bool:
    """Return whether a key of zeros and letters has the first few letters, with no gap."""
    letters = set(key) - {0}
    return letters == set(LETTERS[: len(letters)])


def instance_of(key: Key) -> Vertex:
    """Return the key with its colors, in order, replaced by 1, 2, 3, 4."""
    return _relabeled(key, (1, 2, 3, 4))


def expand(table: Mapping[Key, Coefficient], colors: int) -> Iterator[tuple[Vertex, Coefficient]]:
    """Yield the entries of a lettered table among the spins 0 to ``colors``."""
    check_limit("elements", sum(comb(colors, len(_colors(key))) for key in table), "vertex weights")
    for key, weight in table.items():
        a, b, c, d = instance_of(key)
        for chosen in combinations(range(1, colors + 1), max(a, b, c, d)):
            spins = (0, *chosen)
            yield (spins[a], spins[b], spins[c], spins[d]), weight


def instances(
    table: Mapping[Key, Coefficient], inputs: Key, colors: int
) -> Iterator[tuple[Vertex, Coefficient]]:
    """Yield the entries of a lettered table with this left and top.

    Other colors are up to ``colors``.
    """
    for key, weight in table.items():
        letters = _colors(key)
        given = dict(zip(key, inputs))
        choices = [[given[x]] if x in given else range(1, colors + 1) for x in letters]
        for chosen in product(*choices):
            vertex = _relabeled(key, chosen)
            if vertex[:2] == inputs and all(a < b for a, b in zip((0, *chosen), chosen)):
                yield vertex, weight


def compress(table: Mapping[Key, Coefficient], colors: int) -> dict[Key, Coefficient] | None:
    """Return the lettered table, if the weights depend only on the order of the colors."""
    lettered: dict[Key, Coefficient] = {}
    seen: Counter[Key] = Counter()
    for key, weight in table.items():
        pattern = pattern_of(key)
        seen[pattern] += 1
        if lettered.setdefault(pattern, weight) != weight:
            return None
    complete = all(count == comb(colors, len(_colors(key))) for key, count in seen.items())
    return lettered if complete else None
