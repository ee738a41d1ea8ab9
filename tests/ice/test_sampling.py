"""The methods for large random states, against the exact odds of small systems."""

import itertools
import random
import warnings
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from sage.categories.sets_cat import EmptySetError
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    LimitError,
    RectangularIceSystem,
    VertexModel,
    ice_models,
    ice_systems,
    limits,
    yang_baxter_failures,
)
from sage_demice.core.lattice.grid import Boundary
from sage_demice.core.sampling import coupling
from sage_demice.ice.rectangular import network_of
from sage_demice.ice.sampling import choice
from sage_demice.ice.sampling.odds import UnsuitedError, rational
from sage_demice.ice.sampling.one_pass import OnePass
from sage_demice.ice.sampling.six_vertex import Coupling
from sage_demice.ice.weights import Arguments, BoltzmannWeights, point_for

KINDS = ("a1", "a2", "b1", "b2", "c1", "c2")
P, Q = QQ(2) / 3, QQ(1) / 4
z, alpha, t = QQ["z,alpha,t"].gens()


def six(*weights, **options):
    return VertexModel(dict(zip(KINDS, weights)), **options)


def quadrant(top, left, model, **options):
    return RectangularIceSystem(top, [None] * len(left), [None] * len(top), left, model, **options)


def walls(n, model):
    return RectangularIceSystem([1] * n, [1] * n, model=model)


def by_columns():
    d = z - t * alpha
    b1, b2 = t * (z - alpha) / d, (z - alpha) / d
    return six(1, 1, b1, b2, 1 - b2, 1 - b1, column="alpha")


def weights_at(S, z=None, alpha=None, **values):
    network = network_of(S)
    given = choice.with_idle_variables(network, Arguments(z, alpha, None, values))
    return BoltzmannWeights(network, point_for(network, given, False))


def prepared(method, S, point):
    return method(network_of(S), None if point is None else weights_at(S, **point))


def exact_odds(S, point):
    weigh = (lambda grid: ZZ(1)) if point is None else weights_at(S, **point).of_state
    masses = {grid: rational(weigh(grid)) for grid in network_of(S).grids()}
    total = sum(masses.values())
    return {grid: mass / total for grid, mass in masses.items() if mass}


def fits(draws, odds):
    """Chi-square, with the rare states pooled, within 4 standard deviations of its cube root."""
    counts, n = Counter(draws), len(draws)
    assert counts.keys() <= odds.keys()
    cells = [(counts[grid], float(n * p)) for grid, p in odds.items() if n * p >= 5]
    if (rest := n - sum(expected for _, expected in cells)) > 1e-6:
        cells.append((n - sum(seen for seen, _ in cells), rest))
    k = len(cells) - 1
    assert k > 1
    statistic = sum((seen - expected) ** 2 / expected for seen, expected in cells)
    return (statistic / k) ** (1 / 3) < 1 - 2 / (9 * k) + 4 * (2 / (9 * k)) ** 0.5


def piles(left, top, z):
    """Any number of paths on a vertical edge."""
    leaves = z / (1 + z + top) if left + top else 0
    yield 0, left + top, 1 - leaves
    if leaves:
        yield 1, left + top - 1, leaves


