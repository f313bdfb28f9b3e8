"""The paths of a view that meet some conditions. Every answer without listing comes from here."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from types import FunctionType
from typing import Any

from pbobjects.core.family import Family
from pbobjects.core.order import Order
from pbobjects.core.statistic import Function, Statistic, built_in, expect_name, of
from pbobjects.engines.explored import least_paths
from pbobjects.engines.graphs import Extremes, Gain, Graph
from pbobjects.engines.longest_runs import LongestRun
from pbobjects.engines.path_order import PathOrder
from pbobjects.engines.run_graph import RunGraph
from pbobjects.engines.tally import Sum, Values, tally
from pbobjects.families.views import View, views_of
from pbobjects.guards import limits
from pbobjects.objects.runs import longest_run
from pbobjects.objects.shortcuts import Reading, on_run_counts, on_runs
from pbobjects.questions.summed import Summed

Demand = tuple[Function, Collection[int]]


class Cut:
    """Each demand is a statistic with its allowed values. ``element`` is the elements' class."""

    def __init__(self, view: View, element: type, demands: Sequence[Demand] = ()) -> None:
        self.view, self.element, self.demands = view, element, demands

    def under(self, demands: Iterable[Demand]) -> "Cut":
        return Cut(self.view, self.element, [*self.demands, *demands])

    def _is_ours(self, statistic: Function) -> bool:
        return isinstance(statistic, FunctionType) and statistic in built_in(self.element).values()

    def gain(self, statistic: Function) -> Gain | None:
        """None unless the statistic is a sum along the paths."""
        reading = self.view.reading
        if isinstance(statistic, Summed):
            return statistic._gain(reading)
        if isinstance(reading, Reading) and self._is_ours(statistic):
            return reading.gains.get(statistic)
        return None

    def serves(self, statistic: Function) -> bool:
        if statistic is longest_run:
            return self.view.reading is on_runs and self._is_ours(statistic)
        return self.gain(statistic) is not None

    def _in_order(self, statistics: Iterable[Function]) -> list[Function]:
        """Ours as the view sorts by them, and then the others as they come."""
        given = dict.fromkeys(statistics)
        return list(dict.fromkeys([*(x for x in self.view.sorts_by if x in given), *given]))

    def _allowed(self, statistic: Function) -> list[Collection[int]]:
        return [values for x, values in self.demands if x == statistic]

    def _sum(self, statistic: Function) -> Sum:
        gain = self.gain(statistic)
        assert gain is not None
        return Sum(gain, self._allowed(statistic))

    def _longest_run(self) -> LongestRun:
        assert isinstance(self.view.graph, RunGraph)
        return LongestRun(self.view.graph, self._allowed(longest_run))

    @cached_property
    def narrowed(self) -> tuple[Graph, dict[Function, Sum]]:
        """The graph without the steps that the demands forbid, and the demands that are left."""
        graph = self._longest_run().graph() if self._allowed(longest_run) else self.view.graph
        left = {}
        for statistic in self._in_order(x for x, _ in self.demands if x is not longest_run):
            demand = self._sum(statistic)
            if isinstance(statistic, Summed):
                limits.EDGES.check(graph.size(), "this exact answer")
                extremes = Extremes(graph, demand.gain)
                if demand.cap() == extremes.bounds.least and demand.allows(extremes.bounds.least):
                    graph = least_paths(graph, demand.gain, extremes)
                    continue
                demand = demand._replace(gain=demand.gain._replace(bounds=extremes.bounds))
            left[statistic] = demand
        return graph, left

    def sums(self, more: Sequence[Function] = ()) -> tuple[list[Sum], list[int]]:
        """Those of the demands that are left and of more statistics, and the places of these."""
        left = self.narrowed[1]
        statistics = self._in_order([*left, *more])
        return [left.get(x) or self._sum(x) for x in statistics], list(map(statistics.index, more))

    def path_order(self) -> PathOrder:
        return PathOrder(self.narrowed[0], self.sums()[0])

    def order(self, check_limit: Callable[[], None] = lambda: None) -> Order[Any]:
        return self.view.element_order(self.path_order(), check_limit)

    def counts(self, statistics: Sequence[Function]) -> Counter[Values]:
        if longest_run in statistics:
            return self._counts_by_longest_run(statistics)
        sums, places = self.sums(statistics)
        found: Counter[Values] = Counter()
        for values, count in tally(self.narrowed[0], sums, keep=False).counts().items():
            found[tuple([values[at] for at in places])] += count
        return found

    def _counts_by_longest_run(self, statistics: Sequence[Function]) -> Counter[Values]:
        cuts, size = {}, 0
        for length in sorted(self._longest_run().allowed):
            cuts[length] = self.under([(longest_run, [length])])
            size += cuts[length]._longest_run().size()
            limits.EDGES.check_at_least(size, "this exact answer")
        found: Counter[Values] = Counter()
        for length in list(cuts):
            others = [x for x in statistics if x is not longest_run]
            for values, count in cuts.pop(length).counts(others).items():
                rest = iter(values)
                found[tuple(length if x is longest_run else next(rest) for x in statistics)] = count
        return found


class HasCuts(ABC):
    """A part of a family that may still be a set of paths."""

    @abstractmethod
    def _cuts(self) -> list[Cut]: ...


def cuts_of(family: Family[object]) -> list[Cut]:
    if isinstance(family, HasCuts):
        return family._cuts()
    return [Cut(view, family.element) for view in views_of(family)]


def by_run_counts(cuts: Iterable[Cut]) -> Cut | None:
    """It answers in closed form, where it serves."""
    return next((cut for cut in cuts if cut.view.reading is on_run_counts), None)


def functions_of(family: Family[object], statistics: Iterable[Statistic]) -> list[Function]:
    known = of(family)
    return [x if callable(x) else known[expect_name(x, known, family)] for x in statistics]


def cheapest_cut(family: Family[object], statistics: Iterable[Statistic]) -> Cut | None:
    functions = functions_of(family, statistics)
    cuts = [cut for cut in cuts_of(family) if all(map(cut.serves, functions))]
    return min(cuts, key=lambda cut: cut.view.graph.size(), default=None)


def advice(family: Family[object]) -> str:
    """What can be asked of a family that is too large to list."""
    general = "pbobjects.estimate gives a mean from samples at any size."
    if not (views := views_of(family)):
        return general
    names = ", ".join(statistic.__name__ for statistic in views[0].sorts_by)
    if views[0].reading is on_runs:
        names += ", and those from per_run. A distribution also takes up_to_relabelling=True"
    return f"These statistics need no listing: {names or 'those from per_step'}. {general}"
