"""Sums over any small diagram, whose nodes users give as dictionaries."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

from sage.rings.integer_ring import ZZ

from ..bridge import basic, formulas, like, result_rings, rings
from ..bridge.aliases import Scalar, Unchecked
from ..bridge.rings import check_polynomials
from ..core.lattice import contraction, paths, vertex_tables
from ..core.lattice.contraction import Name, Node
from ..core.lattice.grid import Spin, Spins
from .parsing.spins import label
from .weight_table import WeightTable


def _edges(given: Unchecked, which: str) -> list[Name]:
    if isinstance(given, str):
        words = given.replace(",", " ").split()
        return [*words] if len(words) != 1 else [*words[0]]
    names = basic.sequence(given, f"the edges of {which}")
    if odd := [name for name in names if not isinstance(name, Hashable)]:
        raise TypeError(f"an edge of {which} must have a hashable name, not {basic.brief(odd[0])}")
    return names


def _node(given: Unchecked, number: int) -> Node:
    which = f"node {number}"
    if not isinstance(given, (list, tuple)) or len(given) != 2:
        raise TypeError(f"{which} must be a pair (weights, edges), not {basic.brief(given)}")
    weights, edges = given[0], _edges(given[1], which)
    if not isinstance(weights, Mapping):
        mend = "; call its weights()" if isinstance(weights, WeightTable) else ""
        raise TypeError(
            f"the weights of {which} must be a dictionary {{spins: weight}}, "
            f"not {type(weights).__name__}{mend}"
        )
    for key in weights:
        if not isinstance(key, tuple) or len(key) != len(edges):
            mend = "; a string names one edge with each letter" * isinstance(given[1], str)
            raise ValueError(
                f"{which} has the edges {basic.brief(edges)}, so each key must be a tuple of "
                f"length {len(edges)}, not {basic.brief(key)}{mend}"
            )
    what = f"each weight of {which}"
    return Node({key: formulas.scalar(weight, what) for key, weight in weights.items()}, edges)


def _is_lettered(node: Node) -> bool:
    """Return whether this could be a model's ``table()``, with a < b < c < d for any colors."""
    spins = {spin for key in node.weights for spin in key}
    if len(node.edges) != 4 or "a" not in spins or not spins <= {0, *vertex_tables.LETTERS}:
        return False
    return all(vertex_tables.is_pattern(key) for key in node.weights)


def _with_colors(nodes: Sequence[Node], fixed: Mapping[Name, Spin]) -> list[Node]:
    """Write out the tables with letters, for as many colors as the rest of the diagram names."""
    lettered = [_is_lettered(node) for node in nodes]
    others = (node for node, has_letters in zip(nodes, lettered) if not has_letters)
    named = {spin for node in others for key in node.weights for spin in key}
    if not any(lettered) or named.intersection(vertex_tables.LETTERS):
        return list(nodes)
    colors = [int(s) for s in (*named, *fixed.values()) if paths.is_number(s) and s > 0]
    if not colors or any(isinstance(spin, str) for spin in fixed.values()):
        basic.warn(
            "the letters of this diagram are taken as spins of their own; if they stand for any "
            "colors, as in a model's table(), pass its weights(colors) instead"
        )
        return list(nodes)
    return [
        Node(dict(vertex_tables.expand(weights, max(colors))) if has_letters else weights, edges)
        for (weights, edges), has_letters in zip(nodes, lettered)
    ]


def _in_one_ring(nodes: Sequence[Node]) -> list[Node]:
    distinct = {id(weight): weight for node in nodes for weight in node.weights.values()}
    moved = dict(zip(distinct, result_rings.in_one_ring([*distinct.values(), ZZ.one()], False)))
    return [Node({k: moved[id(w)] for k, w in weights.items()}, edges) for weights, edges in nodes]


