"""Telling whether a function is still the same, for resumed checks, workers and ``where``.

A fingerprint covers code, and every value that the code can reach. A library counts by its name and
version, and a user's own modules and classes by their contents. What cannot be seen is a doubt, and
with a doubt nothing is taken to be the same.
"""

import copyreg
import io
import marshal
import os
import pickle
import re
import sys
import threading
import warnings
from collections.abc import Collection, Iterator
from hashlib import blake2b
from itertools import chain, islice
from types import CodeType, FunctionType, GetSetDescriptorType, MemberDescriptorType, ModuleType
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.engines.explored import Explored
from pbobjects.sharing import reach

SCALARS = {bool, int, float, complex, str, bytes, type(None), type(...)}
DICT_VIEWS: Any = type({}.keys()), type({}.values()), type({}.items())
LONG = 100  # a collection with more items is a table of data
# With these, code can reach what it does not name: any member of a module, or anything at all.
_DYNAMIC_ACCESS = {"getattr", "vars", "dir", "__dict__", "attrgetter", "methodcaller", "getmembers"}
UNSEEN_CODE = {"eval", "exec", "globals", "__import__", "sage_eval"}
_UNSEEN_MEMBERS = {"import_module", "modules", "f_globals", "f_locals", "__globals__"}
_READS_OUTSIDE = re.compile(
    r"open|input|read(lines?|_\w+)?|load|loadtxt|genfromtxt|fromfile|environ|getenv|urlopen"
    r"|exists|is_?file|listdir|scandir|iterdir|glob|getsize|getmtime"
)
# None of these bears on an answer.
_BOOKKEEPING = "_abc_impl", "__annotate__", "__annotate_func__"
_INERT = type(threading.Lock()), type(threading.RLock()), GetSetDescriptorType, MemberDescriptorType


def _is_plain(items: Collection[Any], depth: int = 6) -> bool:
    """Return whether the items are all scalars, or all lists and tuples that are plain in turn."""
    types = set(map(type, items))
    is_nested = depth > 0 and types <= {list, tuple}
    return types <= SCALARS or (is_nested and _is_plain([*chain.from_iterable(items)], depth - 1))


def _versioned(name: object) -> tuple[str, str]:
    """Return the name of a library's module, with the version of that library."""
    top = sys.modules.get(str(name).partition(".")[0])
    return str(name), str(vars(top).get("__version__") if top else None)


class FunctionHolder:
    """The base of ``Carried``. It is digested as the ``copy`` of a function that it holds."""

    copy: Any


