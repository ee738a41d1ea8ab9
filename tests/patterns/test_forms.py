"""All functions read a tableau alike, in each of its forms."""

import warnings

import pytest
from reference import crystals
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.tableau import SemistandardTableaux, Tableau
from sage.combinat.words.word import Word

import sage_demice as sd
from sage_demice import CircledPattern, StringPattern
from sage_demice.core.combinat import patterns

ROWS = [[1, 2], [2]]
B = crystals.Tableaux("A2", shape=[2, 1])
W = WeylGroup("A2", prefix="s")
WITHOUT_R = [ROWS, Tableau(ROWS), Word([2, 1, 2])]
WITH_TWO = [SemistandardTableaux(max_entry=2)(ROWS), GelfandTsetlinPattern([[2, 1], [1]])]
WITH_THREE = [
    SemistandardTableaux(max_entry=3)(ROWS),
    GelfandTsetlinPattern([[2, 1, 0], [2, 1], [1]]),
    B(rows=ROWS),
    next(v for v in B.subcrystal() if v.value == B(rows=ROWS)),
]
FUNCTIONS = [
    sd.omega,
    sd.omega_dagger,
    sd.atom_of,
    sd.string_data,
    sd.kashiwara_data,
    sd.lusztig_data,
    sd.to_infinity,
    sd.right_key,
    sd.left_key,
    sd.skyline_filling,
    CircledPattern,
    StringPattern,
    sd.LusztigPattern,
]


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda f: f.__name__)
def test_every_form_gives_the_same(function):
    expected = function(B(rows=ROWS))
    assert all(function(T) == expected for T in WITH_THREE)
    assert all(function(T, r=3) == expected for T in WITHOUT_R + WITH_TWO + WITH_THREE)
    larger = function(crystals.Tableaux("A3", shape=[2, 1])(rows=ROWS))
    assert all(function(T, r=4) == larger for T in WITHOUT_R + WITH_THREE)
    with pytest.raises(ValueError, match="range"):
        function(ROWS, r=1)


def test_omega_dagger_in_gl3():
    assert sd.omega_dagger(ROWS, r=3) == W.from_reduced_word([2, 1])
    assert sd.omega_dagger(ROWS).is_one()


@pytest.mark.parametrize("T", WITHOUT_R + WITH_TWO, ids=lambda T: type(T).__name__)
def test_a_crystal_or_a_word_shows_r(T):
    model = crystals.infinity.PBW("A2")
    assert sd.to_infinity(T, model) == model.module_generators[0].f(1)
    assert sd.from_infinity(T, B) == B(rows=ROWS)
    assert sd.string_data(T, [1, 2, 1], "f") == (0, 2, 1)  # Table 1
    assert sd.lusztig_data(T, [1, 2, 1]) == sd.kashiwara_data(T, [1, 2, 1]) == (1, 0, 0)
    with pytest.raises(ValueError, match="type"):
        sd.to_infinity(T, model, r=2)


@pytest.mark.parametrize("function", [sd.omega, sd.omega_dagger])
def test_a_larger_parent_is_not_taken_for_r_in_silence(function):
    with pytest.warns(UserWarning, match="r=3"):
        assert function(ROWS, parent=W).is_one()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert function(ROWS, r=3, parent=W) == function(B(rows=ROWS), parent=W) != W.one()
        assert function(ROWS, r=2, parent=W).is_one()
        assert function(ROWS, parent=Permutations()) == Permutation([1, 2])


def test_the_rows_of_a_string_pattern():
    with pytest.warns(UserWarning, match=r"\(2, 1, 1\)"):
        assert StringPattern(StringPattern((2, 1, 1)).rows()).data() == (0,)
    for data in [(0, 1, 1), (0, 2, 1), (1, 0, 0, 3, 1, 0)]:
        with pytest.raises(ValueError) as caught:
            StringPattern(StringPattern(data).rows())
        assert str(data) in str(caught.value)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert StringPattern(Tableau([[1, 1], [2]])).data() == (0,)
        assert StringPattern([[1, 1], [2]], r=4).data() == (0,) * 6


def test_the_rows_of_a_gelfand_tsetlin_pattern():
    for T in B:
        with pytest.raises(ValueError, match="GelfandTsetlinPattern"):
            CircledPattern(CircledPattern(T).rows())


@pytest.mark.parametrize(
    ("x", "method"),
    [
        (sd.IceSystem([2, 1, 0]).first(), "to_tableau"),
        (sd.ice_systems.hall_littlewood([1, 1, 0]).first(), "to_pattern"),
        (sd.skyline_filling(ROWS), "to_tableau"),
        (CircledPattern(ROWS), "to_pattern"),
        (AlternatingSignMatrices(3)[2], "to_semistandard_tableau"),
        (Permutation([2, 1, 3]), "left_tableau"),
    ],
    ids=lambda x: x if isinstance(x, str) else type(x).__name__,
)
def test_what_has_a_tableau_is_told_its_conversion(x, method):
    for function in (sd.right_key, sd.omega, sd.omega_dagger, sd.phi_lambda, sd.to_infinity):
        with pytest.raises(TypeError, match=method):
            function(x)
        function(getattr(x, method)())


def test_the_advice_for_the_infinite_crystal_can_be_followed():
    v = sd.to_infinity(B(rows=ROWS))
    for function in (sd.left_key, sd.right_key, sd.schuetzenberger_involution, sd.phi_lambda):
        with pytest.raises(ValueError, match="from_infinity") as caught:
            function(v)
        assert "affine" not in str(caught.value)
        assert function(sd.from_infinity(v, B)) == function(B(rows=ROWS))


def test_the_keys_agree_with_the_plain_rule():
    for T in SemistandardTableaux([4, 2, 1], max_entry=4):
        pattern = patterns.from_tableau(T, 4)
        right, left = (
            tuple(key(T).entries().count(k) for k in range(1, 5))
            for key in (sd.right_key, sd.left_key)
        )
        assert (right, left[::-1]) == (
            patterns.key_weight(pattern, 2),
            patterns.key_weight(pattern, 1),
        )
