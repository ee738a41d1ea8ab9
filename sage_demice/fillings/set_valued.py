"""Set-valued tableaux, as a Sage crystal."""

from collections import Counter
from collections.abc import Callable, Iterator, Set
from functools import cached_property

from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.partition import Partition
from sage.combinat.tableau import Tableau
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.sets.set import Set_object_enumerated
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._pickling import reduction
from ..bridge import basic, crystals, like, tableaux, weights
from ..bridge.aliases import LatticeWeight, Reduction, Unchecked
from ..bridge.readings import read
from ..bridge.root_systems import type_a
from ..core import progress
from ..core.limits import check_limit
from ..drawing.boxes import Box, Boxes
from ..ice import IceState, IceSystem
from ..models import ice_models
from . import cells
from .bases import Filling, Fillings, Line
from .cells import Cell, Cells, Columns


def _read_cell(given: Unchecked, i: int, j: int) -> Cell:
    name = f"the cell (row, column) = ({i}, {j})"
    if given is None:
        raise ValueError(f"the tableau is skew, since {name} is None; it needs a straight shape")
    is_set = isinstance(given, (Set, Set_object_enumerated))
    if is_set or basic.is_sequence(given):
        entries = basic.integers(list(given) if is_set else given, name, 1)
    else:
        entries = (basic.integer(given, f"{name}, if it is no set or list,", 1),)
    if not entries:
        raise ValueError(f"{name} is empty")
    if len(set(entries)) < len(entries):
        raise ValueError(f"{name} must be a set, but {list(entries)} repeats an entry")
    return tuple(sorted(entries))


def read_cells(given: Unchecked) -> Cells:
    """Read a set-valued tableau, its list of rows, or an ordinary tableau in any form."""
    inside = crystals.bare(given)
    if isinstance(inside, SetValuedTableau):
        return inside._rows
    if not tableaux.is_list_of_rows(given):
        given = read(given).rows
    rows = [
        tuple(_read_cell(cell, i, j) for j, cell in enumerate(basic.sequence(row, f"row {i}"), 1))
        for i, row in enumerate(basic.sequence(given, "the rows of a set-valued tableau"), 1)
    ]
    while rows and not rows[-1]:
        rows.pop()
    cells.check(tuple(rows))
    return tuple(rows)


def _letters(r: like.Integer, max_entry: like.Integer) -> like.Integer:
    """Return the one of the two that is given. An ``r`` of None stands for the shape's length."""
    if max_entry is None:
        if r is ...:
            raise TypeError("a set-valued tableau needs a largest entry; pass r or max_entry=")
        return r
    if r is not ... and r is not None and r != max_entry:
        raise ValueError(f"r = {r} and max_entry = {max_entry} mean the same, so pass just one")
    return basic.integer(max_entry, "max_entry", 1)


