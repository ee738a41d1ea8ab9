"""What only saves work must be sharp as well as safe: each is compared with the states."""

import itertools
import math
import random
from collections import Counter

import pytest
import reference

from sage_demice import (
    RectangularIceSystem,
    VertexModel,
    contract,
    ice_models,
    ice_systems,
    limits,
)
from sage_demice.core.lattice import counting, five_vertex, meeting, pruning, search
from sage_demice.core.lattice.arrays import ArrayFront
from sage_demice.core.lattice.layout import SideOptions
from sage_demice.core.lattice.live import LiveSearch
from sage_demice.core.lattice.rows import START, Allowed, RowSum
from sage_demice.ice.rectangular import network_of

VERTICES = [v for v in itertools.product((0, 1), repeat=4) if sum(v[:2]) == sum(v[2:])]
SIX = VertexModel(dict.fromkeys(VERTICES, 1))
COLORS = [(), (1,), (2,), (3,)]
FREE = (0, 1, 2, 3)


def lattice_of(S):
    return network_of(S).numbering.lattice


def states_of(vertices, top, right, bottom, left):
    def moves(row, x, *inputs):
        return [(*v[2:], 1) for v in vertices if v[:2] == inputs]

    return reference.enumerate_states(moves, top, right, bottom, left)


def fixed(*sides):
    return [[(spin,) for spin in side] for side in sides]


@pytest.mark.parametrize("missing", [None, (0, 1, 0, 1), (1, 0, 1, 0), (1, 1, 1, 1)], ids=str)
def test_windows_are_the_extremes_over_all_tops(missing):
    rng, vertices, checked = random.Random(0), [v for v in VERTICES if v != missing], 0
    for _ in range(60):
        right, bottom, left = ([rng.randrange(2) for _ in range(n)] for n in (3, 5, 3))
        for i, window in enumerate(pruning.windows(right, bottom, left, vertices)[:-1], 1):
            states = states_of(vertices, [(0, 1)] * 5, *fixed(right[i:], bottom, left[i:]))
            if counts := [[0, *itertools.accumulate(state[0][0])] for state in states]:
                assert window == ([*map(min, zip(*counts))], [*map(max, zip(*counts))])
                checked += 1
    assert checked > 30


def levels_by_counting(sides, directions):
    """For each choice of outer spins that balances, the paths below each row."""
    for top, right, bottom, left in itertools.product(*(itertools.product(*s) for s in sides)):
        levels = [Counter(top)]
        for direction, *ends in zip(directions, left, right):
            gained, lost = ends[::direction]
            levels.append(levels[-1].copy())
            levels[-1][gained] += 1
            levels[-1][lost] -= 1
        for level in levels:
            del level[0]
        if all(n >= 0 for level in levels for n in level.values()):  # noqa: SIM102
            if levels[-1] == Counter(filter(None, bottom)):
                yield levels[1:]


@pytest.mark.parametrize("free", [None, "top", "bottom"])
def test_a_color_is_banned_where_counting_shows_it_absent(free):
    rng, outcomes = random.Random(free), Counter()
    for _ in range(400):
        spins = [rng.choices((0, 0, 1, 2), k=2) for _ in range(4)]
        sides, directions = SideOptions(*fixed(*spins)), rng.choices((1, -1), k=2)
        # The free side gets room for all paths, since the bound does not count its edges.
        roomy = sides._replace(**{free: [(0, 1, 2)] * 4} if free else {})
        expected = next(levels_by_counting(roomy, directions), None)
        _, banned = pruning.banned_spins(roomy, directions, COLORS, COLORS)
        if expected is None:
            assert banned is None
        else:
            known = 1 if free == "top" else 2
            assert banned[:known] == [{1, 2, 3} - set(+level) for level in expected[:known]]
        outcomes[expected is None] += 1
    assert min(outcomes[True], outcomes[False]) > 10


