"""Sweeps and the manual's recipe, on local processes and on a Dask cluster on loopback."""

import os
import pickle
import re
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from hashlib import sha256
from itertools import product
from multiprocessing import forkserver
from pathlib import Path
from textwrap import dedent
from types import ModuleType

import pytest
from sage.combinat.root_system.root_system import RootSystem
from sage.rings.integer_ring import ZZ

from sage_demice import NonsymmetricPolynomials, demazure_character, sweep

DOC = Path(__file__).parents[1] / "doc"
sys.path.append(str(DOC))
import positivity  # noqa: E402

CASES = list(product(range(2), repeat=3))
# The products of keys with parts up to 1 in which a key has a negative coefficient.
EXPECTED = dict.fromkeys(CASES, []) | {(0, 1, 0): [(1, 0, 1)], (1, 0, 1): [(0, 1, 0)]}  # noqa: RUF024


def in_keys(alpha):
    """Ends its own worker at one case, as long as there is a file that says so."""
    folder = Path(os.environ["SWEEP_TEST"])
    with (folder / "started").open("a") as log:
        log.write(f"{alpha}\n")
    if alpha == (1, 0, 1) and (orders := list(folder.glob("end-*"))):
        if orders[0].name == "end-once":
            orders[0].unlink()
        os._exit(1)
    K = NonsymmetricPolynomials(ZZ, 3).key()
    return [nu for nu in CASES if min((K[alpha] * K[nu]).coefficients()) < 0]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SWEEP_TEST", str(tmp_path))
    return tmp_path


