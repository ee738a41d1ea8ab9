"""Pictures of glued and of triangular lattices."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest
from handmade import TRIANGLE, Handmade, as_colors, grown
from read_back import labels, paths
from sage.typeset.unicode_art import unicode_art

from sage_demice.core.lattice.grid import Grid, OuterEdge, RowParameter
from sage_demice.core.lattice.paths import PathContent
from sage_demice.drawing import joints
from sage_demice.drawing.display import scene_of
from sage_demice.drawing.scene import Label, Stroke, bounds, palette

TOP, RIGHT, BOTTOM, LEFT = "top", "right", "bottom", "left"
PLAIN = grown([1, 0, 2], [0, 3, 0], seed=1)


def samples(stroke):
    """Points along a stroke, less than 0.05 apart."""
    found, start = [], complex(*stroke.start)
    for segment in stroke.segments:
        *controls, end = (complex(*point) for point in segment)
        t = np.linspace(0, 1, int(abs(end - start) * 40) + 2)
        if controls:
            inner = 3 * t * (1 - t) * ((1 - t) * controls[0] + t * controls[1])
            found.append((1 - t) ** 3 * start + inner + t**3 * end)
        else:
            found.append(start + t * (end - start))
        start = end
    return np.concatenate(found)


def end_of(edge, rows, width):
    side, k = edge
    ends = {TOP: (k, 0.5), RIGHT: (width - 0.5, -k), BOTTOM: (k, 0.5 - rows), LEFT: (-0.5, -k)}
    return complex(*ends[side])


def faults(grid, glue):
    """Pairs that are neither joined nor marked alike, and bends that run into something."""
    rows, width = len(grid.horizontal), len(grid.vertical[0])
    scene = scene_of(Handmade(grid, glue), {})
    texts = [shape for shape in scene if isinstance(shape, Label)]
    halves = {}
    for points in (samples(shape) for shape in scene if isinstance(shape, Stroke)):
        x, y = points[-1].real, points[-1].imag
        if not (-0.6 < x < width - 0.4 and 0.4 - rows < y < 0.6):
            halves[points[0]] = points
    found, bends, marks = [], [], []
    for pair in glue:
        a, b = (end_of(edge, rows, width) for edge in pair)
        if a in halves and b in halves and abs(halves[a][-1] - halves[b][-1]) < 1e-9:
            bends.append(np.concatenate([halves[a], halves[b]]))
            continue
        letters = [t for t in texts if t.text.plain.isalpha()]
        near = [[t.text for t in letters if abs(complex(*t.center) - e) < 0.6] for e in (a, b)]
        if len(near[0]) != 1 or near[0] != near[1] or near[0] in marks:
            found.append("not joined")
        marks.append(near[0])
    for first, second in itertools.combinations(bends, 2):
        if np.abs(first[:, None] - second).min() < 0.15:
            found.append("two bends")
    for bend in bends:
        x, y = bend.real, bend.imag
        if ((x > -0.49) & (x < width - 0.51) & (y < 0.49) & (y > 0.51 - rows)).any():
            found.append("the lattice")
        for text in texts:
            left, bottom, right, top = bounds([text])
            hit = ((left < x) & (x < right) & (bottom < y) & (y < top)).any()
            if hit and np.abs(bend - complex(*text.center)).min() > 1e-9:  # not its own end
                found.append("a label")
    return found


def random_glue(seed, size=4):
    chance = random.Random(seed)
    edges = list(itertools.product((TOP, RIGHT, BOTTOM, LEFT), range(size)))
    edges = chance.sample(edges, 2 * chance.randint(1, 2 * size))
    return list(zip(edges[::2], edges[1::2]))


def test_any_gluing_is_joined_or_marked_and_nothing_collides():
    for seed in range(60):
        assert faults(grown([1, 0, 2, 3], [0, 4, 0, 5], seed), random_glue(seed)) == []


def test_colliding_bends_are_caught(monkeypatch):
    nested = [((RIGHT, 0), (BOTTOM, 0)), ((RIGHT, 1), (BOTTOM, 1))]
    assert faults(PLAIN, nested) == []
    bend = joints.Bend
    monkeypatch.setattr(joints, "Bend", lambda first, second, level: bend(first, second, 0))
    assert "two bends" in faults(PLAIN, nested)


@pytest.mark.parametrize(
    "glue, levels",
    [
        ([((RIGHT, i), (RIGHT, 3 - i)) for i in range(2)], [0, 1]),
        ([((RIGHT, i), (BOTTOM, i)) for i in range(4)], [0, 1, 2, 3]),
        ([((TOP, i), (LEFT, i)) for i in range(4)], [0, 1, 2, 3]),
        ([((LEFT, 0), (LEFT, 1)), ((LEFT, 3), (LEFT, 2))], [0, 0]),
        ([((LEFT, i), (RIGHT, i)) for i in range(4)], []),
        ([((RIGHT, 0), (RIGHT, 2)), ((RIGHT, 1), (RIGHT, 3))], []),
    ],
)
def test_which_pairs_get_bends(glue, levels):
    found = joints.arrange([tuple(OuterEdge(*edge) for edge in pair) for pair in glue], 4, 4)
    assert [bend.level for bend in found.bends] == levels
    assert len(found.marks) == len(glue) - len(levels)


def test_each_half_of_a_bend_has_its_own_color():
    state = Handmade(Grid(((2,), (2,)), ((1, 1),)), [((RIGHT, 0), (BOTTOM, 0))])
    *_, first, second = paths(state.tikz())
    assert [first[:2], second[:2]] == list(zip(map(palette, (0, 1)), [(0.5, 0), (0, -0.5)]))
    assert first[2] == second[2]


def test_paths_side_by_side_meet_their_own_colors():
    grid = Grid((((1, 2), (1, 2)),) * 2, ((0, 0, 0),))
    halves = paths(Handmade(grid, [((TOP, 0), (TOP, 1))]).tikz())[4:]
    assert len(halves) == 4 and len({(color, end) for color, _, end, _ in halves}) == 2


def test_every_occupied_edge_is_drawn():
    loops = Grid(((1, 0), (0, 1), (1, 0)), ((0, 1, 0), (1, 0, 1)))
    torus = [((LEFT, k), (RIGHT, k)) for k in (0, 1)] + [((TOP, k), (BOTTOM, k)) for k in (0, 1)]
    for state in (Handmade(loops, torus), Handmade(TRIANGLE, triangular=True)):
        strokes = [s for s in scene_of(state, {}) if isinstance(s, Stroke) and s.width > 1]
        ink = np.concatenate([*map(samples, strokes)])
        for rows, offset in zip(state._grid, (0.5j, -0.5)):
            for i, row in enumerate(rows):
                inked = [np.abs(ink - (x - i * 1j + offset)).min() < 0.05 for x in range(len(row))]
                assert inked == list(map(bool, row))


def test_glue_in_text():
    glue = [((RIGHT, 0), (BOTTOM, 0)), ((RIGHT, 1), (BOTTOM, 1)), ((TOP, 0), (TOP, 1))]
    state = Handmade(Grid(((1, 1),) * 3, ((0, 0, 0), (1, 1, 1))), glue)
    assert str(unicode_art(state)).splitlines() == [
        "     1   0",
        "     ╭───╮",
        "     │   │",
        "1    │   │   ┄┄╮",
        "     │   │     ┊",
        "2 ───╲───╲───╮ ┊",
        "     │   │   │ ┊",
        "     │   ╰───╯ ┊",
        "     ╰────────┄╯",
    ]
    rows = [row.split(" & ") for row in state._mathjax().split(r" \\ ")]
    assert rows[0][2] == r"\cap"
    assert rows[2][5] == rows[6][1] == r"\boxed{\mathrm{A}}"
    torus = Handmade(Grid(((1,), (1,)), ((0, 0),)), [((LEFT, 0), (RIGHT, 0))])
    assert repr(torus).splitlines()[2] == "1 A    |    A"


def test_a_triangle_has_no_padding():
    weights = [[100 + i if x == i else 7 if x > i else 999 for x in range(4)] for i in range(4)]
    state = Handmade(TRIANGLE, triangular=True, weights=weights)
    tikz = state.tikz(spins=True, weights=True)
    assert tikz.count("circle (0.17)") == 2 * (4 + 3 + 2 + 1)
    shown = [text for _, text in labels(tikz)]
    assert shown.count("$7$") == 6 and "$999$" not in shown
    assert {f"${100 + i}$" for i in range(4)} <= set(shown)
    ink = np.concatenate([samples(s) for s in scene_of(state, {}) if isinstance(s, Stroke)])
    assert (ink.real + ink.imag).min() > -1e-9
    assert state._mathjax().count(r"\cdot") == 10
    rows = repr(state).splitlines()[2::2]
    assert [len(row) - len(row[1:].lstrip()) for row in rows] == [5, 9, 13, 17]


def test_padding_needs_no_reading_and_is_never_text():
    grid = Grid((("a", "a"), (None, "a"), (None, None)), ((None, "b", "b"), (None, None, "b")))
    state = Handmade(grid, triangular=True, content=PathContent({"b": ()}, {"a": ()}, [1]))
    assert "None" not in repr(state) + state.tikz(spins=True) + state.tikz(image=True)


def test_paired_rows_are_not_glued_by_that_alone():
    state = Handmade(grown([1], [0, 0]), content=as_colors(1))
    state._shared = replace(state._shared, rows=[RowParameter(0), RowParameter(0, True)])
    assert "1/z1" in repr(state) and "supset" not in state._mathjax()
