"""Expansion in atoms or key polynomials, by peeling off leading terms."""

from heapq import heapify, heappop, heappush
from typing import Any

from .limits import check_terms
from .operators import Exponent, Terms, apply_operator, type_a_root


def _priority(alpha: Exponent) -> tuple[list[int], Exponent]:
    # In the atom or key of alpha, every other monomial has a partition lower in dominance order,
    # or the same partition in a lexicographically later arrangement.
    return sorted(-part for part in alpha), alpha


def _basis_element(alpha: Exponent, atom: bool, known: dict[Exponent, Terms]) -> Terms:
    """Sort alpha until it is dominant or ``known``, then apply the operators on the way back."""
    path = []
    while alpha not in known:
        i = next((i for i in range(1, len(alpha)) if alpha[i - 1] < alpha[i]), None)
        if i is None:
            known[alpha] = Terms.monomial(alpha)
        else:
            path.append((alpha, i))
            alpha = (*alpha[: i - 1], alpha[i], alpha[i - 1], *alpha[i + 1 :])
    terms = known[alpha]
    for alpha, i in reversed(path):
        terms = known[alpha] = apply_operator(terms, type_a_root(i), atom)
    return terms


def expand(polynomial: dict[Exponent, Any], atom: bool) -> dict[Exponent, Any]:
    remainder, expansion = dict(polynomial), {}
    queue = [_priority(alpha) for alpha in remainder]
    heapify(queue)
    known: dict[Exponent, Terms] = {}
    orbit, held = None, 0
    while queue:
        partition, alpha = heappop(queue)
        coefficient = remainder.pop(alpha)
        if not coefficient:
            continue
        expansion[alpha] = coefficient
        # Only arrangements of one partition share work, so nothing older is worth keeping.
        if partition != orbit or held > 500_000:
            known, orbit, held = {}, partition, 0
        terms = _basis_element(alpha, atom, known)
        held += terms.size
        for beta, multiplicity in terms.items():
            if beta in remainder:
                remainder[beta] -= coefficient * multiplicity
            elif beta != alpha:
                remainder[beta] = -coefficient * multiplicity
                heappush(queue, _priority(beta))
        check_terms(len(remainder), len(alpha))
    return expansion
