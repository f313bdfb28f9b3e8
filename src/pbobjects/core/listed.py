"""A plain finite collection, dressed as a family."""

import gc
import math
import sys
from collections.abc import Hashable, Iterable, Iterator, Set, Sized
from functools import cached_property
from itertools import chain, combinations, count, cycle, islice, permutations, product, repeat
from operator import length_hint
from typing import Any

from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, ClassOrShapeError, Family, T
from pbobjects.core.foreign import is_sequence, length, one_line, table_rows
from pbobjects.core.forms import Value
from pbobjects.core.order import Order
from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.values import hashable, plain_key
from pbobjects.guards import limits
from pbobjects.guards.calling import defensive_copy, is_hashable
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import brief
from pbobjects.guards.memory import has_memory, size_of

# An iterator is held a part at a time. An item takes a place in a tuple, and perhaps in an index.
_FIRST_ITEMS, _BYTES_AT_ONCE = 16, 2**25
_SHORT_ITERATOR = 10**5
_LISTED_BYTES, _INDEXED_BYTES = 16, 160


def _data_key(item: object) -> Hashable:
    """Return a key that is equal for an element, its plain data and that data in any library."""
    return plain_key(item.tolist() if isinstance(item, Value) else one_line(item) or item)


class _Items(Order[object]):
    """The order of a tuple. An item is found by its value, or by its plain data."""

    has_corners = False

    def __init__(self, items: tuple[object, ...]) -> None:
        self._items = items

    @cached_property
    def ranks(self) -> dict[Hashable, int]:
        ranks: dict[Hashable, int] = {}
        for rank, item in enumerate(self._items):
            if ranks.setdefault(hashable(item), rank) != rank:
                raise PBObjectsError(f"the collection holds {brief(item)} twice", item)
        return ranks

    def count(self) -> int:
        return len(self._items)

    @cached_property
    def _plain_ranks(self) -> dict[Hashable, int | None]:
        """Return the ranks by plain data, with None where two items have the same."""
        ranks: dict[Hashable, int | None] = {}
        for rank, item in enumerate(self._items):
            key = _data_key(item)
            ranks[key] = None if key in ranks else rank
        return ranks

    def rank(self, element: object) -> int:
        return accepted(self.rank_or_flaw(element))

    def rank_or_flaw(self, element: object) -> int | Flaw:
        rank = self.ranks.get(hashable(element))
        if rank is None and hasattr(element, "tolist"):
            rank = self.ranks.get(hashable(element.tolist()))
        if rank is None:
            rank = self._plain_ranks.get(_data_key(element))
            item = None if rank is None else self._items[rank]
            if isinstance(item, Value) and isinstance(element, Value):
                error = ClassOrShapeError if item.form == element.form else PBObjectsError
                if item.form != element.form or not (item._is_plain_data or element._is_plain_data):
                    raise error(f"the collection has {brief(item)}, and not {brief(element)}")
        if rank is None:
            return Flaw("{!r} is not in a collection of {:,}", element, len(self._items))
        return rank

    def unrank(self, rank: int) -> object:
        return self._items[rank]

    def iterate(self, start: int, stop: int | None) -> Iterator[object]:
        return iter(self._items[start:stop])


class Listed(Family[Any]):
    element = object

    def __init__(self, items: tuple[object, ...]) -> None:
        self._items = items

    @per_edition
    def _order(self) -> _Items:
        return _Items(self._items)

    def _arguments(self) -> Arguments:
        return (self._items,), {}

    def _member_or_flaw(self, data: object) -> object:
        rank = self._order.rank_or_flaw(data)
        return rank if isinstance(rank, Flaw) else self._items[rank]

    def _element_class(self) -> type:
        classes = set(map(type, self._items))
        return classes.pop() if len(classes) == 1 else object

    def __hash__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"a collection of {len(self._items):,}"


def _first_items(items: Iterator[T], most: int, overhead: int) -> tuple[T, ...]:
    """Return up to ``most`` items, or raise if they would fill the memory.

    Each will need ``overhead`` bytes besides its own.
    """
    taken = list(islice(items, _FIRST_ITEMS))
    wanted = _FIRST_ITEMS
    while wanted <= len(taken) < most:
        size = overhead + max(size_of(getattr(x, "_data", x)) for x in taken[-4:])
        more = min(len(taken), _BYTES_AT_ONCE // size + 1, most - len(taken))
        if not has_memory(more * size + len(taken) * overhead):
            raise LimitError(
                f"holding this iterator is refused: its first {len(taken):,} items fill the "
                "memory. Pass a family, or fewer items."
            )
        wanted = len(taken) + more
        taken += islice(items, more)
    return tuple(taken)


def _with_least_length(items: Iterator[Any]) -> tuple[Iterator[Any], int]:
    """Return an iterator over the same items, and a lower bound on their number."""
    kind: type = type(items)
    if kind in (permutations, combinations, product):
        # They tell no length. They hold a tuple to choose from, and once started, their last item.
        held = [x for x in gc.get_referents(items) if isinstance(x, tuple)]
        if len(held) == 1 and (first := next(items, None)) is not None:
            items = chain([first], items)
            if kind is product:
                return items, math.prod(map(len, held[0]))
            size = math.perm if kind is permutations else math.comb
            return items, size(len(held[0]), len(first))
    return items, length_hint(items, sys.maxsize if kind in (count, cycle, repeat) else 0)


def as_family(collection: Iterable[T], distinct: bool = False) -> Family[T]:
    """Return any finite iterable as a family, in its own order. A set is sorted if it can be."""
    if isinstance(collection, Family):
        return collection
    limit = limits.EXHAUST._replace(instead="Pass a family, or fewer items.")
    if isinstance(collection, Iterator):
        collection, at_least = _with_least_length(collection)
        if at_least > limit.most:
            raise limit.refusal("holding this iterator", "larger")
    listed, rest = split_stream(collection)
    if rest is not None:
        overhead = _INDEXED_BYTES if distinct else _LISTED_BYTES
        listed = Listed(_first_items(chain(listed, rest), limit.most + 1, overhead))
        if len(listed) > limit.most:
            raise limit.refusal("holding this iterator", "larger")
    if distinct and isinstance(listed, Listed):
        _ = listed._order.ranks
    return listed


def split_stream(collection: Any) -> tuple[Family[Any], Iterator[object] | None]:
    """Return a collection as a family and None, or a long iterator as its start and the rest."""
    if isinstance(collection, Family):
        return collection, None
    if (rows := table_rows(collection)) is not None:
        collection = rows
    if not (isinstance(collection, Iterable) or is_sequence(collection)):
        hint = ": mind the order of the arguments" if callable(collection) else ""
        raise PBObjectsError(
            f"expected a family or a finite collection, not {brief(collection)}{hint}"
        )
    if isinstance(collection, Sized):
        limits.EXHAUST.check(length(collection), "listing this collection")
        items: Any = sorted_if_possible(collection) if isinstance(collection, Set) else collection
        return Listed(tuple(items)), None
    # A generator may yield one list again and again, and change it in between.
    copies = map(defensive_copy, collection)
    start = _first_items(copies, _SHORT_ITERATOR + 1, _LISTED_BYTES)
    rest = collection if is_hashable(start) and isinstance(collection, Iterator) else copies
    return Listed(start), rest if len(start) > _SHORT_ITERATOR else None
