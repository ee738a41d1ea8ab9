"""Boltzmann weights, R-matrices and the Yang-Baxter equation."""

from . import ice_models
from .caps import fish_failures, reflection_failures
from .diagrams import contract
from .locus import solvable_locus
from .r_matrix import RMatrix
from .vertex_model import VertexModel
from .yang_baxter import YangBaxterEquation, solve_r_matrix, yang_baxter_failures

__all__ = [
    "RMatrix",
    "VertexModel",
    "YangBaxterEquation",
    "contract",
    "fish_failures",
    "ice_models",
    "reflection_failures",
    "solvable_locus",
    "solve_r_matrix",
    "yang_baxter_failures",
]
