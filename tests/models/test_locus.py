"""Where a model is solvable, against known families and against the solver at single points."""

import inspect
import itertools
import os
import pickle
import random
import warnings
from contextlib import nullcontext
from functools import partial

import families
import pytest
from families import family, six_vertex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ

from sage_demice import (
    ColoredIceSystem,
    LimitError,
    RectangularIceSystem,
    RMatrix,
    UTurnIceSystem,
    VertexModel,
    ice_models,
    limits,
    solvable_locus,
    solve_r_matrix,
    yang_baxter_failures,
)
from sage_demice.bridge import isolated
from sage_demice.core import progress

z, p, q, t = QQ["z,p,q,t"].gens()


def is_locus(found, *components):
    """Whether the ideals are those with these generators, each once."""
    if not found:
        return not components
    ring = found[0].ring()
    expected = [ring.ideal([ring(f) for f in text.split(",")]) for text in components]
    return len(found) == len(expected) and all(ideal in found for ideal in expected)


KNOWN = [
    (families.FERMIONS, ["w - 1 - u*v"]),
    (families.PAPER, ["q - s, s - v"]),
    (families.LASCOUX, ["c, d, e", "b - c, c - d, d - e"]),
    (families.STOCHASTIC, ["p - q, s - q, v - q, u - 1 + q, w - 1 + q"]),
    (families.HOPELESS, []),
]


@pytest.mark.parametrize(("text", "components"), KNOWN)
def test_known_families(text, components):
    found = solvable_locus(family(text))
    assert is_locus(found, *components)
    assert not is_locus(found, "1")


def test_the_condition_on_two_six_vertex_models():
    found = solvable_locus((six_vertex("x"), six_vertex("y")))
    ring = found[0].ring()
    Nx, Ny = (ring(f"a1{m}*a2{m} + b1{m}*b2{m} - c1{m}*c2{m}") for m in "xy")
    classical = ring.ideal([Nx * ring(f"a{k}y*b{k}y") - Ny * ring(f"a{k}x*b{k}x") for k in "12"])
    for weight in ring.gens():
        classical, _ = classical.saturation(ring.ideal(weight))
    assert [ideal.dimension() for ideal in found] == [10, 10]
    assert found[0] == ring.ideal(Nx, Ny) and found[0].intersection(found[1]) == classical


def both(model):
    return model if isinstance(model, tuple) else (model, model)


def is_solvable(model, point):
    """By the solver; None if a weight is lost there. A random combination stands for them all."""
    try:
        special = tuple(
            m.subs({n: x for n, x in point.items() if n in m.ring().variable_names()})
            for m in both(model)
        )
    except ZeroDivisionError:
        return None
    pairs = zip(special, both(model))
    if any(len(new.table()) < len(old.table()) for new, old in pairs):
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        basis = solve_r_matrix(special if isinstance(model, tuple) else special[0], 3)
    if not basis:
        return False
    colors, rng = min(3, *(R.colors() for R in basis)), random.Random(0)
    factors = [R.ring().gen(0) ** rng.randrange(100) for R in basis]
    return sum(c * R.matrix(colors) for c, R in zip(factors, basis)).det() != 0


def disagreements(model, found, names, points):
    """Solvable points on no component, and the components on which no point is solvable."""
    missed, confirmed = [], []
    for values in points:
        if is_solvable(model, dict(zip(names, values))):
            through = [ideal for ideal in found if not any(f(*values) for f in ideal.gens())]
            missed += [] if through else [values]
            confirmed += through
    return missed, [ideal for ideal in found if not any(ideal is other for other in confirmed)]


def rational_points(ideal, rng):
    """A random point of a component, and its neighbors in each direction."""
    names = ideal.ring().variable_names()
    marker = VertexModel({(0, 0, 0, k): x for k, x in enumerate(ideal.ring().gens())}, z="z")
    general = marker.subs(ideal)
    free = general.ring().variable_names()[1:]
    weights = general.weights(**{name: QQ(rng.randrange(2, 50)) for name in free}, z=1)
    point = [QQ(weights.get((0, 0, 0, k), 0)) for k in range(len(names))]
    return [point] + [[*point[:k], point[k] + 1, *point[k + 1 :]] for k in range(len(point))]


