import itertools

import pytest
import reference
from plain_trains import found_and_expected
from reference import divided_difference, monomial, ring, swapped, z_rho
from sage.combinat.permutation import Permutations
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    RectangularIceSystem,
    RMatrix,
    TrainSystem,
    VertexModel,
    YangBaxterEquation,
    ice_models,
    solve_r_matrix,
    yang_baxter_failures,
)

zi, zj = ZZ["zi,zj"].gens()
z = ZZ["z"].gen()
NAMES = ("atoms", "characters", "five_vertex", "lascoux", "lascoux_atoms", "tokuyama")
CATALOG = [getattr(ice_models, name)() for name in NAMES] + [ice_models.atoms(True)]
each_model = pytest.mark.parametrize("model", CATALOG, ids=lambda model: model.name())

R, B = 1, 2
FIGURE_3 = {
    (0, 0, 0, 0): zj,
    (1, 1, 1, 1): zi,
    (1, 0, 1, 0): zi - zj,
    (1, 0, 0, 1): zi,
    (0, 1, 1, 0): zj,
}
FIGURE_6 = FIGURE_3 | {
    (0, B, B, 0): zj,
    (B, 0, 0, B): zi,
    (B, 0, B, 0): zi - zj,
    (B, B, B, B): zi,
    (B, R, R, B): zi,
    (R, B, B, R): zj,
    (R, B, R, B): zi - zj,
}


def plain_failures(model, r_matrix, colors):
    P = ZZ["zi,zj,v,beta"]
    rows = [{v: P(model.weight(*v, z=x)) for v in model.weights(colors)} for x in P.gens()[:2]]
    crossing = {v: P(w) for v, w in r_matrix.weights(colors).items()}
    return reference.plain_yang_baxter_failures(*rows, crossing, colors)


def test_figures_3_and_6_and_remark_4_3():
    assert ice_models.five_vertex().r_matrix().weights() == FIGURE_3
    assert ice_models.atoms().r_matrix().weights(2) == FIGURE_6
    variant = FIGURE_6 | {(R, R, R, R): zj, (B, B, B, B): zj}
    assert ice_models.atoms(variant=True).r_matrix().weights(2) == variant


def test_the_example_before_theorem_3_3():
    equation = YangBaxterEquation(ice_models.five_vertex(), (0, 1, 0, 1, 0, 0))
    assert equation.states("left") == {(1, 0, 0): zi * zj}
    assert equation.states("right") == {(1, 0, 0): zj**2, (0, 1, 1): zj * (zi - zj)}


@each_model
def test_the_equation_holds(model):
    assert yang_baxter_failures(model) == yang_baxter_failures(model, colors=4) == []
    assert plain_failures(model, model.r_matrix(), min(3, model.colors())) == []


@each_model
def test_changing_any_entry_is_caught(model):
    colors = min(3, model.colors())
    weights = model.r_matrix().weights(colors)
    assert len(weights) >= len(FIGURE_3)
    for number, (spins, weight) in enumerate(weights.items()):
        for wrong in (2 * weight, weight + 1, 0):
            changed = RMatrix(weights | {spins: wrong}, colors)
            failures = yang_baxter_failures(model, changed)
            assert failures
            assert all(failure.left() != failure.right() for failure in failures)
        if number % 9 == 0:
            assert [f.boundary() for f in failures] == plain_failures(model, changed, colors)


def test_an_entry_that_does_not_conserve_colors_is_caught():
    model, wrong = ice_models.five_vertex(), RMatrix(FIGURE_3 | {(0, 0, 1, 0): 1})
    failures = [f.boundary() for f in yang_baxter_failures(model, wrong)]
    assert failures == plain_failures(model, wrong, 1) != []


def test_the_solver_recovers_the_figures():
    for model, figure in ((ice_models.five_vertex(), FIGURE_3), (ice_models.atoms(), FIGURE_6)):
        (solution,) = solve_r_matrix(VertexModel(model.table()))
        assert solution.weights() == figure


@each_model
@pytest.mark.parametrize("colors", [2, 3])
def test_one_line_of_solutions(model, colors):
    assert solve_r_matrix(model, colors) == [model.r_matrix()]


