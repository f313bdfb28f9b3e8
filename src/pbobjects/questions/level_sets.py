"""The parts of a family that are cut out by sums along its paths. Nothing here lists the family."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from random import Random

from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Family, Part, T
from pbobjects.core.order import Order, SameOrder
from pbobjects.core.stacking import Batch
from pbobjects.families.blocks import MANY
from pbobjects.guards.errors import LimitError, PBObjectsError, SlipError
from pbobjects.guards.flaws import Flaw
from pbobjects.questions.conditions import Condition
from pbobjects.questions.cuts import Cut, HasCuts, by_run_counts, cuts_of


class Conditioned(Part[T], HasCuts):
    """The elements of a family that meet some conditions."""

    def __init__(self, whole: Family[T], conditions: tuple[Condition, ...]) -> None:
        super().__init__(whole)
        self._conditions = conditions
        self._kept_cuts: list[Cut] | None = None

    def _arguments(self) -> Arguments:
        return (self._whole, self._conditions), {}

    def __repr__(self) -> str:
        text = repr(self._whole)
        calls: list[list[Condition]] = []
        for condition in self._conditions:  # a call takes one function, and each name once
            is_keyword = condition.name is not None and condition.is_named
            if not calls or not is_keyword or condition.name in (x.name for x in calls[-1]):
                calls.append([])
            calls[-1].append(condition)
        return text + "".join(f".where({', '.join(map(repr, some))})" for some in calls)

    @cached_property
    def _tests(self) -> list[Callable[[object], bool]]:
        return [condition.test(self._whole) for condition in self._conditions]

    def _cuts(self) -> list[Cut]:
        if self._kept_cuts is None:
            demands = [(x.function(self._whole), x.values) for x in self._conditions]
            cuts = cuts_of(self._whole) if all(x.name for x in self._conditions) else []
            serving = [cut for cut in cuts if all(cut.serves(x) for x, _ in demands)]
            self._kept_cuts = [cut.under(demands) for cut in serving]
        return self._kept_cuts

    @cached_property
    def _admits(self) -> Callable[[T], bool]:
        first, *others = tests = self._tests
        return (lambda element: all(test(element) for test in tests)) if others else first

    def _check_unchanged(self) -> None:
        for condition in self._conditions:
            condition.check_unchanged()

    def _member_or_flaw(self, data: object) -> T | Flaw:
        element = self._whole._member_or_flaw(data)
        if isinstance(element, Flaw):
            return element
        self._check_unchanged()
        for condition, test in zip(self._conditions, self._tests, strict=True):
            try:
                is_met = test(element)
            except PBObjectsError as error:  # which ``in`` would take for the answer no
                raise SlipError(str(error), error.witness) from error
            if not is_met:
                return Flaw("{!r} does not meet the condition {}", element, condition)
        return element


class _CountedApart(SameOrder[T]):
    """``quick`` has the same elements in another order, and needs no large tables."""

    def __init__(self, order: Order[T], quick: Order[T]) -> None:
        super().__init__(order)
        self._quick = quick

    def count(self) -> int:
        return self._quick.size

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        return self.source.batches(start, stop, rows)

    def exceeds(self, bound: int) -> bool:
        return self._quick.exceeds(bound)

    @cached_property
    def _sampled(self) -> Order[T]:
        """A few samples go by their ranks while those are within the limits, as seeds promise."""
        try:
            self.source.count()
        except LimitError:
            return self._quick
        return self.source

    def draw(self, random: Random) -> T:
        (element,) = self.draw_many(1, random)
        return element

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        return (self._sampled if 0 < count < MANY else self._quick).draw_many(count, random)

    def draw_array(self, count: int, random: Random) -> Batch:
        return (self._sampled if count < MANY else self._quick).draw_array(count, random)

    def corner(self, random: Random) -> T:
        return self._sampled.corner(random)


class LevelSet(Conditioned[T]):
    """Its elements are sorted by the values of its statistics, and then as paths."""

    _is_counted = False

    @per_edition
    def _order(self) -> Order[T]:
        order = self._cuts()[0].order(self._check_ready)
        if quick := by_run_counts(self._cuts()):
            return _CountedApart(order, quick.order(self._check_ready))
        order.count()
        self._is_counted = True
        return order

    def _check_ready(self) -> None:
        self._check_unchanged()
        self._check_element_limit()

    def _check_element_limit(self) -> None:
        self._whole._check_element_limit()
