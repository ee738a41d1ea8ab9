"""An error names what was given, and advises only what the user can do."""

import inspect
import re
import warnings

import pytest

from sage_demice.all import (
    QQ,
    ZZ,
    BraidGroup,
    ColoredIceSystem,
    CrystalAtom,
    DemazureCrystal,
    ExtendedAffineWeylGroup,
    IceSystem,
    Permutation,
    RectangularIceSystem,
    RMatrix,
    RootSystem,
    SetValuedTableaux,
    SkewPartition,
    SkewTableau,
    SkylineFillings,
    SymmetricFunctions,
    Tableau,
    TrainSystem,
    UTurnIceSystem,
    VertexModel,
    crystals,
    demazure_atom,
    demazure_character,
    demazure_operator,
    grothendieck_polynomial,
    ice_models,
    ice_systems,
    k_key,
    key_expansion,
    kohnert_diagram,
    lascoux_expansion,
    nondescending_product,
    nonsymmetric_macdonald,
    right_key,
    schubert_polynomial,
    skyline_filling,
    solve_r_matrix,
    yang_baxter_failures,
)

ADJOINT = crystals.Tableaux("A2", shape=[2, 1])


@pytest.mark.parametrize(
    "shape, kind",
    [
        (SkewPartition([[2, 1], [1]]), "skew"),
        ([[2, 1], [1]], "skew"),
        (Tableau([[1, 2], [3]]), "tableau"),
    ],
    ids=str,
)
def test_a_shape_that_is_no_weight_is_named(shape, kind):
    for call in (
        demazure_atom,
        nonsymmetric_macdonald,
        IceSystem,
        SkylineFillings,
        lambda x: SetValuedTableaux(x, 3),
        lambda x: demazure_character(x, cartan_type="B2"),
        lambda x: CrystalAtom(ADJOINT, weight=x),
    ):
        with pytest.raises(TypeError, match=kind) as error:
            call(shape)
        assert repr(shape) in str(error.value)


@pytest.mark.parametrize("call", [right_key, k_key, skyline_filling, SetValuedTableaux([2, 1], 3)])
def test_a_skew_tableau_is_named(call):
    with pytest.raises(ValueError, match="skew"):
        call(SkewTableau([[None, 1], [2]]))


@pytest.mark.parametrize("code", [[3, 0, 5], [1, 0], [2, 2], [0, 0], (0, 2, 1)], ids=str)
@pytest.mark.parametrize(
    "call", [schubert_polynomial, grothendieck_polynomial, ice_systems.pipe_dreams]
)
def test_a_lehmer_code_is_told_its_permutation(call, code):
    with pytest.raises(ValueError, match="Lehmer") as error:
        call(code)
    assert str(list(code)) in str(error.value)
    values = re.findall(r"Permutation\(\[([\d, ]+)\]\)", str(error.value))[-1]
    found = Permutation(list(map(int, values.split(",")))).to_lehmer_code()
    assert found[: len(code)] == list(code) and not any(found[len(code) :])


def test_an_element_of_another_group_is_named():
    E = ExtendedAffineWeylGroup(["A", 2, 1])
    top = RootSystem(["A", 2, 1]).weight_lattice(extended=True).fundamental_weight(0)
    for realization in (E.PW0(), E.W0P(), E.WF(), E.FW()):
        w = realization.simple_reflection(0)
        for call in (
            lambda w: demazure_character(top, w),
            lambda w: demazure_character(top, [w]),
            lambda w: demazure_character([1, 0, 0], w),
            nondescending_product,
            schubert_polynomial,
        ):
            with pytest.raises(TypeError, match="ExtendedAffineWeylGroup"):
                call(w)
        assert demazure_character(top, w.to_affine_weyl_left()) == demazure_character(top, [0])
    with pytest.raises(TypeError, match="Braid group"):
        demazure_atom([1, 0, 0], BraidGroup(3)([1, 2]))


def unfollowable(function, message):
    """The arguments that a message advises, though the function lacks them.

    Those of another function must stand inside a call of it.
    """
    while (shorter := re.sub(r"\w\([^()]*\)", "", message)) != message:
        message = shorter
    return set(re.findall(r"(\w+)=", message)) - set(inspect.signature(function).parameters)


def test_the_check_of_advice_can_fail():
    assert unfollowable(k_key, "pass r=3 or kind='direct', or call right_key(T, parent=B)") == {"r"}


