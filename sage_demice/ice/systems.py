r"""The systems of the paper, whose boundary is given by a weight `\lambda`."""

from functools import cached_property
from itertools import combinations
from math import factorial, prod

from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.tableau import SemistandardTableaux
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, like, tableaux, weights, weyl
from ..bridge.aliases import Reduction, WeylElement
from ..bridge.readings import read
from ..bridge.root_systems import weyl_element
from ..core.combinat import patterns, permutations
from ..core.combinat.patterns import Rows
from ..core.combinat.permutations import OneLine
from ..core.lattice import five_vertex
from ..core.lattice.grid import Boundary, Grid, Spins
from ..core.lattice.paths import is_number
from ..core.limits import check_limit
from ..models import colors as color_counts
from ..models import ice_models
from ..models.parsing.spins import single_paths
from ..models.vertex_model import VertexModel, as_model, remembering
from ..models.weight_table import source_of
from . import parsing
from .conversions import NEEDS_WALLS
from .decomposition import Decomposition
from .network import Network
from .rectangular import RectangularIceSystem
from .slips import warn_of_slips
from .states import IceState


class _WeightSystem(RectangularIceSystem):
    """Paths enter at the top in the columns lam + rho and leave on the right, one in each row."""

    _has_weight = True

    def _set_up_weight(
        self, lam: tuple[int, ...], flag: Spins | None, model: VertexModel, columns: like.Integer
    ) -> None:
        self._lam, self._width, r = lam, parsing.width_for(lam, columns), len(lam)
        self._model, right = remembering(model), flag or (1,) * r
        source, colors = source_of(self._model), max(right)
        if not all(map(is_number, source.alphabet("horizontal").labels or ())):
            raise ValueError(
                f"the horizontal spins of the {source.name} are not just colors; give its "
                "boundary to RectangularIceSystem, or see ice_systems"
            )
        color_counts.warn_if_uncolored(source, colors)
        self._vertical = single_paths(source, colors)
        top = [
            self._vertical[color] for color in five_vertex.level(lam, sorted(right), self._width)
        ]
        boundary = Boundary(tuple(top), right, self._vertical[:1] * self._width, (0,) * r)
        network = Network(boundary, [self._model], [0] * r, colors)
        # One colored row has no vertex a2, but that is no fault of the model.
        shown = source.up_to(2) if source.numbered and flag == (1,) else network.small_tables[0]
        self._has_bijection = source.numbered and five_vertex.is_five_vertex(shown.entries)
        self._set_up(network, colored=flag is not None)
        if not source.numbered:
            warn_of_slips(network)

    @cached_property
    def _lacking(self) -> dict[str, str]:
        return {"to_alternating_sign_matrix": NEEDS_WALLS}

    def _description(self) -> str:
        wide = f" with {self._width} columns" if self._width > self._lam[0] + len(self._lam) else ""
        return f"{wide} in the {self._model.name()}"

    def _require_bijection(self, method: str) -> None:
        if not self._has_bijection:
            raise ValueError(
                f"{method} needs the five-vertex bijection with tableaux, but the vertices of the "
                f"{self._model.name()} are not a table of exactly the types a1, a2, b2, c1 and c2"
            )

    def _from_shadow(self, shadow: Grid) -> IceState:
        return self._checked(shadow.mapped(dict(enumerate(self._vertical)), {0: 0, 1: 1}))

    def _from_rows(self, pattern: Rows) -> IceState:
        if not pattern or pattern[0] != self._lam:
            shape = list(pattern[0]) if pattern else []
            raise ValueError(f"the shape is {shape}, but the system's is {list(self._lam)}")
        return self._from_shadow(five_vertex.from_pattern(pattern, self._width))

    def highest_weight(self) -> tuple[Integer, ...]:
        r"""
        Return `\lambda`, with all its `r` entries.

        OUTPUT: a tuple of `r` integers

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1], r=4).highest_weight()
            (2, 1, 0, 0)
        """
        return tuple(map(Integer, self._lam))

    def from_pattern(self, p: like.Tableau, reduced: bool = True) -> IceState:
        r"""
        Return the state with this Gelfand-Tsetlin pattern; see ``to_pattern``.

        INPUT:

        - ``p`` -- a Gelfand-Tsetlin pattern, or the list of its rows from the longest down
        - ``reduced`` -- ``True`` (the default) if its top row is `\lambda`, which needs the five
          vertices; ``False`` if it is `\lambda + \rho`

        OUTPUT: a state of this system. If there is none, a ``ValueError`` says why.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = IceSystem([2, 1, 0])
            sage: state = S.from_pattern([[2, 1, 0], [1, 1], [1]])
            sage: state == S.from_pattern([[4, 2, 0], [2, 1], [1]], reduced=False)
            True
        """
        rows = tableaux.gelfand_tsetlin(p)
        if basic.lenient_flag(reduced, "reduced"):
            self._require_bijection("from_pattern(reduced=True)")
            return self._from_rows(rows)
        if not all(self._network.directions):
            raise ValueError("from_pattern needs a model that conserves colors")
        return self._from_rows(_reduced(rows, self._lam))

    def from_tableau(self, T: like.Tableau) -> IceState:
        r"""
        Return the state with this tableau; the inverse of ``to_tableau``.

        INPUT:

        - ``T`` -- a semistandard tableau of shape `\lambda` with entries up to `r`, or the list of
          its rows

        OUTPUT: a state of this system, whose model must have the five vertices

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = ColoredIceSystem([2, 1, 0], [1, 2])
            sage: S.from_tableau([[1, 3], [2]]).to_tableau()
            [[1, 3], [2]]
            sage: S.from_tableau([[1, 1], [2]])
            Traceback (most recent call last):
            ...
            ValueError: that state lies in the system of w = s1*s2*s1, not of w = s1*s2
        """
        self._require_bijection("from_tableau")
        return self._from_rows(read(T, len(self._lam)).pattern)

    def from_crystal_element(self, v: like.Tableau) -> IceState:
        r"""
        Return the state of a crystal element; the inverse of ``to_crystal_element``.

        INPUT:

        - ``v`` -- an element of the crystal of tableaux of shape `\lambda`

        OUTPUT: a state of this system, whose model must have the five vertices

        EXAMPLES::

            sage: from sage_demice import *
            sage: v = crystals.Tableaux(['A', 2], shape=[2, 1])(rows=[[1, 2], [3]])
            sage: ColoredIceSystem([2, 1, 0], atom_of(v)).from_crystal_element(v).to_tableau()
            [[1, 3], [2]]
        """
        self._require_bijection("from_crystal_element")
        return self._from_rows(patterns.schuetzenberger(read(v, len(self._lam)).pattern))


