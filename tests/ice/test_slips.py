"""Inputs that once lost states or gave a value in silence."""

import math
import pickle
import warnings
from fractions import Fraction

import numpy as np
import pytest
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    RectangularIceSystem,
    RMatrix,
    TrainSystem,
    VertexModel,
    ice_models,
    ice_systems,
    yang_baxter_failures,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
z, q = ZZ["z,q"].gens()
z1, z2 = ZZ["z1,z2"].gens()
FIVE = ice_models.five_vertex().table()
SIX = dict.fromkeys([*FIVE, (0, 1, 0, 1)], 1)


def as_rule(table, spell=lambda spin: spin, **options):
    spelled = {tuple(map(spell, key)): z.parent()(weight) for key, weight in table.items()}

    def rule(left, top, x):
        return [(*key[2:], w(x, 0)) for key, w in spelled.items() if key[:2] == (left, top)]

    return VertexModel.from_rule(rule, **options)


@pytest.mark.parametrize("number", [QQ, RR, float, Fraction, np.int64, ZZ, GF(5)], ids=str)
def test_a_whole_number_is_a_spin_in_any_ring(number):
    top = [number(1), number(0), number(1)]
    for model in (as_rule(FIVE), as_rule(FIVE, number)):
        S = RectangularIceSystem(top, [1, 1], model=model)
        assert S.partition_function() == z1**2 + z1 * z2


def test_vectors_and_tuples_of_rationals():
    S = RectangularIceSystem(vector(QQ, [1, 0, 1]), [1, 1], model=as_rule(FIVE))
    assert S.partition_function() == z1**2 + z1 * z2
    S = RectangularIceSystem([(QQ(1),), (), (QQ(1),)], [1, 1], model=ice_models.bosons(0))
    assert S.partition_function() == z1**2 + z1 * z2 + z2**2


def test_a_rule_that_stops_conserving_paths_late():
    for make in (VertexModel, as_rule):
        A, B = make(SIX), make(SIX | {(0, 0, 1, 1): 1})
        S = RectangularIceSystem([0] * 4, [0, 0], [None] * 4, [1, 0], [A, [A, B, B, B]])
        assert S.cardinality() == 17


def test_a_table_takes_the_colors_that_a_rule_hands_it():
    paint = VertexModel.from_rule(lambda left, top, z: [(left, 3 * top, 1)])
    for table in (ice_models.atoms(), VertexModel(ice_models.atoms().weights(3))):
        S = RectangularIceSystem([1, 0], [0, None], model=[paint, table])
        assert S.partition_functions() == {(3,): z2}
        assert pickle.loads(pickle.dumps(S)).partition_function() == z2
    with pytest.warns(UserWarning, match="spin 3"):
        assert RectangularIceSystem([1], [0, None], model=[paint, VertexModel(FIVE)]).is_empty()
    spreading = VertexModel({"oaao": 1, "oabo": 1, "abab": 1})
    with pytest.warns(UserWarning, match=r"color 3.*colors="):
        RectangularIceSystem([1], [0, None], model=[paint, spreading])
    S = RectangularIceSystem([1], [0, None], model=[paint, spreading], colors=4)
    assert S.partition_functions() == {(3,): 1, (4,): 1}


def test_a_fused_model_takes_further_colors():
    fused = VertexModel.fuse([ice_models.atoms()] * 2, colors=2)
    S = RectangularIceSystem([(1, 0), (0, 3)], [3, 1], model=fused)
    expected = RectangularIceSystem([1, 0, 0, 3], [3, 1]).partition_function()
    assert S.partition_function() == expected == z1**2 * z2 + z1 * z2**2
    assert RectangularIceSystem([(3, 0)], [3], model=fused).partition_function() == z1
    other = VertexModel.fuse([ice_models.characters()] * 2, colors=2)
    free, across, down = [None], [(("left", 1), ("right", 1))], [(("top", 0), ("bottom", 0))]
    for sides, model, glue, edge in [
        (([(0, 3)], free, free, free), fused, None, "free edge of the left"),
        (([(0, 3)], free, free, free), fused, across, "glued edge of the left"),
        ((free, free, free, [3]), fused, None, "free edge of the top"),
        ((free, free, free, [3]), fused, down, "glued edge of the top"),
        (([(0, 3)], free * 2, free, free * 2), [fused, other], None, "free edge of the left"),
    ]:
        with pytest.warns(UserWarning, match=rf"{edge} side .*3"):
            RectangularIceSystem(*sides, model, glue=glue)


