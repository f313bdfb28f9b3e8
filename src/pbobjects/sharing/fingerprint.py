"""Is this still the same function? Resumed checks, workers and ``where`` all ask here.

A fingerprint covers code, and every value that the code can reach. A library counts by its name and
version, and a user's own modules and classes by their contents. What cannot be seen is a doubt, and
with a doubt nothing is taken to be the same.
"""

from __future__ import annotations

import copyreg
import io
import marshal
import os
import re
import sys
import threading
import warnings
from collections.abc import Collection, Iterator
from gc import get_referents
from hashlib import blake2b
from types import (
    CodeType,
    FunctionType,
    GetSetDescriptorType,
    MappingProxyType,
    MemberDescriptorType,
    ModuleType,
)
from typing import Any, NamedTuple

from pbobjects.core import statistic
from pbobjects.core.catalogue import additions
from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.engines.explored import Explored
from pbobjects.sharing import reach

SCALARS = {bool, int, float, complex, str, bytes, type(None), type(...)}
# With these, code can reach what it does not name: any member of a module, or anything at all.
_BY_ANY_NAME = {"getattr", "vars", "dir", "__dict__", "attrgetter", "methodcaller", "getmembers"}
UNSEEN_CODE = {"eval", "exec", "globals", "__import__", "sage_eval"}
_UNSEEN_MEMBERS = {"import_module", "modules", "f_globals", "f_locals", "__globals__"}
_READS_OUTSIDE = re.compile(
    r"open|input|read(lines?|_\w+)?|load|loadtxt|genfromtxt|fromfile|environ|getenv|urlopen"
    r"|exists|is_?file|listdir|scandir|iterdir|glob|getsize|getmtime"
)
VIEWS: Any = type({}.keys()), type({}.values()), type({}.items())
# None of these bears on an answer.
_INERT = type(threading.Lock()), type(threading.RLock()), GetSetDescriptorType, MemberDescriptorType


def is_plain(items: Collection[object]) -> bool:
    """Whether these are only scalars, and lists, tuples and dicts of such, a few levels deep."""
    for _ in range(6):
        types = set(map(type, items))
        if types <= SCALARS or not types <= {*SCALARS, list, tuple, dict}:
            return types <= SCALARS
        items = get_referents(*items)
    return False


def _library(name: object) -> tuple[str, str]:
    top = sys.modules.get(str(name).partition(".")[0])
    return str(name), str(vars(top).get("__version__") if top else None)


class Standing:
    """It stands for a function, and counts as that."""

    function: Any


