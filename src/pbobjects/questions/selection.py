"""``family.where``, and the selections, which filter a family by listing or by rejection."""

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
from pbobjects.questions.cuts import Cut, cuts_of, listing_advice
from pbobjects.questions.level_sets import Conditioned, LevelSet
from pbobjects.questions.summed import Summed

# Up to this size the whole is listed at once. Beyond it, sampling tries rejection first.
_QUICK_TO_LIST = 50_000
_MOST_TRIES = 10_000
_MOST_ENTRIES_TRIED = 2 * 10**6
# If one of so many uniform elements meets the conditions, rejection is quick enough.
_TRIALS = 50
_FEW_SAMPLES = 10
# Elements with about so many entries in all are tested between two looks at the progress.
_ENTRIES_AT_ONCE = 2000


class _PendingIteration(Generic[T]):
    """An iteration that has not begun, and whose elements can still be replaced.

    ``list(family)`` asks for an iterator, and then for the length. Counting leaves the elements
    that it finds here, so that the whole is listed only once.
    """

    def __init__(self, elements: Iterable[T]) -> None:
        self.elements = elements

    def begin(self) -> Iterator[Iterable[T]]:
        elements = self.elements
        del self  # so that a count from now on keeps nothing
        yield elements


class _Filtered(Order[T]):
    """The order of a selection: that of the whole, with elements left out.

    Ranks come from listing the whole, and samples of a large whole from rejection. If a cut serves
    the conditions, its paths give the count, and also the samples where rejection would be slow.
    """

    def __init__(self, family: Conditioned[T]) -> None:
        self._family, self._whole, self._admits = family, family._whole._order, family._admits
        self._known_ranks: array[int] | None = None
        self._pending: Callable[[], _PendingIteration[T] | None] = lambda: None

    @cached_property
    def paths(self) -> Order[T] | None:
        """The same elements in the order of their paths, or None if no cut can count them."""
        if cuts := self._family._cuts():
            with suppress(LimitError):
                order = cuts[0].order()
                order.count()
                return order
        return None

    def _can_list(self) -> bool:
        return not self._whole.exceeds(limits.EXHAUST.most)

    def _is_known_empty(self) -> bool:
        return self.paths is not None and not self.paths.size

    def check_rank_limit(self) -> None:
        if not self._can_list() and not self._is_known_empty():
            instead = f"Sampling works. {listing_advice(self._family._whole)}"
            if self.paths is not None:
                instead = (
                    "Counts, distributions and samples work. "
                    "In a family with runs, a per_run condition has ranks."
                )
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
        """The ranks that the selected elements have in the whole, found by listing it."""
        if self._known_ranks is None:
            elements, found, pending = self._whole_listing(), array("I"), self._pending()
            kept: list[T] = []
            at_once = 1 + _ENTRIES_AT_ONCE // (self._family._stored_entries() + 1)
            with Progress("selecting", self._whole.size) as progress:
                for first in count(0, at_once):
                    progress.update(first)
                    if not (some := list(islice(elements, at_once))):
                        break
                    verdicts = list(map(self._admits, some))
                    found.extend(compress(count(first), verdicts))
                    if pending:
                        kept += compress(some, verdicts)
            if pending:
                pending.elements = kept
            self._known_ranks = found
        return self._known_ranks

    def count(self) -> int:
        return len(self._ranks) if self.paths is None else self.paths.size

    def exceeds(self, bound: int) -> bool:
        """Return whether there are more than ``bound``. Say yes if the whole cannot be listed."""
        if not self._whole.exceeds(bound):
            return False
        if bound == 0 and self._whole.exceeds(_QUICK_TO_LIST) and self._known_ranks is None:
            return self._has_an_element
        return not self._can_list() or self.size > bound

    @cached_property
    def _has_an_element(self) -> bool:
        return bool(not self._paths_if_rare and self._draw_by_rejection(Random(0))) or self.size > 0

    def _trials(self) -> Iterator[bool]:
        """Yield whether each of a few fixed samples of the whole meets the conditions."""
        random = Random(0)
        return (self._admits(self._whole.draw(random)) for _ in range(_TRIALS))

    @cached_property
    def _paths_if_rare(self) -> Order[T] | None:
        """The order along paths if no trial sample met the conditions, and else None."""
        return self.paths if self._family._cuts() and not any(self._trials()) else None

    @cached_property
    def _passed_trials(self) -> int:
        return sum(self._trials())

    def _takes_many_tries(self, count: int) -> bool:
        """Return whether rejection needs so many tries for these samples that numpy is faster."""
        is_small = self._family._stored_entries() <= _ENTRIES_AT_ONCE
        # A few samples are always drawn one by one, as their seeds promise.
        if count <= _FEW_SAMPLES or not is_small or not self._whole.exceeds(_QUICK_TO_LIST):
            return False
        return not self._paths_if_rare and count * _TRIALS > MANY * self._passed_trials

    def rank(self, element: T) -> int:
        return bisect_left(self._ranks, self._whole.rank(element))

    def unrank(self, rank: int) -> T:
        return self._whole.unrank(self._ranks[rank])

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        if self._known_ranks is None and start == 0 and stop is None:
            pending = _PendingIteration(filter(self._admits, self._whole_listing()))
            self._pending = ref(pending)
            return chain.from_iterable(pending.begin())
        ranks = self._ranks[start:stop]
        if ranks and ranks[-1] - ranks[0] < 10 * len(ranks):  # so dense that listing is the faster
            span = range(ranks[0], ranks[-1] + 1)
            elements = self._whole.iterate(span.start, span.stop)
            return compress(elements, map(set(ranks).__contains__, span))
        return map(self._whole.unrank, ranks)

    def _draw_by_rejection(self, random: Random) -> list[T]:
        """Return a list of one uniform element, or an empty list if listing must take over."""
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
            f"so they are rare or there are none. {listing_advice(family._whole)}"
        )

    def draw(self, random: Random) -> T:
        if self._whole.exceeds(_QUICK_TO_LIST):
            if self._paths_if_rare:
                return self._paths_if_rare.draw(random)
            if found := self._draw_by_rejection(random):
                return found[0]
        return super().draw(random)

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        """Return samples. Many are filtered from those of the whole, until listing is quicker."""
        self._family._check_unchanged()
        if count < MANY and not self._takes_many_tries(count):
            return super().draw_many(count, random)
        if self._paths_if_rare:
            return self._paths_if_rare.draw_many(count, random)
        most = BATCH_ENTRIES // (self._family._stored_entries() + 1)
        at_once, tried = max(1, min(max(count, _MOST_TRIES), most)), 0
        found: list[T] = []
        while (missing := count - len(found)) > 0:
            if self._can_list() and tried * missing > self._whole.size * (len(found) + 1):
                return found + self._draw_from_listing(missing, random)
            some = list(filter(self._admits, self._whole.draw_many(at_once, random)))
            found += some if some or self._can_list() else [self.draw(random)]
            tried += at_once
        return found[:count]

    def _draw_from_listing(self, count: int, random: Random) -> list[T]:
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
        return self._paths_if_rare.corner(random) if self._paths_if_rare else self.draw(random)


