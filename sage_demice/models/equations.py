"""The Yang-Baxter equation as two diagrams, and the weights that take part in them.

The six outer edges are a, b, c, d, e and f, clockwise from the lower left. The inner ones are the
upper, the middle and the lower edge.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple, TypeVar

from ..bridge.aliases import Ring, Scalar
from ..bridge.basic import warn
from ..core.lattice import paths
from ..core.lattice.contraction import Name, Node, contract
from ..core.lattice.grid import AXES, Spins
from . import colors as color_counts
from .point import Point, evaluate
from .r_matrix import VARIABLES
from .source import COLUMN, Source, Weights

T = TypeVar("T")
Pair = tuple[Source, Source]  # the line from south-west to north-east, and the other
Numbers = Mapping[Spins, Scalar]
OUTER, INNER = tuple("abcdef"), ("upper", "middle", "lower")


@dataclass(frozen=True)
class Lines:
    """The weights of two rows, as far as a column of two vertices reaches from the ``tops``."""

    tables: tuple[Weights, Weights]
    horizontal: tuple[Spins, Spins]
    tops: Spins | None
    meanings: Sequence[paths.Meaning | None]

    @cached_property
    def content(self) -> paths.PathContent:
        entries = [table.entries for table in self.tables]
        spins = self.horizontal[0] + self.horizontal[1]
        return paths.content(entries, spins, self.tops or (), self.meanings)

    def conserve_paths(self) -> bool:
        plainly = all(paths.conserves(table.entries) for table in self.tables)
        return plainly or all(self.content.directions)

    def diagrams(
        self, crossing: Numbers, at_zi: Numbers, at_zj: Numbers, *more: Name
    ) -> tuple[list[Node], list[Node]]:
        """Return the left and the right side. The crossing may have ``more`` legs than its four."""

        def from_tops(weights: Numbers) -> Numbers:
            tops = self.tops
            return weights if tops is None else {k: w for k, w in weights.items() if k[1] in tops}

        left = [
            Node(crossing, ["a", "b", "upper", "lower", *more]),
            Node(from_tops(at_zi), ["upper", "c", "d", "middle"]),
            Node(at_zj, ["lower", "middle", "e", "f"]),
        ]
        right = [
            Node(from_tops(at_zj), ["b", "c", "upper", "middle"]),
            Node(at_zi, ["a", "middle", "lower", "f"]),
            Node(crossing, ["lower", "upper", "d", "e", *more]),
        ]
        return left, right


def lines(pair: Pair, colors: int, tops: Spins | None) -> Lines:
    last = [color_counts.in_equation(source, colors) for source in pair]
    first, second = (source.spins("horizontal", own) for source, own in zip(pair, last))
    if all(source.numbered for source in pair):
        tables = [source.up_to(own) for source, own in zip(pair, last)]
    else:
        if tops is None:
            tops = tuple(dict.fromkeys(t for s in pair for t in s.spins("vertical", colors)))

        def from_tops(verticals: Spins) -> list[Weights]:
            own = zip(pair, (first, second), last)
            return [source.moves(product(lefts, verticals), n) for source, lefts, n in own]

        middles = [key[3] for table in from_tops(tops) for key in table.entries]
        tables = from_tops(tuple(dict.fromkeys([*tops, *middles])))
    for source, table, spins in zip(pair, tables, (first, second)):
        if stray := next((key for key in table.entries if key[2] not in spins), None):
            raise ValueError(
                f"the {source.name} has the vertex {stray}, but {stray[2]!r} is not among its "
                f"horizontal spins {list(spins)}"
            )
    if tops is not None and not any(key[1] in tops for table in tables for key in table.entries):
        raise ValueError(f"no vertex has any of the tops {list(tops)}, so nothing would be checked")
    return Lines((tables[0], tables[1]), (first, second), tops, [s.meaning for s in pair])


def warn_of_cut(pair: Pair, found: Lines) -> None:
    """Warn, after an equation has failed, if a table that is cut off may be the cause."""
    tall = found.tops is None and any(color_counts.is_tall(source) for source in pair)
    if tall and any(len(carried) > 1 for carried in found.content.vertical.values()):
        warn(
            "a table cut off at some number of paths fails the equation at the cut; bound only "
            "the incoming top spin with tops=, and use VertexModel.from_rule to have no cut"
        )


def warn_of_more_colors(pair: Pair, found: Lines, colors: int) -> None:
    """Warn, after an equation has held for a default number of colors, if more might fail it."""
    if pair[0].colors is None and not found.conserve_paths():
        warn(
            f"the weights do not conserve colors, so the {colors} colors that were checked do not "
            "settle the equation for more; choose their number with colors="
        )


def crossings(r_matrix: Source, horizontal: Sequence[Spins], colors: int) -> Weights:
    """Return the weights of an R-matrix for two lines with these spins."""
    first, second = horizontal
    for axis, spins in zip(AXES, horizontal):
        own = r_matrix.alphabet(axis).labels
        lacking = [s for s in spins if (s not in own if own else not paths.is_number(s) or s < 0)]
        if lacking:
            raise ValueError(
                f"the R-matrix does not have the horizontal spin {lacking[0]!r}; "
                f"build it as RMatrix(..., spins={list(spins)}), or solve for it with as many "
                "colors"
            )
    if not r_matrix.numbered:
        return r_matrix.up_to(colors).where(lambda key: key[0] in first and key[1] in second)
    needed = max([1, *first, *second])
    color_counts.check_enough(r_matrix, needed, is_r_matrix=True)
    return r_matrix.up_to(max(needed, color_counts.at_most(r_matrix, colors)))


class Sides(NamedTuple):
    """The weights of the states of the two sides for one boundary, by their inner spins."""

    ring: Ring
    left: dict[Spins, Scalar]
    right: dict[Spins, Scalar]


def _evaluated(
    found: Lines, r_matrix: Weights, task: Callable[[Ring, list[Node], list[Node]], T]
) -> T:
    tables = [*found.tables, r_matrix]
    columns = [COLUMN] * any(table.by_column for table in found.tables)

    def at(point: Point) -> T:
        at_zi, at_zj = (point.values(t, z, *point.alpha) for t, z in zip(found.tables, point.z))
        return task(point.ring, *found.diagrams(point.values(r_matrix, *point.z), at_zi, at_zj))

    return evaluate(lambda wide: Point(tables, VARIABLES, columns, wide=wide), True, at)


def sides(found: Lines, r_matrix: Weights, boundary: Spins) -> Sides:
    def task(ring: Ring, left: list[Node], right: list[Node]) -> Sides:
        fixed = dict(zip(OUTER, boundary))
        return Sides(ring, dict(contract(left, INNER, fixed)), dict(contract(right, INNER, fixed)))

    return _evaluated(found, r_matrix, task)


def _unequal(*diagrams: list[Node]) -> list[Spins]:
    left, right = (contract(diagram, OUTER) for diagram in diagrams)
    unequal = [b for b, total in left.items() if total != right.get(b, 0)]
    return unequal + [b for b in right.keys() - left.keys() if right[b]]


def first_failure(found: Lines, r_matrix: Weights) -> Spins | None:
    """Return the least boundary whose sides differ, without finding their states."""
    unequal = _evaluated(found, r_matrix, lambda _, *diagrams: _unequal(*diagrams))
    return next(iter(paths.in_order(unequal)), None)


def failures(found: Lines, r_matrix: Weights) -> dict[Spins, Sides]:
    """Return the two sides by the boundaries whose sides differ, in order."""

    def task(ring: Ring, *diagrams: list[Node]) -> dict[Spins, Sides]:
        failing = {b: Sides(ring, {}, {}) for b in paths.in_order(_unequal(*diagrams))}
        for side, diagram in zip(("left", "right"), diagrams if failing else ()):
            for spins, weight in contract(diagram, OUTER + INNER).items():
                if (boundary := spins[: len(OUTER)]) in failing:
                    getattr(failing[boundary], side)[spins[len(OUTER) :]] = weight
        return failing

    return _evaluated(found, r_matrix, task)
