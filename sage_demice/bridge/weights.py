"""Weights, alone or with a Weyl group element."""

from itertools import accumulate

from sage.combinat.partition import Partition
from sage.combinat.root_system import type_affine
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.root_space import RootSpace
from sage.combinat.root_system.weight_space import WeightSpace
from sage.combinat.skew_partition import SkewPartition
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import Tableau
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..core.combinat import permutations
from ..core.combinat.permutations import OneLine
from ..core.combinat.roots import Weight, Word
from . import like, weyl
from .aliases import Cartan, LatticeWeight, Unchecked, WeightLattice
from .basic import brief, integer, integers, is_sequence, rank, sequence
from .root_systems import is_type_a, letter, named_type, root_data, root_system, same_type

Parts = tuple[int, ...]
CLASSICAL = ("A", "B", "C", "D")


def is_lattice(space: Unchecked) -> bool:
    return isinstance(space, (AmbientSpace, WeightSpace, RootSpace, type_affine.AmbientSpace))


def is_beyond_type_a(weight: like.Weight) -> bool:
    return is_lattice(parent(weight)) and not is_type_a(weight.parent().cartan_type())


def cartan_type_of(given: like.CartanType) -> Cartan:
    if is_lattice(given):
        return given.cartan_type()
    try:
        (cartan_type := CartanType(given)).index_set()
    except (ValueError, TypeError, LookupError, AttributeError, NotImplementedError):
        raise ValueError(
            f"cartan_type must be such as 'B2' or ['A', 2, 1], not {brief(given)}"
        ) from None
    root_data(cartan_type)
    return cartan_type


def lattice_of(given: like.CartanType) -> WeightLattice:
    """Return the lattice in whose coordinates plain lists and exponents of this type
    are written.
    """
    if is_lattice(given):
        return given
    cartan_type = cartan_type_of(given)
    if cartan_type.is_affine():
        cartan_type = named_type(cartan_type)  # Sage builds an affine lattice only by its name.
    system = root_system(cartan_type)
    if letter(cartan_type) in CLASSICAL:
        return system.ambient_space()
    return system.weight_lattice(extended=bool(cartan_type.is_affine()))


def _refuse_shapes(weight: like.Weight, what: str) -> None:
    """Say what was given, where a weight is a list of lists."""
    if not (is_sequence(weight) and len(weight) and all(map(is_sequence, weight))):
        return
    if isinstance(weight, (Tableau, SkewTableau)):
        kind = "a tableau; pass its shape() or its weight()"
    elif isinstance(weight, SkewPartition):
        kind = "a skew shape, and only straight shapes are supported"
    else:
        kind = "a list of lists, such as a tableau or a skew shape"
    raise TypeError(f"{what} must be a list of integers, but {brief(weight)} is {kind}")


def named(
    lam: like.Weight, given: like.CartanType | None, mend: str = "their lattice as cartan_type"
) -> like.Weight:
    """Return the weight that a list names in a Cartan type. ``mend`` is what to pass for others."""
    if given is None:
        return lam
    lattice = lattice_of(given)
    cartan_type = lattice.cartan_type()
    if is_lattice(parent(lam)):
        if not same_type(lam.parent().cartan_type(), cartan_type):
            raise ValueError(f"{lam} is of type {lam.parent().cartan_type()}, not {cartan_type}")
        return lam
    _refuse_shapes(lam, "the weight")
    keys = [key for key in lattice.basis().keys() if not isinstance(key, str)]  # noqa: SIM118
    keys = keys or [*cartan_type.index_set()]
    values, ambient = sequence(lam, "the weight"), isinstance(lattice, AmbientSpace)
    if ambient and isinstance(lam, Partition):
        values += [0] * (len(keys) - len(values))
    if len(values) != len(keys):
        raise ValueError(
            f"in type {cartan_type}, a list has {len(keys)} "
            + ("ambient coordinates" if ambient else "coefficients of the lattice's basis")
            + f", not {len(values)}; for other coordinates, pass {mend}, "
            "such as RootSystem(...).weight_lattice() for fundamental weights"
        )
    entries = [x if parent(x) is QQ else integer(x, "each entry of the weight") for x in values]
    return lattice.sum_of_terms(zip(keys, map(lattice.base_ring(), entries)))


