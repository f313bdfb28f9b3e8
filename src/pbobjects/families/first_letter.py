"""The objects whose Callan permutation starts with a given letter."""

from collections.abc import Iterator
from functools import cached_property
from math import comb
from random import Random
from typing import Any

from pbobjects.bijections import callan_lonesum
from pbobjects.core.diagram import Diagram
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Convert, Family, Origin, Step
from pbobjects.core.order import Order
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.engines.ranking import Strata
from pbobjects.engines.skeleton import Skeleton
from pbobjects.families.skeletal import CallanPermutations
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import as_integer, brief
from pbobjects.numbers.counts import kind_c_row
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.levels import callan_word, levels_of


class _ByFirstRun(Order[CallanPermutation]):
    """The Callan permutations that start with the low value r.

    The first run goes on with any i of the values above r. What follows starts high, and so is of
    kind C once low and high are exchanged.
    """

    def __init__(self, n: int, k: int, r: int) -> None:
        self._n, self._k, self._r = n, k, r
        self._above = range(r + 1, n + 1)

    def check_rank_limit(self) -> None:
        limits.FIRST_LETTER.check(self._n + self._k, "fixing the first letter")

    @cached_property
    def _tails(self) -> list[int]:
        """Return, for each i, the number of ways to go on after a first run of i + 1 letters."""
        self.check_rank_limit()
        return kind_c_row(self._k, self._n - 1)[::-1]

    @cached_property
    def _strata(self) -> Strata:
        tails, free = self._tails, self._n - self._r
        return Strata(comb(free, i) * tails[i] for i in range(free + 1))

    def count(self) -> int:
        return self._strata.total

    def exceeds(self, bound: int) -> bool:
        # Those whose first run is r alone are enough to tell in any large family.
        return Skeleton(self._k, self._n - 1, "C").exceeds(bound) or self.size > bound

    def corner(self, random: Random) -> CallanPermutation:
        """Return a corner case, with r moved to the front and smaller values out of its run."""
        self.check_rank_limit()
        skeleton = Skeleton(self._n, self._k, "B")
        low, high = skeleton.corner(random)
        smaller = [max(level, 1) for level in low[: self._r - 1]]
        word = callan_word(skeleton.from_heights((*smaller, 0, *low[self._r :]), high))
        return CallanPermutation._trusted(word, (self._n, self._k))

    def _tail_letters(self, run: list[int]) -> list[int]:
        """The letters after the first run, from the greatest down: that exchanges low and high."""
        return sorted(set(range(1, self._n + self._k + 1)).difference(run), reverse=True)

    def rank(self, element: CallanPermutation) -> int:
        from more_itertools import combination_index

        run = element.runs()[0]
        i = len(run) - 1
        label = {letter: number for number, letter in enumerate(self._tail_letters(run), 1)}
        tail = levels_of(tuple(label[letter] for letter in element[len(run) :]), self._k)
        inside = Skeleton(self._k, self._n - len(run), "C").rank(tail)
        subset = combination_index(run[1:], self._above)
        return self._strata.starts[i] + subset * self._tails[i] + inside

    def unrank(self, rank: int) -> CallanPermutation:
        return next(self.iterate(rank, rank + 1))

    def iterate(self, start: int, stop: int | None) -> Iterator[CallanPermutation]:
        from more_itertools import nth_combination

        stop = self.size if stop is None else stop
        while start < stop:
            i, inside = self._strata.locate(start)
            subset, inside = divmod(inside, self._tails[i])
            run = [self._r, *nth_combination(self._above, i, subset)]
            letter, shape = [0, *self._tail_letters(run)].__getitem__, (self._n, self._k)
            count = min(stop - start, self._tails[i] - inside)
            tails = CallanPermutations(self._k, self._n - len(run), "C")
            for tail in tails._order.iterate(inside, inside + count):
                yield CallanPermutation._trusted((*run, *map(letter, tail._data)), shape)
            start += count


class _StartingLow(Family[CallanPermutation]):
    """The Callan permutations that start with a low value: the root of every ``StartingWith``."""

    element = CallanPermutation

    def __init__(self, n: int, k: int, r: int) -> None:
        self._n, self._k, self._r = n, k, r

    @per_edition
    def _order(self) -> Order[CallanPermutation]:
        return _ByFirstRun(self._n, self._k, self._r)

    def _arguments(self) -> Arguments:
        return (self._n, self._k, self._r), {}

    def __repr__(self) -> str:
        return f"StartingWith({CallanPermutations(self._n, self._k)!r}, {self._r})"

    def _member_or_flaw(self, data: object) -> CallanPermutation | Flaw:
        return StartingWith(CallanPermutations(self._n, self._k), self._r)._member_or_flaw(data)

    def _stored_entries(self) -> int:
        return self._n + self._k


class StartingWith(Family[S]):
    """The elements of a family of kind B whose Callan permutation starts with r.

    That letter is the marked chip, and the position of k + 1 in the Vesztergombi permutation.

    >>> [str(x) for x in pb.StartingWith(pb.CallanPermutations(2, 2), 2)]
    ['2 4 1 3', '2 4 3 1', '2 3 1 4']
    """

    def __init__(self, family: ShapedFamily[S], r: int) -> None:
        if (
            not isinstance(family, ShapedFamily)
            or family.kind != "B"
            or isinstance(family._shape, Diagram)
        ):
            raise PBObjectsError(
                f"StartingWith takes a rectangle's family of kind B, not {brief(family)}"
            )
        self._family, self.element = family, family.element
        self._callan = CallanPermutations._from_key(*family._key)
        self._r = as_integer(r, "r", 1, sum(self._callan.shape))

    @property
    def shape(self) -> Shape:
        """The shape of the whole family."""
        return self._family.shape

    def _arguments(self) -> Arguments:
        return (self._family, self._r), {}

    def _stored_entries(self) -> int:
        return self._family._stored_entries()

    def _row_entries(self) -> int:
        return self._family._row_entries()

    def _convert_from(self, element: object, convert: Convert) -> S:
        return self._member(self._family._convert_from(element, convert))

    def _member_or_flaw(self, data: object) -> S | Flaw:
        found = self._family._member_or_flaw(data)
        if isinstance(found, Flaw) or (first := found.to(CallanPermutation)[0]) == self._r:
            return found
        return Flaw("its Callan permutation starts with {}, not {}", first, self._r, witness=first)

    @per_edition
    def _origin(self) -> Origin | None:
        if self._family != self._callan:
            # The same tree of maps as for the whole families, but with Callan at its root.
            origin = self._family._origin or Origin(self._callan, callan_lonesum.MAP.step)
            whole: Any = origin.parent
            return Origin(StartingWith(whole, self._r), origin.step)
        n, k = self._callan.shape
        if self._r <= n:
            return Origin(_StartingLow(n, k, self._r), Step("inclusion", _same, _same))
        exchange = CallanPermutation.exchange
        parent = StartingWith(CallanPermutations(k, n), n + k + 1 - self._r)
        return Origin(parent, Step("exchange", exchange, exchange))


def _same(element: object) -> object:
    return element
