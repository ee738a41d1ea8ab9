"""Sparse linear equations whose coefficients are polynomials, over any exact field.

Sage's fraction fields are slow here, and it has no multivariate gcd over many fields. So the
elimination is free of fractions, and outside the rationals it uses a gcd of its own.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from random import Random

from sage.rings.rational_field import QQ

from ..core import progress
from ..core.limits import check_terms
from . import formulas, rings
from .aliases import Polynomial, Ring, Scalar
from .workarounds import LARGE_FIELD

Vector = dict[int, Scalar]  # without its zeros


def ring_for(base: Ring, names: tuple[str, ...]) -> Ring:
    if not base.is_integral_domain():
        raise TypeError(f"this needs weights over a domain, not over the {base}")
    field = base if base.is_field() else base.fraction_field()
    return rings.polynomial_ring(field, names, wide=field is not QQ)


def quotient(f: Polynomial, g: Polynomial) -> Polynomial:
    """Return f/g for a g that divides f."""
    ring = f.parent()
    if rings.is_singulars(ring):
        return f // g
    result, lead = ring.zero(), g.lm().exponents()[0]
    while f:
        term = ring({tuple(f.lm().exponents()[0].esub(lead)): f.lc() / g.lc()})
        result, f = result + term, f - term * g
    return result


def by_powers(f: Polynomial, k: int) -> dict[int, Polynomial]:
    """Return the coefficients of the powers of the k-th variable."""
    parts: dict[int, dict[tuple[int, ...], Scalar]] = {}
    for e, c in rings.exponent_dict(f).items():
        parts.setdefault(e[k], {})[(*e[:k], 0, *e[k + 1 :])] = c
    return {power: f.parent()(part) for power, part in parts.items()}


def gcd(f: Polynomial, g: Polynomial) -> Polynomial:
    """Return the greatest common divisor of two nonzero polynomials, up to a unit."""
    ring = f.parent()
    if f.is_constant() or g.is_constant():
        return ring.one()
    if rings.is_singulars(ring):
        return f.gcd(g)
    # Euclid's algorithm in one variable, on primitive polynomials in the others.
    k = next(k for e in f.exponents() for k in e.nonzero_positions())
    contents = [reduce(gcd, by_powers(h, k).values()) for h in (f, g)]
    f, g = quotient(f, contents[0]), quotient(g, contents[1])
    while g:
        n, lead = max(by_powers(g, k).items(), key=lambda item: item[0])
        while f and (m := max(parts := by_powers(f, k))) >= n:
            f = f * lead - g * parts[m] * ring.gen(k) ** (m - n)
        f, g = g, f and quotient(f, reduce(gcd, by_powers(f, k).values()))
    return f * gcd(*contents) * ~(f.lc())


def cleared(weights: Iterable[Scalar], ring: Ring, **values: Polynomial) -> list[Polynomial]:
    """Return rational functions times a common denominator; some names may be given ``values``."""
    named = dict(zip(ring.variable_names(), ring.gens())) | values
    fractions = []
    for weight in weights:
        divides = rings.is_fraction_field(weight.parent())
        top, bottom = (weight.numerator(), weight.denominator()) if divides else (weight, None)
        bottom = bottom and formulas.substitute(bottom, named, ring)
        fractions.append((formulas.substitute(top, named, ring), bottom))
    common = None
    for bottom in (bottom for _, bottom in fractions if bottom is not None):
        common = bottom if common is None else common * quotient(bottom, gcd(common, bottom))
    if common is None:
        return [top for top, _ in fractions]
    return [
        top * (common if bottom is None else quotient(common, bottom)) for top, bottom in fractions
    ]


class Basis:
    """A basis of the solutions of the equations so far, over a field or a polynomial ring."""

    def __init__(self, unknowns: Iterable[int], one: Scalar) -> None:
        self.vectors: dict[int, Vector] = {j: {j: one} for j in unknowns}
        self.holders = {j: {j} for j in self.vectors}
        self.symbolic, self.terms = rings.is_polynomial_ring(one.parent()), 0

    def _put(self, k: int, vector: Vector | None) -> None:
        for j in self.vectors[k]:
            self.holders[j].discard(k)
        if vector is None:
            del self.vectors[k]
            return
        self.vectors[k] = vector
        for j in vector:
            self.holders[j].add(k)

    def reduced(self, x: Scalar) -> Scalar:
        """Return x in a form that shows whether it is 0. A subclass may work modulo an ideal."""
        return x

    def _nonzero(self, vector: Vector) -> Vector:
        return {j: x for j, x in zip(vector, map(self.reduced, vector.values())) if x}

    def _cancel(self, values: Vector, pivot: int) -> None:
        """Subtract the pivot's vector from the others, so that their values become 0."""
        for k in values.keys() - {pivot}:
            a, b = values[pivot], values[k]
            if self.symbolic:
                common = gcd(a, b)
                vector = {j: x * quotient(a, common) for j, x in self.vectors[k].items()}
                b = quotient(b, common)
            else:
                vector, b = dict(self.vectors[k]), b / a
            for j, x in self.vectors[pivot].items():
                vector[j] = vector[j] - b * x if j in vector else -b * x
            vector = self._nonzero(vector)
            if self.symbolic:
                self.terms += sum(x.number_of_terms() for x in vector.values())
                check_terms(self.terms, 1)
                common = reduce(gcd, sorted(vector.values(), key=lambda x: x.number_of_terms()))
                vector = {j: quotient(x, common) for j, x in vector.items()}
            self._put(k, vector)

    def values(self, equation: Vector) -> Vector:
        """Return what the left side of an equation gives on each vector that does not solve it."""
        values: Vector = {}
        for j, c in equation.items():
            for k in self.holders.get(j, ()):
                term = c * self.vectors[k][j]
                values[k] = values[k] + term if k in values else term
        return self._nonzero(values)

    def eliminate(self, values: Vector, pivot: int) -> None:
        """Keep only the solutions of the equation that has these values."""
        self._cancel(values, pivot)
        self._put(pivot, None)

    def impose(self, equations: Sequence[Vector], advance: progress.Advance) -> "Basis":
        for equation in equations:
            if values := self.values(equation):
                self.eliminate(values, min(values, key=lambda k: len(self.vectors[k])))
            advance(1)
        return self

    def echelon(self) -> list[Vector]:
        order: list[int] = []
        for j in sorted(self.holders):
            if fresh := self.holders[j].difference(order):
                order.append(min(fresh))
                self._cancel({k: self.vectors[k][j] for k in self.holders[j]}, order[-1])
        return [self.vectors[k] for k in order]


