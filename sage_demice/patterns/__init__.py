"""Keys, circled patterns, string patterns and Lusztig data."""

from .circled import CircledPattern
from .keys import left_key, nondescending_product, omega, right_key
from .lusztig_patterns import LusztigPattern, lusztig_data
from .string_patterns import StringPattern, string_data

__all__ = [
    "CircledPattern",
    "LusztigPattern",
    "StringPattern",
    "left_key",
    "lusztig_data",
    "nondescending_product",
    "omega",
    "right_key",
    "string_data",
]
