"""States that are also patterns, tableaux or alternating sign matrices."""

from itertools import accumulate
from typing import NoReturn

from sage.combinat.alternating_sign_matrix import AlternatingSignMatrix

from ..bridge import basic, weyl
from ..bridge.aliases import (
    CrystalElement,
    Matrix,
    SageParent,
    SagePattern,
    SageTableau,
    Unchecked,
    WeylElement,
)
from ..bridge.root_systems import weyl_element
from ..core import five_vertex, paths, patterns, permutations
from ..core.lattice import AXIS_OF, SIDES, Side
from ..patterns import elements
from ..patterns.circled import sage_pattern, sage_tableau
from .network import Network
from .states import IceState

Entries = list[list[int]]
NEEDS_WEIGHT = "needs the boundary of a weight lam, as in IceSystem and ColoredIceSystem"


class PatternState(IceState):
    """In a lattice whose rows each take one of the paths that enter at the top."""

    def to_pattern(self, reduced: bool = False) -> SagePattern:
        r"""
        Return the Gelfand-Tsetlin pattern of the columns in which paths run down.

        A column is listed once for each path. If ``reduced``, `\rho` is subtracted from each row.

        EXAMPLES::

            sage: from sage_demice import *
            sage: [state.to_pattern() for state in ice_systems.hall_littlewood([1, 1, 0])]
            [[[1, 1, 0], [1, 1], [1]], [[1, 1, 0], [1, 0], [1]], [[1, 1, 0], [1, 0], [0]]]
        """
        carried = self._network.content.vertical
        last = self._network.width - 1
        rows = tuple(
            tuple(last - x for x, spin in enumerate(level) for _ in carried[spin])
            for level in self._grid.vertical[:-1]
        )
        rows = five_vertex.without_rho(rows) if basic.lenient_flag(reduced, "reduced") else rows
        lengths = [*map(len, rows)]
        if lengths != [*range(len(rows), 0, -1)] or not patterns.interlaces(rows):
            raise ValueError(f"the rows {list(map(list, rows))} are no Gelfand-Tsetlin pattern")
        return sage_pattern(rows)


class MatrixState(IceState):
    """In a square in which one path starts or ends in each row and in each column."""

    def _entries(self) -> Entries:
        carried = self._network.content.vertical
        levels = [[len(carried[spin]) for spin in level] for level in self._grid.vertical]
        sign = 1 if any(levels[0]) else -1
        return [[sign * (a - b) for a, b in zip(*pair)] for pair in zip(levels, levels[1:])]

    def to_alternating_sign_matrix(self) -> Matrix:
        r"""
        Return the alternating sign matrix, which has 1 or -1 wherever a single path turns.

        With domain walls, 1 is a turn to the right and -1 a turn down. In a bumpless pipe dream it
        is the other way round. The entries lie as the vertices do on the page. A state of
        ``ice_systems.symmetric_ice`` gives its whole matrix. For the way back, call the system on
        the matrix.

        EXAMPLES::

            sage: from sage_demice import *
            sage: matrices = [s.to_alternating_sign_matrix() for s in ice_systems.domain_wall(3)]
            sage: set(matrices) == set(AlternatingSignMatrices(3))
            True
            sage: ice_systems.domain_wall(3)(matrices[4]) == ice_systems.domain_wall(3)[4]
            True
        """
        return AlternatingSignMatrix(self._entries())


class DomainWallState(PatternState, MatrixState):
    """In a square whose top and right sides are full."""


class WeightState(PatternState):
    """In an :class:`~sage_demice.IceSystem` or a :class:`~sage_demice.ColoredIceSystem`."""

    def _refuse(self) -> NoReturn:
        r"""
        Refuse, since only the five vertices of the paper are in bijection with tableaux.

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([1, 0], ice_models.tokuyama()).first().to_tableau()
            Traceback (most recent call last):
            ...
            ValueError: this method needs the five-vertex bijection with tableaux, ...
        """
        raise ValueError(f"this method {self._why_not('to_tableau')}")

    to_tableau = to_crystal_element = _refuse

    def to_pattern(self, reduced: bool = True) -> SagePattern:
        r"""
        Return the Gelfand-Tsetlin pattern of the columns in which paths run down.

        The ``reduced`` pattern has `\rho` subtracted from each row, so that its top row is
        `\lambda`. The other one exists for every model that conserves colors.

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]])
            sage: state.to_pattern(), state.to_pattern(reduced=False)
            ([[2, 1, 0], [1, 1], [1]], [[4, 2, 0], [2, 1], [1]])
        """
        if reduced and (reason := self._why_not("to_tableau")):
            raise ValueError(f"to_pattern(reduced=True) {reason}; pass reduced=False")
        if not all(self._network.directions):
            raise ValueError("to_pattern needs a model that conserves colors")
        return super().to_pattern(reduced)

    def permutation(self, parent: SageParent | None = None) -> WeylElement:
        r"""
        Return the Weyl group element `w` of the colored system in which the state lies.

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]]).permutation()
            s1*s2
        """
        return weyl.in_group(weyl_element(permutations.inverse(self.flag())), parent)


