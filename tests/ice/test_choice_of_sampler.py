"""Which systems can be sampled, and why a method does not apply to the others."""

import math
from fractions import Fraction

import numpy as np
import pytest
from sage.rings.cc import CC
from sage.rings.rational_field import QQ

from sage_demice import (
    LimitError,
    RectangularIceSystem,
    VertexModel,
    limits,
)
from sage_demice.core.lattice.grid import Boundary
from sage_demice.core.sampling import coupling
from sage_demice.ice.rectangular import network_of
from sage_demice.ice.sampling import odds
from sage_demice.ice.sampling.one_pass import OnePass
from sage_demice.ice.weights import Arguments, BoltzmannWeights, point_for

SIX = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))
# Each vertex hands down either spin, so that a row of n has 2^n fillings.
ANY = VertexModel({(a, b, a, d): 1 for a in (0, 1) for b in (0, 1) for d in (0, 1)})


def quadrant(rows, columns, model=ANY, **sides):
    free = {"right": [None] * rows, "bottom": [None] * columns}
    return network_of(RectangularIceSystem(**{"top": [0] * columns, **free, **sides}, model=model))


@pytest.mark.parametrize("size", [(5, 4), (40, 9), (400, 4)], ids=str)
def test_a_small_limit_refuses_a_table_and_a_large_one_passes(size):
    rows, columns = size
    S = RectangularIceSystem([None] * columns, [0] * rows, [None] * columns, model=ANY)
    with limits(profiles=50), pytest.raises(LimitError):
        S.random_element()
    state = S.random_element()
    assert S(state.vertical_edges(), state.horizontal_edges()) == state


@pytest.mark.parametrize("size", [(60, 60), (70, 200)], ids=str)
def test_no_larger_limit_is_advised_for_a_table_beyond_all_memory(size):
    rows, columns = size
    uneven = VertexModel(ANY.table() | {(0, 0, 1, 0): 1})
    S = RectangularIceSystem([0] * columns, [None] * rows, [None] * columns, model=uneven)
    with pytest.raises(LimitError) as error:
        S.random_element()
    assert "limits.profiles" not in str(error.value)


def chain_of(n):
    return coupling.Chain(
        *coupling.extremes(Boundary((1,) * n, (1,) * n, (0,) * n, (0,) * n)), None
    )


@pytest.mark.parametrize("n", [3, 4, 5, 6])
def test_a_chain_counts_its_sweeps_and_its_gap(n):
    chain = chain_of(n)
    chain.start()
    assert chain.gap() == math.comb(n + 1, 3)  # the rank of the lattice of the matrices
    assert sum(chain.run([1], 130)) == 130


@pytest.mark.parametrize("length", [8180, 8190, 33_000])
def test_the_heights_of_a_long_strip_do_not_overflow(length):
    least, greatest = coupling.extremes(Boundary((1,) * length, (1, 0), (1,) * length, (0, 1)))
    chain = coupling.Chain(least, greatest, None)
    chain.start()
    assert sum(chain.run([1], 12)) == 12
    for k in (0, 1):
        assert (least <= chain.heights(k)).all() and (chain.heights(k) <= greatest).all()
        assert set(np.diff(chain.heights(k)).ravel()) <= {0, 1}
    assert greatest.max() == length


class Shrinking:
    """Stands in for a chain, with the gap as a function of the number of sweeps."""

    cost = 10_000

    def __init__(self, gap):
        self.gap, self.done = lambda: int(gap(self.done)), 0

    def start(self):
        self.done = 0

    def run(self, seed, sweeps):
        for _ in range(sweeps):
            self.done += 1
            yield 1

    def heights(self):
        return self.done


def test_a_trial_ends_when_the_states_meet_or_soon_if_they_will_not():
    assert coupling.trial(Shrinking(lambda n: 2 ** (50 - n / 20)), 10**6) == 1001
    stuck = Shrinking(lambda n: 1000)
    assert coupling.trial(stuck, 10**4) is None
    assert stuck.done < coupling._most_sweeps(stuck, 10**4) / 4


