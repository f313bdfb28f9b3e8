"""The graph of the numbers of runs. A path is one step, whose choices are Callan permutations.

There are a!·S(n, a)·b!·S(k, b) of them with a low runs, b high runs and a given first side.
"""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import NamedTuple

from pbobjects.core.plain import Shape
from pbobjects.engines.graphs import Edge, Graph, Path, State
from pbobjects.engines.run_graph import runs_of
from pbobjects.engines.sides import Levels, Side
from pbobjects.guards import limits
from pbobjects.numbers.stirling import power_bits, surjections


class RunCounts(NamedTuple):
    """The label of a step: the shape, the numbers of low and high runs, and the two end runs.

    ``first`` and ``last`` are "low" or "high", or None in the empty permutation.
    """

    n: int
    k: int
    lows: int
    highs: int
    first: str | None
    last: str | None


class RunCountGraph(Graph):
    def __init__(self, n: int, k: int, kind: str) -> None:
        self.shape, self._kind = (n, k), kind
        self.start, self.end = "start", "end"

    def size(self) -> int:
        return 4 * min(self.shape) + 1

    def states(self) -> list[State]:
        return [self.start]

    @cached_property
    def _fillings(self) -> list[tuple[int, ...]]:
        """The number of ways to fill m runs with the values of a side, as ``[side][m]``."""
        (n, k), most = self.shape, min(self.shape) + 1
        limits.COUNT.check(n * k, "counting by the numbers of runs")
        limit = limits.TABLE._replace(instead=limits.EDGES.instead)
        limit.check(4 * power_bits(most - 1, n + k), "counting by the numbers of runs")
        return [surjections(size, most, False) for size in self.shape]

    def _labels(self) -> Iterator[RunCounts]:
        counts = partial(RunCounts, *self.shape)
        yield counts(0, 0, None, None)
        for a in range(1, min(self.shape) + 2):
            if self._kind != "D":
                yield counts(a, a - 1, "low", "low")
            yield counts(a, a, "low", "high")
            if self._kind == "B":
                yield counts(a - 1, a, "high", "high")
                yield counts(a, a, "high", "low")

    @cached_property
    def _steps(self) -> list[Edge]:
        low, high = self._fillings
        ways = {x: low[x.lows] * high[x.highs] for x in self._labels()}
        return [(counts, self.end, number) for counts, number in ways.items() if number]

    def steps(self, state: State) -> list[Edge]:
        return self._steps

    def sides(self, counts: RunCounts) -> tuple[Side, Side]:
        """Return the low and the high side of the permutations with these runs."""
        (n, k), least = self.shape, int(counts.first == "high")
        lows, highs = range(least, least + counts.lows), range(1, counts.highs + 1)
        return Side(n, lows, ()), Side(k, highs, ())

    def shape_of(self, path: Path) -> Shape:
        return self.shape

    def data(self, path: Path) -> Levels:
        (((counts, _, _), choice),) = path
        low, high = self.sides(counts)
        low_rank, high_rank = divmod(choice, self._fillings[1][counts.highs])
        return low.unrank(low_rank), high.unrank(high_rank)

    def path(self, levels: Levels, shape: Shape | None = None) -> Path:
        names = ["low" if run.is_low else "high" for run, _ in runs_of(levels)]
        ends = (names[0], names[-1]) if names else (None, None)
        counts = RunCounts(*self.shape, names.count("low"), names.count("high"), *ends)
        low, high = self.sides(counts)
        choice = low.rank(levels[0]) * self._fillings[1][counts.highs] + high.rank(levels[1])
        return [(next(edge for edge in self._steps if edge[0] == counts), choice)]
