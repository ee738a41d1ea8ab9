"""A sweep's random streams, how it stops, and how it knows a job and a case again."""

import os
import random
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import active_children, get_context
from operator import methodcaller
from pathlib import Path
from types import ModuleType

import numpy as np
import psutil
import pytest
from sage.combinat.partition import Partition
from sage.matrix.special import identity_matrix
from sage.misc.randstate import set_random_seed
from sage.rings.integer_ring import ZZ

from sage_demice import RectangularIceSystem, ice_systems, sweep
from sage_demice.bridge import isolated

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def closed():
    """An executor that takes no job, so that all results must come from the files."""
    with ThreadPoolExecutor(1) as executor:
        return executor


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("it never happened")


# --- Random streams


def draws(case):
    state = ice_systems.domain_wall(8).random_element()
    return str(state), ZZ.random_element(10**30), random.random(), np.random.random()


def test_each_case_has_its_own_stream(tmp_path):
    with ProcessPoolExecutor(2, get_context("fork")) as users:
        for name, executor in ("own", 2), ("users", users), ("threads", ThreadPoolExecutor(1)):
            found = sweep(executor, draws, range(6), tmp_path / name)
            assert [len(set(column)) for column in zip(*found.values())] == [6] * 4


def test_a_seed_repeats_a_sweep_however_it_runs(tmp_path):
    set_random_seed(1)
    first = sweep(1, draws, range(4), tmp_path / "first")
    assert sweep(1, draws, range(4), tmp_path / "later") != first
    for cases in range(2), range(4):
        set_random_seed(1)
        resumed = sweep(2, draws, cases, tmp_path / "resumed")
    assert resumed == first


# --- Stopping


def endless(folder):
    """Hears no signal that Python handles, like Singular."""
    (folder / f"{os.getpid()}.pid").touch()
    return sum(range(10**18))


def staged(case, folder, ending):
    if case < 3:
        return -case
    if case == 3:
        return endless(folder)
    if case == 4:
        return isolated.run("waiting", lambda advance: endless(folder))
    if case == 5:
        until(lambda: len([*folder.glob("*.pid")]) == 2)
        if ending == "error":
            raise ZeroDivisionError
        os.kill(os.getppid(), signal.SIGUSR1)
    return endless(folder / "further")


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("ending", ["error", "interrupt"])
def test_a_sweep_stops_its_jobs_and_keeps_what_was_finished(tmp_path, ending):
    def interrupt(*_):
        raise KeyboardInterrupt

    (tmp_path / "further").mkdir()
    job, others = partial(staged, folder=tmp_path, ending=ending), set(active_children())
    before = signal.signal(signal.SIGUSR1, interrupt)
    try:
        with pytest.raises(ZeroDivisionError if ending == "error" else KeyboardInterrupt):
            sweep(3, job, range(50), tmp_path)
    finally:
        signal.signal(signal.SIGUSR1, before)
    assert set(active_children()) <= others
    until(lambda: all(is_gone(int(file.stem)) for file in tmp_path.rglob("*.pid")))
    assert sweep(closed(), job, range(3), tmp_path) == {0: 0, 1: -1, 2: -2}


class Eager:
    """An executor whose jobs are all done before the sweep looks at the first."""

    def submit(self, *call):
        with ThreadPoolExecutor(1) as executor:
            return executor.submit(*call)


def test_results_that_arrive_with_an_error_are_kept(tmp_path):
    job, good = partial(pow, exp=-1), [*range(-20, 0), *range(1, 20)]
    with pytest.raises(ZeroDivisionError):
        sweep(Eager(), job, range(-20, 20), tmp_path)
    assert sweep(closed(), job, good, tmp_path) == {n: n**-1 for n in good}


# --- Knowing a job and a case again

SCRIPT = """
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import lru_cache, partial
from sage_demice.all import *

@cached_function
def cached(n): return n + 1

@lru_cache
def remembered(n): return n + 2

def by_model(n, model, marker=object()): return IceSystem([n, 0], model).cardinality()

def count(system): return system.cardinality()

@dataclass
class Adder:
    step: int
    def __call__(self, n): return n + self.step

executor = 1
if sys.argv[1] == "resume":
    with ThreadPoolExecutor(1) as executor:
        pass
tops = [1, 0, 0], [0, 1, 0], [1, 1, 0]
systems = [RectangularIceSystem(top, [None] * 2, model=ice_models.tokuyama()) for top in tops]
for job, cases in [
    (cached, [1]),
    (remembered, [1]),
    (Adder(3), [1]),
    (Adder(4), [1]),
    (partial(by_model, model=ice_models.five_vertex()), [2]),
    (len, [frozenset("abcdefgh"), Set(list("abcdefg"))]),
    (count, systems),
    *((system.partition_function, [(1, 1)]) for system in (IceSystem([1, 0]), IceSystem([2, 0]))),
]:
    print(*sweep(executor, job, cases, "folder").values(), end=" ")
print(*map(count, systems))
"""