class IceSystem(_WeightSystem):
    r"""
    The uncolored system `\mathfrak{S}_{z, \lambda}` of Section 3.

    Paths enter at the top in the columns `\lambda + \rho` and leave on the right, one in each row.

    INPUT:

    - ``lam`` -- a partition
    - ``model`` -- a :class:`VertexModel`, of which only the spins 0 and 1 are used (default: the
      five-vertex model)
    - ``columns`` -- the number of columns, at least `\lambda_1 + r` (default: that)
    - ``r`` -- the number of rows (default: the length of ``lam`` with its zeros)

    The methods of :class:`RectangularIceSystem` apply.

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = IceSystem([2, 1, 0]); S
        Ice system of lam = (2, 1, 0) in the five-vertex model
        sage: S.cardinality()
        8
        sage: S.partition_function().factor()
        z2 * (z2 + z3) * (z1 + z3) * (z1 + z2) * z1^2
        sage: TestSuite(S).run()
    """

    def __init__(
        self,
        lam: like.Weight,
        model: VertexModel | None = None,
        columns: like.Integer = None,
        r: like.Integer = None,
    ) -> None:
        model = ice_models.five_vertex() if model is None else as_model(model)
        self._set_up_weight(weights.dominant(lam, r), None, model, columns)

    def __reduce__(self) -> Reduction:
        return reduction("IceSystem", self._lam, self._model, self._width)

    def _repr_(self) -> str:
        return f"Ice system of lam = {self._lam}{self._description()}"

    def _mathjax(self) -> str:
        return rf"\mathfrak{{S}}_{{\mathbf{{z}}, {self._lam}}}"

    @cached_property
    def _count(self) -> int:
        if not self._has_bijection:
            return super()._count
        # Weyl's dimension formula counts the tableaux, however large the lattice.
        pairs = [(i, j, a, b) for (i, a), (j, b) in combinations(enumerate(self._lam), 2) if a > b]
        return prod(a - b + j - i for i, j, a, b in pairs) // prod(j - i for i, j, _, _ in pairs)

    @cached_property
    def _coloring(self) -> tuple[VertexModel, five_vertex.ColoringRule, bool]:
        """The colored model in which each state has exactly one coloring, how to find it, and
        whether that model has the vertices of Figure 4."""
        model, r, own = self._model, len(self._lam), self._network.tables[0].entries
        if model.colors() == 1 and own == ice_models.five_vertex().weights():
            model = ice_models.atoms()
        source = source_of(model)
        color_counts.check_complete(source, r)
        vertices = source.up_to(r).entries if source.numbered else {}
        rule = five_vertex.coloring_rule(vertices)
        if not rule or not five_vertex.colors_all(rule, own, r):
            raise ValueError(
                f"a state of the {model.name()} does not have exactly one coloring; "
                "build the ColoredIceSystem that you want"
            )
        return model, rule, vertices.keys() == ice_models.atoms().weights(r).keys()

    def _colored_system(self, w: OneLine) -> "ColoredIceSystem":
        return ColoredIceSystem(self._lam, Permutation(list(w)), self._coloring[0], self._width)

    def _color(self, grid: Grid) -> IceState:
        top = five_vertex.level(self._lam, range(1, len(self._lam) + 1), self._width)
        colored = five_vertex.color(grid, self._coloring[1], top, (0,) * len(self._lam))
        assert colored is not None
        return self._colored_system(permutations.inverse(colored.boundary().right))._state(colored)

    def _uniform_grid(self) -> Grid:
        """Draw a state. With the five vertices, a large one comes from Sage's uniform tableau."""
        lam, r = self._lam, len(self._lam)
        # Sage's sampler is quadratic in the length of a row, so a few long rows are not for it.
        if not self._has_bijection or self._count < 10**7 or r < 3 + (lam[0] > 300):
            return super()._uniform_grid()
        shape = [part - lam[-1] for part in lam if part > lam[-1]]
        check_limit(
            "elements", sum(shape) * max(shape, default=0) // 100, "steps of sampling (in 100s)"
        )
        rows = SemistandardTableaux(shape, max_entry=r).random_element() if shape else []
        pattern = [[n + lam[-1] for n in row] for row in patterns.from_tableau(rows, r)]
        return five_vertex.from_pattern(tuple(map(tuple, pattern)), self._width)

    def decomposition(self) -> Decomposition:
        r"""
        Return the nonempty colored systems into which this one splits (Proposition 4.1), by `w`.

        You can look up a system by a Weyl group element, a permutation or a reduced word.

        OUTPUT: a dictionary from Weyl group elements `w` to their :class:`ColoredIceSystem`

        EXAMPLES::

            sage: from sage_demice import *
            sage: parts = IceSystem([2, 1, 0]).decomposition()
            sage: [(w, system.cardinality()) for w, system in parts.items()]
            [(1, 1), (s1, 1), (s2, 1), (s1*s2, 2), (s2*s1, 2), (s1*s2*s1, 1)]
            sage: parts[[1, 2]] is parts[Permutation([2, 3, 1])] is parts['s1*s2']
            True
        """
        r = len(self._lam)
        if self._coloring[2]:
            # By Proposition 6.2, there is one system for each arrangement of the parts.
            arrangements = Permutations(list(self._lam))
            check_limit("elements", arrangements.cardinality(), "colored systems")
            candidates = [permutations.split_weight(list(alpha))[1] for alpha in arrangements]
        else:
            check_limit("elements", factorial(r), "colored systems")
            candidates = [tuple(map(int, w)) for w in Permutations(r)]
        candidates.sort(key=lambda w: (len(word := permutations.reduced_word(w)), word))
        systems = {w: self._colored_system(w) for w in candidates}
        return Decomposition(self, {w: part for w, part in systems.items() if not part.is_empty()})


