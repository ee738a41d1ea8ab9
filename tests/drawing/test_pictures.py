"""What is drawn, read back from the TikZ and from Sage's graphics primitives."""

import itertools
import re

import pytest
from handmade import TRIANGLE, Handmade, grown
from read_back import circled, colors, compiled, labels, paths, points, primitives
from reference import crystals
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.tableau import Tableaux
from sage.misc.latex import LatexExpr, latex
from sage.rings.rational_field import QQ
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from sage_demice import (
    AtomGraph,
    CircledPattern,
    ColoredIceSystem,
    CrystalAtom,
    IceSystem,
    LimitError,
    RectangularIceSystem,
    RMatrix,
    StringPattern,
    VertexModel,
    YangBaxterEquation,
    ice_models,
    ice_systems,
    yang_baxter_failures,
)

STATE = ColoredIceSystem([2, 1, 0], [1, 2]).from_tableau([[1, 3], [2]])
T = [[1, 1, 2, 4, 4], [2, 3, 4], [3]]
ADJOINT = crystals.Tableaux("A2", shape=[2, 1])


def test_the_paths_of_figure_5():
    red, blue, green = paths(str(latex(STATE)))
    # Red passes straight over blue in row 1, then both turn where they touch in row 2.
    assert red[1:] == ((0, 0.5), (4.5, -1), 3)
    assert blue[1:] == ((2, 0.5), (4.5, -2), 3)
    assert green[1:] == ((4, 0.5), (4.5, 0), 1)
    assert [path[0].index(max(path[0])) for path in (red, green, blue)] == [0, 1, 2]
    assert circled(STATE.tikz()) == list("123312")


def test_graphics_show_the_same_crossing_and_touch():
    picture = STATE.plot(colors=["orange", "#000080", (0, 1, 0)])
    lines = [p for p in primitives(picture, "Line") if p.options()["thickness"] > 2]
    assert [tuple(p.options()["rgbcolor"]) for p in lines][2] == (0, 1, 0)

    def passes(line, x, y):
        return any(
            min(a, c) <= x <= max(a, c) and min(b, d) <= y <= max(b, d)
            for (a, b), (c, d) in itertools.pairwise(zip(line.xdata, line.ydata))
        )

    assert [passes(line, 2, 0) for line in lines] == [True, True, False]
    assert [passes(line, 3, -1) for line in lines] == [False, False, False]
    assert len(primitives(picture, "Circle")) == 6
    assert [p.string for p in primitives(picture, "Text")][:8] == list("01234123")


def test_decorations():
    assert len(circled(STATE.tikz(spins=True))) == 4 * 5 + 3 * 6
    weights = [text for _, text in labels(STATE.tikz(weights=True)) if "z" in text]
    assert weights == ["$z_{1}$"] * 3 + ["$z_{2}$"] * 2 + ["$z_{3}$"]
    assert "".join(circled(STATE.tikz(flags=True, labels=list("RBG")))[6:]) == "RBG" + "BRG" * 3


def test_twelve_colors_stay_apart():
    shades = [path[0] for path in paths(ColoredIceSystem([], [], r=12).first().tikz())]
    assert len(shades) == 12
    assert all(
        sum(abs(x - y) for x, y in zip(a, b)) > 0.4 for a, b in itertools.combinations(shades, 2)
    )


def test_a_large_state_drops_its_decoration():
    state = ColoredIceSystem(range(290, -1, -10), list(range(1, 30))).first()
    tikz = state.tikz()
    assert len(paths(tikz)) == 30
    assert 0 < len(labels(tikz)) < 120
    assert max(abs(c) for point in points(tikz) for c in point) < 16
    with pytest.raises(LimitError, match="panels"):
        state.plot(spins=True)


def test_a_system_is_a_grid_of_its_states():
    assert len({path[1:3] for path in paths(IceSystem([2, 1, 0]).tikz(per_row=4))}) == 8 * 3
    assert labels(ColoredIceSystem([1, 1], [1]).tikz())[0][1] == "no states"


def test_tables_and_equations():
    tikz = ice_models.atoms().r_matrix().tikz()
    assert [text for _, text in labels(tikz) if "z" in text].count("$z_{i} - z_{j}$") == 2
    assert len(paths(tikz)) == 3 + 4 * 2
    assert sorted(path[3] for path in paths(ice_models.five_vertex().tikz())) == [0, 1, 1, 1, 1]
    texts = [
        t
        for _, t in labels(YangBaxterEquation(ice_models.five_vertex(), (0, 1, 0, 1, 0, 0)).tikz())
    ]
    assert [t for t in texts if "z_{" in t or t == "$=$"] == [
        "$z_{i} z_{j}$",
        "$=$",
        "$(z_{i} - z_{j}) z_{j}$",
        "$z_{j}^{2}$",
    ]


