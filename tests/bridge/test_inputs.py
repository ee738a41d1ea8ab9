import numpy as np
import pytest
from reference import crystals, ring
from sage.categories.sets_cat import EmptySetError
from sage.combinat.composition import Composition
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.coxeter_group import CoxeterGroup
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import SemistandardTableau, Tableau
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF

from sage_demice import (
    CircledPattern,
    ColoredIceSystem,
    CrystalAtom,
    IceSystem,
    RectangularIceSystem,
    StringPattern,
    TrainSystem,
    atom_expansion,
    atom_of,
    demazure_atom,
    demazure_character,
    demazure_operator,
    ice_models,
    kashiwara_data,
    lascoux_atom,
    left_key,
    nondescending_product,
    omega,
    right_key,
)

z1, z2, z3 = ring(3).gens()
ATOM = z1 * z2 * z3 + z2**2 * z3
A2 = RootSystem("A2")
B = crystals.Tableaux("A2", shape=[2, 1])


@pytest.mark.parametrize(
    "lam",
    [
        [2, 1, 0],
        (ZZ(2), np.int8(1), QQ(0)),
        [2, 1, 0, 0],
        Partition([2, 1]),
        Composition([2, 1]),
        IntegerVectors()([2, 1, 0]),
        vector([2, 1, 0]),
        vector(QQ, [2, 1, 0], sparse=True),
        np.array([2, 1, 0], dtype=np.uint8),
        range(2, -1, -1),
        A2.ambient_space()((2, 1, 0)),
        A2.ambient_lattice().rho(),
        A2.weight_lattice().rho(),
        A2.weight_space().rho(),
    ],
    ids=repr,
)
def test_forms_of_a_weight(lam):
    assert demazure_atom(lam, [1, 2], r=3) == ATOM
    assert demazure_atom(lam, r=3) == z1**2 * z2
    assert ColoredIceSystem(lam, Permutation([2, 3, 1]), r=3) == ColoredIceSystem([2, 1, 0], [1, 2])


@pytest.mark.parametrize(
    "w",
    [
        [1, 2],
        (ZZ(1), np.int64(2)),
        np.array([1, 2]),
        Permutation([2, 3, 1]),
        Permutations(3)([2, 3, 1]),
        SymmetricGroup(3)([2, 3, 1]),
        WeylGroup("A2").from_reduced_word([1, 2]),
        WeylGroup("A2", implementation="permutation").from_reduced_word([1, 2]),
        A2.root_lattice().weyl_group().from_reduced_word([1, 2]),
        CoxeterGroup("A2").from_reduced_word([1, 2]),
    ],
    ids=lambda w: type(w).__name__,
)
def test_forms_of_a_permutation(w):
    assert demazure_atom([2, 1, 0], w) == ATOM
    assert demazure_operator(z1, w) == z1 + z2
    assert ColoredIceSystem([2, 1, 0], w).boundary()["right"] == (3, 1, 2)
    assert CrystalAtom(B, w).character() == ATOM
    assert demazure_atom([2, 1, 0, 0], w) == ATOM
    if hasattr(w, "parent"):
        assert demazure_atom([2, 1], w) == ATOM


@pytest.mark.parametrize(
    "T",
    [
        [[1, 2], [3]],
        ((ZZ(1), ZZ(2)), (np.int32(3),), ()),
        [np.array([1, 2]), np.array([3])],
        Tableau([[1, 2], [3]]),
        SemistandardTableau([[1, 2], [3]]),
        B(rows=[[1, 2], [3]]),
        B.demazure_subcrystal(B.first(), [1, 2])(B(rows=[[1, 2], [3]])),
        GelfandTsetlinPattern([[2, 1, 0], [2, 0], [1]]),
    ],
    ids=lambda T: type(T).__name__,
)
def test_forms_of_a_tableau(T):
    assert right_key(T) == Tableau([[2, 2], [3]])
    assert left_key(T) == Tableau([[1, 1], [3]])
    assert omega(T).reduced_word() == omega(T, algorithm="string").reduced_word() == [1]
    assert omega(T, r=4) == omega(T, 4, "string") == omega([[1, 2], [3]], r=4)
    assert atom_of(T).reduced_word() == [1, 2]
    assert StringPattern(T).data() == (0, 1, 1)
    assert IceSystem([2, 1, 0]).from_tableau(T).to_tableau() == Tableau([[1, 2], [3]])


