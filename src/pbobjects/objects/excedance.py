"""Permutations whose excedances come first."""

from functools import lru_cache

from pbobjects.core.diagram import border_labels
from pbobjects.core.plain import Shape, Word
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.words import ShapedWord, WordElement


class ExcedanceWord(WordElement):
    """A permutation with π(x) ≥ x at the labels of columns, and π(x) ≤ x at those of rows."""

    __slots__ = ()

    @staticmethod
    @lru_cache(maxsize=1)
    def _windows(shape: Shape) -> list[range]:
        rows, size = set(border_labels(shape)[0]), sum(shape)
        return [range(1, x + 1) if x in rows else range(x, size + 1) for x in range(1, size + 1)]

    def _kind_flaw(self, kind: str) -> Flaw | None:
        word = self._data
        for x in range(1, len(word) + 1) if kind == "D" else border_labels(self._shape)[1]:
            if word[x - 1] == x:
                return Flaw("not of kind {}: {} is a fixed point", kind, x, witness=x)
        return None


class ExcedancePermutation(ExcedanceWord, ShapedWord):
    """A permutation π of n + k letters with π(i) ≥ i for i ≤ k, and π(i) ≤ i after that.

    In kind C the excedance set is exactly {1..k}. Kind D has no fixed point either.

    >>> [2, 3, 1] in pb.ExcedancePermutations(1, 2, kind="C")
    True
    """

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Word, shape: Shape) -> Flaw | None:
        k = shape[1]
        for i, value in enumerate(data, 1):
            if (i <= k and value < i) or (i > k and value > i):
                wording = (
                    "not an excedance permutation of shape {0}: position {1} holds {2}, "
                    "and needs at {3} {1}"
                )
                return Flaw(wording, shape, i, value, "least" if i <= k else "most", witness=i)
        return None
