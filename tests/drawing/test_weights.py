"""Weights in factors, and tuples that may be occupation numbers."""

import random
from concurrent.futures import ThreadPoolExecutor
from math import prod

import pytest
from read_back import circled, labels, paths
from sage.misc.sage_eval import sage_eval
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_demice import RectangularIceSystem, RMatrix, VertexModel, ice_models, ice_systems
from sage_demice.drawing import factors
from sage_demice.drawing.display import formula

z, v, t = PolynomialRing(ZZ, "z,v,t").gens()


@pytest.mark.parametrize(
    "weight, printed",
    [
        (z - v * z, "(1 - v) z"),
        (v * z - z, "(v - 1) z"),
        (-v * z, "-v z"),
        (-z - v, "-(z + v)"),
        (z * t * (1 - t**3), "(1 - t^{3}) t z"),
        (2 * (1 - t) ** 2 * (1 - t**2), "2 (1 - t)^{2} (1 - t^{2})"),
        (z * (1 - t) / (1 - v * t), r"\frac{(1 - t) z}{1 - v t}"),
        (1 / z, r"\frac{1}{z}"),
        (z * 0, "0"),
        (-(z**0), "-1"),
    ],
)
def test_weights_as_a_paper_prints_them(weight, printed):
    assert formula(weight).math == printed


def test_tables_are_factored_except_in_plain_text():
    model = ice_models.bumpless_pipe_dreams()
    for typeset in (model.tikz(), model._mathjax()):
        assert r"(1 + \beta z) (1 + \beta \alpha)" in typeset
    assert "(1 - v) z" in ice_models.tokuyama().tikz()
    assert "-z*v + z" in repr(ice_models.tokuyama())


@pytest.mark.parametrize(
    "ring",
    [
        PolynomialRing(ZZ, "z,v"),
        PolynomialRing(QQ, "z,v", order="neglex"),
        PolynomialRing(ZZ, "z,v", implementation="generic"),
        PolynomialRing(ZZ, "z", sparse=True),
        PolynomialRing(QQ["v"], "z"),
        PolynomialRing(QQ["v"].fraction_field(), "z,alpha"),
        PolynomialRing(ZZ, "z,v").fraction_field(),
        LaurentPolynomialRing(ZZ, "z,v"),
        LaurentPolynomialRing(QQ, "z"),
        PolynomialRing(GF(7), "z,v"),
    ],
    ids=str,
)
def test_the_printed_product_is_the_weight(ring):
    chance, names = random.Random(0), ring.gens_dict_recursive()
    atoms = [ring.one(), *map(ring, names.values())]
    for _ in range(20):
        a, b, c = (sum(chance.randint(-2, 2) * x for x in atoms) for _ in range(3))
        weight = a * b * prod(chance.choices(atoms, k=2))
        for divisor in (c, *atoms):
            if divisor.is_unit() and chance.random() < 0.5:
                weight *= ring(1 / divisor)
        assert sage_eval(formula(weight).plain, dict(names)) == weight


def test_wrong_factors_are_not_printed(monkeypatch):
    monkeypatch.setattr(factors, "_normalized", lambda f: f + 2)
    assert formula(z - v * z).plain == "-z*v + z"


def test_huge_weights_stay_expanded():
    for weight in ((1 + z + v + t) ** 12, z**720 - v**720, z**30000 - z):
        assert formula(weight).plain == str(weight)


def test_factoring_off_the_main_thread():
    x = PolynomialRing(ZZ, "z").gen()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(formula, x**2 + 3 * x + 2).result().plain == "(1 + z)*(2 + z)"


def occupation_model(most, names=(0, 1, 2, 3)):
    """A vertical edge holds up to ``most`` paths of each of three colors."""

    def rule(left, top, z):
        for right in names:
            gained, lost = names.index(left), names.index(right)
            bottom = tuple(n + (c == gained) - (c == lost) for c, n in enumerate(top, 1))
            if min(bottom) >= 0 and max(bottom) <= most:
                yield right, bottom, z

    return VertexModel.from_rule(rule, horizontal=list(names))


@pytest.mark.parametrize("most", [1, 2])
@pytest.mark.parametrize("names", [(0, 1, 2, 3), ("o", "r", "b", "g")])
def test_occupation_numbers_are_text_unless_asked_for(most, names):
    model, (empty, red, _, green) = occupation_model(most, names), names
    top, bottom = [(0, 0, 1), (most, 1, 0)], [(0, 0, 0), (most - 1, 1, 0)]
    state = RectangularIceSystem(top, [green, red], bottom, [empty] * 2, model).first()
    assert "(0, 0, 1)" in repr(state) and "(0, 0, 1)" in state._mathjax()
    assert "(0, 0, 1)" in [text for _, text in labels(state.tikz())]
    assert "(0, 0, 1)" in model.tikz(tops=top)

    tikz = state.tikz(occupations=True)
    assert circled(tikz)[: most + 2] == ["3", *["1"] * most, "2"]
    assert paths(tikz)[0][1:3] == ((0, 0.5), (1.5, 0)) and len(paths(tikz)) == most + 2
    assert "(0, 0, 1)" not in model.tikz(tops=top, occupations=True)
    assert "(0, 0, 1)" not in state.tikz(occupations=False)


def test_tuples_of_an_r_matrix():
    a, b = (1, 0), (0, 1)
    r_matrix = RMatrix({(a, b, a, b): 1, (a, b, b, a): 1}, spins=[a, b])
    assert "(0, 1)" in r_matrix.tikz()
    assert set(circled(r_matrix.tikz(occupations=True))) == {"1", "2"}


@pytest.mark.parametrize(
    "columns",
    [[ice_models.tokuyama()] * 2, [ice_models.metaplectic(2)] * 2, [ice_models.delta()] * 2],
)
def test_fused_columns_are_still_paths(columns):
    model = VertexModel.fuse(columns)
    state = RectangularIceSystem([(0, 1), (1, 0)], [None], [None] * 2, [None], model).first()
    assert "(" not in repr(state) and "(0, 1)" not in model.tikz(tops=[(0, 1)])


def test_wrong_requests_for_occupation_numbers():
    state = ice_systems.domain_wall(2).first()
    with pytest.raises(ValueError, match="occupations"):
        state.plot(occupations=True)
    with pytest.raises(TypeError, match="occupations"):
        state.plot(occupations="yes")
