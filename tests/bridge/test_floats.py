"""Floats as weights and as values, power series, and infinity."""

import math
import pickle
from itertools import product

import numpy as np
import pytest
from sage.combinat.sf import ns_macdonald

from sage_demice.all import (
    AA,
    CC,
    QQ,
    RDF,
    RR,
    SR,
    I,
    IceSystem,
    Infinity,
    LimitError,
    Permutation,
    PowerSeriesRing,
    QQbar,
    RealField,
    RectangularIceSystem,
    RMatrix,
    RootSystem,
    VertexModel,
    demazure_lusztig_operator,
    grothendieck_polynomial,
    ice_models,
    ice_systems,
    iwahori_whittaker,
    lascoux_polynomial,
    nonsymmetric_hall_littlewood,
    nonsymmetric_macdonald,
    reflection_failures,
    sqrt,
    unsigned_infinity,
)
from sage_demice.core.algebra import macdonald

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

NEAR_ONE, TENTHS = QQ((99999, 100000)), QQ((3, 10))
z = QQ["z"].gen()


def coefficients(f):
    if hasattr(f, "dict"):
        return {tuple(e): c for e, c in f.dict().items()}
    return dict(f)


def assert_rounded(found, exact, error=1e-14):
    """Each coefficient is right to nearly all its digits, however small it is."""
    found, exact = coefficients(found), coefficients(exact)
    assert found.keys() == exact.keys()
    assert all(abs(CC(found[e]) / CC(c) - 1) < error for e, c in exact.items())


@pytest.mark.parametrize("number", [RR, RDF, float, CC])
def test_macdonald_polynomials_near_a_pole(number):
    sages = ns_macdonald.E([0, 2, 3], NEAR_ONE, NEAR_ONE)
    found = nonsymmetric_macdonald([0, 2, 3], number(NEAR_ONE), number(NEAR_ONE))
    assert_rounded(found, sages)
    assert found.base_ring() is (RDF if number is float else number)


@pytest.mark.parametrize(
    "call",
    [
        lambda t: nonsymmetric_macdonald([0, 2, 3], t, t, integral=True),
        lambda t: nonsymmetric_macdonald([0, 1, 3], t, t, basement=[2, 3, 1]),
        lambda t: nonsymmetric_macdonald([0, 1, 2, 4], 0, t),
        lambda t: nonsymmetric_hall_littlewood([0, 2, 4, 6], t),
        lambda t: nonsymmetric_hall_littlewood(-2 * RootSystem("B2").ambient_space().rho(), t),
        lambda t: iwahori_whittaker([4, 2, 0], [1, 2, 1], t),
        lambda t: demazure_lusztig_operator(QQ["x,y,u"]("x^6*y^3/8"), [1, 2, 1], t),
        lambda t: demazure_lusztig_operator(QQ["x,y,u"]("x^6*y^3"), [1, 2, 1], t, inverse=True),
        lambda t: lascoux_polynomial([0, 2, 3], beta=-t),
        lambda t: grothendieck_polynomial(Permutation([1, 4, 3, 2]), -t),
    ],
)
def test_no_digits_are_lost_to_cancellation(call):
    assert_rounded(call(RR(NEAR_ONE)), call(NEAR_ONE))


def test_the_check_of_digits_can_fail():
    exact = nonsymmetric_hall_littlewood([0, 2, 4, 6])
    with pytest.raises(AssertionError):
        assert_rounded(exact.change_ring(RR).subs(t=RR(NEAR_ONE)), exact.subs(t=NEAR_ONE))


