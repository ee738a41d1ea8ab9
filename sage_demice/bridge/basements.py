"""The basement of a filling or of a Macdonald polynomial. A plain list has its entries."""

from ..core.combinat.permutations import OneLine
from . import basic, like, weyl


def _listed(basement: like.Permutation) -> OneLine | None:
    """The entries of a basement that is given as a list of numbers."""
    if weyl.size(basement) or not basic.is_sequence(basement):
        return None
    return basic.integers(basement, "the basement")


def basement_size(basement: like.Permutation | None) -> int:
    """The r that a basement shows."""
    return 0 if basement is None else weyl.size(basement) or len(_listed(basement) or ())


def read_basement(basement: like.Permutation | None, r: int) -> OneLine:
    identity = tuple(range(1, r + 1))
    if basement is None:
        return identity
    entries = _listed(basement)
    if entries is None:
        return weyl.permutation(basement, r)
    if tuple(sorted(entries)) != identity:
        missing = sorted(set(identity).difference(entries))
        fault = f"lacks {missing[0]}" if missing else f"has {len(entries)} entries"
        raise ValueError(
            f"the basement must list each of 1, ..., {r} once, but {basic.brief(list(entries))} "
            f"{fault}; a list is not read as a reduced word here, but a string such as 's1*s2' is"
        )
    return entries
