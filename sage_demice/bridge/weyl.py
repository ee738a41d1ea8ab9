"""Elements of Weyl groups, and words."""

import re

from sage.categories.coxeter_groups import CoxeterGroups
from sage.categories.groups import Groups
from sage.combinat.colored_permutations import ColoredPermutation, SignedPermutation
from sage.combinat.decorated_permutation import DecoratedPermutation
from sage.combinat.derangements import Derangement
from sage.combinat.permutation import (
    CyclicPermutations,
    Permutation,
    Permutations,
    from_lehmer_code,
)
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.extended_affine_weyl_group import ExtendedAffineWeylGroup_Class
from sage.combinat.root_system.weyl_group import WeylGroup_gens
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..core.combinat import permutations
from ..core.combinat.permutations import OneLine
from ..core.combinat.roots import Word
from . import like
from .aliases import Cartan, Unchecked, WeylElement
from .basic import brief, integer, integers, is_sequence, lies_in, rank, sequence, warn
from .root_systems import (
    finite_root_data,
    is_type_a,
    letter,
    root_data,
    type_a,
    weyl_element_of_word,
)


def _values(w: like.Permutation) -> OneLine | None:
    """Return w(1), ..., w(r), if w shows them.

    Words would mislead: some groups multiply backwards.
    """
    group = parent(w)
    if isinstance(group, CyclicPermutations) or isinstance(w, DecoratedPermutation):
        raise TypeError(f"w = {brief(w)} is not in one-line notation; pass a Permutation")
    if isinstance(w, (Permutation, Derangement)) or isinstance(group, Permutations):
        values = integers(list(w), "a permutation")
    elif isinstance(w, ColoredPermutation):
        if group not in CoxeterGroups():
            raise ValueError(f"{group} is not a Weyl group: it has more than two colors")
        values = integers(list(w.permutation()), "a permutation")
        plus = 1 if isinstance(w, SignedPermutation) else 0
        return tuple(x if color == plus else -x for x, color in zip(values, w.colors()))
    elif isinstance(w, PermutationGroupElement) and (
        isinstance(group, SymmetricGroup) or group not in CoxeterGroups()
    ):
        points = sorted(integers(list(group.domain()), "the domain of w"))
        values = integers([w(i) for i in points], "a permutation")
    elif (
        isinstance(group, WeylGroup_gens)
        and isinstance(group.domain(), AmbientSpace)
        and is_type_a(group.cartan_type())
    ):
        values = tuple(column.index(1) + 1 for column in map(list, w.matrix().columns()))
    else:
        return None
    if sorted(values) != list(range(1, len(values) + 1)):
        raise ValueError(f"w must permute 1, ..., {len(values)}, but its values are {list(values)}")
    return values


def _cartan_type(w: like.Permutation) -> Cartan | None:
    """Return the type of the Weyl group in which w lies; None for anything else."""
    if isinstance(w, (list, tuple)):
        return None
    group = parent(w)
    if (values := _values(w)) is not None:
        signed = isinstance(w, ColoredPermutation) and len(group.index_set()) == len(values)
        return CartanType(["B", len(values)]) if signed else type_a(max(1, len(values)))
    if not lies_in(w, CoxeterGroups()):
        return None
    if hasattr(group, "cartan_type"):
        return group.cartan_type()
    coxeter_type = group.coxeter_type()
    return coxeter_type.cartan_type() if hasattr(coxeter_type, "cartan_type") else None


def _shown_types(w: like.Permutation) -> list[Cartan]:
    """Return the type of w, or those of the simple reflections that it lists."""
    return [
        t for t in map(_cartan_type, w if isinstance(w, (list, tuple)) else [w]) if t is not None
    ]


def size(w: like.Permutation) -> int:
    """Return the r that w shows; 0 for a plain word."""
    return max((len(cartan_type.index_set()) + 1 for cartan_type in _shown_types(w)), default=0)


def is_element(w: like.Permutation) -> bool:
    """Return whether w lies in a group, and so is no particular word."""
    return _cartan_type(w) is not None


def one_line(w: Unchecked) -> OneLine | None:
    """Return the values of an element of a group of type A; None for what lies in no group."""
    if isinstance(w, (list, tuple)):
        return None
    if isinstance(w, Permutation):  # the usual case, without finding its Cartan type
        return _values(w)
    return permutation(w, size(w)) if is_element(w) else None


