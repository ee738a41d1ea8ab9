"""Refusals and warnings of lattices and models, each with the argument or value that it names."""

import pickle
import re
import warnings

import pytest
from sage.combinat.root_system.root_system import RootSystem
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    RMatrix,
    TrainSystem,
    TriangularIceSystem,
    UTurnIceSystem,
    VertexModel,
    YangBaxterEquation,
    contract,
    fish_failures,
    ice_models,
    ice_systems,
    reflection_failures,
    solve_r_matrix,
    yang_baxter_failures,
)
from sage_demice import RectangularIceSystem as System
from sage_demice.core.combinat import patterns

M, N = ice_models, None
z, alpha, t = ZZ["z,alpha,t"].gens()
SIX = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1), name="ice")
CAP = {(0, 1): z, (1, 0): 1}
ESCAPING = {(0, 0, 0, 0): 1, (0, 1, 2, 0): 1, (2, 0, 1, 0): 1, (0, 1, 1, 0): 1}


def straight(left, top, z):
    return [(left, top, z)]


def rule(*lists, **options):
    return VertexModel.from_rule(straight, *lists, name="rule", **options)


def hands_down(spin):
    return VertexModel.from_rule(lambda left, top, z: [(left, spin, 1)])


def without_color_2(left, top, right, bottom, z):
    return 1 // (2 - max(left, top, right, bottom))


def changed(state, level, place, spin):
    vertical = [list(row) for row in state.vertical_edges()]
    vertical[level][place] = spin
    return state.parent()(vertical, state.horizontal_edges())


def leaky():
    return IceSystem([0], VertexModel({(0, 1, 1, 0): 1, (0, 0, 1, 0): 1}))


def charged():
    """An empty horizontal edge is 0 or, between two vertices, also "e"."""

    def moves(left, top, z):
        for right, bottom in ((0, 0), (0, 1), ("e", 0), ("e", 1), (1, 0), (1, 1)):
            if (left == 1) + top == (right == 1) + bottom:
                yield right, bottom, 1

    return VertexModel.from_rule(moves)


def glued(*glue, model=SIX):
    return System([N, N], [N] * 3, [N, N], [N] * 3, model, glue=glue)


