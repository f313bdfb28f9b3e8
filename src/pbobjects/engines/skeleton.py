"""The skeleton of levels: the one enumeration, ranking and sampler behind the families.

Read a Callan permutation from the left. The *level* of a value is the number of high runs that
have begun by the time it is read. So low value i stands before high value j exactly when
``low[i] < high[j]``, and the two tuples hold an object of any family in O(n + k) space.

Each kind lets both sides fill m levels in any way. A side may also have a *spare* level, which
can stay empty: in kind B the first low run and the last high run, in kind C the last low run.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, islice, product
from operator import mul
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from pbobjects.core.order import Order, limited
from pbobjects.core.plain import Word
from pbobjects.core.stacking import BATCH_ROWS
from pbobjects.engines.corners import corner_heights
from pbobjects.engines.ranking import Strata
from pbobjects.engines.sides import Levels, Side, sides
from pbobjects.guards import limits
from pbobjects.numbers.counts import count, spare_levels
from pbobjects.numbers.stirling import surjections

if TYPE_CHECKING:
    from pbobjects.engines.float_sampler import FloatSampler


class Block(NamedTuple):
    """Many objects with m levels: each of ``lows`` in turn with each of ``highs``.

    Where ``is_paired``, ``lows[i]`` goes only with ``highs[i]``.
    """

    m: int
    lows: Any
    highs: Any
    is_paired: bool = False


class Skeleton(Order[Levels]):
    """The order of the levels of a shape and kind: by m, by the low side, then by the high side."""

    def __init__(self, n: int, k: int, kind: str) -> None:
        self.n, self.k, self.kind = n, k, kind
        self.spare = spare_levels(kind)
        self.sides = partial(sides, n, k, kind)
        self._is_sampled_exactly = max(n, k) <= limits.EXACT_SAMPLING

    def stratum(self, levels: Levels) -> int:
        """Return an object's m, the number of levels that both its sides fill."""
        return max(levels[0] if self.kind == "B" else levels[1], default=0)

    @cached_property
    def _side_counts(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        most = min(self.n, self.k)
        return surjections(self.n, most, self.spare[0]), surjections(self.k, most, self.spare[1])

    @cached_property
    def _strata(self) -> Strata:
        return Strata(map(mul, *self._side_counts))

    def count(self) -> int:
        return count(self.n, self.k, self.kind)

    def exceeds(self, bound: int) -> bool:
        least, greatest = sorted((self.n, self.k))
        if greatest > bound.bit_length() + 2 and least:
            long_side_is_spare = self.spare[1] if self.k > self.n else self.spare[0]
            # Two levels on the long side already give 2^greatest − 2 objects; one gives one.
            return least > 1 or long_side_is_spare or bound < 1
        return self.size > bound

    def check_rank_limit(self) -> None:
        limits.LETTERS.check(self.n + self.k, "ranking")
        limits.RANK.check(self.n * self.k * max(self.n, self.k), "ranking")

    def rank(self, element: Levels) -> int:
        m = self.stratum(element)
        low, high = self.sides(m)
        inside = low.rank(element[0]) * self._side_counts[1][m] + high.rank(element[1])
        return self._strata.starts[m] + inside

    def unrank(self, rank: int) -> Levels:
        m, inside = self._strata.locate(rank)
        low_rank, high_rank = divmod(inside, self._side_counts[1][m])
        low, high = self.sides(m)
        return low.unrank(low_rank), high.unrank(high_rank)

    def iterate(self, start: int, stop: int | None) -> Iterator[Levels]:
        most = BATCH_ROWS if stop is None else min(BATCH_ROWS, stop - start)
        pairs = (product(block.lows, block.highs) for block in self.blocks(start, most))
        return limited(chain.from_iterable(pairs), start, stop)

    def blocks(self, start: int, most: int) -> Iterator[Block]:
        """Yield all objects from rank ``start`` on, at most ``most`` to a block.

        From rank 0 nothing is counted, so this starts at once at any shape.
        """
        limits.LETTERS.check(self.n + self.k, "listing")
        most = max(1, min(most, 2**20 // (self.n + self.k + 1)))
        first_m = 0
        if start:
            levels = self.unrank(start)
            m = self.stratum(levels)
            low, high = self.sides(m)
            lows = low.iterate(levels[0])
            first_low = [next(lows)]
            for highs in _chunks(high.iterate(levels[1]), most):
                yield Block(m, first_low, highs)
            yield from _product_blocks(m, lows, high, most)
            first_m = m + 1
        for m in range(first_m, min(self.n, self.k) + 1):
            low, high = self.sides(m)
            yield from _product_blocks(m, low.iterate(), high, most)

    def draw(self, random: Random) -> Levels:
        if self._is_sampled_exactly:
            return self.unrank(random.randrange(self._strata.total))
        limits.LETTERS.check(self.n + self.k, "sampling")
        return self.float_sampler.draw(random)

    def draw_blocks(self, count: int, random: Random) -> Iterator[tuple[object, Block]]:
        """Yield ``count`` samples in paired blocks, each with the indices of its samples."""
        if not self._is_sampled_exactly:
            for number in range(count):
                low, high = levels = self.draw(random)
                yield [number], Block(self.stratum(levels), [low], [high], is_paired=True)
            return
        from pbobjects.engines.bulk_sampler import draw_groups

        groups = draw_groups(self.n, self.k, self.kind, self._strata, count, random)
        for numbers, m, lows, highs in groups:
            yield numbers, Block(m, lows, highs, is_paired=True)

    def from_heights(self, low: Sequence[int], high: Sequence[int]) -> Levels:
        """The object with a 1 where ``low[i] < high[j]``, and more where its kind needs them."""
        if self.kind != "B" and high:
            least = min(low) + 1
            high = [max(height, least) for height in high]
            if self.kind == "D":
                most = max(high) - 1
                low = [min(height, most) for height in low]
        # A high run begins at the least high height, and again after each low one.
        lows = sorted(set(low))
        beginnings: dict[int, int] = {}
        for height in sorted(set(high)):
            beginnings.setdefault(bisect_left(lows, height), height)
        level = partial(bisect_right, list(beginnings.values()))
        return tuple(map(level, low)), tuple(map(level, high))

    def corner(self, random: Random) -> Levels:
        limits.LETTERS.check(self.n + self.k, "sampling")
        return self.from_heights(*corner_heights(self.n, self.k, random))

    @cached_property
    def float_sampler(self) -> FloatSampler:
        from pbobjects.engines.float_sampler import FloatSampler

        return FloatSampler(self.n, self.k, self.kind)


def _chunks(sides: Iterator[Word], size: int) -> Iterator[list[Word]]:
    return iter(lambda: list(islice(sides, size)), [])


def _product_blocks(m: int, lows: Iterator[Word], high: Side, most: int) -> Iterator[Block]:
    """Yield each of ``lows`` with every map of ``high``, at most ``most`` objects to a block."""
    highs = list(islice(high.iterate(), most + 1))
    if len(highs) > most:
        for low in lows:
            for some_highs in _chunks(high.iterate(), most):
                yield Block(m, [low], some_highs)
    elif highs:
        for some_lows in _chunks(lows, most // len(highs)):
            yield Block(m, some_lows, highs)
