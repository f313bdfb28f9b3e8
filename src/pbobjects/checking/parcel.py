"""Carrying a user's functions, families and statistics to a worker."""

import io
import os
import pickle
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any, Generic, TypeVar

from pbobjects.core import statistic
from pbobjects.core.catalogue import catalogue

T = TypeVar("T")

_INTERPRETER = os.urandom(8)


def _here() -> tuple[bytes, int]:
    return _INTERPRETER, os.getpid()


def _dumps(*values: object) -> bytes:
    """By cloudpickle, which carries lambdas and what ``__main__`` defines; or else by name."""
    import cloudpickle

    def written(pickler_class: Callable[[io.BytesIO], Any]) -> bytes:
        file = io.BytesIO()
        pickler = pickler_class(file)
        for value in values:
            pickler.dump(value)
        return file.getvalue()

    try:
        return written(cloudpickle.Pickler)
    except (TypeError, pickle.PicklingError):  # such as a lock among a function's globals
        return written(pickle.Pickler)


def _can_travel(value: object) -> bool:
    try:
        _dumps(value)
    except Exception:
        return False
    return True


class Parcel(Generic[T]):
    """A value that is packed only if an executor pickles it, and opened only by the task.

    So threads share the value itself, a scheduler on the way runs none of the user's code, and a
    worker that cannot open it says why instead of dying.
    """

    has_travelled = False

    def __init__(self, content: T, with_catalogues: bool = False) -> None:
        self._content, self._with_catalogues = content, with_catalogues

    def open(self) -> T:
        return self._content

    @cached_property
    def _packed(self) -> bytes:
        if not self._with_catalogues:
            return _dumps(None, self._content)
        # An entry that cannot travel stays behind, since the check may well not need it.
        maps = list(filter(_can_travel, catalogue._additions()))
        statistics = list(filter(_can_travel, statistic._added))
        # The random bytes keep a worker from reusing what it opened for an earlier check.
        return _dumps((_here(), maps, statistics), self._content, os.urandom(8))

    def __reduce__(self) -> tuple[Any, ...]:
        return _Arrived, (self._packed, self._with_catalogues)


class _Arrived(Parcel[Any]):
    has_travelled = True

    def __init__(self, packed: bytes, with_catalogues: bool) -> None:
        self._packed, self._with_catalogues = packed, with_catalogues

    def open(self) -> Any:
        return _open_job(self._packed) if self._with_catalogues else _open(self._packed)


def _open(packed: bytes) -> Any:
    unpickler = pickle.Unpickler(io.BytesIO(packed))
    catalogues = unpickler.load()
    if catalogues is not None:
        sender, maps, statistics = catalogues
        if sender != _here():
            catalogue._set_additions(maps)
            statistic._added[:] = statistics
    return unpickler.load()


_open_job = lru_cache(maxsize=1)(_open)
