"""Nonsymmetric Macdonald polynomials, against Sage and against the recursion with division."""

import itertools
import pickle
import random
from collections import Counter
from functools import cache

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.sf.ns_macdonald import E as sages
from sage.combinat.sf.sf import SymmetricFunctions
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from sage.symbolic.ring import SR

from sage_demice import (
    LimitError,
    demazure_character,
    key_expansion,
    limits,
    nonsymmetric_hall_littlewood,
    nonsymmetric_macdonald,
)

P = QQ["q,t"]
K = P.fraction_field()
q, t = K.gens()
SHAPES = [
    *(a for r in (1, 2) for a in itertools.product(range(4), repeat=r)),
    *itertools.product(range(3), repeat=3),
    *[(0, 3, 1), (1, 0, 3), (0, 3, 0), (0, 2, 0, 1), (1, 0, 2, 1), (0, 1, 0, 1, 0)],
]


def terms(f):
    return {tuple(e): c for e, c in f.dict().items()}


def leg_and_arm(alpha, i, j):
    """Each plus 1, of the cell at height j >= 1 in the column i >= 0."""
    arm = sum(j <= a <= alpha[i] for a in alpha[:i])
    arm += sum(j - 1 <= a < alpha[i] for a in alpha[i + 1 :])
    return alpha[i] - j + 1, arm + 1


def hooks(alpha):
    return [leg_and_arm(alpha, i, j) for i, a in enumerate(alpha) for j in range(1, a + 1)]


def lusztig(f, i):
    """t s_i f + (1 - t) z_(i+1) D_i f, one monomial at a time."""
    image = Counter()
    for e, c in f.items():
        a, b = e[i - 1 : i + 1]
        image[(*e[: i - 1], b, a, *e[i + 1 :])] += t * c
        for k in range(min(a, b), max(a, b)):
            image[(*e[: i - 1], k, a + b - k, *e[i + 1 :])] += (1 - t) * (c if a > b else -c)
    return image


@cache
def plain(alpha):
    """The recursion of Knop and Sahi, in Sage's field of fractions."""
    if not any(alpha):
        return {alpha: K.one()}
    if alpha[0]:
        m, f = alpha[0] - 1, plain((*alpha[1:], alpha[0] - 1))
        return {(e[-1] + 1, *e[:-1]): c * q ** (m - e[-1]) for e, c in f.items()}
    i = next(i for i, a in enumerate(alpha) if a)
    before = (*alpha[: i - 1], alpha[i], 0, *alpha[i + 1 :])
    leg, arm = leg_and_arm(before, i - 1, 1)
    image = lusztig(plain(before), i)
    for e, c in plain(before).items():
        image[e] += (1 - t) / (1 - q**leg * t ** (arm - 1)) * c
    return {e: c for e, c in image.items() if c}


def plain_on_basement(alpha, basement):
    f = plain(alpha)
    for i in reversed(Permutation(basement).reduced_word()):
        f = lusztig(f, i)
    leading = f[tuple(alpha[basement.index(k + 1)] for k in range(len(alpha)))]
    return {e: c / leading for e, c in f.items() if c}


@cache
def plain_modulo(alpha, p):
    ring = GF(p)["q,t"]
    pairs = {e: (c.numerator(), c.denominator()) for e, c in plain(alpha).items()}
    return {
        e: ring.fraction_field()(ring(a / b.lc()), ring(b / b.lc())) for e, (a, b) in pairs.items()
    }


def plain_at(generic, x, y):
    """None at a pole."""
    values = {}
    for e, c in generic.items():
        parts = [f / c.denominator().lc() for f in (c.numerator(), c.denominator())]
        top, bottom = (
            sum((ZZ(n) * x**a * y**b for (a, b), n in f.dict().items()), 0 * x * y) for f in parts
        )
        if not (bottom and (bottom.parent().is_field() or bottom.is_unit())):
            return None
        values[e] = top * ~bottom
    return {e: c for e, c in values.items() if c}


def test_against_sage_and_the_recursion_with_division():
    for alpha in SHAPES:
        found = terms(nonsymmetric_macdonald(alpha))
        assert found == plain(alpha)
        for c in found.values():
            assert c.parent() is K
            assert c.numerator().gcd(c.denominator()) == 1 == c.denominator().lc()
            assert hash(c) == hash(c.numerator() / c.denominator())
    for alpha in [(0, 2, 1), (2, 0, 2), (0, 3), (1, 0, 2, 0)]:
        expected = sages(list(alpha))
        found = nonsymmetric_macdonald(alpha, ring=expected.parent())
        assert found == expected
        assert found.parent() is expected.parent()


