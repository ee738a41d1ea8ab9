"""The lower rows of U-turn lattices. Their upper rows are models of the paper."""

from functools import lru_cache

from ...bridge.aliases import Scalar
from ..vertex_model import VertexModel
from .entries import crossing, entry, variables
from .paper import atoms, characters, tokuyama


def delta(v: Scalar | None = None) -> VertexModel:
    r"""
    Return the model `\Delta` of the lower rows of symplectic ice.

    The upper rows have the model :func:`tokuyama`, called `\Gamma`. This model comes with the
    R-matrices for two rows `\Delta`, and for a row `\Gamma` and a row `\Delta` in either order. See
    Hamel and King [Hamel-King]_, and :doc:`/gallery/symplectic`.

    INPUT:

    - ``v`` -- a value or a variable (default: a new variable of that name)

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: Gamma, Delta = ice_models.tokuyama(), ice_models.delta()
        sage: Gamma.r_matrix(other=Delta).weight(0, 1, 0, 1)
        zj*v^2 - zi
        sage: yang_baxter_failures((Gamma, Delta))
        []
    """
    z, _, x, y, w = variables(v, "v")
    weights = {"oooo oaoa oaao": 1, "aaaa": -w * z, "aoao": z, "aooa": (1 - w) * z}
    shared = {"aoao": x - y, "aooa": (1 - w) * x, "oaao": (1 - w) * y}
    rows = shared | {"oooo": x - w * y, "aaaa": y - w * x, "oaoa": w * (x - y)}
    delta_gamma = shared | {"oooo aaaa": y - w * x, "oaoa": y - w**2 * x}
    gamma_delta = shared | {"oooo aaaa": x - w * y, "oaoa": w**2 * y - x}
    mixed = (
        crossing(delta_gamma, "Delta-Gamma R-matrix", 1),
        crossing(gamma_delta, "Gamma-Delta R-matrix", 1),
    )
    return entry("Delta model", weights, rows, colors=1, partners=[(tokuyama(v), *mixed)], v=w)


def _leftward(name: str, upper: VertexModel, touch: str, at_x: str, at_y: str) -> VertexModel:
    z, _, x, y, _ = variables(0, "v")
    weights = {"oooo ooaa": z, f"aaaa aoao aaoo baba {touch}": 1}
    rows = {f"oooo aooa {at_y}": y, f"oaao aaaa {at_x}": x, "oaoa abab": x - y}
    mixed = {"oooo": x - y, "ooaa": x, f"oaoa aoao aaoo aaaa baba {touch}": y}
    partner = upper, crossing(mixed, "Delta-Gamma R-matrix"), None
    return entry(name, weights, rows, partners=[partner])


@lru_cache(maxsize=1)
def leftward_atoms() -> VertexModel:
    r"""
    Return the model of the lower rows in the lattice for Demazure atoms of types B and C.

    Its paths run to the left. The upper rows have the model :func:`atoms`. It comes with the
    R-matrix for two lower rows, and with that for the pair ``(leftward_atoms(), atoms())``. With
    two or more colors, no R-matrix for an upper and a lower row is invertible. The model is from
    Buciumas and Scrimshaw [BS-U-turns]_. See :doc:`/gallery/u_turns`.

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: yang_baxter_failures((ice_models.leftward_atoms(), ice_models.atoms()))
        []
    """
    return _leftward("leftward atom model", atoms(), "bbaa", "abba", "baab")


@lru_cache(maxsize=1)
def leftward_characters() -> VertexModel:
    r"""
    Return the model of the lower rows in the lattice for Demazure characters of types B and C.

    It is like :func:`leftward_atoms`, but the upper rows have the model :func:`characters`.

    OUTPUT: a :class:`~sage_demice.VertexModel`

    EXAMPLES::

        sage: from sage_demice import *
        sage: ice_models.leftward_characters().weight(1, 1, 2, 2)
        1
    """
    return _leftward("leftward character model", characters(), "aabb", "baab", "abba")
