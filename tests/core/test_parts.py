"""Small functions of the core against their definitions, and arrays at the ends of their range."""

import itertools
import random
from collections import Counter

import numpy as np
import pytest
from sage.rings.rational_field import QQ

from sage_demice import RectangularIceSystem, VertexModel, ice_models, ice_systems
from sage_demice.core.algebra import expansion, operators
from sage_demice.core.algebra.terms import Field, Packed, Terms, sums_fit
from sage_demice.core.combinat import roots
from sage_demice.core.lattice import counting, five_vertex, paths, reach
from sage_demice.core.lattice.arrays import ArrayFront
from sage_demice.core.sampling import stochastic
from sage_demice.ice.rectangular import network_of


@pytest.mark.parametrize("sign", [1, -1])
def test_arrays_hold_machine_words_for_as_long_as_that_is_safe(sign):
    for step, dtype in ((-1, np.int64), (0, object), (1, object)):
        terms = Terms.of([(0,), (sign * (2**40 + step),)], [1, sign * (2**62 + step)], 1)
        assert terms.exponents.dtype == terms.coefficients.dtype == dtype
        packed = Packed.of(terms)
        assert packed.row(0).dtype == packed.unpacked().exponents.dtype == dtype
        assert sums_fit(np.array([0, 1, 2, sign * (2**60 + step)])) == (step < 0)
    for bits, dtype in ((30, np.int64), (31, object)):
        terms = Terms.of([(0, 0), (sign * 2**30, 2**bits)], [1, 1], 2)
        assert Packed.of(terms).keys.dtype == dtype
        narrow = Packed.of(Terms.of([(0, 0), (2**30, 1)], [1, 1], 2))
        assert narrow.holding(1, 0, 2**bits).keys.dtype == dtype
    for root, dtype in ((2**31 - 1, np.int64), (2**31, object)):
        exponents = np.array([[sign * root]])
        assert expansion.quadratic_norm(np.array([[1]]))(exponents).dtype == dtype
        assert expansion.distance_from(0)(exponents).dtype == dtype
    for root, dtype in ((2**30 - 1, np.int64), (2**30, object)):
        exponents = np.array([[sign * root]] * 4)
        assert expansion.quadratic_norm(np.eye(4, dtype=int))(exponents).dtype == dtype
        assert expansion.distance_from(0)(exponents).dtype == dtype


def test_fields_grow_only_as_far_as_they_must():
    rng = random.Random(0)
    for _ in range(200):
        exponents = [tuple(rng.randint(-9, 9) for _ in range(3)) for _ in range(3)]
        packed = Packed.of(Terms.of(exponents, [1, 2, 3], 3))
        ranges = [[min(row), max(row)] for row in zip(*exponents)]
        for _ in range(3):
            j, low, high = rng.randrange(3), rng.randint(-40, 0), rng.randint(0, 40)
            packed = packed.holding(j, low, high)
            ranges[j] = [min(low, ranges[j][0]), max(high, ranges[j][1])]
            for (origin, bits, *own), (low, high) in zip(packed.fields, ranges):
                assert own == [low, high] and bits == (high - low).bit_length()
                assert origin <= low and high < origin + 2**bits
        assert list(packed.unpacked().items()) == list(zip(exponents, [1, 2, 3]))
    # Spare room is shared between the two ends, so that the next steps need no new keys.
    packed = Packed.of(Terms.of([(0,)], [1], 1)).holding(0, 0, 9)
    assert packed.fields == [Field(-3, 4, 0, 9)] and packed.holding(0, -3, 12).keys is packed.keys


def test_operators_keep_to_machine_words():
    root = operators.type_a_root(1)
    for operator in (operators.demazure(root, True), operators.hecke(root, 2, True, False)):
        image = operators.apply_operator(Packed.of(Terms.monomial((900, 3, 2**35))), operator)
        assert image.keys.dtype == image.coefficients.dtype == np.int64 and image.bits < 26


