"""One version number, which says what a saved file needs and what a paper ran."""

import re
from itertools import pairwise
from pathlib import Path

from sage_demice import __version__, _pickling

ROOT = Path(__file__).parents[1]
# These came before each format had a number of its own.
EARLY = ("0.1.0", "0.2.0", "0.3.0")


def releases():
    """Each version in the manual's table, with the formats that it saves."""
    rows = re.findall(r"^(\d+\.\d+\.\d+) +(.+)", (ROOT / "doc/upgrading.rst").read_text(), re.M)
    return [(version, [*map(int, re.findall(r"\d+", formats))]) for version, formats in rows]


def faults(table, version, saved_format):
    found = []
    if table[-1] != (version, [saved_format]):
        found.append("the last row is not this version with this format")
    numbers = [tuple(map(int, name.split("."))) for name, _ in table]
    if any(earlier >= later for earlier, later in pairwise(numbers)):
        found.append("the versions do not increase")
    if ("0.4.0", [5]) not in table:
        found.append("a released row has changed")
    if any(len(formats) != 1 for name, formats in table if name not in EARLY):
        found.append("one version has two formats")
    return found


def test_a_new_format_has_a_new_version():
    assert faults(releases(), __version__, _pickling.FORMAT) == []


def test_a_new_format_under_the_old_version_is_caught():
    table, later = releases(), _pickling.FORMAT + 1
    assert faults(table, __version__, later)
    assert faults([*table, (__version__, [later])], __version__, later)
    assert faults([("0.4.0", [6])], "0.4.0", 6)
    assert faults([*table, ("99.0.0", [later, later + 1]), ("100.0.0", [9])], "100.0.0", 9)
    assert not faults([*table, ("99.0.0", [later])], "99.0.0", later)


def test_each_format_has_a_saved_sample():
    samples = {int(path.name.split("-")[1]) for path in ROOT.glob("tests/data/format-*.sobj")}
    assert samples == set(range(1, _pickling.FORMAT + 1))


def test_the_citation_has_the_version():
    assert f"version: {__version__}" in (ROOT / "CITATION.cff").read_text().splitlines()
