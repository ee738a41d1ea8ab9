"""The paper's figures and its algorithms, read back from what is printed and drawn."""

import ast
import itertools
import pickle
import re
from math import dist

import pytest
from read_back import circled, colors, compiled, labels
from reference import crystals
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.tableau import SemistandardTableaux, Tableau
from sage.misc.latex import latex
from sage.misc.table import table
from sage.typeset.ascii_art import ascii_art

from sage_demice import (
    AtomGraph,
    CircledPattern,
    ColoredIceSystem,
    CrystalAtom,
    DemazureCrystal,
    IceSystem,
    KohnertDiagram,
    LimitError,
    LusztigPattern,
    RectangularIceSystem,
    StringPattern,
    TrainSystem,
    atom_of,
    ice_models,
    ice_systems,
    kohnert_diagram,
    schuetzenberger_involution,
)
from sage_demice.drawing.display import scene_of
from sage_demice.drawing.scene import Disc, Label, Stroke, bounds

ADJOINT = crystals.Tableaux("A2", shape=[2, 1])
T = [[1, 1, 2, 4, 4], [2, 3, 4], [3]]


def printed(steps):
    """The lines of each step, in order."""
    lines = repr(steps).splitlines()
    margin = re.search(r"   +", lines[0]).end()
    found = []
    for line in lines:
        found += [[]] * (line[0] != " ")
        found[-1].append(line[margin:])
    return found


def tableau(lines):
    return Tableau([[int(x) for x in line.split()] for line in lines])


def test_the_runs_of_section_1():
    _, _, [word], [omega], [w], [weight], key, _, _ = printed(CircledPattern(T, 1).steps())
    assert (word, omega.split()[0], w.split()[0]) == ("s2 s1", "s2*s1", "s1*s2*s3*s2")
    assert (weight, tableau(key)) == ("(0, 5, 1, 3)", Tableau([[2] * 5, [3, 4, 4], [4]]))
    _, _, [word], [omega], [w], [weight], key = printed(CircledPattern(T, 2).steps())
    assert (word, omega.split()[0], w.split()[0]) == ("s2 s3", "s2*s3", "s3*s1*s2*s1")
    assert (weight, tableau(key)) == ("(1, 3, 0, 5)", Tableau([[1, 2, 2, 4, 4], [2, 4, 4], [4]]))


@pytest.mark.parametrize("algorithm", [1, 2])
def test_each_run_ends_at_willis_key_and_skips_by_the_recursion(algorithm):
    W, skips = WeylGroup("A3", prefix="s"), 0
    for shape in ([3, 2, 1], [2, 2], [1]):
        for U in SemistandardTableaux(shape, max_entry=4):
            first, _, [word], [omega], *_, last = printed(CircledPattern(U, algorithm).steps())
            key = U.left_key_tableau() if algorithm == 1 else U.right_key_tableau()
            assert (tableau(first), tableau(last)) == (Tableau(U), key)
            product = W.one()
            for bracket, i in reversed(re.findall(r"(\[?)s(\d)", word)):
                assert bool(bracket) == product.has_descent(int(i), side="left")
                product = product if bracket else W.simple_reflection(int(i)) * product
                skips += bool(bracket)
            name, one_line = omega.split(" = ")
            assert (name, ast.literal_eval(one_line)) == (str(product), [*product.to_permutation()])
    assert skips > 20


def test_a_run_is_drawn_as_it_prints():
    steps = CircledPattern([[1, 3], [2]], 2).steps()
    texts = [text for _, text in labels(steps.tikz())]
    assert {r"$[s_{2}]\,s_{2}$", "$(1, 0, 2)$"} < set(texts)
    assert texts[-3:] == ["$1$", "$3$", "$3$"]
    assert circled(steps.tikz()) == circled(CircledPattern([[1, 3], [2]], 2).tikz())
    with pytest.raises(ValueError, match="negative"):
        CircledPattern(StringPattern((0,)).to_pattern([0, -1])).steps()


