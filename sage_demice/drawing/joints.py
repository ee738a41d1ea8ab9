"""Which glued edges are joined by a bend around the lattice, and which are marked alike.

A bend stays on one side or goes round one corner. Ends on opposite sides are marked, and so are
pairs whose bends would cross each other.
"""

from collections.abc import Callable, Sequence
from string import ascii_uppercase
from typing import NamedTuple, TypeVar

from ..core.lattice.grid import OuterEdge, Side

Pair = tuple[OuterEdge, OuterEdge]
Number = TypeVar("Number", int, float)

SIDES: tuple[Side, ...] = ("top", "right", "bottom", "left")


class Bend(NamedTuple):
    """It runs clockwise from ``first`` to ``second``, outside all bends of lower level."""

    first: OuterEdge
    second: OuterEdge
    level: int

    def corners(
        self,
        end: Callable[[OuterEdge], tuple[Number, Number]],
        track: Callable[[Side, int], Number],
    ) -> list[tuple[Number, Number]]:
        """Return its ends and its turns.

        ``track`` has the x or y at which a level passes a side.
        """
        start, stop = end(self.first), end(self.second)
        leaving, arriving = (track(edge.side, self.level) for edge in (self.first, self.second))
        out = _moved(start, self.first.side, leaving)
        back = _moved(stop, self.second.side, arriving)
        if self.first.side == self.second.side:
            return [start, out, back, stop]
        return [start, out, _moved(out, self.second.side, arriving), back, stop]


class Joints(NamedTuple):
    bends: list[Bend]
    marks: dict[str, Pair]

    def levels(self, side: Side) -> int:
        """Return how many bends lie one outside another on a side."""
        there = (bend for bend in self.bends if side in (bend.first.side, bend.second.side))
        return max((bend.level + 1 for bend in there), default=0)

    def marks_on(self, side: Side) -> list[str]:
        return [mark for mark, pair in self.marks.items() if side in (pair[0].side, pair[1].side)]


def is_upright(side: Side) -> bool:
    """Return whether the edges on a side are vertical."""
    return side in ("top", "bottom")


def _moved(point: tuple[Number, Number], side: Side, track: Number) -> tuple[Number, Number]:
    """Return the nearest point on a line that runs along a side."""
    x, y = point
    return (x, track) if is_upright(side) else (track, y)


def _letters(number: int) -> str:
    """Return the name at this place of A, B, ..., Z, AA, AB, ..."""
    rest, last = divmod(number, 26)
    return (_letters(rest - 1) if rest else "") + ascii_uppercase[last]


def _clockwise(rows: int, width: int) -> list[OuterEdge]:
    places = range(width), range(rows), reversed(range(width)), reversed(range(rows))
    return [OuterEdge(side, place) for side, along in zip(SIDES, places) for place in along]


def arrange(glue: Sequence[Pair], rows: int, width: int, only_neighbors: bool = False) -> Joints:
    """Choose the bends and the marks.

    If ``only_neighbors``, a bend must join two edges next to each other on one side.
    """
    if not glue:
        return Joints([], {})
    rim = _clockwise(rows, width)
    position = {edge: k for k, edge in enumerate(rim)}
    arcs: list[list[OuterEdge]] = []  # the ends of a possible bend, and all edges between them
    for pair in glue:
        for first, second in (pair, pair[::-1]):
            turns = (SIDES.index(second.side) - SIDES.index(first.side)) % 4
            start, stop = position[first], position[second]
            if turns == 1 or (turns == 0 and start < stop):
                arc = rim[start : stop + 1] if start < stop else rim[start:] + rim[: stop + 1]
                if not only_neighbors or (turns == 0 and len(arc) == 2):
                    arcs.append(arc)

    partner = {arc[0]: arc[-1] for arc in arcs} | {arc[-1]: arc[0] for arc in arcs}
    bends: dict[OuterEdge, Bend] = {}
    for arc in sorted(arcs, key=len):
        inside = set(arc[1:-1])
        if all(partner[edge] in inside for edge in inside if edge in partner):
            level = max((bends[edge].level + 1 for edge in inside if edge in bends), default=0)
            bends[arc[0]] = Bend(arc[0], arc[-1], level)
    marked = [pair for pair in glue if pair[0] not in bends and pair[1] not in bends]
    return Joints([*bends.values()], {_letters(k): pair for k, pair in enumerate(marked)})
