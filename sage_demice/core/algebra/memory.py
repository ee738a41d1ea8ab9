"""A cache of polynomials that is bounded by their size, and hands them out read-only.

EXAMPLES::

    sage: from sage_demice.core.algebra.memory import memory
    sage: f = memory.keep('an example', {(1, 0): 1, (0, 1): 1})
    sage: memory.get('an example') is f
    True
    sage: f[1, 0] = 2
    Traceback (most recent call last):
    ...
    TypeError: 'mappingproxy' object does not support item assignment
"""

from collections.abc import Hashable, Mapping
from types import MappingProxyType

from .terms import Coefficient, Exponent

Plain = Mapping[Exponent, Coefficient]  # a polynomial, as its coefficients by their exponents

_MOST_BYTES = 50_000_000
_BYTES_PER_TERM = 120  # besides 8 for each variable
_BYTES_PER_POLYNOMIAL = 500


class Memory:
    """When it is full it forgets everything, which costs less than tracking what is in use."""

    def __init__(self) -> None:
        self._polynomials: dict[Hashable, Plain] = {}
        self._bytes = 0

    def get(self, key: Hashable) -> Plain | None:
        return self._polynomials.get(key)

    def keep(self, key: Hashable, f: dict[Exponent, Coefficient], more_bytes: int = 0) -> Plain:
        """Take over a polynomial, whose coefficients are small or else take ``more_bytes``."""
        variables = len(next(iter(f), ()))
        size = _BYTES_PER_POLYNOMIAL + len(f) * (_BYTES_PER_TERM + 8 * variables) + more_bytes
        view = MappingProxyType(f)
        if size <= _MOST_BYTES:
            if self._bytes + size > _MOST_BYTES:
                self.cache_clear()
            self._bytes += size
            self._polynomials[key] = view
        return view

    def cache_clear(self) -> None:
        self._polynomials.clear()
        self._bytes = 0


memory = Memory()
