"""Set-valued tableaux, their crystal and keys, and marked states."""

from collections import Counter
from itertools import combinations, product

import plain_fillings as plain
import pytest
from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.crystals import catalog as crystals
from sage.combinat.partition import Partition
from sage.combinat.tableau import SemistandardTableaux, Tableau
from sage.misc.randstate import seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.rational_field import QQ
from sage.sets.set import Set

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    SetValuedTableaux,
    VertexModel,
    ice_models,
    k_key,
    lascoux_atom,
    lascoux_polynomial,
    right_key,
    schuetzenberger_involution,
    set_valued_tableaux,
)

SHAPES = [((2,), 1), ((), 2), ((3,), 3), ((2, 1), 3), ((3, 2), 3), ((2, 1), 4), ((2, 2, 1), 4)]
sages_involution = ClassicalCrystals.ElementMethods.lusztig_involution
B = SetValuedTableaux([2, 1], 3)


def written(text):
    """Tableaux such as 1,23/2, with spaces between them."""
    return {
        B([[list(map(int, cell)) for cell in row.split(",")] for row in word.split("/")])
        for word in text.split()
    }


def term(T):
    return (*T.weight().to_vector(), T.excess())


def weight_of(key, r):
    return tuple(sum(row.count(x) for row in key) for x in range(1, r + 1))


@pytest.mark.parametrize("shape, r", SHAPES)
def test_listing_and_counting_follow_the_definition(shape, r):
    crystal, expected = SetValuedTableaux(shape, r), plain.set_valued_rows(shape, r)
    assert sorted(T.rows() for T in crystal) == sorted(expected)
    assert crystal.cardinality() == len(expected)
    assert sorted(crystal.module_generators) == sorted(T for T in crystal if T.is_highest_weight())


def test_membership_follows_the_definition():
    subsets = [c for n in (1, 2, 3) for c in combinations((1, 2, 3), n)]
    candidates = [((a, b), (c,)) for a, b, c in product(subsets, repeat=3)]
    assert {rows for rows in candidates if rows in B} == plain.set_valued_rows((2, 1), 3)


@pytest.mark.parametrize("shape, r", [((2,), 1), ((), 2), ((3, 1), 3), ((1, 1), 4)])
def test_suite(shape, r):
    Suite(SetValuedTableaux(shape, r)).run(raise_on_failure=True)


def test_operators_are_inverse_and_extend_sages():
    crystal = SetValuedTableaux([3, 2], 3)
    for T, i in product(crystal, (1, 2)):
        if (image := T.f(i)) is not None:
            assert image.e(i) == T == crystal(T.rows()) and image.rows() in crystal
            assert T.weight() - image.weight() == T.weight().parent().simple_root(i)
    for v, i in product(crystals.Tableaux("A2", shape=[3, 2]), (1, 2)):
        assert crystal(v).f(i) == (v.f(i) and crystal(v.f(i)))


def test_sampling_is_uniform():
    crystal = SetValuedTableaux([2], 2)
    with seed(1):
        counts = Counter(crystal.random_element() for _ in range(750))
    assert set(counts) == set(crystal)
    assert all(110 < count < 190 for count in counts.values())


@pytest.mark.parametrize("shape, r", SHAPES[2:])
def test_keys_follow_their_definitions(shape, r):
    for T in SetValuedTableaux(shape, r):
        image = sages_involution(T)
        assert T.lusztig_involution() == image
        assert k_key(T) == right_key(schuetzenberger_involution(image.min_tableau(), r))
        choices = product(*(product(*row) for row in T.rows()))
        keys = [right_key(choice) for choice in choices]
        largest = [[max(entries) for entries in zip(*rows)] for rows in zip(*keys)]
        assert k_key(T, "direct") == Tableau(largest)


def atoms_by(key, shape, r):
    sums = {}
    for T in SetValuedTableaux(shape, r):
        sums.setdefault(weight_of(key(T), r), Counter())[term(T)] += 1
    return all(found == plain.terms(lascoux_atom(alpha)) for alpha, found in sums.items())