@pytest.mark.parametrize(
    "model",
    [
        *(family(text) for text, _ in KNOWN[:4]),
        family(families.LINEAR),
        (six_vertex("x"), six_vertex("y")),
        family("a1 c2 = 1; a2 = z + a*y; b1 = b; b2 = z + c*y; c1 = d*z + e*y", column="y"),
        family(
            "a1 a2 = 1; b1 = a*(1-z)/(1-q*z); b2 = (1-z)/(1-q*z); c1 = c*z/(1-q*z); c2 = b/(1-q*z)"
        ),
    ],
)
def test_the_solver_agrees_on_and_off_each_component(model):
    found, rng = solvable_locus(model), random.Random(0)
    names = found[0].ring().variable_names()
    for ideal in found:
        on, *neighbors = rational_points(ideal, rng)
        assert not any(f(*on) for f in ideal.gens())
        assert is_solvable(model, dict(zip(names, on)))
        off = [x for x in neighbors if all(any(f(*x) for f in other.gens()) for other in found)]
        assert off and not any(is_solvable(model, dict(zip(names, x))) for x in off)


def random_family(rng, base):
    """A solvable table, with some of its weights changed by two unknowns."""
    start = rng.choice(
        [
            "a1 = 1; a2 = z; b1 = 1; b2 = z; c1 = 2*z; c2 = 1",
            "a1 = 1; a2 = z; b2 = z; c1 = z; c2 = 1",
            "a1 = 1 - 2*z; a2 = 1 - 2*z; b1 = 1 - z; b2 = 2 - 2*z; c1 = -1; c2 = -z",
            "oooo = 1; oaao = 1; aoao = z; aooa = z; aaaa = z; abab = z; baab = z",
        ]
    ).split(";")
    for k, name in zip(rng.sample(range(len(start)), 4), "uvuv"):
        key, weight = start[k].split("=")
        change = rng.choice(["{}*({})", "{} + {}", "{}*z + {}", "(1 + {}*z)*({})", "{}^2*({})"])
        start[k] = f"{key} = {change.format(name, weight)}"
    return family(";".join(start), base)


@pytest.mark.parametrize("seed", range(12))
def test_every_point_over_a_finite_field(seed):
    model = random_family(random.Random(seed), GF(5))
    points = list(itertools.product(GF(5), repeat=2))
    missed, unconfirmed = disagreements(model, solvable_locus(model), "uv", points)
    assert missed == []
    for ideal in unconfirmed:  # It can have its general points only in a larger field.
        assert ideal.dimension() > 0 or ideal.vector_space_dimension() > 1


def test_the_comparison_catches_a_dropped_and_a_false_component():
    model = family(families.LASCOUX).subs(c=p, d=p, e=p, b=q)
    found, points = solvable_locus(model), list(itertools.product(map(QQ, range(3)), repeat=2))
    assert disagreements(model, found, "pq", points) == ([], [])
    assert disagreements(model, found[1:], "pq", points)[0]
    false = found[0].ring().ideal("p - q - 1")
    assert disagreements(model, [*found, false], "pq", points)[1] == [false]


def test_singular_solutions_do_not_count():
    pair = ice_models.lascoux_atoms(), ice_models.leftward_atoms()
    with pytest.warns(UserWarning, match="singular.*solvable_locus"):
        assert solve_r_matrix(pair, 3)
    assert solvable_locus(pair) == []


def test_everywhere_and_nowhere():
    for model in (ice_models.tokuyama(), ice_models.iwahori(), ice_models.pipe_dreams()):
        assert is_locus(solvable_locus(model), "0")
    [everywhere] = solvable_locus(ice_models.atoms())
    assert everywhere.is_zero() and ice_models.atoms().subs(everywhere) == ice_models.atoms()
    assert solvable_locus(family("a1 b1 c2 = 1; a2 c1 = z; b2 = z^2")) == []


def test_other_parameters_stay_general():
    model = family(families.LASCOUX)
    assert is_locus(solvable_locus(model, "e,d,c"), "c, d, e")
    assert solvable_locus(model, "e,d,c")[0].ring().variable_names() == ("e", "d", "c")
    assert solvable_locus(family(families.FERMIONS), ["w"]) == []
    for wrong in ("z", "x", ["b", "b"]):
        with pytest.raises(ValueError, match="unknowns"):
            solvable_locus(model, wrong)


def bosons(left, m, z, a, b):
    yield left, m, z**left
    if left:
        yield 0, m + 1, z
    elif m:
        yield 1, m - 1, 1 - a**m + b * (m - 1)


