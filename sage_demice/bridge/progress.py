"""Progress bars, for work that has run for two seconds in a terminal or a notebook."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from math import inf
from multiprocessing import parent_process
from time import monotonic
from typing import TextIO

from ..core import progress
from ..core.progress import Advance
from .basic import lenient_flag

_DELAY = 2.0
_PROCESS = os.getpid()
_outer: ContextVar[Callable[[str], Advance] | None] = ContextVar("outer task", default=None)


def in_doctest() -> bool:
    return getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False)


def _in_worker() -> bool:
    """Return whether this is a child process. Sage's @parallel forks without telling Python."""
    return parent_process() is not None or os.getpid() != _PROCESS


def _screen() -> TextIO | None:
    """Return where someone would see a bar."""
    if in_doctest() or _in_worker():
        return None
    if type(sys.stdout).__module__.startswith("ipykernel"):
        return sys.stdout  # A notebook shows stderr on the pink of an error.
    try:
        return sys.stderr if sys.stderr.isatty() else None
    except (AttributeError, ValueError, OSError):  # It is None, closed, or only has write().
        return None


@contextmanager
def _bar(description: str, total: int | None) -> Iterator[Advance]:
    if (outer := _outer.get()) is not None:
        yield outer(description)
        return
    due, done, bar = monotonic() + _DELAY, 0, None

    def advance(steps: int) -> None:
        nonlocal due, done, bar
        done += steps
        if bar is not None:
            bar.update(steps)
        elif monotonic() > due:
            due = inf  # Ask only once.
            screen = _screen()
            if screen is None:
                return
            from tqdm import tqdm  # slow to load

            options = {"initial": done, "leave": False, "miniters": 0, "unit": " steps"}
            bar = cleanup.enter_context(tqdm(desc=description, total=total, file=screen, **options))

    def nested(task: str) -> Advance:
        if task != description:
            return lambda steps: advance(0)  # One bar is enough, but its clock must go on.
        advance(-done)  # The same work starts over, by a quicker method.
        return advance

    with ExitStack() as cleanup:
        cleanup.callback(_outer.reset, _outer.set(nested))
        yield advance


def show_progress(show: bool = True) -> None:
    r"""
    Turn the progress bars on or off.

    A sum, count, expansion or solve that runs past two seconds shows a bar in a terminal or a
    notebook. Pipes, doctests and worker processes never get one.

    INPUT:

    - ``show`` -- ``True`` (the default) to show bars from now on, ``False`` to hide them

    EXAMPLES::

        sage: from sage_demice import *
        sage: show_progress(False)
        sage: IceSystem([4, 2, 0]).partition_function([1, 1, 1])
        27
        sage: show_progress(True)
    """
    progress.reporter = _bar if lenient_flag(show, "show") else progress.silent


show_progress()
