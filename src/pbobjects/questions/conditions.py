"""The conditions that ``where`` takes."""

import math
import os
import pickle
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Set, Sized
from fractions import Fraction
from functools import partial
from itertools import islice
from numbers import Number
from random import Random
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.core.family import Family, Part
from pbobjects.core.foreign import as_range, is_sequence, is_set, length
from pbobjects.core.forms import Value
from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.statistic import Function, is_built_in, of, resolve
from pbobjects.core.values import hashable, plain_key, warn_of_rounding
from pbobjects.guards import limits
from pbobjects.guards.calling import call, holds, name_of
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.scalars import exact, is_nan, may_be_rounded, scalar
from pbobjects.sharing.fingerprint import are_same
from pbobjects.sharing.freezing import Frozen

_FEW_ELEMENTS, _SAMPLES = 2000, 5


class Carried(Frozen):
    """A user's function that survives pickling, a lambda too, and still equals itself after."""

    def __init__(self, function: Function, element: type, token: bytes | None = None) -> None:
        super().__init__(function, keeps_objects=not issubclass(element, Value))
        self._token = token or os.urandom(16)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Carried) and (
            self._token == other._token
            or (self.original == other.original and are_same(self.function, other.function))
        )

    def __hash__(self) -> int:
        return 0

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        self.check_unchanged()
        try:
            packed = cloudpickle.dumps(self.function)
        except (TypeError, pickle.PicklingError):  # such as a lock among its globals
            packed = cloudpickle.dumps(self.original)
        return _unpacked, (packed, self._token)


def _unpacked(packed: bytes, token: bytes) -> Carried:
    return Carried(pickle.loads(packed), object, token)


def _in_range(values: range, value: Any) -> bool:
    """``in`` would scan a range for anything but an int. A residue equals its integer."""
    if type(value) is tuple:
        return len(values[: len(value) + 1]) == len(value) and tuple(values) == value
    number = exact(value)
    if number is None and hasattr(value, "__index__") and value == int(value):
        number = int(value)
    return isinstance(number, int) and number in values


def _among(values: Collection[Any]) -> Callable[[Any], bool]:
    """A test of whether a statistic's value is one of these, or is so as plain data."""
    is_range = isinstance(values, range)
    keys = set() if is_range else {*map(hashable, values), *map(plain_key, values)}
    has = partial(_in_range, values) if isinstance(values, range) else keys.__contains__

    def test(value: Any) -> bool:
        if (is_found := has(value)) or type(value) is int:
            return is_found
        if may_be_rounded(value) and abs(value) < 2**53:
            near = Fraction(value).limit_denominator(10**6)
            if math.isclose(near, value) and (has(near) or has(float(near))):
                warn_of_rounding([value], "the statistic")
        return has(plain_key(value.tolist() if isinstance(value, Element) else value))

    return test


class Condition(NamedTuple):
    """A statistic lies in ``values``; or, without a name, a predicate holds.

    ``own`` is the user's function, and None for a built-in statistic.
    """

    name: str | None
    values: Collection[Any]
    own: Carried | None

    def test(self, family: Family[Any]) -> Callable[[Any], bool]:
        if self.own is not None and self.name is None:
            predicate = self.own.function
            return lambda x: holds(call(predicate, x), "the predicate", x)
        statistic = resolve(self.own.function if self.own else self.name or "", family)
        is_among = _among(self.values)
        return lambda x: is_among(statistic(x))

    def __repr__(self) -> str:
        if self.name is None and self.own is not None:
            return name_of(self.own.original)
        if isinstance(self.values, range):
            return f"{self.name}={self.values!r}"
        values = sorted_if_possible(self.values)
        return f"{self.name}={brief(values[0] if len(values) == 1 else values)}"


def _members(name: str, given: Any) -> list[Any] | None:
    """The items of a collection or an iterator. None for a single value."""
    if isinstance(given, Element) or not (is_set(given) or is_sequence(given)):
        return None
    limit = limits.SEARCH._replace(instead="Give a range, or write where(lambda x: ...).")
    if hasattr(given, "__len__"):
        if not isinstance(given, list | Set):
            limit.check(length(given), f"listing the values of {name}")
        return list(given)
    members = list(islice(given, limit.most + 1))
    limit.check(len(members), f"listing the values of {name}")
    return members


def _some_values(family: Family[Any], statistic: Function) -> Iterator[Hashable]:
    """On all of a small family, and else on a few samples."""
    while isinstance(family, Part):  # which may take long to list
        family = family._whole
    random = Random(0)
    if family._exceeds(_FEW_ELEMENTS):
        return (statistic(family._draw(random)) for _ in range(_SAMPLES))
    return map(statistic, family)


def _refuse_tuple(name: str, given: object) -> None:
    if isinstance(given, tuple):
        raise PBObjectsError(
            f"{name} is a number, and {brief(given)} could be an interval or just those values: "
            "give a range, a set or a list"
        )


def _own_values(family: Family[Any], name: str, given: Any) -> frozenset[Hashable]:
    """A collection is several values, or one. The values that the statistic takes decide."""
    members = _members(name, given)
    is_container = hasattr(type(given), "__contains__") and not isinstance(given, str | Element)
    for value in [given] if members is None else members:
        if is_nan(scalar(value)):
            raise PBObjectsError(f"{name} cannot be NaN, which equals nothing")
    if members is None and not is_container:
        return frozenset([hashable(given)])
    several = frozenset(map(hashable, members or ()))
    one = frozenset([hashable(given)] if isinstance(given, Sized) or members is None else [])
    first, second = (several, one) if isinstance(given, list | Set) else (one, several)
    is_first, seen = _among(first), set()
    for value in _some_values(family, resolve(name, family)):
        if is_first(value):
            return first
        seen.add(value)
    if seen and all(isinstance(value, Number) for value in seen):
        _refuse_tuple(name, given)
    for reading in second, frozenset([several]):  # a list may also stand for one set
        if any(map(_among(reading), seen)):
            return reading
    if not all(value is None or isinstance(value, Number | str) for value in seen):
        return first | second
    if members is None:
        raise PBObjectsError(
            f"{name} takes a value, a range, a set or a list, not {brief(given)}: "
            "write where(lambda x: ...)"
        )
    return several


def on_statistic(family: Family[Any], name: str, given: Any) -> Condition:
    resolve(name, family)  # which refuses an unknown name
    is_ours = is_built_in(name, family.element)
    own = None if is_ours else Carried(of(family)[name], family.element)
    if (span := as_range(given)) is not None:
        return Condition(name, span, own)
    if callable(given) and not isinstance(given, Iterable):
        raise PBObjectsError(f"{name} takes values; for a function, write where(lambda x: ...)")
    if not is_ours:
        return Condition(name, _own_values(family, name, given), own)
    what, members = f"{name}, unless it is a range, a set or a list of them,", _members(name, given)
    values = [given] if members is None else members
    _refuse_tuple(name, given)
    return Condition(name, frozenset(as_integer(value, what) for value in values), None)