def rows_of(tikz, wanted):
    """The labels that match, by their lines from the top, each from the left."""
    found = sorted((-y, x, text) for (x, y), text in labels(tikz) if re.fullmatch(wanted, text))
    return [[text for *_, text in line] for _, line in itertools.groupby(found, lambda f: f[0])]


@pytest.mark.parametrize(("side", "order"), [("left", "132"), ("right", "123")])
def test_figure_8(side, order):
    tikz = TrainSystem(ColoredIceSystem([1, 0, 0], [1]), 2, side).tikz(labels=list("RBG"))
    assert rows_of(tikz, r"\$z.*") == [[f"$z_{{{i}}}$"] * 4 for i in order]
    assert rows_of(tikz, "[RBG]") == [list("RBG"), ["B"], ["R"], ["G"]]
    places = {text: at for at, text in labels(tikz)}
    x, y = places["$R_{z_{3}, z_{2}}$"]
    vertices = [at[0] for at, text in labels(tikz) if text.startswith("$z")]
    assert x < min(vertices) if side == "left" else max(vertices) < x < places["G"][0]
    assert places["R"][1] > y > places["G"][1]


def test_free_edges_of_a_train_have_no_spin():
    S = RectangularIceSystem([1, 1], [None, 1], [None, 0])
    assert TrainSystem(S, 1, "right").tikz().count("circle") == 6


def test_a_large_train_is_typeset_by_its_name():
    train = TrainSystem(IceSystem([400, 0]), 1, "left")
    assert "tikz" not in latex(train)
    with pytest.raises(LimitError, match="panels"):
        train.plot()


def test_the_right_half_of_figure_9():
    tikz = AtomGraph(ADJOINT).tikz(strings="f", atoms=False)
    lines = ["".join(line).replace("$", "") for line in rows_of(tikz, r"\$\d\$")]
    # The paper's top pattern has its upper row the wrong way round.
    assert lines == ["21", "1", "2110", "02", "1110", "01", "0010", "10", "00", "0"]
    circles = sum(len(StringPattern(v, operator="f").circled()) for v in ADJOINT)
    assert len([text for text in circled(tikz) if text.startswith("$")]) == circles == 12


def test_the_patterns_for_f_are_those_of_the_image():
    for v in crystals.Tableaux("A3", shape=[2, 1]):
        assert StringPattern(v, operator="f") == StringPattern(schuetzenberger_involution(v))
    drawn = rows_of(AtomGraph(ADJOINT).tikz(strings="e"), r"\$\d\$")
    assert (drawn[0], drawn[-2]) == (["$0$", "$0$"], ["$2$", "$1$"])
    assert len(rows_of(AtomGraph(ADJOINT).tikz(strings=True), r"\$\d\$")) == 5


def test_the_left_half_of_figure_9():
    tikz = AtomGraph(ADJOINT).tikz(labels=list("RBG"))
    flags = "".join(circled(tikz))[:24]
    assert flags == "GBR GRB BGR BGR BRG GRB RGB RBG".replace(" ", "")
    outlines = re.findall(r"draw=(\w+), fill=(\w+)\]", tikz)
    shade = colors(tikz)
    assert sum(shade[fill] == (1, 1, 1) for _, fill in outlines) == 3 * len(ADJOINT)
    of_atoms = {shade[own] for own, fill in outlines if own != fill and shade[fill] != (1, 1, 1)}
    of_flags = {shade[own] for own in re.findall(r"draw=(\w+), line width=1pt", tikz)}
    assert (len(of_atoms), len(of_flags)) == (6, 3)
    assert all(dist(a, b) > 0.3 for a in of_atoms for b in of_flags)


def test_options_that_a_crystal_cannot_have():
    infinite = DemazureCrystal(crystals.infinity.Tableaux("A2"), [1])
    with pytest.raises(ValueError, match="strings"):
        infinite.plot(2, strings="f")
    with pytest.raises(ValueError, match="labels"):
        AtomGraph(crystals.Tableaux("C2", shape=[1])).plot(labels=list("RBG"))
    with pytest.warns(UserWarning, match="strings"):
        AtomGraph(ADJOINT).tikz(strings="F")


