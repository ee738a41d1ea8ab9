"""Finding the elements of a weight, in crystals that know more or less about weights."""

from itertools import product

import pytest

from sage_demice.all import (
    CrystalAtom,
    DemazureCrystal,
    Permutations,
    RootSystem,
    crystals,
    demazure_atom,
)

A2 = RootSystem("A2")
ADJOINT = crystals.Tableaux("A2", shape=[2, 1])
ALCOVES = crystals.AlcovePaths(["A", 2], [1, 1])
LONG = [1, 2, 1]
MODULO = {
    "alcove paths": ALCOVES,
    "LS paths": crystals.LSPaths(A2.weight_space().rho()),
    "rigged": crystals.RiggedConfigurations(A2.weight_lattice().rho()),
}


@pytest.mark.parametrize("name", MODULO)
def test_weights_that_are_known_modulo_the_determinant(name):
    B = MODULO[name]
    for w in Permutations(3):
        atom = CrystalAtom(B, w)
        for v in atom:
            assert v in atom.elements_of_weight(v.weight())
        for mu, multiplicity in demazure_atom([2, 1, 0], w).dict().items():
            for shift in (-2, 0, 1):
                assert len(atom.elements_of_weight([x + shift for x in mu])) == multiplicity
        assert CrystalAtom(B, weight=atom.key().weight()) == atom
    assert DemazureCrystal(B, LONG).elements_of_weight([1, 1, 0]) == []


def mixed_component():
    """Its highest weight looks like any other; only some steps down leave the degree."""
    both = crystals.TensorProduct(crystals.AlcovePaths(["A", 2], [1, 0]), ADJOINT)
    return max(both.connected_components(), key=len)


@pytest.mark.parametrize(
    "make",
    [
        mixed_component,
        lambda: crystals.AlcovePaths(["A", 1], [3]),
        lambda: crystals.AlcovePaths(["A", 3], [1, 0, 1]),
        lambda: crystals.AlcovePaths(["A", 3], [1, 1, 1]).subcrystal(index_set=[2, 3]),
        lambda: crystals.AlcovePaths(["B", 2], [1, 1]),
        lambda: crystals.infinity.AlcovePaths(["A", 2]),
    ],
)
def test_each_element_is_found_by_its_own_weight(make):
    B = make()
    D = DemazureCrystal(B, list(B.index_set()))
    members = [v for depth in range(5) for v in D.elements_of_depth(depth)]
    assert len(members) > 2
    for v in members:
        assert set(D.elements_of_weight(v.weight())) == {
            u for u in members if u.weight() == v.weight()
        }


@pytest.mark.parametrize(
    "B",
    [
        ADJOINT,
        crystals.NakajimaMonomials("A2", A2.weight_lattice().rho()),
        crystals.Tableaux("A2", shapes=[[2, 1], [1]]).connected_components()[0],
    ],
    ids=["tableaux", "monomials", "component"],
)
def test_a_weight_of_another_degree_has_no_elements(B):
    D = DemazureCrystal(B, LONG)
    for mu in product(range(-1, 4), repeat=3):
        weight = A2.ambient_space()(list(mu))
        expected = {v for v in B if v.weight() == weight}
        assert set(D.elements_of_weight(mu)) == set(D.elements_of_weight(weight)) == expected
    with pytest.raises(ValueError):
        CrystalAtom(B, weight=[3, 2, 1])


def test_the_infinite_crystal_has_only_the_degree_zero():
    D = DemazureCrystal(crystals.infinity.Tableaux("A2"), LONG)
    assert [len(D.elements_of_weight([k - 1, k, k + 1])) for k in (-1, 0, 1)] == [0, 2, 0]


@pytest.mark.parametrize("name", ["A1", "A2", "B2", "C2"])
def test_a_weight_outside_the_coset_of_the_root_lattice_has_no_elements(name):
    lattice = RootSystem(name).weight_space()
    B = crystals.LSPaths(lattice.rho())
    D = DemazureCrystal(B, lattice.weyl_group().long_element().reduced_word())
    for coefficients in product(range(-2, 3), repeat=lattice.rank()):
        mu = lattice.sum(c * x for c, x in zip(coefficients, lattice.fundamental_weights()))
        assert set(D.elements_of_weight(mu)) == {v for v in B if v.weight() == mu}
