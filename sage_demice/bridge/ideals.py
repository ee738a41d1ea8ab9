"""Prime ideals of unknowns, through Singular, and rational general points of them.

Singular's libraries write the names of variables into their own code, where phi, det or a Greek
letter breaks it. So whatever Sage would compute of an ideal is asked here, of its copy in a ring
with neutral names. That includes its dimension, and even whether it is 0.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder

from ..core.progress import Advance
from . import basic, formulas, isolated, kernel, like, rings
from .aliases import Ideal, Polynomial, Ring, Scalar


def unknowns(given: like.Variables, parameters: Sequence[str], owner: str) -> list[str]:
    """Read the names of some parameters; by default, all."""
    names = list(parameters) if given is None else basic.names(given, "unknowns")
    for name in names:
        if name not in parameters:
            raise ValueError(
                f"unknowns names {name}, which is no parameter of {owner}; "
                + (f"those are {basic.some_names(parameters)}" if parameters else "there are none")
            )
    return names


def ring_for(base: Ring, names: Sequence[str]) -> Ring:
    """Return a ring over the fractions of ``base`` in which Singular can decompose ideals."""
    ring = rings.polynomial_ring(rings.fraction_field(base), tuple(names))
    if not (ring.base_ring().is_field() and rings.is_singulars(ring)):
        raise TypeError(
            f"Singular cannot find prime ideals over the {base}; write the weights over QQ, an "
            "absolute number field or a small finite field"
        )
    return ring


def _neutral_field(field: Ring) -> Ring:
    if field.is_prime_field():
        return field
    if field.is_finite():
        return GF(field.order(), "a", modulus=field.modulus())
    return NumberField(field.defining_polynomial(), "a")


def _by_position(f: Polynomial, ring: Ring) -> Polynomial:
    """Return f in a ring that differs from its own only in the names."""
    field, terms = ring.base_ring(), rings.exponent_dict(f)
    if field is not f.base_ring():
        terms = {e: c.polynomial()(field.gen()) for e, c in terms.items()}
    return ring(terms)


def _neutral(ring: Ring, generators: Iterable[Polynomial]) -> Ideal:
    names = [f"x{k}" for k in range(ring.ngens())]
    field = _neutral_field(ring.base_ring())
    neutral = PolynomialRing(field, names, len(names), order=ring.term_order())
    return neutral.ideal([_by_position(f, neutral) for f in generators])


def _named(ring: Ring, neutral: Ideal) -> Ideal:
    """Return an ideal by its reduced Gröbner basis, so that equal ideals print alike."""
    basis = [_by_position(f, ring) for f in neutral.groebner_basis()]
    return ring.ideal(sorted(basis, reverse=True))


def from_basis(ring: Ring, generators: Iterable[Polynomial]) -> Ideal:
    """Return the ideal of these generators, by its reduced Gröbner basis in this ring."""
    moved = [formulas.move(f, ring) for f in generators if f]
    return _named(ring, _neutral(ring, moved)) if moved else ring.ideal([ring.zero()])


def is_zero(ideal: Ideal) -> bool:
    return not any(ideal.gens())


def dimension(ideal: Ideal) -> int:
    if is_zero(ideal):
        return int(ideal.ring().ngens())
    return int(_neutral(ideal.ring(), ideal.gens()).dimension())


def minimal_primes(ideal: Ideal) -> list[Ideal]:
    """Return the ideals of the irreducible components."""
    ring = ideal.ring()
    ideal = from_basis(ring, ideal.gens())
    if ideal.gen(0).is_constant():
        return [] if ideal.gen(0) else [ideal]
    primes = _neutral(ring, ideal.gens()).minimal_associated_primes()
    return [_named(ring, prime) for prime in primes]


def conditions(f: Polynomial, constants: Ring) -> frozenset[Polynomial]:
    """Return the monic polynomials in the constants that must vanish for f to vanish."""
    names = f.parent().variable_names()
    own = [names.index(name) for name in constants.variable_names()]
    parts: dict[tuple[int, ...], dict[tuple[int, ...], Scalar]] = {}
    for e, c in rings.exponent_dict(f).items():
        general = tuple(n for k, n in enumerate(e) if k not in own)
        parts.setdefault(general, {})[tuple(e[k] for k in own)] = c
    return frozenset(g * ~g.lc() for g in map(constants, parts.values()))


def largest_first(primes: Iterable[Ideal]) -> list[Ideal]:
    return sorted(primes, key=lambda p: (-dimension(p), p.ngens(), str(p.gens())))


def contains(prime: Ideal, polynomials: Iterable[Polynomial]) -> bool:
    """Return whether they all lie in an ideal that came from :func:`from_basis`."""
    return not any(f.reduce(prime.gens()) for f in polynomials)


def _ways_to_solve(
    equations: Sequence[Polynomial], ring: Ring
) -> Iterator[tuple[str, Scalar, list[Polynomial]]]:
    """Yield each variable that is a rational function of the others on a prime ideal, with that
    function and the equations of the others. Simple denominators come first, then late variables.
    """
    names, found = ring.variable_names(), []
    order = TermOrder("lex", 1) + TermOrder("degrevlex", len(names) - 1)
    for name in sorted(formulas.parameter_ring_of_all(equations).names, reverse=True):
        others = [other for other in names if other != name]
        name_first = PolynomialRing(ring.base_ring(), [name, *others], order=order)
        powers = [kernel.by_powers(f, 0) for f in from_basis(name_first, equations).gens()]
        rest = [formulas.move(f[0], ring) for f in powers if max(f) == 0]
        for f in (f for f in powers if max(f) == 1):
            top, bottom = (formulas.move(f.get(k, name_first.zero()), ring) for k in (0, 1))
            found.append((name, ring.fraction_field()(-top, bottom), rest))
    yield from sorted(found, key=lambda way: way[1].denominator().degree())


def _solved(prime: Ideal, advance: Advance) -> dict[str, Scalar] | None:
    """Solve for one variable after another, and go back if the rest cannot be solved."""
    # The order that eliminates a variable needs a second one, which no weight can have.
    ring = ring_for(prime.base_ring(), (*prime.ring().variable_names(), "z0"))
    field, tried = ring.fraction_field(), set()

    def solve(equations: Sequence[Polynomial], gone: frozenset[str]) -> dict[str, Scalar] | None:
        if not any(equations):
            return {}
        tried.add(gone)
        advance(1)
        for name, value, rest in _ways_to_solve(equations, ring):
            later = None if gone | {name} in tried else solve(rest, gone | {name})
            if later is not None:
                named = formulas.generators(field) | later
                return {name: formulas.substitute(value, named, field), **later}
        return None

    return solve(prime.gens(), frozenset())


def _general_point(ideal: Ideal, advance: Advance) -> dict[str, Scalar]:
    primes = minimal_primes(ideal)
    if len(primes) != 1:
        raise ValueError(
            f"the ideal has {len(primes)} components, so it has no general point; pass a prime "
            "ideal, such as one of its minimal_associated_primes()"
        )
    point = _solved(primes[0], advance)
    if point is None:
        raise ValueError(
            f"the ideal of {list(primes[0].gens())} cannot be solved rationally, for some of its "
            "variables in terms of the others; give them values by name, perhaps in a number field"
        )
    return {name: formulas.in_least_ring(value) for name, value in point.items()}


def general_point(ideal: Ideal) -> dict[str, Scalar]:
    """Return some variables as rational functions of the others, so that just the ideal holds."""
    generators = [formulas.scalar(f, "a generator of the ideal") for f in ideal.gens() if f]
    if not generators:
        return {}
    needed = formulas.parameter_ring_of_all(generators)
    if needed.divides or not needed.names:
        raise ValueError(f"the ideal must be made of polynomials that are not constant: {ideal}")
    ring = ring_for(needed.base, sorted(needed.names))
    ideal = ring.ideal([formulas.move(f, ring) for f in generators])
    return isolated.run("solving the ideal", partial(_general_point, ideal))
