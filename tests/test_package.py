"""The shape of the package, and the translations that its manual promises."""

import ast
import inspect
import re
import subprocess
from pathlib import Path

import pytest
from reference import crystals, sages_bases
from sage.combinat.root_system.weyl_characters import WeylCharacterRing

import sage_demice
from sage_demice import demazure_atom, demazure_character, ice_models


def undocumented(namespace, names):
    """The public names, and their public methods, whose docstrings have no example."""
    found = {name: getattr(namespace, name) for name in names}
    for name, value in list(found.items()):
        for base in value.__mro__ if isinstance(value, type) else ():
            if not base.__module__.startswith(("sage.", "builtins")):
                found |= {f"{name}.{k}": v for k, v in vars(base).items() if k[0] != "_"}
    return [name for name, value in found.items() if "sage: " not in (inspect.getdoc(value) or "")]


def test_every_public_name_has_a_doctest():
    assert undocumented(sage_demice, sage_demice.__all__) == []
    assert undocumented(ice_models, ice_models.__all__) == []
    assert undocumented(inspect, ["getdoc"]) == ["getdoc"]


def test_every_public_name_is_in_the_reference():
    text = (Path(__file__).parent.parent / "doc" / "reference.rst").read_text()
    assert set(re.findall(r"^\.\. \w+:: (?:sage_demice::)?(\w+)", text, re.M)) >= set(
        sage_demice.__all__
    )


def imports(folder):
    names = set()
    for path in (Path(sage_demice.__file__).parent / folder).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                names |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                names.add("." * node.level + (node.module or "").split(".")[0])
    return names


def test_the_core_imports_neither_sage_nor_the_layers_above():
    assert not {name for name in imports("core") if name == "sage" or name.startswith("..")}
    assert {"sage", "..core"} <= imports("ice")


def in_fundamental_weights(f):
    return {(e[0] - e[1], e[1] - e[2]): c for e, c in f.dict().items()}


def test_lie_reads_words_the_other_way(tool):
    script = "Demazure(X[1,1], [2,1], A2)\n"
    output = subprocess.run([tool("lie")], input=script, capture_output=True, text=True).stdout
    found = {(int(a), int(b)): int(c) for c, a, b in re.findall(r"(\d+)X\[(.*?),(.*?)\]", output)}
    assert found == in_fundamental_weights(demazure_character([2, 1, 0], [1, 2]))
    assert found != in_fundamental_weights(demazure_character([2, 1, 0], [2, 1]))


def test_sages_crystals_read_words_as_we_do():
    pytest.importorskip("sage.symbolic.ring", exc_type=ImportError)
    theirs = crystals.Tableaux("A2", shape=[2, 1]).demazure_character([1, 2])
    assert str(theirs).replace("x", "z") == str(demazure_character([2, 1, 0], [1, 2]))


def test_weyl_character_rings_read_words_as_we_do():
    characters = WeylCharacterRing("B2", style="coroots")
    theirs = characters.demazure_character(characters.space().rho(), [1, 2]).monomial_coefficients()
    assert theirs == demazure_character(characters.space().rho(), [1, 2]).monomial_coefficients()


@pytest.mark.skipif(not sages_bases(3), reason="not in this Sage")
def test_sages_key_polynomials_read_words_the_other_way():
    keys = sages_bases(3)[0]
    dominant, R = keys([2, 1, 0]), keys.polynomial_ring()
    assert dominant.pi([2, 1]).expand() == demazure_character([2, 1, 0], [1, 2], ring=R)
    assert dominant.pibar([2, 1]).expand() == demazure_atom([2, 1, 0], [1, 2], ring=R)
