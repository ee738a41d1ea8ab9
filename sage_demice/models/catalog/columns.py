"""Models with a parameter for each column."""

from functools import lru_cache

from ...bridge.aliases import Scalar
from ..vertex_model import VertexModel
from .entries import entry, spelled, variables
from .paper import atoms, characters, tokuyama


def factorial_tokuyama(v: Scalar | None = None) -> VertexModel:
    r"""
    Return the six-vertex model of factorial Schur functions.

    On an :class:`~sage_demice.IceSystem`, its partition function is
    `\prod_{i<j} (z_i - v z_j) s_\lambda(z | \alpha)`. It is from Bump, McNamara and Nakasuji
    [BMN]_. See :doc:`/gallery/factorial`.

    INPUT:

    - ``v`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: Z = IceSystem([1, 0], ice_models.factorial_tokuyama()).partition_function()
        sage: z1, z2, a0, a1, a2, v = Z.parent().gens()
        sage: Z == (z1 - v*z2) * (z1 + z2 + a0 + a1)
        True
    """
    z, alpha, x, y, w = variables(v, "v", column=True)
    weights = {
        "oooo oaao": 1,
        "aaaa": z + w * alpha,
        "oaoa": -w,
        "aoao": z + alpha,
        "aooa": (1 - w) * z,
    }
    columns = {"oooo aaaa oaao aooa": 1, "oaoa": x - y}
    rows = tokuyama(v).r_matrix().table()
    return entry("factorial Tokuyama model", weights, rows, columns, colors=1, column="alpha", v=w)


def _factorial(name: str, undeformed: VertexModel, touch: str, other: str) -> VertexModel:
    z, alpha, *_ = variables(0, "v")
    weights = {"oooo oaao": 1, f"aaaa aooa {touch}": z, "aoao abab": z + alpha, other: -alpha}
    return entry(name, weights, undeformed.r_matrix().table(), column="alpha")


@lru_cache(maxsize=1)
def factorial_atoms() -> VertexModel:
    r"""
    Return the version of :func:`atoms` that has column parameters.

    On a :class:`~sage_demice.ColoredIceSystem`, its partition function is
    `z^\rho \partial^\circ_w (z^{-\rho} \prod_i (z_i | \alpha)^{\lambda_i + r - i})`. No source is
    known for these weights, and the formula is checked by computer only. See
    :doc:`/gallery/factorial`.

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ColoredIceSystem([1, 0], [1], ice_models.factorial_atoms()).partition_function()
        z1*z2 - alpha0*alpha1
    """
    return _factorial("factorial atom model", atoms(), "baab", "abba")


@lru_cache(maxsize=1)
def factorial_characters() -> VertexModel:
    r"""
    Return the version of :func:`characters` that has column parameters.

    Its partition function is that of :func:`factorial_atoms`, with `\partial_w` in place of
    `\partial^\circ_w`. This formula too is checked by computer only.

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: S = ColoredIceSystem([1, 0], [1], ice_models.factorial_characters())
        sage: S.partition_function().factor()
        z1 * (z1 + z2 + alpha0 + alpha1)
    """
    return _factorial("factorial character model", characters(), "abba", "baab")


def pipe_dreams(beta: Scalar | None = None) -> VertexModel:
    r"""
    Return the model of pipe dreams, for double Grothendieck and Schubert polynomials.

    The formula is from Fomin and Kirillov [Fomin-Kirillov]_, and the lattice model from Brubaker,
    Frechette, Hardt, Tibor and Weber [BFHTW]_. See :doc:`/gallery/pipe_dreams`.

    INPUT:

    - ``beta`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_models.pipe_dreams().weight(2, 1, 2, 1)
        z*alpha*beta + z + alpha
    """
    z, alpha, x, y, beta = variables(beta, "beta", column=True)
    ux, uy = 1 + beta * x, 1 + beta * y
    weights = {
        "oooo aaaa oaao aooa baab": 1,
        "baba": z + alpha + beta * z * alpha,
        "abba": (1 + beta * z) * (1 + beta * alpha),
    }
    rows = {"oooo oaao aooa aaaa baab": uy, "abba": ux, "baba": x - y}
    columns = {"oooo oaao aooa aaaa abba": uy, "baab": ux, "abab": x - y}
    return entry("pipe dream model", weights, rows, columns, column="alpha", beta=beta)


def bumpless_pipe_dreams(beta: Scalar | None = None) -> VertexModel:
    r"""
    Return the model of bumpless pipe dreams, for the same polynomials as :func:`pipe_dreams`.

    For the formula see [Lascoux]_, [LLS]_ and [Weigandt]_. The colored lattice model is from
    Buciumas and Scrimshaw [BS-Grothendieck]_.

    INPUT:

    - ``beta`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_models.bumpless_pipe_dreams(beta=0).weight(0, 0, 0, 0)
        z + alpha
    """
    z, alpha, x, y, beta = variables(beta, "beta", column=True)
    ux, uy = 1 + beta * x, 1 + beta * y
    weights = {
        "oooo": z + alpha + beta * z * alpha,
        "aoao oaoa aooa abab": 1,
        "oaao": (1 + beta * z) * (1 + beta * alpha),
        "abba": beta,
    }
    rows = {"oooo oaao aaaa baab": ux, "aooa abba": uy, "aoao abab": y - x}
    columns = {"oooo aooa aaaa abba": ux, "oaao baab": uy, "aoao baba": y - x}
    return entry("bumpless pipe dream model", weights, rows, columns, column="alpha", beta=beta)


def domain_wall(t: Scalar | None = None) -> VertexModel:
    r"""
    Return the six-vertex model whose sum with domain walls is the Izergin-Korepin determinant.

    See [Korepin]_, [Izergin]_ and :doc:`/gallery/domain_walls`.

    INPUT:

    - ``t`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: model = ice_models.domain_wall()
        sage: model.weight(0, 1, 1, 0), model.r_matrix().weight(0, 1, 1, 0)
        (-alpha*t + alpha, -zj*t + zj)
    """
    z, alpha, x, y, t = variables(t, "t", column=True)

    def table(z: Scalar, alpha: Scalar) -> dict[str, Scalar]:
        return {
            "oooo aaaa": z - t * alpha,
            "oaoa": t * (z - alpha),
            "aoao": z - alpha,
            "aooa": (1 - t) * z,
            "oaao": (1 - t) * alpha,
        }

    columns = {key[1] + key[0] + key[3] + key[2]: w for key, w in spelled(table(y, x))}
    return entry("domain wall model", table(z, alpha), table(x, y), columns, 1, column="alpha", t=t)
