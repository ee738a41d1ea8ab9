"""The Yang-Baxter equation as a linear system for R."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from sage.arith.misc import gcd
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..bridge import basic, formulas, kernel, rings
from ..bridge.aliases import Polynomial, Ring
from ..core.lattice import paths, vertex_tables
from ..core.lattice.contraction import contract
from ..core.lattice.grid import AXES, Spins, Vertex
from ..core.limits import check_limit
from . import equations
from .colors import takes
from .equations import Lines, Pair
from .r_matrix import VARIABLES, RMatrix
from .source import COLUMN, ring_of
from .weight_table import source_of

_COST = 100  # of an unknown, against an entry of a list


def _unknowns(found: Lines, conserving: bool | None, two_models: bool) -> list[Vertex]:
    first, second = found.horizontal
    check_limit(
        "elements", (len(first) * len(second)) ** 2 // 25, "entries of an R-matrix (in 25s)"
    )
    carried, directions = found.content.horizontal, found.content.directions
    if conserving is None:
        conserving = all(directions) and (two_models or directions[0] == paths.RIGHTWARD)
    classes: dict[object, list[Spins]] = defaultdict(list)
    for a, b in product(first, second):
        flow = Counter(carried[a] if conserving else ())
        opposed = prod(directions) < 0
        (flow.subtract if opposed else flow.update)(carried[b] if conserving else ())
        classes[frozenset(item for item in flow.items() if item[1])].append((a, b))
    count = sum(len(pairs) ** 2 for pairs in classes.values())
    check_limit("elements", _COST * count, f"unknown entries of an R-matrix (times {_COST})")
    unknowns = [(*x, *y) for pairs in classes.values() for x in pairs for y in pairs]
    return sorted(unknowns, key=paths.label_order)


def _equations(found: Lines, unknowns: Sequence[Vertex], ring: Ring) -> Iterator[kernel.Vector]:
    weights = []
    for table, z in zip(found.tables, ring.gens()):
        distinct = {id(weight): weight for weight in table.entries.values()}
        values = dict(zip(distinct, kernel.cleared(distinct.values(), ring, z=z)))
        weights.append({vertex: values[id(weight)] for vertex, weight in table.entries.items()})
    rows: dict[Spins, kernel.Vector] = defaultdict(dict)
    # The R-vertex gets a fifth leg, for the number of its unknown weight.
    crossing = {(*vertex, j): ring.one() for j, vertex in enumerate(unknowns)}
    at_zi, at_zj = weights
    for sign, side in zip((1, -1), found.diagrams(crossing, at_zi, at_zj, "unknown")):
        for (*boundary, j), weight in contract(side, [*equations.OUTER, "unknown"], cost=5).items():
            row = rows[tuple(boundary)]
            row[j] = row.get(j, 0) + sign * weight
    return filter(None, ({j: c for j, c in row.items() if c} for row in rows.values()))


def _for_every_column(rows: Sequence[kernel.Vector], place: int) -> Iterator[kernel.Vector]:
    """Yield the equations for each power of the column's parameter."""
    for row in rows:
        parts: dict[int, kernel.Vector] = defaultdict(dict)
        for j, c in row.items():
            for power, part in kernel.by_powers(c, place).items():
                parts[power][j] = part
        yield from parts.values()


def _normalized(vector: kernel.Vector, names: tuple[str, ...]) -> dict[int, Polynomial]:
    """The first entry's last coefficient is 1; or over the rationals, positive, with no content."""
    field = next(iter(vector.values())).base_ring()
    scale = ~vector[min(vector)].coefficients()[-1]
    if field is QQ:
        scale /= gcd([c * scale for x in vector.values() for c in x.coefficients()])
    ring = rings.polynomial_ring(ZZ if field is QQ else field, names)
    values = dict(zip(names, ring.gens()))
    return {j: formulas.substitute(x * scale, values, ring) for j, x in vector.items()}


def _for_all_colors(pair: Pair, solution: RMatrix, colors: int, warns: bool) -> RMatrix:
    """Return the same solution with letters for colors, if that provably holds for any number of
    them.

    Under conservation at most three colors meet in one equation (proof of Theorem 4.2).
    """
    table = source_of(solution)
    if colors < 2 or not all(source.lettered and takes(source, 3) for source in pair):
        return solution
    found = equations.lines(pair, 3, None)
    lettered = table.lettered if all(found.content.directions) else None
    if lettered and any(map(vertex_tables.is_lettered, lettered)):
        candidate = RMatrix(lettered, z=VARIABLES)
        if not equations.failures(found, source_of(candidate).up_to(3)):
            return candidate
    if warns and colors < 3:
        basic.warn(
            f"a solution is for {colors} colors and was not seen to hold for more; "
            "pass colors=3 to solve for those, or colors=2 if two are all that you need"
        )
    return solution


