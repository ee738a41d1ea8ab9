"""Polynomials as arrays of terms, the operators on them, and expansions."""
