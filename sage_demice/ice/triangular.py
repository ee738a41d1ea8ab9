"""Triangular lattices, whose rows begin with corners."""

from .._pickling import reduction
from ..bridge import like
from ..bridge.aliases import Reduction, Scalar, Unchecked
from ..core.lattice.grid import Boundary, Spins, tables_in
from ..models import colors as color_counts
from ..models.parsing import spins as parse
from ..models.parsing.pairs import pair_weights
from ..models.source import COLUMN
from ..models.weight_table import source_of
from . import parsing
from .network import Network
from .parsing import ModelsLike
from .rectangular import RectangularIceSystem
from .slips import warn_of_slips


class TriangularIceSystem(RectangularIceSystem):
    r"""
    The states of a vertex model on a triangle, whose rows end on the left in corners.

    Of the `n` rows, row `i` has ordinary vertices in the columns `0, \ldots, n - i - 1`. In column
    `n - i` it has a corner, which has only a top and a right edge. The edges of a state are listed
    as for the `n \times n` square, with the spin 0 on those that the triangle lacks.

    INPUT:

    - ``top``, ``right`` -- the `n` spins on each of those sides
    - ``model``, ``colors`` -- as for :class:`RectangularIceSystem`, whose methods apply
    - ``corner`` -- a dictionary ``{(top, right): weight}``. In a weight, ``z`` is the parameter of
      the corner's row, and ``alpha`` that of its column if the model has such.

    EXAMPLES:

    Symmetric alternating sign matrices with zeros on the diagonal::

        sage: from sage_demice import *
        sage: ice = VertexModel({kind: 1 for kind in ('a1', 'a2', 'b1', 'b2', 'c1', 'c2')})
        sage: corner = {(0, 1): 1, (1, 0): 1}
        sage: [TriangularIceSystem([1]*n, [1]*n, ice, corner).cardinality() for n in (2, 4, 6, 8)]
        [1, 3, 26, 646]
        sage: TestSuite(TriangularIceSystem([1]*4, [1]*4, ice, corner)).run()
    """

    def __init__(
        self,
        top: like.Spins,
        right: like.Spins,
        model: ModelsLike,
        corner: like.Table,
        colors: like.Integer = None,
    ) -> None:
        n, columns = len(parse.entries_of(right, "right")), len(parse.entries_of(top, "top"))
        parsing.check_size(n, columns)
        if n != columns:
            raise ValueError(
                f"a triangle has equal sides, but top has {columns} spins and right {n}"
            )
        models, placement = parsing.placed(model, range(n - 1, -1, -1))
        sources = [source_of(each) for each in models]
        top = parse.row(top, "top", sources, "vertical", free=True)
        right = parse.row(right, "right", sources, "horizontal", free=True)
        readers = {
            "top": parse.reader(sources, "vertical", "each spin of corner"),
            "right": parse.reader(sources, "horizontal", "each spin of corner"),
        }
        by_column = any(COLUMN in source.variables for source in sources)
        lines = ["z", COLUMN] if by_column else ["z"]
        self._corner = pair_weights(corner, "corner", readers, sources, lines)
        spins = top + right + sum(self._corner.entries, ())
        count = color_counts.for_lattice(sources, spins, colors)
        models = models or parsing.default_models(count)
        boundary = Boundary(top, right, (0,) * n, (0,) * n)
        self._set_up(Network(boundary, models, placement, count, corner=self._corner))
        warn_of_slips(self._network)

    def __reduce__(self) -> Reduction:
        sides, colors = self.boundary().values(), self._network.colors
        return reduction("TriangularIceSystem", *sides, self.model(), self.corner(), colors)

    def _repr_(self) -> str:
        return f"Ice system on a triangle with {self._network.height} rows {self._in_models()}"

    def _mathjax(self) -> str:
        return rf"\mathfrak{{S}}_{{\triangle {self._network.height}}}"

    def model(self) -> Unchecked:
        r"""
        Return the vertex model, or if there are several a list by rows, as it could be given.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.symmetric_ice(3, 'diagonal').model().name()
            'square ice model'
        """
        network = self._network
        if len(network.models) == 1:
            return network.models[0]
        return [
            [network.models[k] for k in tables_in(row, network.width)[corner + 1 :]]
            for corner, row in zip(network.shape.corners, network.placement)
        ]

    def corner(self) -> dict[Spins, Scalar]:
        r"""
        Return the weights of the corner, as a new dictionary.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.symmetric_ice(4, 'off-diagonal').corner()
            {(0, 1): 1, (1, 0): 1}
        """
        return dict(self._corner.entries)

    def boundary(self) -> dict[str, Spins]:
        r"""
        Return the spins on the two sides, as :class:`TriangularIceSystem` takes them.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.symmetric_ice(3, 'diagonal').boundary()
            {'right': (1, 1, 1), 'top': (1, 1, 1)}
        """
        return {"top": self._network.boundary.top, "right": self._network.boundary.right}