class Walk:
    """Digests of values, which are equal for equal code and data in any process.

    ``doubt`` says what could not be seen, and ``outside`` what may read files or the environment.
    A walk that is only to find what can be reached ``skips_data``.
    """

    def __init__(self, skips_data: bool = False) -> None:
        self.doubt: str | None = None
        self.outside: str | None = None
        self.names: set[str] = {"__getattr__"}
        # It holds the values too, so that no id is used twice.
        self.seen: dict[int, tuple[object, bytes]] = {}
        self.opaque: set[int] = set()
        self._modules: list[ModuleType] = []
        self._skips_data = skips_data

    def values(self) -> list[Any]:
        return [value for value, _ in self.seen.values()]

    def digest(self, value: object) -> bytes:
        """Of a value. A module in it counts by its name alone, until ``whole`` is called."""
        try:
            with warnings.catch_warnings(action="ignore"):  # such as on pickling an iterator
                return self._digest(value)
        except Exception as error:
            self.doubt = self.doubt or f"looking into it raised {type(error).__name__}"
            return b""

    def whole(self, value: object) -> bytes:
        """Of a value, and of what the code that was met so far can reach in modules."""
        digest = self.digest(value)
        while True:
            known = len(self._modules), len(self.names)
            found = {
                (x.__name__, self.digest(tuple(self.members(x).items())))
                for x in list(self._modules)
            }
            if known == (len(self._modules), len(self.names)):
                break
        if not self.names.isdisjoint(("environ", "getenv")):
            found |= {(x, os.fsencode(os.environ[x])) for x in self.names.intersection(os.environ)}
        return digest + self.digest(frozenset(found))

    def members(self, module: ModuleType) -> dict[str, object]:
        """Those that code can reach. Of a library, only data and what a user has put there."""
        found, is_own = sorted(vars(module).copy().items()), reach.is_own(module)
        if not is_own or self.names.isdisjoint(_BY_ANY_NAME):
            found = [(name, x) for name, x in found if name in self.names]
        if not is_own:
            data = () if module is sys else (*SCALARS, list, set, dict)  # sys is about the process
            found = [(name, x) for name, x in found if type(x) in data or reach.is_own(x)]
        return {name: x for name, x in found if name[:2] != "__" or name == "__getattr__"}

    def _digest(self, value: Any) -> bytes:
        if type(value) in SCALARS:
            if type(value) is str and value.isidentifier():
                self.names.add(value)
            return marshal.dumps(value, 2)
        if id(value) not in self.seen:
            self.seen[id(value)] = value, b"circle"
            hasher = blake2b(digest_size=16)
            for part in self._parts(value):
                hasher.update(self._digest(part))
            self.seen[id(value)] = value, b"#" + hasher.digest()
        return self.seen[id(value)][1]

    def _items(self, items: Collection[Any], is_ordered: bool) -> list[object]:
        """Long collections of numbers, words or elements are not walked one by one."""
        types = set(map(type, items))
        if len(types) == 1 and issubclass(kind := types.pop(), Element):
            if self._skips_data:
                return [kind]
            shapes = {x._shape for x in items}
            names = {x: f"{x}{getattr(x, 'rows', '')}" for x in shapes}
            start, written = [kind], [marshal.dumps((x._data, names[x._shape]), 2) for x in items]
        elif len(items) > 100 and is_plain(items):
            if self._skips_data:
                return []
            if is_ordered:
                return ["flat", marshal.dumps(list(items), 2)]
            start, written = [], [marshal.dumps(item, 2) for item in items]
        else:
            start, written = [], list(map(self._digest, items))
        return [*start, b"".join(written if is_ordered else sorted(written))]

    def _parts(self, value: Any) -> Iterator[object]:
        """What a value is made of, as far as that decides how it behaves."""
        kind = type(value)
        if kind.__name__ == "LazyImport":  # as many of Sage's names are, until their first use
            yield from self._parts(value._get_object())
            return
        yield kind.__name__
        if kind in (list, tuple, set, frozenset):
            yield from self._items(value, kind in (list, tuple))
        elif kind is dict:
            yield from self._items(value.keys(), True) + self._items(value.values(), True)
        elif kind is CodeType:
            yield from (value.co_code, value.co_exceptiontable, value.co_consts, value.co_names)
            yield from (value.co_varnames, value.co_freevars, value.co_argcount)
        elif kind is FunctionType and not reach.is_exported(value):
            yield from self._function_parts(value)
        elif issubclass(kind, ModuleType):
            self._modules.append(value)
            yield value.__name__ if reach.is_own(value) else _library(value.__name__)
        elif issubclass(kind, type):
            yield from self._class_parts(value)
        elif issubclass(kind, Element):
            yield from self._items([value], True)
        elif issubclass(kind, Standing):
            yield value.function
        elif kind is Explored:
            yield None if self._skips_data else (value.start, value.end, value.table)
        elif is_plain_array(value):
            data = b"" if self._skips_data else blake2b(value.tobytes()).digest()
            yield from (str(value.dtype), value.shape, data)
        elif callable(value) and reach.is_exported(value):
            yield from (_library(value.__module__), value.__name__)
        elif kind not in _INERT and not (issubclass(kind, io.IOBase) and not value.readable()):
            yield from self._object_parts(value)

    def _function_parts(self, function: FunctionType) -> Iterator[object]:
        if not reach.is_own(function):
            yield from (_library(function.__globals__.get("__name__")), function.__qualname__)
            if function.__closure__ and not function.__code__.co_filename.startswith(reach.PACKAGE):
                yield from reach.variables_of(function).items()
            yield from reach.wrapped_by(function)
            return
        usage = reach.usage_of(function.__code__)
        self.names |= usage.names
        attributes = set(reach.names_used_by(function.__code__))
        unseen = (UNSEEN_CODE & usage.variables.keys()) | (_UNSEEN_MEMBERS & attributes)
        for name in sorted(unseen):
            self.doubt = self.doubt or f"{function.__name__} uses {name}"
        for name in filter(_READS_OUTSIDE.fullmatch, sorted(attributes)):
            self.outside = self.outside or f"{function.__name__} uses {name}"
        yield from (function.__code__, function.__defaults__, function.__kwdefaults__)
        yield from (*vars(function).items(), *reach.variables_of(function).items())
        yield from reach.imported_by(function)

    def _class_parts(self, cls: type) -> Iterator[object]:
        if reach.is_own(cls):
            yield from (cls.__name__, type(cls))
            yield from members_of(cls).items()
        else:
            yield from (_library(cls.__module__), cls.__qualname__)
            for name, item in sorted(vars(cls).items()):  # what a user has added to it
                inner = getattr(item, "fget", item) if type(item) is property else item
                if type(inner) is FunctionType and reach.is_own(inner):
                    yield from (name, item)
        yield cls.__bases__

    def _object_parts(self, value: Any) -> Iterator[object]:
        """As it would be pickled. A pickle may give only a name, so what it wraps counts too."""
        kind = type(value)
        yield kind
        if isinstance(value, Family):
            yield from (value._arguments(), value.element)
            return
        if reach.is_own(kind):
            yield from sorted(attributes_of(value).items())
            if all(reach.is_own(base) or base is object for base in kind.__mro__):
                return
        is_wrapper = callable(value) or hasattr(kind, "__get__")
        wrapped = reach.wrapped_by(value) if is_wrapper else []
        yield from wrapped
        try:
            recipe = _recipe(value)
        except Exception:
            if not wrapped:
                self.opaque.add(id(value))
                self.doubt = self.doubt or f"it reads a {kind.__name__}, which hides its state"
            return
        if not isinstance(recipe, str):
            yield from (*recipe[:3], *(list(items or ()) for items in recipe[3:5]))
        elif not wrapped:
            home = getattr(value, "__module__", None)
            if home and reach.is_own_module(str(home)):
                self.doubt = self.doubt or f"{recipe} is compiled, and hides its code"
            yield from (_library(home), recipe)