class SetValuedTableau(Filling):
    r"""
    An element of :class:`SetValuedTableaux`. It prints as the list of its rows, and can be
    indexed as that list.

    EXAMPLES::

        sage: from sage_demice import *
        sage: T = SetValuedTableaux([2, 1], 3)([[1, [2, 3]], [2]]); T
        [[{1}, {2, 3}], [{2}]]
        sage: T[0], T[0][1]
        (((1,), (2, 3)), (2, 3))
    """

    def __init__(self, parent: Parent, rows: Cells) -> None:
        Element.__init__(self, parent)
        self._rows, self._r = rows, parent._r

    def _key(self) -> tuple[object, ...]:
        return self._rows, self._r

    def __reduce__(self) -> Reduction:
        return reduction(self.parent(), self._rows)

    def _repr_(self) -> str:
        rows = (", ".join(map(cells.cell_name, row)) for row in self._rows)
        return "[" + ", ".join(f"[{row}]" for row in rows) + "]"

    def _lines(self) -> tuple[Line, ...]:
        return self.rows()

    def _boxes(self) -> Boxes:
        return {
            (i, j): Box(",".join(map(str, cell)))
            for i, row in enumerate(self._rows)
            for j, cell in enumerate(row)
        }

    def rows(self) -> tuple[tuple[tuple[Integer, ...], ...], ...]:
        r"""
        Return the rows, with each cell as an increasing tuple.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3)([[1, [3, 2]], [2]]).rows()
            (((1,), (2, 3)), ((2,),))
        """
        return tuple(tuple(tuple(map(Integer, cell)) for cell in row) for row in self._rows)

    def shape(self) -> Partition:
        r"""
        Return the lengths of the rows.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3)([[1, [2, 3]], [2]]).shape()
            [2, 1]
        """
        return Partition([Integer(len(row)) for row in self._rows])

    def weight(self) -> LatticeWeight:
        r"""
        Return how often each of `1, \ldots, r` occurs, as an element of the ambient space.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 4)([[1, [2, 3]], [2]]).weight()
            (1, 2, 1, 0)
        """
        space = self.parent().weight_lattice_realization()
        counts = Counter(x - 1 for row in self._rows for cell in row for x in cell)
        return space.sum_of_terms((k, space.base_ring()(n)) for k, n in counts.items())

    def excess(self) -> Integer:
        r"""
        Return the number of entries less the number of cells, which is the power of `\beta`.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3)([[1, [2, 3]], [[2, 3]]]).excess()
            2
        """
        return Integer(sum(len(cell) - 1 for row in self._rows for cell in row))

    def min_tableau(self) -> Tableau:
        r"""
        Return the semistandard tableau of the least entries of the cells.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3)([[1, [2, 3]], [2]]).min_tableau()
            [[1, 2], [2]]
        """
        rows = [list(map(Integer, row)) for row in cells.least(self._rows)]
        return tableaux.to_sage(rows, self._r)

    def _index(self, i: like.Integer) -> int:
        index = basic.integer(i, "i")
        if not 0 < index < self._r:
            raise ValueError(f"i must be in the index set {basic.brief(self.index_set())}, not {i}")
        return index

    def _step(
        self, operator: Callable[[Columns, int, int], int], i: like.Integer
    ) -> "SetValuedTableau | None":
        columns = cells.to_columns(self._rows)
        if not operator(columns, self._index(i), 1):
            return None
        return type(self)(self.parent(), cells.from_columns(columns))

    def f(self, i: like.Integer) -> "SetValuedTableau | None":
        r"""
        Return the image under the lowering operator `f_i`, or ``None``.

        Each column with `i + 1` but no `i` opens a bracket, and each with `i` but no `i + 1` closes
        one. In the last column whose bracket closes nothing, the cell with `i` gains `i + 1`. The
        cell to its right loses its `i` if it has one; otherwise the cell itself does.

        EXAMPLES::

            sage: from sage_demice import *
            sage: T = SetValuedTableaux([2], 2)([[1, [1, 2]]])
            sage: T.f(1), T.f(1).f(1)
            ([[{1, 2}, {2}]], None)
        """
        return self._step(cells.lower, i)

    def e(self, i: like.Integer) -> "SetValuedTableau | None":
        r"""
        Return the image under the raising operator `e_i`, which undoes `f_i`, or ``None``.

        INPUT:

        - ``i`` -- an integer from 1 to `r - 1`

        EXAMPLES::

            sage: from sage_demice import *
            sage: T = SetValuedTableaux([2], 2)([[[1, 2], 2]])
            sage: T.e(1), T.e(1).e(1)
            ([[{1}, {1, 2}]], None)
        """
        return self._step(cells.lift, i)

    def lusztig_involution(self) -> "SetValuedTableau":
        r"""
        Return the image `T^*` under the Lusztig involution of this tableau's component.

        It has the reversed weight, and the same excess.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([2, 1], 3)([[1, 3], [[2, 3]]]).lusztig_involution()
            [[{1}, {1}], [{2, 3}]]
        """
        return type(self)(self.parent(), cells.involution(self._rows, self._r))

    def to_marked_state(self) -> tuple[IceState, frozenset[tuple[int, int]]]:
        r"""
        Return the marked state of this tableau; the inverse of :func:`set_valued_tableaux`.

        OUTPUT:

        A state of ``ice_models.lascoux_atoms()``, and the ``(row, column)`` of its marked vertices.
        The state lies in the system of the weight of ``k_key(self)``.

        EXAMPLES::

            sage: from sage_demice import *
            sage: state, marks = SetValuedTableaux([2, 1], 3)([[1, 1], [[2, 3]]]).to_marked_state()
            sage: state.to_tableau(), marks, state.vertex_type(1, 1)
            ([[1, 3], [2]], frozenset({(1, 1)}), 'c1')
        """
        image = cells.involution(self._rows, self._r)
        # The letter x belongs to row r + 1 - x, and the i-th path from the left, counting from 0,
        # has x - 2 - i others to its right below that row.
        marks = frozenset(
            (self._r + 1 - x, length + x - 2 - i)
            for i, row in enumerate(image)
            for length, cell in enumerate(row, 1)
            for x in cell[1:]
        )
        return self.parent()._lattice.from_tableau(cells.least(image)).colored(), marks