def _warn_of_spelling(nodes: Sequence[Node], fixed: Mapping[Name, Spin]) -> None:
    """Warn of spins that cannot match.

    Spins of different kinds never match, which would give 0 without a word.
    """
    kinds = {name: [("boundary", {paths.kind(spin)})] for name, spin in fixed.items()}
    for number, (weights, edges) in enumerate(nodes, 1):
        for name, spins in zip(edges, zip(*weights)):
            kinds.setdefault(name, []).append((f"node {number}", set(map(paths.kind, set(spins)))))
    for weights, edges in nodes:
        for name, spins in zip(edges, zip(*weights)):
            if isinstance(word := fixed.get(name), str) and word not in spins:
                basic.warn(f"the edge {name!r} never has the spin {word!r} that boundary gives it")
                return
    for name, ends in kinds.items():
        if not set.intersection(*(own for _, own in ends)):
            basic.warn(
                f"the spins of the edge {name!r} are of different kinds in "
                f"{' and in '.join(where for where, _ in ends)}, so they never match"
            )


def contract(nodes: Sequence[like.Table], boundary: like.Table = None) -> dict[Spins, Scalar]:
    r"""
    Return the sum over the inner edges of a diagram, for all spins on its outer edges.

    A diagram is a set of nodes, each with some named edges. An edge whose name is used twice is an
    inner edge: it joins two legs, and its spin is summed over. A filling of all edges weighs the
    product of the weights of the nodes.

    INPUT:

    - ``nodes`` -- a list of pairs ``(weights, edges)``. Here ``edges`` has a name for each leg, as
      a list or as a string of letters. ``weights`` is a dictionary from tuples of spins, one for
      each leg, to elements of a commutative ring; what it does not list weighs 0. The ``weights``
      of a :class:`VertexModel` or an :class:`RMatrix` are such a dictionary. So is a ``table``
      with letters, which stand for the colors up to the largest that the diagram names.
    - ``boundary`` -- a dictionary ``{name: spin}`` that fixes some edges

    OUTPUT: a dictionary from the spins on the outer edges that are not fixed, in the order in which
    their names are first used, to the sum. Zeros are left out.

    EXAMPLES:

    A product of two matrices, and its trace::

        sage: from sage_demice import *
        sage: A = {(0, 0): 1, (0, 1): 2, (1, 1): 3}
        sage: contract([(A, 'ij'), (A, 'jk')])
        {(0, 0): 1, (0, 1): 8, (1, 1): 9}
        sage: contract([(A, 'ij'), (A, 'ji')])
        {(): 10}

    The two sides of the Yang-Baxter equation. A vertex has its legs in the order (left, top, right,
    bottom), and an R-vertex in the order (south-west, north-west, north-east, south-east)::

        sage: x, y = ZZ['x,y'].gens()
        sage: model = ice_models.atoms()
        sage: X, Y = model.weights(2, z=x), model.weights(2, z=y)
        sage: R = model.r_matrix().weights(2, zi=x, zj=y)
        sage: outer = dict(zip('abcdef', (0, 1, 2, 1, 2, 0)))
        sage: contract([(R, 'abgi'), (X, 'gcdh'), (Y, 'ihef')], outer)
        {(): x*y}
        sage: contract([(Y, 'bcgh'), (X, 'ahif'), (R, 'igde')], outer)
        {(): x*y}
    """
    given = [_node(node, k) for k, node in enumerate(basic.sequence(nodes, "nodes"), 1)]
    uses = Counter(name for node in given for name in node.edges)
    for name, count in uses.items():
        if count > 2:
            raise ValueError(f"the edge {name!r} is used {count} times, but an edge has two ends")
    if boundary is not None and not isinstance(boundary, Mapping):
        raise TypeError(
            f"boundary must be a dictionary {{name: spin}}, not {basic.brief(boundary)}"
        )
    fixed = {name: label(spin, "each spin of boundary") for name, spin in (boundary or {}).items()}
    if unknown := [name for name in fixed if name not in uses]:
        raise ValueError(f"boundary names the edge {unknown[0]!r}, which no node has")
    if not given:
        return {(): ZZ.one()}
    given = _with_colors(given, fixed)
    _warn_of_spelling(given, fixed)
    outer = [name for name, count in uses.items() if count == 1 and name not in fixed]
    given = _in_one_ring(given)
    try:
        sums = contraction.contract(
            given, outer, fixed, watch=lambda node: check_polynomials(node.weights.values())
        )
    except OverflowError:
        raise rings.overflow_error(next(iter(given[0].weights.values())).parent()) from None
    return {key: sums[key] for key in paths.in_order(sums) if sums[key]}
