"""A vertex as the engine sees it: a cell with its moves, among spins that are numbered.

The engine passes through the cells in reading order. Each is handed a spin from above, and a
*carry* from the cell before it. The carry is an integer that packs the horizontal spin together
with a note for each pair of glued edges of which only one has been passed. The boundary is folded
into the outer cells, which choose and check the spins there and hand over 0. So sums and listings
never meet it, whether it is fixed, free or glued.

EXAMPLES:

An inner cell, at which a path from the left may go on or turn down::

    sage: from sage_demice.core.lattice.cells import Cell, Rim, Site
    sage: vertices = {(1, 0): [(1, 0, 1, 0), (1, 0, 0, 1)]}
    sage: cell = Cell(vertices, 1, Site(0, None, 0), Rim(None, None, None, None))
    sage: [(move.carry, move.below) for move in cell[1, 0]]
    [(1, 0), (0, 1)]
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple, NewType, TypeVar

from .grid import Index, Side

SpinNumber = NewType("SpinNumber", int)  # the engine's number for a spin
Options = Sequence[SpinNumber]  # the spins that an outer edge may have
NOTHING = SpinNumber(0)


class NumberedVertex(NamedTuple):
    left: SpinNumber
    top: SpinNumber
    right: SpinNumber
    bottom: SpinNumber


class Rim(NamedTuple):
    """The options on the edges of one cell; None on an inner edge."""

    left: Options | None
    top: Options | None
    right: Options | None
    bottom: Options | None


FourEdges = TypeVar("FourEdges", NumberedVertex, Rim)


class Orientation(NamedTuple):
    """How the engine holds a system: ``turned`` by half a turn, ``transposed``, or both."""

    turned: bool = False
    transposed: bool = False

    def original(self, edges: FourEdges) -> FourEdges:
        """Return the four edges of a vertex as they lie in the system itself."""
        if self == UPRIGHT:
            return edges
        left, top, right, bottom = edges
        if self.turned:
            left, top, right, bottom = right, bottom, left, top
        if self.transposed:
            left, top, right, bottom = top, left, bottom, right
        return type(edges)(left, top, right, bottom)


UPRIGHT = Orientation()


class Joined(NamedTuple):
    """The spins on the two edges of the joint with this number."""

    joint: int
    first: SpinNumber
    second: SpinNumber


class Site(NamedTuple):
    """What the weights of a cell depend on. The column is None if they are alike along the row."""

    row: int
    column: int | None
    table: int


class Move(NamedTuple):
    carry: int  # replaces the part of the carry that the cell has read
    below: SpinNumber
    vertex: NumberedVertex
    joined: tuple[Joined, ...] = ()  # the joints whose second edge is here


@dataclass(frozen=True, eq=False)
class Seam:
    """One edge of a joint. The joint's note, at ``shift`` in the carry, is its first spin."""

    joint: int
    side: Side
    is_second: bool
    opens: bool  # whether this edge is passed before the other, and so writes the note
    shift: int
    notes: Mapping[SpinNumber, Sequence[SpinNumber]]  # those that fit each spin of this edge

    def passed(self, move: Move, bits: int) -> Iterator[Move]:
        """Yield what becomes of a move at this edge. A note has so many ``bits``."""
        spin = getattr(move.vertex, self.side)
        written = (move.carry >> self.shift) % 2**bits
        for note in self.notes.get(spin, ()):
            if self.opens or note == written:
                joined = (Joined(self.joint, note, spin),) if self.is_second else ()
                carry = move.carry ^ (note << self.shift)  # writes the note, or erases it
                yield Move(carry, move.below, move.vertex, move.joined + joined)


class Cell(dict[tuple[int, int], list[Move]]):
    """The moves by ``carry & mask`` and the spin from above, found when they are asked for.

    A spin has so many ``bits``, and the ``banned`` ones are not handed down. The ``site``, the
    ``rim`` and the vertex of each move are those of the system itself, so that whoever weighs a
    move need not know the orientation.
    """

    def __init__(
        self,
        vertices: Index,
        bits: int,
        site: Site,
        rim: Rim,
        seams: Sequence[Seam] = (),
        banned: Set[int] = frozenset(),
        orientation: Orientation = UPRIGHT,
    ) -> None:
        self.site, self.rim = site, orientation.original(rim)
        self._vertices, self._rim, self._seams = vertices, rim, seams
        self._bits, self._banned, self._orientation = bits, banned, orientation
        shifts = {0, *(seam.shift for seam in seams)}
        self.mask = sum((2**bits - 1) << shift for shift in shifts)

    def __missing__(self, inputs: tuple[int, int]) -> list[Move]:
        moves = list(self._within_the_rim(*inputs))
        for seam in self._seams:
            moves = [after for move in moves for after in seam.passed(move, self._bits)]
        if self._orientation != UPRIGHT:
            moves = [m._replace(vertex=self._orientation.original(m.vertex)) for m in moves]
        self[inputs] = moves
        return moves

    def _within_the_rim(self, carry: int, above: int) -> Iterator[Move]:
        rim, handed = self._rim, carry % 2**self._bits
        notes = carry - handed
        for left in [handed] if rim.left is None else rim.left:
            for top in [above] if rim.top is None else rim.top:
                for vertex in self._vertices.get((left, top), ()):
                    _, _, right, bottom = vertex
                    if bottom in self._banned:
                        continue
                    if rim.right is not None and right not in rim.right:
                        continue
                    if rim.bottom is not None and bottom not in rim.bottom:
                        continue
                    right = right if rim.right is None else NOTHING
                    bottom = bottom if rim.bottom is None else NOTHING
                    yield Move(notes + right, bottom, NumberedVertex(*vertex))
