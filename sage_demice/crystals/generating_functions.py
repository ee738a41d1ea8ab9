"""The sum of x1^(n1) x2^(n2) ... over a Demazure crystal or an atom, where n_i counts the f_i."""

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ

from ..bridge import rings
from ..bridge.aliases import Polynomial, Ring
from ..core.algebra.operators import Root, apply_word, demazure
from ..core.algebra.terms import Exponent, Terms
from ..core.combinat import series
from ..core.limits import check_terms
from .pieces import Piece


def _names(piece: Piece) -> tuple[str, ...]:
    names = tuple(f"x{i}" for i in piece.roots.indices)
    if not all(map(str.isalnum, names)):
        raise ValueError(f"{', '.join(names)} are no names of variables; relabel the Cartan type")
    return names


def _finite_terms(piece: Piece) -> Terms:
    """Apply the Demazure operators to the counts n_i. One more exponent counts lam."""
    cartan, size = piece.roots.cartan, len(piece.roots.indices)
    if piece.empty:
        return Terms.from_dict({}, size)
    roots = {}
    for place, j in enumerate(cartan):
        pairings = [*(-cartan[j][i] for i in cartan), piece.lam[j]]
        coroot = tuple((k, pairing) for k, pairing in enumerate(pairings) if pairing)
        roots[j] = Root(((place, -1),), coroot)
    start = Terms.monomial((0,) * size + (1,))
    terms = apply_word(start, [demazure(roots[j], piece.atom) for j in piece.word])
    return Terms(terms.exponents[:size], terms.coefficients)


class _Work:
    """The terms of all partial results. Counting them together makes a refusal quick."""

    def __init__(self, variables: int) -> None:
        self._terms, self._variables = 0, variables

    def add(self, terms: int) -> None:
        self._terms += terms
        check_terms(self._terms, self._variables, "terms of partial sums")


def _over_poles(piece: Piece, ring: Ring, work: _Work) -> tuple[Polynomial, list[Exponent]]:
    """Return a numerator, and the roots beta of the factors 1 - x^beta of its denominator."""
    roots = piece.roots.parabolic(piece.word)  # No other f_i leads to these elements.
    layers = series.layers(roots, piece.word, piece.atom)
    numerators: dict[series.State, Polynomial] = {}
    poles = []
    for beta, moves in zip(piece.roots.inversions(roots.long_word), layers):
        e = ring.monomial(*beta)
        factor = {"zero": 1, "positive": e, "free": 1}
        if any(move.datum != "zero" for move in moves):
            poles.append(beta)
            factor["zero"] = 1 - e
        earlier, numerators = numerators or {moves[0].source: ring.one()}, {}
        for source, datum, target in moves:
            term = earlier[source] * factor[datum]
            work.add(term.number_of_terms())
            numerators[target] = numerators.get(target, 0) + term
    [numerator] = numerators.values() or [ring.one()]
    return numerator, poles


def _fraction(piece: Piece, ring: Ring) -> Polynomial:
    work = _Work(ring.ngens())
    unreduced, poles = _over_poles(piece, ring, work)
    numerator, denominator = rings.to_plain(unreduced), ring.one()
    for beta in poles:  # Each factor is irreducible, so no gcd is needed.
        quotient = series.quotient(numerator, beta)
        if quotient is None:
            denominator *= 1 - ring.monomial(*beta)
        else:
            numerator = quotient
        work.add(len(numerator) + denominator.number_of_terms())
    reduced = rings.from_plain(ring, numerator)
    return FractionFieldElement(ring.fraction_field(), reduced, denominator, reduce=False)


def generating_function(piece: Piece) -> Polynomial:
    names = _names(piece)
    if not names:  # the one element of GL(1)
        return rings.polynomial_ring(ZZ, names).one()
    if piece.in_infinity and piece.roots.finite:
        return _fraction(piece, rings.polynomial_ring(ZZ, names))
    if piece.infinite:
        raise ValueError(
            "the generating function of an infinite set needs a finite root system, and not the "
            f"type {piece.cartan_type}; character(depth) gives the first terms"
        )
    terms = _finite_terms(piece)
    return rings.in_default_ring(
        lambda ring: rings.to_polynomial(ring, terms), names, laurent=False
    )
