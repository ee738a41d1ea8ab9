"""Moving an element into a ring that may not hold it, by the names of the variables."""

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from . import basic, formulas, result_rings, rings
from .aliases import Ring, Scalar


def named_in(ring: Ring, names: frozenset[str]) -> dict[str, Scalar]:
    """Return the ring's variables, with these if it is symbolic or has their infinite family."""
    known = formulas.generators(ring, names)
    if result_rings.is_symbolic(ring):
        symbols = formulas.scalars_of(ring)
        known |= {name: ring(symbols.var(name)) for name in names.difference(known)}
    return known


def into(ring: Ring, x: Scalar, what: str, mend: str = "") -> Scalar:
    """Return x in the ring, or raise an error that calls it ``what`` and ends with ``mend``.

    Unlike ``ring(x)``, this never goes by position, lifts a residue or makes a float exact.
    """
    own = x.parent()
    if own is ring or own is ZZ:
        return ring(x)
    symbolic = result_rings.is_symbolic(ring)
    if not rings.has_variables(own) and not symbolic and ring.has_coerce_map_from(own):
        return ring(x)
    needed = formulas.parameter_ring(x)
    known = named_in(ring, needed.names)
    if missing := sorted(needed.names.difference(known)):
        raise ValueError(
            f"{what} {basic.brief(x)} involves {basic.some_names(missing)}, which the {ring} "
            f"lacks{mend}"
        )
    numbers = needed.base
    coerce = ring.has_coerce_map_from(numbers) and not (symbolic and numbers.characteristic())
    if not (coerce or numbers is QQ or numbers is rings.fraction_field(formulas.scalars_of(ring))):
        raise TypeError(f"{what} {basic.brief(x)} is over the {numbers}, not the {ring}{mend}")
    try:
        return formulas.substitute(x, known, ring)
    except OverflowError:
        raise rings.overflow_error(ring) from None
    except (ArithmeticError, TypeError, ValueError, NotImplementedError):
        raise TypeError(
            f"{what} {basic.brief(x)} needs an inverse that the {ring} lacks{mend}"
        ) from None
