"""Atoms and Demazure crystals inside Sage's crystals."""