def least_size(w: like.Permutation) -> int:
    """Return the least r in which w makes sense."""
    return size(w) or max(_letters(w, None), default=0) + 1


def _refuse_other_groups(w: Unchecked) -> None:
    """Elements of a product of groups would otherwise be taken for lists of their factors."""
    if not lies_in(w, Groups()) or is_element(w):
        return
    message = f"w must lie in a Weyl group, but {brief(w)} lies in the {w.parent()}"
    whole = w.parent().realization_of() if hasattr(w.parent(), "realization_of") else None
    if isinstance(whole, ExtendedAffineWeylGroup_Class):
        message += (
            "; an element of an ExtendedAffineWeylGroup may also permute the Dynkin diagram, and "
            "its to_affine_weyl_left() is the part that does not"
        )
    raise TypeError(message)


def _letters(w: like.Word, cartan_type: Cartan | None) -> Word:
    """Read one index, a product such as 's1*s2', or a list of indices and simple reflections."""
    if isinstance(w, str):
        if w.strip() == "1":  # as the identity prints
            return ()
        if not re.fullmatch(r"\s*(s_?\d+\s*)?(\*?\s*s_?\d+\s*)*", w):
            raise TypeError(f"as a string, w must be a product such as 's1*s2', not {brief(w)}")
        return tuple(map(int, re.findall(r"\d+", w)))
    _refuse_other_groups(w)
    if not is_sequence(w):
        try:
            return (integer(w, "w"),)
        except TypeError:
            raise TypeError(
                f"w must be a Weyl group element, a Permutation or a reduced word, not {brief(w)}"
            ) from None
    letters: list[int] = []
    for entry in sequence(w, "the word w"):
        if (own_type := _cartan_type(entry)) is not None:
            if len(own := word(entry, cartan_type or type_a(len(own_type.index_set()) + 1))) != 1:
                raise ValueError(f"{entry} is not a simple reflection; multiply the list out")
            letters += own
        elif (
            cartan_type is not None and isinstance(entry, str) and entry in cartan_type.index_set()
        ):
            letters.append(entry)  # type: ignore[arg-type]
        else:
            _refuse_other_groups(entry)
            letters.append(integer(entry, "each entry of the word w"))
    return tuple(letters)


def _check_range(letters: Word, r: int, mend: str, one_line: bool = True) -> None:
    """Refuse letters beyond r. ``mend`` says how to make r larger, with {} for the number."""
    for index in letters:
        if not 0 < index < r:
            message = f"the letter {index} is out of range: for r = {r}, " + (
                f"words use the letters 1 to {r - 1}" if r > 1 else "the only word is []"
            )
            if min(letters) < 1 and len(letters) > 1:
                message += f". The list {brief(list(letters))} is read as a word"
            if mend and min(letters) > 0:
                message += f". For the word {permutations.word_name(letters)}, "
                message += mend.format(max(letters) + 1)
            if one_line and sorted(letters) == list(range(1, len(letters) + 1)) != list(letters):
                message += (
                    ". A plain list is a reduced word; "
                    f"for one-line notation, pass Permutation({list(letters)})"
                )
            raise ValueError(message)


def _not_reduced(letters: Word) -> ValueError:
    return ValueError(
        f"the word {brief(list(letters))} is not reduced; multiply it out in a Weyl group, or, for "
        "the product of its Demazure operators, with nondescending_product"
    )


def permutation(w: like.Permutation, r: int, mend: str = "", zeros_lost: bool = False) -> OneLine:
    """Read a permutation.

    ``zeros_lost`` says that r was read off a Partition, and so is the likelier slip.
    """
    cartan_type = _cartan_type(w)
    if cartan_type is None:
        return permutations.nondescending_product(type_a_word(w, r, mend, zeros_lost), r)
    if not is_type_a(cartan_type):
        raise ValueError(f"w must be of type A here, not of type {cartan_type}")
    values = _values(w) or permutations.nondescending_product(map(int, w.reduced_word()), size(w))
    if any(value != place for place, value in enumerate(values[r:], r + 1)):
        raise ValueError(f"w = {list(values)} moves letters beyond r = {r}")
    return (*values[:r], *range(len(values) + 1, r + 1))


