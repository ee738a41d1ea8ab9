"""The values of a model's parameters at which it is solvable."""

from itertools import product

from ..bridge import ideals, isolated, kernel, like, rings
from ..bridge.aliases import Ideal, Polynomial
from ..bridge.parametric import Locus
from ..core.progress import Advance
from . import colors as color_counts
from . import equations, solver
from .parsing.spins import tops_of
from .vertex_model import Models, VertexModel, as_pair
from .weight_table import source_of


def _listed_weights(system: solver.LinearSystem) -> list[Polynomial]:
    """Return the numerators and the denominators of the weights."""
    ring, [found] = system.ring, system.every
    weights = {id(w): w for table in found.tables for w in table.entries.values()}.values()
    return [f for w in weights for f in kernel.cleared([ring.one(), w], ring, z=ring.gen(0))]


def solvable_locus(
    model: VertexModel | Models,
    unknowns: like.Variables = None,
    colors: like.Integer = None,
    tops: like.Spins = None,
) -> list[Ideal]:
    r"""
    Return the values of the unknowns at which a model has an invertible R-matrix.

    Only those values count at which no weight of the model becomes 0 or has a pole for all `z`. So
    a model with fewer vertices needs a search of its own. The R-matrices are those that
    :func:`solve_r_matrix` seeks: they do not depend on the column's parameter, and they conserve
    colors if the model does. The page :doc:`/method` shows the function at work.

    INPUT:

    - ``model`` -- a :class:`VertexModel`, or a pair as for :func:`yang_baxter_failures`
    - ``unknowns`` -- some of its parameters, or their names (default: all); the rest are general
    - ``colors``, ``tops`` -- as for :func:`yang_baxter_failures`. With ``tops``, the answer holds
      for those spins, and further ones may ask for more.

    OUTPUT:

    A list of prime ideals in the ring of the unknowns, one for each component, the largest
    component first. It is ``[]`` if the model is solvable nowhere, and has just the zero ideal if a
    general model of the family is solvable. Every solvable point is a zero of one of the ideals,
    and a general zero of each is solvable; :meth:`VertexModel.subs` gives the model there. At
    special zeros, the R-matrix may be singular.

    ALGORITHM:

    The Yang-Baxter equation is linear in the R-matrix. It is solved modulo a prime ideal, at first
    0. If all solutions are singular, the search goes on in each case where a pivot vanishes.
    Singular splits these cases into prime ideals, so the weights must have coefficients in a number
    field or a small finite field.

    EXAMPLES:

    These six vertices are solvable just if they are free fermions::

        sage: from sage_demice import *
        sage: R.<z, u, v, w> = QQ[]
        sage: model = VertexModel({'a1': 1, 'a2': z, 'b1': u, 'b2': v*z, 'c1': w*z, 'c2': 1})
        sage: [component] = solvable_locus(model); component
        Ideal (u*v - w + 1) of Multivariate Polynomial Ring in u, v, w over Rational Field
        sage: model.subs(component).weight(1, 0, 0, 1)
        z*u*v + z
        sage: model.subs(component).r_matrix().is_invertible()
        True
    """
    models, tops = as_pair(model), tops_of(tops)
    pair = source_of(models[0]), source_of(models[1])
    count = color_counts.for_equation(pair, colors, 3, tops)
    system = solver.linear_system([pair], count, None, tops)
    names = ideals.unknowns(unknowns, system.parameters, "the weights")
    field = system.ring.base_ring()
    ring = ideals.ring_for(field, system.ring.variable_names())

    rows = [{j: ring(c.dict()) for j, c in row.items()} for row in system.in_every_column]
    nonzero = [ring(f.dict()) for f in _listed_weights(system)]
    number = {spins: k for k, spins in enumerate(product(*system.lines()))}
    places = [(number[vertex[:2]], number[vertex[2:]]) for vertex in system.unknowns]
    constants = rings.polynomial_ring(field, tuple(names))

    def search(advance: Advance) -> list[Ideal]:
        return Locus(rows, places, len(number), ring, constants, advance).components(nonzero)

    found = isolated.run("searching for solvable values", search)

    if found and colors is None:
        equations.warn_of_more_colors(pair, system.every[0], count)
    if not found or not ideals.is_zero(found[0]):
        equations.warn_of_cut(pair, system.every[0])
    return found
