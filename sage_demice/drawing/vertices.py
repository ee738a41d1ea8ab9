"""Layouts of single vertices, of tables of them, and of the Yang-Baxter equation."""

from collections.abc import Sequence
from typing import NamedTuple

from ..bridge import basic, like
from ..bridge.aliases import Scalar
from ..core.lattice import paths, vertex_tables
from ..core.lattice.grid import Grid
from ..core.lattice.vertex_tables import Key
from ..core.limits import check_limit
from . import arrays, edges, styles
from .display import Pictured, formula, plotting
from .edges import Diagram, Edge, route, spread
from .frames import Frame
from .lattices import fitted
from .scene import FAINT, GRAY, Label, Point, Scene, Stroke, Text, beside, captioned, shifted, tiled
from .strands import Strands
from .styles import PATH_WIDTH, Style

Edges = tuple[Edge, ...]

_R_WIDTH = 1.3
_R_ENDS: list[Point] = [(0, -1), (0, 0), (_R_WIDTH, 0), (_R_WIDTH, -1)]


def vertex(edges: Edges, style: Style, kind: str | None, leftward: bool) -> Scene:
    left, top, right, bottom = edges
    diagram = Diagram(Grid(((top,), (bottom,)), ((left, right),)), [leftward])
    frame = fitted(diagram)
    strands = Strands(diagram, frame)
    scene = frame.lines() + strands.paths(style) + strands.arrows() + strands.spins(style)
    if kind:
        scene.append(Label((-0.5, 0.5), Text(kind, rf"\mathtt{{{kind[0]}}}_{kind[1]}"), 8, GRAY))
    return scene


def swerve(start: Point, end: Point) -> tuple[Point, ...]:
    middle = (start[0] + end[0]) / 2
    return (middle, start[1]), (middle, end[1]), end


def _r_paths(edges: Edges, style: Style) -> Scene:
    """Return an R-vertex with west ends at (0, 0) and (0, -1).

    Turned by 45 degrees, it is a vertex.
    """
    southwest, northwest, northeast, southeast = _R_ENDS
    scene: Scene = [
        Stroke(southwest, (swerve(southwest, northeast),), FAINT),
        Stroke(northwest, (swerve(northwest, southeast),), FAINT),
    ]
    links = route(edges)

    def end(side: int, slot: int) -> Point:
        x, y = _R_ENDS[side]
        return x, y - spread(edges[side])[slot]

    for side, edge in enumerate(edges[:2] if links else edges):
        for slot, path in enumerate(edge.paths):
            start = end(side, slot)
            if links is None:
                segments = [swerve(start, (_R_WIDTH / 2, -0.5))]
            elif side + links[side, slot][0] == 3:
                waist = (_R_WIDTH / 2, -0.5 + (0.13 if side else -0.13))
                segments = [swerve(start, waist), swerve(waist, end(*links[side, slot]))]
            else:
                segments = [swerve(start, end(*links[side, slot]))]
            scene.append(Stroke(start, tuple(segments), style.color(path), PATH_WIDTH))
    return scene


def r_vertex(edges: Edges, style: Style) -> Scene:
    discs = [shape for edge, at in zip(edges, _R_ENDS) for shape in style.edge(edge, at, False)]
    return _r_paths(edges, style) + discs


def _side(
    boundary: Edges, inner: Edges, on_left: bool, style: Style, leftward: Sequence[bool]
) -> Scene:
    a, b, c, d, e, f = boundary
    upper, middle, lower = inner
    rows = ((upper, d), (lower, e)) if on_left else ((b, upper), (a, lower))
    crossing = (a, b, upper, lower) if on_left else (lower, upper, d, e)
    diagram = Diagram(Grid(((c,), (middle,), (f,)), rows), leftward[:: 1 if on_left else -1])
    frame = Frame(diagram.shape)
    strands = Strands(diagram, frame)
    offset = -0.5 - _R_WIDTH if on_left else 0.5
    scene = frame.lines() + strands.paths(style) + strands.arrows()
    scene += shifted(_r_paths(crossing, style), offset, 0)
    for k in (0, 1) if on_left else (2, 3):
        scene += shifted(style.edge(crossing[k], _R_ENDS[k], False), offset, 0)
    for y, name in zip((0, -1), "ij" if on_left else "ji"):
        scene.append(Label((-0.22, y + 0.24), Text(f"z{name}", f"z_{name}"), 7, GRAY))
    return scene + strands.spins(style)


def equation(
    boundary: Edges,
    sides: Sequence[Sequence[tuple[Edges, Text]]],
    holds: bool,
    style: Style,
    leftward: Sequence[bool],
) -> Scene:
    """Return each side as the sum of its states, with their weights below them."""

    def sign(plain: str, math: str) -> Scene:
        return [Label((0, -0.5), Text(plain, math), 13)]

    parts = []
    for on_left, states in zip((True, False), sides):
        for k, (inner, weight) in enumerate(states):
            parts += [sign("+", "+")] if k else []
            parts.append(captioned(_side(boundary, inner, on_left, style, leftward), weight))
        parts += [] if states else [sign("0", "0")]
        if on_left:
            parts.append(sign("=", "=") if holds else sign("!=", r"\neq"))
    return beside(parts, 0.3)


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
        *,
        colors: like.ByColor = None,
        labels: like.ByColor = None,
        per_row: like.Integer = None,
        tops: like.Spins = None,
        occupations: bool | None = None,
    ) -> Scene:
        r"""
        Return the picture of all vertices, each above its weight.

        INPUT:

        - ``colors``, ``labels``, ``occupations`` -- as for :meth:`IceState.plot`
        - ``per_row`` -- the number of vertices in a row of the picture (default: as fit a page)
        - ``tops`` -- as for :meth:`weights`

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.atoms().plot(labels=['R', 'B'], per_row=4)
            Graphics object consisting of ... graphics primitives
        """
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

        def panel(sides: Edges) -> Scene:
            if self._rotated:
                return r_vertex(sides, style)
            single = all(len(edge.paths) < 2 for edge in sides) and not (leftward or as_text)
            kind = vertex_tables.vertex_type(tuple(e.paths for e in sides)) if single else None
            return vertex(sides, style, kind, leftward)

        panels = [captioned(panel(look.vertex(key)), formula(weight)) for key, weight in entries]
        return tiled(panels, None if per_row is None else basic.integer(per_row, "per_row", 1))

    plot = plotting(_scene)
