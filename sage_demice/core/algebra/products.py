"""Sums of arrays of terms, and their products with a few monomials."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..limits import check_terms
from .terms import Packed, Sparse, Terms


class Monomial(NamedTuple):
    """The default is 1. A variable may be listed more than once."""

    exponent: Sparse = ()
    negative: bool = False


def joined(summands: Sequence[Terms]) -> Terms:
    """The terms of all, with like terms still apart."""
    exponents = np.concatenate([terms.exponents for terms in summands], axis=1)
    return Terms(exponents, np.concatenate([terms.coefficients for terms in summands]))


def total(summands: Sequence[Terms]) -> Terms:
    terms = Packed.of(joined(summands)).collected()
    check_terms(len(terms.keys), len(terms.fields))
    return terms.unpacked()


def shifted(terms: Terms, monomial: Monomial) -> Terms:
    exponents = terms.exponents.copy()
    for j, power in monomial.exponent:
        exponents[j] += power
    return Terms(exponents, -terms.coefficients if monomial.negative else terms.coefficients)


def times(terms: Terms, monomials: Sequence[Monomial]) -> Terms:
    """The product with the sum of the monomials."""
    summands = [shifted(terms, monomial) for monomial in monomials]
    return summands[0] if len(summands) == 1 else total(summands)
