"""``family.where``, and the parts of a family that only listing or rejection can find."""

import sys
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import chain, compress, count, islice
from random import Random
from typing import Generic
from weakref import ref

from pbobjects.core.bijection import listing
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Family, T
from pbobjects.core.order import Order
from pbobjects.core.stacking import BATCH_ENTRIES
from pbobjects.families.blocks import MANY
from pbobjects.guards import limits
from pbobjects.guards.errors import LimitError
from pbobjects.guards.progress import Progress
from pbobjects.questions.conditions import Condition, on_predicate, on_statistic
from pbobjects.questions.cuts import Cut, advice, cuts_of
from pbobjects.questions.level_sets import Conditioned, LevelSet
from pbobjects.questions.summed import Summed

# Up to this size the whole is listed at once. Beyond it, sampling tries rejection first.
_QUICK_TO_LIST = 50_000
_MOST_TRIES = 10_000
_MOST_ENTRIES_TRIED = 2 * 10**6
# If one of so many uniform elements meets the conditions, rejection needs no tables.
_FEW_TRIES = 50
_FEW_SAMPLES = 10
# Elements with about so many entries in all are tested between two looks at the progress.
_ENTRIES_AT_ONCE = 2000


class _Listing(Generic[T]):
    """``list`` asks for an iterator, and then for the length. Counting leaves its elements here."""

    def __init__(self, elements: Iterable[T]) -> None:
        self.elements = elements

    def begin(self) -> Iterator[Iterable[T]]:
        elements = self.elements
        del self  # so that a count from now on keeps nothing
        yield elements


