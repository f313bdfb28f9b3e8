"""One side of the skeleton: the maps from its values onto levels, in order.

Such a map is a set partition of the values, with an arrangement that gives each block its level.
Maps are sorted by the arrangement, and then by the partition.

A partition is a list ``growth``: the block of each point, with blocks numbered from 0 as they first
appear. The last point is the most significant. It joins block 0, 1, ... and, last of all, opens a
new one.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import TypeAlias

from pbobjects.core.plain import Word
from pbobjects.engines.ranking import advance_permutation, arrangement_rank, arrangement_unrank
from pbobjects.numbers.stirling import KNOWN_ROWS, row_above, stirling2, stirling_row


def first_partition(points: int, blocks: int) -> list[int]:
    return [*range(blocks), *[0] * (points - blocks)]


def advance_partition(growth: list[int]) -> bool:
    """Step to the next partition with as many blocks, in place. Return False if there is none."""
    blocks = 0
    for point, block in enumerate(growth):
        if block == blocks:
            blocks += 1
        elif block < blocks - 1:
            growth[: point + 1] = [*first_partition(point, blocks), block + 1]
            return True
        elif blocks > 1:
            growth[:point] = first_partition(point, blocks - 1)
            return True
    return False


def partition_of(labels: Iterable[int]) -> tuple[list[int], list[int]]:
    """Return the partition by equal labels, and the label of each block."""
    block_of: dict[int, int] = {}
    growth = [block_of.setdefault(label, len(block_of)) for label in labels]
    return growth, list(block_of)


def partition_rank(growth: Sequence[int], blocks: int) -> int:
    openers: list[int] = []
    for point, block in enumerate(growth):
        if block == len(openers):
            openers.append(point)
    rank, points = 0, len(growth)
    row = stirling_row(points, blocks)
    while 1 < blocks < points:
        points -= 1
        row = KNOWN_ROWS.get(points) or row_above(points + 1, row, blocks)
        if openers[blocks - 1] == points:
            rank += blocks * row[blocks]
            blocks -= 1
        else:
            rank += growth[points] * row[blocks]
    return int(rank)


def partition_unrank(points: int, labels: list[int], rank: int) -> list[int]:
    """Return each point's label in the partition of this rank. Block b has ``labels[b]``."""
    blocks, found = len(labels), labels[:1] * points
    row = KNOWN_ROWS.get(points) or stirling_row(points, blocks)
    while 1 < blocks < points:
        points -= 1
        row = KNOWN_ROWS.get(points) or row_above(points + 1, row, blocks)
        each = row[blocks]
        if (block := rank // each) < blocks:
            rank %= each
        else:
            rank -= blocks * each
            block = blocks = blocks - 1
        found[points] = labels[block]
    found[:blocks] = labels[:blocks]  # the points that are left form their first partition
    return found


# The level of each low value, and of each high value.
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

    def _to_partition(self, side: Word) -> tuple[list[int], list[int]]:
        growth, order = partition_of(self.spare + side)
        return growth, order[len(self.spare) :]

    def _from_partition(self, growth: list[int], order: list[int]) -> Word:
        level_of = [*self.spare, *order]
        return tuple([level_of[block] for block in growth[len(self.spare) :]])

    def rank(self, side: Word) -> int:
        growth, order = self._to_partition(side)
        outer = arrangement_rank(order, self.levels) * self._partitions
        return outer + partition_rank(growth, self.blocks)

    def unrank(self, rank: int) -> Word:
        outer, inner = divmod(rank, self._partitions)
        level_of = [*self.spare, *arrangement_unrank(self.levels, len(self.levels), outer)]
        return tuple(partition_unrank(self.points, level_of, inner)[len(self.spare) :])

    def iterate(self, start: Word | None = None) -> Iterator[Word]:
        if self.points and not self.blocks:
            return
        first = first_partition(self.points, self.blocks)
        growth, order = (first[:], [*self.levels]) if start is None else self._to_partition(start)
        while True:
            yield self._from_partition(growth, order)
            if not advance_partition(growth):
                if not advance_permutation(order):
                    return
                growth = first[:]


@lru_cache(maxsize=64)
def sides(n: int, k: int, kind: str, m: int) -> tuple[Side, Side]:
    """The low and the high side of the objects with m levels."""
    if kind == "B":
        return Side(n, range(1, m + 1), (0,)), Side(k, range(1, m + 1), (m + 1,))
    return Side(n, range(m), (m,) if kind == "C" else ()), Side(k, range(1, m + 1), ())
