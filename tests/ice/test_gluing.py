"""Tori, triangles and symmetry classes, against known numbers and Sage's matrices."""

import pickle
from collections import Counter

import pytest
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.combinat.permutation import Permutation, Permutations
from sage.matrix.constructor import matrix
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF

from sage_demice import (
    RectangularIceSystem,
    TrainSystem,
    TriangularIceSystem,
    UTurnIceSystem,
    VertexModel,
    ice_models,
    ice_systems,
)

SIX = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))
z, alpha = ZZ["z,alpha"].gens()


def torus(rows, columns, model=SIX, **options):
    glue = [(("left", i + 1), ("right", i + 1)) for i in range(rows)]
    glue += [(("top", c), ("bottom", c)) for c in range(columns)]
    return RectangularIceSystem([None] * columns, [None] * rows, model=model, glue=glue, **options)


def test_ice_on_a_torus():
    # OEIS A054759
    counts = [4, 18, 148, 2970, 143224, 16448400, 4484823396]
    assert [torus(n, n).cardinality() for n in range(1, 8)] == counts
    assert torus(3, 7).cardinality() == torus(7, 3).cardinality()
    assert torus(70, 3).cardinality() == (SIX.transfer_matrix(3) ** 70).trace()
    Suite(torus(2, 3)).run(raise_on_failure=True)


def test_closed_loops_need_a_number_of_colors():
    for model in (ice_models.atoms(), ice_models.iwahori(), VertexModel(lambda *v: v[0] == v[2])):
        with pytest.raises(ValueError, match="colors="):
            torus(1, 1, model)
    # The vertices oooo, aoao and aaaa for each color, and abab.
    assert torus(1, 1, ice_models.atoms(), colors=3).cardinality() == 1 + 3 + 3 + 3
    state = torus(2, 2, ice_models.atoms(), colors=2).last()
    assert state.uncolored() in torus(2, 2, ice_models.five_vertex())


CLASSES = {
    "half-turn": (lambda A: A[::-1, ::-1] == A, {2: 2, 4: 10, 6: 140, 8: 5544}),
    "quarter-turn": (lambda A: A.T[::-1] == A, {4: 2, 8: 40, 12: 6860}),
    "off-diagonal": (lambda A: A == A.T and not any(A.diagonal()), {2: 1, 4: 3, 6: 26, 8: 646}),
    "diagonal": (lambda A: A == A.T, {1: 1, 2: 2, 3: 5, 4: 16, 5: 67, 6: 368, 7: 2630}),
}


@pytest.mark.parametrize("name", CLASSES)
def test_symmetry_classes(name):
    is_symmetric, counts = CLASSES[name]
    assert {n: ice_systems.symmetric_ice(n, name).cardinality() for n in counts} == counts
    for n in (n for n, count in counts.items() if count < 150):
        S = ice_systems.symmetric_ice(n, name)
        matrices = {state.to_alternating_sign_matrix(): state for state in S}
        assert len(matrices) == counts[n]
        assert all(is_symmetric(A.to_matrix()) and A.to_matrix().nrows() == n for A in matrices)
        assert all(S(A) == state for A, state in list(matrices.items())[::4])
    S = ice_systems.symmetric_ice(4, name)
    for A in AlternatingSignMatrices(4):
        if is_symmetric(A.to_matrix()):
            assert S(A).to_alternating_sign_matrix() == A
        else:
            with pytest.raises(ValueError, match="matrix"):
                S(A)
    assert pickle.loads(pickle.dumps(S.last())) == S.last()
    assert (S.matrix_order(), S.symmetry()) == (4, name)
    Suite(S).run(raise_on_failure=True)


@pytest.mark.parametrize(
    ("n", "name"), [(3, "half-turn"), (6, "quarter-turn"), (2, "quarter-turn"), (5, "off-diagonal")]
)
def test_orders_that_are_not_covered(n, name):
    with pytest.raises(ValueError, match=f"n = {n}"):
        ice_systems.symmetric_ice(n, name)


def test_a_matrix_gives_its_state():
    S = ice_systems.domain_wall(3)
    for A in AlternatingSignMatrices(3):
        rows = [list(row) for row in A.to_matrix()]
        assert S(A) == S(A.to_matrix()) == S(rows)
        signs = [[{"c2": 1, "c1": -1}.get(kind, 0) for kind in r] for r in S(A).vertex_types()]
        assert signs == rows
    for given, message in [
        (matrix.identity(2), "order 3, not 2"),
        ([[1, 0, 0], [1, 0, 0], [0, 0, 1]], "column 1"),
        ([[0, 1, 0], [-1, 1, 1], [0, 0, 1]], "row 2"),
        ([[1, 0, 0]], "square"),
    ]:
        with pytest.raises(ValueError, match=message):
            S(given)
    colored = RectangularIceSystem([1, 2, 3], [None] * 3, model=ice_models.atoms())
    with pytest.raises(TypeError, match=r"horizontal edges$"):
        colored(matrix.identity(3))