class Digester:
    """A maker of digests, equal for equal code and data in any process. It notes what it meets.

    ``doubt`` says what could not be seen, and ``outside_input`` what may read files or the
    environment. With ``most_items`` it looks at only so many items of a long collection, which
    serves to find what a function can reach.
    """

    def __init__(self, most_items: int | None = None) -> None:
        self.doubt: str | None = None
        self.outside_input: str | None = None
        self.names: set[str] = {"__getattr__"}  # those in the code, and all strings
        # Each value and its digest, by id. Holding the value keeps its id from being used again.
        self.seen: dict[int, tuple[object, bytes]] = {}
        self.opaque: set[int] = set()  # the ids of objects that hide their state
        self.functions: list[FunctionType] = []  # the user's own
        self._modules: list[ModuleType] = []
        self._most_items = most_items

    def values(self) -> list[Any]:
        return [value for value, _ in self.seen.values()]

    def digest(self, value: object) -> bytes:
        """Return the digest of a value, in which a module counts only by its name."""
        try:
            with warnings.catch_warnings(action="ignore"):  # such as on pickling an iterator
                return self._digest(value)
        except Exception as error:
            self.doubt = self.doubt or f"looking into it raised {type(error).__name__}"
            return b""

    def digest_with_modules(self, value: object) -> bytes:
        """Return the digest of a value, and of what the code met so far can reach in modules."""
        digest, known = self.digest(value), None
        # Members may bring in further modules and names, so repeat until none is new.
        while known != (known := (len(self._modules), len(self.names))):
            modules = self._modules.copy()
            found = {(x.__name__, self.digest(tuple(self.members(x).items()))) for x in modules}
        if not self.names.isdisjoint(("environ", "getenv")):
            found |= {(x, os.fsencode(os.environ[x])) for x in self.names.intersection(os.environ)}
        return digest + self.digest(frozenset(found))

    def members(self, module: ModuleType) -> dict[str, object]:
        """Return the members that the code can reach: of a library, only data and user's code."""
        found, is_own = sorted(vars(module).copy().items()), reach.is_own(module)
        if not is_own or self.names.isdisjoint(_DYNAMIC_ACCESS):
            found = [(name, x) for name, x in found if name in self.names]
        if not is_own:
            data = () if module is sys else (*SCALARS, list, set, dict)  # sys is about the process
            found = [(name, x) for name, x in found if type(x) in data or reach.is_own(x)]
        return {name: x for name, x in found if name[:2] != "__" or name == "__getattr__"}

    def _digest(self, value: Any) -> bytes:
        if type(value) in SCALARS:
            if type(value) is str:
                self.names.add(value)
            return marshal.dumps(value, 2)
        if id(value) not in self.seen:
            self.seen[id(value)] = value, b"circle"
            hasher = blake2b(digest_size=16)
            for part in self._parts(value):
                hasher.update(self._digest(part))
            self.seen[id(value)] = value, b"#" + hasher.digest()
        return self.seen[id(value)][1]

    def _item_parts(self, items: Collection[Any], is_ordered: bool) -> list[object]:
        """Return the parts of a collection. Elements and long plain data are written in bulk."""
        if self._most_items is not None and len(items) > LONG:
            items = list(islice(items, self._most_items))
        types, start = set(map(type, items)), []
        if len(types) == 1 and issubclass(kind := types.pop(), Element):
            names = {x: f"{x}{getattr(x, 'rows', '')}" for x in {x._shape for x in items}}
            start, written = [kind], [marshal.dumps((x._data, names[x._shape]), 2) for x in items]
        elif len(items) > LONG and _is_plain(items):
            written = [marshal.dumps(x, 2) for x in ([list(items)] if is_ordered else items)]
        else:
            written = list(map(self._digest, items))
        return [*start, len(items), b"".join(written if is_ordered else sorted(written))]

    def _parts(self, value: Any) -> Iterator[object]:
        """Yield what a value is made of, as far as that decides how it behaves."""
        if type(value).__name__ == "LazyImport":  # as many of Sage's names are, until first used
            value = value._get_object()
        kind = type(value)
        yield kind.__name__
        if issubclass(kind, Element):
            yield from self._item_parts([value], True)
        elif kind in (list, tuple, set, frozenset, *DICT_VIEWS):
            yield from self._item_parts(value, kind not in (set, frozenset))
        elif kind in (dict, type(vars(int))):
            yield from self._item_parts(value.keys(), True) + self._item_parts(value.values(), True)
        elif kind is CodeType:
            yield from (value.co_code, value.co_exceptiontable, value.co_consts, value.co_names)
            yield from (value.co_varnames, value.co_freevars, value.co_argcount)
        elif kind is FunctionType and not reach.is_exported(value):
            yield from self._function_parts(value)
        elif kind in (classmethod, staticmethod):
            yield value.__func__
        elif issubclass(kind, ModuleType):
            self._modules.append(value)
            yield value.__name__ if reach.is_own(value) else _versioned(value.__name__)
        elif issubclass(kind, type):
            yield from self._class_parts(value)
        elif issubclass(kind, Family):
            yield from (kind, value._arguments(), value.element)
        elif issubclass(kind, FunctionHolder):
            yield value.copy
        elif kind is Explored:
            yield None if self._most_items == 0 else (value.start, value.end, value.table)
        elif is_plain_array(value):
            data = b"" if self._most_items == 0 else blake2b(value.tobytes()).digest()
            yield from (str(value.dtype), value.shape, data)
        elif callable(value) and reach.is_exported(value):
            yield from (_versioned(value.__module__), value.__name__)
        elif kind not in _INERT and not (issubclass(kind, io.IOBase) and not value.readable()):
            yield from self._object_parts(value)

    def _function_parts(self, function: FunctionType) -> Iterator[object]:
        if not reach.is_own(function):
            yield from (_versioned(function.__globals__.get("__name__")), function.__qualname__)
            if not function.__code__.co_filename.startswith(reach.PACKAGE):
                yield from reach.cells_of(function).items()
            yield from reach.wrapped_by(function)
            return
        self.functions.append(function)
        usage = reach.usage_of(function.__code__)
        self.names |= usage.names
        if unseen := (UNSEEN_CODE & usage.variables.keys()) | (_UNSEEN_MEMBERS & usage.names):
            self.doubt = self.doubt or f"{function.__name__} uses {min(unseen)}"
        if reading := set(filter(_READS_OUTSIDE.fullmatch, usage.names)):
            self.outside_input = self.outside_input or f"{function.__name__} uses {min(reading)}"
        yield from (function.__code__, function.__defaults__, function.__kwdefaults__)
        yield from (*vars(function).items(), *reach.variables_of(function).items())
        yield from reach.imported_by(function)

    def _class_parts(self, cls: type) -> Iterator[object]:
        """Yield a class's name, members and bases. Of a library's, only a user's methods count."""
        is_own = reach.is_own(cls)
        name = cls.__name__
        yield from (name, type(cls)) if is_own else (_versioned(cls.__module__), name)
        for name, item in sorted(vars(cls).items()):
            is_member = not name.endswith("__") or hasattr(item, "__get__")
            is_wanted = is_own or reach.is_own(item.fget if type(item) is property else item)
            if is_member and is_wanted and name not in _BOOKKEEPING and type(item) not in _INERT:
                yield from (name, item)
        yield cls.__bases__

    def _object_parts(self, value: Any) -> Iterator[object]:
        """Yield what an object is pickled as and, since that may be just a name, what it wraps."""
        yield (kind := type(value))
        if reach.is_own(kind):
            yield from sorted(attributes_of(value).items())
            if all(reach.is_own(base) or base is object for base in kind.__mro__):
                return
        wrapped = reach.wrapped_by(value) if callable(value) or hasattr(kind, "__get__") else []
        yield from wrapped
        if callable(value) and not wrapped and reach.is_own_module(reach.module_name_of(value)):
            self.doubt = self.doubt or f"a {kind.__name__} hides the code inside it"
        try:
            reducer = copyreg.dispatch_table.get(kind)
            recipe: Any = reducer(value) if reducer else value.__reduce_ex__(4)
            if not isinstance(recipe, str):
                yield from (*recipe[:3], *(list(items or ()) for items in recipe[3:5]))
            elif not wrapped:
                yield pickle.dumps(value)  # which fails unless that name leads to the value
        except Exception:
            if not wrapped:
                self.opaque.add(id(value))
                self.doubt = self.doubt or f"it reads a {kind.__name__}, which hides its state"


def is_plain_array(value: Any) -> bool:
    return type(value).__name__ == "ndarray" and not value.dtype.hasobject


def attributes_of(value: object) -> dict[str, object]:
    state: Any = object.__getstate__(value)
    parts = state if isinstance(state, tuple) else [state]  # a pair, if it has slots
    return {name: item for part in parts if part for name, item in part.items()}


def are_same(first: object, second: object) -> bool:
    one, other = Digester(), Digester()
    are_equal = one.digest_with_modules(first) == other.digest_with_modules(second)
    return are_equal and not (one.doubt or other.doubt)


class Fingerprint(NamedTuple):
    """The digests of a check: of its cases, its functions, and the modules and catalogues."""

    cases: bytes
    code: bytes
    surroundings: bytes
    functions: tuple[object, ...] | None
    doubt: str | None = "an earlier release wrote that report"
    release: str = ""

    def __reduce__(self) -> tuple[object, ...]:
        return Fingerprint, tuple(self._replace(functions=None))
