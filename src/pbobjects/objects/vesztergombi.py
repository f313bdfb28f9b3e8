"""Vesztergombi permutations."""

from __future__ import annotations

from functools import lru_cache
from operator import eq

from pbobjects.core.diagram import border_labels
from pbobjects.core.plain import Shape, Word
from pbobjects.core.statistic import statistic
from pbobjects.engines.arc_graph import fixes_column, fixes_row
from pbobjects.guards.flaws import Flaw
from pbobjects.numbers.counts import spare_levels
from pbobjects.objects.shortcuts import on_batches, on_pipes
from pbobjects.objects.word_statistics import position
from pbobjects.objects.words import ShapedWord, WordElement, inverse_word, reverse_complement


def shifts(n: int, k: int, kind: str) -> tuple[int, int]:
    """Return σ(b) − a, for a letter b that follows a in a low run, and then in a high run.

    Both lie just past the edges of the kind's window.
    """
    low_spare, high_spare = spare_levels(kind)
    return k + low_spare, -n - high_spare


def outside_window(word: Word, least: int, most: int) -> int | None:
    """The first position i at which word(i) − i is not within least..most."""
    for i, letter in enumerate(word, 1):
        if not least <= letter - i <= most:
            return i
    return None


_OUTSIDE = "at position {}, σ(i) − i = {} is outside the window {}..{}"
_NOT_VESZTERGOMBI = "not a Vesztergombi permutation of shape {}: " + _OUTSIDE


class BandedWord(WordElement):
    """A permutation with σ ≤ t up to n and σ ≥ t after, for t the row and then column labels.

    On a rectangle, that is the band −n ≤ σ(i) − i ≤ k.
    """

    __slots__ = ()

    @staticmethod
    @lru_cache(maxsize=1)
    def _windows(shape: Shape) -> list[range]:
        (rows, columns), size = border_labels(shape), sum(shape)
        return [range(1, t + 1) for t in rows] + [range(t, size + 1) for t in columns]


class VesztergombiPermutation(BandedWord, ShapedWord):
    """A permutation σ of n + k letters with −n ≤ σ(i) − i ≤ k.

    In kind C the left inequality is strict, and in kind D both are.

    >>> pb.VesztergombiPermutation([3, 1, 5, 2, 4], shape=(3, 2)).inverse()
    VesztergombiPermutation([2, 4, 1, 5, 3], shape=(2, 3))
    """

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Word, shape: Shape) -> Flaw | None:
        n, k = shape
        if i := outside_window(data, -n, k):
            return Flaw(_NOT_VESZTERGOMBI, shape, i, data[i - 1] - i, -n, k, witness=i)
        return None

    def _kind_flaw(self, kind: str) -> Flaw | None:
        word, (n, k) = self._data, self._shape
        window = 1 - n, k - 1 if kind == "D" else k
        if i := outside_window(word, *window):
            return Flaw("not of kind {}: " + _OUTSIDE, kind, i, word[i - 1] - i, *window, witness=i)
        return None

    def inverse(self) -> VesztergombiPermutation:
        """The inverse permutation, of shape (k, n)."""
        return self._trusted(inverse_word(self._data), self._shape[::-1])

    def reverse_complement(self) -> VesztergombiPermutation:
        """The diagram turned by 180°, of shape (k, n)."""
        return self._trusted(reverse_complement(self._data), self._shape[::-1])


@on_batches(lambda stack: stack.position_of(stack.k))
@statistic(VesztergombiPermutation)
def position_of_k(x: VesztergombiPermutation) -> int:
    """σ⁻¹(k), or 0 if k = 0."""
    return position(x, x.shape[1])


@on_batches(lambda stack: stack.position_of(stack.k + 1))
@statistic(VesztergombiPermutation)
def position_of_k_plus_1(x: VesztergombiPermutation) -> int:
    """σ⁻¹(k + 1), or 0 if n = 0. It is the first letter of the Callan permutation."""
    return position(x, x.shape[1] + 1)


@on_batches(lambda stack: stack.sum(stack.array - stack.positions == stack.k), needs_rectangle=True)
@on_pipes(fixes_row)
@statistic(BandedWord)
def on_upper_edge(x: BandedWord) -> int:
    """The number of positions i ≤ n with σ(i) as great as allowed: i + k, on a rectangle."""
    return sum(map(eq, x, border_labels(x._shape)[0]))


@on_batches(
    lambda stack: stack.sum(stack.array - stack.positions == -stack.n), needs_rectangle=True
)
@on_pipes(fixes_column)
@statistic(BandedWord)
def on_lower_edge(x: BandedWord) -> int:
    """The number of positions i > n with σ(i) as small as allowed: i − n, on a rectangle."""
    return sum(map(eq, x[x._shape[0] :], border_labels(x._shape)[1]))
