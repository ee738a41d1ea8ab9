"""Corners in which a wrong engine would still give the usual answers, and the small methods."""

import copy
import itertools
import pickle
from collections import Counter

import pytest
import reference
from plain_trains import found_and_expected
from sage.combinat.permutation import Permutation
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    IceState,
    IceSystem,
    RectangularIceSystem,
    RMatrix,
    TrainSystem,
    TriangularIceSystem,
    UTurnIceSystem,
    VertexModel,
    YangBaxterEquation,
    ice_models,
    ice_systems,
    yang_baxter_failures,
)
from sage_demice.models import solver

M = ice_models
z = ZZ["z"].gen()
TYPES = ("a1", "a2", "b1", "b2", "c1", "c2")
SIX = VertexModel(dict.fromkeys(TYPES, 1), name="square ice")
PRIMES = VertexModel(dict(zip(TYPES, (2, 3, 5, 7, 11, 13))), name="prime ice")


def plain_states(model, *sides):
    weights = model.weights(z=1)

    def moves(row, x, *inputs):
        return [(*key[2:], w) for key, w in weights.items() if key[:2] == inputs]

    options = ([(0, 1) if spin is None else (spin,) for spin in side] for side in sides)
    return reference.enumerate_states(moves, *options)


def test_systems_that_differ_in_one_respect_are_unequal():
    def capped(cap, left=(0, 0), models=(SIX, SIX)):
        return UTurnIceSystem([1, 0], left, models, cap)

    def glued(*glue):
        return RectangularIceSystem([1], [None] * 2, [1], [None] * 2, SIX, glue=glue)

    a, b, c = ("left", 1), ("right", 1), ("right", 2)
    cap, corner = {(0, 1): z, (1, 0): 1}, {(1, 0): 1, (0, 1): 1}

    def build():
        return [
            capped(cap),
            capped(cap | {(1, 0): 2}),
            capped({(0, 1): z}),
            capped({(1, 0): z, (0, 1): 1}),
            capped(cap, left=(0, 1)),
            capped(cap, models=(SIX, PRIMES)),
            glued(),
            glued((a, b)),
            glued((a, c)),
            glued((a, b, cap)),
            glued((b, a, cap)),
            TriangularIceSystem([1, 1], [1, 1], SIX, corner),
            TriangularIceSystem([1, 1], [1, 1], SIX, corner | {(1, 0): 2}),
            TriangularIceSystem([1, 1], [1, 1], PRIMES, corner),
        ]

    for (i, first), (j, second) in itertools.product(enumerate(build()), enumerate(build())):
        assert (first == second) == (i == j) != (first != second)


def test_each_sample_is_at_its_own_point():
    def turns_at_once(*point, **values):
        return S.random_element(*point, **values).horizontal_edges()[0][1] == 0

    x, alpha, t = QQ["z,alpha,t"].gens()
    model = VertexModel({"b2": x * alpha * t, "c1": 1 - x * alpha * t}, column="alpha")
    S = RectangularIceSystem([0], [None], [None], [1], model)
    for zero in range(3):
        for value in (1, 0, 1):
            at = [value if k == zero else 1 for k in range(3)]
            assert turns_at_once(at[:1], at[1], t=at[2]) == (value == 0)


@pytest.mark.parametrize("width", [3, 4, 7])
def test_free_edges_are_told_apart_along_an_empty_stretch(width):
    for top, bottom in (([1] + [0] * width, None), (None, [0] * width + [1])):
        sides = top or [None] * (width + 1), [0], bottom or [None] * (width + 1), [0]
        expected = {v[-1 if top else 0]: w for v, _, w in plain_states(PRIMES, *sides)}
        assert RectangularIceSystem(*sides, PRIMES).partition_functions([1]) == expected
        assert len(expected) == width + 1


