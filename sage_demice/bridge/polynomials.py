"""Polynomials in all of Sage's forms, read into arrays of terms and written back."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.schubert_polynomial import SchubertPolynomialRing, SchubertPolynomialRing_xbasis
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.structure.element import Expression, parent

from ..core.algebra.terms import Terms, objects
from . import basic, floats, formulas, like, result_rings, rings, variables, weights
from .aliases import Polynomial, Ring, Scalar, Unchecked
from .coordinates import Coordinates, GeneralLinear, Space, coordinates
from .polynomial_basis import PolynomialBasis
from .result_rings import result_ring
from .root_systems import is_type_a, same_type
from .variables import Variables

_NO_CHOICE = Variables((), 0)
Builder = Callable[["Home", Terms, Sequence[Scalar]], Polynomial]


def is_lattice_algebra(ring: Unchecked) -> bool:
    """Return whether its basis is indexed by weights, as that of a WeylCharacterRing is too."""
    return isinstance(ring, CombinatorialFreeModule) and weights.is_lattice(ring.indices())


def sages_basis(ring: Unchecked) -> str | None:
    """Return 'Key' or 'Atom' for those bases of Sage's, which older releases lack."""
    name = type(ring).__name__
    return (
        name.split("Polynomial")[0] if "combinat.key_polynomial" in type(ring).__module__ else None
    )


def variables_of_basis(basis: Ring, r: int | None = None) -> tuple[str, ...] | None:
    """Return those of its polynomial ring, by position; None if they are infinitely many."""
    ring = basis.polynomial_ring()
    return None if rings.is_infinite_ring(ring) else ring.variable_names()[:r]


def _holding(ring: Ring, q: Scalar, invert: bool, laurent: bool = False) -> tuple[Ring, Scalar]:
    """Return the ring enlarged to hold q, and if ``invert`` is set 1/q; and q in it."""
    ring, values = result_ring(ring, formulas.parameter_ring(q), laurent=laurent)
    q = formulas.substitute(q, values, ring)
    if invert and not q:
        raise ZeroDivisionError("the operator has no inverse when its parameter is 0")
    if invert and not q.is_unit():
        try:
            needed = formulas.parameter_ring(~q)
        except (ValueError, NotImplementedError):
            raise ValueError(f"the inverse needs 1/({q}), which the {ring} cannot hold") from None
        ring, values = result_ring(ring, needed, laurent=needed.divides == formulas.BY_MONOMIALS)
        q = formulas.substitute(q, values, ring)
    return ring, q


