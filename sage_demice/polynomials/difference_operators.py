r"""
The operators `P + Q D_i`, of which the Demazure, Lascoux and Hecke operators are examples.

Their relations are easiest to see in the form `A + B s_i`. With `x = z_i` and `y = z_{i+1}`, the
coefficients are `B = Q / (y - x)` and `A = P - B`.
"""

from collections.abc import Sequence
from functools import cached_property
from operator import methodcaller

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._pickling import reduction
from ..bridge import basic, floats, formulas, ideals, like, rings, weyl
from ..bridge.aliases import Ideal, Polynomial, Reduction, Ring, Scalar, Unchecked
from ..bridge.root_systems import is_type_a
from ..bridge.value import ComparedByData
from ..core.combinat.permutations import OneLine
from ..core.combinat.roots import Word
from ..drawing.display import as_factor, formula
from . import braid_locus, difference_action, named_operators
from .difference_action import VARIABLES

_LIKE_A_VARIABLE = {"x", "y", "x1", "x2"}


def _exact(given: Unchecked, what: str) -> Scalar:
    x = floats.as_printed(formulas.scalar(given, what))
    base = formulas.parameter_ring(x).base
    if not (base.is_exact() and base.is_integral_domain()):
        raise TypeError(f"{what} must have exact coefficients in a domain, not in the {base}")
    return x


def _read(P: Unchecked, Q: Unchecked, given: like.Variables) -> list[Scalar]:
    """Return the two in z1 and z2, each in the least ring that holds it."""
    own = list(VARIABLES) if given is None else basic.names(given, "variables")
    if len(own) != 2:
        raise ValueError(f"variables must name 2 variables, not {len(own)}")
    both = _exact(P, "P"), _exact(Q, "Q")
    needed = formulas.parameter_ring_of_all(both)
    parameters = needed.names.difference(own)
    strays = {name for name in parameters if formulas.is_of_a_row(name)}
    if given is None and needed.names.isdisjoint(own):
        strays |= parameters & _LIKE_A_VARIABLE
    if strays:
        raise ValueError(
            f"P and Q involve {min(strays)}, but their variables are {' and '.join(own)}; say "
            "which two stand for z_i and z_(i+1) with variables="
        )
    field = _field_of(needed.without(own), VARIABLES)
    named = formulas.generators(field) | dict(zip(own, field.gens()))
    return [formulas.in_least_ring(formulas.substitute(x, named, field), VARIABLES) for x in both]


def _field_of(needed: formulas.ParameterRing, variables: Sequence[str]) -> Ring:
    over_a_field = needed._replace(base=needed.base.fraction_field(), divides=formulas.BY_ANYTHING)
    return over_a_field.ring(variables)


def _written(P: str, Q: str, D: str, times: str) -> str:
    last = {"1": D, "-1": f"-{D}"}.get(Q, f"{as_factor(Q)}{times}{D}")
    if "0" in (P, Q):
        return P if Q == "0" else last
    return f"{P} - {last[1:]}" if last[0] == "-" else f"{P} + {last}"


class Sentence(str):
    r"""
    The answer of :meth:`DifferenceOperator.identify`: a string that prints without quotes.

    EXAMPLES::

        sage: from sage_demice import *
        sage: name = DifferenceOperator(0, 1).identify(); name
        the divided difference
        sage: 'divided' in name
        True
    """

    operator: "Operator"

    def __repr__(self) -> str:
        return str(self)

    def __reduce__(self) -> Reduction:
        return reduction(methodcaller("identify"), self.operator)


