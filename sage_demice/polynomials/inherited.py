"""Internal: methods that Sage gives to every ring or element, but cannot carry out in a basis.

Most are handed to the ordinary polynomial ring, or to the polynomial. The others are refused, with
the advice to go there. Sage's own versions fail without a reason, or are
wrong: in their quotient by an ideal, nothing is 0.
"""

from collections.abc import Callable
from types import MethodType

from ..bridge.aliases import Unchecked


class _Method:
    def __init__(self, way: str) -> None:
        """The method ``way`` leads to the object that has the true method of this name."""
        self.way = way

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, x: Unchecked, owner: type | None = None) -> "Callable[..., object] | _Method":
        return self if x is None else MethodType(self, x)

    def __call__(self, x: Unchecked, /, *args: Unchecked, **options: Unchecked) -> object:
        raise NotImplementedError


class _Asked(_Method):
    r"""
    Return what the same method gives in Sage's ordinary polynomial ring.

    EXAMPLES::

        sage: from sage_demice import *
        sage: K = NonsymmetricPolynomials(GF(5), 2).key()
        sage: K.characteristic(), K.is_integral_domain(), K(2).is_unit()
        (5, True, True)
    """

    def __call__(self, x: Unchecked, /, *args: Unchecked, **options: Unchecked) -> object:
        return getattr(getattr(x, self.way)(), self.name)(*args, **options)


class _Refused(_Method):
    r"""
    Raise an error that says where to do this instead.

    EXAMPLES::

        sage: from sage_demice import *
        sage: K = NonsymmetricPolynomials(QQ, 2).key()
        sage: K.quo(K[0, 1])
        Traceback (most recent call last):
        ...
        NotImplementedError: quo is not computed here; try it on the result of polynomial_ring()
    """

    def __call__(self, x: Unchecked, /, *args: Unchecked, **options: Unchecked) -> object:
        raise NotImplementedError(
            f"{self.name} is not computed here; try it on the result of {self.way}()"
        )


def _mixin(name: str, way: str, asked: str, refused: str) -> type:
    methods: dict[str, _Method] = {method: _Asked(way) for method in asked.split()}
    methods |= {method: _Refused(way) for method in refused.split()}
    return type(name, (), methods)


AsItsPolynomial = _mixin(
    "AsItsPolynomial",
    "expand",
    asked="is_nilpotent is_square is_unit",
    refused="additive_order multiplicative_order n numerical_approx order sqrt",
)
AsItsRing = _mixin(
    "AsItsRing",
    "polynomial_ring",
    asked="""characteristic gens_dict gens_dict_recursive ideal ideal_monoid inject_variables
        is_field is_finite is_integral_domain is_noetherian krull_dimension latex_name
        latex_variable_names principal_ideal unit_ideal variable_name variable_names zero_ideal""",
    refused="""derivation derivation_module free_module has_standard_involution
        is_integrally_closed localization magma_generators nilradical objgen objgens over quo
        quotient quotient_ring semigroup_generators zeta_order""",
)
AsItsBasis = _mixin(
    "AsItsBasis",
    "a_realization",
    asked="algebra_generators dimension from_base_ring module_morphism tensor_square",
    refused="",
)
