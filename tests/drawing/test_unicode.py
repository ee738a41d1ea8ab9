"""Labels beyond ASCII, as pdflatex sets them."""

import pytest
from read_back import circled, compiled
from sage.misc.latex import LatexExpr

from sage_demice import ColoredIceSystem, RectangularIceSystem, VertexModel, ice_systems
from sage_demice.all import QQ
from sage_demice.drawing import tex

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

STATE = ColoredIceSystem([2, 1, 0], [1, 2]).first()
GREEK = "αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"
ODD = ["Schützenberger–Erdős", "ßøłç", "x₁₂²", "1̄ ᾱ &̄", "∞ ≠ ∅ → ⊕", "a\tb\r\n\nc\x00"]


def test_greek_labels_are_greek_letters():
    texts = circled(STATE.tikz(labels=["α", "β", "γ"]))[:3]
    assert all(name in text for name, text in zip((r"\alpha", r"\beta", r"\gamma"), texts))


def test_pdflatex_sets_every_label(tmp_path, tool):
    names = [GREEK, "".join(tex._SYMBOLS), "".join(tex._LETTERS), *ODD, LatexExpr("α_1 + é")]
    names += [base + mark for mark in tex._ACCENTS for base in "aα1"]
    pictures = [STATE.tikz(labels={1: name}) for name in names]
    pictures.append(ice_systems.u_turn([1], []).first().tikz(labels=["α", "β"]))
    charged = VertexModel.from_rule(lambda left, top, z: [("χ", top, 1)], [0, "χ"], vertical=[0])
    pictures += [charged.tikz(), RectangularIceSystem([0], ["χ"], model=charged).first().tikz()]
    pictures.append(VertexModel({"a1": QQ["z,λ"].gen(0) + QQ["z,λ"].gen(1)}).tikz())
    assert all(picture.isascii() for picture in pictures)
    assert "Missing character" not in compiled(pictures, tmp_path, tool("pdflatex"))


def test_a_character_that_pdflatex_lacks_is_told_and_still_compiles(tmp_path, tool):
    with pytest.warns(UserWarning, match="LatexExpr"):
        picture = STATE.tikz(labels=["红", "ж", "%\u0338"])
    assert "红" in picture and "U+7EA2" in picture
    compiled([picture], tmp_path, tool("pdflatex"))
