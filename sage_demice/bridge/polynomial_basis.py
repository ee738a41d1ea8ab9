"""What the lower layers know of the bases of ``NonsymmetricPolynomials``."""

from sage.combinat.free_module import CombinatorialFreeModule


class PolynomialBasis(CombinatorialFreeModule):
    """It has a ``polynomial_ring()``, in which its elements ``expand()``, and converts from it."""
