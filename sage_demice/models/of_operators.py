r"""
A solvable model for each operator `T = p + Q D` with `Q = b x + c y + h + e x y`.

Such an operator obeys the braid relation if `(p + b)(c - p) = h e`. Its eigenvalues are then `p`
and `-m`, for `m = c - p - b`. A vertical edge carries a multiset of colors. The weights are those
of Borodin and Wheeler's bosons, after a change of `z`, a twist and a gauge. They are polynomials in
the constants, so no value of these is special.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..bridge import formulas
from ..bridge.aliases import Scalar
from ..core.lattice.grid import Spin
from .catalog.entries import crossing
from .catalog.rules import below, changed, colors_on, horizontal_colors
from .r_matrix import VARIABLES, RMatrix
from .vertex_model import Remake, RMatrices, VertexModel, model_of
from .weight_table import source_of


class Constants(NamedTuple):
    p: Scalar
    b: Scalar
    c: Scalar
    h: Scalar
    e: Scalar

    @property
    def m(self) -> Scalar:
        return self.c - self.p - self.b

    def Q(self, x: Scalar, y: Scalar) -> Scalar:
        return self.b * x + self.c * y + self.h + self.e * x * y

    def N(self, x: Scalar, y: Scalar) -> Scalar:
        return self.Q(x, y) + self.p * (x - y)

    def bracket(self, k: int) -> Scalar:
        """Return [k] = p^(k-1) + p^(k-2) m + ... + m^(k-1)."""
        return sum(self.p ** (k - 1 - j) * self.m**j for j in range(k))


def _rule(
    i: int, top: tuple[int, ...], z: Scalar, *constants: Scalar
) -> Iterator[tuple[Spin, Spin, Scalar]]:
    """Yield the vertices with i on the left, where 0 is no color."""
    own, paths = Constants(*constants), colors_on(top)
    p, b, _, _, e = own
    m, N, bracket, n = own.m, own.N, own.bracket, len(paths)
    smaller = {j: below(paths, j) for j in (i, *paths)}

    if i == 0:
        yield 0, tuple(paths), m**n + (p + b + e * z) * bracket(n)
    else:
        passing = z * m ** paths.count(i) + N(z, 0) * bracket(paths.count(i))
        yield i, tuple(paths), (p * m) ** smaller[i] * passing
        yield 0, changed(paths, i, 0), m ** smaller[i] * N(z, z) * (m**n + (p + b) * bracket(n))
    for j in sorted(set(paths) - {i}):
        weight = p ** smaller[j] * bracket(paths.count(j))
        if 0 < i < j:
            weight *= m ** smaller[i] * N(z, 0)
        elif j < i:
            weight *= m ** (smaller[i] - 1) * N(0, z)
        yield j, changed(paths, i, j), weight


def _r_matrix(constants: Constants, name: str) -> RMatrix:
    ring = formulas.parameter_ring_of_all(constants).ring(VARIABLES)
    own = Constants(*(formulas.move(constant, ring) for constant in constants))
    x, y = ring.gens()[:2]
    table = {
        "oooo aaaa": own.Q(y, x),
        "aoao abab": x - y,
        "oaoa baba": own.p * own.m * (x - y),
        "aooa": own.N(x, x),
        "oaao": own.N(y, y),
        "abba": own.N(x, y),
        "baab": own.N(y, x),
    }
    return crossing(table, f"R-matrix of the {name}")


def model(constants: Constants, name: str, remake: Remake) -> VertexModel:
    bare = VertexModel.from_rule(
        _rule,
        horizontal=horizontal_colors,
        parameters=dict(zip("pbche", constants)),
        name=name,
        paths=("colors", "tuples"),
    )
    # The five names are ours, and must mean nothing in a user's glue.
    source = replace(source_of(bare), aliases={})  # type: ignore[type-var]
    return model_of(source, RMatrices(rows=_r_matrix(constants, name)), remake)
