"""How a table of weights shows itself: each entry as a vertex, with its weight below."""

from collections.abc import Sequence
from typing import NamedTuple

from ..bridge import basic, like
from ..bridge.aliases import Scalar
from ..core.lattice import paths, vertex_tables
from ..core.lattice.vertex_tables import Key
from ..core.limits import check_limit
from . import arrays, edges, styles, vertices
from .display import Pictured, formula
from .scene import Scene, captioned, tiled


class Shown(NamedTuple):
    """The entries of a table in the order of display."""

    entries: Sequence[tuple[Key, Scalar]]
    lettered: bool  # whether the spins are zeros and letters
    meaning: paths.Meaning | None


class DrawnTable(Pictured):
    """The pictures of vertex weights, or if ``_rotated`` of an R-matrix."""

    _rotated: bool
    _sides: tuple[str, ...]

    def _shown(self, tops: like.Spins = None) -> Shown:
        raise NotImplementedError

    def _array(self, spins_are_text: bool) -> str:
        show = arrays.mathjax_text if spins_are_text else str
        header = [rf"\mathrm{{{side}}}" for side in (*self._sides, "weight")]
        rows = [
            [*(show(str(spin)) for spin in key), formula(weight).math or ""]
            for key, weight in self._shown().entries
        ]
        return arrays.latex_array([header, *rows])

    def _content(self, keys: list[Key], meaning: paths.Meaning | None) -> paths.PathContent:
        if not self._rotated:
            return paths.content([keys], meanings=[meaning])
        # Among other labels, numbers are charges rather than colors.
        colors = all(paths.is_colors(spin) for key in keys for spin in key)
        carried = {spin: paths.colors_of(spin) if colors else () for key in keys for spin in key}
        return paths.PathContent(carried, carried, [paths.RIGHTWARD], [keys])

    def _scene(
        self,
        colors: like.ByColor = None,
        labels: like.ByColor = None,
        per_row: like.Integer = None,
        tops: like.Spins = None,
        occupations: bool | None = None,
    ) -> Scene:
        entries, lettered, meaning = self._shown(tops)
        check_limit("panels", len(entries), "vertices in a picture")
        if not entries:
            raise ValueError("all weights are zero, so there is nothing to draw")
        if lettered:
            entries = [(vertex_tables.instance_of(key), weight) for key, weight in entries]
            labels = list(vertex_tables.LETTERS) if labels is None else labels
        reading = self._content([key for key, _ in entries], meaning)
        content = paths.for_picture(reading, occupations)
        look, leftward = edges.look(content), content.directions[0] == paths.LEFTWARD
        as_text = occupations is None and paths.tuples_in_doubt(reading)
        style = styles.style(look.colors(), look.colors() > 1 or lettered, colors, labels)

        def panel(sides: vertices.Edges) -> Scene:
            if self._rotated:
                return vertices.r_vertex(sides, style)
            single = all(len(edge.paths) < 2 for edge in sides) and not (leftward or as_text)
            kind = vertex_tables.vertex_type(tuple(e.paths for e in sides)) if single else None
            return vertices.vertex(sides, style, kind, leftward)

        panels = [captioned(panel(look.vertex(key)), formula(weight)) for key, weight in entries]
        return tiled(panels, None if per_row is None else basic.integer(per_row, "per_row", 1))
