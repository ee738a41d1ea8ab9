"""The three algorithms that draw random states."""
