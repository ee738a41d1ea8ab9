"""Doubtful input is announced, an error names its true cause, and its advice works."""

import pickle
import re
from functools import partial

import pytest
from drawing.read_back import compiled, labels
from reference import crystals
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.permutation import Permutation
from sage.combinat.words.word import Word
from sage.combinat.words.words import Words
from sage.rings.rational_field import QQ

import sage_demice as sd
from sage_demice import IceSystem, RectangularIceSystem, VertexModel, ice_models, ice_systems
from sage_demice.ice.states import written_weight

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

z, y, alpha, t = QQ["z,y,alpha,t"].gens()


@pytest.mark.parametrize(
    "function",
    [
        sd.schubert_polynomial,
        sd.grothendieck_polynomial,
        lambda w, **r: ice_systems.pipe_dreams(w, **r).partition_function(),
        lambda w, **r: ice_systems.bumpless_pipe_dreams(w, **r).partition_function(),
    ],
)
def test_the_list_that_sage_reads_as_the_identity(function):
    with pytest.warns(UserWarning, match="Permutation"):
        released = function([1])
    assert released == function([1], r=2) == function("s1") == function(Permutation([2, 1]))
    assert function(Permutation([1])) == 1


def test_a_k_key_takes_what_a_right_key_takes():
    pattern = GelfandTsetlinPattern([[2, 1, 0], [1, 1], [1]])
    B = crystals.Tableaux("A2", shape=[2, 1])
    for T in Word([2, 1, 3]), Words(4)([2, 3, 1]), Word([]), pattern, B(3, 1, 2):
        assert sd.k_key(T) == sd.k_key(T, "direct") == sd.right_key(T)
    assert sd.SetValuedTableaux([2, 1], 3)(Word([2, 1, 3])).rows() == (((1,), (3,)), ((2,),))


# --- Heights


def counting(left, top, z):
    return [(right, left + top - right, 1) for right in (0, 1) if left + top >= right]


def creating(left, top, z):
    return [(1, top, 1)]


def heights(models, **options):
    """The first column sends a path into each row, and the second takes all three down."""
    system = RectangularIceSystem([0, 0], [0] * 3, [0, 3], model=lambda row, x: models[1 - x])
    return system.first().height_function(**options)[:, -1].tolist()


def test_bosons_beside_a_column_that_creates_paths():
    for first, second in (None, None), (None, "counts"), ("counts", "counts"):
        models = [VertexModel.from_rule(creating, paths=first)]
        models += [VertexModel.from_rule(counting, paths=second)]
        assert heights(models) == heights(models, color=1) == [0, 1, 2, 3]


def test_numbers_that_may_be_colors_or_counts():
    def state(paths):
        model = VertexModel.from_rule(lambda left, top, z: [(0, top + 1, 1)], paths=paths)
        return RectangularIceSystem([0], [0, 0, 0], [3], model=model).first()

    with pytest.warns(UserWarning, match="paths="):
        assert state(None).height_function()[-1, -1] == 1
    assert [state(paths).height_function()[-1, -1] for paths in ("colors", "counts")] == [1, 3]


@pytest.mark.parametrize("up, down", [(QQ(1) / 2, -QQ(1) / 2), (0.5, -0.5), ("u", "d")], ids=str)
def test_the_color_that_an_error_asks_for_is_taken(up, down):
    model = VertexModel.from_rule(lambda left, top, z: [(left, top, 1)], [up, down])
    state = RectangularIceSystem([up, down, up], [up], [up, down, up], [up], model).first()
    with pytest.raises(ValueError, match="color="):
        state.height_function()
    assert state.height_function(color=up)[0].tolist() == [0, 1, 1, 2]
    assert state.height_function(color=down)[0].tolist() == [0, 0, 1, 1]


# --- Pictures


