"""From a weight and the ring that the user wants, to a monomial and the home of its images."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.weight_space import WeightSpace
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent

from ..bridge import formulas, like, polynomials, rings, variables, weights, weyl
from ..bridge.aliases import LatticeWeight, Polynomial, Ring
from ..bridge.basic import brief
from ..bridge.coordinates import Coordinates, GeneralLinear, Space, coordinates
from ..bridge.polynomials import Home
from ..bridge.root_systems import letter, root_data
from ..core.algebra.terms import Exponent, Terms
from ..core.combinat import permutations
from ..core.combinat.roots import Word


class Start(NamedTuple):
    """The monomial z^lam, and the word to apply to it; None for an atom that vanishes."""

    space: Space
    exponent: Exponent
    word: Word | None

    def terms(self) -> Terms:
        return Terms.monomial(self.exponent).select(slice(self.word is not None))


def _for_exponents(lam: LatticeWeight) -> LatticeWeight:
    """Return the weight in the lattice whose coordinates serve as exponents."""
    lattice = lam.parent()
    cartan_type = lattice.cartan_type()
    own = isinstance(lattice, AmbientSpace) and letter(cartan_type) in weights.CLASSICAL
    if not (own or isinstance(lattice, WeightSpace)) and root_data(cartan_type).finite:
        lattice = lattice.root_system.weight_lattice()
        return lattice.sum_of_terms((i, ZZ(n)) for i, n in weights.pairings(lam).items())
    if coordinates(lattice, [lam]).scale > 1:
        raise ValueError(
            f"the weight {lam} has fractions, which no exponent can; for exponents in "
            "fundamental weights, give it in RootSystem(...).weight_lattice()"
        )
    return lam


def _stays_in_lattice(lam: like.Weight, ring: Ring | None, given: like.Variables) -> bool:
    if weights.is_beyond_type_a(lam):
        return True
    if not weights.is_lattice(lattice := parent(lam)):
        return False
    # In type A, only r - 1 variables tell fundamental weights from those of GL(r).
    if not (rings.is_laurent_ring(ring) and isinstance(lattice, WeightSpace)):
        return polynomials.is_lattice_algebra(ring)
    choice = variables.choose(ring, given)
    choice.warn_of_memory()
    return bool(len(choice.names) == lattice.rank())


def start(
    lam: like.Weight,
    w: like.Permutation | None,
    r: like.Integer,
    atom: bool,
    *,
    ring: Ring | None = None,
    given: like.Variables = None,
    cartan_type: like.CartanType | None = None,
    as_exponents: bool = False,
) -> Start:
    """Return the start for a dominant lam and w, or their product; the word is the shortest that
    does the job.
    """
    lam = weights.named(lam, cartan_type)
    if not _stays_in_lattice(lam, ring, given):
        parts, values = weights.weight_and_permutation(lam, w, r)
        shortest = permutations.split_weight(permutations.act(values, parts))[1]
        word = None if atom and shortest != values else permutations.reduced_word(shortest)
        return Start(GeneralLinear(len(parts)), parts, word)
    lam, letters = weights.weight_and_word(lam, w)
    word = root_data(lam.parent().cartan_type()).shortest_word(letters, weights.pairings(lam))
    exponents = as_exponents or not (ring is None or polynomials.is_lattice_algebra(ring))
    return _in_lattice(lam, r, None if atom and len(word) < len(letters) else word, exponents)


def _in_lattice(lam: LatticeWeight, r: like.Integer, word: Word | None, exponents: bool) -> Start:
    if r is not None:
        raise ValueError("r= is for type A; in other types the weight's lattice fixes the rank")
    lam = _for_exponents(lam) if exponents else lam
    space = coordinates(lam.parent(), [lam])
    return Start(space, space.exponent(lam), word)


def any_weight(
    lam: like.Weight,
    w: like.Permutation,
    r: like.Integer,
    ring: Ring | None,
    cartan_type: like.CartanType | None,
) -> Start:
    """Return the start for a weight that need not be dominant, and the whole word of w."""
    lam = weights.named(lam, cartan_type)
    if not _stays_in_lattice(lam, ring, None):
        parts = weights.composition(lam, r, weyl.size(w), "lam")
        word = permutations.reduced_word(weights.permutation_for(lam, w, len(parts)))
        return Start(GeneralLinear(len(parts)), parts, word)
    weights.pairings(lam)
    exponents = not (ring is None or polynomials.is_lattice_algebra(ring))
    return _in_lattice(lam, r, weyl.word(w, lam.parent().cartan_type()), exponents)


def built(
    begun: Start,
    ring: Ring | None,
    given: like.Variables,
    build: Callable[[Home], Polynomial],
    parameters: Collection[str] = (),
) -> Polynomial:
    """Build in the user's ring or the default one. The ``parameters`` are not its variables."""
    space, size = begun.space, begun.space.size
    lattice = space.lattice if isinstance(space, Coordinates) else None
    if given is not None and not rings.has_variables(ring):
        raise ValueError("variables= chooses among the variables of ring=, so pass such a ring too")
    if ring is None and lattice is None:
        names = rings.z_names(size)
        return rings.in_default_ring(
            lambda default: build(Home(default, space, names)), names, min(begun.exponent) < 0
        )
    if ring is None or (
        polynomials.is_lattice_algebra(ring)
        and ring.indices() == lattice
        and not isinstance(ring, WeylCharacterRing)
    ):
        return build(Home(lattice.algebra(ZZ) if ring is None else ring, space))  # type: ignore[union-attr]
    if not rings.has_variables(ring):
        raise TypeError(
            "ring must be a polynomial ring, a Laurent polynomial ring, or the group algebra of "
            f"the weight's own lattice, not {brief(ring)}"
        )
    r = size if lattice is None else None
    home, choice = polynomials.home_in(ring, given, r, lattice, parameters)
    if len(choice.names) < size:
        raise ValueError(
            f"ring needs at least r = {size} variables, but has only {', '.join(choice.names)}; "
            "choose others with variables="
        )
    choice.use(size)
    result = build(home)
    return formulas.move(result, ring) if result.parent() is home.ring else result
