"""Long work reports its steps to a callback, and knows nothing of how they are shown.

EXAMPLES::

    sage: from sage_demice.core import progress
    sage: with progress.task('adding', total=3) as advance:
    ....:     for step in range(3):
    ....:         advance(1)
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager

Advance = Callable[[int], None]  # takes the number of steps done since the last call
Reporter = Callable[[str, int | None], AbstractContextManager[Advance]]


@contextmanager
def silent(description: str, total: int | None) -> Iterator[Advance]:
    yield lambda steps: None


reporter: Reporter = silent


def task(description: str, total: int | None = None) -> AbstractContextManager[Advance]:
    return reporter(description, total)
