r"""
Nonsymmetric Macdonald polynomials.

Each coefficient is first brought to lowest terms with q and t as variables, so that a hook may
vanish at the user's values as long as it cancels.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..bridge import basic, floats, formulas, kernel, like, rings, weights
from ..bridge.aliases import Polynomial, Ring, Scalar
from ..bridge.coordinates import GeneralLinear
from ..bridge.polynomials import Home
from ..bridge.result_rings import result_ring
from ..bridge.weyl import basement_size, read_basement
from ..core import progress
from ..core.algebra.macdonald import Hook, by_numerator, macdonald
from ..core.algebra.terms import Exponent, Terms, objects
from . import parameters, starts

_GENERIC = rings.polynomial_ring(QQ, ("q", "t"))


def _lowest_terms(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    common = kernel.gcd(top, bottom)
    top, bottom = kernel.quotient(top, common), kernel.quotient(bottom, common)
    scale = ~bottom.constant_coefficient()  # as in a hook
    return top * scale, bottom * scale


class _Values:
    """Fractions over some hooks, at q and t. Sums lie in ``ring``, and quotients in ``field``."""

    def __init__(
        self, ring: Ring, field: Ring, q: Scalar, t: Scalar, hooks: Sequence[Hook]
    ) -> None:
        self._ring, self._field, self._q, self._t = ring, field, q, t
        self._hooks = [1 - _GENERIC.monomial(*hook) for hook in hooks]
        self._denominator = prod(self._hooks, _GENERIC.one())
        self._monomial = cache(lambda a, b: (q**a if a else ring.one()) * (t**b if b else 1))
        self._at_values = cache(self._value)  # Few denominators occur.

    def _value(self, f: Polynomial) -> Scalar:
        terms = rings.to_terms(f).items()
        summands = (self._ring(c) * self._monomial(*powers) for powers, c in terms)
        return self._field(rings.balanced_sum(summands, self._ring.zero()))

    def _modulo_p(self, top: Polynomial, bottom: Polynomial) -> tuple[Scalar, Scalar]:
        """Return the two values, after cancelling what the polynomials share only modulo p."""
        ring = kernel.ring_for(self._field.prime_subfield(), ("q", "t"))
        top, bottom = (rings.to_polynomial(ring, rings.to_terms(f)) for f in (top, bottom))
        top, bottom = _lowest_terms(top, bottom) if top else (top, ring.one())
        return self._value(top), self._value(bottom)

    def _error(self, bottom: Polynomial, above: Scalar, monomial: Exponent) -> ZeroDivisionError:
        factors = (bottom.gcd(hook) for hook in self._hooks)
        factor = next(f for f in factors if not self._value(f).is_unit())
        where = f"at q = {self._q}, t = {self._t}"
        if not self._field.is_field():
            fault = f"needs an inverse that the {self._field} lacks {where}"
        else:
            fault = f"has a pole {where}" if above else f"has no value {where}, where it is 0/0"
        return ZeroDivisionError(
            f"the polynomial {fault}: the coefficient of z^{monomial} has the factor {factor} in "
            "its denominator; integral=True has no denominators"
        )

    def __call__(self, numerator: Terms, monomial: Exponent) -> Scalar:
        """Return the coefficient of a monomial, given its numerator."""
        field = self._field
        top, bottom = _lowest_terms(rings.to_polynomial(_GENERIC, numerator), self._denominator)
        above, below = self._value(top), self._at_values(bottom)
        if bottom == 1:
            return above
        if not (above or below) and field.characteristic() and field.is_field():
            above, below = self._modulo_p(top, bottom)
        if not (below and below.is_unit()):
            raise self._error(bottom, above, monomial)
        return above / below if field.is_field() else above * parameters.inverse(below)


def _evaluator(
    base: Ring, values: Sequence[Scalar], hooks: Sequence[Hook] | None
) -> tuple[Ring, Callable[[Terms, Exponent], Scalar]]:
    """Return the ring of the coefficients, and the function that finds one."""
    needed = formulas.parameter_ring_of_all(values)
    if hooks is not None and base is ZZ and needed.base is ZZ:
        base = QQ  # as Sage has them
    ring, known = result_ring(base, needed)
    field = ring if hooks is None else rings.fraction_field(ring)
    q, t = (formulas.substitute(value, known, ring) for value in values)
    if not floats.has_floats(field):
        return field, _Values(ring, field, q, t, hooks or ())
    exact = floats.exact_ring(field)
    q, t = (exact(floats.simplest(x)) for x in (q, t))
    evaluate = _Values(exact, exact, q, t, hooks or ())
    return field, lambda *fraction: floats.rounded(evaluate(*fraction), field)


def _write(
    home: Home, terms: Terms, hooks: Sequence[Hook] | None, values: Sequence[Scalar]
) -> Polynomial:
    """Return the terms over the hooks, which are None for the integral form.

    q and t go into the base ring, unless they are among the ring's own variables.
    """
    needed = formulas.parameter_ring_of_all(values)
    flat = home.ring.is_field() or not needed.names.isdisjoint(home.ring.variable_names())
    if flat and hooks is None:
        return parameters.write(home, terms, values)
    scalars, evaluate = _evaluator(home.ring.base_ring(), values, hooks)
    groups, coefficients = by_numerator(terms), []
    with progress.task("cancelling", len(groups)) as advance:
        for numerator, monomials in groups:
            coefficient = evaluate(numerator, tuple(monomials[:, 0].tolist()))
            coefficients += [coefficient] * monomials.shape[1]
            advance(1)
    terms = Terms(np.hstack([monomials for _, monomials in groups]), objects(coefficients))
    if not flat:
        same = scalars is home.ring.base_ring()
        return (home if same else replace(home, ring=home.ring.change_ring(scalars))).write(terms)
    home, _ = home.extended(needed._replace(divides=formulas.BY_ANYTHING))
    ring = home.ring
    summands = (formulas.move(c, ring) * home.write(Terms.monomial(e)) for e, c in terms.items())
    return rings.balanced_sum(summands, ring.zero())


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
        return _write(home, terms, None if integral else hooks, values)

    begun = starts.Start(GeneralLinear(len(parts)), parts, ())
    return starts.built(begun, ring, variables, build, formulas.parameter_ring_of_all(values).names)