def test_free_ends_leave_the_bounds_that_can_still_be_counted():
    def banned(top, right, bottom, left, directions=(1, 1, 1)):
        sides = ([FREE if s is None else (s,) for s in side] for side in (top, right, bottom, left))
        return pruning.banned_spins(SideOptions(*sides), directions, COLORS, COLORS)[1]

    N = None
    # Nothing lies on a level before it has entered, or after it has left.
    assert banned([1], [N, N, N], [N], [0, 2, 3]) == [{2, 3}, {3}, set()]
    assert banned([N], [1, 2, 3], [0], [N, N, N]) == [{1}, {1, 2}, set()]
    assert banned([1, 2], [1, N, N], [N, N], [0, 0, 3]) == [{1, 3}, {1, 3}, {1}]
    # A row that does not conserve paths stops the count from either end.
    assert banned([1], [0, 0, 0], [2], [0, 0, 0], (1, 0, 1)) == [{2, 3}, {1, 3}, set()]
    assert banned([1], [2, N, N], [N], [0, 0, 0]) is None


@pytest.mark.parametrize("names", [("top", "left"), ("right", "bottom")])
def test_free_edges_carry_no_path_if_the_fixed_ones_balance(names):
    def narrowed(sides, directions=(1, 1)):
        return pruning.banned_spins(sides, directions, COLORS, COLORS)[0]

    empty = SideOptions(*fixed([1, 0], [1, 0], [2, 0], [2, 0]))
    for chosen in (names[:1], names[1:], names):
        loose = empty._replace(**{name: [getattr(empty, name)[0], FREE] for name in chosen})
        assert narrowed(loose) == empty
        assert narrowed(loose, (1, -1)) == loose
        other = "right" if "top" in names else "top"
        unbalanced = loose._replace(**{other: [(1,), (3,)]})
        assert narrowed(unbalanced) == unbalanced


@pytest.mark.parametrize("name", ["atoms", "characters"])
def test_foresight_knows_which_tops_have_a_state(name):
    model = getattr(ice_models, name)()
    vertices, viable = list(model.weights(3)), Counter()
    for columns, right in itertools.product(
        itertools.permutations(range(4), 3), itertools.permutations((1, 2, 3))
    ):
        top = tuple(columns.index(x) + 1 if x in columns else 0 for x in range(4))
        states = reference.brute_states(vertices, top, right, [0] * 4, [0] * 3)
        assert five_vertex.foresight(top, right, vertices).viable == bool(states)
        assert (lattice_of(RectangularIceSystem(top, right, model=model)) is None) == (not states)
        viable[bool(states)] += 1
    assert len(viable) == 2
    for top, right in (((1, 1), (1, 1)), ((1, 0), (1, 0)), ((1, 2), (1, 3))):
        assert five_vertex.foresight(top, right, vertices) is None
    for changed in ([*vertices, (0, 1, 0, 1)], vertices[1:]):
        assert five_vertex.foresight((1, 2), (1, 2), changed) is None


def work_of_rows(lattice, allowed=None):
    """The number of partial rows that each row meets, and the levels below it."""
    levels, found = {START: 1}, []
    for i in range(lattice.height):
        row = RowSum(lattice, i, levels, None, allowed and Allowed(lattice, allowed[i]))
        work = sum(row.steps(7))
        found.append((work, levels := row.levels()))
    return found


def test_empty_stretches_cost_nothing():
    def work(gap):
        side = [0] * gap + [1] + [0] * gap
        straight = VertexModel({"a1": 2, "b1": 3})
        S = RectangularIceSystem(side, [0] * 3, side, model=straight)
        assert S.partition_function([1] * 3) == (3 * 4**gap) ** 3
        return [work for work, _ in work_of_rows(lattice_of(S))]

    # The path, and the two cells that hold the ends of the row.
    assert work(3) == work(4) == work(500) == [3, 3, 3]


def test_a_pass_towards_the_live_levels_meets_no_other():
    S = ice_systems.pipe_dreams([2], r=5)
    lattice, found = lattice_of(S), LiveSearch(lattice_of(S))
    list(found.steps)
    guided, blind = work_of_rows(lattice, found.below), work_of_rows(lattice)
    for i, (work, levels) in enumerate(guided[:-1], 1):
        assert len(levels) == len({state.vertical_edges()[i] for state in S})
        assert work <= 2 * lattice.width * S.cardinality()
    assert sum(work for work, _ in guided) < sum(work for work, _ in blind) / 2


