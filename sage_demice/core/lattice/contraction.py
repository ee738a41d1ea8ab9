"""The sum over the inner edges of a diagram, for any values that add and multiply.

Nodes are merged two at a time, the cheapest pair first. Only their nonzero entries are visited.

EXAMPLES:

The trace of the square of a matrix::

    sage: from sage_demice.core.lattice.contraction import Node, contract
    sage: A = {(0, 0): 1, (0, 1): 2, (1, 0): 3}
    sage: contract([Node(A, 'ij'), Node(A, 'ji')], outer=[])
    {(): 13}
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import combinations, repeat
from math import prod
from operator import itemgetter
from typing import Any, NamedTuple

from .. import progress
from ..limits import check_limit
from .grid import Spins
from .rows import Value

Name = Hashable  # of an edge
_BATCH = 2000
_SPINS_PER_ENTRY = 5  # A longer key counts as several entries.


class Node(NamedTuple):
    weights: Mapping[Spins, Value]
    edges: Sequence[Name]  # one for each place of a key


def _picker(edges: Sequence[Name], wanted: Iterable[Name]) -> Callable[[Spins], Spins]:
    """Return the function that picks, from the spins on the edges, those on the wanted ones."""
    places = [edges.index(name) for name in wanted]
    if len(places) > 1:
        return itemgetter(*places)
    return itemgetter(slice(places[0], places[0] + 1) if places else slice(0))


def _restricted(node: Node, kept: Sequence[Name], fixed: Mapping[Name, object]) -> Node:
    """Return the node with the fixed spins, one spin on an edge that it has twice, and summed over
    the others.
    """
    edges = list(node.edges)
    if edges == list(kept) and not any(name in fixed for name in edges):
        return node
    given = [(k, fixed[name]) for k, name in enumerate(edges) if name in fixed]
    loops = [(k, edges.index(name)) for k, name in enumerate(edges) if edges.index(name) < k]
    pick = _picker(edges, kept)
    sums: dict[Spins, Value] = {}
    for spins, weight in node.weights.items():
        if all(spins[k] == spin for k, spin in given) and all(
            spins[k] == spins[j] for k, j in loops
        ):
            key = pick(spins)
            sums[key] = sums[key] + weight if key in sums else weight
    return Node(sums, kept)


def _merged(
    first: Node, second: Node, kept: Sequence[Name], cost: int, watch: Callable[[Node], None]
) -> Node:
    shared = [name for name in first.edges if name in second.edges]
    of_first, of_second = _picker(first.edges, shared), _picker(second.edges, shared)
    partners = defaultdict(list)
    for entry in second.weights.items():
        partners[of_second(entry[0])].append(entry)
    matches = [partners.get(of_first(spins), ()) for spins in first.weights]
    size = sum(map(len, matches))
    check_limit("elements", size * cost // 20, "products in a diagram (in 20s)")
    cost *= max(1, len(kept) // _SPINS_PER_ENTRY)
    if {*first.edges, *second.edges} <= set(kept):  # Then no two products are added.
        check_limit("elements", size * cost, "partial sums of a diagram")
    pick = _picker([*first.edges, *second.edges], kept)
    sums: dict[Spins, Value] = {}
    merged = Node(sums, kept)
    done, shown, next_watch = 0, 0, _BATCH
    with progress.task("summing over a diagram", size) as advance:
        for (spins, weight), found in zip(first.weights.items(), matches):
            for others, factor in found:
                key, term = pick(spins + others), weight * factor
                sums[key] = sums[key] + term if key in sums else term
            done += len(found)
            if done > shown + _BATCH:
                check_limit("elements", len(sums) * cost, "partial sums of a diagram")
                advance(done - shown)
                shown = done
                if done > next_watch:
                    watch(merged)
                    next_watch = done + len(sums)
    check_limit("elements", len(sums) * cost, "partial sums of a diagram")
    watch(merged)
    return merged


def contract(
    nodes: Sequence[Node],
    outer: Sequence[Name],
    fixed: Mapping[Any, object] | None = None,
    cost: int = 1,
    watch: Callable[[Node], None] = lambda node: None,
) -> Mapping[Spins, Value]:
    """Return the sum over all edges but the ``outer`` ones, by the spins on those.

    It may have zeros. There is at least one node. An entry counts as ``cost`` elements, and
    ``watch`` is shown the partial results, which it may refuse.
    """
    fixed, outer = fixed or {}, list(outer)
    left = {k: Node(weights, list(edges)) for k, (weights, edges) in enumerate(nodes)}
    ends: dict[Name, set[int]] = defaultdict(set)  # the nodes that each edge meets
    for k, node in left.items():
        for name in node.edges:
            ends[name].add(k)

    def still_needed(*group: int) -> list[Name]:
        names = dict.fromkeys(name for k in group for name in left[k].edges)
        return [n for n in names if n in outer or (n not in fixed and ends[n].difference(group))]

    left = {k: _restricted(node, still_needed(k), fixed) for k, node in left.items()}
    choices = {
        name: len(set(spins))
        for node in left.values()
        for name, spins in zip(node.edges, zip(*node.weights) if node.weights else repeat(()))
    }

    def growth(pair: tuple[int, ...]) -> tuple[int, tuple[int, ...]]:
        first, second = (left[k] for k in pair)
        matches = prod(choices[name] for name in first.edges if name in second.edges)
        products = len(first.weights) * len(second.weights) // max(1, matches)
        size = min(products, prod(choices[name] for name in still_needed(*pair)))
        return size - len(first.weights) - len(second.weights), pair

    while len(left) > 1:
        neighbors = {pair for own in ends.values() for pair in combinations(sorted(own), 2)}
        j, k = min(neighbors, key=growth) if neighbors and len(left) > 2 else tuple(left)[:2]
        kept = outer if len(left) == 2 else still_needed(j, k)
        for own in ends.values():
            if k in own:
                own.remove(k)
                own.add(j)
        left[j] = _merged(left[j], left.pop(k), kept, cost, watch)
    (last,) = left.values()
    return _restricted(last, outer, {}).weights