def test_long_weights_are_drawn_whole(tool, tmp_path):
    model = VertexModel({"a1": z + alpha + t, "b1": z - t * alpha}, column=alpha)
    too_long, system = (
        RectangularIceSystem([0, 1], [0, 0], [0, 1], model=model.subs(t=10**digits))
        for digits in (1000, 20)
    )
    with pytest.warns(UserWarning, match="boltzmann_weight"):
        assert "too long" in too_long.tikz()
    text = "".join(label for _, label in labels(system.tikz()))
    assert text.count(str(10**20)) == 4 and text.count("(") == text.count(")") == 4
    compiled([system.tikz()], tmp_path, tool("pdflatex"))
    system.plot().save(str(tmp_path / "long.png"))


def test_a_weight_that_is_too_large_to_factor_is_drawn_as_a_product():
    glue = [(("left", 1), ("right", 1), {(0, 0): z + 7})]
    model = VertexModel({"a1": z + alpha + t, "b1": 2 * t - 2 * z}, column=alpha)
    top, side = [0, 1, 0, 0], [None, 0]
    glued = RectangularIceSystem(top, side, top, side, model, glue=glue)
    for state in *ice_systems.domain_wall(3), *glued:
        weight = state.boltzmann_weight()
        text = written_weight(state).plain
        assert weight.parent()(text) == weight and len(text) < len(str(weight)) / 5
    assert "too long" not in ice_systems.domain_wall(3).tikz()


def test_a_wrong_option_is_answered_with_all_the_right_ones():
    system, empty = IceSystem([1, 0]), RectangularIceSystem([1], [0])
    atom = sd.CrystalAtom(crystals.Tableaux("A2", shape=[1]), [1])
    for draw, expected in [
        (system.tikz, {"per_row", "scale", "spins"}),
        (system.plot, {"per_row", "flags"}),
        (empty.plot, {"per_row", "flags"}),
        (system.first().tikz, {"scale", "spins"}),
        (atom.plot, {"depth", "strings"}),
    ]:
        with pytest.raises(TypeError, match="perrow") as error:
            draw(perrow=1)
        assert expected < set(re.findall(r"\w+", str(error.value)))


# --- Errors


def test_the_ring_of_polynomials_without_its_rank():
    for arguments, named in ([QQ], {}), ([], {}), ([QQ], {"n": 3}), ([QQ, 3, "x"], {}):
        with pytest.raises(TypeError, match=r"^[^_]*NonsymmetricPolynomials\([^_]*$"):
            sd.NonsymmetricPolynomials(*arguments, **named)


def test_a_quotient_ring():
    a, b = QQ["a,b"].gens()
    Q = a.parent().quotient(a * b - 1)
    x = Q(a + a * b)
    for call in (
        lambda x: VertexModel({"a1": x}, z="z").weight(0, 0, 0, 0),
        lambda x: ice_models.tokuyama(x).weight(0, 1, 0, 1),
        lambda x: IceSystem([1, 0]).partition_function([x, 2]),
        lambda x: sd.lascoux_polynomial([0, 1], beta=x),
        lambda x: sd.key_expansion(x * x.parent()["z1,z2"].gen(0)),
        partial(sd.DifferenceOperator, 1),
    ):
        with pytest.raises(NotImplementedError, match="lift"):
            call(x)
        assert call(x.lift())


def test_a_parameter_with_the_name_of_the_columns():
    for options in {"weight": {"a1": z + y + alpha}}, {"weight": {"a1": y}, "parameters": "alpha"}:
        with pytest.raises(TypeError, match="another name") as error:
            VertexModel(column=y, **options)
        assert "column=y" not in str(error.value)
    assert VertexModel({"a1": z + y + t}, column=y).weight(0, 0, 0, 0, z=1, alpha=2, t=4) == 7


def test_a_dictionary_that_lacks_a_pair():
    answers = {(0, 0): [(0, 0, 1)], (0, 1): [(1, 0, 1)]}
    model = VertexModel.from_rule(answers)
    with pytest.raises(ValueError, match=r"\(1, 0\)") as error:
        RectangularIceSystem([1, 0], [1], model=model)
    assert "saved" not in str(error.value)
    with pytest.raises(ValueError, match="saved"):
        RectangularIceSystem([1, 0], [1], model=pickle.loads(pickle.dumps(model)))
    model = VertexModel.from_rule(answers | {(1, 0): []})
    assert RectangularIceSystem([1, 0], [1], model=model).is_empty()