def is_plain_array(value: Any) -> bool:
    return type(value).__name__ == "ndarray" and not value.dtype.hasobject


def members_of(cls: type) -> dict[str, object]:
    """Of Python's own entries, only the methods bear on what a class does."""
    return {
        name: item
        for name, item in sorted(vars(cls).items())
        if (name != "_abc_impl" and type(item) not in _INERT)
        and (not name.endswith("__") or hasattr(item, "__get__"))
    }


def attributes_of(value: object) -> dict[str, object]:
    state: Any = object.__getstate__(value)
    parts = state if isinstance(state, tuple) else [state]  # a pair, if it has slots
    return {name: item for part in parts if part for name, item in part.items()}


def _recipe(value: object) -> Any:
    if isinstance(value, classmethod | staticmethod):
        return (value.__func__,)
    if isinstance(value, VIEWS):
        return (list(value),)
    if isinstance(value, MappingProxyType):
        return (dict(value),)
    reducer = copyreg.dispatch_table.get(type(value))
    return reducer(value) if reducer else value.__reduce_ex__(4)


def are_same(first: object, second: object) -> bool:
    one, other = Walk(), Walk()
    return one.whole(first) == other.whole(second) and not (one.doubt or other.doubt)


class Fingerprint(NamedTuple):
    """Of a check at one moment: its cases, its functions, and all that lies behind them."""

    cases: bytes
    code: bytes
    surroundings: bytes
    functions: tuple[object, ...] | None
    doubt: str | None = "an earlier release wrote that report"

    @classmethod
    def of(cls, functions: tuple[object, ...], cases: object) -> Fingerprint:
        walk = Walk()
        digests = walk.digest(cases), walk.digest(functions)
        # Any function can ask for a statistic or a map by its name.
        surroundings = walk.whole([statistic._added, additions()])
        return cls(*digests, surroundings, functions, walk.doubt or walk.outside)

    def __reduce__(self) -> tuple[object, ...]:
        return Fingerprint, (self.cases, self.code, self.surroundings, None, self.doubt)