def test_floats_in_the_ring_or_in_the_polynomial():
    exact = nonsymmetric_macdonald([0, 2, 3], NEAR_ONE, NEAR_ONE)
    assert_rounded(nonsymmetric_macdonald([0, 2, 3], NEAR_ONE, NEAR_ONE, ring=RR["x,y,u"]), exact)
    f = QQ["x,y,u"]("x^6*y^3/10")
    found = demazure_lusztig_operator(f.change_ring(RR), [1, 2, 1], NEAR_ONE)
    assert_rounded(found, demazure_lusztig_operator(f, [1, 2, 1], NEAR_ONE))
    q = NEAR_ONE + I / 10**6
    found = nonsymmetric_macdonald([0, 2, 3], CC(q), NEAR_ONE)
    assert_rounded(found, nonsymmetric_macdonald([0, 2, 3], q, NEAR_ONE))


def test_a_pole_at_floats_is_a_pole():
    with pytest.raises(ZeroDivisionError):
        nonsymmetric_macdonald([0, 1], 0.1, 10.0)


def test_a_boltzmann_weight_is_rounded_once():
    t, z = QQ["t,z"].gens()
    S = RectangularIceSystem([0], [0], model=VertexModel({"a1": (1 - t) ** 4 * z}))
    assert abs(S.partition_function([1.0], t=0.99999) / 1e-20 - 1) < 1e-14


@pytest.mark.parametrize(
    "typed, meant",
    [
        (0.3, TENTHS),
        (1.0, 1),
        (RR("0.1") + RR("0.2"), TENTHS),
        (np.float32(0.3), TENTHS),
        (RealField(200)("0.3"), TENTHS),
        (-2.5e-20, QQ((-1, 4 * 10**19))),
        (0.123456789, QQ((123456789, 10**9))),
        (complex(0.3, 1), TENTHS + I),
        (0.3 * z, TENTHS * z),
        (z / (1 + 0.3 * z), z / (1 + TENTHS * z)),
        (SR.var("z") ** 2 / (1 - 0.3 * SR.var("z")), z**2 / (1 - TENTHS * z)),
        (lambda z: 0.3 * z, TENTHS * z),
    ],
)
def test_a_float_weight_is_its_decimal(typed, meant):
    model = VertexModel({"a1": typed})
    assert model == VertexModel({"a1": meant}) == pickle.loads(pickle.dumps(model))


def glued(weight):
    glue = [(("left", 1), ("right", 1), {(0, 0): weight, (1, 1): 1})]
    S = RectangularIceSystem([0], [None], model=ice_models.five_vertex(), glue=glue)
    return S.partition_function()


def reflected(factor):
    S = ice_systems.symplectic([0])
    return reflection_failures(S.model(), S.cap(), factor=factor)


@pytest.mark.parametrize(
    "build",
    [
        lambda p: ice_models.stochastic(p, 2 * p),
        ice_models.lascoux,
        ice_models.bosons,
        lambda p: ice_systems.domain_wall(2, p).partition_function(),
        lambda p: RMatrix({"a1": p}),
        lambda p: VertexModel(lambda a, b, c, d, z: p * z * (a == c), 1),
        lambda p: VertexModel(lambda a, b, c, d, z, u: u * z, 1, parameters={"u": p}),
        lambda p: VertexModel.from_rule(lambda a, b, z: [(a, b, p * z)]).weight(0, 0, 0, 0),
        lambda p: ice_models.five_vertex().transfer_matrix(2, twist={0: 1, 1: p}),
        glued,
        reflected,
    ],
)
def test_floats_are_read_alike_wherever_weights_are_given(build):
    assert build(0.3) == build(TENTHS) != build(TENTHS / 2)


def test_a_model_with_decimals_can_be_sampled():
    model = VertexModel({"a1": 1.0, "a2": 1.0, "b1": 0.3, "c2": 0.7, "b2": 0.6, "c1": 0.4})
    S = RectangularIceSystem([1] * 60, [None] * 60, [None] * 60, model=model)
    assert S.random_element(weighted=True) in S


@pytest.mark.parametrize(
    "weight", [math.sqrt(2), RR(2).sqrt() * z, 1 / 3, RR(1) / 3, np.float32(1 / 3), SR(RR.pi())]
)
def test_a_float_that_looks_rounded_is_read_with_a_warning(weight):
    with pytest.warns(UserWarning, match="rounded"):
        found = VertexModel({"a1": weight}).weight(0, 0, 0, 0, z=1)
    assert found.parent().is_exact() and abs(float(found) - float(SR(weight).subs(z=1))) < 1e-6


