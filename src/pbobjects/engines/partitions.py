"""Set partitions in Knuth's order for parades, as restricted growth strings.

``growth[t]`` is the block of point t, blocks being numbered from 0 as they first appear. The
last point is the most significant. It joins block 0, 1, ... and, last of all, opens a new one.
"""

from collections.abc import Iterable, Sequence

from pbobjects.numbers.stirling import KNOWN_ROWS, row_above, stirling_row


def first_partition(points: int, blocks: int) -> list[int]:
    return [*range(blocks), *[0] * (points - blocks)]


def advance_partition(growth: list[int]) -> bool:
    """Step to the next partition with as many blocks, in place. False after the last."""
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
    """The partition by equal labels, and the label of each block."""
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


def partition_unrank(points: int, blocks: int, rank: int) -> list[int]:
    row = stirling_row(points, blocks)
    tail = []
    while 1 < blocks < points:
        points -= 1
        row = KNOWN_ROWS.get(points) or row_above(points + 1, row, blocks)
        each = row[blocks]
        if rank < blocks * each:
            tail.append(int(rank // each))
            rank %= each
        else:
            rank -= blocks * each
            blocks -= 1
            tail.append(blocks)
    tail.reverse()
    return first_partition(points, blocks) + tail