def test_circles():
    assert circled(CircledPattern(T, 1).tikz()) == ["$3$", "$1$", "$s_{1}$", "$s_{2}$"]
    assert circled(CircledPattern(T, 2).tikz()) == ["$1$", "$3$", "$s_{3}$", "$s_{2}$"]
    assert circled(StringPattern((0, 1, 1)).tikz()) == ["$1$", "$0$", "$s_{1}$", "$s_{1}$"]
    assert len(primitives(CircledPattern(T).plot(), "Circle")) == 4


def test_figure_9():
    tikz = AtomGraph(ADJOINT).tikz(flags=True)
    fills = [c for c in re.findall(r"fill=(ice\d+)", tikz) if 2 < sum(colors(tikz)[c]) < 3]
    assert sorted(map(fills.count, set(fills))) == [1, 1, 1, 1, 2, 2]
    marks = "".join(circled(tikz))
    flags = [marks[k : k + 3] for k in range(0, 24, 3)]
    assert flags == ["321", "312", "231", "231", "213", "312", "132", "123"]
    assert sorted(marks[24:]) == list("11112222")


def test_text_pictures():
    art = str(unicode_art(STATE))
    assert (art.count("┼"), art.count("╲"), art.count("╰"), art.count("╮")) == (1, 1, 4, 1)
    assert str(ascii_art(STATE)).isascii()


HOSTILE = ["50% & $x_1^{", r"\end{tikzpicture}", "#~<|>"]
ODD = VertexModel({(0, 1, 2, 0): 1 / QQ["z,q_1"].gen(1), (2, 0, 1, 0): 1}, z="z", name=HOSTILE[1])
LABELED = VertexModel.from_rule(lambda left, top, z: [(HOSTILE[0], top, z)])
FACTORIZATIONS = crystals.AffineFactorization(
    WeylGroup(["A", 3, 1], prefix="s").from_reduced_word([2, 3, 2, 1]), 3
)
GLUE = [(("left", 0), ("top", 1)), (("right", 0), ("left", 1)), (("right", 1), ("bottom", 0))]
PICTURES = [
    (Handmade(grown([1, 2], [3, 0]), GLUE), {}),
    (Handmade(grown([1, 2], [3, 0]), GLUE), {"image": True, "labels": HOSTILE}),
    (Handmade(TRIANGLE, triangular=True), {"spins": True}),
    (RectangularIceSystem([HOSTILE[1]], [None], [None], [HOSTILE[2]], LABELED).first(), {}),
    (ice_systems.u_turn([2, 1], [1, 2, 1]).first(), {"spins": True, "labels": HOSTILE[:2]}),
    (ice_systems.bosons([1, 1, 0], [1, 2, 2], [2, 1, 2]).first(), {"weights": True, "flags": True}),
    (ice_systems.domain_wall(2), {"labels": [LatexExpr(r"\gamma_1")], "spins": True}),
    (ice_models.bosons(), {"tops": [(1, 1, 2)]}),
    (ice_models.metaplectic(2).r_matrix(), {}),
    (yang_baxter_failures(ice_models.iwahori(), ice_models.atoms().r_matrix())[-1], {}),
    (AtomGraph(crystals.Tableaux("B2", shape=[2, 1])), {}),
    (AtomGraph(FACTORIZATIONS), {}),
    (STATE, {"spins": True, "weights": True, "flags": True, "labels": HOSTILE}),
    (STATE.uncolored(), {"spins": True}),
    (IceSystem([700, 300, 0]).first().colored(), {}),
    (IceSystem([1, 0], ice_models.tokuyama()), {"weights": True}),
    (RectangularIceSystem([1, 0], [1], model=ODD).first(), {}),
    (ODD, {}),
    (RMatrix({(0, 1, 2, 0): 1}), {}),
    (ice_models.lascoux(), {}),
    (ice_models.lascoux().r_matrix(), {"per_row": 4}),
    (YangBaxterEquation(ice_models.atoms(), (1, 0, 0, 0, 0, 0)), {}),
    (YangBaxterEquation(ice_models.atoms(), (1, 2, 3, 1, 2, 3)), {}),
    (CircledPattern(T, 2), {}),
    (CircledPattern([]), {}),
    (StringPattern(T), {}),
    (StringPattern(()), {}),
    (AtomGraph(ADJOINT), {"flags": True}),
    (AtomGraph(crystals.Tableaux("A1", shape=[])), {}),
    (AtomGraph(crystals.Tableaux("C2", shape=[1, 1])), {}),
    (AtomGraph(CrystalAtom(crystals.infinity.PBW("G2"), [1, 2]), 4), {}),
]


