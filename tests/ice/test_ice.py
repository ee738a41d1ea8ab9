import itertools
import math
import random
from collections import Counter

import pytest
import reference
from reference import divided_difference, monomial, ring, sweep, z_rho
from sage.categories.sets_cat import EmptySetError
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.tableau import SemistandardTableaux
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational_field import QQ

from sage_demice import ColoredIceSystem, IceSystem, RectangularIceSystem, ice_models


def sampled(r):
    rng = random.Random(r)
    return [
        (lam, Permutation(rng.sample(range(1, r + 1), r)))
        for lam in [*rng.sample(reference.shapes(6, r), 4), *[tuple(range(r - 1, -1, -1))] * 3]
    ]


def check_colored(lam, w):
    """Theorem 4.4, Remark 4.5 and Proposition 6.2."""
    R = ring(len(lam))
    for model, atom in ((ice_models.atoms(), True), (ice_models.characters(), False)):
        S = ColoredIceSystem(lam, w, model)
        expected = divided_difference(monomial(R, lam), w.reduced_word(), atom) * z_rho(R, len(lam))
        assert S.partition_function() == S.partition_function(algorithm="states") == expected
        states = S.list()
        assert S.cardinality() == len(set(states)) == len(states) == sum(expected.coefficients())
        assert S.is_empty() == (atom and not reference.is_shortest(w, lam))
        for state in states[:20]:
            assert S.from_tableau(state.to_tableau()) == state
            assert S.from_pattern(state.to_pattern(False), False) == state
            assert S.from_crystal_element(state.to_crystal_element()) == state


def check_uncolored(lam):
    """Propositions 3.2 and 4.1."""
    r, S = len(lam), IceSystem(lam)
    R = ring(r)
    assert S.partition_function() == z_rho(R, r) * reference.schur(lam, R, r)
    states = {state: state.to_tableau() for state in S}
    assert sorted(states.values()) == sorted(
        SemistandardTableaux([p for p in lam if p], max_entry=r)
    )
    assert S.cardinality() == RectangularIceSystem(**S.boundary()).cardinality() == len(states)
    for state, T in states.items():
        weight = [T.entries().count(letter) if T else 0 for letter in range(r, 0, -1)]
        assert state.boltzmann_weight() == z_rho(R, r) * monomial(R, weight)
        assert S.from_pattern(state.to_pattern()) == S.from_tableau(T) == state
    found = []
    for w, system in S.decomposition().items():
        assert not system.is_empty()
        for colored in system:
            found.append(colored.uncolored())
            assert found[-1].colored() == colored
            assert found[-1].permutation() == colored.permutation() == w
    assert sorted(found) == sorted(states)


@pytest.mark.parametrize("lam", sweep(6), ids=str)
def test_every_small_weight(lam):
    check_uncolored(lam)
    for w in Permutations(len(lam)):
        check_colored(lam, w)


@pytest.mark.parametrize("r", [5, 6])
def test_samples(r):
    for lam, w in sampled(r):
        check_colored(lam, w)
    for lam, _ in sampled(r)[:2]:
        check_uncolored(lam)


@pytest.mark.parametrize(
    "system",
    [
        IceSystem([]),
        IceSystem([3]),
        IceSystem([2, 1, 0], ice_models.tokuyama(), columns=7),
        ColoredIceSystem([3], []),
        ColoredIceSystem([1, 1, 0], [1]),
        ColoredIceSystem([3, 1, 0], [2, 1], ice_models.lascoux()),
        RectangularIceSystem([1, 2], [0, 1], [0, 2]),
    ],
    ids=str,
)
def test_sages_test_suite(system):
    Suite(system).run(raise_on_failure=True)


def test_extra_columns_change_nothing():
    narrow, wide = (ColoredIceSystem([3, 1, 0], [1, 2], columns=n) for n in (6, 11))
    atom = divided_difference(monomial(ring(3), (3, 1, 0)), [1, 2], atom=True)
    assert wide.partition_function() == narrow.partition_function() == z_rho(ring(3), 3) * atom
    assert [s.to_tableau() for s in wide] == [s.to_tableau() for s in narrow]
    assert wide.first().uncolored().colored() == wide.first() != narrow.first()


def test_membership():
    S, other = ColoredIceSystem([2, 1, 0], [1, 2]), ColoredIceSystem([2, 1, 0], [2, 1])
    state = S.first()
    assert state in ColoredIceSystem([2, 1, 0], [1, 2])
    assert not any(x in S for x in (other.first(), state.uncolored(), state.to_tableau(), None, 1))
    with pytest.raises(ValueError, match="right boundary"):
        other(state)
    vertical = [list(row) for row in state.vertical_edges()]
    vertical[1][0] = 1
    with pytest.raises(ValueError, match="has weight 0"):
        S(vertical, state.horizontal_edges())
    with pytest.raises(EmptySetError):
        ColoredIceSystem([1, 1], [1]).random_element()


