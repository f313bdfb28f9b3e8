"""A function that goes on seeing the values which its variables have now."""

import builtins
import io
import pickle
from collections.abc import Callable, Iterator
from functools import partial
from types import (
    BuiltinMethodType,
    CellType,
    FunctionType,
    MethodType,
    MethodWrapperType,
    ModuleType,
)
from typing import Any

from pbobjects.checking import reach
from pbobjects.checking.fingerprint import SCALARS, UNSEEN_CODE, Vouched, Walk, is_flat
from pbobjects.core import statistic
from pbobjects.core.bijection import Bijection
from pbobjects.core.catalogue import catalogue
from pbobjects.core.family import Family
from pbobjects.core.foreign import is_graph
from pbobjects.core.forms import Value
from pbobjects.guards.calling import is_hashable, name_of
from pbobjects.guards.errors import SlipError

# They are hashable, but may hold what can change.
_HOLDERS = tuple, frozenset, partial, MethodType, BuiltinMethodType, MethodWrapperType, Bijection
_MODULE_NAMES = "__builtins__", "__name__", "__package__"


def with_variables(function: FunctionType, outer: dict[str, Any], cells: Any) -> FunctionType:
    """The same code, with other global and enclosing variables."""
    copy = FunctionType(function.__code__, outer, function.__name__, function.__defaults__, cells)
    copy.__qualname__, copy.__kwdefaults__ = function.__qualname__, function.__kwdefaults__
    vars(copy).update(vars(function))
    return copy


def _are_fixed(items: Any) -> bool:
    return is_flat(items) or all(issubclass(kind, Value) for kind in set(map(type, items)))


def _needs_its_globals(function: FunctionType, walk: Walk) -> bool:
    """Whether it keeps a state there, or uses a name that is yet to be defined."""
    usage = reach.usage_of(function.__code__)
    names = (usage.variables.keys() | usage.assigned) - set(function.__code__.co_freevars)
    is_missing = any(
        x not in function.__globals__ and not hasattr(builtins, x)
        for x in names & usage.variables.keys()
    )
    has_state = not walk.assigned.isdisjoint(names & function.__globals__.keys())
    return is_missing or has_state or not UNSEEN_CODE.isdisjoint(names)


def _by_name(names: set[str]) -> Iterator[Any]:
    yield from (entry for entry in statistic._added if entry[1] in names)
    yield from (entry for entry in catalogue._additions() if entry.step.name in names)


def _not_copied(walk: Walk) -> Iterator[Any]:
    """What a function reaches in ways that a copy cannot follow."""
    yield from _by_name(walk.names)
    for value, _ in walk.seen.values():
        if type(value) is FunctionType and reach.is_own(value):
            yield from [value] if _needs_its_globals(value, walk) else reach.imported_by(value)
        elif isinstance(value, type):
            yield from filter(reach.is_own, [value])
        elif callable(value) and not isinstance(value, (*_HOLDERS, FunctionType)):
            yield from [] if reach.is_own(type(value)) else reach.wrapped_by(value)