class TableauState(WeightState):
    """In such a system, if its model has just the five vertices of the paper."""

    def to_tableau(self) -> SageTableau:
        r"""
        Return the tableau `\mathfrak{T}(s)` of the reduced pattern.

        EXAMPLES::

            sage: from sage_demice import *
            sage: sorted(state.to_tableau() for state in ColoredIceSystem([2, 1, 0], [1, 2]))
            [[[1, 2], [2]], [[1, 3], [2]]]
        """
        return sage_tableau(five_vertex.to_pattern(self._grid))

    def to_crystal_element(self) -> CrystalElement:
        r"""
        Return the Schützenberger image `\mathfrak{T}(s)'` of the tableau, in Sage's crystal.

        It is this element, not the tableau itself, that lies in the atom of the state's `w`.

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = ColoredIceSystem([2, 1, 0], [1, 2]).from_tableau([[1, 3], [2]])
            sage: state.to_crystal_element(), atom_of(state.to_crystal_element())
            ([[1, 2], [3]], s1*s2)
        """
        return elements.from_pattern(patterns.schuetzenberger(five_vertex.to_pattern(self._grid)))


def kind_of_state(network: Network) -> tuple[type[IceState], dict[str, str]]:
    """The class for a boundary, and why it lacks the methods of others."""
    lacking = dict.fromkeys(("to_tableau", "to_crystal_element", "permutation"), NEEDS_WEIGHT)
    content = network.content

    def paths_on(side: Side) -> list[int]:
        carried = getattr(content, AXIS_OF[side])
        return [-1 if spin is None else len(carried[spin]) for spin in network.boundary.side(side)]

    top, right, bottom, left = map(paths_on, SIDES)
    rightward = set(network.directions) == {paths.RIGHTWARD}
    single = all(len(own) < 2 for own in (*content.horizontal.values(), *content.vertical.values()))
    one_each = set(right) == {1} and set(bottom) == {0} and min(top) >= 0 and sum(top) == len(right)
    if rightward and one_each and single and set(top) == {1}:
        return DomainWallState, lacking
    needs_walls = (
        "needs domain walls, ice_systems.bumpless_pipe_dreams or ice_systems.symmetric_ice"
    )
    without_matrix = lacking | {"to_alternating_sign_matrix": needs_walls}
    if rightward and one_each:
        return PatternState, without_matrix
    reason = f"{NEEDS_WEIGHT}, or another on which each row takes one of the paths"
    is_bumpless = {*left, *bottom} == {1} and {*top, *right} == {0} and len(top) == len(left)
    if rightward and single and is_bumpless:
        return MatrixState, lacking | {"to_pattern": reason}
    return IceState, without_matrix | {"to_pattern": reason}


def matrix_entries(given: Unchecked) -> Entries:
    """Of an alternating sign matrix: Sage's, a matrix of integers, or a list of rows."""
    if isinstance(given, AlternatingSignMatrix):
        given = given.to_matrix()
    rows = given.rows() if hasattr(given, "rows") else basic.sequence(given, "the matrix")
    if not all(map(basic.is_sequence, rows)):
        raise TypeError(
            f"a matrix is a list of rows, not {basic.brief(given)}; a permutation has to_matrix()"
        )
    entries = [list(basic.integers(row, "a row of the matrix")) for row in rows]
    if not entries or any(len(row) != len(entries) for row in entries):
        raise ValueError("an alternating sign matrix must be square")
    for kind, lines in (("row", entries), ("column", zip(*entries))):
        for number, line in enumerate(lines, 1):
            if sum(line) != 1 or not set(accumulate(line)) <= {0, 1}:
                raise ValueError(f"{kind} {number} of the matrix does not alternate 1, -1, ..., 1")
    return entries
