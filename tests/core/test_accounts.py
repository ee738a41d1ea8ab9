"""What each computation reports of its size: to the limits, and to the progress bar."""

import gc
import math
from contextlib import contextmanager

import pytest
from reference import ring
from sage.combinat.permutation import Permutation
from sage.rings.integer_ring import ZZ

from sage_demice import (
    IceSystem,
    LimitError,
    RectangularIceSystem,
    VertexModel,
    atom_expansion,
    contract,
    demazure_character,
    ice_models,
    ice_systems,
    limits,
    nonsymmetric_macdonald,
    schubert_expansion,
    schubert_polynomial,
    solve_r_matrix,
)
from sage_demice.core import progress
from sage_demice.core.combinat import patterns
from sage_demice.core.limits import Limits, without_collection

SIX = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))
wall = ice_systems.domain_wall
z1, z2, z3 = ring(3).gens()


def square(n):
    return {(a, b): 1 for a in range(n) for b in range(n)}


def straight():
    return VertexModel.from_rule(lambda left, top, z: [(left, top, z)], range(3), vertical=range(5))


def branching():
    return VertexModel.from_rule(lambda left, top, z: [(k, 0, z) for k in range(5)])


# For a limit that counts what users see: its name, that count, and the call.
COUNTS = {
    "terms": ("terms", 21, lambda: demazure_character([0, 0, 5])),
    "cells": ("elements", 12, lambda: patterns.to_tableau(((7, 5), (6,)))),
    "lattice": ("vertices", 3 * 7, lambda: IceSystem([4, 1, 0])),
    "row": ("vertices", 5, lambda: SIX.row_operator(5, 0, 0, basis=[[0] * 5])),
    "diagram": ("elements", 100, lambda: contract([(square(10), "ab"), (square(10), "bc")])),
    "list": ("elements", 42, lambda: wall(4).list()),
    "states": ("elements", 42, lambda: wall(4).partition_function([1] * 4, "states", 1, t=2)),
    "panels": ("panels", 7, lambda: wall(3).tikz()),
    "staircase": ("rank", 2 + 5, lambda: schubert_expansion(z2**5)),
}


@pytest.mark.parametrize("case", COUNTS)
def test_a_limit_counts_what_it_says(case):
    name, count, call = COUNTS[case]
    with limits(**{name: count}):
        call()
    with limits(**{name: count - 1}), pytest.raises(LimitError, match=rf"limits\.{name}"):
        call()


def place(n, k):
    return lambda: wall(n)[k] == wall(n).list()[k]


# For a limit on the work inside: its name, and a call that checks its own answer.
WORK = {
    "24 variables": ("terms", lambda: demazure_character([0] * 23 + [1]) == sum(ring(24).gens())),
    "letters": (
        "elements",
        lambda: len(VertexModel(ice_models.atoms().table()).weights(6)) == 1 + 4 * 6 + 2 * 15,
    ),
    "function": ("elements", lambda: len(VertexModel(lambda *v: 1, 3).table()) == 4**4),
    "any colors": ("elements", lambda: len(VertexModel(lambda *v: not any(v[:4])).table()) == 1),
    "rule": ("elements", lambda: len(straight().weights()) == 3 * 5),
    "reach": (
        "elements",
        lambda: RectangularIceSystem([0] * 3, [0], model=branching()).cardinality() == 5**2,
    ),
    "basis": ("elements", lambda: VertexModel({"a1": 1}).row_operator(7, 0, 0).rank() == 1),
    "R-matrix": ("elements", lambda: ice_models.atoms().r_matrix().matrix(3).nrows() == 4**2),
    "unknowns": ("elements", lambda: len(solve_r_matrix(ice_models.five_vertex())) == 1),
    "colored unknowns": ("elements", lambda: len(solve_r_matrix(ice_models.atoms(), 3)) == 1),
    "products": (
        "elements",
        lambda: contract([(square(30), "ab"), (square(30), "ba")]) == {(): 30**2},
    ),
    "place": ("elements", place(4, 30)),
    "place from the end": ("elements", place(4, -30)),
    "slice": ("elements", place(4, slice(20, 30))),
    "long slice": ("elements", place(4, slice(100))),
    "last slice": ("elements", place(4, slice(-20, -15))),
    "atoms": ("elements", lambda: len(IceSystem([3, 2, 1, 0, 0]).decomposition()) == 60),
    "tableau": (
        "elements",
        lambda: IceSystem([81, 61, 41, 21, 1]).random_element().to_tableau().size() == 205,
    ),
    "Macdonald": ("elements", lambda: nonsymmetric_macdonald([9, 0, 0]).degree() == 9),
}


@pytest.mark.parametrize("case", WORK)
def test_a_small_limit_refuses_and_a_large_one_passes(case):
    name, is_right = WORK[case]
    with limits(**{name: 10}), pytest.raises(LimitError, match=rf"limits\.{name}"):
        is_right()
    assert is_right()


