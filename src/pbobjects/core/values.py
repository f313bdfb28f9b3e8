"""What a user's function returns, as a key that can be counted and compared."""

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

from pbobjects.core.foreign import is_graph, is_sequence, is_set, length, table_rows
from pbobjects.core.forms import Value
from pbobjects.guards import limits
from pbobjects.guards.calling import check_value, is_hashable
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief, with_type
from pbobjects.guards.scalars import Exact, exact, may_be_rounded, scalar


def _contents(value: Any) -> Any:
    """Return another library's matrix, graph, set or sequence in Python's types, or else None."""
    if (rows := table_rows(value)) is not None:
        return rows
    if is_graph(value):
        arc = tuple if value.is_directed() else frozenset
        return set(value), {arc(edge[:2]) for edge in value.edges()}
    if not hasattr(value, "__len__") or length(value) > limits.SEARCH.most:
        return None
    return frozenset(value) if is_set(value) else list(value) if is_sequence(value) else None


def hashable(value: object) -> Hashable:
    """Return a key under which a list, a tuple and an array of equal entries are the same.

    Equal numbers get the same key too, whichever library they come from.
    """
    if type(value) is int or type(value) is str or isinstance(value, Value):
        return value
    if hasattr(type(value), "ndim") and hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(hashable, value))
    if isinstance(value, Set):
        return frozenset(map(hashable, value))
    if isinstance(value, Mapping):
        return frozenset((hashable(key), hashable(item)) for key, item in value.items())
    key: Hashable = scalar(value)
    if is_hashable(key):
        return key
    if (contents := _contents(value)) is None:
        raise PBObjectsError(f"{brief(value)} is not hashable, so it cannot be told from others")
    return hashable(contents)


def plain_key(value: object) -> Hashable:
    """Return a key as ``hashable`` does, but equal for Sage's partition [2, 1] and its list."""
    key = hashable(value)
    if type(key) is tuple or type(key) is frozenset:
        return type(key)(map(plain_key, key))
    contents = None if isinstance(key, int | str | Value) else _contents(key)
    return key if contents is None else plain_key(contents)


def _check_parts(key: Hashable, who: str, argument: object) -> None:
    if type(key) is tuple or type(key) is frozenset:
        for part in key:
            if type(part) is not int:
                _check_parts(part, who, argument)
    else:
        check_value(key, who, argument)


def statistic_value(value: object, element: object) -> Hashable:
    """The key for what a statistic returned on an element."""
    if type(value) in (int, bool, str) or (type(value) is float and value == value):
        return value
    key = hashable(value)
    _check_parts(key, "the statistic", element)
    return key


def warn_of_rounding(values: Iterable[object], who: str) -> None:
    """Warn if a value may be a rounded float, since a search compares exactly."""
    for value in filter(may_be_rounded, values):
        warn(
            f"{who} has floats such as {value!r}, which may be rounded and are compared exactly: "
            "give integers or Fractions"
        )
        return


def as_number(value: object, who: str, element: object) -> Exact:
    """Return a statistic's value as an exact number, or raise an error that begins with ``who``."""
    number = exact(value)
    if number is None:
        raise PBObjectsError(
            f"{who}, and the value on {brief(element)} is {with_type(value)}", element
        )
    return number
