"""Calling a user's function safely, and checking what it returns."""

from collections.abc import Awaitable, Callable, Iterator, Mapping, MappingView, Set
from copy import deepcopy
from functools import lru_cache, partial, wraps
from types import BuiltinFunctionType, FunctionType, MethodType, MethodWrapperType
from typing import Any, ParamSpec, TypeVar

from pbobjects.guards.errors import KeywordError, PBObjectsError, SlipError
from pbobjects.guards.integers import brief
from pbobjects.guards.scalars import is_nan, scalar

P = ParamSpec("P")
R = TypeVar("R")

_FUNCTION_TYPES = FunctionType, MethodType, BuiltinFunctionType, MethodWrapperType, partial
# The types that mean true or false, by name: numpy, sympy and reports cannot be imported here.
_VERDICT_TYPES = {"bool", "BooleanFalse", "Report", "Obstruction"}
_NO_VERDICT_TYPES = {int, str, float}


def expect_callable(function: object, name: str) -> None:
    if not callable(function):
        raise PBObjectsError(f"expected a function as {name}, not {brief(function)}")


def name_of(function: object) -> str:
    if not callable(function):
        raise PBObjectsError(f"expected a function, not {brief(function)}")
    name = getattr(function, "name", None) or getattr(function, "__name__", None)
    return name if isinstance(name, str) else type(function).__name__


def is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def defensive_copy(value: object) -> object:
    """Return a deep copy of a list, dict, set or array. What is hashable is not copied."""
    if type(value) is list:
        return value[:] if set(map(type, value)) <= {int} else list(map(defensive_copy, value))
    if is_hashable(value):
        return value
    if type(value) is tuple:
        return tuple(map(defensive_copy, value))
    if type(value) is dict:
        return {key: defensive_copy(item) for key, item in value.items()}
    try:
        return deepcopy(value)
    except TypeError:
        return value


@lru_cache(maxsize=256)
def _may_be_mutable(kind: object) -> bool:
    # Sage's matrices and graphs have a __hash__, which raises while they can change.
    return kind.__hash__ is None or kind is tuple or kind.__module__.startswith("sage.")


def call(function: Callable[[Any], R], argument: Any) -> R:
    """Return ``function(argument)``, without letting it change the argument or end a loop."""
    kind: object = type(argument)
    try:
        return function(defensive_copy(argument) if _may_be_mutable(kind) else argument)
    except StopIteration as error:
        raise _stop_iteration_error(argument) from error


def call_at(function: Callable[[int, int], R], shape: tuple[int, int]) -> R:
    """Return ``function(n, k)``. Whatever it raises gets a note of the shape."""
    try:
        return call(lambda sides: function(*sides), shape)
    except Exception as error:
        error.add_note(f"This happened at (n, k) = {shape}.")
        raise


def _stop_iteration_error(argument: object) -> PBObjectsError:
    return PBObjectsError(
        f"a function raised StopIteration on {brief(argument)}: give next() a default", argument
    )


def protected(function: Callable[[object], R], are_immutable: bool) -> Callable[[object], R]:
    """Return the function, wrapped to get a copy of its argument unless that is immutable.

    Unlike ``call``, this lets StopIteration through, so the caller must catch it.
    """
    return function if are_immutable else lambda argument: function(defensive_copy(argument))


def check_value(value: object, who: str, argument: object) -> None:
    """Raise SlipError if ``who`` returned an uncalled function, an unevaluated iterator or NaN."""
    if isinstance(value, _FUNCTION_TYPES):
        raise SlipError(f"{who} returned the function {name_of(value)}: call it, by adding ()")
    # Sage's partitions have a __next__ too, which gives the following partition.
    if isinstance(value, Awaitable) or (isinstance(value, Iterator) and iter(value) is value):
        raise SlipError(
            f"{who} returned an unevaluated {type(value).__name__}: "
            "wrap it in all(...), any(...), sum(...) or list(...)"
        )
    if is_nan(scalar(value)):
        raise SlipError(
            f"{who} returned NaN on {brief(argument)}, which can be neither counted nor judged",
            argument,
        )


def _contains_false(value: object, depth: int = 4) -> bool:
    if isinstance(value, Mapping):
        value = value.values()
    if not depth or not isinstance(value, list | tuple | Set | MappingView):
        return False
    for item in value:  # type: ignore[union-attr]
        if type(item) in _NO_VERDICT_TYPES:
            continue
        is_false = type(item).__name__ in _VERDICT_TYPES and not item
        if is_false or _contains_false(item, depth - 1):
            return True
    return False


def holds(verdict: object, who: str, argument: object) -> bool:
    """Return ``bool(verdict)``, or raise SlipError if it is true only by a slip, as [False] is."""
    if type(verdict) is bool or type(verdict) is int:
        return bool(verdict)
    check_value(verdict, who, argument)
    if isinstance(verdict, BaseException | type) or verdict is NotImplemented:
        raise SlipError(
            f"{who} returned {brief(verdict)}, which is neither true nor false: return a bool"
        )
    if _contains_false(verdict):
        raise SlipError(
            f"{who} returned {brief(verdict)}, which Python counts as true although it holds "
            "False: return one bool, perhaps with all(...) or any(...)"
        )
    return bool(verdict)


def checked_predicate(
    predicate: Callable[[object], object], are_immutable: bool
) -> Callable[[object], bool]:
    """Return a user's predicate, wrapped so that it gives a bool or raises."""
    function = protected(predicate, are_immutable)

    def test(argument: object) -> bool:
        try:
            verdict = function(argument)
        except StopIteration as error:
            raise _stop_iteration_error(argument) from error
        return verdict if type(verdict) is bool else holds(verdict, "the predicate", argument)

    return test


def by_keyword(function: Callable[P, R]) -> Callable[P, R]:
    """Return the function, wrapped to name its keywords if they are passed by position."""
    code = function.__code__
    keywords = code.co_varnames[code.co_argcount : code.co_argcount + code.co_kwonlyargcount]

    @wraps(function)
    def checked(*positional: P.args, **named: P.kwargs) -> R:
        if len(positional) > code.co_argcount:
            is_method = function.__name__ == "__init__"
            name = type(positional[0]).__name__ if is_method else function.__name__
            wanted = ", ".join(f"{keyword}=" for keyword in keywords)
            raise KeywordError(f"{name} takes these by keyword: {wanted}")
        return function(*positional, **named)

    return checked
