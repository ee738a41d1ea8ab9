"""Time many small computations beside Sage, and check that the answers agree.

Arguments, if any, select the rows whose names contain them. ``baseline.py`` has the small work
that is compared with earlier versions.
"""

import itertools
import random
import sys
from pathlib import Path

from timing import compare, heading

from sage_demice import (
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


def same_terms(ours, theirs):
    return [f.dict() for f in ours] == [f.dict() for f in theirs]


def polynomials():
    for name, target, atom, compositions in [
        ("the 81 keys with four parts up to 2", 1, False, [*itertools.product(range(3), repeat=4)]),
        ("the 720 atoms of (5,4,3,2,1,0)", 2, True, [*itertools.permutations(range(6))]),
    ]:

        def ours(function=demazure_atom if atom else demazure_character, cases=compositions):
            return [function(mu) for mu in cases]

        def peer(atom=atom, cases=compositions):
            basis = sages_bases(len(cases[0]))[atom]
            return [basis(mu).expand() for mu in cases]

        compare(name, target, ours, peer if sages_bases(1) else None, same_terms)


def schubert_products():
    S, X = NonsymmetricPolynomials(ZZ, 4).schubert(), SchubertPolynomialRing(ZZ)
    pairs = random.Random(0).sample([*itertools.product(Permutations(5), repeat=2)], 1000)
    compare(
        "1000 Schubert products in S5",
        1,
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
    compare(
        "lascoux_expansion of a square, against plain subtraction",
        1,
        lambda: lascoux_expansion(f),
        lambda: by_subtraction(f),
    )


if __name__ == "__main__":
    heading()
    for group in (polynomials, schubert_products, lascoux):
        group()
