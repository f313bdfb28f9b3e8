"""Vesztergombi permutations."""

from __future__ import annotations

from itertools import count
from operator import sub

from pbobjects.core.plain import Word
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.words import ShapedWord, inverse_word, reverse_complement


def outside_window(word: Word, least: int, most: int) -> int | None:
    """The first position i at which word(i) − i is not within least..most."""
    shifts = list(map(sub, word, count(1)))
    if not shifts or (least <= min(shifts) and max(shifts) <= most):
        return None
    return next(i for i, shift in enumerate(shifts, 1) if not least <= shift <= most)


def _check_window(word: Word, least: int, most: int, verdict: str) -> None:
    i = outside_window(word, least, most)
    if i is not None:
        raise PBObjectsError(
            f"{verdict}: at position {i}, σ(i) − i = {word[i - 1] - i} "
            f"is outside the window {least}..{most}",
            i,
        )


class VesztergombiPermutation(ShapedWord):
    """A permutation σ of n + k letters with −n ≤ σ(i) − i ≤ k.

    In kind C the left inequality is strict, and in kind D both are.

    >>> pb.VesztergombiPermutation([3, 1, 5, 2, 4], shape=(3, 2)).inverse()
    VesztergombiPermutation([2, 4, 1, 5, 3], shape=(2, 3))
    """

    __slots__ = ()

    @staticmethod
    def check(data: Word, n: int, k: int) -> None:
        _check_window(data, -n, k, f"not a Vesztergombi permutation of shape {(n, k)}")

    def check_kind(self, kind: str) -> None:
        n, k = self._shape
        _check_window(self._data, 1 - n, k - (kind == "D"), f"not of kind {kind}")

    def inverse(self) -> VesztergombiPermutation:
        """The inverse permutation, of shape (k, n)."""
        return self._trusted(inverse_word(self._data), self._shape[::-1])

    def reverse_complement(self) -> VesztergombiPermutation:
        """The diagram turned by 180°, of shape (k, n)."""
        return self._trusted(reverse_complement(self._data), self._shape[::-1])