def test_table_1():
    assert circled(StringPattern([[1, 2], [2]], 3, operator="f").tikz(reflections=False)) == ["$0$"]
    tikz = StringPattern([[1, 3], [2]], operator="f").tikz(reflections=False)
    assert [text for _, text in labels(tikz)] == ["$1$", "$1$", "$0$"]
    assert circled(tikz) == ["$1$", "$0$"]


def test_kohnert_diagrams_are_sets_that_look_like_diagrams():
    for state in ColoredIceSystem([0, 3, 0, 2], model=ice_models.characters()):
        D = kohnert_diagram(state)
        plain = frozenset(list(D))
        assert isinstance(D, frozenset) and plain == D and {plain: 1}[D] == 1
        rows = [line.split() for line in repr(D).splitlines()]
        assert {(int(i), j) for i, _, *row in rows for j, x in enumerate(row, 1) if x == "x"} == D
        assert str(ascii_art(D)) == str(D) == repr(D)
        assert repr(pickle.loads(pickle.dumps(D))) == repr(D)
    for wrong in ([(0, 1)], [(1, 2, 3)], [1, 2], 5):
        with pytest.raises((TypeError, ValueError), match="cell"):
            KohnertDiagram(wrong)


def test_a_kohnert_diagram_is_drawn_with_its_first_row_lowest():
    shapes = scene_of(KohnertDiagram([(1, 2), (3, 1)]), {})
    filled = [bounds([s])[:2] for s in shapes if getattr(s, "fill", (1, 1, 1)) != (1, 1, 1)]
    (x1, y1), (x2, y2) = sorted(filled)
    assert y1 - y2 == pytest.approx(2 * (x2 - x1))


def test_the_figures_compile(tmp_path, tool):
    pattern = StringPattern((0, 1, 1)).tikz(reflections=False)
    pictures = [
        latex(table([[Tableau([[1, 3], [2]]), pattern]])),
        latex(CircledPattern(T).steps()),
        latex(CircledPattern([]).steps()),
        latex(TrainSystem(ice_systems.symplectic([1, 0]), 1, "right")),
        latex(TrainSystem(ice_systems.metaplectic([1, 0], 2), 1, "left")),
        latex(StringPattern(T).steps()),
        latex(LusztigPattern((1, 0, 1, 0), cartan_type="B2").steps()),
        IceSystem([2, 1, 0]).first().tikz(circles=True, flags=True),
        DemazureCrystal(crystals.infinity.Tableaux("A2"), [1, 2]).tikz(2),
        latex(KohnertDiagram()),
        latex(KohnertDiagram([(2, 3)])),
        AtomGraph(ADJOINT).tikz(strings="f", labels=["50%", "&", "_"]),
        AtomGraph(crystals.Tableaux("C2", shape=[1])).tikz(strings="f"),
    ]
    assert "Overfull" not in compiled(pictures, tmp_path, tool("pdflatex"))


@pytest.mark.parametrize(
    "system",
    [
        ColoredIceSystem([2, 1, 0], [1, 2]),
        ColoredIceSystem([1, 0], [1], ice_models.lascoux()),
        ice_systems.bosons([1, 1, 0], [1, 2, 2], [2, 1, 2]),
        ice_systems.symmetric_ice(3, "diagonal"),
    ],
)
def test_weights_keep_clear_of_the_spins(system):
    plain, full = (scene_of(system.first(), {"spins": True, "weights": w}) for w in (False, True))
    weights = full[len(plain) :]
    assert weights and all(isinstance(shape, Label) for shape in weights)
    for label, disc in itertools.product(weights, (s for s in full if isinstance(s, Disc))):
        (left, bottom, right, top), (x, y) = bounds([label]), disc.center
        nearest = min(max(x, left), right), min(max(y, bottom), top)
        assert dist(nearest, disc.center) > disc.radius


