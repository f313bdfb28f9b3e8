"""Random paths, each in proportion to its weight: a product of bases to the power of statistics.

Each state knows the total weight of the paths from there, so a path is drawn step by step. Weights
are held as logarithms, which do not overflow.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from random import Random

from pbobjects.engines.graphs import Branch, Edge, Extremes, Forks, Gain, Graph, Owed, Path, State
from pbobjects.guards import limits

# Logarithms are cut off here, so that they fit a float. Such a weight is never drawn anyway.
LEAST_LOG = -(10**200)


def cumulative_weights(logs: Sequence[float]) -> list[float]:
    """Return ``cum_weights`` for ``random.choices``, from the logarithms of the weights."""
    top = max(logs, default=0)
    return list(accumulate(math.exp(log - top) for log in logs))


def integer_weights(logs: Sequence[float]) -> list[int]:
    """Return integers in proportion to the weights with these logarithms, to float precision."""
    top = max(logs)
    return [int(math.exp(log - top) * 2**64) for log in logs]


def _loss_function(
    graph: Graph, weights: Sequence[tuple[Gain, float]]
) -> Callable[[State, Edge], float]:
    """Return a function for the log weight that a step loses against the heaviest way on.

    Along a path these add up to its own log weight, less a constant. They are worked out in
    integers, so that large gains cancel before anything is rounded.
    """
    scale = max(Fraction(log).denominator for _, log in weights)  # each is a power of two
    factors = [(gain.of_step, int(Fraction(log) * scale)) for gain, log in weights]

    def total(state: State, label: object) -> int:
        return sum([factor * first(state, label) for first, factor in factors])

    most, floor = Extremes(graph, Gain(total)).most, LEAST_LOG * scale
    return lambda state, edge: (
        max(total(state, edge[0]) + most[edge[1]] - most[state], floor) / scale
    )


class WeightedPaths:
    """A sampler of paths. ``weights`` pairs each statistic with the logarithm of its base."""

    def __init__(self, graph: Graph, weights: Sequence[tuple[Gain, float]]) -> None:
        limit = limits.EDGES._replace(instead=limits.WITHOUT_WEIGHTS)
        limit.check(graph.size(), "this weighted sample")
        self._graph, self._weights = graph, [pair for pair in weights if pair[0].bounds]
        unbounded = [pair for pair in weights if not pair[0].bounds]
        self._loss = _loss_function(graph, unbounded) if unbounded else None
        self._slope = sum(gain.slope * log_base for gain, log_base in weights)
        self._log_choices = lru_cache(maxsize=4096)(self._log_sum_of_choices)
        self._cumulative = lru_cache(maxsize=2**13)(self._find_cumulative)
        self._log_totals: dict[State, float] = {graph.end: 0.0}
        for state in graph.states():
            if logs := self._weighted_steps(state)[1]:
                top = max(logs)
                self._log_totals[state] = top + math.log(sum([math.exp(x - top) for x in logs]))

    def bits(self) -> int:
        """Return the bits in the total weights of all states: with no weights, in their counts."""
        return int(sum(self._log_totals.values()) / math.log(2))

    def _log_sum_of_choices(self, ways: int) -> float:
        """Return log Σ e^(slope · c), over the choices c of a step."""
        if not self._slope:
            return math.log(ways)
        fall = -abs(self._slope)
        heaviest = max(0.0, self._slope * (ways - 1))
        return heaviest + math.log(math.expm1(fall * ways) / math.expm1(fall))

    def _weighted_steps(self, state: State) -> tuple[list[Edge], list[float]]:
        """Return the steps that are no dead ends, and the log weight of the paths through each."""
        edges, logs = [], []
        for edge in self._graph.steps(state):
            label, target, ways = edge
            if (log := self._log_totals.get(target)) is not None:
                for gain, log_base in self._weights:
                    log += log_base * gain.of_step(state, label)
                if self._loss:
                    log += self._loss(state, edge)
                edges.append(edge)
                logs.append(log + self._log_choices(ways))
        return edges, logs

    def _find_cumulative(self, state: State) -> tuple[list[Edge], list[float]]:
        edges, logs = self._weighted_steps(state)
        return edges, cumulative_weights(logs)

    def _choose(self, ways: int, random: Random) -> int:
        """Return a random choice: uniform, or with a slope geometric from the heavier end."""
        if not self._slope:
            return random.randrange(ways)
        fall = -abs(self._slope)
        steps = min(ways - 1, int(math.log1p(random.random() * math.expm1(fall * ways)) / fall))
        return steps if self._slope < 0 else ways - 1 - steps

    def _branches(self, state: State, owed: Owed) -> list[Branch]:
        edges, logs = self._weighted_steps(state)
        pairs = zip(edges, integer_weights(logs), strict=True)
        return [Branch(edge, range(edge[2]), 0, weight, owed) for edge, weight in pairs]

    def forks(self) -> Forks:
        entry = Branch((None, self._graph.start, 1), range(1), 1, 1, (0, 0))
        return Forks([entry], self._branches, self._graph.end, self._slope)

    def draw(self, random: Random) -> Path:
        state, path = self._graph.start, []
        while state != self._graph.end:
            edges, cumulative = self._cumulative(state)
            (edge,) = random.choices(edges, cum_weights=cumulative)
            path.append((edge, self._choose(edge[2], random)))
            state = edge[1]
        return path
