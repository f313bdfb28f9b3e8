"""Many exactly uniform objects at once, with numpy.

Each decision compares 63 random bits with the first 63 bits of an exact probability. On a tie,
more bits are drawn in integers, so no rounding is left.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from random import Random

import numpy as np
from numpy.typing import NDArray

from pbobjects.engines.ranking import Strata
from pbobjects.engines.sides import Side, sides
from pbobjects.numbers.stirling import table_row

Array = NDArray[np.int64]

_BITS = 63
_ENTRIES_AT_ONCE = 2**21


@lru_cache(maxsize=512)
def _chances_to_open(points: int, bits: int) -> NDArray[np.uint64]:
    """Return for each b the chance that the last point is alone in a partition into b blocks."""
    row, above = table_row(points), table_row(points - 1)
    return np.array(
        [0, *((above[b - 1] << bits) // row[b] for b in range(1, points + 1))], np.uint64
    )


class RandomBits:
    """A source of exact random decisions. A fraction in [0, 1) is held as its first 63 bits."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self.generator = np.random.default_rng(random.getrandbits(256))

    def fractions(self, count: int) -> NDArray[np.uint64]:
        return self.generator.bit_generator.random_raw(count) >> np.uint64(64 - _BITS)

    def shares(self, starts: Iterable[int], total: int) -> list[int]:
        """Return each ``start / total`` as a fraction, to compare with ``fractions``."""
        return [(start << _BITS) // total for start in starts]

    def rank_at(self, fraction: int, total: int) -> int:
        """Return a uniform rank below ``total``, given the first bits of ``rank / total``."""
        return (fraction * total + self._random.randrange(total)) >> _BITS

    def draw_side(self, side: Side, count: int) -> Array:
        """Return ``count`` uniform maps of a side, as the rows of an array of levels.

        From the last point down, each either opens the last block that is left, or joins any.
        """
        spare, left = len(side.spare), np.full(count, side.blocks)
        blocks = np.empty((side.size, count), np.intp)
        for point in range(side.points, spare, -1):
            fractions, chances = self.fractions(count), _chances_to_open(point, _BITS)[left]
            opens = fractions < chances
            for tie in np.flatnonzero(fractions == chances):
                rank = self.rank_at(int(fractions[tie]), table_row(point)[left[tie]])
                opens[tie] = rank < table_row(point - 1)[left[tie] - 1]
            joined = self.generator.integers(left.astype(np.uint32), dtype=np.uint32)
            left -= opens
            blocks[point - spare - 1] = np.where(opens, left, joined)
        levels = np.tile(np.array([*side.spare, *side.levels], np.int64), (count, 1))
        self.generator.permuted(levels[:, spare:], axis=1, out=levels[:, spare:])
        drawn: Array = levels.ravel()[blocks + side.blocks * np.arange(count)].T
        return drawn

    def draw_parts(self, strata: Strata, count: int) -> NDArray[np.intp]:
        """Return ``count`` parts of ``strata``, each drawn in proportion to its size."""
        fractions = self.fractions(count)
        starts = np.array(self.shares(strata.starts, strata.total), np.uint64)
        parts = np.searchsorted(starts, fractions, "right") - 1
        for tie in np.flatnonzero(starts[parts] == fractions):
            parts[tie] = strata.locate(self.rank_at(int(fractions[tie]), strata.total))[0]
        return parts


def draw_groups(
    n: int, k: int, kind: str, strata: Strata, count: int, random: Random
) -> Iterator[tuple[Array, int, Array, Array]]:
    """Yield samples in groups with one m: their numbers, m, and their low and high levels."""
    bits, most = RandomBits(random), _ENTRIES_AT_ONCE // (n + k + 1)
    for start in range(0, count, most):
        ms = bits.draw_parts(strata, min(most, count - start))
        for m in np.flatnonzero(np.bincount(ms)).tolist():
            numbers = np.flatnonzero(ms == m)
            lows, highs = (bits.draw_side(side, len(numbers)) for side in sides(n, k, kind, m))
            yield start + numbers, m, lows, highs
