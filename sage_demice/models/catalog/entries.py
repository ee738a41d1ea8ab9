"""What the entries share. In their tables ``o`` is an empty edge, and ``a < b`` are colors."""

from collections.abc import Sequence

from ...bridge import formulas, like
from ...bridge.aliases import Scalar, Unchecked
from ..parsing.weights import exact_parameter
from ..r_matrix import VARIABLES, RMatrix
from ..vertex_model import RMatrices, VertexModel, with_r_matrices


def variables(given: Scalar | None, name: str, column: bool = False) -> tuple[Scalar, ...]:
    """Return z, alpha, zi, zj and the parameter, in one ring."""
    value = exact_parameter(given, name)
    needed = formulas.parameter_ring(value)
    if column and "alpha" in needed.names:
        raise ValueError(f"{name} cannot involve alpha, the name of a column's parameter")
    ring = needed.ring(("z", "alpha", *VARIABLES))
    return *ring.gens()[:4], formulas.substitute(value, formulas.generators(ring), ring)


def spelled(table: dict[Unchecked, Scalar]) -> list[tuple[Unchecked, Scalar]]:
    """A key may be several entries with one weight, as in 'oooo oaao'."""
    return [
        (key, weight)
        for keys, weight in table.items()
        for key in (keys.split() if isinstance(keys, str) else [keys])
    ]


def crossing(table: like.Table, name: str, colors: int | None = None) -> RMatrix:
    return RMatrix(spelled(table), colors, z=VARIABLES, name=name)


def entry(
    name: str,
    weights: like.Table,
    rows: like.Table,
    columns: like.Table = None,
    colors: int | None = None,
    column: str | None = None,
    partners: Sequence[tuple[VertexModel, RMatrix | None, RMatrix | None]] = (),
    **values: Scalar | None,
) -> VertexModel:
    """Return a table with its R-matrices for ``rows`` and ``columns``, at ``values`` of its
    parameters.
    """

    def r_matrices() -> RMatrices:
        of_columns = columns and crossing(columns, f"column R-matrix of the {name}", colors)
        return RMatrices(crossing(rows, f"R-matrix of the {name}", colors), of_columns, partners)

    given = {own: value for own, value in values.items() if value is not None}
    model = VertexModel(
        spelled(weights), colors, z="z", column=column, name=name, paths="colors", aliases=given
    )
    return with_r_matrices(model, r_matrices)
