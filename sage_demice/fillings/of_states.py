"""The fillings and diagrams of a state.

All are read off the state's tableau. An entry x in its column k stands for a vertex b2 in row
r + 1 - x, which is the k-th such vertex of its path, counted from the exit.
"""

from functools import lru_cache

from sage.rings.integer import Integer

from ..bridge import basic, crystals, like
from ..bridge.aliases import Unchecked
from ..bridge.readings import read
from ..bridge.weyl import basement_size, read_basement
from ..core import progress
from ..core.limits import check_limit
from ..ice import IceState
from ..models import VertexModel, ice_models
from . import cells, towers
from .kohnert import KohnertDiagram, diagram_of
from .set_valued import SetValuedTableau, SetValuedTableaux
from .skylines import SkylineFilling, SkylineFillings


def _tableau(state: Unchecked, name: str) -> tuple[list[list[int]], int]:
    """Return the rows of the state's tableau, and r."""
    if not isinstance(state, IceState):
        raise TypeError(f"{name} needs a state of an ice system, not {basic.brief(state)}")
    try:
        tableau = state.to_tableau()
    except ValueError as error:
        raise ValueError(f"{name} needs a state that has a tableau, and {error}") from None
    return [list(map(int, row)) for row in tableau], len(state.horizontal_edges())


def _has_vertices_of(model: VertexModel, other: VertexModel, r: int) -> bool:
    return bool(model.colors() >= r and model.weights(r).keys() == other.weights(r).keys())


@lru_cache(maxsize=16)
def _is_character_model(model: VertexModel, r: int) -> bool:
    return _has_vertices_of(model, ice_models.characters(), r)


@lru_cache(maxsize=16)
def _is_lascoux_model(model: VertexModel, r: int) -> bool:
    """Return whether the weights are those of ``lascoux_atoms`` or ``lascoux``, with a nonzero
    beta.
    """
    if not (_has_vertices_of(model, ice_models.atoms(), r) or _is_character_model(model, r)):
        return False
    z, weights = model.ring().gen(0), model.weights(r)
    c1 = weights[1, 0, 0, 1]
    try:
        beta = c1.subs({z: z.parent().one()}) - 1
    except ZeroDivisionError:
        return False
    if not beta or c1 != z * (1 + beta * z):
        return False
    return all(
        weight == (1 if not left else z if right else c1)
        for (left, _, right, _), weight in weights.items()
    )


def skyline_filling(
    x: IceState | like.Tableau, r: like.Integer = None, *, basement: like.Permutation | None = None
) -> SkylineFilling:
    r"""
    Return the semi-skyline augmented filling of a state or a tableau, which has the same weight.

    The tableaux whose right key has the weight `\mu` give the fillings of shape `\mu`, each once.
    This is Mason's bijection [Mason-atoms]_. A state has the filling of its
    ``to_crystal_element()``, so the states of ``ColoredIceSystem(mu)`` give the same fillings. The
    weight of a state is `z^\rho` times that of its filling.

    INPUT:

    - ``x`` -- a tableau, or a state that has a tableau
    - ``r`` -- the number of towers (default: the number of rows of the state, the largest possible
      entry of the tableau, or the length of the basement)
    - ``basement`` -- as for :class:`SkylineFillings`. Over a basement `\sigma`, the shapes that
      occur are those without `i < j` such that `\mu_i < \mu_j` and `\sigma_i > \sigma_j`.

    OUTPUT: an element of :class:`SkylineFillings`

    EXAMPLES::

        sage: from sage_demice import *
        sage: state = ColoredIceSystem([0, 2, 2]).from_tableau([[1, 2], [2, 3]])
        sage: skyline_filling(state)
        [[], [2, 2], [3, 1]]
        sage: T = Tableau([[1, 1, 2, 4, 4], [2, 3, 4], [3]])
        sage: F = skyline_filling(T); F
        [[1], [2, 2, 1], [], [4, 4, 4, 3, 3]]
        sage: F.shape(), right_key(T).weight(), F.to_tableau() == T
        ((1, 3, 0, 5), [1, 3, 0, 5], True)
        sage: skyline_filling([[1, 2], [3]], basement=[3, 2, 1])
        [[3, 1], [2], []] over the basement [3, 2, 1]
    """
    inside = crystals.bare(x)
    if isinstance(inside, SetValuedTableau) and inside.excess():
        raise ValueError(f"skyline_filling needs one entry in each cell, unlike {basic.brief(x)}")
    if isinstance(x, IceState):
        rows, size = _tableau(x, "skyline_filling")
        if basic.rank(r, [size]) != size:
            raise ValueError(f"the state has {size} rows, so r cannot be {r}")
        reverse = towers.complement(rows, size)
    else:
        given = read(x, r)
        size = basic.rank(r, [given.r, basement_size(basement)])
        reverse = towers.reordered([list(map(int, row)) for row in given.rows], decreasing=False)
    sigma = read_basement(basement, size)
    entries = towers.from_reverse_tableau(reverse, sigma)
    fillings = SkylineFillings([len(tower) for tower in entries], sigma)
    return fillings.element_class(fillings, entries)