class LinearSystem(NamedTuple):
    """The equations for the entries of one R-matrix that is to serve some pairs of models."""

    every: list[Lines]  # for each pair
    ring: Ring  # in zi, zj, the parameters, and last any column's parameter
    parameters: tuple[str, ...]
    unknowns: list[Vertex]
    in_one_column: list[kernel.Vector]
    in_every_column: list[kernel.Vector]

    def lines(self) -> list[Spins]:
        """Return the spins of the R-vertex's two lines."""
        return [
            tuple(dict.fromkeys(s for found in self.every for s in found.horizontal[k]))
            for k in (0, 1)
        ]


def linear_system(
    pairs: Sequence[Pair], colors: int, conserving: bool | None, tops: Spins | None
) -> LinearSystem:
    every = [equations.lines(pair, colors, tops) for pair in pairs]
    tables = [table for found in every for table in found.tables]
    needed, by_column = ring_of(tables), any(table.by_column for table in tables)
    parameters = tuple(sorted(needed.names))
    if by_column and COLUMN in parameters:
        raise ValueError(f"{COLUMN} is both a parameter of one model and the column's of another")
    ring = kernel.ring_for(needed.base, VARIABLES + parameters + (COLUMN,) * by_column)
    two_models = any(first is not second for first, second in pairs)
    unknowns = list(
        dict.fromkeys(v for found in every for v in _unknowns(found, conserving, two_models))
    )
    rows = [row for found in every for row in _equations(found, unknowns, ring)]
    split = list(_for_every_column(rows, ring.ngens() - 1)) if by_column else rows
    return LinearSystem(every, ring, parameters, unknowns, rows, split)


def for_general_values(pairs: Sequence[Pair], colors: int, tops: Spins | None) -> str:
    """Return what to add to a message that finds no good R-matrix, if there are parameters."""
    tables = [table for pair in pairs for table in equations.lines(pair, colors, tops).tables]
    names = sorted(ring_of(tables).names)
    if not names:
        return ""
    return (
        f". This holds for general values of {basic.some_names(names)}; solvable_locus finds the "
        "values at which there is an invertible R-matrix"
    )


def solutions(
    pairs: Sequence[Pair],
    colors: int,
    conserving: bool | None = None,
    tops: Spins | None = None,
    warns: bool = False,
) -> list[RMatrix]:
    """Return a basis of the R-matrices that serve all the pairs, whatever the column's
    parameter.
    """
    system = linear_system(pairs, colors, conserving, tops)
    every, ring, parameters, unknowns, rows, split = system
    names, lines, by_column = VARIABLES + parameters, system.lines(), split is not rows
    basis = kernel.kernel(split, len(unknowns), ring)
    if by_column and (others := len(kernel.kernel(rows, len(unknowns), ring)) - len(basis)):
        basic.warn(
            f"{others} more solution(s) of the Yang-Baxter equation depend on the column's "
            f"parameter {COLUMN}; no train argument can use them, so they are left out"
        )
    if not basis:
        equations.warn_of_cut(pairs[0], every[0])

    count = paths.largest_color(lines[0] + lines[1])
    numbered = all(set(line) == set(range(count + 1)) for line in lines)
    labels = {} if numbered else {"spins": lines[0], "second_spins": lines[1]}
    found = []
    for vector in basis:
        table = {unknowns[j]: x for j, x in _normalized(vector, names).items()}
        solution = RMatrix(table, count, z=VARIABLES, **labels)  # type: ignore[arg-type]
        single = len(pairs) == 1 and tops is None
        found.append(_for_all_colors(pairs[0], solution, colors, warns) if single else solution)
    return found


def are_singular(basis: Sequence[RMatrix]) -> bool:
    """Return whether there are solutions, but a general combination of them is not invertible."""
    if not basis or any(solution.is_invertible() for solution in basis):
        return False
    tables = [source_of(solution) for solution in basis]
    colors = min(table.colors or 3 for table in tables)
    total: dict[Spins, Polynomial] = defaultdict(int)
    for k, solution in enumerate(basis):
        for key, weight in solution.weights(colors).items():
            total[key] += (k * k * 7919 + k + 1) * weight
    first, second = (tables[0].alphabet(axis).labels for axis in AXES)
    mixed = RMatrix(total, colors, z=VARIABLES, spins=first, second_spins=second)
    return not mixed.is_invertible()


def only_solution(pairs: Sequence[Pair], colors: int, tops: Spins | None) -> RMatrix:
    name = " with the ".join(dict.fromkeys(source.name for pair in pairs for source in pair))
    found = solutions(pairs, colors, None, tops)
    if not found:
        raise ValueError(
            f"the {name} has no R-matrix: solve_r_matrix finds no usable solution"
            + for_general_values(pairs, colors, tops)
        )
    if len(found) > 1:
        raise ValueError(
            f"the {name} has {len(found)} independent R-matrices; "
            "choose one from solve_r_matrix, and pass it wherever an R-matrix is taken, as by "
            "VertexModel(..., r_matrix=R)"
        )
    if are_singular(found):
        basic.warn(
            f"the only R-matrix of the {name} is singular; to confirm it, pass it wherever an "
            "R-matrix is taken, as by VertexModel(..., r_matrix=R)"
            + for_general_values(pairs, colors, tops)
        )
    return found[0]
