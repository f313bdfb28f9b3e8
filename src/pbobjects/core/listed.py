"""A plain finite collection, dressed as a family."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set, Sized
from functools import cached_property
from itertools import islice
from typing import Any

from pbobjects.core.family import Family, T
from pbobjects.core.plain import length, sorted_if_possible, table_rows
from pbobjects.guards import limits
from pbobjects.guards.calling import check_value, is_hashable, spare_copy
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


def statistic_value(value: Any) -> Hashable:
    """The key for what a statistic returned."""
    if type(value) is int:
        return value
    for part in value if isinstance(value, tuple | list) else (value,):
        check_value(part, "the statistic")
    return hashable(value)


class Listed(Family[Any]):
    element = object
    _has_corners = False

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


def _known_size(collection: object) -> int:
    """0 for an iterator, and for what is too large to hold."""
    most = limits.EXHAUST.most
    if not isinstance(collection, Sized) or (
        isinstance(collection, Family) and collection._exceeds(most)
    ):
        return 0
    return size if (size := length(collection)) <= most else 0


def as_family(collection: Iterable[T], distinct: bool = False, match: object = None) -> Family[T]:
    """A family as it is; any other finite iterable in its own order, a set sorted if it can be.

    An iterator may pass its limit to be as long as ``match``, the other side of a bijection.
    """
    if isinstance(collection, Family):
        return collection
    listed, rest = split_stream(collection, limits.ITERATOR.most)
    if rest is not None:
        most = _known_size(match)
        if len(listed) <= most:
            listed = Listed((*listed, *islice(rest, most - len(listed) + 1)))
        if len(listed) > most:
            raise limits.ITERATOR.refusal("holding this iterator", "larger")
    if distinct and isinstance(listed, Listed):
        _ = listed._ranks
    return listed


def split_stream(collection: Any, most: int = 10**5) -> tuple[Family[Any], Iterator[Any] | None]:
    """A collection as a family. Of an iterator past ``most`` items: its start, and the rest."""
    if isinstance(collection, Family):
        return collection, None
    if (rows := table_rows(collection)) is not None:
        collection = rows
    if not isinstance(collection, Iterable) or isinstance(collection, type):
        raise PBObjectsError(f"expected a family or a finite collection, not {brief(collection)}")
    if isinstance(collection, Sized):
        limits.EXHAUST.check(length(collection), "listing this collection")
        items = sorted_if_possible(collection) if isinstance(collection, Set) else collection
        return Listed(tuple(items)), None
    # A generator may yield one list again and again, and change it in between.
    copies = map(spare_copy, collection)
    start = tuple(islice(copies, most + 1))
    rest = collection if is_hashable(start) and isinstance(collection, Iterator) else copies
    return Listed(start), rest if len(start) > most else None
