"""The weights of two joined edges: a cap, a corner, a twist, or any glued pair.

They are read in the names of the models beside them, so a variable means the same in both.
"""

from collections.abc import Callable, Mapping, Sequence

from ...bridge import basic, formulas, like
from ...bridge.aliases import Scalar, Unchecked
from ...core.lattice.grid import Spin
from ...core.lattice.vertex_tables import Key
from ..source import COLUMN, Aliases, Source, Weights, ring_of
from .spins import reader
from .weights import WeightParser, Written, is_function


def _are_alike(first: str | Scalar, second: str | Scalar) -> bool:
    return isinstance(first, str) == isinstance(second, str) and bool(first == second)


def shared_aliases(sources: Sequence[Source]) -> Aliases:
    """Return the aliases on which the models agree, and that none of them has as a variable."""
    pairs = [pair for source in sources for pair in source.aliases.items()]
    values = [x for _, x in pairs if not isinstance(x, str)]
    in_doubt = {*ring_of(sources).names, *formulas.parameter_ring_of_all(values).names}
    found = dict(pairs)
    in_doubt.update(name for name, x in pairs if not _are_alike(x, found[name]))
    return {name: x for name, x in found.items() if name not in in_doubt}


def _meant(
    names: frozenset[str], sources: Sequence[Source], lines: Sequence[str], what: str
) -> dict[str, Scalar]:
    """Return what to put in for some names. Each gets a warning, as it could be a new variable."""
    values = {}
    for name in sorted(name for name in names if any(name in s.aliases for s in sources)):
        meant = shared_aliases(sources).get(name)
        if meant is None:
            fault = "the models do not agree on what it is"
        elif isinstance(meant, str) and meant not in lines:
            fault = f"these edges lie in no {'column' if meant == COLUMN else 'row'}"
        else:
            basic.warn(
                f"{name} in {what} is read as {meant}, as in the model; write {meant} there, or "
                "for a variable of its own, use another name"
            )
            values[name] = formulas.parameter(None, meant) if isinstance(meant, str) else meant
            continue
        basic.warn(
            f"{name} in {what} stays a variable of its own, since {fault}; give it another name"
        )
    return values


def in_names_of(
    sources: Sequence[Source], written: Mapping[Key, Written], lines: Sequence[str], what: str
) -> Weights:
    """Read the weights of a pair that lies on the ``lines``: a row, a column, both or none."""
    parser = WeightParser(("z",), column=COLUMN if COLUMN in lines else None)
    weights = parser.weights(written)
    if not (values := _meant(weights.parameter_ring.names, sources, lines, what)):
        return weights
    return parser.weights(
        {
            key: Written(key, formulas.with_values(weight, formulas.parameter_ring(weight), values))
            for key, weight in weights.entries.items()
        }
    )


def pair_weights(
    given: like.Table,
    what: str,
    readers: Mapping[str, Callable[[Unchecked], Spin]],
    sources: Sequence[Source],
    lines: Sequence[str] = ("z",),
) -> Weights:
    """Read a user's dictionary. ``readers`` names the two edges, and reads their spins."""
    pair = f"({', '.join(readers)})"
    if not isinstance(given, Mapping):
        raise TypeError(f"{what} must be a dictionary {{{pair}: weight}}, not {basic.brief(given)}")
    written: dict[Key, Written] = {}
    for key, weight in given.items():
        if not isinstance(key, tuple) or len(key) != 2:
            raise ValueError(f"each key of {what} must be a pair {pair}, not {basic.brief(key)}")
        spins = tuple(read(spin) for read, spin in zip(readers.values(), key))
        if spins in written:
            raise ValueError(f"the entry {key!r} duplicates the entry {written[spins].spins!r}")
        written[spins] = Written(key, weight)
    return in_names_of(sources, written, lines, what)


def cap_weights(given: like.Table, sources: Sequence[Source]) -> Weights:
    read = reader(sources, "horizontal", "each spin of cap")
    weights = pair_weights(given, "cap", {"upper": read, "lower": read}, sources)
    names = weights.parameter_ring.names
    if names and not weights.involves("z") and not any(map(is_function, given.values())):
        basic.warn(
            f"the cap involves {', '.join(sorted(names))} but not z, so it is the same for "
            "all rows; write it in z, or confirm it with weights such as lambda z: t"
        )
    return weights
