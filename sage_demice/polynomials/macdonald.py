"""Nonsymmetric Macdonald polynomials."""

from ..bridge import basic, formulas, like, weights
from ..bridge.aliases import Polynomial, Ring, Scalar
from ..bridge.basements import basement_size, read_basement
from ..bridge.coordinates import GeneralLinear
from ..bridge.polynomials import Home
from ..core.algebra.macdonald import macdonald
from . import macdonald_coefficients, parameters, starts


def nonsymmetric_macdonald(
    alpha: like.Weight,
    q: Scalar | None = None,
    t: Scalar | None = None,
    basement: like.Permutation | None = None,
    integral: bool = False,
    *,
    r: like.Integer = None,
    ring: Ring | None = None,
    variables: like.Variables = None,
) -> Polynomial:
    r"""
    Return the nonsymmetric Macdonald polynomial `E_\mu(z; q, t)`.

    The conventions are those of Haglund, Haiman and Loehr [HHL]_, and of Sage's
    ``ns_macdonald.E``. Without a basement, the coefficient of `z^\mu` is 1. See :ref:`macdonald`
    for the definition.

    INPUT:

    - ``alpha`` -- the list of integers `\mu`; a negative one makes the result a Laurent polynomial
    - ``q``, ``t`` -- values in any commutative ring (default: the variables of these names)
    - ``basement`` -- a permutation `\sigma`, or the list `\sigma(1), \ldots, \sigma(r)`; it is
      Sage's ``pi`` (default: the identity)
    - ``integral`` -- whether to multiply by the hooks `1 - q^l t^a` of all cells of `\mu`, which
      clears the denominators
    - ``r``, ``ring``, ``variables`` -- as for :func:`demazure_atom`; the ring is extended by what
      the coefficients need

    OUTPUT:

    A polynomial in `z_1, \ldots, z_r` over the field `\mathbb{Q}(q, t)`, or over `\ZZ[q, t]` if
    ``integral`` is set. If `q` or `t` is 0, the other is a variable of the same ring as the
    `z_i`, as for :func:`nonsymmetric_hall_littlewood`.

    EXAMPLES::

        sage: from sage_demice import *
        sage: nonsymmetric_macdonald([0, 1])
        (t - 1)/(q*t - 1)*z1 + z2
        sage: nonsymmetric_macdonald([0, 1], integral=True)
        (-t + 1)*z1 + (-q*t + 1)*z2
        sage: nonsymmetric_macdonald([1, 0, 1], basement=[1, 3, 2])
        z1*z2 + (q*t^2 - q*t)/(q*t^2 - 1)*z1*z3
        sage: nonsymmetric_macdonald([0, 2, 1], q=0, t=0) == demazure_character([0, 2, 1])
        True

    Values are put into the coefficients after these are brought to lowest terms. So a hook such
    as `1 - qt` may vanish, as long as it cancels::

        sage: nonsymmetric_macdonald([0, 2], q=2, t=1/2)
        -1/2*z1^2 - 3/2*z1*z2 + z2^2
        sage: nonsymmetric_macdonald([0, 1], q=2, t=1/2)
        Traceback (most recent call last):
        ...
        ZeroDivisionError: the polynomial has a pole at q = 2, t = 1/2: the coefficient of z^(1, 0)
        has the factor q*t - 1 in its denominator; integral=True has no denominators
    """
    parts = weights.composition(alpha, r, basement_size(basement))
    entries = read_basement(basement, len(parts))
    values = [formulas.parameter(q, "q"), formulas.parameter(t, "t")]
    integral = basic.flag(integral, "integral")
    if integral and min(parts) < 0:
        raise ValueError(
            f"the integral form has a factor for each cell of alpha, so {list(parts)} must have no "
            "negative entry"
        )

    def build(home: Home) -> Polynomial:
        terms, hooks = macdonald(parts, entries, integral)
        if any(map(parameters.is_exactly_zero, values)):  # Then every hook is 1.
            return parameters.write(home, terms, values)
        return macdonald_coefficients.write(home, terms, None if integral else hooks, values)

    begun = starts.Start(GeneralLinear(len(parts)), parts, ())
    return starts.built(begun, ring, variables, build, formulas.parameter_ring_of_all(values).names)
