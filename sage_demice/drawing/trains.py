"""The picture of a lattice with an R-vertex attached to two of its rows, as in Figure 8."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..core.lattice.grid import Boundary, Grid, OuterEdge, Side
from ..core.lattice.paths import LEFTWARD
from .bends import Rim
from .edges import EMPTY, Diagram
from .frames import Frame
from .joints import arrange, is_upright
from .lattices import fitted, vertex_labels
from .scene import GRAY, WHITE, Label, Point, Scene, Stroke, Text, box, line
from .states import Layout, parameter_name
from .strands import Strands
from .styles import Style
from .vertices import swerve

_LENGTH = 2.2  # of the R-vertex


@dataclass(frozen=True)
class _Extended(Frame):
    """A frame whose rows reach further out on one side."""

    side: Side = "left"

    def end(self, edge: OuterEdge, beyond: float = 0) -> Point:
        return super().end(edge, beyond + _LENGTH * (edge.side == self.side))


def _extensions(frame: _Extended, upper: int, name: Text) -> Scene:
    """Return the rows beyond the lattice, where the ``upper`` one crosses the next."""
    scene: Scene = []
    inner = [frame.end(OuterEdge(frame.side, i), -_LENGTH) for i in range(frame.rows)]
    outer = [frame.end(OuterEdge(frame.side, i)) for i in range(frame.rows)]
    for i, start in enumerate(inner):
        if i in (upper, upper + 1):
            scene.append(Stroke(start, (swerve(start, outer[2 * upper + 1 - i]),), GRAY))
        else:
            scene.append(line(start, outer[i], GRAY))
    (x1, y1), (x2, y2) = inner[upper], outer[upper + 1]
    center = (x1 + x2) / 2, (y1 + y2) / 2
    return [*scene, box(center, 0.9, 0.4, WHITE, WHITE), Label(center, name, 9)]


def _empty_diagram(layout: Layout, boundary: Boundary, order: Sequence[int]) -> Diagram:
    """Return the lattice with nothing on its inner edges, nor on those that are free or glued."""
    down, across = layout.look
    top, bottom = (
        tuple(down.get(s, EMPTY) for s in own) for own in (boundary.top, boundary.bottom)
    )
    inner_levels = [(EMPTY,) * len(top)] * (len(order) - 1)
    rows = (
        (across.get(left, EMPTY), *[EMPTY] * (len(top) - 1), across.get(right, EMPTY))
        for left, right in zip(boundary.left, boundary.right)
    )
    leftward = [layout.directions[i] == LEFTWARD for i in order]
    return Diagram(Grid((top, *inner_levels, bottom), tuple(rows)), leftward, layout.glue)


def train(
    layout: Layout, boundary: Boundary, side: Side, upper: int, order: Sequence[int], style: Style
) -> Scene:
    """Draw the R-vertex on the row ``upper`` and the next. ``order`` lists the rows as they lie."""
    diagram = _empty_diagram(layout, boundary, order)
    names = [parameter_name(row) for row in layout.rows]
    first, second = names[upper + 1], names[upper]
    name = Text(f"R({first.plain},{second.plain})", f"R_{{{first.math}, {second.math}}}")
    at_vertices = [[names[i]] * diagram.shape.width for i in order]
    plain = fitted(diagram, at_vertices)
    frame = _Extended(plain.shape, plain.dx, plain.dy, plain.stubs, side=side)
    edges = diagram.outer_edges()
    rim = Rim(frame, arrange(diagram.glue, *diagram.size), edges)
    scene = frame.lines() + _extensions(frame, upper, name) + rim.scene(style)
    # With no paths on them, faint lines would vanish in print.
    scene = [replace(shape, color=GRAY) if isinstance(shape, Stroke) else shape for shape in scene]
    scene += Strands(diagram, frame).arrows() + vertex_labels(diagram, frame, at_vertices)
    for end, edge in edges.items():
        if boundary.at(end) is not None:
            scene += style.edge(edge, frame.end(end), is_upright(end.side))
    return scene + frame.axes((), layout.column_names(), rim.margins())
