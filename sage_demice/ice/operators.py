"""Difference operators, with the way back from an operator to its lattice model."""

from ..bridge import formulas, like, weights
from ..bridge.aliases import Scalar, Unchecked
from ..core.combinat import permutations
from ..drawing.display import formula
from ..models import of_operators, substitution
from ..models.of_operators import Constants
from ..models.vertex_model import VertexModel
from ..polynomials.difference_action import VARIABLES, laurent_terms
from ..polynomials.difference_operators import Operator
from . import parsing
from .rectangular import RectangularIceSystem

_MONOMIALS = (1, 0), (0, 1), (0, 0), (1, 1)  # of the constants b, c, h and e


def _constants(T: Operator) -> Constants | str:
    """Return the constants of Kirillov's form, or the reason why there is no model."""
    P, Q = T.coefficients()
    of_P, of_Q = laurent_terms(P), laurent_terms(Q)
    if not Q:
        return "Q is 0, so it only multiplies, and its R-matrix would be singular"
    if of_Q is None or not set(of_Q) <= set(_MONOMIALS):
        return f"Q = {formula(Q).plain} is not of the form b*z1 + c*z2 + h + e*z1*z2"
    if of_P is None or not set(of_P) <= {(0, 0)}:
        return f"P = {formula(P).plain} is not constant in z1 and z2"
    ring = P.parent()
    found = [of_P.get((0, 0)), *map(of_Q.get, _MONOMIALS)]
    p, b, c, h, e = (ring.zero() if x is None else formulas.move(x, ring) for x in found)
    defect = (p + b) * (c - p) - h * e
    if defect:
        return (
            "it fails the braid relation, which asks that (P + b)(c - P) - h*e be 0 for "
            f"Q = b*z1 + c*z2 + h + e*z1*z2, and that is {formula(defect).plain}"
            + "; braid_locus() finds where it holds"
            * bool(formulas.parameter_ring(defect).names)
        )
    return Constants(p, b, c, h, e)


def _helpful_conjugate(T: Operator) -> str:
    """Conjugating by z^(k rho) divides Q by (z1/z2)^k, so only two k can make it fit."""
    least = min((a for a, _ in laurent_terms(T.coefficients()[1]) or ()), default=0)
    for k in sorted({least, least - 1} - {0}, key=abs):
        if isinstance(_constants(T.conjugate(k)), Constants):
            return f". But its conjugate({k}) has one"
    return ""


class DifferenceOperator(Operator):
    r"""
    The operators `T_i f = P(z_i, z_{i+1}) f + Q(z_i, z_{i+1}) D_i f`.

    Here `D_i` is the :func:`divided_difference`. Call the operator as ``T(f, w)`` to apply it along
    a word. :func:`exchange_operator` derives one from a lattice model, and :meth:`model` goes back.

    Operators form a ring, in which ``T*U`` applies ``U`` first, and both act at the same place `i`.
    There are ``T + U``, ``T - 1``, ``c*T``, ``T/c``, ``T^k`` and the inverse ``~T``. A scalar must
    be symmetric in ``z1`` and ``z2``, so that it commutes with all operators.

    INPUT:

    - ``P``, ``Q`` -- rational functions of ``z1``, ``z2`` and any parameters. They are exact: a
      float stands for the decimal that it prints as.
    - ``variables`` -- the two variables, if they are not named ``z1`` and ``z2``

    EXAMPLES:

    The Demazure operator::

        sage: from sage_demice import *
        sage: R.<z1, z2, z3> = ZZ[]
        sage: T = DifferenceOperator(1, z2); T
        1 + z2*D
        sage: T(z1^2*z2, [1, 2]) == demazure_character([2, 1, 0], [1, 2])
        True
        sage: latex(T)
        1 + z_{2} \, D_{1}
        sage: T.identify()
        the Demazure operator
        sage: T*T == T, (T - 1).identify()
        (True, the atom operator)
    """

    def subs(self, at: Unchecked = None, **values: Scalar) -> "DifferenceOperator":
        r"""
        Return the operator at values of its parameters, or at a general zero of an ideal.

        INPUT:

        - ``at`` -- a dictionary from parameters or their names to values; or a prime ideal, as from
          :meth:`braid_locus`, which is solved as in :meth:`VertexModel.subs`
        - ``values`` -- values by name

        OUTPUT: a new :class:`DifferenceOperator`

        EXAMPLES::

            sage: from sage_demice import *
            sage: z1, z2, t = ZZ['z1,z2,t'].gens()
            sage: DifferenceOperator(t, z2 - t*z1).subs(t=0).identify()
            the atom operator
        """
        P, Q = self.coefficients()
        found = formulas.parameter_ring_of_all([P, Q])
        subject = substitution.Subject("operator", found.without(VARIABLES).names, VARIABLES)
        given = substitution.read(subject, at, values)
        field = found._replace(divides=formulas.BY_ANYTHING)
        P, Q = (formulas.with_values(f, field, given) for f in (P, Q))
        return DifferenceOperator(P, Q, variables=VARIABLES)

    def model(self) -> VertexModel:
        r"""
        Return a solvable model, for any number of colors, whose :func:`exchange_operator` this is.

        The operator must have the form of Kirillov [Kirillov]_: `P` is constant, and
        `Q = b z_1 + c z_2 + h + e z_1 z_2` is not 0. It must obey the braid relation, which here
        says `(P + b)(c - P) = h e`. A vertical edge carries a tuple of colors, as in
        :func:`ice_models.bosons <sage_demice.ice_models.bosons>`. The page :doc:`/method` has the
        weights.

        OUTPUT: a :class:`VertexModel` that is given by a rule, and that has its R-matrix

        EXAMPLES::

            sage: from sage_demice import *
            sage: z1, z2 = ZZ['z1,z2'].gens()
            sage: T = DifferenceOperator(0, 1)
            sage: exchange_operator(T.model()) == T
            True
            sage: T.conjugate(2).model()
            Traceback (most recent call last):
            ...
            ValueError: this operator has no model: ... But its conjugate(-2) has one
        """
        constants = _constants(self)
        if not isinstance(constants, Constants):
            raise ValueError(f"this operator has no model: {constants}{_helpful_conjugate(self)}")
        return of_operators.model(
            constants, f"model of {self}", ("DifferenceOperator.model", (self,))
        )

    def ice_system(
        self, lam: like.Weight, w: like.Permutation | None = None, *, r: like.Integer = None
    ) -> RectangularIceSystem:
        r"""
        Return the lattice in the :meth:`model` whose partition function is `T_w z^\lambda`.

        The color `i` enters at the top of the column `\lambda_i`, and leaves in the row `w(i)`.

        INPUT:

        - ``lam`` -- a partition; or, without ``w``, the composition `w\lambda` for the shortest `w`
        - ``w`` -- a permutation, a Weyl group element or a reduced word
        - ``r`` -- the number of rows (default: the length of ``lam`` with its zeros)

        OUTPUT: a :class:`RectangularIceSystem`

        EXAMPLES:

        A Schubert polynomial::

            sage: from sage_demice import *
            sage: DifferenceOperator(0, 1).ice_system([2, 1, 0], [2, 1]).partition_function()
            z1
        """
        model = self.model()
        parts, values = weights.weight_and_permutation(lam, w, r)
        top = parsing.stacked(parts, range(1, len(parts) + 1))
        return RectangularIceSystem(top, permutations.inverse(values), model=model)
