"""The limit on terms, for many ring elements together."""

from collections.abc import Iterable

from ..core.limits import check_terms
from ..core.undefined import Undefined
from . import rings
from .aliases import Scalar


def check_polynomials(values: Iterable[Scalar]) -> None:
    """They lie in one ring. Of a fraction, the numerator and the denominator count."""
    values = [x for x in values if not isinstance(x, Undefined)]
    if not values or not rings.has_variables(ring := values[0].parent()):
        return
    if rings.is_fraction_field(ring):
        values = [part for x in values for part in (x.numerator(), x.denominator())]
    check_terms(sum(f.number_of_terms() for f in values), ring.ngens())
