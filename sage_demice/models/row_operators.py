"""One row of vertices as a matrix, from the spins above it to those below."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.structure.element import Matrix

from ..bridge import basic, formulas, like
from ..bridge.aliases import Scalar, Unchecked
from ..bridge.rings import check_polynomials
from ..core import progress
from ..core.lattice import paths
from ..core.lattice.grid import Spin, Spins, spins_along
from ..core.limits import check_limit, without_collection
from ..core.undefined import defined
from . import colors as color_counts
from .parsing import spins as parse
from .parsing.pairs import in_names_of
from .parsing.weights import Written
from .point import Point, Values, column_coordinates, evaluate
from .source import Source, Weights

Ends = Mapping[tuple[Spin, Spin], Unchecked]  # the weight for the spins on the left and the right
Entries = dict[tuple[int, int], Scalar]  # by the places of the bottom and the top in a basis
Branches = list[dict[Spin, int]]


class Row(NamedTuple):
    source: Source
    basis: list[Spins]
    colors: int


def _reader(source: Source) -> Callable[[Unchecked], Spin]:
    return parse.reader([source], "horizontal", "each spin at an end of the row")


def read_row(
    source: Source,
    columns: like.Integer,
    basis: like.Spins,
    colors: like.Integer,
    ends: Sequence[Unchecked],
    glued: bool = False,
) -> Row:
    """Read the arguments for one row.

    ``ends`` has the spins that are named for the horizontal edges.
    """
    width, source = basic.integer(columns, "columns", 1), source.remembering()
    check_limit("vertices", width, "vertices")
    rows = None
    if basis is not None:
        given = basic.sequence(basis, "basis")
        rows = [parse.row(row, "a row of basis", [source], "vertical") for row in given]
        if odd := next((row for row in rows if len(row) != width), None):
            raise ValueError(f"each row of basis must have {width} spins, but one is {odd}")
        if len(set(rows)) < len(rows) or not all(rows):
            raise ValueError(f"the rows of basis must be distinct, each with {width} spins")
    elif colors is None and color_counts.is_endless(source):
        raise ValueError(f"the {source.name} takes any number of colors, so pass colors= or basis=")
    spins = (*map(_reader(source), ends), *{spin for row in rows or () for spin in row})
    spins += (None,) * (glued or rows is None)  # as for a free edge
    if glued and colors is None:
        color_counts.check_loops([source], spins)
    count = color_counts.for_lattice([source], spins, colors)
    color_counts.check_complete(source, count)
    if rows is None:
        if (listed := source.alphabet("vertical").listed(count)) is None:
            raise ValueError(f"the {source.name} does not list its vertical spins, so pass basis=")
        check_limit("elements", len(listed) ** min(width, 64) * width, "spins in the basis")
        rows = list(product(sorted(listed, key=paths.label_order), repeat=width))
    return Row(source, rows, count)


def _prefixes(basis: Sequence[Spins]) -> list[Branches]:
    """Return, for each column and each beginning of a row before it, the longer ones by their last
    spin.

    Beginnings are numbered in order of first use, so a whole row has its place in the basis.
    """
    columns, numbers = [], [0] * len(basis)
    for x in range(len(basis[0])):
        branches: Branches = [{} for _ in range(max(numbers) + 1)]
        longer: dict[tuple[int, Spin], int] = {}
        for k, row in enumerate(basis):
            number = longer.setdefault((numbers[k], row[x]), len(longer))
            branches[numbers[k]][row[x]] = number
            numbers[k] = number
        columns.append(branches)
    return columns


def _tables(row: Row, lefts: set[Spin]) -> list[Weights]:
    """Return the vertices that each column can have."""
    tables = []
    for spins in map(set, zip(*row.basis)):
        tables.append(row.source.moves(product(lefts, spins), row.colors))
        lefts = {right for _, _, right, bottom in tables[-1].entries if bottom in spins}
    return tables


def _foresee(row: Row, tables: Sequence[Weights], ends: Weights) -> None:
    """Refuse a matrix that is too large.

    If the basis has all rows, the states of the row can be counted at once.
    """
    columns = [set(spins) for spins in zip(*row.basis)]
    if len(row.basis) < prod(map(len, columns)):
        return
    states = 0
    for first, last in ends.entries:
        ways = Counter([first])
        for table, spins in zip(tables, columns):
            before, ways = ways, Counter()
            for left, _, right, bottom in table.entries:
                ways[right] += before[left] * (bottom in spins)
        states += ways[last]
    check_limit("elements", min(states, len(row.basis) ** 2), "entries of a matrix")


def _add_column(
    partial: dict[Spin, Entries], weights: Mapping[Spins, Scalar], branches: Branches
) -> dict[Spin, Entries]:
    """The entries are kept by the horizontal spin that comes next."""
    longer: dict[Spin, Entries] = defaultdict(dict)
    for (left, top, right, bottom), weight in weights.items():
        entries = longer[right]
        downs, ups = ([own.get(spin) for own in branches] for spin in (bottom, top))
        for (below, above), value in partial.get(left, {}).items():
            if (i := downs[below]) is not None and (j := ups[above]) is not None:
                term = value * weight
                entries[i, j] = entries[i, j] + term if (i, j) in entries else term
        check_limit("elements", sum(map(len, longer.values())), "entries of a matrix")
    check_polynomials(x for entries in longer.values() for x in entries.values())
    return longer


def _matrix(row: Row, ends: Weights, z: Scalar, alpha: like.Values, values: Values) -> Matrix:
    if not row.basis:
        raise ValueError("basis must list at least one row of spins")
    tables = _tables(row, {left for left, _ in ends.entries})
    _foresee(row, tables, ends)
    size, prefixes = len(row.basis), _prefixes(row.basis)
    columns, values = column_coordinates([row.source, ends], alpha, len(tables), values)
    rows = ["z" if z is None else formulas.scalar(z, "z")]

    def task(point: Point) -> Matrix:
        alphas = [[x] for x in reversed(point.alpha)] or [[]] * len(tables)
        weights = [point.values_for_a_sum(t, *point.z, *own) for t, own in zip(tables, alphas)]
        total: Entries = {}
        with progress.task("summing", len(ends.entries) * len(tables)) as advance:
            for (left, right), factor in point.values_for_a_sum(ends, *point.z).items():
                partial = {left: {(0, 0): factor}}
                last = {key: w for key, w in weights[-1].items() if key[2] == right}
                for column, branches in zip([*weights[:-1], last], prefixes):
                    partial = _add_column(partial, column, branches)
                    advance(1)
                for place, x in partial.get(right, {}).items():
                    total[place] = total[place] + x if place in total else x
        return matrix(
            point.ring, size, size, {k: defined(x) for k, x in total.items()}, sparse=True
        )

    def point(wide: bool) -> Point:
        return Point([row.source, *tables, ends], rows, columns, values, wide=wide)

    with without_collection():
        return evaluate(point, z is None, task)


def _ends(row: Row, weights: Ends) -> Weights:
    written = {key: Written(key[0], weight) for key, weight in weights.items()}
    return in_names_of([row.source], written, ["z"], "twist")


def _check_horizontal(row: Row, spins: Spins, what: str) -> None:
    known = row.source.alphabet("horizontal").spins(row.colors)
    if known is not None and (odd := [spin for spin in spins if spin not in known]):
        raise ValueError(
            f"{what} has the spin {odd[0]!r}, but the horizontal spins of the {row.source.name} "
            f"are {basic.brief(sorted(known, key=paths.label_order))}"
        )


def row_operator(
    row: Row, left: Spin, right: Spin, z: Scalar, alpha: like.Values, values: Values
) -> Matrix:
    left, right = map(_reader(row.source), (left, right))
    _check_horizontal(row, (left, right), "an end of the row")
    return _matrix(row, _ends(row, {(left, right): 1}), z, alpha, values)


def transfer_matrix(
    row: Row, twist: like.Table, z: Scalar, alpha: like.Values, values: Values
) -> Matrix:
    spins, read = row.source.spins("horizontal", row.colors), _reader(row.source)
    factors = dict.fromkeys(spins, 1) if twist is None else {read(s): twist[s] for s in twist}
    if twist is not None and len(factors) < len(twist):
        raise ValueError(
            f"twist names a spin twice, as a number and as a sign: {basic.brief(twist)}"
        )
    _check_horizontal(row, tuple(factors), "twist")
    vertices = [vertex for table in _tables(row, set(spins)) for vertex in table.entries]
    _check_horizontal(row, tuple(spins_along("horizontal", vertices)), "a state of the row")
    if missing := [spin for spin in spins if spin not in factors]:
        raise ValueError(
            f"twist has no weight for the spin {missing[0]!r}; give it 1 to leave it as it is, "
            "or 0 to leave it out"
        )
    ends = _ends(row, {(spin, spin): factors[spin] for spin in spins})
    return _matrix(row, ends, z, alpha, values)
