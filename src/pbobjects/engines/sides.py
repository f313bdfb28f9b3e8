"""One side of the skeleton: the maps from its values onto levels, in order."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import TypeAlias

from pbobjects.core.plain import Word
from pbobjects.engines import partitions
from pbobjects.engines.ranking import advance_permutation, arrangement_rank, arrangement_unrank
from pbobjects.numbers.stirling import stirling2

Levels: TypeAlias = tuple[Word, Word]


class Side:
    """The maps from ``size`` values that hit all of ``levels``, and perhaps the spare level."""

    def __init__(self, size: int, levels: range, spare: tuple[int, ...]) -> None:
        self.size, self.levels = size, levels
        self.spare = spare  # one level or none; a sentinel point holds it open
        self.points, self.blocks = size + len(spare), len(levels) + len(spare)

    @cached_property
    def _partitions(self) -> int:
        return stirling2(self.points, self.blocks)

    def _split(self, side: Word) -> tuple[list[int], list[int]]:
        growth, order = partitions.partition_of(self.spare + side)
        return growth, order[len(self.spare) :]

    def _join(self, growth: list[int], order: list[int]) -> Word:
        level_of = [*self.spare, *order]
        return tuple([level_of[block] for block in growth[len(self.spare) :]])

    def rank(self, side: Word) -> int:
        growth, order = self._split(side)
        outer = arrangement_rank(order, self.levels) * self._partitions
        return outer + partitions.partition_rank(growth, self.blocks)

    def unrank(self, rank: int) -> Word:
        outer, inner = divmod(rank, self._partitions)
        order = arrangement_unrank(self.levels, len(self.levels), outer)
        return self._join(partitions.partition_unrank(self.points, self.blocks, inner), order)

    def iterate(self, start: Word | None = None) -> Iterator[Word]:
        if self.points and not self.blocks:
            return
        first = partitions.first_partition(self.points, self.blocks)
        growth, order = (first[:], [*self.levels]) if start is None else self._split(start)
        while True:
            yield self._join(growth, order)
            if not partitions.advance_partition(growth):
                if not advance_permutation(order):
                    return
                growth = first[:]


@lru_cache(maxsize=64)
def sides(n: int, k: int, kind: str, m: int) -> tuple[Side, Side]:
    """The low and the high side of the objects with m levels."""
    if kind == "B":
        return Side(n, range(1, m + 1), (0,)), Side(k, range(1, m + 1), (m + 1,))
    return Side(n, range(m), (m,) if kind == "C" else ()), Side(k, range(1, m + 1), ())