class ColoredIceSystem(_WeightSystem):
    r"""
    The colored system `\mathfrak{S}_{z, \lambda, w}` of Section 4.

    The path of color `i` enters at the top in column `\lambda_i + r - i` and leaves on the right
    in row `w(i)`.

    INPUT:

    - ``lam`` -- a partition; or, without ``w``, any composition `w\lambda`
    - ``w`` -- a Weyl group element, a permutation or a reduced word
    - ``model`` -- a colored :class:`VertexModel` (default: ``ice_models.atoms()``)
    - ``columns``, ``r`` -- as for :class:`IceSystem`

    The methods of :class:`RectangularIceSystem` apply.

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ColoredIceSystem([2, 1, 0], [1, 2]); S
        Colored ice system of lam = (2, 1, 0) and w = s1*s2 in the colored five-vertex model
        sage: S == ColoredIceSystem([2, 1], Permutation([2, 3, 1])) == ColoredIceSystem([0, 2, 1])
        True
        sage: [state.boltzmann_weight() for state in S]
        [z1^2*z2^3*z3, z1^3*z2^2*z3]
        sage: TestSuite(S).run()
    """

    def __init__(
        self,
        lam: like.Weight,
        w: like.Permutation | None = None,
        model: VertexModel | None = None,
        columns: like.Integer = None,
        r: like.Integer = None,
    ) -> None:
        model = ice_models.atoms() if model is None else as_model(model)
        if isinstance(w, VertexModel):
            raise TypeError("the second argument is w; without one, pass the model as model=")
        parts, self._w = weights.weight_and_permutation(lam, w, r)
        self._set_up_weight(parts, permutations.inverse(self._w), model, columns)

    def __reduce__(self) -> Reduction:
        word = permutations.reduced_word(self._w)
        return reduction("ColoredIceSystem", self._lam, word, self._model, self._width)

    def _repr_(self) -> str:
        return (
            f"Colored ice system of lam = {self._lam} and w = {_name(self._w)}{self._description()}"
        )

    def _mathjax(self) -> str:
        w = permutations.word_latex(permutations.reduced_word(self._w))
        return rf"\mathfrak{{S}}_{{\mathbf{{z}}, {self._lam}, {w}}}"

    @cached_property
    def _uncolored_system(self) -> IceSystem:
        return IceSystem(self._lam, self._uncolored_model(), self._width)

    def _from_shadow(self, shadow: Grid) -> IceState:
        grids = self._with_paths(shadow.vertical)
        if len(grids) > 1:
            raise ValueError(f"in the {self._model.name()}, that pattern has several colorings")
        if grids:
            return self._state(grids[0])
        # If the colors spread from the top in just one way, they show where the state belongs.
        top, right, _, left = self._network.boundary
        rule = self._network.numbered and five_vertex.coloring_rule(self._network.tables[0].entries)
        colored = five_vertex.color(shadow, rule, top, left) if rule else None
        if colored and (flag := colored.boundary().right) != right:
            found, own = _name(permutations.inverse(flag)), _name(self._w)
            raise ValueError(f"that state lies in the system of w = {found}, not of w = {own}")
        raise ValueError(f"that state has no coloring in the system of w = {_name(self._w)}")

    def permutation(self, parent: Parent | None = None) -> WeylElement:
        r"""
        Return `w`, as an element of the Weyl group or of ``parent``.

        INPUT:

        - ``parent`` -- a Weyl group, a symmetric group or ``Permutations(r)`` (default: the Weyl
          group of type `A_{r-1}`)

        OUTPUT: an element of that group

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([2, 1, 0], Permutation([2, 3, 1])).permutation()
            s1*s2
        """
        return weyl.in_group(weyl_element(self._w), parent)


def _name(w: OneLine) -> str:
    return permutations.word_name(permutations.reduced_word(w))


def _reduced(pattern: Rows, lam: tuple[int, ...]) -> Rows:
    """Return a pattern of column labels, with rho taken off each row."""
    top = [part + len(lam) - 1 - j for j, part in enumerate(lam)]
    if not pattern or list(pattern[0]) != top:
        raise ValueError(f"the top row of the pattern must be lam + rho = {top}")
    if any(len(set(row)) < len(row) for row in pattern):
        raise ValueError("each row of the pattern must decrease strictly")
    return five_vertex.without_rho(pattern)