@pytest.mark.parametrize("rows", [38, 39, 40, 61, 62, 63, 124, 130])
def test_counts_of_several_digits(rows):
    # Each row doubles the count, whichever spin it hands down.
    model = VertexModel({(0, b, 0, d): 1 for b in (0, 1) for d in (0, 1)})
    S = RectangularIceSystem([0], [0] * rows, [None], model=model)
    lattice = network_of(S).numbering.lattice
    front = ArrayFront(lattice, False)
    for _ in range(rows):
        front.step()
    assert list(front.sums().values()) == [2**rows] == [counting.count_in_arrays(lattice).states]


def test_the_work_of_a_count_is_the_number_of_partial_rows():
    n = 40
    model = VertexModel({(0, b, 0, d): 1 for b in (1, 2) for d in (1, 2)})
    S = RectangularIceSystem([1] * 7, [0] * n, [1] * 7, model=model)
    lattice = network_of(S).numbering.lattice
    # All but the outer rows have 2^7 partial rows at each vertex.
    assert (n - 2) * 7 * 2**7 <= counting.count_in_arrays(lattice).work <= n * 7 * 2**7
    lattice = network_of(ice_systems.domain_wall(4)).numbering.lattice
    assert 4 * 4 < counting.count(lattice).work < 4 * 4 * 2**4


@pytest.mark.parametrize("colors", [1, 2, 3, 4, 7, 8, 255, 256])
def test_spins_take_as_few_bits_as_they_can(colors):
    model = VertexModel(dict.fromkeys(("oooo", "oaao", "aooa", "oaoa", "aoao"), 1), colors)
    S = RectangularIceSystem([colors, 0], [0, None], [None] * 2, model=model)
    lattice = network_of(S).numbering.lattice
    assert 2 ** (lattice.bits - 1) <= colors < 2**lattice.bits
    assert counting.count_in_arrays(lattice).states == 5


def test_which_colored_models_color_each_state_once():
    colored, plain = ice_models.atoms().weights(3), ice_models.five_vertex().weights()
    rule = five_vertex.coloring_rule(colored)
    assert five_vertex.colors_all(rule, plain, 3)
    assert not five_vertex.colors_all(rule, plain, 4)
    assert not five_vertex.colors_all(rule, [*plain, (0, 1, 0, 1)], 3)
    for key, (right, bottom) in rule.items():
        matters = key[0] != key[1] or not key[0]
        without = {other: x for other, x in rule.items() if other != key}
        assert five_vertex.colors_all(without, plain, 3) != matters
        assert five_vertex.colors_all(rule | {key: (right + 1, bottom)}, plain, 3) != matters
    assert five_vertex.coloring_rule([(1, 2, 1, 2), (1, 2, 2, 1)]) is None
    shadow = five_vertex.from_pattern(((1, 0), (1,)), 3)
    assert five_vertex.color(shadow, rule, (1, 0, 2), (0, 0)).horizontal[0] == (0, 1, 0, 2)
    assert five_vertex.color(shadow, rule, (1, 0, 4), (0, 0)) is None


def test_labels_of_all_kinds():
    ordered = [0, 1, 2, -1, -2, (), (0, 5), (1,), frozenset({2, 1}), (2, 1), "a", "b"]
    assert sorted(ordered[1::2] + ordered[::2], key=paths.label_order) == ordered
    assert paths.in_order((x, 0) for x in reversed(ordered)) == [(x, 0) for x in ordered]
    for spin, colors, copies in [
        (0, (), ()),
        (3, (3,), (1, 1, 1)),
        (-2, (-2,), (-2,)),
        ((2, 0, 1), (2, 1), (2, 1)),
        (frozenset({9, 2}), (2, 9), (2, 9)),
        ((1, "p"), (), ()),
        (10**9, (10**9,), (1,) * 10_000),
    ]:
        assert (paths.colors_of(spin), paths.copies_of(spin)) == (colors, copies)
    assert [*map(paths.largest_color, ([], [0, "p"], [2, (-3, 1)]))] == [1, 1, 3]
    kinds = [*map(paths.kind, (1, QQ(1) / 2, "a", (), frozenset(), print))]
    assert kinds == [int, int, str, tuple, frozenset, object]
    pairs = [("p", "P"), ((1, 2), (2, 0, 1)), ("p", "q"), ("q", "p"), ((1,), (2,)), ((2,), (1,))]
    pairs += [(1, (1,)), (("a",), ("b",))]
    assert [paths.are_confusable(*pair) for pair in pairs] == [True] * 2 + [False] * 6


