"""One object of each kind. Run this file with a path to store them, as in data/."""

import sys

from sage_demice import (
    AtomGraph,
    CircledPattern,
    ColoredIceSystem,
    CrystalAtom,
    DemazureCrystal,
    IceSystem,
    RectangularIceSystem,
    StringPattern,
    TrainSystem,
    VertexModel,
    YangBaxterEquation,
    ice_models,
)

# isort: split
from sage.combinat.crystals import catalog as crystals
from sage.misc.persist import save


def build():
    system = ColoredIceSystem([2, 1, 0], [1, 2], ice_models.lascoux(), columns=6)
    ice = VertexModel(
        lambda a, b, c, d, z, q: (a + b == c + d) / (1 + q * z), 2, parameters="q", restrict=True
    )
    walls = RectangularIceSystem([1, 1], [1, 1], model=ice)
    return {
        "model": ice_models.tokuyama(),
        "function model": ice,
        "R-matrix": ice_models.atoms().r_matrix(),
        "system": IceSystem([2, 1, 0]),
        "colored system": system,
        "rectangular system": walls,
        "state": system.from_tableau([[1, 3], [2]]),
        "rectangular state": min(walls),
        "train": TrainSystem(system, 1, "right"),
        "equation": YangBaxterEquation(ice_models.atoms(), (0, 1, 2, 1, 2, 0)),
        "circled pattern": CircledPattern([[1, 2], [3]], 2, r=4),
        "string pattern": StringPattern((0, 1, 1)),
        "atom": CrystalAtom(crystals.Tableaux("A2", shape=[2, 1]), [1, 2]),
        "infinite crystal": DemazureCrystal(crystals.infinity.Tableaux("B2"), [2, 1]),
        "graph": AtomGraph(crystals.Tableaux("A2", shape=[1])),
    }


if __name__ == "__main__":
    save(build(), sys.argv[1])
