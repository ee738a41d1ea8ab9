"""Tables keyed by four spins, in which the letters a < b < c < d may stand for any colors."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import combinations
from math import comb
from typing import Any

from .lattice import Vertex
from .limits import check_limit

Key = tuple[Any, ...]
LETTERS = "abcd"


def is_lettered(key: Key) -> bool:
    return any(isinstance(spin, str) for spin in key)


def _colors(key: Key) -> list[Any]:
    return sorted(set(key) - {0})


def _relabeled(key: Key, labels: Any) -> Any:
    new = {0: 0, **dict(zip(_colors(key), labels))}
    return tuple(new[spin] for spin in key)


def pattern_of(key: Key) -> Key:
    """The key with its colors, in order, replaced by a, b, c, d."""
    return _relabeled(key, LETTERS)


def instance_of(key: Key) -> Vertex:
    """The key with its colors, in order, replaced by 1, 2, 3, 4."""
    return _relabeled(key, (1, 2, 3, 4))


def expand(table: Mapping[Key, Any], colors: int) -> Iterator[tuple[Vertex, Any]]:
    """The entries of a lettered table among the spins 0 to ``colors``."""
    check_limit("elements", sum(comb(colors, len(_colors(key))) for key in table), "vertex weights")
    for key, weight in table.items():
        a, b, c, d = instance_of(key)
        for chosen in combinations(range(1, colors + 1), max(a, b, c, d)):
            spins = (0, *chosen)
            yield (spins[a], spins[b], spins[c], spins[d]), weight


def compress(table: Mapping[Key, Any], colors: int) -> dict[Key, Any] | None:
    """The lettered table, if the weights depend only on the order of the colors."""
    lettered: dict[Key, Any] = {}
    seen: Counter[Key] = Counter()
    for key, weight in table.items():
        pattern = pattern_of(key)
        seen[pattern] += 1
        if lettered.setdefault(pattern, weight) != weight:
            return None
    complete = all(count == comb(colors, len(_colors(key))) for key, count in seen.items())
    return lettered if complete else None
