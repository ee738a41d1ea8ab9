"""Words in the Weyl group of a root system, from the Cartan matrix alone.

A weight is the list of its pairings with the simple coroots. No group is ever listed.

A word is reduced as long as each letter lowers the image of a regular dominant weight. So words are
read off by reflecting a weight until it is dominant, as in the numbers game.

EXAMPLES::

    sage: from sage_demice.core.combinat.roots import RootData
    sage: B2 = RootData({1: {1: 2, 2: -1}, 2: {1: -2, 2: 2}})
    sage: B2.long_word, B2.shortest_word([1, 2, 1, 2, 1])
    ((1, 2, 1, 2), (2, 1, 2))

REFERENCES:

- A. Björner and F. Brenti, *Combinatorics of Coxeter Groups*, Section 4.3.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

from ..limits import check_limit

Word = tuple[int, ...]
Weight = dict[int, int]


class RootData:
    """``cartan[i][j]`` is the pairing of the root j with the coroot i.

    ``imaginary`` has a coroot for each infinite component, with positive coefficients there. It is
    the null coroot of an affine component, and negative on all simple roots of an indefinite one.
    """

    def __init__(
        self, cartan: Mapping[int, Mapping[int, int]], imaginary: Sequence[Mapping[int, int]] = ()
    ) -> None:
        self.cartan, self.imaginary = cartan, imaginary
        self.indices, self.finite = tuple(cartan), not imaginary

    def act(self, word: Sequence[int], weight: Weight) -> Weight:
        for j in reversed(word):
            weight = {i: weight[i] - weight[j] * self.cartan[i][j] for i in self.indices}
        return weight

    def split_weight(self, weight: Weight) -> tuple[Weight, Word]:
        """Return the dominant lam and a word for the shortest w with w lam = weight."""
        word: list[int] = []
        while (i := next((i for i in self.indices if weight[i] < 0), None)) is not None:
            # Each step keeps the level of an affine component, and lowers that of any other.
            for coroot in self.imaginary:
                if i in coroot and sum(c * weight[j] for j, c in coroot.items()) <= 0:
                    raise ValueError(
                        "the weight lies outside the Tits cone, so it is not w(lam) for any "
                        "dominant lam; in an affine type, its level must be positive"
                    )
            check_limit("elements", len(word), "letters in a word")
            word.append(i)
            weight = self.act([i], weight)
        return weight, tuple(word)

    def shortest_word(self, word: Sequence[int], lam: Weight | None = None) -> Word:
        """Return the least reduced word for w, or for the shortest element that acts on lam as w
        does.
        """
        return self.split_weight(self.act(word, lam or dict.fromkeys(self.indices, 1)))[1]

    def skipped_letters(self, word: Sequence[int]) -> tuple[bool, ...]:
        """Mark the letters that the nondescending product leaves out, going backwards."""
        skipped, weight = [], dict.fromkeys(self.indices, 1)
        for i in reversed(word):
            skipped.append(weight[i] < 0)
            if weight[i] > 0:
                weight = self.act([i], weight)
        return tuple(reversed(skipped))

    def nondescending_word(self, word: Sequence[int]) -> Word:
        """Return the letters that count in the product in the 0-Hecke monoid."""
        skipped = self.skipped_letters(word[::-1])[::-1]
        return tuple(i for i, skip in zip(word, skipped) if not skip)

    def parabolic(self, letters: Sequence[int]) -> "RootData":
        """Return the root system of these letters alone, in a finite type."""
        indices = [i for i in self.indices if i in letters]
        return RootData({i: {j: self.cartan[i][j] for j in indices} for i in indices})

    def inversions(self, word: Sequence[int]) -> list[tuple[int, ...]]:
        """Return s_(i_1) ... s_(i_(k-1)) alpha_(i_k) for each k, in the basis of simple roots."""
        images = {j: tuple(int(i == j) for i in self.indices) for j in self.indices}
        found = []
        for i in word:
            beta = images[i]
            found.append(beta)
            for j in self.indices:
                images[j] = tuple(a - self.cartan[i][j] * b for a, b in zip(images[j], beta))
        return found

    @cached_property
    def long_word(self) -> Word:
        """In finite types only."""
        return self.split_weight(dict.fromkeys(self.indices, -1))[1]

    @cached_property
    def opposite(self) -> dict[int, int]:
        """The involution i -> i' with w0 s_i w0 = s_i'."""
        marked = {i: -place for place, i in enumerate(self.indices, 1)}
        image = self.split_weight(marked)[0]
        return {i: self.indices[image[i] - 1] for i in self.indices}

    def kashiwara_data(self, letters: Sequence[int], counts: Sequence[int], word: Word) -> Word:
        """Return the data of f_(k_1)^(n_1) f_(k_2)^(n_2) ... u in a product of the crystals B_i.

        The factors follow ``word``. Each f_k acts where Phi first reaches its maximum (Lemma 7.3).
        """
        data = [0] * len(word)
        for k, count in zip(reversed(letters), reversed(counts)):
            phi, before = {}, 0
            for place, j in enumerate(word):
                if j == k:
                    phi[place] = before - data[place]
                before -= data[place] * self.cartan[k][j]
            for _ in range(count):
                first = max(phi, key=phi.__getitem__)
                data[first] += 1
                for place in phi:
                    phi[place] -= (place >= first) + (place > first)
        return tuple(data)
