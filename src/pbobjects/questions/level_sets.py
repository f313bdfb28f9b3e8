"""The base of what ``where`` returns, and the level sets, which are found without listing."""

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
from pbobjects.questions.cuts import Cut, HasCuts, closed_form_cut, cuts_of


class Conditioned(Part[T], HasCuts):
    """The elements of a family that meet some conditions: what ``where`` returns.

    This base tests membership, and passes the conditions on to the cuts. Its two subclasses,
    ``LevelSet`` and ``Selection``, differ in how they order the elements.
    """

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
        """Return the cuts of the whole that serve all the conditions, with those as demands."""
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
    """The order of a level set whose conditions are all on the numbers of runs.

    Ranks and listing follow ``order``, as promised, and need large tables. Counts and many samples
    come from ``quick``, which has the same elements in another order, and has a closed form.
    """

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
    def _for_few_samples(self) -> Order[T]:
        """Return the order by ranks, on which seeds rely, or the quick one if that is refused."""
        try:
            self.source.count()
        except LimitError:
            return self._quick
        return self.source

    def draw(self, random: Random) -> T:
        (element,) = self.draw_many(1, random)
        return element

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        return (self._for_few_samples if 0 < count < MANY else self._quick).draw_many(count, random)

    def draw_array(self, count: int, random: Random) -> Batch:
        return (self._for_few_samples if count < MANY else self._quick).draw_array(count, random)

    def corner(self, random: Random) -> T:
        return self._for_few_samples.corner(random)


class LevelSet(Conditioned[T]):
    """A family under sorting conditions, such as ``where(ones=4)``. It never lists the whole.

    A sorting condition is on a statistic in ``sorts_by`` of the family's first view, or on a
    ``Summed``. The elements are sorted by the values of these statistics, and then as paths.
    """

    _is_counted = False  # once it is, a notebook can show the count without a wait

    @per_edition
    def _order(self) -> Order[T]:
        order = self._cuts()[0].order(self._check_before_use)
        if quick := closed_form_cut(self._cuts()):
            return _CountedApart(order, quick.order(self._check_before_use))
        order.count()
        self._is_counted = True
        return order

    def _check_before_use(self) -> None:
        self._check_unchanged()
        self._check_element_limit()

    def _check_element_limit(self) -> None:
        self._whole._check_element_limit()
