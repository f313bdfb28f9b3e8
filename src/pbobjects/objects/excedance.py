"""Permutations whose excedances come first."""

from pbobjects.core.plain import Word
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.words import ShapedWord


class ExcedancePermutation(ShapedWord):
    """A permutation π of n + k letters with π(i) ≥ i for i ≤ k, and π(i) ≤ i after that.

    In kind C the excedance set is exactly {1..k}. Kind D has no fixed point either.

    >>> [2, 3, 1] in pb.ExcedancePermutations(1, 2, kind="C")
    True
    """

    __slots__ = ()

    @staticmethod
    def check(data: Word, n: int, k: int) -> None:
        """Refuse a word unless π(i) ≥ i for i ≤ k, and π(i) ≤ i after that."""
        for i, value in enumerate(data, 1):
            if (i <= k and value < i) or (i > k and value > i):
                raise PBObjectsError(
                    f"not an excedance permutation of shape {(n, k)}: position {i} holds {value}, "
                    f"and needs at {'least' if i <= k else 'most'} {i}",
                    i,
                )

    def check_kind(self, kind: str) -> None:
        """Kind C has no fixed point up to k, and kind D none at all."""
        for i, value in enumerate(self._data if kind == "D" else self._data[: self._shape[1]], 1):
            if value == i:
                raise PBObjectsError(f"not of kind {kind}: {i} is a fixed point", i)
