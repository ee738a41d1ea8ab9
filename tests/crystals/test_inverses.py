"""From data back to elements; string data along any word; the involution star in affine types."""

import itertools
import random

import pytest
from reference import crystals
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.root_system import RootSystem

from sage_demice import (
    DemazureCrystal,
    LimitError,
    atom_of,
    from_infinity,
    from_kashiwara_data,
    from_string_data,
    kashiwara_data,
    star,
    string_data,
    to_infinity,
)

AFFINE = [["A", 1, 1], ["A", 2, 1], ["C", 2, 1], ["G", 2, 1], ["A", 4, 2], ["D", 3, 2]]
ADJOINT = crystals.Tableaux("A2", shape=[2, 1])
FINITE = [
    ADJOINT,
    crystals.LSPaths(RootSystem("B2").weight_space().rho()),
    crystals.TensorProduct(ADJOINT, ADJOINT).connected_components()[1],
]


def found_by(inverse, B, word, bound):
    found = {}
    for data in itertools.product(range(bound), repeat=len(word)):
        try:
            found[data] = inverse(B, data, word)
        except ValueError:
            continue
    return found


@pytest.mark.parametrize("B", FINITE, ids=["tableaux", "paths", "component"])
def test_just_the_data_of_elements_lead_back(B):
    word = [1, 2, 1, 2] if B.cartan_type().type() == "B" else [1, 2, 1]
    pbw = crystals.infinity.PBW(B.cartan_type()).module_generators[0]
    # Sage climbs only in a whole crystal.
    whole = {v: v.value if B is FINITE[2] else v for v in B}
    images = {v: pbw.f_string(whole[v].to_highest_weight()[1][::-1]) for v in B}
    by_string = {tuple(whole[v].string_parameters(word)): v for v in B}
    by_star = {tuple(images[v].star().string_parameters(word)): v for v in B}
    assert found_by(from_string_data, B, word, 5) == by_string
    assert found_by(from_kashiwara_data, B, word, 5) == by_star
    assert all(kashiwara_data(v, word) == data for data, v in by_star.items())


@pytest.mark.parametrize("inverse", [from_string_data, from_kashiwara_data])
def test_the_cone_of_section_7(inverse):
    B = crystals.infinity.Tableaux("A3")
    found = found_by(inverse, B, [3, 2, 3, 1, 2, 3], 3)
    cone = [
        b for b in itertools.product(range(3), repeat=6) if b[1] >= b[2] and b[3] >= b[4] >= b[5]
    ]
    assert list(found) == cone
    forward = string_data if inverse is from_string_data else kashiwara_data
    assert all(forward(v) == data and inverse(B, data) == v for data, v in found.items())


@pytest.mark.parametrize("B", FINITE, ids=["tableaux", "paths", "component"])
def test_from_infinity_undoes_the_embedding_and_no_more(B):
    model = crystals.infinity.NakajimaMonomials(B.cartan_type())
    images = {to_infinity(v, model): v for v in B}
    everything = [v.value for v in model.subcrystal(max_depth=8)]
    assert set(images) < set(everything)
    assert all(from_infinity(v, B) == images.get(v) for v in everything)


@pytest.mark.parametrize("cartan_type", ["A3", "G2", *AFFINE[:3]], ids=str)
def test_any_word_as_in_sage(cartan_type):
    rng, B = random.Random(0), crystals.infinity.NakajimaMonomials(cartan_type)
    for length in range(8):
        v = B.module_generators[0].f_string(rng.choices(B.index_set(), k=7))
        word = rng.choices(B.index_set(), k=length)
        assert list(string_data(v, word)) == v.string_parameters(word)
        word = B.index_set() * 7
        assert from_string_data(B, string_data(v, word), word) == v


@pytest.mark.parametrize("cartan_type", AFFINE, ids=str)
def test_star_in_affine_types(cartan_type):
    rng, B = random.Random(0), crystals.infinity.NakajimaMonomials(cartan_type)
    starred = crystals.infinity.Star(B).module_generators[0]
    for length in range(9):
        path = rng.choices(B.index_set(), k=length)
        v = B.module_generators[0].f_string(path)
        assert star(v) == starred.f_string(path).value
        assert star(star(v)) == v
        assert atom_of(star(v)) == ~atom_of(v)


@pytest.mark.parametrize("name", ["RiggedConfigurations", "PolyhedralRealization", "LSPaths"])
def test_star_in_other_affine_models(name):
    monomials, path = crystals.infinity.NakajimaMonomials(["A", 2, 1]), [0, 1, 1, 2, 0, 1]
    v = getattr(crystals.infinity, name)(["A", 2, 1]).module_generators[0].f_string(path)
    expected = crystals.infinity.Star(monomials).module_generators[0].f_string(path).value
    assert to_infinity(star(v), monomials) == expected


def test_an_affine_highest_weight_crystal():
    B = crystals.LSPaths(RootSystem(["A", 2, 1]).weight_space(extended=True).fundamental_weight(0))
    for v in DemazureCrystal(B, [0, 1, 2, 0]):
        assert from_infinity(to_infinity(v), B) == v
        assert from_string_data(B, string_data(v, [0, 1, 2, 0]), [0, 1, 2, 0]) == v


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: from_string_data(ADJOINT, (1, 0)), ValueError),
        (lambda: from_string_data(ADJOINT, (-1, 0, 0)), ValueError),
        (lambda: from_string_data(ADJOINT, (1,), [1]), ValueError),  # several elements have these
        (lambda: from_string_data(ADJOINT, (0.5, 0, 0)), TypeError),
        (lambda: from_string_data((0, 0, 0), ADJOINT), TypeError),
        (lambda: from_string_data(crystals.infinity.PBW("A1"), [10**9]), LimitError),
        (lambda: from_kashiwara_data(ADJOINT, (0, 0, 0), [1, 1, 2]), ValueError),
        (lambda: from_infinity(ADJOINT[0], FINITE[1]), ValueError),
        (lambda: from_infinity(ADJOINT, ADJOINT[0]), TypeError),
        (lambda: string_data(ADJOINT[0], Permutation([2, 3, 1])), ValueError),
        (lambda: string_data(ADJOINT[0], [3]), ValueError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        call()
