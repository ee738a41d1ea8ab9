"""Internal: the product of two polynomials, within the limits, and so that Ctrl-C is heard."""

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..bridge import isolated, rings
from ..bridge.aliases import Polynomial
from ..core.algebra.memory import Plain
from ..core.limits import check_terms, limits

# So many pairs of terms are multiplied before anyone would press Ctrl-C.
_QUICK_WITH_NUMBERS, _QUICK = 2_000_000, 20_000
_MOST_PAIRS_COUNTED = 20_000_000


def _fingerprints(f: Polynomial) -> np.ndarray:
    """Return a linear function of each exponent. Equal sums of exponents give equal sums."""
    exponents = np.array(f.exponents(as_ETuples=False), dtype=np.uint64)
    factors = np.random.default_rng(0).integers(2**64, size=exponents.shape[1], dtype=np.uint64)
    return exponents @ factors


def _least_monomials(f: Polynomial, g: Polynomial) -> int:
    """Return how many monomials arise at least, from a sample of the terms of f."""
    ours, theirs = _fingerprints(f), _fingerprints(g)
    pairs = min(2 * limits.terms, _MOST_PAIRS_COUNTED)
    sample = np.random.default_rng(0).permutation(ours)[: pairs // len(theirs) + 1]
    sums = np.sort(np.add.outer(sample, theirs), axis=None)
    return 1 + int(np.count_nonzero(sums[1:] != sums[:-1]))


def _multiplied(f: Polynomial, g: Polynomial) -> Plain:
    product = f * g
    rings.check_polynomials([product])
    return rings.to_plain(product)


def product(f: Polynomial, g: Polynomial) -> Plain:
    """Return the terms of f g, for two elements of one polynomial ring."""
    pairs = f.number_of_terms() * g.number_of_terms()
    if pairs <= (_QUICK_WITH_NUMBERS if f.base_ring() in (ZZ, QQ) else _QUICK):
        return _multiplied(f, g)
    check_terms(_least_monomials(f, g), f.parent().ngens(), "or more terms of a product")
    return isolated.run("multiplying", lambda advance: _multiplied(f, g))