def type_a_word(w: like.Permutation, r: int, mend: str = "", zeros_lost: bool = False) -> Word:
    """Return a reduced word for w: the very one given, if w is a word."""
    if is_element(w):
        return permutations.reduced_word(permutation(w, r))
    letters = _letters(w, None)
    plain = not (isinstance(w, str) or _shown_types(w))
    _check_range(letters, r, mend, plain and not (zeros_lost and len(letters) <= 2))
    if len(permutations.reduced_word(permutations.nondescending_product(letters, r))) < len(
        letters
    ):
        raise _not_reduced(letters)
    return letters


def _signed_word(values: OneLine, cartan_type: Cartan) -> Word:
    """Return a word for w, where w(e_i) is e_j if the i-th value is j, and -e_j if it is -j."""
    n, name = len(values), letter(cartan_type)
    if name not in ("B", "C", "D") or cartan_type.rank() != n:
        raise ValueError(f"w must be of type {cartan_type} here, not a permutation of {n} letters")
    if name == "D" and sum(value < 0 for value in values) % 2:
        raise ValueError(f"in type D, w must change an even number of signs, unlike {list(values)}")
    rho = [(n - i) * (1 if value > 0 else -1) for i, value in enumerate(values)]
    x = permutations.act([abs(value) for value in values], rho)
    last = {"B": 2 * x[-1], "C": x[-1], "D": sum(x[-2:])}[name]
    pairings = [a - b for a, b in zip(x, x[1:])] + [last]
    return root_data(cartan_type).split_weight(dict(enumerate(pairings, 1)))[1]


def _in_range(letters: Word, cartan_type: Cartan) -> Word:
    indices = root_data(cartan_type).indices
    for index in letters:
        if index not in indices:
            raise ValueError(
                f"the letter {index} is out of range: in type {cartan_type}, "
                f"words use the letters {list(indices)}"
            )
    return letters


def word(w: like.Permutation, cartan_type: Cartan) -> Word:
    """Read a word as :func:`type_a_word` does, in any type."""
    if is_type_a(cartan_type):
        return type_a_word(w, cartan_type.rank() + 1)
    if isinstance(w, ColoredPermutation):
        return _signed_word(_values(w) or (), cartan_type)
    roots, own_type = root_data(cartan_type), _cartan_type(w)
    if own_type is None:
        letters = _in_range(_letters(w, cartan_type), cartan_type)
        if len(roots.shortest_word(letters)) < len(letters):
            raise _not_reduced(letters)
        return letters
    # A type and its dual have the same group.
    if own_type.index_set() != roots.indices or _bonds(own_type) != _bonds(cartan_type):
        raise ValueError(f"w must be of type {cartan_type} here, not of type {own_type}")
    values = _values(w)
    return tuple(w.reduced_word()) if values is None else permutations.reduced_word(values)


def sage_letters(letters: Word) -> list[Integer]:
    """Return a word for the user. An index set may also have labels that are no numbers."""
    return [Integer(i) if isinstance(i, int) else i for i in letters]


def _bonds(cartan_type: Cartan) -> list[int]:
    cartan = root_data(cartan_type).cartan
    return [min(4, cartan[i][j] * cartan[j][i]) for i in cartan for j in cartan]


def long_word(w: like.Permutation, cartan_type: Cartan) -> Word:
    length = len(finite_root_data(cartan_type, "a long word").long_word)
    if len(letters := word(w, cartan_type)) != length:
        raise ValueError(
            f"{list(letters)} is not a reduced word of the long element, which has length {length}"
        )
    return letters


def any_word(w: like.Word, r: like.Integer, cartan_type: Cartan | None) -> tuple[Word, Cartan]:
    """Return a word that need not be reduced, and its type: the given one, the one shown, or A."""
    if is_element(w):
        if not is_sequence(w):
            raise TypeError(f"the word must be a list, not {brief(w)}; try its reduced_word()")
        warn(f"the permutation {w} is read as a list of letters; pass list(w) or w.reduced_word()")
        w = list(w)
    if cartan_type is None:
        cartan_type = next((t for t in _shown_types(w) if not is_type_a(t)), None)
    if cartan_type is None:
        letters = _letters(w, None)
        size_of_group = rank(r, [size(w), max(letters, default=0) + 1])
        _check_range(letters, size_of_group, "pass r={}", one_line=False)
        return letters, type_a(size_of_group)
    if r is not None and type_a(rank(r, ())) != cartan_type:
        raise ValueError(f"r = {r} is for type A{r - 1}, but the type is {cartan_type}")
    return _in_range(_letters(w, cartan_type), cartan_type), cartan_type