def test_a_new_process_knows_jobs_and_cases_again(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    for hash_seed, mode in ("1", "compute"), ("2", "resume"):
        run = subprocess.run(
            [sys.executable, "script.py", mode],
            cwd=tmp_path,
            env=os.environ | {"PYTHONHASHSEED": hash_seed},
            capture_output=True,
            text=True,
        )
        assert run.stderr == ""
        *found, a, b, c = map(int, run.stdout.split())
        assert found == [2, 3, 4, 5, 3, 8, 7, a, b, c, 2, 3] and len({a, b, c}) > 1


def test_cases_and_jobs_that_print_alike(tmp_path):
    matrices = [k * identity_matrix(30) for k in (1, 2, 3)]
    for matrix in matrices:
        matrix.set_immutable()
    for cases in matrices[:1], matrices[1:], matrices:
        assert sweep(1, hash, cases, tmp_path) == {case: hash(case) for case in cases}
    systems = [RectangularIceSystem(top, [1]) for top in ([1, 0], [0, 1])]
    assert str(systems[0]) == str(systems[1])
    for executor in 1, closed():
        found = [sweep(executor, S.partition_function, [(5,)], tmp_path)[5,] for S in systems]
        assert found == [5, 1]


class Unique:
    pass


def test_what_would_not_be_known_again_is_refused_before_any_work(tmp_path):
    for job, case in [
        (id, Unique()),
        (id, float("nan")),
        (id, (1, lambda: 0)),
        (partial(max, Unique()), 1),
        (partial(max, np.arange(3)), 1),
        (methodcaller("bit_length"), 1),
        (Unique().__eq__, 1),
    ]:
        with pytest.raises(TypeError, match=r"known again|saved"):
            sweep(closed(), job, [0, case], tmp_path / "folder")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "source",
    [
        "def job(n, *, step=#): return n + (step or 0)",
        "def job(n, step=#): return n + (step or 0)",
        "@cached_function\ndef job(n): return n + (# or 0)",
        "@lru_cache\ndef job(n): return n + (# or 0)",
        "def logged(f): return wraps(f)(lambda n: f(n))\n@logged\ndef job(n): return n + (# or 0)",
        "class Job(int):\n  def __call__(self, n): return n + (# or 0)\njob = Job()",
        "class Job(int):\n  def add(self, n): return n + (# or 0)\njob = Job().add",
    ],
)
def test_each_kind_of_edit_is_announced(source, tmp_path, monkeypatch):
    cells = ModuleType("cells")
    monkeypatch.setitem(sys.modules, "cells", cells)
    exec("from functools import *\nfrom sage.misc.cachefunc import cached_function", vars(cells))
    for executor in 1, closed():
        exec(source.replace("#", "2"), vars(cells))
        assert sweep(executor, cells.job, [1], tmp_path) == {1: 3}
    for edit in "3", "None":
        exec(source.replace("#", edit), vars(cells))
        with pytest.warns(UserWarning, match="folder"):
            sweep(closed(), cells.job, [1], tmp_path)


def test_two_sweeps_on_one_folder(tmp_path):
    with ThreadPoolExecutor(2) as callers:
        both = [callers.submit(sweep, Eager(), abs, range(-300, 0), tmp_path) for _ in range(2)]
    expected = {n: -n for n in range(-300, 0)}
    assert both[0].result() == both[1].result() == expected
    assert sweep(closed(), abs, range(-300, 0), tmp_path) == expected


@pytest.mark.parametrize(
    "saved", sorted(Path(__file__).parent.glob("data/sweeps/*")), ids=lambda path: path.name
)
def test_the_folders_of_each_release_resume(saved, tmp_path):
    folder, square = shutil.copytree(saved, tmp_path / "copy"), partial(pow, exp=2)
    assert sweep(closed(), square, [3, ZZ(4)], folder) == {3: 9, 4: 16}
    cases = [frozenset([1, 2]), (Partition([2, 1]), "a", None)]
    assert [*sweep(closed(), len, cases, folder).values()] == [2, 3]
    assert sweep(1, square, [3, 5], folder) == {3: 9, 5: 25}
    with pytest.raises(RuntimeError):
        sweep(closed(), square, [4], folder)  # Python's 4 was never asked.