def test_no_solution():
    table = ice_models.atoms().table()
    table["a", "b", "a", "b"] = z + 1
    assert solve_r_matrix(VertexModel(table)) == []
    with pytest.raises(ValueError, match="no R-matrix"):
        yang_baxter_failures(VertexModel(table))


def test_several_solutions_are_independent_and_valid():
    model = VertexModel({"a1": 1, "a2": z, "b1": z, "b2": 1})
    basis = solve_r_matrix(model)
    assert (
        matrix([r.matrix().change_ring(zi.parent()).list() for r in basis]).rank() == len(basis) > 1
    )
    assert all(plain_failures(model, r, 1) == [] for r in basis)
    with pytest.raises(ValueError, match="independent"):
        model.r_matrix()


@pytest.mark.parametrize("base", [QQ, GF(7)], ids=str)
def test_denominators_are_cleared(base):
    x, t = base["z,t"].gens()
    weights = ice_models.tokuyama(t / 3).table()
    model = VertexModel({spins: weight / (1 - t * x) for spins, weight in weights.items()})
    (solution,) = solve_r_matrix(model)
    assert not solution.ring().is_field()
    assert yang_baxter_failures(model, solution) == []


def test_a_solution_claims_only_the_colors_that_it_has():
    table = ice_models.atoms().weights(3)
    table[1, 3, 1, 3] = z + 1
    (solution,) = solve_r_matrix(VertexModel(table), colors=2)
    assert solution.colors() == 2
    with pytest.raises(ValueError, match="3 colors"):
        yang_baxter_failures(VertexModel(table), solution)


def test_the_matrix():
    M = ice_models.atoms().r_matrix().matrix(2)
    for a, b, c, d in itertools.product(range(3), repeat=4):
        assert M[3 * a + b, 3 * c + d] == FIGURE_6.get((a, b, c, d), 0)
    assert matrix(ice_models.atoms().r_matrix()) == M


@pytest.mark.parametrize("lam", [(2, 1, 0), (3, 1, 1), (2, 1, 1, 0)], ids=str)
def test_the_functional_equation_of_theorem_4_4(lam):
    P = ring(len(lam))
    x = (None, *P.gens())
    for w in Permutations(len(lam)):
        S = ColoredIceSystem(lam, w)
        Z = z_rho(P, len(lam)) * divided_difference(monomial(P, lam), w.reduced_word(), atom=True)
        for i in range(1, len(lam)):
            left = TrainSystem(S, i, "left").partition_function()
            right = TrainSystem(S, i, "right").partition_function()
            assert left == right == x[i] * swapped(Z, i)
            if w.inverse()(i) < w.inverse()(i + 1):
                longer = ColoredIceSystem(lam, [i, *w.reduced_word()]).partition_function()
                assert right == x[i + 1] * Z + (x[i + 1] - x[i]) * longer


def test_the_train_on_other_models_and_boundaries():
    for S in (
        IceSystem([2, 0, 0], ice_models.tokuyama()),
        ColoredIceSystem([2, 1, 0], [2], ice_models.lascoux()),
        RectangularIceSystem([2, 0, 0], [1, 0], [0, 0, 2], [0, 1]),
    ):
        left, right = (TrainSystem(S, 1, side).partition_function() for side in ("left", "right"))
        assert left == right
        left, right, expected = found_and_expected(S, 1)
        assert left == right == expected != 0


def test_the_train_catches_a_wrong_r_matrix():
    S, wrong = ColoredIceSystem([2, 1, 0], []), ice_models.characters().r_matrix()
    left, right, expected = found_and_expected(S, 1, wrong)
    assert right != left == expected != 0


def test_an_uncolored_function_is_not_mistaken_for_an_unsolvable_colored_one():
    def weight(left, top, right, bottom, z):
        return (left + top == right + bottom and (left, right, top) != (0, 0, 1)) * z**left

    with pytest.raises(ValueError, match="colors=1"):
        solve_r_matrix(VertexModel(weight))
    with pytest.warns(UserWarning, match="colors=1"):
        assert solve_r_matrix(VertexModel(weight), colors=1)[0].weights() == FIGURE_3
