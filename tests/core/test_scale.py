"""Large lattices, limits, and interruption. Speed is shown in benchmarks/."""

import itertools
import random
import sys

import pytest
from reference import crystals, monomial, ring
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.permutation import Permutation
from sage.rings.integer_ring import ZZ

from sage_demice import (
    ColoredIceSystem,
    CrystalAtom,
    IceSystem,
    LimitError,
    RectangularIceSystem,
    atom_expansion,
    demazure_atom,
    demazure_character,
    ice_models,
    limits,
    omega,
    right_key,
)
from sage_demice.core.lattice import search


def test_a_partition_function_beyond_singular():
    Z = ColoredIceSystem([70000, 0, 0, 0], []).partition_function()
    assert [tuple(e) for e in Z.exponents()] == [(70003, 2, 1, 0)]


def test_a_system_too_large_to_list():
    S = ColoredIceSystem(range(21, -1, -3), Permutation([5, 8, 3, 7, 2, 6, 4, 1]))
    assert S.cardinality() > 10**12
    assert S.first().permutation() == S.permutation()
    assert IceSystem(range(700, -1, -100)).cardinality() == 101**28
    for listing in (S.list, lambda: list(S), S.plot):
        with pytest.raises(LimitError):
            listing()


def test_iteration_enters_no_dead_rows(monkeypatch):
    rng, calls, fillings = random.Random(0), [], search._fillings
    monkeypatch.setattr(search, "_fillings", lambda *args: calls.append(1) or fillings(*args))
    systems = []
    for model, atom in [(ice_models.atoms(), True), (ice_models.characters(), False)] * 100:
        lam = sorted((rng.randint(0, 25) for _ in range(9)), reverse=True)
        w = rng.sample(range(1, 10), 9)
        shortest = all(lam[i] > lam[i + 1] or w[i] < w[i + 1] for i in range(8))
        systems.append((ColoredIceSystem(lam, Permutation(w), model), atom and not shortest))
    top, bottom = (
        [int(x in places) for x in range(60)] for places in ((0, 9, 20, 30), (25, 40, 50, 59))
    )
    for S, empty in [*systems, (RectangularIceSystem(top, [0] * 9, bottom), False)]:
        calls.clear()
        assert S.is_empty() == empty
        assert len(calls) == (0 if empty else 9)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: demazure_character([0, 10**9]), "terms"),
        (lambda: demazure_character([0, 10**30]), "terms"),
        (lambda: atom_expansion(ring(2).gen(1) ** 10**9), "terms"),
        (lambda: demazure_atom([10**9], ring=ZZ["x"]), "terms"),
        (lambda: demazure_atom([1], r=10**9), "rank"),
        (lambda: demazure_atom(range(10**9)), "elements"),
        (lambda: omega([[1, 10**9]]), "rank"),
        (lambda: omega([[1, 500]]), "weyl_rank"),
        (lambda: IceSystem([10**9]), "vertices"),
        (lambda: IceSystem([1], columns=10**9), "vertices"),
        (lambda: right_key(GelfandTsetlinPattern([[10**9, 0], [5]])), "elements"),
        (lambda: ice_models.atoms().weights(10**6), "elements"),
    ],
)
def test_refusals_name_the_limit(call, name):
    with pytest.raises(LimitError, match=rf"limits\.{name}"):
        call()


def test_limits_can_be_changed():
    infinite = CrystalAtom(crystals.infinity.Tableaux("A2"), [1, 2])
    for name, call in (
        ("terms", IceSystem([6, 4, 2, 0]).partition_function),
        ("profiles", ColoredIceSystem([9, 6, 3, 0], [1, 2, 3, 1]).cardinality),
        ("profiles", IceSystem([7, 4, 2, 0]).random_element),
        ("elements", lambda: infinite.character(depth=9)),
    ):
        with limits(**{name: 10}), pytest.raises(LimitError, match=name):
            call()
        assert call()
    with limits(terms=11):
        assert demazure_character([0, 10]).number_of_terms() == 11
    with pytest.raises(AttributeError, match="no limit 'term'"), limits(terms=1, term=5):
        pass
    assert limits.terms > 1


@pytest.mark.parametrize(
    "call",
    [
        lambda S: S.cardinality(),
        lambda S: S.random_element(),
        lambda S: S.partition_function(),
        lambda S: S.partition_function(algorithm="states"),
        lambda S: [demazure_character([0, 1, 2, 4]) for _ in itertools.count()],
    ],
)
def test_interruption_leaves_the_package_usable(call):
    S = ColoredIceSystem(range(70, -1, -10), Permutation([5, 8, 3, 7, 2, 6, 4, 1]))
    steps = itertools.count()

    # A real signal could land in a finalizer, where Python drops it.
    def control_c(frame, event, arg):
        if not frame.f_globals.get("__name__", "").startswith("sage_demice.core"):
            return None
        if next(steps) == 50_000:
            raise KeyboardInterrupt
        return control_c

    previous = sys.gettrace()
    try:
        with pytest.raises(KeyboardInterrupt):
            sys.settrace(control_c)
            call(S)
    finally:
        sys.settrace(previous)
    assert S.first() in S
    small = ColoredIceSystem([2, 1, 0], [1, 2])
    assert small.partition_function() == monomial(ring(3), (2, 1)) * demazure_atom([0, 2, 1])
    assert small.random_element() in small.list()
