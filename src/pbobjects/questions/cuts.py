"""Answers without listing, from the paths of a graph that meet some conditions.

A ``View`` shows a family as the paths of a graph, and a ``Cut`` adds the conditions of ``where``.
A cut *serves* a statistic if it can count by it. Mostly that is because each step adds a known
*gain* to the statistic, so that ``engines/tally.py`` can count state by state. The one exception is
``longest_run``, which is no sum, and gets a graph whose states remember it.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from types import FunctionType
from typing import Any

from pbobjects.core.family import Family
from pbobjects.core.order import Order
from pbobjects.core.statistic import Function, Statistic, built_in, expect_name, of
from pbobjects.engines.explored import graph_of_least_paths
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

# A statistic, with the values that it may have.
Demand = tuple[Function, Collection[int]]


class Cut:
    """The paths of a view that meet some demands. It counts them by statistics, and orders them.

    With no demands, these are all the elements of the family. ``element`` is their class.
    """

    def __init__(self, view: View, element: type, demands: Sequence[Demand] = ()) -> None:
        self.view, self.element, self.demands = view, element, demands

    def under(self, demands: Iterable[Demand]) -> "Cut":
        """Return the cut that has these demands as well."""
        return Cut(self.view, self.element, [*self.demands, *demands])

    def _is_built_in(self, statistic: Function) -> bool:
        return isinstance(statistic, FunctionType) and statistic in built_in(self.element).values()

    def gain(self, statistic: Function) -> Gain | None:
        """Return what each step adds to a statistic, or None if it is no sum along these paths."""
        reading = self.view.reading
        if isinstance(statistic, Summed):
            return statistic._gain(reading)
        if isinstance(reading, Reading) and self._is_built_in(statistic):
            return reading.gains.get(statistic)
        return None

    def serves(self, statistic: Function) -> bool:
        """Return whether the paths can be counted by this statistic."""
        if statistic is longest_run:
            return self.view.reading is on_runs and self._is_built_in(statistic)
        return self.gain(statistic) is not None

    def _sorted(self, statistics: Iterable[Function]) -> list[Function]:
        """Return each statistic once: first as the view sorts by them, then the others as given."""
        given = dict.fromkeys(statistics)
        return list(dict.fromkeys([*(x for x in self.view.sorts_by if x in given), *given]))

    def _allowed_values(self, statistic: Function) -> list[Collection[int]]:
        return [values for x, values in self.demands if x == statistic]

    def _sum(self, statistic: Function) -> Sum:
        """Return a statistic as the engines take it: its gain, with its allowed values."""
        gain = self.gain(statistic)
        assert gain is not None
        return Sum(gain, self._allowed_values(statistic))

    def _longest_run(self) -> LongestRun:
        assert isinstance(self.view.graph, RunGraph)
        return LongestRun(self.view.graph, self._allowed_values(longest_run))

    @cached_property
    def narrowed(self) -> tuple[Graph, dict[Function, Sum]]:
        """The graph without the steps that demands forbid, and the sums that remain to be checked.

        A demand forbids steps if it is on the longest run, or keeps a user's sum at its least.
        """
        graph, remaining = self.view.graph, {}
        if self._allowed_values(longest_run):
            graph = self._longest_run().graph()
        for statistic in self._sorted(x for x, _ in self.demands if x is not longest_run):
            demand = self._sum(statistic)
            if isinstance(statistic, Summed):
                limits.EDGES.check(graph.size(), "this exact answer")
                extremes = Extremes(graph, demand.gain)
                if demand.cap() == extremes.bounds.least and demand.allows(extremes.bounds.least):
                    graph = graph_of_least_paths(graph, demand.gain, extremes)
                    continue
                demand = demand._replace(gain=demand.gain._replace(bounds=extremes.bounds))
            remaining[statistic] = demand
        return graph, remaining

    def sums(self, asked: Sequence[Function] = ()) -> tuple[list[Sum], list[int]]:
        """Return the sums for the remaining demands and ``asked``, and the index of each asked."""
        remaining = self.narrowed[1]
        statistics = self._sorted([*remaining, *asked])
        sums = [remaining.get(x) or self._sum(x) for x in statistics]
        return sums, list(map(statistics.index, asked))

    def path_order(self) -> PathOrder:
        return PathOrder(self.narrowed[0], self.sums()[0])

    def order(self, check_limit: Callable[[], None] = lambda: None) -> Order[Any]:
        """Return the order on elements that corresponds to ``path_order``."""
        return self.view.element_order(self.path_order(), check_limit)

    def counts(self, statistics: Sequence[Function]) -> Counter[Values]:
        """Return the number of paths for each tuple of values of the statistics."""
        if longest_run in statistics:
            return self._counts_by_longest_run(statistics)
        sums, indices = self.sums(statistics)
        found: Counter[Values] = Counter()
        for values, count in tally(self.narrowed[0], sums, keep=False).counts().items():
            found[tuple([values[at] for at in indices])] += count
        return found

    def _counts_by_longest_run(self, statistics: Sequence[Function]) -> Counter[Values]:
        """Return ``counts``, from a separate cut for each length that the longest run may have."""
        cuts, size = {}, 0
        for length in sorted(self._longest_run().allowed):
            cuts[length] = self.under([(longest_run, [length])])
            size += cuts[length]._longest_run().size()
            limits.EDGES.check_at_least(size, "this exact answer")
        found: Counter[Values] = Counter()
        others = [x for x in statistics if x is not longest_run]
        for length in list(cuts):  # each is popped, so that only one graph is held at a time
            for values, count in cuts.pop(length).counts(others).items():
                rest = iter(values)
                found[tuple(length if x is longest_run else next(rest) for x in statistics)] = count
        return found


class HasCuts(ABC):
    """A family that makes its own cuts, by adding its conditions to those of the whole."""

    @abstractmethod
    def _cuts(self) -> list[Cut]: ...


def cuts_of(family: Family[object]) -> list[Cut]:
    """Return a cut for each graph in which the family is a set of paths. There may be none."""
    if isinstance(family, HasCuts):
        return family._cuts()
    return [Cut(view, family.element) for view in views_of(family)]


def closed_form_cut(cuts: Iterable[Cut]) -> Cut | None:
    """Return the cut that goes by the numbers of runs, if there is one. It has a closed form."""
    return next((cut for cut in cuts if cut.view.reading is on_run_counts), None)


def statistic_functions(family: Family[object], statistics: Iterable[Statistic]) -> list[Function]:
    """Return the statistics as plain functions, by which their gains can be looked up."""
    known = of(family)
    return [x if callable(x) else known[expect_name(x, known, family)] for x in statistics]


def cheapest_cut(family: Family[object], statistics: Iterable[Statistic]) -> Cut | None:
    """Return the cut with the smallest graph that serves all the statistics, or else None."""
    functions = statistic_functions(family, statistics)
    cuts = [cut for cut in cuts_of(family) if all(map(cut.serves, functions))]
    return min(cuts, key=lambda cut: cut.view.graph.size(), default=None)


def listing_advice(family: Family[object], for_weights: bool = False) -> str:
    """Return the end of a refusal to list a family, which says what can be asked of it instead."""
    works: Callable[[Cut, Function], object]
    if for_weights:
        works, general = Cut.gain, limits.WITHOUT_WEIGHTS
    else:
        works, general = Cut.serves, "pbobjects.estimate gives a mean from samples at any size."
    if not (cuts := cuts_of(family)):
        return general
    names = ", ".join(name for name, x in of(family).items() if any(works(cut, x) for cut in cuts))
    if cuts[0].view.reading is on_runs:
        names += ", and those from per_run"
        names += "" if for_weights else ". A distribution also takes up_to_relabelling=True"
    return f"These statistics need no listing: {names or 'those from per_step'}. {general}"
