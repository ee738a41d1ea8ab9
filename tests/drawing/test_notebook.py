"""What a notebook on the Sage kernel, or on a plain Python one, is handed."""

import json
import sys
from importlib.util import find_spec
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

TOUR = Path(__file__).parents[2] / "doc" / "tour.ipynb"
OBJECTS = [
    "ColoredIceSystem([2, 1, 0], [1, 2]).first()",
    "IceSystem([1, 0])",
    "CircledPattern([[1, 2], [3]])",
    "StringPattern((0, 1, 1))",
    "ice_models.lascoux()",
    "ice_models.tokuyama().r_matrix()",
    "YangBaxterEquation(ice_models.atoms(), (0, 1, 0, 1, 0, 0))",
    "AtomGraph(crystals.Tableaux('A2', shape=[1]))",
    "ice_systems.u_turn([1, 0], [1]).first()",
    "ice_systems.metaplectic([1, 0], 2).first()",
    "ice_models.iwahori()",
    "CircledPattern([[1, 2], [3]]).steps()",
    "TrainSystem(IceSystem([1, 0]), 1, 'left')",
    "KohnertDiagram([(1, 2), (2, 1)])",
]


@pytest.fixture
def execute(tmp_path, monkeypatch):
    """Run a notebook, or a list of cells, and give each code cell's outputs by media type.

    If it need not be quiet, give what each wrote to stdout instead.
    """
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))

    def run(notebook, module="sage.repl.ipython_kernel", quiet=True):
        if module.startswith("sage") and not find_spec("sage.all_cmdline"):
            pytest.skip("passagemath's kernel starts only with passagemath-standard")
        # A kernel of this very Python, whatever else is registered on the machine.
        spec = tmp_path / "kernels" / "under-test"
        spec.mkdir(parents=True, exist_ok=True)
        argv = [sys.executable, "-m", module, "-f", "{connection_file}"]
        (spec / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": "test"}))
        if isinstance(notebook, list):
            sources = ["from sage_demice.all import *", *notebook]
            notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        client = NotebookClient(notebook, kernel_name="under-test", timeout=600)
        # So what a widget shows stays among the outputs. Debian's widgets are too old for these.
        client.comm_open_handlers.clear()
        client.execute()
        cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
        printed, errors = (
            ["".join(o.text for o in cell.outputs if o.get("name") == stream) for cell in cells]
            for stream in ("stdout", "stderr")
        )
        assert not any(errors), "".join(errors)
        if not quiet:
            return printed[1:]
        return [
            {k: v for o in cell.outputs for k, v in o.get("data", {}).items()} for cell in cells
        ][1:]

    return run


def test_the_tour(execute):
    outputs = execute(nbformat.read(TOUR, as_version=4))
    assert sum("image/png" in output for output in outputs) == 12
    # MathJax shows these commands of Sage's tableaux as red text.
    assert not any("multicolumn" in str(output) for output in outputs)
    texts = [output.get("text/plain", "") for output in outputs]
    assert "True" in texts
    assert not any("False" in text for text in texts)
    assert "[]" in texts and "atom" in texts[-1]


def test_pictures_with_and_without_display_latex(execute):
    n = len(OBJECTS)
    outputs = execute([*OBJECTS, "%display latex", *OBJECTS, "%display unicode_art", OBJECTS[0]])
    assert all("image/png" in output for output in outputs[:n] + outputs[n + 1 : 2 * n + 1])
    assert list(outputs[-1]) == ["text/plain"]
    assert "╰" in outputs[-1]["text/plain"]


def test_mathjax_never_gets_tikz(execute):
    cells = [f"[{source}]" for source in OBJECTS]
    cells += ["IceSystem([9, 5, 0])", "IceSystem([2, 1, 0]).decomposition()"]
    cells += [f"table([[{OBJECTS[0]}]])", f"show({OBJECTS[0]}, {OBJECTS[2]})"]
    outputs = execute(["%display latex", *cells, f"'tikzpicture' in latex({OBJECTS[0]})"])
    assert len(outputs) == len(cells) + 2
    for output in outputs[1:-1]:
        assert "text/html" in output or "text/latex" in output
        assert "tikz" not in str(output)
    assert outputs[-1]["text/plain"] == "True"


def test_a_plain_python_kernel(execute):
    outputs = execute([OBJECTS[0], "IceSystem([9, 5, 0])"], "ipykernel_launcher")
    assert ["image/png" in output for output in outputs] == [True, False]


def test_long_work_shows_a_bar(execute):
    hurry = "import sage_demice.bridge.progress as p; p._DELAY = -1"
    work = "IceSystem([1, 0]).partition_function()"
    cells = [hurry, work, "show_progress(False)", work]
    printed = execute(cells, "ipykernel_launcher", quiet=False)
    assert "summing" in printed[1] and printed[2:] == ["", ""]
