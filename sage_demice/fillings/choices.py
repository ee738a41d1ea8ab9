"""Sequences that are chosen one term after another."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


def sequences(
    options: Callable[[Sequence[T]], Iterable[T]], length: int
) -> Iterator[tuple[T, ...]]:
    """Yield the sequences in which each term is among the ``options`` of the terms before it.

    This is lazy, and has no recursion for a tall tower to exhaust.
    """
    if not length:
        yield ()
        return
    chosen: list[T] = []
    stack = [iter(options(chosen))]
    while stack:
        term = next(stack[-1], None)
        del chosen[len(stack) - 1 :]
        if term is None:
            stack.pop()
        elif len(stack) == length:
            yield (*chosen, term)
        else:
            chosen.append(term)
            stack.append(iter(options(chosen)))
