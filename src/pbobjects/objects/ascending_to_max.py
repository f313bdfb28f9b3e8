"""Ascending-to-max permutations."""

from itertools import pairwise

from pbobjects.core.plain import Word
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.words import ShapedWord, inverse_word


class AscendingToMaxPermutation(ShapedWord):
    """A permutation of n + k + 1 letters with the greatest at position n + 1.

    Values v and v + 1 stand in order if both are left of it, and reversed if both are right of it.

    >>> [str(x) for x in pb.AscendingToMaxPermutations(1, 1)]
    ['1 3 2', '2 3 1']
    """

    __slots__ = ()
    _extra_letters = 1

    @staticmethod
    def check(data: Word, n: int, k: int) -> None:
        """Refuse a word whose greatest letter, or some pair v and v + 1, is out of place."""
        *positions, peak = inverse_word(data)
        if peak != n + 1:
            raise PBObjectsError(
                f"not ascending-to-max of shape {(n, k)}: the greatest letter is at position "
                f"{peak}, not {n + 1}",
                peak,
            )
        for v, (first, second) in enumerate(pairwise(positions), 1):
            if second < first < peak or peak < first < second:
                raise PBObjectsError(
                    f"not ascending-to-max: {v} is nearer to the greatest letter than {v + 1}, "
                    "on the same side",
                    v,
                )
