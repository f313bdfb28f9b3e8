"""Paths drawn in proportion to a product of powers, in logarithms, which do not overflow."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from random import Random

from pbobjects.engines.graphs import Edge, Extremes, Forks, Gain, Graph, Option, Owed, Path, State
from pbobjects.guards import limits

# Below this, a logarithm might not fit a float. No number of paths makes up for it.
LEAST_LOG = -(10**200)


def cumulative_weights(logs: Sequence[float]) -> list[float]:
    top = max(logs, default=0)
    return list(accumulate(math.exp(log - top) for log in logs))


def as_blocks(logs: Sequence[float]) -> list[int]:
    """Integers in proportion to weights, to the precision of floats, from their logarithms."""
    top = max(logs)
    return [int(math.exp(log - top) * 2**64) for log in logs]


def _against_the_heaviest(
    graph: Graph, weights: Sequence[tuple[Gain, float]]
) -> Callable[[State, Edge], float]:
    """What a step loses against the heaviest path. Large gains cancel before any is rounded."""
    scale = max(Fraction(log).denominator for _, log in weights)  # each is a power of two
    factors = [(gain.first, int(Fraction(log) * scale)) for gain, log in weights]

    def total(state: State, label: object) -> int:
        return sum([factor * first(state, label) for first, factor in factors])

    most, floor = Extremes(graph, Gain(total)).most, LEAST_LOG * scale
    return lambda state, edge: (
        max(total(state, edge[0]) + most[edge[1]] - most[state], floor) / scale
    )


class WeightedPaths:
    """``weights`` pairs each statistic with the logarithm of its base."""

    def __init__(self, graph: Graph, weights: Sequence[tuple[Gain, float]]) -> None:
        limits.EDGES.check(graph.size(), "this weighted sample")
        self._graph, self._weights = graph, [pair for pair in weights if pair[0].bounds]
        unbounded = [pair for pair in weights if not pair[0].bounds]
        self._loss = _against_the_heaviest(graph, unbounded) if unbounded else None
        self._slope = sum(gain.slope * log_base for gain, log_base in weights)
        self._log_choices = lru_cache(maxsize=4096)(self._log_sum_of_choices)
        self._fork = lru_cache(maxsize=2**13)(self._find_fork)
        self._log_totals: dict[State, float] = {graph.end: 0.0}
        for state in graph.states():
            if logs := self._leaving(state)[1]:
                top = max(logs)
                self._log_totals[state] = top + math.log(sum([math.exp(x - top) for x in logs]))

    def bits(self) -> int:
        """Without weights: how many binary digits the numbers of paths from all states have."""
        return int(sum(self._log_totals.values()) / math.log(2))

    def _log_sum_of_choices(self, ways: int) -> float:
        if not self._slope:
            return math.log(ways)
        fall = -abs(self._slope)
        heaviest = max(0.0, self._slope * (ways - 1))
        return heaviest + math.log(math.expm1(fall * ways) / math.expm1(fall))

    def _leaving(self, state: State) -> tuple[list[Edge], list[float]]:
        """The edges that lead to the end, and the log of the weight of all paths through each."""
        edges, logs = [], []
        for edge in self._graph.steps(state):
            label, target, ways = edge
            if (log := self._log_totals.get(target)) is not None:
                for gain, log_base in self._weights:
                    log += log_base * gain.first(state, label)
                if self._loss:
                    log += self._loss(state, edge)
                edges.append(edge)
                logs.append(log + self._log_choices(ways))
        return edges, logs

    def _find_fork(self, state: State) -> tuple[list[Edge], list[float]]:
        edges, logs = self._leaving(state)
        return edges, cumulative_weights(logs)

    def _choose(self, ways: int, random: Random) -> int:
        """With a slope, the choice is geometric, counted from the heavier end."""
        if not self._slope:
            return random.randrange(ways)
        fall = -abs(self._slope)
        steps = min(ways - 1, int(math.log1p(random.random() * math.expm1(fall * ways)) / fall))
        return steps if self._slope < 0 else ways - 1 - steps

    def _options(self, state: State, owed: Owed) -> list[Option]:
        edges, logs = self._leaving(state)
        pairs = zip(edges, as_blocks(logs), strict=True)
        return [Option(edge, range(edge[2]), 0, block, owed) for edge, block in pairs]

    def forks(self) -> Forks:
        first = Option((None, self._graph.start, 1), range(1), 1, 1, (0, 0))
        return Forks([first], self._options, self._graph.end, self._slope)

    def draw(self, random: Random) -> Path:
        state, path = self._graph.start, []
        while state != self._graph.end:
            edges, cumulative = self._fork(state)
            (edge,) = random.choices(edges, cum_weights=cumulative)
            path.append((edge, self._choose(edge[2], random)))
            state = edge[1]
        return path
