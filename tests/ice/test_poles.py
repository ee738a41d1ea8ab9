"""A pole, or a negative weight in sampling, matters just if some state has it."""

import itertools
import random

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_demice import RectangularIceSystem, RMatrix, TrainSystem, VertexModel
from sage_demice.core.lattice import small

z, t = QQ["z,t"].gens()
SIX = [v for v in itertools.product((0, 1), repeat=4) if sum(v[:2]) == sum(v[2:])]
POLE = 1 / (z - 1)


@pytest.fixture(autouse=True, params=["as small lattices", "as large ones"])
def both_passes(request, monkeypatch):
    if request.param == "as large ones":
        monkeypatch.setattr(small, "_MOST_CELLS", 0)


def systems(odd_weight):
    """Systems with one odd vertex or pair of glued spins, and whether some state has it."""
    rng = random.Random(0)
    for _ in range(150):
        odd = rng.choice([*SIX, (0, 0), (1, 1)])
        model = VertexModel({v: odd_weight if v == odd else z + 1 for v in SIX})
        pairs = {p: odd_weight if p == odd else z for p in ((0, 0), (1, 1))}
        top, right, bottom, left = (rng.choices((0, 1), k=k) for k in (3, 1, 2, 1))
        glue = [(("left", 2), ("right", 2), pairs)]
        S = RectangularIceSystem(
            top, [*right, None], [*bottom, None], [*left, None], model, glue=glue
        )
        met = set()
        for state in S:
            down, across = state.vertical_edges(), state.horizontal_edges()
            met.add((across[1][0], across[1][-1]))
            for i in range(2):
                met.update(zip(across[i], down[i], across[i][1:], down[i + 1]))
        if met:
            yield S, odd in met


@pytest.mark.parametrize("one", [QQ(1), GF(7)(1), QQ["t"](1), QQ["t"].fraction_field()(1)], ids=str)
def test_sums(one):
    seen = set()
    for S, is_met in systems(POLE):
        seen.add(is_met)
        if is_met:
            for call in (S.partition_function, S.partition_functions):
                with pytest.raises(ZeroDivisionError):
                    call([one, one])
        else:
            expected = S.partition_function([one, one], "states")
            assert S.partition_function([one, one]) == expected
            assert sum(S.partition_functions([one, one]).values()) == expected
    assert seen == {True, False}


@pytest.mark.parametrize(("weight", "error"), [(POLE, ZeroDivisionError), (-z, ValueError)])
def test_sampling(weight, error):
    for S, is_met in systems(weight):
        if is_met:
            with pytest.raises(error):
                S.random_element([1, 1])
        else:
            assert S.random_element([1, 1]) in S


def test_a_row_operator():
    model = VertexModel({"a1": z + t, "b1": 3, "c2": POLE})
    assert model.row_operator(2, 0, 0, z=1, t=1).diagonal() == [4, 6, 6, 9]
    with pytest.raises(ZeroDivisionError):
        model.row_operator(2, 0, 1, z=1, t=1)


def test_a_train():
    zi, zj = QQ["zi,zj"].gens()
    S = RectangularIceSystem([1], [0, 1], model=VertexModel({"a1": z, "b1": 2, "c2": 3}))

    def train(weight):
        # No state of the rest has a path that enters it from the left.
        crossing = RMatrix({(0, 0, 0, 0): 5, (0, 0, 1, 0): weight})
        return TrainSystem(S, 1, "left", crossing)

    assert train(1 / (zi - zj)).partition_function([1, 1]) == 5 * 2 * 3
    with pytest.raises(ZeroDivisionError):
        TrainSystem(S, 1, "left", RMatrix({"0000": 1 / (zi - zj)})).partition_function([1, 1])
