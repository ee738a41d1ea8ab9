"""Checking and solving the Yang-Baxter equation."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from .._pickling import reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Scalar
from ..bridge.value import ComparedByData
from ..core.lattice import paths
from ..core.lattice.grid import AXES, Spins
from ..drawing import arrays, edges, styles, vertices
from ..drawing.display import Pictured, formula, plotting
from ..drawing.scene import Scene
from . import colors as color_counts
from . import equations, solver
from .parsing.spins import reader, tops_of
from .point import at_values
from .r_matrix import RMatrix, has_flip, times_flip
from .source import COLUMN, Weights
from .symmetries import check_no_parameter_alpha
from .vertex_model import Models, VertexModel, as_pair, model_of, r_matrix_for
from .weight_table import source_of


class _Parts(NamedTuple):
    """What the equations for all boundaries share."""

    models: Models
    r_matrix: RMatrix
    colors: int
    lines: equations.Lines
    crossings: Weights


def _parts(models: Models, r_matrix: RMatrix, colors: int, tops: Spins | None) -> _Parts:
    lines = equations.lines((source_of(models[0]), source_of(models[1])), colors, tops)
    crossings = equations.crossings(source_of(r_matrix), lines.horizontal, colors)
    return _Parts(models, r_matrix, colors, lines, crossings)


class YangBaxterEquation(ComparedByData, Pictured):
    r"""
    The two sides of the Yang-Baxter equation for one boundary.

    On the left side, an R-vertex is followed by a column of two vertices, with `z_i` above `z_j`.
    On the right side the column comes first, with `z_j` above `z_i`.

    INPUT:

    - ``model`` -- a :class:`VertexModel`, or a pair as for :func:`yang_baxter_failures`
    - ``boundary`` -- the six outer spins `(a, b, c, d, e, f)`, clockwise from the lower left
    - ``r_matrix`` -- an :class:`RMatrix` (default: the model's)
    - ``colors`` -- the colors allowed on the inner edges (default: up to the largest outer one)
    - ``tops`` -- as for :func:`solve_r_matrix`, if the R-matrix of a rule must be solved for

    :meth:`plot` and :meth:`tikz` draw the states of both sides.

    EXAMPLES:

    The example before Theorem 3.3::

        sage: from sage_demice import *
        sage: equation = YangBaxterEquation(ice_models.five_vertex(), (0, 1, 0, 1, 0, 0)); equation
        boundary (0, 1, 0, 1, 0, 0): zi*zj == zi*zj
        sage: equation.states('right')
        {(0, 1, 1): zi*zj - zj^2, (1, 0, 0): zj^2}
    """

    def __init__(
        self,
        model: VertexModel | Models,
        boundary: like.Spins,
        r_matrix: like.Table = None,
        colors: like.Integer = None,
        tops: like.Spins = None,
    ) -> None:
        models = as_pair(model)
        sources = [source_of(line) for line in models]
        given = basic.sequence(boundary, "the boundary")
        if len(given) != 6:
            raise ValueError(f"the boundary must have six spins, not {len(given)}")
        across, down = (reader(sources, axis, "each entry of the boundary") for axis in AXES)
        a, b, c, d, e, f = given
        spins = across(a), across(b), down(c), across(d), across(e), down(f)
        least, numbered = paths.largest_color(spins), all(source.numbered for source in sources)
        colors = (
            least if colors is None else basic.integer(colors, "colors", least if numbered else 1)
        )
        r_matrix = r_matrix_for([models], r_matrix, colors, tops)
        parts = _parts(models, r_matrix, colors, None if numbered else (down(c),))
        self._fill(parts, spins, equations.sides(parts.lines, parts.crossings, spins))

    def _fill(self, parts: _Parts, boundary: Spins, sides: equations.Sides) -> "YangBaxterEquation":
        self._parts, self._boundary, self._sides = parts, boundary, sides
        return self

    def _key(self) -> tuple[object, ...]:
        parts, sides = self._parts, self._sides
        return self._boundary, parts.models, parts.r_matrix, sides.left, sides.right

    def __reduce__(self) -> Reduction:
        parts = self._parts
        return reduction(
            "YangBaxterEquation", parts.models, self._boundary, parts.r_matrix, parts.colors
        )

    def _repr_(self) -> str:
        relation = "==" if self.holds() else "!="
        return f"boundary {self._boundary}: {self.left()} {relation} {self.right()}"

    def _mathjax(self) -> str:
        left, right = formula(self.left()).math, formula(self.right()).math
        relation = "=" if self.holds() else r"\neq"
        return rf"{arrays.mathjax_text(str(self._boundary))}\colon\ {left} {relation} {right}"

    def _scene(self, *, colors: like.ByColor = None, labels: like.ByColor = None) -> Scene:
        r"""
        Return the picture of the states of both sides, each above its weight.

        INPUT:

        - ``colors``, ``labels`` -- as for :meth:`IceState.plot`

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: YangBaxterEquation(ice_models.atoms(), (0, 1, 2, 1, 2, 0)).plot(labels=['R', 'B'])
            Graphics object consisting of ... graphics primitives
        """
        lines, (a, b, c, d, e, f) = self._parts.lines, self._boundary
        entries = [[*table.entries] for table in lines.tables]
        reading = paths.content(entries, (a, b, d, e), (c, f), lines.meanings)
        look = edges.look(paths.for_picture(reading))
        down, across = look
        colored = look.colors() > 1 or source_of(self._parts.r_matrix).colors != 1
        sides = [
            [
                ((across[upper], down[middle], across[lower]), formula(weight))
                for (upper, middle, lower), weight in self.states(side).items()
            ]
            for side in ("left", "right")
        ]
        return vertices.equation(
            (across[a], across[b], down[c], across[d], across[e], down[f]),
            sides,
            self.holds(),
            styles.style(look.colors(), colored, colors, labels),
            [direction == paths.LEFTWARD for direction in reading.directions],
        )

    plot = plotting(_scene)

    def boundary(self) -> Spins:
        r"""
        Return the six outer spins.

        EXAMPLES::

            sage: from sage_demice import *
            sage: wrong = ice_models.characters().r_matrix()
            sage: yang_baxter_failures(ice_models.atoms(), wrong, colors=2)[0].boundary()
            (0, 1, 2, 1, 2, 0)
        """
        return self._boundary

    def states(self, side: str) -> dict[Spins, Scalar]:
        r"""
        Return the weights of the states of one side.

        INPUT:

        - ``side`` -- ``'left'`` or ``'right'``

        OUTPUT: a dictionary from the three inner spins, on the upper, middle and lower edge, to the
        weight of that state

        EXAMPLES::

            sage: from sage_demice import *
            sage: YangBaxterEquation(ice_models.five_vertex(), (0, 1, 0, 1, 0, 0)).states('left')
            {(1, 0, 0): zi*zj}
        """
        states = getattr(self._sides, basic.option(side, "side", ("left", "right")))
        return {inner: states[inner] for inner in paths.in_order(states)}

    def left(self) -> Scalar:
        r"""
        Return the partition function of the left side.

        EXAMPLES::

            sage: from sage_demice import *
            sage: YangBaxterEquation(ice_models.five_vertex(), (0, 1, 0, 1, 0, 0)).left()
            zi*zj
        """
        return self._sides.ring.sum(self._sides.left.values())

    def right(self) -> Scalar:
        r"""
        Return the partition function of the right side.

        EXAMPLES::

            sage: from sage_demice import *
            sage: YangBaxterEquation(ice_models.five_vertex(), (0, 1, 0, 1, 0, 0)).right()
            zi*zj
        """
        return self._sides.ring.sum(self._sides.right.values())

    def holds(self) -> bool:
        r"""
        Return whether the two sides are equal.

        EXAMPLES::

            sage: from sage_demice import *
            sage: YangBaxterEquation(ice_models.atoms(), (1, 2, 3, 1, 2, 3)).holds()
            True
        """
        return bool(self.left() == self.right())


def _as_model(r_matrix: RMatrix) -> VertexModel:
    """Return an R-matrix as a model.

    Turned by 45 degrees it is a vertex, whose row has the parameter zi and its column zj.
    """
    source = source_of(r_matrix)
    check_no_parameter_alpha(source)
    weights = Weights(source.table() or {}, source.parameter_ring, source.variables)
    ring = source.parameter_ring.ring(("z", COLUMN))
    entries = at_values(weights, dict(zip(source.variables, ring.gens())))
    if not has_flip(source):
        raise ValueError(
            "an R-matrix alone has an equation only if both its lines carry the same spins; "
            "pass the pair of its models too"
        )
    return model_of(replace(source, entries=entries, variables=("z", COLUMN)))  # type: ignore[type-var]


_WITH_FLIP = {
    "right": "the matrix times the flip passes; if it is in braid form, build it as "
    "RMatrix(..., form='braid')",
    "left": "the flip times the matrix passes; if it is in a braid form that has the flip on the "
    "left, multiply it by the flip there",
}


def _warn_of_braid_form(failed: _Parts, is_alone: bool) -> None:
    if not has_flip(source_of(failed.r_matrix)):
        return
    if set(failed.lines.horizontal[0]) != set(failed.lines.horizontal[1]):
        return
    for side, advice in _WITH_FLIP.items():
        other = times_flip(failed.r_matrix, side)
        models = as_pair(_as_model(other)) if is_alone else failed.models
        parts = _parts(models, other, failed.colors, failed.lines.tops)
        if equations.first_failure(parts.lines, parts.crossings) is None:
            basic.warn(f"the Yang-Baxter equation fails, but {advice}")
            return


def yang_baxter_failures(
    model: VertexModel | Models | RMatrix,
    r_matrix: like.Table = None,
    colors: like.Integer = None,
    tops: like.Spins = None,
) -> list[YangBaxterEquation]:
    r"""
    Return the boundaries for which the Yang-Baxter equation fails; ``[]`` if it holds.

    The check is exact, and for every value of the column's parameter. Each failure is a
    :class:`YangBaxterEquation`. A warning says if the R-matrix would pass in braid form.

    INPUT:

    - ``model`` -- a :class:`VertexModel`; or a pair, of the line from south-west to north-east and
      the other. For columns, pass ``model.transposed()``. An :class:`RMatrix` alone is checked
      against itself: `R_{12} R_{13} R_{23} = R_{23} R_{13} R_{12}`, with ``alpha`` for `z_3`.
    - ``r_matrix`` -- an :class:`RMatrix` (default: the model's)
    - ``colors`` -- the number of colors, or all the model's if it has fewer. By default three,
      which settle all if the weights conserve colors and depend only on their order; for any other
      table of numbered colors, all that it has.
    - ``tops`` -- the incoming top spins to try; needed for a rule that lists no vertical spins. The
      other vertical spins are not bounded.

    EXAMPLES:

    Theorem 4.2::

        sage: from sage_demice import *
        sage: yang_baxter_failures(ice_models.atoms())
        []
        sage: yang_baxter_failures(ice_models.atoms().r_matrix())
        []

    With one wrong entry::

        sage: table = ice_models.five_vertex().r_matrix().table()
        sage: table[1, 1, 1, 1] = table[0, 0, 0, 0]
        sage: yang_baxter_failures(ice_models.five_vertex(), RMatrix(table))[0]
        boundary (0, 1, 1, 1, 1, 0): zi*zj != zj^2
    """
    is_alone = isinstance(model, RMatrix) and r_matrix is None
    if isinstance(model, RMatrix):
        model, r_matrix = _as_model(model), model if r_matrix is None else r_matrix
    models, tops = as_pair(model), tops_of(tops)
    pair = source_of(models[0]), source_of(models[1])
    r_matrix = r_matrix_for([models], r_matrix, colors, tops)
    count = color_counts.for_equation(pair, colors, 3, tops, source_of(r_matrix))
    parts = _parts(models, r_matrix, count, tops)
    failures = equations.failures(parts.lines, parts.crossings)
    if failures:
        equations.warn_of_cut(pair, parts.lines)
        _warn_of_braid_form(parts, is_alone)
    elif colors is None:
        equations.warn_of_more_colors(pair, parts.lines, count)
    blank = partial(YangBaxterEquation.__new__, YangBaxterEquation)
    return [blank()._fill(parts, boundary, sides) for boundary, sides in failures.items()]


def solve_r_matrix(
    model: VertexModel | Models,
    colors: like.Integer = None,
    conserving: bool | None = None,
    tops: like.Spins = None,
) -> list[RMatrix]:
    r"""
    Return a basis of the R-matrices that satisfy the Yang-Baxter equation; ``[]`` if there is none.

    The entries are polynomials without a common factor. A solution has letters for colors if it is
    then valid for any number of them. Solutions that depend on the column's parameter are left out,
    with a warning. Another warning says if all are singular; see :meth:`RMatrix.is_invertible`.
    Parameters are taken to be general. For special values of them, see :func:`solvable_locus`.

    INPUT:

    - ``model``, ``colors``, ``tops`` -- as for :func:`yang_baxter_failures`, but two colors are
      the default where it takes three
    - ``conserving`` -- whether to seek only R-matrices that conserve colors (default: if the model
      does)

    EXAMPLES::

        sage: from sage_demice import *
        sage: solve_r_matrix(ice_models.atoms()) == [ice_models.atoms().r_matrix()]
        True
        sage: z = polygen(QQ, 'z')
        sage: solve_r_matrix(VertexModel({'a1': 1, 'a2': z, 'b1': 1, 'b2': z^2, 'c1': z, 'c2': 1}))
        []
    """
    models, tops = as_pair(model), tops_of(tops)
    pair = source_of(models[0]), source_of(models[1])
    count = color_counts.for_equation(pair, colors, 2, tops)
    conserving = None if conserving is None else basic.lenient_flag(conserving, "conserving")
    found = solver.solutions([pair], count, conserving, tops, warns=colors is None)
    if solver.are_singular(found):
        basic.warn(
            "all these R-matrices are singular, so a train argument proves less than usual"
            + solver.for_general_values([pair], count, tops)
        )
    elif not found and (advice := solver.for_general_values([pair], count, tops)):
        basic.warn(f"there is no R-matrix{advice}")
    return found