@dataclass(frozen=True)
class Home:
    """The ring in which terms are written. Their rows have the ``names``, the variables first.

    If the ring was made by merging the layers of the user's, that one is the ``given_ring``.
    """

    ring: Ring
    space: Space
    names: tuple[str, ...] = ()
    given_ring: Ring | None = None
    remembers: bool = True  # whether the memory of parameters is told of an extension

    def variables(self) -> tuple[str, ...]:
        return self.names[: self.space.size]

    def write(self, terms: Terms) -> Polynomial:
        if is_lattice_algebra(self.ring):
            assert isinstance(self.space, Coordinates)
            return self.space.element(self.ring, terms)
        own = self.ring.variable_names()
        names = self.names[: len(terms.exponents)]
        if own[: len(names)] != names:
            row = {name: j for j, name in enumerate(names)}
            terms = terms.padded(len(row) + 1).rows([row.get(name, len(row)) for name in own])
        return rings.to_polynomial(self.ring, terms)

    def has_in_coefficients(self, q: Scalar) -> bool:
        """Return whether q belongs in the ring of coefficients, as t does in QQ['t']['x,y']."""
        if is_lattice_algebra(self.ring):
            return True
        base, names = self.ring.base_ring(), formulas.parameter_ring(q).names
        if rings.is_fraction_field(self.ring) or not names.isdisjoint(self.ring.variable_names()):
            return False
        nested = rings.has_variables(base) and names.issubset(formulas.generators(base, names))
        return nested or result_rings.is_symbolic(base)

    def row_of(self, q: Scalar) -> int | None:
        """Return the row of the terms that has the powers of q, if q is one of their variables."""
        needed, name = formulas.parameter_ring(q), str(q)
        is_variable = needed.names == {name} and needed.base in (ZZ, self.ring.base_ring())
        return self.names.index(name) if is_variable and name in self.names else None

    def _moved_to(self, ring: Ring) -> "Home":
        if self.remembers:
            variables.remember_extension(self.given_ring or self.ring, ring, self.variables())
        return replace(self, ring=ring)

    def extended(
        self, needed: formulas.ParameterRing, first: Sequence[str] = ()
    ) -> tuple["Home", dict[str, Scalar]]:
        """Return the home with the variables ``first`` and what is needed, and its variables."""
        ring, known = result_ring(self.ring, needed, first)
        return self if ring is self.ring else self._moved_to(ring), known

    def with_parameter(
        self, q: Scalar, laurent: bool = False, invert: bool = False
    ) -> tuple["Home", Scalar]:
        """Return the home extended to hold q, and if ``invert`` is set 1/q; and q in it."""
        ring, laurent = self.ring, laurent and rings.is_polynomial_ring(self.ring)
        if self.has_in_coefficients(q):
            base, q = _holding(ring.base_ring(), q, invert)
            if laurent:
                ring = rings.laurent_ring(base, ring.variable_names())
            elif base is not ring.base_ring():
                is_algebra = is_lattice_algebra(ring)
                ring = ring.indices().algebra(base) if is_algebra else ring.change_ring(base)
        else:
            ring, q = _holding(ring, q, invert, laurent)
        home = self if ring is self.ring else self._moved_to(ring)
        return home, q if is_lattice_algebra(ring) else ring(q)

    def rounded_once(self, build: Builder, terms: Terms, values: Sequence[Scalar]) -> Polynomial:
        """Return ``build(home, terms, values)``; over floats, computed exactly and then rounded."""
        if not floats.has_floats(self.ring):
            return build(self, terms, values)
        if terms.coefficients.dtype == object:
            base = self.ring.base_ring()
            exact = [c if type(c) is int else floats.binary(base(c)) for c in terms.coefficients]
            terms = Terms(terms.exponents, objects(exact))
        home = replace(self, ring=floats.exact_ring(self.ring))
        result = build(home, terms, [floats.simplest(x) for x in values])
        return floats.rounded(result, self.ring)


@dataclass(frozen=True)
class Operand:
    """A polynomial: terms over a denominator in the parameters, and the way back to its ring.

    ``restore`` returns a result as it is, if that ring cannot hold it.
    """

    terms: Terms
    home: Home
    choice: Variables = _NO_CHOICE
    denominator: Polynomial | None = None
    restore: Callable[[Polynomial], Polynomial] = lambda f: f

    def divided(self, f: Polynomial) -> Polynomial:
        """Return a polynomial or coefficient over the denominator."""
        if self.denominator is None:
            return f
        needed = formulas.parameter_ring(self.denominator)._replace(divides=formulas.BY_ANYTHING)
        ring, values = result_ring(f.parent(), needed)
        return formulas.move(f, ring) / formulas.substitute(self.denominator, values, ring)

    def flattened(self) -> "Operand":
        """Return the operand with the variables of the coefficients among the terms' own, ready for
        a parameter.
        """
        home = self.home
        if is_lattice_algebra(home.ring) or len(rings.layers(home.ring)) == 1:
            return self
        ring = result_rings.flattened(home.ring)
        names = home.names + ring.variable_names()[home.ring.ngens() :]
        flat = Home(ring, home.space, names, home.given_ring or home.ring)
        operand = _in_ring(home.write(self.terms), flat, self.choice)
        return replace(
            self, terms=operand.terms, home=flat, restore=lambda g: self.restore(operand.restore(g))
        )

    def by_variables(self) -> tuple[Terms, Ring]:
        """Return the terms with the parameters in their coefficients, and the ring of those."""
        size, base = self.home.space.size, self.home.ring.base_ring()
        if len(self.terms.exponents) == size:
            return self.terms, base
        scalars = rings.polynomial_ring(base, self.home.names[size:], rings.is_wide(self.home.ring))
        if self.terms.size and self.terms.exponents[size:].min() < 0:
            scalars = scalars.fraction_field()
        grouped: dict[tuple[int, ...], dict[tuple[int, ...], Scalar]] = {}
        for exponent, c in self.terms.items():
            grouped.setdefault(exponent[:size], {})[exponent[size:]] = c
        coefficients = [
            rings.to_polynomial(scalars, Terms.from_dict(part, scalars.ngens()))
            if scalars.is_field()
            else scalars(part)
            for part in grouped.values()
        ]
        return Terms(Terms.of([*grouped], [], size).exponents, objects(coefficients)), scalars


