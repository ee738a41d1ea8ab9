r"""The character of an atom or a Demazure crystal of B(infinity), as a sum over Lusztig data.

The data c_1, ..., c_N along a long word are free, and an element has the monomial prod e_k^(c_k),
where e_k is that of the k-th root of the word. It lies in the atom of w if the nondescending
product of the letters with c_k = 0 is t = w w0, and in the Demazure crystal if that is at least t.

So we go through the word once. A state is the part of t that the zeros have yet to spell. At each
letter, c_k is 0, positive or free, which gives the factor 1, e_k / (1 - e_k) or 1 / (1 - e_k).

EXAMPLES:

In type A2 and along (1, 2, 1), the atom of s1 has the data (positive, 0, 0)::

    sage: from sage_demice.core.combinat.roots import RootData
    sage: from sage_demice.core.combinat.series import layers
    sage: A2 = RootData({1: {1: 2, 2: -1}, 2: {1: -1, 2: 2}})
    sage: [[move.datum for move in layer] for layer in layers(A2, (1,), atom=True)]
    [['positive'], ['zero'], ['zero']]
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ..algebra.terms import Exponent
from .roots import RootData, Weight, Word

State = tuple[int, ...]


class Move(NamedTuple):
    source: State
    datum: Literal["zero", "positive", "free"]
    target: State


def _is_spelled(roots: RootData, image: Weight, word: Sequence[int]) -> bool:
    """Return whether the word contains a reduced word of the y that takes rho to ``image``."""
    for i in word:
        if image[i] < 0:
            image = roots.act([i], image)
    return all(pairing > 0 for pairing in image.values())


def layers(roots: RootData, w: Word, atom: bool) -> Iterator[list[Move]]:
    """Yield the moves at each letter of the long word. They lead from one state to one state."""
    word, rho = roots.long_word, dict.fromkeys(roots.indices, 1)
    # Write t = u y, with u spelled so far. These are y rho and u^(-1) rho, which show descents.
    start = roots.act(w + word, rho)
    states = {tuple(start.values()): (start, rho)}
    for place, i in enumerate(word):
        moves, later = [], {}
        for state, (missing, spelled) in states.items():
            if missing[i] < 0:
                shorter = roots.act([i], missing)
                target = tuple(shorter.values())
                moves.append(Move(state, "zero", target))
                later[target] = shorter, roots.act([i], spelled)
                if not _is_spelled(roots, missing, word[place + 1 :]):
                    continue
            # In an atom, a zero that does not help to spell t must be one that the product skips.
            is_free = missing[i] > 0 and (not atom or spelled[i] < 0)
            moves.append(Move(state, "free" if is_free else "positive", state))
            later[state] = missing, spelled
        states = later
        yield moves


def quotient(f: dict[Exponent, int], beta: Exponent) -> dict[Exponent, int] | None:
    """Return f / (1 - x^beta), or None if that is no polynomial. Singular is far slower at this."""
    lines: dict[Exponent, dict[int, int]] = defaultdict(dict)
    for mu, coefficient in f.items():
        k = min(m // b for m, b in zip(mu, beta) if b)
        lines[tuple(m - k * b for m, b in zip(mu, beta))][k] = coefficient
    if any(sum(line.values()) for line in lines.values()):
        return None
    result = {}
    for start, line in lines.items():
        total = 0
        for k in range(min(line), max(line)):
            total += line.get(k, 0)
            if total:
                result[tuple(m + k * b for m, b in zip(start, beta))] = total
    return result
