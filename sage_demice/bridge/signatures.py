"""The signatures that ``?`` shows.

Sage reads a signature off a function's code, and so loses the defaults of one that has keyword-only
arguments, unless the function has a ``_sage_argspec_``. For a class, it shows how to call an
instance. Sage 9.5 leaves all this to IPython, which prints the type annotations too.
"""

import inspect
from collections.abc import Callable, Iterable
from functools import partial, wraps
from types import ModuleType

from sage.misc import sageinspect

from .aliases import Unchecked

_CALLED = "__new__", "__init__", "__call__"


def argspec(function: Callable[..., Unchecked]) -> inspect.FullArgSpec:
    """Return the arguments of a function, a bound method or a class, in the form of Sage."""
    parameters = inspect.signature(function).parameters.values()
    positional = [p for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD]
    by_keyword = [p for p in parameters if p.kind == p.KEYWORD_ONLY]
    starred = {p.kind: p.name for p in parameters}
    varkw = starred.get(inspect.Parameter.VAR_KEYWORD)
    if varkw:
        # Sage would put it before the keywords, fail, and show nothing.
        positional, by_keyword = positional + by_keyword, []
    return inspect.FullArgSpec(
        args=[p.name for p in positional],
        varargs=starred.get(inspect.Parameter.VAR_POSITIONAL),
        varkw=varkw,
        defaults=tuple(p.default for p in positional if p.default is not p.empty) or None,
        kwonlyargs=[p.name for p in by_keyword],
        kwonlydefaults={p.name: p.default for p in by_keyword if p.default is not p.empty},
        annotations={},
    )


def _is_ours(x: object) -> bool:
    return str(getattr(x, "__module__", "")).startswith("sage_demice")


def _is_our_function(x: Unchecked) -> bool:
    """Return whether it is one of our functions, perhaps behind a cache."""
    return _is_ours(x) and inspect.isfunction(inspect.unwrap(x))


def _functions(x: Unchecked) -> list[Callable[..., Unchecked]]:
    """Return a public function itself, or those of a catalog, a class or an object."""
    if _is_our_function(x):
        return [x]
    owner = x if isinstance(x, ModuleType | type) else type(x)
    members = inspect.getmembers(owner, _is_our_function)
    return [member for name, member in members if name in _CALLED or not name.startswith("_")]


def declare(public: Iterable[Unchecked]) -> None:
    """Give each function and method its signature, without the annotations."""
    for function in {function for x in public for function in _functions(x)}:
        parameters = inspect.signature(function).parameters.values()
        plain = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
        vars(function).update(__signature__=plain, _sage_argspec_=partial(argspec, function))


def _knowing_our_classes(
    sages_own: Callable[[Unchecked], inspect.FullArgSpec],
) -> Callable[[Unchecked], inspect.FullArgSpec]:
    @wraps(sages_own)
    def sage_getargspec(obj: Unchecked) -> inspect.FullArgSpec:
        return argspec(obj) if isinstance(obj, type) and _is_ours(obj) else sages_own(obj)

    return sage_getargspec


# A class has no hook like that of a function. Sage's answers for all other objects stay.
sageinspect.sage_getargspec = _knowing_our_classes(sageinspect.sage_getargspec)
