"""Time many small computations beside Sage, and check that the answers agree.

Arguments, if any, select the rows whose names contain them.
"""

import itertools
import multiprocessing
import random
import statistics
import sys
import time
from functools import partial
from pathlib import Path

from timing import alone, compare, duration, heading, selected

from sage_demice import (
    ColoredIceSystem,
    IceSystem,
    NonsymmetricPolynomials,
    demazure_atom,
    demazure_character,
    lascoux_expansion,
    lascoux_polynomial,
)

# isort: split
from sage.combinat.permutation import Permutations
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.rings.integer_ring import ZZ

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from reference import sages_bases

HAS_KEYS = sages_bases(1) is not None


def same_terms(ours, theirs):
    return [f.dict() for f in ours] == [f.dict() for f in theirs]


def polynomials(atom, compositions):
    """Our call, Sage's call, and the comparison of their answers."""
    function = demazure_atom if atom else demazure_character

    def peer():
        basis = sages_bases(len(compositions[0]))[atom]
        return [basis(mu).expand() for mu in compositions]

    return lambda: [function(mu) for mu in compositions], peer if HAS_KEYS else None, same_terms


def key_products():
    compositions = [*itertools.product(range(4), repeat=4)]
    pairs = random.Random(0).sample([*itertools.product(compositions, repeat=2)], 300)
    P = NonsymmetricPolynomials(ZZ, 4)
    K, A = P.key(), P.atom()

    def peer():
        keys, atoms = sages_bases(4)
        return [atoms.from_polynomial(keys(mu).expand() * keys(nu).expand()) for mu, nu in pairs]

    return (
        lambda: [A(K[mu] * K[nu]) for mu, nu in pairs],
        peer if HAS_KEYS else None,
        lambda ours, theirs: ours == [*map(A, theirs)],
    )


def schubert_products():
    S, X = NonsymmetricPolynomials(ZZ, 4).schubert(), SchubertPolynomialRing(ZZ)
    pairs = random.Random(0).sample([*itertools.product(Permutations(5), repeat=2)], 1000)
    return (
        lambda: [S[u] * S[v] for u, v in pairs],
        lambda: [X(u) * X(v) for u, v in pairs],
        lambda ours, theirs: ours == [*map(S, theirs)],
    )


def by_subtraction(f):
    """In Sage's ring, in which beta is the last variable."""
    found, beta = {}, f.parent().gens()[-1]
    while f:
        *mu, power = min(f.exponents(as_ETuples=False), key=lambda e: (sum(e[:-1]), e))
        c = f[(*mu, power)] * beta**power
        found[tuple(mu)] = found.get(tuple(mu), 0) + c
        f -= c * lascoux_polynomial(mu)
    return found


def lascoux():
    f = lascoux_polynomial((0, 0, 0, 0, 1, 2)) ** 2
    return lambda: lascoux_expansion(f), lambda: by_subtraction(f)


ATOMS, SCHUBERT = "the 720 atoms of (5,4,3,2,1,0)", "1000 Schubert products in S5"
# The target, and a function that prepares the calls.
ROWS = {
    "the 81 keys with four parts up to 2": (
        1,
        partial(polynomials, False, [*itertools.product(range(3), repeat=4)]),
    ),
    ATOMS: (2, partial(polynomials, True, [*itertools.permutations(range(6))])),
    "300 products of two keys, in atoms": (1, key_products),
    SCHUBERT: (1, schubert_products),
    "lascoux_expansion of a square, against plain subtraction": (1, lascoux),
}


def one_call(name, side):
    call = ROWS[name][1]()[side]
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def first_calls(name):
    """The median over five new processes, each of which makes one call."""
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        times = pool.starmap(one_call, [(name, 0), (name, 1)] * 5, chunksize=1)
    ours, theirs = statistics.median(times[::2]), statistics.median(times[1::2])
    line = f"{name + ', first call':60} {duration(ours):>9} (  5) {duration(theirs):>9} (  5)"
    print(f"{line} {theirs / ours:8.1f}x", flush=True)


if __name__ == "__main__":
    heading()
    for name in filter(selected, ROWS):
        target, prepare = ROWS[name]
        compare(name, target, *prepare())
        if name in (ATOMS, SCHUBERT) and HAS_KEYS:
            first_calls(name)
    group = Permutations(4).list()
    alone(
        "the 24 partition functions of (3,2,1,0)",
        lambda: [ColoredIceSystem([3, 2, 1, 0], w).partition_function() for w in group],
    )
    alone("the uncolored one of (4,2,1,0)", lambda: IceSystem([4, 2, 1, 0]).partition_function())