def test_the_script(tmp_path):
    run = subprocess.run(
        [sys.executable, DOC / "positivity.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (run.stdout, run.stderr) == ("27 cases; counterexamples: {}\n", "")


def test_the_script_finds_a_planted_counterexample(monkeypatch):
    monkeypatch.setattr(NonsymmetricPolynomials, "atom", NonsymmetricPolynomials.key)
    assert {mu: positivity.counterexamples(mu) for mu in CASES} == EXPECTED


def test_a_dead_process_stops_the_sweep_and_it_resumes(folder):
    (folder / "end-once").touch()
    with pytest.raises(BrokenProcessPool):
        sweep(1, in_keys, CASES, folder)
    recorded = len(list(folder.glob("*.pickle")))
    assert 0 < recorded < len(CASES)
    (folder / "started").unlink()
    with ProcessPoolExecutor(2) as executor:
        assert sweep(executor, in_keys, CASES, folder) == EXPECTED
    assert len((folder / "started").read_text().splitlines()) == len(CASES) - recorded
    assert "(1, 0, 1)" in (folder / "started").read_text()


def dimension(lam, times=1):
    return times * sum(demazure_character(-lam).coefficients())


def test_cases_and_jobs_of_any_kind(tmp_path):
    B, C = (RootSystem(name).ambient_space() for name in ("B2", "C2"))
    vectors, spin = [B((1, 0)), C((1, 0))], B.fundamental_weight(2)
    assert str(vectors[0]) == str(vectors[1])
    with ThreadPoolExecutor(1) as executor:
        for lam, expected in zip([*vectors, spin], (5, 4, 4)):
            assert sweep(executor, dimension, [lam], tmp_path) == {lam: expected}
        for times in (ZZ(2), ZZ(3)):
            job = partial(dimension, times=times)
            found = sweep(executor, job, vectors, tmp_path)
            assert [*found.values()] == [5 * times, 4 * times]
            assert found[vectors[0]].parent() is ZZ
    # That executor takes no more jobs, so these must come from the files.
    assert [*sweep(executor, job, [B((1, 0)), C((1, 0))], tmp_path).values()] == [15, 12]


def test_a_folder_that_the_script_of_an_earlier_release_wrote(tmp_path):
    name = sha256(str(["dimension", ("7", "<class 'int'>")]).encode()).hexdigest()
    (tmp_path / f"{name}.pickle").write_bytes(pickle.dumps(((dimension, 7), "as recorded")))
    assert sweep(None, dimension, [7], tmp_path) == {7: "as recorded"}


@pytest.mark.filterwarnings("error::UserWarning")
def test_an_edited_job_is_announced(tmp_path, monkeypatch):
    notebook = ModuleType("cells")
    monkeypatch.setitem(sys.modules, "cells", notebook)
    for source in "def job(n): return n + 1", "\n\ndef job(n):\n    return n + 1  # typed again":
        exec(source, vars(notebook))
        assert sweep(2, notebook.job, iter([2, 1, 2]), tmp_path) == {2: 3, 1: 2}
    exec("def job(n): return n + 2", vars(notebook))
    with pytest.warns(UserWarning, match="folder"):
        sweep(2, notebook.job, [1], tmp_path)
    assert sweep(2, notebook.job, [1], tmp_path / "new") == {1: 3}


def test_bad_arguments_change_nothing(tmp_path):
    for executor, job, cases in [
        (1, lambda n: n, [1]),
        (1, abs, [[1]]),
        (1, abs, [1, 1.0]),
        (0, abs, [1]),
        ("dask", abs, [1]),
        (abs, [1], "folder"),
    ]:
        with pytest.raises((TypeError, ValueError)):
            sweep(executor, job, cases, tmp_path / "results")
    assert not list(tmp_path.iterdir())


def test_an_error_in_a_job_is_no_result(tmp_path):
    with pytest.raises(ValueError, match="reduced"):
        sweep(1, partial(demazure_character, [1, 0]), [(1, 1)], tmp_path)
    assert not list(tmp_path.iterdir())


def test_the_cluster_script(tmp_path):
    pytest.importorskip("distributed")
    block = (DOC / "recipe.rst").read_text().split(".. code-block:: python\n")[1]
    script = dedent(re.match(r"(\n|    .*\n)*", block)[0]).replace("repeat=4", "repeat=2")
    small = 'LocalCluster(n_workers=1, dashboard_address="127.0.0.1:0", '
    (tmp_path / "cluster.py").write_text(script.replace("LocalCluster(", small))
    shutil.copy(DOC / "positivity.py", tmp_path)
    run = subprocess.run(
        [sys.executable, "cluster.py"], cwd=tmp_path, capture_output=True, text=True, timeout=300
    )
    assert (run.returncode, run.stdout) == (0, "9 cases\n"), run.stderr


def test_a_dask_cluster_that_loses_a_worker(folder):
    dask = pytest.importorskip("dask")
    from distributed import Client, KilledWorker, LocalCluster

    # Workers are copies of one process that has loaded Sage, so each starts in an instant.
    forkserver.set_forkserver_preload(["sage_demice.all", "distributed"])
    forkserver.ensure_running()
    settings = {"scheduler.allowed-failures": 1, "worker.multiprocessing-method": "forkserver"}
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    options = {"n_workers": 2, "threads_per_worker": 1, "preload": ["sage_demice.all"]}
    with (
        dask.config.set({f"distributed.{key}": value for key, value in settings.items()}),
        LocalCluster(**loopback, **options, worker_dashboard_address="127.0.0.1:0") as cluster,
        Client(cluster) as client,
    ):
        (folder / "end-once").touch()
        assert sweep(client, in_keys, CASES, folder / "first") == EXPECTED
        assert (folder / "started").read_text().count("(1, 0, 1)") == 2
        client.upload_file(str(DOC / "positivity.py"))
        results = sweep(client, positivity.counterexamples, CASES, folder / "recipe")
        assert results == {mu: [] for mu in CASES}
        (folder / "end-always").touch()
        with pytest.raises(KilledWorker):
            sweep(client.get_executor(pure=False), in_keys, [(1, 0, 1)], folder / "second")
        assert not list((folder / "second").iterdir())
