"""A plain finite collection, dressed as a family."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set, Sized
from functools import cached_property
from itertools import islice
from typing import Any

from pbobjects.core.family import Family
from pbobjects.core.plain import sorted_if_possible
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief


def hashable(value: Any) -> Hashable:
    """A key for a value, under which a list, a tuple and an array of equal entries are one."""
    if type(value) is int:
        return value
    if hasattr(value, "ndim") and hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(hashable, value))
    if isinstance(value, Set):
        return frozenset(value)
    if isinstance(value, Mapping):
        return frozenset((key, hashable(item)) for key, item in value.items())
    if not isinstance(value, Hashable):
        raise PBObjectsError(f"{brief(value)} is not hashable, so it cannot be told from others")
    return value


class Listed(Family[Any]):
    element = object

    def __init__(self, items: tuple[Any, ...]) -> None:
        self._items = items

    @cached_property
    def _ranks(self) -> dict[Hashable, int]:
        ranks: dict[Hashable, int] = {}
        for rank, item in enumerate(self._items):
            if ranks.setdefault(hashable(item), rank) != rank:
                raise PBObjectsError(f"the collection holds {brief(item)} twice", item)
        return ranks

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._items,), {}

    def _count(self) -> int:
        return len(self._items)

    def _rank(self, element: Any) -> int:
        rank = self._ranks.get(hashable(element))
        if rank is None and hasattr(element, "tolist"):
            rank = self._ranks.get(hashable(element.tolist()))
        if rank is None:
            raise PBObjectsError(f"{brief(element)} is not in {self!r}")
        return rank

    def _member(self, data: Any) -> Any:
        return self._items[self._rank(data)]

    def _unrank(self, rank: int) -> Any:
        return self._items[rank]

    def _iterate(self, start: int, stop: int | None) -> Iterator[Any]:
        return iter(self._items[start:stop])

    def __hash__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"a collection of {len(self._items):,}"


def as_family(collection: Any, distinct: bool = False) -> Family[Any]:
    """A family as it is; any other finite iterable in its own order, a set sorted if it can be."""
    if isinstance(collection, Family):
        return collection
    if not isinstance(collection, Iterable) or isinstance(collection, type):
        raise PBObjectsError(f"expected a family or a finite collection, not {brief(collection)}")
    if isinstance(collection, Sized):
        limits.EXHAUST.check(len(collection), "listing this collection")
    items = list(islice(collection, limits.EXHAUST.most + 1))
    limits.EXHAUST.check(len(items), "listing this collection")
    if isinstance(collection, Set):
        items = sorted_if_possible(items)
    listed = Listed(tuple(items))
    if distinct:
        _ = listed._ranks
    return listed
