"""A system with few states needs few partial rows, however many lead nowhere."""

import math

import pytest
from sage.combinat.permutation import Permutation
from sage.rings.integer_ring import ZZ

from sage_demice import (
    IceSystem,
    LimitError,
    RectangularIceSystem,
    VertexModel,
    ice_models,
    ice_systems,
    limits,
)
from sage_demice.core.lattice import search
from sage_demice.core.lattice.grid import Boundary
from sage_demice.core.sampling import coupling
from sage_demice.ice.sampling.six_vertex import Coupling

BOTH = ice_systems.pipe_dreams, ice_systems.bumpless_pipe_dreams


@pytest.mark.parametrize("lattice", BOTH)
def test_small_answers_within_small_limits(lattice):
    with limits(profiles=20_000, terms=300):
        assert lattice([], r=8).partition_function() == 1
        assert str(lattice([1], r=10).partition_function()) == "z1*alpha0*beta + z1 + alpha0"
        assert lattice([1], 0, r=10).partition_function(range(2, 12), alpha=3) == 5
        assert lattice([], r=25).cardinality() == 1
        assert lattice([7], r=14).cardinality() == 7
        assert lattice([1], r=12).partition_functions(beta=0, alpha=0, z1=4) == {(): 4}
        assert lattice([1], r=12).random_element() == lattice([1], r=12).first()


def test_a_product_of_simple_reflections():
    Z = ice_systems.bumpless_pipe_dreams(Permutation([2, 1, 4, 3, 6, 5, 8, 7]), 0)
    Z = Z.partition_function()
    z, alpha = Z.parent().gens()[:8], Z.parent().gens()[8:]
    assert math.prod(sum(z[:k] + alpha[:k]) for k in (1, 3, 5, 7)) == Z


@pytest.mark.parametrize("lattice", BOTH)
def test_listing_leaves_dead_ends_soon(lattice, monkeypatch):
    calls, fillings = [], search._fillings
    monkeypatch.setattr(search, "_fillings", lambda *args: calls.append(1) or fillings(*args))
    S = lattice([3], 0, r=16)
    states = list(S)
    assert sum(state.boltzmann_weight([1] * 16, 0) for state in states) == len(states) == 3
    assert (S.first(), S.last()) == (states[0], states[-1])
    assert len(calls) < 5000


def test_listing_goes_on_if_the_live_rows_are_too_many():
    expected = ice_systems.bumpless_pipe_dreams([2], r=6).list()
    with limits(profiles=1), pytest.raises(LimitError, match="profiles"):
        ice_systems.symmetric_ice(12, "quarter-turn").first()
    with limits(profiles=400):
        assert [state for state in ice_systems.bumpless_pipe_dreams([2], r=6)] == expected  # noqa: C416


def test_values_stay_off_rows_that_lead_nowhere():
    z, alpha = ZZ["z,alpha"].gens()
    # A path that turns right gathers 2^40 terms, and finds no way out.
    model = VertexModel({"a1": 1, "b1": 1, "c2": 1, "b2": z + alpha}, column="alpha")
    side = [1] + [0] * 40
    with limits(terms=100):
        assert RectangularIceSystem(side, [0, 0], side, model=model).partition_function() == 1


def test_only_hopeless_work_is_refused_ahead():
    with limits(profiles=500), pytest.raises(LimitError, match="profiles"):
        ice_systems.domain_wall(16).cardinality()
    # Its partial rows would fit, but there are too many rows to pass.
    with limits(profiles=2000), pytest.raises(LimitError, match="profiles"):
        long_strip().cardinality()
    with limits(profiles=2000):
        assert ice_systems.domain_wall(7).cardinality() == 218348


def long_strip():
    six = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))
    return RectangularIceSystem([None] * 11, [None] * 1000, [None] * 11, [None] * 1000, six)


def test_a_sum_with_very_many_states_goes_straight_ahead(monkeypatch):
    monkeypatch.setattr("sage_demice.core.lattice.transfer._LONG", 0)
    monkeypatch.setattr("sage_demice.core.lattice.counting.patience", lambda lattice: 0)
    t, S = ZZ["t"].gen(), IceSystem([8, 6, 4, 2, 0])
    expected = S.partition_function([t] * 5)
    with limits(profiles=400):
        assert S.partition_function([t] * 5) == expected == 3**10 * t**30


def test_a_thin_lattice_is_sampled_from_its_table(monkeypatch):
    monkeypatch.setattr(Coupling, "draw", None)
    for lam in ([400, 0, 0, 0], [1300, 0], [40, 20, 0]):
        S = IceSystem(lam, ice_models.tokuyama())
        assert S.random_element() in S


@pytest.mark.parametrize(
    "S", [ice_systems.domain_wall(4), IceSystem([4, 1, 0], ice_models.tokuyama())]
)
def test_the_number_of_levels_between_the_extreme_heights(S):
    levels = {pair for state in S for pair in enumerate(state.vertical_edges())}
    extremes = coupling.extremes(Boundary(**S.boundary()))
    assert coupling.has_few_levels(*extremes, len(levels))
    assert not coupling.has_few_levels(*extremes, len(levels) - 1)
