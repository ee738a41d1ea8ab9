"""The plain definitions against quotients, the arrays against the definitions, and the cache."""

import itertools
import random
import tracemalloc

import pytest
import reference
from sage.combinat.permutation import Permutations, from_lehmer_code
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from sage_demice import (
    LimitError,
    NonsymmetricPolynomials,
    atom_expansion,
    demazure_atom,
    demazure_character,
    key_expansion,
    lascoux_atom_expansion,
    lascoux_expansion,
    lascoux_polynomial,
    limits,
)
from sage_demice.core.algebra import families, plain
from sage_demice.core.algebra import memory as memory_module
from sage_demice.core.algebra.memory import memory
from sage_demice.core.algebra.terms import Terms
from sage_demice.core.combinat import permutations

FAMILIES = {
    name: getattr(plain, name)
    for name in ("KEY", "ATOM", "SCHUBERT", "LASCOUX", "LASCOUX_ATOM", "GROTHENDIECK")
}
each_family = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
EXPANSIONS = atom_expansion, key_expansion, lascoux_expansion, lascoux_atom_expansion


@pytest.fixture(autouse=True)
def empty_cache():
    memory.cache_clear()
    yield
    memory.cache_clear()


def by_quotients(family, mu):
    """At beta = 1. Schubert polynomials descend from the long element."""
    if not family.schubert:
        w = min(
            (w for w in Permutations(len(mu)) if reference.act(w, sorted(mu)[::-1]) == mu),
            key=lambda w: w.length(),
        )
        f = reference.monomial(reference.ring(len(mu)), sorted(mu)[::-1])
        word = permutations.reduced_word(w)
        return reference.divided_difference(f, word, family.atom, int(family.deformed))
    n = len(mu) + max(mu)
    w = list(from_lehmer_code([*mu, *[0] * max(mu)]))
    letters = []
    while ascents := [i for i in range(1, n) if w[i - 1] < w[i]]:
        i = ascents[0]
        w[i - 1], w[i] = w[i], w[i - 1]
        letters.append(i)
    R = reference.ring(n)
    f, z = reference.z_rho(R, n), R.gens()
    for i in reversed(letters):
        g = (1 + family.deformed * z[i]) * f
        f = (g - reference.swapped(g, i)) // (z[i - 1] - z[i])
    return f


@each_family
def test_the_definition(family):
    for mu in [*itertools.product(range(3), repeat=3), (1, 0, 2, 1), (0, 3), (2,)]:
        expected = {tuple(e)[: len(mu)]: c for e, c in by_quotients(family, mu).dict().items()}
        assert plain.polynomial(family, mu) == expected, mu


def test_codes_against_sages():
    for w in Permutations(5):
        code = tuple(w.to_lehmer_code())
        assert permutations.code(w, 7) == (*code, 0, 0) and permutations.code(w, 3) == code[:3]
        assert list(permutations.from_code(code)) == list(w.remove_extra_fixed_points() or [1])


@each_family
def test_polynomials_in_arrays(family, monkeypatch):
    monkeypatch.setattr(plain, "_MOST_STEPS", 10**9)
    rng = random.Random(0)
    for _ in range(40):
        shift = 0 if family.schubert else rng.choice([0, 0, -3, 2**16, 2**70])
        mu = tuple(shift + rng.randint(0, 4) for _ in range(rng.randint(1, 5)))
        assert dict(families.polynomial_in_arrays(family, mu).items()) == plain.polynomial(
            family, mu
        )


SCALARS = [ZZ, QQ, GF(2), GF(9, "a"), Zmod(8), ZZ["b"], QQ["b,c"], GF(3)["b"].fraction_field()]


@each_family
@pytest.mark.parametrize("base", SCALARS, ids=str)
def test_expansions_in_arrays(family, base):
    rng = random.Random(0)
    values = [base(k) + j * x for k in (-1, 0, 2, 2**65) for j in (0, 1) for x in base.gens()]
    for _ in range(8):
        r, beta = rng.randint(1, 4), rng.choice(values) if family.deformed else 0
        f = {tuple(rng.choices(range(3), k=r)): rng.choice(values) for _ in range(4)}
        f = {e: c for e, c in f.items() if c}
        expected = plain.expansion(f, lambda mu, b=beta: families.polynomial(family, mu, b))
        found = families.expansion_in_arrays(family, Terms.from_dict(f, r), beta)
        assert {mu: c for mu, c in found.items() if c} == expected