@pytest.mark.parametrize("kind", ["involution", "direct"])
def test_each_key_sorts_the_tableaux_into_lascoux_atoms(kind):
    assert all(atoms_by(lambda T: k_key(T, kind), shape, r) for shape, r in SHAPES)
    for T in SemistandardTableaux([2, 2, 1], max_entry=4):
        assert k_key(T, kind) == T.right_key_tableau()
        assert k_key(T, kind).parent().max_entry == 4


@pytest.mark.parametrize("choose", [min, max])
def test_the_key_of_the_least_or_greatest_entries_does_not(choose):
    assert not atoms_by(lambda T: right_key([[*map(choose, row)] for row in T.rows()]), [2, 1], 3)


def test_the_two_keys_differ():
    (T,) = written("1,23/2")
    assert weight_of(k_key(T, "involution"), 3) == (0, 2, 1)
    assert weight_of(k_key(T, "direct"), 3) == (1, 0, 2)
    for kind, text in [
        ("involution", "2,2/3 1,2/3 1,23/2 1,1/23 1,2/23 1,12/23"),
        ("direct", "2,2/3 1,2/3 12,2/3 1,12/3 1,2/23 1,12/23"),
    ]:
        assert {T for T in B if weight_of(k_key(T, kind), 3) == (0, 2, 1)} == written(text)


def test_the_marked_states_of_one_atom():
    system = ColoredIceSystem([0, 2, 1], model=ice_models.lascoux_atoms())
    images = {T.lusztig_involution() for state in system for T in set_valued_tableaux(state)}
    assert images == written("1,2/2 1,3/2 1,23/2 1,2/23 1,3/23 1,23/23")
    assert {set_valued_tableaux(system.from_tableau([[1, 3], [2]]))[1]} == written("1,1/23")


def test_marked_states_and_tableaux_correspond():
    for alpha in [(2,), *plain.compositions(3, 2), (0, 2, 0, 1), (1, 0, 2, 2)]:
        r, found = len(alpha), []
        for state in ColoredIceSystem(alpha, model=ice_models.lascoux_atoms()):
            tableaux = set_valued_tableaux(state)
            rho = [*range(r - 1, -1, -1), 0]
            sums = Counter(tuple(a + b for a, b in zip(term(T), rho)) for T in tableaux)
            assert sums == plain.terms(state.boltzmann_weight())
            levels = {(i, column): k for i, column, k in plain.vertices_of_type(state, "c1")}
            markings = set()
            for T in tableaux:
                own, marks = T.to_marked_state()
                rows = [[[x] for x in row] for row in state.to_tableau()]
                for i, column in marks:
                    k, x = levels[i, column] - 1, r + 1 - i
                    [row[k] for row in rows if k < len(row) and row[k][0] < x][-1].append(x)
                assert own == state and T.parent()(rows) == T.lusztig_involution()
                markings.add(marks)
            assert len(markings) == len(tableaux) == 2 ** len(levels)
            found += tableaux
        assert {weight_of(k_key(T), r) for T in found} == {alpha}
        assert Counter(map(term, set(found))) == plain.terms(lascoux_atom(alpha))


def test_the_states_of_lascoux_polynomials():
    for alpha in [(0, 2, 1), (2, 0, 2), (0, 1, 0, 2)]:
        system = ColoredIceSystem(alpha, model=ice_models.lascoux())
        found = [T for state in system for T in set_valued_tableaux(state)]
        assert Counter(map(term, found)) == plain.terms(lascoux_polynomial(alpha))
        top = max((k_key(T) for T in found), key=lambda key: sum(key.entries()))
        assert weight_of(top, len(alpha)) == alpha
        below = [
            T
            for T in found[0].parent()
            if all(a <= b for a, b in zip(k_key(T).entries(), top.entries()))
        ]
        assert sorted(found) == sorted(below)


