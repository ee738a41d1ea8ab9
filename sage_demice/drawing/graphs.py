"""The layout of a crystal graph: one level for each depth, ordered to keep edges short."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .lattices import Style
from .scene import BLACK, GRAY, WHITE, Color, Disc, Label, Point, Polygon, Scene, Text, line, tint

_LINE = 0.36


class Node(NamedTuple):
    depth: int
    rows: Sequence[Sequence[str]]
    atom: Text
    color: Color
    flag: Sequence[int] = ()


Edge = tuple[int, int, str]  # source, target, label


def _places(nodes: Sequence[Node], edges: Sequence[Edge]) -> dict[int, float]:
    """Return each node's place in its level, counted from the middle, by the barycenter
    heuristic.
    """
    levels, above, below = defaultdict(list), defaultdict(list), defaultdict(list)
    for k, node in enumerate(nodes):
        levels[node.depth].append(k)
    for source, target, _ in edges:
        above[target].append(source)
        below[source].append(target)
    place = {k: j - (len(level) - 1) / 2 for level in levels.values() for j, k in enumerate(level)}
    for neighbors in (above, below, above, below, above):
        for depth in sorted(levels, reverse=neighbors is below):
            level = levels[depth]
            pulls = {k: [place[n] for n in neighbors[k]] or [place[k]] for k in level}
            level.sort(key={k: sum(pull) / len(pull) for k, pull in pulls.items()}.__getitem__)
            place.update({k: j - (len(level) - 1) / 2 for j, k in enumerate(level)})
    return place


def _arrow(start: Point, end: Point, label: str) -> tuple[Scene, Scene]:
    tail, tip = complex(*start), complex(*end)
    back = (tail - tip) / abs(tail - tip)
    head = (tip, tip + back * (0.17 + 0.055j), tip + back * (0.17 - 0.055j))
    middle = tail + (tip - tail) * 0.38
    shaft: Scene = [
        line(start, end, GRAY),
        Polygon(tuple((z.real, z.imag) for z in head), GRAY, GRAY),
    ]
    at = (middle.real, middle.imag)
    return shaft, [Disc(at, 0.13, WHITE), Label(at, Text(label), 7)]


def crystal_graph(nodes: Sequence[Node], edges: Sequence[Edge], style: Style) -> Scene:
    cell = max([0.2] + [Text(e).width(9) for node in nodes for row in node.rows for e in row]) + 0.1
    columns = max([1] + [len(row) for node in nodes for row in node.rows])
    width = max(columns * cell, *(node.atom.width(8) for node in nodes)) + 0.25
    height = max(len(node.rows) for node in nodes) * _LINE + 0.55
    flag = max(len(node.flag) for node in nodes)
    dx, dy = width + (1.1 if flag else 0.6), max(height, flag * _LINE) + 1.0
    places = _places(nodes, edges)
    centers = [(places[k] * dx, -node.depth * dy) for k, node in enumerate(nodes)]

    scene: Scene = []
    names: Scene = []
    for source, target, label in edges:
        (x1, y1), (x2, y2) = centers[source], centers[target]
        lean = max(-1.0, min(1.0, (x2 - x1) / (2 * dx))) * width * 0.4
        shaft, name = _arrow((x1 + lean, y1 - height / 2), (x2 - lean, y2 + height / 2), label)
        scene += shaft
        names += name
    for node, (x, y) in zip(nodes, centers):
        left, right, low, high = x - width / 2, x + width / 2, y - height / 2, y + height / 2
        corners = ((left, low), (right, low), (right, high), (left, high))
        scene.append(Polygon(corners, node.color, tint(node.color)))
        first = x - (max(map(len, node.rows), default=0) - 1) * cell / 2
        for i, row in enumerate(node.rows):
            for j, entry in enumerate(row):
                scene.append(Label((first + j * cell, high - 0.27 - i * _LINE), Text(entry)))
        scene.append(line((left, low + 0.36), (right, low + 0.36), node.color))
        scene.append(Label((x, low + 0.18), node.atom, 8, BLACK))
        for i, spin in enumerate(node.flag):
            scene += style.spin(spin, (right + 0.27, y + ((len(node.flag) - 1) / 2 - i) * _LINE))
    return scene + names