class _Filtered(Order[T]):
    """The order of the whole, with elements left out. Only listing finds ranks in it.

    Where the elements are a set of paths all the same, those count and sample them.
    """

    def __init__(self, family: Conditioned[T]) -> None:
        self._family, self._whole, self._admits = family, family._whole._order, family._admits
        self._found: array[int] | None = None
        self._unbegun: Callable[[], _Listing[T] | None] = lambda: None

    @cached_property
    def paths(self) -> Order[T] | None:
        """The same elements in another order, unless that is past a limit."""
        for cut in self._family._cuts()[:1]:
            with suppress(LimitError):
                order = cut.order()
                order.count()
                return order
        return None

    def _can_list(self) -> bool:
        return not self._whole.exceeds(limits.EXHAUST.most)

    def _is_known_empty(self) -> bool:
        return self.paths is not None and not self.paths.size

    def check_rank_limit(self) -> None:
        if not self._can_list() and not self._is_known_empty():
            instead = f"Sampling works. {advice(self._family._whole)}"
            if self.paths is not None:
                instead = "Counts, distributions and samples work. A per_run condition has ranks."
            limit = limits.EXHAUST._replace(instead=instead)
            raise limit.refusal(f"listing the whole to find {self._family!r}", "larger")

    def _whole_listing(self) -> Iterator[T]:
        self.check_rank_limit()
        self._family._check_unchanged()
        if not self._can_list():
            return iter(())
        return listing(self._family._whole, "this selection", limits.EXHAUST)

    @property
    def _ranks(self) -> "array[int]":
        """Those of the elements in the whole."""
        if self._found is None:
            elements, found, waiting = self._whole_listing(), array("I"), self._unbegun()
            kept: list[T] = []
            at_once = 1 + _ENTRIES_AT_ONCE // (self._family._stored_entries() + 1)
            with Progress("selecting", self._whole.size) as progress:
                for first in count(0, at_once):
                    progress.update(first)
                    if not (some := list(islice(elements, at_once))):
                        break
                    verdicts = list(map(self._admits, some))
                    found.extend(compress(count(first), verdicts))
                    if waiting:
                        kept += compress(some, verdicts)
            if waiting:
                waiting.elements = kept
            self._found = found
        return self._found

    def count(self) -> int:
        return len(self._ranks) if self.paths is None else self.paths.size

    def exceeds(self, bound: int) -> bool:
        """Where the whole cannot be listed, this part counts as too large to list as well."""
        if not self._whole.exceeds(bound):
            return False
        if bound == 0 and self._whole.exceeds(_QUICK_TO_LIST) and self._found is None:
            return self._has_an_element
        return not self._can_list() or self.size > bound

    @cached_property
    def _has_an_element(self) -> bool:
        return bool(not self._rare_paths and self._by_rejection(Random(0))) or self.size > 0

    def _trials(self) -> Iterator[bool]:
        random = Random(0)
        return (self._admits(self._whole.draw(random)) for _ in range(_FEW_TRIES))

    @cached_property
    def _rare_paths(self) -> Order[T] | None:
        """The paths, if rejection would take long."""
        return self.paths if self._family._cuts() and not any(self._trials()) else None

    @cached_property
    def _hits(self) -> int:
        return sum(self._trials())

    def _takes_many_tries(self, count: int) -> bool:
        """A few samples are always drawn one by one, as their seeds promise."""
        is_small = self._family._stored_entries() <= _ENTRIES_AT_ONCE
        if count <= _FEW_SAMPLES or not is_small or not self._whole.exceeds(_QUICK_TO_LIST):
            return False
        return not self._rare_paths and count * _FEW_TRIES > MANY * self._hits

    def rank(self, element: T) -> int:
        return bisect_left(self._ranks, self._whole.rank(element))

    def unrank(self, rank: int) -> T:
        return self._whole.unrank(self._ranks[rank])

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        if self._found is None and start == 0 and stop is None:
            waiting = _Listing(filter(self._admits, self._whole_listing()))
            self._unbegun = ref(waiting)
            return chain.from_iterable(waiting.begin())
        ranks = self._ranks[start:stop]
        if ranks and ranks[-1] - ranks[0] < 10 * len(ranks):  # so dense that listing is the faster
            span = range(ranks[0], ranks[-1] + 1)
            elements = self._whole.iterate(span.start, span.stop)
            return compress(elements, map(set(ranks).__contains__, span))
        return map(self._whole.unrank, ranks)

    def _by_rejection(self, random: Random) -> list[T]:
        """One uniform element; or none, where listing can take over."""
        family = self._family
        family._check_unchanged()
        tries = max(100, min(_MOST_TRIES, _MOST_ENTRIES_TRIED // (family._stored_entries() + 1)))
        for _ in range(tries):
            if self._admits(element := self._whole.draw(random)):
                return [element]
        if self.paths:
            return [self.paths.draw(random)] if self.paths.size else []
        if self._can_list():
            return []
        raise LimitError(
            f"sampling {family!r} gave up: none of {tries:,} uniform elements met the conditions, "
            f"so they are rare or there are none. {advice(family._whole)}"
        )

    def draw(self, random: Random) -> T:
        if self._whole.exceeds(_QUICK_TO_LIST):
            if self._rare_paths:
                return self._rare_paths.draw(random)
            if found := self._by_rejection(random):
                return found[0]
        return super().draw(random)

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        """Many samples are sifted from many of the whole, until listing looks to be quicker."""
        self._family._check_unchanged()
        if count < MANY and not self._takes_many_tries(count):
            return super().draw_many(count, random)
        if self._rare_paths:
            return self._rare_paths.draw_many(count, random)
        most = BATCH_ENTRIES // (self._family._stored_entries() + 1)
        at_once, tried = max(1, min(max(count, _MOST_TRIES), most)), 0
        found: list[T] = []
        while (missing := count - len(found)) > 0:
            if self._can_list() and tried * missing > self._whole.size * (len(found) + 1):
                return found + self._from_listing(missing, random)
            some = list(filter(self._admits, self._whole.draw_many(at_once, random)))
            found += some if some or self._can_list() else [self.draw(random)]
            tried += at_once
        return found[:count]

    def _from_listing(self, count: int, random: Random) -> list[T]:
        if self._family.element is object:  # a user's objects may change, so none is given twice
            return [self.unrank(random.randrange(len(self._ranks))) for _ in range(count)]
        elements = list(self.iterate(0, None))
        return [random.choice(elements) for _ in range(count)]

    def corner(self, random: Random) -> T:
        self._family._check_unchanged()
        with suppress(LimitError):
            for _ in range(20):
                if self._admits(element := self._whole.corner(random)):
                    return element
        return self._rare_paths.corner(random) if self._rare_paths else self.draw(random)


class Selection(Conditioned[T]):
    @per_edition
    def _order(self) -> _Filtered[T]:
        return _Filtered(self)

    def __len__(self) -> int:
        paths = self._order.paths
        return paths.size if paths and not paths.exceeds(sys.maxsize) else super().__len__()


def _place_in_order(cut: Cut, family: Family[object], condition: Condition) -> int | None:
    """Where a condition stands among those that sort a level set. None if it is not one of them."""
    function, sorts_by = condition.function(family), cut.view.sorts_by
    if condition.own is None and function in sorts_by:
        return sorts_by.index(function)
    return len(sorts_by) if isinstance(condition.own, Summed) and cut.serves(function) else None


def where(family: Family[T], condition: object, values: Mapping[str, object]) -> Family[T]:
    """A level set for the conditions that sort paths, and a selection for the rest."""
    conditions = [on_statistic(family, name, given) for name, given in values.items()]
    if isinstance(condition, Mapping) and not callable(condition):
        conditions[:0] = [on_statistic(family, *pair) for pair in condition.items()]
    elif condition is not None:
        conditions.insert(0, on_predicate(family, condition))
    while isinstance(family, Conditioned):
        conditions = [*family._conditions, *conditions]
        family = family._whole
    cuts = cuts_of(family)
    places = [_place_in_order(cuts[0], family, x) if cuts else None for x in conditions]
    sorting = sorted((place, at) for at, place in enumerate(places) if place is not None)
    others = tuple(x for x, place in zip(conditions, places, strict=True) if place is None)
    if sorting:
        family = LevelSet(family, tuple(conditions[at] for _, at in sorting))
    return Selection(family, others) if others else family
