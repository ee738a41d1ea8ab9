"""Comparing spins that may be any labels."""

from collections.abc import Iterable
from itertools import chain

from .grid import Spin, Spins
from .paths import colors_of, is_colors, is_number, label_order


def in_order(keys: Iterable[Spins]) -> list[Spins]:
    """Tuples of spins, sorted."""
    keys = list(keys)
    rank = {spin: k for k, spin in enumerate(sorted(set(chain(*keys)), key=label_order))}
    return sorted(keys, key=lambda key: [rank[spin] for spin in key])


def kind(spin: Spin) -> type:
    """Spins of different kinds are never equal."""
    if isinstance(spin, (str, tuple, frozenset)):
        return next(own for own in (str, tuple, frozenset) if isinstance(spin, own))
    return int if is_number(spin) or hasattr(spin, "__mul__") else object


def are_confusable(first: Spin, second: Spin) -> bool:
    """Whether two tuples differ only in order or in their zeros, or two words in their case."""
    if isinstance(first, str) and isinstance(second, str):
        return first.lower() == second.lower()
    both = all(isinstance(spin, tuple) and is_colors(spin) for spin in (first, second))
    return both and sorted(colors_of(first)) == sorted(colors_of(second))