z, z1, t = ZZ["z,z1,t"].gens()
WEIGHT = RootSystem("B2").ambient_space().algebra(ZZ).one()
ESCAPING = VertexModel({(0, 0, 0, 0): 1, (0, 1, 2, 0): 1, (2, 0, 1, 0): 1, (0, 1, 1, 0): 1})
BARE_RULE = VertexModel.from_rule(lambda left, top, z: [(left, top, z)], [0, 1])
ONE_COLOR = VertexModel({"oooo": 1, "oaao": 1, "aoao": 1, "aooa": 1})
SYSTEM = IceSystem([1, 0])
CALLS = [
    (CrystalAtom, (crystals.Tableaux("B2", shape=[1]),), {"weight": [1, 0, 0]}),
    (DemazureCrystal, (ADJOINT, [3]), {}),
    (SYSTEM.partition_function, (), {"ring": QQ["x1,x3"]}),
    (SYSTEM.partition_function, (), {"ring": QQ["x"]}),
    (SYSTEM.partition_function, (), {"alpha": 1}),
    (SYSTEM.first().boltzmann_weight, (), {"ring": QQ["x2,x3"]}),
    (IceSystem([0], ice_models.tokuyama()).partition_function, (), {"ring": QQ["v"]}),
    (demazure_operator, (WEIGHT, 1), {"variables": "x"}),
    (lascoux_expansion, (WEIGHT,), {}),
    (kohnert_diagram, (SYSTEM.first(),), {}),
    (IceSystem, ([1], ESCAPING), {}),
    (ColoredIceSystem, ([0, 0, 0], [], ESCAPING), {}),
    (ColoredIceSystem, ([1, 0], [], ONE_COLOR), {}),
    (RectangularIceSystem, ([None], [0]), {"model": BARE_RULE}),
    (TrainSystem, (ColoredIceSystem([1, 0], []), 1, "left", RMatrix({"a2": 1})), {}),
    (UTurnIceSystem, ([1], [0, 0], ice_models.tokuyama(), {(0, 1): z1}), {}),
    (VertexModel({"a1": 1, "a2": 1, "b1": 1, "b2": 1}).r_matrix, (), {}),
    (VertexModel.from_rule, ({(0, 0): [(0, 0, z1)]},), {}),
    (RMatrix, ({"a1": z1},), {}),
    (RMatrix({"a2": 1}).weight, (2, 2, 2, 2), {}),
    (ice_models.tokuyama().weight, (0, 0, 0, 0), {"alpha": 1}),
    (yang_baxter_failures, (ice_models.tokuyama(), {"a1": t}), {}),
    (solve_r_matrix, (BARE_RULE,), {}),
]


@pytest.mark.parametrize("function, args, options", CALLS)
def test_no_message_advises_an_argument_that_the_function_lacks(function, args, options):
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        with pytest.raises((TypeError, ValueError, UserWarning)) as error:
            function(*args, **options)
    assert not unfollowable(function, str(error.value).replace("cartan_type", "cartan_type="))


def refusal(call):
    with pytest.raises((TypeError, ValueError)) as error:
        call()
    return str(error.value)


def test_different_slips_get_different_messages():
    slips = [
        lambda: CrystalAtom([0, 2, 1]),
        lambda: CrystalAtom(ADJOINT),
        lambda: CrystalAtom(ADJOINT, [1], weight=[1, 2, 0]),
        lambda: SYSTEM.partition_function(ring=QQ),
        lambda: SYSTEM.partition_function([1, 2], ring=QQ["x,y"]),
    ]
    assert len(set(map(refusal, slips))) == len(slips)
    advice = re.search(r"CrystalAtom\(.*", refusal(slips[0]))[0]
    assert eval(advice).character() == demazure_atom([0, 2, 1])


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("atoms", lambda: ColoredIceSystem([1, 0], [1], ice_models.atoms)),
        ("IceSystem", lambda: TrainSystem(IceSystem, 1, "left")),
        ("CrystalOfTableaux", lambda: CrystalAtom(crystals.Tableaux, [1])),
        ("SymmetricFunctions", lambda: key_expansion(z1, basis=SymmetricFunctions)),
    ],
)
def test_what_was_not_called_is_not_shown_as_python_prints_it(name, call):
    message = refusal(call)
    assert name in message and "<" not in message