def test_the_circles_of_a_state_are_those_of_its_pattern():
    for state in IceSystem([3, 2, 2, 0]):
        rows = state.to_pattern(reduced=False)
        places = CircledPattern(state.to_tableau(), 1).circled()
        expected = {(6 - rows[i][j], 1 - i) for i, j in places}
        plain, marked = (scene_of(state.colored(), {"circles": c}) for c in (False, True))
        assert {shape.center for shape in marked if shape not in plain} == expected


@pytest.mark.parametrize("options", [{}, {"spins": True, "weights": True}])
def test_each_line_of_figure_5_crosses_its_flag(options):
    for state in ColoredIceSystem([3, 1, 1, 0], [3, 1, 2, 1]):
        strokes = [s for s in scene_of(state, {"flags": True, **options}) if isinstance(s, Stroke)]
        paths = sorted((s for s in strokes if s.width > 1), key=lambda s: s.start)
        crossed = [crossed_paths(line, paths) for line in strokes if line.dashed]
        assert crossed == state.flags()


def legs(stroke):
    return itertools.pairwise([stroke.start, *(segment[-1] for segment in stroke.segments)])


def crossed_paths(line, paths):
    """The numbers of the paths that a line meets, in order. All meet it on a straight piece."""
    found = []
    for start, end in legs(line):
        hits = set()
        for number, path in enumerate(paths, 1):
            for leg in legs(path):
                low, high = (
                    [outer(inner(start[k], end[k]), inner(leg[0][k], leg[1][k])) for k in (0, 1)]
                    for outer, inner in ((max, min), (min, max))
                )
                if all(a <= b + 1e-9 for a, b in zip(low, high)):
                    hits.add((round(dist(start, low), 6), number))
        found += [number for _, number in sorted(hits)]
    return tuple(found)


def atom_colors(x, **options):
    """The color of the box around each name of an atom."""
    shapes = scene_of(x, options)
    return {
        name.text.plain: rule.color
        for rule, name in itertools.pairwise(shapes)
        if isinstance(rule, Stroke) and isinstance(name, Label) and name.size == 8
    }


def test_an_atom_keeps_its_color():
    whole = atom_colors(AtomGraph(ADJOINT))
    assert len(set(whole.values())) == 6
    others = [
        AtomGraph(crystals.infinity.Tableaux("A2"), 4),
        AtomGraph(crystals.Tableaux("A2", shape=[1, 1])),
        AtomGraph(CrystalAtom(ADJOINT, [2, 1])),
    ]
    for graph in others:
        own = atom_colors(graph)
        assert own and own.items() <= whole.items()
    assert len(set(atom_colors(AtomGraph(crystals.Tableaux("A3", shape=[3, 2, 1]))).values())) == 24


def test_an_atom_has_tikz():
    A = CrystalAtom(crystals.infinity.Tableaux("A2"), [1, 2])
    assert A.tikz(3, strings="e") == AtomGraph(A, 3).tikz(strings="e") != A.tikz(3)
    assert "(2, 1, 2)" in A.tikz(depth=3, scale=0.5)


def test_circles_stay_round_in_an_array():
    assert StringPattern((0, 1, 1)).plot().aspect_ratio() == 1


def test_the_runs_of_the_circling_rules_end_at_the_atom():
    for v in crystals.Tableaux("A3", shape=[2, 1]):
        assert repr(StringPattern(v).steps()).splitlines()[-1].split()[3] == str(atom_of(v))
    W = WeylGroup("B2", prefix="s")
    for v in crystals.Tableaux("B2", shape=[2, 1]):
        names = [line.split()[-1] for line in repr(LusztigPattern(v).steps()).splitlines()[-3:]]
        dagger, own, w = (W.from_reduced_word(map(int, re.findall(r"s(\d)", n))) for n in names)
        assert (w, dagger, own) == (atom_of(v), w * W.long_element(), W.long_element() * w)
    tikz = LusztigPattern((1, 0, 1, 0), cartan_type="B2").tikz()
    assert circled(tikz) == ["$0$", "$0$", "$s_{2}$", "$s_{2}$"]
