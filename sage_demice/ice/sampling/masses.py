"""The weights of a system as integers, for the table of histories.

Unlike the odds of the other methods, they take in glue, and leave a pole or a negative weight to
the table, which raises it only if some state has it.
"""

from collections.abc import Iterable
from functools import cache, partial
from math import lcm, prod

from ...bridge.aliases import Scalar
from ...core.lattice.cells import Move, Site
from ...core.lattice.grid import Spins
from ...core.sampling import histories
from ...core.undefined import Undefined, unless_pole
from ..weights import BoltzmannWeights
from .odds import rational


def masses(weights: BoltzmannWeights) -> histories.Masses:
    """Return the weights as integers.

    A factor for all vertices at one site does not change the odds.
    """
    network, numbering = weights.network, weights.network.numbering

    @cache
    def examples(table: int) -> list[Spins]:
        """Return a vertex for each formula. Letters give one formula to very many."""
        return [*{id(w): key for key, w in network.tables[table].entries.items()}.values()]

    def denominator(values: Iterable[Scalar | Undefined]) -> int:
        return lcm(*(rational(x).denominator for x in values if not isinstance(x, Undefined)))

    @cache
    def of_site(site: Site) -> int:
        return denominator(unless_pole(weights.at(site), key) for key in examples(site.table))

    @cache
    def of_joint(joint: int) -> int:
        own = network.glue[joint].weights
        pairs = own.entries if own else ()
        return denominator(unless_pole(weights.of_glue, joint, pair) for pair in pairs)

    def mass(site: Site, move: Move) -> int | Undefined:
        vertex = numbering.vertex(move.vertex)
        parts = [(vertex, weights.at(site)(vertex), of_site(site))]
        for joined in move.joined:
            spins = numbering.joined(joined)
            parts.append((spins, weights.of_glue(joined.joint, spins), of_joint(joined.joint)))
        for spins, weight, _ in parts:
            if rational(weight) < 0:
                fault = f"{spins} weighs {weight} in row {site.row + 1}"
                return Undefined(
                    ValueError(f"sampling by weight needs nonnegative weights, but {fault}")
                )
        return prod(int(rational(weight) * scale) for _, weight, scale in parts)

    return partial(unless_pole, mass)