def test_a_row_is_cut_wherever_a_side_changes():
    rows, nonzero = [[0, 0, *middle, 0, 0] for middle in itertools.product((0, 1), repeat=3)], 0
    for top, bottom in itertools.product(rows, repeat=2):
        sides = top, [None], bottom, [None]
        expected = sum(weight for *_, weight in plain_states(PRIMES, *sides))
        assert RectangularIceSystem(*sides, PRIMES).partition_function([1]) == expected
        nonzero += bool(expected)
    assert nonzero > 20


@pytest.mark.parametrize("top", [[None, 0, 1], [1, None, None], [None] * 3], ids=str)
def test_a_train_below_a_free_top(top):
    S = RectangularIceSystem(top, [1, 0], [0, None, 1], [0, 1], M.tokuyama())
    left, right, expected = found_and_expected(S, 1)
    assert left == right == expected != 0


def test_fusion_adds_all_ways_through_the_columns():
    tables = [
        {key: first + k for k, key in enumerate(itertools.product((0, 1), repeat=4))}
        for first in (1, 20, 40)
    ]
    expected = Counter()
    for (p, u), (q, v), (r, w) in itertools.product(*(table.items() for table in tables)):
        if (p[2], q[2]) == (q[0], r[0]):
            expected[p[0], (p[1], q[1], r[1]), r[2], (p[3], q[3], r[3])] += u * v * w
    assert VertexModel.fuse([*map(VertexModel, tables)]).weights() == expected
    assert len(expected) == 2**8


@pytest.mark.parametrize("make", [M.factorial_tokuyama, M.pipe_dreams, M.bumpless_pipe_dreams])
def test_transposing_exchanges_the_r_matrices(make):
    model = make()
    rows, columns = model.r_matrix(), model.transposed().r_matrix()
    assert rows != columns and model.transposed().transposed().r_matrix() == rows
    assert yang_baxter_failures(model.transposed(), columns) == []
    assert yang_baxter_failures(model.transposed(), rows)


def test_only_paths_of_different_colors_cross():
    full = [1, 1]
    (state,) = RectangularIceSystem(full, full, full, full, M.five_vertex())
    assert state.vertex_types() == [["a2", "a2"]] * 2 and state.crosses() == []
    straight = VertexModel(dict.fromkeys(("oooo", "aaaa", "aoao", "oaoa", "abab", "baba"), 1))
    (state,) = RectangularIceSystem([1, 0, 2], [2, 0, 1], [1, 0, 2], [2, 0, 1], straight)
    assert state.crosses() == [(1, 2), (3, 0)]


def test_how_systems_print():
    N, models = None, [VertexModel({"a1": k}, name=f"m{k}") for k in range(1, 5)]
    one, two = [(("left", 1), ("right", 1))], [(("top", 0), ("bottom", 0))]
    plain = RectangularIceSystem([1, 0, 0], [1, 0], model=SIX)
    in_ice = "lattice in the square ice"
    for S, text, math in [
        (plain, f"Ice system on a 2 x 3 {in_ice}", r"_{2 \times 3}"),
        (
            RectangularIceSystem([0], [N], model=SIX, glue=one),
            "Ice system on a 1 x 1 lattice with 1 glued pair of edges in the square ice",
            r"_{1 \times 1}",
        ),
        (
            RectangularIceSystem([N], [N], model=SIX, glue=one + two),
            "Ice system on a 1 x 1 lattice with 2 glued pairs of edges in the square ice",
            r"_{1 \times 1}",
        ),
        (
            RectangularIceSystem([0], [0] * 3, model=models[:3]),
            "Ice system on a 3 x 1 lattice in the m1 and the m2 and the m3",
            r"_{3 \times 1}",
        ),
        (
            RectangularIceSystem([0], [0] * 4, model=models),
            "Ice system on a 4 x 1 lattice in the m1 and the m2 and the m3, and others",
            r"_{4 \times 1}",
        ),
        (
            UTurnIceSystem([1], [0, 0], SIX, {(1, 0): z}),
            f"U-turn ice system on a 2 x 1 {in_ice}",
            r"_{2 \times 1}",
        ),
        (
            TriangularIceSystem([1, 1], [1, 1], SIX, {(1, 0): 1, (0, 1): 1}),
            "Ice system on a triangle with 2 rows in the square ice",
            r"_{\triangle 2}",
        ),
        (
            IceSystem([2, 1], SIX, 4),
            "Ice system of lam = (2, 1) in the square ice",
            r"_{\mathbf{z}, (2, 1)}",
        ),
        (
            IceSystem([2, 1], SIX, 5),
            "Ice system of lam = (2, 1) with 5 columns in the square ice",
            r"_{\mathbf{z}, (2, 1)}",
        ),
        (
            ColoredIceSystem([2, 1, 0], [2, 1]),
            "Colored ice system of lam = (2, 1, 0) and w = s2*s1 in the colored five-vertex model",
            r"_{\mathbf{z}, (2, 1, 0), s_{2} s_{1}}",
        ),
    ]:
        assert (repr(S), S._mathjax()) == (text, r"\mathfrak{S}" + math)
    train = TrainSystem(IceSystem([1, 0, 0]), 2, "right")
    assert repr(train).endswith("five-vertex model, with an R-vertex on the right of rows 2 and 3")
    assert plain._repr_option("element_ascii_art") and not plain._repr_option("ascii_art")


