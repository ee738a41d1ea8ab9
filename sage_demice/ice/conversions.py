"""States as patterns, tableaux and alternating sign matrices, where their system allows that."""

from collections.abc import Callable
from functools import cached_property, wraps
from itertools import accumulate
from types import MethodType

from sage.combinat.alternating_sign_matrix import AlternatingSignMatrix
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.tableau import Tableau
from sage.structure.element import Matrix
from sage.structure.parent import Parent

from ..bridge import basic, tableaux, weyl
from ..bridge.aliases import CrystalElement, Unchecked, WeylElement
from ..bridge.root_systems import weyl_element
from ..core.combinat import patterns, permutations
from ..core.lattice import five_vertex, paths
from ..core.lattice.grid import AXIS_OF, SIDES, Grid, Side, Spins
from ..patterns.circled import sage_pattern, sage_tableau
from .network import Network

Entries = list[list[int]]
NEEDS_WEIGHT = "needs the boundary of a weight lam, as in IceSystem and ColoredIceSystem"
NEEDS_WALLS = "needs domain walls, ice_systems.bumpless_pipe_dreams or ice_systems.symmetric_ice"


class ConvertibleSystem:
    """What the conversions of a state ask of its system."""

    _network: Network
    _has_weight = False  # whether the boundary is that of a weight lam
    _has_bijection = False  # whether the model then has just the paper's five vertices

    @cached_property
    def _lacking(self) -> dict[str, str]:
        """The methods that the states do not have, each with the reason."""
        return _lacking_methods(self._network)

    def _require_bijection(self, method: str) -> None:
        raise ValueError(f"{method} {NEEDS_WEIGHT}")

    def _matrix(self, grid: Grid) -> Entries:
        carried = self._network.content.vertical
        levels = [[len(carried[spin]) for spin in level] for level in grid.vertical]
        sign = 1 if any(levels[0]) else -1
        return [[sign * (a - b) for a, b in zip(*pair)] for pair in zip(levels, levels[1:])]


class _MissingError(ValueError, AttributeError):
    """For ``hasattr`` the method is missing; a caller learns why, as from any refusal."""


class _if_allowed:
    """Decorate a method that a state has only if its system allows it. The class always has it."""

    def __init__(self, method: Callable[..., Unchecked]) -> None:
        @wraps(method)
        def guarded(state: "Convertible", *arguments: Unchecked, **options: Unchecked) -> Unchecked:
            state._require(method.__name__)
            return method(state, *arguments, **options)

        self._guarded, self.__doc__ = guarded, method.__doc__

    def __get__(self, state: "Convertible | None", owner: type) -> Callable[..., Unchecked]:
        if state is None:
            return self._guarded
        state._require(self._guarded.__name__)
        return MethodType(self._guarded, state)


