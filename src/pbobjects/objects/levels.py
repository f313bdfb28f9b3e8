"""Conversions between levels and words, sums or rows.

Levels are two tuples, ``low`` and ``high``. Low value i stands before high value j, and the lonesum
matrix has a 1 at (i, j), exactly when ``low[i] < high[j]``. engines/skeleton.py orders them.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from pbobjects.core.element import ShapedElement
from pbobjects.core.plain import Rows, Word
from pbobjects.engines.sides import Levels
from pbobjects.objects.words import LONG_WORD


class LevelElement(ShapedElement):
    """An element with n·k entries, which stores only its n + k levels."""

    __slots__ = ()
    _data: Levels
    _stores_levels = True

    def _entries(self) -> int:
        n, k = self._shape
        return max(n * k, n + k)

    def _row(self) -> Sequence[object]:
        return self.tolist()

    def _glimpse(self) -> str:
        return "too large to print"


def levels_of(order: Word, n: int) -> Levels:
    """Return, for each value, the number of high runs that have begun when it is read."""
    if len(order) >= LONG_WORD:
        from pbobjects.objects import arrays

        return arrays.levels_of(order, n)
    levels = [0] * len(order)
    level = previous = 0
    for value in order:
        if previous <= n < value:
            level += 1
        levels[value - 1] = level
        previous = value
    return tuple(levels[:n]), tuple(levels[n:])


def callan_word(levels: Levels) -> Word:
    low, high = levels
    n, size = len(low), len(low) + len(high)
    if size >= LONG_WORD:
        from pbobjects.objects import arrays

        lows, highs = arrays.as_array(low)[None, None], arrays.as_array(high)[None, None]
        return arrays.as_word(arrays.callan_words(lows, highs)[0])
    # The sort is stable, so on each level the high values come first, in decreasing order.
    values = [*range(size, n, -1), *range(1, n + 1)]
    return tuple(sorted(values, key=(0, *low, *high).__getitem__))


def sums_of(low: Sequence[int], high: Sequence[int]) -> tuple[list[int], list[int]]:
    """Row and column sums of the matrix with entries ``low[i] < high[j]``, for any integers."""
    lows, highs = sorted(low), sorted(high)
    row_sum = {level: len(high) - bisect_right(highs, level) for level in dict.fromkeys(lows)}
    column_sum = {level: bisect_left(lows, level) for level in dict.fromkeys(highs)}
    return [row_sum[level] for level in low], [column_sum[level] for level in high]


def levels_from_sums(rows: Sequence[int], columns: Sequence[int]) -> Levels | None:
    """The lonesum matrix with these sums, if there is one.

    Equal columns make one high run, and every row has its zeros in the emptiest columns.
    """
    runs = sorted(Counter(columns).items())
    high_level = {total: level for level, (total, _) in enumerate(runs, 1)}
    zeros = accumulate((width for _, width in runs), initial=0)
    low_level = {len(columns) - count: level for level, count in enumerate(zeros)}
    if not low_level.keys() >= set(rows):
        return None
    levels = tuple(map(low_level.__getitem__, rows)), tuple(map(high_level.__getitem__, columns))
    return levels if sums_of(*levels)[1] == list(columns) else None


def levels_from_rows(rows: Rows, k: int) -> Levels:
    """Return the levels of a lonesum matrix: each row's place below the full row, by size."""
    sums = list(map(sum, rows))
    row_of = dict(zip(sums, rows, strict=True)) | {k: (1,) * k}
    level = {total: at for at, total in enumerate(sorted(row_of, reverse=True))}
    columns = zip(*row_of.values(), strict=True)
    return tuple([level[total] for total in sums]), tuple(map(sum, columns))


def find_switch(rows: Rows) -> tuple[int, int, int, int] | None:
    """Return 1-based a, b, c, d with 1 at (a, c) and (b, d), and 0 at (a, d) and (b, c).

    If each row lies within the next fuller one, the matrix is lonesum, and the result is None.
    """
    masks = [int.from_bytes(bytes(row)) for row in rows]  # a byte for each entry
    for a, b in pairwise(sorted(range(len(rows)), key=[*map(int.bit_count, masks)].__getitem__)):
        if only_in_a := masks[a] & ~masks[b]:
            only_in_b, k = masks[b] & ~masks[a], len(rows[a])
            return a + 1, b + 1, k - only_in_a.bit_length() // 8, k - only_in_b.bit_length() // 8
    return None


def complement(levels: Levels) -> Levels:
    """Return the levels with 0 and 1 exchanged, which reverses the order of the runs."""
    low, high = levels
    top = max(high, default=0)
    return tuple([top - level for level in low]), tuple([top + 1 - level for level in high])


def transpose(levels: Levels) -> Levels:
    """Return the levels of the transpose, which reverses the runs and exchanges the sides."""
    low, high = levels
    top = max(low, default=0) + 1
    return tuple([top - level for level in high]), tuple([top - level for level in low])


def zero_columns(levels: Levels) -> list[int]:
    low, high = levels
    bottom = min(low, default=len(high))
    return [j for j, level in enumerate(high, 1) if level <= bottom]


def zero_rows(levels: Levels) -> list[int]:
    low, high = levels
    top = max(high, default=0)
    return [i for i, level in enumerate(low, 1) if level >= top]
