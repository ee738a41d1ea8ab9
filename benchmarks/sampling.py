"""Time large random states, from building the system to the state.

Arguments, if any, select the rows whose names contain them.
"""

import random

from timing import alone, compare, heading

from sage_demice.all import (
    QQ,
    AlternatingSignMatrices,
    RectangularIceSystem,
    ice_models,
    ice_systems,
    set_random_seed,
)

P, Q = QQ(7) / 10, QQ(7) / 20


def stochastic_state(left):
    """On a square with an empty top."""
    free, model = [None] * len(left), ice_models.stochastic(P, Q)
    system = RectangularIceSystem([0] * len(left), free, free, left, model)
    return system.random_element(weighted=True)


def bare_loop(left):
    """The vertical and the horizontal edges of such a state, in plain Python."""
    chance, p, q = random.random, float(P), float(Q)
    vertical, horizontal = [[0] * len(left)], []
    for spin in left:
        row, below = [spin], []
        for above in vertical[-1]:
            if spin == above or chance() < (p if spin > above else q):
                below.append(above)
            else:
                below.append(spin)
                spin = above
            row.append(spin)
        vertical.append(below)
        horizontal.append(row)
    return vertical, horizontal


def as_many_paths_leave_below(state, edges):
    """The number varies by about 5 from state to state."""
    return abs(state.height_function()[-1, -1] - sum(map(bool, edges[0][-1]))) < 40


if __name__ == "__main__":
    heading()
    set_random_seed(0)
    colors = range(1, 1001)
    compare(
        "stochastic, 1000 x 1000, 1000 colors, against a bare loop",
        1 / 3,
        lambda: stochastic_state(colors),
        lambda: bare_loop(colors),
        as_many_paths_leave_below,
    )
    matrices = AlternatingSignMatrices(36)
    compare(
        "uniform domain walls, n = 36, against Sage's random matrix",
        10,
        lambda: ice_systems.domain_wall(36).random_element().to_alternating_sign_matrix(),
        matrices.random_element,
        lambda ours, theirs: ours in matrices and theirs in matrices,
    )
    alone("uniform domain walls, n = 100", lambda: ice_systems.domain_wall(100).random_element())
