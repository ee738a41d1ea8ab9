"""Internal: the values of unknown constants at which some rational functions all vanish."""

from collections.abc import Callable, Iterable, Sequence

from ..bridge import formulas, ideals, isolated, rings
from ..bridge.aliases import Ideal, Scalar


def components(
    defects: Callable[[], Iterable[Scalar]], defined: Sequence[Scalar], unknowns: Sequence[str]
) -> list[Ideal]:
    """Return the primes on which the defects are 0, and on which ``defined`` has no pole."""
    base = formulas.parameter_ring_of_all(defined).base
    if not unknowns:
        constants = rings.polynomial_ring(rings.fraction_field(base), ())
        return [] if any(defects()) else [constants.ideal([constants.zero()])]
    constants = ideals.ring_for(base, unknowns)

    def search(_: object) -> list[Ideal]:
        equations = {c for f in defects() for c in ideals.conditions(f.numerator(), constants)}
        poles = [ideals.conditions(f.denominator(), constants) for f in defined]
        primes = ideals.minimal_primes(constants.ideal(sorted(equations)))
        return ideals.largest_first(
            [prime for prime in primes if not any(ideals.contains(prime, pole) for pole in poles)]
        )

    return isolated.run("solving the braid relation", search)
