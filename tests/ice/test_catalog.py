"""Each family against its formula, which is computed by quotients, determinants or Sage."""

import itertools
import math
from functools import cache

import pytest
import reference
from reference import crystals, hecke, monomial, moved, ring, shapes, swapped, z_rho
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPatterns
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.combinat.sf.ns_macdonald import E
from sage.combinat.sf.sf import SymmetricFunctions
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    CrystalAtom,
    DemazureCrystal,
    IceSystem,
    RectangularIceSystem,
    VertexModel,
    ice_models,
    ice_systems,
    iwahori_whittaker,
    nonsymmetric_hall_littlewood,
)

SMALL = [*shapes(2, 2), *shapes(3, 3), (2, 1, 1, 0)]


def Z(system, target):
    return moved(system.partition_function(), target)


def shortest(colors):
    """The w with colors[w(i)] the i-th of the sorted colors."""
    return Permutation([i + 1 for i in sorted(range(len(colors)), key=colors.__getitem__)])


def hecke_matrix_entry(f, d, e, q, kind):
    """q^l(w_d) X_{w_e} (the sum of X over the stabilizer) X_{w_d}^-1 f."""
    f = q ** shortest(d).length() * hecke(f, shortest(d).reduced_word(), q, kind, inverse=True)
    stabilizer = [u for u in Permutations(len(d)) if list(reference.act(u, sorted(d))) == sorted(d)]
    f = sum(hecke(f, u.reduced_word(), q, kind) for u in stabilizer)
    return hecke(f, shortest(e).reduced_word(), q, kind)


def tops(r, largest):
    columns = itertools.combinations_with_replacement(range(largest, -1, -1), r)
    colors = [d for d in itertools.product(range(1, r + 1), repeat=r) if max(d) == len(set(d))]
    return itertools.product(columns, colors)


@pytest.mark.parametrize("lam", SMALL, ids=str)
def test_iwahori(lam):
    r = len(lam)
    F = ring(r, "v").fraction_field()
    v, total = F.gens()[-1], 0
    for w in Permutations(r):
        S, expected = ice_systems.iwahori(lam, w), hecke(monomial(F, lam), w.reduced_word(), v, "T")
        assert ColoredIceSystem(lam, w, ice_models.iwahori()) == S
        found = Z(S, F)
        assert found == z_rho(F, r) * expected == z_rho(F, r) * moved(iwahori_whittaker(lam, w), F)
        assert Z(ice_systems.iwahori(lam, w, monochrome=True), F) == found
        total += found
        at_zero, of_paper = (
            {s.horizontal_edges(): s.boltzmann_weight() for s in system}
            for system in (ice_systems.iwahori(lam, w, v=0), ColoredIceSystem(lam, w))
        )
        atom = reference.divided_difference(monomial(ring(r), lam), w.reduced_word(), atom=True)
        assert at_zero == of_paper and sum(at_zero.values()) == z_rho(ring(r), r) * atom
    deformed = math.prod(a - v * b for a, b in itertools.combinations(F.gens()[:r], 2))
    assert total == deformed * reference.schur(lam, F.ring(), r)


@pytest.mark.parametrize("r", [2, 3])
def test_almost_dominant_and_parahoric_tops(r):
    F, cases = ring(r, "v").fraction_field(), 0
    for mu, d in tops(r, 2):
        lam = [part - (r - i) for i, part in enumerate(mu, 1)]
        if any(a <= b for a, b in itertools.pairwise(zip(mu, d))):
            with pytest.raises(ValueError, match="must decrease weakly"):
                ice_systems.iwahori(lam, [], top=d)
            continue
        for e in set(itertools.permutations(d)):
            expected = z_rho(F, r) * hecke_matrix_entry(monomial(F, lam), d, e, F.gens()[-1], "T")
            assert Z(ice_systems.iwahori(lam, shortest(e), top=d), F) == expected
            cases += 1
    assert cases > 4 * r


@pytest.mark.parametrize("r", [2, 3])
def test_fusing_monochrome_columns(r):
    fused = VertexModel.fuse([ice_models.monochrome_iwahori(k) for k in range(r, 0, -1)])

    def as_set(spins):
        return tuple(sorted(filter(None, spins)))

    found = {(a, as_set(b), c, as_set(d)): w for (a, b, c, d), w in fused.weights(r).items()}
    assert found == ice_models.iwahori().weights(r)
    lam, w = [1] + [0] * (r - 1), list(range(1, r))
    assert ColoredIceSystem(lam, w, fused).partition_function() == Z(
        ice_systems.iwahori(lam, w), ring(r, "v")
    )


