"""numpy twins of the plain functions on words and levels, for long words and for blocks."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from pbobjects.core.plain import Word
from pbobjects.engines.sides import Levels
from pbobjects.engines.skeleton import Block

Array: TypeAlias = NDArray[np.int64]


def as_array(word: Sequence[int]) -> Array:
    return np.fromiter(word, np.int64, len(word))


def as_word(array: Array) -> Word:
    return tuple(array.tolist())


def block_sides(block: Block) -> tuple[Array, Array]:
    return np.array(block.lows, dtype=np.int64), np.array(block.highs, dtype=np.int64)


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


def level_arrays(word: Word, n: int) -> tuple[Array, Array]:
    letters = as_array(word)
    starts_high_run = letters > n
    starts_high_run[1:] &= letters[:-1] <= n
    levels = np.empty(len(word), np.int64)
    levels[letters - 1] = np.cumsum(starts_high_run)
    return levels[:n], levels[n:]


def levels_of(word: Word, n: int) -> Levels:
    low, high = level_arrays(word, n)
    return as_word(low), as_word(high)


def side_by_side(left: Array, right: Array) -> Array:
    """Rows that join left[l, h] to right[l, h]; either may broadcast along l or h."""
    lows, highs = np.broadcast_shapes(left.shape[:2], right.shape[:2])
    n, k = left.shape[2], right.shape[2]
    rows = np.empty((lows, highs, n + k), np.int64)
    rows[:, :, :n], rows[:, :, n:] = left, right
    return rows.reshape(lows * highs, n + k)


def callan_words(lows: Array, highs: Array) -> Array:
    """One row for each low side with each high side."""
    n, k = lows.shape[1], highs.shape[1]
    bits = (n + k).bit_length()
    values = np.arange(1, n + k + 1)
    # A key is the run, and below it the value. High runs decrease, so their values are flipped.
    mask = (1 << bits) - 1
    low_keys = (2 * lows << bits) | values[:n]
    high_keys = (2 * highs - 1 << bits) | (values[n:] ^ mask)
    keys = side_by_side(low_keys[:, None], high_keys[None])
    keys.sort(axis=1)
    words: Array = (keys ^ -(keys >> bits & 1)) & mask
    return words


def matrices(lows: Array, highs: Array) -> Array:
    ones = lows[:, None, :, None] < highs[None, :, None, :]
    return ones.reshape(len(lows) * len(highs), *ones.shape[2:]).astype(np.int64)


def arc_lists(lows: Array, highs: Array) -> Array:
    ones = matrices(lows, highs)
    count, n, k = ones.shape
    base = n + k + 1
    low, high = np.arange(1, n + 1)[:, None], np.arange(n + 1, base)
    keys = np.where(ones, low * base + high, high * base + low).reshape(count, n * k)
    keys.sort(axis=1)
    return np.stack(np.divmod(keys, base), axis=2)