def _space(choice: Variables, r: int | None, cartan_type: like.CartanType | None) -> Space:
    if cartan_type is None:
        listed = ", ".join(choice.names[:6]) + ", ..." * (len(choice.names) > 6)
        if choice.unaided is not None:
            listed += ", since an earlier call added the ring's other generators as parameters"
        mend = f"f needs {{}} variables, but has only {listed}; choose others with variables="
        return GeneralLinear(r or len(choice.names), mend)
    space = coordinates(weights.lattice_of(cartan_type), [])
    if space.scale > 1:
        raise ValueError(f"the roots of the {space.lattice} have fractions; use its weight lattice")
    if not min(choice.certain, len(choice.names)) <= space.size <= len(choice.names):
        raise ValueError(
            f"the {space.lattice} has {space.size} coordinates, but the ring has "
            f"{len(choice.names)} variables; choose {space.size} with variables="
        )
    choice.warn_of_memory()
    return space


def home_in(
    ring: Ring,
    given: like.Variables,
    r: int | None,
    cartan_type: like.CartanType | None = None,
    parameters: Collection[str] = (),
    remembers: bool = True,
) -> tuple[Home, Variables]:
    """Return the home in a user's ring, flattened if a variable lies in a lower layer."""
    choice = variables.choose(ring, given, r, parameters, remembers=remembers)
    space = _space(choice, r, cartan_type)
    chosen, given_ring = choice.names[: space.size], ring
    if not set(chosen) <= set(ring.variable_names()):
        ring = result_rings.flattened(ring, whole=True)
    others = [name for name in ring.variable_names() if name not in chosen]
    unnamed = [f" {k}" for k in range(len(chosen), space.size)]
    return Home(ring, space, (*chosen, *unnamed, *others), given_ring), choice


def _rows_by_name(f: Polynomial, home: Home) -> Terms:
    row = {name: j for j, name in enumerate(f.parent().variable_names())}
    terms = rings.to_terms(f)
    if tuple(row) == home.names:
        return terms
    return terms.padded(len(row) + 1).rows([row.get(name, len(row)) for name in home.names])


def _in_ring(f: Polynomial, home: Home, choice: Variables) -> Operand:
    given_ring, f = f.parent(), formulas.move(f, home.ring)

    def restore(g: Polynomial) -> Polynomial:
        fits = g.parent() is home.ring or result_rings.holds(given_ring, g)
        return formulas.move(g, given_ring) if fits else g

    if not rings.is_fraction_field(home.ring):
        return Operand(_rows_by_name(f, home), home, choice, None, restore)
    terms, below = _rows_by_name(f.numerator(), home), _rows_by_name(f.denominator(), home)
    size = home.space.size
    if (below.exponents[:size] != below.exponents[:size, :1]).any():
        raise ValueError(
            f"{basic.brief(f)} is not a Laurent polynomial in {', '.join(choice.names)}; "
            "if its denominator has only parameters, name the variables with variables="
        )
    terms.exponents[:size] -= below.exponents[:size, :1]
    below.exponents[:size] = 0
    denominator = replace(home, ring=home.ring.ring()).write(below)
    return Operand(terms, home, choice, None if denominator == 1 else denominator, restore)