def test_only_small_systems_and_tables_are_typeset_as_pictures():
    def drawn(x):
        return "tikzpicture" in latex(x)

    # The first has n + 1 states, and the second one state with n columns.
    assert [drawn(IceSystem([n, 0])) for n in (0, 11, 12)] == [True, True, False]
    assert [drawn(IceSystem([0, 0], columns=n)) for n in (30, 31)] == [True, False]
    assert not drawn(ColoredIceSystem([1, 1], [1]))
    assert drawn(M.iwahori()) and latex(M.bosons()) == r"\text{a model given by a rule}"
    keys = list(itertools.product(range(3), repeat=4))

    def table(n):
        return VertexModel({key: k for k, key in enumerate(keys[:n], 1)})

    assert [table(n)._fits_notebook() for n in (0, 1, 40, 41)] == [False, True, True, False]
    assert M.iwahori()._fits_notebook() and not M.bosons()._fits_notebook()
    assert len(repr(table(60)).splitlines()) == len(repr(table(63)).splitlines()) - 1
    assert repr(table(63)).endswith("\nand 3 more; weights() lists them all")
    assert "given by a rule" in M.bosons()._mathjax() and "array" in SIX._mathjax()


def test_entries_print_by_their_number_of_colors():
    table = {(2, 1, 2, 1): 4, (2, 2, 2, 2): 3, (0, 1, 1, 0): 2, (0, 0, 0, 0): 1}
    lines = repr(VertexModel(table)).splitlines()[-4:]
    assert [line.split()[-1] for line in lines] == ["1", "2", "3", "4"]
    labeled = RMatrix({("p", 0, "p", 0): 3, (1, 0, 0, 1): 2, (0, 0, 0, 0): 1})
    assert [line.split()[-1] for line in repr(labeled).splitlines()[-3:]] == ["1", "2", "3"]


def test_an_equation_prints_whether_it_holds():
    boundary = 0, 1, 0, 1, 0, 0
    assert YangBaxterEquation(M.five_vertex(), boundary)._mathjax().count("=") == 1
    wrong = YangBaxterEquation(M.five_vertex(), boundary, {(0, 1, 1, 0): 1})
    assert repr(wrong) == "boundary (0, 1, 0, 1, 0, 0): zi != zj" and r"\neq" in wrong._mathjax()