def stochastic_cases():
    model, other = ice_models.stochastic(P, Q), ice_models.stochastic(Q, QQ(1) / 2)
    no_empty = VertexModel({"abab": 1, "abba": 2, "baba": 2, "baab": 1})
    copying = VertexModel({"oooo": 2, "aaaa": 2, "oaaa": 1, "oaoo": 1, "aoao": 1, "aooa": 1})
    # The spin 2 arrives only in the first column, where the total is another.
    source = {(2, 0, 1, 0): 3, (2, 0, 0, 0): 4} | ice_models.stochastic(P, Q).weights(1)
    columns = {"z": [3, 4], "alpha": [1, 2, QQ(1) / 2], "t": QQ(1) / 3}
    return {
        "letters": (quadrant([0, 2, 1], [3, 1], model), {}),
        "values": (quadrant([0, 0], [1, 2], ice_models.stochastic()), {"p": 0.3, "q": 0.6}),
        "algebraic": (quadrant([0, 0], [1, 2], ice_models.stochastic(q=Q)), {"p": ~AA(2).sqrt()}),
        "zeros": (quadrant([0, 1, 0], [2, 1, 1], ice_models.stochastic(P, 0)), {}),
        "no empty edge": (quadrant([2, 4], [3, 1], no_empty), {}),
        "not conserved": (quadrant([1, 0], [0, 1], copying, colors=1), {}),
        "by arrivals": (quadrant([0, 0, 0], [2, 2], VertexModel(source)), {}),
        "columns": (quadrant([0, 1, 0], [1, 1], by_columns()), columns),
        "rows": (quadrant([0, 0], [1, 2, 1], [model, other, model]), {}),
        "vertices": (quadrant([0, 0], [1, 2], lambda i, c: other if i == c else model), {}),
        "rule": (quadrant([0, 2], [1, 1], VertexModel.from_rule(piles)), {"z": [1, 3]}),
        "uniform": (quadrant([2, 4], [3, 1], no_empty), None),
    }


@pytest.mark.parametrize("name", stochastic_cases())
def test_one_pass_has_the_exact_odds(name):
    S, point = stochastic_cases()[name]
    method = prepared(OnePass, S, point)
    assert fits([method.draw(seed) for seed in range(1500)], exact_odds(S, point))


def test_a_planted_bias_in_one_pass_is_caught():
    S, biased = (quadrant([0, 0], [1, 2], ice_models.stochastic(p, Q)) for p in (P, P + Q / 4))
    method = prepared(OnePass, biased, {})
    assert not fits([method.draw(seed) for seed in range(1500)], exact_odds(S, {}))


@pytest.mark.parametrize("height, width", [(1, 1), (1, 9), (9, 1), (7, 12), (12, 7)])
def test_letters_give_the_state_that_their_colors_give(height, width, monkeypatch):
    rng = random.Random(height)
    copying = ice_models.stochastic(P, Q).table() | {("a",) * 4: P, ("a", "a", 0, "a"): 1 - P}
    models = [ice_models.stochastic(P, Q), ice_models.stochastic(Q, 1), VertexModel(copying)]
    top, left = ([rng.randrange(5) for _ in range(n)] for n in (width, height))
    S = quadrant(top, left, lambda i, c: models[(i * c) % 3])
    tuned = prepared(OnePass, S, {})
    monkeypatch.setattr("sage_demice.ice.sampling.one_pass._letters", lambda network: None)
    plain = prepared(OnePass, S, {})
    assert all(tuned.draw(seed) == plain.draw(seed) for seed in range(10))


def test_one_pass_checks_all_that_can_arrive():
    table = ice_models.stochastic(P, Q).table()
    tiny, aaaa = QQ(1) / 10**30, ("a",) * 4
    for changed, left, fault in [
        ({aaaa: 1 + tiny}, [1, 1], "different totals"),
        ({aaaa: 1 + tiny}, [*range(1, 50), 7], "different totals"),
        ({aaaa: 0}, [1, 1], "no weight"),
        ({("a", 0, "a", 0): 2, ("a", 0, 0, "a"): -1}, [1, 2], "negative"),
    ]:
        with pytest.raises(UnsuitedError, match=fault):
            prepared(OnePass, quadrant([0, 0], left, VertexModel(table | changed)), {})
    assert prepared(OnePass, quadrant([0, 0], range(1, 50), VertexModel(table | {aaaa: 5})), {})
    # One column out of many has a negative weight.
    point = {"z": [3] * 4, "alpha": [1, 1, 4, 1, 1], "t": Q}
    with pytest.raises(UnsuitedError, match=r"column 2.*negative"):
        prepared(OnePass, quadrant([0] * 5, [1] * 4, by_columns()), point)


def test_close_floats_lose_nothing_to_cancellation():
    x, y, u = 1 + 2.0**-50, 1.0, 1 - 2.0**-49
    method = prepared(OnePass, quadrant([0], [1], by_columns()), {"z": [x], "alpha": y, "t": u})
    share = sum(method.draw(seed).horizontal[0][1] for seed in range(1500)) / 1500
    assert abs(share - (x - y) / (Fraction(x) - Fraction(u) * Fraction(y))) < 0.05