def _at_a_point(equations: Sequence[Vector], ring: Ring) -> tuple[list[Vector], Scalar]:
    field = LARGE_FIELD if ring.base_ring() is QQ else ring.base_ring()
    rng = Random(0)
    point = {name: field(rng.randrange(2, 10**4)) for name in ring.variable_names()}
    known: dict[Polynomial, Scalar] = {}

    def value(c: Polynomial) -> Scalar:
        if ring.base_ring() is not QQ:  # Hashing may be slow or impossible there.
            return formulas.substitute(c, point, field)
        if c not in known:
            known[c] = formulas.substitute(c, point, field)
        return known[c]

    return [{j: value(c) for j, c in equation.items()} for equation in equations], field.one()


def kernel(equations: Iterable[Vector], unknowns: int, ring: Ring) -> list[Vector]:
    """Return the solutions in echelon form, each without a common factor.

    At a point there are no fewer solutions. So none there means none at all, and if as many are
    found among the unknowns that matter there, the others can stay 0.
    """
    rows = sorted(equations, key=len)
    with progress.task("solving", 2 * len(rows)) as advance:
        try:
            numeric, one = _at_a_point(rows, ring)
        except ZeroDivisionError:
            numeric, one = [], ring.base_ring().one()
        bound = Basis(range(unknowns), one).impose(numeric, advance)
        support = [j for j, holders in bound.holders.items() if holders]
        basis = Basis(support, ring.one()).impose(rows, advance)
        if len(basis.vectors) < len(bound.vectors) and len(support) < unknowns:
            basis = Basis(range(unknowns), ring.one()).impose(rows, lambda steps: advance(0))
        return basis.echelon()