class _Copier(pickle.Pickler):
    """Data is copied by pickling. Functions and modules get stand-ins, which are filled after."""

    def __init__(self, walk: Walk, is_shared: Callable[[Any], bool]) -> None:
        self._file = io.BytesIO()
        super().__init__(self._file)
        self._walk, self._is_shared = walk, is_shared
        self._stand_ins: dict[int, tuple[Any, Any]] = {}
        self._unfilled: list[tuple[Callable[[Any], object], Any]] = []

    def copy(self, value: Any) -> Any:
        result: list[Any] = []
        self._unfilled.append((result.append, value))
        for _, part in self._unfilled:  # which grows meanwhile
            self.dump(part)
        self._file.seek(0)
        stand_ins = self._stand_ins

        class Reader(pickle.Unpickler):
            def persistent_load(self, key: int) -> Any:
                return stand_ins[key][1]

        reader = Reader(self._file)
        for fill, _ in self._unfilled:
            fill(reader.load())
        return result[0]

    def persistent_id(self, value: Any) -> int | None:
        if type(value) in SCALARS:
            return None
        if id(value) not in self._stand_ins:
            if (stand_in := self._stand_in(value)) is None:
                return None
            self._stand_ins[id(value)] = value, stand_in
        return id(value)

    def _stand_in(self, value: Any) -> Any:
        """A copy, or the value itself if it needs none. None leaves the copying to pickle."""
        kind = type(value)
        if kind in (list, set, dict):
            is_shallow = _are_fixed(value) and (kind is not dict or _are_fixed(value.values()))
            # An empty one may be the state of an object, which pickle goes on to fill.
            return value.copy() if value and is_shallow else None
        if kind is FunctionType and (reach.is_own(value) or reach.wrapped_by(value)):
            return self._function(value)
        if issubclass(kind, ModuleType) and reach.is_own(value):
            module = ModuleType(f"<{value.__name__}>")
            self._unfilled.append((vars(module).update, self._walk.members(value)))
            return module
        if issubclass(kind, type | Value | Family) or id(value) in self._walk.opaque:
            return value
        if reach.is_own(kind):
            is_known_by_identity = not any("__eq__" in vars(x) for x in kind.__mro__[:-1]) and (
                self._is_shared(value) or not object.__getstate__(value)
            )
            return value if is_known_by_identity else None
        may_change = isinstance(value, _HOLDERS) or is_graph(value) or not is_hashable(value)
        return None if may_change else value

    def _function(self, function: FunctionType) -> FunctionType:
        walk, outer = self._walk, function.__globals__
        usage, free = reach.usage_of(function.__code__), function.__code__.co_freevars
        found = {x: outer[x] for x in usage.variables if x in outer and x not in free}
        values, read = reach.cells_of(function), reach.variables_of(function)

        def is_copied(name: str, value: Any) -> bool:  # a list that is only added to stays shared
            return name in read or id(value) in walk.seen

        cells = list(function.__closure__ or ())
        for at, name in enumerate(free):
            if name in values and name not in walk.assigned and is_copied(name, values[name]):
                cells[at] = CellType()
                self._unfilled.append((partial(setattr, cells[at], "cell_contents"), values[name]))
        if reach.is_own(function) and not _needs_its_globals(function, walk):
            outer = {x: outer[x] for x in _MODULE_NAMES if x in outer} | found
            self._unfilled.append(
                (outer.update, {x: v for x, v in found.items() if is_copied(x, v)})
            )
        copy = with_variables(function, outer, tuple(cells))
        for name in "__defaults__", "__kwdefaults__", "__dict__":
            self._unfilled.append((partial(setattr, copy, name), getattr(function, name)))
        return copy


class Frozen(Vouched):
    """``function`` is the copy. What cannot be copied, such as a class, is watched instead.

    With ``keeps_objects`` the user's objects are watched too, as an argument may be one of them.
    """

    def __init__(self, original: Callable[[Any], Any], keeps_objects: bool = False) -> None:
        self.original, walk = original, Walk()
        self.digest = walk.whole(original)
        self._watched = list(_not_copied(walk))
        if keeps_objects:
            self._watched += [x for x, _ in walk.seen.values() if reach.is_own(type(x))]
        shared = Walk()
        shared.whole(self._watched)
        try:
            self.function = _Copier(walk, lambda x: id(x) in shared.seen).copy(original)
        except Exception:  # pickling can raise anything
            self.function, self._watched = original, [*self._watched, original]
        self.doubt, self.outside = walk.doubt, walk.outside
        self._names = walk.names | shared.names
        # What the function itself changes, such as a counter or a memo, is no change.
        self._ignored = walk.assigned | shared.assigned
        self._fills = not self._names.isdisjoint({*reach.FILLING, "__setitem__"})
        self._state = self._present_state()

    def _present_state(self) -> bytes:
        if not self._watched:
            return b""
        walk = Walk(self._ignored, contents=not self._fills)
        walk.names |= self._names
        return walk.whole((*self._watched, *_by_name(self._names)))

    def check_unchanged(self) -> None:
        if self._watched and self._present_state() != self._state:
            raise SlipError(
                f"a class, a statistic or a variable that {name_of(self.original)} uses has "
                "changed since this family was made: call where again"
            )