def _finite(
    f: Polynomial, given: like.Variables, size: int, parameters: Collection[str], remembers: bool
) -> tuple[Polynomial, like.Variables]:
    """Pass from infinitely many variables to those up to the last in use. A family starts at 0."""
    ring, f = f.parent(), f.polynomial()
    base = ring.base_ring()
    in_f = formulas.parameter_ring(f).names
    used = {n for n in in_f.union(parameters) if rings.infinite_variable(ring, n) is not None}
    if given is None and (stem := variables.infinite_family(ring, parameters)):
        own = [name for name in used.difference(parameters) if name.startswith(f"{stem}_")]
        last = max(map(variables.number, own), default=0)
        given = [f"{stem}_{k}" for k in range(basic.rank(None, [last + 1, size]))]
    elif given is None:
        choice = variables.choose(base, None, parameters=parameters, remembers=remembers)
        choice.use(len(choice.names))
        given = choice.names
    names = basic.names(given, "variables")
    on_top = [name for name in names if name not in rings.all_names(base)]
    for name in on_top:
        if rings.infinite_variable(ring, name) is None:
            raise ValueError(f"variables names {name}, which is no variable of the {ring}")
    on_top += sorted(used.difference(names))
    return formulas.move(f, rings.polynomial_ring(base, tuple(on_top)) if on_top else base), names


def _to_infinite(f: Polynomial, ring: Ring) -> Polynomial:
    """A sparse ring would keep our order of the variables, and then hash and print f wrongly."""
    own = (rings.infinite_variable(ring, name) for name in f.parent().variable_names())
    product = prod((x for x in own if x is not None), ring.gen()[0])
    return ring(formulas.move(f, product.polynomial().parent()))


def _from_schubert(f: Polynomial, size: int) -> Polynomial:
    # Sage expands only over ZZ and QQ.
    integral = SchubertPolynomialRing(ZZ)
    parts = [(rings.to_terms(integral.monomial(w).expand()), c) for w, c in f]
    size = max([size, *(len(terms.exponents) for terms, _ in parts)])
    ring = rings.polynomial_ring(f.base_ring(), tuple(f"x{k}" for k in range(size)))
    return rings.balanced_sum((c * rings.to_polynomial(ring, t) for t, c in parts), ring.zero())


def _to_schubert(f: Polynomial, basis: Ring) -> Polynomial:
    # Sage converts only integer polynomials.
    monomial = f.parent().change_ring(ZZ).monomial
    terms = ((basis(monomial(*e)), c) for e, c in rings.exponent_dict(f).items())
    return basis.sum_of_terms((w, c * n) for image, c in terms for w, n in image)


def _to_algebra(g: Polynomial, f: Polynomial, terms_of_f: dict[Unchecked, Scalar]) -> Polynomial:
    """Return a sum of weights in the ring of f, which may be a ring of characters, if it fits."""
    ring, terms = f.parent(), g.monomial_coefficients(copy=False)
    if g.parent() is ring:
        return g
    if g.base_ring() is not ring.base_ring():
        if not all(result_rings.holds(ring.base_ring(), c) for c in terms.values()):
            return g
        named = formulas.generators(ring.base_ring())
        terms = {mu: formulas.substitute(c, named, ring.base_ring()) for mu, c in terms.items()}
    if not isinstance(ring, WeylCharacterRing):
        return ring.sum_of_terms(terms.items())
    if terms == terms_of_f:
        return f
    try:
        return ring.char_from_weights(terms)
    except ValueError:  # It is not symmetric.
        return g