def test_models_are_known_by_their_weights():
    z, q = QQ["z,q"].gens()
    for beta in (None, -1, QQ(1) / 2, q, 1 / (1 + q)):
        states = IceSystem([2, 1, 0], ice_models.lascoux(beta))
        assert sorted(T for state in states for T in set_valued_tableaux(state)) == sorted(B)
    table = ice_models.lascoux_atoms(q).table()
    assert len(set_valued_tableaux(ColoredIceSystem([0, 1], model=VertexModel(table))[0])) == 2
    c1, b2 = ("a", 0, 0, "a"), ("a", 0, "a", 0)
    for wrong in [{c1: z + z**3}, {c1: z}, {c1: z / (1 - z)}, {b2: 2 * z}]:
        state = ColoredIceSystem([0, 1], model=VertexModel(table | wrong)).first()
        with pytest.raises(ValueError, match="lascoux_atoms"):
            set_valued_tableaux(state)


def test_forms_of_input():
    T = B([[1, {2, 3}], [2]])
    assert T == B([[[1], (3, 2)], [Set([2])], []]) == SetValuedTableaux(Partition([2, 1]), 3)(T)
    assert T == SetValuedTableaux([2, 1, 0, 0], 3)(T) != SetValuedTableaux([2, 1], 4)(T)
    assert k_key([[1, [2, 3]], [2]]) == k_key(T)
    assert k_key([[10, [20, 10**9]], [20]], "direct") == Tableau([[10, 10**9], [10**9]])
    assert not any(x in B for x in (None, 1, "12", [[1]], SetValuedTableaux([2, 1], 4)(T)))


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: B([[[1, 3], 2], [2]]), r"\(1, 2\) holds \{2\}.*\{1, 3\} to its left"),
        (lambda: B([[[1, 2], 2], [2]]), r"\(2, 1\) holds \{2\}.*\{1, 2\} above it"),
        (lambda: B([[1, []], [2]]), r"\(1, 2\) is empty"),
        (lambda: B([[1, [2, 2]], [2]]), r"\(1, 2\) must be a set"),
        (lambda: B([[1, [2, 4]], [2]]), r"\(1, 2\) holds 4"),
        (lambda: B([[0, 1], [2]]), r"\(1, 1\).* at least 1"),
        (lambda: B([[1, "23"], [2]]), r"\(1, 2\).* must be an integer"),
        (lambda: B([[1, 1]]), r"the shape is \[2\]"),
        (lambda: B.first().f(3), "index set"),
        (lambda: B.first().e(0), "index set"),
        (lambda: SetValuedTableaux([1, 2], 3), "must be a partition"),
        (lambda: SetValuedTableaux([1, -1], 3), "must be a partition"),
        (lambda: k_key([[1], [2, 3]]), "row 2"),
        (lambda: k_key(B.first(), "left"), "'involution' or 'direct'"),
        (lambda: set_valued_tableaux(IceSystem([1, 0]).first()), "lascoux_atoms"),
        (lambda: set_valued_tableaux(B.first()), "needs a state"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_a_mark_lies_in_the_column_that_counts_the_vertices_b2_after_it():
    for state in ColoredIceSystem([0, 3, 1, 2], model=ice_models.lascoux_atoms()):
        b2 = [(i, c) for i, c, _ in plain.vertices_of_type(state, "b2")]
        for row, column, level in plain.vertices_of_type(state, "c1"):
            color = state.vertex(row, column)[0]
            assert level == sum(i > row and state.vertex(i, c)[0] == color for i, c in b2)


@pytest.mark.parametrize("shape", [[2], [2, 2], [3, 3], [2, 2, 2]], ids=str)
def test_on_a_rectangle_the_direct_key_gives_flagged_tableaux(shape):
    keys = {T: k_key(T, "direct") for T in SetValuedTableaux(shape, 4)}
    for top in set(keys.values()):
        below = {T for T, key in keys.items() if all(a[0] <= b[0] for a, b in zip(key, top))}
        assert below == {T for T in keys if all(a[-1][-1] <= b[0] for a, b in zip(T, top))}
