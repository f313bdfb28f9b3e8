"""Permutations whose excedances come first."""

from pbobjects.core.diagram import border_labels
from pbobjects.core.plain import Word
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.words import ShapedWord, WordElement


class ExcedanceWord(WordElement):
    """π(x) ≥ x where x is the label of a column, and π(x) ≤ x where it is that of a row."""

    __slots__ = ()

    def _windows(self) -> list[range]:
        rows, size = set(border_labels(self._shape)[0]), len(self)
        return [range(1, x + 1) if x in rows else range(x, size + 1) for x in range(1, size + 1)]

    def check_kind(self, kind: str) -> None:
        """Kind C has no fixed point at a column, and kind D none at all."""
        for x in range(1, len(self) + 1) if kind == "D" else border_labels(self._shape)[1]:
            if self._data[x - 1] == x:
                raise PBObjectsError(f"not of kind {kind}: {x} is a fixed point", x)


class ExcedancePermutation(ExcedanceWord, ShapedWord):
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
