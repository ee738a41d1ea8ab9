"""Families of weights with unknown constants, for the tests and the benchmarks."""

import re

from sage.misc.sage_eval import sage_eval
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_demice import VertexModel


def family(text, base=QQ, **options):
    """The model of a text such as "oooo oaao = 1; aoao = p*z"."""
    entries = [part.split("=") for part in text.split(";")]
    names = sorted({"z", *re.findall(r"[a-z]\w*", " ".join(weight for _, weight in entries))})
    named = PolynomialRing(base, names, len(names)).gens_dict()
    table = {key: sage_eval(w, locals=named) for keys, w in entries for key in keys.split()}
    return VertexModel(table, z="z", **options)


def six_vertex(mark):
    return family(";".join(f"{k}{n} = {k}{n}{mark}" for k in "abc" for n in "12"))


FERMIONS = "a1 c2 = 1; a2 = z; b1 = u; b2 = v*z; c1 = w*z"
PAPER = "oooo oaao = 1; aoao = p*z; aooa = q*z; aaaa = s*z; abab = u*z; baab = v*z"
LASCOUX = (
    "oooo oaao = 1; aoao = z; aooa = z + b*z^2; abab = z + c*z^2; baab = z + d*z^2; "
    "aaaa = z + e*z^2"
)
STOCHASTIC = (
    "oooo = 1 - q*z; aaaa = 1 - p*z; oaoa abab = 1 - z; aoao = s*(1 - z); baba = v*(1 - z); "
    "oaao = u*z; abba = w*z; aooa baab = 1 - q"
)
HOPELESS = (
    "oooo oaao = 1; aoao = z; oaoa = p; aooa = a*z; aaaa = b*z; abab = c*z; baab = d*z; "
    "baba = e*z; abba = f*z"
)
LINEAR = (
    "oooo = 1 + a*z; oaao = 1 + b*z; aoao = c + z; aooa = d + e*z; aaaa = f + g*z; "
    "abab = h + i*z; baab = j + k*z"
)
