"""The catalogue of statistics, which users can extend."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, TypeAlias

from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.core.listed import Listed, statistic_value
from pbobjects.guards.calling import call
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.tools.statistics.usual import USUAL, Table

Statistic: TypeAlias = str | Callable[[Any], Any]

_added: dict[type[Any], Table] = {}


def _element_class(holder: Any) -> type:
    if isinstance(holder, Listed):
        classes = set(map(type, holder))
        return classes.pop() if len(classes) == 1 else object
    found = type(holder) if isinstance(holder, Element) else getattr(holder, "element", holder)
    if not isinstance(found, type):
        raise PBObjectsError(f"expected a family, an element or a class, not {brief(holder)}")
    return found


def _collect(tables: dict[type[Any], Table], element: type[Any]) -> Table:
    return {name: f for base in element.__mro__[::-1] for name, f in tables.get(base, {}).items()}


@lru_cache(maxsize=64)
def _usual(element: type) -> Table:
    return _collect(USUAL, element)


@dataclass(frozen=True)
class _Usual:
    """A built-in statistic that can be pickled, and that checks what it is given."""

    element: type
    name: str

    def __call__(self, element: Any) -> Any:
        if not isinstance(element, self.element):
            raise PBObjectsError(
                f"this {self.name} is for a {self.element.__name__}, not {brief(element)}"
            )
        return _usual(self.element)[self.name](element)


def table(holder: Any) -> Table:
    element = _element_class(holder)
    added = {name: partial(_evaluate, f) for name, f in _collect(_added, element).items()}
    return _usual(element) | added


def of(holder: Any) -> Table:
    """The catalogued statistics, by name, for a family, an element or a class of either.

    >>> pb.statistics.of(pb.LonesumMatrix)["ones"](pb.LonesumMatrix([[1, 1], [1, 0]]))
    3
    """
    element = _element_class(holder)
    usual = {name: _Usual(element, name) for name in _usual(element)}
    return {**usual, **_collect(_added, element)}


def register(holder: Any, name: str, statistic: Callable[[Any], Any]) -> None:
    """Add a statistic for a class of elements. One of your own with that name is replaced."""
    element = _element_class(holder)
    if not isinstance(name, str) or not callable(statistic):
        raise PBObjectsError("register takes a class, a name and a function, in that order")
    if name in _usual(element):
        raise PBObjectsError(f"{name!r} is built in for {element.__name__}: choose another name")
    _added.setdefault(element, {})[name] = statistic


def additions() -> list[tuple[type[Any], str, Callable[[Any], Any]]]:
    """What users have registered."""
    return [(element, *item) for element, table in _added.items() for item in table.items()]


def set_additions(entries: list[tuple[type[Any], str, Callable[[Any], Any]]]) -> None:
    """Take over the additions of another process, in place of those made here."""
    _added.clear()
    for element, name, statistic in entries:
        _added.setdefault(element, {})[name] = statistic


def _evaluate(statistic: Callable[[Any], Any], element: Any) -> Hashable:
    return statistic_value(call(statistic, element))


def resolve(statistic: Statistic, family: Family[Any]) -> Callable[[Any], Any]:
    """The function for a statistic or its name, guarded, with hashable values."""
    if callable(statistic):
        return partial(_evaluate, statistic)
    known = table(family)
    if not isinstance(statistic, str) or statistic not in known:
        raise PBObjectsError(
            f"no statistic {brief(statistic)} for {family!r}; "
            f"pass a function, or one of: {', '.join(known) or 'none'}"
        )
    return known[statistic]
