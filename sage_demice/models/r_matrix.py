"""R-matrices: the weights of the rotated vertex."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from sage.matrix.constructor import matrix
from sage.structure.element import Expression, Matrix

from .._pickling import reduction
from ..bridge import basic, formulas, kernel, like
from ..bridge.aliases import Reduction, Ring, Scalar
from ..core.lattice import paths
from ..core.lattice.grid import AXES, Spin, Spins
from ..core.limits import check_limit
from .parsing import tables
from .parsing.spins import spin_list
from .parsing.weights import WeightParser
from .source import Source
from .table import Table
from .weight_table import WeightTable

VARIABLES = ("zi", "zj")


class RMatrix(WeightTable):
    r"""
    The weights of a rotated vertex, by its spins (south-west, north-west, north-east, south-east).

    The line from south-west to north-east has the parameter ``zi``, the other ``zj``.

    INPUT:

    - ``weight`` -- a function ``weight(sw, nw, ne, se, zi, zj)``, a table, or a square
      matrix laid out as by :meth:`matrix`
    - ``z`` -- the two variables of the table, if they are not named ``zi`` and ``zj``
    - ``spins`` -- the labels that the lines carry, for the R-matrix of a rule
    - ``second_spins`` -- those of the line of ``zj``, if they differ
    - ``form`` -- ``'standard'`` (the default); or ``'braid'`` if the weights are those of the
      matrix times the flip, in which the last two spins have changed places
    - ``colors``, ``parameters``, ``name`` -- as for :class:`VertexModel`, which also describes
      tables

    EXAMPLES:

    Figure 6 of the paper::

        sage: from sage_demice import *
        sage: ice_models.atoms().r_matrix()
        R-matrix of the colored five-vertex model
        SW  NW  NE  SE  weight
        0   0   0   0   zj
        0   a   a   0   zj
        a   0   0   a   zi
        a   0   a   0   zi - zj
        a   a   a   a   zi
        a   b   a   b   zi - zj
        a   b   b   a   zj
        b   a   a   b   zi
        for any colors a < b

    Figure 3, typed in::

        sage: P.<x, y> = ZZ[]
        sage: R = RMatrix({(0, 0, 0, 0): y, (1, 1, 1, 1): x, (1, 0, 1, 0): x - y,
        ....:              (1, 0, 0, 1): x, (0, 1, 1, 0): y}, z=(x, y))
        sage: R == ice_models.five_vertex().r_matrix()
        True
        sage: RMatrix(R.matrix()) == R
        True
    """

    _sides = ("SW", "NW", "NE", "SE")
    _rotated = True
    _source: Table

    def __init__(
        self,
        weight: like.Table,
        colors: like.Integer = None,
        *,
        z: like.Variables = None,
        parameters: like.Variables = None,
        name: str = "R-matrix",
        spins: like.Spins = None,
        second_spins: like.Spins = None,
        form: str = "standard",
    ) -> None:
        if spins is None:
            if second_spins is not None:
                raise ValueError("second_spins needs spins, those of the first line")
            labels = tables.own_labels(weight)
        else:
            first = spin_list(spins, "spins")
            labels = first, first if second_spins is None else spin_list(second_spins, "spins")
        parser = WeightParser(VARIABLES, z, None, parameters, "RMatrix(..., z=[x, y])")
        self._source = replace(tables.table(weight, parser, colors, labels), name=str(name))
        if _is_braid(form):
            self._source = flipped(self._source, "right")

    def _key(self) -> tuple[object, ...]:
        # A matrix shows only some colors, and is to give back an equal R-matrix.
        entries = self._source.lettered or self._source.entries
        return frozenset(entries), entries

    def __reduce__(self) -> Reduction:
        table = self._source
        labels = dict(zip(("spins", "second_spins"), table.lines or ()))
        return reduction("RMatrix", table.entries, table.colors, name=table.name, **labels)

    def weight(
        self,
        sw: Spin,
        nw: Spin,
        ne: Spin,
        se: Spin,
        zi: Scalar = None,
        zj: Scalar = None,
        **values: Scalar,
    ) -> Scalar:
        r"""
        Return the weight of one rotated vertex.

        INPUT:

        - ``sw``, ``nw``, ``ne``, ``se`` -- its spins, from the south-west clockwise
        - ``zi``, ``zj`` -- values for the parameters of its two lines (default: variables)
        - ``values`` -- values for other parameters, by name

        OUTPUT: a ring element, which is 0 if there is no such entry

        EXAMPLES::

            sage: from sage_demice import *
            sage: R = ice_models.atoms().r_matrix()
            sage: R.weight(2, 5, 2, 5), R.weight(2, 5, 2, 5, 10, 3)
            (zi - zj, 7)
        """
        return self._weight((sw, nw, ne, se), {"zi": zi, "zj": zj, **values})

    def _pairs(self, colors: int) -> list[Spins]:
        lines = self._source.lines or [tuple(range(colors + 1))] * 2
        check_limit("elements", len(lines[0]) * len(lines[1]), "rows of a matrix")
        return list(product(*lines))

    def matrix(self, colors: like.Integer = None, *, form: str = "standard") -> Matrix:
        r"""
        Return the weights as a Sage matrix.

        INPUT:

        - ``colors`` -- as for :meth:`weights`
        - ``form`` -- ``'standard'`` (the default); or ``'braid'`` for the matrix times the flip,
          whose columns are the pairs (south-east, north-east)

        OUTPUT: a square matrix. Its rows are the pairs (south-west, north-west) and its columns the
        pairs (north-east, south-east), in lexicographic order, or for labels in that of ``spins``.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.five_vertex().r_matrix().matrix()
            [     zj       0       0       0]
            [      0       0      zj       0]
            [      0      zi zi - zj       0]
            [      0       0       0      zi]
            sage: ice_models.five_vertex().r_matrix().matrix(form='braid')
            [     zj       0       0       0]
            [      0      zj       0       0]
            [      0 zi - zj      zi       0]
            [      0       0       0      zi]
        """
        if _is_braid(form):
            return times_flip(self, "right").matrix(colors)
        count = basic.integer((self._source.colors or 2) if colors is None else colors, "colors", 1)
        place = {pair: k for k, pair in enumerate(self._pairs(count))}
        check_limit("elements", len(place) ** 2, "entries of a matrix")
        entries = {(place[k[:2]], place[k[2:]]): w for k, w in self.weights(count).items()}
        return matrix(self.ring(), len(place), len(place), entries, sparse=False)

    def _matrix_(self, ring: Ring | None = None) -> Matrix:
        if ring is None:
            return self.matrix()
        values = formulas.generators(ring)
        if missing := set(self.ring().variable_names()).difference(values):
            if not isinstance(ring.one(), Expression):
                raise TypeError(f"the {ring} has no variable {min(missing)}")
            values = {name: ring.var(name) for name in self.ring().variable_names()}
        return self.matrix().apply_map(lambda w: formulas.substitute(w, values, ring), ring)

    def is_invertible(self, colors: like.Integer = None) -> bool:
        r"""
        Return whether the matrix is invertible for general values of the variables.

        Only then does a train argument show that a partition function has a symmetry.

        INPUT:

        - ``colors`` -- the number of colors (default: all, or 3 if there are infinitely many)

        EXAMPLES::

            sage: from sage_demice import *
            sage: R = ice_models.atoms().r_matrix()
            sage: R.is_invertible()
            True
            sage: table = R.table(); del table['a', 'b', 'b', 'a']
            sage: RMatrix(table).is_invertible()
            False
        """
        count = basic.integer((self._source.colors or 3) if colors is None else colors, "colors", 1)
        place = {pair: k for k, pair in enumerate(self._pairs(count))}
        weights = self.weights(count)
        ring = kernel.ring_for(self.ring().base_ring(), self.ring().variable_names())
        rows: dict[Spins, kernel.Vector] = {}
        for key, weight in zip(weights, kernel.cleared(weights.values(), ring)):
            rows.setdefault(key[:2], {})[place[key[2:]]] = weight
        return not kernel.kernel(rows.values(), len(place), ring)


def _is_braid(form: str) -> bool:
    return basic.option(form, "form", ("standard", "braid")) == "braid"


def has_flip(table: Source) -> bool:
    first, second = (table.alphabet(axis).labels for axis in AXES)
    return set(first or ()) == set(second or ())


def flipped(table: Table, side: str) -> Table:
    """Exchange the two spins on one side of each entry."""
    if not has_flip(table):
        raise ValueError("the braid form needs the same spins on both lines")
    order = (1, 0, 2, 3) if side == "left" else (0, 1, 3, 2)
    entries = {tuple(key[k] for k in order): weight for key, weight in table.entries.items()}
    return replace(table, entries={key: entries[key] for key in paths.in_order(entries)})


def times_flip(r_matrix: RMatrix, side: str) -> RMatrix:
    """Return the product with the flip, which stands on this side."""
    result = RMatrix.__new__(RMatrix)
    result._source = flipped(r_matrix._source, side)
    return result


def as_r_matrix(given: like.Table, *sources: Source) -> RMatrix:
    """A bare table is read in the labels of the models' lines, if they have such."""
    if isinstance(given, RMatrix):
        return given
    if isinstance(given, WeightTable):
        raise TypeError("r_matrix must be an RMatrix, not a VertexModel; try model.r_matrix()")
    if isinstance(given, list) and given and isinstance(given[0], RMatrix):
        raise TypeError("r_matrix must be one RMatrix, not a list of them")
    lines = [line for source in sources if (line := source.alphabet("horizontal").labels)]
    if len(lines) == len(sources) and not all(paths.is_number(s) for line in lines for s in line):
        return RMatrix(given, spins=lines[0], second_spins=lines[-1])
    return RMatrix(given)


def specialized(r_matrix: RMatrix, values: Mapping[str, Scalar]) -> RMatrix:
    """Return the R-matrix with values for those of the parameters that it has."""
    table = r_matrix._source
    if not (
        values := {name: x for name, x in values.items() if name in table.parameter_ring.names}
    ):
        return r_matrix
    first, second = table.lines or (None, None)
    return RMatrix(
        table.entries,
        table.colors,
        parameters=values,
        name=table.name,
        spins=first,
        second_spins=second,
    )
