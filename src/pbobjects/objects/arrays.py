"""Elements in numpy arrays. Importing this module loads numpy, so most callers do it late.

The first functions are versions of those in words.py and levels.py, for one long word. The next
take the ``lows`` and ``highs`` of ``block_sides``, and return an array with one entry for each
object of the block. ``Stack`` computes statistics on such an array.
"""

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


def inverse_word(word: Word) -> Word:
    inverse = np.empty(len(word), np.int64)
    inverse[as_array(word) - 1] = np.arange(1, len(word) + 1)
    return as_word(inverse)


def inversions(word: Sequence[int]) -> int:
    """Count inversions by merge sort, as the places that letters of right halves move left."""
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


def level_arrays(word: Word, n: int) -> tuple[Array, Array]:
    """Return the levels of the low values and of the high values in a word."""
    letters = as_array(word)
    starts_high_run = letters > n
    starts_high_run[1:] &= letters[:-1] <= n
    levels = np.empty_like(letters)
    levels[letters - 1] = np.cumsum(starts_high_run)
    return levels[:n], levels[n:]


def levels_of(word: Word, n: int) -> Levels:
    low, high = level_arrays(word, n)
    return as_word(low), as_word(high)


def block_sides(block: Block) -> tuple[Array, Array]:
    """Return the levels of a block's low values and of its high values, each with three axes.

    The last axis runs over the values. The first two broadcast, to one place for each object.
    """
    lows, highs = np.asarray(block.lows, np.int64), np.asarray(block.highs, np.int64)
    return lows[:, None], highs[:, None] if block.is_paired else highs[None]


def side_by_side(left: Array, right: Array, dtype: type = np.int64) -> Array:
    """Return the rows left[l, h] + right[l, h], concatenated. Both broadcast along l and h."""
    lows, highs = np.broadcast_shapes(left.shape[:2], right.shape[:2])
    n, k = left.shape[2], right.shape[2]
    rows = np.empty((lows, highs, n + k), dtype)
    rows[:, :, :n], rows[:, :, n:] = left, right
    return rows.reshape(lows * highs, n + k)


def callan_words(lows: Array, highs: Array) -> Array:
    """Return the Callan permutation of each object, by sorting its values by their runs."""
    n, k = lows.shape[2], highs.shape[2]
    bits = (n + k).bit_length()
    values = np.arange(1, n + k + 1)
    # A key has the number of the run in its upper bits, and the value in the lower ones. High runs
    # have odd numbers and decrease, so the bits of their values are flipped.
    mask = (1 << bits) - 1
    low_keys = (2 * lows << bits) | values[:n]
    high_keys = (2 * highs - 1 << bits) | (values[n:] ^ mask)
    keys = side_by_side(low_keys, high_keys, np.int32 if bits < 15 else np.int64)
    keys.sort(axis=1)
    words: Array = ((keys ^ -(keys >> bits & 1)) & mask).astype(np.int64, copy=False)
    return words


def matrices(lows: Array, highs: Array) -> Array:
    """Return the lonesum matrix of each object."""
    ones = lows[:, :, :, None] < highs[:, :, None, :]
    return ones.reshape(ones.shape[0] * ones.shape[1], *ones.shape[2:]).astype(np.int64)


def _at_least(side: Array, width: int) -> Array:
    """Return, for each object and level below ``width``, how many values lie there or higher."""
    objects = side.shape[0] * side.shape[1]
    places = side + width * np.arange(objects).reshape(*side.shape[:2], 1)
    counts = np.bincount(places.ravel(), minlength=objects * width).reshape(*side.shape[:2], width)
    return counts[:, :, ::-1].cumsum(axis=2)[:, :, ::-1]


def scores(lows: Array, highs: Array) -> Array:
    """Return the score vector of each object."""
    # A low vertex points to the higher levels, and a high one to its own level too.
    width = 2 + int(max(lows.max(initial=0), highs.max(initial=0)))
    return side_by_side(
        np.take_along_axis(_at_least(highs, width), lows + 1, axis=2),
        np.take_along_axis(_at_least(lows, width), highs, axis=2),
    )


