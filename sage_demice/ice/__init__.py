"""Lattice models: weights, systems, states and the Yang-Baxter equation."""