@pytest.mark.parametrize("alpha", [(1, 0, 1), (0, 2, 1), (0, 0, 2), (1, 1, 1), (2, 1, 0)])
def test_basements(alpha):
    # Older releases of Sage have wrong powers of t, which this coefficient shows.
    sage_is_right = terms(sages([1, 1], pi=Permutation([2, 1])))[1, 1] == 1
    for basement in map(list, itertools.permutations((1, 2, 3))):
        found = nonsymmetric_macdonald(alpha, basement=basement)
        assert terms(found) == plain_on_basement(alpha, basement)
        if sage_is_right:
            assert terms(found) == terms(sages(list(alpha), pi=Permutation(basement)))
        for w in (Permutation(basement), SymmetricGroup(3)(basement)):
            assert nonsymmetric_macdonald(alpha, basement=w) == found
        integral = nonsymmetric_macdonald(alpha, basement=basement, integral=True)
        assert integral == found * prod(1 - q**a * t**b for a, b in hooks(alpha))


def test_a_published_value_and_the_symmetric_polynomial():
    c = (1 - t) / (1 - q * t**2)
    found = nonsymmetric_macdonald([1, 0, 1, 1], basement=[3, 1, 4, 2])
    assert terms(found) == {(0, 1, 1, 1): 1, (1, 0, 1, 1): c, (1, 1, 1, 0): t * c}
    total = sum(nonsymmetric_macdonald([2, 1, 0], basement=w) for w in Permutations(3))
    assert total == SymmetricFunctions(K).macdonald().P()[2, 1].expand(3, "z1,z2,z3")


def test_integral_form():
    half = QQ((1, 2))
    for alpha in SHAPES[::3]:
        found = nonsymmetric_macdonald(alpha, integral=True)
        assert found.base_ring() is ZZ["q,t"]
        factor = prod(1 - q**a * t**b for a, b in hooks(alpha))
        expected = {e: P(c * factor) for e, c in plain(alpha).items()}
        assert terms(found) == expected
        at_a_pole = {e: value for e, c in expected.items() if (value := c(2, half))}
        assert terms(nonsymmetric_macdonald(alpha, 2, half, integral=True)) == at_a_pole


def test_specializations():
    for alpha in SHAPES[::4]:
        assert nonsymmetric_macdonald(alpha, q=0) == nonsymmetric_hall_littlewood(alpha)
        assert nonsymmetric_macdonald(alpha, 0, 0) == demazure_character(alpha)
        assert terms(nonsymmetric_macdonald(alpha, t=1)) == {alpha: 1}
        for c in key_expansion(nonsymmetric_macdonald(alpha, t=0)).values():
            assert min(c.coefficients()) > 0


def test_negative_and_large_parts():
    for shift in (-1, -7, 40000):
        found = nonsymmetric_macdonald([shift, 2 + shift, 1 + shift])
        assert terms(found) == {tuple(a + shift for a in e): c for e, c in plain((0, 2, 1)).items()}
    assert nonsymmetric_macdonald([-1, 1], q=0) == nonsymmetric_hall_littlewood([-1, 1])
    with pytest.raises(ValueError, match="no negative entry"):
        nonsymmetric_macdonald([-1, 1], integral=True)
    with pytest.raises(ValueError, match="LaurentPolynomialRing"):
        nonsymmetric_macdonald([-1, 1], ring=QQ["x,y"])


def outcome(alpha, generic, x, y):
    """Compares, and says whether the point was ordinary, a pole, or an apparent one."""
    expected = plain_at(generic, x, y)
    if expected is None:
        with pytest.raises(ZeroDivisionError, match="in its denominator"):
            nonsymmetric_macdonald(alpha, x, y)
        return "pole"
    found = nonsymmetric_macdonald(alpha, x, y)
    assert terms(found) == expected, (alpha, x, y)
    return "ordinary" if all(x**a * y**b != 1 for a, b in hooks(alpha)) else "apparent"


def test_values_in_many_rings():
    u, omega = QQ["u"].fraction_field().gen(), CyclotomicField(3).gen()
    a, b = QQ["a,b"].fraction_field().gens()
    points = [
        (QQ(x), QQ(y)) for x, y in [(2, 3), (1, 1), (-1, 1), (1, -1), (4, "-1/2"), (2, "1/2")]
    ]
    points += [
        (u, 1 / u),
        (u, -1 / u),
        (u**-2, u),
        (u, u),
        (t, q),
        (q, q * t),
        (b, a),
        (1 / q, 1 / t),
    ]
    points += [(omega, omega), (omega, omega**2), (GF(9, "g").gen(), GF(9, "g")(2))]
    points += [(Zmod(8)(2), Zmod(8)(3)), (Zmod(8)(3), Zmod(8)(5)), (Zmod(35)(2), Zmod(35)(2))]
    points += [(2**70 * q / 3, t / 5), (Zmod(8)(2), Zmod(8)(4))]
    rng = random.Random(0)
    seen = Counter(
        outcome(alpha, plain(alpha), x, y) for x, y in points for alpha in rng.sample(SHAPES, 9)
    )
    assert min(seen[kind] for kind in ("ordinary", "apparent", "pole")) > 5


