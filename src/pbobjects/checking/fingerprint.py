"""Telling whether a resumed check is the one that was stopped, also in a later process."""

from __future__ import annotations

import marshal
import sys
from collections.abc import Iterator
from contextlib import suppress
from hashlib import blake2b
from types import CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple

from pbobjects.core.element import Element

_SCALARS = int, float, complex, str, bytes, type(None)
_MOST_ITEMS = 200_000  # of a longer list, evenly spaced items stand for the whole
_DEEPEST = 40


def _is_installed(module_name: str | None) -> bool:
    """Whether this is library code, which is known by its name."""
    if (module_name or "").partition(".")[0] in ("pbobjects", *sys.stdlib_module_names):
        return True
    return "-packages" in (getattr(sys.modules.get(module_name or ""), "__file__", None) or "")


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _function_parts(function: FunctionType) -> list[Any]:
    parts: list[Any] = [function.__code__, function.__defaults__]
    parts += (function.__kwdefaults__ or {}).items()
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # the cell is still empty
            parts.append(cell.cell_contents)
    if not _is_installed(function.__module__):
        parts += (function.__globals__.get(name) for name in _names(function.__code__))
    return parts


def _parts(value: Any, with_contents: bool) -> list[Any]:
    """What a value is made of, as far as that decides how it behaves."""
    if isinstance(value, FunctionType):
        return _function_parts(value)
    if isinstance(value, CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, type):
        members = {} if _is_installed(value.__module__) else vars(value)
        own = [item for name, item in members.items() if callable(item) or name[0] != "_"]
        return [value.__qualname__, *own]
    if hasattr(type(value), "__get__") and hasattr(value, "__wrapped__"):
        return [value.__wrapped__]  # a static method, or a cached function
    if isinstance(value, list | dict | set) and not with_contents:
        return []
    if isinstance(value, dict):
        return list(value.items())
    if isinstance(value, set | frozenset):
        return sorted(digest(item, with_contents) for item in value)
    if isinstance(value, list | tuple):
        return [len(value), *value[:: len(value) // _MOST_ITEMS + 1]]
    try:
        recipe = value.__reduce_ex__(4)
    except Exception:  # such as a lock or an open file
        return []
    if isinstance(recipe, str):
        return [recipe]
    return list(recipe[:3])


def digest(value: Any, with_contents: bool = True) -> bytes:
    """Equal for equal code and data in any process. Without contents, it skips mutable ones."""
    seen: dict[int, Any] = {}  # it holds the values, so that no id is used twice
    hasher = blake2b(digest_size=16)

    def feed(item: Any, depth: int) -> None:
        hasher.update(type(item).__name__.encode())
        if type(item) in (bool, *_SCALARS):
            hasher.update(marshal.dumps(item, 2))
        elif isinstance(item, Element):
            hasher.update(marshal.dumps((item._data, repr(item._shape)), 2))
        elif id(item) not in seen and depth < _DEEPEST:
            if not isinstance(item, tuple):
                seen[id(item)] = item
            for part in _parts(item, with_contents):
                feed(part, depth + 1)
            hasher.update(b")")

    feed(value, 0)
    return hasher.digest()


class Fingerprint(NamedTuple):
    """Of the functions of a check and of its cases, at one moment."""

    cases: bytes
    code: bytes
    code_and_contents: bytes
    functions: tuple[Any, ...] | None

    @classmethod
    def of(cls, functions: tuple[Any, ...], cases: object) -> Fingerprint:
        return cls(digest(cases), digest(functions, False), digest(functions), functions)

    def __reduce__(self) -> tuple[Any, ...]:
        return Fingerprint, (self.cases, self.code, self.code_and_contents, None)
