"""Small pieces of ranking: disjoint unions, arrangements, and products of arrangements."""

import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, permutations
from random import Random
from typing import TypeAlias

from pbobjects.core.order import Order, limited
from pbobjects.engines.corners import corner_order
from pbobjects.guards import limits


class Strata:
    """Ranks in a disjoint union, whose parts have the given sizes."""

    def __init__(self, sizes: Iterable[int]) -> None:
        self.starts = list(accumulate(sizes, initial=0))
        self.total = self.starts[-1]

    def locate(self, rank: int) -> tuple[int, int]:
        """Return the part that holds a rank, and the rank inside it."""
        part = bisect_right(self.starts, rank) - 1
        return part, rank - self.starts[part]


def arrangement_rank(word: Iterable[int], pool: Iterable[int]) -> int:
    """The index of ``word`` in ``permutations(pool, len(word))``, for an increasing pool."""
    # more_itertools.permutation_index scans the pool, and takes four times as long at 700 letters.
    left, rank = list(pool), 0
    for value in word:
        index = bisect_left(left, value)
        rank = rank * len(left) + index
        del left[index]
    return rank


def arrangement_unrank(pool: Iterable[int], length: int, rank: int) -> list[int]:
    """Item ``rank`` of ``permutations(pool, length)``."""
    # Importing more_itertools for nth_permutation, in each call, would take longer than this.
    left, digits = list(pool), []
    for base in range(len(left) - length + 1, len(left) + 1):
        digits.append(rank % base)
        rank //= base
    return list(map(left.pop, reversed(digits)))


def arrangements_from(pool: Iterable[int], first: Sequence[int]) -> Iterator[Sequence[int]]:
    """The items of ``permutations(pool, len(first))``, from ``first`` on."""
    yield first
    free = sorted(set(pool).difference(first))
    for place in reversed(range(len(first))):
        insort(free, first[place])
        for at in range(bisect_right(free, first[place]), len(free)):
            head = (*first[:place], free[at])
            rests = permutations(free[:at] + free[at + 1 :], len(first) - place - 1)
            yield from map(head.__add__, rests)


def advance_permutation(word: list[int]) -> bool:
    """Step to the lexicographic successor, in place. Return False if there is none."""
    for i in range(len(word) - 2, -1, -1):
        if word[i] < word[i + 1]:
            word[i + 1 :] = word[:i:-1]
            j = bisect_right(word, word[i], i + 1)
            word[i], word[j] = word[j], word[i]
            return True
    return False


Parts: TypeAlias = Sequence[Sequence[int]]
Factors: TypeAlias = list[tuple[range, int]]


class Arrangements(Order[Parts]):
    """The order of a product, with one item of ``permutations(pool, length)`` for each factor."""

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
    """Yield the product from ``first`` on. Unlike itertools.product, list no factor beforehand."""
    if not factors:
        yield ()
        return
    pool, length = factors[-1]
    last = arrangements_from(pool, first[-1]) if first else permutations(pool, length)
    for parts in _lazy_product(factors[:-1], first and first[:-1]):
        for part in last:
            yield (*parts, part)
        last = permutations(pool, length)