@pytest.mark.parametrize("missing", [None, (0, 1, 0, 1), (1, 0, 1, 0)], ids=str)
def test_windows_keep_every_method_off_the_levels_that_lead_nowhere(missing):
    top, bottom = [1, 0, 1, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 1, 0, 0, 1, 0]
    top = [0, 0, 1, 0, 0, 1, 0, 0, 0] if missing == (1, 0, 1, 0) else top
    vertices = {v: 1 for v in VERTICES if v != missing}
    S = RectangularIceSystem(top, [0] * 4, bottom, model=VertexModel(vertices))
    states = reference.brute_states(vertices, **S.boundary())
    expected = [len({vertical[i] for vertical, _ in states}) for i in range(1, 5)]
    lattice = lattice_of(S)
    assert [len(levels) for _, levels in work_of_rows(lattice)] == expected and max(expected) > 1
    front, found = ArrayFront(lattice, False), []
    for _ in range(4):
        for _ in top:
            front.step()
        found.append(len(front.sums()))
    assert found == expected
    assert None not in search._walk(lattice, False, [None] * 4)


def test_a_listing_fills_each_row_once_for_each_top(monkeypatch):
    calls, fillings = [], search._fillings
    monkeypatch.setattr(search, "_fillings", lambda *a: calls.append(a[1:3]) or fillings(*a))
    S = ice_systems.domain_wall(5)
    assert sum(1 for _ in S) == 429
    assert len(calls) == len(set(calls)) == 2**5 - 1
    # With room for ten fillings it has to forget, but still keeps the last rows for a while.
    calls.clear()
    monkeypatch.setattr(search, "_REMEMBERED_SPINS", 10 * (2 * 5 + 16))
    assert sum(1 for _ in S) == 429
    forgetful = len(calls)
    calls.clear()
    monkeypatch.setattr(search, "_REMEMBERED_SPINS", 0)
    assert sum(1 for _ in S) == 429
    assert 2**5 < forgetful < len(calls)


def test_a_listing_does_not_return_to_a_dead_end():
    # Below the first row, a path may appear anywhere, but only that on the left can leave.
    births = VertexModel({(0, b, 0, d): 1 for b in (0, 1) for d in (0, 1)})
    last = VertexModel({(0, 0, 0, 0): 1, (0, 1, 0, 0): 1})
    S = RectangularIceSystem(
        [0, 0], [0] * 3, model=[births, births, [last, VertexModel({"a1": 1})]]
    )
    found = list(search._walk(lattice_of(S), False, [None] * 3))
    assert (len(found) - found.count(None), found.count(None)) == (4 * 2, 4 * 2)
    S = RectangularIceSystem(
        [0], [0] * 4, model=[births] * 3 + [VertexModel({"0000": 1, "0001": 1})]
    )
    found = list(search._walk(lattice_of(S), False, [None] * 4))
    # The third row is filled once for each of its two tops, and has one dead end each time.
    assert (len(found) - found.count(None), found.count(None)) == (4, 2)


def test_a_row_that_cannot_be_finished_is_given_up_at_once():
    # Each of the 2^40 ways to begin the row ends in the wrong spin.
    vertices = {(0, 0, 0, 0): 1, (0, 0, 0, 1): 1, (1, 1, 1, 1): 1}
    S = RectangularIceSystem([0] * 40, [1], [None] * 40, model=VertexModel(vertices))
    assert S.is_empty()


def test_glued_pairs_share_room_unless_they_are_open_together():
    def notes(pairs):
        glue = [(("right", a), ("right", b)) for a, b in pairs]
        lattice = lattice_of(RectangularIceSystem([1, 1], [None] * 6, [1, 1], model=SIX, glue=glue))
        return lattice.carry_bits // lattice.bits - 1

    assert notes([(1, 2), (3, 4), (5, 6)]) == notes([(6, 5), (1, 2), (4, 3)]) == 1
    assert notes([(1, 6), (2, 3), (4, 5)]) == notes([(1, 3), (2, 5), (4, 6)]) == 2
    assert notes([(1, 6), (2, 5), (3, 4)]) == 3