def test_the_character_model_refuses_tableaux_of_larger_atoms():
    S = ColoredIceSystem([2, 1, 0], [1, 2], ice_models.characters())
    inside = {state.to_tableau() for state in S}
    for T in set(SemistandardTableaux([2, 1], max_entry=3)) - inside:
        with pytest.raises(ValueError, match="no coloring"):
            S.from_tableau(T)
    assert len(inside) == 5


@pytest.mark.parametrize(
    "S",
    [
        IceSystem([3, 1, 0]),
        IceSystem([1, 1, 0], ice_models.tokuyama()),
        ColoredIceSystem([4, 2, 1, 0], [1, 3, 2, 1], ice_models.characters()),
    ],
    ids=str,
)
def test_sampling_is_exactly_uniform(S, monkeypatch):
    # One uniform integer decides the state, so each must come from exactly one integer.
    ranks = iter(range(S.cardinality()))

    def next_rank(bound):
        assert bound == S.cardinality()
        return next(ranks)

    monkeypatch.setattr("sage_demice.ice.sampling.choice.randrange", next_rank)
    assert Counter(S.random_element() for _ in S) == Counter(S)


def test_sampling_obeys_the_seed():
    def draws(seed):
        set_random_seed(seed)
        return [IceSystem([6, 4, 2, 0]).random_element() for _ in range(5)]

    assert draws(1) == draws(1) != draws(2)


q = LaurentPolynomialRing(QQ, "q").gen()


@pytest.mark.parametrize(
    "z",
    [
        [2, 3, 5],
        [0, 1, QQ(1) / 2],
        [GF(7)(3), 2, 1],
        [Zmod(6)(5), 2, 1],
        [q, 1, q**-1],
        [0.5, 2.0, 4.0],
        ring(3).gens()[::-1],
        [10**30, 1, 1],
    ],
    ids=str,
)
def test_at_a_point(z):
    S = ColoredIceSystem([3, 1, 0], [2, 1])
    Z = divided_difference(monomial(ring(3), (3, 1, 0)), [2, 1], True) * z_rho(ring(3), 3)
    expected = sum(c * math.prod(x ** int(k) for x, k in zip(z, e)) for e, c in Z.dict().items())
    assert S.partition_function(z) == S.partition_function(z, "states") == expected
    assert sum(state.boltzmann_weight(z) for state in S) == expected


def test_parameters_at_a_point():
    S, (x, y) = IceSystem([1, 0], ice_models.tokuyama()), QQ["x,y"].gens()
    assert str(S.partition_function([2, 3])) == "-15*v + 10"
    assert S.partition_function([x, y]).subs(v=1) == x**2 - y**2
    v = ZZ["v"].gen()
    assert S.partition_function([v, 1]) == 0


def test_pruning_loses_no_state_for_any_top_flag():
    for model in (ice_models.atoms(), ice_models.characters(), ice_models.atoms(variant=True)):
        weights, counts = model.weights(3), set()
        for columns in itertools.permutations(range(5), 3):
            top = [columns.index(x) + 1 if x in columns else 0 for x in range(5)]
            for right in itertools.permutations((1, 2, 3)):
                S = RectangularIceSystem(top, right, model=model)
                expected = reference.brute_states(weights, **S.boundary())
                assert sorted((s.vertical_edges(), s.horizontal_edges()) for s in S) == expected
                assert S.cardinality() == len(expected)
                counts.add(len(expected))
        assert counts >= {0, 1, 2}


@pytest.mark.parametrize("name", ["atoms", "characters", "lascoux", "stochastic"])
def test_a_pattern_gives_its_state_unless_it_has_several(name):
    outcomes = set()
    for w in Permutations(3):
        S = ColoredIceSystem([2, 1, 0], w, getattr(ice_models, name)())
        by_pattern = {}
        for state in S:
            by_pattern.setdefault(str(state.to_pattern(reduced=False)), []).append(state)
        for states in by_pattern.values():
            outcomes.add(len(states) == 1)
            pattern = states[0].to_pattern(reduced=False)
            if len(states) == 1:
                assert S.from_pattern(pattern, reduced=False) == states[0]
            else:
                with pytest.raises(ValueError, match="several"):
                    S.from_pattern(pattern, reduced=False)
    assert True in outcomes
    assert (False in outcomes) == (name == "stochastic")
