"""A user's text and mathematics, spelled so that pdflatex sets them without any package."""

import re
import unicodedata

from ..bridge.basic import warn


def _commands(characters: str, names: str) -> dict[str, str]:
    return {c: f"\\{name}" for c, name in zip(characters, names.split(), strict=True)}


_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | _commands(
    "\\^~<>|",
    "textbackslash{} textasciicircum{} textasciitilde{} textless{} textgreater{} textbar{}",
)
_LETTERS = _commands("ßæÆœŒøØłŁı¡¿", "ss ae AE oe OE o O l L i textexclamdown textquestiondown")
_LETTERS |= {"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''"}
_SYMBOLS = {
    **_commands("αβγδεζηθικ", "alpha beta gamma delta varepsilon zeta eta theta iota kappa"),
    **_commands("λμνξπρστυφχ", "lambda mu nu xi pi rho sigma tau upsilon varphi chi"),
    **_commands("ψωςϵϑϕϖϱµ", "psi omega varsigma epsilon vartheta phi varpi varrho mu"),
    **_commands("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
    **{greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX")},
    **_commands("±∓×÷·⋅∘•∗⋆★", "pm mp times div cdot cdot circ bullet ast star star"),
    **_commands("⊕⊖⊗⊙∧∨∩∪∖", "oplus ominus otimes odot wedge vee cap cup setminus"),
    **_commands("≤≥≠≈≡∼≅∈∉∋", "leq geq neq approx equiv sim cong in notin ni"),
    **_commands("⊂⊃⊆⊇⊥⊤∥⟨⟩", "subset supset subseteq supseteq perp top parallel langle rangle"),
    **_commands("←→↑↓↔↦", "leftarrow rightarrow uparrow downarrow leftrightarrow mapsto"),
    **_commands("↗↘↙↖⇐⇒⇔", "nearrow searrow swarrow nwarrow Leftarrow Rightarrow Leftrightarrow"),
    **_commands("∞∅∂∇√ℓℏ∀∃¬", "infty emptyset partial nabla surd ell hbar forall exists neg"),
    **_commands("∑∏†‡§¶…⋯♭♮♯", "Sigma Pi dagger ddagger S P ldots cdots flat natural sharp"),
    **_commands("♠♡♢♣", "spadesuit heartsuit diamondsuit clubsuit"),
    **_commands("○●△▽⋄", "circ bullet triangle bigtriangledown diamond"),
    "ο": "o",
    "−": "-",
    "′": "{}'",
    "″": "{}''",
    "°": r"{}^\circ",
}
# For each combining mark, the accents of a Latin letter and of anything else.
_ACCENTS = {
    "\u0300": ("`", "grave"),
    "\u0301": ("'", "acute"),
    "\u0302": ("^", "hat"),
    "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"),
    "\u0305": ("=", "overline"),
    "\u0306": ("u", "breve"),
    "\u0307": (".", "dot"),
    "\u0308": ('"', "ddot"),
    "\u030a": ("r", "mathring"),
    "\u030b": ("H", "ddot"),
    "\u030c": ("v", "check"),
    "\u0327": ("c", "underline"),
}
_SCRIPTS = {"<sub>": "_", "<super>": "^"}
_MARKED_OR_FOREIGN = re.compile(r".[\u0300-\u036f]+|[^\n -~]")


def _formula(character: str) -> str | None:
    """Return a character in TeX's math mode, or None if TeX has no such symbol."""
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    if character in _LETTERS:
        return rf"\mbox{{{_LETTERS[character]}}}"
    if character.isascii():
        return rf"\mbox{{{_ESCAPES.get(character, character)}}}"
    kind, _, plain = unicodedata.decomposition(character).partition(" ")
    if kind in _SCRIPTS and " " not in plain and (inner := _formula(chr(int(plain, 16)))):
        inner = inner.replace(r"\mbox", r"\mathrm")  # A box would not shrink.
        return f"{{}}{_SCRIPTS[kind]}{{{inner}}}"
    return None


def _accented(marked: str) -> str | None:
    letters = unicodedata.normalize("NFD", marked)
    base, marks = letters[0], letters[1:]
    if not marks or not _ACCENTS.keys() >= set(marks):
        return None
    if base.isascii() and base.isalpha() and len(marks) == 1:
        return rf"\mbox{{\{_ACCENTS[marks[0]][0]}{{{base}}}}}"
    formula = _formula(base)
    for mark in marks:
        formula = formula and rf"\{_ACCENTS[mark][1]}{{{formula}}}"
    return formula


def _spelled(marked: str) -> str:
    """Return a character and its marks in a form that holds in text and in mathematics."""
    if marked.isspace() or unicodedata.category(marked[0]) == "Cc":
        return " "
    formula = (_formula(marked) if len(marked) == 1 else None) or _accented(marked)
    if formula:
        return rf"\ensuremath{{{formula}}}"
    numbers = " ".join(f"U+{ord(c):04X}" for c in marked)
    warn(
        f"pdflatex has no {marked!r}, and will print {numbers} for it; use XeLaTeX or LuaLaTeX "
        "with a font that has it, or give that label as a LatexExpr"
    )
    itself = _ESCAPES.get(marked[0], marked[0]) + marked[1:]
    return rf"\ifdefined\Umathchar\mbox{{{itself}}}\else\mbox{{{numbers}}}\fi{{}}"


def math(code: str) -> str:
    """Return LaTeX code with its Unicode spelled out."""
    code = unicodedata.normalize("NFC", code)
    return _MARKED_OR_FOREIGN.sub(lambda found: _spelled(found[0]), code)


def text(plain: str) -> str:
    """Return text in which TeX finds nothing to act on."""
    pieces = re.findall(r".[\u0300-\u036f]*", unicodedata.normalize("NFC", plain), re.DOTALL)
    return "".join(_ESCAPES.get(piece) or math(piece) for piece in pieces).replace("\n", " ")
