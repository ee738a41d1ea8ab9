"""R-matrices that are given in braid form, or in one spectral variable."""

import pickle
import warnings

import pytest
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.rational_field import QQ

from sage_demice import RMatrix, ice_models, yang_baxter_failures

MODELS = [ice_models.tokuyama(), ice_models.atoms(), ice_models.metaplectic(2)]


def flip(size):
    n = round(size**0.5)
    return matrix(size, size, {(i * n + j, j * n + i): 1 for i in range(n) for j in range(n)})


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.name())
def test_the_matrix_times_the_flip(model):
    R = model.r_matrix()
    M, spins = R.matrix(), [0, 1, "p"] if "metaplectic" in model.name() else None
    braid = M * flip(M.nrows())
    assert R.matrix(form="braid") == braid
    typed = RMatrix(braid, form="braid", spins=spins)
    assert pickle.loads(pickle.dumps(typed)) == typed == R
    with pytest.warns(UserWarning, match="form='braid'"):
        assert yang_baxter_failures(model, RMatrix(braid, spins=spins), colors=2)
    with pytest.warns(UserWarning, match="left"):
        assert yang_baxter_failures(model, RMatrix(flip(M.nrows()) * M, spins=spins), colors=2)


def test_tables_and_functions_in_braid_form():
    R = ice_models.atoms().r_matrix()
    table = {(a, b, d, c): weight for (a, b, c, d), weight in R.table().items()}
    assert RMatrix(table, form="braid") == R
    assert RMatrix(lambda a, b, c, d, x, y: R.weight(a, b, d, c, x, y), 3, form="braid") == R


@pytest.mark.parametrize("n", [2, 3])
def test_a_solution_of_the_braid_relation_itself(n):
    """Baxter's form of a Hecke generator, checked here by Kronecker products."""
    zi, zj, zk, q = QQ["zi,zj,zk,q"].gens()
    entries = {(i * n + j, j * n + i): q if i <= j else 1 for i in range(n) for j in range(n)}
    entries |= {(i * n + j, i * n + j): q - 1 for i in range(n) for j in range(i)}
    T, one = matrix(n * n, n * n, entries), identity_matrix(n)

    def R(x, y):
        return (x - y) * T + (q - 1) * y

    first, second = (lambda *z: R(*z).tensor_product(one)), (lambda *z: one.tensor_product(R(*z)))
    left = first(zi, zj) * second(zi, zk) * first(zj, zk)
    assert left == second(zj, zk) * first(zi, zk) * second(zi, zj)
    assert yang_baxter_failures(RMatrix(R(zi, zj), form="braid")) == []
    with pytest.warns(UserWarning, match="form='braid'"):
        assert yang_baxter_failures(RMatrix(R(zi, zj)))


def test_a_matrix_that_is_just_wrong_gets_no_hint():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert yang_baxter_failures(ice_models.atoms(), ice_models.characters().r_matrix())


def test_one_spectral_variable_gets_a_hint():
    u = QQ["u"].gen()
    with pytest.warns(UserWarning, match="zi - zj"):
        RMatrix(u + flip(4))
    with pytest.raises(ValueError, match="zi - zj"):
        RMatrix(u + flip(4), z=u)


def test_refusals():
    with pytest.raises(ValueError, match="form"):
        RMatrix(flip(4), form="check")
    with pytest.raises(ValueError, match="same spins"):
        RMatrix(identity_matrix(6), spins=[0, 1], second_spins=[0, 1, 2], form="braid")
