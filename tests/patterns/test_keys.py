import itertools
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import crystals, shapes
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.tableau import SemistandardTableaux, Tableau

from sage_demice import CircledPattern, left_key, nondescending_product, omega, right_key

ALGORITHMS = ("willis", "pattern")


def inserted(word):
    return Tableau([]).insert_word(word)


def transposed(rows):
    return [[x for x in column if x] for column in itertools.zip_longest(*rows)]


def scanned_right(rows):
    """Willis's scanning: from each entry, follow the bottoms of the later columns upward."""
    columns, key = transposed(rows), []
    for j in range(len(columns)):
        rest, found = [column.copy() for column in columns[j:]], []
        while rest[0]:
            last = 0
            for column in rest:
                if column and column[-1] >= last:
                    last = column.pop()
            found.append(last)
        key.append(found[::-1])
    return transposed(key)


def scanned_left(rows):
    """From each entry, go left through the largest unused entries that do not exceed the last."""
    columns, key = transposed(rows), []
    for j, start in enumerate(columns):
        rest, found = [column.copy() for column in reversed(columns[:j])], []
        for last in reversed(start):
            for column in rest:
                while column[-1] > last:
                    column.pop()
                last = column.pop()
            found.append(last)
        key.append(found[::-1])
    return transposed(key)


def test_sweep_against_willis():
    """Sage's methods use the same scanning, but slowly, so they check only a sample."""
    checked = 0
    for lam in shapes(9, 5)[1:]:
        for T in SemistandardTableaux([p for p in lam if p], max_entry=5):
            right, left = scanned_right(T), scanned_left(T)
            assert ([*map(list, right_key(T))], [*map(list, left_key(T))]) == (right, left)
            if checked % 20 == 0:
                assert (T.right_key_tableau(), T.left_key_tableau()) == (
                    Tableau(right),
                    Tableau(left),
                )
            checked += 1
    assert checked >= 20_000


def test_large_tableaux_with_gaps_in_the_alphabet():
    rng = random.Random(0)
    for letters in (3, 10, 40, 1000):
        for _ in range(25):
            T = inserted([rng.randint(1, letters) for _ in range(rng.randint(1, 90))])
            assert right_key(T) == T.right_key_tableau()
            assert left_key(T) == T.left_key_tableau()


@given(st.lists(st.integers(1, 6), min_size=1, max_size=14))
def test_only_the_order_of_letters_matters(word):
    def spread(T):
        return Tableau([[10 ** (7 * int(x)) for x in row] for row in T])

    T = inserted(word)
    assert right_key(spread(T)) == spread(T.right_key_tableau())
    assert left_key(spread(T)) == spread(T.left_key_tableau())


@given(st.lists(st.integers(1, 6), min_size=1, max_size=14))
def test_the_circled_patterns_give_the_keys_weights(word):
    T, r = inserted(word), 7

    def padded(entries):
        return [*entries, *[0] * (r - len(entries))]

    def weight(w):
        return Permutation(list(w.to_permutation())).inverse().action(padded(T.shape()))

    assert weight(omega(T, r))[::-1] == padded(T.right_key_tableau().weight())
    assert weight(CircledPattern(T, 1, r).product()) == padded(T.left_key_tableau().weight())


def test_nondescending_product_by_its_recursion():
    W = WeylGroup(["A", 3], prefix="s")
    for word in itertools.product((1, 2, 3), repeat=5):
        product = W.one()
        for i in reversed(word):
            if not product.has_descent(i, side="left"):
                product = W.simple_reflection(i) * product
        assert nondescending_product(word, 4) == product
    assert nondescending_product([W.simple_reflection(1)] * 2) == W.simple_reflection(1)


def test_smallest_cases():
    assert right_key([]) == left_key([]) == right_key([[]]) == Tableau([])
    assert right_key([[1, 1]]) == Tableau([[1, 1]])
    for algorithm in ("pattern", "string"):
        assert omega([[1, 1]], algorithm=algorithm).is_one()
        assert omega([], algorithm=algorithm).is_one()
        assert omega([], 3, algorithm) == WeylGroup(["A", 2], prefix="s").long_element()
    assert CircledPattern([]).rows() == [[0]]


@pytest.mark.parametrize("key", [right_key, left_key])
def test_a_key_carries_the_given_r(key):
    T = [[1, 2], [3]]
    expected = Tableau(T).right_key_tableau() if key is right_key else Tableau(T).left_key_tableau()
    assert key(T, r=5) == key(T, 3) == expected
    assert omega(key(T, r=5)) == omega(expected, 5)
    with pytest.raises(ValueError, match="r = 2"):
        key(T, r=2)
    v = crystals.Tableaux("C2", shape=[1]).first()
    with pytest.raises(ValueError, match="type A"):
        key(v, r=5)


@pytest.mark.parametrize(("key", "scanned"), [(right_key, scanned_right), (left_key, scanned_left)])
def test_willis_takes_and_gives_what_the_default_does(key, scanned):
    B = crystals.Tableaux("A2", shape=[3, 1])
    for v in B:
        T = v.to_tableau()
        assert [*map(list, key(v, algorithm="willis"))] == scanned(T)
        for given_as in (v, T, [*map(list, T)], T.to_word(), CircledPattern(v).to_pattern()):
            for options in ({}, {"r": 5}, {"parent": B}):
                found, expected = (key(given_as, algorithm=a, **options) for a in ALGORITHMS)
                assert found == expected and found.parent() is expected.parent()
    assert key([], algorithm="willis") == Tableau([])


@pytest.mark.parametrize("key", [right_key, left_key])
def test_willis_in_other_models(key):
    La = RootSystem("A2").weight_space().fundamental_weights()
    letters = crystals.Letters("A2")
    for B in (crystals.LSPaths(2 * La[1] + La[2]), crystals.TensorProduct(*[letters] * 3)):
        assert all(key(v, algorithm="willis") == key(v) for v in B)
    with pytest.raises(ValueError, match="algorithm"):
        key(crystals.Tableaux("C2", shape=[1]).first(), algorithm="willis")
    with pytest.raises(ValueError, match="algorithm"):
        key([[1]], algorithm="scan")
    with pytest.raises(ValueError, match="semistandard"):
        key([[2, 1]], algorithm="willis")


def test_willis_is_sages_method(monkeypatch):
    """Otherwise the comparisons in the manual could not fail."""
    monkeypatch.setattr(Tableau, "right_key_tableau", lambda T: Tableau([[7]]))
    monkeypatch.setattr(Tableau, "left_key_tableau", lambda T: Tableau([[8]]))
    assert [key([[1]], algorithm="willis")[0][0] for key in (right_key, left_key)] == [7, 8]
    assert right_key([[1]]) == left_key([[1]]) == Tableau([[1]])
