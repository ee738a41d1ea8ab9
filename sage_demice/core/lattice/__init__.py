"""The engine that counts, sums and lists the states of a lattice."""