def test_a_mirrored_rule_warns_of_further_colors():
    with pytest.warns(UserWarning, match="colors="):
        RectangularIceSystem([(3,), ()], [0], [(), (3,)], model=ice_models.iwahori().mirrored(2))


def test_models_that_only_look_alike_stay_apart():
    def rule(left, top, z):
        return [(left, top, 1)]

    narrow, wide = (VertexModel.from_rule(rule, spins) for spins in ([0, 1], [0, 1, 2]))
    assert narrow != wide and narrow == VertexModel.from_rule(rule, [1, 0])
    by_function = [VertexModel.from_rule(rule, f) for f in (lambda n: [0, 1], lambda n: [0, 1, 2])]
    for models in ([narrow, wide], by_function):
        S = RectangularIceSystem([0], [None] * 2, left=[None] * 2, model=models)
        assert S.cardinality() == 6
    integral, modular = VertexModel({"a1": 3}), VertexModel({"a1": GF(5)(3)})
    assert RectangularIceSystem([0], [0, 0], model=[integral, modular]).partition_function() == 4


def test_a_model_keeps_its_warning():
    def weight(left, top, right, bottom, z):
        return left + top == right + bottom and max(left, right) < 2

    model = VertexModel(weight)
    assert VertexModel(model.table(), restrict="warn") == model
    twice = model.transposed().transposed()
    for same in (model, pickle.loads(pickle.dumps(model)), twice, model.mirrored().mirrored()):
        with pytest.warns(UserWarning, match="restrict=True"):
            RectangularIceSystem([1, 1], [1, 1], model=same)
    confirmed = pickle.loads(pickle.dumps(VertexModel(weight, restrict=True)))
    assert RectangularIceSystem([1, 1], [1, 1], model=confirmed).cardinality() == 2


def test_signs_are_read_as_the_rule_spells_them():
    signs = as_rule(FIVE, "+-".__getitem__, horizontal=["+", "-"], vertical=["+", "-"])
    numbers = as_rule(FIVE, horizontal=[0, 1], vertical=[0, 1])
    for model in (signs, numbers):
        for top, right in (("-+-", "--"), (["-", "+", "−"], ["-", "-"])):
            S = RectangularIceSystem(top, right, model=model)
            assert S.partition_function() == z1**2 + z1 * z2
    assert RectangularIceSystem("-+-", "--", model=as_rule(FIVE)).cardinality() == 2


def catch_all(left, top, z):
    yield ("+" if top == "+" else "-"), "+", z


@pytest.mark.parametrize(
    ("top", "right", "left", "model", "spin"),
    [
        ([1, 0], ["P"], [None], ice_models.metaplectic(2), "'P' of the right"),
        ([1, 0], [2], [None], ice_models.metaplectic(2), "2 of the right"),
        ("-+-", "--", None, as_rule(FIVE, "+-".__getitem__), "of the top"),
        ("-+", [None], None, VertexModel.from_rule(catch_all), "of the top"),
        ([1, 0], [2], None, as_rule(FIVE), "2 of the right"),
        ([2, 0], [None], None, as_rule(FIVE), "2 of the top"),
        ([1], ["1"], None, as_rule(FIVE), "'1' of the right"),
        (["in"], ["In"], ["out"], VertexModel.from_rule(lambda a, b, z: [(b, 0, 1)]), "'In'"),
        ([2], [2], None, VertexModel({"a1": 1, (0, 2, 1, 1): 1}), "2 of the right"),
        ([1], [1], None, VertexModel({"oooo": 1, "oaoa": 1}), "1 of the right"),
    ],
)
def test_a_spin_that_the_weights_never_take(top, right, left, model, spin):
    with pytest.warns(UserWarning, match=f"spin .*{spin}"):
        RectangularIceSystem(top, right, left=left, model=model)


def test_an_empty_system_is_no_slip():
    for S in (
        RectangularIceSystem([(1,)], [0], [(1, 1)], model=ice_models.bosons()),
        RectangularIceSystem([(1,)], [2], model=ice_models.bosons()),
        RectangularIceSystem([0], ["p"], model=ice_models.metaplectic(2)),
        RectangularIceSystem([0], [1], model=as_rule(FIVE)),
        RectangularIceSystem([1], [3]),
    ):
        assert S.is_empty()


