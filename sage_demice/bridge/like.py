"""What users may type, for annotations such as ``like.Weight``. The Conventions list the forms.

Sage has no stubs, so to a type checker these say nothing.
"""

from typing import Any, TypeAlias

Integer: TypeAlias = Any
Weight: TypeAlias = Any
Permutation: TypeAlias = Any  # an element of a Weyl group, or a reduced word
Word: TypeAlias = Any
Tableau: TypeAlias = Any
CartanType: TypeAlias = Any
Variables: TypeAlias = Any  # generators of a ring, or their names
Values: TypeAlias = Any  # a list of elements of a commutative ring
Spins: TypeAlias = Any
Table: TypeAlias = Any
ByColor: TypeAlias = Any  # a list with an entry for each color, or a dictionary for some
