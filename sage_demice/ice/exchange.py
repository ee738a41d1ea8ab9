r"""
The operator that the train argument yields (proof of Theorem 4.4).

Let the colors a < b leave the rows i and i + 1, whose parameters are x and y. Attach an R-vertex
with zi = y and zj = x to the empty left side, and move it to the right. That gives

    R(0,0,0,0) s_i Z(w) = R(a,b,a,b) Z(s_i w) + R(b,a,a,b) Z(w),

provided that the R-vertex has no other fillings at the two ends.
"""

from itertools import combinations

from ..bridge import formulas, like
from ..core.lattice import paths
from ..core.lattice.grid import Spins
from ..models import colors as color_counts
from ..models import equations
from ..models.parsing.spins import single_paths, tops_of
from ..models.source import Source, Weights
from ..models.vertex_model import VertexModel, as_model, as_pair, r_matrix_for
from ..models.weight_table import source_of
from ..polynomials import DifferenceOperator


def _no_recursion(reason: str) -> ValueError:
    return ValueError(f"the train argument yields no recursion in w: {reason}")


def _check_colors(source: Source, colors: int) -> None:
    spins = source.alphabet("horizontal").labels or ()
    if colors < 2 or (spins and (len(spins) < 3 or set(spins) != set(range(len(spins))))):
        raise _no_recursion(
            f"the horizontal spins of the {source.name} must be 0 and at least two colors"
        )


def _operator(crossings: Weights, a: int, b: int) -> DifferenceOperator:
    """Return the operator for one pair of colors."""
    fillings: dict[str, list[Spins]] = {
        "the empty left side": [key for key in crossings.entries if key[:2] == (0, 0)],
        f"the colors {a} and {b} on the right": [k for k in crossings.entries if k[2:] == (a, b)],
    }
    empty, crossing, touching = (0, 0, 0, 0), (a, b, a, b), (b, a, a, b)
    for end, keys in fillings.items():
        for key in keys:
            if key not in (empty, crossing, touching):
                raise _no_recursion(f"with {end}, the R-vertex has the further filling {key}")
    if crossing not in crossings.entries:
        raise _no_recursion(f"the R-matrix has the weight 0 at {crossing}, so Z(s_i w) drops out")

    field = crossings.parameter_ring._replace(divides=formulas.BY_ANYTHING).ring(("z1", "z2"))
    x, y = field.gens()[:2]
    named = formulas.generators(field) | {"zi": y, "zj": x}
    R = {
        key: formulas.substitute(weight, named, field) for key, weight in crossings.entries.items()
    }
    A, B = -R.get(touching, 0) / R[crossing], R.get(empty, 0) / R[crossing]
    return DifferenceOperator(A + B, (y - x) * B, variables=[x, y])


def exchange_operator(
    model: VertexModel, r_matrix: like.Table = None, *, tops: like.Spins = None
) -> DifferenceOperator:
    r"""
    Return the operator with `Z(s_i w) = T_i Z(w)` whenever `s_i w > w`.

    Here `Z(w)` is the partition function of ``ColoredIceSystem(lam, w, model)``, for any ``lam``.
    The operator comes from the train argument, as in the proof of Theorem 4.4; see :doc:`/method`.
    That needs these conditions, and the error says which of them fails:

    - The horizontal spins are 0 and colors, and the paths do not run leftwards.
    - The R-matrix satisfies the Yang-Baxter equation. This is checked for the colors and tops that
      :func:`yang_baxter_failures` would try.
    - With 0 and 0 on its left, the R-vertex can only be empty. With colors `a < b` on its right,
      it can only be `(a, b, a, b)` or `(b, a, a, b)`, and the first has a weight other than 0.
    - All pairs of colors give the same operator.

    INPUT:

    - ``model`` -- a colored :class:`VertexModel`
    - ``r_matrix`` -- an :class:`RMatrix` (default: the model's)
    - ``tops`` -- as for :func:`solve_r_matrix`, for a rule that lists no vertical spins. If its
      R-matrix is known, the default is to check that on edges with at most one path.

    OUTPUT: a :class:`DifferenceOperator`

    EXAMPLES::

        sage: from sage_demice import *
        sage: T = exchange_operator(ice_models.atoms())
        sage: T.identify()
        the atom operator, conjugated by z^ρ
        sage: def Z(w): return ColoredIceSystem([3, 1, 0], w).partition_function()
        sage: T(Z([]), [1, 2]) == Z([1, 2])
        True
        sage: exchange_operator(ice_models.pipe_dreams())
        Traceback (most recent call last):
        ...
        ValueError: the train argument yields no recursion in w: the R-matrix has the weight 0 at
        (1, 2, 1, 2), so Z(s_i w) drops out
    """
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
    if failures := equations.failures(lines, crossings):
        raise _no_recursion(
            f"the Yang-Baxter equation fails for the boundary {next(iter(failures))}"
        )
    equations.warn_of_more_colors((source, source), lines, colors)

    first, *others = combinations(sorted(set(lines.horizontal[0]) - {0}), 2)
    operator = _operator(crossings, *first)
    for pair in others:
        if _operator(crossings, *pair) != operator:
            raise _no_recursion(
                f"the colors {first} and the colors {pair} give different operators"
            )
    return operator
