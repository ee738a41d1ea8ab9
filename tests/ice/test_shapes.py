"""Lattices that are not plain rectangles, with the features that were written for rectangles."""

import itertools
import pickle

import pytest
from sage.rings.rational_field import QQ
from test_sampling import exact_odds, fits, is_state, prepared

from sage_demice import (
    RectangularIceSystem,
    TrainSystem,
    TriangularIceSystem,
    VertexModel,
    ice_models,
)
from sage_demice.ice.sampling.one_pass import OnePass

P, Q = QQ(2) / 3, QQ(1) / 4
CORNER = {(0, 0): 1 - P, (0, 1): P, (1, 0): Q, (1, 1): 1 - Q}
STOCHASTIC = ice_models.stochastic(P, Q)


def stochastic_rule(left, top, z):
    return [(c, d, w) for (a, b, c, d), w in STOCHASTIC.weights(1).items() if (a, b) == (left, top)]


HALF_SPACES = {
    "letters": ([0, 1, 0], STOCHASTIC, CORNER),
    "numbers": ([0, 0, 0], VertexModel(STOCHASTIC.weights(1)), CORNER),
    "rule": ([1, 0, 0], VertexModel.from_rule(stochastic_rule), CORNER),
    "colors": ([0, 2, 0], STOCHASTIC, CORNER | {(2, 2): Q, (2, 1): 1 - Q}),
}


@pytest.mark.parametrize("name", HALF_SPACES)
def test_one_pass_draws_a_half_space(name):
    top, model, corner = HALF_SPACES[name]
    S = TriangularIceSystem(top, [None] * 3, model, corner)
    assert S.partition_function() == 1
    method = prepared(OnePass, S, {})
    assert fits([method.draw(seed) for seed in range(1500)], exact_odds(S, {}))
    large = TriangularIceSystem(top * 20, [None] * 60, model, corner)
    assert is_state(large, large.random_element(weighted=True))


def bosons(left, top, z):
    for right in (0, 1):
        if left + top >= right:
            yield right, left + top - right, z**left


@pytest.mark.parametrize("vertical", [None, [0, 1]])
@pytest.mark.parametrize("row", [1, 2])
def test_a_train_keeps_the_spins_of_the_glue_that_it_cuts(vertical, row):
    model = VertexModel.from_rule(bosons, [0, 1], vertical=vertical)
    r_matrix = model.r_matrix(tops=range(4))
    weights = {(0, 0): 2, (0, 2): 3, (1, 1): 5, (1, 3): 7}
    right = [None if i == row else 1 for i in (1, 2)]
    glue = [(("right", row), ("top", 1), weights)]
    S = RectangularIceSystem([None, 0], right, [None] * 2, model=model, glue=glue)

    expected = 0
    for (end, top), weight in weights.items():
        ends = [end if spin is None else spin for spin in right]
        for spins in itertools.product((0, 1), repeat=2):
            rest = RectangularIceSystem([top, 0], spins, [None] * 2, model=model)
            crossing = r_matrix.weight(spins[1], spins[0], *ends, zi=3, zj=2)
            expected += weight * crossing * rest.partition_function([2, 3])
    trains = [TrainSystem(S, 1, side, r_matrix) for side in ("left", "right")]
    trains.append(pickle.loads(pickle.dumps(trains[1])))
    assert [train.partition_function([2, 3]) for train in trains] == [expected] * 3 != [0] * 3