def test_pdflatex_compiles_everything(tmp_path, tool):
    pictures = [x.tikz(**options) for x, options in PICTURES]
    assert "Overfull" not in compiled(pictures, tmp_path, tool("pdflatex"))
    assert "".join(pictures).count(r"\end{tikzpicture}") == len(PICTURES)


FORMATS = ("png", b"PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")


@pytest.mark.parametrize("number", range(len(PICTURES)))
def test_graphics_can_be_saved(tmp_path, number):
    x, options = PICTURES[number]
    picture = x.plot(**options)
    assert len(primitives(picture, "Text")) == len(labels(x.tikz(**options))) > 0
    figure = picture.matplotlib()
    for k, (extension, signature) in enumerate(FORMATS):
        path = tmp_path / f"picture.{extension}"
        # Sage lays a figure out anew for each file, so it gets the formats in turn.
        (picture.save if k == number % len(FORMATS) else figure.savefig)(str(path))
        assert signature in path.read_bytes()[:400]


def test_wrong_styles():
    with pytest.raises(TypeError, match=r"'spin'.*spins"):
        STATE.parent().plot(spin=True)
    with pytest.raises(ValueError, match="not a color"):
        STATE.plot(colors={1: "reddish"})
    with pytest.raises(ValueError, match="needs 3 entries"):
        STATE.plot(labels=["a"])


def test_several_paths_run_side_by_side():
    tikz = ice_systems.bosons([1, 1, 1], [1, 2, 3], [3, 2, 1]).first().tikz()
    assert [path[1] for path in paths(tikz)] == [(-0.26, 0.5), (0, 0.5), (0.26, 0.5)]
    assert [path[2] for path in paths(tikz)] == [(1.5, -2), (1.5, -1), (1.5, 0)]
    assert "1,2,3" in repr(ice_systems.bosons([1, 1, 1], [1, 2, 3], [3, 2, 1]).first())


def test_charges_are_labels_and_not_paths():
    state = RectangularIceSystem([0, 0, 1], ["p"], None, [None], ice_models.metaplectic(3)).first()
    assert len(paths(state.tikz())) == 1
    assert [text for (x, y), text in labels(state.tikz()) if y == 0 and x > -1] == ["0", "2", "1"]
    assert str(unicode_art(state)).splitlines()[-1] == "1  0 · 2 · 1 ╰───"


def test_a_u_turn_has_caps_bars_arrows_and_parameters():
    state = ice_systems.u_turn([1], [1]).first()
    tikz, art = state.tikz(), str(unicode_art(state))
    texts = [text for _, text in labels(tikz)]
    assert {"$z_{1}$", "$z_{1}^{-1}$"} <= set(texts) and tikz.count("cycle") == 2
    assert paths(tikz)[0][1:3] == ((0, 0.5), (-0.5, -1))
    assert "1/z1 ←" in art and "╯" in art and str(ascii_art(state)).isascii()
    barred = ice_systems.u_turn([1], []).first()
    assert r"$\overline{1}$" in barred.tikz() and "1'" in repr(barred)
    assert len({path[0] for path in paths(barred.tikz())}) == 1


def test_columns_show_their_parameters():
    state = ice_systems.domain_wall(2).first()
    texts = [text for _, text in labels(state.tikz())]
    assert texts == [r"$\alpha_{0}$", r"$\alpha_{1}$", "$z_{1}$", "$z_{2}$"]
    assert "alpha" not in state.tikz(parameters=False) and "α1" in str(unicode_art(state))


def test_latex_labels_are_mathematics_and_others_text():
    texts = circled(STATE.tikz(labels=[LatexExpr(r"\gamma_1"), "a_1", "c"]))
    assert texts[:2] == [r"$\gamma_1$", r"a\_1"]


def test_french_tableaux():
    def heights():
        found = labels(AtomGraph(crystals.Tableaux("A1", shape=[1, 1])).tikz())
        return [y for (_, y), _ in sorted(found[:2], key=lambda label: label[1])]

    assert heights()[0] > heights()[1]
    Tableaux.options.convention = "French"
    try:
        assert heights()[0] < heights()[1]
    finally:
        Tableaux.options.convention = "English"
