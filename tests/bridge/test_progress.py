import ast
import io
import sys
from pathlib import Path

import pytest
from reference import crystals
from sage.parallel.decorate import parallel

import sage_demice
from sage_demice import (
    DemazureCrystal,
    IceSystem,
    atom_expansion,
    demazure_character,
    ice_models,
    ice_systems,
    show_progress,
    solve_r_matrix,
)
from sage_demice.bridge import progress

WORK = {
    "summing": lambda: IceSystem([2, 1, 0]).partition_function(),
    "counting": lambda: ice_systems.domain_wall(3).cardinality(),
    "expanding": lambda f=demazure_character([0, 2]): atom_expansion(f),  # noqa: B008
    "walking": lambda: DemazureCrystal(crystals.Letters("B2"), [2, 1]).character(),
    "solving": lambda: solve_r_matrix(ice_models.tokuyama()),
}


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def shown(monkeypatch):
    """What the work writes to a stream, when every task counts as long."""
    monkeypatch.setattr(progress, "parent_process", lambda: None)

    def run(work, stream, delay=-1):
        with monkeypatch.context() as patch:
            patch.setattr(progress, "_DELAY", delay)
            patch.setattr(sys, "stderr", stream)
            work()
        return stream.getvalue()

    return run


@pytest.mark.parametrize("name", WORK)
def test_only_long_work_in_a_terminal_shows_a_bar(name, shown):
    assert name in shown(WORK[name], Terminal())
    assert shown(WORK[name], Terminal(), delay=3600) == shown(WORK[name], io.StringIO()) == ""
    show_progress(False)
    try:
        assert shown(WORK[name], Terminal()) == ""
    finally:
        show_progress(True)


def test_the_bar_follows_a_count_that_moves_to_arrays(shown, monkeypatch):
    positions = []
    monkeypatch.setattr("tqdm.tqdm.close", lambda bar: positions.append((bar.n, bar.total)))
    shown(ice_systems.domain_wall(14).cardinality, Terminal())
    assert positions[0] == (196, 196)


def test_work_goes_on_whatever_stderr_is(shown, monkeypatch):
    class OnlyWrites:
        def write(self, text):
            raise AssertionError(text)

    closed = io.StringIO()
    closed.close()
    monkeypatch.setattr(progress, "_DELAY", -1)
    for stream in (OnlyWrites(), closed, None):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stderr", stream)
            assert WORK["counting"]() == 7


def test_an_interrupt_closes_the_bar(shown, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    def work():
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as caught:
            patch.setattr("sage_demice.core.combinat.strings.root_counts", interrupt)
            WORK["walking"]()
        # A notebook holds the traceback too, and so keeps any generator alive.
        assert caught.traceback and [bar.desc for bar in closed] == ["walking through the crystal"]
        WORK["counting"]()

    closed = []
    monkeypatch.setattr("tqdm.tqdm.__exit__", lambda bar, *error: closed.append(bar) or bar.close())
    assert "counting" in shown(work, Terminal())


def generators_with_bars(source):
    """A generator cannot close its bar when the code that reads it is interrupted."""
    for function in ast.walk(ast.parse(source)):
        if not isinstance(function, ast.FunctionDef):
            continue
        if "contextmanager" in map(ast.unparse, function.decorator_list):
            continue
        for block in (node for node in ast.walk(function) if isinstance(node, ast.With)):
            if any("progress.task" in ast.unparse(item) for item in block.items) and any(
                isinstance(node, (ast.Yield, ast.YieldFrom)) for node in ast.walk(block)
            ):
                yield function.name


def test_no_generator_holds_a_bar():
    assert [*generators_with_bars("def f():\n with progress.task(''):\n  yield")] == ["f"]
    sources = [file.read_text() for file in Path(sage_demice.__file__).parent.rglob("*.py")]
    with_bars = [source for source in sources if "progress.task" in source]
    assert len(with_bars) > 3
    assert [name for source in with_bars for name in generators_with_bars(source)] == []


def test_sages_parallel_workers_get_no_bar(shown):
    @parallel(ncpus=1)
    def job(name):
        return shown(WORK[name], Terminal())

    assert [result for _, result in job(["counting"])] == [""]
