"""Sums, products and inverses of difference operators, and their braid locus."""

import itertools
import pickle
from fractions import Fraction

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_demice import DifferenceOperator as D
from sage_demice import demazure_lusztig_operator, nonsymmetric_hall_littlewood

RING = QQ["z1,z2,z3,t,q,p,b,c,h,e"]
x, y, z, t, q, p, b, c, h, e = RING.gens()
LUSZTIG = D(t, y - t * x)
SAMPLES = [LUSZTIG, D(x, q * y**2), D(1 / (1 + y), x / 2), D(x * y, 0), D(2, 1)]
TESTS = [RING.fraction_field()(f) for f in (1, x, y**2 * z, x / (1 + z))]


@pytest.mark.parametrize(("T", "U"), [*itertools.combinations(SAMPLES, 2)], ids=str)
def test_the_arithmetic_is_that_of_the_actions(T, U):
    for f, i in zip(TESTS, [1, 1, 2, 2]):
        assert (T + U)(f, i) == T(f, i) + U(f, i)
        assert (T - U)(f, i) == T(f, i) - U(f, i)
        assert (T * U)(f, i) == T(U(f, i), i)
        assert (U * T)(f, i) == U(T(f, i), i)
        assert (T / U)(U(f, i), i) == T(f, i)
    assert (T**3)(TESTS[1], 1) == T(TESTS[1], [1, 1, 1])
    assert T**-2 * T * T == T**0 == 1 == ~T * T


@pytest.mark.parametrize("c", [2, ZZ(2), Fraction(1, 2), QQ(1) / 2, 0.5, q, 1 / q, x + y], ids=repr)
def test_scalars_on_either_side(c):
    f, exact = TESTS[1], QQ(1) / 2 if isinstance(c, (float, Fraction)) else c
    image = LUSZTIG(f, 1)
    assert (c * LUSZTIG)(f, 1) == (LUSZTIG * c)(f, 1) == exact * image
    assert (c + LUSZTIG)(f, 1) == (LUSZTIG + c)(f, 1) == exact * f + image
    assert (c - LUSZTIG)(f, 1) == -(LUSZTIG - c)(f, 1) == exact * f - image
    assert (LUSZTIG / c)(f, 1) == image / exact
    assert c / LUSZTIG * LUSZTIG == c
    assert pickle.loads(pickle.dumps(c * LUSZTIG)) == c * LUSZTIG


def test_equal_to_a_number_and_hashed_like_it():
    assert {1: "one"}[LUSZTIG * ~LUSZTIG] == "one"
    assert not (LUSZTIG - t) * (LUSZTIG + 1)
    assert all(other != LUSZTIG for other in (t, x, None, "t", [1], LUSZTIG + 1))


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: x * LUSZTIG, ValueError),
        (lambda: LUSZTIG + y, ValueError),
        (lambda: LUSZTIG * z, ValueError),
        (lambda: LUSZTIG * ZZ["x"].gen(), ValueError),
        (lambda: LUSZTIG * "t", TypeError),
        (lambda: LUSZTIG ** (QQ(1) / 2), TypeError),
        (lambda: ~D(0, y), ZeroDivisionError),
        (lambda: LUSZTIG.subs(q=1), ValueError),
        (lambda: LUSZTIG.subs(t=x), ValueError),
        (lambda: (~LUSZTIG).subs(t=0), ZeroDivisionError),
        (lambda: LUSZTIG.braid_locus("q"), ValueError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        call()


def test_values_are_put_in_at_once():
    assert D(t, q * y).subs({t: q}, q=t) == D(q, t * y)
    assert LUSZTIG.subs(t=0.25) == D(QQ(1) / 4, y - x / 4)
    X, Y = GF(3)["z1,z2"].gens()
    assert LUSZTIG.subs(t=GF(3)(2)) == D(X**0 * 2, Y + X)


def test_the_inverse_demazure_lusztig_operator():
    T = D(1, y - t * x)
    assert T(x**2 * y, [1, 2]) == nonsymmetric_hall_littlewood([0, 2, 1], ring=RING)
    assert demazure_lusztig_operator(T(x**2, 1), 1, t=t) == t * x**2
    assert T.identify() == f"t times {(T / t).identify()}"
    assert "inverse Demazure-Lusztig" in (3 * ~LUSZTIG.subs(t=q**2)).conjugate(1).identify()
    assert "inverse" not in T.subs(t=1).identify() + T.subs(t=0).identify()


def test_kirillovs_locus():
    T = D(p, b * x + c * y + h + e * x * y)
    large, scalars = T.braid_locus()
    ring = large.ring()
    assert large == ring.ideal(ring(str((p + b) * (c - p) - h * e)))
    assert scalars == ring.ideal([ring(name) for name in "bche"])
    assert T.subs(large).satisfies_braid_relation() and not T.satisfies_braid_relation()
    assert T.braid_locus([p]) == []


def test_a_locus_has_just_the_points_that_braid():
    T = D(p + q * x, b * x + c * y + e * x * y)
    components = T.braid_locus()
    names, found = components[0].ring().variable_names(), 0
    for point in itertools.product((-1, 0, 1), repeat=len(names)):
        inside = any(not any(f(*point) for f in prime.gens()) for prime in components)
        assert inside == T.subs(dict(zip(names, point))).satisfies_braid_relation()
        found += inside
    assert 10 < found < 200


def test_loci_that_are_everything_or_nothing():
    assert [any(prime.gens()) for prime in LUSZTIG.braid_locus()] == [False]
    assert [any(prime.gens()) for prime in D(1, y).braid_locus()] == [False]
    assert D(2, y).braid_locus() == D(2 * t, t * y).braid_locus([]) == []
    assert D(2 / t, y / t).braid_locus() == []
    tau = ZZ["τ"].gen()
    assert sorted(str(prime.gen(0)) for prime in D(tau, y).braid_locus()) == ["τ", "τ - 1"]
