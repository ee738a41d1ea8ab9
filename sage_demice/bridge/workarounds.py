"""What exists only for old calls, or to get around Sage. Each part says what needs it."""

import copyreg
import sys
from collections.abc import Callable, Iterator
from importlib import import_module
from operator import methodcaller
from threading import current_thread, main_thread
from traceback import walk_stack
from weakref import WeakKeyDictionary

from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .aliases import Reduction, Ring

# --- Looking at the callers


def _callers() -> Iterator[tuple[str, str]]:
    """Return the module and the function of each, beginning with the one that asks."""
    frames = (frame for frame, _ in walk_stack(sys._getframe(1)))
    return ((frame.f_globals.get("__name__", ""), frame.f_code.co_name) for frame in frames)


def level_of_the_user() -> int:
    """Return the ``stacklevel`` of a warning. Only from 3.12 can Python skip a package."""
    ours = ("sage_demice.", "functools")
    outside = (k for k, (module, _) in enumerate(_callers()) if not module.startswith(ours))
    return next(outside, 1)


def is_typesetting_for_mathjax() -> bool:
    """Return whether MathJax will read the result, and not pdflatex. Sage asks alike for both.

    It does so for the entries of a list or a table too, so only the caller tells the two apart.
    """
    return any(
        module == "sage.misc.html" or (module == "sage.misc.table" and "html" in function)
        for module, function in _callers()
    )


# --- Saving what Sage cannot load


class _Constructors:
    """Is saved as the module of PolynomialRing, a name that Sage's ``load`` would redirect."""

    def __reduce__(self) -> Reduction:
        return import_module, (PolynomialRing.__module__,)


def _wide_reduction(ring: Ring) -> tuple[Callable[..., Ring], tuple[object, ...]]:
    """Say how to save a wide ring.

    Sage would load a wide ring as an ordinary one, which cannot hold its elements.
    """
    arguments = ring.base_ring(), list(ring.variable_names()), ring.ngens()
    options = {"order": ring.term_order(), "implementation": "generic"}
    return methodcaller("PolynomialRing", *arguments, **options), (_Constructors(),)


def wide_ring(base: Ring, names: tuple[str, ...]) -> Ring:
    """Return a polynomial ring for exponents up to 2^31, whose elements can be saved."""
    ring = PolynomialRing(base, list(names), len(names), implementation="generic")
    copyreg.pickle(type(ring), _wide_reduction)
    return ring


# So that a wide polynomial can also be saved again by a program that only loaded it.
for _base in (ZZ, QQ):
    wide_ring(_base, ("z1", "z2"))

# Sage cannot load the category of a lattice's algebra before it has made one itself. Making one
# here opens such files; saving it as the call that makes it lets new files open anywhere.
copyreg.pickle(
    type(RootLatticeRealizations(ZZ).Algebras(ZZ)),
    lambda algebras: (methodcaller("Algebras", algebras.base_ring()), (algebras.base_category(),)),
)

# --- PARI, which crashes outside the main thread. Dask's workers compute in other threads.
# Three more places choose their rings for this reason: formulas.common_ring, the imaginary coroots
# in root_systems, and drawing.factors.

LARGE_FIELD = GF(2**31 - 1)  # for the solver. Sage tests the prime with PARI, so it is made now.


def singular_would_crash(base: Ring) -> bool:
    """Return whether Singular would ask PARI for the factors of a modulus in this thread."""
    if current_thread() is main_thread() or not isinstance(base, IntegerModRing_generic):
        return False
    return not isinstance(base, FiniteField) or base.characteristic() >= 2**29


# --- The memory of parameters
# Released calls, such as demazure_operator on the result of an earlier one, rely on knowing which
# generators we added to a ring. They warn when it matters. No new feature may rely on it.

PARAMETERS: WeakKeyDictionary[Ring, frozenset[str]] = WeakKeyDictionary()


def known_parameters(ring: Ring) -> frozenset[str]:
    if ring not in PARAMETERS and isinstance(ring, FractionField_generic):
        ring = ring.ring()
    return PARAMETERS.get(ring, frozenset())
