"""Reading the arguments of ``where`` into conditions, and testing an element against one."""

import math
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Set, Sized
from fractions import Fraction
from functools import partial
from inspect import unwrap
from itertools import chain, islice
from numbers import Number
from random import Random
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.core.family import Family, whole_of
from pbobjects.core.foreign import as_range, is_sequence, is_set, length
from pbobjects.core.forms import Value
from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.statistic import Function, Statistic, built_in, is_built_in, resolve
from pbobjects.core.values import hashable, plain_key, warn_of_rounding
from pbobjects.guards import limits
from pbobjects.guards.calling import checked_predicate, expect_callable, name_of
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief, with_type
from pbobjects.guards.scalars import exact, is_nan, is_residue, may_be_rounded, scalar
from pbobjects.questions.cuts import statistic_functions
from pbobjects.questions.slips import warn_of_iterators, warn_of_no_return, warn_of_other_type
from pbobjects.questions.summed import Summed
from pbobjects.sharing.carried import Carried, _unpacked  # noqa: F401 (pickles name it here)

_FEW_ELEMENTS, _FEW_SAMPLES = 2000, 5
_MOST_OF_UNKNOWN_SIZE = 10**5


def _in_range(values: range, value: object) -> bool:
    """Return whether a value is in a range, or is its tuple. ``in`` scans unless given an int."""
    if type(value) is tuple:
        return len(values[: len(value) + 1]) == len(value) and tuple(values) == value
    number = exact(value)
    if number is None and hasattr(value, "__index__") and value == int(value):
        number = int(value)  # a residue equals its integer
    return isinstance(number, int) and number in values


def _membership_test(values: Collection[object]) -> Callable[[object], bool]:
    """Return a test of whether a statistic's value, or its plain data, is one of these values."""
    is_range = isinstance(values, range)
    keys = set() if is_range else {*map(hashable, values), *map(plain_key, values)}
    has = partial(_in_range, values) if isinstance(values, range) else keys.__contains__
    residues = list(filter(is_residue, keys))

    def test(value: Any) -> bool:
        if residues or (type(value) is not int and is_residue(value) and not is_range):
            return any(value == key for key in keys)
        if (is_found := has(value)) or type(value) is int:
            return is_found
        if isinstance(value, Fraction) and abs(value) < 2**53 and has(float(value)):
            warn_of_rounding([float(value)], "the condition")
        if may_be_rounded(value) and abs(value) < 2**53:
            near = Fraction(value).limit_denominator(10**6)
            if math.isclose(near, value) and (has(near) or has(float(near))):
                warn_of_rounding([value], "the statistic")
        return has(plain_key(value.tolist() if isinstance(value, Element) else value))

    return test


class Condition(NamedTuple):
    """One condition of ``where``: the statistic ``name`` has one of ``values``.

    With None for a name, it is that the predicate ``user_function`` holds. A built-in statistic has
    no ``user_function``. ``is_named`` is false for a statistic that was given as a function.
    """

    name: str | None
    values: Collection[Any]
    user_function: Carried | Summed | None
    is_named: bool = True

    def function(self, family: Family[object]) -> Function:
        """Return the predicate or the statistic, as it was when the condition was made."""
        given = self.user_function
        if given is None:
            return built_in(family.element)[str(self.name)]
        return given.function if isinstance(given, Carried) else given

    def check_unchanged(self) -> None:
        if (given := self.user_function) is not None:
            (given if isinstance(given, Carried) else given._carried).check_unchanged()

    def test(self, family: Family[object]) -> Callable[[object], bool]:
        """Return a function that says whether an element of the family meets the condition."""
        function = self.function(family)
        if self.name is None:
            return checked_predicate(function, are_immutable=issubclass(family.element, Value))
        statistic = resolve(function, family) if self.user_function else unwrap(function)
        is_among = _membership_test(self.values)
        if not isinstance(self.user_function, Carried) or not _has_numbers(self.values):
            return lambda x: is_among(statistic(x))
        is_first = True

        def test(element: object) -> bool:
            nonlocal is_first
            value = statistic(element)
            if is_first:  # a value that is needed anyway shows the type, at no further call
                is_first, taken = False, chain([value], _values_where_defined(family, statistic))
                warn_of_other_type(str(self.name), taken, self.values)
            return is_among(value)

        return test

    def __repr__(self) -> str:
        if self.name is None and isinstance(self.user_function, Carried):
            return name_of(self.user_function.original)
        if isinstance(self.values, range):
            shown = repr(self.values)
        else:
            values = sorted_if_possible(self.values)
            shown = brief(values[0] if len(values) == 1 else values)
        return f"{self.name}={shown}" if self.is_named else f"{{{self.name}: {shown}}}"


def _items_of(name: str, given: Any) -> list[object] | None:
    """Return the items of a collection or an iterator, or None if ``given`` is a single value."""
    if isinstance(given, Element) or not (is_set(given) or is_sequence(given)):
        return None
    limit = limits.SEARCH._replace(instead="Give a range, or write where(lambda x: ...).")
    if hasattr(given, "__len__"):
        if not isinstance(given, list | Set):
            limit.check(length(given), f"listing the values of {name}")
        return list(given)
    if is_set(given):  # one that does not tell its size is most likely infinite
        limit = limit._replace(most=_MOST_OF_UNKNOWN_SIZE)
    items = list(islice(given, limit.most + 1))
    limit.check(len(items), f"listing the values of {name}")
    return items


