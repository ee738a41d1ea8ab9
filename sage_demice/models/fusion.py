"""One vertex for a row of them."""

from collections.abc import Sequence
from itertools import product
from math import prod

from ..bridge import formulas
from ..core.lattice.contraction import Node, contract
from ..core.lattice.grid import Axis, Spin
from ..core.limits import WEIGHT_COST
from .alphabet import Listing
from .origins import Part
from .parsing.pairs import shared_aliases
from .rule import Rule
from .source import COLUMN, Source, Weights, ring_of
from .symmetries import check_no_parameter_alpha

_MOST_LISTED = 4096


def _listings(columns: Sequence[Source], colors: int) -> dict[Axis, Listing]:
    across = [spins for s in columns if (spins := s.alphabet("horizontal").listed(colors))]
    down = [spins for s in columns if (spins := s.alphabet("vertical").spins(colors))]
    listings: dict[Axis, Listing] = {"horizontal": None, "vertical": None}
    if len(across) == len(columns):
        listings["horizontal"] = tuple(dict.fromkeys(spin for spins in across for spin in spins))
    if len(down) == len(columns) and prod(map(len, down)) <= _MOST_LISTED:
        listings["vertical"] = tuple(product(*down))
    return listings


def fused(columns: Sequence[Source], colors: int, name: str) -> Rule:
    """Its vertical spins are the tuples of theirs."""
    variables = max((source.variables for source in columns), key=len)
    for source in columns if COLUMN in variables else ():
        check_no_parameter_alpha(source)
    origin = "fused", colors, [Part(source) for source in columns]
    columns = [source.remembering() for source in columns]

    def ask(left: Spin, top: Spin) -> Weights:
        if not isinstance(top, tuple) or len(top) != len(columns):
            raise ValueError(
                f"a vertical spin of the {name} is a tuple of {len(columns)} spins, one for each "
                f"column, not {top!r}"
            )
        tables, lefts = [], [left]
        for source, above in zip(columns, top):
            tables.append(source.moves([(spin, above) for spin in lefts], colors))
            lefts = list(dict.fromkeys(right for _, _, right, _ in tables[-1].entries))
        ring = ring_of(tables).ring(variables)
        named = formulas.generators(ring)
        nodes = [
            Node(
                {key: formulas.substitute(w, named, ring) for key, w in table.entries.items()},
                [k, ("top", k), k + 1, ("bottom", k)],
            )
            for k, table in enumerate(tables)
        ]
        outer = [len(nodes), *(("bottom", k) for k in range(len(nodes)))]
        sums = contract(nodes, outer, cost=WEIGHT_COST)
        entries = {(left, top, key[0], key[1:]): w for key, w in sums.items() if w}
        return Weights(entries, ring_of(tables), variables)

    return Rule(
        ask,
        origin,
        ring_of(columns),
        variables,
        _listings(columns, colors),
        name,
        is_current=all(source.table() is not None for source in columns),
        aliases=shared_aliases(columns),
    )
