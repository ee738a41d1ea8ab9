"""The weights at the sites of a lattice as integers, for the methods that sample large lattices.

A positive factor for all vertices of one site does not change the odds, and is chosen freely.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from math import lcm

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealField, RealNumber

from ...bridge import formulas, rings
from ...bridge.aliases import Scalar
from ...core.lattice import reach
from ...core.lattice.grid import Spin, Vertex
from ...core.limits import LimitError
from ...models.source import COLUMN, Weights
from ..network import Network
from ..weights import BoltzmannWeights

_SHORT_DENOMINATOR = 10**6
_SLACK_BITS = 50  # to which rounded numbers must agree, if they are to count as equal


class UnsuitedError(Exception):
    """A method does not apply. The message says why, as a clause."""


def rational(x: Scalar) -> Fraction:
    """Return a real number exactly if it is rational or a float, and else to 200 bits.

    A float such as 0.3 is taken for the short fraction that rounds to it, which keeps sums short.
    """
    is_float = isinstance(x, (RealNumber, RealDoubleElement))
    if not x.parent().characteristic():
        with suppress(TypeError, ValueError):
            value = QQ(x) if is_float or x.parent() in (ZZ, QQ) else None
            if value is None or (is_float and value.denominator() > _SHORT_DENOMINATOR):
                value = RealField(200)(x).exact_rational()
            return Fraction(int(value.numerator()), int(value.denominator()))
    raise ValueError(f"sampling by weight needs real weights, not {x} in the {x.parent()}")


def _powers(x: Scalar, degree: int) -> list[int]:
    """Return the powers from 1 to ``x^degree``, times the denominator of the last."""
    top, bottom = rational(x).as_integer_ratio()
    return [top**k * bottom ** (degree - k) for k in range(degree + 1)]


class _Polynomials:
    """Weights over their common denominator, as arrays of integers by the powers of z and alpha.

    Floats are taken as the fractions that they are, so nothing is lost where terms cancel.
    """

    def __init__(self, distinct: Sequence[Scalar], weights: BoltzmannWeights) -> None:
        ring, point = rings.polynomial_ring(QQ, ("z", COLUMN)), weights.point
        values = dict(zip(("z", COLUMN), ring.gens()))
        values |= {k: ring(QQ(rational(x).as_integer_ratio())) for k, x in point.parameters.items()}
        tops, bottoms = [], []
        for weight in distinct:
            divides = rings.is_fraction_field(weight.parent())
            top, bottom = (weight.numerator(), weight.denominator()) if divides else (weight, ZZ(1))
            tops.append(formulas.substitute(top, values, ring))
            bottoms.append(formulas.substitute(bottom, values, ring))
        if not all(bottoms):
            raise UnsuitedError("a weight has a pole at this point")
        common = reduce(lambda a, b: a.lcm(b), dict.fromkeys(bottoms), ring.one())
        cleared = [top * (common // bottom) for top, bottom in zip(tops, bottoms)]
        self.vanishes = [not f for f in cleared]
        terms = [rings.exponent_dict(f) for f in (*cleared, common)]
        scale = lcm(*(int(c.denominator()) for own in terms for c in own.values()))
        self._degrees = [max(int(e[k]) for own in terms for e in own) for k in (0, 1)]
        shape = len(terms), self._degrees[1] + 1, self._degrees[0] + 1
        self._coefficients = np.zeros(shape, dtype=object)
        for k, own in enumerate(terms):
            for (of_z, of_alpha), coefficient in own.items():
                self._coefficients[k, of_alpha, of_z] = int(coefficient * scale)
        self._alpha = point.alpha[::-1] or [ZZ(1)]
        self._alpha_powers: dict[int, list[int]] = {}

    def at(self, z: Scalar, columns: Sequence[int]) -> np.ndarray:
        for x in set(columns).difference(self._alpha_powers):
            self._alpha_powers[x] = _powers(self._alpha[x], self._degrees[1])
        in_alpha = self._coefficients.dot(np.array(_powers(z, self._degrees[0]), dtype=object))
        values = in_alpha.dot(np.array([self._alpha_powers[x] for x in columns], dtype=object).T)
        if (values[-1] == 0).any():
            raise UnsuitedError("a weight has a pole at this point")
        values[:, values[-1] < 0] *= -1
        return values[:-1]


class Odds:
    """Those of one table. Without ``weights``, each of its vertices weighs 1.

    ``place`` tells, for each vertex that does not vanish everywhere, its row in what ``at`` gives.
    """

    def __init__(self, table: Weights, weights: BoltzmannWeights | None) -> None:
        self._weights, self._polynomials = weights, None
        self._by_column, self._exact = False, True
        self.place = dict.fromkeys(table.entries, 0)
        if weights is None:
            return
        distinct: dict[Scalar, int] = {}
        self.place = {
            key: distinct.setdefault(w, len(distinct)) for key, w in table.entries.items()
        }
        self._distinct = replace(table, entries={(k,): weight for weight, k in distinct.items()})
        point = weights.point
        self._by_column = table.by_column and any(x != point.alpha[0] for x in point.alpha)
        self._exact = point.ring in (ZZ, QQ)
        floats = isinstance(point.ring.one(), (RealNumber, RealDoubleElement))
        if table.parameter_ring.base in (ZZ, QQ) and (self._exact or floats):
            self._polynomials = _Polynomials(list(distinct), weights)
            vanishes = self._polynomials.vanishes
            self.place = {key: k for key, k in self.place.items() if not vanishes[k]}

    def at(self, i: int, columns: Sequence[int]) -> np.ndarray:
        """Return Python's integers, with a column for each of the sites, or one if all
        are alike.
        """
        if self._weights is None:
            return np.ones((1, 1), dtype=object)
        z, columns = self._weights.rows[i], columns if self._by_column else [0]
        if self._polynomials:
            return self._polynomials.at(z, columns)
        return np.array([self._in_sage(self._weights, z, x) for x in columns], dtype=object).T

    def _in_sage(self, weights: BoltzmannWeights, z: Scalar, x: int) -> list[int]:
        column = [weights.point.alpha[-1 - x]] if self._distinct.by_column else []
        try:
            values = [*map(rational, weights.point.values(self._distinct, z, *column).values())]
        except (ValueError, ZeroDivisionError):
            raise UnsuitedError("a weight is no real number at this point") from None
        scale = lcm(*(value.denominator for value in values))
        return [int(value * scale) for value in values]

    def exceeds(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return where one positive number is larger than another, by more than
        rounding explains.
        """
        return first > (second if self._exact else second + (second >> _SLACK_BITS))


