"""The paths of the graph of runs whose longest run has an allowed length."""

from collections.abc import Collection, Iterator, Sequence

from pbobjects.engines.explored import Explored
from pbobjects.engines.graphs import Edge, Graph
from pbobjects.engines.run_graph import RunGraph, RunState
from pbobjects.guards import limits


class LongestRun:
    """A condition on the longest run. ``graph`` returns the graph of the paths that meet it.

    A maximum is no sum of gains, so each state has to remember the longest run so far. Only its
    *stretch* matters: the adjacent lengths that are all allowed or all forbidden, named by the
    first. If 3 and 4 are allowed, the stretches are 1 (for 1 and 2) and 3.
    """

    def __init__(self, graph: RunGraph, conditions: Sequence[Collection[int]]) -> None:
        limits.PATH_STATES.check_at_least(2 * graph.n * graph.k, "this exact answer")
        lengths = range(max(graph.n, graph.k) + 1)
        self.allowed = allowed = {x for x in lengths if all(x in some for some in conditions)}
        longest = max(allowed, default=0)
        self._runs = RunGraph(graph.n, graph.k, graph.kind, graph.is_labelled, longest)
        self._stretch_of = [1, 1]
        for length in range(2, longest + 1):
            goes_on = (length in allowed) == (length - 1 in allowed)
            self._stretch_of.append(self._stretch_of[-1] if goes_on else length)

    def size(self) -> int:
        """Return about how many steps the graph will have."""
        return self._runs.size() * len(set(self._stretch_of))

    def _steps(self, state: tuple[RunState, int]) -> Iterator[Edge]:
        run_state, so_far = state
        for run, target, ways in self._runs.steps(run_state):
            stretch = max(so_far, self._stretch_of[run.length])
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
