"""Acyclic graphs whose paths are the elements of a family, and statistics that add up along them.

A graph gives its steps as users give theirs to ``Paths``: (label, next state, ways). A step stands
for ``ways`` choices, so a path is a list of pairs (step, choice). Paths are in lexicographic order:
by the order of the steps from each state, and then by choice.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

State: TypeAlias = Hashable
Edge: TypeAlias = tuple[Any, State, int]
Path: TypeAlias = list[tuple[Edge, int]]
# What the rest of a path has to add: to the exponent, and to the key of the other statistics.
Owed: TypeAlias = tuple[int, int]

# Ranks below this fit the integers of numpy.
MOST_RANKS = 2**62


class Option(NamedTuple):
    """Choices on a step. After each, ``size`` paths make up what is ``owed``: ``block`` in all."""

    edge: Edge
    choices: range
    size: int
    block: int
    owed: Owed


class Forks(NamedTuple):
    """Paths as a series of options. The ``first`` lead to the start, and are no steps.

    With a ``slope``, each choice of an option is e to that power as likely as the one before.
    """

    first: Sequence[Option]
    options: Callable[[State, Owed], Sequence[Option]]
    end: State
    slope: float = 0


class Outline(NamedTuple):
    """Part of a graph: states from the end backwards, and some steps from each.

    Each state and step comes with the number that it stands for. If ``total`` states are to come,
    the later ones cost no less than the earlier.
    """

    states: Iterable[tuple[State, float]]
    steps: Callable[[Any], Iterable[tuple[Edge, int]]]
    total: int | None


class Graph(ABC):
    """``Explored`` finds its states by taking the steps. The built-in graphs know theirs."""

    start: State
    end: State

    @abstractmethod
    def steps(self, state: Any) -> Iterable[Edge]:
        """No two have one label. One may lead to a dead end, which ``states`` need not give."""

    @abstractmethod
    def states(self) -> Iterable[State]:
        """All but the end, each after the states that it leads to."""

    @abstractmethod
    def size(self) -> int:
        """About how many steps there are."""

    def outlines(self) -> list[Outline]:
        """From these a cost can be estimated without a walk."""
        return []

    def least_bits(self) -> int:
        """The number of paths has at least about so many binary digits."""
        return 0

    def count_bits(self) -> int | None:
        """Return the bits in the numbers of paths from all states, or None if that needs a walk."""
        return None


class Bounds(NamedTuple):
    """Of a statistic on whole paths. Dense values lie so close that a polynomial can hold them."""

    least: int
    most: int
    is_dense: bool


# A built-in statistic counts something, and so needs no measuring.
COUNTING = Bounds(0, 2**48 - 1, is_dense=True)


class Gain(NamedTuple):
    """A statistic: choice c on a step adds ``first(state, label) + slope * c``.

    The slope is 0, 1 or −1.
    """

    first: Callable[[Any, Any], int]
    slope: int = 0
    bounds: Bounds | None = None

    def ends(self, state: State, label: object, ways: int) -> tuple[int, int]:
        """The least and the most that a choice on this step adds."""
        first = self.first(state, label)
        if not self.slope:
            return first, first
        last = first + self.slope * (ways - 1)
        return (first, last) if first <= last else (last, first)

    def along(self, start: State, path: Path) -> int:
        total, state = 0, start
        for (label, target, _), choice in path:
            total, state = total + self.first(state, label) + self.slope * choice, target
        return total


def widest_dense_gain(graph: Graph) -> int:
    """A step that adds more than this leaves gaps that all the others could not fill."""
    return max(1000, graph.size())


class Extremes:
    """From each state that reaches the end: the least and the greatest sum of a statistic."""

    def __init__(self, graph: Graph, gain: Gain) -> None:
        self.least, self.most = {graph.end: 0}, {graph.end: 0}
        added = {gain.slope}
        for state in graph.states():
            if sums := list(self._sums(graph, gain, state, added)):
                lows, highs = zip(*sums, strict=True)
                self.least[state], self.most[state] = min(lows), max(highs)
        is_dense = math.gcd(*added) < 10 and max(map(abs, added)) <= widest_dense_gain(graph)
        self.bounds = Bounds(
            self.least.get(graph.start, 0), self.most.get(graph.start, 0), is_dense
        )

    def _sums(
        self, graph: Graph, gain: Gain, state: State, added: set[int]
    ) -> Iterator[tuple[int, int]]:
        for label, target, ways in graph.steps(state):
            if (least := self.least.get(target)) is not None:
                low, high = gain.ends(state, label, ways)
                added.add(low)
                yield least + low, self.most[target] + high
