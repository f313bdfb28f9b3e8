"""The paths whose longest run has an allowed length. That is no sum, so a state remembers it."""

from collections.abc import Collection, Iterator, Sequence

from pbobjects.engines.explored import Explored
from pbobjects.engines.graphs import Edge, Graph
from pbobjects.engines.run_graph import Place, RunGraph
from pbobjects.guards import limits


class LongestRun:
    """Of the longest run so far, it matters only in which stretch of lengths it lies.

    A stretch is all allowed or all forbidden, and goes by its first length.
    """

    def __init__(self, graph: RunGraph, conditions: Sequence[Collection[int]]) -> None:
        limits.PATH_STATES.check_at_least(2 * graph.n * graph.k, "this exact answer")
        lengths = range(max(graph.n, graph.k) + 1)
        self.allowed = allowed = {x for x in lengths if all(x in some for some in conditions)}
        longest = max(allowed, default=0)
        self._runs = RunGraph(graph.n, graph.k, graph.kind, graph.is_labelled, longest)
        self._stretch = [1, 1]
        for length in range(2, longest + 1):
            goes_on = (length in allowed) == (length - 1 in allowed)
            self._stretch.append(self._stretch[-1] if goes_on else length)

    def size(self) -> int:
        return self._runs.size() * len(set(self._stretch))

    def _steps(self, state: tuple[Place, int]) -> Iterator[Edge]:
        place, so_far = state
        for run, target, ways in self._runs.steps(place):
            stretch = max(so_far, self._stretch[run.length])
            if not run.is_last:
                yield run, (target, stretch), ways
            elif stretch in self.allowed:
                yield run, None, ways

    def graph(self) -> Graph:
        runs = self._runs
        if runs.start == runs.end and 0 in self.allowed:
            return runs
        limits.EDGES.check(self.size(), "this exact answer")
        return Explored((runs.start, 1), self._steps, None)
