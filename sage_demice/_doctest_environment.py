"""The globals of the Sage prompt, for doctests on a Sage with or without ``sage.all``."""

from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec

from . import _startup

if _find_spec("passagemath_combinat") is None:
    _modules = ["sage.repl.ipython_kernel.all_jupyter"]
else:
    _modules = [f"passagemath_{wheel}" for wheel in ("repl", "plot", *_startup._WHEELS)]

for _module in _modules:
    globals().update({k: v for k, v in vars(_import_module(_module)).items() if k[0] != "_"})