@pytest.mark.parametrize("constant, field", [(sqrt(2), AA), (sqrt(SR(-3)), QQbar)], ids=str)
def test_the_spelling_that_is_advised_for_a_root_works(constant, field):
    spelling = f"{'AA' if field is AA else 'QQbar'}({constant})"
    with pytest.raises(TypeError) as error:
        VertexModel({"a1": constant * SR.var("z")})
    assert spelling in str(error.value)
    model = VertexModel({"c1": field(constant), "c2": field(constant)})
    S = RectangularIceSystem([1], [1], model=model)
    assert S.partition_function() ** 2 == QQ(constant**2)


def test_power_series_in_both_parameters():
    q, t = PowerSeriesRing(QQ, "q,t", default_prec=6).gens()
    for mu in ([0, 2], [1, 0, 2]):
        found, generic = nonsymmetric_macdonald(mu, q, t), ns_macdonald.E(mu)
        assert coefficients(found).keys() == coefficients(generic).keys()
        for e, c in coefficients(generic).items():
            difference = found[e] * c.denominator()(q, t) - c.numerator()(q, t)
            if difference.parent().is_field():  # Sage 9.5 has fractions of such series.
                difference = difference.numerator()
            assert difference.valuation() >= 6
    # Here (1 - t)/(1 - qt) and 1/q are fractions of series, and no series themselves.
    x = QQ["x,y"].gen(0)
    if found.base_ring().is_field():
        coefficient = nonsymmetric_macdonald([0, 1], 1 + q, 1 + t)[1, 0]
        assert coefficient * (q + t + q * t) == t
        preimage = demazure_lusztig_operator(x, 1, q, inverse=True)
        assert demazure_lusztig_operator(preimage, 1, q) == preimage.parent().gen(0)
    else:
        with pytest.raises(ZeroDivisionError):
            nonsymmetric_macdonald([0, 1], 1 + q, 1 + t)
        with pytest.raises(ValueError, match="inverse"):
            demazure_lusztig_operator(x, 1, q, inverse=True)


@pytest.mark.parametrize(
    "value", [Infinity, -Infinity, unsigned_infinity, SR(Infinity), math.inf, math.nan], ids=str
)
def test_an_infinite_value_is_refused_by_name(value):
    for name, call in {
        "q": lambda: nonsymmetric_macdonald([0, 1], q=value),
        "t": lambda: nonsymmetric_hall_littlewood([0, 1], value),
        "beta": lambda: lascoux_polynomial([0, 1], beta=value),
        "z": lambda: IceSystem([1, 0]).partition_function([1, value]),
        "v": lambda: ice_models.tokuyama(value),
    }.items():
        with pytest.raises(ValueError, match=rf"\b{name}\b"):
            call()


@pytest.mark.parametrize(
    "mu, integral", [([0, 1000], False), ([300, 0], False), ([0, 0, 60], False), ([999], True)]
)
def test_a_hopeless_macdonald_polynomial_is_refused_before_it_is_begun(mu, integral, monkeypatch):
    monkeypatch.delattr(macdonald, "_with_cell")
    with pytest.raises(LimitError):
        nonsymmetric_macdonald(mu, integral=integral)


def test_the_estimate_refuses_no_polynomial_that_fits():
    shapes = [(0, 12), (12, 0), (8, 0, 0), (5, 5, 0), (4,) + (0,) * 9, (2,) + (0,) * 12]
    for mu in [*shapes, *(mu for mu in product(range(5), repeat=3) if not min(mu))]:
        terms, hooks = macdonald.macdonald(mu, tuple(range(1, len(mu) + 1)), False)
        assert macdonald.expected_terms(mu, hooks) <= terms.size
