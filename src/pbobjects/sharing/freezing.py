"""A function that goes on seeing the values which its variables have now."""

import builtins
import io
import marshal
import pickle
from collections import ChainMap
from collections.abc import Callable, Container, Iterator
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

from pbobjects.core import statistic
from pbobjects.core.bijection import Bijection
from pbobjects.core.catalogue import additions
from pbobjects.core.family import Family
from pbobjects.core.foreign import is_graph
from pbobjects.core.forms import Value
from pbobjects.guards.calling import is_hashable, name_of
from pbobjects.guards.errors import SlipError
from pbobjects.sharing import reach
from pbobjects.sharing.fingerprint import (
    SCALARS,
    UNSEEN_CODE,
    VIEWS,
    Standing,
    Walk,
    are_same,
    attributes_of,
    is_plain,
    is_plain_array,
    members_of,
)

# They are hashable, but may hold what can change.
_HOLDERS = tuple, frozenset, partial, MethodType, BuiltinMethodType, MethodWrapperType, Bijection
_MODULE_NAMES = "__builtins__", "__name__", "__package__"
_MOST_WATCHED = 10_000


def with_variables(function: FunctionType, outer: dict[str, Any], cells: Any) -> FunctionType:
    """The same code, with other global and enclosing variables."""
    copy = FunctionType(function.__code__, outer, function.__name__, function.__defaults__, cells)
    copy.__qualname__, copy.__kwdefaults__ = function.__qualname__, function.__kwdefaults__
    vars(copy).update(vars(function))
    return copy


def _own_functions(walk: Walk) -> list[FunctionType]:
    return [x for x in walk.values() if type(x) is FunctionType and reach.is_own(x)]


def _places(function: FunctionType) -> dict[str, object]:
    """For each outer variable, a key that all the functions which share it agree on."""
    usage = reach.usage_of(function.__code__)
    found = {x: (id(function.__globals__), x) for x in (*usage.variables, *usage.assigned)}
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    return {**found, **{name: id(cell) for name, cell in cells}}


def _assigned(walk: Walk) -> set[object]:
    """The places of the variables in which the code keeps a state of its own."""
    uses = ((_places(f), reach.usage_of(f.__code__)) for f in _own_functions(walk))
    return {places[name] for places, usage in uses for name in usage.assigned}


def _altered(walk: Walk) -> Iterator[object]:
    """What the code itself writes to, such as a memo or a log."""
    for function in _own_functions(walk):
        outer = ChainMap(reach.cells_of(function), function.__globals__)
        usage = reach.usage_of(function.__code__)
        yield from (outer[x] for x in usage.altered & usage.variables.keys() if x in outer)


def _by_name(names: set[str]) -> list[Any]:
    statistics = [entry for entry in statistic._added if entry[1] in names]
    return statistics + [entry for entry in additions() if entry.step.name in names]


def _not_copied(walk: Walk, assigned: set[object]) -> Iterator[object]:
    """What a function reaches in ways that a copy cannot follow."""
    yield from (*_by_name(walk.names), *_altered(walk))
    for function in _own_functions(walk):
        outer = {x: place for x, place in _places(function).items() if isinstance(place, tuple)}
        is_early = any(x not in function.__globals__ and not hasattr(builtins, x) for x in outer)
        has_state = not assigned.isdisjoint(outer.values())
        needs_its_globals = is_early or has_state or not UNSEEN_CODE.isdisjoint(outer)
        yield from [function] if needs_its_globals else reach.imported_by(function)
    for value in walk.values():
        if isinstance(value, type):
            yield from filter(reach.is_own, [value])
        elif callable(value) and not isinstance(value, (*_HOLDERS, FunctionType)):
            yield from [] if reach.is_own(type(value)) else reach.wrapped_by(value)


