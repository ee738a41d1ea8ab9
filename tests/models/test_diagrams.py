"""Diagrams, rows as matrices, and fusion, against plain sums."""

import itertools
import random

import pytest
import reference
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import (
    LimitError,
    RectangularIceSystem,
    RMatrix,
    VertexModel,
    contract,
    ice_models,
    limits,
    yang_baxter_failures,
)
from sage_demice.core.lattice import contraction

x, y = ZZ["x,y"].gens()
z = ZZ["z"].gen()
SIX = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))
FUSED = VertexModel.fuse([ice_models.atoms()] * 2, colors=2)
SCALARS = [
    [1, -1, 2],
    [x, -x, y + 1, 3],
    [1 / x, -1 / x, y, QQ(1) / 2],
    [GF(3)(1), 2, 1],
]


@pytest.mark.filterwarnings("ignore:the .*edge")
@pytest.mark.parametrize("seed", range(8))
def test_random_diagrams(seed, monkeypatch):
    monkeypatch.setattr(contraction, "_BATCH", 1 if seed % 2 else 2000)
    rng, nonzero = random.Random(seed), 0
    for _ in range(40):
        spins = rng.choice([(0, 1), ("p", 0), ((), (1,), (1, 1))])
        legs = [name for name in "abcde" for _ in range(rng.choice((0, 1, 2, 2, 2)))]
        rng.shuffle(legs)
        cuts = sorted(rng.choices(range(len(legs) + 1), k=rng.randint(0, 4)))
        nodes = []
        for start, stop in itertools.pairwise([0, *cuts, len(legs)]):
            keys = itertools.product(spins, repeat=min(5, stop - start))
            weights = {k: rng.choice(SCALARS[seed // 2]) for k in keys if rng.random() < 0.85}
            nodes.append((weights, legs[start:stop][:5]))
        names = sorted({name for _, edges in nodes for name in edges})
        boundary = {name: rng.choice(spins) for name in names if rng.random() < 0.2}
        expected = reference.plain_contraction(nodes, boundary, spins)
        if seed // 2 == 3 and any(type(w) is not int for t, _ in nodes for w in t.values()):
            expected = {key: GF(3)(w) for key, w in expected.items() if GF(3)(w)}
        assert contract(nodes, boundary) == expected
        nonzero += bool(expected)
    assert nonzero > 15


def test_a_torus_as_a_diagram():
    n = 4
    nodes = [
        (SIX.weights(), [("h", i, j), ("v", i, j), ("h", i, (j + 1) % n), ("v", (i + 1) % n, j)])
        for i in range(n)
        for j in range(n)
    ]
    assert contract(nodes) == {(): 2970}
    with limits(elements=50), pytest.raises(LimitError, match="elements"):
        contract(nodes)
    with limits(terms=20), pytest.raises(LimitError, match="terms"):
        contract([({(0,): (1 + x + y) ** 4}, "a")] * 2)


def test_spellings_and_rings():
    A = {(0, 1): 2, (1, 0): x}
    assert contract([(A, "in out"), (A, ["out", "end"])]) == {(0, 0): 2 * x, (1, 1): 2 * x}
    assert contract([]) == {(): 1} and contract([({}, "a")]) == {}
    assert contract([(A, "ab"), ({(1,): 0}, "b")]) == {}
    found = contract([({(): QQ["t"].gen()}, []), ({(): x}, ""), ({(): 3}, ())])
    assert sorted(str(found[()]).split("*")) == ["3", "t", "x"]
    slips = [([(A, "ab"), ({("+",): 1}, "b")], None), ([(A, "ab")], {"b": ()})]
    for nodes, boundary in [*slips, ([({("p",): 1}, "b")], {"b": "P"})]:
        with pytest.warns(UserWarning, match="edge 'b'.*never"):
            assert contract(nodes, boundary) == {}


@pytest.mark.parametrize(
    ("nodes", "boundary", "message"),
    [
        ([({(0, 0): 1}, "ab"), ({(0, 0): 1}, "bb")], None, "edge 'b' is used 3 times"),
        ([({(0,): 1}, "a"), ({(0, 0, 1): 1}, "ab")], None, r"node 2 .* length 2, not \(0, 0, 1\)"),
        ([({0: 1}, "a")], None, "length 1, not 0"),
        ([(SIX, "abcd")], None, r"call its weights\(\)"),
        ([{(0,): 1}], None, "node 1 must be a pair"),
        ([({(0,): "x"}, "a")], None, "weight of node 1"),
        ([({(0,): 1}, [["a"]])], None, "hashable"),
        ([({(0,): 1}, "a")], {"b": 0}, "edge 'b', which no node has"),
        ([({(0,): 1}, "a")], [0], "boundary must be a dictionary"),
        ([({(): GF(2)(1)}, ""), ({(): GF(3)(1)}, "")], None, "common ring"),
    ],
)
def test_faulty_diagrams(nodes, boundary, message):
    with pytest.raises((TypeError, ValueError), match=message):
        contract(nodes, boundary)


def test_weights_take_values():
    model = ice_models.factorial_tokuyama()
    assert model.weights(z=x, alpha=2, v=y)[1, 1, 1, 1] == x + 2 * y
    assert str(model.weights(alpha=2)[1, 1, 1, 1]) == "z + 2*v"
    assert (0, 1, 0, 1) not in model.weights(v=0)
    assert model.r_matrix().weights(zi=y, zj=x, v=3)[0, 0, 0, 0] == x - 3 * y
    assert model.r_matrix().weight(0, 0, 0, 0, 2, 7, v=3) == model.weight(0, 0, 0, 0, v=1) == 1
    with pytest.raises(TypeError, match="no parameter 'zi'"):
        model.weights(zi=1)


def plain_row(model, top, bottom, left, right, at, alpha, **options):
    tables = [model.weights(z=at, alpha=a, **options) for a in reversed(alpha)]
    states = reference.enumerate_states(
        lambda i, k, a, b: [(*v[2:], w) for v, w in tables[k].items() if v[:2] == (a, b)],
        *([[spin] for spin in side] for side in (top, [right], bottom, [left])),
    )
    return sum(weight for *_, weight in states)


@pytest.mark.parametrize(
    ("model", "spins", "alpha", "options"),
    [
        (ice_models.domain_wall(3), (0, 1), [2, 5, 11], {}),
        (ice_models.atoms(), (0, 1, 2), [None] * 2, {"colors": 2}),
        (ice_models.metaplectic(2, g=[3]), (0, 1), [None] * 3, {}),
        (ice_models.leftward_atoms(), (0, 1, 2), [None] * 2, {"colors": 2}),
    ],
    ids=["columns", "colors", "labels", "leftward"],
)
def test_rows_as_matrices(model, spins, alpha, options):
    basis = list(itertools.product(spins, repeat=len(alpha)))
    ends = sorted({key[0] for key in model.weights(**options)}, key=str)
    given = None if None in alpha else alpha
    operators = {
        (a, b): model.row_operator(len(alpha), a, b, 7, given, **options)
        for a, b in itertools.product(ends, repeat=2)
    }
    for (a, b), M in operators.items():
        assert M.is_sparse()
        assert M.list() == [
            plain_row(model, top, bottom, a, b, 7, alpha, **options)
            for bottom, top in itertools.product(basis, repeat=2)
        ]
    assert sum(map(bool, operators.values())) > 3
    twist = {spin: k + z for k, spin in enumerate(ends)}
    T = model.transfer_matrix(len(alpha), 7, given, twist, **options)
    assert sum((k + 7) * operators[a, a] for k, a in enumerate(ends)) == T
    places = [5, 1, 3, 2]
    part = model.transfer_matrix(len(alpha), 7, given, twist, [basis[k] for k in places], **options)
    assert part == T[places, places]


def test_rows_with_variables_and_unbounded_spins():
    model, basis = ice_models.bosons(), [((1, 1), ()), ((1,), (1,)), ((), (1, 1))]
    M = model.row_operator(2, 0, 0, basis=basis)
    for (i, bottom), (j, top) in itertools.product(enumerate(basis), repeat=2):
        Z = RectangularIceSystem(top, [0], bottom, model=model).partition_function()
        assert M[i, j] == Z(*M.base_ring().gens())
    assert M[2, 1] and model.row_operator(2, 0, 0, basis=basis, t=1) == 1
    names = ice_models.domain_wall().transfer_matrix(2).base_ring().variable_names()
    assert names == ("z", "alpha0", "alpha1", "t")
    sector = [tuple(int(k == j) for k in range(60)) for j in range(60)]
    assert SIX.transfer_matrix(60, basis=sector).trace() == 120


def test_transfer_matrices_commute():
    model = ice_models.domain_wall(3)
    first, second = (model.transfer_matrix(3, at, [2, 5, 7], {0: 1, 1: 4}) for at in (x, y))
    other = model.transfer_matrix(3, y, [2, 5, 7], {0: 1, 1: 5})
    assert first * second == second * first and first * other != other * first


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ice_models.atoms().transfer_matrix(2), "colors= or basis="),
        (lambda: ice_models.bosons().transfer_matrix(2, colors=1), "pass basis="),
        (lambda: SIX.transfer_matrix(0), "columns must be at least 1"),
        (lambda: SIX.transfer_matrix(40), "limits.elements"),
        (lambda: SIX.transfer_matrix(15), "14348908 entries of a matrix"),
        (lambda: ice_models.atoms().transfer_matrix(1, basis=[(0,)]), "colors="),
        (lambda: SIX.transfer_matrix(1, twist={0: 1, 1: 2, "-": 3}), "twice"),
        (lambda: FUSED.transfer_matrix(1, basis=[((0, 3),), ((3, 0),)]), "has the spin 3"),
        (lambda: SIX.transfer_matrix(2, twist={1: 2}), "no weight for the spin 0"),
        (lambda: SIX.transfer_matrix(2, twist=[1, 2]), "dictionary"),
        (lambda: SIX.transfer_matrix(2, basis=[(0, 1), (1,)]), "2 spins"),
        (lambda: SIX.transfer_matrix(2, basis=[(0, 1), "+-"]), "distinct"),
        (lambda: SIX.transfer_matrix(2, basis=[]), "at least one"),
        (lambda: SIX.transfer_matrix(2, basis=[(0, 2)]), "uncolored"),
        (lambda: SIX.transfer_matrix(2, alpha=[1, 2]), "column="),
        (lambda: ice_models.metaplectic(2).row_operator(2, 0, "P"), "'P'"),
        (lambda: ice_models.metaplectic(2).row_operator(2, 0, 0, basis=[(0, 2)]), "0 or 1|spin 2"),
    ],
)
def test_faulty_rows(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_fusion_sums_over_the_inner_edges():
    keys = itertools.product((0, 1), repeat=4)
    first = {key: k + z for k, key in enumerate(keys)}
    second = {key: weight**2 for key, weight in first.items()}
    fused = VertexModel.fuse([VertexModel(first), VertexModel(second)])
    assert fused.weights() == {
        (a, (b, c), d, (e, f)): sum(first[a, b, k, e] * second[k, c, d, f] for k in (0, 1))
        for a, b, c, d, e, f in itertools.product((0, 1), repeat=6)
    }


def test_transposing_exchanges_the_r_matrices():
    model = ice_models.factorial_tokuyama()
    rows, columns = 2 * model.r_matrix().matrix(), 3 * model.transposed().r_matrix().matrix()
    given = VertexModel(model.table(), column="alpha", r_matrix=rows, column_r_matrix=columns)
    assert given.transposed().r_matrix() == RMatrix(columns) != RMatrix(rows)
    assert given.transposed().transposed().r_matrix() == RMatrix(rows)


@pytest.mark.parametrize(
    "model",
    [ice_models.tokuyama(), ice_models.atoms(), ice_models.metaplectic(2), ice_models.bosons()],
    ids=lambda model: model.name(),
)
def test_an_r_matrix_alone(model):
    r_matrix = model.r_matrix()
    assert yang_baxter_failures(r_matrix) == []
    weights = r_matrix.weights(min(2, r_matrix.colors()))
    key = next(key for key in weights if key[0] == key[3] != key[1])
    wrong = RMatrix(weights | {key: weights[key] + 1}, z="zi,zj")
    at = [wrong.weights(zi=a, zj=b) for a, b in itertools.combinations((2, 3, 7), 2)]
    left = contract([(at[0], "abgi"), (at[1], "gcdh"), (at[2], "ihef")])
    right = contract([(at[2], "bcgh"), (at[1], "ahif"), (at[0], "igde")])
    right = {(a, b, c, d, e, f): w for (b, c, a, f, d, e), w in right.items()}
    unequal = {key for key in {*left, *right} if left.get(key) != right.get(key)}
    assert {failure.boundary() for failure in yang_baxter_failures(wrong)} == unequal != set()
