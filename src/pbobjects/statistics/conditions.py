"""The conditions that ``where`` takes."""

import os
import pickle
from collections.abc import Callable, Collection, Set
from typing import Any, NamedTuple

from pbobjects.core.family import Family
from pbobjects.core.listed import hashable, statistic_value
from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.statistic import is_built_in, of, resolve
from pbobjects.guards.calling import call, holds, name_of
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief


class Carried:
    """A user's function that survives pickling, a lambda too, and still equals itself after."""

    def __init__(self, function: Callable[[Any], Any], token: bytes | None = None) -> None:
        self.function, self._token = function, token or os.urandom(16)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Carried) and (
            self._token == other._token or self.function == other.function
        )

    def __hash__(self) -> int:
        return 0

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        return _unpacked, (cloudpickle.dumps(self.function), self._token)


def _unpacked(packed: bytes, token: bytes) -> Carried:
    return Carried(pickle.loads(packed), token)


class Condition(NamedTuple):
    """A statistic lies in ``values``; or, without a name, a predicate holds.

    ``own`` is the user's function, and None for a built-in statistic.
    """

    name: str | None
    values: Collection[Any]
    own: Carried | None

    def test(self, family: Family[Any]) -> Callable[[Any], bool]:
        if self.own is None:
            statistic = resolve(self.name or "", family)
            return lambda x: statistic(x) in self.values
        function = self.own.function
        if self.name is None:
            return lambda x: holds(call(function, x), "the predicate")
        return lambda x: statistic_value(call(function, x)) in self.values

    def __repr__(self) -> str:
        if self.name is None and self.own is not None:
            return name_of(self.own.function)
        if isinstance(self.values, range):
            return f"{self.name}={self.values!r}"
        values = sorted_if_possible(self.values)
        return f"{self.name}={brief(values[0] if len(values) == 1 else values)}"


def on_statistic(family: Family[Any], name: str, given: Any) -> Condition:
    resolve(name, family)  # which refuses an unknown name
    own = None if is_built_in(name, family.element) else Carried(of(family)[name])
    if isinstance(given, range):
        return Condition(name, given, own)
    if callable(given):
        raise PBObjectsError(f"{name} takes values; for a function, write where(lambda x: ...)")
    values = given if isinstance(given, list | Set) else [given]
    if own is None:
        what = f"{name}, unless it is a range, a set or a list of them,"
        return Condition(name, frozenset(as_integer(value, what) for value in values), None)
    return Condition(name, frozenset(map(hashable, values)), own)
