"""Single features of the engine, and its limits."""

import itertools
import math
import pickle
from collections import Counter

import pytest
from reference import divided_difference, monomial, ring
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF

from sage_demice import (
    ColoredIceSystem,
    IceState,
    IceSystem,
    LimitError,
    RectangularIceSystem,
    VertexModel,
    ice_models,
    ice_systems,
    limits,
)
from sage_demice.core.lattice import counting
from sage_demice.ice.rectangular import network_of

SIX = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))


def test_a_free_bottom():
    S = RectangularIceSystem("---", "--", [None] * 3, model=SIX)
    assert S.partition_functions() == {(0, 0, 1): 2, (0, 1, 0): 3, (1, 0, 0): 2}
    assert S.cardinality() == S.partition_function() == 7


@pytest.mark.parametrize(
    "S",
    [
        RectangularIceSystem([1, None, 1], [None, 1], [None] * 3, model=SIX),
        ice_systems.iwahori([1, 0, 0], [1, 2]),
        ice_systems.iwahori([1, 0], [1], monochrome=True),
        ice_systems.metaplectic([2, 1, 0], 3),
        ice_systems.u_turn([2, 1], [1, 2], "B"),
        ice_systems.domain_wall(3),
    ],
    ids=str,
)
def test_sages_suite(S):
    Suite(S).run(raise_on_failure=True)
    Suite(S.last()).run(raise_on_failure=True)


def test_sampling_by_weight_is_exact(monkeypatch):
    S, z, alpha = IceSystem([1, 0], ice_models.factorial_tokuyama(-2)), [QQ(3) / 2, 2], [0, 0, 1]
    bounds = []
    monkeypatch.setattr(
        "sage_demice.ice.sampling.choice.randrange", lambda n: bounds.append(n) or 0
    )
    S.random_element(z, alpha)
    ranks = iter(range(bounds[0]))
    monkeypatch.setattr("sage_demice.ice.sampling.choice.randrange", lambda n: next(ranks))
    counts = Counter(S.random_element(z, alpha) for _ in range(bounds[0]))
    total = S.partition_function(z, alpha=alpha)
    assert len(counts) > 2
    assert all(counts[s] * total == bounds[0] * s.boltzmann_weight(z, alpha) for s in S)


def test_sampling_by_weight_refuses_what_is_no_probability():
    for model, z, message in [
        (ice_models.tokuyama(), [1, 1], "v stay"),
        (ice_models.tokuyama(2), [1, 1], "nonnegative"),
        (ice_models.five_vertex(), [0, 0], "weight 0"),
    ]:
        with pytest.raises(ValueError, match=message):
            IceSystem([1, 0], model).random_element(z)
    assert IceSystem([1, 0]).random_element([0.5, 0.0]).boltzmann_weight([1, 0]) == 1


def test_large_uniform_states_come_from_tableaux():
    set_random_seed(0)
    S = IceSystem(range(78, -1, -2))
    state = S.random_element()
    assert S(state.vertical_edges(), state.horizontal_edges()) == state
    assert state.colored().uncolored() == state
    # By symmetry, each letter has a fifth of the cells on average.
    S = IceSystem([41, 31, 21, 11, 1])
    weights = [S.random_element().to_tableau().weight() for _ in range(300)]
    assert all(abs(sum(column) / 300 - 21) < 2 for column in zip(*weights))


@pytest.mark.parametrize("n", [7, 12, 13, 14, 16])
def test_counts_on_both_sides_of_a_machine_word(n):
    f = math.factorial
    expected = math.prod(f(3 * k + 1) for k in range(n)) // math.prod(f(n + k) for k in range(n))
    assert RectangularIceSystem([1] * n, [1] * n, model=SIX).cardinality() == expected


@pytest.mark.parametrize("columns", [12, 19, 20, 21, 45, 400])
def test_counts_with_profiles_of_several_words(columns):
    lam, word = [7, 5, 3, 1, 0], [1, 2, 1, 3, 4, 3, 2]
    S = ColoredIceSystem(lam, word, ice_models.characters(), columns)
    expected = sum(divided_difference(monomial(ring(5), lam), word).coefficients())
    found = counting.count_in_arrays(network_of(S).numbering.lattice)
    assert (found and found.states) == (expected if columns < 400 else None)
    assert S.cardinality() == expected


def test_a_rule_is_asked_only_for_what_can_be_reached():
    asked = []

    def rule(left, top, z):
        asked.append((left, top))
        for right in (0, 1):
            if left + top >= right:
                yield right, left + top - right, z**left

    model = VertexModel.from_rule(rule)
    assert not asked
    S = RectangularIceSystem([1, 1, 0, 1], [0, 0, 0, 0, 0, 1], [0, 0, 0, 2], model=model)
    assert len(asked) == len(set(asked)) and max(map(sum, asked)) == 3
    asked.clear()
    assert S.partition_function() == S.partition_function(algorithm="states") != 0
    assert not asked


