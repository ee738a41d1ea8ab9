"""Vertex models: the Boltzmann weights of an ordinary vertex."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from operator import attrgetter
from typing import Literal, NamedTuple

from sage.structure.element import Matrix

from .._pickling import Constructor, reduction
from ..bridge import basic, like
from ..bridge.aliases import Reduction, Scalar, Unchecked
from ..core.lattice.grid import Spin, Spins
from . import colors as color_counts
from . import fusion, row_operators, solver, substitution, symmetries
from .parsing import rules, tables
from .parsing.spins import meaning, tops_of
from .parsing.weights import WeightParser
from .r_matrix import RMatrix, as_r_matrix, specialized
from .rule import Rule
from .source import COLUMN, Source
from .weight_table import WeightTable, source_of

Partners = Sequence[tuple["VertexModel", like.Table, like.Table]]
Remake = tuple[Constructor, tuple[object, ...]]


class RMatrices(NamedTuple):
    """Those that a model was given."""

    rows: RMatrix | None = None
    columns: RMatrix | None = None
    partners: Sequence[tuple["VertexModel", RMatrix | None, RMatrix | None]] = ()

    @staticmethod
    def read(
        source: Source,
        parser: WeightParser,
        rows: like.Table,
        columns: like.Table,
        partners: Partners,
    ) -> "RMatrices":
        def one(given: like.Table, *sources: Source) -> RMatrix | None:
            if given is None:
                return None
            values = parser.values_for(computed=isinstance(given, RMatrix))
            return specialized(as_r_matrix(given, *sources), values)

        mixed = [(as_model(model), one(first), one(second)) for model, first, second in partners]
        return RMatrices(one(rows, source), one(columns), mixed)


class VertexModel(WeightTable):
    r"""
    The Boltzmann weights of a vertex, by its spins (left, top, right, bottom).

    Spin 0 is `+`. Spin `k \geq 1` is the color `c_k`; uncolored, 1 is `-`. A weight is an exact
    rational function of the row's parameter ``z`` and of any other variables. A float stands for
    the decimal that it prints as, so ``0.3`` is `3/10`.

    INPUT:

    - ``weight`` -- a function ``weight(left, top, right, bottom, z)``; or a table, that is, a
      dictionary or a list of pairs ``(spins, weight)``. In a table, the spins are four numbers, or
      zeros and letters (``'a' < 'b'`` stand for any colors in that order), or one of ``'a1'``,
      ``'a2'``, ``'b1'``, ``'b2'``, ``'c1'``, ``'c2'``, or a string such as ``'-+-+'`` or
      ``'aoao'``, where ``o`` is 0. A weight may be a function of ``z``. Whatever is not listed
      weighs 0. A square matrix, of Sage or NumPy, is read as for an :class:`RMatrix`.
    - ``colors`` -- the number of colors. A function is tabulated at once, by default for 12.
    - ``z`` -- the variable of the table, if it is not named ``z``
    - ``column`` -- a second variable, with one value for each column. The model calls it
      ``alpha``, and a function gets it after ``z``.
    - ``parameters`` -- names of new variables, passed to each function after those; or a
      dictionary from the names to values, with ``None`` for a new variable. A value is also put
      in for the variable of that name in a table.
    - ``r_matrix``, ``column_r_matrix`` -- the :class:`RMatrix` of the model and of its transpose
      (default: solve for them when they are needed)
    - ``partners`` -- triples of another model and the two R-matrices for a pair with it: with
      this model as the line from south-west to north-east, and with that one; ``None`` if unknown
    - ``restrict`` -- whether a system may leave out entries that turn its colors into others.
      With ``'if needed'`` only a system with fixed colors may, and it warns. With ``'warn'`` any
      may, and warns if they seem to count paths. The default is ``False``, but for a function given
      without ``colors`` it is ``'if needed'``, or ``'warn'`` if its entries reach the color 12.
    - ``name`` -- the name to print
    - ``paths`` -- what a spin carries: ``'colors'`` if a number is a color, ``'counts'`` if it
      counts paths, ``'tuples'`` if a tuple lists colors, ``'occupations'`` if it counts the paths
      of each color, or a dictionary from spins to tuples of colors, where other spins carry none;
      or a pair of these, for the horizontal and the vertical spins (default: a reading under which
      the vertices conserve paths)
    - ``aliases`` -- a dictionary from further names to their values, or to ``'z'`` or ``'alpha'``.
      Caps, corners, glue and twists read these names so, like those of ``z``, ``column`` and
      ``parameters``.

    For other spins, or several paths on an edge, see :meth:`from_rule`. :meth:`plot` and
    :meth:`tikz` draw the table.

    EXAMPLES::

        sage: from sage_demice import *
        sage: R.<z, t> = QQ[]
        sage: model = VertexModel({'a1': 1, 'a2': z, 'b1': t, 'b2': z, 'c1': (1 + t)*z, 'c2': 1})
        sage: IceSystem([1, 0], model).partition_function().factor()
        (z1 + z2) * (z2*t + z1)

    A colored model from a function, with a weight `q` for each crossing::

        sage: def weight(left, top, right, bottom, z, q):
        ....:     if sorted([left, top]) != sorted([right, bottom]) or (top and not right):
        ....:         return 0
        ....:     if left and top and right > bottom:
        ....:         return 0
        ....:     return (q if 0 < left < top else 1) * (z if left else 1)
        sage: model = VertexModel(weight, parameters='q'); model
        vertex model
        left  top  right  bottom  weight
        0     0    0      0       1
        0     a    a      0       1
        a     0    0      a       z
        a     0    a      0       z
        a     a    a      a       z
        a     b    a      b       z*q
        b     a    a      b       z
        for any colors a < b from 1 to 12
        sage: ColoredIceSystem([2, 1, 0], [1], model).partition_function()
        z1^3*z2^3*q^2

    A faulty entry is named::

        sage: VertexModel([(('a', 0, 'a', 0), z), (('c', 0, 'c', 0), 1)])
        Traceback (most recent call last):
        ...
        ValueError: the entry ('c', 0, 'c', 0) duplicates the entry ('a', 0, 'a', 0)
    """

    _sides = ("left", "top", "right", "bottom")
    _rotated = False
    _remake: Remake | None
    _build_r_matrices: Callable[[], RMatrices] = RMatrices

    def __init__(
        self,
        weight: like.Table,
        colors: like.Integer = None,
        *,
        z: like.Variables = None,
        column: like.Variables = None,
        parameters: like.Variables = None,
        r_matrix: like.Table = None,
        column_r_matrix: like.Table = None,
        partners: Partners = (),
        restrict: bool | Literal["warn", "if needed"] | None = None,
        name: str = "vertex model",
        paths: Unchecked = None,
        aliases: Mapping[str, Unchecked] | None = None,
    ) -> None:
        renaming = "VertexModel(..., z=x, column=y)"
        parser = WeightParser(("z",), z, column, parameters, renaming)
        table = tables.table(weight, parser, colors)
        source = replace(
            table,
            name=str(name),
            restrict=tables.restriction(restrict, weight, colors, table),
            aliases=parser.aliases(aliases),
            declared=meaning(paths),
        )
        self._source, self._remake = source, None
        self._r_matrices = RMatrices.read(source, parser, r_matrix, column_r_matrix, partners)

    @cached_property
    def _r_matrices(self) -> RMatrices:
        """A user's are read at once. Most uses of the catalog never need theirs."""
        return self._build_r_matrices()

    @staticmethod
    def from_rule(
        rule: Callable[..., Unchecked] | Mapping[Spins, Unchecked],
        horizontal: like.Spins = None,
        column: like.Variables = None,
        parameters: like.Variables = None,
        *,
        vertical: like.Spins = None,
        r_matrix: like.Table = None,
        column_r_matrix: like.Table = None,
        partners: Partners = (),
        name: str = "vertex model",
        remake: Remake | None = None,
        paths: Unchecked = None,
        aliases: Mapping[str, Unchecked] | None = None,
    ) -> "VertexModel":
        r"""
        Return the model whose weights a function computes on demand, with no cut-off.

        A spin is any hashable label but ``None``. A tuple of colors is several paths on one edge.
        A system asks the rule for what it can reach when it is built, and keeps the answers.

        INPUT:

        - ``rule`` -- a function ``rule(left, top, z, [alpha], *parameters)`` that yields triples
          ``(right, bottom, weight)``; or a dictionary from ``(left, top)`` to such triples
        - ``horizontal`` -- the list of horizontal spins, or a function that gives it for a number
          of colors; needed for R-matrices and free left edges
        - ``vertical`` -- likewise, if there are finitely many; needed for free top edges, and else
          the Yang-Baxter equation takes ``tops``
        - ``remake`` -- a function and its arguments that build this model again, to be saved in
          its place. Without it, only what a system has asked, or all listed spins, can be saved.
        - the other arguments are those of :class:`VertexModel`

        OUTPUT: a :class:`VertexModel`

        EXAMPLES:

        Any number of paths on a vertical edge::

            sage: from sage_demice import *
            sage: def rule(left, top, z, t):
            ....:     for right in (0, 1):
            ....:         bottom = left + top - right
            ....:         if bottom >= 0:
            ....:             yield right, bottom, z^left * (1 - t^bottom if bottom > top else 1)
            sage: model = VertexModel.from_rule(rule, horizontal=[0, 1], parameters='t')
            sage: RectangularIceSystem([1, 0, 1], [1, 1], model=model).partition_function()
            -z1*z2*t + z1^2 + z1*z2 + z2^2
            sage: len(solve_r_matrix(model, tops=range(4)))
            1
        """
        parser = WeightParser(("z",), None, column, parameters)
        source = rules.rule(rule, parser, horizontal, vertical, str(name))
        source = replace(source, aliases=parser.aliases(aliases), declared=meaning(paths))
        source = source if remake is None else replace(source, origin=remake)
        r_matrices = RMatrices.read(source, parser, r_matrix, column_r_matrix, partners)
        return model_of(source, r_matrices, remake)

    @staticmethod
    def fuse(
        columns: Sequence["VertexModel"], colors: like.Integer = None, name: str = "fused model"
    ) -> "VertexModel":
        r"""
        Return one model that stands for several columns side by side.

        Its vertical spins are tuples, with the spin of each column. A weight is the sum over the
        horizontal edges between the columns. The columns share one column parameter.

        INPUT:

        - ``columns`` -- a list of models, from left to right
        - ``colors`` -- the number of colors (default: the largest that one of the models names)
        - ``name`` -- the name to print

        OUTPUT: a :class:`VertexModel`, given by a rule

        EXAMPLES::

            sage: from sage_demice import *
            sage: fused = VertexModel.fuse([ice_models.monochrome_iwahori(k) for k in (2, 1)])
            sage: fused.weight(2, (0, 1), 1, (2, 0))
            -z*v + z
            sage: ice_models.iwahori().weight(2, (1,), 1, (2,))
            -z*v + z
        """
        sources = [source_of(as_model(model)) for model in basic.sequence(columns, "columns")]
        if not sources:
            raise ValueError("columns must list at least one model")
        count = color_counts.for_fusion(sources, colors)
        return model_of(fusion.fused(sources, count, str(name)))

    def __copy__(self) -> "VertexModel":
        return model_of(self._source, self._r_matrices, self._remake)

    def __reduce__(self) -> Reduction:
        if self._remake:
            return reduction(self._remake[0], *self._remake[1])
        constructor, arguments, options = self._source.saved()
        return reduction(
            constructor,
            *arguments,
            **options,
            column=COLUMN if COLUMN in self._source.variables else None,
            r_matrix=self._r_matrices.rows,
            column_r_matrix=self._r_matrices.columns,
            partners=list(self._r_matrices.partners),
            name=self.name(),
            paths=self._source.declared and tuple(self._source.declared),
            aliases=dict(self._source.aliases),
        )

    def weight(
        self,
        left: Spin,
        top: Spin,
        right: Spin,
        bottom: Spin,
        z: Scalar = None,
        alpha: Scalar = None,
        **values: Scalar,
    ) -> Scalar:
        r"""
        Return the weight of one vertex.

        INPUT:

        - ``left``, ``top``, ``right``, ``bottom`` -- its spins
        - ``z``, ``alpha`` -- values for the parameters of its row and column (default: variables)
        - ``values`` -- values for other parameters, by name

        OUTPUT: a ring element, which is 0 if there is no such vertex

        EXAMPLES::

            sage: from sage_demice import *
            sage: model = ice_models.lascoux()
            sage: model.weight(3, 0, 0, 3), model.weight(3, 0, 0, 3, z=2), model.weight(3, 0, 0, 2)
            (z^2*beta + z, 4*beta + 2, 0)
        """
        if alpha is not None and COLUMN not in self.ring().variable_names():
            raise ValueError(
                f"the {self.name()} has no column parameter, as VertexModel(..., column=alpha) has"
            )
        return self._weight((left, top, right, bottom), {"z": z, COLUMN: alpha, **values})

    def row_operator(
        self,
        columns: like.Integer,
        left: Spin,
        right: Spin,
        z: Scalar = None,
        alpha: like.Values = None,
        basis: like.Spins = None,
        *,
        colors: like.Integer = None,
        **values: Scalar,
    ) -> Matrix:
        r"""
        Return the matrix of one row of vertices, with fixed spins at its two ends.

        For the six-vertex model, these are the operators `A`, `B`, `C` and `D` of the Bethe ansatz.

        INPUT:

        - ``columns`` -- the number of vertices in the row
        - ``left``, ``right`` -- the spins at its ends
        - ``z`` -- the row's parameter (default: the variable ``z``)
        - ``alpha``, ``values`` -- as for :meth:`RectangularIceSystem.partition_function`
        - ``basis`` -- a list of rows of vertical spins, each from left to right (default: all of
          them, sorted)
        - ``colors`` -- the number of colors (default: the model's, or the largest that is given)

        OUTPUT: a sparse matrix. Its entry ``[i, j]`` is the partition function of the row with
        ``basis[j]`` on top and ``basis[i]`` at the bottom. So in a product, the top row comes last.

        EXAMPLES::

            sage: from sage_demice import *
            sage: model = ice_models.five_vertex()
            sage: model.row_operator(2, 0, 1)
            [0 1 z 0]
            [0 0 0 z]
            [0 0 0 0]
            [0 0 0 0]
            sage: x, y = ZZ['x,y'].gens()
            sage: B = [model.row_operator(3, 0, 1, z) for z in (x, y)]
            sage: (B[1] * B[0])[0b000, 0b101] == IceSystem([1, 0]).partition_function([x, y])
            True
        """
        row = row_operators.read_row(self._source, columns, basis, colors, [left, right])
        return row_operators.row_operator(row, left, right, z, alpha, values)

    def transfer_matrix(
        self,
        columns: like.Integer,
        z: Scalar = None,
        alpha: like.Values = None,
        twist: like.Table = None,
        basis: like.Spins = None,
        *,
        colors: like.Integer = None,
        **values: Scalar,
    ) -> Matrix:
        r"""
        Return the matrix of one row of vertices whose two ends are glued together.

        INPUT:

        - ``twist`` -- a dictionary with a weight for each spin on the glued edge (default: all 1)
        - the other arguments are those of :meth:`row_operator`

        OUTPUT: a sparse matrix. It is the sum, over all spins `s`, of ``twist[s]`` times the row
        operator that has `s` at both ends.

        EXAMPLES:

        The trace of a power counts the states on a torus::

            sage: from sage_demice import *
            sage: ice = VertexModel({kind: 1 for kind in ('a1', 'a2', 'b1', 'b2', 'c1', 'c2')})
            sage: (ice.transfer_matrix(4)^4).trace()
            2970
            sage: ice.transfer_matrix(2, twist={0: 1, 1: 5}, basis=[(0, 1), (1, 0)])
            [6 1]
            [5 6]
        """
        if twist is not None and not isinstance(twist, Mapping):
            raise TypeError(
                f"twist must be a dictionary {{spin: weight}}, not {basic.brief(twist)}"
            )
        row = row_operators.read_row(self._source, columns, basis, colors, [*(twist or ())], True)
        return row_operators.transfer_matrix(row, twist, z, alpha, values)

    def subs(self, at: Unchecked = None, **values: Scalar) -> "VertexModel":
        r"""
        Return the model at values of its parameters, or at a general zero of an ideal.

        All values are put in at once. A vertex whose weight becomes 0 is left out.

        INPUT:

        - ``at`` -- a dictionary from parameters or their names to values; or a prime ideal, as from
          :func:`solvable_locus`. The ideal is solved for some of its variables, if possible without
          denominators, and for those that come last in the alphabet. If they cannot be written as
          rational functions of the others, that is an error.
        - ``values`` -- values by name

        OUTPUT: a new :class:`VertexModel`

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.lascoux_atoms().subs(beta=0) == ice_models.atoms()
            True
            sage: R.<z, p, q> = QQ[]
            sage: model = VertexModel({'a1': p, 'a2': q*z})
            sage: model.subs({q: p^2}).table()
            {(0, 0, 0, 0): p, (1, 1, 1, 1): z*p^2}
            sage: model.subs(R.ideal(p*q - 1)).table()
            {(0, 0, 0, 0): p, (1, 1, 1, 1): z/p}
            sage: model.subs(R.ideal(p^2 + q^2 - 1))
            Traceback (most recent call last):
            ...
            ValueError: the ideal of [p^2 + q^2 - 1] cannot be solved rationally, ...
        """
        return self._at(substitution.read(substitution.subject_of(self._source), at, values))

    def _at(self, values: substitution.Values) -> "VertexModel":
        def r_matrices() -> RMatrices:
            rows, columns, partners = self._r_matrices
            at = partial(substitution.r_matrix_at, values=values)
            mixed = [(other._at(values), at(one), at(two)) for other, one, two in partners]
            return RMatrices(at(rows), at(columns), mixed)

        remake = self._remake and ("VertexModel.subs", (self, values))
        model = model_of(substitution.source_at(self._source, values), None, remake)
        model._build_r_matrices = r_matrices
        return model

    def transposed(self) -> "VertexModel":
        r"""
        Return the model with rows and columns exchanged, whose R-matrix is this one's for columns.

        Left and top are exchanged, right and bottom, and ``z`` and ``alpha``.

        EXAMPLES::

            sage: from sage_demice import *
            sage: model = ice_models.factorial_tokuyama()
            sage: model.weight(1, 1, 1, 1), model.transposed().weight(1, 1, 1, 1)
            (alpha*v + z, z*v + alpha)
            sage: solve_r_matrix(model.transposed())[0].weight(0, 1, 0, 1)
            zi - zj
        """
        source = symmetries.reflected(self._source, symmetries.TRANSPOSE)
        r_matrices = RMatrices(rows=self._r_matrices.columns, columns=self._r_matrices.rows)
        return model_of(source, r_matrices, self._remake and ("VertexModel.transposed", (self,)))

    def mirrored(self, colors: like.Integer = None) -> "VertexModel":
        r"""
        Return the model with left and right exchanged, so that its paths run leftwards.

        INPUT:

        - ``colors`` -- the number of colors; needed only for a rule whose list of horizontal spins
          depends on it. A rule that lists no horizontal spins cannot be mirrored.

        OUTPUT: a :class:`VertexModel`

        EXAMPLES::

            sage: from sage_demice import *
            sage: model = ice_models.five_vertex().mirrored()
            sage: RectangularIceSystem([0, 0, 1], [0], left=[1], model=model).partition_function()
            z1^2
        """
        count = None if colors is None else basic.integer(colors, "colors", 1)
        source = symmetries.reflected(self._source, symmetries.MIRROR, count)
        return model_of(source, None, self._remake and ("VertexModel.mirrored", (self, count)))

    def r_matrix(
        self,
        colors: like.Integer = None,
        tops: like.Spins = None,
        other: "VertexModel | None" = None,
    ) -> RMatrix:
        r"""
        Return the model's R-matrix.

        If the model was given none, this solves the Yang-Baxter equation. That is an error unless
        the solution is unique up to a scalar.

        INPUT:

        - ``colors``, ``tops`` -- as for :func:`yang_baxter_failures`
        - ``other`` -- a second model. Then this one is the line from south-west to north-east, and
          ``other`` the line that crosses it.

        OUTPUT: an :class:`RMatrix`

        EXAMPLES::

            sage: from sage_demice import *
            sage: ice_models.five_vertex().r_matrix()
            R-matrix of the five-vertex model
            SW  NW  NE  SE  weight
            0   0   0   0   zj
            0   1   1   0   zj
            1   0   0   1   zi
            1   0   1   0   zi - zj
            1   1   1   1   zi
            sage: VertexModel(ice_models.five_vertex().table()).r_matrix() == _
            True
        """
        return r_matrix_for(
            [(self, self if other is None else as_model(other))], None, colors, tops
        )

    def _given_with(self, other: "VertexModel") -> RMatrix | None:
        if self == other:
            return self._r_matrices.rows
        mine = (first for model, first, _ in self._r_matrices.partners if model == other)
        theirs = (second for model, _, second in other._r_matrices.partners if model == self)
        return next(mine, None) or next(theirs, None)