def kohnert_diagram(state: IceState) -> KohnertDiagram:
    r"""
    Return the Kohnert diagram of a state of ``ice_models.characters()``.

    The states of the system of `\mu` give, once each, the diagrams that Kohnert's moves reach
    from the one with `\mu_i` cells at the left end of row `i`. Row `i` of the diagram has a cell
    for each vertex b2 in row `i` of the state. See [Assaf-Searles]_.

    INPUT:

    - ``state`` -- a state of a :class:`ColoredIceSystem` in that model

    OUTPUT: a :class:`KohnertDiagram`, which is a ``frozenset`` of pairs ``(row, column)``

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ColoredIceSystem([0, 2], model=ice_models.characters())
        sage: kohnert_diagram(S.from_tableau([[1, 2]]))
        2 | x .
        1 | . x
        sage: sorted(sorted(kohnert_diagram(state)) for state in S)
        [[(1, 1), (1, 2)], [(1, 2), (2, 1)], [(2, 1), (2, 2)]]
    """
    rows, r = _tableau(state, "kohnert_diagram")
    if not _is_character_model(model := state.parent().model(), r):
        raise ValueError(
            f"kohnert_diagram needs a state of the Demazure character model, not of the "
            f"{model.name()}; build the system on ice_models.characters()"
        )
    return diagram_of(
        (Integer(r + 1 - x), Integer(k)) for row in rows for k, x in enumerate(row, 1)
    )


def set_valued_tableaux(state: IceState) -> list[SetValuedTableau]:
    r"""
    Return the set-valued tableaux of a state of a Lascoux model, one for each marking.

    A marking is a subset of the state's vertices c1. Give a tableau the weight
    `\beta^{\mathrm{excess}} z^{\mathrm{weight}}`. Then the weight of the state is `z^\rho` times
    the sum of the weights of its tableaux.

    In ``ice_models.lascoux_atoms()``, the states of the system of `\mu` give the tableaux whose
    :func:`k_key`, of the kind ``'involution'``, has the weight `\mu`. Each comes once. In
    ``ice_models.lascoux()``, they give the tableaux with that key or a smaller one.

    INPUT:

    - ``state`` -- a state of a :class:`ColoredIceSystem` in one of these two models

    OUTPUT: a list of elements of :class:`SetValuedTableaux`; that of the empty marking comes first

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ColoredIceSystem([0, 2, 1], model=ice_models.lascoux_atoms())
        sage: state = S.from_tableau([[1, 3], [2]])
        sage: set_valued_tableaux(state)
        [[[{1}, {2}], [{3}]], [[{1}, {1}], [{2, 3}]]]
        sage: state.boltzmann_weight().factor()
        z3 * z2^2 * z1^3 * (z1*beta + 1)
    """
    rows, r = _tableau(state, "set_valued_tableaux")
    if not _is_lascoux_model(model := state.parent().model(), r):
        raise ValueError(
            "set_valued_tableaux needs a state of ice_models.lascoux_atoms() or "
            f"ice_models.lascoux(), with a beta other than 0, not of this {model.name()}"
        )
    shape, count = [len(row) for row in rows], 2 ** len(cells.possible_extras(rows, r))
    check_limit("elements", count * sum(shape), f"cells of {count} tableaux")
    crystal, found = SetValuedTableaux(shape, r), []
    with progress.task("listing set-valued tableaux", count) as advance:
        for marked in cells.all_over(rows, r):
            found.append(crystal.element_class(crystal, cells.involution(marked, r)))
            advance(1)
    return found