def test_poles_that_cancel_only_modulo_p():
    rescued = 0
    for p, alpha in itertools.product((2, 3), [(0, 2, 0), (0, 3, 1), (0, 2, 2), (0, 0, 3, 3)]):
        u = GF(p)["u"].fraction_field().gen()
        for x, y in [(u, 1 / u), (u**-2, u), (GF(p)(-1), GF(p)(1))]:
            kind = outcome(alpha, plain_modulo(alpha, p), x, y)
            rescued += kind != "pole" and plain_at(plain(alpha), x, y) is None
    assert rescued


def test_inexact_and_symbolic_values():
    exact = terms(nonsymmetric_macdonald([0, 2, 1], QQ((1, 4)), 3))
    found = terms(nonsymmetric_macdonald([0, 2, 1], 0.25, RR(3)))
    assert found.keys() == exact.keys()
    assert all(abs(found[e] - exact[e]) < 1e-12 for e in exact)
    s = PowerSeriesRing(QQ, "s", default_prec=6).gen()
    assert terms(nonsymmetric_macdonald([0, 1], s, 2))[1, 0] == -1 / (1 - 2 * s)
    assert nonsymmetric_macdonald([0, 2], *SR.var("q,t")) == nonsymmetric_macdonald([0, 2])


def test_a_denominator_that_is_a_unit_with_nilpotents():
    found = terms(nonsymmetric_macdonald([0, 1], Zmod(8)(2)))[1, 0]
    y = found.parent().gen(0)
    assert found * (1 - 2 * y) == 1 - y


def test_errors_name_the_fault():
    with pytest.raises(ZeroDivisionError, match=r"pole at q = 1/t, t = t.*z\^\(1, 0\).*q\*t - 1"):
        nonsymmetric_macdonald([0, 1], 1 / t)
    with pytest.raises(ZeroDivisionError, match="0/0"):
        nonsymmetric_macdonald([0, 1], 1, 1)
    with pytest.raises(ZeroDivisionError, match="needs an inverse"):
        nonsymmetric_macdonald([0, 1], Zmod(8)(3), 5)
    for basement in ([1], [2, 1], [1, 1, 2], [0, 1, 2]):
        with pytest.raises(ValueError, match="basement"):
            nonsymmetric_macdonald([0, 1, 2], basement=basement)
    with pytest.raises(TypeError, match="True or False"):
        nonsymmetric_macdonald([0, 1], integral="no")
    with pytest.raises(ValueError, match="cannot involve z1"):
        nonsymmetric_macdonald([0, 1], ZZ["z1"].gen())
    with pytest.raises(LimitError, match=r"limits\.terms"), limits(terms=50):
        nonsymmetric_macdonald([0, 2, 3])
    with pytest.raises(LimitError):
        nonsymmetric_macdonald([0, 10**9])


@pytest.mark.parametrize(
    "ring",
    [
        QQ["x,y"],
        K["x,y"],
        P["x,y"],
        ZZ["t,q"]["x,y"],
        ZZ["t,u,q"].fraction_field()["x,y"],
        QQ["x,y,q,t"],
        QQ["t,y,x"],
        QQ["x,y"].fraction_field(),
        QQ["x,y"]["t"],
        GF(7)["x,y"],
        LaurentPolynomialRing(QQ, "x,y"),
        PolynomialRing(QQ, "y,u,x", order="lex"),
    ],
    ids=str,
)
def test_rings(ring):
    for integral in (False, True):
        found = nonsymmetric_macdonald([0, 2], integral=integral, ring=ring, variables="x,y")
        point = {"x": 2, "y": 3, "q": 5, "t": 4}
        expected = sum(c(5, 4) * 2**a * 3**b for (a, b), c in plain((0, 2)).items())
        expected *= prod(1 - 5**a * 4**b for a, b in hooks((0, 2))) if integral else 1
        value = SR(str(found)).subs(**point)
        scalars = GF(7) if ring.characteristic() else QQ
        assert scalars(QQ(value)) == scalars(expected)
        assert pickle.loads(pickle.dumps(found)) == found
