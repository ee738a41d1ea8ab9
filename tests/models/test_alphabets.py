"""A model means the same whether it is a table, a function or a rule, and keeps its names."""

import itertools
import pickle

import pytest
import reference
from sage.rings.integer_ring import ZZ

from sage_demice import (
    RectangularIceSystem,
    TriangularIceSystem,
    UTurnIceSystem,
    VertexModel,
    contract,
    ice_models,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
x, y, z, v, alpha = ZZ["x,y,z,v,alpha"].gens()


def counting_vertices(most):
    return [s for s in itertools.product(range(most + 1), repeat=4) if sum(s[:2]) == sum(s[2:])]


def spellings(vertices):
    def rule(left, top, z):
        return [(c, d, 1) for a, b, c, d in vertices if (a, b) == (left, top)]

    spins = sorted({spin for vertex in vertices for spin in vertex})
    return [
        VertexModel(dict.fromkeys(vertices, 1)),
        VertexModel(lambda a, b, c, d, z: int((a, b, c, d) in vertices)),
        VertexModel.from_rule(rule),
        VertexModel.from_rule(rule, spins, vertical=spins),
    ]


@pytest.mark.parametrize(("most", "side"), [(2, [1, 1, 1]), (3, [1, 1, 1]), (3, [2, 1, 2])])
def test_paths_pile_up_beyond_the_spins_of_the_boundary(most, side):
    vertices, empty = counting_vertices(most), [0] * len(side)
    expected = len(reference.brute_states(vertices, side, side, empty, empty))
    assert (most, side) != (2, [1, 1, 1]) or expected == 11
    for model in spellings(vertices):
        S = RectangularIceSystem(side, side, model=model)
        assert S.cardinality() == pickle.loads(pickle.dumps(S)).cardinality() == expected


def top_heights(model, top, right):
    return list(RectangularIceSystem(top, right, model=model).first().height_function()[0])


@pytest.mark.parametrize("most", [2, 3])
def test_heights_count_the_paths_of_a_spin(most):
    for model in spellings(counting_vertices(most)):
        assert top_heights(model, [2, 2], [2, 2]) == [0, 2, 4]


def test_a_model_can_say_what_its_spins_carry():
    turn = {(0, 2, 2, 0): 1}
    assert top_heights(VertexModel(turn), [2], [2]) == [0, 1]
    for paths, load in (("colors", 1), ("counts", 2), ({2: (1, 3, 3)}, 3)):
        model = VertexModel(turn, paths=paths)
        for same in (model, pickle.loads(pickle.dumps(model)), model.transposed().transposed()):
            assert top_heights(same, [2], [2]) == [0, load]
    for wrong in ("color", 3, ("colors",), {2: "red"}):
        with pytest.raises((TypeError, ValueError), match="paths"):
            VertexModel(turn, paths=wrong)


def test_a_wrong_declaration_changes_no_sum():
    vertices = counting_vertices(2)
    model = VertexModel(dict.fromkeys(vertices, 1), paths="colors")
    assert RectangularIceSystem([1] * 3, [1] * 3, model=model).cardinality() == 11


@pytest.mark.parametrize("model", [ice_models.iwahori(), ice_models.bosons()], ids=["iwahori", "b"])
def test_the_default_bottom_is_empty(model):
    tops = [((1,), (2,)), ((2,), (1,)), ((1, 2), ()), ((), (1, 2))]
    for top in tops:
        spelled = RectangularIceSystem(top, [1, 2], [(), ()], model=model)
        assert RectangularIceSystem(top, [1, 2], model=model) == spelled


def test_a_free_top_over_the_default_bottom():
    model = ice_models.iwahori()
    sums = RectangularIceSystem([None] * 2, [1, 2], model=model).partition_functions()
    assert len(sums) > 1
    for top, total in sums.items():
        assert (
            RectangularIceSystem(top, [1, 2], [(), ()], model=model).partition_function() == total
        )


@pytest.mark.parametrize("name", ["atoms", "lascoux"])
def test_the_letters_of_a_table_are_colors_in_a_diagram(name):
    model = getattr(ice_models, name)()
    for fixed in ({"a": 2}, {"b": 3, "g": 1}):
        written = model.weights(max(fixed.values()))
        expected = contract([(written, "abcd"), (written, "cefg")], fixed)
        assert contract([(model.table(), "abcd"), (model.table(), "cefg")], fixed) == expected
        assert contract([(model.table(), "abcd"), (written, "cefg")], fixed) == expected != {}
    with pytest.warns(UserWarning, match="weights"):
        contract([(model.table(), "abcd"), (model.table(), "cefg")])


def test_letters_that_other_nodes_have_are_spins():
    assert contract([({("a", 0, "a", 0): 2}, "ijkl"), ({("a",): 3}, "i")]) == {(0, "a", 0): 6}


def bosons(at_two):
    def rule(left, top, z):
        for right in (0, 1):
            if (bottom := left + top - right) >= 0:
                yield right, bottom, (at_two[0] if top == 2 else 1) * (1 + right)

    return rule


def column_of(models):
    return RectangularIceSystem([1, 0], [0, 0, 1], [None, None], [1, 1, 0], model=models)


def test_rules_that_agree_on_their_listed_spins_stay_apart():
    first, second = (VertexModel.from_rule(bosons([k]), [0, 1], vertical=[0, 1]) for k in (3, 5))
    S = column_of([first, second, first])
    total = S.partition_function()
    assert total != column_of([first] * 3).partition_function()
    assert pickle.loads(pickle.dumps(S)).partition_function() == total
    assert column_of(S.model()).partition_function() == total


def test_a_rule_whose_function_has_changed_is_another():
    setting = [3]
    model = VertexModel.from_rule(bosons(setting), [0, 1])
    before = column_of(model).model()
    setting[0] = 5
    after = column_of(model).model()
    first, second = (VertexModel.from_rule(bosons([k]), [0, 1]) for k in (3, 5))
    expected = column_of([first, second, first]).partition_function()
    assert before != after
    assert column_of([before, after, before]).partition_function() == expected


SIX = {"a1": 1, "a2": x + y, "b1": v, "b2": x, "c1": 1, "c2": 1}


def test_a_corner_is_read_in_the_names_of_the_model():
    model = VertexModel(SIX, z=x, column=y)

    def total(corner):
        weights = {(1, 1): corner, (0, 0): 1}
        return TriangularIceSystem([1, 1], [1, 1], model, weights).partition_function()

    with pytest.warns(UserWarning, match="[xy] in"):
        assert total(x * y) == total(z * alpha) != 0
    model = pickle.loads(pickle.dumps(model))
    with pytest.warns(UserWarning, match="y in"):
        assert total(y) == total(alpha)


def test_glue_and_twists_take_the_values_of_the_model():
    model = VertexModel({"a1": 1, "b2": v * z}, parameters={"v": 2})

    def ring(weight):
        glue = [(("left", 1), ("right", 1), {(0, 0): 1, (1, 1): weight})]
        return RectangularIceSystem([0], [None], model=model, glue=glue).partition_function([5])

    with pytest.warns(UserWarning, match="v in"):
        assert ring(v) == ring(2) == 1 + 2 * 2 * 5
    with pytest.warns(UserWarning, match="v in"):
        assert model.transfer_matrix(1, 5, twist={0: 1, 1: v}, basis=[[0]])[0, 0] == 21


def test_a_value_for_alpha_reaches_the_cap():
    model = VertexModel({"a1": z + alpha}, column=alpha)

    def system(weight):
        return UTurnIceSystem([0], [0, 0], model, {(0, 0): weight})

    with pytest.warns(UserWarning, match="alpha"):
        found = system(alpha * z).partition_function([1], alpha=3)
    assert found == system(3 * z).partition_function([1], alpha=3) == 3 * 4 * 4


def test_a_value_may_not_involve_a_parameter_that_gets_one():
    S = RectangularIceSystem([1, 1], [1, 1], model=ice_models.tokuyama())
    for values in ({"z": [v, 1]}, {"z1": v, "z2": 1}, {"z2": v + 1}):
        with pytest.raises(ValueError, match="v is given a value"):
            S.partition_function(**values, v=2)