def monotone_weights(rng):
    a1, a2, b1, b2, c1 = (rng.randint(1, 4) for _ in range(5))
    return a1, a2, b1, b2, c1, QQ(max(a1 * a2, b1 * b2) + rng.randrange(2)) / c1


def six_vertex_cases():
    rng, model = random.Random(1), six(1, 2, 3, 1, 2, 2)
    varying = [[six(*monotone_weights(rng)) for _ in range(4)] for _ in range(3)]
    names = {0: "no", 1: "yes"}

    def rule(left, top, z):
        for (a, b, c, d), weight in model.weights(z=1).items():
            if (names[a], b) == (left, top):
                yield names[c], d, weight

    rules = [VertexModel.from_rule(rule, name=f"row {i}") for i in range(3)]
    columns = {"z": [5, 6, 7], "alpha": [1, 2, 3]}
    return {
        "uniform": (ice_systems.domain_wall(4), None),
        "varying": (
            RectangularIceSystem([1, 0, 1, 0], [0, 1, 0], [0, 1, 0, 1], [1, 0, 0], varying),
            {},
        ),
        "columns": (walls(3, six(1, z, alpha, 1, z, 2, column="alpha")), columns),
        "rules": (RectangularIceSystem([1] * 3, ["yes"] * 3, [0] * 3, ["no"] * 3, rules), {}),
        "mirrored": (
            RectangularIceSystem(
                [1] * 3, [1, 0, 1], None, [0, 1, 0], [model, model.mirrored(), model]
            ),
            {},
        ),
        "two colors": (
            RectangularIceSystem([5] * 3, [5] * 3, [2] * 3, [2] * 3, ice_models.stochastic()),
            None,
        ),
    }


@pytest.mark.parametrize("name", six_vertex_cases())
def test_coupling_has_the_exact_odds(name, monkeypatch):
    monkeypatch.setattr(coupling, "trial", lambda chain, effort: 2)  # so that epochs are added
    S, point = six_vertex_cases()[name]
    method = prepared(Coupling, S, point)
    assert fits([method.draw(seed) for seed in range(400)], exact_odds(S, point))


def test_a_planted_bias_in_coupling_is_caught(monkeypatch):
    monkeypatch.setattr(coupling, "trial", lambda chain, effort: 4)
    S = ice_systems.domain_wall(3)
    method = prepared(Coupling, S, None)
    method.chances = np.full((2, 2, 16), 0.58)
    assert not fits([method.draw(seed) for seed in range(400)], exact_odds(S, None))


def test_the_past_is_kept_when_an_epoch_is_added():
    chain = coupling.Chain(
        *coupling.extremes(Boundary((1,) * 5, (1,) * 5, (0,) * 5, (0,) * 5)), None
    )
    for seed in range(10):
        found = coupling.from_the_past(chain, seed, 1).copy()
        chain.start()
        for epoch in range(8, -1, -1):
            list(chain.run([1 + epoch, seed], 2 ** max(epoch - 1, 0)))
        assert chain.gap() == 0
        assert (chain.heights() == found).all()


def all_heights(S):
    return [state.height_function() - np.cumsum([0, *S.boundary()["left"]])[:, None] for state in S]


def test_extreme_heights_of_every_small_boundary():
    ice = six(*[1] * 6)
    for spins in itertools.product((0, 1), repeat=10):
        boundary = Boundary(spins[:3], spins[3:5], spins[5:8], spins[8:])
        found = coupling.extremes(boundary)
        if sum(boundary.top + boundary.left) != sum(boundary.right + boundary.bottom):
            assert found is None
        elif states := all_heights(RectangularIceSystem(*boundary, ice)):
            assert (found[0] == np.min(states, axis=0)).all()
            assert (found[1] == np.max(states, axis=0)).all()
        else:
            assert found is None


