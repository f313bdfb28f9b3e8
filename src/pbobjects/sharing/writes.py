"""What a function writes to, such as a log, a memo or a counter. Its bytecode tells."""

from functools import partial
from inspect import signature
from types import BuiltinMethodType, FunctionType, MethodType
from typing import Any

from pbobjects.sharing.fingerprint import Walk
from pbobjects.sharing.reach import CHANGING, is_own, usage_of, variable

_CHANGE_THEIR_FIRST = "setitem", "heappush", "at"


def _running(walk: Walk) -> list[FunctionType]:
    """The functions that may be called. A method that only the user calls is not among them."""
    setters = [x.fset for x in walk.values() if type(x) is property]
    functions = [f for f in walk.functions if f not in setters]
    called = {"__call__", *(x.__name__ for x in walk.values() if type(x) is MethodType)}
    found = [f for f in functions if "." not in f.__qualname__.rpartition("<locals>.")[2]]
    while True:
        # Names such as add are most likely those of a list, a set or a dict.
        called.update(*(usage_of(f.__code__).names.difference(CHANGING) for f in found))
        if not (methods := [f for f in functions if f.__name__ in called and f not in found]):
            return found
        found += methods


def _altered(function: FunctionType, methods: dict[str, Any], depth: int = 3) -> set[str]:
    """The names whose contents a function changes, itself or by handing them to a helper."""
    usage = usage_of(function.__code__)
    found = set(usage.altered)
    for called, place, name in usage.handed if depth else ():
        helper = methods.get(called) or variable(function, called)
        if type(helper) is FunctionType and is_own(helper):
            parameters = [x for x in helper.__code__.co_varnames if x not in ("self", "cls")]
            parameter = place if isinstance(place, str) else dict(enumerate(parameters)).get(place)
            if parameter in _altered(helper, methods, depth - 1):
                found.add(name)
        elif place == 0 and called.lstrip(".") in _CHANGE_THEIR_FIRST:
            found.add(name)
    return found


def writes_of(walk: Walk) -> tuple[set[str], set[int]]:
    """The variables and attributes (as ".name") that are written, and the ids of such objects."""
    running, values = _running(walk), walk.values()
    methods = {f".{function.__name__}": function for function in running}
    names: set[str] = set()
    objects: Any = [x for x in values if type(x) is BuiltinMethodType and x.__name__ in CHANGING]
    for function in walk.functions:
        usage, altered = usage_of(function.__code__), _altered(function, methods)
        names |= usage.assigned | {x for x in altered if x.startswith(".") and function in running}
        given = {x: variable(function, x) for x in usage.variables}
        parameters = signature(function, follow_wrapped=False).parameters
        given |= {name: parameter.default for name, parameter in parameters.items()}
        for bound in (x for x in values if type(x) is partial and x.func is function):
            given.update(zip(function.__code__.co_varnames, bound.args, strict=False))
            given.update(bound.keywords)
        objects += [given[x] for x in altered & given.keys()]
    return names - {f".{method}" for method in CHANGING}, set(map(id, objects))
