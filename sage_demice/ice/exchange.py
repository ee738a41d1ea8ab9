r"""
The operator that the train argument yields (proof of Theorem 4.4).

Let the rows i and i + 1 have the parameters x and y, and different spins on just one side. Let S'
be the system S with these two exchanged. Attach an R-vertex with zi = y and zj = x on the left, and
move it to the right. If each of its fillings leaves S or S' as the rest of the lattice, that gives

    L s_i Z(S) + L' s_i Z(S') = R Z(S) + R' Z(S'),

where L' or R' is 0. Solved for Z(S'), this is the operator.
"""

from itertools import combinations
from numbers import Integral

from ..bridge import basic, formulas, like
from ..bridge.aliases import Scalar
from ..core.lattice import paths
from ..core.lattice.grid import OuterEdge, Spins
from ..models import colors as color_counts
from ..models import equations
from ..models.parsing.spins import single_paths, tops_of
from ..models.source import Source, Weights
from ..models.vertex_model import VertexModel, as_model, as_pair, r_matrix_for
from ..models.weight_table import source_of
from . import train
from .operators import DifferenceOperator
from .rectangular import RectangularIceSystem, network_of


def _no_recursion(reason: str) -> ValueError:
    return ValueError(f"the train argument yields no recursion: {reason}")


def _check_colors(source: Source, colors: int) -> None:
    spins = source.alphabet("horizontal").labels or ()
    if colors < 2 or (spins and (len(spins) < 3 or set(spins) != set(range(len(spins))))):
        raise _no_recursion(
            f"the horizontal spins of the {source.name} must be 0 and at least two colors"
        )


def _filling(side: str, outer: Spins, inner: Spins) -> Spins:
    """Return the R-vertex between these spins, each pair from the top down."""
    left, right = (outer, inner) if side == "left" else (inner, outer)
    return (*left[::-1], *right)


def _operator(crossings: Weights, left: Spins, right: Spins) -> DifferenceOperator:
    """Return the operator for the spins at the ends of two rows, which differ on one side."""
    for side, ends, outer in (("left", left, slice(1, None, -1)), ("right", right, slice(2, 4))):
        allowed = _filling(side, ends, ends), _filling(side, ends, ends[::-1])
        for key in crossings.entries:
            if key[outer] == ends and key not in allowed:
                raise _no_recursion(
                    f"with the spins {ends} on the {side}, the R-vertex has the further "
                    f"filling {key}"
                )
    side, ends = ("left", left) if left[0] != left[1] else ("right", right)
    crossing = _filling(side, ends, ends[::-1])
    if crossing not in crossings.entries:
        advice = ""
        if _filling(side, ends[::-1], ends) in crossings.entries:
            advice = f"; it goes the other way, from a system with {ends[::-1]} on the {side}"
        raise _no_recursion(
            f"the R-matrix has the weight 0 at {crossing}, so the exchanged system drops out"
            + advice
        )

    field = crossings.parameter_ring._replace(divides=formulas.BY_ANYTHING).ring(("z1", "z2"))
    x, y = field.gens()[:2]
    # If S' is on the left, s_i is first applied to the whole equation.
    rows = {"zi": y, "zj": x} if side == "right" else {"zi": x, "zj": y}

    def R(key: Spins) -> Scalar:
        weight = crossings.entries.get(key, field.zero())
        return formulas.substitute(weight, formulas.generators(field) | rows, field)

    equal = left if side == "right" else right
    A = -R(_filling(side, ends, ends)) / R(crossing)
    B = R(equal + equal) / R(crossing)
    return DifferenceOperator(A + B, (y - x) * B, variables=[x, y])


def _check_equation(boundary: Spins | None) -> None:
    if boundary is not None:
        raise _no_recursion(f"the Yang-Baxter equation fails for the boundary {boundary}")


def _of_system(
    system: RectangularIceSystem, row: int, r_matrix: like.Table, tops: like.Spins
) -> DifferenceOperator:
    network, rows = network_of(system), f"rows {row} and {row + 1}"
    if row >= network.height:
        raise ValueError(f"there is no row {row + 1}: the system has {network.height}")
    if network.shape.corners:
        raise _no_recursion("the rows of a triangle differ in length")
    places = row - 1, row
    if any(OuterEdge(side, i) in network.glue_at for side in ("left", "right") for i in places):
        raise _no_recursion(f"the {rows} end in glue or a cap, which the R-vertex cannot leave")
    left, right = (network.boundary.side(side)[row - 1 : row + 1] for side in ("left", "right"))
    if None in left + right:
        raise _no_recursion(f"an end of the {rows} is free; give it a spin")
    if left[0] == left[1] and right[0] == right[1]:
        raise _no_recursion(f"the {rows} have equal spins on both sides, so none can be exchanged")
    if left[0] != left[1] and right[0] != right[1]:
        raise _no_recursion(f"the spins of the {rows} differ on both sides, not on just one")
    for x in range(network.width):
        upper, lower = (network.table_at(i, x) for i in places)
        if upper != lower and network.models[upper] != network.models[lower]:
            raise _no_recursion(f"the {rows} have different models, which it would exchange too")

    on_the_left = train.TrainSystem(system, row, "left", r_matrix, tops)
    operator = _operator(train.r_vertex(on_the_left), left, right)
    _check_equation(train.failing_boundary(on_the_left))
    return operator


