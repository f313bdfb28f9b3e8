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
    """A finite set with ranks from 0. No method validates what it is given.

    A subclass writes ``count``, ``rank`` and ``unrank``. The other methods go through ranks, and a
    subclass replaces those that it can do faster.
    """

    has_corners = True  # whether a check should try ``corner`` beside uniform samples

    @abstractmethod
    def count(self) -> int: ...

    @abstractmethod
    def rank(self, element: T) -> int: ...

    @abstractmethod
    def unrank(self, rank: int) -> T: ...

    @cached_property
    def size(self) -> int:
        """Return the count, which is worked out once."""
        return self.count()

    @cached_property
    def has_elements(self) -> bool:
        return self.exceeds(0)

    def exceeds(self, bound: int) -> bool:
        """Return whether there are more than ``bound`` elements. A huge order need not count."""
        return self.size > bound

    def check_rank_limit(self) -> None:
        """Raise LimitError if ranking would take too long, before any counting starts."""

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
        """Return a corner case, such as uniform samples miss. By default it is near either end."""
        self.check_rank_limit()
        size = self.size
        distance = random.getrandbits(random.choice([0, 2, random.randint(0, size.bit_length())]))
        return self.unrank(random.choice([distance, -1 - distance]) % size)


class Image(Order[T], Generic[U, T]):
    """The order ``source``, mapped by a bijection. ``check_limit`` refuses too large images."""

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
    """Return the items before rank ``stop``, from an iterable that begins at rank ``start``."""
    # islice takes no more than sys.maxsize, and no loop gets that far.
    return islice(from_start, None if stop is None else min(stop - start, sys.maxsize))
