"""Integer coordinates for weights: those of GL(r), or of any of Sage's lattices."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from math import lcm

import numpy as np
from sage.matrix.constructor import diagonal_matrix, matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..core.algebra import expansion
from ..core.algebra.operators import Root, type_a_root
from ..core.algebra.terms import Exponent, Terms, objects
from ..core.combinat.roots import Word
from . import like, weyl
from .aliases import LatticeWeight, Polynomial, Ring, Scalar, WeightLattice
from .root_systems import finite_root_data, root_data


class GeneralLinear:
    """The weights of GL(r). ``mend`` says how a user makes r larger."""

    def __init__(self, r: int, mend: str = "") -> None:
        self.size, self.indices, self._mend = r, range(1, r), mend

    root = staticmethod(type_a_root)

    def word(self, w: like.Permutation) -> Word:
        return weyl.type_a_word(w, self.size, self._mend)

    def weights(self, exponents: np.ndarray) -> Iterable[LatticeWeight]:
        return zip(*(converted(row, ZZ) for row in exponents))


def converted(row: np.ndarray, convert: Ring) -> list[Scalar]:
    """Each distinct entry is converted once."""
    if not len(row) or row.dtype == object or int(row.max()) - int(row.min()) > len(row):
        return list(map(convert, row.tolist()))
    low = int(row.min())
    return objects([convert(e) for e in range(low, int(row.max()) + 1)])[row - low].tolist()


def _denominator(values: Iterable[Scalar]) -> int:
    return lcm(*(int(QQ(value).denominator()) for value in values))


class _LastKey(str):
    """The key 'delta', but after all numbers, so that Sage can sort the weights that we make."""

    def __lt__(self, other: object) -> bool:
        return isinstance(other, str) and str.__lt__(self, other)

    def __gt__(self, other: object) -> bool:
        return not isinstance(other, str) or str.__gt__(self, other)

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return str, (str(self),)


class Coordinates:
    """A lattice's own coordinates, times a ``scale`` that makes them integers."""

    def __init__(self, lattice: WeightLattice, scale: int) -> None:
        self.lattice, self.scale = lattice, scale
        self.indices = root_data(lattice.cartan_type()).indices
        keys = sorted(lattice.basis().keys(), key=lambda key: key if isinstance(key, str) else "")
        self._keys = [_LastKey(key) if isinstance(key, str) else key for key in keys]
        self.size = len(keys)

    def word(self, w: like.Permutation) -> Word:
        return weyl.word(w, self.lattice.cartan_type())

    def exponent(self, weight: LatticeWeight) -> Exponent:
        entries = weight.monomial_coefficients(copy=False)
        return tuple(int(entries.get(key, 0) * self.scale) for key in self._keys)

    @cached_property
    def _roots(self) -> dict[int, Root]:
        roots = {}
        basis = [self.lattice.monomial(str(k) if isinstance(k, str) else k) for k in self._keys]
        for i in self.indices:
            coroot = self.lattice.simple_coroot(i)
            pairings = [vector.scalar(coroot) for vector in basis]
            denominator = _denominator(pairings)
            roots[i] = Root(
                tuple(
                    pair
                    for pair in enumerate(self.exponent(self.lattice.simple_root(i)))
                    if pair[1]
                ),
                tuple((j, int(p * denominator)) for j, p in enumerate(pairings) if p),
                denominator * self.scale,
            )
        return roots

    def root(self, i: int) -> Root:
        return self._roots[i]

    def norm(self) -> expansion.Norm:
        cartan = finite_root_data(self.lattice.cartan_type(), "an expansion").cartan
        pairings = matrix(QQ, len(self.indices), self.size)
        for k, (_, coroot, denominator) in enumerate(self._roots.values()):
            for j, value in coroot:
                pairings[k, j] = QQ(value) / denominator
        lengths: dict[
            int, Scalar
        ] = {}  # squared, of the roots; Sage 9.5 has none in reducible types
        for start in (i for i in cartan if i not in lengths):
            lengths[start], queue = QQ.one(), [start]
            for i in queue:
                for j in (j for j in cartan if cartan[i][j] and j not in lengths):
                    lengths[j] = lengths[i] * cartan[i][j] / cartan[j][i]
                    queue.append(j)
        inverse = matrix(QQ, [list(row.values()) for row in cartan.values()]).inverse()
        form = pairings.T * diagonal_matrix(QQ, [lengths[i] for i in cartan]) * inverse * pairings
        rows = [[int(x) for x in row] for row in form * form.denominator()]
        return expansion.quadratic_norm(np.array(rows, dtype=object))

    def weights(self, exponents: np.ndarray) -> Iterable[LatticeWeight]:
        base, lattice = self.lattice.base_ring(), self.lattice
        entries = [
            converted(row, lambda e, key=key: (key, base(ZZ(e) / self.scale)) if e else None)
            for key, row in zip(self._keys, exponents)
        ]
        make = lattice.element_class
        return (make(lattice, dict(filter(None, weight))) for weight in zip(*entries))

    def element(self, algebra: Ring, terms: Terms) -> Polynomial:
        base = algebra.base_ring()
        found = dict(zip(self.weights(terms.exponents), converted(terms.coefficients, base)))
        return algebra._from_dict(found, remove_zeros=base is not ZZ)


Space = GeneralLinear | Coordinates
_cached = lru_cache(maxsize=32)(Coordinates)


def coordinates(lattice: WeightLattice, weights: Sequence[LatticeWeight]) -> Coordinates:
    """Return coordinates in which the given weights and all roots can be written."""
    vectors = [*weights, *lattice.simple_roots()]
    entries = {c for v in vectors for c in v.monomial_coefficients(copy=False).values()}
    return _cached(lattice, _denominator(entries))