def test_values_for_the_parameters_of_a_table():
    table = {"c2": q, "b2": z}
    for value, expected in ((2, 2), (q**2, q**2), (QQ(1) / 2, QQ(1) / 2)):
        for given in (table, {"c2": lambda z, q: q, "b2": z}):
            model = VertexModel(given, parameters={"q": value})
            assert model.weight(0, 1, 1, 0) == expected and model.weight(1, 0, 1, 0) == z
    for rule in ({(0, 1): [(1, 0, q)]}, lambda left, top, z, _: [(1, 0, q)]):
        assert VertexModel.from_rule(rule, parameters={"q": 2}).weight(0, 1, 1, 0) == 2
    assert VertexModel({"c2": q}, parameters={"q": 0}).table() == {}
    with pytest.warns(UserWarning, match="parameters.*Q"):
        VertexModel(table, parameters={"Q": 2})
    tokuyama = ice_models.tokuyama()
    for r_matrix in (tokuyama.r_matrix(), tokuyama.r_matrix().table()):
        model = VertexModel(tokuyama.table(), parameters={"v": 3}, r_matrix=r_matrix)
        assert model == ice_models.tokuyama(3) and yang_baxter_failures(model) == []
    v = ZZ["v"].gen()
    assert ice_models.iwahori(v**2).r_matrix().weight(0, 1, 1, 0, 1, 1) == 1 - v**2


def test_values_at_the_call():
    S, x = IceSystem([0, 0], ice_models.tokuyama()), QQ["x"].gen()
    assert S.partition_function(v=2) == S.first().parent().partition_function(None, "states", v=2)
    assert str(S.partition_function(v=2)) == "z1 - 2*z2"
    assert S.partition_function([5, 1], v=x) == 5 - x
    assert S.partition_function([5, 1], v=GF(3)(1)) == GF(3)(1)
    assert S.partition_function(z2=7, v=0.5) == RR["z1"].gen() - 3.5
    assert S.partition_functions(z1=3, z2=1, v=1) == {(): 2}
    assert sum(state.boltzmann_weight([3, 1], v=2) for state in S) == 1
    v = ZZ["v"].gen()
    assert str(S.partition_function([1, 1], v=v**2)) == "-v^2 + 1"
    assert ice_systems.symplectic([1, 0]).partition_function(v=2) == (
        Z := ice_systems.symplectic([1, 0], 2).partition_function()
    )
    assert ice_systems.symplectic([1, 0]).partition_function(v=2).parent() is Z.parent()
    inverse = VertexModel({"c2": z / q})
    assert IceSystem([0], inverse).partition_function(q=2) == z1 / 2
    with pytest.raises(ZeroDivisionError, match="pole"):
        IceSystem([0], inverse).partition_function(q=0)
    with pytest.raises(TypeError, match=r"'t'.*z1, z2, v"):
        S.partition_function(t=2)
    with pytest.raises(TypeError, match="no parameter 'z1'"):
        S.partition_function([1, 2], z1=2)
    with pytest.raises(ValueError, match="also occurs"):
        S.partition_function([1, v], v=2)


def test_an_irrational_value_at_the_call():
    SR = pytest.importorskip("sage.symbolic.ring", exc_type=ImportError).SR
    Z = IceSystem([0, 0], ice_models.tokuyama()).partition_function(v=SR(2).sqrt())
    assert (Z - SR.var("z1") + SR(2).sqrt() * SR.var("z2")).is_trivial_zero()


def test_one_value_for_all_columns():
    S = IceSystem([1, 0], ice_models.factorial_tokuyama(0))
    assert S.partition_function(alpha=0) == z1**2 + z1 * z2
    assert S.partition_function([1, 1], alpha=3) == 1 + 1 + 3 + 3
    assert S.partition_function([1, 1], alpha0=3, alpha1=4, alpha2=0) == 9
    named = VertexModel({"c2": math.prod(ZZ["z,alpha"].gens())})
    assert IceSystem([0], named).partition_function([2], alpha=5) == 10


def test_a_pole_where_no_state_goes():
    model = VertexModel(FIVE | {(0, 1, 0, 1): 1 / (z - 2)})
    S = RectangularIceSystem([1, 1], [1, 1], model=[model, ice_models.five_vertex()])
    assert S.partition_function([3, 5]) == S.partition_function([3, 5], "states")
    S = RectangularIceSystem([1, 0], [1], model=model)
    assert S.partition_function([2]) == 2
    assert S.random_element([2]) == S.first()
    assert RectangularIceSystem([1, 1], [1], [0, 0], model=model).partition_function([2]) == 0