def test_a_decomposition_is_a_dictionary():
    parts = IceSystem([1, 0, 0]).decomposition()
    system = ColoredIceSystem([1, 0, 0], [2, 1])
    assert parts[[2, 1]] == parts.get(Permutation([3, 1, 2])) == system
    assert [2] not in parts and [7] not in parts and None not in parts and parts.get([7], 5) == 5
    assert latex(parts).count("tikzpicture") == 2 * 3
    assert parts.pop([2, 1]) == system and parts.pop([2, 1], None) is None
    assert pickle.loads(pickle.dumps(parts)) == parts and len(parts) == 2


def test_places_and_slices_are_those_of_the_list():
    S = ice_systems.domain_wall(3)
    states, ends = list(S), (None, 0, 1, 4, 7, 9, -1, -3, -7, -9)
    for start, stop, step in itertools.product(ends, ends, (None, 2, -1, -3)):
        assert S[start:stop:step] == states[start:stop:step]
    assert [S[k] for k in range(-7, 7)] == 2 * states and len(states) == 7
    assert S and not ColoredIceSystem([1, 1], [1])
    large = ice_systems.domain_wall(6)
    for k in (7436, -7437):
        with pytest.raises(IndexError, match=f"{k}"):
            large[k]
    assert (large[7435], large[-7436]) == (large.last(), large.first())


def test_states_with_labels_can_be_sorted():
    states = ice_systems.metaplectic([2, 0], 2).list()
    assert len(states) > 2 and sorted(states) == sorted(states[1:] + states[:1])
    for a, b in itertools.product(states, repeat=2):
        assert [a < b, a == b, a > b].count(True) == 1 and (a != b) == (a is not b)


def test_optional_methods_through_the_base_class():
    state = IceSystem([1, 0]).from_tableau([[2]])
    assert [*map(list, IceState.to_tableau(state))] == [[2]]
    assert [*map(list, IceState.to_pattern(state, reduced=False))] == [[2, 0], [0]]


def test_a_triangle_gives_its_models_back():
    models = [[SIX, PRIMES], [PRIMES], []]
    assert TriangularIceSystem([1] * 3, [1] * 3, models, {(1, 0): 1, (0, 1): 1}).model() == models