def test_a_rule():
    model = VertexModel.from_rule(bosons, [0, 1], parameters="a,b")
    found = solvable_locus(model, tops=range(5))
    assert is_locus(found, "b")
    assert solve_r_matrix(model.subs(found[0]), tops=range(8))[0].is_invertible()
    with pytest.raises(ValueError, match="tops"):
        solvable_locus(model)


def test_the_r_matrix_may_not_depend_on_the_column():
    model = family("a1 c2 = 1; a2 = z; b1 = 1 + a*y; b2 = z; c1 = (2 + a*y)*z", column="y")
    assert is_locus(solvable_locus(model), "a")


def test_base_rings():
    for base in (ZZ, GF(7), GF(9, "g"), QuadraticField(2, "r")):
        [ideal] = solvable_locus(family(families.FERMIONS, base))
        assert is_locus([ideal], "w - 1 - u*v") and ideal.base_ring() is base.fraction_field()
    roots = "a1 c2 = 1; a2 b2 = z; b1 = 1; c1 = u^2*z"
    assert is_locus(solvable_locus(family(roots)), "u^2 - 2")
    assert is_locus(solvable_locus(family(roots, QuadraticField(2, "r"))), "u - r", "u + r")
    for base in (AA, Zmod(6)):
        with pytest.raises(TypeError, match=str(base)):
            solvable_locus(family(families.FERMIONS, base))


@pytest.mark.parametrize("names", ["phi,u,v", "α,β,γ", "det,ring,std", "x2,x0,a"])
@pytest.mark.parametrize("base", [QQ, QuadraticField(2, "δ"), GF(9, "size")], ids=str)
def test_names_that_would_break_singular(names, base):
    (x, u, v, w), g = base[f"z,{names}"].gens(), base.gen()
    weights = {"a1": 1, "a2": x, "b1": g * u, "b2": v * x, "c1": w**2 * x, "c2": 1}
    model = VertexModel(weights, z=x)
    for unknowns in None, [w, v, u]:
        [component] = solvable_locus(model, unknowns)
        [f] = component.gens()
        expected = component.ring()(g * u * v - w**2 + 1)
        assert f * expected.lc() == expected * f.lc()
        assert model.subs(component).r_matrix().is_invertible()
    assert model.subs({w: 1}).weight(1, 0, 0, 1, z=2) == 2


def test_the_solver_points_to_the_locus():
    model = family(families.FERMIONS)
    with pytest.warns(UserWarning, match="u, v, w.*solvable_locus"):
        assert solve_r_matrix(model) == []
    for call in (model.r_matrix, lambda: yang_baxter_failures(model)):
        with pytest.raises(ValueError, match="solvable_locus"):
            call()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert solve_r_matrix(model.subs(u=1, v=1, w=1)) == []


def test_limits_hold_in_the_search():
    with limits(terms=20), pytest.raises(LimitError):
        solvable_locus(family(families.LINEAR))


def test_a_long_search_ticks_and_can_be_interrupted(monkeypatch):
    ticks = []

    def work(advance):
        ring = QQ[tuple(f"x{k}" for k in range(9))]
        dense = [(sum(ring.gens()) + k) ** 3 * x + x**5 + k for k, x in enumerate(ring.gens())]
        return ring.ideal(dense).minimal_associated_primes()

    def tick(steps):
        ticks.append(steps)
        if ticks == [0] * 5:  # No real signal: the tests of notebooks take away Sage's handler.
            raise KeyboardInterrupt

    monkeypatch.setattr(progress, "reporter", lambda description, total: nullcontext(tick))
    with pytest.raises(KeyboardInterrupt):
        isolated.run("waiting", work)
    assert is_locus(solvable_locus(family(families.FERMIONS)), "w - 1 - u*v")
    assert sum(ticks) > 0


def test_a_crash_is_reported():
    with pytest.raises(RuntimeError):
        isolated.run("crashing", lambda advance: os._exit(1))


# --- subs