def _of_model(model: VertexModel, r_matrix: like.Table, tops: like.Spins) -> DifferenceOperator:
    models, tops = as_pair(as_model(model)), tops_of(tops)
    source = source_of(models[0])
    _check_colors(source, color_counts.at_most(source, 2))
    colors = color_counts.for_equation([source], None, 3, tops)
    solution = source_of(r_matrix_for([models], r_matrix, colors, tops))
    colors = color_counts.for_equation([source], None, 3, tops, solution)
    if tops is None and source.alphabet("vertical").listed(colors) is None:
        tops = single_paths(source, colors)

    lines = equations.lines((source, source), colors, tops)
    crossings = equations.crossings(solution, lines.horizontal, colors)
    if lines.content.directions[0] == paths.LEFTWARD:
        raise _no_recursion(f"the paths of the {source.name} run leftwards")
    _check_equation(equations.first_failure(lines, crossings))
    equations.warn_of_more_colors((source, source), lines, colors)

    first, *others = combinations(sorted(set(lines.horizontal[0]) - {0}), 2)
    operator = _operator(crossings, (0, 0), first)
    for pair in others:
        if _operator(crossings, (0, 0), pair) != operator:
            raise _no_recursion(
                f"the colors {first} and the colors {pair} give different operators"
            )
    return operator


def exchange_operator(
    model: VertexModel | RectangularIceSystem,
    r_matrix: like.Table = None,
    *,
    tops: like.Spins = None,
    row: like.Integer = None,
) -> DifferenceOperator:
    r"""
    Return the operator that exchanges two spins on the side of a lattice.

    The operator comes from the train argument, as in the proof of Theorem 4.4; see :doc:`/method`.

    **For a system** `S`, the rows `i` and `i + 1` must have different spins on just one side, left
    or right. Let `S'` have these two exchanged. Then `Z(S') = T_i Z(S)`.

    **For a model**, the result is the operator of ``ColoredIceSystem(lam, w, model)``, with
    `Z(s_i w) = T_i Z(w)` whenever `s_i w > w`. It need not hold on any other boundary. That of
    ``ice_models.bumpless_pipe_dreams()`` does not hold on ``ice_systems.bumpless_pipe_dreams``,
    whose colors are on the left. For such a lattice, pass the system itself.

    These conditions are needed, and the error says which of them fails:

    - The R-matrix satisfies the Yang-Baxter equation. This is checked for the spins of a system,
      and for a model on the colors and tops that :func:`yang_baxter_failures` would try.
    - At each end of the two rows, the R-vertex can only keep the two spins or exchange them, and
      the exchange has a weight other than 0. So some systems go only up, and others only down.
    - In a system, the two rows have the same models, and ends that are neither free nor glued.
    - A model has 0 and colors on its rows, and paths that do not run leftwards. All pairs of
      colors give the same operator.

    INPUT:

    - ``model`` -- an ice system on a rectangle, or a colored :class:`VertexModel`
    - ``r_matrix`` -- an :class:`RMatrix` (default: the model's). After a system, an integer in this
      place is the ``row``.
    - ``tops`` -- as for :func:`solve_r_matrix`, for a rule that lists no vertical spins. If the
      R-matrix of a model is known, the default is to check that on edges with at most one path.
    - ``row`` -- for a system, the upper row `i` (default: 1)

    OUTPUT: a :class:`DifferenceOperator`

    EXAMPLES::

        sage: from sage_demice import *
        sage: T = exchange_operator(ice_models.atoms())
        sage: T.identify()
        the atom operator, conjugated by z^ρ
        sage: def Z(w): return ColoredIceSystem([3, 1, 0], w).partition_function()
        sage: T(Z([]), [1, 2]) == Z([1, 2])
        True

    Pipe dreams go down from the longest permutation::

        sage: S = ice_systems.pipe_dreams(Permutation([3, 2, 1]))
        sage: T = exchange_operator(S, row=2); T.identify()
        the Grothendieck operator with parameter beta
        sage: lower = ice_systems.pipe_dreams(Permutation([3, 1, 2]))
        sage: T(S.partition_function(), 2) == lower.partition_function()
        True
        sage: exchange_operator(lower, row=2)
        Traceback (most recent call last):
        ...
        ValueError: the train argument yields no recursion: the R-matrix has the weight 0 at
        (1, 2, 1, 2), so the exchanged system drops out; it goes the other way, from a system with
        (2, 1) on the right
    """
    if not isinstance(model, RectangularIceSystem):
        if row is not None or isinstance(r_matrix, Integral):
            raise TypeError("a model has one operator for all rows; row is for an ice system")
        return _of_model(model, r_matrix, tops)
    if isinstance(r_matrix, Integral) and row is None:
        row, r_matrix = r_matrix, None
    return _of_system(model, basic.integer(1 if row is None else row, "row", 1), r_matrix, tops)
