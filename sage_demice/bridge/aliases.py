"""Names for Sage's objects that have no one class. To a type checker they say nothing."""

from typing import Any, TypeAlias

Unchecked: TypeAlias = Any  # whatever was passed, before it is recognized

Ring: TypeAlias = Any
Scalar: TypeAlias = Any  # an element of a commutative ring
Polynomial: TypeAlias = Any  # also a Laurent polynomial, or in the algebra of a weight lattice
Ideal: TypeAlias = Any
Cartan: TypeAlias = Any  # a Cartan type or a Cartan matrix
WeightLattice: TypeAlias = Any
LatticeWeight: TypeAlias = Any
WeylElement: TypeAlias = Any
Crystal: TypeAlias = Any
CrystalElement: TypeAlias = Any
Picture: TypeAlias = Any
DisplayManager: TypeAlias = Any
RichOutput: TypeAlias = Any

Reduction: TypeAlias = tuple[object, ...]  # the value of __reduce__
