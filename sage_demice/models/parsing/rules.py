"""Rules, from a function or from a dictionary of its answers. Each answer is checked."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from ... import _pickling
from ...bridge import like
from ...bridge.aliases import Unchecked
from ...bridge.basic import brief, is_sequence
from ...core.lattice.grid import Axis, Spin, Spins
from ...core.lattice.vertex_tables import Key
from ..alphabet import Listing
from ..rule import ForgottenError, Memory, Rule
from ..source import Weights
from .spins import label, spin_list
from .weights import WeightParser

_MOST_MOVES = 20_000


def _no_answer(name: str, question: str, mend: str, was_saved: bool) -> ForgottenError:
    if was_saved:
        mend = (
            "a saved rule keeps only what was asked of it, so build the model again from its "
            "function or its dictionary"
        )
    return ForgottenError(f"the {name} has no answer for {question}; {mend}")


def _is_by_colors(given: like.Spins) -> bool:
    """A saved function is a dictionary from numbers of colors to lists."""
    return isinstance(given, Mapping) and all(isinstance(x, tuple) for x in given.values())


def _listing(given: like.Spins, axis: Axis, name: str, was_saved: bool) -> Listing:
    def look_up(colors: int) -> Spins:
        if colors not in given:
            mend = f"add the key {colors} to the dictionary {axis}="
            raise _no_answer(name, f"its {axis} spins with {colors} colors", mend, was_saved)
        return spin_list(given[colors], axis)

    if _is_by_colors(given):
        return look_up
    if callable(given) and not isinstance(given, Iterable):
        return lambda colors: spin_list(given(colors), axis)
    return None if given is None else spin_list(given, axis)


def _answer(
    found: Sequence[Unchecked], left: Spin, top: Spin, parser: WeightParser, computed: bool
) -> Weights:
    where = f"for left = {left!r} and top = {top!r}"
    if len(found) > _MOST_MOVES:
        raise ValueError(f"the rule does not stop {where}: it yielded over {_MOST_MOVES} triples")
    weights: dict[Key, Unchecked] = {}
    for triple in found:
        if not is_sequence(triple) or len(triple) != 3:
            raise ValueError(
                f"the rule must yield triples (right, bottom, weight), but {where} it yielded "
                f"{brief(triple)}"
            )
        right, bottom, weight = triple
        what = f"a spin that the rule yields {where}"
        vertex = (left, top, label(right, what), label(bottom, what))
        if vertex in weights:
            raise ValueError(
                f"the rule yields the vertex {vertex} twice; yield the sum of the weights"
            )
        weights[vertex] = weight
    return parser.answer(weights, computed)


def rule(
    given: Unchecked, parser: WeightParser, horizontal: like.Spins, vertical: like.Spins, name: str
) -> Rule:
    was_saved = _pickling.defects.get() is not None
    listings: dict[Axis, Listing] = {
        "horizontal": _listing(horizontal, "horizontal", name, was_saved),
        "vertical": _listing(vertical, "vertical", name, was_saved),
    }
    if isinstance(given, Mapping):
        memory = Memory()
        for pair, found in given.items():
            if not isinstance(pair, tuple) or len(pair) != 2:
                raise ValueError(
                    f"each key of a rule must be a pair (left, top), not {brief(pair)}"
                )
            left, top = (label(spin, "each spin") for spin in pair)
            memory.answers[left, top] = _answer(list(found), left, top, parser, computed=False)

        def refuse(left: Spin, top: Spin) -> Weights:
            mend = f"add the key {left, top} to its dictionary, with [] if there is no such vertex"
            question = f"left = {left!r} and top = {top!r}"
            raise _no_answer(name, question, mend, was_saved) from KeyError((left, top))

        return Rule(refuse, None, parser.declared, parser.variables, listings, name, memory)
    if not callable(given):
        raise TypeError(f"rule must be a function rule(left, top, z, ...), not {brief(given)}")

    def listed(*arguments: Unchecked) -> list[Unchecked]:
        found = given(*arguments)
        if not isinstance(found, Iterable):
            raise TypeError(f"it must yield triples (right, bottom, weight), not return {found}")
        return list(islice(found, _MOST_MOVES + 1))

    def ask(left: Spin, top: Spin) -> Weights:
        try:
            found = parser.call(listed, left, top)
        except Exception as error:
            raise ValueError(
                f"the rule failed for left = {left!r} and top = {top!r} with {error!r}"
            ) from error
        return _answer(found, left, top, parser, computed=True)

    # Lists of spins are compared as such, and functions that give them here.
    typed = {"horizontal": horizontal, "vertical": vertical}
    functions = [typed[axis] if callable(own) else own is None for axis, own in listings.items()]
    origin = given, parser.variables, parser.values, functions
    return Rule(ask, origin, parser.declared, parser.variables, listings, name, is_current=True)