def test_values_are_put_in_at_once():
    model = VertexModel({"a1": p, "a2": q * z, "b1": p - q}, z=z)
    assert model.subs({p: q, "q": p}) == VertexModel({"a1": q, "a2": p * z, "b1": q - p})
    assert model.subs({q: p**2}, p=0.5) == VertexModel(
        {"a1": QQ(1) / 2, "a2": p**2 * z, "b1": QQ(1) / 2 - p**2}
    )
    assert model.subs(q=p).table().keys() == {(0, 0, 0, 0), (1, 1, 1, 1)}
    assert model.subs(p=2, q=GF(7)(3)).weight(0, 1, 0, 1) == GF(7)(6)
    assert model.subs(q=1 / t).weight(1, 1, 1, 1, z=6, t=3) == 2
    assert model.subs() == model == VertexModel({"a1": p, "a2": q * z, "b1": p - q})


@pytest.mark.parametrize("make", [ice_models.iwahori, ice_models.bosons, ice_models.lascoux])
@pytest.mark.parametrize("value", [0, 3, p**2, 1 / p])
def test_the_catalog_at_values(make, value):
    name = make().ring().variable_names()[1]
    model, direct = make().subs({name: value}), make(value)
    for each in (model, pickle.loads(pickle.dumps(model))):
        S, T = (ColoredIceSystem([2, 0, 0], [2, 1], m) for m in (each, direct))
        assert S.partition_function() == T.partition_function() and len(S) == len(T)
        assert each.r_matrix() == direct.r_matrix()
        assert pickle.loads(pickle.dumps(S)).partition_function() == T.partition_function()


def boson_rule(left, top, z, t):
    return [(right, left + top - right, z**left + t) for right in (0, 1) if left + top >= right]


MAKERS = {
    name: getattr(ice_models, name)
    for name in dir(ice_models)
    if len(parameters := inspect.signature(getattr(ice_models, name)).parameters) == 1
    and "variant" not in parameters
}
MAKERS |= {
    "monochrome": partial(ice_models.monochrome_iwahori, 2),
    "metaplectic": partial(ice_models.metaplectic, 3),
    "metaplectic, even": lambda g=None: ice_models.metaplectic(2, g=[g]),
    "mirrored": lambda t=None: ice_models.bosons(t).mirrored(2),
    "transposed": lambda v=None: ice_models.iwahori(v).transposed(),
    "a user's": lambda t=None: VertexModel.from_rule(boson_rule, [0, 1], parameters={"t": t}),
    "fused": lambda v=None: VertexModel.fuse([ice_models.monochrome_iwahori(k, v) for k in (2, 1)]),
    "fused tables": lambda v=None: VertexModel.fuse([ice_models.tokuyama(v)] * 2),
}


@pytest.mark.parametrize("make", MAKERS.values(), ids=list(MAKERS))
def test_a_model_at_a_value_equals_the_one_built_with_it(make):
    general = make()
    name = general.ring().variable_names()[-1]
    for value in 3, QQ(1) / 2, p**2, ZZ["p"].gen() + 1, 1 / p:
        model = general.subs({name: value})
        assert model == make(value) and hash(model) == hash(make(value))
        assert model != general and model != make(5) and model != general.subs({name: 5})
    assert general.subs() == general
    assert general.subs({name: 2 * p}).subs(p=2) == make(4) == make(p**2).subs(p=-2)


def test_values_that_are_not_among_a_rules_arguments_still_tell_rules_apart():
    def rule(left, top, z):
        return [(left, top, z + p)]

    model = VertexModel.from_rule(rule, [0, 1], vertical=[0, 1])
    assert model.subs(p=1) == model.subs(p=1) != model.subs(p=2) != model


def test_a_rule_that_looks_at_its_parameter_keeps_its_own_weights():
    def rule(left, top, z, t):
        return [(left, top, 2 if t == 0 else 3)]

    built, put_in = (VertexModel.from_rule(rule, parameters={"t": x}) for x in (0, None))
    system = RectangularIceSystem([0], [0, 0], model=[built, put_in.subs(t=0)])
    assert system.partition_function() == 6


def test_a_users_rule_at_values_and_after_saving():
    model = VertexModel.from_rule(bosons, [0, 1], parameters="a,b")
    S = RectangularIceSystem([2, 0, 1], [1, 1, 1], model=model)
    expected = S.partition_function(a=2, b=0)
    for each in (model, pickle.loads(pickle.dumps(S)).model()):
        T = RectangularIceSystem([2, 0, 1], [1, 1, 1], model=each.subs(a=2, b=0))
        assert pickle.loads(pickle.dumps(T)).partition_function() == expected
    assert model.subs(a=2) == model.subs(a=2) != model.subs(a=3)
    undeclared = VertexModel.from_rule(
        lambda left, top, z: [(left, top, q * z)], [0, 1], vertical=[0]
    )
    assert undeclared.subs(q=5).weight(1, 0, 1, 0) == 5 * z
    with pytest.warns(UserWarning, match="parameters"):
        undeclared.subs(t=5)


