"""Copying what a function reads, apart from what it writes to, such as a log or a memo."""

import builtins
import io
import pickle
from collections.abc import Callable, Iterable
from copy import copy
from functools import partial
from inspect import signature
from types import BuiltinMethodType, CellType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

from pbobjects.core.bijection import Bijection
from pbobjects.core.family import Family
from pbobjects.core.foreign import is_graph
from pbobjects.core.forms import Value
from pbobjects.guards.calling import is_hashable
from pbobjects.sharing import fingerprint, reach
from pbobjects.sharing.fingerprint import DICT_VIEWS, LONG, SCALARS, Digester
from pbobjects.sharing.reach import MUTATORS, is_own, usage_of, variable

_MUTATE_FIRST_ARGUMENT = "setitem", "heappush", "at"
# These are hashable, but may hold what can change.
HOLDERS = tuple, frozenset, partial, MethodType, BuiltinMethodType, type([].__eq__), Bijection


def _functions_called(reached: Digester) -> list[FunctionType]:
    """Return the functions that may run. A method counts only if one of them mentions its name."""
    setters = [x.fset for x in reached.values() if type(x) is property]
    functions = [f for f in reached.functions if f not in setters]
    called = {"__call__", *(x.__name__ for x in reached.values() if type(x) is MethodType)}
    found = [f for f in functions if "." not in f.__qualname__.rpartition("<locals>.")[2]]
    while True:
        # Names such as add are most likely those of a list, a set or a dict.
        called.update(*(usage_of(f.__code__).names.difference(MUTATORS) for f in found))
        if not (methods := [f for f in functions if f.__name__ in called and f not in found]):
            return found
        found += methods


def _altered_by(function: FunctionType, methods: dict[str, Any], depth: int = 3) -> set[str]:
    """Return the names whose contents a function changes, itself or through a function it calls."""
    usage = usage_of(function.__code__)
    found = set(usage.altered)
    for called, slot, name in usage.passed if depth else ():
        callee = methods.get(called) or variable(function, called)
        if type(callee) is FunctionType and is_own(callee):
            parameters = [x for x in callee.__code__.co_varnames if x not in ("self", "cls")]
            parameter = slot if isinstance(slot, str) else dict(enumerate(parameters)).get(slot)
            if parameter in _altered_by(callee, methods, depth - 1):
                found.add(name)
        elif slot == 0 and called.lstrip(".") in _MUTATE_FIRST_ARGUMENT:
            found.add(name)
    return found


def writes_of(reached: Digester) -> tuple[set[str], set[int]]:
    """Return the written variables and attributes (as ".name"), and the ids of altered objects."""
    running, values = _functions_called(reached), reached.values()
    methods = {f".{function.__name__}": function for function in running}
    names: set[str] = set()
    objects: Any = [x for x in values if type(x) is BuiltinMethodType and x.__name__ in MUTATORS]
    for function in reached.functions:
        usage, altered = usage_of(function.__code__), _altered_by(function, methods)
        names |= usage.assigned | {x for x in altered if x.startswith(".") and function in running}
        given = {x: variable(function, x) for x in usage.variables}
        parameters = signature(function, follow_wrapped=False).parameters
        given |= {name: parameter.default for name, parameter in parameters.items()}
        for bound in (x for x in values if type(x) is partial and x.func is function):
            given.update(zip(function.__code__.co_varnames, bound.args, strict=False))
            given.update(bound.keywords)
        objects += [given[x] for x in altered & given.keys()]
    return names - {f".{method}" for method in MUTATORS}, set(map(id, objects))


def _table_copy(table: Any) -> Any:
    """Return a shallow copy of a long collection, with copies of its rows if it has rows."""
    copied = copy(table)
    if isinstance(table, list) and isinstance(table[0], list | set | dict):
        copied[:] = map(copy, table)
    elif isinstance(table, dict) and isinstance(next(iter(table.values())), list | set | dict):
        dict.update(copied, zip(table, map(copy, table.values()), strict=True))
    return copied