def test_a_place_is_reached_from_the_nearer_end():
    states = wall(6).list()
    with limits(elements=100):
        assert (wall(6)[7400], wall(6)[-7400]) == (states[7400], states[-7400])


def test_the_limits_themselves():
    fresh = Limits()
    assert repr(fresh) == (
        "limits(terms=5000000, rank=1000, weyl_rank=100, vertices=2000000, profiles=3000000, "
        "elements=5000000, panels=500)"
    )
    fresh.terms = ZZ(1)
    for wrong, error in ((0, ValueError), (-1, ValueError), (2.5, TypeError), ("9", TypeError)):
        with pytest.raises(error, match=r"limits\.terms"):
            fresh.terms = wrong
    assert fresh.terms == 1 and type(fresh.terms) is int


def test_the_garbage_collector_is_left_as_it_was():
    with without_collection():
        with without_collection():
            assert not gc.isenabled()
        assert not gc.isenabled()
    assert gc.isenabled()


@pytest.fixture
def bars(monkeypatch):
    """The description, the total and the steps of each task."""
    found = []

    @contextmanager
    def reporter(description, total):
        found.append((description, total, steps := []))
        yield steps.append

    monkeypatch.setattr(progress, "reporter", reporter)
    return found


def strip(model):
    return RectangularIceSystem([1, 0, 1, 1, 0, 1, 1], [1] * 5, model=model)


def tilted():
    return RectangularIceSystem(
        [1] * 16, [1] * 16, model=VertexModel(SIX.table() | {(0, 1, 1, 0): 2})
    )


def stochastic(colors=None):
    model = ice_models.stochastic(ZZ(1) / 2, ZZ(1) / 3)
    model = VertexModel(model.weights(colors)) if colors else model
    return RectangularIceSystem([0] * 30, [None] * 20, [None] * 30, [1] * 20, model)


# The description of a bar, its length, and the call.
BARS = [
    ("counting", 5 * 7, lambda: strip(SIX).cardinality()),
    ("counting", 11 * 11, lambda: wall(11).cardinality()),
    ("summing", 5 * 7, lambda: strip(SIX).partition_function([2] * 5)),
    ("summing", 5 * 7, lambda: strip(ice_models.tokuyama()).partition_function()),
    ("summing", 9 * 9, lambda: wall(9).partition_function([3] * 9, alpha=1, t=2)),
    ("summing", 2 * 3, lambda: SIX.transfer_matrix(3)),
    ("summing over states", 429, lambda: wall(5).partition_function([2] * 5, "states", 1, t=3)),
    ("asking the rule", 3, lambda: RectangularIceSystem([1, 2], [0] * 3, [1, 2], model=straight())),
    ("operators", 6, lambda: demazure_character([0, 10, 20, 30])),
    ("Macdonald polynomial", 5, lambda: nonsymmetric_macdonald([2, 0, 3], integral=True)),
    ("cancelling", 2, lambda: nonsymmetric_macdonald([0, 1])),
    ("Schubert polynomial", 3, lambda: schubert_polynomial(Permutation([1, 4, 3, 2]))),
    ("expanding", 3, lambda: schubert_expansion(schubert_polynomial(Permutation([1, 4, 3, 2])))),
    ("checking the weights", 20, lambda: stochastic().random_element(weighted=True)),
    ("drawing the rows", 20, lambda: stochastic(colors=1).random_element(weighted=True)),
    ("checking the weights", 16, lambda: tilted().random_element(weighted=True)),
]


@pytest.mark.parametrize(
    ("description", "length", "call"), BARS, ids=lambda x: getattr(x, "__name__", x)
)
def test_a_bar_fills_exactly_and_never_shrinks(description, length, call, bars):
    call()
    assert all(
        step >= 0 and sum(steps) <= (total or math.inf)
        for _, total, steps in bars
        for step in steps
    )
    own = [(total, sum(steps)) for name, total, steps in bars if name == description]
    assert {total for total, _ in own} == {length} and own[-1] == (length, length)


def test_bars_move_within_a_row_and_within_a_diagram(bars):
    wall(10).partition_function([ZZ["x"].gen()] * 10, alpha=0, t=2)
    (steps,) = (steps for name, _, steps in bars if name == "summing")
    assert sum(map(bool, steps)) > 2 * 10
    bars.clear()
    contract([(square(30), "ab"), (square(30), "bc")])
    ((_, total, steps),) = bars
    assert len(steps) > 1 and total / 2 < sum(steps) <= total


def test_a_bar_without_an_end_counts_what_is_found(bars):
    f = z1**2 * z2 + z2 * z3**2 + z3
    found = atom_expansion(f)
    assert [(total, sum(steps)) for name, total, steps in bars if name == "expanding"] == [
        (None, len(found))
    ]
    assert len(found) > 2