def test_a_rule_with_functions_for_its_spins_loads():
    def rule(left, top, z):
        return [(top, left, z**top)]

    model = VertexModel.from_rule(rule, lambda n: range(n + 1), vertical=lambda n: range(n + 1))
    S = RectangularIceSystem([None, 0], [None, 0], [None, 2], [None, None], model)
    larger = RectangularIceSystem([None], [None], [4], [None], S.model())
    for system, count in ((S, 3), (larger, 5)):
        loaded = pickle.loads(pickle.dumps(system))
        assert loaded == system and loaded.cardinality() == count
    with pytest.raises(ValueError, match=r"vertical.*3"):
        RectangularIceSystem([None], [3], model=loaded.model())
    assert TrainSystem(S, 1, "right", ice_models.atoms().r_matrix()).partition_function() != 0


def test_a_listed_rule_equals_its_saved_copy():
    model = as_rule(FIVE, horizontal=[0, 1], vertical=[0, 1])
    fused = VertexModel.fuse([ice_models.tokuyama(), ice_models.delta()])
    other = as_rule(SIX, horizontal=[0, 1], vertical=[0, 1])
    for rule in (model, fused):
        loaded = pickle.loads(pickle.dumps(rule))
        assert loaded == rule and rule == loaded and other != loaded


def test_numpy_matrices_are_tables():
    rows = [[1, 0, 0, 0], [0, 2, 3, 0], [0, 5, 7, 0], [0, 0, 0, 11]]
    expected = {"a1": 1, "b1": 2, "c2": 3, "c1": 5, "b2": 7, "a2": 11}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PendingDeprecationWarning)
        arrays = np.array(rows), np.matrix(rows), np.array(rows, dtype=object), matrix(rows)
    for array in arrays:
        assert VertexModel(array) == VertexModel(expected) and RMatrix(array) == RMatrix(expected)
    assert VertexModel(np.array([[0, 0, 0, 0, 4]])) == VertexModel({"a1": 4})
    assert VertexModel(np.eye(4)) == VertexModel(np.eye(4, dtype=int))
    with pytest.raises(ValueError, match="3 x 3"):
        VertexModel(np.eye(3, dtype=int))


def test_unknown_attributes_of_a_state():
    for S in (IceSystem([1]), IceSystem([1], ice_models.tokuyama()), ice_systems.domain_wall(1)):
        with pytest.raises(AttributeError, match="no attribute 'tableau'"):
            S.first().tableau()
    with pytest.raises(ValueError, match="domain walls"):
        RectangularIceSystem([1, 0], [1]).first().to_alternating_sign_matrix()


def test_crosses_need_two_colors():
    six = RectangularIceSystem([1], [1], [1], [1], VertexModel(SIX)).first()
    assert six.vertex_types() == [["a2"]] and six.crosses() == []
    state = ColoredIceSystem([2, 1, 0], [1, 2]).from_tableau([[1, 3], [2]])
    assert state.crosses() == [(1, 2)] and state.uncolored().crosses() == []


def test_free_edges_along_a_long_empty_stretch():
    S = RectangularIceSystem([0] * 6 + [1], [None], [None] * 7, model=VertexModel(SIX))
    assert S.partition_functions() == {(0, *[0] * 6, 1): 1, (1, *[0] * 7): 1}
    only_empty = VertexModel.from_rule(lambda left, top, z: [(left, top, z)], vertical=["o"])
    S = RectangularIceSystem([None] * 7, [0], [None] * 7, model=only_empty)
    assert S.partition_functions() == {("o",) * 14: z1**7}


def test_each_point_has_its_own_odds():
    S = IceSystem([1, 0], ice_models.tokuyama())
    for at, weight in (([1, 0], z1**2), ([1, 0], z1**2), ([0, 1], z2**2), ([1, 0], z1**2)):
        assert S.random_element(at, v=-1).boltzmann_weight(v=-1) == weight
    S = IceSystem([0, 0], ice_models.tokuyama())
    for v, weight in ((0, z1), (-(10**30), z2), (0, z1)):
        assert S.random_element([1, 1], v=v).boltzmann_weight(v=-1) == weight
