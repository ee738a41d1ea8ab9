"""Internal: the algorithms, in plain Python and NumPy. Nothing here imports Sage."""
