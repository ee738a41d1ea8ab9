"""Root strings, Demazure crystals and atoms, for any elements with ``e(i)`` and ``f(i)``.

If s_i w > w, then B(s_i w) is the union of the i-strings whose heads lie in B(w). Each such string
either lies in its head's atom, or else all of it but the head lies one step up, by s_i. The first
statement is Theorem 5.1; that B(w) is the union of the atoms below w is part of Theorem 5.5.

EXAMPLES::

    sage: from sage_demice.core.combinat.roots import RootData
    sage: from sage_demice.core.combinat.strings import atom_word
    sage: v = crystals.Tableaux(['A', 2], shape=[2, 1])(rows=[[1, 2], [3]])
    sage: atom_word(v, RootData({1: {1: 2, 2: -1}, 2: {1: -1, 2: 2}}))
    (1, 2)

REFERENCES:

- M. Kashiwara, *The crystal base and Littelmann's refined Demazure character formula*, Duke Math.
  J. 71 (1993).
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any, TypeAlias

from .roots import RootData, Word

Element: TypeAlias = Any  # of a crystal: it has e(i) and f(i), which give an element or None
Reached = tuple[Element, Word]


def follow(v: Element, word: Sequence[int], operator: str = "e") -> tuple[Word, Element]:
    """Apply each letter's operator as often as possible: the counts, and the element reached."""
    counts = []
    for i in word:
        count = 0
        while (step := getattr(v, operator)(i)) is not None:
            v, count = step, count + 1
        counts.append(count)
    return tuple(counts), v


def unfollow(v: Element, word: Sequence[int], counts: Sequence[int]) -> Element:
    """Walk back down from where :func:`follow` climbed to; None if that leaves the crystal."""
    for i, count in zip(reversed(word), reversed(counts)):
        for _ in range(count):
            if (v := v.f(i)) is None:
                return None
    return v


def in_demazure_crystal(v: Element, word: Sequence[int], highest: Element) -> bool:
    return bool(follow(v, word)[1] == highest)


def climb(v: Element, roots: RootData) -> tuple[list[tuple[int, int, Element]], Element]:
    """Raise v to the top, by whole strings: each letter, count and start; and the top."""
    steps = []
    idle: set[int] = set()
    for i in cycle(roots.long_word if roots.finite else roots.indices):
        (count,), head = follow(v, [i])
        if count:
            steps.append((i, count, v))
            v, idle = head, set()
        idle.add(i)
        if len(idle) == len(roots.indices):
            break
    return steps, v


def descent(v: Element, roots: RootData) -> tuple[Word, Word, Element]:
    """Return the letters and counts with which :func:`unfollow` leads to v, and from where."""
    steps, highest = climb(v, roots)
    return tuple(i for i, _, _ in steps), tuple(n for _, n, _ in steps), highest


def atom_word(v: Element, roots: RootData) -> Word:
    """Return a reduced word for the shortest w with v in B(w)."""
    steps, highest = climb(v, roots)
    word: Word = ()
    for i, _, element in reversed(steps):
        if not in_demazure_crystal(element, word, highest):
            word = (i, *word)
    return word


def kashiwara_data(v: Element, long_word: Word, roots: RootData) -> Word:
    """Return the d_ij of Section 7, or their like for any long word."""
    return roots.kashiwara_data(long_word, follow(v, long_word)[0], long_word)


def star(v: Element, roots: RootData) -> Element:
    """Return v* in B(infinity), whose string data are the Kashiwara data of v.

    If a word raises v to the top, then its reverse raises v*. So no long word is needed.
    """
    letters, counts, highest = descent(v, roots)
    word = letters[::-1]
    return unfollow(highest, word, roots.kashiwara_data(letters, counts, word))


@dataclass(frozen=True)
class Walk:
    """Lists B(w) or its atom, each element once and with its e-string data along ``word``.

    The walk goes down one string for each letter, the last letter first.
    """

    highest: Element
    word: Word
    atom: bool

    def _string(self, head: Element, data: Word) -> Iterator[Reached]:
        inner, i = self.word[len(self.word) - len(data) :], self.word[-1 - len(data)]
        if head.e(i) is not None:
            return
        v, steps = (head.f(i), 1) if self.atom else (head, 0)
        if self.atom and v is not None and in_demazure_crystal(v, inner, self.highest):
            return
        while v is not None:
            yield v, (steps, *data)
            v, steps = v.f(i), steps + 1

    def depth_first(self, within: Callable[[Word], bool] | None = None) -> Iterator[Reached]:
        """Each string is cut off where its data stop being ``within`` bounds."""
        stack: list[Iterator[Reached]] = [iter([(self.highest, ())])]
        while stack:
            reached = next(stack[-1], None)
            if reached is None or (within and not within(reached[1])):
                stack.pop()
            elif len(reached[1]) < len(self.word):
                stack.append(self._string(*reached))
            else:
                yield reached

    def by_depth(self, deepest: int | None = None) -> Iterator[Reached]:
        waiting: dict[int, deque[tuple[Reached, Iterator[Reached]]]] = defaultdict(deque)

        def advance(string: Iterator[Reached]) -> None:
            if (reached := next(string, None)) is not None:
                waiting[sum(reached[1])].append((reached, string))

        advance(iter([(self.highest, ())]))
        while waiting and (deepest is None or min(waiting) <= deepest):
            depth = min(waiting)
            while waiting[depth]:
                reached, string = waiting[depth].popleft()
                if len(reached[1]) < len(self.word):
                    advance(self._string(*reached))
                else:
                    yield reached
                advance(string)
            del waiting[depth]

    def lowered_by(self, counts: Mapping[int, int]) -> Iterator[Reached]:
        """Return the elements that lie ``counts[i]`` times the root i below the
        highest, for all i.
        """
        limit, depth = Counter(counts), sum(counts.values())

        def within(data: Word) -> bool:
            return root_counts(self.word[len(self.word) - len(data) :], data) <= limit

        return (reached for reached in self.depth_first(within) if sum(reached[1]) == depth)


def root_counts(word: Sequence[int], data: Sequence[int]) -> Counter[int]:
    """Return how often each simple root is subtracted by the given string data."""
    counts: Counter[int] = Counter()
    for i, count in zip(word, data):
        counts[i] += count
    return counts