def test_the_fronts_share_the_work():
    large = lattice_of(ice_systems.domain_wall(11))
    down, up = (meeting.SparseFront(large, turned) for turned in (False, True))
    list(meeting.approach(down, up))
    assert meeting.total(down, up) == 31095744852375 and min(down.rows, up.rows) > 3
    # Below i rows, the levels are the sets of i columns.
    assert len(down.sums()) == math.comb(11, down.rows)


def test_a_front_that_runs_out_of_room_leaves_the_rest_to_the_other():
    # The top is free, so from there the first row alone has 2^12 levels.
    vertices = VertexModel({(0, 0, 0, 0): 1, (0, 1, 0, 1): 1, (1, 0, 1, 1): 1})
    lattice = lattice_of(RectangularIceSystem([None] * 12, [0] * 40, [1, 0] * 6, model=vertices))
    with limits(profiles=300):
        for first, second in ((False, True), (True, False)):
            down, up = meeting.SparseFront(lattice, first), meeting.SparseFront(lattice, second)
            list(meeting.approach(down, up))
            assert meeting.total(down, up) == 1


def test_the_live_levels_of_domain_walls_are_all_sets_of_columns():
    found = LiveSearch(lattice_of(ice_systems.domain_wall(11)))
    list(found.steps)
    assert [*map(len, found.below)] == [math.comb(11, i) for i in range(1, 12)]


@pytest.mark.parametrize("colors", [1, 2, 4, 8])
def test_arrays_keep_the_spins_of_a_wide_row_apart(colors):
    for width in (1, 13, 14, 15, 19, 20, 29, 30, 31, 60, 61, 62, 200):
        top = [colors] + [0] * (width - 1)
        S = RectangularIceSystem(top, [None], [None] * width, [0], ice_models.atoms())
        # The path turns down in any later column, or leaves on the right.
        assert counting.count_in_arrays(lattice_of(S)).states == width


def test_arrays_merge_equal_partial_rows():
    n, lattice = (
        70,
        lattice_of(RectangularIceSystem([1] * 2 + [0] * 68, [0] * 3, [None] * 70, model=SIX)),
    )
    front = ArrayFront(lattice, False)
    for _ in range(2 * n):
        front.step()
    expected = work_of_rows(lattice)[1][1]
    assert sorted(front.sums().values()) == sorted(expected.values())
    assert front._keys.shape[1] == len(expected)


def test_a_free_edge_that_must_be_empty_and_cannot_be_leaves_no_state():
    sides = SideOptions(top=[(1, 2)], right=[(0,)], bottom=[(0,)], left=[(0,)])
    assert pruning.banned_spins(sides, [1], COLORS, COLORS)[1] is None


def test_arrays_can_drop_a_row_that_they_have_begun():
    lattice = lattice_of(ice_systems.domain_wall(8))
    front = ArrayFront(lattice, False)
    for _ in range(2 * 8 + 5):
        front.step()
    assert front.held > 0
    front.drop_row()
    # Two paths have left, and each pair of columns counts the places between them.
    pairs = itertools.combinations(range(8), 2)
    assert front.held == 0 and sorted(front.sums().values()) == sorted(b - a + 1 for a, b in pairs)


@pytest.mark.parametrize("seed", range(5))
def test_a_diagram_sums_each_edge_as_soon_as_it_can(seed):
    ones = dict.fromkeys(itertools.product(range(5), repeat=2), 1)
    chain = [(ones, [k, k + 1]) for k in range(12)]
    random.Random(seed).shuffle(chain)
    with limits(elements=5**2):
        assert contract(chain) == dict.fromkeys(ones, 5**11)
        assert contract([*chain, (ones, [12, 0])]) == {(): 5**13}
    with limits(elements=5**3):
        assert contract([*chain, (ones, [12, 0])], {3: 0, 8: 1}) == {(): 5**11}
