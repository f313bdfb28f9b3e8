"""The permutations that toppling can end in."""

from collections.abc import Sequence
from itertools import chain

from pbobjects.bijections.kept_chips import kept_chips
from pbobjects.core.editions import per_edition
from pbobjects.core.family import as_element
from pbobjects.core.order import Image, Order
from pbobjects.core.plain import Word
from pbobjects.engines.arrangements import Arrangements, Factors, Parts
from pbobjects.families.sites import ChipFamily
from pbobjects.families.toppleable_permutations import sized_permutation
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.words import Permutation, inverse_word, reverse_complement, split_flaw


class ResultantPermutations(ChipFamily[Permutation]):
    """The permutations of sites + 1 letters whose last p letters are the greatest.

    With r, those reached by adding chip r to a permutation: r must be a record of the left part,
    or a right-to-left minimum of the right part.

    >>> [str(result) for result in pb.ResultantPermutations(sites=3, p=2)]
    ['1 2 3 4', '1 2 4 3', '2 1 3 4', '2 1 4 3']
    """

    element = Permutation

    def _member_or_flaw(self, data: object) -> Permutation | Flaw:
        result = sized_permutation(as_element(self, data), self._sites + 1)
        if flaw := split_flaw(result._data, self._p):
            return flaw
        if self._r is not None and self._r not in chain(*kept_chips(result, self._p)):
            wording = (
                "chip {} is neither a record of the left part "
                "nor a right-to-left minimum of the right part"
            )
            return Flaw(wording, self._r, witness=self._r)
        return result

    @per_edition
    def _order(self) -> Order[Permutation]:
        return Image(Arrangements(self._factors()), self._build, self._parts)

    def _turned(self) -> tuple[bool, int, int]:
        """Whether to mirror, so that r is in the left part; then that part's length, and r."""
        size, cut, r = self._sites + 1, self._shape[0], self._r or 0
        return (False, cut, r) if r <= cut else (True, self._p, size + 1 - r)

    def _factors(self) -> Factors:
        """The places of the letters below r, the order of those above it, and the right part."""
        _, cut, r = self._turned()
        return [
            (range(1, cut + 1), max(0, r - 1)),
            (range(r + 1, cut + 1), cut - r),
            (range(cut + 1, self._sites + 2), self._sites + 1 - cut),
        ]

    def _build(self, parts: Parts) -> Permutation:
        (mirrored, cut, r), (places, above, right) = self._turned(), parts
        below = {place: letter for letter, place in enumerate(places, 1)}
        rest = iter([r, *above] if r else above)
        word = (*(below.get(place) or next(rest) for place in range(1, cut + 1)), *right)
        return Permutation._trusted(reverse_complement(word) if mirrored else word)

    def _parts(self, element: Permutation) -> Sequence[Word]:
        mirrored, cut, r = self._turned()
        word = reverse_complement(element._data) if mirrored else element._data
        above = tuple(letter for letter in word[:cut] if letter > r)
        return inverse_word(word)[: max(0, r - 1)], above, word[cut:]
