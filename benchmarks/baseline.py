"""Time work that has no peer beside earlier versions of the package.

Those are read from the git history. Arguments select rows, as in ``peers.py``.
"""

import ast
import itertools
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import duration, heading, measure, selected, verdict

import sage_demice

# isort: split
from sage.combinat.permutation import Permutations
from sage.rings.integer_ring import ZZ

VERSION_1, VERSION_2, ARRAYS_ONLY = "d07abdb", "2f89934", "a0caa2d"
HERE = Path(__file__).resolve().parent


def count():
    walls, model = [1] * 16, sage_demice.ice_models.tokuyama()
    return lambda: sage_demice.RectangularIceSystem(walls, walls, model=model).cardinality()


def pairs():
    compositions = [*itertools.product(range(4), repeat=4)]
    return random.Random(0).sample([*itertools.product(compositions, repeat=2)], 300)


def key_products():
    key, expand, cases = sage_demice.demazure_character, sage_demice.atom_expansion, pairs()
    return lambda: [expand(key(mu) * key(nu)) for mu, nu in cases]


def key_products_in_bases():
    if not hasattr(sage_demice, "NonsymmetricPolynomials"):
        return key_products()
    P, cases = sage_demice.NonsymmetricPolynomials(ZZ, 4), pairs()
    K, A = P.key(), P.atom()
    return lambda: [dict(A(K[mu] * K[nu])) for mu, nu in cases]


def colored(name):
    system, group = sage_demice.ColoredIceSystem, Permutations(4).list()
    model = getattr(sage_demice.ice_models, name)()
    return lambda: [system([3, 2, 1, 0], w, model).partition_function() for w in group]


def uncolored(*model):
    return lambda: sage_demice.IceSystem([4, 2, 1, 0], *model).partition_function()


# The earlier version, the target, and a function that prepares the call.
ROWS = {
    "cardinality, 16 x 16 domain walls": (VERSION_1, 15, count),
    "300 products of two keys in atoms": (ARRAYS_ONLY, 4, key_products),
    "300 products of two keys in atoms, in the bases": (ARRAYS_ONLY, 4, key_products_in_bases),
    "four rows: the 24 atoms of (3,2,1,0)": (VERSION_2, 1, lambda: colored("atoms")),
    "four rows: its 24 Lascoux atoms": (VERSION_2, 1, lambda: colored("lascoux")),
    "four rows: uncolored (4,2,1,0)": (VERSION_2, 1, uncolored),
    "four rows: the same in Tokuyama's model": (
        VERSION_2,
        1,
        lambda: uncolored(sage_demice.ice_models.tokuyama()),
    ),
}


def run(name):
    seconds, runs, answer = measure(ROWS[name][2]())
    return seconds, runs, repr(answer)


def run_earlier(name):
    """None in a clone that lacks the history."""
    archive = subprocess.run(
        ["git", "archive", ROWS[name][0]], cwd=HERE.parent, capture_output=True
    )
    if archive.returncode:
        return None
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
        command = [sys.executable, "-c", f"import baseline; print(baseline.run({name!r}))"]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([folder, str(HERE)])}
        output = subprocess.check_output(command, cwd=folder, env=environment)
    return ast.literal_eval(output.decode())


if __name__ == "__main__":
    heading()
    for name in filter(selected, ROWS):
        seconds, runs, answer = run(name)
        line, earlier = f"{name:60} {duration(seconds):>9} ({runs:3})", run_earlier(name)
        if earlier is None:
            print(line, "  the baseline needs a clone with its history")
            continue
        before, runs, expected = earlier
        if answer != expected:
            sys.exit(f"{name}: the answers differ")
        ratio = verdict(before / seconds, ROWS[name][1])
        print(line, f"{duration(before):>9} ({runs:3})", ratio, flush=True)
