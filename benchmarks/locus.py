"""Time solvable_locus on families of weights with unknown constants."""

import sys
from pathlib import Path

from timing import describe_machine, duration, measure, selected

from sage_demice import solvable_locus

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import families
from families import family, six_vertex

TARGET = 5  # seconds
LINEAR_SIX = "a1 = a + b*z; a2 = c + d*z; b1 = e + f*z; b2 = g + h*z; c1 = i + j*z; c2 = k + l*z"
FAMILIES = {
    "free fermions, 3 unknowns": (family(families.FERMIONS), 1),
    "the paper's vertices, 5 unknowns": (family(families.PAPER), 1),
    "Lascoux atoms, 4 unknowns": (family(families.LASCOUX), 2),
    "the stochastic model, 6 unknowns": (family(families.STOCHASTIC), 1),
    "a family that is solvable nowhere, 7 unknowns": (family(families.HOPELESS), 0),
    "two six-vertex models, 12 unknowns": ((six_vertex("x"), six_vertex("y")), 2),
    "the paper's vertices with linear weights, 11 unknowns": (family(families.LINEAR), None),
    "six vertices with linear weights, 12 unknowns": (family(LINEAR_SIX), None),
}

if __name__ == "__main__":
    print(describe_machine())
    for name, (model, expected) in FAMILIES.items():
        if selected(name):
            seconds, runs, found = measure(lambda model=model: solvable_locus(model))
            if expected not in (None, len(found)):
                sys.exit(f"{name}: {len(found)} components, not {expected}")
            verdict = "met" if seconds < TARGET else "MISSED"
            print(f"{name:60} {duration(seconds):>9} ({runs:3}) at most {TARGET} s: {verdict}")