def type_of_group(group: Parent) -> Cartan | None:
    """Return the Cartan type, or None for the permutations of all sizes."""
    if isinstance(group, Permutations):
        return _cartan_type(group.an_element()) if group.is_finite() else None
    if not isinstance(group, Parent) or group not in CoxeterGroups():
        raise TypeError(
            f"parent must be a Weyl group or a group of permutations, not {brief(group)}"
        )
    return _cartan_type(group.one())


def in_group(w: WeylElement, group: Parent | None) -> WeylElement:
    """Return one of our results, as the element of the user's group that the package reads as w."""
    if group is None:
        return w
    own_type = type_of_group(group)
    cartan_type: Cartan = _cartan_type(w) if own_type is None else own_type
    if isinstance(group, (Permutations, SymmetricGroup)):
        return group(list(permutation(w, len(cartan_type.index_set()) + 1)))
    letters = word(w, cartan_type)
    backwards = isinstance(group.one(), ColoredPermutation)
    return group.from_reduced_word(letters[::-1] if backwards else letters)


def element(letters: Word, cartan_type: Cartan, group: Parent | None) -> WeylElement:
    return in_group(weyl_element_of_word(cartan_type, letters), group)


def _as_lehmer_code(w: like.Permutation) -> str:
    """Return advice for a list that is no reduced word, if it could be a Lehmer code."""
    if size(w) or not is_sequence(w) or min(code := integers(w, "w"), default=-1) < 0:
        return ""
    zeros = max(permutations.size_of_code(code) - len(code), 0)
    if zeros > 100:
        return ""
    values = list(from_lehmer_code([*code, *[0] * zeros]))
    return f". If {brief(list(code))} is a Lehmer code, pass Permutation({values})"


def unambiguous_permutation(w: like.Permutation, r: like.Integer) -> OneLine:
    """Where one-line notation is usual, a list that could be that or a word is refused."""
    _refuse_other_groups(w)
    if r is None and not size(w) and is_sequence(w):
        letters = _letters(w, None)
        if len(letters) > 1 and sorted(letters) == list(range(1, len(letters) + 1)):
            raise ValueError(
                f"w = {list(letters)} could be in one-line notation or a word; pass "
                f"Permutation({list(letters)}), or for the word r={len(letters) + 1}"
            )
        if letters == (1,):
            warn(
                "w = [1] is read as the word s1, though Sage writes the identity so; pass "
                "Permutation([1]) for the identity, or r=2 to confirm the word"
            )
    count = rank(r, [least_size(w)])
    try:
        return permutation(w, count, "pass r={}")
    except ValueError as error:
        raise ValueError(f"{error}{_as_lehmer_code(w)}") from None


def _listed(basement: like.Permutation) -> OneLine | None:
    """Return the entries of a basement that is given as a list of numbers."""
    if size(basement) or not is_sequence(basement):
        return None
    return integers(basement, "the basement")


def basement_size(basement: like.Permutation | None) -> int:
    """Return the r that a basement shows."""
    return 0 if basement is None else size(basement) or len(_listed(basement) or ())


def read_basement(basement: like.Permutation | None, r: int) -> OneLine:
    identity = tuple(range(1, r + 1))
    if basement is None:
        return identity
    entries = _listed(basement)
    if entries is None:
        return permutation(basement, r)
    if tuple(sorted(entries)) != identity:
        missing = sorted(set(identity).difference(entries))
        fault = f"lacks {missing[0]}" if missing else f"has {len(entries)} entries"
        raise ValueError(
            f"the basement must list each of 1, ..., {r} once, but {brief(list(entries))} "
            f"{fault}; a list is not read as a reduced word here, but a string such as 's1*s2' is"
        )
    return entries