class Convertible:
    """The conversions of a state."""

    _system: ConvertibleSystem
    _grid: Grid
    flag: Callable[..., Spins]

    def _require(self, method: str) -> None:
        if reason := self._system._lacking.get(method):
            raise _MissingError(f"{method} {reason}")

    def __getattr__(self, name: str) -> Unchecked:
        # Python comes here after any AttributeError, and Sage's own answer would hide the reason.
        if not name.startswith("_"):
            self._require(name)
        raise AttributeError(f"a state has no attribute {name!r}")

    def __dir__(self) -> list[str]:
        of_tableaux = () if self._system._has_bijection else ("to_tableau", "to_crystal_element")
        useless = {*self._system._lacking, *of_tableaux}
        return [name for name in super().__dir__() if name not in useless]

    @_if_allowed
    def to_pattern(self, reduced: bool | None = None) -> GelfandTsetlinPattern:
        r"""
        Return the Gelfand-Tsetlin pattern of the columns in which paths run down.

        A column is listed once for each path. A state has this method if all paths enter at the
        top, and one leaves in each row.

        INPUT:

        - ``reduced`` -- whether `\rho` is subtracted from each row. This is the default in an
          :class:`IceSystem` or a :class:`ColoredIceSystem`, where it makes the top row `\lambda`
          and needs the paper's five vertices.

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]])
            sage: state.to_pattern(), state.to_pattern(reduced=False)
            ([[2, 1, 0], [1, 1], [1]], [[4, 2, 0], [2, 1], [1]])
            sage: [state.to_pattern() for state in ice_systems.hall_littlewood([1, 1, 0])]
            [[[1, 1, 0], [1, 1], [1]], [[1, 1, 0], [1, 0], [1]], [[1, 1, 0], [1, 0], [0]]]
        """
        system, network = self._system, self._system._network
        reduced = system._has_weight if reduced is None else basic.lenient_flag(reduced, "reduced")
        if reduced and system._has_weight:
            system._require_bijection("without reduced=False, to_pattern")
        if not all(network.directions):
            raise ValueError("to_pattern needs a model that conserves colors")
        carried, last = network.content.vertical, network.width - 1
        rows = tuple(
            tuple(last - x for x, spin in enumerate(level) for _ in carried[spin])
            for level in self._grid.vertical[:-1]
        )
        rows = five_vertex.without_rho(rows) if reduced else rows
        lengths = [*map(len, rows)]
        if lengths != [*range(len(rows), 0, -1)] or not patterns.interlaces(rows):
            raise ValueError(f"the rows {list(map(list, rows))} are no Gelfand-Tsetlin pattern")
        return sage_pattern(rows)

    @_if_allowed
    def permutation(self, parent: Parent | None = None) -> WeylElement:
        r"""
        Return the Weyl group element `w` of the colored system in which the state lies.

        Only the states of an :class:`IceSystem` or a :class:`ColoredIceSystem` have this method.

        INPUT:

        - ``parent`` -- the group of the result, such as ``Permutations(3)`` (default: the Weyl
          group of type `A_{r-1}`)

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1, 0]).from_tableau([[1, 3], [2]]).permutation()
            s1*s2
        """
        return weyl.in_group(weyl_element(permutations.inverse(self.flag())), parent)

    @_if_allowed
    def to_tableau(self) -> Tableau:
        r"""
        Return the tableau `\mathfrak{T}(s)` of the reduced pattern.

        This needs an :class:`IceSystem` or a :class:`ColoredIceSystem` with the paper's five
        vertices.

        EXAMPLES::

            sage: from sage_demice import *
            sage: sorted(state.to_tableau() for state in ColoredIceSystem([2, 1, 0], [1, 2]))
            [[[1, 2], [2]], [[1, 3], [2]]]
            sage: IceSystem([1, 0], ice_models.tokuyama()).first().to_tableau()
            Traceback (most recent call last):
            ...
            ValueError: to_tableau needs the five-vertex bijection with tableaux, ...
        """
        self._system._require_bijection("to_tableau")
        return sage_tableau(five_vertex.to_pattern(self._grid))

    @_if_allowed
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
        self._system._require_bijection("to_crystal_element")
        return tableaux.to_element(patterns.schuetzenberger(five_vertex.to_pattern(self._grid)))

    @_if_allowed
    def to_alternating_sign_matrix(self) -> Matrix:
        r"""
        Return the alternating sign matrix, which has 1 or -1 wherever a single path turns.

        With domain walls, 1 is a turn to the right and -1 a turn down. In a bumpless pipe dream it
        is the other way round. The entries lie as the vertices do on the page. A state of
        ``ice_systems.symmetric_ice`` gives its whole matrix. For the way back, call the system on
        the matrix. The states of other systems do not have this method.

        EXAMPLES::

            sage: from sage_demice import *
            sage: matrices = [s.to_alternating_sign_matrix() for s in ice_systems.domain_wall(3)]
            sage: set(matrices) == set(AlternatingSignMatrices(3))
            True
            sage: ice_systems.domain_wall(3)(matrices[4]) == ice_systems.domain_wall(3)[4]
            True
        """
        return AlternatingSignMatrix(self._system._matrix(self._grid))


def _lacking_methods(network: Network) -> dict[str, str]:
    """Return the methods that a boundary does not allow, each with the reason."""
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
        return lacking
    without_matrix = lacking | {"to_alternating_sign_matrix": NEEDS_WALLS}
    if rightward and one_each:
        return without_matrix
    reason = f"{NEEDS_WEIGHT}, or another on which each row takes one of the paths"
    is_bumpless = {*left, *bottom} == {1} and {*top, *right} == {0} and len(top) == len(left)
    if rightward and single and is_bumpless:
        return lacking | {"to_pattern": reason}
    return without_matrix | {"to_pattern": reason}


def matrix_entries(given: Unchecked) -> Entries:
    """Read the entries of an alternating sign matrix: Sage's, a matrix of integers, or a list of
    rows.
    """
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