def hides_its_parameter():
    remake = hides_its_parameter, ()
    return VertexModel.from_rule(lambda left, top, z: [(left, top, q * z)], [0, 1], remake=remake)


def test_a_rule_that_is_remade_keeps_a_value_that_it_did_not_declare():
    with pytest.warns(UserWarning, match="parameters"):
        model = hides_its_parameter().subs(q=5)
    assert pickle.loads(pickle.dumps(model)).weight(1, 0, 1, 0) == 5 * z


def test_an_r_matrix_that_degenerates_is_solved_for_anew():
    table = ice_models.tokuyama().r_matrix().table()
    v = ice_models.tokuyama().r_matrix().ring().gen(2)
    for factor in (v - 2, 1 / (v - 2)):
        R = RMatrix({key: weight * factor for key, weight in table.items()})
        model = VertexModel(ice_models.tokuyama().table(), r_matrix=R).subs(v=2)
        assert model.r_matrix().is_invertible() and yang_baxter_failures(model) == []
    pair = ice_models.delta().subs(v=3), ice_models.tokuyama(3)
    assert pair[0].r_matrix(other=pair[1]) == ice_models.delta(3).r_matrix(other=pair[1])


def test_a_cap_reads_the_values_too():
    v = ZZ["v"].gen()
    cap = {(0, 1): v * ZZ["z,v"].gen(0), (1, 0): 1}
    general = ice_models.tokuyama(), ice_models.delta()
    expected = UTurnIceSystem([1, 0], [0, 0], general, cap).partition_function(v=9)
    special = tuple(model.subs(v=p**2).subs(p=3) for model in general)
    with pytest.warns(UserWarning, match="v"):
        assert UTurnIceSystem([1, 0], [0, 0], special, cap).partition_function() == expected


def general_point(*equations):
    ring = QQ["a,b,c"]
    marker = VertexModel({(0, 0, 0, k): x for k, x in enumerate(ring.gens())}, z="z")
    model = marker.subs(ring.ideal([ring(f) for f in equations]))
    return [str(model.weight(0, 0, 0, k)) for k in range(3)]


def test_general_points():
    assert general_point("a*b - c + 1") == ["a", "b", "a*b + 1"]
    assert general_point("b*c - a") == ["b*c", "b", "c"]
    assert general_point("a - c^2", "b - c^3") == ["c^2", "c^3", "c"]
    assert general_point("(a - 1)^2", "b") == ["1", "0", "c"]
    assert general_point("b - a^2", "c - a - a^2") == ["a", "a^2", "a^2 + a"]
    assert general_point("a - c^2", "b - c - c^2") == ["c^2", "c^2 + c", "c"]
    for equations in (["a^2 - 2"], ["a^2 + b^2 - 1", "c - a"]):
        with pytest.raises(ValueError, match="rationally"):
            general_point(*equations)
    for equations in (["a*b"], ["a", "a - 1"], ["1"]):
        with pytest.raises(ValueError, match="ideal"):
            general_point(*equations)


def test_wrong_values():
    model = ice_models.factorial_tokuyama()
    for given, name in [({"q": 1}, "q"), ({"z": 1}, "z"), ({"alpha": 1}, "alpha"), ({"v": z}, "z")]:
        with pytest.raises(ValueError, match=name):
            model.subs(given)
    with pytest.raises(ValueError, match="alpha"):
        model.subs(v=ZZ["alpha"].gen())
    with pytest.raises(ValueError, match="z"):
        model.subs(z.parent().ideal(z - 1))
    with pytest.warns(UserWarning, match="ideal"):
        assert model.subs(z.parent().ideal(q - 1)) == model
    with pytest.raises(TypeError, match="ideal"):
        model.subs(solvable_locus(model))
    with pytest.raises(ValueError, match="distinct"):
        model.subs({"v": 1}, v=2)
    with pytest.raises(ZeroDivisionError):
        VertexModel({"a1": z / q}).subs(q=0)
