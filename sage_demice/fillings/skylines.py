"""Semi-skyline augmented fillings, as a Sage set."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, islice

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.combinat.permutation import Permutation
from sage.combinat.sf.ns_macdonald import AugmentedLatticeDiagramFilling
from sage.combinat.tableau import Tableau
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, like, tableaux, weights
from ..bridge.aliases import Reduction, Unchecked
from ..bridge.weyl import basement_size, read_basement
from ..core.combinat import patterns, permutations
from ..core.lattice import five_vertex
from ..core.limits import check_limit, limits
from ..drawing.boxes import Box, Boxes
from ..drawing.display import Pictured, plotting, scene_of
from ..drawing.scene import Scene, tiled
from ..ice import ColoredIceSystem, IceState, IceSystem, RectangularIceSystem
from ..models import ice_models
from . import towers
from .bases import Filling, Fillings, Line
from .towers import Towers


class SkylineFilling(Filling):
    r"""
    An element of :class:`SkylineFillings`. It prints as the list of its towers, and can be
    indexed as that list.

    EXAMPLES::

        sage: from sage_demice import *
        sage: F = SkylineFillings([0, 2, 1])([[], [2, 1], [3]]); F
        [[], [2, 1], [3]]
        sage: F[1]
        (2, 1)
        sage: unicode_art(F)
            ┌───┐
            │ 1 │
            ├───┼───┐
            │ 2 │ 3 │
        ┌───┼───┼───┤
        │[1]│[2]│[3]│
        └───┴───┴───┘
    """

    def __init__(self, parent: Parent, entries: Towers) -> None:
        Element.__init__(self, parent)
        self._towers, self._basement = entries, parent._basement

    def _key(self) -> tuple[object, ...]:
        return self._towers, self._basement

    def __reduce__(self) -> Reduction:
        return reduction(self.parent(), self._towers)

    def _repr_(self) -> str:
        return f"{[list(tower) for tower in self._towers]}{self.parent()._over()}"

    def _lines(self) -> tuple[Line, ...]:
        return self.towers()

    def _boxes(self) -> Boxes:
        height = max(map(len, self._towers))
        return {
            (height - k, i): Box(str(x), shaded=k == 0)
            for i, (base, tower) in enumerate(zip(self._basement, self._towers))
            for k, x in enumerate((base, *tower))
        }

    def towers(self) -> tuple[tuple[Integer, ...], ...]:
        r"""
        Return the towers from left to right, each from the bottom up and without its basement.

        EXAMPLES::

            sage: from sage_demice import *
            sage: skyline_filling([[1, 2], [3]]).towers()
            ((), (2, 1), (3,))
        """
        return tuple(tuple(map(Integer, tower)) for tower in self._towers)

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the heights of the towers, without the basement.

        EXAMPLES::

            sage: from sage_demice import *
            sage: skyline_filling([[1, 2], [3]], r=4).shape()
            (0, 2, 1, 0)
        """
        return tuple(Integer(len(tower)) for tower in self._towers)

    def basement(self) -> Permutation:
        r"""
        Return the basement.

        EXAMPLES::

            sage: from sage_demice import *
            sage: skyline_filling([[1, 2], [3]]).basement()
            [1, 2, 3]
        """
        return Permutation(list(map(Integer, self._basement)))

    def weight(self) -> tuple[Integer, ...]:
        r"""
        Return how often each of `1, \ldots, r` occurs above the basement.

        EXAMPLES::

            sage: from sage_demice import *
            sage: [F.weight() for F in SkylineFillings([0, 2, 0])]
            [(1, 1, 0), (0, 2, 0)]
        """
        counts = Counter(x for tower in self._towers for x in tower)
        return tuple(Integer(counts[x]) for x in range(1, len(self._towers) + 1))

    def to_tableau(self) -> Tableau:
        r"""
        Return the semistandard tableau of the filling, which has the same weight.

        Over the basement `1, \ldots, r`, this is the inverse of :func:`skyline_filling`, and the
        right key of the tableau has the filling's shape as its weight. Only the set of entries at
        each level matters.

        EXAMPLES::

            sage: from sage_demice import *
            sage: T = SkylineFillings([0, 2, 1])([[], [2, 1], [3]]).to_tableau(); T
            [[1, 2], [3]]
            sage: right_key(T).weight()
            [0, 2, 1]
        """
        rows = towers.reordered(towers.to_reverse_tableau(self._towers), decreasing=True)
        return tableaux.to_sage([list(map(Integer, row)) for row in rows], len(self._towers))

    def to_state(self) -> IceState:
        r"""
        Return the state of ``ice_models.atoms()`` whose ``to_crystal_element()`` is the tableau.

        Its weight is `z^\rho` times the filling's. Over the basement `1, \ldots, r`, this is the
        inverse of :func:`skyline_filling`, and the state lies in the system of the filling's shape.

        EXAMPLES::

            sage: from sage_demice import *
            sage: state = SkylineFillings([0, 2, 1])([[], [2, 1], [3]]).to_state()
            sage: state in ColoredIceSystem([0, 2, 1]), state.to_crystal_element()
            (True, [[1, 2], [3]])
        """
        rows = towers.complement(towers.to_reverse_tableau(self._towers), len(self._towers))
        return self.parent()._uncolored.from_tableau(rows).colored()

    def to_sage(self) -> AugmentedLatticeDiagramFilling:
        r"""
        Return the filling as Sage's ``AugmentedLatticeDiagramFilling``, with its towers reversed.

        In that order, semi-skyline fillings are Sage's nonattacking fillings with ``maj()`` and
        ``coinv()`` zero. (The ``coinv()`` of Sage 9.5 overlooks the basement, and is off by a
        constant.) Calling the set on the result gives the filling back.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = SkylineFillings([0, 2, 2])
            sage: G = S([[], [2, 2], [3, 1]]).to_sage(); G
            [[3, 3, 1], [2, 2, 2], [1]]
            sage: G.is_non_attacking(), G.maj(), S(G)
            (True, 0, [[], [2, 2], [3, 1]])
        """
        backwards = [list(tower) for tower in reversed(self.towers())]
        return AugmentedLatticeDiagramFilling(backwards, self.basement().reverse())


