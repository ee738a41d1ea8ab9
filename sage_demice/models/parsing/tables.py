"""Tables of Boltzmann weights, from a dictionary, a list, a matrix or a function."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from math import isqrt

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix, parent

from ...bridge import like
from ...bridge.aliases import Unchecked
from ...bridge.basic import brief, integer, is_sequence, lenient_flag, warn
from ...core.lattice.grid import Spins
from ...core.lattice.paths import is_number, label_order, largest_color
from ...core.lattice.vertex_tables import (
    LETTERS,
    VERTEX_TYPES,
    Key,
    expand,
    is_lettered,
    pattern_of,
)
from ...core.limits import check_limit
from ..source import Restriction, Weights
from ..table import Table
from .spins import SIGNS, label
from .weights import ONE_VARIABLE, WeightParser, Written, is_function

DEFAULT_COLORS = 12
Entries = dict[Key, Written]
Labels = tuple[Spins, Spins]  # those of the first and third edge, and of the other two
_ZERO_AND_LETTERS = {0, *LETTERS}
_NAMED = {name: vertex for vertex, name in VERTEX_TYPES.items()}


def _key(given: Unchecked) -> Key:
    if type(given) is tuple and len(given) == 4:  # The usual keys need no closer look.
        if all(type(spin) is int and spin >= 0 for spin in given):
            return given
        if all(type(spin) in (int, str) and spin in _ZERO_AND_LETTERS for spin in given):
            return pattern_of(given)
    spelled = given
    if isinstance(given, str) and given in _NAMED:
        return _NAMED[given]
    if isinstance(given, str) and re.fullmatch("[-−+oa-d0-9]{4}", given):
        spelled = [int(c) if c.isdigit() else 0 if c == "o" else c for c in given]
    if not is_sequence(spelled) or len(spelled) != 4:
        raise ValueError(
            f"the entry {brief(given)} must have four spins, as in (1, 0, 1, 0), '-+-+' or 'aoao', "
            f"or be one of {[*_NAMED]}"
        )
    spins = []
    for spin in spelled:
        if isinstance(spin, (str, tuple)) and not re.fullmatch("[-−+a-z]", str(spin)):
            raise ValueError(
                f"the entry {brief(given)} has a spin that is no number, sign or letter; "
                "for other labels, use VertexModel.from_rule"
            )
        if isinstance(spin, str):
            spin = SIGNS.get(spin, spin)
        elif type(spin) is not int or spin < 0:  # The message costs more than the check.
            spin = integer(spin, f"each spin of the entry {brief(given)}", 0)
        spins.append(spin)
    if len({type(spin) for spin in spins if spin}) > 1:
        raise ValueError(f"the entry {brief(given)} mixes letters with numbered colors")
    return pattern_of(tuple(spins)) if is_lettered(tuple(spins)) else tuple(spins)


def _labeled_key(given: Unchecked, labels: Labels) -> Key:
    if not is_sequence(given) or len(given) != 4:
        raise ValueError(f"the entry {brief(given)} must have four spins")
    for k, spin in enumerate(given):
        if label(spin, "each spin") not in labels[k % 2]:
            raise ValueError(
                f"the entry {brief(given)} has {spin!r}, which is not in {labels[k % 2]}"
            )
    return tuple(given)


def _pairs(table: like.Table) -> list[tuple[Unchecked, Unchecked]]:
    if not isinstance(table, Mapping) and not is_sequence(table):
        raise TypeError(
            f"the weights must be a matrix, a function, a dictionary or a list, not {brief(table)}"
        )
    pairs = []
    for entry in table.items() if isinstance(table, Mapping) else table:
        if not is_sequence(entry) or len(entry) not in (2, 5):
            raise ValueError(f"the entry {brief(entry)} must be a pair (spins, weight)")
        pairs.append((entry[0] if len(entry) == 2 else tuple(entry[:4]), entry[-1]))
    return pairs


def own_labels(table: like.Table) -> Labels | None:
    """Return the spins of a table in which some are no number, sign or letter, or letters meet
    numbers.
    """
    if not (isinstance(table, (Mapping, list, tuple))):
        return None
    keys = [key for key, _ in _pairs(table) if is_sequence(key) and len(key) == 4]
    distinct = {id(spin): spin for key in keys for spin in key}
    spins = {label(spin, "each spin") for spin in distinct.values()}
    texts = {spin for spin in spins if isinstance(spin, str)}
    numbers = {spin for spin in spins if is_number(spin)}
    if spins == texts | numbers and min(numbers, default=0) >= 0:
        letters = texts.difference(SIGNS)
        if all(re.fullmatch("[a-z]", text) for text in letters) and not (letters and any(numbers)):
            return None
    return (labels := tuple(sorted(spins, key=label_order))), labels


def _listed(table: like.Table, labels: Labels | None) -> Entries:
    entries: Entries = {}
    lettered = None
    for given, weight in _pairs(table):
        key = _key(given) if labels is None else _labeled_key(given, labels)
        if key in entries:
            raise ValueError(f"the entry {given!r} duplicates the entry {entries[key].spins!r}")
        if labels is None and any(key):
            if lettered is not None and lettered != is_lettered(key):
                raise ValueError(
                    f"the entry {given!r} mixes letters and numbered colors in a table"
                )
            lettered = is_lettered(key)
        entries[key] = Written(given, weight)
    return entries


def _is_matrix(table: like.Table) -> bool:
    """A NumPy array with five columns lists spins and weights, since 5 is no number of
    pairs.
    """
    is_array = isinstance(table, np.ndarray) and table.ndim == 2
    return isinstance(table, Matrix) or (is_array and table.shape[1] not in (2, 5))


def _from_matrix(table: like.Table, labels: Labels | None) -> tuple[Entries, int]:
    """Return the entries, and the last spin."""
    if isinstance(table, Matrix):
        shape, nonzero = table.dimensions(), table.dict()
    else:
        shape, rows = table.shape, table.tolist()
        nonzero = {(i, j): w for i, row in enumerate(rows) for j, w in enumerate(row) if w != 0}
    first, second = labels or [range(isqrt(shape[0]))] * 2
    if min(len(first), len(second)) < 1 or {*shape} != {len(first) * len(second)}:
        raise ValueError(
            "a matrix of weights must be square, with a row for each pair of spins, "
            f"not {shape[0]} x {shape[1]}"
        )
    pairs = list(product(first, second))
    keys = {pairs[i] + pairs[j]: weight for (i, j), weight in nonzero.items()}
    return {key: Written(key, weight) for key, weight in keys.items()}, max(1, len(first) - 1)


def _shell(largest: int) -> Iterator[tuple[int, ...]]:
    """Yield the spins whose maximum is ``largest``."""
    low, full = range(largest), range(largest + 1)
    for first in range(4):
        yield from product(*[low] * first, [largest], *[full] * (3 - first))


def _tabulated(function: like.Table, colors: int | None, parser: WeightParser) -> Entries:
    check_limit("elements", ((colors or DEFAULT_COLORS) + 1) ** 4, "calls of the weight function")
    entries: Entries = {}
    for largest in range((colors or DEFAULT_COLORS) + 1):
        shell = {}
        for spins in _shell(largest):
            try:
                weight = parser.call(function, *spins)
            except Exception as error:
                if colors is None and largest > 1 and isinstance(error, LookupError):
                    return entries  # It looks its colors up in a list, and that has ended.
                mend = f"; if it has no color {largest}, pass colors={largest - 1}" * (largest > 1)
                raise ValueError(
                    f"the weight function failed on the entry {spins} with {error!r}{mend}"
                ) from error
            if not (isinstance(weight, int) or parent(weight) is ZZ) or weight:
                shell[spins] = Written(spins, weight)
        entries.update(shell)
    return entries


def _warn_of_names(weights: Weights, parser: WeightParser) -> None:
    """Warn of doubtful names for written weights, whose variables are known by their
    names alone.
    """
    names = weights.parameter_ring.names
    rows = [name for name in parser.variables if name.startswith("z")]
    if names and not parser.is_told and not any(map(weights.involves, rows)):
        warn(
            f"the weights involve {', '.join(sorted(names))} but not {' and '.join(rows)}, so they "
            f"are the same in every row; name the rows' variables as in {parser.renaming}, or "
            f"confirm by naming them '{','.join(rows)}' there{ONE_VARIABLE * (len(rows) == 2)}"
        )


def _warn_of_unused_values(given: Entries, parser: WeightParser) -> None:
    if parser.given and not any(is_function(weight) for _, weight in given.values()):
        met = {name for _, weight in given.values() for name in parser.checked(weight)[1].names}
        if unused := sorted(set(parser.given) - met):
            warn(f"parameters gives a value to {unused[0]}, but no weight involves it")


def table(
    weight: like.Table, parser: WeightParser, colors: like.Integer, labels: Labels | None = None
) -> Table:
    colors = None if colors is None else integer(colors, "colors", 1)
    if _is_matrix(weight):
        given, last = _from_matrix(weight, labels)
        colors = colors or last
    elif not is_function(weight):
        given = _listed(weight, labels)
    elif labels is None:
        given = _tabulated(weight, colors, parser)
    else:
        given = {key: Written(key, parser.call(weight, *key)) for key in product(*labels, *labels)}
    weights = parser.weights(given, computed=is_function(weight))
    if not is_function(weight):
        _warn_of_names(weights, parser)
        _warn_of_unused_values(given, parser)
    entries, has_letters = dict(weights.entries), any(map(is_lettered, given))
    if labels is not None:
        colors = largest_color(labels[0] + labels[1])
        entries = {key: entries[key] for key in sorted(entries, key=label_order)}
    elif colors or not has_letters:
        entries = dict(expand(entries, colors)) if colors and has_letters else entries
        if beyond := next((key for key in entries if colors and max(key) > colors), None):
            raise ValueError(f"the entry {beyond} has a spin beyond colors = {colors}")
        entries = {key: entries[key] for key in sorted(entries)}
        colors = colors or max([1, *map(max, entries)])
    return Table(entries, weights.parameter_ring, parser.variables, colors, lines=labels)


def restriction(
    restrict: Unchecked, weight: like.Table, colors: like.Integer, found: Table
) -> Restriction:
    """A function that still has entries at the last color tried was cut off, and has no
    last.
    """
    if restrict is None:
        if not is_function(weight) or colors is not None:
            return "never"
        return "warn" if found.colors == DEFAULT_COLORS else "if needed"
    if restrict in ("warn", "if needed"):
        return restrict
    return "always" if lenient_flag(restrict, "restrict") else "never"
