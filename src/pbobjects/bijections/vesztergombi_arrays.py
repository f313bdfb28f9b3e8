"""numpy versions of the maps in callan_vesztergombi.py, for long words and for blocks.

Inside runs, the low side uses values above k and the high side values up to k. So each side can
be worked out alone, and then hands its m unused values to the heads of the other.
"""

import numpy as np

from pbobjects.core.plain import Word
from pbobjects.engines.sides import Side, sides
from pbobjects.engines.skeleton import Block
from pbobjects.objects import arrays
from pbobjects.objects.arrays import Array
from pbobjects.objects.vesztergombi import shifts


def _link_runs(levels: Array, side: Side, images: Array) -> tuple[Array, Array, Array]:
    """Work out σ inside the runs of one side, for each row of ``levels``.

    A row has the letters in the order that they take inside a run. ``images`` has those letters
    shifted, the sentinel first. Return three arrays: σ, with 0 at the heads of runs; the index of
    each head's run, with m at other letters; and the m unused values, followed by a 0.
    """
    count, m, spare = len(levels), len(side.levels), len(side.spare)
    levels = np.hstack((np.full((count, spare), side.spare, np.int64), levels))
    bits = side.points.bit_length()
    keys = np.sort(levels << bits | np.arange(side.points), axis=1)
    order = keys & (1 << bits) - 1
    is_last = np.ones(keys.shape, bool)
    is_last[:, :-1] = np.diff(keys >> bits, axis=1) != 0
    sigma = np.zeros_like(levels)
    np.put_along_axis(sigma, order[:, 1:], images[order[:, :-1]] * ~is_last[:, :-1], axis=1)
    # With a sentinel, the image of the side's last letter falls outside 1..n+k.
    last_letters = np.sort(order[is_last].reshape(count, side.blocks), axis=1)[:, :m]
    unused = np.hstack((np.sort(images[last_letters], axis=1), np.zeros((count, 1), np.int64)))
    run = np.where(sigma == 0, levels - side.levels.start, m)
    return sigma[:, spare:], run[:, spare:], unused


def vesztergombi_words(block: Block, kind: str) -> Array:
    """Return the Vesztergombi permutation of each object of a block."""
    lows, highs, m = np.asarray(block.lows, np.int64), np.asarray(block.highs, np.int64), block.m
    n, k = lows.shape[1], highs.shape[1]
    low_side, high_side = sides(n, k, kind, m)
    low_shift, high_shift = shifts(n, k, kind)
    low_letters = np.arange(1 - len(low_side.spare), n + 1)
    high_letters = np.arange(n + k + len(high_side.spare), n, -1)
    low, low_run, for_high = _link_runs(lows, low_side, low_letters + low_shift)
    high, high_run, for_low = _link_runs(highs[:, ::-1], high_side, high_letters + high_shift)
    if block.is_paired:
        low += np.take_along_axis(for_low, low_run, axis=1)
        high += np.take_along_axis(for_high, high_run, axis=1)
        return np.hstack((low, high[:, ::-1]))
    return arrays.side_by_side(
        low[:, None] + for_low[:, low_run].swapaxes(0, 1),
        high[None, :, ::-1] + for_high[:, high_run[:, ::-1]],
    )


def from_callan(word: Word, n: int, kind: str) -> Word:
    low, high = arrays.level_arrays(word, n)
    m = int((low if kind == "B" else high).max(initial=0))
    return arrays.as_word(vesztergombi_words(Block(m, low[None], high[None]), kind)[0])


def to_callan(word: Word, n: int, kind: str) -> Word:
    size = len(word)
    k = size - n
    low_shift, high_shift = shifts(n, k, kind)
    sigma, letters = arrays.as_array(word), np.arange(1, size + 1)
    is_head = (letters <= n) == (sigma <= k)
    heads = letters[is_head][np.argsort(sigma[is_head])]
    m = len(heads) // 2

    # Each letter points to the one before it; doubling the pointers leads to the head or sentinel.
    first = np.arange(size + 2)
    first[1:-1] = np.where(is_head, letters, sigma - np.where(letters <= n, low_shift, high_shift))
    while not np.array_equal(further := first[first], first):
        first = further

    low_side, high_side = sides(n, k, kind, m)
    level = np.zeros(size + 2, np.int64)
    level[heads[:m]] = low_side.levels.start + np.arange(m)
    level[heads[m:]] = high_side.levels.start + np.arange(m)
    level[0], level[-1] = sum(low_side.spare), sum(high_side.spare)
    levels = level[first[1:-1]]
    return arrays.as_word(arrays.callan_words(levels[None, None, :n], levels[None, None, n:])[0])
