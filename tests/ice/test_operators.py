"""From an operator to its lattice, and from any system to its operator."""

import itertools
import pickle
import random

import pytest
from reference import monomial
from sage.combinat.permutation import Permutation, Permutations
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    RectangularIceSystem,
    RMatrix,
    VertexModel,
    exchange_operator,
    ice_models,
    ice_systems,
    yang_baxter_failures,
)
from sage_demice import DifferenceOperator as D

x, y, p, b, s, t, u, v, alpha, beta, gamma = ZZ["z1,z2,p,b,s,t,u,v,alpha,beta,gamma"].gens()


def on_the_locus(p, s, t, u, v):
    """With p + b = s t, c - p = u v, h = s u and e = t v, which is a general point."""
    return D(p, (s * t - p) * x + (u * v + p) * y + s * u + t * v * x * y)


GENERAL = on_the_locus(p, s, t, u, v)
LUSZTIG = D(t, y - t * x)
KIRILLOV = D(-beta, (alpha + beta) * x + 1 + alpha * beta * x * y)
ROOT = QuadraticField(2, "root").gen()
SPECIAL = {
    "atom": D(0, y),
    "paper": D(-1, x),
    "Demazure": D(1, y),
    "Lascoux": D(1, y + beta * x * y),
    "Schubert": D(0, 1),
    "Grothendieck": D(-beta, 1 + beta * x),
    "only e": D(0, x * y),
    "equal eigenvalues": on_the_locus(1, 2, 1, 1, 1),
    "Lusztig": LUSZTIG,
    "inverse": ~LUSZTIG,
    "Kirillov": KIRILLOV,
    "fractions": LUSZTIG.subs(t=QQ(2) / 3),
    "modulo 5": LUSZTIG.subs(t=GF(5)(4)),
    "number field": LUSZTIG.subs(t=ROOT),
    "Greek": LUSZTIG.subs(t=ZZ["τ"].gen()),
    "our own names": LUSZTIG.subs(t=b / p),
}


def wrong_sums(T, U, lam):
    """The w for which the lattice of T does not give U_w z^lam."""
    found = []
    for w in Permutations(len(lam)):
        Z = T.ice_system(lam, w).partition_function()
        if U(monomial(Z.parent(), lam), w.reduced_word()) != Z:
            found.append(w)
    return found


@pytest.mark.parametrize("name", SPECIAL)
def test_special_operators(name):
    T = SPECIAL[name]
    assert exchange_operator(T.model()) == T
    for lam in ([3], [2, 0], [2, 1, 0], [2, 2, 0], [1, 1, 1]):
        assert wrong_sums(T, T, lam) == []


@pytest.mark.parametrize("T", [GENERAL, KIRILLOV, SPECIAL["Schubert"]], ids=str)
def test_four_rows(T):
    assert wrong_sums(T, T, [2, 1, 1, 0] if T is GENERAL else [3, 2, 1, 0]) == []


def test_random_small_constants():
    rng = random.Random(0)
    for _ in range(25):
        T = on_the_locus(*(rng.randint(-1, 2) for _ in range(5)))
        if T.coefficients()[1]:
            assert exchange_operator(T.model()) == T
            assert wrong_sums(T, T, [2, 1, 1]) == []
            assert T.model().r_matrix().is_invertible()


def test_another_operator_is_caught():
    assert wrong_sums(LUSZTIG, LUSZTIG + 1 - t, [2, 1, 0])


def test_the_equation_with_all_constants_and_four_paths():
    tops = [S for n in range(5) for S in itertools.combinations_with_replacement((1, 2, 3), n)]
    model = GENERAL.model()
    assert yang_baxter_failures(model, tops=tops) == []
    table = model.r_matrix().table()
    table["a", "b", "b", "a"] = table["b", "a", "a", "b"]
    assert yang_baxter_failures(model, RMatrix(table), tops=tops[:4])


