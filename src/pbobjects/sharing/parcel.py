"""Sending a user's functions, families and statistics to a worker."""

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
from pbobjects.sharing.fingerprint import Digester, FunctionHolder

T = TypeVar("T")
Role: TypeAlias = Literal["job", "cases", "reply"]
_INTERPRETER = os.urandom(8)


class WorkerMismatchError(Exception):
    """A worker cannot be shown to have the same code and data as this process."""


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """A pickler that notes the code it meets, since a worker may have other code by those names."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.met: dict[int, object] = {}

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, FunctionHolder):
            self.met[id(value)] = value.copy
        elif isinstance(value, type | FunctionType | ModuleType) or (
            callable(value) and reach.is_own_module(reach.module_name_of(value))
        ):
            is_annotation = getattr(value, "__name__", None) == "__annotate__"  # since Python 3.14
            self.met[id(value)] = None if is_annotation else value
        return super().reducer_override(value)


def _dumps(*values: object, with_digest: bool = False) -> bytes:
    """Return the pickled values, followed by the code in them and its digest, or else by None."""
    file = io.BytesIO()
    packer = _Packer(file)
    for value in values:
        packer.dump(value)
    digester, met = Digester(), list(packer.met.values()) if with_digest else []
    # Leave out what an earlier item has covered, such as the methods of a class. A worker that
    # unpickles the class again gives it new methods, and the old ones would then seem to differ.
    code = [x for x in met if id(x) not in digester.seen and digester.digest(x)]
    packer.dump((code, digester.digest_with_modules(code), digester.doubt) if with_digest else None)
    return file.getvalue()


def _can_be_pickled(value: object) -> bool:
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
            maps = list(filter(_can_be_pickled, additions()))
            statistics = list(filter(_can_be_pickled, statistic._added))
            # The random bytes keep a worker from reusing what it opened for an earlier check.
            catalogues = (_INTERPRETER, os.getpid()), maps, statistics, os.urandom(8)
        with_digest = self._role != "reply"
        try:
            return _dumps(catalogues, self._content, with_digest=with_digest)
        except (AttributeError, TypeError, pickle.PicklingError) as error:
            if not with_digest:
                raise
            return _dumps(None, None, ([], b"", f"it cannot be pickled: {error}"))

    def __reduce__(self) -> tuple[object, ...]:
        return _ReceivedParcel, (self._packed, self._role)


class _ReceivedParcel(Parcel[Any]):
    has_travelled = True

    def __init__(self, packed: bytes, role: Role) -> None:
        self._packed, self._role = packed, role

    def open(self) -> Any:
        return _open_job(self._packed) if self._role == "job" else _open(self._packed)


def _open(packed: bytes) -> object:
    """Return a parcel's content, or raise WorkerMismatchError if its code differs here."""
    unpickler = pickle.Unpickler(io.BytesIO(packed))
    try:
        catalogues = unpickler.load()
        if catalogues is not None and catalogues[0] != (_INTERPRETER, os.getpid()):
            set_additions(catalogues[1])
            statistic.set_added(catalogues[2])
        content, expected = unpickler.load(), unpickler.load()
    except (AttributeError, ImportError) as error:
        raise WorkerMismatchError(f"they lack part of it: {error}") from error
    if expected is not None:
        code, digest, doubt = expected
        if doubt or Digester().digest_with_modules(code) != digest:
            reason = doubt or "they hold another version of it, or of what it reads"
            raise WorkerMismatchError(reason)
    return content


_open_job = lru_cache(maxsize=1)(_open)