def test_what_spins_carry_is_inferred_from_conservation():
    words = [("no", 2, "two", 0), ("two", 1, "both", 0), ("both", 0, "two", 1)]
    found = paths.content([words])
    assert found.horizontal == {"no": (), "two": (2,), "both": (1, 2)} and found.directions == [1]
    assert paths.content([words[::-1]]).horizontal == found.horizontal
    piles = [(1, 1, 0, 2), (0, 2, 1, 1)]
    assert paths.content([piles]).vertical == {1: (1,), 2: (1, 1)}
    across = [(b, a, d, c) for a, b, c, d in piles]
    assert [paths.content([across], meanings=[m]).directions for m in (None, paths.COLORS)] == [
        [1],
        [0],
    ]
    assert paths.content([[(0, 1, 1, 0)], [(1, 1, 0, 0)], [(0, 0, 1, 0)]]).directions == [1, -1, 0]


@pytest.mark.parametrize(
    ("vertices", "in_doubt"),
    [
        ([(0, 1, 1, 0)], False),
        ([(0, (0, 0), 1, (0, 0))], False),
        ([(0, (1, 2), 1, (2,))], False),
        ([(0, (1, 2), 0, (1, 2))], False),
        ([(0, (0, 1), 2, (0, 0))], True),
        ([(0, (0, 1), 1, (0, 0))], False),
        ([(0, (1, 0), 1, (0, 0))], False),
        ([(0, (0, 1), 0, (0, 1))], True),
        ([(0, (0, 1), 0, (0, 1)), (0, (1,), 0, (1,))], False),
        ([("o", (0, 1), "g", (0, 0))], True),
        ([("o", (0, 2), "g", (0, 0))], False),
    ],
    ids=str,
)
def test_when_tuples_may_be_occupation_numbers(vertices, in_doubt):
    assert paths.tuples_in_doubt(paths.content([vertices])) == in_doubt


def test_tuples_read_as_occupation_numbers():
    def read(*vertices):
        return paths.as_occupations(paths.content([vertices]))

    assert read((3, (2, 0, 0), 0, (2, 0, 1))).vertical == {(2, 0, 0): (1, 1), (2, 0, 1): (1, 1, 3)}
    assert read((5, (0, 0), 7, (0, 1))).horizontal == {5: (2,), 7: ()}
    assert read((5, (0, 0), 5, (0, 1))).horizontal == {5: (5,)}
    with pytest.raises(ValueError, match=r"\(1, -1\)"):
        read((0, (1, -1), 0, (-2, 0)))


def test_a_rule_is_not_asked_about_paths_that_have_left():
    def swaps(table, left, top):
        return [(left, top, left, top), (left, top, top, left)]

    asked = reach.explore([(1,), (2,)], [1, None], [(0,), (0,)], [0, 1], swaps)
    assert Counter(table for table, *_ in asked) == {0: 3, 1: 2}
    assert {key[1:] for key in asked if key[0] == 1} == {(0, 0), (0, 2)}


def test_the_orders_that_two_spins_can_have():
    for spins in itertools.product(range(3), repeat=3):
        pairs = itertools.permutations(spins, 2)
        expected = {(min(a, 1), min(b, 1)) if a == b or not a * b else (a, b) for a, b in pairs}
        assert set(stochastic.orders_among(spins)) == expected


def test_a_weight_of_level_zero_is_outside_the_tits_cone():
    affine = roots.RootData({0: {0: 2, 1: -2}, 1: {0: -2, 1: 2}}, [{0: 1, 1: 1}])
    assert affine.split_weight({0: -1, 1: 2}) == ({0: 1, 1: 0}, (0,))
    for level in (0, -1):
        with pytest.raises(ValueError, match="Tits cone"):
            affine.split_weight({0: -1, 1: 1 + level})
