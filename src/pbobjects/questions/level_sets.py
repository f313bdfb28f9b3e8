"""The parts of a family that are cut out by sums along its paths. Nothing here lists the family."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from pbobjects.core.family import Family, Part, T, limited
from pbobjects.engines.path_order import PathOrder
from pbobjects.engines.paths import Path, Tally, Values
from pbobjects.engines.ranking import Strata
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import brief
from pbobjects.questions.conditions import Condition
from pbobjects.questions.views import View, view_of


class Conditioned(Part[T]):
    """The elements of a family that meet some conditions."""

    def __init__(self, whole: Family[T], conditions: tuple[Condition, ...]) -> None:
        super().__init__(whole)
        self._conditions = conditions

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._whole, self._conditions), {}

    def __repr__(self) -> str:
        text = repr(self._whole)
        calls: list[list[Condition]] = []
        for condition in self._conditions:  # a call takes one predicate, and each name once
            if not calls or condition.name in [None, *(other.name for other in calls[-1])]:
                calls.append([])
            calls[-1].append(condition)
        return text + "".join(f".where({', '.join(map(repr, some))})" for some in calls)

    @cached_property
    def _tests(self) -> list[Any]:
        return [condition.test(self._whole) for condition in self._conditions]

    def _is_quick(self) -> bool:
        return self._whole._is_quick() and not self._whole._exceeds(10**4)

    def _admits(self, element: T) -> bool:
        return all(test(element) for test in self._tests)

    def _check_unchanged(self) -> None:
        for condition in self._conditions:
            if condition.own:
                condition.own.check_unchanged()

    def _member(self, data: Any) -> T:
        element = self._whole._member(data)
        self._check_unchanged()
        for condition, test in zip(self._conditions, self._tests, strict=True):
            try:
                is_met = test(element)
            except PBObjectsError as error:  # which ``in`` would take for the answer no
                raise SlipError(str(error), error.witness) from error
            if not is_met:
                raise PBObjectsError(f"{brief(element)} does not meet the condition {condition!r}")
        return element


def _greatest(values: Any) -> int:
    ends = [*values[:1], *values[-1:]] if isinstance(values, range) else values
    return int(max(ends, default=-1))


class Selected:
    """The paths that meet some conditions, sorted by the values of ``names`` and then as paths."""

    def __init__(
        self,
        view: View,
        conditions: Sequence[Condition],
        more: Sequence[str] = (),
        keep: bool = True,
    ) -> None:
        self.view = view
        self.names = view.in_order([*(str(condition.name) for condition in conditions), *more])
        caps = [_greatest(c.values) for c in conditions if c.name == self.names[0]]
        gains = [view.gains[name] for name in self.names]
        tally = Tally(view.graph, gains, keep, min(caps, default=None))
        places = [(self.names.index(str(c.name)), c.values) for c in conditions]
        self.counts = {
            values: count
            for values, count in sorted(tally.counts().items())
            if all(values[place] in allowed for place, allowed in places)
        }
        self.order, self.strata = PathOrder(tally), Strata(self.counts.values())
        self._values = list(self.counts)
        self._part = {values: part for part, values in enumerate(self._values)}

    def paths(self, start: int) -> Iterator[Path]:
        part, inside = self.strata.locate(start)
        for at in range(part, len(self._values)):
            yield from self.order.paths(self._values[at], inside)
            inside = 0

    def rank(self, path: Path) -> int:
        gains = [self.view.gains[name] for name in self.names]
        values: Values = tuple(
            sum(gain.first(edge) + gain.slope * choice for edge, choice in path) for gain in gains
        )
        return self.strata.starts[self._part[values]] + self.order.rank(values, path)


class LevelSet(Conditioned[T]):
    @cached_property
    def _selected(self) -> Selected:
        view = view_of(self._whole)
        assert view is not None
        return Selected(view, self._conditions)

    def _is_quick(self) -> bool:
        return "_selected" in vars(self) or sum(self.shape) <= 60

    def _count(self) -> int:
        return self._selected.strata.total

    def _check_element_limit(self) -> None:
        self._whole._check_element_limit()

    def _rank(self, element: T) -> int:
        return self._selected.rank(self._selected.view.path(element))

    def _unrank(self, rank: int) -> T:
        return next(self._iterate(rank, None))

    def _iterate(self, start: int, stop: int | None) -> Iterator[T]:
        paths = self._selected.paths(start)
        return map(self._selected.view.element, limited(paths, start, stop))


def paths_of(family: Family[Any]) -> tuple[View | None, tuple[Condition, ...]]:
    """The view of a family, or of the whole if it is a level set, and the conditions on it."""
    if isinstance(family, LevelSet):
        return view_of(family._whole), family._conditions
    return view_of(family), ()
