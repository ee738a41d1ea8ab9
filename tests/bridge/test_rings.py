"""Variables are read by name, and no conversion invents a value."""

import subprocess
import sys
import warnings
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

import pytest
import reference
from reference import ring
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_characters import WeightRing, WeylCharacterRing
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.persist import save
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from sage_demice import (
    IceSystem,
    VertexModel,
    atom_expansion,
    atom_operator,
    demazure_atom,
    demazure_character,
    demazure_lusztig_operator,
    demazure_operator,
    ice_models,
    key_expansion,
    lascoux_expansion,
    lascoux_polynomial,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
needs_bases = pytest.mark.skipif(not reference.sages_bases(1), reason="not in this Sage")


def test_variables_stand_anywhere():
    t, x1, x2 = QQ["t,x1,x2"].gens()
    assert demazure_operator(t * x1**2 * x2, 1) == t * x1 * x2 * (x1 + x2)
    assert demazure_atom([0, 1], ring=t.parent()) == x2
    a2, z2, a1, z1 = ZZ["a2,z2,a1,z1"].gens()
    assert demazure_operator(a1 * z1, 1) == a1 * (z1 + z2)
    assert demazure_operator(a1 * z1, 1, variables="a1,a2") == z1 * (a1 + a2)
    R = QQ["x10,x9"]
    with pytest.warns(UserWarning, match="variables="):
        assert key_expansion(R("x9")) == {(1, 0): 1}
    x, y = QQ["q1,q2"]["x,y"].gens()
    assert demazure_operator(x, 1) == x + y


@pytest.mark.parametrize("names", ["x1,x2,y", "x,y,q", "y1,y2,x1"])
def test_a_doubtful_variable_keeps_its_released_reading_with_a_warning(names):
    a, b, c = QQ[names].gens()
    assert demazure_operator(a, 1) == a + b
    with pytest.warns(UserWarning, match="variables="):
        assert demazure_operator(b, 2) == b + c
    with pytest.warns(UserWarning, match="variables="):
        assert atom_expansion(c) == {(0, 0, 1): 1}
    assert atom_expansion(c, variables=[a, b, c]) == {(0, 0, 1): 1}
    assert (
        str(atom_expansion(c, variables=[a, b]))
        == str(atom_expansion(c, r=2))
        == f"{{(0, 0): {c}}}"
    )


def test_parameters_that_the_package_added_are_never_variables():
    assert (
        str(atom_expansion(lascoux_polynomial([-1, 0]))) == "{(-1, 0): 1, (0, -1): 1, (0, 0): beta}"
    )
    assert lascoux_polynomial([-1, 0]).parent() is LaurentPolynomialRing(ZZ, "z1,z2,beta")
    released = LaurentPolynomialRing(ZZ, "z1,z2")["beta"]
    assert (
        str(atom_expansion(released("beta") * released.base_ring().gen(1) ** -1)).count("beta") == 1
    )
    u = QQ["u"].gen()
    warnings.filterwarnings("ignore", ".*an earlier call")  # pytest undoes this after the test
    for R in (QQ["x1,x2"], QQ["m,n"], QQ["c"]["m,n"]):
        x, y = R.gens()
        for f in (
            lascoux_polynomial([0, 1], ring=R),
            lascoux_polynomial([0, 1], ring=R, beta=u),
            demazure_lusztig_operator(x**2, 1),
            IceSystem([1, 0], ice_models.factorial_tokuyama()).partition_function([x, y]),
        ):
            assert {len(alpha) for alpha in atom_expansion(f)} == {2}
            assert {alpha[2] for alpha in atom_expansion(f, r=3)} == {0}
            assert f.parent().base_ring() is QQ
            with pytest.raises(ValueError, match="out of range"):
                demazure_operator(f, 2)


def test_a_reading_that_rests_on_an_earlier_call_is_announced():
    R, u = ZZ["ma,mb,mu"], ZZ["mu"].gen()
    a, b, c = R.gens()
    assert key_expansion(a + b + c) == {(0, 0, 1): 1}
    assert demazure_lusztig_operator(ZZ["ma,mb"].gen(0), 1, u).parent() is R
    with pytest.warns(UserWarning, match="earlier call"):
        assert key_expansion(a + b + c) == {(0, 0): u, (0, 1): 1}
    with pytest.warns(UserWarning, match="earlier call"):
        assert key_expansion(a + b + c, r=3) == {(0, 0, 0): u, (0, 1, 0): 1}
    with pytest.warns(UserWarning, match="earlier call"):
        assert demazure_operator(a * c, 1, cartan_type="B2") == (a + b) * c
    # These do not depend on it.
    assert key_expansion(a + b + c, variables=R.gens()) == {(0, 0, 1): 1}
    assert key_expansion(a + b + c, r=2) == {(0, 0): u, (0, 1): 1}
    assert demazure_operator(a * c, 1) == (a + b) * c


def test_what_is_remembered_is_never_overwritten():
    u, v = ZZ["nu,nv"].gens()
    first = lascoux_polynomial([1], ring=ZZ["na,nu"], beta=v)
    assert lascoux_polynomial([1], ring=ZZ["na"], beta=u * v).parent() is first.parent()
    with pytest.warns(UserWarning, match="na, nu"):
        assert key_expansion(first) == {(1, 0): 1}


def test_rings_that_only_served_the_work_are_not_remembered():
    a, b = ZZ["oa"].gen(), ZZ["ob"].gen()
    L, nested = RootSystem("A1").ambient_space(), ZZ["ob"]["oa"]
    rings = ZZ["oa,ob"], QQ["oa,ob"]  # held, as a user's would be
    IceSystem([1, 0]).partition_function([a, b])
    IceSystem([1, 0], ice_models.tokuyama(QQ(1) / 2)).partition_function([a, b])
    demazure_operator(nested(a), 1, variables=[b, a])
    demazure_lusztig_operator(nested(a), 1, 2, variables=[b, a])
    demazure_lusztig_operator(L.algebra(a.parent()).one(), 1, b)
    lascoux_expansion(a * a.parent()["x1,x2"].gen(1), beta=b)
    for R in rings:
        assert key_expansion(R.gen(0)) == {(1, 0): 1}


def test_a_denominator_in_the_parameters():
    F = QQ["z1,z2,q"].fraction_field()
    z1, z2, q = F.gens()
    f = (z1 + z2) / (z1 * z2 * (1 - q))
    assert {alpha: F(c) for alpha, c in key_expansion(f).items()} == {(-1, 0): 1 / (1 - q)}
    assert demazure_operator(z1 / (2 - 2 * q), 1) == (z1 + z2) / (2 - 2 * q)
    assert atom_expansion(ring(2).gen(0) / ring(2).fraction_field()(2)) == {(1, 0): QQ(1) / 2}


def test_infinitely_many_variables():
    b = InfinitePolynomialRing(QQ, "b").gen()
    assert str(lascoux_polynomial([0, 1], beta=b[1])) == "z1*z2*b_1 + z1 + z2"
    Z = IceSystem([0, 0], ice_models.tokuyama(b[2])).partition_function([b[0], b[2]])
    assert str(Z) == "-b_2^2 + b_0"
    for implementation in ("dense", "sparse"):
        x = InfinitePolynomialRing(QQ, "x", implementation=implementation).gen()
        assert x[9] and demazure_operator(x[2], [4, 3]) == x[2] + x[3] + x[4]
        assert key_expansion(x[0] ** 2 * x[1]) == {(2, 1): 1}
        assert atom_expansion(x[2]) == {(0, 0, 1): 1}


@needs_bases
def test_sages_key_and_atom_polynomials():
    from sage.combinat.key_polynomial import AtomPolynomialBasis, KeyPolynomialBasis

    assert key_expansion(KeyPolynomialBasis(QQ, 2)([2, 1]).expand()) == {(2, 1): 1}
    for k, a in ((KeyPolynomialBasis(QQ), AtomPolynomialBasis(QQ)), reference.sages_bases(3)):
        f = k([2, 1, 0]) + 3 * k([0, 1, 1])
        assert key_expansion(f) == {(2, 1, 0): 1, (0, 1, 1): 3}
        assert demazure_operator(f, [1, 2]) == f.pi([2, 1])
        assert atom_operator(a([2, 1, 0]), 2) == a([2, 0, 1])
        assert atom_expansion(f, basis=a) == a(f.expand())
        assert key_expansion(demazure_character([1, 0, 0]) ** 2, basis=k) == k([2, 0, 0])
    g = KeyPolynomialBasis(QQ)([2, 1]).expand().polynomial()
    assert key_expansion(g) == {(2, 1) + (0,) * (g.parent().ngens() - 2): 1}


def test_schubert_polynomials_and_schur_functions():
    X = SchubertPolynomialRing(QQ)
    assert key_expansion(X([2, 1, 4, 3]), r=3) == {(2, 0, 0): 1, (1, 0, 1): 1}
    assert demazure_operator(X([2, 1]) / 2, [2, 1]) == X([1, 2, 4, 3]) / 2
    assert demazure_operator(X.zero(), 1) == 0
    s = SymmetricFunctions(QQ).schur()
    f = demazure_character([0, 1, 2]) * demazure_character([0, 0, 1])
    assert key_expansion(f, basis=s) == s[3, 1] + s[2, 2] + s[2, 1, 1]
    with pytest.raises(ValueError, match="not symmetric"):
        key_expansion(demazure_character([1, 0]), basis=s)
    with pytest.raises(TypeError, match="coefficient"):
        key_expansion(lascoux_polynomial([0, 1]), basis=s)


def test_scalars_are_never_lifted_or_guessed():
    S = IceSystem([0, 0], ice_models.tokuyama(GF(7)(3)))
    for point in ([GF(5)(1), 1], [Zmod(4)(1), 1], [0.5, 1], [GF(5)["x"].gen(), 1]):
        with pytest.raises(TypeError, match="no common ring"):
            S.partition_function(point)
    assert S.partition_function([Fraction(1, 2), 1]).parent() is GF(7)
    assert S.partition_function([QQ(1) / 2, 1]) == GF(7)(1)
    assert S.partition_function([QQ["x"].gen() / 2, 1]) == 4 * GF(7)["x"].gen() - 3
    with pytest.raises(ZeroDivisionError):
        IceSystem([0, 0], ice_models.tokuyama(QQ(1) / 5)).partition_function([GF(5)(1), 1])
    with pytest.raises(TypeError, match="no common ring"):
        lascoux_polynomial([0, 1], ring=GF(5)["x,y"], beta=GF(7)(3))
    with pytest.raises(TypeError, match="no common ring"):
        IceSystem([0, 0], ice_models.tokuyama(CyclotomicField(5).gen())).partition_function(
            [GF(3)(1), 1]
        )


def test_exponents_do_not_wrap():
    assert [tuple(e) for e in lascoux_polynomial([70000, 0, 0]).exponents()] == [(70000, 0, 0, 0)]
    a, b, _ = ZZ["a,b,c"].gens()
    with pytest.raises(OverflowError):
        IceSystem([0, 0], ice_models.tokuyama()).partition_function([a**70000, b])
    with pytest.raises(OverflowError):
        lascoux_polynomial([70000, 0, 0], ring=ZZ["a,b,c"])


def test_a_symbolic_float_is_a_float():
    SR = pytest.importorskip("sage.symbolic.ring", exc_type=ImportError).SR
    assert lascoux_polynomial([0, 1], beta=SR(RR.pi())).base_ring() is RR


@pytest.mark.parametrize(
    "series",
    [
        PowerSeriesRing(QQ, "q"),
        LaurentSeriesRing(QQ, "q"),
        PowerSeriesRing(QQ, "q,u"),
        QQ[["q"]]["y"],
    ],
    ids=str,
)
def test_one_name_is_one_variable(series):
    q = series(series.base_ring().gen()) if "y" in series.variable_names() else series.gen(0)
    Z = IceSystem([1, 0], ice_models.tokuyama(QQ["q"].gen())).partition_function([1, q])
    assert Z.parent() is series and 1 + q - q**2 - q**3 == Z


def test_a_partition_function_in_the_users_ring():
    t, x1, x2 = QQ["t,x1,x2"].gens()
    Z = IceSystem([0, 0], ice_models.tokuyama(t)).partition_function(ring=t.parent())
    assert Z.subs({t: 2}) == x1 - 2 * x2


def test_faulty_weights_are_told_why():
    sympy = pytest.importorskip("sympy")
    for weight, message in (("z", "string"), (sympy.Symbol("z"), "SymPy")):
        with pytest.raises(TypeError, match=message) as error:
            VertexModel({"a1": weight})
        assert "common ring" not in str(error.value)


def test_a_hyperbolic_weight_is_told_the_substitution():
    SR = pytest.importorskip("sage.symbolic.ring", exc_type=ImportError).SR
    u, eta = SR.var("u,eta")
    for weight in ((u + eta).sinh(), 2 * u.cosh() / eta, u.exp()):
        with pytest.raises(TypeError, match=r"z = exp\(u\)"):
            VertexModel({"a1": weight})
    with pytest.raises(TypeError, match=r"z = exp\(I\*u\)"):
        VertexModel({"a1": (u + eta).sin()})
    with pytest.raises(TypeError, match="number field"):
        VertexModel({"a1": u * SR(2).sqrt()})


def test_weights_of_sl_n():
    P = RootSystem("A2").weight_lattice()
    characters = WeylCharacterRing("A2", style="coroots")
    for lam in (P.fundamental_weight(1), characters(1, 0).highest_weight()):
        for w in lam.parent().weyl_group():
            assert demazure_character(lam, w) == demazure_character(w.action(lam))
        assert demazure_character(lam, [2, 1]) == sum(ring(3).gens())
    weights = WeightRing(characters)
    found = demazure_character(characters(1, 0).highest_weight(), [2, 1], ring=weights)
    assert found == weights(characters(1, 0))


def test_weyl_characters_are_no_monomials():
    characters = WeylCharacterRing("B2", style="coroots")
    chi, L = characters(1, 0) * characters(0, 1), characters.space()
    assert demazure_operator(chi, [1, 2]) == chi == atom_operator(chi, [])
    assert atom_operator(chi, 1) == 0
    assert key_expansion(chi) == {-lam: c for lam, c in chi.monomial_coefficients().items()}
    with pytest.raises(TypeError, match="ring must be"):
        demazure_character(L.rho(), ring=characters)


def test_a_result_outside_type_a_loads_in_a_new_process(tmp_path):
    f = demazure_character(-RootSystem("B2").weight_lattice().rho())
    g = demazure_character(RootSystem(["A", 1, 1]).weight_lattice(extended=True).rho(), [0])
    save([f, g], path := str(tmp_path / "f.sobj"))
    released = str(Path(__file__).parents[1] / "data" / "results" / "format-1-B2.sobj")
    only_sage = "sage.all" if find_spec("sage.all") else "passagemath_combinat, passagemath_graphs"
    for modules, file, terms in (
        (only_sage, path, [len(f), 2]),
        ("sage_demice", released, [len(f)]),
    ):
        script = f"import {modules}; from sage.misc.persist import load; "
        script += f"print([*map(len, load({file!r}))])"
        output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
        assert output.stdout.strip() == str(terms), output.stderr
