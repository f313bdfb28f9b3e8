"""The order of a product of free arrangements, which factorials count."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations
from random import Random
from typing import TypeAlias

from pbobjects.core.order import Order, limited
from pbobjects.engines.corners import corner_order
from pbobjects.engines.ranking import arrangement_rank, arrangement_unrank, arrangements_from
from pbobjects.guards import limits

Parts: TypeAlias = Sequence[Sequence[int]]
Factors: TypeAlias = list[tuple[range, int]]


class Arrangements(Order[Parts]):
    """An element has one item of ``permutations(pool, length)`` for each factor."""

    def __init__(self, factors: Factors) -> None:
        self._factors = factors

    def _check_size(self, limit: limits.Limit, work: str) -> None:
        limit.check(max(pool.stop - pool.start for pool, _ in self._factors), work)

    def count(self) -> int:
        self._check_size(limits.FACTORIAL, "an exact count")
        return math.prod(math.perm(len(pool), length) for pool, length in self._factors)

    def exceeds(self, bound: int) -> bool:
        longest = max(length for _, length in self._factors)
        return longest > bound.bit_length() + 1 or self.size > bound

    def check_rank_limit(self) -> None:
        self._check_size(limits.WORD_RANK, "ranking")

    def rank(self, element: Parts) -> int:
        rank = 0
        for (pool, length), part in zip(self._factors, element, strict=True):
            rank = rank * math.perm(len(pool), length) + arrangement_rank(part, pool)
        return rank

    def unrank(self, rank: int) -> Parts:
        parts = []
        for pool, length in reversed(self._factors):
            rank, inner = divmod(rank, math.perm(len(pool), length))
            parts.append(arrangement_unrank(pool, length, inner))
        return parts[::-1]

    def iterate(self, start: int, stop: int | None) -> Iterator[Parts]:
        self._check_size(limits.LETTERS, "listing")
        products = _lazy_product(self._factors, self.unrank(start) if start else None)
        return limited(products, start, stop)

    def draw(self, random: Random) -> Parts:
        self._check_size(limits.LETTERS, "sampling")
        return [random.sample(pool, length) for pool, length in self._factors]

    def corner(self, random: Random) -> Parts:
        self._check_size(limits.LETTERS, "sampling")
        return [corner_order(pool, random)[:length] for pool, length in self._factors]


def _lazy_product(factors: Factors, first: Parts | None) -> Iterator[Parts]:
    """From ``first`` on. Unlike itertools.product, this does not list the factors beforehand."""
    if not factors:
        yield ()
        return
    pool, length = factors[-1]
    last = arrangements_from(pool, first[-1]) if first else permutations(pool, length)
    for parts in _lazy_product(factors[:-1], first and first[:-1]):
        for part in last:
            yield (*parts, part)
        last = permutations(pool, length)
