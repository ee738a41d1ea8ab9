"""Models whose weights are probabilities."""

from ...bridge import formulas
from ...bridge.aliases import Scalar
from ..parsing.weights import exact_parameter
from ..vertex_model import VertexModel
from .entries import entry


def stochastic(p: Scalar | None = None, q: Scalar | None = None) -> VertexModel:
    r"""
    Return the stochastic six-vertex model, for any number of colors.

    Of two different spins that meet, the larger goes straight or turns, and the other takes the
    edge that is left. An empty edge is the smallest spin. Up to the names of the parameters, this
    is the model of Borodin and Wheeler [BW-colored]_.

    INPUT:

    - ``p`` -- the chance that the larger spin goes straight if it comes from the left
    - ``q`` -- the same if it comes from the top

    Each is an exact number or a decimal, and by default a new variable of its name.

    OUTPUT: a :class:`VertexModel`. Its weights do not involve ``z``, so all its rows are alike, and
    its R-matrix is the one that leaves the spins in their rows.

    EXAMPLES::

        sage: from sage_demice import *
        sage: model = ice_models.stochastic()
        sage: model.weight(5, 2, 5, 2), model.weight(5, 2, 2, 5), model.weight(0, 1, 0, 1)
        (p, -p + 1, q)
        sage: free = [None] * 3
        sage: RectangularIceSystem([0, 0, 0], free, free, [1, 2, 3], model).partition_function()
        1
    """
    given = exact_parameter(p, "p"), exact_parameter(q, "q")
    first, second = map(formulas.parameter_ring, given)
    ring = first.join(second).ring(("z",))
    p, q = (formulas.substitute(value, formulas.generators(ring), ring) for value in given)
    weights = {
        "oooo aaaa": 1,
        "aoao baba": p,
        "aooa baab": 1 - p,
        "oaoa abab": q,
        "oaao abba": 1 - q,
    }
    unchanged = {"oooo aaaa oaao aooa abba baab": 1}
    return entry("stochastic model", weights, unchanged, unchanged, p=p, q=q)
