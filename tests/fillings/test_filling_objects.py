"""Fillings as objects: their pictures, limits, progress and threads."""

import subprocess
import sys
from contextlib import contextmanager

import pytest
from sage.misc.html import html
from sage.misc.latex import latex
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from sage_demice import (
    ColoredIceSystem,
    LimitError,
    SetValuedTableaux,
    SkylineFillings,
    atom_of,
    ice_models,
    limits,
    schuetzenberger_involution,
    set_valued_tableaux,
    skyline_filling,
)
from sage_demice.core import progress

F = SkylineFillings([1, 0, 2], [2, 1, 3])([[2], [], [3, 3]])
T = SetValuedTableaux([2, 1], 10)([[1, [2, 10]], [2]])
EMPTY = SetValuedTableaux([], 2).first()
MARKED = ColoredIceSystem([0, 2, 1], model=ice_models.lascoux()).from_tableau([[1, 2], [2]])


def test_text():
    assert str(ascii_art(F)).splitlines() == [
        "        +---+",
        "        | 3 |",
        "+---+   +---+",
        "| 2 |   | 3 |",
        "+---+---+---+",
        "|[2]|[1]|[3]|",
        "+---+---+---+",
    ]
    assert str(unicode_art(T)).splitlines() == [
        "┌──────┬──────┐",
        "│  1   │ 2,10 │",
        "├──────┼──────┘",
        "│  2   │",
        "└──────┘",
    ]
    assert (str(ascii_art(EMPTY)), repr(EMPTY)) == ("-", "[]")


def test_tikz_and_mathjax(tool, tmp_path):
    assert F.tikz().count("cycle") == 6 and "{$2,10$}" in T.tikz()
    assert r"\mathbf{2} & \mathbf{1} & \mathbf{3}" in html(F) and "tikz" not in html(F.parent())
    body = "\n\n".join(f"${latex(x)}$" for x in (F, T, EMPTY, F.parent()))
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    command = [tool("pdflatex"), "-halt-on-error", "all.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)


def test_plots_show_every_entry():
    def labels(x, **options):
        return sorted(
            part.string.strip("$") for part in x.plot(**options) if hasattr(part, "string")
        )

    assert labels(F) == list("122333")
    assert labels(T) == ["1", "2", "2,10"]
    assert labels(SkylineFillings([0, 2]), per_row=1) == list("11122222")


def test_places_in_the_list():
    for S in (SkylineFillings([0, 1, 3]), SetValuedTableaux([2], 2)):
        everything = S.list()
        assert [S[k] for k in range(-len(S), len(S))] == everything * 2
        assert (S[1:3], S[::-2], S.last()) == (everything[1:3], everything[::-2], everything[-1])
        for k in (len(S), -1 - len(S), 10**9):
            with pytest.raises(IndexError):
                S[k]
    assert len(SkylineFillings(range(0, 60, 2))[:3]) == 3


@pytest.mark.parametrize(
    "bounds, call",
    [
        ({}, lambda: SkylineFillings([0, 10**9])),
        ({}, lambda: SetValuedTableaux([10**9], 2)),
        ({}, lambda: SetValuedTableaux([1], 10**9)),
        ({}, lambda: skyline_filling([[10**9]])),
        ({}, lambda: SetValuedTableaux([1], 40).list()),
        ({"elements": 10}, lambda: list(SkylineFillings([0, 0, 0, 4]))),
        ({"elements": 10}, lambda: SkylineFillings([0, 0, 0, 4]).list()),
        ({"elements": 6}, lambda: SetValuedTableaux([2, 1], 3).highest_weight_vectors()),
        ({"elements": 10}, lambda: set_valued_tableaux(MARKED)),
        ({"profiles": 5}, lambda: SkylineFillings([1, 3, 0], [3, 2, 1]).cardinality()),
        ({"panels": 3}, lambda: SkylineFillings([0, 4]).plot()),
    ],
)
def test_limits(bounds, call):
    with limits(**bounds), pytest.raises(LimitError):
        call()


def test_long_loops_report_progress(monkeypatch):
    steps = {}

    @contextmanager
    def reporter(description, total):
        yield steps.setdefault(description, []).append

    monkeypatch.setattr(progress, "reporter", reporter)
    SkylineFillings([1, 2, 0], [3, 2, 1]).list()
    SetValuedTableaux([2, 1], 3).highest_weight_vectors()
    set_valued_tableaux(MARKED)
    assert sum(steps["listing"]) == 5 < sum(steps["counting fillings"])
    assert sum(steps["finding the highest weight elements"]) == 7
    assert sum(steps["listing set-valued tableaux"]) == 4


def test_the_functions_on_crystals_take_set_valued_tableaux():
    for x in SetValuedTableaux([2, 1], 3):
        assert schuetzenberger_involution(x) == x.lusztig_involution()
        assert (atom_of(x).length() == 0) == x.is_highest_weight()


def test_off_the_main_thread():
    # In a new process, so that nothing was first made on the main thread.
    script = """if True:
        from concurrent.futures import ThreadPoolExecutor
        from pickle import dumps, loads
        from sage_demice import *

        def work():
            for S in SkylineFillings([0, 2, 1]), SkylineFillings([1, 2, 0], [3, 2, 1]):
                F = loads(dumps(S.random_element()))
                F.to_tableau(), F.to_sage(), F.tikz(), skyline_filling(F.to_state())
            B = SetValuedTableaux([2, 1], 3)
            T = loads(dumps(B.random_element()))
            T.weight(), T.f(1), k_key(T), k_key(T, "direct"), B.highest_weight_vectors()
            assert T in set_valued_tableaux(T.to_marked_state()[0])
            kohnert_diagram(ColoredIceSystem([0, 1], model=ice_models.characters()).first())
            return len(S.list()), len(B.list())

        print(ThreadPoolExecutor().submit(work).result())
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.returncode) == ("(5, 27)\n", 0), done.stderr