def test_bumpless_pipe_dreams_are_the_alternating_sign_matrices():
    found = Counter()
    for w in Permutations(4):
        S = ice_systems.bumpless_pipe_dreams(w)
        matrices = [state.to_alternating_sign_matrix() for state in S]
        assert [S(A) for A in matrices] == S.list()
        rothe = matrix(4, 4, lambda i, x, w=w: w(i + 1) == 4 - x)
        assert rothe in [A.to_matrix() for A in matrices]
        found.update(matrices)
    assert found == Counter(AlternatingSignMatrices(4))
    assert not hasattr(ice_systems.bumpless_pipe_dreams(Permutation([1])).first(), "to_pattern")


def test_a_triangle_from_public_parts():
    corner, void = {(1, 0): z, (0, 1): 1 + z, (2, 2): 3, (0, 0): 1}, VertexModel({"a1": 1})
    bend = VertexModel({(0, top, right, 0): w for (top, right), w in corner.items()})
    models = {-1: ice_models.atoms(), 0: bend, 1: void}
    square = RectangularIceSystem(
        [1, None, 2], [None] * 3, model=lambda i, c: models[max(-1, min(1, c + i - 3))]
    )
    S = TriangularIceSystem([1, None, 2], [None] * 3, ice_models.atoms(), corner)
    assert S.partition_functions() == square.partition_functions() != {}
    assert [row[: i + 1] for i, row in enumerate(S.first().vertex_types())] == [
        [None] * k for k in (1, 2, 3)
    ]
    with pytest.raises(ValueError, match="triangle"):
        TrainSystem(S, 1, "right")
    with pytest.raises(ValueError, match="equal sides"):
        TriangularIceSystem([1], [1, 1], SIX, corner)
    with pytest.raises(ValueError, match=r"pair \(top, right\)"):
        TriangularIceSystem([1], [1], SIX, {(1, 1, 0): 1})


def test_a_corner_has_the_parameters_of_its_row_and_column():
    model = ice_models.factorial_tokuyama(0)
    S = TriangularIceSystem([1, 0], [1, 0], model, {(1, 1): z + 10 * alpha, (0, 0): z * alpha})
    assert S.partition_function([2, 3], alpha=[5, 7]) == (2 + 70) * (2 + 5) * (3 * 5)


def test_caps_are_glue():
    S = ice_systems.symplectic([1, 0], 3)
    x, y = QQ(2), QQ(5)
    plain = RectangularIceSystem(
        **S.boundary(), right=[None] * 4, model=[*S.model()] * 2, glue=S.glue()
    )
    assert plain.partition_function([x, 1 / x, y, 1 / y]) == S.partition_function([x, y]) != 0


def test_systems_with_other_glue_differ():
    model = ice_models.tokuyama(), ice_models.delta()
    caps = [{(1, 0): z, (0, 1): 1}, {(1, 0): z, (0, 1): 2}, {(1, 0): z}]
    systems = [UTurnIceSystem([1, 0], [0, 0], model, cap) for cap in caps]
    ends = ("right", 1), ("right", 2)
    for glue in ([], [ends], [(*ends, caps[0])], [(*ends[::-1], caps[0])]):
        systems.append(RectangularIceSystem([1, 0], [None] * 2, model=model, glue=glue))
    assert all((a == b) == (a is b) for a in systems for b in systems)


def test_glue_between_spins_that_never_match():
    with pytest.warns(UserWarning, match="different kinds"):
        S = RectangularIceSystem(
            [None], [0], [()], [None], ice_models.iwahori(), 1, [(("left", 1), ("top", 0))]
        )
    assert S.is_empty()


def test_a_state_must_fit_the_glue():
    S = RectangularIceSystem([1], [None], [None], model=SIX, glue=[(("left", 1), ("right", 1))])
    assert S([[1], [1]], [[0, 0]]) in S
    with pytest.raises(ValueError, match=r"\(0, 1\).*\('left', 1\)"):
        S([[1], [0]], [[0, 1]])


LEFT, RIGHT, TOP = ("left", 1), ("right", 1), ("top", 0)


@pytest.mark.parametrize(
    ("glue", "message"),
    [
        ((LEFT, RIGHT), "list of pairs of edges"),
        ([(LEFT,)], r"\(edge, edge\)"),
        ([(("west", 1), RIGHT)], "side of an edge"),
        ([(("left", 0), RIGHT)], "rows run from 1 to 1"),
        ([(("left", 2), RIGHT)], "rows run from 1 to 1"),
        ([(LEFT, ("top", 2))], "columns run from 0 on the right to 1"),
        ([(LEFT, ("top", -1))], "columns run from 0"),
        ([(LEFT, LEFT)], "glued twice"),
        ([(LEFT, RIGHT), (TOP, RIGHT)], r"\('right', 1\) is glued twice"),
        ([(LEFT, ("top", 1))], "must be None, not 1"),
        ([(LEFT, RIGHT, [1])], "dictionary"),
        ([(LEFT, RIGHT, {1: 1})], "pair"),
        ([(LEFT, RIGHT, {(1, 1): 1, ("-", "-"): 1})], "duplicates"),
        ([(LEFT, RIGHT, {(1, 1): RIF(0.5)})], "exact"),
        ([(TOP, RIGHT, {(1, 1): z})], "lies in no row"),
        ([(LEFT, RIGHT, {(1, 1): alpha})], "cannot involve alpha"),
    ],
)
def test_faulty_glue(glue, message):
    with pytest.raises((TypeError, ValueError), match=message):
        RectangularIceSystem([1, None], [None], model=ice_models.domain_wall(), glue=glue)