def row_kinds(network: Network, weights: BoltzmannWeights | None) -> list[int]:
    """Return, for each row, the first that has the same parameter."""
    if weights is None:
        return [0] * network.height
    first: dict[Scalar, int] = {}
    try:
        return [first.setdefault(z, i) for i, z in enumerate(weights.rows)]
    except TypeError:  # Some numbers have no hash.
        return [weights.rows.index(z) for z in weights.rows]


def columns_by_kind(row: int | tuple[int, ...], width: int) -> dict[int, list[int]]:
    """Return where each number stands in a row of a placement."""
    if isinstance(row, int):
        return {row: list(range(width))}
    columns: dict[int, list[int]] = {}
    for x, kind in enumerate(row):
        columns.setdefault(kind, []).append(x)
    return columns


def site_name(network: Network, i: int, x: int) -> str:
    return f"row {i + 1} and column {network.width - 1 - x}"


class Reached:
    """For each table, its odds, and its vertices by the pairs of a left and top that can meet."""

    def __init__(self, network: Network, weights: BoltzmannWeights | None) -> None:
        entries: list[dict[tuple[Spin, ...], Scalar]] = [{} for _ in network.sources]

        def answer(k: int, left: Spin, top: Spin) -> Sequence[Vertex]:
            if network.numbered:
                table = network.sources[k].moves([(left, top)], network.colors)
            else:
                table = network.tables[k]
            vertices = table.index.get((left, top), ())
            entries[k].update((vertex, table.entries[vertex]) for vertex in vertices)
            return vertices

        top, left, right = network.top_options, network.left_options, network.boundary.right
        try:
            asked = reach.explore(top, right, left, network.placement, answer)
        except LimitError:
            raise UnsuitedError("there are too many kinds of vertices to check") from None
        self.odds = [
            Odds(replace(table, entries=own), weights)
            for table, own in zip(network.small_tables, entries)
        ]
        self.moves: list[dict[tuple[Spin, Spin], list[Vertex]]] = [{} for _ in network.sources]
        for (k, left_spin, top_spin), vertices in asked.items():
            self.moves[k][left_spin, top_spin] = [v for v in vertices if v in self.odds[k].place]
