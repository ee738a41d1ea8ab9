"""Which generators of a ring are the variables z_1, ..., z_r, and in which order."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import NamedTuple

from . import basic, like, rings, workarounds
from .aliases import Ring

# Names that may well be parameters, and those that the package gives to nothing else.
_LIKE_A_PARAMETER = re.compile(r"(q|t|v|alpha|beta)(_?\d+)?|g\d+")
_OURS = re.compile(r"beta|(alpha|g)\d+")
_NUMBERED = re.compile(r"\D+\d+")


class Variables(NamedTuple):
    """The variables. The first ``certain`` of them have no other plausible reading.

    If remembered parameters played a part, ``unaided`` is what the ring alone would have given.
    The warnings advise the ``argument`` by which the user can name the variables.
    """

    names: tuple[str, ...]
    certain: int
    unaided: "Variables | None" = None
    argument: str = "variables"

    def _is_doubtful(self, count: int) -> bool:
        return count > self.certain and len(self.names) > self.certain

    def use(self, count: int) -> None:
        """Warn if the first ``count`` variables are in doubt."""
        if not self.warn_of_memory(count) and self._is_doubtful(count):
            basic.warn(
                f"the variables are taken to be {', '.join(self.names)}, in this order; "
                f"pass {self.argument}= to confirm that, or to choose others"
            )

    def warn_of_memory(self, count: int | None = None) -> bool:
        """Warn if an earlier call decides the first ``count`` variables, or by default any."""
        if self.unaided is None:
            return False
        same = self.names[:count] == self.unaided.names[:count]
        if same and not self.unaided._is_doubtful(len(self.names[:count])):
            return False
        basic.warn(
            f"the variables are taken to be {', '.join(self.names)}, because an earlier call added "
            f"the other generators of this ring as parameters; pass {self.argument}= to confirm "
            "that, or to choose others"
        )
        return True


def remember_extension(original: Ring, extended: Ring, in_use: Collection[str] = ()) -> None:
    """Note the parameters of a result's ring, which was built from the user's ``original``.

    They are the added names and those already noted. If layers were merged, they also include the
    names that the layers told from the variables. The names ``in_use`` as variables never count.
    """
    if (
        extended is original
        or not rings.has_variables(original)
        or extended in workarounds.PARAMETERS
    ):
        return
    known = workarounds.known_parameters(original)
    kept = set(rings.all_names(original)).difference(known)
    if not set(extended.variable_names()).isdisjoint(rings.all_names(original.base_ring())):
        with suppress(ValueError):  # It has only parameters.
            kept = set(_by_rule(original, known).names)
    if found := frozenset(rings.all_names(extended)).difference(kept, in_use):
        workarounds.PARAMETERS[extended] = found


def _families(names: Sequence[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name in sorted(filter(_NUMBERED.fullmatch, names), key=number):
        found.setdefault(name.rstrip("0123456789"), []).append(name)
    return found


def number(name: str) -> int:
    return int(name[len(name.rstrip("0123456789")) :])


def _family(names: list[str], top: list[str]) -> list[str] | None:
    if z := _families(names).get("z"):
        return z
    plain = [name for name in names if not _LIKE_A_PARAMETER.fullmatch(name)] or names
    for candidates in ([name for name in top if name in plain], plain):
        families = [f for f in _families(candidates).values() if len(f) > 1 or len(plain) == 1]
        if families:
            return families[0] if len(families) == 1 else None
    return None


def _by_rule(ring: Ring, excluded: Collection[str]) -> Variables:
    names = [name for name in rings.all_names(ring) if name not in excluded]
    top = [name for name in ring.variable_names() if name in names]
    if all(map(_OURS.fullmatch, top)) and rings.has_variables(ring.base_ring()):
        return _by_rule(ring.base_ring(), excluded)
    if not top:
        raise ValueError(f"the {ring} has only parameters, and no generator left for a variable")
    if "alpha" not in top and not all(map(_OURS.fullmatch, top)):
        while _OURS.fullmatch(top[-1]):
            names.remove(top.pop())
    family = _family(names, top)
    if family is None:
        return Variables(tuple(top), certain=_certain_by_position(top))
    # After a gap, as in x1, x3, the second name may be the second variable or the third.
    certain = len(family) if _without_gaps(family) else 1
    if top[: len(family)] == family and tuple(family) != rings.z_names(len(family)):
        return Variables(tuple(top), certain)
    # If the family lies among the coefficients, two plain names above it could be meant instead.
    passed_over = [] if set(top) & set(family) else top
    rivals = [name for name in passed_over if not _LIKE_A_PARAMETER.fullmatch(name)]
    return Variables(tuple(family), certain=0 if len(rivals) > 1 else certain)


def _certain_by_position(names: list[str]) -> int:
    """Return how many come before the first that looks like a parameter, or like a new family."""
    doubtful = [k for k, name in enumerate(names) if _LIKE_A_PARAMETER.fullmatch(name)]
    if len(names) <= 2 or len(doubtful) == len(names):
        doubtful = []  # As in QQ['q,t'], they can hardly be parameters.
    families = _families(names).values()
    if 1 < len(families) < len(names):
        starts = sorted(min(map(names.index, family)) for family in families)
        doubtful.append(starts[1])
    return min(doubtful, default=len(names))


def _without_gaps(family: list[str]) -> bool:
    return number(family[-1]) - number(family[0]) == len(family) - 1


def _starts_late(first: str) -> bool:
    """Return whether a name such as x2 suggests that the ring lacks the true first variable."""
    return bool(_NUMBERED.fullmatch(first)) and number(first) > 1


def _first(ring: Ring, r: int | None, excluded: Collection[str]) -> Variables:
    """Choose the variables by the rule, and then by position if r asks for more."""
    names, certain, *_ = _by_rule(ring, excluded)
    if _starts_late(names[0]):
        certain = 0
    if r is not None and r > len(names) and ring.variable_names()[: len(names)] == names:
        later = ring.variable_names()[len(names) :]
        names += tuple(name for name in later if name not in excluded and not _OURS.fullmatch(name))
    return Variables(names[:r], certain)


def choose(
    ring: Ring,
    given: like.Variables,
    r: int | None = None,
    parameters: Collection[str] = (),
    argument: str = "variables",
    remembers: bool = True,
) -> Variables:
    """Return the ``given`` variables, or else those of the rule; if r is known, no more than r.

    Only a function that ``remembers`` asks the memory of parameters.
    """
    if given is not None:
        names = tuple(basic.names(given, "variables"))
        for name in names:
            if name not in rings.all_names(ring):
                raise ValueError(f"variables names {name}, which is no variable of the {ring}")
            if name in parameters:
                raise ValueError(f"{name} cannot be both among variables and in the parameter")
        if not names or (r is not None and r < len(names)):
            raise ValueError(f"variables must name {r or 'some'} variables, not {len(names)}")
        return Variables(names, len(names))
    unaided = _first(ring, r, parameters)
    remembered = workarounds.known_parameters(ring).difference(parameters)
    if not (remembers and remembered):
        return unaided._replace(argument=argument)
    aided = _first(ring, r, remembered.union(parameters))
    return aided._replace(unaided=unaided, argument=argument)


def infinite_family(ring: Ring, parameters: Collection[str]) -> str | None:
    """Return the stem, such as x for x_0, x_1, ..., of the variables of an InfinitePolynomialRing.

    It is None if they lie among the coefficients, where Sage puts x1 in a product such as a[1]*x1.
    """
    below = [name for name in rings.all_names(ring.base_ring()) if name not in parameters]
    below = [name for name in below if not _LIKE_A_PARAMETER.fullmatch(name)]
    stems = ring.variable_names()
    if "z" in stems:
        return "z"
    of_parameters = {name.rpartition("_")[0] for name in parameters}
    free = [stem for stem in stems if stem not in of_parameters]
    if "z" in _families(below) or (not free and len(below) > 1):
        return None
    stems = free or stems
    if len(stems) > 1:
        raise ValueError(f"the ring has the families {', '.join(stems)}; pass variables=")
    if any(len(family) > 1 for family in _families(below).values()):
        basic.warn(
            f"the variables are taken to be {stems[0]}_0, {stems[0]}_1, ..., and not "
            f"{basic.some_names(below)}; pass variables= to confirm that, or to choose others"
        )
    return stems[0]
