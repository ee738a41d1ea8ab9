"""Lattices with their boundaries, their states, and the train argument."""

from . import ice_systems
from .exchange import exchange_operator
from .operators import DifferenceOperator
from .rectangular import RectangularIceSystem
from .states import IceState
from .systems import ColoredIceSystem, IceSystem
from .train import TrainSystem
from .triangular import TriangularIceSystem
from .u_turn import UTurnIceSystem

__all__ = [
    "ColoredIceSystem",
    "DifferenceOperator",
    "IceState",
    "IceSystem",
    "RectangularIceSystem",
    "TrainSystem",
    "TriangularIceSystem",
    "UTurnIceSystem",
    "exchange_operator",
    "ice_systems",
]
