"""Paths drawn in proportion to a product of powers, in logarithms, which do not overflow."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from random import Random

from pbobjects.engines.paths import Edge, Gain, Graph, Node, Path
from pbobjects.guards import limits


class WeightedPaths:
    """``weights`` pairs each statistic with the logarithm of its base."""

    def __init__(self, graph: Graph, weights: Sequence[tuple[Gain, float]]) -> None:
        limits.EDGES.check(graph.size(), "this weighted sample")
        self._graph, self._weights = graph, weights
        self._slope = sum(gain.slope * log_base for gain, log_base in weights)
        self._log_choices = lru_cache(maxsize=4096)(self._log_sum_of_choices)
        self._fork = lru_cache(maxsize=2**13)(self._find_fork)
        self._log_totals: dict[Node, float] = {graph.end: 0.0}
        for node in graph.nodes():
            if logs := self._leaving(node)[1]:
                top = max(logs)
                self._log_totals[node] = top + math.log(sum([math.exp(x - top) for x in logs]))

    def _log_sum_of_choices(self, ways: int) -> float:
        if not self._slope:
            return math.log(ways)
        fall = -abs(self._slope)
        heaviest = max(0.0, self._slope * (ways - 1))
        return heaviest + math.log(math.expm1(fall * ways) / math.expm1(fall))

    def _leaving(self, node: Node) -> tuple[list[Edge], list[float]]:
        """The edges that lead to the end, and the log of the weight of all paths through each."""
        edges, logs = [], []
        for edge in self._graph.edges(node):
            if (log := self._log_totals.get(edge.target)) is not None:
                for gain, log_base in self._weights:
                    log += log_base * gain.first(edge)
                edges.append(edge)
                logs.append(log + self._log_choices(edge.ways))
        return edges, logs

    def _find_fork(self, node: Node) -> tuple[list[Edge], list[float]]:
        edges, logs = self._leaving(node)
        top = max(logs)
        return edges, list(accumulate(math.exp(log - top) for log in logs))

    def _choose(self, ways: int, random: Random) -> int:
        """With a slope, the choice is geometric, counted from the heavier end."""
        if not self._slope:
            return random.randrange(ways)
        fall = -abs(self._slope)
        steps = min(ways - 1, int(math.log1p(random.random() * math.expm1(fall * ways)) / fall))
        return steps if self._slope < 0 else ways - 1 - steps

    def draw(self, random: Random) -> Path:
        node, path = self._graph.start, []
        while node != self._graph.end:
            edges, cumulative = self._fork(node)
            (edge,) = random.choices(edges, cum_weights=cumulative)
            path.append((edge, self._choose(edge.ways, random)))
            node = edge.target
        return path