# The type of each error, what it must name, and the call that meets it.
REFUSALS = [
    # Boundaries and the placement of models.
    (ValueError, "top", lambda: System([], [1])),
    (ValueError, "right", lambda: System([1], [])),
    (ValueError, "lam", lambda: IceSystem([3, -1, -2])),
    (ValueError, "bottom", lambda: System([0] * 2, [0], [0] * 3)),
    (ValueError, "bottom", lambda: System([0] * 2, [0], [0])),
    (ValueError, "left", lambda: System([0], [0], [0], [0] * 2)),
    (ValueError, "model", lambda: System([0], [0] * 2, model=[SIX] * 3)),
    (ValueError, "model", lambda: System([0], [0] * 2, model=[SIX])),
    (ValueError, "row 2", lambda: TriangularIceSystem([1] * 3, [1] * 3, [SIX, [SIX] * 2, []], CAP)),
    (ValueError, "row 1", lambda: System([0] * 2, [0], model=[[SIX]])),
    (ValueError, "right", lambda: TriangularIceSystem([1] * 2, [1] * 3, SIX, CAP)),
    (ValueError, "right", lambda: TriangularIceSystem([1] * 3, [1] * 2, SIX, CAP)),
    (ValueError, "left", lambda: UTurnIceSystem([1], [0] * 3, SIX, CAP)),
    (ValueError, "left", lambda: UTurnIceSystem([1], [], SIX, CAP)),
    (ValueError, "barred", lambda: UTurnIceSystem([1], [0] * 2, SIX, CAP, barred=True)),
    (ValueError, "model", lambda: UTurnIceSystem([1], [0] * 2, [SIX] * 3, CAP)),
    (ValueError, "model", lambda: yang_baxter_failures([SIX])),
    (ValueError, "top", lambda: System("+0", "+")),
    (ValueError, "metaplectic model", lambda: IceSystem([1], M.metaplectic(2))),
    (ValueError, "color 2", lambda: ColoredIceSystem([0] * 3, [], rule(range(4), vertical=[0, 1]))),
    (
        ValueError,
        "top = 1",
        lambda: IceSystem([1], VertexModel.from_rule(lambda left, top, z: 1 // 0)),
    ),
    (TypeError, "model=", lambda: ColoredIceSystem([1, 0], M.atoms())),
    (ValueError, "top", lambda: ice_systems.iwahori([1, 0], [], top=[1, 2, 3], r=2)),
    (ValueError, "-2", lambda: ice_systems.bosons([1, -2], [1, 2], [1, 2])),
    (ValueError, "type C", lambda: ice_systems.symplectic(RootSystem("B2").ambient_space().zero())),
    (ValueError, "n = 6", lambda: ice_systems.symmetric_ice(6, "quarter-turn")),
    (ValueError, "Permutation([2, 1])", lambda: ice_systems.pipe_dreams([2, 1])),
    # Glue.
    (ValueError, "('left', 4)", lambda: glued((("left", 4), ("right", 1)))),
    (ValueError, "('left', 0)", lambda: glued((("left", 0), ("right", 1)))),
    (ValueError, "('top', -1)", lambda: glued((("top", -1), ("right", 1)))),
    (ValueError, "glue", lambda: glued((("left", 1, 1), ("right", 1)))),
    (ValueError, "glue", lambda: glued((("left",), ("right", 1)))),
    (ValueError, "('top', 0)", lambda: glued((("top", 0), ("right", 3), CAP))),
    (ValueError, "cap", lambda: UTurnIceSystem([1], [0] * 2, SIX, {(0, 1, 0): z})),
    (ValueError, "(0,)", lambda: UTurnIceSystem([1], [0] * 2, SIX, {(0,): z})),
    (ValueError, "('+', '-')", lambda: UTurnIceSystem([1], [0] * 2, SIX, CAP | {("+", "-"): z})),
    # States.
    (ValueError, "vertical", lambda: IceSystem([2, 0])([[0] * 4], [[0] * 5])),
    (ValueError, "horizontal", lambda: IceSystem([2, 0])([[0] * 4] * 3, [[0]])),
    (ValueError, "row 2", lambda: changed(System([0], [0] * 3, model=SIX).first(), 2, 0, 1)),
    (
        ValueError,
        "spin 2",
        lambda: System([N, 2], [0], [N, N], model=[[rule([0], vertical=[0, 1])] * 2])(
            [[2, 2], [2, 2]], [[0] * 3]
        ),
    ),
    (TypeError, "from_tableau", lambda: IceSystem([1, 0])([[1]])),
    (ValueError, "matrix", lambda: ice_systems.domain_wall(3)([[1, 0], [0, 1]])),
    (ValueError, "matrix", lambda: ice_systems.domain_wall(1)([[1, 0], [0, 1]])),
    (ValueError, "matrix", lambda: ice_systems.symmetric_ice(4, "diagonal")([[1]])),
    (ValueError, "matrix", lambda: ice_systems.symmetric_ice(2, "diagonal")(matrix.identity(3))),
    (ValueError, "row 2", lambda: ice_systems.domain_wall(2)([[1, 0], [0, 0]])),
    (ValueError, "column 1", lambda: ice_systems.domain_wall(2)([[1, 0], [1, 0]])),
    (ValueError, "matrix", lambda: ice_systems.domain_wall(2)([[1, 0, 0], [0, 1, 0]])),
    (ValueError, "(3, 0)", lambda: IceSystem([2, 0]).first().vertex(3, 0)),
    (ValueError, "(0, 0)", lambda: IceSystem([2, 0]).first().vertex(0, 0)),
    (ValueError, "(1, 4)", lambda: IceSystem([2, 0]).first().vertex(1, 4)),
    (ValueError, "(1, -1)", lambda: IceSystem([2, 0]).first().vertex(1, -1)),
    (ValueError, "IceSystem", lambda: System([1], [1]).first().colored()),
    (ValueError, "cap", lambda: ice_systems.u_turn([1], [1]).first().uncolored()),
    (ValueError, "[2, 0]", lambda: IceSystem([1, 0]).from_tableau([[1, 1]])),
    (
        ValueError,
        "[5, 2, 0]",
        lambda: IceSystem([3, 1, 0]).from_pattern([[3, 1, 0], [1, 0], [0]], reduced=False),
    ),
    (
        ValueError,
        "pattern",
        lambda: IceSystem([3, 1, 0]).from_pattern([[5, 2, 0], [2, 2], [2]], reduced=False),
    ),
    (ValueError, "s1", lambda: ColoredIceSystem([1, 0], [1]).from_tableau([[2]])),
    (ValueError, "ring", lambda: IceSystem([1]).partition_function(ring=QQ)),
    (ValueError, "ring", lambda: IceSystem([1]).partition_function([1], ring=QQ["x"])),
    (TypeError, "z12", lambda: IceSystem([0] * 12, M.tokuyama()).partition_function(q=1)),
    (TypeError, "z11", lambda: IceSystem([0] * 11).partition_function(q=1)),
    (TypeError, "'q'", lambda: IceSystem([0]).partition_function([1], q=1)),
    (ValueError, "[0, -1]", lambda: patterns.to_tableau(((0, -1), (0,)))),
    (
        ValueError,
        "[[-1, 0], [0]]",
        lambda: ice_systems.hall_littlewood([0, 0]).first().to_pattern(reduced=True),
    ),
    (ValueError, "to_pattern", lambda: leaky().first().to_pattern(reduced=False)),
    (ValueError, "from_pattern", lambda: leaky().from_pattern([[0]], reduced=False)),
    (ValueError, "matrix", lambda: System([1, 1], [1, 1], model=charged())([[0, 1], [1, 0]])),
    (ValueError, "matrix", lambda: System([1, 2], [1, 3])([[0, 1], [1, 0]])),
    (ValueError, "(2, 1)", lambda: ice_systems.symmetric_ice(2, "diagonal").first().vertex(2, 1)),
    (
        ValueError,
        "alpha0",
        lambda: System(
            [0], [0, 0], model=[M.domain_wall(), M.tokuyama(ZZ["alpha0"].gen())]
        ).partition_function(),
    ),
    (
        ValueError,
        "color=",
        lambda: System([(0, 1)], [0], [(0, 1)], model=rule()).first().height_function(1),
    ),
    # Trains and equations.
    (TypeError, "system", lambda: TrainSystem(SIX, 1, "left")),
    (ValueError, "row 4", lambda: TrainSystem(IceSystem([1, 0]), 3, "left")),
    (ValueError, "boundary", lambda: YangBaxterEquation(M.atoms(), [0] * 5)),
    (ValueError, "boundary", lambda: YangBaxterEquation(M.atoms(), [0] * 7)),
    (ValueError, "r_matrices", lambda: reflection_failures(SIX, CAP, [N] * 2)),
    (ValueError, "r_matrices", lambda: reflection_failures(SIX, CAP, [N] * 4)),
    (ValueError, "sides", lambda: fish_failures(M.tokuyama(), {})),
    (ValueError, "spins=", lambda: yang_baxter_failures(M.metaplectic(2), M.tokuyama().r_matrix())),
    (
        ValueError,
        "R-matrix",
        lambda: yang_baxter_failures(RMatrix({(0, "p", 0, "p"): 1}, spins=[0], second_spins=["p"])),
    ),
    (TypeError, "r_matrix", lambda: yang_baxter_failures(SIX, SIX)),
    (TypeError, "r_matrix", lambda: yang_baxter_failures(SIX, [M.tokuyama().r_matrix()])),
    (ValueError, "second_spins", lambda: RMatrix({}, second_spins=[0])),
    (TypeError, "zj", lambda: matrix(QQ["zi"], M.five_vertex().r_matrix())),
    (ValueError, "alpha", lambda: solve_r_matrix((M.domain_wall(), M.tokuyama(alpha)))),
    (
        ValueError,
        "(0, 2, 1, 1)",
        lambda: solve_r_matrix(
            VertexModel(lambda a, b, c, d, z: (a + b == c + d) * (a * b == 0 or a == b))
        ),
    ),
    (ValueError, "node 1", lambda: contract([({(0, 0, 0): 1}, "ab")])),
    (ValueError, "'x'", lambda: contract([({(0,): 1}, "a")], {"x": 0, "y": 0})),
    # Models.
    (ValueError, "colors=1", lambda: VertexModel(without_color_2)),
    (ValueError, "colors", lambda: VertexModel(ESCAPING, 1)),
    (ValueError, "restrict=True", lambda: IceSystem([1], VertexModel(ESCAPING))),
    (ValueError, "(0, 0, 0)", lambda: RMatrix({(0, 0, 0): 1}, spins=[0])),
    (ValueError, "(0, 2, 0, 2)", lambda: RMatrix({(0, 2, 0, 2): 1}, spins=[0, 1])),
    (ValueError, "4 x 3", lambda: RMatrix(matrix(4, 3))),
    (ValueError, "z", lambda: RMatrix({}, z="x")),
    (ValueError, "z", lambda: VertexModel({}, z="x,y")),
    (ValueError, "column", lambda: VertexModel({}, column="x,y")),
    (ValueError, "column", lambda: VertexModel({}, column="z")),
    (ValueError, "parameters", lambda: VertexModel({}, parameters="z")),
    (ValueError, "beta", lambda: M.pipe_dreams(alpha)),
    (ValueError, "alpha", lambda: M.tokuyama(alpha).transposed()),
    (ValueError, "alpha", lambda: VertexModel.fuse([M.domain_wall(), M.tokuyama(alpha)])),
    (ValueError, "column=", lambda: SIX.weight(0, 0, 0, 0, alpha=1)),
    (ValueError, "weights()", lambda: rule().table()),
    (TypeError, "horizontal", lambda: rule("ab")),
    (ValueError, "horizontal", lambda: rule([])),
    (ValueError, "(0, 0, 0)", lambda: VertexModel.from_rule({(0, 0, 0): []})),
    (ValueError, "(0,)", lambda: VertexModel.from_rule({(0,): []})),
    (TypeError, "rule", lambda: VertexModel.from_rule(3)),
    (ValueError, "columns", lambda: VertexModel.fuse([])),
    (ValueError, "colors=", lambda: VertexModel.fuse([M.atoms(), M.iwahori()])),
    (ValueError, "colors=", lambda: M.iwahori().mirrored()),
    (ValueError, "(0,)", lambda: VertexModel.fuse([SIX] * 2).weight(0, (0,), 0, (0,))),
    (ValueError, "(0, 0, 0)", lambda: VertexModel.fuse([SIX] * 2).weights(1, [(0, 0, 0)])),
    (ValueError, "top = (1, 1)", lambda: M.iwahori().weights(1, [(1, 1)])),
    (ValueError, "g", lambda: M.metaplectic(5, g=[1, 2, 3])),
    (ValueError, "g", lambda: M.metaplectic(5, g=[1])),
    (ValueError, "g3", lambda: M.metaplectic(6, -1)),
    (ValueError, "g", lambda: M.metaplectic(2, 5, [2])),
    (ValueError, "g", lambda: M.metaplectic(2, 3, [2])),
    (ValueError, "basis", lambda: SIX.row_operator(2, 0, 0, basis=[[0] * 3])),
    (ValueError, "basis", lambda: SIX.row_operator(2, 0, 0, basis=[[0]])),
    (ValueError, "twist", lambda: M.atoms().transfer_matrix(1, twist={0: 1}, colors=2)),
]


def names(message, name):
    return bool(re.search(rf"(?<!\w){re.escape(name)}" + r"(?!\w)" * name[-1].isalnum(), message))


def test_a_name_inside_another_word_does_not_count():
    assert names("pass top=", "top") and not names("stop", "top") and not names("tops", "top")


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("error", "name", "call"), REFUSALS)
def test_refusals(error, name, call):
    with pytest.raises(error) as caught:
        call()
    assert names(str(caught.value), name)


def heard(call):
    with warnings.catch_warnings(record=True) as found:
        warnings.simplefilter("always")
        call()
    return [str(warning.message) for warning in found if warning.category is UserWarning]


def pile(left, top, right, bottom, z):
    return (left + top == right + bottom) * (max(left, right) < 2) * z**left


def on_side(side, spin, model, usual=0):
    sides = dict.fromkeys(("top", "right", "bottom", "left"), (usual,))
    return System(**sides | {side: [spin]}, model=model)


@pytest.mark.parametrize("side", ["top", "right", "bottom", "left"])
def test_a_spin_that_the_model_never_takes(side):
    listed, other = rule([0, 1], vertical=[0, 1]), "left" if side != "left" else "right"
    assert heard(lambda: on_side(side, 1, listed)) == []
    strict = VertexModel.from_rule(
        lambda a, b, z: [(a, b, z)] * (max(a, b) < 2), [0, 1], vertical=[0, 1], name="rule"
    )
    (message,) = heard(lambda: on_side(side, 7, strict))
    assert names(message, f"{side}=") and names(message, "7")
    # The same, if only the glue names it.
    edges = [(own, int(own in ("left", "right"))) for own in (side, other)]
    sides = dict.fromkeys(("top", "right", "bottom", "left"), (0,)) | {side: [N], other: [N]}
    glue = [(*edges, {(0, 0): 1, (7, 0): 1})]
    assert heard(lambda: System(**sides, model=strict, glue=glue))[:1] == [message]


# What each warning must name, the call that gives it, and a similar one that gives none.
WARNINGS = [
    (
        "cap",
        lambda: UTurnIceSystem([1], [0] * 2, SIX, {(1, 0): t}),
        lambda: UTurnIceSystem([1], [0] * 2, SIX, {(1, 0): lambda z: t}),
    ),
    (
        "restrict=True",
        lambda: System([1], [1], model=VertexModel(pile)),
        lambda: System([1], [1], model=VertexModel(pile, restrict=True)),
    ),
    (
        "spin 2",
        lambda: System([0], [0, 0], [N], model=[hands_down(2), SIX]),
        lambda: System([0], [0, 0], [N], model=[hands_down(1), SIX]),
    ),
    (
        "spin -1",
        lambda: System([0], [0, 0], [N], model=[hands_down(-1), SIX]),
        lambda: System([0], [0, 0], [N], model=[hands_down(2), VertexModel(ESCAPING)]),
    ),
    (
        "colors=",
        lambda: System([1], [0, 0], [N], model=[hands_down(3), VertexModel({"oaob": 1})]),
        lambda: System([1], [0, 0], [N], model=[hands_down(1), VertexModel({"oaob": 1})]),
    ),
    (
        "color 2",
        lambda: System(
            [1], [0, 0], [N], model=[hands_down(2), VertexModel(ESCAPING, restrict=True)]
        ),
        lambda: System(
            [1], [0, 0], [N], model=[hands_down(1), VertexModel(ESCAPING, restrict=True)]
        ),
    ),
    (
        "r_matrix=",
        lambda: M.atoms().r_matrix(2, other=M.leftward_atoms()),
        lambda: VertexModel(M.atoms().table()).r_matrix(1),
    ),
    (
        "colors=1",
        lambda: System([2], [2], model=VertexModel({"oaao": 1})),
        lambda: System([1], [1], model=VertexModel({"oaao": 1})),
    ),
    (
        "tops=",
        lambda: yang_baxter_failures(VertexModel(pile, 2), {"a1": 1}),
        lambda: yang_baxter_failures(VertexModel({(0, 2, 0, 2): z, (1, 0, 0, 1): 1}), {"a1": 1}),
    ),
    (
        "colors",
        lambda: yang_baxter_failures(VertexModel({"oaob": 1, "oooo": 1}), {"oooo": 1}),
        lambda: yang_baxter_failures(VertexModel({"oaob": 1, "oooo": 1}), {"oooo": 1}, 3),
    ),
    (
        "left",
        lambda: System([0], [3, 2, N], left=[3, 2, N], model=rule([0, 1])),
        lambda: System([0], [1, N], left=[1, N], model=rule([0, 1])),
    ),
    (
        "top",
        lambda: System([2, N], [0], [2, N], model=rule(vertical=[0, 1])),
        lambda: System([1, N], [2], [1, N], [2], model=rule(vertical=[0, 1])),
    ),
]


@pytest.mark.parametrize(("name", "doubtful", "sound"), WARNINGS)
def test_warnings(name, doubtful, sound):
    assert [names(text, name) for text in heard(doubtful)] == [True]
    assert heard(sound) == []


def test_a_saved_rule_says_what_it_has_forgotten():
    S = System([0], [1], left=[1], model=rule(lambda n: range(n + 1), vertical=[0]))
    loaded = pickle.loads(pickle.dumps(S)).model()
    with pytest.raises(ValueError, match="horizontal"):
        loaded.weights(2)
    assert not loaded._fits_notebook()


def test_a_diagram_explains_an_overflow():
    x = ZZ["a,b,c,d"].gen(0) ** 40_000
    with pytest.raises(OverflowError, match="implementation='generic'"):
        contract([({(0,): x}, "a"), ({(0,): x}, "a")])