Models = tuple[VertexModel, VertexModel]


def model_of(
    source: Source, r_matrices: RMatrices | None = None, remake: Remake | None = None
) -> VertexModel:
    """Build a model from weights that have been read already."""
    model = VertexModel.__new__(VertexModel)
    model._source, model._remake = source, remake
    if r_matrices is not None:
        model._r_matrices = r_matrices
    return model


def with_r_matrices(model: VertexModel, build: Callable[[], RMatrices]) -> VertexModel:
    """Return a copy whose R-matrices are built when they are first needed."""
    copy = model_of(model._source)
    copy._build_r_matrices = build
    return copy


def as_model(model: Unchecked) -> VertexModel:
    if not isinstance(model, VertexModel):
        raise TypeError(
            f"model must be a VertexModel, such as ice_models.atoms(), not {basic.brief(model)}"
        )
    return model


def are_interchangeable(first: VertexModel, second: VertexModel) -> bool:
    """Return whether they are known to be the same. Equal models may differ in what they hide."""
    one, other = first._source, second._source
    if first is second:
        return True
    if isinstance(one, Rule) and isinstance(other, Rule):
        is_remade = first._remake is not None and second._remake is not None
        if not (is_remade or (one.is_current and other.is_current)):
            return False
        if one.substitutions != other.substitutions:
            return False
    traits = attrgetter("name", "restrict", "parameter_ring", "aliases", "declared")
    return traits(one) == traits(other) and first == second


