"""Carrying a user's functions, families and statistics to a worker."""

import io
import os
import pickle
from contextlib import suppress
from functools import cached_property, lru_cache
from types import FunctionType, ModuleType
from typing import Any, Generic, Literal, TypeAlias, TypeVar

import cloudpickle

from pbobjects.core import statistic
from pbobjects.core.catalogue import additions, set_additions
from pbobjects.sharing import reach
from pbobjects.sharing.fingerprint import Standing, Walk

T = TypeVar("T")
Role: TypeAlias = Literal["job", "cases", "reply"]
_INTERPRETER = os.urandom(8)


class UnlikeError(Exception):
    """A worker cannot be shown to have the same code and data as this process."""


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """It notes the code that it meets, since a worker may have other code under the same names."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.met: dict[int, object] = {}

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Standing):
            self.met[id(value)] = value.copy
        elif isinstance(value, type | FunctionType | ModuleType) or (
            callable(value) and reach.is_own_module(reach.home_of(value))
        ):
            is_annotation = getattr(value, "__name__", None) == "__annotate__"  # since Python 3.14
            self.met[id(value)] = None if is_annotation else value
        return super().reducer_override(value)


def _dumps(*values: object, is_vouched: bool = False) -> bytes:
    """The values. If they are vouched for, the code in them follows, and its fingerprint."""
    file = io.BytesIO()
    packer = _Packer(file)
    for value in values:
        packer.dump(value)
    walk, met = Walk(), list(packer.met.values()) if is_vouched else []
    # A method counts through its class, since opening a second pickle of that replaces it.
    code = [x for x in met if id(x) not in walk.seen and walk.digest(x)]
    packer.dump((code, walk.whole(code), walk.doubt) if is_vouched else None)
    return file.getvalue()


def _can_travel(value: object) -> bool:
    with suppress(Exception):
        return bool(_dumps(value))
    return False


class Parcel(Generic[T]):
    """A value that is packed only if an executor pickles it, and opened only by the task.

    So threads share the value itself, a scheduler on the way runs none of the user's code, and a
    worker that cannot open it says why instead of dying. A worker compares the code in a "job" or
    in "cases" with the sender's. A job brings the catalogues with it.
    """

    has_travelled = False

    def __init__(self, content: T, role: Role = "reply") -> None:
        self._content, self._role = content, role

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
            catalogues = (_INTERPRETER, os.getpid()), maps, statistics, os.urandom(8)
        is_vouched = self._role != "reply"
        try:
            return _dumps(catalogues, self._content, is_vouched=is_vouched)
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
        if catalogues is not None and catalogues[0] != (_INTERPRETER, os.getpid()):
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