class Selection(Conditioned[T]):
    """A family under filters, such as ``where(lambda x: ...)``. It keeps the order of the whole.

    Every condition that does not sort a ``LevelSet`` is a filter. The whole may be a level set.
    """

    @per_edition
    def _order(self) -> _Filtered[T]:
        return _Filtered(self)

    def __len__(self) -> int:
        paths = self._order.paths
        return paths.size if paths and not paths.exceeds(sys.maxsize) else super().__len__()


def _sorting_priority(cut: Cut, family: Family[object], condition: Condition) -> int | None:
    """Return the priority of a sorting condition, with 0 for the first, or None for a filter."""
    function, sorts_by = condition.function(family), cut.view.sorts_by
    if condition.user_function is None and function in sorts_by:
        return sorts_by.index(function)
    is_users_sum = isinstance(condition.user_function, Summed) and cut.serves(function)
    return len(sorts_by) if is_users_sum else None


def where(family: Family[T], condition: object, values: Mapping[str, object]) -> Family[T]:
    """Return the level set of the sorting conditions, and within it the selection of the filters.

    The conditions of earlier calls are merged in, so the result never nests more deeply.
    """
    conditions = [on_statistic(family, name, given) for name, given in values.items()]
    if isinstance(condition, Mapping) and not callable(condition):
        conditions[:0] = [on_statistic(family, *pair) for pair in condition.items()]
    elif condition is not None:
        conditions.insert(0, on_predicate(family, condition))
    while isinstance(family, Conditioned):
        conditions = [*family._conditions, *conditions]
        family = family._whole
    cuts = cuts_of(family)
    priorities = [_sorting_priority(cuts[0], family, x) if cuts else None for x in conditions]
    sorting = sorted((x, at) for at, x in enumerate(priorities) if x is not None)
    filters = tuple(conditions[at] for at, x in enumerate(priorities) if x is None)
    if sorting:
        family = LevelSet(family, tuple(conditions[at] for _, at in sorting))
    return Selection(family, filters) if filters else family