class Operator(ComparedByData):
    """The algebra of a :class:`DifferenceOperator`, which adds what needs lattice models."""

    def __init__(self, P: Scalar, Q: Scalar, *, variables: like.Variables = None) -> None:
        self._P, self._Q = _read(P, Q, variables)
        self._parameters = formulas.parameter_ring_of_all([self._P, self._Q]).without(VARIABLES)

    def _key(self) -> tuple[object, ...]:
        return self._parameters.names, self._P, self._Q

    def __reduce__(self) -> Reduction:
        return reduction("DifferenceOperator", self._P, self._Q, variables=VARIABLES)

    def _repr_(self) -> str:
        return _written(formula(self._P).plain, formula(self._Q).plain, "D", "*")

    def _latex_(self) -> str:
        P, Q = (formula(x).math or "" for x in (self._P, self._Q))
        return _written(P, Q, "D_{1}", r" \, ")

    @cached_property
    def _field(self) -> Ring:
        return _field_of(self._parameters, rings.z_names(3))

    def _at(self, x: Scalar, y: Scalar) -> tuple[Scalar, Scalar]:
        """Return A and B, at two variables of a field."""
        field = x.parent()
        named = formulas.generators(field) | dict(zip(VARIABLES, (x, y)))
        P, Q = (formulas.substitute(f, named, field) for f in (self._P, self._Q))
        return P - Q / (y - x), Q / (y - x)

    def _from_reflection(self, A: Scalar, B: Scalar) -> "Operator":
        """Return the operator A + B s."""
        x, y = B.parent().gens()[:2]
        return type(self)(A + B, (y - x) * B, variables=VARIABLES)

    def _operand(self, other: Unchecked) -> "Operator":
        """Return an operator as it is, and a scalar as the operator that multiplies by it."""
        if isinstance(other, Operator):
            return other
        new = formulas.parameter_ring(_exact(other, "a scalar")).names - self._parameters.names
        for name in sorted(new.difference(VARIABLES)):
            if name in _LIKE_A_VARIABLE or formulas.is_of_a_row(name):
                raise ValueError(
                    f"a scalar cannot involve {name}, since the variables of an operator are z1 "
                    f"and z2; if it is a parameter, pass DifferenceOperator({other}, 0, "
                    "variables='z1,z2') or give it another name"
                )
        scalar = type(self)(other, 0, variables=VARIABLES)
        x, y = scalar._field.gens()[:2]
        if scalar._at(x, y) != scalar._at(y, x):
            raise ValueError(
                f"{other} is not symmetric in z1 and z2, so it is no scalar; the operator that "
                f"multiplies by it is DifferenceOperator({other}, 0)"
            )
        return scalar

    def _variables_with(self, other: "Operator") -> tuple[Scalar, Scalar]:
        """Return z1 and z2, in a field that has the parameters of both."""
        x, y, *_ = _field_of(self._parameters.join(other._parameters), VARIABLES).gens()
        return x, y

    def __add__(self, other: Unchecked) -> "Operator":
        other = self._operand(other)
        x, y = self._variables_with(other)
        (A, B), (C, E) = self._at(x, y), other._at(x, y)
        return self._from_reflection(A + C, B + E)

    __radd__ = __add__

    def __neg__(self) -> "Operator":
        return type(self)(-self._P, -self._Q, variables=VARIABLES)

    def __sub__(self, other: Unchecked) -> "Operator":
        return self + -self._operand(other)

    def __rsub__(self, other: Unchecked) -> "Operator":
        return -self + other

    def __mul__(self, other: Unchecked) -> "Operator":
        other = self._operand(other)
        x, y = self._variables_with(other)
        (A, B), (C, E), (sC, sE) = self._at(x, y), other._at(x, y), other._at(y, x)
        return self._from_reflection(A * C + B * sE, A * E + B * sC)

    def __rmul__(self, other: Unchecked) -> "Operator":
        return self * other

    def __invert__(self) -> "Operator":
        x, y = self._field.gens()[:2]
        (A, B), (sA, sB) = self._at(x, y), self._at(y, x)
        norm = A * sA - B * sB
        if not norm:
            raise ZeroDivisionError(f"the operator {self} has the eigenvalue 0, and so no inverse")
        return self._from_reflection(sA / norm, -B / norm)

    def __truediv__(self, other: Unchecked) -> "Operator":
        return self * ~self._operand(other)

    def __rtruediv__(self, other: Unchecked) -> "Operator":
        return ~self * other

    def __pow__(self, exponent: like.Integer) -> "Operator":
        k = basic.integer(exponent, "the exponent")
        if k < 0:
            return (~self) ** -k
        if k == 0:
            return self._operand(1)
        half = self ** (k // 2)
        square = half * half
        rings.check_polynomials(square.coefficients())
        return square * self if k % 2 else square

    def __eq__(self, other: object) -> bool:
        try:
            return self._key() == self._operand(other)._key()
        except (TypeError, ValueError):
            return False

    def __hash__(self) -> int:
        if self._Q or formulas.parameter_ring(self._P).names:
            return super().__hash__()
        return hash(formulas.in_least_ring(self._field(self._P)))  # as the number that it equals

    def __bool__(self) -> bool:
        return bool(self._P or self._Q)

    def _word(self, w: like.Permutation) -> Word:
        if not weyl.is_element(w):
            word, cartan_type = weyl.any_word(w, None, None)
            if not is_type_a(cartan_type):
                raise ValueError(f"w must be of type A here, not of type {cartan_type}")
            return word
        if not self.satisfies_braid_relation():
            raise ValueError(
                "this operator fails the braid relation, so a permutation has none; give w as a "
                "word, such as w.reduced_word()"
            )
        return weyl.type_a_word(w, weyl.size(w))

    def __call__(
        self, f: Polynomial, w: like.Permutation, *, variables: like.Variables = None
    ) -> Polynomial:
        r"""
        Return `T_{i_1} \cdots T_{i_k} f`, in which the last letter acts first.

        INPUT:

        - ``f`` -- anything of type A that :func:`demazure_operator` takes, but no element of a
          crystal; or a rational function
        - ``w`` -- one index, or a word, which need not be reduced; or a permutation, if the braid
          relation holds
        - ``variables`` -- as for :func:`demazure_operator`

        OUTPUT: an element of the ring of ``f``, or of a larger one that holds `P` and `Q`

        EXAMPLES::

            sage: from sage_demice import *
            sage: z1, z2, q = ZZ['z1,z2,q'].gens()
            sage: R.<x, y> = ZZ[]
            sage: DifferenceOperator(q, z2)(x, 1)
            x*q + y
        """
        return difference_action.apply(self._P, self._Q, f, self._word(w), variables)

    def coefficients(self) -> tuple[Scalar, Scalar]:
        r"""
        Return the pair `(P, Q)`, in one ring.

        EXAMPLES::

            sage: from sage_demice import *
            sage: exchange_operator(ice_models.lascoux()).conjugate(1).coefficients()
            (1, z1*z2*beta + z2)
        """
        ring = formulas.parameter_ring_of_all([self._P, self._Q]).ring(VARIABLES)
        return formulas.move(self._P, ring), formulas.move(self._Q, ring)

    def quadratic_relation(self) -> Polynomial | None:
        r"""
        Return the monic quadratic polynomial of which `T_i` is a root, or ``None``.

        There always is one whose coefficients are symmetric in `z_i` and `z_{i+1}`. It is returned
        if they do not involve these variables at all, as in a Hecke algebra.

        OUTPUT: a polynomial in ``T`` over the ring of the parameters, or ``None``

        EXAMPLES::

            sage: from sage_demice import *
            sage: z1, z2, t = ZZ['z1,z2,t'].gens()
            sage: DifferenceOperator(t, z2 - t*z1).quadratic_relation()
            T^2 + (-t + 1)*T - t
            sage: DifferenceOperator(z1, 1).quadratic_relation() is None
            True
        """
        x, y = self._field.gens()[:2]
        (A, B), (sA, sB) = self._at(x, y), self._at(y, x)
        coefficients = [formulas.in_least_ring(c) for c in (A * sA - B * sB, -A - sA)]
        needed = formulas.parameter_ring_of_all(coefficients)
        if not needed.names.isdisjoint(VARIABLES):
            return None
        base = needed.ring(()) if needed.names else needed.base
        name = "T"
        while name in formulas.generators(base):
            name += "T"
        return PolynomialRing(base, name)([*(formulas.move(c, base) for c in coefficients), 1])

    def _product(self, word: Word) -> dict[OneLine, Scalar]:
        """Return a product in three variables, as the coefficient of each permutation."""
        z = self._field.gens()
        terms: dict[OneLine, Scalar] = {(0, 1, 2): self._field.one()}
        for i in word:
            longer: dict[OneLine, Scalar] = {}
            for w, c in terms.items():
                A, B = self._at(z[w[i - 1]], z[w[i]])
                ws = (*w[: i - 1], w[i], w[i - 1], *w[i + 1 :])
                longer[w] = longer.get(w, 0) + c * A
                longer[ws] = longer.get(ws, 0) + c * B
            terms = longer
        return terms

    def _braid_defects(self) -> list[Scalar]:
        left, right = self._product((1, 2, 1)), self._product((2, 1, 2))
        return [left[w] - right[w] for w in left]

    @cached_property
    def _braids(self) -> bool:
        return not any(self._braid_defects())

    def satisfies_braid_relation(self) -> bool:
        r"""
        Return whether `T_1 T_2 T_1 = T_2 T_1 T_2`, for all values of the parameters.

        This is proved, not sampled: both sides are expanded in the six permutations.

        EXAMPLES::

            sage: from sage_demice import *
            sage: z1, z2 = ZZ['z1,z2'].gens()
            sage: [DifferenceOperator(P, z2).satisfies_braid_relation() for P in (0, 1, 2)]
            [True, True, False]
        """
        return self._braids

    def braid_locus(self, unknowns: like.Variables = None) -> list[Ideal]:
        r"""
        Return the values of the unknowns at which the operator obeys the braid relation.

        Values at which `P` or `Q` has a pole for all `z_1` and `z_2` do not count.

        INPUT:

        - ``unknowns`` -- some of its parameters, or their names (default: all); the rest are
          general, so a condition that ties the unknowns to them is not found

        OUTPUT:

        A list of prime ideals in the ring of the unknowns, the largest component first, as for
        :func:`solvable_locus`. It is ``[]`` if the relation holds nowhere, and has just the zero
        ideal if it always does. :meth:`subs` gives the operator at a general point of a component.

        EXAMPLES::

            sage: from sage_demice import *
            sage: z1, z2, p = QQ['z1,z2,p'].gens()
            sage: T = DifferenceOperator(p, z2)
            sage: [T.subs(component).identify() for component in T.braid_locus()]
            [the Demazure operator, the atom operator]
        """
        names = ideals.unknowns(unknowns, sorted(self._parameters.names), "the operator")
        defined = [formulas.move(f, self._field) for f in (self._P, self._Q)]
        return braid_locus.components(self._braid_defects, defined, names)

    def conjugate(self, k: like.Integer = 1) -> "Operator":
        r"""
        Return the operator `z^{-k\rho} \, T_i \, z^{k\rho}`, where `\rho = (r-1, \ldots, 1, 0)`.

        If `T` acts on some functions, this one acts on their quotients by `z^{k\rho}`.

        INPUT:

        - ``k`` -- an integer (default: 1)

        EXAMPLES::

            sage: from sage_demice import *
            sage: T = exchange_operator(ice_models.atoms()); T
            -1 + z1*D
            sage: T.conjugate(1)
            z2*D
        """
        x, y = self._field.gens()[:2]
        A, B = self._at(x, y)
        return self._from_reflection(A, B * (y / x) ** basic.integer(k, "k"))

    def identify(self) -> str | None:
        r"""
        Return a sentence that names the operator, or ``None``.

        It tries the atom, Demazure, Lascoux atom, Lascoux, Grothendieck, Demazure-Lusztig and
        Demazure-Whittaker operators and the divided difference, each with any parameter and times
        any constant; and if none fits, the inverse Demazure-Lusztig operator. Of `U`, "conjugated
        by `z^\rho`" means `z^\rho \, U z^{-\rho}`, so that `U` is ``conjugate(1)``. It tries
        `z^{-\rho}` as well. If several names fit, it prefers one without a parameter, then one
        without a constant, and then the shortest.

        EXAMPLES::

            sage: from sage_demice import *
            sage: exchange_operator(ice_models.iwahori()).identify()
            the Demazure-Whittaker operator with parameter v, conjugated by z^ρ
            sage: z1, z2 = ZZ['z1,z2'].gens()
            sage: DifferenceOperator(0, 3*z2).identify()
            3 times the atom operator
            sage: DifferenceOperator(1, z2 - 5*z1).identify()
            5 times the inverse Demazure-Lusztig operator with parameter 5
            sage: DifferenceOperator(2, z2).identify() is None
            True
        """
        candidates = [
            (match.rank(), match.sentence() + clause)
            for k, clause in {0: "", 1: ", conjugated by z^ρ", -1: ", conjugated by z^-ρ"}.items()
            for match in named_operators.matches(*self.conjugate(k).coefficients())
        ]
        if not candidates:
            return None
        _, words = min(candidates, key=lambda candidate: candidate[0])
        sentence = Sentence(words)
        sentence.operator = self
        return sentence
