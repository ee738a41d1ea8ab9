"""The engine against plain enumeration, with all its features mixed."""

import pickle
import random
from collections import Counter, defaultdict
from dataclasses import replace

import pytest
import reference
from random_lattices import VALUES, random_case
from sage.rings.rational_field import QQ

from sage_demice import RectangularIceSystem
from sage_demice.core.lattice import arrays, cost, counting, live, meeting, search, small, transfer
from sage_demice.ice.rectangular import network_of

pytestmark = pytest.mark.filterwarnings("ignore:the .* never takes")


def edges_of(state):
    return state.vertical_edges(), state.horizontal_edges()


def disagreements(case):
    S, z, options, expected = case.system, case.z, case.options, case.states
    edges, total = [*map(edges_of, S)], sum(weight for _, _, weight in expected)
    by_free = defaultdict(int)
    for vertical, horizontal, weight in expected:
        by_free[tuple(reference.outer_spin(vertical, horizontal, *e) for e in case.free)] += weight
    lattice, loaded = network_of(S).numbering.lattice, pickle.loads(pickle.dumps(S))
    in_arrays = counting.count_in_arrays(lattice).states if lattice else 0
    checks = {
        "listing": Counter(edges) == Counter(state[:2] for state in expected),
        "counting": S.cardinality() == len(expected),
        "arrays": in_arrays == len(expected),
        "transfer": S.partition_function(z, **options) == total,
        "states": S.partition_function(z, "states", **options) == total,
        "free edges": S.partition_functions(z, **options) == by_free,
        "saving": loaded == S and loaded.partition_function(z, **options) == total,
        "membership": all(S(v, h).boltzmann_weight(z, **options) == w for v, h, w in expected[:8]),
    }
    if is_rational := all(x.parent() is QQ for x in z):
        symbolic = S.partition_function()
        at = {f"z{i}": x for i, x in enumerate(z, 1)} | {"t": options.get("t")}
        at |= {f"alpha{c}": x for c, x in enumerate(options.get("alpha", ()))}
        checks["symbolic"] = symbolic(*map(at.get, symbolic.parent().variable_names())) == total
    if edges:
        drawn = [S.random_element(weighted=False), loaded.first()]
        drawn += [S.random_element(z, **options)] if is_rational else []
        checks["sampling"] = all(edges_of(state) in edges for state in drawn)
        checks["from the end"] = [*map(edges_of, S[-1:-6:-2])] == edges[-1:-6:-2]
        checks["pictures"] = "draw" in drawn[0].tikz(spins=True) and bool(repr(drawn[0]))
    return [name for name, agrees in checks.items() if not agrees]


def cases(rng, count, **options):
    found = (random_case(rng, **options) for _ in range(count))
    return [case for case in found if len(case.states) <= 200]


@pytest.fixture(
    params=["as released", "gives up midway", "thresholds at their least", "by columns"]
)
def thresholds(request, monkeypatch):
    """Small lattices then take the paths that are meant for large ones."""
    if request.param == "gives up midway":
        monkeypatch.setattr(small, "_MOST_MOVES", 12)
        return request.param
    if request.param != "as released":
        monkeypatch.setattr(small, "_MOST_CELLS", 0)
    if request.param == "by columns":
        monkeypatch.setattr(cost, "by_rows_or_columns", lambda own, run: run(own.transposed))
    elif request.param != "as released":
        monkeypatch.setattr(meeting, "_HEAD_START", 0)
        monkeypatch.setattr(meeting, "_BATCH", 1)
        monkeypatch.setattr(live, "_BATCH", 1)
        monkeypatch.setattr(transfer, "_LONG", 0)
        monkeypatch.setattr(search, "_FREE_DEAD_ENDS", -1000)
        monkeypatch.setattr(search, "_REMEMBERED_SPINS", 60)
        monkeypatch.setattr(counting, "patience", lambda lattice: 5)
        monkeypatch.setattr(arrays, "_WORD", 24)
        monkeypatch.setattr(arrays, "_DIGIT", 2)
    return request.param


@pytest.mark.parametrize("seed", range(8))
def test_against_plain_enumeration(seed, thresholds):
    found = cases(random.Random(f"{seed} {thresholds}"), 25)
    assert [disagreements(case) for case in found] == [[]] * len(found)
    assert sum(len(case.states) > 1 for case in found) >= 4


@pytest.mark.parametrize("values", VALUES)
def test_each_ring_meets_each_shape(values):
    rng = random.Random(values)
    for shape in ("plain", "glued", "caps", "triangle"):
        stream = iter(lambda shape=shape: random_case(rng, shape, values), None)
        assert disagreements(next(case for case in stream if 1 < len(case.states) < 30)) == []


def test_the_comparison_catches_a_missing_state():
    stream = cases(random.Random(0), 10, values="rationals")
    case = next(case for case in stream if len(case.states) > 1)
    found = disagreements(replace(case, states=case.states[1:]))
    assert {"listing", "counting", "arrays", "transfer", "states", "free edges"} <= set(found)


@pytest.mark.parametrize("seed", range(3))
def test_the_live_levels_are_those_of_the_states(seed, thresholds):
    found = [case for case in cases(random.Random(seed), 12, shape="plain") if case.states]
    for case in found:
        numbering = network_of(case.system).numbering
        numbers = {spin: n for n, spin in enumerate(numbering.labels["vertical"])}
        search_, base = live.LiveSearch(numbering.lattice), numbering.lattice.spins
        list(search_.steps)
        for i, levels in enumerate(search_.below[:-1], 1):
            rows = ([numbers[spin] for spin in state[0][i]] for state in case.states)
            assert levels == {
                (0, tuple(x * base + n for x, n in enumerate(row) if n)) for row in rows
            }
    assert len(found) > 3


def test_the_order_of_states_does_not_depend_on_when_dead_ends_are_found(monkeypatch):
    found = cases(random.Random(5), 25)
    orders = []
    for free in (10**9, 0, -1000):
        monkeypatch.setattr(search, "_FREE_DEAD_ENDS", free)
        orders.append([[*map(edges_of, case.system)] for case in found])
    assert orders[0] == orders[1] == orders[2]
    assert sum(map(len, orders[0])) == sum(len(case.states) for case in found) > 50


def test_glued_edges_are_free_ones_that_agree():
    found = cases(random.Random(1), 12, shape="glued")
    assert sum(len(case.states) for case in found) > 10
    for case in found:
        assert case.system.cardinality() == len(case.states)
        S = case.system
        loose = RectangularIceSystem(**S.boundary(), model=S.model(), colors=network_of(S).colors)
        assert loose != S and set(map(edges_of, S)) <= set(map(edges_of, loose))
        assert (
            RectangularIceSystem(
                **S.boundary(), model=S.model(), colors=network_of(S).colors, glue=S.glue()[::-1]
            )
            == S
        )
