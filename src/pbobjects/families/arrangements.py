"""Families that are a product of free arrangements, and so are counted by factorials."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import permutations
from random import Random
from typing import TypeAlias

from pbobjects.core.family import Family, T
from pbobjects.engines.corners import corner_order
from pbobjects.engines.ranking import arrangement_rank, arrangement_unrank
from pbobjects.guards import limits

Parts: TypeAlias = Sequence[Sequence[int]]
Factors: TypeAlias = list[tuple[range, int]]


class ArrangementFamily(Family[T]):
    """An element is built from one item of ``permutations(pool, length)`` for each factor."""

    @abstractmethod
    def _factors(self) -> Factors: ...

    @abstractmethod
    def _build(self, parts: Parts) -> T: ...

    @abstractmethod
    def _parts(self, element: T) -> Parts: ...

    def _check_size(self, limit: limits.Limit, work: str) -> None:
        limit.check(max(pool.stop - pool.start for pool, _ in self._factors()), work)

    def _count(self) -> int:
        self._check_size(limits.FACTORIAL, "an exact count")
        return math.prod(math.perm(len(pool), length) for pool, length in self._factors())

    def _exceeds(self, bound: int) -> bool:
        longest = max(length for _, length in self._factors())
        return longest > bound.bit_length() + 1 or self.cardinality() > bound

    def _check_rank_limit(self) -> None:
        self._check_size(limits.WORD_RANK, "ranking")

    def _rank(self, element: T) -> int:
        rank = 0
        for (pool, length), part in zip(self._factors(), self._parts(element), strict=True):
            rank = rank * math.perm(len(pool), length) + arrangement_rank(part, pool)
        return rank

    def _unrank(self, rank: int) -> T:
        parts = []
        for pool, length in reversed(self._factors()):
            rank, inner = divmod(rank, math.perm(len(pool), length))
            parts.append(arrangement_unrank(pool, length, inner))
        return self._build(parts[::-1])

    def _iterate(self, start: int, stop: int | None) -> Iterator[T]:
        if start or stop is not None:
            return super()._iterate(start, stop)
        self._check_size(limits.LETTERS, "listing")
        return map(self._build, _lazy_product(self._factors()))

    def _draw(self, random: Random) -> T:
        self._check_size(limits.LETTERS, "sampling")
        return self._build([random.sample(pool, length) for pool, length in self._factors()])

    def _corner(self, random: Random) -> T:
        self._check_size(limits.LETTERS, "sampling")
        return self._build(
            [corner_order(pool, random)[:length] for pool, length in self._factors()]
        )


def _lazy_product(factors: Factors) -> Iterator[Parts]:
    """Unlike itertools.product, this does not list the factors first."""
    if not factors:
        yield ()
        return
    for parts in _lazy_product(factors[:-1]):
        for part in permutations(*factors[-1]):
            yield (*parts, part)