def pairings(weight: LatticeWeight) -> Weight:
    """Return the pairings of an element of a weight lattice with the simple coroots."""
    lattice, found = weight.parent(), {}
    for i in root_data(lattice.cartan_type()).indices:
        if (value := weight.scalar(lattice.simple_coroot(i))) not in ZZ:
            raise TypeError(
                f"the pairing of {weight} with a coroot must be an integer, not {value}"
            )
        found[i] = int(value)
    return found


def is_modulo_determinant(weight: LatticeWeight) -> bool:
    """Return whether a weight of type A is one of SL(r): in fundamental weights, or fractional."""
    if isinstance(weight.parent(), WeightSpace):
        return True
    vector = weight.to_ambient().to_vector()
    return sum(vector) == 0 and any(x not in ZZ for x in vector)


def entries(weight: like.Weight, what: str) -> Parts:
    """Return a weight of GL(r). One of SL(r) gets the least entry 0, as all its orbit does."""
    if not is_lattice(parent(weight)):
        _refuse_shapes(weight, what)
        return integers(weight, what)
    if is_beyond_type_a(weight):
        raise ValueError(f"{what} must be of type A here, not {weight.parent().cartan_type()}")
    if is_modulo_determinant(weight):
        parts = list(accumulate(reversed(pairings(weight).values()), initial=0))[::-1]
        return tuple(part - min(parts) for part in parts)
    return integers(weight.to_ambient().to_vector(), what)


def padded(parts: Parts, r: int, what: str) -> Parts:
    if any(parts[r:]):
        raise ValueError(f"{what} = {list(parts)} has nonzero entries beyond r = {r}")
    return parts[:r] + (0,) * (r - len(parts))


def composition(alpha: like.Weight, r: like.Integer, shown: int = 0, what: str = "alpha") -> Parts:
    given = entries(alpha, what)
    return padded(given, rank(r, (len(given), shown)), what)


def dominant(lam: like.Weight, r: like.Integer, shown: int = 0, mend: str = "sort it") -> Parts:
    given = entries(lam, "lam")
    parts = padded(given, rank(r, (len(given), shown)), "lam")
    if any(a < b for a, b in zip(given, given[1:])):
        raise ValueError(f"lam = {list(given)} must be weakly decreasing; {mend}")
    if given and len(parts) > len(given) and given[-1] < 0:
        raise ValueError(
            f"lam = {list(given)} ends in a negative entry, so it cannot be padded with zeros; "
            f"give all r = {len(parts)} entries"
        )
    return parts


_ONE_ARGUMENT = "to pass the weight alpha = w.lam itself, use the one-argument form, without w"


def permutation_for(lam: like.Weight, w: like.Permutation, r: int) -> OneLine:
    return weyl.permutation(w, r, "pass r={}", zeros_lost=isinstance(lam, Partition))


def weight_and_permutation(
    lam: like.Weight, w: like.Permutation | None, r: like.Integer
) -> tuple[Parts, OneLine]:
    """Read a dominant lam and w, or if w is None, their product."""
    if w is None:
        return permutations.split_weight(composition(lam, r))
    parts = dominant(lam, r, weyl.size(w), _ONE_ARGUMENT)
    return parts, permutation_for(lam, w, len(parts))


def weight_and_word(lam: LatticeWeight, w: like.Permutation | None) -> tuple[LatticeWeight, Word]:
    """Return the same for an element of any weight lattice."""
    lattice, values = lam.parent(), pairings(lam)
    if w is None:
        word = root_data(lattice.cartan_type()).split_weight(values)[1]
        for i in word:
            lam = lam.simple_reflection(i)
        return lam, word
    if min(values.values(), default=0) < 0:
        raise ValueError(f"lam = {lam} must be dominant; {_ONE_ARGUMENT}")
    return lam, weyl.word(w, lattice.cartan_type())
