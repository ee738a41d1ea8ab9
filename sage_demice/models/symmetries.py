"""Transposing and mirroring a vertex."""

from dataclasses import replace

from ..bridge import formulas
from ..core.lattice import paths
from ..core.lattice.vertex_tables import Key
from .source import COLUMN, Reflection, Source, Weights


def _transposed(vertex: Key) -> Key:
    left, top, right, bottom = vertex
    return top, left, bottom, right


def _mirrored(vertex: Key) -> Key:
    left, top, right, bottom = vertex
    return right, top, left, bottom


TRANSPOSE = Reflection("transposed", _transposed, exchanges_axes=True)
MIRROR = Reflection("mirrored", _mirrored, exchanges_axes=False)


def check_no_parameter_alpha(source: Source) -> None:
    if COLUMN in source.parameter_ring.names:
        raise ValueError(f"the {source.name} has a parameter {COLUMN}, which is the columns' name")


def reflected_weights(weights: Weights, reflection: Reflection) -> Weights:
    """Return the reflected weights.

    When rows and columns are exchanged, so are their parameters.
    """
    entries = {reflection.vertex(key): weight for key, weight in weights.entries.items()}
    if not reflection.exchanges_axes:
        return Weights(entries, weights.parameter_ring, weights.variables)
    ring = weights.parameter_ring.ring(("z", COLUMN))
    values = formulas.generators(ring)
    values["z"], values[COLUMN] = values[COLUMN], values["z"]
    entries = {key: formulas.substitute(weight, values, ring) for key, weight in entries.items()}
    return Weights(entries, weights.parameter_ring, ("z", COLUMN))


def reflected(source: Source, reflection: Reflection, colors: int | None = None) -> Source:
    if reflection.exchanges_axes:
        check_no_parameter_alpha(source)
    name = f"{reflection.name} {source.name}".replace(f"{reflection.name} " * 2, "")
    found = source.reflected(reflection, colors, name)
    if not reflection.exchanges_axes:
        return found
    exchanged = {"z": COLUMN, COLUMN: "z"}
    aliases = {
        own: exchanged[meant] if isinstance(meant, str) else meant
        for own, meant in source.aliases.items()
    }
    across, down = source.declared or (None, None)
    declared = None if across is None else paths.Meaning(down, across)
    return replace(found, aliases=aliases, declared=declared)  # type: ignore[type-var]