def results(base):
    rng, found = random.Random(0), []
    for R in PolynomialRing(base, "x,y,z"), LaurentPolynomialRing(base, "x,y,z"):
        low = -2 if R(R.gen(0)).is_unit() else 0
        for _ in range(4):
            mu, nu = ([rng.randint(low, 3) for _ in range(3)] for _ in range(2))
            f = demazure_character(mu, ring=R) * demazure_atom(nu, ring=R) * base.an_element()
            found += [f, demazure_atom(mu), demazure_character(nu)]
            found += [expand(f) for expand in EXPANSIONS]
            found += [expand(f, beta=-1) for expand in EXPANSIONS[2:]]
    return [
        [(k, type(k[0]), c, c.parent()) for k, c in x.items()]
        if type(x) is dict
        else (x, x.parent())
        for x in found
    ]


@pytest.mark.parametrize("base", [ZZ, QQ, GF(3), QQ["u"]], ids=str)
def test_functions_on_both_sides_of_each_threshold(base, monkeypatch):
    expected = results(base)
    for module, name, values in [
        (plain, "_MOST_STEPS", (0, 6)),
        (plain, "_MOST_VARIABLES", (2, 3)),
        (families, "_MOST_TERMS", (0, 10)),
        (families, "_BUDGET", (-(10**9), 30)),
        (memory_module, "_MOST_BYTES", (0, 3000)),
    ]:
        for value in values:
            with monkeypatch.context() as patch:
                patch.setattr(module, name, value)
                memory.cache_clear()
                assert results(base) == expected, name


def test_large_and_negative_exponents():
    for shift in (-5, 2**15 - 3, 2**15 - 2, 2**16 - 2, 2**30):
        f = demazure_atom([shift, shift + 2, shift + 1, shift])
        exponents = {tuple(x - shift for x in e) for e in f.dict()}
        assert exponents == {(1, 1, 1, 0), (0, 2, 1, 0)}


def outcome(call):
    try:
        return repr(call())
    except LimitError:
        return "refused"


def test_the_cache_changes_no_answer_and_no_refusal():
    x, y, z = RR["x,y,z"].gens()
    K = NonsymmetricPolynomials(ZZ, 4).key()
    H = NonsymmetricPolynomials(ZZ, 3).hall_littlewood(2)
    calls = [
        lambda: demazure_character([0, 1, 2, 3]),
        lambda: demazure_atom([0, 1, 3, 5]),
        lambda: K[0, 2, 5, 9].expand(),
        lambda: H[0, 1, 4].expand(),
        lambda: atom_expansion(K[0, 1, 2, 3] * K[0, 0, 1, 2]),
        lambda: key_expansion((x / 3 + y / 7 + 1e9 * z) ** 4),
        lambda: lascoux_expansion(lascoux_polynomial([0, 1, 2]) ** 2),
    ]
    seen = set()
    for call, bound in itertools.product(calls, (5, 40, 300, 10**6)):
        memory.cache_clear()
        with limits(terms=bound):
            cold = outcome(call)
        call()
        with limits(terms=bound):
            assert outcome(call) == cold
        seen.add(cold == "refused")
    assert seen == {True, False}


def test_a_result_is_not_the_cache():
    A = NonsymmetricPolynomials(ZZ, 2).atom()
    A[0, 2].monomial_coefficients(copy=False).clear()
    atom_expansion(demazure_character([0, 2])).clear()
    assert A[0, 2].expand() == demazure_atom([0, 2]) == reference.ring(2)({(1, 1): 1, (0, 2): 1})


@pytest.mark.parametrize("bound", [10**5, 10**9])
def test_the_cache_is_bounded(bound, monkeypatch):
    monkeypatch.setattr(memory_module, "_MOST_BYTES", bound)
    tracemalloc.start()
    try:
        for mu in itertools.product(range(6), repeat=4):
            families.polynomial(plain.KEY, mu)
        full = tracemalloc.get_traced_memory()[0]
        memory.cache_clear()
        held = full - tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held < bound and (held > 10**6) == (bound > 10**6)


def test_the_square_of_a_lascoux_polynomial():
    f = lascoux_polynomial([0, 0, 0, 1, 2]) ** 2
    summands = (f.parent()(c) * lascoux_polynomial(mu) for mu, c in lascoux_expansion(f).items())
    assert sum(summands) == f


@pytest.mark.parametrize("expand", EXPANSIONS[2:])
@pytest.mark.parametrize("base", [ZZ, QQ, GF(2), Zmod(6)], ids=str)
def test_beta_as_an_exponent_or_in_the_coefficients(expand, base):
    rng, flat, nested = random.Random(0), base["x,y,z,beta"], base["beta"]["x,y,z"]
    beta = nested.base_ring().gen()
    for count in (0, 1, 3, 12):
        terms = {tuple(rng.choices(range(3), k=4)): rng.randint(1, 5) for _ in range(count)}
        f = sum((c * beta ** e[3] * nested.monomial(*e[:3]) for e, c in terms.items()), nested(0))
        assert {mu: c(beta) for mu, c in expand(flat(terms)).items()} == expand(f)