def _some_values(family: Family[object], statistic: Function) -> Iterator[Hashable]:
    """Return the statistic's values on all of a small family, and else on a few samples."""
    family = whole_of(family)  # since a part may take long to list
    random = Random(0)
    if family._order.exceeds(_FEW_ELEMENTS):
        return (statistic(family._order.draw(random)) for _ in range(_FEW_SAMPLES))
    return map(statistic, family)


def _values_where_defined(family: Family[object], statistic: Function) -> Iterator[Hashable]:
    """Yield some values, and then None if the statistic fails: it may be meant for a part only."""
    try:
        yield from _some_values(family, statistic)
    except Exception:
        yield None


def _refuse_tuple(name: str, given: object) -> None:
    if isinstance(given, tuple):
        raise PBObjectsError(
            f"{name} is a number, and {brief(given)} could be an interval or just those values: "
            "give a range, a set or a list"
        )


def _allowed_values(
    family: Family[object], statistic: Function, name: str, given: object
) -> frozenset[Hashable]:
    """Return the values that ``given`` allows for a user's statistic.

    A collection may mean several values, or be one. A list or a set is first read as several, and
    anything else as one. The other reading is taken if the statistic is seen to match only that.
    """
    items = _items_of(name, given)
    is_container = hasattr(type(given), "__contains__") and not isinstance(given, str | Element)
    for value in [given] if items is None else items:
        if is_nan(scalar(value)):
            raise PBObjectsError(f"{name} cannot be NaN, which equals nothing")
    if items is None and not is_container:
        return frozenset([hashable(given)])
    several = frozenset(map(hashable, items or ()))
    one = frozenset([hashable(given)] if isinstance(given, Sized) or items is None else [])
    first, second = (several, one) if isinstance(given, list | Set) else (one, several)
    is_in_first, seen = _membership_test(first), set()
    for value in _some_values(family, resolve(statistic, family)):
        if is_in_first(value):
            return first
        seen.add(value)
    if seen and all(isinstance(value, Number) for value in seen):
        _refuse_tuple(name, given)
    for reading in second, frozenset([several]):  # a list may also stand for one set
        if any(map(_membership_test(reading), seen)):
            return reading
    if not all(value is None or isinstance(value, Number | str) for value in seen):
        return first | second
    if items is None:
        raise PBObjectsError(
            f"{name} takes a value, a range, a set or a list, not {brief(given)}: "
            "write where(lambda x: ...)"
        )
    return several


def _has_numbers(values: Collection[object]) -> bool:
    return isinstance(values, range) or any(isinstance(x, Number) or is_residue(x) for x in values)


def _allowed_integers(name: str, given: object, takes_bools: bool) -> frozenset[int]:
    """Return the values that ``given`` allows for a statistic that is known to be an integer."""
    what, items = f"a value of {name}", _items_of(name, given)
    _refuse_tuple(name, given)
    values = [given] if items is None else items
    for value in filter(is_residue, values):
        raise PBObjectsError(
            f"{name} is an integer, and {with_type(value)} equals many integers: "
            "give a range with a step, or write where(lambda x: ...)"
        )
    if takes_bools:
        values = [exact(x) if isinstance(scalar(x), bool) else x for x in values]
    return frozenset(as_integer(value, what) for value in values)


def _snapshot(function: Function, family: Family[object]) -> Carried:
    """Return a user's function with its variables fixed as they are now, and warn of slips."""
    warn_of_no_return(function)
    warn_of_iterators(function)
    return Carried(function, None if issubclass(family.element, Value) else family)


def on_predicate(family: Family[object], predicate: Any) -> Condition:
    expect_callable(predicate, "the condition, or a mapping from statistics to values")
    return Condition(None, (), _snapshot(predicate, family))


def on_statistic(family: Family[object], statistic: Statistic, given: object) -> Condition:
    """Return the condition that a statistic has the value, or one of the values, in ``given``."""
    (function,) = statistic_functions(family, [statistic])
    is_named = not callable(statistic)
    name = name_of(statistic) if callable(statistic) else statistic
    user_function: Carried | Summed | None = None
    if not (is_named and is_built_in(name, family.element)):
        user_function = function if isinstance(function, Summed) else _snapshot(function, family)
    values: Collection[object] | None = as_range(given)
    if values is None:
        if callable(given) and not isinstance(given, Iterable):
            raise PBObjectsError(f"{name} takes values; for a function, write where(lambda x: ...)")
        if isinstance(user_function, Carried):
            values = _allowed_values(family, function, name, given)
            if not _has_numbers(values):
                warn_of_other_type(name, _some_values(family, resolve(function, family)), values)
        else:
            values = _allowed_integers(name, given, takes_bools=user_function is not None)
    return Condition(name, values, user_function, is_named)
