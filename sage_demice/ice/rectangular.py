"""Ice systems with any boundary: building, summing and sampling them."""

import builtins
import warnings
from collections.abc import Sequence
from functools import cached_property
from itertools import islice

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Ring, Scalar, Unchecked
from ..bridge.value import ComparedByData
from ..core.lattice import search
from ..core.lattice.grid import SIDES, Grid, Spins
from ..core.lattice.pruning import occupied
from ..core.limits import check_limit, limits
from ..drawing.display import Pictured, plotting, scene_of
from ..drawing.scene import Label, Scene, Text, captioned, tiled
from ..models import ice_models
from ..models.parsing.spins import entries_of
from ..models.weight_table import source_of
from . import conversions, parsing, sums
from .conversions import NEEDS_WEIGHT, Entries
from .network import Network
from .parsing import ModelsLike
from .sampling import choice
from .slips import warn_of_slips
from .state_sets import StateSet
from .states import IceState, written_weight
from .weights import Arguments

_LONGEST_WEIGHT = 1500  # characters, which fill half a page


class RectangularIceSystem(ComparedByData, Pictured, StateSet):
    r"""
    The states of a vertex model on a rectangular lattice, with any spins on the boundary.

    INPUT:

    - ``top``, ``bottom`` -- the spins on those sides, from left to right. A side is a list, or a
      string of ``+`` and ``-``. An entry ``None`` is a free edge, which takes every spin.
    - ``right``, ``left`` -- the spins on those sides, from the top down; ``bottom`` and ``left``
      are empty by default
    - ``model`` -- a :class:`VertexModel` (default: the five-vertex model, colored if need be); or a
      list with one for each row; or a function ``model(row, column)``, with rows from 1 at the top
      and columns from 0 at the right
    - ``colors`` -- edges carry the spins 0 to ``colors`` (default: the largest on the boundary, or
      all the model's if an edge is free or its table turns those colors into others)
    - ``glue`` -- a list of pairs ``(edge, edge)`` of outer edges that have the same spin, or of
      triples ``(edge, edge, {(spin, spin): weight})``. An edge is ``('left', row)``,
      ``('right', row)``, ``('top', column)`` or ``('bottom', column)``, and its entry in that side
      is ``None``. In a weight, ``z`` is the parameter of the first edge's row.

    :meth:`plot` and :meth:`tikz` draw all states.

    EXAMPLES:

    Domain walls count alternating sign matrices::

        sage: from sage_demice import *
        sage: ice = VertexModel({kind: 1 for kind in ('a1', 'a2', 'b1', 'b2', 'c1', 'c2')})
        sage: [RectangularIceSystem([1]*n, [1]*n, model=ice).cardinality() for n in range(1, 7)]
        [1, 2, 7, 42, 429, 7436]

    Ice on a torus::

        sage: glue = [(('left', i), ('right', i)) for i in (1, 2, 3)]
        sage: glue += [(('top', c), ('bottom', c)) for c in (0, 1, 2)]
        sage: RectangularIceSystem([None]*3, [None]*3, model=ice, glue=glue).cardinality()
        148

    Calling a system on vertical and horizontal edges gives that state::

        sage: S = RectangularIceSystem(top=[1, 0], right=[0], bottom=[0, 1]); S
        Ice system on a 1 x 2 lattice in the five-vertex model
        sage: S([[1, 0], [0, 1]], [[0, 1, 0]]).boltzmann_weight()
        z1
        sage: TestSuite(S).run()
    """

    Element = IceState

    def __init__(
        self,
        top: like.Spins,
        right: like.Spins,
        bottom: like.Spins = None,
        left: like.Spins = None,
        model: ModelsLike = None,
        colors: like.Integer = None,
        glue: like.Table = None,
    ) -> None:
        rows, columns = len(entries_of(right, "right")), len(entries_of(top, "top"))
        parsing.check_size(rows, columns)
        models, placement = parsing.placed(model, [columns] * rows)
        sources = [source_of(each) for each in models]
        pairs = parsing.read_glue(glue, rows, columns, sources)
        sides = dict(zip(SIDES, (top, right, bottom, left)))
        boundary = parsing.read_boundary(sides, sources, pairs, colors)
        self._set_up(parsing.network(boundary, models, placement, pairs, colors))
        warn_of_slips(self._network)

    def _set_up(self, network: Network, colored: bool | None = None) -> None:
        self._network, self._sampler = network, choice.Sampler(network)
        if colored is None:
            carried = (*network.content.horizontal.values(), *network.content.vertical.values())
            colored = any(color != 1 for own in carried for color in own)
        self._colored = colored
        Parent.__init__(self, category=FiniteEnumeratedSets())

    def _key(self) -> tuple[object, ...]:
        return self._network.boundary, self._network

    def __reduce__(self) -> Reduction:
        network = self._network
        arguments = *network.boundary, self.model(), network.colors, self.glue()
        return reduction("RectangularIceSystem", *arguments)

    def _in_models(self) -> str:
        names = [*dict.fromkeys(model.name() for model in self._network.models)]
        return "in the " + " and the ".join(names[:3]) + ", and others" * (len(names) > 3)

    def _repr_(self) -> str:
        rows, columns = self.dimensions()
        count = len(self._network.glue)
        glued = f" with {count} glued pair{'s' * (count > 1)} of edges" if count else ""
        return f"Ice system on a {rows} x {columns} lattice{glued} {self._in_models()}"

    def _repr_option(self, key: str) -> bool:
        return key == "element_ascii_art" or Parent._repr_option(self, key)

    def _mathjax(self) -> str:
        return r"\mathfrak{{S}}_{{{} \times {}}}".format(*self.dimensions())

    def _latex_(self) -> str:
        return super()._latex_() if self._fits_notebook() else self._mathjax()

    def _fits_notebook(self) -> bool:
        rows, columns = self.dimensions()
        return rows * columns <= 60 and 0 < len(builtins.list(islice(self, 13))) <= 12

    def _scene(self, *, per_row: like.Integer = None, **options: Unchecked) -> Scene:
        r"""
        Return the picture of all states, each above its weight.

        INPUT:

        - ``per_row`` -- the number of states in a row of the picture (default: as fit a page)
        - ``options`` -- ``spins``, ``weights``, ``flags``, ``colors``, ``labels``, ``parameters``,
          ``occupations``, ``image`` and ``circles``, as for :meth:`IceState.plot`

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([2, 1, 0], [1, 2]).plot(per_row=1, flags=True)
            Graphics object consisting of ... graphics primitives
        """
        states = builtins.list(islice(self, limits.panels + 1))
        check_limit("panels", len(states), "or more states in a picture")
        panels = []
        for state in states:
            caption = written_weight(state)
            if len(caption.plain) > _LONGEST_WEIGHT:
                basic.warn("a weight is too long to be drawn; see boltzmann_weight() of its state")
                caption = Text("(too long to be drawn)")
            panels.append(captioned(scene_of(state, options), caption))
        empty: Scene = [Label((0, 0), Text("no states"))]
        return tiled(
            panels or [empty], None if per_row is None else basic.integer(per_row, "per_row", 1)
        )

    _scenes_of_parts = (IceState.plot,)
    plot = plotting(_scene)

    def _coerce_map_from_(self, other: Unchecked) -> bool:
        return self == other

    def _element_constructor_(
        self, vertical: like.Spins, horizontal: like.Spins = None
    ) -> IceState:
        if isinstance(vertical, IceState):
            vertical, horizontal = vertical.vertical_edges(), vertical.horizontal_edges()
        elif horizontal is None and self._has_matrices():
            return self._from_matrix(conversions.matrix_entries(vertical))
        elif horizontal is None:
            mend = "; for a tableau or a pattern, use from_tableau or from_pattern"
            raise TypeError(
                "a state is given by its vertical and its horizontal edges"
                + mend * hasattr(self, "from_pattern")
            )
        return self._checked(parsing.read_grid(vertical, horizontal, self._network))

    def _has_matrices(self) -> bool:
        return "to_alternating_sign_matrix" not in self._lacking

    def _vertical_paths(self, entries: Entries) -> Entries:
        """Return how many paths lie on each vertical edge, in the state of an
        alternating sign matrix.
        """
        network = self._network
        if len(entries) != network.height:
            raise ValueError(f"the matrix must have order {network.height}, not {len(entries)}")
        levels = [[len(network.content.vertical[spin]) for spin in network.boundary.top]]
        sign = 1 if any(levels[0]) else -1
        for row in entries:
            levels.append([above - sign * entry for above, entry in zip(levels[-1], row)])
        return levels

    def _with_paths(self, levels: Sequence[Sequence[int]]) -> builtins.list[Grid]:
        """Return at most two of the states with these numbers of paths on the vertical edges."""
        numbering = self._network.numbering
        lattice = numbering.with_paths(levels)
        return [*numbering.decoded(islice(search.states(lattice), 2) if lattice else ())]

    def _from_matrix(self, entries: Entries) -> IceState:
        grids = self._with_paths(self._vertical_paths(entries))
        if len(grids) > 1:
            raise ValueError("several states have this matrix, so give the edges of one")
        if not grids or self._matrix(grids[0]) != entries:
            raise ValueError(f"this is not the matrix of a state of the {self}")
        return self._state(grids[0])

    def _color(self, grid: Grid) -> IceState:
        raise ValueError(f"coloring a state {NEEDS_WEIGHT}")

    def _uncolor(self, grid: Grid) -> IceState:
        network = self._network
        has_weighted_glue = any(pair.weights for pair in network.glue)
        if not network.numbered or network.shape.corners or has_weighted_glue:
            raise ValueError(
                "the colors of a rule, a cap, a corner or weighted glue cannot be forgotten"
            )
        return self._uncolored_system(*([*map(occupied, edges)] for edges in grid))

    @cached_property
    def _uncolored_system(self) -> "RectangularIceSystem":
        top, right, bottom, left = ([s and 1 for s in side] for side in self._network.boundary)
        model = self._uncolored_model()
        return RectangularIceSystem(top, right, bottom, left, model, 1, self.glue())

    def _uncolored_model(self) -> Unchecked:
        of_paper = self.model() in (ice_models.atoms(), ice_models.atoms(variant=True))
        return ice_models.five_vertex() if of_paper else self.model()

    def model(self) -> Unchecked:
        r"""
        Return the vertex model, or if there are several a list by rows, as it could be given.

        OUTPUT: a :class:`VertexModel`, or a list with an entry for each row from the top. The entry
        of a row with several models is the list of those at its vertices.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ColoredIceSystem([1, 0], []).model() == ice_models.atoms()
            True
        """
        models = self._network.models
        return (
            models[0]
            if len(models) == 1
            else [
                models[row] if isinstance(row, int) else [models[k] for k in row]
                for row in self._network.placement
            ]
        )

    def dimensions(self) -> tuple[Integer, Integer]:
        r"""
        Return the numbers of rows and of columns.

        OUTPUT: the pair of integers ``(rows, columns)``

        EXAMPLES::

            sage: from sage_demice import *
            sage: IceSystem([2, 1, 0]).dimensions()
            (3, 5)
        """
        return Integer(self._network.height), Integer(self._network.width)

    def boundary(self) -> dict[str, Spins]:
        r"""
        Return the spins on the four sides, as :class:`RectangularIceSystem` takes them.

        OUTPUT: a dictionary from ``'top'``, ``'right'``, ``'bottom'`` and ``'left'`` to tuples of
        spins, from left to right or from the top down. A free or glued edge has ``None``.

        EXAMPLES::

            sage: from sage_demice import *
            sage: boundary = ColoredIceSystem([2, 1, 0], [1, 2]).boundary()
            sage: boundary['top'], boundary['right']
            ((1, 0, 2, 0, 3), (3, 1, 2))
            sage: RectangularIceSystem(**boundary).cardinality()
            2
        """
        return dict(zip(SIDES, self._network.boundary))

    def glue(self) -> builtins.list[tuple[object, ...]]:
        r"""
        Return the glued pairs of edges, as :class:`RectangularIceSystem` takes them.

        OUTPUT: a list of pairs ``(edge, edge)`` and triples ``(edge, edge, weights)``

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.symmetric_ice(4, 'quarter-turn').glue()
            [(('right', 1), ('bottom', 1)), (('right', 2), ('bottom', 0))]
        """
        return [pair.typed(self._network.width) for pair in self._network.glue]

    def random_element(
        self,
        z: like.Values = None,
        alpha: like.Values = None,
        weighted: bool | None = None,
        **values: Scalar,
    ) -> IceState:
        r"""
        Return a random state: a uniform one, or one in proportion to its Boltzmann weight.

        INPUT:

        - ``z``, ``alpha``, ``values`` -- the point at which the weights are taken, as for
          :meth:`partition_function`. They must be nonnegative real numbers there. A variable that
          no weight involves needs no value.
        - ``weighted`` -- ``True`` to draw by weight, ``False`` to draw uniformly (default: by
          weight if any value is given; else uniformly, with a warning if the weights are unequal
          numbers)

        OUTPUT: a state of this system. ``set_random_seed`` determines it.

        Small systems can always be sampled. Large ones can if their weights are stochastic, or are
        six positive ones with `c_1 c_2 \geq a_1 a_2, b_1 b_2`; otherwise a :class:`LimitError` says
        which condition fails. :doc:`/sampling` explains the methods and their precision.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = IceSystem([6, 4, 2, 0])
            sage: set_random_seed(1); state = S.random_element()
            sage: set_random_seed(1); state == S.random_element() and state in S
            True
            sage: IceSystem([3, 0]).random_element([1, 10^-30]).boltzmann_weight()
            z1^4

        A stochastic model with 100 colors, whose right and bottom sides are free::

            sage: free, model = [None] * 100, ice_models.stochastic(2/3, 1/3)
            sage: S = RectangularIceSystem([0] * 100, free, free, range(1, 101), model)
            sage: S.random_element(weighted=True) in S
            True
        """
        given = Arguments(z, alpha, None, values)
        if not choice.is_by_weight(self._network, given, weighted):
            return self._state(self._uniform_grid())
        given = choice.with_idle_variables(self._network, given)
        return self._state(self._evaluate(self._sampler.draw, given))

    def _run_with_uniform_states(self, name: str, options: dict[str, Unchecked]) -> None:
        """Run one of Sage's tests, which mean the uniform law and have no way to say so."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "this state is uniform")
            if test := getattr(super(), name, None):  # Sage 9.5 does not have them.
                test(**options)

    def _test_random(self, **options: Unchecked) -> None:
        self._run_with_uniform_states("_test_random", options)

    def _test_rank(self, **options: Unchecked) -> None:
        self._run_with_uniform_states("_test_rank", options)

    def _uniform_grid(self) -> Grid:
        return self._sampler.draw(None)

    def partition_function(
        self,
        z: like.Values = None,
        algorithm: str = "transfer",
        alpha: like.Values = None,
        ring: Ring | None = None,
        **values: Scalar,
    ) -> Scalar:
        r"""
        Return the sum of the Boltzmann weights of all states.

        INPUT:

        - ``z`` -- one value for each row, in any commutative ring (default: the variables
          ``z1, ..., zr``, followed in their ring by ``alpha0, alpha1, ...`` if the columns have
          parameters, and then by the model's other parameters)
        - ``algorithm`` -- ``'transfer'`` adds one row at a time; ``'states'`` one state at a time
        - ``alpha`` -- one value for each column, from column 0 on the right; or one value for all
        - ``ring`` -- instead of ``z``, a polynomial ring of your own for the result; its
          :ref:`variables <variables>` stand for the rows
        - ``values`` -- values for any single parameters, by name, such as ``t=2`` or ``z1=0``

        OUTPUT: an element of a ring that holds the given values and the remaining variables; 0 if
        there is no state

        EXAMPLES:

        Theorem 4.4::

            sage: from sage_demice import *
            sage: S = ColoredIceSystem([2, 1, 0], [1, 2])
            sage: Z = S.partition_function(); Z
            z1^3*z2^2*z3 + z1^2*z2^3*z3
            sage: z1, z2, z3 = Z.parent().gens()
            sage: Z == z1^2*z2 * demazure_atom([2, 1, 0], [1, 2])
            True

        A principal specialization::

            sage: q = polygen(ZZ, 'q')
            sage: S.partition_function([1, q, q^2], algorithm='states')
            q^5 + q^4

        A value for a parameter of the model::

            sage: IceSystem([0, 0], ice_models.tokuyama()).partition_function(v=2)
            z1 - 2*z2
        """
        by_states = basic.option(algorithm, "algorithm", ("transfer", "states")) == "states"
        task = sums.by_states if by_states else sums.by_transfer
        return self._evaluate(task, Arguments(z, alpha, ring, values))

    def partition_functions(
        self,
        z: like.Values = None,
        alpha: like.Values = None,
        ring: Ring | None = None,
        **values: Scalar,
    ) -> dict[Spins, Scalar]:
        r"""
        Return the partition function for each filling of the free edges that has states.

        All are found in one pass. A key lists the spins on the free edges of the top, right, bottom
        and left side, in this order; glued edges are summed over. The arguments are those of
        :meth:`partition_function`.

        OUTPUT: a dictionary from tuples of spins to partition functions

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = RectangularIceSystem([1, 0, 1], [1], bottom=[None] * 3)
            sage: S.partition_functions()
            {(0, 0, 1): z1^2, (0, 1, 0): z1}
        """
        return self._evaluate(sums.by_free_edges, Arguments(z, alpha, ring, values))


def network_of(system: RectangularIceSystem) -> Network:
    """Return what a system hands to the code that computes with it."""
    return system._network


def system_of(network: Network) -> RectangularIceSystem:
    """Build a system from a network that the package has put together itself."""
    system = RectangularIceSystem.__new__(RectangularIceSystem)
    system._set_up(network)
    return system