def _in_algebra(f: Polynomial) -> Operand:
    algebra, lattice = f.parent(), f.parent().indices()
    if isinstance(algebra, WeylCharacterRing):
        given, algebra = f.weight_multiplicities(), lattice.algebra(algebra.base_ring())
    else:
        given = f.monomial_coefficients(copy=False)
    space = coordinates(lattice, [*given])
    exponents = [space.exponent(weight) for weight in given]
    terms = Terms.of(exponents, rings.plain(given.values(), algebra.base_ring()), space.size)
    for root in map(space.root, space.indices):
        fractional = root._replace(denominator=1).pairing(terms.exponents) % root.denominator != 0
        if fractional.any():
            weights.pairings([*given][fractional.argmax()])  # names the weight
    return Operand(terms, Home(algebra, space), restore=lambda g: _to_algebra(g, f, given))


def _then(operand: Operand, ring: Ring, convert: Callable[[Polynomial], Polynomial]) -> Operand:
    """Return the operand with one more step on its way back, for results that reach the ring."""

    def restore(g: Polynomial) -> Polynomial:
        g = operand.restore(g)
        return convert(g) if g.parent() is ring else g

    return replace(operand, restore=restore)


def read(
    f: Unchecked,
    given: like.Variables = None,
    cartan_type: like.CartanType | None = None,
    r: int | None = None,
    least_size: Callable[[], int] = lambda: 1,
    parameters: Collection[str] = (),
    remembers: bool = True,
) -> Operand:
    """Read a polynomial in any form.

    ``least_size`` is asked how many variables are needed, if the ring has no end of them. Unless
    the caller ``remembers``, no earlier call has a say in which they are.
    """
    ring = parent(f)
    if is_lattice_algebra(ring):
        own_type = ring.indices().cartan_type()
        if given is not None or r is not None:
            argument = "r" if given is None else "variables"
            raise ValueError(f"{argument}= is for polynomials; a lattice fixes its rank")
        if cartan_type is not None and not same_type(weights.cartan_type_of(cartan_type), own_type):
            raise ValueError(f"f is of type {own_type}, not {cartan_type}")
        return _in_algebra(f)
    by_name = cartan_type is not None and not weights.is_lattice(cartan_type)
    if by_name and is_type_a(own_type := weights.cartan_type_of(cartan_type)):
        r, cartan_type = r or len(own_type.index_set()) + 1, None
    if isinstance(ring, SchubertPolynomialRing_xbasis):
        expanded = _from_schubert(f, r or least_size())
        given = expanded.parent().variable_names()[:r] if given is None else given
        operand = read(expanded, given, cartan_type, r, least_size, parameters)
        return _then(operand, expanded.parent(), lambda g: _to_schubert(g, ring))
    if sages_basis(ring) or isinstance(ring, PolynomialBasis):
        given = variables_of_basis(ring, r) if given is None else given
        return read(f.expand(), given, cartan_type, r, least_size, parameters)
    if rings.is_infinite_ring(ring):
        f, given = _finite(f, given, r or least_size(), parameters, remembers)
        operand = read(f, given, cartan_type, r, least_size, parameters)
        return _then(operand, f.parent(), lambda g: _to_infinite(g, ring))
    if isinstance(formulas.scalars_of(ring), PolynomialBasis):
        raise TypeError(
            f"the coefficients of {basic.brief(f)} lie in a basis; take NonsymmetricPolynomials "
            f"over a ring that has {basic.some_names(rings.all_names(ring))} instead"
        )
    if not rings.has_variables(ring):
        mend = "f.expand(r)" if hasattr(f, "omega") else "R(f)"
        if isinstance(f, Expression):
            mend = f"f.polynomial(ring=QQ['{','.join(map(str, f.variables()))},...'])"
        raise TypeError(
            f"{basic.brief(f)} is not a polynomial or a Laurent polynomial; "
            f"convert it to a ring that has all its variables, as by {mend}"
        )
    return _in_ring(f, *home_in(ring, given, r, cartan_type, parameters, remembers))
