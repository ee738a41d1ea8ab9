"""Is a product of two key polynomials a nonnegative sum of atoms? Run this again to resume."""

from itertools import product

from sage_demice.all import ZZ, NonsymmetricPolynomials, sweep


def counterexamples(mu):
    P = NonsymmetricPolynomials(ZZ, len(mu))
    K, A = P.key(), P.atom()
    others = product(range(max(mu) + 1), repeat=len(mu))
    return [nu for nu in others if min(A(K[mu] * K[nu]).coefficients()) < 0]


if __name__ in ("__main__", "sage.all"):  # Some Sages run a script under the second name.
    results = sweep(None, counterexamples, product(range(3), repeat=3), "positivity")
    print(len(results), "cases; counterexamples:", {mu: bad for mu, bad in results.items() if bad})
