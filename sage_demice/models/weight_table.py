"""What vertex weights and R-matrices have in common: looking up their entries."""

from collections.abc import Sequence

from sage.rings.infinity import infinity
from sage.rings.integer import Integer

from ..bridge import basic, like
from ..bridge.aliases import Ring, Scalar
from ..bridge.value import ComparedByData
from ..core.lattice import paths, vertex_tables
from ..core.lattice.grid import AXES, Spin
from ..core.lattice.vertex_tables import Key
from ..core.limits import LimitError
from ..drawing import arrays, art
from ..drawing.vertices import DrawnTable, Shown
from . import colors as color_counts
from .parsing.spins import reader, tops_of
from .point import Values, at_values
from .source import Source, Weights

_MOST_LINES = 60
_MOST_PANELS = 40


class WeightTable(ComparedByData, DrawnTable):
    """Weights for four spins, as rational functions of the parameters of rows and columns."""

    _source: Source

    def _key(self) -> tuple[object, ...]:
        return self._source.identity()

    def _finite(self, colors: like.Integer = None, tops: like.Spins = None) -> Weights:
        tops = tops_of(tops)
        if colors is None:
            colors = self._source.colors or max(2, paths.largest_color(tops or ()))
        count = basic.integer(colors, "colors", 1)
        color_counts.check_enough(self._source, count, is_r_matrix=self._rotated)
        return self._source.up_to(count, tops)

    def _shown(self, tops: like.Spins = None) -> Shown:
        lettered = self._source.lettered if tops is None else None
        entries = lettered or self._finite(None, tops).entries

        def order(key: Key) -> tuple[object, ...]:
            """Sort by the number of distinct colors, and other labels last."""
            if not (lettered or all(map(paths.is_number, key))):
                return 5, paths.label_order(key)
            vertex = vertex_tables.instance_of(key)
            return max(vertex), paths.label_order(vertex if lettered else key)

        shown = [(key, entries[key]) for key in sorted(entries, key=order)]
        return Shown(shown, bool(lettered), self._source.meaning)

    def _is_listed(self) -> bool:
        try:
            return all(self._source.alphabet(axis).listed(2) for axis in AXES)
        except ValueError:  # A saved rule may not know all its spins.
            return False

    def _repr_(self) -> str:
        source = self._source
        if source.table() is None:
            return f"{source.name}, given by a rule"
        shown = self._shown().entries
        rows = [[*map(str, key), str(weight)] for key, weight in shown[:_MOST_LINES]]
        lines = [source.name, art.table([[*self._sides, "weight"], *rows])]
        if len(shown) > _MOST_LINES:
            lines.append(f"and {len(shown) - _MOST_LINES} more; weights() lists them all")
        if source.lettered:
            letters = sorted({spin for key, _ in shown for spin in key if spin})
            bound = "" if source.colors is None else f" from 1 to {source.colors}"
            if letters:
                plural = "s" * (len(letters) > 1)
                lines.append(f"for any color{plural} {' < '.join(letters)}{bound}")
        return "\n".join(lines)

    def _mathjax(self) -> str:
        if self._source.table() is None:
            return arrays.mathjax_text(self._repr_())
        return self._array(not self._source.numbered)

    def _latex_(self) -> str:
        return super()._latex_() if self._is_listed() else r"\text{a model given by a rule}"

    def _fits_notebook(self) -> bool:
        try:
            return self._is_listed() and 0 < len(self._shown().entries) <= _MOST_PANELS
        except (LimitError, ValueError):
            return False

    def name(self) -> str:
        r"""
        Return the name under which the weights print.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.tokuyama().name()
            'Tokuyama model'
        """
        return self._source.name

    def colors(self) -> Integer:
        r"""
        Return the number of colors for which weights are known; 1 means uncolored.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.five_vertex().colors(), ice_models.atoms().colors()
            (1, +Infinity)
        """
        return infinity if self._source.colors is None else Integer(self._source.colors)

    def ring(self) -> Ring:
        r"""
        Return the ring of the weights: the parameters of rows and columns come first.

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.tokuyama().ring()
            Multivariate Polynomial Ring in z, v over Integer Ring
            sage: ice_models.tokuyama().r_matrix().ring().gens()
            (zi, zj, v)
        """
        return self._source.parameter_ring.ring(self._source.variables)

    def conserves_colors(self, tops: like.Spins = None) -> bool:
        r"""
        Return whether the paths that enter each vertex are those that leave it.

        In a table, this means that the first two spins of every entry are its last two, in some
        order. For a rule, the paths that the spins carry are compared.

        INPUT:

        - ``tops`` -- as for :meth:`weights`

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.atoms().conserves_colors()
            True
            sage: VertexModel({(0, 0, 1, 1): 1}).conserves_colors()
            False
        """
        if (table := self._source.table()) is not None:
            return paths.conserves(table)
        entries = self._finite(3, tops).entries
        return paths.content([entries], meanings=[self._source.meaning]).directions == [
            paths.RIGHTWARD
        ]

    def weights(
        self, colors: like.Integer = None, tops: like.Spins = None, **values: Scalar
    ) -> dict[Key, Scalar]:
        r"""
        Return the nonzero weights, as a new dictionary from the four spins to the weight.

        It can be a node of a diagram for :func:`contract`.

        INPUT:

        - ``colors`` -- the spins are 0 to ``colors`` (default: all the colors, or 2 if there are
          infinitely many)
        - ``tops`` -- if given, only these are taken as the second spin. A rule that does not list
          its vertical spins needs it.
        - ``values`` -- values for any variables, by name: ``z`` and ``alpha`` of a model, ``zi``
          and ``zj`` of an R-matrix, and parameters such as ``t``

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.atoms().weights(1)
            {(0, 0, 0, 0): 1, (0, 1, 1, 0): 1, (1, 0, 0, 1): z, (1, 0, 1, 0): z, (1, 1, 1, 1): z}
            sage: ice_models.bosons().weights(1, tops=[(1, 1)])[1, (1, 1), 0, (1, 1, 1)]
            -z*t^3 + z
            sage: ice_models.tokuyama().weights(z=3, v=2)[1, 0, 0, 1]
            -3
        """
        found = at_values(self._finite(colors, tops), values)
        return {key: weight for key, weight in found.items() if weight}

    def table(self) -> dict[Key, Scalar]:
        r"""
        Return the defining table as a new dictionary, ready to be edited into another.

        EXAMPLES::

            sage: from sage_demice import *
            sage: table = ice_models.atoms().table()
            sage: table['a', 'b', 'b', 'a'] = table.pop(('b', 'a', 'a', 'b'))
            sage: VertexModel(table) == ice_models.characters()
            True
        """
        if (table := self._source.table()) is None:
            raise ValueError(f"the {self.name()} has a rule and no table; see its weights()")
        return dict(table)

    def _weight(self, spins: Sequence[Spin], values: Values) -> Scalar:
        """Return a weight at the values of its variables; those that are None stay variables."""
        source = self._source
        across, down = (reader([source], axis, "each entry of the spins") for axis in AXES)
        key = tuple(read(spin) for read, spin in zip((across, down, across, down), spins))
        color_counts.check_enough(source, paths.largest_color(key), is_r_matrix=self._rotated)
        found = source.single(key)
        entries = {key: found.entries.get(key, self.ring().zero())}
        return at_values(Weights(entries, found.parameter_ring, source.variables), values)[key]


def source_of(table: WeightTable) -> Source:
    """Return what a model or an R-matrix hands to the code that computes with it."""
    return table._source
