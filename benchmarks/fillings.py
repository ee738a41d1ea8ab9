"""Time fillings and diagrams beside their peers, and alone at ten times the size.

Arguments, if any, select the rows whose names contain them.
"""

import random
import sys
from pathlib import Path

from timing import alone, compare, heading

from sage_demice import (
    ColoredIceSystem,
    SetValuedTableaux,
    SkylineFillings,
    ice_models,
    k_key,
    kohnert_diagram,
    set_valued_tableaux,
    skyline_filling,
)

# isort: split
from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.permutation import Permutation
from sage.combinat.rsk import RSK
from sage.combinat.sf.ns_macdonald import NonattackingFillings

sys.path.append(str(Path(__file__).parent.parent / "tests" / "fillings"))
import plain_fillings as plain


def times(n, alpha):
    return [n * part for part in alpha]


def random_tableau(cells, r):
    rng = random.Random(cells)
    return RSK([rng.randint(1, r) for _ in range(cells)])[0]


def skylines():
    def sages(alpha):
        fillings = NonattackingFillings(alpha[::-1], Permutation(range(len(alpha), 0, -1)))
        falling = [G for G in fillings if G.maj() == 0]
        fewest = min(G.coinv() for G in falling)
        return [G for G in falling if G.coinv() == fewest]

    alpha = [0, 2, 1, 3, 2]
    compare(
        f"skyline fillings of {alpha}, against Sage's filtered",
        1,
        lambda: SkylineFillings(alpha).list(),
        lambda: sages(alpha),
        lambda ours, theirs: sorted(ours) == sorted(map(ours[0].parent(), theirs)),
    )
    for shape in ([0, 2, 1, 8, 4, 6], times(10, [0, 2, 1, 8, 4, 6])):
        for kind, given in (("atom", [shape]), ("key", [shape[::-1], range(6, 0, -1)])):
            name = f"skyline fillings, {kind} of {sum(shape)} cells"
            alone(f"{name}: count", lambda given=given: SkylineFillings(*given).cardinality())
            alone(f"{name}: sample", lambda given=given: SkylineFillings(*given).random_element())
            alone(f"{name}: first 1000", lambda given=given: SkylineFillings(*given)[:1000])
    for cells in (100, 1000):
        T = random_tableau(cells, 10)
        compare(
            f"skyline_filling of {cells} cells, against plain insertion",
            1,
            lambda T=T: skyline_filling(T, 10).towers(),
            lambda T=T: plain.mason_insertion(T, 10),
        )


def kohnert():
    model = ice_models.characters()
    for alpha in ([0, 2, 1, 3, 2], [0, 2, 1, 6, 4]):
        compare(
            f"kohnert_diagram, all of {alpha}, against the moves",
            1,
            lambda alpha=alpha: set(map(kohnert_diagram, ColoredIceSystem(alpha, model=model))),
            lambda alpha=alpha: plain.kohnert_closure(alpha),
        )
    for n in (1, 10):
        state = ColoredIceSystem(times(n, [0, 2, 1, 8, 4, 6]), model=model).first()
        alone(f"kohnert_diagram of {21 * n} cells", lambda state=state: kohnert_diagram(state))


def set_valued():
    compare(
        "set-valued tableaux of [3, 2, 1], r = 5, against plain listing",
        1,
        lambda: SetValuedTableaux([3, 2, 1], 5).list(),
        lambda: plain.set_valued_rows([3, 2, 1], 5),
        lambda ours, theirs: {T.rows() for T in ours} == theirs,
    )
    for n in (1, 10):
        shape = times(n, [4, 2, 1])
        name, crystal = f"set-valued, {7 * n} cells, r = 5", SetValuedTableaux(shape, 5)
        alone(f"{name}: count", lambda shape=shape: SetValuedTableaux(shape, 5).cardinality())
        state = ColoredIceSystem([0, 0, *shape[::-1]], model=ice_models.lascoux_atoms()).first()
        tableaux = set_valued_tableaux(state)
        T = crystal(tableaux[-1])
        alone(f"{name}: {len(tableaux)} of a state", lambda state=state: set_valued_tableaux(state))
        compare(
            f"{name}: involution, against Sage's",
            1,
            T.lusztig_involution,
            lambda T=T: ClassicalCrystals.ElementMethods.lusztig_involution(T),
        )
        for kind in ("involution", "direct"):
            alone(f"{name}: k_key, {kind}", lambda T=T, kind=kind: k_key(T, kind))


if __name__ == "__main__":
    heading()
    for group in (skylines, kohnert, set_valued):
        group()