def test_the_past_doubles_up_to_a_bound():
    with limits(profiles=100):
        for needed, taken in ((1, 5), (6, 10), (21, 40), (160, 160)):
            assert coupling.from_the_past(Shrinking(lambda n, k=needed: n < k), 0, 5) == taken
        with pytest.raises(LimitError, match=r"limits\.profiles"):
            coupling.from_the_past(Shrinking(lambda n: 1), 0, 5)


@pytest.mark.parametrize("kind", [QQ, float])
def test_the_odds_at_a_site_are_the_ratios_of_its_weights(kind):
    z, alpha, t = QQ["z,alpha,t"].gens()
    table = {"a1": z**3 / 7, "b2": alpha**2 * t, "c1": (z + alpha) / (z - t), "b1": t - 4}
    network = quadrant(2, 3, VertexModel(table, column="alpha"))
    rows, columns = [QQ(3) / 2, QQ(5)], [QQ(1) / 4, QQ(2), QQ(-3) / 8]
    given = Arguments([*map(kind, rows)], [*map(kind, columns)], None, {"t": kind(4)})
    found = odds.Odds(
        network.tables[0], BoltzmannWeights(network, point_for(network, given, False))
    )
    keys = {"a1": (0, 0, 0, 0), "b2": (1, 0, 1, 0), "c1": (1, 0, 0, 1)}
    assert found.place.keys() == set(keys.values())
    for i, x in ((0, 0), (0, 2), (1, 1)):
        (values,) = found.at(i, [x]).T
        factors = {
            QQ(values[found.place[key]]) / table[name](rows[i], columns[2 - x], 4)
            for name, key in keys.items()
        }
        assert len(factors) == 1 and min(factors) > 0
    big = np.array([2**60] * 4, dtype=object)
    exceeds = found.exceeds(big + np.array([0, 1, 2, 2**30]), big)
    assert exceeds.tolist() == [False, kind is QQ, kind is QQ, True]
    assert odds.rational(QQ(1) / 3) == Fraction(1, 3)


def test_a_refusal_names_the_variables_and_the_site():
    for rows in (11, 12):
        S = RectangularIceSystem([0], [1] * rows, left=[1] * rows)
        with pytest.raises(ValueError, match=rf"z1, .*z{rows}\b"):
            S.random_element(weighted=True)
    with pytest.raises(ValueError, match=r"\(1, 0, 1, 0\).*row 3"):
        S.random_element([1, 1, -1] + [1] * 9)
    assert odds.site_name(quadrant(5, 7), 2, 1) == "row 3 and column 5"


def test_why_a_method_does_not_apply():
    def reason(method, network, **point):
        given = Arguments(point.pop("z"), None, None, point)
        with pytest.raises(odds.UnsuitedError) as error:
            method(network, BoltzmannWeights(network, point_for(network, given, False)))
        return str(error.value)

    z, t = QQ["z,t"].gens()
    network = quadrant(1, 1, VertexModel({"a1": z / ((z - 2) * t)}))
    assert "has a pole" in reason(OnePass, network, z=[2], t=1)
    assert "has a pole" in reason(OnePass, network, z=[1], t=0)
    assert "no real number" in reason(OnePass, network, z=[CC(1, 1)], t=1)
    assert "has a free edge" in reason(OnePass, quadrant(1, 2, top=[0, None]), z=[1])
    with limits(elements=100):
        assert "too many kinds" in reason(OnePass, quadrant(2, 2, left=[0, 1]), z=[1, 1])


def test_a_parameter_that_no_weight_has_needs_no_value():
    model = VertexModel({"a1": 2, "b2": 1, "c1": 0}, column="alpha")
    S = RectangularIceSystem([0], [None], [None], [1], model)
    assert S.random_element(weighted=True).horizontal_edges() == ((1, 1),)