def test_a_system_keeps_the_weights_that_it_was_built_with():
    factor = [2]
    model = VertexModel.from_rule(lambda left, top, z: [(top, left, factor[0])])
    S = RectangularIceSystem([1], [1], model=model)
    factor[0] = 3
    loaded = pickle.loads(pickle.dumps(S))
    assert S.partition_function() == loaded.partition_function() == 2
    assert RectangularIceSystem([1], [1], model=model).partition_function() == 3
    with pytest.raises(ValueError, match="saved"):
        RectangularIceSystem([2], [2], model=loaded.model())
    with pytest.raises(TypeError, match="from_rule"):
        pickle.dumps(model)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda left, top, z: ((0, k, 1) for k in itertools.count()), "does not stop"),
        (lambda left, top, z: itertools.repeat((0, 0, 0)), "does not stop"),
        (lambda left, top, z: [(0, 1)], r"triples.*\(0, 1\)"),
        (lambda left, top, z: (0, 1, z), "triples"),
        (lambda left, top, z: None, "must yield"),
        (lambda left, top, z: [(0, [1], z)], "hashable"),
        (lambda left, top, z: [(None, 0, z)], "free edge"),
        (lambda left, top, z: [(0, 0, "z")], "string"),
        (lambda left, top, z: [(0, 0, RIF(0.5))], "exact"),
        (lambda left, top, z: [(0, 0, z), (0, 0, 1)], "twice"),
        (lambda left, top: [], "failed for left = 0 and top = 1"),
    ],
)
def test_faulty_rules(rule, message):
    with pytest.raises((TypeError, ValueError), match=message):
        RectangularIceSystem([1], [1], model=VertexModel.from_rule(rule))


def test_a_rule_that_branches_without_end_meets_a_limit():
    model = VertexModel.from_rule(lambda left, top, z: [(2 * left + k, 0, 1) for k in (1, 2)])
    with limits(elements=40_000), pytest.raises(LimitError, match="elements"):
        RectangularIceSystem([0] * 60, [None], model=model)


def test_boundaries_that_a_rule_cannot_mean():
    bosons = ice_models.bosons()
    for bottom in ([0], [(2, 1)]):
        with pytest.warns(UserWarning, match="spell bottom="):
            assert RectangularIceSystem([(1, 2)], [0], bottom, model=bosons).is_empty()
    with pytest.raises(ValueError, match="vertical="):
        RectangularIceSystem([None], [0], model=bosons)
    with pytest.raises(ValueError, match="pass left="):
        RectangularIceSystem([1], ["p"], model=VertexModel.from_rule(print, ["p", "q"]))


def test_column_parameters():
    S = IceSystem([1], ice_models.factorial_tokuyama(), columns=12)
    names = S.partition_function().parent().variable_names()
    assert names == ("z1", *(f"alpha{c}" for c in range(12)), "v")
    a = QQ["a"].gen()
    z1, b, _ = S.partition_function(alpha=[a] + [7] * 11).parent().gens()
    assert S.partition_function(alpha=[a] + [7] * 11) == z1 + b
    assert str(S.partition_function([5])) == "alpha0 + 5"
    with pytest.raises(ValueError, match="12 entries"):
        S.partition_function(alpha=[1])
    with pytest.raises(ValueError, match="column="):
        IceSystem([1]).partition_function(alpha=[1, 2])


def test_a_mirrored_model_gives_the_mirrored_states():
    for S in (ColoredIceSystem([2, 1, 0], [1, 2]), ice_systems.iwahori([1, 0, 0], [2, 1])):
        top, right, bottom, left = S.boundary().values()
        mirror = RectangularIceSystem(top[::-1], left, bottom[::-1], right, S.model().mirrored(3))
        assert mirror.partition_function() == S.partition_function() != 0


def test_states_offer_what_works_on_them():
    plain, six = RectangularIceSystem([1], [0], [1], model=SIX).first(), IceSystem([1], SIX).first()
    assert not hasattr(plain, "to_tableau") and not hasattr(plain, "to_pattern")
    assert "to_tableau" not in dir(plain) + dir(six) and "to_pattern" in dir(six)
    assert "to_tableau" in dir(IceSystem([1]).first())
    with pytest.raises(ValueError, match="IceSystem"):
        IceState.to_tableau(plain)


def test_places_in_a_huge_system():
    S = RectangularIceSystem([1] * 12, [1] * 12, model=SIX)
    assert S[-1] == S[S.cardinality() - 1] == S.last() != S[0]
    assert S[-3:] == [S[-3], S[-2], S[-1]] and S[1:4:2] == [S[1], S[3]]
    for call in (lambda: S[10**10], lambda: S[:], lambda: S.partition_function(None, "states")):
        with pytest.raises(LimitError, match="elements"):
            call()
    with pytest.raises(IndexError):
        S[S.cardinality()]


def test_the_limit_on_terms_holds_for_rational_weights():
    z = ZZ["z"].gen()
    model = VertexModel({k: w / (1 - z) for k, w in ice_models.five_vertex().table().items()})
    S = IceSystem([4, 2, 0], model)
    for call in (
        S.partition_function,
        S.partition_functions,
        lambda: S.partition_function(None, "states"),
    ):
        with limits(terms=10), pytest.raises(LimitError, match="terms"):
            call()


def test_a_refused_sample_names_the_weight_or_variable():
    S = ice_systems.domain_wall(2, 2)
    with pytest.raises(ValueError, match=r"real.*Finite Field"):
        S.random_element([GF(7)(3), GF(7)(4)], [1, 1])
    with pytest.raises(ValueError, match=r"but t stay"):
        ice_systems.domain_wall(2).random_element([3, 4], [1, 1])