class SetValuedTableaux(Fillings):
    r"""
    The crystal of semistandard set-valued tableaux, of type `A_{r-1}`.

    Each cell holds a nonempty subset of `1, \ldots, r`, and every choice of one entry from each
    cell is a semistandard tableau. The crystal operators are those of Monical, Pechenik and
    Scrimshaw [MPS]_. They keep the number of entries, so the crystal is seldom connected.

    INPUT:

    - ``shape`` -- a partition
    - ``r`` or ``max_entry`` -- the number of letters. If the shape has more rows than that, the
      crystal is empty.

    EXAMPLES::

        sage: from sage_demice import *
        sage: B = SetValuedTableaux([2, 1], 3); B
        Crystal of set-valued tableaux of shape [2, 1] with entries up to 3
        sage: B.cardinality()
        27
        sage: sorted(tuple(T.weight().to_vector()) for T in B.highest_weight_vectors())
        [(2, 1, 0), (2, 1, 1), (2, 1, 1), (2, 2, 0), (2, 2, 1), (2, 2, 1), (2, 2, 2)]
        sage: TestSuite(B).run()
        sage: SetValuedTableaux([1, 1, 1], max_entry=2).list()
        []

    Calling the crystal on rows gives that tableau. A cell is a set, a list, or its one entry::

        sage: B([[1, {2, 3}], [2]])
        [[{1}, {2, 3}], [{2}]]
        sage: B([[{1, 2}, 2], [2]])
        Traceback (most recent call last):
        ...
        ValueError: the cell (row, column) = (2, 1) holds {2}, but its entries must be larger than
        those of {1, 2} above it
    """

    Element = SetValuedTableau

    def __init__(
        self, shape: like.Weight, r: like.Integer = ..., *, max_entry: like.Integer = None
    ) -> None:
        parts = weights.entries(shape, "shape")
        if any(a < b for a, b in zip(parts, (*parts[1:], 0))):
            raise ValueError(f"shape must be a partition, not {basic.brief(shape)}")
        check_limit("elements", sum(parts), "cells of a tableau")
        self._r = basic.rank(_letters(r, max_entry), [len(parts)])
        self._lengths = [part for part in parts if part]
        self._shape = (*self._lengths, *[0] * (self._r - len(self._lengths)))
        self._cartan_type = type_a(self._r)
        Parent.__init__(self, category=ClassicalCrystals())

    def _key(self) -> tuple[object, ...]:
        return self._shape, self._r

    def __reduce__(self) -> Reduction:
        return reduction("SetValuedTableaux", self._shape, self._r)

    def __bool__(self) -> bool:
        return len(self._lengths) <= self._r

    def _repr_(self) -> str:
        return (
            f"Crystal of set-valued tableaux of shape {self._lengths} with entries up to {self._r}"
        )

    def _element_constructor_(self, given: Unchecked) -> SetValuedTableau:
        rows = read_cells(given)
        if (lengths := [len(row) for row in rows]) != self._lengths:
            raise ValueError(f"the shape is {lengths}, but the crystal's is {self._lengths}")
        for i, row in enumerate(rows, 1):
            for j, cell in enumerate(row, 1):
                if cell[-1] > self._r:
                    raise ValueError(
                        f"the cell (row, column) = ({i}, {j}) holds {cell[-1]}, which is out of "
                        f"range for r = {self._r}"
                    )
        return self.element_class(self, rows)

    @cached_property
    def _lattice(self) -> IceSystem:
        return IceSystem(self._shape, ice_models.lascoux_atoms())

    @cached_property
    def _counting_lattice(self) -> IceSystem:
        """Where every z is 1, a state weighs as many as it has markings."""
        return IceSystem(self._shape, ice_models.lascoux_atoms(1))

    @cached_property
    def _count(self) -> int:
        if not self:
            return 0
        return int(self._counting_lattice.partition_function([1] * self._r))

    def __iter__(self) -> Iterator[SetValuedTableau]:
        if not self:
            return
        for state in self._lattice:
            for rows in cells.all_over(state.to_tableau(), self._r):
                yield self.element_class(self, rows)

    @cached_property
    def module_generators(self) -> tuple[SetValuedTableau, ...]:
        r"""
        The highest weight elements, one for each Schur polynomial in the sum of all weights.

        EXAMPLES::

            sage: from sage_demice import *
            sage: SetValuedTableaux([1], 3).module_generators
            ([[{1}]], [[{1, 2}]], [[{1, 2, 3}]])
        """
        if not self:
            return ()
        found = []
        with progress.task("finding the highest weight elements") as advance:
            for rows in cells.highest(self._shape, self._r):
                found.append(self.element_class(self, rows))
                check_limit("elements", len(found), "or more highest weight elements")
                advance(1)
        return tuple(found)

    def random_element(self) -> SetValuedTableau:
        r"""
        Return a tableau chosen exactly uniformly.

        EXAMPLES::

            sage: from sage_demice import *
            sage: B = SetValuedTableaux([4, 3, 2, 1], 6)
            sage: B.random_element() in B
            True
        """
        self._require_elements()
        tableau = self._counting_lattice.random_element([1] * self._r).to_tableau()
        extras = [extra for extra in cells.possible_extras(tableau, self._r) if randrange(2)]
        return self.element_class(self, cells.with_extras(tableau, extras))
