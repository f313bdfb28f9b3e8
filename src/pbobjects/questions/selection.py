"""``family.where``, and the parts of a family that only listing or rejection can find."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import compress, count
from random import Random
from typing import Any

from pbobjects.core.bijection import listing
from pbobjects.core.family import Family, T
from pbobjects.core.image import ImageFamily
from pbobjects.guards import limits
from pbobjects.guards.calling import name_of
from pbobjects.guards.errors import LimitError
from pbobjects.guards.progress import tracked
from pbobjects.questions.conditions import Carried, Condition, on_statistic
from pbobjects.questions.level_sets import Conditioned, LevelSet, paths_of
from pbobjects.questions.views import advice

# Up to this size the whole is listed at once. Beyond it, sampling tries rejection first.
_QUICK_TO_LIST = 50_000
_MOST_TRIES = 10_000
_MOST_ENTRIES_TRIED = 2 * 10**6


class Selection(Conditioned[T]):
    """It keeps the order of the whole."""

    _found: "tuple[int, array[int]] | None" = None

    def _can_list(self) -> bool:
        return not self._whole._exceeds(limits.EXHAUST.most)

    def _check_rank_limit(self) -> None:
        if not self._can_list():
            limit = limits.EXHAUST._replace(instead=f"Sampling works. {advice(self._whole)}")
            raise limit.refusal(f"listing the whole to find {self!r}", "larger")

    def _whole_listing(self) -> Iterator[T]:
        self._check_rank_limit()
        self._check_unchanged()
        return listing(self._whole, "this selection", limits.EXHAUST)

    @property
    def _ranks(self) -> "array[int]":
        """Those of the elements in the whole, whose order changes if its map is replaced."""
        if self._found is None or self._found[0] != ImageFamily._edition:
            elements = tracked(self._whole_listing(), "selecting", self._whole.cardinality())
            ranks = array("I", compress(count(), map(self._admits, elements)))
            self._found = ImageFamily._edition, ranks
        return self._found[1]

    def _count(self) -> int:
        return len(self._ranks)

    def _exceeds(self, bound: int) -> bool:
        """Where the whole cannot be listed, this part counts as too large to list as well."""
        if not self._whole._exceeds(bound):
            return False
        if bound == 0 and self._whole._exceeds(_QUICK_TO_LIST) and self._found is None:
            return self._has_an_element()
        return not self._can_list() or self.cardinality() > bound

    def _has_an_element(self) -> bool:
        if not hasattr(self, "_example"):
            self._example = self._by_rejection(Random(0))
        return bool(self._example) or self.cardinality() > 0

    def _rank(self, element: T) -> int:
        return bisect_left(self._ranks, self._whole._rank(element))

    def _unrank(self, rank: int) -> T:
        return self._whole._unrank(self._ranks[rank])

    def _iterate(self, start: int, stop: int | None) -> Iterator[T]:
        if self._found is None and start == 0 and stop is None:
            return filter(self._admits, self._whole_listing())
        ranks = self._ranks[start:stop]
        if ranks and ranks[-1] - ranks[0] < 10 * len(ranks):  # so dense that listing is the faster
            span = range(ranks[0], ranks[-1] + 1)
            elements = self._whole._iterate(span.start, span.stop)
            return compress(elements, map(set(ranks).__contains__, span))
        return map(self._whole._unrank, ranks)

    def _by_rejection(self, random: Random) -> list[T]:
        """One uniform element; or none, where listing can take over."""
        self._check_unchanged()
        tries = max(100, min(_MOST_TRIES, _MOST_ENTRIES_TRIED // (self._stored_entries() + 1)))
        for _ in range(tries):
            if self._admits(element := self._whole._draw(random)):
                return [element]
        if self._can_list():
            return []
        raise LimitError(
            f"sampling {self!r} gave up: none of {tries:,} uniform elements met the conditions, "
            f"so they are rare or there are none. {advice(self._whole)}"
        )

    def _draw(self, random: Random) -> T:
        found = self._by_rejection(random) if self._whole._exceeds(_QUICK_TO_LIST) else []
        return found[0] if found else super()._draw(random)

    def _corner(self, random: Random) -> T:
        self._check_unchanged()
        with suppress(LimitError):
            for _ in range(20):
                if self._admits(element := self._whole._corner(random)):
                    return element
        return self._draw(random)


def where(
    family: Family[T], predicate: Callable[[T], object] | None, values: Mapping[str, Any]
) -> Family[T]:
    """A level set for the conditions that paths can answer, and a selection for the rest."""
    conditions = [on_statistic(family, name, given) for name, given in values.items()]
    if predicate is not None:
        name_of(predicate)  # which refuses what is no function
        conditions.insert(0, Condition(None, (), Carried(predicate, family.element)))
    while isinstance(family, Conditioned):
        conditions = [*family._conditions, *conditions]
        family = family._whole
    view = paths_of(family)[0]
    on_paths = [c for c in conditions if view and c.own is None and view.covers([c.name])]
    others = tuple(c for c in conditions if c not in on_paths)
    if view and on_paths:
        names = list(view.gains)
        family = LevelSet(family, tuple(sorted(on_paths, key=lambda c: names.index(str(c.name)))))
    return Selection(family, others) if others else family