class _Copier(pickle.Pickler):
    """Data is copied by pickling. Functions and modules get stand-ins, which are filled after."""

    def __init__(self, walk: Walk, shared: Container[int], assigned: set[object]) -> None:
        self._file = io.BytesIO()
        super().__init__(self._file)
        self._walk, self._shared, self._assigned = walk, shared, assigned
        self._stand_ins: dict[int, tuple[object, object]] = {}
        self._unfilled: list[tuple[Callable[[Any], object], Any]] = []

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
        """A copy, or the value itself if it needs none. None leaves the copying to pickle."""
        kind = type(value)
        if kind.__name__ == "LazyImport":  # a name of Sage's, which cannot be pickled as it is
            return value._get_object()
        if id(value) in self._shared or id(value) in self._walk.opaque:
            return value
        if kind in (list, set, dict) and len(value) > 100:
            parts = [*value, *value.values()] if kind is dict else value
            if all(x in SCALARS or issubclass(x, Value) for x in set(map(type, parts))):
                return value.copy()
            if is_plain(parts):
                return marshal.loads(marshal.dumps(value))
        # A data frame keeps its entries in parts that are hashable, and so would be shared.
        if is_plain_array(value) or (hasattr(kind, "iloc") and hasattr(kind, "copy")):
            return value.copy()
        if kind in VIEWS:
            return getattr(dict(value.mapping), kind.__name__.removeprefix("dict_"))()
        if reach.is_exported(value):
            return value
        if kind is FunctionType and (reach.is_own(value) or reach.wrapped_by(value)):
            return self._function(value)
        if issubclass(kind, ModuleType) and reach.is_own(value):
            module = ModuleType(f"<{value.__name__}>")
            self._unfilled.append((vars(module).update, self._walk.members(value)))
            return module
        if issubclass(kind, type | Value | Family):
            return value
        if reach.is_own(kind):  # without attributes, it can only be told by what it is
            return None if attributes_of(value) or not is_hashable(value) else value
        may_change = isinstance(value, _HOLDERS) or is_graph(value) or not is_hashable(value)
        return None if may_change else value

    def _function(self, function: FunctionType) -> FunctionType:
        outer, values = function.__globals__, reach.cells_of(function)
        cells = list(function.__closure__ or ())
        for at, name in enumerate(function.__code__.co_freevars):
            if name in values and id(cells[at]) not in self._assigned:
                cells[at] = CellType()
                self._unfilled.append((partial(setattr, cells[at], "cell_contents"), values[name]))
        if reach.is_own(function):
            names = [x for x, place in _places(function).items() if isinstance(place, tuple)]
            found = {x: outer[x] for x in names if x in outer}
            outer = {x: outer[x] for x in _MODULE_NAMES if x in outer}
            self._unfilled.append((outer.update, found))
        copy = with_variables(function, outer, tuple(cells))
        for name in "__defaults__", "__kwdefaults__", "__dict__":
            self._unfilled.append((partial(setattr, copy, name), getattr(function, name)))
        return copy


def _variables(function: FunctionType, name: str) -> object:
    is_enclosed = name in function.__code__.co_freevars
    return (reach.cells_of(function) if is_enclosed else function.__globals__).get(name)


def _bindings(walk: Walk, assigned: set[object]) -> Iterator[tuple[str, Callable[[], object]]]:
    """Each name in the user's functions, classes, modules and objects, with a way to look it up."""
    for value in walk.values():
        if type(value) is FunctionType and reach.is_own(value):
            places = _places(value)
            names = (x for x in reach.variables_of(value) if places[x] not in assigned)
            yield from ((x, partial(_variables, value, x)) for x in names)
        elif isinstance(value, type | ModuleType):
            members = members_of(value) if isinstance(value, type) else walk.members(value)
            yield from ((x, partial(vars(value).get, x)) for x in members if reach.is_own(value))
        elif reach.is_own(type(value)) and not isinstance(value, Value | Family):
            yield from ((x, partial(getattr, value, x, None)) for x in attributes_of(value))


def _contents(value: Any) -> Any:
    """Enough to see that a list, set or dict has changed. Of a long one, that is its length."""
    if type(value) not in (list, set, dict):
        return None
    return value.copy() if len(value) <= _MOST_WATCHED else len(value)


class Frozen(Standing):
    """``function`` is the copy. What cannot be copied, such as a class, is watched instead.

    With ``keeps_objects`` the user's objects are watched too, as an argument may be one of them.
    """

    def __init__(self, original: Callable[..., object], keeps_objects: bool = False) -> None:
        self.original, walk, shared = original, Walk(skips_data=True), Walk(skips_data=True)
        walk.whole(original)
        objects = [x for x in walk.values() if keeps_objects and reach.is_own(type(x))]
        shared.names |= walk.names
        assigned = _assigned(walk)
        shared.whole([*_not_copied(walk, assigned), *objects])
        assigned |= _assigned(shared)
        try:
            self.function = _Copier(walk, shared.seen, assigned).copy(original)
        except Exception:  # pickling can raise anything
            self.function = original
            shared.whole(original)
        # What the code itself changes is no change.
        uses = (reach.usage_of(f.__code__) for x in (walk, shared) for f in _own_functions(x))
        altered = {name for usage in uses for name in usage.altered}
        self._names, self._entries = shared.names, _by_name(shared.names)
        self._watched: list[list[Any]] = [
            [name, look, look(), _contents(look())]
            for name, look in _bindings(shared, assigned)
            if name not in altered or isinstance(look(), type | ModuleType)
        ]

    def _changed(self) -> str | None:
        """A value that was only made again, as by running a cell twice, is the same."""
        entries = _by_name(self._names)
        if entries != self._entries and not are_same(entries, self._entries):
            return "a statistic or a map"
        self._entries = entries
        for watched in self._watched:
            name, look, then, contents = watched
            if (now := look()) is not then:
                if not are_same(now, then):
                    return str(name)
                watched[2:] = now, _contents(now)
            elif contents is not None and _differs(_contents(now), contents):
                return str(name)
        return None

    def check_unchanged(self) -> None:
        if (self._watched or self._entries) and (name := self._changed()):
            raise SlipError(
                f"{name}, which {name_of(self.original)} uses, has changed since you passed it "
                "to where, Paths, per_step or per_run: make that call again"
            )


def _differs(now: object, then: object) -> bool:
    try:
        return bool(now != then)
    except ValueError:  # an array has taken the place of another
        return True
