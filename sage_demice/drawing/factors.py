"""Weights in factors, as a paper prints them: (1 - v) z rather than -z v + z.

Sage's ``factor`` normalizes differently from ring to ring, is missing in some, and in others calls
PARI, which crashes off the main thread. So a weight is copied to one kind of ring, Singular's
polynomials over the rationals, and the signs and the order are chosen here.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from math import prod
from typing import NamedTuple

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..bridge import rings
from ..bridge.aliases import Polynomial, Scalar
from .scene import Text

_MOST_TERMS = 200
_MOST_DEGREE = 40  # of what is left after the common monomial
_MOST_VARIABLES = 60
_SPECTRAL = re.compile(r"(z|alpha)(\d*|[ij])")

Powers = Counter[Polynomial]


class _TooLarge(Exception):
    pass


class _Product(NamedTuple):
    """A number, times powers of sums, times a monomial. Exponents may be negative."""

    number: Scalar
    sums: dict[Polynomial, int]
    monomial: list[int]


def _copied(x: Scalar, variables: dict[str, Scalar]) -> Scalar:
    """Return the same weight in one fraction field, with the variables matched by name."""
    ring = x.parent()
    if not rings.has_variables(ring):
        return QQ(x)
    if rings.is_fraction_field(ring):
        return _copied(x.numerator(), variables) / _copied(x.denominator(), variables)
    if x.number_of_terms() > _MOST_TERMS:
        raise _TooLarge
    total = QQ.zero()
    for exponents, coefficient in rings.exponent_dict(x).items():
        if max(map(abs, exponents), default=0) > 1000:
            raise _TooLarge
        powers = (variables[name] ** e for name, e in zip(ring.variable_names(), exponents) if e)
        total += _copied(coefficient, variables) * prod(powers)
    return total


def _terms(f: Polynomial) -> list[tuple[tuple[int, ...], Scalar]]:
    """Return the terms by rising degree, and then in the order of the variables."""
    terms = rings.exponent_dict(f).items()
    return sorted(terms, key=lambda term: (sum(term[0]), [-e for e in term[0]]))


def _normalized(f: Polynomial) -> Polynomial:
    """Return the polynomial with coprime integer coefficients, of which the first is positive."""
    f *= f.denominator()
    return f * _terms(f)[0][1].sign() / ZZ(f.change_ring(ZZ).content()).abs()


def _with_binomials(factors: Powers) -> Powers:
    """Put 1 - t^3 together again from 1 - t and 1 + t + t^2."""
    found: Powers = Counter()
    while factors:
        largest = max(factors, key=lambda f: (f.degree(), _terms(f)))
        factors = factors - Counter([largest])
        alike = sorted((f for f in factors if f.variables() == largest.variables()), key=_terms)
        groups = (g for size in range(min(len(alike), 5), 0, -1) for g in combinations(alike, size))
        for group in groups if largest.constant_coefficient() and len(alike) < 10 else ():
            if (whole := prod(group, start=largest)).number_of_terms() == 2:
                largest, factors = whole, factors - Counter(group)
                break
        found[largest] += 1
    return found


def _factors(f: Polynomial) -> tuple[Powers, list[int]]:
    """Return the sums that divide a polynomial, and the exponents of its common monomial."""
    terms = rings.exponent_dict(f)
    least = [min(column) for column in zip(*terms)]
    rest = f // f.parent().monomial(*least)
    if len(terms) > _MOST_TERMS or rest.degree() > _MOST_DEGREE:
        raise _TooLarge
    factors = rest.factor() if len(terms) > 1 else []
    return _with_binomials(Counter({_normalized(g): int(e) for g, e in factors})), least


def _product(parts: Sequence[Scalar]) -> _Product | None:
    """Return the product of them all, or None unless the factors of each multiply to it."""
    field = parts[0].parent()
    number, monomial = QQ.one(), [0] * field.ngens()
    all_sums: Powers = Counter()
    for x in parts:
        (above, raised), (below, lowered) = _factors(x.numerator()), _factors(x.denominator())
        own = dict(above) | {f: -e for f, e in below.items()}
        powers = [a - b for a, b in zip(raised, lowered)]
        rest = x / prod(field(f) ** e for f, e in [*own.items(), *zip(field.gens(), powers)] if e)
        if not (rest.numerator().is_constant() and rest.denominator().is_constant()):
            return None
        number *= rest.numerator().lc() / rest.denominator().lc()
        monomial = [a + b for a, b in zip(monomial, powers)]
        all_sums.update(own)
    sums = {f: e for f, e in all_sums.items() if e}
    odd = [f for f, e in sums.items() if e % 2 and min(f.coefficients()) < 0]
    if number < 0 and odd:
        # v - 1 is shorter than -(1 - v).
        f = min(odd, key=lambda f: (sums[f] < 0, _terms(f)))
        sums[-f], number = sums.pop(f), -number
    return _Product(number, sums, monomial)


def _joined(parts: Sequence[Text]) -> Text:
    plain, math = "*".join(p.plain for p in parts), " ".join(p.math or "" for p in parts)
    return Text(plain or "1", math or "1")


def _power(base: Text, exponent: int) -> Text:
    if exponent == 1:
        return base
    math = f"{{{base.math}}}" if "^" in (base.math or "") and base.plain[0] != "(" else base.math
    return Text(f"{base.plain}^{exponent}", f"{math}^{{{exponent}}}")


def _number(n: Scalar) -> list[Text]:
    return [] if n == 1 else [Text(str(n), str(n))]


def _monomial(exponents: Sequence[int], names: Sequence[Text]) -> list[Text]:
    """Return a monomial as text. Constants such as v come before z and alpha."""
    used = [(name, e) for name, e in zip(names, exponents) if e]
    used.sort(key=lambda power: bool(_SPECTRAL.fullmatch(power[0].plain)))
    return [_power(name, e) for name, e in used]


def _sum(f: Polynomial, names: Sequence[Text]) -> Text:
    terms = _terms(f)
    terms.insert(0, terms.pop(next(k for k, (_, c) in enumerate(terms) if c > 0)))
    plain = math = ""
    for exponents, c in terms:
        term = _joined(_number(abs(c)) + _monomial(exponents, names))
        sign = " - " if c < 0 else " + " if plain else ""
        plain, math = f"{plain}{sign}{term.plain}", f"{math}{sign}{term.math}"
    return Text(plain, math)


def _line(product: _Product, names: Sequence[Text], negated: bool = False) -> Text:
    """Return a product with a positive integer as its number, and positive powers of its sums."""

    def order(f: Polynomial) -> tuple[object, ...]:
        used = [k for k, degree in enumerate(f.degrees()) if degree]
        spectral = [k for k in used if _SPECTRAL.fullmatch(names[k].plain)]
        return spectral, used, f.degree(), _terms(f)

    number, monomial = _number(product.number), _monomial(product.monomial, names)
    sums = [(_sum(f, names), product.sums[f]) for f in sorted(product.sums, key=order)]
    if not (number or monomial or negated) and [e for _, e in sums] == [1]:
        return sums[0][0]
    powers = [_power(Text(f"({f.plain})", f"({f.math})"), e) for f, e in sums]
    text = _joined(number + powers + monomial)
    return Text(f"-{text.plain}", f"-{text.math}") if negated else text


def _text(product: _Product, names: Sequence[Text], laurent: bool) -> Text:
    """Return the factors as text.

    If ``laurent``, variables keep their negative exponents and stay out of the denominator.
    """
    number, sums, monomial = product
    raised = [e if laurent else max(e, 0) for e in monomial]
    lowered = [a - e for a, e in zip(raised, monomial)]
    above = _Product(abs(number.numerator()), {f: e for f, e in sums.items() if e > 0}, raised)
    below = _Product(number.denominator(), {f: -e for f, e in sums.items() if e < 0}, lowered)
    if below.number == 1 and not below.sums and not any(lowered):
        return _line(above, names, number < 0)
    top, bottom, sign = _line(above, names), _line(below, names), "-" * bool(number < 0)
    a, b = (t.plain if re.fullmatch(r"[\w^]+", t.plain) else f"({t.plain})" for t in (top, bottom))
    return Text(f"{sign}{a}/{b}", rf"{sign}\frac{{{top.math}}}{{{bottom.math}}}")


def factored(x: Scalar, *more: Scalar) -> Text | None:
    """Return the weight, times any ``more`` from its ring, in factors.

    It is None for a weight that is large, or is not a rational function over the rationals.
    """
    layers = rings.layers(x.parent()) if hasattr(x, "parent") else []
    if not layers or not all([x, *more]) or layers[-1].base_ring() not in (ZZ, QQ):
        return None
    names = [Text(str(g), str(latex(g))) for layer in layers for g in layer.gens()]
    plain = rings.all_names(x.parent())
    if not 0 < len(set(plain)) == len(plain) <= _MOST_VARIABLES:
        return None
    # In one variable, Sage would hand the polynomial to PARI.
    ring = rings.polynomial_ring(QQ, tuple(f"x{k}" for k in range(len(names) + 1)))
    try:
        named = dict(zip(plain, ring.gens()))
        product = _product([ring.fraction_field()(_copied(part, named)) for part in (x, *more)])
    except _TooLarge:
        return None
    if product is None:
        return None
    laurent = any(map(rings.is_laurent_ring, layers))
    if laurent and [*product.sums.values()] == [1]:
        (f,) = product.sums
        if any(e < 0 < degree for e, degree in zip(product.monomial, f.degrees())):
            return None  # z + z^-1 is plainer than (1 + z^2) z^-1.
    return _text(product, names, laurent)
