"""States of the six vertices as heights on the faces of the lattice.

The height rises by the spin of an edge, 0 or 1, when that edge is crossed rightwards or upwards.
"""

from collections import Counter

import numpy as np

from ..lattice.grid import Boundary, Grid


def _greatest_below(bound: np.ndarray) -> np.ndarray:
    """The greatest heights that are nowhere above the bound."""
    for _ in range(2):
        steps = np.arange(bound.shape[1])
        bound = np.minimum.accumulate(bound - steps, axis=1) + steps
        bound = np.minimum.accumulate(bound[:, ::-1], axis=1)[:, ::-1]
        bound = bound[::-1, ::-1].T  # This reflection exchanges rightwards and upwards.
    return bound


def extremes(boundary: Boundary) -> tuple[np.ndarray, np.ndarray] | None:
    """The least and the greatest heights of a state; None if there is no state."""
    top, right, bottom, left = (np.cumsum([0, *side]) for side in boundary)
    if top[-1] + left[-1] != right[-1] + bottom[-1]:
        return None
    rim = np.zeros((len(left), len(top)), dtype=np.int64)
    rim[0], rim[:, 0], rim[-1], rim[:, -1] = top, -left, bottom - left[-1], top[-1] - right
    inner = np.zeros(rim.shape, dtype=bool)
    inner[1:-1, 1:-1] = True
    far = 2 * sum(rim.shape)
    greatest = _greatest_below(np.where(inner, far, rim))
    if (greatest != rim)[~inner].any():
        return None
    least = -_greatest_below(np.where(inner, far, -rim)[::-1, ::-1])[::-1, ::-1]
    return least, greatest


def has_few_levels(least: np.ndarray, greatest: np.ndarray, most: int) -> bool:
    """Whether all states together have at most so many rows of heights."""
    for low, high in zip(least.tolist(), greatest.tolist()):
        ways = Counter({low[0]: 1})
        for bottom, top in zip(low[1:], high[1:]) if low != high else ():
            ways = Counter({h: ways[h] + ways[h - 1] for h in range(bottom, top + 1)})
        if (most := most - ways.total()) < 0:
            return False
    return True


def grid_of(heights: np.ndarray) -> Grid:
    vertical, horizontal = np.diff(heights, axis=1), -np.diff(heights, axis=0)
    return Grid(tuple(map(tuple, vertical.tolist())), tuple(map(tuple, horizontal.tolist())))
