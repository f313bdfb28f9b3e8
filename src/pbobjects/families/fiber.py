"""The permutations that toppling can end in, and all that topples to one of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any, overload

from pbobjects.bijections.extra_chip import with_a_chip
from pbobjects.bijections.kept_chips import (
    growth,
    kept_chips,
    phi,
    phi_inverse,
    why_phi,
    why_phi_inverse,
)
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Family, Origin, Step, T, as_element
from pbobjects.core.listed import Listed
from pbobjects.core.maps import Reasons, explains
from pbobjects.core.order import Image, Order, Relisted
from pbobjects.core.plain import Word
from pbobjects.core.statistic import Function
from pbobjects.engines.ranking import Arrangements, Factors, Parts
from pbobjects.families.configurations import ChipFamily, Configurations, SitesFamily
from pbobjects.families.toppleable_permutations import ToppleablePermutations, sized_permutation
from pbobjects.families.unmarked import ToppleableConfigurations
from pbobjects.guards.calling import by_keyword
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.configuration import Configuration, MarkedConfiguration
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

    def _mirroring(self) -> tuple[bool, int, int]:
        """Return whether to mirror so that r is in the left part, that part's length, and r."""
        size, cut, r = self._sites + 1, self._shape[0], self._r or 0
        return (False, cut, r) if r <= cut else (True, self._p, size + 1 - r)

    def _factors(self) -> Factors:
        """Return the free choices: places for letters below r, those above r, the right part."""
        _, cut, r = self._mirroring()
        return [
            (range(1, cut + 1), max(0, r - 1)),
            (range(r + 1, cut + 1), cut - r),
            (range(cut + 1, self._sites + 2), self._sites + 1 - cut),
        ]

    def _build(self, parts: Parts) -> Permutation:
        (mirrored, cut, r), (places, above, right) = self._mirroring(), parts
        below = {place: letter for letter, place in enumerate(places, 1)}
        rest = iter([r, *above] if r else above)
        word = (*(below.get(place) or next(rest) for place in range(1, cut + 1)), *right)
        return Permutation._trusted(reverse_complement(word) if mirrored else word)

    def _parts(self, element: Permutation) -> Sequence[Word]:
        mirrored, cut, r = self._mirroring()
        word = reverse_complement(element._data) if mirrored else element._data
        above = tuple(letter for letter in word[:cut] if letter > r)
        return inverse_word(word)[: max(0, r - 1)], above, word[cut:]


class Fiber(Family[T]):
    """The configurations with their pair on site p that topple to ``result``.

    With r, the permutations that topple to it when chip r is added on site p. The fiber of a
    permutation that is not resultant is empty. φ carries a fiber to a toppleable family.

    >>> [str(c) for c in pb.Fiber([1, 2, 4, 3], p=2)]
    ['4,(1,3),2', '4,(1,2),3']
    """

    @overload
    def __init__(self: Fiber[Configuration], result: object, *, p: int, r: None = None) -> None: ...

    @overload
    def __init__(self: Fiber[Permutation], result: object, *, p: int, r: int) -> None: ...

    @by_keyword
    def __init__(self, result: object, *, p: int, r: int | None = None) -> None:
        self._result = Permutation(result)
        if len(self._result) < 2:
            raise PBObjectsError("the result of a toppling has at least two letters")
        self._results = ResultantPermutations(sites=len(self._result) - 1, p=p, r=r)
        self._p, self._r = self._results.p, self._results.r
        self.element = Configuration if r is None else Permutation

    def _arguments(self) -> Arguments:
        chip = {} if self._r is None else {"r": self._r}
        return (self._result,), {"p": self._p, **chip}

    def _stored_entries(self) -> int:
        return len(self._result)

    def _member_or_flaw(self, data: object) -> Any:
        sites = self._results.sites
        element: Any = as_element(self, data)
        if self._r is None:
            reached = Configurations(sites=sites, p=self._p)._member(element).topple()
        else:
            reached = self._add_chip(sized_permutation(element, sites)).topple()
        if reached != self._result:
            word = reached.tolist()
            return Flaw("it topples to {!r}, not {!r}", word, self._result.tolist(), witness=word)
        return element

    def _add_chip(self, permutation: Permutation) -> MarkedConfiguration:
        return MarkedConfiguration.from_permutation(permutation, self._r or 0, self._p)

    @per_edition
    def _origin(self) -> Origin | None:
        grow = Step("phi_inverse", partial(phi_inverse, result=self._result), phi)
        if self._result not in self._results:
            return Origin(Listed(()), grow)
        left, right = kept_chips(self._result, self._p)
        sites, p = len(left + right) - 1, len(right)
        if self._r is None:
            return Origin(ToppleableConfigurations(sites=sites, p=p), grow)
        r = (left + right).index(self._r) + 1
        step = Step(grow.name, partial(_grow, self._result, r, p), self._shrink)
        return Origin(ToppleablePermutations(sites=sites, p=p, r=r), step)

    @per_edition
    def _order(self) -> Order[T]:
        return Relisted(super()._order, self._fast_listing)

    def _fast_listing(self, start: int, stop: int | None) -> Iterator[Any] | None:
        """Return the elements of these ranks, working out just once where the other chips go."""
        _, small, *ancestors = self._ancestry()[0]
        if not isinstance(small, SitesFamily):
            return None
        grow: Function = growth(self._result, *small._shape)
        if self._r is None:
            return map(grow, small._order.iterate(start, stop))
        marked = ancestors[0]._order.iterate(start, stop)
        return map(MarkedConfiguration.permutation, map(grow, marked))

    def _shrink(self, permutation: Permutation) -> Permutation:
        return phi(self._add_chip(permutation)).permutation()


def _grow(result: Permutation, r: int, p: int, small: Permutation) -> Permutation:
    return phi_inverse(MarkedConfiguration.from_permutation(small, r, p), result).permutation()


@explains(Fiber._shrink)
def _why_shrink(permutation: Permutation, fiber: Fiber[Permutation]) -> Reasons:
    return with_a_chip(permutation, fiber._r or 0, fiber._p, phi, why_phi)


@explains(_grow)
def _why_grow(small: Permutation, result: Permutation, r: int, p: int) -> Reasons:
    function, rules = partial(phi_inverse, result=result), partial(why_phi_inverse, result=result)
    return with_a_chip(small, r, p, function, rules)
