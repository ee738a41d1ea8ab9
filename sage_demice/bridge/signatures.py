"""The signatures that ``?`` shows.

Sage reads a signature off a function's code, and so loses the defaults of one that has keyword-only
arguments, unless the function has a ``_sage_argspec_``. For a class, it shows how to call an
instance. Sage 9.5 leaves all this to IPython, which prints the type annotations too.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator
from functools import partial, wraps
from types import FunctionType, ModuleType

from sage.misc import sageinspect

from .aliases import Unchecked


def argspec(function: Callable[..., Unchecked]) -> inspect.FullArgSpec:
    """Return the arguments of a function, a bound method or a class, in the form of Sage."""
    spec = inspect.getfullargspec(partial(function))  # A partial has no ``self`` that is bound.
    if spec.varkw and spec.kwonlyargs:
        # Sage would put these in the wrong order, fail, and show nothing.
        defaults = (*(spec.defaults or ()), *(spec.kwonlydefaults or {}).values())
        args = spec.args + spec.kwonlyargs
        spec = spec._replace(args=args, defaults=defaults, kwonlyargs=[], kwonlydefaults=None)
    return spec._replace(annotations={})


def _is_ours(x: object) -> bool:
    return str(getattr(x, "__module__", "")).startswith("sage_demice")


def _functions(x: Unchecked) -> Iterator[FunctionType]:
    """Yield a public function, or those of a class or a catalog."""
    if isinstance(x, ModuleType | type):
        for name in dir(x):
            if name in ("__init__", "__call__") or not name.startswith("_"):
                member = getattr(x, name, None)
                if isinstance(member, FunctionType) and _is_ours(member):
                    yield member
    elif isinstance(x, FunctionType):
        yield x
    else:
        yield from _functions(type(x))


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
        is_our_class = isinstance(obj, type) and _is_ours(obj.__init__)  # type: ignore[misc]
        return argspec(obj) if is_our_class else sages_own(obj)

    return sage_getargspec


# A class has no hook like that of a function. Sage's answers for all other objects stay.
sageinspect.sage_getargspec = _knowing_our_classes(sageinspect.sage_getargspec)
