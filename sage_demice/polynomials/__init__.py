"""Demazure, Lascoux and Hecke operators, divided differences, their polynomials, and expansions."""

from .demazure import (
    atom_operator,
    demazure_atom,
    demazure_character,
    demazure_operator,
    demazure_terms,
)
from .expansions import atom_expansion, key_expansion, lascoux_atom_expansion, lascoux_expansion
from .hecke import (
    demazure_lusztig_operator,
    demazure_whittaker_operator,
    iwahori_whittaker,
    nonsymmetric_hall_littlewood,
)
from .lascoux import lascoux_atom, lascoux_polynomial
from .macdonald import nonsymmetric_macdonald
from .nonsymmetric import NonsymmetricPolynomials
from .schubert import divided_difference, grothendieck_polynomial, schubert_polynomial
from .schubert_expansions import grothendieck_expansion, schubert_expansion

__all__ = [
    "NonsymmetricPolynomials",
    "atom_expansion",
    "atom_operator",
    "demazure_atom",
    "demazure_character",
    "demazure_lusztig_operator",
    "demazure_operator",
    "demazure_terms",
    "demazure_whittaker_operator",
    "divided_difference",
    "grothendieck_expansion",
    "grothendieck_polynomial",
    "iwahori_whittaker",
    "key_expansion",
    "lascoux_atom",
    "lascoux_atom_expansion",
    "lascoux_expansion",
    "lascoux_polynomial",
    "nonsymmetric_hall_littlewood",
    "nonsymmetric_macdonald",
    "schubert_expansion",
    "schubert_polynomial",
]
