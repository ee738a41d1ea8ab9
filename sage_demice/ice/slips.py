"""Spins on the boundary that are probably mistyped, and would give 0 or too little in silence."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from ..bridge.basic import brief, warn
from ..core.lattice import paths
from ..core.lattice.grid import AXIS_OF, SIDES, OuterEdge, Side, Spin, Spins, spins_along
from ..models.parsing.spins import SIGNS
from .network import Network, edge_name


def _named_spins(network: Network, side: Side) -> dict[int, set[Spin]]:
    """Return the spins that a side or its glue names, by the model beside them."""
    named: dict[int, set[Spin]] = defaultdict(set)
    spins = network.boundary.side(side)
    if len(network.sources) == 1:
        named[0].update(spins)
    else:
        for edge, spin in zip(network.edges(side), spins):
            named[network.table_of(edge)].add(spin)
    for edge, pair in network.glue_at.items():
        if edge.side == side:
            named[network.table_of(edge)].update(pair.spins_on(edge) or ())
    return {k: own - {None} for k, own in named.items()}


def _can_enter(network: Network, k: int, side: Side, spin: Spin) -> bool:
    """Return whether the model has a vertex with the spin on its left or top."""
    is_vertical = AXIS_OF[side] == "vertical"
    for other in network.content.horizontal if is_vertical else network.content.vertical:
        with suppress(ValueError):
            pair = (other, spin) if is_vertical else (spin, other)
            if network.sources[k].moves([pair], network.colors).entries:
                return True
    return False


def _is_foreign(network: Network, k: int, side: Side, spin: Spin, made: set[Spin]) -> bool:
    """Return whether a spin looks unknown to a model that lists none, and has not ``made`` it."""
    if side in ("top", "left"):
        # A rule that ends in "else" answers for anything.
        if paths.is_number(spin) and made and made.issubset(SIGNS):
            return True
    else:
        is_confusable = any(paths.are_confusable(other, spin) for other in made)
        if is_confusable or (made and paths.kind(spin) not in map(paths.kind, made)):
            return True
    return not _can_enter(network, k, side, spin)


def _slip(network: Network, k: int, side: Side, spins: set[Spin]) -> str | None:
    """Return the text of a warning, if the model does not seem to have one of the spins
    on such an edge.
    """
    source, axis = network.sources[k], AXIS_OF[side]
    made = {c if axis == "horizontal" else d for _, _, c, d in network.small_tables[k].entries}
    if spins <= made:
        return None
    try:
        listed = source.alphabet(axis).spins(network.colors)
    except ValueError:  # too many to list, or not saved
        listed = None
    if listed is None:
        foreign = [spin for spin in spins - made if _is_foreign(network, k, side, spin, made)]
    else:
        # A fused model lists few colors, but takes any.
        taken = set(filter(paths.is_colors, spins_along(axis, network.small_tables[k].entries)))
        foreign = list(spins.difference(made, listed, () if made.issubset(SIGNS) else taken))
    if not foreign:
        return None
    usual = sorted(listed or made, key=paths.label_order)
    instead = f", but spins such as {brief(usual)}" if usual else ""
    return (
        f"the {source.name} never takes the spin {min(foreign, key=paths.label_order)!r} of the "
        f"{side} side{instead}; spell {side}= as it does"
    )


def _unlisted(network: Network, edge: OuterEdge, listed: Spins) -> set[Spin]:
    """Return the spins that an entering edge leaves out, though its model has them elsewhere."""
    axis = AXIS_OF[edge.side]
    missing = spins_along(axis, network.tables[network.table_of(edge)].entries).difference(listed)
    if axis == "horizontal" or edge in network.glue_at:
        return missing
    # To list only some numbers of paths on a free top edge is no slip, but to lack a color is.
    carried = network.content.vertical
    colors = {color for spin in listed for color in carried[spin]}
    return {spin for spin in missing if not colors.issuperset(carried[spin])}


def _warn_of_short_list(network: Network, side: Side, options: Sequence[Spins]) -> None:
    """A free edge, or one glued without weights, takes only the spins that its model lists."""
    kinds = {}
    for edge, spin in zip(network.edges(side), network.boundary.side(side)):
        pair = network.glue_at.get(edge)
        if spin is None and not (pair and pair.weights):
            kinds[network.table_of(edge), pair is None] = edge
    for (k, is_free), edge in kinds.items():
        if missing := _unlisted(network, edge, options[edge.place]):
            warn(
                f"a {'free' if is_free else 'glued'} edge of the {side} side takes only the spins "
                f"{brief(list(options[edge.place]))} of the {network.sources[k].name}, and not "
                f"{min(missing, key=paths.label_order)!r}; list more spins, or pass a larger "
                "colors= where you made the model"
            )
            return


def _warn_of_foreign_glue(network: Network) -> None:
    """Glue without weights needs equal spins, which a row and a column may not have."""
    across, down = network.content.horizontal, network.content.vertical
    shared = {paths.kind(spin) for spin in across} & {paths.kind(spin) for spin in down}
    for first, second, weights in network.glue:
        if weights is None and AXIS_OF[first.side] != AXIS_OF[second.side] and not shared:
            warn(
                f"the glued edges {edge_name(first, network.width)} and "
                f"{edge_name(second, network.width)} have spins of different kinds, so they never "
                "match; give the pair weights {(spin, spin): weight}"
            )
            return


def warn_of_slips(network: Network) -> None:
    for side in SIDES:
        for k, spins in _named_spins(network, side).items():
            if message := _slip(network, k, side, spins):
                warn(message)
                return
    if not network.numbered:
        _warn_of_foreign_glue(network)
        _warn_of_short_list(network, "top", network.top_options)
        _warn_of_short_list(network, "left", network.left_options)