@pytest.mark.parametrize("seed", range(4))
def test_chances_are_the_conditional_odds_and_keep_the_order(seed):
    rng = random.Random(seed)
    table = [[monotone_weights(rng) for _ in range(4)] for _ in range(4)]
    if planted := seed == 0:
        table[1][1] = (1, 1, 9, 9, 1, 1)
    S = walls(4, [[six(*weights) for weights in row] for row in table])
    chances = coupling.rising_chances(np.array(table, dtype=float).transpose(2, 0, 1))
    states = all_heights(S)
    weight = {h.tobytes(): s.boltzmann_weight([1] * 4) for h, s in zip(states, S)}
    in_order = True
    for i, x in itertools.product((1, 2, 3), repeat=2):
        laws = []
        for h in states:
            law, other = {}, h.copy()
            for other[i, x] in range(-4, 5):
                if mass := weight.get(other.tobytes()):
                    law[int(other[i, x])] = mass
            laws.append(sum(k * mass for k, mass in law.items()) / sum(law.values()))
            if len(law) == 2:
                k = min(law)
                bits = h[i - 1, x - 1] - k, h[i + 1, x + 1] - k, h[i - 1, x + 1] - k - 1
                case = np.dot([*bits, k - h[i + 1, x - 1]], [1, 2, 4, 8])
                assert chances[i - 1, x - 1, case] == pytest.approx(float(laws[-1] - k))
        # With at most two neighboring values, laws are in order just if their means are.
        pairs = itertools.permutations(zip(states, laws), 2)
        in_order &= all(a <= b for (g, a), (h, b) in pairs if a > b and (g <= h).all())
    assert in_order != planted


def test_coupling_checks_its_conditions_exactly():
    tiny = QQ(1) / 10**30
    for model, fault in [
        (six(1, 1 + tiny, 1, 1, 1, 1), r"c1\*c2 < a1\*a2"),
        (six(1, 1, 1 + tiny, 1, 1, 1), r"c1\*c2 < b1\*b2"),
        (six(1, 1, -1, -1, 1, 1), "not positive"),
        (six(1, 1, 0, 1, 1, 1), "not the six"),
    ]:
        with pytest.raises(UnsuitedError, match=fault):
            prepared(Coupling, walls(4, model), {}).draw(0)
    root = AA(2).sqrt()
    assert prepared(Coupling, walls(4, six(1, 2, 1, 2, z, z)), {"z": [root] * 4}).draw(0)


def is_state(S, state):
    return S(state.vertical_edges(), state.horizontal_edges()) == state


def test_large_states_are_states_and_obey_the_seed():
    for make, options in [
        (lambda: ice_systems.domain_wall(20), {}),
        (lambda: walls(16, six(3, 3, 4, 4, 5, 5)), {"weighted": True}),
        (lambda: quadrant([0] * 30, range(971, 1001), ice_models.stochastic()), {"p": P, "q": Q}),
    ]:
        S, draws = make(), []
        for system, seed in ((S, 1), (S, 2), (S, 1), (make(), 1)):
            set_random_seed(seed)
            draws.append(system.random_element(**options))
        assert draws[1] != draws[0] == draws[2] == draws[3]
        assert is_state(S, draws[0])
    assert draws[0].boltzmann_weight([1] * 30, p=P, q=Q) > 0
    assert "tables" not in vars(network_of(S))


def test_the_weight_of_a_state_with_many_colors():
    model = ice_models.stochastic()
    few, many = quadrant([0, 1], [3, 2], model), quadrant([0, 100], [300, 200], model)
    for state in few:
        edges = (100 * np.array(e) for e in (state.vertical_edges(), state.horizontal_edges()))
        assert many(*(e.tolist() for e in edges)).boltzmann_weight() == state.boltzmann_weight()


def test_large_empty_systems():
    for right in ([1] * 30, [1] * 15 + [0] * 15):
        left = [0] * 15 + [1] * 15
        with pytest.raises(EmptySetError):
            RectangularIceSystem([0] * 30, right, None, left, six(*[1] * 6)).random_element()


def test_refusals_say_which_condition_fails():
    unequal = VertexModel(ice_models.stochastic(P, Q).table() | {(0, 0, 0, 0): 2})
    for S, fault in [
        (walls(40, six(2, 2, 1, 1, 1, 1)), r"c1\*c2 < a1\*a2"),
        (walls(40, six(1, 1, 1, 1, 9, 9)), "did not settle"),
        (quadrant([0] * 12, range(1, 13), unequal), "different totals"),
        (quadrant([0] * 300, range(1, 301), unequal), "different totals"),
    ]:
        with limits(profiles=260_000), pytest.raises(LimitError, match=fault) as error:
            S.random_element(weighted=True)
        assert "larger number" not in str(error.value)


