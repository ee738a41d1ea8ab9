"""How weights print: the order of their entries, and the table as text."""

from ..bridge import like
from ..core.lattice import paths, vertex_tables
from ..core.lattice.grid import AXES
from ..core.lattice.vertex_tables import Key
from ..core.limits import LimitError
from ..drawing import arrays, art
from ..drawing.tables import DrawnTable, Shown
from .source import Source, Weights

_MOST_LINES = 60
_MOST_PANELS = 40


class PrintedWeights(DrawnTable):
    _source: Source

    def _finite(self, colors: like.Integer = None, tops: like.Spins = None) -> Weights:
        raise NotImplementedError

    def _shown(self, tops: like.Spins = None) -> Shown:
        lettered = self._source.lettered if tops is None else None
        entries = lettered or self._finite(None, tops).entries

        def order(key: Key) -> tuple[object, ...]:
            """By the number of distinct colors, and other labels last."""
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
            span = "any colors" if source.colors is None else f"colors up to {source.colors}"
            lines.append(f"for {span} {' < '.join(letters)}")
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