def cells_of(shape: Shape) -> NDArray[np.bool_]:
    """Return the n × k mask of the cells that belong to a diagram."""
    return np.arange(shape[1]) < np.array(row_lengths(shape), np.intp)[:, None]


def sorted_arcs(ones: Array, inside: NDArray[np.bool_]) -> Array:
    """Return the arcs of each matrix: one for each cell that is ``inside`` its diagram."""
    n, k = inside.shape
    bits = (n + k).bit_length()
    dtype = np.min_scalar_type(-(4**bits))  # the narrowest that holds a key
    rows, columns = np.nonzero(inside)
    low, high = (rows + 1).astype(dtype), (columns + n + 1).astype(dtype)
    up, down = low << bits | high, high << bits | low
    keys = down + (up - down) * ones[:, rows, columns]  # np.where is slow on a random mask
    # Many processors sort 32 bits several times faster than 16.
    keys = np.sort(keys.astype(np.promote_types(dtype, np.int32), order="C"), axis=1).astype(dtype)
    return np.stack((keys >> bits, keys & (1 << bits) - 1), axis=2)


def arc_lists(lows: Array, highs: Array) -> Array:
    """Return the sorted arcs of each object's orientation."""
    ones = matrices(lows, highs)
    return sorted_arcs(ones, np.ones(ones.shape[1:], bool)).astype(np.int64)


class Stack:
    """Elements along the first axis of ``array``. A method returns a value for each of them.

    They all have the shape (n, k), or else no shape, and then n = k = 0.
    """

    def __init__(self, array: Batch, shape: Shape | None) -> None:
        self.array, (self.n, self.k) = array, shape or (0, 0)

    @staticmethod
    def sum(entries: Batch) -> Batch:
        """Return the sum of each row. On such short rows, einsum is several times faster."""
        sums: Batch = np.einsum(
            "ij->i", entries.astype(np.int32) if entries.dtype == bool else entries
        )
        return sums

    @property
    def positions(self) -> Batch:
        return np.arange(1, self.array.shape[1] + 1)

    @property
    def falls(self) -> Batch:
        """Whether each position but the last is a descent."""
        return self.array[:, :-1] > self.array[:, 1:]

    @property
    def pair(self) -> Batch:
        """The two chips on site p of each configuration."""
        return self.array[:, self.k - 1 : self.k + 1]

    def constant_lines(self, axis: int, entry: int) -> Batch:
        """Count the rows (axis 1) or columns (axis 2) that hold nothing but this entry."""
        return self.sum(np.asarray((self.array == entry).all(axis=3 - axis)))

    def position_of(self, letter: int) -> Batch:
        found: Batch = (self.array == letter) @ self.positions
        return found

    def records(self, sign: int) -> Batch:
        """Count the maxima from the left (sign 1), or the minima from the right (sign −1)."""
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
        """Count the cycles by their least positions, which doubling the steps spreads round."""
        words = self.array
        steps = (words - 1 + words.shape[1] * np.arange(len(words))[:, None]).ravel()
        least = np.arange(words.size)
        for _ in range(words.shape[1].bit_length()):
            least, steps = np.minimum(least, least[steps]), steps[steps]
        return self.sum((least == np.arange(words.size)).reshape(words.shape))

    def longest_increasing(self) -> Batch:
        columns = np.ascontiguousarray(self.array.T)
        ending = np.zeros(columns.shape, np.int32)  # the greatest length that ends at each letter
        for i, letters in enumerate(columns):
            ending[i] = 1 + (ending[:i] * (columns[:i] < letters)).max(axis=0, initial=0)
        longest: Batch = ending.max(axis=0, initial=0)
        return longest

    def distinct_lines(self, axis: int) -> Batch:
        """Count the different rows (axis 1) or columns (axis 2)."""
        lines = np.ascontiguousarray(self.array.transpose(axis, 3 - axis, 0), bool)
        total = np.zeros(len(self.array), np.int64)
        for i, line in enumerate(lines):
            total += (lines[:i] != line).any(axis=1).all(axis=0)
        return total
