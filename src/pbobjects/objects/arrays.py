"""Elements in numpy arrays: long words, blocks of levels, and stacks for statistics."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from pbobjects.core.diagram import row_lengths
from pbobjects.core.plain import Shape, Word
from pbobjects.core.stacking import Batch
from pbobjects.engines.sides import Levels
from pbobjects.engines.skeleton import Block

Array: TypeAlias = NDArray[np.int64]


def as_array(word: Sequence[int]) -> Array:
    return np.fromiter(word, np.int64, len(word))


def as_word(array: Array) -> Word:
    return tuple(array.tolist())


def block_sides(block: Block) -> tuple[Array, Array]:
    """Both with three axes. The first two broadcast to the objects, and the last has the levels."""
    lows, highs = np.asarray(block.lows, np.int64), np.asarray(block.highs, np.int64)
    return lows[:, None], highs[:, None] if block.is_paired else highs[None]


def inverse_word(word: Word) -> Word:
    inverse = np.empty(len(word), np.int64)
    inverse[as_array(word) - 1] = np.arange(1, len(word) + 1)
    return as_word(inverse)


def inversions(word: Sequence[int]) -> int:
    """By merge sort: in a merge, a letter from the right moves past its inversions."""
    size = 1 << len(word).bit_length()
    letters = as_array(word)
    keys = np.concatenate((letters, np.full(size - len(word), letters.max(initial=0))))
    total, half = 0, 1
    while half < size:
        # The lowest bit says which half a letter came from, and keeps equal letters in order.
        merged = (keys.reshape(-1, 2, half) << 1 | [[0], [1]]).reshape(-1, 2 * half)
        merged.sort(axis=1)
        before = len(merged) * sum(range(half, 2 * half))
        total += before - int((merged & 1).sum(axis=0) @ np.arange(2 * half))
        keys, half = merged >> 1, 2 * half
    return total


def _levels(words: Array, n: int) -> Array:
    starts_high_run = words > n
    starts_high_run[:, 1:] &= words[:, :-1] <= n
    levels = np.empty_like(words)
    np.put_along_axis(levels, words - 1, np.cumsum(starts_high_run, axis=1), axis=1)
    return levels


def level_arrays(word: Word, n: int) -> tuple[Array, Array]:
    (levels,) = _levels(as_array(word)[None], n)
    return levels[:n], levels[n:]


def levels_of(word: Word, n: int) -> Levels:
    low, high = level_arrays(word, n)
    return as_word(low), as_word(high)


def side_by_side(left: Array, right: Array, dtype: type = np.int64) -> Array:
    """Rows that join left[l, h] to right[l, h]; either may broadcast along l or h."""
    lows, highs = np.broadcast_shapes(left.shape[:2], right.shape[:2])
    n, k = left.shape[2], right.shape[2]
    rows = np.empty((lows, highs, n + k), dtype)
    rows[:, :, :n], rows[:, :, n:] = left, right
    return rows.reshape(lows * highs, n + k)


def callan_words(lows: Array, highs: Array) -> Array:
    """One row for each object of the two sides, which are as ``block_sides`` gives them."""
    n, k = lows.shape[2], highs.shape[2]
    bits = (n + k).bit_length()
    values = np.arange(1, n + k + 1)
    # A key is the run, and below it the value. High runs decrease, so their values are flipped.
    mask = (1 << bits) - 1
    low_keys = (2 * lows << bits) | values[:n]
    high_keys = (2 * highs - 1 << bits) | (values[n:] ^ mask)
    keys = side_by_side(low_keys, high_keys, np.int32 if bits < 15 else np.int64)
    keys.sort(axis=1)
    words: Array = ((keys ^ -(keys >> bits & 1)) & mask).astype(np.int64, copy=False)
    return words


def matrices(lows: Array, highs: Array) -> Array:
    ones = lows[:, :, :, None] < highs[:, :, None, :]
    return ones.reshape(ones.shape[0] * ones.shape[1], *ones.shape[2:]).astype(np.int64)


def _at_least(side: Array, width: int) -> Array:
    """For each object, and each level below ``width``: how many values lie there or higher."""
    objects = side.shape[0] * side.shape[1]
    places = side + width * np.arange(objects).reshape(*side.shape[:2], 1)
    counts = np.bincount(places.ravel(), minlength=objects * width).reshape(*side.shape[:2], width)
    return counts[:, :, ::-1].cumsum(axis=2)[:, :, ::-1]


def scores(lows: Array, highs: Array) -> Array:
    """A low value points to the higher levels, and a high one to its own level too."""
    width = 2 + int(max(lows.max(initial=0), highs.max(initial=0)))
    return side_by_side(
        np.take_along_axis(_at_least(highs, width), lows + 1, axis=2),
        np.take_along_axis(_at_least(lows, width), highs, axis=2),
    )


def cells_of(shape: Shape) -> NDArray[np.bool_]:
    """Which cells of the rectangle belong to a diagram."""
    return np.arange(shape[1]) < np.array(row_lengths(shape), np.intp)[:, None]


def arcs_of(ones: Array, inside: NDArray[np.bool_]) -> Array:
    """For each matrix, the sorted arcs of the cells that are ``inside`` its diagram."""
    n, k = inside.shape
    bits = (n + k).bit_length()
    kind = np.int32 if bits < 16 else np.int64
    rows, columns = np.nonzero(inside)
    low, high = (rows + 1).astype(kind), (columns + n + 1).astype(kind)
    keys = np.where(ones[:, rows, columns], low << bits | high, high << bits | low)
    keys = np.sort(np.ascontiguousarray(keys), axis=1)
    return np.stack((keys >> bits, keys & (1 << bits) - 1), axis=2)


def arc_lists(lows: Array, highs: Array) -> Array:
    ones = matrices(lows, highs)
    return arcs_of(ones, np.ones(ones.shape[1:], bool)).astype(np.int64)


class Stack:
    """``array`` is as from ``batches``. The elements have shape (n, k), or (0, 0) if none."""

    def __init__(self, array: Batch, shape: Shape | None) -> None:
        self.array, (self.n, self.k) = array, shape or (0, 0)

    @staticmethod
    def sum(entries: Batch) -> Batch:
        """Along each row. einsum is several times faster than sum over such short rows."""
        sums: Batch = np.einsum(
            "ij->i", entries.astype(np.int32) if entries.dtype == bool else entries
        )
        return sums

    @property
    def positions(self) -> Batch:
        return np.arange(1, self.array.shape[1] + 1)

    @property
    def falls(self) -> Batch:
        return self.array[:, :-1] > self.array[:, 1:]

    @property
    def pair(self) -> Batch:
        """Of configurations: the two chips on site p."""
        return self.array[:, self.k - 1 : self.k + 1]

    def lines(self, axis: int, entry: int) -> Batch:
        """How many rows, for axis 1, or columns, for axis 2, hold nothing but this entry."""
        return self.sum(np.asarray((self.array == entry).all(axis=3 - axis)))

    def position_of(self, letter: int) -> Batch:
        found: Batch = (self.array == letter) @ self.positions
        return found

    def records(self, sign: int) -> Batch:
        """The maxima from the left, for sign 1, or the minima from the right, for sign −1."""
        words = self.array[:, ::sign]
        return self.sum(words == (np.maximum if sign > 0 else np.minimum).accumulate(words, axis=1))

    def inversions(self) -> Batch:
        words, total = self.array, np.zeros(len(self.array), np.int64)
        for gap in range(1, words.shape[1]):
            total += self.sum(words[:, :-gap] > words[:, gap:])
        return total

    def crossings(self) -> Batch:
        words, places, total = self.array, self.positions, np.zeros(len(self.array), np.int64)
        for gap in range(1, words.shape[1]):
            left, right = words[:, :-gap], words[:, gap:]
            total += self.sum((left < right) & ((places[gap:] <= left) | (right < places[:-gap])))
        return total

    def cycles(self) -> Batch:
        """Each cycle has one least letter, which doubling the steps spreads round it."""
        words = self.array
        steps = (words - 1 + words.shape[1] * np.arange(len(words))[:, None]).ravel()
        least = np.arange(words.size)
        for _ in range(words.shape[1].bit_length()):
            least, steps = np.minimum(least, least[steps]), steps[steps]
        return self.sum((least == np.arange(words.size)).reshape(words.shape))

    def longest_increasing(self) -> Batch:
        columns = np.ascontiguousarray(self.array.T)
        ending = np.zeros(columns.shape, np.int32)
        for i, letters in enumerate(columns):
            ending[i] = 1 + (ending[:i] * (columns[:i] < letters)).max(axis=0, initial=0)
        longest: Batch = ending.max(axis=0, initial=0)
        return longest

    def distinct(self, axis: int) -> Batch:
        """The rows, for axis 1, or the columns, for axis 2, that equal no earlier one."""
        lines = np.ascontiguousarray(self.array.transpose(axis, 3 - axis, 0), bool)
        total = np.zeros(len(self.array), np.int64)
        for i, line in enumerate(lines):
            total += (lines[:i] != line).any(axis=1).all(axis=0)
        return total