@pytest.mark.parametrize("r", [2, 3])
def test_colored_bosons(r):
    F = ring(r, "t").fraction_field()
    t = F.gens()[-1]
    for mu, d in tops(r, 2):
        if all(a[0] > b[0] or a[1] <= b[1] for a, b in itertools.pairwise(zip(mu, d))):
            entries = list(zip(mu, d))
            factorials = math.prod(
                sum(t**j for j in range(k + 1))
                for x in set(entries)
                for k in range(entries.count(x))
            )
            for e in set(itertools.permutations(d)):
                expected = hecke_matrix_entry(monomial(F, mu), d, e, t, "L")
                assert Z(ice_systems.bosons(mu, d, e), F) * factorials == expected


@pytest.mark.parametrize("lam", [*SMALL, (2, 2, 0, 0), (4, 0, 0)], ids=str)
def test_hall_littlewood(lam):
    r, K = len(lam), QQ["t"].fraction_field()
    expected = SymmetricFunctions(K).hall_littlewood().P()([p for p in lam if p]).expand(r)
    S = ice_systems.hall_littlewood(lam)
    assert S.partition_function()(*expected.parent().gens(), K.gen()) == expected
    assert ice_systems.hall_littlewood(lam, 0).partition_function() == reference.schur(
        lam, ring(r), r
    )
    patterns = {tuple(map(tuple, s.to_pattern())) for s in S}
    assert len(patterns) == S.cardinality() == sum(reference.schur(lam, ring(r), r).coefficients())
    assert all(list(map(list, p)) in GelfandTsetlinPatterns() and p[0] == lam for p in patterns)


@pytest.mark.parametrize("alpha", [*itertools.product(range(3), repeat=3), (0, 2, 1, 1)], ids=str)
def test_nonsymmetric_hall_littlewood(alpha):
    R = ring(len(alpha), "t")
    F = R.fraction_field()
    terms = E(list(alpha)).dict().items() if any(alpha) else [(alpha, lambda q, t: 1)]
    expected = sum(c(0, F.gens()[-1]) * monomial(F, e) for e, c in terms)
    assert Z(ice_systems.nonsymmetric_hall_littlewood(alpha), F) == expected
    assert moved(nonsymmetric_hall_littlewood(alpha), F) == expected
    lam, w = sorted(alpha, reverse=True), shortest([-part for part in alpha])
    key = reference.divided_difference(monomial(R, lam), w.reduced_word())
    assert Z(ice_systems.nonsymmetric_hall_littlewood(alpha, 0), R) == key