class Copier(pickle.Pickler):
    """A deep copier of a function and of the values that it has ``reached``.

    Data is copied by pickling. Functions and modules get empty stand-ins, which are filled later.
    What ``shared`` has met is not copied, and nor is what the function writes to. ``links`` gives
    each variable or attribute that it writes: the user's dict, the copy's dict, and the name.
    """

    def __init__(
        self, reached: Digester, shared: Digester, written: set[str], altered: set[int]
    ) -> None:
        self._file = io.BytesIO()
        super().__init__(self._file)
        self._reached, self._shared = reached, shared.seen.keys() | reached.opaque
        self._written, self._altered = written, altered
        self._stand_ins: dict[int, tuple[object, object]] = {}
        self._unfilled: list[tuple[Callable[[Any], object], Any]] = []
        self._globals: dict[int, dict[str, Any]] = {}
        self.links: list[tuple[dict[str, Any], dict[str, Any], str]] = []

    def copy(self, value: object) -> Any:
        result: list[object] = []
        self._unfilled.append((result.append, value))
        for _, part in self._unfilled:  # which grows meanwhile
            self.dump(part)
        self._file.seek(0)
        stand_ins = self._stand_ins

        class Reader(pickle.Unpickler):
            def persistent_load(self, key: int) -> object:
                return stand_ins[key][1]

        reader = Reader(self._file)
        for fill, _ in self._unfilled:
            fill(reader.load())
        return result[0]

    def persistent_id(self, value: object) -> int | None:
        if type(value) in SCALARS:
            return None
        if id(value) not in self._stand_ins:
            if (stand_in := self._stand_in(value)) is None:
                return None
            self._stand_ins[id(value)] = value, stand_in
        return id(value)

    def _stand_in(self, value: Any) -> Any:
        """Return a copy, or the value itself if it needs none, or None to let pickle copy it."""
        kind = type(value)
        if kind.__name__ == "LazyImport":  # a name of Sage's, which cannot be pickled as it is
            return value._get_object()
        if id(value) in self._shared or reach.is_exported(value):
            return value
        if kind is FunctionType and (is_own(value) or reach.wrapped_by(value)):
            return self._function_copy(value)
        if issubclass(kind, ModuleType) and is_own(value):
            module = ModuleType(f"<{value.__name__}>")
            self._copy_names(vars(module), vars(value), self._reached.members(value), ".")
            return module
        has_vars = kind is SimpleNamespace or (is_own(kind) and kind.__dictoffset__)
        names = (*vars(value), *vars(kind)) if has_vars else ()
        if state := [name for name in names if f".{name}" in self._written]:
            self._copy_names(vars(twin := copy(value)), vars(value), {*vars(value), *state}, ".")
            return twin
        if id(value) in self._altered or issubclass(kind, type | Value | Family):
            return value
        if isinstance(value, list | set | dict | tuple | frozenset) and len(value) > LONG:
            return _table_copy(value)
        # A data frame keeps its entries in parts that are hashable, and so would be shared.
        if fingerprint.is_plain_array(value) or (hasattr(kind, "iloc") and hasattr(kind, "copy")):
            return value.copy()
        if kind in DICT_VIEWS:
            return getattr(dict(value.mapping), kind.__name__.removeprefix("dict_"))()
        if is_own(kind):  # without attributes, it can only be told by what it is
            return None if fingerprint.attributes_of(value) or not is_hashable(value) else value
        may_change = isinstance(value, HOLDERS) or is_graph(value) or not is_hashable(value)
        return None if may_change else value

    def _copy_names(self, target: Any, source: Any, names: Iterable[str], dot: str = "") -> None:
        """Copy the values of these names. A name that is written, or not yet bound, is linked."""
        copied = {x: source[x] for x in names if x in source and dot + x not in self._written}
        self._unfilled.append((target.update, copied))
        self.links += [(source, target, name) for name in names if name not in copied]
        target.update({x: source[x] for x in names if x in source})

    def _function_copy(self, function: FunctionType) -> FunctionType:
        code, outer, values = function.__code__, function.__globals__, reach.cells_of(function)
        cells = list(function.__closure__ or ())
        for at, name in enumerate(code.co_freevars):
            if name in values and name not in self._written:
                cells[at] = CellType()
                self._unfilled.append((partial(setattr, cells[at], "cell_contents"), values[name]))
        if is_own(function):
            used = reach.outer_names(function).difference(code.co_freevars)
            names = [x for x in used if x in outer or not hasattr(builtins, x)]
            start = {
                x: outer[x] for x in outer.keys() & {"__builtins__", "__name__", "__package__"}
            }
            outer = self._globals.setdefault(id(outer), start)
            self._copy_names(outer, function.__globals__, names)
        twin = FunctionType(code, outer, function.__name__, None, tuple(cells))
        twin.__qualname__ = function.__qualname__
        self._copy_names(vars(twin), vars(function), vars(function), ".")
        for name in "__defaults__", "__kwdefaults__":
            self._unfilled.append((partial(setattr, twin, name), getattr(function, name)))
        return twin
