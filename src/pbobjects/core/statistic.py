"""The catalogue of statistics, which users can extend."""

from collections.abc import Callable, Collection, Hashable, Mapping
from functools import lru_cache, partial, wraps
from typing import Any, TypeAlias, TypeVar

from pbobjects.core.family import Family
from pbobjects.core.forms import Form, Value
from pbobjects.core.values import statistic_value, warn_of_rounding
from pbobjects.guards.calling import call
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief, brief_list
from pbobjects.guards.scalars import exact, may_be_rounded

Function: TypeAlias = Callable[[Any], Any]
Statistic: TypeAlias = str | Function
Entry: TypeAlias = tuple[type | Form, str, Function]
X = TypeVar("X")

_built_in: list[Entry] = []
_added: list[Entry] = []
# Built in since format 1. A program from before may use these for statistics of its own.
_LATER_NAMES = {"crossings", "free_cells", "superfluous_ones", "unrestricted_rows"}


class Statistics(dict[str, Function]):
    """Statistics by name. It prints each with its definition."""

    def __missing__(self, name: str) -> Function:
        """Return a callable name itself: a search names its combinations by such functions."""
        if callable(name):
            return name
        raise KeyError(name)

    def _definitions(self) -> list[tuple[str, str]]:
        return [(name, (f.__doc__ or "").strip().partition("\n")[0]) for name, f in self.items()]

    def _repr_html_(self) -> str:
        from pbobjects.drawing.notebook import statistics_html

        return statistics_html(self._definitions())

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        lines = (f"{name:{width}}  {text}".rstrip() for name, text in self._definitions())
        return for_console("\n".join(lines) or "{}")


def _applies(holder: type | Form, element: type) -> bool:
    """Return whether a statistic of this form or class applies to a class of elements."""
    if isinstance(holder, str):
        return issubclass(element, Value) and element.form == holder
    return issubclass(element, holder)


def statistic(holder: type | Form) -> Callable[[Callable[[X], int]], Callable[[X], int]]:
    """Return a decorator that enters a built-in statistic, with its docstring as definition."""

    def enter(function: Callable[[X], int]) -> Callable[[X], int]:
        @wraps(function)
        def checked(element: X) -> int:
            if not _applies(holder, type(element)):
                owner = holder if isinstance(holder, str) else holder.__name__
                raise PBObjectsError(f"this {name} is for a {owner}, not {brief(element)}")
            return function(element)

        name = function.__name__
        _built_in.append((holder, name, checked))
        class_table.cache_clear()
        return checked

    return enter


def _element_class(holder: object) -> type:
    if isinstance(holder, Family):
        return holder._element_class()
    found = type(holder) if isinstance(holder, Value) else getattr(holder, "element", holder)
    if not isinstance(found, type):
        raise PBObjectsError(f"expected a family, an element or a class, not {brief(holder)}")
    return found


def _collect(entries: list[Entry], element: type) -> dict[str, Function]:
    """Return the entries that apply to a class, by name, with those of its form first.

    Of two with one name, that of the nearer class prevails.
    """
    fitting = [entry for entry in entries if _applies(entry[0], element)]
    nearest = {name: f for base in element.__mro__[::-1] for x, name, f in fitting if x is base}
    fitting.sort(key=lambda entry: not isinstance(entry[0], str))
    return {name: nearest.get(name, function) for _, name, function in fitting}


def _registry(holder: object) -> dict[str, Function] | None:
    return holder._registry() if isinstance(holder, Family) else None


def _users(holder: object) -> dict[str, Function]:
    return _collect(_added, _element_class(holder)) | (_registry(holder) or {})


def of(holder: object) -> dict[str, Callable[[Any], Any]]:
    """The catalogued statistics, by name, for a family, an element or a class of either.

    >>> pb.statistics.of(pb.AcyclicOrientation)
    sources           The number of vertices that no arc enters.
    ...
    >>> pb.statistics.of(pb.LonesumMatrix)["ones"](pb.LonesumMatrix([[1, 1], [1, 0]]))
    3
    """
    return Statistics(built_in(_element_class(holder)) | _users(holder))


def register(holder: object, name: str, statistic: Callable[[Any], Any]) -> None:
    """Add a statistic for a class of elements. One of your own with that name is replaced.

    For a ``Paths``, the name belongs to that family and its parts alone.
    """
    element = _element_class(holder)
    if not isinstance(name, str) or not callable(statistic):
        raise PBObjectsError("register takes a class, a name and a function, in that order")
    if name in built_in(element) and name not in _LATER_NAMES:
        raise PBObjectsError(f"{name!r} is built in for {element.__name__}: choose another name")
    if (registry := _registry(holder)) is not None:
        registry[name] = statistic
        return
    others = [entry for entry in _added if entry[:2] != (element, name)]
    set_added([*others, (element, name, statistic)])


def set_added(entries: list[Entry]) -> None:
    _added[:] = entries
    class_table.cache_clear()


def built_in(element: type) -> dict[str, Function]:
    return _collect(_built_in, element)


def is_built_in(name: str, element: type) -> bool:
    """Return whether the name means a built-in statistic, which no user's statistic hides."""
    return name in built_in(element) and name not in _collect(_added, element)


def _evaluate(function: Function, element: object) -> Hashable:
    return statistic_value(call(function, element), element)


def _guarded(functions: dict[str, Function]) -> dict[str, Function]:
    return {name: partial(_evaluate, function) for name, function in functions.items()}


@lru_cache(maxsize=64)
def class_table(element: type) -> Mapping[str, Function]:
    """Return a class's statistics by name. For speed, only users' have their calls checked."""
    ours = {name: f.__wrapped__ for name, f in built_in(element).items()}  # type: ignore[attr-defined]
    return ours | _guarded(_collect(_added, element))


def table(holder: object) -> dict[str, Function]:
    """Return ``class_table`` for a family, an element or a class, with a family's own added."""
    return {**class_table(_element_class(holder)), **_guarded(_registry(holder) or {})}


def _as_exact(function: Function, warned: set[str], name: str, element: object) -> object:
    value = function(element)
    if name not in warned and may_be_rounded(value):
        warned.add(name)
        warn_of_rounding([value], f"the statistic {name}")
    number = exact(value)
    return value if number is None else number


def for_search(function: Function, name: str) -> Function:
    """Return a user's statistic, wrapped to give exact values and to warn once of rounded ones."""
    return partial(_as_exact, function, set(), name)


def search_table(holder: object) -> dict[str, Function]:
    """Return ``table`` with the users' statistics as ``for_search`` gives them."""
    known, own = table(holder), _users(holder)
    return known | {name: for_search(known[name], name) for name in own}


def expect_name(statistic: object, known: Collection[str], family: object) -> str:
    if isinstance(statistic, list | tuple):
        raise PBObjectsError(
            f"give each statistic as an argument of its own: {brief_list(map(brief, statistic))}, "
            "without the brackets"
        )
    if not isinstance(statistic, str) or statistic not in known:
        raise PBObjectsError(
            f"no statistic {brief(statistic)} for {brief(family)}; "
            f"pass a function, or one of: {', '.join(known) or 'none'}"
        )
    return statistic


def resolve(statistic: Statistic, family: Family[object] | Value) -> Function:
    """The function for a statistic or its name, guarded, with hashable values."""
    if callable(statistic):
        return partial(_evaluate, statistic)
    known = table(family)
    return known[expect_name(statistic, known, family)]
