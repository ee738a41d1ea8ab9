"""Permutations, patterns and keys, words in Weyl groups, and root strings."""
