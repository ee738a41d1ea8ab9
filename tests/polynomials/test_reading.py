"""Which generators are variables, which argument a value is for, and where results come back."""

import pickle

import pytest
import reference

from sage_demice.all import (
    QQ,
    ZZ,
    AtomGraph,
    IceSystem,
    InfinitePolynomialRing,
    Permutation,
    SchubertPolynomialRing,
    SymmetricFunctions,
    VertexModel,
    WeightRing,
    WeylCharacterRing,
    atom_expansion,
    atom_operator,
    crystals,
    demazure_atom,
    demazure_lusztig_operator,
    demazure_operator,
    demazure_terms,
    demazure_whittaker_operator,
    divided_difference,
    grothendieck_expansion,
    grothendieck_polynomial,
    ice_models,
    ice_systems,
    iwahori_whittaker,
    key_expansion,
    lascoux_atom,
    lascoux_atom_expansion,
    lascoux_expansion,
    lascoux_polynomial,
    nonsymmetric_hall_littlewood,
    nonsymmetric_macdonald,
    schubert_expansion,
    solve_r_matrix,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

S2 = Permutation([1, 3, 2])
# Each call with the parameter b in a ring, and its value in b and the two variables.
WITH_PARAMETER = [
    (lambda b, **k: lascoux_polynomial([0, 1], beta=b, **k), "x + y + b*x*y"),
    (lambda b, **k: lascoux_atom([0, 1], beta=b, **k), "y + b*x*y"),
    (lambda b, **k: grothendieck_polynomial(S2, b, **k), "x + y + b*x*y"),
    (lambda b, **k: nonsymmetric_hall_littlewood([0, 1], b, **k), "(1 - b)*x + y"),
    (lambda b, **k: nonsymmetric_macdonald([0, 1], 0, b, **k), "(1 - b)*x + y"),
    (lambda b, **k: iwahori_whittaker([2, 1], [1], b, **k), "(1 - b)*x*y*y - b*y*y*y"),
    (
        lambda b, **k: IceSystem([0, 0], ice_models.tokuyama()).partition_function(v=b, **k),
        "x - b*y",
    ),
    (
        lambda b, **k: IceSystem([1], ice_models.factorial_tokuyama(0)).partition_function(
            alpha=b, **k
        ),
        "x + b",
    ),
]


@pytest.mark.parametrize("names", ["b,x,y", "x,b,y", "x,y,b"])
@pytest.mark.parametrize("call, formula", WITH_PARAMETER)
def test_a_parameter_is_never_also_a_variable(names, call, formula):
    R = QQ[names]
    assert call(R("b"), ring=R) == R(formula)


@pytest.mark.parametrize("call", [call for call, _ in WITH_PARAMETER[:6]])
def test_a_parameter_cannot_be_named_as_a_variable(call):
    R = QQ["b,x,y"]
    with pytest.raises(ValueError, match="variables"):
        call(R("b"), ring=R, variables="b,x")


def test_the_default_beta_and_the_scalars_of_a_basis_are_parameters():
    beta, x, y = QQ["beta,x,y"].gens()
    assert lascoux_polynomial([0, 1], ring=beta.parent()) == x + y + beta * x * y
    b, x, y = QQ["b,x,y"].gens()
    s = SymmetricFunctions(QQ["b"]).schur()
    assert key_expansion(b * (x + y), basis=s) == s.base_ring().gen() * s[1]
    x, y = QQ["x,y"].gens()
    s = SymmetricFunctions(x.parent()).schur()
    assert key_expansion(x + y, basis=s) == s[1]


def with_infinite_parameters(arrangement, implementation):
    """Two variables and a parameter from an infinite family, in one ring."""
    A = InfinitePolynomialRing(QQ, "a", implementation=implementation)
    if arrangement == "below":
        R = A["x1,x2"]
        return *R.gens(), A.gen()[1]
    if arrangement == "above":
        B = InfinitePolynomialRing(QQ["x1,x2"], "a", implementation=implementation)
        return *map(B, B.base_ring().gens()), B.gen()[1]
    if arrangement == "beside":
        x, a = InfinitePolynomialRing(QQ, ["x", "a"], implementation=implementation).gens()
        return x[0], x[1], a[1]
    return A.gen()[0], A.gen()[1], A.gen()[2]


@pytest.mark.parametrize("implementation", ["dense", "sparse"])
@pytest.mark.parametrize("arrangement", ["below", "above", "beside", "same family"])
def test_a_parameter_from_an_infinite_family(arrangement, implementation):
    x, y, b = with_infinite_parameters(arrangement, implementation)
    f = x + y + b * x * y
    assert lascoux_expansion(f, beta=b) == {(0, 1): 1}
    assert lascoux_atom_expansion(f, beta=b) == {(0, 1): 1, (1, 0): 1}
    assert grothendieck_expansion(f, beta=b) == {S2: 1}
    image = demazure_lusztig_operator(x**2, 1, t=b)
    assert image.parent() is x.parent() and image == (1 - b) * x * y + y**2
    if arrangement == "below":
        assert lascoux_polynomial([0, 1], beta=b, ring=x.parent()) - f == 0
        Z = IceSystem([0, 0], ice_models.tokuyama(b)).partition_function([x, y])
        assert Z.parent() is x.parent() and x - b * y == Z


def test_two_families_in_an_infinite_ring():
    x, y, b = with_infinite_parameters("above", "dense")
    with pytest.warns(UserWarning, match="variables="):
        key_expansion(b * (x + y))
    assert list(key_expansion(b * (x + y), variables="x1,x2")) == [(0, 1)]
    with pytest.raises(ValueError, match="variables"):
        key_expansion(b, variables="u,v")
    B = InfinitePolynomialRing(QQ["z1,z2"], "a")
    assert list(key_expansion(B.gen()[1] * B(sum(B.base_ring().gens())))) == [(0, 1)]


@pytest.mark.parametrize(
    "names", ["x2,x3", "z2,z3", "x3,x2", "t,x_2,x_3", "x2,x3,y", "x2,x3,y2,y3"]
)
def test_a_family_that_starts_late_is_doubtful(names):
    R = QQ[names]
    x, y = sorted((g for g in R.gens() if str(g)[0] in "xz"), key=str)
    calls = [
        lambda **k: key_expansion(x + y, r=2, **k),
        lambda **k: atom_expansion(x + y, **k),
        lambda **k: schubert_expansion(x + y, **k),
        lambda **k: demazure_operator(x, 1, **k),
        lambda **k: divided_difference(x, 1, **k),
        lambda **k: demazure_atom([0, 1], ring=R, **k),
    ]
    for call in calls:
        with pytest.warns(UserWarning, match="variables="):
            call()
        call(variables=[x, y])
    assert key_expansion(x + y, variables=[x, y]) == {(0, 1): 1}


@pytest.mark.parametrize("names", ["x0,x1", "x1,x2", "x,y", "t2,x1,x2"])
def test_a_family_from_zero_or_one_is_certain(names):
    assert key_expansion(sum(QQ[names].gens()[-2:])) == {(0, 1): 1}


# Each operator with i = 1, and its value on x^2.
OPERATORS = [
    (demazure_operator, lambda x, y: x**2 + x * y + y**2),
    (atom_operator, lambda x, y: x * y + y**2),
    (divided_difference, lambda x, y: x + y),
    (lambda f, i: demazure_lusztig_operator(f, i, t=2), lambda x, y: y**2 - x * y),
    (
        lambda f, i: demazure_lusztig_operator(f, i, t=2, inverse=True),
        lambda x, y: (y**2 - x * y - x**2) * QQ((1, 2)),
    ),
    (lambda f, i: demazure_whittaker_operator(f, i, v=0), lambda x, y: x * y + y**2),
]


@pytest.mark.parametrize("implementation", ["dense", "sparse"])
@pytest.mark.parametrize("base", [QQ, QQ["c"]], ids=str)
@pytest.mark.parametrize("operator, formula", OPERATORS)
def test_results_are_proper_elements_of_an_infinite_ring(implementation, base, operator, formula):
    x = InfinitePolynomialRing(base, "x", implementation=implementation).gen()
    found, expected = operator(x[0] ** 2 * x[3], 1), formula(x[0], x[1]) * x[3]
    assert found.parent() is expected.parent() and found == expected
    assert (str(found), found.lm(), found.lc()) == (str(expected), expected.lm(), expected.lc())
    assert len({found, expected}) == 1 and pickle.loads(pickle.dumps(found)) == expected


@pytest.mark.parametrize("operator, formula", OPERATORS)
def test_results_stay_in_nested_rings_and_in_sages_bases(operator, formula):
    R = QQ["x1,x2"]["c"]
    x, y = map(R, R.base_ring().gens())
    assert (found := operator(x**2, 1)).parent() is R and found == formula(x, y)
    X = SchubertPolynomialRing(QQ)
    x, y = X([2, 1]), X([1, 3, 2]) - X([2, 1])
    assert (found := operator(x**2, 1)).parent() is X and found == formula(x, y)


@pytest.mark.parametrize("size", [None, 2])
@pytest.mark.parametrize("operator, formula", OPERATORS)
def test_results_stay_in_sages_key_basis(size, operator, formula):
    k = pytest.importorskip("sage.combinat.key_polynomial").KeyPolynomialBasis(QQ, size)
    x, y = k([1, 0]), k([0, 1]) - k([1, 0])
    assert (found := operator(x**2, 1)).parent() is k and found == formula(x, y)


def test_only_what_does_not_fit_leaves_the_parent():
    x = InfinitePolynomialRing(QQ, "x").gen()
    assert demazure_lusztig_operator(x[0], 1) == x[1]
    found = demazure_lusztig_operator(x[0] ** 2, 1)
    assert found == found.parent()("(1 - t)*x_0*x_1 + x_1^2")
    found = demazure_whittaker_operator(x[0], 1, v=1)
    x0, x1 = found.parent().gens()
    assert found == -(x1**2) * x0**-1


def test_results_stay_in_character_rings():
    A2 = WeylCharacterRing("A2")
    chi, a2 = A2(2, 1, 0) + 3 * A2(1, 0, 0), WeightRing(A2)
    assert demazure_lusztig_operator(chi, [1, 2], t=2) == 4 * chi
    assert demazure_operator(chi, 1) == chi and atom_operator(chi, 1) == A2.zero()
    assert demazure_lusztig_operator(a2(1, 0, 0), 1, t=2) == a2(0, 1, 0)
    assert demazure_lusztig_operator(a2(1, 0, 0), 1) == a2(0, 1, 0)
    skewed = demazure_whittaker_operator(A2(0, 0, 0), 1, v=2)
    assert dict(skewed) == {-A2.space().simple_root(1): -2}


X1 = reference.ring(2).gen(0)
STATE = IceSystem([1, 0]).first()
SWITCHES = {
    "atom": lambda on: demazure_terms([2, 1, 0], [1, 2], on)[1].tolist(),
    "inverse": lambda on: demazure_lusztig_operator(X1, 1, 2, on),
    "variant": ice_models.atoms,
    "characters": lambda on: ice_systems.u_turn([1], [1], "C", on),
    "monochrome": lambda on: ice_systems.iwahori([1, 0], [1], monochrome=on),
    "reduced": STATE.to_pattern,
    "restrict": lambda on: VertexModel({"a1": 1}, restrict=on),
    "conserving": lambda on: solve_r_matrix(ice_models.tokuyama(), 1, on),
    "spins": lambda on: STATE.tikz(spins=on),
    "strings": lambda on: AtomGraph(crystals.Tableaux("A1", shape=[1])).tikz(strings=on),
}


@pytest.mark.parametrize("name", SWITCHES)
def test_a_number_in_place_of_a_truth_value_is_doubtful(name):
    expected = SWITCHES[name](True)
    assert SWITCHES[name](ZZ(1)) == expected
    with pytest.warns(UserWarning, match=f"{name}="):
        assert SWITCHES[name](3) == expected


def test_a_truth_value_in_place_of_a_parameter_is_doubtful():
    with pytest.warns(UserWarning, match="t="):
        assert demazure_lusztig_operator(X1, 1, True) == X1.parent().gen(1)


@pytest.mark.parametrize("listed", [[3, 2, 1], [2, 3, 1], (2, 1), [1]], ids=str)
def test_a_list_on_a_schubert_polynomial_has_two_readings(listed):
    f = SchubertPolynomialRing(ZZ)([4, 3, 2, 1])
    with pytest.warns(UserWarning, match="Permutation"):
        as_word = divided_difference(f, listed)
    expected = f
    for i in reversed(listed):
        expected = expected.divided_difference(i)
    assert as_word == expected == divided_difference(f, "*".join(f"s{i}" for i in listed))
    as_permutation = divided_difference(f, Permutation(list(listed)).inverse())
    assert as_permutation == f.divided_difference(Permutation(list(listed)))
    assert divided_difference(f, [3, 2]) == f.divided_difference(2).divided_difference(3)
