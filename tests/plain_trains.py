"""A train at one point, by listing its states. Only single weights come from the package."""

from functools import cache

import reference
from sage.rings.rational_field import QQ

from sage_demice import TrainSystem, UTurnIceSystem
from sage_demice.ice.rectangular import network_of

PARAMETERS = {"v": QQ(17), "t": QQ(19), "beta": QQ(23), "g1": QQ(29)}


def parameters_of(table):
    return {name: x for name, x in PARAMETERS.items() if name in table.ring().variable_names()}


def left_train(S, i, r_matrix, z, alpha):
    """The R-vertex hands its right spins to the rows i and i + 1, which have changed places."""
    network = network_of(S)
    top, right, bottom, left = ([None if s is None else [s] for s in e] for e in network.boundary)
    at = [x**sign for x in z for sign in (1, -1)] if isinstance(S, UTurnIceSystem) else z
    order = [*range(i - 1), i, i - 1, *range(i + 1, len(at))]
    colors = min(network.colors, r_matrix.colors())
    crossings = r_matrix.weights(colors, zi=at[i], zj=at[i - 1], **parameters_of(r_matrix))
    top = [spins or range(network.colors + 1) for spins in top]
    left = [spins or {key[0] for key in crossings} for spins in left]

    @cache
    def moves(row, x, spin, above):
        model = network.models[network.table_at(order[row], x)]
        values = parameters_of(model) | {"z": at[order[row]], "alpha": alpha and alpha[-1 - x]}
        weights = model.weights(network.colors, [above], **values)
        return [(c, d, w) for (a, _, c, d), w in weights.items() if a == spin]

    def cap(row, weights):
        return lambda *spins: weights[spins](at[row - 1]) if spins in weights else None

    caps = [(first, second, cap(first[1], weights)) for first, second, weights in S.glue()]
    total = 0
    for (sw, nw, ne, se), factor in crossings.items():
        if nw in left[i - 1] and sw in left[i]:
            inner = [*left[: i - 1], [ne], [se], *left[i + 1 :]]
            states = reference.enumerate_states(moves, top, right, bottom, inner)
            total += factor * sum(weight for *_, weight in reference.glued_states(states, caps))
    return total


def found_and_expected(S, i, r_matrix=None):
    """The package's two trains, and the left one from its states."""
    network = network_of(S)
    lower, upper = (network.models[network.table_at(row, 0)] for row in (i, i - 1))
    z = [QQ(n) for n in (2, 3, 5, 7)][: network.variables]
    alpha = [QQ(31 + c) for c in range(network.width)] if network.by_column else None
    values = {name: x for model in network.models for name, x in parameters_of(model).items()}
    trains = (TrainSystem(S, i, side, r_matrix) for side in ("left", "right"))
    found = [train.partition_function(z, alpha, **values) for train in trains]
    return *found, left_train(S, i, r_matrix or lower.r_matrix(other=upper), z, alpha)