def test_a_slow_chain_leaves_a_small_system_to_the_histories(monkeypatch):
    monkeypatch.setattr(choice, "_CHEAP", 0)
    S = walls(8, six(1, 1, 1, 1, 50, 50))
    with pytest.raises(UnsuitedError, match="did not settle"):
        prepared(Coupling, S, {}).draw(0)
    assert is_state(S, S.random_element(weighted=True))


def test_a_run_that_overruns_is_refused():
    method = prepared(Coupling, walls(8, six(1, 1, 1, 1, 50, 50)), {})
    chain = coupling.Chain(*method._extremes, method.chances)
    with limits(profiles=10), pytest.raises(LimitError, match="gave no state"):
        coupling.from_the_past(chain, 0, 1)


def test_which_law_is_meant():
    S, ice = quadrant([0], [1], ice_models.stochastic(QQ(1) / 10, Q)), six(*[1] * 6)
    twisted = [(("left", 1), ("right", 1), {(0, 0): 1, (1, 1): 5})]
    for doubtful in (S, RectangularIceSystem([1], [None], [1], model=ice, glue=twisted)):
        with pytest.warns(UserWarning, match="weighted=True"):
            doubtful.random_element()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        set_random_seed(0)
        for weighted, chance in ((True, 0.1), (False, 0.5)):
            draws = [S.random_element(weighted=weighted) for _ in range(300)]
            assert abs(sum(s.horizontal_edges()[0][1] for s in draws) / 300 - chance) < 0.1
        for plain in (walls(2, ice), IceSystem([1, 0], ice_models.tokuyama(2))):
            plain.random_element()
        Suite(S).run(raise_on_failure=True)
    with pytest.raises(ValueError, match="weighted=False"):
        S.random_element([1], weighted=False)
    with pytest.raises(TypeError, match="weighted must be"):
        S.random_element(weighted="no")
    with pytest.raises(ValueError, match="z1, z2 stay"):
        IceSystem([1, 0]).random_element(weighted=True)
    assert S.random_element(z1=3) in S


def test_the_stochastic_model():
    model = ice_models.stochastic()
    assert quadrant([0, 2, 1], [3, 0, 1], model).partition_function() == 1
    assert not yang_baxter_failures(model)
    assert not yang_baxter_failures(model.transposed())
    assert ice_models.stochastic(P, Q).weights(2, z=1) == model.weights(2, z=1, p=P, q=Q)


def test_height_functions():
    states = [state.height_function() for state in ice_systems.domain_wall(4)]
    i, x = np.indices((5, 5))
    assert (np.min(states, axis=0) == np.maximum(x - i, 0)).all()
    assert (np.max(states, axis=0) == np.minimum(x, 4 - i)).all()
    state = ColoredIceSystem([2, 1, 0], [1, 2]).first()
    assert (sum(map(state.height_function, (1, 2, 3))) == state.height_function()).all()
    assert not state.height_function(7).any()
    for color, error in ((0, ValueError), ("red", TypeError)):
        with pytest.raises(error, match="color"):
            state.height_function(color)
    piled = ice_systems.hall_littlewood([1, 1, 0]).first()
    assert piled.height_function()[0].tolist() == [0, 2, 3]
    twins = ice_systems.bosons([1, 1, 1, 0], [1, 1, 2, 1], [1, 1, 1, 2]).first()
    assert [twins.height_function(c)[0].tolist() for c in (1, 2)] == [[0, 2, 3], [0, 1, 1]]
    counted = quadrant([0, 2], [1], VertexModel.from_rule(piles)).first()
    assert counted.height_function()[0].tolist() == [0, 0, 2]
    words = VertexModel.from_rule(lambda left, top, z: [(left, top, 1)])
    state = quadrant(["up", "down", "up"], [0], words).first()
    assert state.height_function("up").tolist() == [[0, 1, 1, 2]] * 2
    with pytest.raises(ValueError, match="color="):
        state.height_function()
