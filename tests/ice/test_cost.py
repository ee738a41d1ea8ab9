"""A pass goes the cheaper way, and what is hopeless is refused before its memory is taken."""

import itertools
import math

import pytest
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from test_sampling import exact_odds, fits

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    LimitError,
    RectangularIceSystem,
    VertexModel,
    ice_systems,
    limits,
)
from sage_demice.core.lattice import cost, meeting

z = ZZ["z"].gen()
KINDS = ("a1", "a2", "b1", "b2", "c1", "c2")
SIX = VertexModel(dict.fromkeys(KINDS, 1))
UNEVEN = VertexModel(dict(zip(KINDS, (1, z, 2, z + 1, 3, z))))
EVEN = VertexModel({v: 1 for v in itertools.product((0, 1), repeat=4) if sum(v) % 2 == 0})


def ring_of_rows(rows):
    return [(("left", i), ("right", i)) for i in range(1, rows + 1)]


def ring_of_columns(columns):
    return [(("top", c), ("bottom", c)) for c in range(columns)]


def torus(rows, columns, model=SIX):
    glue = ring_of_rows(rows) + ring_of_columns(columns)
    return RectangularIceSystem([None] * columns, [None] * rows, model=model, glue=glue)


@pytest.mark.parametrize("size", [(3, 70), (70, 3), (2, 300), (4, 40)], ids=str)
def test_a_thin_torus_lies_either_way(size):
    rows, columns = size
    short, long = sorted(size)
    by_short_side = UNEVEN if columns == short else UNEVEN.transposed()
    at = {"z": z} if columns == short else {"alpha": z}
    expected = (by_short_side.transfer_matrix(short, **at).dense_matrix() ** long).trace()
    with limits(profiles=400_000):
        assert torus(*size).cardinality() == (SIX.transfer_matrix(short) ** long).trace()
        S = torus(rows, columns, UNEVEN)
        assert str(S.partition_function([z] * rows)) == str(expected)
        assert S.partition_function([2] * rows) == expected.subs(z=2)
        state = S.random_element([2] * rows)
        assert S(state.vertical_edges(), state.horizontal_edges()) == state


def test_free_edges_keep_their_order_in_a_pass_by_columns():
    def system(left, right):
        return RectangularIceSystem(
            [None] * 30, right, None, left, UNEVEN, glue=ring_of_columns(30)
        )

    sums = system([None] * 2, [None] * 2).partition_functions([2, 5])
    assert len(sums) == 6
    for spins, total in sums.items():
        assert system(spins[2:], spins[:2]).partition_function([2, 5], "transfer") == total
    assert sums[0, 1, 1, 0] != sums[1, 0, 0, 1]


def test_a_table_by_columns_draws_with_the_right_odds(monkeypatch):
    monkeypatch.setattr(cost, "by_rows_or_columns", lambda own, run: run(own.transposed))
    S, point = torus(2, 3, UNEVEN), {"z": [QQ(1) / 2, 2]}
    states = [S.random_element(**point) for _ in range(3000)]
    grids = [(state.vertical_edges(), state.horizontal_edges()) for state in states]
    assert fits(grids, exact_odds(S, point))


def test_empty_columns_are_skipped_by_rows():
    with limits(profiles=1000):
        assert IceSystem([3, 1, 0], columns=20_000).cardinality() == 15


@pytest.mark.parametrize("model", [SIX, EVEN], ids=["paths", "parity"])
def test_a_long_cylinder_without_states(model):
    S = RectangularIceSystem(
        [None] * 40, [1, 1, 0], None, [1, 0, 0], model, glue=ring_of_columns(40)
    )
    with limits(profiles=100_000):
        assert S.is_empty() and S.cardinality() == 0 and next(iter(S), None) is None


@pytest.mark.parametrize("right", [0, 1])
def test_a_row_with_many_beginnings_does_not_hold_up_the_answer(right):
    # Only the last of 2^40 ways to fill the top can be glued to the bottom.
    models = [VertexModel({"a1": 1, "b1": 1, "1111": 1}), VertexModel({"b1": 1})]
    S = RectangularIceSystem([None] * 40, [right, 0], model=models, glue=ring_of_columns(40))
    assert S.is_empty() == bool(right)


def test_twenty_colors_are_counted_at_once():
    with limits(profiles=20_000):
        assert ColoredIceSystem(range(200, 0, -10), [3, 7]).cardinality() == 10 * 10


@pytest.mark.parametrize("symmetry", [None, "diagonal", "off-diagonal", "half-turn"])
def test_a_hopeless_count_is_refused_below_the_limit(symmetry, monkeypatch):
    held, refuse = [], cost.refuse_if_hopeless
    monkeypatch.setattr(
        cost, "refuse_if_hopeless", lambda a, b: held.append(a.held + b.held) or refuse(a, b)
    )
    S = ice_systems.symmetric_ice(40, symmetry) if symmetry else ice_systems.domain_wall(40)
    with pytest.raises(LimitError, match="profiles"):
        S.cardinality()
    assert max(held) < limits.profiles


@pytest.mark.parametrize("paths", [4, 5])
def test_growth_that_ends_with_the_entering_paths_is_not_refused(paths):
    rows, width = 2 * paths + 6, 18
    left = [1] * paths + [0] * (rows - paths)
    S = RectangularIceSystem([0] * width, left[::-1], left=left, model=SIX)
    lattice = S._network.numbering.lattice
    down, up = meeting.SparseFront(lattice, False), meeting.SparseFront(lattice, True)
    with limits(profiles=8 * math.comb(width, paths)):
        assert meeting.meet(down, up, "counting")
    assert meeting.total(down, up) == S.cardinality() > 0


@pytest.mark.parametrize("n", [20, 25, 30, 60])
def test_the_forecast_of_binomial_coefficients_is_a_little_low(n):
    for known in range(5, n // 2):
        sizes = [math.comb(n, i) for i in range(1, n + 1)]
        assert all(a <= 1.01 * b for a, b in zip(cost.sizes_to_come(sizes[:known]), sizes[known:]))
    assert max(cost.sizes_to_come(sizes[: n // 3])) > max(sizes) / 2
    assert not list(cost.sizes_to_come([7] * 9))


def test_the_limit_on_a_table_counts_the_size_of_its_integers():
    def draw(value):
        top = [1, 0] * 3
        S = RectangularIceSystem(top, [None] * 40, top, model=UNEVEN, glue=ring_of_rows(40))
        return S.random_element([value] * 40) in S

    with limits(profiles=100_000):
        assert draw(QQ(3) / 10) and draw(0.3)
        with pytest.raises(LimitError, match="profiles"):
            draw(QQ(3) / 10**100)
