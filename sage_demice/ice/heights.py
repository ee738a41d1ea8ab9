"""The height function of a state with any spins."""

import numpy as np

from ..bridge import basic
from ..core.lattice import paths
from ..core.lattice.grid import Grid, Spin


def _loads(content: paths.PathContent, color: Spin) -> dict[Spin, int]:
    """What each vertical spin adds to the height."""
    spins = content.vertical
    if isinstance(color, (str, tuple, frozenset)) and color in spins:
        return {spin: int(spin == color) for spin in spins}
    words = [spin for spin in spins if not paths.is_colors(spin)]
    if len(words) > 1 and not content.is_known:
        raise ValueError(
            f"the vertical spins {basic.brief(words)} do not say which paths they carry; "
            "pass one as color= to count the edges that have it, or give the model paths="
        )
    if color is not None and not (color := basic.integer(color, "color")):
        raise ValueError("0 is the spin of an empty edge, and no color; colors start at 1")
    first, *others = (
        {
            spin: len(own) if color is None else own.count(color)
            for spin, own in each.vertical.items()
        }
        for each in paths.plausible_readings(content)
    )
    if any(other != first for other in others):
        raise ValueError(
            "the vertical spins are tuples that may list colors or count the paths of each color, "
            "and the heights differ; pass one of the tuples as color= to count its edges"
        )
    return first


def height_function(grid: Grid, content: paths.PathContent, color: Spin) -> np.ndarray:
    load = _loads(content, color).__getitem__
    return np.array([[0, *map(load, level)] for level in grid.vertical]).cumsum(axis=1)