class SkylineFillings(Fillings, Pictured):
    r"""
    The semi-skyline augmented fillings of shape `\mu` over a basement `\sigma`.

    Tower `i` holds positive integers `\sigma_i = F(i, 0) \geq F(i, 1) \geq \dots \geq
    F(i, \mu_i)`. For towers `i < j`, these triples are forbidden:

    - `F(i, k) \leq F(j, k) \leq F(i, k - 1)`, if `\mu_i \geq \mu_j`
    - `F(j, k + 1) \leq F(i, k) \leq F(j, k)`, if `\mu_i < \mu_j`

    INPUT:

    - ``alpha`` -- the shape `\mu`, a list of nonnegative integers
    - ``basement`` -- a permutation, or the list of its values (default: `1, \ldots, r`)

    :meth:`plot` and :meth:`tikz` draw all fillings.

    EXAMPLES:

    The weights are the terms of a Demazure atom::

        sage: from sage_demice import *
        sage: S = SkylineFillings([0, 2, 1]); S
        Skyline fillings of shape (0, 2, 1)
        sage: [(F, F.weight()) for F in S]
        [([[], [2, 1], [3]], (1, 1, 1)), ([[], [2, 2], [3]], (0, 2, 1))]
        sage: demazure_atom([0, 2, 1])
        z1*z2*z3 + z2^2*z3
        sage: TestSuite(S).run()

    With the shape and the basement reversed, they are those of a key polynomial::

        sage: [F.weight() for F in SkylineFillings([1, 2, 0], basement=[3, 2, 1])]
        [(2, 1, 0), (2, 0, 1), (1, 2, 0), (1, 1, 1), (0, 2, 1)]

    Calling the set on towers gives that filling::

        sage: S([[], [2, 2], [1]])
        Traceback (most recent call last):
        ...
        ValueError: the cells (tower, level) = (3, 1), (1, 0), (3, 0) are a forbidden triple:
        1 <= 1 <= 3
    """

    Element = SkylineFilling

    def __init__(self, alpha: like.Weight, basement: like.Permutation | None = None) -> None:
        self._shape = weights.composition(alpha, None, basement_size(basement))
        if min(self._shape) < 0:
            raise ValueError(
                f"alpha = {basic.brief(list(self._shape))} lists heights, but that of tower "
                f"{self._shape.index(min(self._shape)) + 1} is negative"
            )
        check_limit("elements", sum(self._shape), "cells of a filling")
        self._basement = read_basement(basement, len(self._shape))
        Parent.__init__(self, category=FiniteEnumeratedSets())

    def _key(self) -> tuple[object, ...]:
        return self._shape, self._basement

    def __reduce__(self) -> Reduction:
        return reduction("SkylineFillings", self._shape, self._basement)

    def _over(self) -> str:
        is_identity = list(self._basement) == sorted(self._basement)
        return "" if is_identity else f" over the basement {list(self._basement)}"

    def _repr_(self) -> str:
        return f"Skyline fillings of shape {self._shape}{self._over()}"

    def _mathjax(self) -> str:
        return rf"\mathrm{{SSAF}}({self._shape}, {list(self._basement)})"

    def _latex_(self) -> str:
        return super()._latex_() if self._fits_notebook() else self._mathjax()

    def _fits_notebook(self) -> bool:
        return sum(self._shape) + len(self._shape) <= 40 and len([*islice(self, 13)]) <= 12

    def _scene(self, *, per_row: like.Integer = None) -> Scene:
        r"""
        Return the picture of all fillings.

        INPUT:

        - ``per_row`` -- the number of fillings in a row of the picture (default: as fit a page)

        OUTPUT: a ``Graphics`` object, which can be saved as PNG, SVG or PDF

        EXAMPLES::

            sage: from sage_demice import *
            sage: SkylineFillings([0, 2, 2]).plot(per_row=3)
            Graphics object consisting of ... graphics primitives
        """
        fillings = [*islice(self, limits.panels + 1)]
        check_limit("panels", len(fillings), "or more fillings in a picture")
        count = None if per_row is None else basic.integer(per_row, "per_row", 1)
        return tiled([scene_of(filling, {}) for filling in fillings], count)

    plot = plotting(_scene)

    def _element_constructor_(self, given: Unchecked) -> SkylineFilling:
        basement = self._basement
        if isinstance(given, SkylineFilling):
            given, basement = given._towers, given._basement
        elif isinstance(given, AugmentedLatticeDiagramFilling):
            full = list(given)[::-1]
            given, basement = [tower[1:] for tower in full], tuple(tower[0] for tower in full)
        if basement != self._basement:
            raise ValueError(f"the basement is {list(basement)}, not {list(self._basement)}")
        entries = tuple(
            tuple(
                basic.integer(x, f"the entry of the cell ({i}, {k})", 1)
                for k, x in enumerate(basic.sequence(tower, f"tower {i}"), 1)
            )
            for i, tower in enumerate(basic.sequence(given, "the towers of a filling"), 1)
        )
        if len(entries) != len(self._shape):
            raise ValueError(
                f"a filling has {len(self._shape)} towers, the empty ones too, not {len(entries)}"
            )
        for i, (tower, part) in enumerate(zip(entries, self._shape), 1):
            if len(tower) != part:
                raise ValueError(
                    f"tower {i} must have the height {part} without its basement, not {len(tower)}"
                )
        towers.check(entries, self._basement)
        return self.element_class(self, entries)

    def __iter__(self) -> Iterator[SkylineFilling]:
        for entries in towers.all_towers(self._shape, self._basement):
            yield self.element_class(self, entries)

    @cached_property
    def _uncolored(self) -> IceSystem:
        return IceSystem(sorted(self._shape, reverse=True))

    @cached_property
    def _lattice(self) -> RectangularIceSystem | None:
        """A system with the same paths as the fillings' states, if there is one that pays."""
        r = len(self._shape)
        # A lattice grows with a power of the towers' height, and the levels only in proportion.
        if sum(self._shape) > r**2:
            return None
        if self._basement == tuple(range(1, r + 1)):
            return ColoredIceSystem(self._shape)
        pairs = combinations(zip(self._shape, self._basement), 2)
        if any(left < right and a > b for (left, a), (right, b) in pairs):
            return None
        # Here the path of color i spells tower i.
        lam, w = permutations.split_weight(self._shape)
        top = five_vertex.level(lam, w, lam[0] + r)
        right = permutations.inverse(self._basement)
        return RectangularIceSystem(top, right, model=ice_models.characters())

    @cached_property
    def _level_counts(self) -> towers.LevelCounts:
        return towers.LevelCounts(self._shape, self._basement)

    @cached_property
    def _count(self) -> int:
        if self._lattice is None:
            return self._level_counts.total
        return int(self._lattice.cardinality())

    def random_element(self) -> SkylineFilling:
        r"""
        Return a filling chosen exactly uniformly.

        EXAMPLES::

            sage: from sage_demice import *
            sage: S = SkylineFillings([0, 2, 1, 8, 4, 6])
            sage: S.random_element() in S
            True
        """
        if self._lattice is None:
            return self.element_class(self, self._level_counts.sample(randrange))
        pattern = tableaux.gelfand_tsetlin(self._lattice.random_element().to_pattern(reduced=True))
        reverse = towers.complement(patterns.to_tableau(pattern), len(self._shape))
        return self.element_class(self, towers.from_reverse_tableau(reverse, self._basement))
