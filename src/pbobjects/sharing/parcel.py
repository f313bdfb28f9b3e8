"""Carrying a user's functions, families and statistics to a worker."""

import io
import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, lru_cache
from types import FunctionType, ModuleType
from typing import Any, Generic, Literal, TypeAlias, TypeVar

import cloudpickle

from pbobjects.core import statistic
from pbobjects.core.catalogue import additions, set_additions
from pbobjects.sharing import reach
from pbobjects.sharing.fingerprint import Standing, Walk
from pbobjects.sharing.freezing import with_variables

T = TypeVar("T")
Role: TypeAlias = Literal["job", "cases", "reply"]

_INTERPRETER = os.urandom(8)


def _here() -> tuple[bytes, int]:
    return _INTERPRETER, os.getpid()


class UnlikeError(Exception):
    """A worker cannot be shown to have the same code and data as this process."""


def _itself(value: T) -> T:
    return value


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> object:
    return lru_cache(**parameters)(function)


class _ByName(pickle.Pickler):
    """It notes the code that it meets, since a worker may have other code under the same names."""

    def __init__(self) -> None:
        self.file = io.BytesIO()
        super().__init__(self.file)
        self.met: dict[int, object] = {}

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Standing):
            self.met[id(value)] = value.function
        elif isinstance(value, type | FunctionType | ModuleType) or (
            callable(value) and reach.is_own_module(str(getattr(value, "__module__", "builtins")))
        ):
            self.met[id(value)] = value
        return NotImplemented


class _Packer(_ByName, cloudpickle.Pickler):  # type: ignore[misc]
    """cloudpickle carries lambdas and what ``__main__`` defines.

    With a walk of the content, the user's other functions and modules are carried whole too.
    """

    def __init__(self, walk: Walk | None = None) -> None:
        super().__init__()
        self._walk = walk
        self._copies: dict[int, object] = {}

    def reducer_override(self, value: Any) -> Any:
        super().reducer_override(value)
        if self._walk is not None and id(value) in self._walk.seen:
            if isinstance(value, ModuleType) and reach.is_own(value):
                return ModuleType, (value.__name__,), self._walk.members(value)
            if hasattr(value, "cache_parameters") and reach.wrapped_by(value):
                return _cached, (value.__wrapped__, value.cache_parameters())
            if isinstance(value, FunctionType) and reach.is_own(value):
                if id(value) not in self._copies:  # no name leads to the copy
                    copy = with_variables(value, value.__globals__, value.__closure__)
                    self._copies[id(value)] = copy
                return _itself, (self._copies[id(value)],)
        return cloudpickle.Pickler.reducer_override(self, value)


def _written(packer: _ByName, values: tuple[object, ...]) -> _ByName:
    for value in values:
        packer.dump(value)
    return packer


def _dumps(*values: object, is_vouched: bool = False, is_whole: bool = False) -> bytes:
    """The values. If they are vouched for, the code in them follows, and its fingerprint."""
    try:
        packer = _written(_Packer(), values)
    except (TypeError, pickle.PicklingError):  # such as a lock among a function's globals
        packer = _written(_ByName(), values)
    code, walk = list(packer.met.values()), Walk()
    voucher = (code, walk.whole(code), walk.doubt) if is_vouched else None
    if is_whole:
        with suppress(TypeError, pickle.PicklingError):
            return _written(_Packer(walk), (*values, voucher)).file.getvalue()
    return _written(packer, (voucher,)).file.getvalue()


def _can_travel(value: object) -> bool:
    try:
        _dumps(value)
    except Exception:
        return False
    return True


class Parcel(Generic[T]):
    """A value that is packed only if an executor pickles it, and opened only by the task.

    So threads share the value itself, a scheduler on the way runs none of the user's code, and a
    worker that cannot open it says why instead of dying. A worker compares the code in a "job" or
    in "cases" with the sender's. A job brings the catalogues with it.
    """

    has_travelled = False

    def __init__(self, content: T, role: Role = "reply", is_whole: bool = False) -> None:
        self._content, self._role, self._is_whole = content, role, is_whole

    def open(self) -> T:
        return self._content

    @cached_property
    def _packed(self) -> bytes:
        catalogues = None
        if self._role == "job":
            # An entry that cannot travel stays behind, since the check may well not need it.
            maps = list(filter(_can_travel, additions()))
            statistics = list(filter(_can_travel, statistic._added))
            # The random bytes keep a worker from reusing what it opened for an earlier check.
            catalogues = _here(), maps, statistics, os.urandom(8)
        is_vouched = self._role != "reply"
        try:
            return _dumps(catalogues, self._content, is_vouched=is_vouched, is_whole=self._is_whole)
        except (AttributeError, TypeError, pickle.PicklingError) as error:
            if not is_vouched:
                raise
            return _dumps(None, None, ([], b"", f"it cannot be pickled: {error}"))

    def __reduce__(self) -> tuple[object, ...]:
        return _Arrived, (self._packed, self._role)


class _Arrived(Parcel[Any]):
    has_travelled = True

    def __init__(self, packed: bytes, role: Role) -> None:
        self._packed, self._role = packed, role

    def open(self) -> Any:
        return _open_job(self._packed) if self._role == "job" else _open(self._packed)


def _open(packed: bytes) -> object:
    unpickler = pickle.Unpickler(io.BytesIO(packed))
    try:
        catalogues = unpickler.load()
        if catalogues is not None and catalogues[0] != _here():
            set_additions(catalogues[1])
            statistic.set_added(catalogues[2])
        content, voucher = unpickler.load(), unpickler.load()
    except (AttributeError, ImportError) as error:
        raise UnlikeError(f"they lack part of it: {error}") from error
    if voucher is not None:
        code, digest, doubt = voucher
        if doubt or Walk().whole(code) != digest:
            raise UnlikeError(doubt or "they hold another version of it, or of what it reads")
    return content


_open_job = lru_cache(maxsize=1)(_open)
