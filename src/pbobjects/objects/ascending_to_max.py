"""Ascending-to-max permutations."""

from itertools import pairwise

from pbobjects.core.plain import Shape, Word
from pbobjects.guards.flaws import Flaw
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
    def _first_flaw(data: Word, shape: Shape) -> Flaw | None:
        peak = data.index(len(data)) + 1
        if peak != shape[0] + 1:
            wording = (
                "not ascending-to-max of shape {}: the greatest letter is at position {}, not {}"
            )
            return Flaw(wording, shape, peak, shape[0] + 1, witness=peak)
        for v, (first, second) in enumerate(pairwise(inverse_word(data)[:-1]), 1):
            if second < first < peak or peak < first < second:
                wording = (
                    "not ascending-to-max: {} is nearer to the greatest letter than {}, "
                    "on the same side"
                )
                return Flaw(wording, v, v + 1, witness=v)
        return None
