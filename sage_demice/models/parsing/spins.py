"""Spins as users write them: numbers, signs, or labels of their own."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.real_mpfr import RealNumber
from sage.structure.element import Expression

from ...bridge import like
from ...bridge.aliases import Unchecked
from ...bridge.basic import brief, integer, integers, option, sequence
from ...core.lattice import paths
from ...core.lattice.grid import Axis, Spin, Spins
from ...core.limits import check_weights
from ..source import Source

SIGNS = {"+": 0, "-": 1, "−": 1}


def label(spin: Unchecked, what: str) -> Spin:
    """Read a spin: anything hashable but None.

    A whole number is an integer, whatever ring it came from.
    """
    if type(spin) is int:
        return spin
    try:
        hash(spin)
    except TypeError:
        raise TypeError(
            f"{what} must be hashable, but is {brief(spin)}; write several paths as a tuple"
        ) from None
    if spin is None:
        raise ValueError(f"{what} cannot be None, which marks a free edge")
    if type(spin) is tuple:
        return tuple(part if part is None else label(part, what) for part in spin)
    with suppress(TypeError, ValueError, OverflowError):
        if isinstance(spin, (Fraction, float)) and spin == int(spin):
            return int(spin)
        is_symbolic = isinstance(spin, Expression) and spin.is_numeric()
        if (isinstance(spin, (Rational, RealNumber)) or is_symbolic) and spin == int(spin):
            return Integer(int(spin))
    return spin


def spin_list(given: Unchecked, what: str) -> Spins:
    """Read distinct labels, at least one."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"{what} must be a list of spins, not {brief(given)}")
    spins: dict[Spin, None] = {}
    for count, spin in enumerate(given, 1):
        spins[label(spin, f"each spin of {what}")] = None
        check_weights(count, f"spins in {what}")
    if not spins:
        raise ValueError(f"{what} must list at least one spin")
    return tuple(spins)


def tops_of(given: like.Spins) -> Spins | None:
    return None if given is None else spin_list(given, "tops")


def entries_of(given: like.Spins, what: str) -> list[Unchecked]:
    """Return the entries of a list, or the signs of a string."""
    if not isinstance(given, str):
        return sequence(given, what)
    if not set(signs := "".join(given.replace(",", " ").split())) <= set(SIGNS):
        raise ValueError(f"as a string, {what} must consist of + and -, not {brief(given)}")
    return list(signs)


def _is_sign(spin: Unchecked) -> bool:
    return isinstance(spin, str) and spin in SIGNS


def reader(
    sources: Sequence[Source], axis: Axis, what: str, in_string: bool = False
) -> Callable[[Unchecked], Spin]:
    """Return a reader for the spins of one direction.

    A sign is 0 or 1, unless a model may have it as a label.
    """
    if all(source.numbered for source in sources):
        return lambda spin: SIGNS[spin] if _is_sign(spin) else integer(spin, what, 0)
    labels = [source.alphabet(axis).labels for source in sources if not source.numbered]
    own = {SIGNS[spin]: spin for spins in labels for spin in spins or () if _is_sign(spin)}

    def read(spin: Unchecked) -> Spin:
        if _is_sign(spin) and (own or in_string or all(labels)):
            return own.get(SIGNS[spin], spin if own else SIGNS[spin])
        return label(spin, what)

    return read


def row(
    given: like.Spins, what: str, sources: Sequence[Source], axis: Axis, free: bool = False
) -> Spins:
    """Return the spins on some edges of one direction. If they may be ``free``, None stays."""
    read = reader(sources, axis, f"each entry of {what}", isinstance(given, str))
    return tuple(None if x is None and free else read(x) for x in entries_of(given, what))


def _reading(given: Unchecked) -> paths.Reading:
    if not isinstance(given, Mapping):
        return option(given, "paths", [*paths.READINGS])
    return {
        label(spin, "each spin of paths"): integers(colors, f"the paths of the spin {spin!r}", 1)
        for spin, colors in given.items()
    }


def meaning(given: Unchecked) -> paths.Meaning | None:
    """Read the argument ``paths``: one reading, or one for each direction."""
    if given is None:
        return None
    across, down = given if isinstance(given, (list, tuple)) and len(given) == 2 else (given, given)
    return paths.Meaning(_reading(across), _reading(down))


def empty(sources: Sequence[Source], axis: Axis, others: Spins, colors: int, what: str) -> Spin:
    """Return the spin of an edge without paths: a model's, or else one of the others' kind."""
    alphabets = [source.alphabet(axis) for source in sources if not source.numbered]
    for alphabet in sorted(alphabets, key=lambda own: own.labels is None):
        if (spin := alphabet.empty(colors)) is not None:
            return spin
        if alphabet.labels:
            raise ValueError(
                f"it is not clear which of {brief(list(alphabet.labels))} is empty, so pass {what}="
            )
    for spin in others:
        if paths.is_tuple(spin) and any(own.reading == "occupations" for own in alphabets):
            return (0,) * len(spin)
        if isinstance(spin, (tuple, frozenset)):
            return type(spin)()
    return 0


def _wants_tuples(source: Source, colors: int) -> bool:
    """Guess it for a rule that says nothing of its vertical spins, from how it fails on 1."""
    try:
        source.moves([(0, 1)], colors)
    except ValueError as error:
        if isinstance(error.__cause__, (TypeError, AttributeError, LookupError)):
            return True
        raise
    return False


def single_paths(source: Source, colors: int) -> Spins:
    """Return the vertical spins that carry no path, and one path of each color."""
    alphabet, numbers = source.alphabet("vertical"), tuple(range(colors + 1))
    reading = alphabet.reading
    if alphabet.numbered:
        return numbers
    if spins := alphabet.labels or (tuple(reading) if isinstance(reading, Mapping) else ()):
        known = [spin for spin in spins if reading or paths.is_colors(spin)]
        by_paths = {paths.carried(reading or "colors", spin): spin for spin in reversed(known)}
        if missing := [c for c in numbers if paths.colors_of(c) not in by_paths]:
            raise ValueError(f"no vertical spin of the {source.name} is the color {missing[0]}")
        return tuple(by_paths[paths.colors_of(c)] for c in numbers)
    if reading == "occupations":
        return tuple(tuple(int(k == c) for k in numbers[1:]) for c in numbers)
    if reading == "tuples" or (reading is None and _wants_tuples(source, colors)):
        return tuple(map(paths.colors_of, numbers))
    return numbers
