"""Boundaries, glued edges and the placement of models, as users give them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain

from ..bridge import like
from ..bridge.aliases import Unchecked
from ..bridge.basic import brief, integer, is_sequence, option, rank, sequence
from ..core.lattice import paths
from ..core.lattice.grid import (
    AXIS_OF,
    OPPOSITE,
    SIDES,
    Axis,
    Boundary,
    Grid,
    OuterEdge,
    Placement,
    RowParameter,
    Side,
    Spins,
)
from ..core.limits import check_limit
from ..models import colors as color_counts
from ..models import ice_models
from ..models.parsing import spins as parse
from ..models.parsing.pairs import pair_weights
from ..models.source import COLUMN, Source
from ..models.vertex_model import VertexModel, are_interchangeable, as_model, remembering
from ..models.weight_table import source_of
from .network import Glue, Network, edge_name

ModelsLike = VertexModel | Sequence[Unchecked] | Callable[[int, int], VertexModel] | None


def check_size(rows: int, columns: int) -> None:
    if not rows or not columns:
        raise ValueError("a lattice needs a row and a column, so top and right cannot be empty")
    rank(None, [rows])
    check_limit("vertices", rows * columns, "vertices")


def width_for(lam: tuple[int, ...], columns: like.Integer) -> int:
    """Return the number of columns for the boundary of lam."""
    if lam[-1] < 0:
        raise ValueError(
            f"lam = {list(lam)} has a negative entry, and columns start at 0; "
            f"add {-lam[-1]} to every entry"
        )
    least = lam[0] + len(lam)
    count = least if columns is None else integer(columns, f"for lam = {list(lam)}, columns", least)
    check_size(len(lam), count)
    return count


def placed(model: ModelsLike, widths: Sequence[int]) -> tuple[list[VertexModel], Placement]:
    """Return the distinct models, and where each stands in rows with these numbers of vertices."""
    if model is None:
        return [], [0] * len(widths)
    models: list[VertexModel] = []
    distinct: list[VertexModel] = []  # the same, as they were given
    numbers: dict[int, int] = {}
    seen: list[VertexModel] = []  # keeps the ids in use

    def number(given: Unchecked) -> int:
        if id(given) not in numbers:
            seen.append(as_model(given))
            same = (k for k, other in enumerate(distinct) if are_interchangeable(other, given))
            numbers[id(given)] = next(same, len(models))
            if numbers[id(given)] == len(models):
                distinct.append(given)
                models.append(remembering(given))
        return numbers[id(given)]

    def row(given: Iterable[Unchecked], i: int) -> int | tuple[int, ...]:
        if len(found := tuple(map(number, given))) != widths[i - 1]:
            raise ValueError(
                f"row {i} needs {widths[i - 1]} models, one for each vertex, not {len(found)}"
            )
        return found[0] if len(set(found)) == 1 else found

    def listed(entry: Unchecked, i: int) -> int | tuple[int, ...]:
        if isinstance(entry, (list, tuple)):
            return row(entry, i)
        # The last row of a triangle has no vertex, so its model plays no part.
        return number(entry) if widths[i - 1] or i == 1 else ()

    if isinstance(model, (list, tuple)):
        if len(model) != len(widths):
            raise ValueError(
                f"model must list {len(widths)} models, one for each row, not {len(model)}"
            )
        return models, [listed(entry, i) for i, entry in enumerate(model, 1)]
    if not callable(model) or str(getattr(model, "__module__", "")).startswith("sage_demice."):
        return models, [number(model)] * len(widths)  # refuses a catalog entry that was not called
    return models, [
        row((model(i, c) for c in reversed(range(width))), i) for i, width in enumerate(widths, 1)
    ]


def _edge(given: Unchecked, rows: int, columns: int) -> OuterEdge:
    if not is_sequence(given) or len(given) != 2:
        raise ValueError(
            f"an edge is a pair such as ('left', 1) or ('top', 0), not {brief(given)}; "
            "glue is a list of pairs of edges"
        )
    side = option(given[0], "the side of an edge", SIDES)
    number = integer(given[1], f"the place of an edge on the {side} side")
    if AXIS_OF[side] == "horizontal":
        if not 1 <= number <= rows:
            raise ValueError(f"there is no edge {(side, number)}: rows run from 1 to {rows}")
        return OuterEdge(side, number - 1)
    if not 0 <= number < columns:
        raise ValueError(
            f"there is no edge {(side, number)}: columns run from 0 on the right to {columns - 1}"
        )
    return OuterEdge(side, columns - 1 - number)


def _glue(given: Unchecked, rows: int, columns: int, sources: Sequence[Source]) -> Glue:
    if not is_sequence(given) or len(given) not in (2, 3):
        raise ValueError(
            f"each entry of glue must be (edge, edge) or (edge, edge, weights), not {brief(given)}"
        )
    first, second = (_edge(edge, rows, columns) for edge in given[:2])
    if len(given) == 2 or given[2] is None:
        return Glue(first, second)
    what = f"the weights that glue {edge_name(first, columns)} to {edge_name(second, columns)}"
    readers = {
        which: parse.reader(sources, AXIS_OF[edge.side], f"each spin in {what}")
        for which, edge in (("first", first), ("second", second))
    }
    lines = ["z"] if AXIS_OF[first.side] == "horizontal" else []
    weights = pair_weights(given[2], what, readers, sources, lines)
    if not lines and weights.involves("z"):
        raise ValueError(
            f"{what} involve z, the parameter of the first edge's row, but that edge lies in no "
            "row; put a left or right edge first, or use a variable of another name"
        )
    if COLUMN in weights.parameter_ring.names and any(COLUMN in s.variables for s in sources):
        raise ValueError(f"{what} cannot involve {COLUMN}; use a variable of another name")
    return Glue(first, second, weights)


def read_glue(given: like.Table, rows: int, columns: int, sources: Sequence[Source]) -> list[Glue]:
    entries = [] if given is None else sequence(given, "glue")
    glue = [_glue(entry, rows, columns, sources) for entry in entries]
    seen = set()
    for edge in (edge for pair in glue for edge in pair.edges()):
        if edge in seen:
            raise ValueError(f"the edge {edge_name(edge, columns)} is glued twice")
        seen.add(edge)
    return glue


def read_boundary(
    given: dict[Side, like.Spins],
    sources: Sequence[Source],
    glue: Sequence[Glue],
    colors: like.Integer,
) -> Boundary:
    """A bottom or left side that is None is empty, except where it is glued."""
    glued = {edge: pair.spins_on(edge) or () for pair in glue for edge in pair.edges()}
    sides = {
        side: parse.row(given[side], side, sources, AXIS_OF[side], free=True)
        for side in SIDES
        if given[side] is not None
    }
    shown = paths.largest_color(chain(*sides.values(), *glued.values()))
    count = shown if colors is None else integer(colors, "colors", 1)
    for side in (side for side in SIDES if side not in sides):
        axis, opposite = AXIS_OF[side], sides[OPPOSITE[side]]
        own = {edge.place for edge in glued if edge.side == side}
        on_glue = (spins for edge, spins in glued.items() if AXIS_OF[edge.side] == axis)
        all_glued, others = len(own) == len(opposite), tuple(chain(opposite, *on_glue))
        empty = None if all_glued else parse.empty(sources, axis, others, count, side)
        sides[side] = tuple(None if k in own else empty for k in range(len(opposite)))
    for side in ("top", "right"):
        count, other = len(sides[side]), OPPOSITE[side]
        if count != len(sides[other]):
            raise ValueError(f"{side} has {count} spins, but {other} has {len(sides[other])}")
    boundary = Boundary(*(sides[side] for side in SIDES))
    for edge in sorted(glued):
        if (spin := boundary.at(edge)) is not None:
            raise ValueError(
                f"the edge {edge_name(edge, len(boundary.top))} is glued, so its entry in "
                f"{edge.side} must be None, not {spin!r}"
            )
    return boundary


def default_models(colors: int) -> list[VertexModel]:
    return [ice_models.atoms() if colors > 1 else ice_models.five_vertex()]


def network(
    boundary: Boundary,
    models: Sequence[VertexModel],
    placement: Placement,
    glue: Sequence[Glue],
    colors: like.Integer,
    rows: Sequence[RowParameter] = (),
) -> Network:
    """Build the network with the default number of colors and the default model, if
    none are given.
    """
    sources = [source_of(model) for model in models]
    spins = sum(boundary, ()) + tuple(spin for pair in glue for spin in pair.named_spins())
    if colors is None and any(pair.weights is None for pair in glue):
        color_counts.check_loops(sources, spins)
    count = color_counts.for_lattice(sources, spins, colors)
    return Network(boundary, models or default_models(count), placement, count, glue, rows)


def read_grid(vertical: like.Spins, horizontal: like.Spins, found: Network) -> Grid:
    def read(edges: like.Spins, axis: Axis, count: int, length: int) -> tuple[Spins, ...]:
        what = f"the {axis} edges"
        rows = tuple(parse.row(row, what, found.sources, axis) for row in sequence(edges, axis))
        if [len(row) for row in rows] != [length] * count:
            raise ValueError(f"{what} must be {count} lists of {length} spins")
        return rows

    return Grid(
        read(vertical, "vertical", found.height + 1, found.width),
        read(horizontal, "horizontal", found.height, found.width + 1),
    )


def stacked(columns: Sequence[int], colors: Sequence[int]) -> list[Spins]:
    """Return the top on which each color enters in its column."""
    if len(colors) != len(columns):
        raise ValueError(
            f"top must have {len(columns)} colors, one for each part, not {len(colors)}"
        )
    if min(columns) < 0:
        raise ValueError(f"columns start at 0, so no path can enter in column {min(columns)}")
    check_size(len(columns), max(columns) + 1)
    top: list[Spins] = [()] * (max(columns) + 1)
    for color, column in sorted(zip(colors, columns)):
        top[-1 - column] += (color,)
    return top