def test_the_model_beside_the_other_features():
    model, S = KIRILLOV.model(), KIRILLOV.ice_system([2, 1, 0], [1, 2, 1])
    assert model.subs(alpha=0) == KIRILLOV.subs(alpha=0).model() != model
    assert KIRILLOV.ice_system([0, 1, 2]) == S
    state = S.random_element([1, 2, 3], alpha=1, beta=2)
    for saved in (model, model.subs(beta=1), S, state):
        assert pickle.loads(pickle.dumps(saved)) == saved
    assert state in S and state.tikz(weights=True) and S.plot()
    assert S.partition_function() == S.partition_function(algorithm="states")
    # The paper's boundary has the columns lam + rho.
    Z = ColoredIceSystem([1, 0, 0], [1], model).partition_function()
    assert KIRILLOV(monomial(Z.parent(), [3, 1, 0]), 1) == Z


def test_a_users_names_stay_theirs_in_glue():
    z = ZZ["z,p"].gens()
    glue = [(("left", 1), ("right", 1), {(0, 0): z[1]})]
    S = RectangularIceSystem([()], [None], left=[None], model=D(0, 1).model(), glue=glue)
    assert str(S.partition_function()) == "p"


@pytest.mark.parametrize(
    ("T", "cause"),
    [
        (D(2, y), "braid"),
        (D(p, y), "braid_locus"),
        (D(x, 1), "P = z1"),
        (D(0, x**2), "Q = z1"),
        (D(0, 1 / (1 + x)), "Q = 1"),
        (D(3, 0), "Q is 0"),
    ],
    ids=str,
)
def test_operators_without_a_model(T, cause):
    for call in (T.model, lambda: T.ice_system([1, 0], [1])):
        with pytest.raises(ValueError, match=cause):
            call()


@pytest.mark.parametrize("k", [-3, -1, 1, 2])
@pytest.mark.parametrize("name", ["Schubert", "Lusztig", "Kirillov", "Lascoux"])
def test_the_conjugate_that_is_named_has_a_model(name, k):
    T = SPECIAL[name].conjugate(k)
    try:
        T.model()
    except ValueError as error:
        T = T.conjugate(int(str(error).split("conjugate(")[1].split(")")[0]))
    assert exchange_operator(T.model()) == T


# --- The operator of a system


def exchanged(S, row):
    sides = S.boundary()
    for side in ("left", "right"):
        spins = list(sides[side])
        spins[row - 1 : row + 1] = spins[row], spins[row - 1]
        sides[side] = spins
    return RectangularIceSystem(**sides, model=S.model())


def recursions(systems):
    """The operators that were found, each checked against the two sums; and the refusals."""
    found, refused = [], 0
    for S in systems:
        for row in range(1, S.dimensions()[0]):
            try:
                T = exchange_operator(S, row)
            except ValueError as error:
                assert "no recursion" in str(error)
                refused += 1
                continue
            Z = S.partition_function()
            variables = [f"z{i}" for i in range(1, S.dimensions()[0] + 1)]
            assert T(Z, row, variables=variables) == exchanged(S, row).partition_function()
            found += [T] * (Z != 0)
    return set(found), refused


def from_the_left(w):
    return RectangularIceSystem([()] * 3, [0] * 3, [(1,), (2,), (3,)], list(w), ice_models.bosons())


GROTHENDIECK, IWAHORI = D(-beta, 1 + beta * x), D(-1, x - v * y)
SYSTEMS = {
    "paper": (lambda w: ColoredIceSystem([2, 1, 0], w), {D(-1, x)}, 6),
    "pipe dreams": (ice_systems.pipe_dreams, {GROTHENDIECK}, 6),
    "bumpless": (ice_systems.bumpless_pipe_dreams, {GROTHENDIECK}, 6),
    "Iwahori": (lambda w: ice_systems.iwahori([1, 0, 0], w), {IWAHORI, ~IWAHORI}, 0),
    "repeated colors": (
        lambda w: ice_systems.iwahori([1, 1, 0], w, top=[2, 1, 1]),
        {IWAHORI, ~IWAHORI},
        4,
    ),
    "bosons": (lambda w: ice_systems.bosons([2, 2, 0], [2, 3, 1], w), {LUSZTIG, ~LUSZTIG}, 0),
    "bosons from the left": (from_the_left, {D(1, t * y - x), D(1, (t * y - x) / t)}, 0),
    "Kirillov": (lambda w: KIRILLOV.ice_system([2, 1, 0], w), {KIRILLOV, ~KIRILLOV}, 0),
}


