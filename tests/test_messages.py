"""Refusals and warnings of lattices and models, with the numbers and names that they quote."""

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
from sage_demice.core import patterns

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


# Each message, or a part of it, and the call that meets it.
REFUSALS = {
    # Boundaries and the placement of models.
    "top and right cannot be empty": lambda: System([], [1]),
    "right cannot be empty": lambda: System([1], []),
    "has a negative entry, and columns start at 0; add 2 to": lambda: IceSystem([3, -1, -2]),
    "top has 2 spins, but bottom has 3": lambda: System([0] * 2, [0], [0] * 3),
    "top has 2 spins, but bottom has 1": lambda: System([0] * 2, [0], [0]),
    "right has 1 spins, but left has 2": lambda: System([0], [0], [0], [0] * 2),
    "must list 2 models, one for each row, not 3": lambda: System([0], [0] * 2, model=[SIX] * 3),
    "must list 2 models, one for each row, not 1": lambda: System([0], [0] * 2, model=[SIX]),
    "row 2 needs 1 models, one for each vertex, not 2": lambda: TriangularIceSystem(
        [1] * 3, [1] * 3, [SIX, [SIX] * 2, []], CAP
    ),
    "row 1 needs 2 models, one for each vertex, not 1": lambda: System([0] * 2, [0], model=[[SIX]]),
    "top has 2 spins and right 3": lambda: TriangularIceSystem([1] * 2, [1] * 3, SIX, CAP),
    "top has 3 spins and right 2": lambda: TriangularIceSystem([1] * 3, [1] * 2, SIX, CAP),
    "each pair of rows, not 3 in all": lambda: UTurnIceSystem([1], [0] * 3, SIX, CAP),
    "each pair of rows, not 0 in all": lambda: UTurnIceSystem([1], [], SIX, CAP),
    "come in pairs, but there are 1": lambda: UTurnIceSystem([1], [0] * 2, SIX, CAP, barred=True),
    "a pair of them, not 3": lambda: UTurnIceSystem([1], [0] * 2, [SIX] * 3, CAP),
    "a pair of them, not 1": lambda: yang_baxter_failures([SIX]),
    "as a string, top must consist of + and -": lambda: System("+0", "+"),
    "of the metaplectic model of degree 2 are not just": lambda: IceSystem([1], M.metaplectic(2)),
    "no vertical spin of the rule is the color 2": lambda: ColoredIceSystem(
        [0] * 3, [], rule(range(4), vertical=[0, 1])
    ),
    "failed for left = 0 and top = 1": lambda: IceSystem(
        [1], VertexModel.from_rule(lambda left, top, z: 1 // 0)
    ),
    "pass the model as model=": lambda: ColoredIceSystem([1, 0], M.atoms()),
    "must have 2 colors, one for each part, not 3": lambda: ice_systems.iwahori(
        [1, 0], [], top=[1, 2, 3], r=2
    ),
    "no path can enter in column -2": lambda: ice_systems.bosons([1, -2], [1, 2], [1, 2]),
    "must be of type C here": lambda: ice_systems.symplectic(
        RootSystem("B2").ambient_space().zero()
    ),
    "only the orders 4, 8, 12, ..., not n = 6": lambda: ice_systems.symmetric_ice(
        6, "quarter-turn"
    ),
    "Permutation([2, 1]), or for the word r=3": lambda: ice_systems.pipe_dreams([2, 1]),
    # Glue.
    "no edge ('left', 4): rows run from 1 to 3": lambda: glued((("left", 4), ("right", 1))),
    "no edge ('left', 0): rows run from 1 to 3": lambda: glued((("left", 0), ("right", 1))),
    "no edge ('top', -1): columns run from 0 on the right to 1": lambda: glued(
        (("top", -1), ("right", 1))
    ),
    "an edge is a pair such as": lambda: glued((("left", 1, 1), ("right", 1))),
    "glue is a list of pairs of edges": lambda: glued((("left",), ("right", 1))),
    "glue ('top', 0) to ('right', 3) involve z": lambda: glued((("top", 0), ("right", 3), CAP)),
    "each key of cap must be a pair": lambda: UTurnIceSystem([1], [0] * 2, SIX, {(0, 1, 0): z}),
    "must be a pair (upper, lower), not (0,)": lambda: UTurnIceSystem([1], [0] * 2, SIX, {(0,): z}),
    "the entry ('+', '-') duplicates the entry (0, 1)": lambda: UTurnIceSystem(
        [1], [0] * 2, SIX, CAP | {("+", "-"): z}
    ),
    # States.
    "vertical edges must be 3 lists of 4 spins": lambda: IceSystem([2, 0])([[0] * 4], [[0] * 5]),
    "horizontal edges must be 2 lists of 5 spins": lambda: IceSystem([2, 0])([[0] * 4] * 3, [[0]]),
    "in row 2 has weight 0 in the ice": lambda: changed(
        System([0], [0] * 3, model=SIX).first(), 2, 0, 1
    ),
    "the free edges cannot have the spin 2": lambda: System(
        [N, 2], [0], [N, N], model=[[rule([0], vertical=[0, 1])] * 2]
    )([[2, 2], [2, 2]], [[0] * 3]),
    "for a tableau or a pattern, use from_tableau": lambda: IceSystem([1, 0])([[1]]),
    "must have order 3, not 2": lambda: ice_systems.domain_wall(3)([[1, 0], [0, 1]]),
    "must have order 1, not 2": lambda: ice_systems.domain_wall(1)([[1, 0], [0, 1]]),
    "must have order 4, not 1": lambda: ice_systems.symmetric_ice(4, "diagonal")([[1]]),
    "must have order 2, not 3": lambda: ice_systems.symmetric_ice(2, "diagonal")(
        matrix.identity(3)
    ),
    "row 2 of the matrix does not": lambda: ice_systems.domain_wall(2)([[1, 0], [0, 0]]),
    "column 1 of the matrix does not": lambda: ice_systems.domain_wall(2)([[1, 0], [1, 0]]),
    "sign matrix must be square": lambda: ice_systems.domain_wall(2)([[1, 0, 0], [0, 1, 0]]),
    "no vertex (3, 0): rows run from 1 to 2, and columns from 0 on the right to 3": lambda: (
        IceSystem([2, 0]).first().vertex(3, 0)
    ),
    "no vertex (0, 0)": lambda: IceSystem([2, 0]).first().vertex(0, 0),
    "no vertex (1, 4)": lambda: IceSystem([2, 0]).first().vertex(1, 4),
    "no vertex (1, -1)": lambda: IceSystem([2, 0]).first().vertex(1, -1),
    "coloring a state needs the boundary": lambda: System([1], [1]).first().colored(),
    "cannot be forgotten": lambda: ice_systems.u_turn([1], [1]).first().uncolored(),
    "the shape is [2, 0], but the system's is [1, 0]": lambda: IceSystem([1, 0]).from_tableau(
        [[1, 1]]
    ),
    "must be lam + rho = [5, 2, 0]": lambda: IceSystem([3, 1, 0]).from_pattern(
        [[3, 1, 0], [1, 0], [0]], reduced=False
    ),
    "must decrease strictly": lambda: IceSystem([3, 1, 0]).from_pattern(
        [[5, 2, 0], [2, 2], [2]], reduced=False
    ),
    "lies in the system of w = 1, not of w = s1": lambda: ColoredIceSystem(
        [1, 0], [1]
    ).from_tableau([[2]]),
    "Iwahori model, a pattern can have several": lambda: ice_systems.iwahori(
        [1, 0], [1]
    ).from_pattern([[2, 0], [1]], reduced=False),
    "stochastic model, a pattern can have several": lambda: ColoredIceSystem(
        [1, 0], [1], M.stochastic()
    ).from_pattern([[2, 0], [1]], reduced=False),
    "ring must be a polynomial ring, and takes": lambda: IceSystem([1]).partition_function(ring=QQ),
    "takes the place of z": lambda: IceSystem([1]).partition_function([1], ring=QQ["x"]),
    "there are z1, z2, z3, ..., z8, z9, z10, z11, z12, v": lambda: IceSystem(
        [0] * 12, M.tokuyama()
    ).partition_function(q=1),
    "there are z1, z2, z3, z4, z5, z6, z7, z8, z9, z10, z11": lambda: IceSystem(
        [0] * 11
    ).partition_function(q=1),
    "all have their values": lambda: IceSystem([0]).partition_function([1], q=1),
    "top row [0, -1] has a negative entry": lambda: patterns.to_tableau(((0, -1), (0,))),
    "the rows [[-1, 0], [0]] are no Gelfand": lambda: (
        ice_systems.hall_littlewood([0, 0]).first().to_pattern(reduced=True)
    ),
    "to_pattern needs a model that conserves": lambda: leaky().first().to_pattern(reduced=False),
    "from_pattern needs a model that conserves": lambda: leaky().from_pattern([[0]], reduced=False),
    "several states have this matrix": lambda: System([1, 1], [1, 1], model=charged())(
        [[0, 1], [1, 0]]
    ),
    "this is not the matrix of a state": lambda: System([1, 2], [1, 3])([[0, 1], [1, 0]]),
    "no vertex (2, 1) in the triangle": lambda: (
        ice_systems.symmetric_ice(2, "diagonal").first().vertex(2, 1)
    ),
    "alpha0 is a parameter of a model, and a column's": lambda: System(
        [0], [0, 0], model=[M.domain_wall(), M.tokuyama(ZZ["alpha0"].gen())]
    ).partition_function(),
    "and the heights differ": lambda: (
        System([(0, 1)], [0], [(0, 1)], model=rule()).first().height_function(1)
    ),
    # Trains and equations.
    "system must be an ice system": lambda: TrainSystem(SIX, 1, "left"),
    "no row 4: the system has 2": lambda: TrainSystem(IceSystem([1, 0]), 3, "left"),
    "must have six spins, not 5": lambda: YangBaxterEquation(M.atoms(), [0] * 5),
    "must have six spins, not 7": lambda: YangBaxterEquation(M.atoms(), [0] * 7),
    "three entries, not 2": lambda: reflection_failures(SIX, CAP, [N] * 2),
    "three entries, not 4": lambda: reflection_failures(SIX, CAP, [N] * 4),
    "both sides are 0 for all spins": lambda: fish_failures(M.tokuyama(), {}),
    "spins=[0, 1, 'p']": lambda: yang_baxter_failures(M.metaplectic(2), M.tokuyama().r_matrix()),
    "both its lines carry the same spins": lambda: yang_baxter_failures(
        RMatrix({(0, "p", 0, "p"): 1}, spins=[0], second_spins=["p"])
    ),
    "not a VertexModel; try model.r_matrix()": lambda: yang_baxter_failures(SIX, SIX),
    "one RMatrix, not a list": lambda: yang_baxter_failures(SIX, [M.tokuyama().r_matrix()]),
    "second_spins needs spins": lambda: RMatrix({}, second_spins=[0]),
    "has no variable zj": lambda: matrix(QQ["zi"], M.five_vertex().r_matrix()),
    "alpha is both a parameter of one model and": lambda: solve_r_matrix(
        (M.domain_wall(), M.tokuyama(alpha))
    ),
    "the entry (0, 2, 1, 1) does not conserve colors. If the model is uncolored": lambda: (
        solve_r_matrix(VertexModel(lambda a, b, c, d, z: (a + b == c + d) * (a * b == 0 or a == b)))
    ),
    "has the edges ['a', 'b'], so each key must be a tuple of length 2": lambda: contract(
        [({(0, 0, 0): 1}, "ab")]
    ),
    "names the edge 'x'": lambda: contract([({(0,): 1}, "a")], {"x": 0, "y": 0}),
    # Models.
    "if it has no color 2, pass colors=1": lambda: VertexModel(without_color_2),
    "has a spin beyond colors = 1": lambda: VertexModel(ESCAPING, 1),
    "restrict=True": lambda: IceSystem([1], VertexModel(ESCAPING)),
    "the entry (0, 0, 0) must have four spins": lambda: RMatrix({(0, 0, 0): 1}, spins=[0]),
    "has 2, which is not in (0, 1)": lambda: RMatrix({(0, 2, 0, 2): 1}, spins=[0, 1]),
    "pair of spins, not 4 x 3": lambda: RMatrix(matrix(4, 3)),
    "z must name 2 variable(s), not 1": lambda: RMatrix({}, z="x"),
    "z must name 1 variable(s), not 2": lambda: VertexModel({}, z="x,y"),
    "column must name one variable": lambda: VertexModel({}, column="x,y"),
    "other than the row's, not z": lambda: VertexModel({}, column="z"),
    "z is a row's or column's parameter": lambda: VertexModel({}, parameters="z"),
    "beta cannot involve alpha": lambda: M.pipe_dreams(alpha),
    "has a parameter alpha, which is the columns' name": lambda: M.tokuyama(alpha).transposed(),
    "Tokuyama model has a parameter alpha": lambda: VertexModel.fuse(
        [M.domain_wall(), M.tokuyama(alpha)]
    ),
    "has no column parameter": lambda: SIX.weight(0, 0, 0, 0, alpha=1),
    "has a rule and no table": lambda: rule().table(),
    "horizontal must be a list of spins": lambda: rule("ab"),
    "horizontal must list at least one spin": lambda: rule([]),
    "each key of a rule must be a pair": lambda: VertexModel.from_rule({(0, 0, 0): []}),
    "must be a pair (left, top), not (0,)": lambda: VertexModel.from_rule({(0,): []}),
    "rule must be a function": lambda: VertexModel.from_rule(3),
    "columns must list at least one": lambda: VertexModel.fuse([]),
    "any number of colors, so pass colors=": lambda: VertexModel.fuse([M.atoms(), M.iwahori()]),
    "Iwahori model takes any number of colors": lambda: M.iwahori().mirrored(),
    "a tuple of 2 spins, one for each column, not (0,)": lambda: VertexModel.fuse([SIX] * 2).weight(
        0, (0,), 0, (0,)
    ),
    "for each column, not (0, 0, 0)": lambda: VertexModel.fuse([SIX] * 2).weights(1, [(0, 0, 0)]),
    "the colors on an edge are distinct": lambda: M.iwahori().weights(1, [(1, 1)]),
    "for n = 5, g must list 2 values, from g1 on, not 3": lambda: M.metaplectic(5, g=[1, 2, 3]),
    "for n = 5, g must list 2 values, from g1 on, not 1": lambda: M.metaplectic(5, g=[1]),
    "v is the square of g3": lambda: M.metaplectic(6, -1),
    "g(a) g(n - a) must be v": lambda: M.metaplectic(2, 5, [2]),
    "with g(a) not 0": lambda: M.metaplectic(2, 3, [2]),
    "must have 2 spins, but one is (0, 0, 0)": lambda: SIX.row_operator(2, 0, 0, basis=[[0] * 3]),
    "must have 2 spins, but one is (0,)": lambda: SIX.row_operator(2, 0, 0, basis=[[0]]),
    "twist has no weight for the spin 1;": lambda: M.atoms().transfer_matrix(
        1, twist={0: 1}, colors=2
    ),
}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(message):
    with pytest.raises((TypeError, ValueError), match=re.escape(message)):
        REFUSALS[message]()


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
    text = (
        "the rule never takes the spin 7 of the {0} side, but spins such as [0, 1]; "
        "spell {0}= as it does"
    )
    assert heard(lambda: on_side(side, 1, listed)) == []
    strict = VertexModel.from_rule(
        lambda a, b, z: [(a, b, z)] * (max(a, b) < 2), [0, 1], vertical=[0, 1], name="rule"
    )
    assert heard(lambda: on_side(side, 7, strict)) == [text.format(side)]
    # The same, if only the glue names it.
    edges = [(own, int(own in ("left", "right"))) for own in (side, other)]
    sides = dict.fromkeys(("top", "right", "bottom", "left"), (0,)) | {side: [N], other: [N]}
    glue = [(*edges, {(0, 0): 1, (7, 0): 1})]
    assert heard(lambda: System(**sides, model=strict, glue=glue))[:1] == [text.format(side)]


# Each warning, the call that gives it, and a similar one that gives none.
WARNINGS = {
    "the cap involves t but not z": (
        lambda: UTurnIceSystem([1], [0] * 2, SIX, {(1, 0): t}),
        lambda: UTurnIceSystem([1], [0] * 2, SIX, {(1, 0): lambda z: t}),
    ),
    "only the spins 0 to 1 are used, so entries such as (1, 1, 0, 2)": (
        lambda: System([1], [1], model=VertexModel(pile)),
        lambda: System([1], [1], model=VertexModel(pile, restrict=True)),
    ),
    "can be handed the spin 2, which": (
        lambda: System([0], [0, 0], [N], model=[hands_down(2), SIX]),
        lambda: System([0], [0, 0], [N], model=[hands_down(1), SIX]),
    ),
    "can be handed the spin -1, which": (
        lambda: System([0], [0, 0], [N], model=[hands_down(-1), SIX]),
        lambda: System([0], [0, 0], [N], model=[hands_down(2), VertexModel(ESCAPING)]),
    ),
    "only colors up to 1 by itself, though it is handed the color 3": (
        lambda: System([1], [0, 0], [N], model=[hands_down(3), VertexModel({"oaob": 1})]),
        lambda: System([1], [0, 0], [N], model=[hands_down(1), VertexModel({"oaob": 1})]),
    ),
    "though it is handed the color 2": (
        lambda: System(
            [1], [0, 0], [N], model=[hands_down(2), VertexModel(ESCAPING, restrict=True)]
        ),
        lambda: System(
            [1], [0, 0], [N], model=[hands_down(1), VertexModel(ESCAPING, restrict=True)]
        ),
    ),
    "with the leftward atom model is singular": (
        lambda: M.atoms().r_matrix(2, other=M.leftward_atoms()),
        lambda: VertexModel(M.atoms().table()).r_matrix(1),
    ),
    "is taken for 2 colors": (
        lambda: System([2], [2], model=VertexModel({"oaao": 1})),
        lambda: System([1], [1], model=VertexModel({"oaao": 1})),
    ),
    "a table cut off at some number of paths": (
        lambda: yang_baxter_failures(VertexModel(pile, 2), {"a1": 1}),
        lambda: yang_baxter_failures(VertexModel({(0, 2, 0, 2): z, (1, 0, 0, 1): 1}), {"a1": 1}),
    ),
    "so the 3 colors that were checked do not settle": (
        lambda: yang_baxter_failures(VertexModel({"oaob": 1, "oooo": 1}), {"oooo": 1}),
        lambda: yang_baxter_failures(VertexModel({"oaob": 1, "oooo": 1}), {"oooo": 1}, 3),
    ),
    "the left side takes only the spins [0, 1] of the rule, and not 2": (
        lambda: System([0], [3, 2, N], left=[3, 2, N], model=rule([0, 1])),
        lambda: System([0], [1, N], left=[1, N], model=rule([0, 1])),
    ),
    "the top side takes only the spins [0, 1] of the rule, and not 2": (
        lambda: System([2, N], [0], [2, N], model=rule(vertical=[0, 1])),
        lambda: System([1, N], [2], [1, N], [2], model=rule(vertical=[0, 1])),
    ),
}


@pytest.mark.parametrize("message", WARNINGS)
def test_warnings(message):
    doubtful, sound = WARNINGS[message]
    assert [message in text for text in heard(doubtful)] == [True]
    assert heard(sound) == []


def test_a_saved_rule_says_what_it_has_forgotten():
    S = System([0], [1], left=[1], model=rule(lambda n: range(n + 1), vertical=[0]))
    loaded = pickle.loads(pickle.dumps(S)).model()
    with pytest.raises(ValueError, match="no answer for its horizontal spins with 2 colors"):
        loaded.weights(2)
    assert not loaded._fits_notebook()


def test_a_diagram_explains_an_overflow():
    x = ZZ["a,b,c,d"].gen(0) ** 40_000
    with pytest.raises(OverflowError, match="implementation='generic'"):
        contract([({(0,): x}, "a"), ({(0,): x}, "a")])