def test_copies_of_rules():
    def rule(left, top, z):
        return [(top, left, (left + 2) * z**top)]

    pairs = itertools.product((0, 1), repeat=2)
    expected = {(a, b, b, a): (a + 2) * z**b for a, b in pairs}
    model = VertexModel.from_rule(rule, [0, 1], vertical=[0, 1])
    for other in (copy.copy(model), pickle.loads(pickle.dumps(model))):
        assert other.weights() == expected and other == model != SIX
    assert model.conserves_colors() and M.bosons().conserves_colors([(1, 2)])
    assert not M.iwahori().mirrored(3).conserves_colors()
    assert VertexModel.fuse([M.bosons()] * 2, 1).weight(0, ((), ()), 0, ((), ())) == 1


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_gauss_sums_may_vanish_only_in_the_middle(n):
    for zero in range(n // 2):
        g = [0 if a == zero else a + 2 for a in range(n // 2)]
        if 2 * (zero + 1) == n:
            assert M.metaplectic(n, g=g).weight(1, 1, 0, 1) == 0
        else:
            with pytest.raises(ValueError, match="n/2"):
                M.metaplectic(n, g=g)
    g = [QQ(a + 2) for a in range(n // 2)]
    model = M.metaplectic(n, v := g[-1] ** 2, g)
    sums = [model.weight((a + 1) % n, 1, a, 1) for a in range(n)]
    assert sums[: n // 2 + 1] == [-v, *g] and all(sums[a] * sums[-a] == v for a in range(1, n))
    if n % 2 == 0:
        assert M.metaplectic(n, v=0).weight((n // 2 + 1) % n, 1, n // 2, 1) == 0


def test_which_rows_of_spins_a_matrix_has_colors_for():
    # The spin 2 is never on a vertical edge, but it can run round the row.
    model = VertexModel({(0, 0, 0, 0): 1, (1, 0, 1, 0): 10, (2, 0, 2, 0): 100, (0, 2, 0, 2): 5})
    assert model.transfer_matrix(1, basis=[[0]]).list() == [111]
    assert model.row_operator(1, 0, 0).diagonal() == [1, 0, 5]
    assert model.row_operator(1, 0, 0, basis=[[0]]).list() == [1]


def test_a_rule_on_plain_colors_has_the_systems_of_a_weight():
    weights = M.atoms().weights(3)

    def rule(left, top, z):
        return [(*key[2:], w(z)) for key, w in weights.items() if key[:2] == (left, top)]

    R = reference.ring(3)
    atom = reference.divided_difference(reference.monomial(R, (2, 1, 0)), [1, 2], atom=True)
    S = ColoredIceSystem([2, 1, 0], [1, 2], VertexModel.from_rule(rule))
    assert S.partition_function() == reference.z_rho(R, 3) * atom


def test_an_r_matrix_from_a_function_of_labels():
    def weight(sw, nw, ne, se, zi, zj):
        return (zi if sw == "p" else zj) * ((sw, nw) == (se, ne))

    r_matrix = RMatrix(weight, spins=["p", 0])
    x, y = r_matrix.ring().gens()
    pairs = itertools.product(["p", 0], repeat=2)
    assert r_matrix.weights() == {(a, b, b, a): x if a == "p" else y for a, b in pairs}
    SR = pytest.importorskip("sage.symbolic.ring", exc_type=ImportError).SR
    assert str(matrix(SR, r_matrix).trace()) == "zi + zj"


def test_transposing_finds_the_vertical_spins_if_they_are_few():
    def counter(modulus):
        return VertexModel.from_rule(lambda left, top, z: [(0, (top + 1) % modulus, z)], [0])

    assert len(counter(100).transposed().weights(tops=[0])) == 100
    with pytest.raises(ValueError, match=r"horizontal="):
        counter(101).transposed().weights(tops=[0])


def test_a_row_adds_all_ways_between_its_ends():
    weights = {key: 1 + k for k, key in enumerate(itertools.product((0, 1), repeat=4))}
    rows, expected = list(itertools.product((0, 1), repeat=3)), matrix(8, 8)
    for (i, bottom), (j, top) in itertools.product(enumerate(rows), repeat=2):
        states = plain_states(VertexModel(weights), top, [0], bottom, [1])
        expected[i, j] = sum(weight for *_, weight in states)
        assert len(states) == 4
    assert VertexModel(weights).row_operator(3, 1, 0) == expected


def test_a_left_train_has_no_terms_if_it_moves_a_row_with_weighted_glue():
    for row in range(1, 5):
        glue = [(("right", row), ("top", 0), {(0, 0): z, (1, 1): 1})]
        S = RectangularIceSystem([None], [None] * 4, model=M.tokuyama(), glue=glue)
        if row in (2, 3):
            with pytest.raises(ValueError, match="stay behind"):
                TrainSystem(S, 2, "left").terms()
        else:
            assert [key for key, *_ in TrainSystem(S, 2, "left").terms()] == [(0, 0, 0, 0)]


def test_singular_r_matrices_may_have_an_invertible_sum():
    parts = [RMatrix({(a, b, a, b): 1}, 1) for a in (0, 1) for b in (0, 1)]
    assert [solver.are_singular(parts[:n]) for n in range(5)] == [False, True, True, True, False]


def test_equal_models_count_as_one_unless_their_names_or_rings_differ():
    def model_of(*models):
        return RectangularIceSystem([0], [0, 0], model=models).model()

    table = {"a1": z}
    assert model_of(VertexModel(table), VertexModel(table)) == VertexModel(table)
    for other in (VertexModel(table, name="other"), VertexModel({"a1": QQ["z"].gen()})):
        assert len(model_of(VertexModel(table), other)) == 2
