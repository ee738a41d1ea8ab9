"""Lattices whose rows are joined in pairs by caps."""

from .._pickling import reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Scalar
from ..core.lattice.grid import SIDES, OuterEdge, RowParameter, Spins
from ..models.caps import read_cap
from ..models.parsing.spins import entries_of
from ..models.vertex_model import Models, as_pair
from ..models.weight_table import source_of
from . import parsing
from .network import Glue
from .rectangular import RectangularIceSystem
from .slips import warn_of_slips


class UTurnIceSystem(RectangularIceSystem):
    r"""
    The states of a lattice of `2n` rows, where a cap joins the right ends of each pair of rows.

    The upper row of the `i`-th pair has the parameter `z_i`, and the lower one `1/z_i`.

    INPUT:

    - ``top``, ``left``, ``bottom``, ``colors`` -- as for :class:`RectangularIceSystem`, whose
      methods apply; ``left`` has `2n` spins, and ``z`` has `n` values
    - ``model`` -- the pair of the upper and the lower :class:`VertexModel`
    - ``cap`` -- a dictionary ``{(upper, lower): weight}``, with weights in ``z``
    - ``barred`` -- whether pictures show the upper half of the colors with bars, so that of `2m`
      colors the last is `\bar 1`

    EXAMPLES:

    A character of `Sp(2)`, times a deformed denominator::

        sage: from sage_demice import *
        sage: z = polygen(ZZ, 'z')
        sage: model = ice_models.tokuyama(), ice_models.delta()
        sage: S = UTurnIceSystem([1, 0], [0, 0], model, {(1, 0): z, (0, 1): 1/z})
        sage: z1, v = S.partition_function().parent().gens()
        sage: S.partition_function() == z1 * (1 - v*z1^-2) * (z1 + z1^-1)
        True
        sage: unicode_art(S.first())
                1   0
                │
        z1      │   ·   ╮
                │       │
        1/z1    ╰───────╯
        sage: TestSuite(S).run()
    """

    def __init__(
        self,
        top: like.Spins,
        left: like.Spins,
        model: Models,
        cap: like.Table,
        bottom: like.Spins = None,
        colors: like.Integer = None,
        barred: bool = False,
    ) -> None:
        self._pair = as_pair(model)
        self._cap, rows = read_cap(cap, self._pair), len(entries_of(left, "left"))
        if rows % 2 or not rows:
            raise ValueError(f"left must have two spins for each pair of rows, not {rows} in all")
        parsing.check_size(rows, len(entries_of(top, "top")))
        ends = [OuterEdge("right", i) for i in range(rows)]
        caps = [Glue(upper, lower, self._cap) for upper, lower in zip(ends[::2], ends[1::2])]
        sides = dict(zip(SIDES, (top, [None] * rows, bottom, left)))
        boundary = parsing.read_boundary(sides, [*map(source_of, self._pair)], caps, colors)
        placement = [0, 1] * (rows // 2)
        parameters = [RowParameter(i // 2, inverted=i % 2 == 1) for i in range(rows)]
        network = parsing.network(boundary, self._pair, placement, caps, colors, parameters)
        barred = basic.lenient_flag(barred, "barred")
        if barred and network.colors % 2:
            raise ValueError(f"barred colors come in pairs, but there are {network.colors}")
        self._barred = network.colors // 2 if barred else 0
        self._set_up(network)
        warn_of_slips(network)

    def __reduce__(self) -> Reduction:
        top, _, bottom, left = self._network.boundary
        options = bottom, self._network.colors, bool(self._barred)
        return reduction("UTurnIceSystem", top, left, self._pair, self.cap(), *options)

    def _repr_(self) -> str:
        rows, columns = self.dimensions()
        return f"U-turn ice system on a {rows} x {columns} lattice {self._in_models()}"

    def model(self) -> Models:
        r"""
        Return the models of the upper and the lower rows.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = ice_systems.symplectic([1, 0])
            sage: S.model() == (ice_models.tokuyama(), ice_models.delta())
            True
        """
        return self._pair

    def cap(self) -> dict[Spins, Scalar]:
        r"""
        Return the weights of the cap, as a new dictionary.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.symplectic([1, 0]).cap()
            {(0, 1): 1/z, (1, 0): z}
        """
        return dict(self._cap.entries)

    def boundary(self) -> dict[str, Spins]:
        r"""
        Return the spins on the three open sides, as :class:`UTurnIceSystem` takes them.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_systems.u_turn([2, 1], [2], 'C').boundary()['left']
            (0, 4, 0, 2)
        """
        return {side: spins for side, spins in super().boundary().items() if side != "right"}
