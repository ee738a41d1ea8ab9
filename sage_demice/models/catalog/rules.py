"""Models that are rules: several paths on a vertical edge, or charges on a horizontal one."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations

from sage.rings.integer_ring import ZZ

from ...bridge import basic, formulas, like
from ...bridge.aliases import Scalar, Unchecked
from ...core.lattice.grid import Spin
from ..parsing.weights import exact_parameter
from ..r_matrix import VARIABLES, RMatrix
from ..vertex_model import VertexModel
from .entries import crossing, variables

Moves = Iterator[tuple[Spin, Spin, Scalar]]


def horizontal_colors(n: int) -> range:
    return range(n + 1)


def _subsets(n: int) -> Iterator[tuple[int, ...]]:
    return (S for size in range(n + 1) for S in combinations(range(1, n + 1), size))


def colors_on(top: Unchecked) -> list[int]:
    if not isinstance(top, tuple) or not all(basic.integer(c, "a color", 1) for c in top):
        raise TypeError("a vertical spin of this model is a tuple of colors, such as () or (1, 2)")
    return sorted(top)


def changed(S: list[int], added: int, removed: int) -> tuple[int, ...]:
    result = S + [added] * bool(added)
    if removed:
        result.remove(removed)
    return tuple(sorted(result))


def below(S: list[int], c: int) -> int:
    return sum(color < c for color in S)


def _quantum_crossing(name: str, given: Scalar | None, letter: str, fermionic: bool) -> RMatrix:
    _, _, x, y, v = variables(given, letter)
    table = {
        "oooo": y - v * x if fermionic else x - v * y,
        "aaaa": x - v * y,
        "aoao abab": x - y,
        "oaoa baba": v * (x - y),
        "aooa baab": (1 - v) * x,
        "oaao abba": (1 - v) * y,
    }
    return crossing(table, f"R-matrix of the {name}")


def iwahori(v: Scalar | None = None) -> VertexModel:
    r"""
    Return the colored model of Iwahori Whittaker functions.

    A vertical edge carries a set of colors, written as an increasing tuple. On a
    :class:`~sage_demice.ColoredIceSystem`, the partition function is `z^\rho` times
    :func:`~sage_demice.iwahori_whittaker`. The model is from Brubaker, Buciumas, Bump and
    Gustafsson [BBBG-Iwahori]_. See :doc:`/gallery/iwahori`.

    INPUT:

    - ``v`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ColoredIceSystem([1, 0], [1], ice_models.iwahori()).partition_function()
        -z1*z2*v - z2^2*v + z1*z2
        sage: yang_baxter_failures(ice_models.iwahori())
        []
    """

    def rule(c: int, top: tuple[int, ...], z: Scalar, v: Scalar) -> Moves:
        S = colors_on(top)
        if len(set(S)) < len(S):
            raise ValueError("in this model, the colors on an edge are distinct")
        yield c, tuple(S), z * v ** below(S, c) if c else (-v) ** len(S)
        if c and c not in S:
            yield 0, changed(S, c, 0), (1 - v) * z * (-v) ** below(S, c)
        for k, d in enumerate(S):
            if not c:
                yield d, changed(S, 0, d), (-v) ** (len(S) - 1 - k) * v**k
            elif d < c and c not in S:
                yield d, changed(S, c, d), (1 - v) * z * (-v) ** (below(S, c) - 1 - k) * v**k

    return VertexModel.from_rule(
        rule,
        horizontal=horizontal_colors,
        vertical=_subsets,
        parameters={"v": v},
        r_matrix=_quantum_crossing("Iwahori model", v, "v", fermionic=True),
        name="Iwahori model",
        paths=("colors", "tuples"),
        remake=("ice_models.iwahori", (exact_parameter(v, "v"),)),
    )


def monochrome_iwahori(k: like.Integer, v: Scalar | None = None) -> VertexModel:
    r"""
    Return the model of a column of one color, in the monochrome form of :func:`iwahori`.

    One column of the Iwahori model acts like `r` of these, with the colors `r, \ldots, 1` from left
    to right. This model comes without an R-matrix, since that of :func:`iwahori` passes only such a
    block of `r` columns.

    INPUT:

    - ``k`` -- the color; a vertical edge has the spin 0 or ``k``
    - ``v`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: [ice_models.monochrome_iwahori(2).weight(h, 2, h, 2) for h in range(4)]
        [-v, 1, z, v]
    """
    k = basic.integer(k, "k", 1)

    def rule(h: int, top: int, z: Scalar, v: Scalar) -> Moves:
        if top not in (0, k):
            raise ValueError(f"this column's vertical edges carry 0 or {k}")
        yield h, top, z if h == k else 1 if not top or 0 < h < k else v if h else -v
        if (h, top) == (0, k):
            yield k, 0, 1
        if (h, top) == (k, 0):
            yield 0, k, (1 - v) * z

    return VertexModel.from_rule(
        rule,
        horizontal=horizontal_colors,
        vertical=[0, k],
        parameters={"v": v},
        name="monochrome Iwahori model",
        paths="colors",
        remake=("ice_models.monochrome_iwahori", (k, exact_parameter(v, "v"))),
    )


def bosons(t: Scalar | None = None) -> VertexModel:
    r"""
    Return the model of symmetric and nonsymmetric Hall-Littlewood polynomials.

    A vertical edge carries any number of paths, written as the weakly increasing tuple of their
    colors. For one color see [Korff]_ and [WZJ]_, and for several [BW-colored]_ and
    [Bump-Naprienko]_. See :doc:`/gallery/bosons`.

    INPUT:

    - ``t`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: RectangularIceSystem([(1, 1)], [1, 1], model=ice_models.bosons()).partition_function()
        1
        sage: yang_baxter_failures(ice_models.bosons(), tops=[(), (1,), (1, 1, 2), (2, 3, 3, 3)])
        []
    """

    def rule(c: int, top: tuple[int, ...], z: Scalar, t: Scalar) -> Moves:
        S = colors_on(top)
        yield c, tuple(S), z * t ** below(S, c) if c else 1
        deposit = z * (1 - t ** (S.count(c) + 1)) if c else 1
        if c:
            yield 0, changed(S, c, 0), deposit
        for d in sorted(set(S)):
            if d < c or not c:
                yield d, changed(S, c, d), deposit * t ** below(S, d)

    return VertexModel.from_rule(
        rule,
        horizontal=horizontal_colors,
        parameters={"t": t},
        r_matrix=_quantum_crossing("boson model", t, "t", fermionic=False),
        name="boson model",
        paths=("colors", "tuples"),
        remake=("ice_models.bosons", (exact_parameter(t, "t"),)),
    )


def _gauss_sums(n: int, v: Scalar | None, g: like.Values) -> list[Scalar]:
    """Return g(0), ..., g(n - 1), in a ring with zi and zj."""
    if g is None and n % 2 == 0 and v is not None:
        if v != 0:
            raise ValueError(f"for even n, v is the square of g{n // 2}; pass g instead of v")
        g = [None] * (n // 2 - 1) + [0]
    given = [None] * (n // 2) if g is None else basic.sequence(g, "g")
    if len(given) != n // 2:
        raise ValueError(f"for n = {n}, g must list {n // 2} values, from g1 on, not {len(given)}")
    free = [exact_parameter(x, f"g{a}") for a, x in enumerate(given, 1)]
    parameters = [*free, free[-1] ** 2 if v is None and n % 2 == 0 else exact_parameter(v, "v")]
    needed = formulas.ParameterRing(ZZ, divides=formulas.BY_MONOMIALS * (n > 2))
    ring = reduce(
        formulas.ParameterRing.join, map(formulas.parameter_ring, parameters), needed
    ).ring(VARIABLES)
    *free, v = (formulas.substitute(x, formulas.generators(ring), ring) for x in parameters)
    if (n % 2 == 0 and free[-1] ** 2 != v) or not all(free[: (n - 1) // 2]):
        raise ValueError("g(a) g(n - a) must be v, with g(a) not 0 for a < n/2")
    return [-v, *free, *(v / x for x in reversed(free[: (n - 1) // 2]))]


def metaplectic(n: like.Integer, v: Scalar | None = None, g: like.Values = None) -> VertexModel:
    r"""
    Return the model of metaplectic Whittaker functions.

    A horizontal edge carries a path, which is the spin ``'p'``, or is empty and has a charge from 0
    to `n - 1`. The weights contain Gauss sums, which obey `g(0) = -v` and otherwise
    `g(a) g(n - a) = v`. The model is from Brubaker, Buciumas and Bump [BBB]_. See
    :doc:`/gallery/metaplectic`.

    INPUT:

    - ``n`` -- the degree, a positive integer
    - ``v`` -- a value or a variable (default: a new variable of that name). For even `n` it is the
      square of `g(n/2)`, so give ``g`` instead.
    - ``g`` -- the list of the `g(a)` for `1 \leq a \leq n/2` (default: new variables
      ``g1, g2, ...``)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: model = ice_models.metaplectic(3)
        sage: [model.weight((a + 1) % 3, 1, a, 1) for a in range(3)]
        [-v, g1, v/g1]
        sage: yang_baxter_failures(model)
        []
    """
    n = basic.integer(n, "n", 1)
    basic.rank(n, ())
    sums = _gauss_sums(n, v, g)
    (x, y), w = sums[0].parent().gens()[:2], -sums[0]

    def rule(left: Spin, top: int, z: Scalar, v: Scalar, *free: Scalar) -> Moves:
        if left not in spins or top not in (0, 1):
            raise ValueError(f"horizontal spins are {spins} here, and vertical ones 0 or 1")
        if left == "p":
            yield "p", top, z
            yield from [] if top else [(0, 1, (1 - v) * z)]
        else:
            a = (left - 1) % n
            yield a, top, sums[a] if top else 1
            yield from [("p", 0, 1)] if top and a == 0 else []

    spins = [*range(n), "p"]
    table: dict[tuple[Spin, ...], Scalar] = {("p",) * 4: x**n - w * y**n}
    for a in range(n):
        k = -a % n
        table[a, a, a, a] = y**n - w * x**n
        table["p", a, "p", a], table[a, "p", a, "p"] = x**n - y**n, w * (x**n - y**n)
        table[a, "p", "p", a] = (1 - w) * x**k * y ** (n - k)
        table["p", a, a, "p"] = (1 - w) * x ** (n - k) * y**k
        for b in set(range(n)) - {a}:
            k = (b - a) % n
            table[a, b, a, b], table[a, b, b, a] = (
                sums[k] * (x**n - y**n),
                (1 - w) * x**k * y ** (n - k),
            )
    name, free = f"metaplectic model of degree {n}", sums[1 : n // 2 + 1]
    return VertexModel.from_rule(
        rule,
        horizontal=spins,
        vertical=[0, 1],
        parameters={"v": w} | {f"g{a}": value for a, value in enumerate(free, 1)},
        r_matrix=RMatrix(table, z=VARIABLES, spins=spins, name=f"R-matrix of the {name}"),
        name=name,
        paths=({"p": (1,)}, "colors"),
        remake=("ice_models.metaplectic", (n, w, free)),
    )
