"""Internal: products in the Schubert basis by lrcalc, where that library is installed."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain, product

from ..bridge.aliases import Scalar
from ..core import progress
from ..core.algebra.memory import Plain
from ..core.algebra.terms import Exponent
from ..core.combinat import permutations

Multiply = Callable[[list[int], list[int]], Mapping[Sequence[int], int]]

# lrcalc cannot be interrupted, knows no limits and counts in 32 bits. So it gets no large work.
_MOST_LETTERS = 9

_code = lru_cache(maxsize=10_000)(permutations.code)
_from_code = lru_cache(maxsize=10_000)(permutations.from_code)


def _find_lrcalc() -> Multiply | None:
    with suppress(ImportError):
        from lrcalc import schubmult  # Sage's wrapper of it takes twice as long.

        return schubmult
    with suppress(ImportError):
        from sage.libs.lrcalc.lrcalc import mult_schubert

        return mult_schubert
    return None


_multiply = _find_lrcalc()


def by_lrcalc(x: Plain, y: Plain, r: int) -> dict[Exponent, Scalar] | None:
    """Return the product of two sums by Lehmer codes, or None if this is no work for lrcalc."""
    if _multiply is None or any(permutations.size_of_code(c) > _MOST_LETTERS for c in chain(x, y)):
        return None
    found: dict[Exponent, Scalar] = {}
    with progress.task("multiplying", len(x) * len(y)) as advance:
        for (u, a), (v, b) in product(x.items(), y.items()):
            for w, count in _multiply([*_from_code(u)], [*_from_code(v)]).items():
                code = _code(tuple(w), r)
                found[code] = found.get(code, 0) + a * b * count
            advance(1)
    return found
