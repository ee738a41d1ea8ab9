"""The one format in which the package's objects are saved.

A pickle names :func:`restore` and holds a format version, a public constructor and its
arguments. So every other module may move, but this one and ``restore`` must keep their names.
"""

from importlib import import_module
from typing import Any

FORMAT = 1


def reduction(constructor: Any, *args: Any, **kwargs: Any) -> tuple[Any, ...]:
    """The value of ``__reduce__``; ``constructor`` is a public name or a parent."""
    return restore, (FORMAT, constructor, args, kwargs)


def restore(version: int, constructor: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    if version > FORMAT:
        raise ValueError(
            f"this object was saved in format {version}, and this sage_demice reads formats up to "
            f"{FORMAT}; upgrade sage_demice"
        )
    if isinstance(constructor, str):
        constructor = getattr(import_module("sage_demice"), constructor)
    return constructor(*args, **kwargs)
