"""Which code is a user's own, and what a piece of code can reach."""

import builtins
import dis
import os
import sys
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from gc import get_referents
from importlib.util import find_spec
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple

_ADDING = "add", "append", "extend", "update"
_CHANGING = *_ADDING, "setdefault", "insert", "appendleft", "pop", "remove", "discard"

_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


def _is_own_file(path: str) -> bool:
    """Sage is often run from its source, and is a library all the same."""
    sage = getattr(sys.modules.get("sage"), "__path__", ())
    libraries = _STANDARD_LIBRARY, PACKAGE, "<frozen ", *(place + os.sep for place in sage)
    is_installed = not {"site-packages", "dist-packages"}.isdisjoint(path.split(os.sep))
    return not is_installed and not path.startswith(libraries)


def is_own_module(name: str) -> bool:
    top = name.partition(".")[0]
    if top in ("__main__", "__mp_main__"):
        return True
    module = vars(sys.modules[top]) if top in sys.modules else {}
    path = module.get("__file__") or next(iter(module.get("__path__", ())), None)
    if path:
        return _is_own_file(path)
    return top not in sys.stdlib_module_names and not top.startswith("_")  # as Cython makes them


def is_own(value: object) -> bool:
    """Whether a function, module or class is the user's, and not that of an installed library."""
    if type(value) is FunctionType:
        path = value.__code__.co_filename
        if path == "<dynamic-code>":  # cloudpickle has carried it here, without its file
            return is_own_module(value.__globals__.get("__name__", ""))
        return _is_own_file(path)
    if issubclass(type(value), ModuleType):
        return is_own_module(vars(value).get("__name__", ""))
    return issubclass(type(value), type) and is_own_module(str(value.__module__))


def is_exported(value: object) -> bool:
    """Whether it is a library's function, or the like, that stands there under its own name."""
    home, name = getattr(value, "__module__", None), getattr(value, "__name__", None)
    if not isinstance(home, str) or home not in sys.modules or is_own_module(home):
        return False
    return isinstance(name, str) and vars(sys.modules[home]).get(name) is value


def cells_of(function: FunctionType) -> dict[str, object]:
    """The variables of the enclosing functions, as far as they have a value yet."""
    found = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):
            found[name] = cell.cell_contents
    return found


def wrapped_by(value: object, depth: int = 3) -> list[FunctionType]:
    """The user's functions inside a library's object, such as a cache or a property."""
    if is_exported(value):
        return []
    if isinstance(value, FunctionType):
        inner = [*cells_of(value).values(), vars(value).get("__wrapped__")]
    else:
        inner = get_referents(value)
        inner += [
            item
            for x in inner
            if type(x) is dict and "__builtins__" not in x and len(x) < 100
            for item in x.values()
        ]
    inner = [x for x in inner if callable(x) and not issubclass(type(x), type)]
    own = [x for x in inner if type(x) is FunctionType and is_own(x)]
    if not own and depth:  # one wrapper may hold another
        own = [function for x in inner for function in wrapped_by(x, depth - 1)]
    return list({id(x): x for x in own}.values())


class Usage(NamedTuple):
    """What some code does with the names in it, in its inner functions too."""

    names: set[str]  # of global variables, of attributes, and its strings
    variables: dict[str, bool]  # global or enclosing; whether any use does more than add to it
    assigned: set[str]  # such variables that it binds
    altered: set[str]  # variables and attributes whose items or attributes it changes
    imports: list[tuple[str, tuple[str, ...] | None, int]]


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_inner(constant)


def names_used_by(code: CodeType) -> Iterator[str]:
    """Those of attributes and of global variables, without its strings."""
    return (name for part in _with_inner(code) for name in part.co_names)


def _start(step: dis.Instruction) -> object:
    return step.positions and (step.positions.lineno, step.positions.col_offset)


def _is_change(step: dis.Instruction) -> bool:
    is_method = step.opname in ("LOAD_METHOD", "LOAD_ATTR") and step.argval in _CHANGING
    return is_method or step.opname in ("STORE_SUBSCR", "STORE_ATTR", "DELETE_SUBSCR")


@lru_cache(maxsize=1024)
def usage_of(code: CodeType) -> Usage:
    usage = Usage(set(), {}, set(), set(), [])
    for part in _with_inner(code):
        usage.names.update(part.co_names, (x for x in part.co_consts if isinstance(x, str)))
        steps = [x for x in dis.get_instructions(part) if x.opname != "EXTENDED_ARG"]
        # In the source, a change such as a.b[i] = 0 starts where the names a and a.b do.
        changes = {_start(step) for step in steps if _is_change(step)}
        for at, step in enumerate(steps):
            action, _, place = step.opname.partition("_")
            is_outer = place.endswith(("GLOBAL", "GLOBALS")) or step.opname == "LOAD_NAME"
            is_outer |= place.endswith("DEREF") and step.argval in code.co_freevars
            is_later = place == "ATTR" and part.co_name not in ("__init__", "__post_init__")
            if (is_outer or is_later) and _start(step) in changes:
                usage.altered.add(step.argval)
            if step.opname == "IMPORT_NAME":
                usage.imports.append((step.argval, steps[at - 1].argval, steps[at - 2].argval))
            elif action == "LOAD" and is_outer:
                is_log = _is_change(steps[at + 1]) and steps[at + 1].argval in _ADDING
                usage.variables[step.argval] = usage.variables.get(step.argval) or not is_log
            elif action == "STORE" and is_outer:
                usage.assigned.add(step.argval)
    return usage


def _added_builtins(names: Iterable[str]) -> dict[str, object]:
    found = {name: getattr(builtins, name, len) for name in names}
    return {name: item for name, item in found.items() if not callable(item) or is_own(item)}


def variables_of(function: FunctionType) -> Mapping[str, object]:
    """The outer variables that a function reads. A list that it only adds to is not read."""
    cells, uses = cells_of(function), usage_of(function.__code__).variables
    outer = ChainMap(function.__globals__, _added_builtins(uses)) if is_own(function) else {}
    found = {x: outer[x] for x in uses if x in outer} | {x: cells[x] for x in uses if x in cells}
    return {x: item for x, item in found.items() if uses[x] or type(item) not in (list, set, dict)}


def imported_by(function: FunctionType) -> Iterator[ModuleType]:
    """The user's modules that a function imports as it runs."""
    for name, members, level in usage_of(function.__code__).imports:
        top = name.partition(".")[0]
        with suppress(ImportError):
            if level or top in sys.modules:
                is_wanted = bool(level) or is_own_module(top)
            else:
                spec = find_spec(top)
                is_wanted = (
                    spec is not None and spec.has_location and _is_own_file(str(spec.origin))
                )
            if is_wanted:
                yield __import__(name, function.__globals__, None, members or (), level)
