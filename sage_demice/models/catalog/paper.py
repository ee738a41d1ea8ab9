"""The models of the paper, and their nearest deformations."""

from functools import lru_cache

from ...bridge import basic
from ...bridge.aliases import Scalar
from ..vertex_model import VertexModel
from .entries import entry, variables

_A, _B = "a", "b"


def _six_vertex(name: str, v: Scalar | None, is_deformed: bool = False) -> VertexModel:
    z, _, zi, zj, v = variables(v, "v")
    weights = {"a1": 1, "a2": z, "b1": -v, "b2": z, "c1": (1 - v) * z, "c2": 1}
    crossings = {
        (0, 0, 0, 0): zj - v * zi,
        (1, 1, 1, 1): zi - v * zj,
        (0, 1, 0, 1): v * (zi - zj),
        (1, 0, 1, 0): zi - zj,
        (1, 0, 0, 1): (1 - v) * zi,
        (0, 1, 1, 0): (1 - v) * zj,
    }
    return entry(name, weights, crossings, v=v if is_deformed else None)


def _colored(
    name: str, atom: bool, beta: Scalar | None, variant: bool = False, is_deformed: bool = False
) -> VertexModel:
    z, _, zi, zj, beta = variables(beta, "beta")
    weights = {
        (0, 0, 0, 0): 1,
        (_A, _A, _A, _A): 0 if variant else z,
        (_A, _B, _A, _B): z,
        (_B, _A, _A, _B) if atom else (_A, _B, _B, _A): z,
        (_A, 0, _A, 0): z,
        (_A, 0, 0, _A): z * (1 + beta * z),
        (0, _A, _A, 0): 1,
    }
    xi, xj = zi * (1 + beta * zj), zj * (1 + beta * zi)
    crossings = {
        (0, 0, 0, 0): zj * (1 + beta * zj),
        (0, _A, _A, 0): zj * (1 + beta * zj),
        (_A, 0, 0, _A): zi * (1 + beta * zi),
        (_A, 0, _A, 0): zi - zj,
        (_A, _A, _A, _A): xj if variant else xi,
        (_B, _A, _A, _B): xi if atom else xj,
        (_A, _B, _B, _A): xj if atom else xi,
        (_A, _B, _A, _B): zi - zj,
    }
    return entry(name, weights, crossings, beta=beta if is_deformed else None)


@lru_cache(maxsize=1)
def five_vertex() -> VertexModel:
    r"""
    Return the uncolored five-vertex model (Figures 2 and 3), for which `Z = z^\rho s_\lambda`.

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_models.five_vertex()
        five-vertex model
        left  top  right  bottom  weight
        0     0    0      0       1
        0     1    1      0       1
        1     0    0      1       z
        1     0    1      0       z
        1     1    1      1       z
    """
    return _six_vertex("five-vertex model", 0)


@lru_cache(maxsize=4)
def atoms(variant: bool = False) -> VertexModel:
    r"""
    Return the colored model of Figures 4 and 6, for which `Z = z^\rho \partial^\circ_w z^\lambda`.

    The ``variant`` of Remark 4.3 has no vertex with one color on all four edges, and another
    R-matrix. Its colored systems have the same states.

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_models.atoms()
        colored five-vertex model
        left  top  right  bottom  weight
        0     0    0      0       1
        0     a    a      0       1
        a     0    0      a       z
        a     0    a      0       z
        a     a    a      a       z
        a     b    a      b       z
        b     a    a      b       z
        for any colors a < b
        sage: ice_models.atoms(variant=True).r_matrix().weight(1, 1, 1, 1)
        zj
    """
    variant = basic.lenient_flag(variant, "variant")
    name = "variant colored five-vertex model" if variant else "colored five-vertex model"
    return _colored(name, True, 0, variant)


@lru_cache(maxsize=1)
def characters() -> VertexModel:
    r"""
    Return the colored model of Remark 4.5, for which `Z = z^\rho \partial_w z^\lambda`.

    EXAMPLES::

        sage: from sage_demice import *
        sage: ColoredIceSystem([1, 0], [1], ice_models.characters()).partition_function()
        z1^2 + z1*z2
    """
    return _colored("Demazure character model", False, 0)


def tokuyama(v: Scalar | None = None) -> VertexModel:
    r"""
    Return the six-vertex model for which `Z = \prod_{i<j} (z_i - v z_j) s_\lambda`.

    The formula is Tokuyama's [Tokuyama]_. By default, ``v`` is a new variable of that name.

    EXAMPLES::

        sage: from sage_demice import *
        sage: IceSystem([0, 0], ice_models.tokuyama()).partition_function()
        -z2*v + z1
        sage: ice_models.tokuyama(v=0) == ice_models.five_vertex()
        True
    """
    return _six_vertex("Tokuyama model", v, is_deformed=True)


def lascoux_atoms(beta: Scalar | None = None) -> VertexModel:
    r"""
    Return the colored model for which `Z` is `z^\rho` times a :func:`~sage_demice.lascoux_atom`.

    Lattice models for these polynomials are due to Buciumas, Scrimshaw and Weber [BSW]_. By
    default, ``beta`` is a new variable of that name.

    EXAMPLES::

        sage: from sage_demice import *
        sage: ColoredIceSystem([1, 0], [1], ice_models.lascoux_atoms()).partition_function()
        z1^2*z2*beta + z1*z2
        sage: ice_models.lascoux_atoms(beta=0) == ice_models.atoms()
        True
    """
    return _colored("Lascoux atom model", True, beta, is_deformed=True)


def lascoux(beta: Scalar | None = None) -> VertexModel:
    r"""
    Return the model for which `Z` is `z^\rho` times a :func:`~sage_demice.lascoux_polynomial`.

    Lattice models for these polynomials are due to Buciumas, Scrimshaw and Weber [BSW]_. By
    default, ``beta`` is a new variable of that name.

    EXAMPLES::

        sage: from sage_demice import *
        sage: ColoredIceSystem([1, 0], [1], ice_models.lascoux(beta=-1)).partition_function()
        -z1^2*z2 + z1^2 + z1*z2
    """
    return _colored("Lascoux model", False, beta, is_deformed=True)
