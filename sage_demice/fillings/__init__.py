"""Skyline fillings, Kohnert diagrams and set-valued tableaux, and how states give them."""

from .k_keys import k_key
from .kohnert import KohnertDiagram
from .of_states import kohnert_diagram, set_valued_tableaux, skyline_filling
from .set_valued import SetValuedTableaux
from .skylines import SkylineFillings

__all__ = [
    "KohnertDiagram",
    "SetValuedTableaux",
    "SkylineFillings",
    "k_key",
    "kohnert_diagram",
    "set_valued_tableaux",
    "skyline_filling",
]
