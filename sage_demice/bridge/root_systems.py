"""Between Sage's Cartan types and Weyl groups and the plain data of ``core``."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, wraps
from typing import TypeVar

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.dynkin_diagram import DynkinDiagram_class
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from ..core.combinat import permutations
from ..core.combinat.roots import RootData
from ..core.limits import check_limit
from .aliases import Cartan, WeylElement

T = TypeVar("T")


def _cached_by_type(function: Callable[[Cartan], T]) -> Callable[[Cartan], T]:
    """Cache a function of a Cartan type.

    Cartan matrices are equal whatever their index sets, so those must be part of the key.
    """

    @lru_cache(maxsize=64, typed=True)
    def cached(cartan_type: Cartan, indices: tuple[int, ...]) -> T:
        return function(cartan_type)

    @wraps(function)
    def call(cartan_type: Cartan) -> T:
        return cached(
            cartan_type, tuple(cartan_type.index_set()) if is_unnamed(cartan_type) else ()
        )

    return call


def is_unnamed(cartan_type: Cartan) -> bool:
    return isinstance(cartan_type, (CartanMatrix, DynkinDiagram_class))


@lru_cache(maxsize=64)
def type_a(r: int) -> Cartan:
    return CartanType(["A", r - 1])


@_cached_by_type
def letter(cartan_type: Cartan) -> str | None:
    """Return the letter of an irreducible finite type with its usual labels."""
    rank = len(cartan_type.index_set())
    for name in "ABCDEFG":
        with suppress(ValueError):
            if cartan_type == CartanType([name, rank]):
                return name
    return None


def is_type_a(cartan_type: Cartan) -> bool:
    return letter(cartan_type) == "A"


def _imaginary_coroots(cartan: dict[int, dict[int, int]]) -> Iterator[dict[int, int]]:
    diagram = Graph({i: [j for j in cartan if j != i and cartan[i][j]] for i in cartan})
    for nodes in diagram.connected_components(sort=False):
        block = matrix(ZZ, [[cartan[i][j] for j in nodes] for i in nodes])
        # Over ZZ, a kernel would call PARI, which crashes outside the main thread.
        coroot = next(iter(block.change_ring(QQ).left_kernel().basis()), None)
        if coroot is not None and min(coroot) > 0:
            coroot = coroot * coroot.denominator()
        else:
            # Power iteration ends on one side or the other of Vinberg's trichotomy.
            coroot = vector(ZZ, [1] * len(nodes))
            while min(coroot * block) <= 0 <= max(coroot * block):
                coroot = 3 * coroot - coroot * block
        if max(coroot * block) <= 0:
            yield dict(zip(nodes, map(int, coroot)))


@_cached_by_type
def root_data(cartan_type: Cartan) -> RootData:
    has_matrix = hasattr(cartan_type, "cartan_matrix") and hasattr(
        cartan_type, "is_crystallographic"
    )
    if not (has_matrix and cartan_type.is_crystallographic()):
        raise ValueError(
            f"the Cartan type {cartan_type} has no symmetrizable Cartan matrix of finite size, "
            "as a finite root system or an affine one has"
        )
    indices = cartan_type.index_set()
    rows = cartan_type.cartan_matrix().rows() if indices else []
    cartan = {i: dict(zip(indices, map(int, row))) for i, row in zip(indices, rows)}
    return RootData(cartan, [] if letter(cartan_type) else [*_imaginary_coroots(cartan)])


def finite_root_data(cartan_type: Cartan, what: str) -> RootData:
    roots = root_data(cartan_type)
    if not roots.finite:
        raise ValueError(
            f"{what} needs a finite root system: the Weyl group of {cartan_type} is infinite, so "
            "it has no longest element, and its crystals have no lowest one"
        )
    return roots


def same_type(first: Cartan, second: Cartan) -> bool:
    if is_unnamed(first) and is_unnamed(second):
        return root_data(first).cartan == root_data(second).cartan
    return bool(first == second)


def _diagram(cartan_type: Cartan) -> DiGraph:
    cartan = root_data(cartan_type).cartan
    edges = [(i, j, cartan[i][j]) for i in cartan for j in cartan if i != j and cartan[i][j]]
    return DiGraph([list(cartan), edges], format="vertices_and_edges")


def named_type(cartan_type: Cartan) -> Cartan:
    """Return the finite or affine type of a matrix, if any, with the labels that Sage
    9.5 may lose.
    """
    if not is_unnamed(cartan_type) or is_unnamed(named := cartan_type.cartan_type()):
        return cartan_type
    if root_data(named).cartan == root_data(cartan_type).cartan:
        return named
    alike, labels = _diagram(named).is_isomorphic(
        _diagram(cartan_type), certificate=True, edge_labels=True
    )
    return named.relabel(labels) if alike else cartan_type


@_cached_by_type
def root_system(cartan_type: Cartan) -> Parent:
    """Return the root system.

    For a matrix, Sage returns the system of the first equal one, whatever its index set.
    """
    indices = tuple(cartan_type.index_set())
    if tuple((system := RootSystem(cartan_type)).index_set()) == indices:
        return system
    system = RootSystem(named_type(cartan_type).dynkin_diagram())
    if tuple(system.index_set()) != indices:
        raise ValueError(
            f"Sage confuses this Cartan matrix with an earlier one, since its index set {indices} "
            "is all that differs; list the indices in increasing order"
        )
    return system


@_cached_by_type
def _weyl_group(cartan_type: Cartan) -> Parent:
    if not cartan_type.index_set():
        with suppress(ValueError):
            return WeylGroup(cartan_type, prefix="s")
        return SymmetricGroup(1)  # Sage 9.5 cannot make the Weyl group of A0.
    domain = named_type(cartan_type)
    # Sage 9.5 makes the group of a Cartan matrix only from its root space.
    return WeylGroup(root_system(domain).root_space() if is_unnamed(domain) else domain, prefix="s")


def weyl_element(w: Sequence[int]) -> WeylElement:
    """Return the element of ``WeylGroup(['A', r - 1], prefix='s')`` with this one-line notation."""
    check_limit("weyl_rank", len(w), "letters for a Weyl group")
    return _weyl_element(tuple(w))


@lru_cache(maxsize=1024)
def _weyl_element(w: tuple[int, ...]) -> WeylElement:
    r = len(w)
    group = _weyl_group(type_a(r))
    if r == 1:
        return group.one()
    # Writing the matrix down is far quicker than multiplying reflections.
    ones = {(value - 1, place): 1 for place, value in enumerate(w)}
    return group.element_class(group, matrix(QQ, r, r, ones, sparse=False), check=False)


def weyl_element_of_word(cartan_type: Cartan, word: Sequence[int]) -> WeylElement:
    """Return the element with this reduced word."""
    if is_type_a(cartan_type):
        return weyl_element(permutations.nondescending_product(word, cartan_type.rank() + 1))
    return _weyl_group(cartan_type).from_reduced_word(word)
