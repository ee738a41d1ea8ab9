"""Running a job on many cases, in parallel, with each result kept in a file of its own.

A file holds the question, the result and a digest of the job's code; older ones lack the digest.
"""

import pickle
from collections.abc import Callable, Hashable, Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from inspect import iscode, isfunction
from multiprocessing import get_context
from os import PathLike
from pathlib import Path

from ..core import progress
from . import basic
from .aliases import Unchecked

Job = Callable[[Unchecked], Unchecked]


def _question(job: Job, case: Hashable) -> tuple[Unchecked, ...]:
    """Return what is asked, in a form that can be saved and compared."""
    if isinstance(job, partial):
        return job.func, job.args, sorted(job.keywords.items()), case
    return job, case


def _label(x: Unchecked) -> Unchecked:
    """Describe x with its parent, since (1, 0) prints alike in the types B2 and C2."""
    if isinstance(x, (tuple, list)):
        return [_label(entry) for entry in x]
    if isfunction(x):
        return x.__name__
    return repr(x), repr(x.parent() if hasattr(x, "parent") else type(x))


def _digest(description: Unchecked) -> str:
    return sha256(str(description).encode()).hexdigest()


def _code(x: Unchecked) -> Unchecked:
    """Describe what a function does, apart from where it was typed."""
    if isinstance(x, partial):
        return _code(x.func)
    if isfunction(x):
        return _code(x.__code__), _label(x.__defaults__)
    if iscode(x):
        return x.co_code, x.co_names, [_code(constant) for constant in x.co_consts]
    return sorted(map(repr, x)) if isinstance(x, frozenset) else _label(x)


def _files(job: Job, cases: Iterable[Hashable], folder: Path) -> dict[Hashable, Path]:
    """Return the file of each case, once it is clear that all can be saved and told apart."""
    files: dict[Hashable, Path] = {}
    for case in cases:
        try:
            hash(case)
        except TypeError:
            raise TypeError(
                f"a case must be fit for the key of a dictionary, unlike {basic.brief(case)}; "
                "for a list, pass a tuple"
            ) from None
        file = folder / f"{_digest(_label(_question(job, case)))}.pickle"
        if files.setdefault(case, file) != file:
            raise ValueError(
                f"the case {basic.brief(case)} equals an earlier one of another kind, so one "
                "dictionary cannot hold both results; sweep the two kinds apart"
            )
    try:
        pickle.dumps(job)
    except (pickle.PicklingError, AttributeError, TypeError):
        raise TypeError(
            "the job cannot be saved; define it with def, and not inside another function"
        ) from None
    return files


@contextmanager
def _running(executor: Unchecked) -> Iterator[Executor]:
    if hasattr(executor, "get_executor"):  # Dask's client
        yield executor.get_executor(pure=False)
    elif hasattr(executor, "submit"):
        yield executor
    else:
        what = "executor, unless it is an executor or a Dask client,"
        count = None if executor is None else basic.integer(executor, what, 1)
        # Only copies of this process know a job that was typed into a notebook.
        with ProcessPoolExecutor(count, get_context("fork")) as pool:
            yield pool


def _compute(executor: Executor, job: Job, code: str, files: dict[Hashable, Path]) -> None:
    futures = {executor.submit(job, case): case for case in files}
    try:
        with progress.task("sweeping", len(files)) as advance:
            for future in as_completed(futures):
                case, result = futures[future], future.result()  # raises if its worker died
                draft = files[case].with_suffix(".draft")
                draft.write_bytes(pickle.dumps((_question(job, case), result, code)))
                draft.replace(files[case])
                advance(1)
    finally:
        for future in futures:
            future.cancel()


def _recorded(job: Job, code: str, files: dict[Hashable, Path]) -> dict[Hashable, Unchecked]:
    results, codes = {}, {code}
    for case, file in files.items():
        asked, results[case], *made_by = pickle.loads(file.read_bytes())
        if asked != _question(job, case):
            raise ValueError(f"{file} answers another question that prints like the case {case}")
        codes.update(made_by)
    if len(codes) > 1:
        basic.warn(
            "some results were recorded by another version of the job, or of Python; "
            "to compute them again, pass a new folder"
        )
    return results


def sweep(
    executor: Unchecked, job: Job, cases: Iterable[Hashable], folder: str | PathLike[str]
) -> dict[Hashable, Unchecked]:
    r"""
    Return the result of a job on each case, computed in parallel. Call it again to resume.

    Each result is saved as soon as it is known. If a job raises an error or its process dies, the
    sweep stops with an error and records nothing for that case. See :doc:`/recipe`.

    INPUT:

    - ``executor`` -- where the jobs run: ``None`` for all cores of this machine, a number of
      processes, a Dask ``Client``, or any executor of Python's ``concurrent.futures``
    - ``job`` -- a function of one case, defined with ``def``; or a ``functools.partial`` of one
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
    files, code = _files(job, cases, Path(folder)), _digest(_code(job))
    with _running(executor) as running:
        Path(folder).mkdir(parents=True, exist_ok=True)
        missing = {case: file for case, file in files.items() if not file.exists()}
        _compute(running, job, code, missing)
    return _recorded(job, code, files)
