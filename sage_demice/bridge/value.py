"""Equality, hashing and pickling for objects that are determined by their data."""

from sage.structure.sage_object import SageObject


class ComparedByData(SageObject):
    """Subclasses give ``_key()`` and a ``__reduce__`` that goes through a public constructor."""

    def _key(self) -> tuple[object, ...]:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        # Sage gives each parent a class made for its category, so compare the names.
        same_kind = (
            isinstance(other, ComparedByData) and type(self).__name__ == type(other).__name__
        )
        return same_kind and self._key() == other._key()  # type: ignore[attr-defined]

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        # Only the first entry: the others may hold ring elements, whose hash depends on the ring.
        return hash(self._key()[0])
