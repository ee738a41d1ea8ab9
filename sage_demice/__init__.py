r"""
Colored lattice models, Demazure atoms and Lascoux-Schützenberger keys.

The public interface is the names in ``__all__``, their methods, and ``sage_demice.all``.
All other submodules are internal.
Statement and figure numbers refer to *Colored five-vertex models and Demazure atoms* by Brubaker,
Buciumas, Bump and Gustafsson (arXiv:1902.01795).

EXAMPLES::

    sage: from sage_demice import *
    sage: ColoredIceSystem([2, 1, 0], [1, 2]).partition_function()
    z1^3*z2^2*z3 + z1^2*z2^3*z3
    sage: demazure_atom([2, 1, 0], [1, 2])
    z1*z2*z3 + z2^2*z3
"""

from . import _startup  # noqa: F401

# isort: split
from .circled import CircledPattern
from .core.limits import LimitError, limits
from .crystals.atom_graph import AtomGraph
from .crystals.atom_of import atom_of
from .crystals.infinity import kashiwara_data, omega_dagger, star, to_infinity
from .crystals.involutions import phi_lambda, schuetzenberger_involution
from .crystals.string_patterns import StringPattern, string_data
from .crystals.subsets import CrystalAtom, DemazureCrystal
from .ice import ice_models
from .ice.r_matrix import RMatrix
from .ice.rectangular import RectangularIceSystem
from .ice.states import IceState
from .ice.systems import ColoredIceSystem, IceSystem
from .ice.train import TrainSystem
from .ice.vertex_model import VertexModel
from .ice.yang_baxter import YangBaxterEquation, solve_r_matrix, yang_baxter_failures
from .keys import left_key, nondescending_product, omega, right_key
from .polynomials import (
    atom_expansion,
    atom_operator,
    demazure_atom,
    demazure_character,
    demazure_operator,
    key_expansion,
    lascoux_atom,
    lascoux_polynomial,
)

__version__ = "0.1.0"

__all__ = [
    "AtomGraph",
    "CircledPattern",
    "ColoredIceSystem",
    "CrystalAtom",
    "DemazureCrystal",
    "IceState",
    "IceSystem",
    "LimitError",
    "RMatrix",
    "RectangularIceSystem",
    "StringPattern",
    "TrainSystem",
    "VertexModel",
    "YangBaxterEquation",
    "atom_expansion",
    "atom_of",
    "atom_operator",
    "demazure_atom",
    "demazure_character",
    "demazure_operator",
    "ice_models",
    "kashiwara_data",
    "key_expansion",
    "lascoux_atom",
    "lascoux_polynomial",
    "left_key",
    "limits",
    "nondescending_product",
    "omega",
    "omega_dagger",
    "phi_lambda",
    "right_key",
    "schuetzenberger_involution",
    "solve_r_matrix",
    "star",
    "string_data",
    "to_infinity",
    "yang_baxter_failures",
]
