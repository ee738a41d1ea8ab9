"""The picture of a state whose paths are drawn as lines."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from math import ceil

from ..core.lattice.grid import OuterEdge, Side, Spins
from .bends import Rim
from .edges import Diagram, spread
from .frames import CROWDED, PAGE, Frame
from .joints import arrange, is_upright
from .scene import BLACK, GRAY, Disc, Label, Scene, Stroke, Text
from .strands import Strands
from .styles import Style

_SMALLEST_FONT = 4.5
_FLAG_GAP = 0.2


def _crowded_names(frame: Frame, side: Side, ends: list[tuple[int, int]], style: Style) -> Scene:
    """Return bare names for the places and paths in ``ends``: as many as fit, pushed apart."""
    upright, step = is_upright(side), frame.step(side)
    length = step * (frame.width if upright else frame.rows)
    per_point = 1.2 * max(style.name(path).width(1) for _, path in ends) if upright else 0.035
    size = max(_SMALLEST_FONT, min(6.0, length / len(ends) / max(per_point, 0.035)))
    gap = size * per_point
    ends = ends[:: max(1, ceil(len(ends) * gap / length - 0.01))]
    pushed = accumulate((place * step - k * gap for k, (place, _) in enumerate(ends)), max)
    latest = max(0, length - step - (len(ends) - 1) * gap)
    x, y = frame.end(OuterEdge(side, 0), 0.17)
    scene: Scene = []
    for k, (start, (_, path)) in enumerate(zip(pushed, ends)):
        along = min(start, latest) + k * gap
        center = (x + along, y) if upright else (x, y - along)
        scene.append(Label(center, style.name(path), size, style.color(path)))
    return scene


def _path_names(rim: Rim, style: Style) -> Scene:
    """Return the name of each path at both of its ends, so that color is not the only cue."""
    frame = rim.frame
    bent = {end for bend in rim.joints.bends for end in (bend.first, bend.second)}
    scene: Scene = []
    for side in ("top", "bottom", "left", "right"):
        edges = {end: edge for end, edge in rim.edges.items() if end.side == side and edge.paths}
        if frame.step(side) >= CROWDED:
            for end, edge in edges.items():
                scene += style.edge(edge, frame.end(end), is_upright(side))
        elif ends := [(end.place, p) for end in edges if end not in bent for p in edges[end].paths]:
            scene += _crowded_names(frame, side, ends, style)
    return scene


def _flag_lines(frame: Frame, count: int, margin: float) -> Scene:
    """Return the lines that run below each row, and then up the right side, one around another."""
    scene: Scene = []
    last_column, top = frame.at(-0.5, frame.width - 1)
    for i in range(count):
        y = frame.at(i - 0.5, 0)[1]
        start, x = _flag_end(frame, margin), last_column + 0.3 + _FLAG_GAP * i
        turn = (((x, y),), ((x, top),)) if i else (((x, y),),)
        scene.append(Stroke((start, y), turn, GRAY, 0.4, dashed=True))
    return scene


def _flag_end(frame: Frame, margin: float) -> float:
    """Return where the flags end and their lines begin, to the left of the rows' names."""
    return frame.end(OuterEdge("left", 0), margin + 0.75)[0]


def _flags(frame: Frame, flags: Sequence[Spins], style: Style, margin: float) -> Scene:
    scene: Scene = []
    for i, flag in enumerate(flags):
        x = _flag_end(frame, margin) - 0.4 * max(map(len, flags))
        y = frame.at(i - 0.5, 0)[1]
        scene.append(Label((x - 0.35, y), Text(f"c{i}", rf"\mathbf{{c}}_{{{i}}}")))
        for k, spin in enumerate(flag):
            scene += style.spin(spin, (x + 0.15 + 0.4 * k, y))
    return scene


def vertex_labels(diagram: Diagram, frame: Frame, texts: Sequence[Sequence[Text]]) -> Scene:
    scene: Scene = []
    for i, row in enumerate(texts):
        for x, text in enumerate(row, diagram.shape.first_vertex(i)):
            # Turns pass north-east and south-west of a vertex, which leaves this corner free.
            cx, cy = frame.at(i, x)
            cx += min(spread(diagram.grid.vertical[i][x]), default=0)
            scene.append(Label((cx - 0.1 - text.width(7) / 2, cy + 0.36), text, 7, BLACK))
    return scene


def fitted(diagram: Diagram, weights: Sequence[Sequence[Text]] = (), shrink: bool = False) -> Frame:
    """Return a frame with room for the weights and for spins that are text, or one that fits a
    page.
    """
    rows, width = diagram.size
    down, across = ({edge.tag for row in edges for edge in set(row)} for edges in diagram.grid)
    tag = max((tag.width(7) for tag in across if tag), default=0)
    dx = max([1.0, tag + 0.5, *(tag.width(7) + 0.15 for tag in down if tag)])
    dy = 1.0
    if weights:
        # The outer edges are long too, so that their spins keep clear of the weights.
        widest = max(text.width(7) for row in weights for text in row)
        aside = max(d for level in diagram.grid.vertical for e in level for d in [0, *spread(e)])
        dx, dy = max(1.4, dx, widest + 0.8) + 2 * aside, 1.5
        return Frame(diagram.shape, dx, dy, (dx / 2, dy / 2))
    if shrink:
        # Wide text is kept whole for as long as narrow text would be shown.
        keep = dx > 1 and PAGE / max(rows, width) >= CROWDED
        dx, dy = dx if keep else min(1.0, PAGE / width), min(1.0, PAGE / rows)
    stub = max(0.5, tag / 2 + 0.25) if dx > 1 else 0.5
    return Frame(diagram.shape, dx, dy, (stub, 0.5))


def state(
    diagram: Diagram,
    style: Style,
    spins: bool = False,
    weights: Sequence[Sequence[Text]] = (),
    flags: Sequence[Spins] = (),
    circles: Sequence[tuple[int, int]] = (),
) -> Scene:
    """Each row of ``weights`` starts with the first vertex that the row has."""
    frame = fitted(diagram, weights, shrink=not (spins or flags or circles))
    frame = replace(frame, overhang=_FLAG_GAP * len(flags))
    strands = Strands(diagram, frame)
    rim = Rim(frame, arrange(diagram.glue, *diagram.size), diagram.outer_edges())
    margins = rim.margins()
    scene = frame.lines() + _flag_lines(frame, len(flags), margins["left"])
    scene += [Disc(frame.at(i, x), 0.24) for i, x in circles]
    scene += strands.paths(style) + rim.scene(style) + strands.arrows()
    if frame.roomy:
        scene += [Disc(frame.at(i, x), 0.04, BLACK, 2.2) for i, x in enumerate(diagram.corners)]
    scene += frame.axes(diagram.rows, diagram.columns, margins)
    if spins:
        scene += strands.spins(style)
    else:
        scene += strands.spins(style, only_tags=True) if frame.roomy else []
        scene += _path_names(rim, style) if style.colored else []
    scene += vertex_labels(diagram, frame, weights)
    return scene + _flags(frame, flags, style, margins["left"])
