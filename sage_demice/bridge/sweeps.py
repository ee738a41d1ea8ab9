"""Running a job on many cases, in parallel, with each result kept in a file of its own."""

import os
import pickle
import random
import signal
from collections.abc import Callable, Hashable, Iterable, Iterator
from concurrent.futures import Future, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext
from multiprocessing import get_context
from os import PathLike
from pathlib import Path

import numpy as np
from pebble import ProcessExpired, ProcessPool
from sage.misc import prandom
from sage.misc.randstate import set_random_seed

from ..core import progress
from . import basic
from .aliases import Unchecked
from .sweep_folder import Folder, Job

Submit = Callable[..., Future[bytes]]  # takes a function and its arguments


def _run(job: Job, case: Hashable, seed: int, caller: int) -> bytes:
    """Return the saved result, so that the caller's main thread loads it, as PARI needs."""
    if os.getpid() != caller:  # A thread goes on in the caller's own random stream.
        random.seed(seed)
        set_random_seed(random.getrandbits(128))
        np.random.seed([random.getrandbits(32) for _ in range(4)])
    return pickle.dumps(job(case))


@contextmanager
def _own_pool(count: int) -> Iterator[Submit]:
    # Only copies of this process know a job that was typed into a notebook. Pebble's handler of
    # SIGTERM would wait for Singular or GAP to return.
    pool = ProcessPool(
        count,
        initializer=signal.signal,
        initargs=(signal.SIGTERM, signal.SIG_DFL),
        context=get_context("fork"),
    )
    try:
        yield lambda function, *args: pool.schedule(function, args)
    finally:
        pool.stop()
        pool.join()


def _running(executor: Unchecked) -> AbstractContextManager[Submit]:
    if hasattr(executor, "get_executor"):  # Dask's client
        return nullcontext(executor.get_executor(pure=False).submit)
    if hasattr(executor, "submit"):
        return nullcontext(executor.submit)
    if executor is None:
        return _own_pool(os.cpu_count() or 1)
    what = "executor, unless it is an executor or a Dask client,"
    return _own_pool(basic.integer(executor, what, 1))


def _compute(
    running: AbstractContextManager[Submit], job: Job, folder: Folder, cases: dict[int, Hashable]
) -> dict[Hashable, Unchecked]:
    """Return the results of the cases, which are given by their places among all cases."""
    results: dict[Hashable, Unchecked] = {}
    waiting: dict[Future[bytes], Hashable] = {}

    def keep(future: Future[bytes]) -> None:
        case = waiting[future]
        try:
            results[case] = pickle.loads(future.result())
        except ProcessExpired as error:
            raise BrokenProcessPool(
                f"the process for the case {basic.brief(case)} died, with the code "
                f"{error.exitcode}; it may have crashed or run out of memory"
            ) from None
        folder.record(case, results[case])
        del waiting[future]

    seed = prandom.getrandbits(128)
    try:
        with running as submit, progress.task("sweeping", len(cases)) as advance:
            for number, case in cases.items():
                waiting[submit(_run, job, case, seed + number, os.getpid())] = case
            for future in as_completed([*waiting]):
                keep(future)
                advance(1)
    finally:
        for future in waiting:
            future.cancel()
        for future in [*waiting]:
            if future.done() and not future.cancelled() and future.exception() is None:
                keep(future)
    return results


def sweep(
    executor: Unchecked, job: Job, cases: Iterable[Hashable], folder: str | PathLike[str]
) -> dict[Hashable, Unchecked]:
    r"""
    Return the result of a job on each case, computed in parallel. Call it again to resume.

    Each result is saved as soon as it is known. If a job raises an error or its process dies, the
    sweep stops with an error and records nothing for that case. Each case has a random stream of
    its own, which ``set_random_seed`` before the call makes repeatable. See :doc:`/recipe`.

    INPUT:

    - ``executor`` -- where the jobs run: ``None`` for all cores of this machine, a number of
      processes, a Dask ``Client``, or any executor of Python's ``concurrent.futures``
    - ``job`` -- a function of one case, defined with ``def``; a method of an object that can be
      saved; or a ``functools.partial`` of either
    - ``cases`` -- values that can be saved and can be keys of a dictionary, such as tuples
    - ``folder`` -- where the results are kept. Use only one that you trust, since loading a saved
      object can run code.

    OUTPUT: a dictionary from the cases, in their order, to the results

    EXAMPLES::

        sage: from sage_demice import *
        sage: folder = tmp_dir()
        sage: sweep(2, demazure_atom, [(0, 2), (2, 0)], folder)
        {(0, 2): z1*z2 + z2^2, (2, 0): z1^2}

    Now only the new case is computed::

        sage: sweep(2, demazure_atom, [(0, 2), (1, 1), (2, 0)], folder)
        {(0, 2): z1*z2 + z2^2, (1, 1): z1*z2, (2, 0): z1^2}
    """
    if not callable(job):
        raise TypeError(
            f"job must be a function, not {basic.brief(job)}; "
            "the call is sweep(executor, job, cases, folder), and executor may be None"
        )
    running, kept = _running(executor), Folder(Path(folder), job, cases)
    results = kept.recorded()
    missing = {number: case for number, case in enumerate(kept.cases()) if case not in results}
    Path(folder).mkdir(parents=True, exist_ok=True)
    results |= _compute(running, job, kept, missing)
    return {case: results[case] for case in kept.cases()}
