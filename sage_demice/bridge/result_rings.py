"""The ring of a result. It is public, so whatever needs one gets it from :func:`result_ring`.

EXAMPLES::

    sage: from sage_demice.bridge.formulas import parameter_ring
    sage: from sage_demice.bridge.result_rings import result_ring
    sage: needed = parameter_ring(polygen(ZZ, 't') + 1)
    sage: result_ring(None, needed, first=['z1'])[0]
    Multivariate Polynomial Ring in z1, t over Integer Ring
    sage: result_ring(QQ['x,y'], needed)[0]
    Multivariate Polynomial Ring in x, y, t over Rational Field
"""

from collections.abc import Sequence

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Expression

from . import rings
from .aliases import Ring, Scalar
from .formulas import (
    BY_ANYTHING,
    BY_MONOMIALS,
    ParameterRing,
    check_distinct,
    common_ring,
    generators,
    move,
    parameter_ring,
    scalars_of,
)
from .rings import has_variables, is_fraction_field, polynomial_ring
from .symbolic import algebraic


def result_ring(
    given: Ring | None,
    needed: ParameterRing,
    first: Sequence[str] = (),
    laurent: bool = False,
    wide: bool = False,
) -> tuple[Ring, dict[str, Scalar]]:
    """Return a ring with the variables ``first`` and what is needed, and its variables by name.

    It is the ``given`` ring if that will do, and else one that holds it. A ``laurent`` ring has the
    inverses of its variables. If none is given, a ``wide`` one has larger exponents.
    """
    if given is not None:
        return _enlarged(flattened(given, laurent=True) if laurent else given, needed, first)
    names = (*first, *sorted(needed.names.difference(first)))
    check_distinct(needed.base, names)
    if laurent and needed.divides < BY_ANYTHING:
        ring = rings.laurent_ring(needed.base, names)
    else:
        ring = polynomial_ring(needed.base, names, wide)
        ring = rings.fraction_field(ring) if needed.divides else ring
    return ring, dict(zip(names, ring.gens()))


def flattened(
    ring: Ring, more: tuple[str, ...] = (), laurent: bool = False, whole: bool = False
) -> Ring:
    """Return one ring with the variables of all layers, and ``more``.

    A field stays unless ``whole``.
    """
    layers = rings.layers(ring)
    fields = [k for k in range(1, len(layers)) if is_fraction_field(layers[k]) and not whole]
    depth = min(fields, default=len(layers))
    names = (*(name for layer in layers[:depth] for name in layer.variable_names()), *more)
    base = layers[depth - 1].base_ring()
    check_distinct(base, names)
    if any(map(is_fraction_field, layers[:depth])):
        return polynomial_ring(base, names).fraction_field()
    if laurent or any(map(rings.is_laurent_ring, layers[:depth])):
        return rings.laurent_ring(base, names)
    return polynomial_ring(base, names, rings.is_wide(ring))


def _with_scalars(ring: Ring, base: Ring) -> Ring:
    try:
        return common_ring(ring, base)
    except TypeError:
        if not has_variables(ring):
            raise
    # Sage will not decide whether, say, power series go above the polynomials or below them.
    scalars = _with_scalars(ring.base_ring(), base)
    if is_fraction_field(ring):
        return ring.ring().change_ring(scalars).fraction_field()
    return ring.change_ring(scalars)


def is_symbolic(ring: Ring) -> bool:
    """Return whether this is the symbolic ring, or has it beneath its variables."""
    ring = scalars_of(ring)
    return ring is not ZZ and ring is not QQ and isinstance(ring.one(), Expression)


def _enlarged(
    ring: Ring, needed: ParameterRing, first: Sequence[str]
) -> tuple[Ring, dict[str, Scalar]]:
    if needed.base is not ZZ:
        check_distinct(needed.base, rings.all_names(ring))
        ring = _with_scalars(ring, needed.base)
    wanted = (*first, *sorted(needed.names))
    known = generators(ring, wanted)
    missing = tuple(name for name in wanted if name not in known)
    symbols = {}
    if is_symbolic(ring):  # It has every name already.
        scalars = scalars_of(ring)
        symbols = {name: scalars.var(name) for name in missing}
        if ring is scalars:
            return ring, symbols
    elif missing:
        ring = flattened(ring, missing) if has_variables(ring) else polynomial_ring(ring, missing)
    if needed.divides == BY_MONOMIALS and rings.is_laurent_ring(ring):
        ring = flattened(ring) if has_variables(ring.base_ring()) else ring
    elif needed.divides:
        ring = rings.fraction_field(ring)
    symbols = {name: ring(ring.base_ring()(x)) for name, x in symbols.items()}
    return ring, generators(ring, wanted) | symbols


def holds(ring: Ring, x: Scalar) -> bool:
    """Return whether the ring has the scalars, the variables and the inverses that x is made of."""
    return result_ring(ring, parameter_ring(x))[0] is ring


def in_one_ring(elements: Sequence[Scalar], finite: bool) -> list[Scalar]:
    """Move the elements into one ring.

    If ``finite``, a ring with infinitely many variables gives way to one with those in use.
    """
    elements = [
        algebraic(x) if finite and rings.is_infinite_ring(x.parent()) else x for x in elements
    ]
    ring = elements[0].parent()
    for x in elements:
        try:
            ring = common_ring(ring, x.parent())
        except TypeError:
            if not (has_variables(ring) and has_variables(x.parent())):
                raise
            ring = result_ring(ring, parameter_ring(x))[0]
    return [move(x, ring) for x in elements]