def test_what_shows_r():
    assert omega(B(rows=[[1, 1], [2]])).parent().cartan_type().rank() == 2
    assert omega([[1, 1], [2]]).parent().cartan_type().rank() == 1
    assert omega(GelfandTsetlinPattern([[0, -1, -2], [0, -2], [-1]])) == omega([[1, 2], [3]])
    assert demazure_atom([1], WeylGroup("A3").one()).parent().ngens() == 4
    assert demazure_atom([1, 0], Permutation([2, 1, 3]), r=2).parent().ngens() == 2


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: demazure_atom([0, 2, 1], [1]), ValueError, "one-argument form"),
        (lambda: IceSystem([0, 2]), ValueError, "weakly decreasing"),
        (lambda: IceSystem([1, -1]), ValueError, "add 1 to every entry"),
        (lambda: IceSystem([2, 1], columns=3), ValueError, "columns must be at least 4"),
        (lambda: IceSystem([2, 1], r=1), ValueError, "beyond r = 1"),
        (lambda: IceSystem([2, 1], r=0), ValueError, "r must be at least 1"),
        (lambda: IceSystem([2, 1], ice_models.atoms), TypeError, "must be a VertexModel"),
        (lambda: IceSystem(3), TypeError, "lam must be a list"),
        (lambda: IceSystem("21"), TypeError, "lam must be a list"),
        (lambda: IceSystem({2, 1}), TypeError, "lam must be a list"),
        (lambda: IceSystem([2.0, 1]), TypeError, "must be an integer, not 2.0"),
        (lambda: IceSystem([QQ(3) / 2]), TypeError, "must be an integer, not 3/2"),
        (lambda: IceSystem([GF(5)(3)]), TypeError, "must be an integer"),
        (lambda: IceSystem([True]), TypeError, "must be an integer"),
        (lambda: IceSystem(RootSystem("B2").ambient_space().rho()), ValueError, "type A"),
        (lambda: demazure_atom([1, -1], [], r=3), ValueError, "cannot be padded"),
        (lambda: demazure_atom([2, 1, 0], [1, 1]), ValueError, "not reduced"),
        (lambda: demazure_atom([2, 1, 0], [2, 3, 1]), ValueError, r"Permutation\(\[2, 3, 1\]\)"),
        (lambda: demazure_atom([2, 1, 0], [3]), ValueError, "letter 3 is out of range"),
        (lambda: demazure_atom([2, 1, 0], [0]), ValueError, "letter 0 is out of range"),
        (lambda: demazure_atom([2, 1, 0], "t1"), TypeError, "w must be"),
        (lambda: demazure_atom([2, 1], WeylGroup("B2").an_element()), ValueError, "type A"),
        (lambda: demazure_atom([2, 1], Permutation([3, 1, 2]), r=2), ValueError, "beyond r = 2"),
        (lambda: demazure_atom([1, -1], ring=ring(2)), ValueError, "LaurentPolynomialRing"),
        (lambda: demazure_atom([1, 0, 0], ring=ring(2)), ValueError, "at least r = 3"),
        (lambda: demazure_atom([1, 0], ring=QQ), TypeError, "ring must be"),
        (
            lambda: demazure_character(-RootSystem("B2").weight_lattice().rho(), [1]),
            ValueError,
            "dominant",
        ),
        (
            lambda: demazure_character(RootSystem("B2").weight_space().rho() / 2),
            TypeError,
            "integer",
        ),
        (
            lambda: demazure_character(RootSystem("G2").weight_lattice().rho(), [1, 1]),
            ValueError,
            "not reduced",
        ),
        (
            lambda: demazure_character(-RootSystem(["A", 2, 1]).weight_lattice().rho()),
            ValueError,
            "Tits cone",
        ),
        (lambda: lascoux_atom([0, 1], ring=ZZ["beta,x"]), ValueError, "ring needs"),
        (lambda: ice_models.lascoux(RIF(0.5)), TypeError, "beta must be exact"),
        (lambda: omega(crystals.infinity.PBW("A2").first(), r=4), ValueError, "fixes its r"),
        (lambda: ColoredIceSystem([1, 1], [1]).first(), EmptySetError, "no states"),
        (lambda: demazure_operator(3, 1), TypeError, "not a polynomial"),
        (lambda: demazure_operator(z1, 3), ValueError, "out of range"),
        (lambda: atom_expansion(1 / (z1 + z2)), ValueError, "not a Laurent polynomial"),
        (lambda: right_key([[2, 1]]), ValueError, "row 1 decreases"),
        (lambda: right_key(Tableau([[1, 2], [1]])), ValueError, "column 1"),
        (lambda: right_key([[1], [2, 3]]), ValueError, "longer"),
        (lambda: right_key([[0, 1]]), ValueError, "positive"),
        (lambda: right_key([[1, 2.5]]), TypeError, "integer"),
        (lambda: right_key([1, 2]), TypeError, "list of rows"),
        (lambda: left_key(SkewTableau([[None, 1], [2]])), ValueError, "skew"),
        (lambda: omega([[1, 3]], r=2), ValueError, "letter 3 is out of range"),
        (lambda: omega([[1]], algorithm="fast"), ValueError, "'pattern' or 'string'"),
        (lambda: CircledPattern([[1]], algorithm=3), ValueError, "1 or 2"),
        (lambda: nondescending_product([3], 3), ValueError, "out of range"),
        (lambda: StringPattern((1, 0)), ValueError, "entries"),
        (lambda: StringPattern((0, 3, 0)).to_pattern([2, 1, 0]), ValueError, "no element"),
        (lambda: kashiwara_data(B.first(), [1, 2]), ValueError, "long element"),
        (lambda: IceSystem([2, 0]).from_tableau([[1]]), ValueError, "shape"),
        (lambda: IceSystem([2, 0]).from_pattern([[2, 0], [3]]), ValueError, "interlace"),
        (lambda: IceSystem([2, 1, 0]).from_pattern([[2, 1, 0], [1]]), ValueError, "lengths"),
        (lambda: IceSystem([2, 0]).first().vertex(0, 0), ValueError, "rows run from 1"),
        (lambda: IceSystem([2, 0]).partition_function([1]), ValueError, "2 entries"),
        (lambda: IceSystem([2, 0]).partition_function([1, "x"]), TypeError, "commutative"),
        (lambda: IceSystem([2, 0]).partition_function([GF(2)(1), GF(3)(1)]), TypeError, "common"),
        (lambda: ColoredIceSystem([1, 0], [], ice_models.tokuyama()), ValueError, "uncolored"),
        (lambda: RectangularIceSystem([1, 0], [1], [0]), ValueError, "bottom has 1"),
        (lambda: RectangularIceSystem([], [1]), ValueError, "empty"),
        (lambda: TrainSystem(IceSystem([1, 0]), 2, "left"), ValueError, "no row 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_wrong_input(call, error, message):
    with pytest.raises(error, match=message):
        call()
