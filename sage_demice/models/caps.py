"""The caps that join two rows, and their reflection and fish equations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..bridge import basic, formulas, like
from ..bridge.aliases import Scalar
from ..core.lattice import paths
from ..core.lattice.contraction import Node, contract
from ..core.lattice.grid import Spins
from . import equations
from .parsing.pairs import cap_weights
from .parsing.weights import exact_number
from .point import Point
from .source import Weights
from .vertex_model import Models, VertexModel, as_pair, r_matrix_for
from .weight_table import source_of

Failure = tuple[Spins, Scalar, Scalar]
Vector = Mapping[Spins, Scalar]  # by the spins on the lines, from the top down


def read_cap(cap: like.Table, models: Models) -> Weights:
    return cap_weights(cap, [source_of(model) for model in models])


def _crossings(
    pair: Models, given: like.Table, cap: Weights, colors: like.Integer, tops: like.Spins
) -> Weights:
    least = paths.largest_color(spin for key in cap.entries for spin in key)
    count = least if colors is None else basic.integer(colors, "colors", least)
    r_matrix = source_of(r_matrix_for([pair], given, count, tops))
    lines = [source_of(model).spins("horizontal", count) for model in pair]
    return equations.crossings(r_matrix, lines, count)


def _point(tables: Sequence[Weights], names: tuple[str, ...], factor: Scalar | None) -> Point:
    """Return the point, in a field that holds the factor too."""
    needed = formulas.parameter_ring(exact_number(1 if factor is None else factor, "factor"))
    needed = needed.without(names)._replace(divides=formulas.BY_ANYTHING)
    return Point([*tables, replace(tables[0], parameter_ring=needed)], names)


def _failures(left: Vector, right: Vector, factor: Scalar | None, point: Point) -> list[Failure]:
    keys = paths.in_order(k for k in {*left, *right} if left.get(k) or right.get(k))
    if not keys:
        raise ValueError("both sides are 0 for all spins, so there is nothing to check")
    zero = point.ring.zero()
    sides = [(key, left.get(key, zero), right.get(key, zero)) for key in keys]
    if factor is not None:
        factor = point.value(exact_number(factor, "factor"))
    else:
        factor = next((a / b for _, a, b in sides if a and b), point.ring.one())
    return [(key, a, factor * b) for key, a, b in sides if a != factor * b]


def reflection_failures(
    model: Models,
    cap: like.Table,
    r_matrices: Sequence[like.Table] = (None, None, None),
    factor: Scalar | None = None,
    colors: like.Integer = None,
    tops: like.Spins = None,
) -> list[Failure]:
    r"""
    Return where the reflection equation of a cap `K` fails; ``[]`` if it holds.

    With `U` the upper model and `L` the lower, four lines numbered from the top, and the factors
    read from left to right, the equation is

    .. MATH::

        R^{UU}_{12}(x, y) R^{LU}_{23}(1/x, y) K_{12}(x) K_{34}(y)
        = c \, R^{LL}_{34}(1/y, 1/x) R^{LU}_{23}(1/y, x) K_{12}(y) K_{34}(x).

    INPUT:

    - ``model``, ``cap`` -- as for :class:`UTurnIceSystem`
    - ``r_matrices`` -- `R^{UU}`, `R^{LU}` and `R^{LL}` (default: those of the models)
    - ``factor`` -- `c`, in the variables ``zi`` for `x` and ``zj`` for `y` (default: any, since it
      depends on how the R-matrices are scaled)
    - ``colors`` -- the number of colors (default: the cap's)
    - ``tops`` -- as for :func:`solve_r_matrix`

    OUTPUT: a list of triples, each with the four spins on the left, from the top down, and the
    values of the two sides

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ice_systems.symplectic([0])
        sage: reflection_failures(S.model(), S.cap(), factor=polygen(ZZ, 'zj')^2)
        []
        sage: z = polygen(ZZ, 'z')
        sage: len(reflection_failures(S.model(), {(1, 0): z, (0, 1): z}))
        2
    """
    upper, lower = as_pair(model)
    weights = read_cap(cap, (upper, lower))
    if len(r_matrices) != 3:
        raise ValueError(f"r_matrices must have three entries, not {len(r_matrices)}")
    pairs = (upper, upper), (lower, upper), (lower, lower)
    both_upper, mixed, both_lower = (
        _crossings(pair, given, weights, colors, tops) for pair, given in zip(pairs, r_matrices)
    )
    point = _point([both_upper, mixed, both_lower, weights], ("zi", "zj"), factor)
    x, y = point.z
    # The lines enter on the left as 1, 2, 3, 4. A crossing names its lower left edge first.
    left = [
        Node(point.values(both_upper, x, y), "21ab"),
        Node(point.values(mixed, ~x, y), "3bcd"),
        Node(point.values(weights, x), "ac"),
        Node(point.values(weights, y), "d4"),
    ]
    right = [
        Node(point.values(both_lower, ~y, ~x), "43ab"),
        Node(point.values(mixed, ~y, x), "a2cd"),
        Node(point.values(weights, y), "1c"),
        Node(point.values(weights, x), "db"),
    ]
    return _failures(contract(left, [*"1234"]), contract(right, [*"1234"]), factor, point)


def fish_failures(
    model: VertexModel | Models,
    cap: like.Table,
    r_matrix: like.Table = None,
    factor: Scalar | None = None,
    colors: like.Integer = None,
    tops: like.Spins = None,
) -> list[Failure]:
    r"""
    Return where a cap's fish equation `R(z, 1/z) K(z) = c \, K(1/z)` fails; ``[]`` if it holds.

    The equation says that the cap `K` absorbs a crossing of its two lines.

    INPUT:

    - ``model``, ``cap`` -- as for :class:`UTurnIceSystem`
    - ``r_matrix`` -- `R` (default: that of the model, or of the upper one of a pair)
    - ``factor`` -- `c`, in the variable ``z`` (default: any)
    - ``colors``, ``tops`` -- as for :func:`reflection_failures`

    OUTPUT: a list of triples, each with the two spins on the left and the values of the two sides

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ice_systems.symplectic([0])
        sage: R.<z, v> = ZZ[]
        sage: fish_failures(S.model(), S.cap(), factor=z - v/z)
        []
        sage: fish_failures(S.model(), {(1, 0): z, (0, 1): 1}) == []
        False
    """
    upper, lower = as_pair(model)
    weights = read_cap(cap, (upper, lower))
    crossings = _crossings((upper, upper), r_matrix, weights, colors, tops)
    point = _point([crossings, weights], ("z",), factor)
    (z,) = point.z
    left = [Node(point.values(crossings, z, ~z), "21ab"), Node(point.values(weights, z), "ab")]
    return _failures(contract(left, [*"12"]), point.values(weights, ~z), factor, point)
