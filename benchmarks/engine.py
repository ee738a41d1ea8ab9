"""Work that depends on the estimate of cost, or on one mechanism of the lattice engine.

Each case runs in a process of its own, so that its peak memory can be read. Arguments, if any,
select the rows whose names contain them.
"""

import multiprocessing
from collections.abc import Callable
from typing import NamedTuple

from timing import describe_machine, duration, measure, peak_megabytes, selected

from sage_demice.all import (
    QQ,
    ColoredIceSystem,
    IceSystem,
    LimitError,
    Permutation,
    RectangularIceSystem,
    TriangularIceSystem,
    VertexModel,
    ice_models,
    ice_systems,
)

KINDS = ("a1", "a2", "b1", "b2", "c1", "c2")
ICE = VertexModel(dict.fromkeys(KINDS, 1))
z = QQ["z"].gen()
UNEVEN = VertexModel(dict(zip(KINDS, (1, z, 2, z + 1, 3, z))))


class Case(NamedTuple):
    call: Callable
    seconds: float | None = None  # the target, if there is one
    megabytes: float | None = None  # the target for the whole process


def rows_glued(rows):
    return [(("left", i), ("right", i)) for i in range(1, rows + 1)]


def columns_glued(columns):
    return [(("top", x), ("bottom", x)) for x in range(columns)]


def torus(rows, columns, model):
    glue = rows_glued(rows) + columns_glued(columns)
    return RectangularIceSystem([None] * columns, [None] * rows, model=model, glue=glue)


def tall_cylinder():
    top = [1, 0] * 4
    return RectangularIceSystem(top, [None] * 200, top, model=UNEVEN, glue=rows_glued(200))


def unbalanced_cylinder():
    glue = columns_glued(24)
    return RectangularIceSystem([None] * 24, [1, 1, 0], None, [1, 0, 0], ICE, glue=glue)


def refusal(system):
    def call():
        try:
            system().cardinality()
        except LimitError:
            return
        raise AssertionError("this count was expected to be refused")

    return Case(call, seconds=10, megabytes=1200)


def many_draws():
    system = ice_systems.domain_wall(14)
    return [system.random_element() for _ in range(1000)]


def half_space(n):
    p, q = QQ(2) / 3, QQ(1) / 4
    corner = {(0, 0): 1 - p, (0, 1): p, (1, 0): q, (1, 1): 1 - q}
    system = TriangularIceSystem([0] * n, [None] * n, ice_models.stochastic(p, q), corner)
    return system.random_element(weighted=True)


def two_paths(columns):
    pairs = [(a, b) for a in range(columns) for b in range(a)]
    basis = [[int(x in pair) for x in range(columns)] for pair in pairs]
    return ice_models.tokuyama().row_operator(columns, 0, 0, basis=basis)


def paths_that_cross_the_lattice(n):
    top, bottom = [1] * n + [0] * n, [0, 1] * n
    return RectangularIceSystem(top, [0] * n, bottom, model=ICE)


def thin_strip():
    top = [1, 0] * 3
    return RectangularIceSystem(top, [0] * 300, top[::-1], model=ICE)


W = Permutation([5, 8, 3, 7, 2, 6, 4, 1])
CASES = {
    "counting a torus, 70 x 3": Case(lambda: torus(70, 3, ICE).cardinality()),
    "counting a torus, 3 x 70": Case(lambda: torus(3, 70, ICE).cardinality()),
    "summing a torus, 70 x 3": Case(lambda: torus(70, 3, UNEVEN).partition_function([z] * 70)),
    "summing a torus, 3 x 70": Case(lambda: torus(3, 70, UNEVEN).partition_function([z] * 3)),
    "refusing domain walls, n = 40": refusal(lambda: ice_systems.domain_wall(40)),
    **{
        f"refusing {name} ice, n = 40": refusal(lambda s=name: ice_systems.symmetric_ice(40, s))
        for name in ("diagonal", "off-diagonal", "half-turn", "quarter-turn")
    },
    "refusing a torus, 20 x 20": refusal(lambda: torus(20, 20, ICE)),
    "a state of a 200 x 8 cylinder at 0.3": Case(
        lambda: tall_cylinder().random_element([0.3] * 200)
    ),
    "1000 uniform domain wall states, n = 14": Case(many_draws),
    "counting an unbalanced cylinder, 3 x 24": Case(lambda: unbalanced_cylinder().cardinality()),
    "is_empty of that cylinder": Case(lambda: unbalanced_cylinder().is_empty()),
    "one pass: a half-space, n = 500": Case(lambda: half_space(500)),
    "banned spins: counting with 20 colors": Case(
        lambda: ColoredIceSystem(range(200, 0, -10), [3, 7]).cardinality()
    ),
    "windows: first(), 20 x 40": Case(lambda: paths_that_cross_the_lattice(20).first()),
    "five vertices: last(), 8 x 218": Case(lambda: ColoredIceSystem(range(210, -1, -30), W).last()),
    "numbers from both ends: a sum, 6 x 20": Case(
        lambda: IceSystem([14, 10, 6, 3, 1, 0]).partition_function([2, 3, 5, 7, 11, 13])
    ),
    "a cheap table: a state of a strip, 300 x 6": Case(lambda: thin_strip().random_element()),
    "prefixes: row_operator, 2 paths, 30 columns": Case(lambda: two_paths(30)),
}


def run(name):
    case = CASES[name]
    seconds, _, _ = measure(case.call, 1.0)
    peak = peak_megabytes()
    line = f"{name:48} {duration(seconds):>9} {peak:6.0f} MB"
    if case.seconds is not None:
        met = seconds <= case.seconds and peak <= case.megabytes
        line += f"  within {case.seconds} s and {case.megabytes} MB: {'met' if met else 'MISSED'}"
    print(line, flush=True)


if __name__ == "__main__":
    print(describe_machine(), "(median time, peak memory of the process)", flush=True)
    for name in filter(selected, CASES):
        process = multiprocessing.get_context("spawn").Process(target=run, args=[name])
        process.start()
        process.join()
        if process.exitcode:
            raise SystemExit(f"{name}: failed")