@pytest.mark.parametrize("name", SYSTEMS)
def test_the_systems_of_the_catalog(name):
    system, operators, refusals = SYSTEMS[name]
    assert recursions(map(system, Permutations(3))) == (operators, refusals)


COLORED = [
    "characters",
    "lascoux",
    "lascoux_atoms",
    "factorial_atoms",
    "factorial_characters",
    "bumpless_pipe_dreams",
]


@pytest.mark.parametrize("name", COLORED)
def test_on_the_papers_boundary_it_is_the_models_operator(name):
    model = getattr(ice_models, name)()
    lam = [0, 0, 0] if "bumpless" in name else [1, 1, 0]
    found, _ = recursions(ColoredIceSystem(lam, w, model) for w in Permutations(3))
    assert found == {exchange_operator(model)}


def test_hall_littlewood_lattices():
    systems = [ice_systems.nonsymmetric_hall_littlewood(mu) for mu in ([0, 2, 1], [1, 0, 1])]
    assert recursions(systems) == ({LUSZTIG}, 0)


def test_other_boundaries():
    six, charged = ice_models.tokuyama(), ice_models.metaplectic(2)
    systems = [
        RectangularIceSystem([1, 0, 1, 0], [1, 0, 1], model=six),
        RectangularIceSystem([1, 0, 0], [1, 1], left=[0, 1], model=six),
        RectangularIceSystem([1, 0, 0, 1], ["p", "p"], left=[0, 1], model=charged),
        RectangularIceSystem([None] * 2, [1, 0], model=ice_models.domain_wall()),
    ]
    for S in systems:
        found, refused = recursions([S])
        assert found and not refused


def test_the_models_operator_does_not_hold_on_bumpless_pipe_dreams():
    S = ice_systems.bumpless_pipe_dreams(Permutation([2, 1]))
    T = exchange_operator(S.model())
    assert T(S.partition_function(), 1) != exchanged(S, 1).partition_function()


def test_an_r_matrix_that_fails_only_with_three_paths_on_an_edge():
    bosons = ice_models.bosons(2)

    def spoiled(left, top, z):
        for key, weight in bosons.weights(3, [top]).items():
            if key[0] == left:
                yield key[2], key[3], weight * (2 if len(top) > 2 and left == key[2] == 1 else 1)

    model = VertexModel.from_rule(spoiled, range(4), r_matrix=bosons.r_matrix())
    narrow = RectangularIceSystem([(1,), (2,)], [1, 2], model=model)
    assert exchange_operator(narrow) == LUSZTIG.subs(t=2)
    with pytest.raises(ValueError, match="Yang-Baxter"):
        exchange_operator(RectangularIceSystem([(1,), (2, 2, 3)], [1, 2, 2, 3], model=model))


ATOMS, CHARACTERS = ice_models.atoms(), ice_models.characters()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([IceSystem([1, 0])], "equal"),
        ([RectangularIceSystem([0, 0], [1, 2], left=[2, 1], model=ATOMS)], "both sides"),
        ([ice_systems.u_turn([1, 0], [1])], "cap"),
        ([ice_systems.metaplectic([1, 0], 2)], "free"),
        ([ice_systems.symmetric_ice(3, "diagonal")], "triangle"),
        ([RectangularIceSystem([1, 2], [1, 2], model=[ATOMS, CHARACTERS])], "models"),
        ([ColoredIceSystem([1, 0], [1])], "other way"),
        ([ColoredIceSystem([1, 0], []), CHARACTERS.r_matrix()], "Yang-Baxter"),
        ([ColoredIceSystem([1, 0], []), 2], "row 3"),
        ([ice_systems.iwahori([1, 0], [], monochrome=True)], "R-matrix"),
        (
            [ice_systems.iwahori([1, 0], [], monochrome=True), ice_models.iwahori().r_matrix()],
            "Yang-Baxter",
        ),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_each_refusal_says_why(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        exchange_operator(*arguments)


def test_a_model_has_no_row():
    with pytest.raises(TypeError, match="system"):
        exchange_operator(ATOMS, row=2)
