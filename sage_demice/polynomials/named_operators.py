"""Internal: recognizing a difference operator as a multiple of one that has a name."""

from collections.abc import Iterator
from typing import NamedTuple

from ..bridge import formulas
from ..bridge.aliases import Scalar
from ..drawing.display import as_factor, formula
from .difference_action import laurent_terms

# A term of P or of Q: 0 or 1 for which, and the exponents of z1 and z2.
Term = tuple[int, int, int]


class Family(NamedTuple):
    """The operators ``base`` + p ``direction``. The last term of each is not in the other."""

    name: str
    name_at_0: str
    base: dict[Term, int]
    direction: dict[Term, int]
    is_inverse: bool = False  # then these are p times the operators of that name


def _P(a: int, b: int) -> Term:
    return 0, a, b


def _Q(a: int, b: int) -> Term:
    return 1, a, b


_ATOM = {_Q(0, 1): 1}
_DEMAZURE = {_P(0, 0): 1, _Q(0, 1): 1}
FAMILIES = [
    Family("Lascoux atom operator", "atom operator", _ATOM, {_Q(1, 1): 1}),
    Family("Lascoux operator", "Demazure operator", _DEMAZURE, {_Q(1, 1): 1}),
    Family(
        "Grothendieck operator", "divided difference", {_Q(0, 0): 1}, {_P(0, 0): -1, _Q(1, 0): 1}
    ),
    Family("Demazure-Lusztig operator", "atom operator", _ATOM, {_P(0, 0): 1, _Q(1, 0): -1}),
    Family("Demazure-Whittaker operator", "atom operator", _ATOM, {_P(-1, 1): -1, _Q(-1, 2): -1}),
    Family("inverse Demazure-Lusztig operator", "", _DEMAZURE, {_Q(1, 0): -1}, is_inverse=True),
]


class Match(NamedTuple):
    family: Family
    multiple: Scalar
    parameter: Scalar

    def rank(self) -> tuple[bool, bool, bool, int]:
        """The simplest name has the least rank."""
        length = len(formula(self.multiple).plain + formula(self.parameter).plain)
        return self.family.is_inverse, self.parameter != 0, self.multiple != 1, length

    def sentence(self) -> str:
        words = f"the {self.family.name_at_0}"
        if self.parameter:
            words = f"the {self.family.name} with parameter {formula(self.parameter).plain}"
        if self.multiple == 1:
            return words
        return f"{as_factor(formula(self.multiple).plain)} times {words}"


def matches(P: Scalar, Q: Scalar) -> Iterator[Match]:
    """Yield each way to write P + Q D as a nonzero multiple of a member of a family."""
    of_P, of_Q = laurent_terms(P), laurent_terms(Q)
    if of_P is None or of_Q is None:
        return
    field = P.parent().fraction_field()
    terms = {_P(*e): c for e, c in of_P.items()} | {_Q(*e): c for e, c in of_Q.items()}
    terms = {term: formulas.move(c, field) for term, c in terms.items()}
    for family in FAMILIES:
        c, d = (
            terms.get(term, field.zero()) / sign
            for term, sign in ([*own.items()][-1] for own in (family.base, family.direction))
        )
        expected = {term: c * sign for term, sign in family.base.items()}
        expected |= {term: d * sign for term, sign in family.direction.items() if d}
        multiple = d if family.is_inverse else c
        if c and multiple and terms == expected:
            yield Match(family, multiple, d / c)
