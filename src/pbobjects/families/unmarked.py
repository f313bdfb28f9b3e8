"""The toppleable configurations without a mark, ranked directly.

Moving the mark acts simply on a Callan permutation. It pairs one that starts low and ends high
(kind D) with one that does the opposite. If the first and last runs are on the same side, it
exchanges them. So the orbits are those of kind D, then those with low ends, then high ends.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product
from math import factorial
from random import Random

from pbobjects.bijections.callan_vesztergombi import callan_to_vesztergombi
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Convert
from pbobjects.core.order import Order, limited
from pbobjects.core.plain import Word
from pbobjects.engines import ranking, sides
from pbobjects.engines.ranking import Strata
from pbobjects.engines.sides import Levels, Side
from pbobjects.engines.skeleton import Skeleton
from pbobjects.families.configurations import ConfigurationFamily, MarkedToppleableConfigurations
from pbobjects.guards.flaws import Flaw
from pbobjects.numbers.stirling import surjections
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Configuration, MarkedConfiguration
from pbobjects.objects.levels import callan_word
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.words import inverse_word


class _EqualEnds:
    """Outer values on levels 0..m and inner ones on 1..m, up to exchanging levels 0 and m.

    List the outer blocks in the order of the levels 1, ..., m − 1, 0, m. The exchange then swaps
    the last two entries, which pairs the lexicographic ranks 2t and 2t + 1.
    """

    def __init__(self, outer: int, inner: int) -> None:
        self._outer, self._inner = outer, inner
        most = min(outer - 1, inner)
        self._inner_counts = surjections(inner, most, False)
        outer_counts = surjections(outer, most + 1, False)[1:]
        self.strata = Strata(
            a * b // 2 for a, b in zip(outer_counts, self._inner_counts, strict=True)
        )

    def _inner_side(self, m: int) -> Side:
        return Side(self._inner, range(1, m + 1), ())

    def rank(self, outer: Word, inner: Word) -> int:
        m = max(inner)
        growth, order = sides.partition_of(outer)
        block = {level: number for number, level in enumerate(order)}
        half = (
            ranking.arrangement_rank([block[level] for level in (*range(1, m), 0, m)], range(m + 1))
            // 2
        )
        outer_rank = sides.partition_rank(growth, m + 1) * (factorial(m + 1) // 2) + half
        inside = outer_rank * self._inner_counts[m] + self._inner_side(m).rank(inner)
        return self.strata.starts[m] + inside

    def iterate(self, rank: int) -> Iterator[Levels]:
        """Yield the outer and the inner side for this rank, and for every later one."""
        while rank < self.strata.total:
            m, inside = self.strata.locate(rank)
            outer_rank, inner_rank = divmod(inside, self._inner_counts[m])
            partition, half = divmod(outer_rank, factorial(m + 1) // 2)
            blocks = ranking.arrangement_unrank(range(m + 1), m + 1, 2 * half)
            growth = sides.partition_unrank(self._outer, list(range(m + 1)), partition)
            side = self._inner_side(m)
            first: Word | None = side.unrank(inner_rank)
            while True:
                level = dict(zip(blocks, (*range(1, m), 0, m), strict=True))
                outer = tuple(level[block] for block in growth)
                yield from ((outer, inner) for inner in side.iterate(first))
                first = None
                ranking.advance_permutation(blocks)  # to its partner, which is left out
                if not ranking.advance_permutation(blocks):
                    blocks.sort()
                    if not sides.advance_partition(growth):
                        break
            rank = self.strata.starts[m + 1]


class _Orbits(Order[Configuration]):
    """The order of the orbits of ``move_mark``, each as its configuration without the mark."""

    def __init__(self, marked: MarkedToppleableConfigurations) -> None:
        self._marked, self._shape = marked._order, marked._shape

    @cached_property
    def _orbits(self) -> tuple[Strata, Skeleton, _EqualEnds, _EqualEnds]:
        n, k = self._shape
        mixed, low_ends, high_ends = Skeleton(n, k, "D"), _EqualEnds(n, k), _EqualEnds(k, n)
        sizes = mixed.count(), low_ends.strata.total, high_ends.strata.total
        return Strata(sizes), mixed, low_ends, high_ends

    def count(self) -> int:
        return self._marked.size // 2

    def exceeds(self, bound: int) -> bool:
        return self._marked.exceeds(2 * bound)

    def check_rank_limit(self) -> None:
        self._marked.check_rank_limit()

    def draw(self, random: Random) -> Configuration:
        return self._marked.draw(random).unmark()

    def draw_many(self, count: int, random: Random) -> Iterable[Configuration]:
        return map(MarkedConfiguration.unmark, self._marked.draw_many(count, random))

    def corner(self, random: Random) -> Configuration:
        return self._marked.corner(random).unmark()

    def rank(self, element: Configuration) -> int:
        strata, mixed, low_ends, high_ends = self._orbits
        # If just one of the pair is low, it is the smaller, and marking it starts low.
        low, high = element.mark(element.pair[0]).to(LonesumMatrix)._data
        if min(low) > 0:
            return strata.starts[2] + high_ends.rank(tuple(level - 1 for level in high), low)
        if max(low) == max(high):
            return strata.starts[1] + low_ends.rank(low, high)
        return mixed.rank((low, high))

    def unrank(self, rank: int) -> Configuration:
        return next(self.iterate(rank, None))

    def _levels(self, start: int) -> Iterator[Levels]:
        strata, mixed, low_ends, high_ends = self._orbits
        if start < strata.starts[1]:
            yield mixed.unrank(start)  # alone, since a single rank should not pay for a block
            if start + 1 < strata.starts[1]:
                for block in mixed.blocks(start + 1, 1024):
                    yield from product(block.lows, block.highs)
        yield from low_ends.iterate(max(0, start - strata.starts[1]))
        for outer, inner in high_ends.iterate(max(0, start - strata.starts[2])):
            yield inner, tuple([level + 1 for level in outer])

    def iterate(self, start: int, stop: int | None) -> Iterator[Configuration]:
        self.check_rank_limit()
        shape, p = self._shape, self._shape[1]
        for levels in limited(self._levels(start), start, stop):
            sigma = callan_to_vesztergombi(CallanPermutation._trusted(callan_word(levels), shape))
            yield Configuration._of(inverse_word(sigma._data), p)


class ToppleableConfigurations(ConfigurationFamily[Configuration]):
    """The configurations that topple to sorted order. There are B(sites − p + 1, p) / 2.

    >>> pb.ToppleableConfigurations(sites=3, p=2).cardinality()
    7
    """

    element = Configuration

    @cached_property
    def _marked(self) -> MarkedToppleableConfigurations:
        return MarkedToppleableConfigurations(sites=self._sites, p=self._p)

    @per_edition
    def _order(self) -> Order[Configuration]:
        return _Orbits(self._marked)

    def _member_or_flaw(self, data: object) -> Configuration | Flaw:
        configuration: Configuration = self._configuration(data)
        return configuration._toppling_flaw() or configuration

    def _convert_from(self, element: object, convert: Convert) -> Configuration:
        return self._marked._convert_from(element, convert).unmark()