def remembering(model: VertexModel) -> VertexModel:
    """Return the model, or a copy that keeps its answers, and so can be saved."""
    if (kept := model._source.remembering()) is model._source:
        return model
    return model_of(kept, model._r_matrices, model._remake)


def as_pair(model: Unchecked) -> Models:
    """Return one model for both lines, or the line from south-west to north-east and the other."""
    if isinstance(model, (list, tuple)):
        if len(model) != 2:
            raise ValueError(f"model must be one model or a pair of them, not {len(model)}")
        if model[0] is not model[1]:
            return remembering(as_model(model[0])), remembering(as_model(model[1]))
        model = model[0]
    return (kept := remembering(as_model(model))), kept


def r_matrix_for(
    pairs: Sequence[Models], given: like.Table, colors: like.Integer, tops: like.Spins = None
) -> RMatrix:
    """Return the user's R-matrix; else that of the models, which must serve all the pairs."""
    sources = [(source_of(first), source_of(second)) for first, second in pairs]
    if given is not None:
        return as_r_matrix(given, *sources[0])
    known = [first._given_with(second) for first, second in pairs]
    if known[0] is not None and all(r_matrix == known[0] for r_matrix in known):
        return known[0]
    tops = tops_of(tops)
    count = color_counts.for_equation([s for pair in sources for s in pair], colors, 3, tops)
    return solver.only_solution(sources, count, tops)