@pytest.mark.parametrize("n", [1, 2, 3, 4])
@pytest.mark.parametrize("lam", [(0, 0), (2, 0), (3, 1), (1, 0, 0), (2, 1, 0), (3, 3, 0)], ids=str)
def test_metaplectic(lam, n):
    r = len(lam)
    F = ring(r, "v", "g1", "g2").fraction_field()
    z, (v, g1, g2) = F.gens()[:r], F.gens()[r:]
    v = {2: g1**2, 4: g2**2}.get(n, v)
    g = {1: [-v], 2: [-v, g1], 3: [-v, g1, v / g1], 4: [-v, g1, g2, v / g1]}[n]

    def operator(terms, i):
        image = {}
        for mu, c in terms.items():
            k = mu[i - 1] - mu[i]
            steps = -(-k // n)
            # (u - u^steps) / (1 - u), term by term.
            sums = [(j * n, 1 - v) for j in range(1, steps)] + [
                (j * n, v - 1) for j in range(steps, 1)
            ]
            for shift, factor in [(k, g[k % n]), *sums]:
                nu = (*mu[: i - 1], mu[i - 1] - shift, mu[i] + shift, *mu[i + 1 :])
                image[nu] = image.get(nu, 0) + c * factor
        return image

    parts = {}
    for w in Permutations(r):
        terms = {tuple(part + r - i for i, part in enumerate(lam, 1)): 1}
        for i in reversed(w.reduced_word()):
            terms = operator(terms, i)
        for mu, c in terms.items():
            charges = tuple((lam[0] + r - e) % n for e in mu)
            parts[charges] = parts.get(charges, 0) + c * monomial(F, mu)
    S = ice_systems.metaplectic(lam, n)
    found = {charges: moved(f, F) for charges, f in S.partition_functions().items()}
    assert {c: f for c, f in found.items() if f} == {c: f for c, f in parts.items() if f}
    assert Z(S, F) == sum(parts.values())
    assert all(s.to_pattern().is_strict() for s in S)
    if n == 1:
        assert Z(S, F) == math.prod(a - v * b for a, b in itertools.combinations(z, 2)) * (
            reference.schur(lam, F.ring(), r)
        )


def with_columns(r, columns, *names):
    R = ring(r, *(f"alpha{c}" for c in range(columns)), *names)
    return R, R.gens()[:r], R.gens()[r : r + columns]


@pytest.mark.parametrize("lam", SMALL[:-1], ids=str)
def test_factorial_models(lam):
    r = len(lam)
    R, z, alpha = with_columns(r, lam[0] + r, "v")
    powers = [
        [math.prod(x + a for a in alpha[: part + r - j]) for j, part in enumerate(lam, 1)]
        for x in z
    ]
    pairs = list(itertools.combinations(z, 2))
    schur = matrix(R, powers).det() // R(math.prod(a - b for a, b in pairs))
    S = IceSystem(lam, ice_models.factorial_tokuyama())
    assert S.partition_function() == math.prod(a - R.gens()[-1] * b for a, b in pairs) * schur
    zeros = [0] * len(alpha)
    assert (
        S.partition_function(alpha=zeros)
        == IceSystem(lam, ice_models.tokuyama()).partition_function()
    )
    F = R.fraction_field()
    start = F(math.prod(powers[i][i] for i in range(r))) / z_rho(F, r)
    for w in Permutations(r):
        atom = character = start
        for i in reversed(w.reduced_word()):
            atom, character = hecke(atom, [i], 0, "T"), hecke(character, [i], 0, "T") + character
        for name, expected in (("atoms", atom), ("characters", character)):
            S = ColoredIceSystem(lam, w, getattr(ice_models, f"factorial_{name}")())
            assert Z(S, F) == z_rho(F, r) * expected
            plain = ColoredIceSystem(lam, w, getattr(ice_models, name)())
            assert S.partition_function(alpha=zeros) == plain.partition_function()


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_double_grothendieck_polynomials(n):
    R, z, alpha = with_columns(n, n, "beta")
    beta = R.gens()[-1]
    plus = [[x + y + beta * x * y for y in alpha] for x in z]
    longest = Permutation(list(range(n, 0, -1)))
    known = {longest: R(math.prod(plus[i][j] for i in range(n) for j in range(n - 1 - i)))}
    for w in sorted(Permutations(n), key=lambda w: -w.length()):
        for i in w.descents():
            f = (1 + beta * z[i]) * known[w]
            shorter = Permutation([*w[: i - 1], w[i], w[i - 1], *w[i + 1 :]])
            known[shorter] = (f - swapped(f, i)) // (z[i - 1] - z[i])
        assert (
            Z(ice_systems.pipe_dreams(w), R)
            == Z(ice_systems.bumpless_pipe_dreams(w), R)
            == known[w]
        )
        reduced = ice_systems.pipe_dreams(w, beta=0)
        schubert = SchubertPolynomialRing(ZZ)(w).expand()
        assert reduced.partition_function(alpha=[0] * n) == schubert(
            *z[: schubert.parent().ngens()]
        )
        for state in reduced:
            word = [i + c for i, c in sorted(state.crosses(), key=lambda at: (at[0], -at[1]))]
            assert word in w.reduced_words()
            assert state.boltzmann_weight() == math.prod(
                z[i - 1] + alpha[c] for i, c in state.crosses()
            )


def test_a_list_that_could_be_one_line_notation_is_refused():
    with pytest.raises(ValueError, match=r"Permutation\(\[1, 3, 2\]\).*r=4"):
        ice_systems.pipe_dreams([1, 3, 2])
    assert ice_systems.pipe_dreams([1, 2], r=3) == ice_systems.pipe_dreams(Permutation([2, 3, 1]))


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_izergin_korepin_determinant(n):
    def determinant(z, alpha, t):
        entries = [[(x - a) * (x - t * a) for a in alpha] for x in z]
        top = (1 - t) ** n * math.prod(alpha) * math.prod(e for row in entries for e in row)
        pairs = itertools.combinations(range(n), 2)
        bottom = math.prod((z[i] - z[k]) * (alpha[k] - alpha[i]) for i, k in pairs)
        return top / bottom * matrix([[1 / e for e in row] for row in entries]).det()

    S = ice_systems.domain_wall(n)
    R, z, alpha = with_columns(n, n, "t")
    if n < 3:
        assert S.partition_function() == determinant(z, alpha, R.gens()[-1])
    z, alpha, t = (
        [ZZ(2), ZZ(3), ZZ(5), ZZ(7)][:n],
        [ZZ(11), ZZ(-13), ZZ(17), ZZ(23)][:n],
        ZZ["t"].gen(),
    )
    assert ice_systems.domain_wall(n, t).partition_function(z, alpha=alpha)(t) == determinant(
        z, alpha, t
    )
    matrices = [state.to_alternating_sign_matrix() for state in S]
    assert len(matrices) == len(set(matrices)) and set(matrices) == set(AlternatingSignMatrices(n))
    for state, M in zip(S, matrices):
        signs = [[{"c2": 1, "c1": -1}.get(kind, 0) for kind in row] for row in state.vertex_types()]
        assert M.to_matrix() == matrix(signs)


def from_weights(terms, F):
    return sum((c * monomial(F, [*map(int, mu.to_vector())]) for mu, c in terms.items()), F.zero())


@pytest.mark.parametrize("lam", [*shapes(3, 2), (0, 0, 0), (1, 1, 0), (2, 1, 1)], ids=str)
def test_symplectic_ice(lam):
    n = len(lam)
    F = ring(n, "v").fraction_field()
    *z, v = F.gens()
    character = from_weights(WeylCharacterRing(["C", n])(*lam).weight_multiplicities(), F)
    factor = math.prod(x ** (n - i) * (1 - v / x**2) for i, x in enumerate(z))
    factor *= math.prod(
        (1 - v * y / x) * (1 - v / (x * y)) for x, y in itertools.combinations(z, 2)
    )
    assert Z(ice_systems.symplectic(lam), F) == factor * character


@pytest.mark.parametrize("name", "BC")
@pytest.mark.parametrize("lam", [*shapes(3, 2), (1, 1, 0), (2, 1, 0)], ids=str)
def test_u_turn_models(lam, name):
    n, L = len(lam), RootSystem([name, len(lam)]).ambient_space()
    F, A = ring(n).fraction_field(), L.algebra(ZZ)
    operators = A.demazure_operators()

    @cache
    def atom_and_character(word):
        if not word:
            return A.monomial(L(lam)), A.monomial(L(lam))
        pi, (atom, character) = operators[word[0]], atom_and_character(word[1:])
        return pi(atom) - atom, pi(character)

    for w in L.weyl_group():
        atom, character = atom_and_character(tuple(w.reduced_word()))
        for characters, expected in ((False, atom), (True, character)):
            found = Z(ice_systems.u_turn(lam, w, name, characters), F)
            assert found == z_rho(F, n) * from_weights(expected.monomial_coefficients(), F)


@pytest.mark.parametrize("name", "BC")
def test_crystals_of_types_b_and_c_have_ice_systems(name):
    F = ring(2).fraction_field()
    for subset in (CrystalAtom, DemazureCrystal):
        X = subset(crystals.Tableaux([name, 2], shape=[2, 1]), [2, 1, 2])
        assert Z(X.ice_system(), F) == F.gen(0) * from_weights(
            X.character().monomial_coefficients(), F
        )
    with pytest.raises(ValueError, match="spin weights"):
        CrystalAtom(crystals.Spins("B2"), [2]).ice_system()


def test_parameters_may_be_values():
    q = QQ["q"].gen()
    for make in (
        lambda x: ice_systems.iwahori([1, 0], [1], x),
        lambda x: ice_systems.hall_littlewood([2, 0], x),
        lambda x: ice_systems.pipe_dreams(Permutation([1, 3, 2]), x),
        lambda x: ice_systems.domain_wall(2, x),
        lambda x: ice_systems.symplectic([1], x),
        lambda x: ice_systems.metaplectic([2, 0], 2, g=[x]),
        lambda x: ice_systems.metaplectic([2, 0], 3, x, [2]),
    ):
        general = make(None).partition_function()
        names = general.parent().variable_names()[:-1]
        F = QQ[(*names, "q")].fraction_field()
        for value in (QQ(2) / 3, q**2, 1 / (1 + q)):
            at = value if value in QQ else value(F.gens()[-1])
            assert Z(make(value), F) == moved(general, general.parent().fraction_field())(
                *F.gens()[:-1], at
            )
    with pytest.raises(ValueError, match="pass g instead"):
        ice_models.metaplectic(2, v=3)


def test_a_users_own_lattice_converts_too():
    six = VertexModel(dict.fromkeys(("a1", "a2", "b1", "b2", "c1", "c2"), 1))
    states = RectangularIceSystem("---", "---", model=six)
    assert {s.to_alternating_sign_matrix() for s in states} == set(AlternatingSignMatrices(3))
