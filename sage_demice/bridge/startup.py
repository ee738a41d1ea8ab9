"""Load whichever Sage is installed, or say how to get one."""

from importlib import import_module
from importlib.util import find_spec

_WHEELS = ("combinat", "modules", "graphs", "groups", "gap", "singular", "flint")
_MEND = (
    "If you have a Sage, install sage_demice there: in its folder, run `sage -pip install .`, or "
    "if Sage has no such option, `%pip install .` at Sage's prompt. If you have none, "
    '`python -m pip install ".[passagemath]"` adds a binary Sage to this Python.'
)


def _load_sage() -> None:
    # Sage's modules import each other in cycles that only these entry points untangle.
    modular = find_spec("passagemath_combinat") is not None
    for name in [f"passagemath_{wheel}" for wheel in _WHEELS] if modular else ["sage.all"]:
        try:
            import_module(name)
        except ModuleNotFoundError as error:
            if error.name not in (name, "sage"):
                raise
            raise ImportError(f"sage_demice needs SageMath ({name} is missing). {_MEND}") from None


_load_sage()
