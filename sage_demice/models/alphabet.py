"""The spins of one direction of a model: which there are, which is empty, and what they carry."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ..core.lattice import paths
from ..core.lattice.grid import Spin, Spins

Listing = Spins | Callable[[int], Spins] | None  # The function takes a number of colors.


@dataclass(frozen=True)
class Alphabet:
    """All that a model says of the spins on its horizontal or on its vertical edges.

    The ``listing`` and the ``reading`` are None where it says nothing. Spins are ``numbered`` if
    they are 0, 1, 2, ..., up to the ``last`` one if there is one. They are ``endless`` if they
    depend on a number of colors that the user has not given.
    """

    listing: Listing
    reading: paths.Reading | None
    numbered: bool = False
    last: int | None = None
    endless: bool = False

    @property
    def labels(self) -> Spins | None:
        """The spins, if they are listed and do not depend on the number of colors."""
        return None if callable(self.listing) else self.listing

    def spins(self, colors: int) -> Spins | None:
        """Return those that can occur with so many colors, or None if that is unknown."""
        return self.listing(colors) if callable(self.listing) else self.listing

    def listed(self, colors: int) -> Spins | None:
        """Return the same, with the numbers that no vertex happens to have on such an edge."""
        return tuple(range(colors + 1)) if self.numbered else self.spins(colors)

    def takes(self, spin: Spin) -> bool:
        """Return False if no vertex could even be written for the spin."""
        if not self.numbered:
            return True
        return paths.is_number(spin) and spin >= 0 and (self.last is None or spin <= self.last)

    def empty(self, colors: int) -> Spin | None:
        """Return the spin of an edge without paths, or None if that is unknown."""
        if self.numbered:
            return 0
        spins: Spins = ()
        with suppress(ValueError):  # A saved rule may not know them for so many colors.
            spins = self.spins(colors) or ()
        if self.reading is not None:
            spins = tuple(spin for spin in spins if not paths.carried(self.reading, spin))
            if len(spins) == 1:
                return spins[0]
        found = [s for s in spins if s == "+" or (paths.is_colors(s) and not paths.colors_of(s))]
        if len(found) == 1:
            return found[0]
        return () if self.reading == "tuples" and not spins else None
