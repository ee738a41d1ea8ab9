"""Demazure crystals and atoms in affine types."""

import pickle
from collections import Counter

import pytest
from reference import crystals
from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.misc.sage_unittest import TestSuite as Suite

from sage_demice import (
    AtomGraph,
    CrystalAtom,
    DemazureCrystal,
    atom_of,
    demazure_atom,
    demazure_character,
    demazure_operator,
    left_key,
    right_key,
    schuetzenberger_involution,
    string_data,
    to_infinity,
)

A2 = ["A", 2, 1]
TYPES = [["A", 1, 1], A2, ["C", 2, 1], ["G", 2, 1], ["A", 4, 2], ["D", 3, 2]]


def weight(name, realization="weight_lattice", extended=True):
    La = getattr(RootSystem(name), realization)(extended=extended).fundamental_weights()
    return La[0] + La[1]


def to_depth(B, depth):
    level = found = {B.module_generators[0]}
    for _ in range(depth):
        level = {v.f(i) for v in level for i in B.index_set()} - {None}
        found = found | level
    return found


@pytest.mark.parametrize("name", [*TYPES, CartanMatrix([[2, -3], [-2, 2]])], ids=str)
def test_atoms_are_initial_directions(name):
    lam = weight(name, "weight_space", isinstance(name, list))
    B = crystals.LSPaths(lam)
    for v in to_depth(B, 5):
        word = atom_of(v).reduced_word()
        extremal = lam.weyl_action(word)
        key = max(extremal.support(), key=lambda k: abs(extremal[k]))
        assert v.value[0] * (extremal[key] / v.value[0][key]) == extremal
        assert len(word) == len(extremal.to_dominant_chamber(reduced_word=True)[1])
        assert right_key(v).value == (extremal,)
        assert v in CrystalAtom(B, word)


MODELS = [
    crystals.LSPaths(weight(A2, "weight_space")),
    crystals.NakajimaMonomials(A2, weight(A2)),
    crystals.GeneralizedYoungWalls(2, weight(A2)),
    crystals.RiggedConfigurations(weight(A2)),
    crystals.KyotoPathModel(crystals.KirillovReshetikhin(A2, 1, 2), weight(A2, extended=False)),
    crystals.LSPaths(weight(TYPES[4], "weight_space")),
    crystals.NakajimaMonomials(TYPES[2], weight(TYPES[2])),
]


@pytest.mark.parametrize("B", MODELS, ids=lambda B: f"{type(B).__name__} {B.cartan_type()}")
def test_against_sages_demazure_crystals(B):
    W, u = WeylGroup(B.cartan_type(), prefix="s"), B.module_generators[0]
    w = W.from_reduced_word([1, 0, 2, 1, 0])
    reached = {u}
    for i in reversed(w.reduced_word()):
        reached = {v.f_string([i] * k) for v in reached for k in range(v.phi(i) + 1)}
    expected = Counter(reached)
    if hasattr(B, "demazure_subcrystal"):
        assert {v.value for v in B.demazure_subcrystal(u, w.reduced_word())} == reached
    D = DemazureCrystal(B, w)
    assert Counter(D) == expected and D.cardinality() == len(expected)
    assert all(v in D for v in expected) and {v for v in to_depth(B, 3) if v in D} <= set(expected)
    assert demazure_operator(u, w).monomial_coefficients() == expected
    assert D.character().monomial_coefficients() == Counter(v.weight() for v in expected)
    assert D.character() == demazure_character(u.weight(), w)
    atoms = {y: CrystalAtom(B, y) for y in W.bruhat_interval(W.one(), w)}
    assert sum(map(Counter, atoms.values()), Counter()) == expected
    for y, A in atoms.items():
        assert A.character() == demazure_atom(u.weight(), y)
        assert all(atom_of(v) == y and right_key(v) == A.key() for v in A)
    v = D.random_element()
    assert Counter(D.elements_of_weight(v.weight())) == Counter(
        x for x in D if x.weight() == v.weight()
    )
    assert atom_of(to_infinity(v)) == atom_of(v)
    assert AtomGraph(B, 3).tikz().count("cycle") > len(to_depth(B, 3))
    assert repr(AtomGraph(B, 2)).count("\n") == len({atom_of(v) for v in to_depth(B, 2)})


def test_the_counts_of_the_example():
    La = RootSystem(A2).weight_space(extended=True).fundamental_weights()
    B = crystals.LSPaths(2 * La[0] + La[1] + La[2])
    assert len(DemazureCrystal(B, [0, 1, 2]).list()) == 22
    assert DemazureCrystal(B, [0, 1, 2] * 4).cardinality() == 3796875
    Suite(CrystalAtom(B, [0, 1, 2])).run(raise_on_failure=True)


@pytest.mark.parametrize(
    "B",
    [
        crystals.infinity.GeneralizedYoungWalls(2),
        crystals.infinity.NakajimaMonomials(A2),
        crystals.infinity.RiggedConfigurations(TYPES[2]),
    ],
    ids=lambda B: type(B).__name__,
)
def test_affine_infinity(B):
    # Down to this depth, B(infinity) looks like the crystal of a large weight.
    paths = crystals.LSPaths(4 * RootSystem(B.cartan_type()).weight_space(extended=True).rho())
    expected = Counter(atom_of(v) for v in to_depth(paths, 4))
    assert Counter(atom_of(v) for v in to_depth(B, 4)) == expected
    for w, count in expected.items():
        A = CrystalAtom(B, w)
        assert sum(A.character(depth=4).coefficients()) == count
        assert A.first() in A.elements_of_weight(A.first().weight())
    graph = AtomGraph(B, 3)
    assert repr(graph).count("\n") == len({atom_of(v) for v in to_depth(B, 3)})
    assert len(set(map(str, graph.plot()))) > 20
    if "Young" not in type(B).__name__:
        assert pickle.loads(pickle.dumps(graph)) == graph


def test_what_has_no_meaning_is_refused():
    v = MODELS[0].module_generators[0].f(0)
    for function in (left_key, schuetzenberger_involution, string_data):
        with pytest.raises(ValueError, match="no longest element"):
            function(v)
    with pytest.raises(ValueError, match="depth="):
        AtomGraph(MODELS[0])
    La = RootSystem(A2).weight_space(extended=True).fundamental_weights()
    for B in (crystals.LSPaths(La[0] - La[1]), crystals.KirillovReshetikhin(A2, 1, 1)):
        for call in (
            lambda B=B: DemazureCrystal(B, [0]),
            lambda B=B: atom_of(B.module_generators[0]),
        ):
            with pytest.raises(ValueError, match="no highest weight"):
                call()
