"""The order of a family: how it counts, ranks, lists and samples."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice
from random import Random
from typing import Generic, TypeVar

from pbobjects.core.stacking import Batch, in_batches, stacked

T = TypeVar("T")
U = TypeVar("U")


class Order(ABC, Generic[T]):
    """A subclass writes the first three methods. The others go by ranks, unless it knows better.

    No method validates what it is given.
    """

    has_corners = True

    @abstractmethod
    def count(self) -> int: ...

    @abstractmethod
    def rank(self, element: T) -> int: ...

    @abstractmethod
    def unrank(self, rank: int) -> T: ...

    @cached_property
    def size(self) -> int:
        """The count, worked out once."""
        return self.count()

    @cached_property
    def has_elements(self) -> bool:
        return self.exceeds(0)

    def exceeds(self, bound: int) -> bool:
        """Whether there are more than ``bound`` elements. Huge families tell without counting."""
        return self.size > bound

    def check_rank_limit(self) -> None:
        """Refuse ranks that would take too long, before any counting starts."""

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        self.check_rank_limit()
        return map(self.unrank, range(start, self.size if stop is None else stop))

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        return in_batches(self.iterate(start, stop), rows)

    def draw(self, random: Random) -> T:
        self.check_rank_limit()
        return self.unrank(random.randrange(self.size))

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        return (self.draw(random) for _ in range(count))

    def draw_array(self, count: int, random: Random) -> Batch:
        return stacked(self.draw_many(count, random))

    def corner(self, random: Random) -> T:
        """An element of the sort that uniform samples miss. By default, one near an end."""
        self.check_rank_limit()
        size = self.size
        distance = random.getrandbits(random.choice([0, 2, random.randint(0, size.bit_length())]))
        return self.unrank(random.choice([distance, -1 - distance]) % size)


class Image(Order[T], Generic[U, T]):
    """Another order, carried over by a bijection. ``check_limit`` refuses too large images."""

    def __init__(
        self,
        source: Order[U],
        forward: Callable[[U], T],
        backward: Callable[[T], U],
        check_limit: Callable[[], None] = lambda: None,
    ) -> None:
        self.source, self.forward, self.backward = source, forward, backward
        self.check_limit = check_limit

    def count(self) -> int:
        return self.source.size

    def rank(self, element: T) -> int:
        return self.source.rank(self.backward(element))

    def unrank(self, rank: int) -> T:
        return self.forward(self.source.unrank(rank))

    def exceeds(self, bound: int) -> bool:
        return self.source.exceeds(bound)

    def check_rank_limit(self) -> None:
        self.check_limit()
        self.source.check_rank_limit()

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        self.check_limit()
        return map(self.forward, self.source.iterate(start, stop))

    def draw(self, random: Random) -> T:
        self.check_limit()
        return self.forward(self.source.draw(random))

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        self.check_limit()
        return map(self.forward, self.source.draw_many(count, random))

    def corner(self, random: Random) -> T:
        self.check_limit()
        return self.forward(self.source.corner(random))


class SameOrder(Image[T, T]):
    """The order ``source`` itself. A subclass replaces the methods that it can do faster."""

    def __init__(self, source: Order[T]) -> None:
        super().__init__(source, same, same)

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        return self.source.iterate(start, stop)


class Relisted(SameOrder[T]):
    """An order with a faster ``listing``. Where that returns None, the usual one serves."""

    def __init__(
        self, order: Order[T], listing: Callable[[int, int | None], Iterator[T] | None]
    ) -> None:
        super().__init__(order)
        self._listing = listing

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        return self._listing(start, stop) or super().iterate(start, stop)


class Stretch(Order[T]):
    """The elements of another order whose ranks lie in a range."""

    def __init__(self, whole: Order[T], ranks: range) -> None:
        self._whole, self._ranks = whole, ranks

    def count(self) -> int:
        ranks = self._ranks  # len() of a range stops at 2^63
        return (ranks[-1] - ranks[0]) // ranks.step + 1 if ranks else 0

    def rank(self, element: T) -> int:
        return self._ranks.index(self._whole.rank(element))

    def unrank(self, rank: int) -> T:
        return self._whole.unrank(self._ranks[rank])

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        ranks = self._ranks[start:stop]
        if ranks and ranks.step == 1:
            return self._whole.iterate(ranks.start, ranks.stop)
        return map(self._whole.unrank, ranks)

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        ranks = self._ranks[start:stop]
        if ranks and ranks.step == 1:
            return self._whole.batches(ranks.start, ranks.stop, rows)
        return super().batches(start, stop, rows)


def same(element: T) -> T:
    return element


def limited(from_start: Iterable[T], start: int, stop: int | None) -> Iterator[T]:
    """The items of ranks ``start`` to ``stop``. No loop gets past the most that islice takes."""
    return islice(from_start, None if stop is None else min(stop - start, sys.maxsize))
