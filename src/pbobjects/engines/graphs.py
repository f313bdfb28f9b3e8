"""Acyclic graphs whose paths are the elements of a family, and statistics that add up along them.

An element is built step by step. A *state* holds all that the later steps depend on, so many
elements share it, and a question about all elements takes one pass over far fewer states.

A step, or ``Edge``, is (label, next state, ways), just as a user gives it to ``Paths``. It stands
for ``ways`` parallel *choices*, numbered from 0. A ``Path`` is a list of pairs (step, choice) from
the start to the end. So the step ("a", 1, 3) followed by ("b", 2, 2) makes six paths. Paths are in
lexicographic order: by the order of the steps from each state, and then by choice.

A ``Graph`` gives the steps, and a ``Gain`` says what each adds to a statistic. From these two,

    tally.py         counts the paths by the values of statistics
    power_sums.py    gives the mean and the variance of one
    path_order.py    ranks, lists and samples the paths, from a tally
    path_weights.py  samples them with weights
    walks.py         lists or samples many at once, in numpy

A built-in graph also converts: ``data`` gives the object of a path, and ``path`` goes back.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

State: TypeAlias = Hashable
Edge: TypeAlias = tuple[Any, State, int]
Path: TypeAlias = list[tuple[Edge, int]]
# What the rest of a path must still add to its statistics, to end with the wanted values. If 5 ones
# are wanted and the steps so far gave 2, it is (3, 0). The first number is for a tally's main
# statistic, and the second for all its others, packed into one key. With none, it is (0, 0).
Owed: TypeAlias = tuple[int, int]

# Ranks below this fit the integers of numpy.
MOST_RANKS = 2**62


class Branch(NamedTuple):
    """An edge and a range of its choices, with the number of ways to finish a path through them.

    After any of these choices, ``paths_per_choice`` paths lead to the end and add what is then
    ``owed``. With 3 choices and 4 paths after each, ``total_paths`` is 12.
    """

    edge: Edge
    choices: range
    paths_per_choice: int
    total_paths: int
    owed: Owed


class Forks(NamedTuple):
    """A set of paths as a decision tree, which is all that walks.py needs to list or sample them.

    A path takes one of ``entries``, which leads to the start and says what is owed there, but is
    no step. It then takes one of ``branches(state, owed)`` at each state, until it is at ``end``.

    A random path takes a branch in proportion to ``total_paths``, which may thus be any weight.
    Each choice of that branch is e^``slope`` times as likely as the one before. Only a path that is
    found by its rank needs ``paths_per_choice``.
    """

    entries: Sequence[Branch]
    branches: Callable[[State, Owed], Sequence[Branch]]
    end: State
    slope: float = 0


class Outline(NamedTuple):
    """A thinned copy of a large graph, on which the cost of a tally is quickly estimated.

    ``states`` go from the end backwards. Each state, and each step from ``steps(state)``, is paired
    with how many real ones it stands for: runs of lengths 1 to 10 shrink to those of lengths 1, 5,
    9 and 10, which stand for 1, 4, 4 and 1.

    ``total_states`` is the length of ``states``. It is given only if later states cost no less than
    earlier ones, so that the cost of the first few can be scaled up.
    """

    states: Iterable[tuple[State, float]]
    steps: Callable[[Any], Iterable[tuple[Edge, int]]]
    total_states: int | None


class Graph(ABC):
    """An acyclic graph with one start and one end. A subclass writes the first three methods."""

    start: State
    end: State

    @abstractmethod
    def steps(self, state: Any) -> Iterable[Edge]:
        """Return the steps from a state, in order. Their labels are all different.

        A step may lead to a dead end, which ``states`` need not give.
        """

    @abstractmethod
    def states(self) -> Iterable[State]:
        """Return all states but the end, each after the states that it leads to."""

    @abstractmethod
    def size(self) -> int:
        """Return about how many steps the graph has."""

    def outlines(self) -> list[Outline]:
        """Return the outlines for estimating a cost. With none, no estimate is made."""
        return []

    def least_bits(self) -> int:
        """Return a rough lower bound for the bits in the number of paths."""
        return 0

    def count_bits(self) -> int | None:
        """Return the bits in the numbers of paths from all states, or None if not known quickly."""
        return None

    def widest_dense_gain(self) -> int:
        """Return the most that one step may add without leaving gaps that no others can fill."""
        return max(1000, self.size())


class Bounds(NamedTuple):
    """The least and the greatest value of a statistic on whole paths.

    The statistic is *dense* if its values lie close enough to be the exponents of a polynomial.
    """

    least: int
    most: int
    is_dense: bool


# The bounds of every built-in statistic. Each counts something, and so needs no measuring.
COUNTING = Bounds(0, 2**48 - 1, is_dense=True)


class Gain(NamedTuple):
    """A statistic that is a sum over the steps of a path.

    Choice c of a step adds ``of_step(state, label) + slope * c``, and the slope is 0, 1 or −1.
    Where ``bounds`` are not given, ``Extremes`` measures them.
    """

    of_step: Callable[[Any, Any], int]
    slope: int = 0
    bounds: Bounds | None = None

    def least_and_most(self, state: State, label: object, ways: int) -> tuple[int, int]:
        """Return the least and the most that a choice on this step adds."""
        first = self.of_step(state, label)
        if not self.slope:
            return first, first
        last = first + self.slope * (ways - 1)
        return (first, last) if first <= last else (last, first)

    def along(self, start: State, path: Path) -> int:
        """Return the value of the statistic on a path."""
        total, state = 0, start
        for (label, target, _), choice in path:
            total, state = total + self.of_step(state, label) + self.slope * choice, target
        return total


class Extremes:
    """The ``least`` and the ``most`` that a statistic can gain from each state to the end.

    Dead ends have no entry. ``bounds`` are those of the whole paths.
    """

    def __init__(self, graph: Graph, gain: Gain) -> None:
        self.least, self.most = {graph.end: 0}, {graph.end: 0}
        amounts = {gain.slope}
        for state in graph.states():
            lows, highs = [], []
            for label, target, ways in graph.steps(state):
                if (least_after := self.least.get(target)) is not None:
                    low, high = gain.least_and_most(state, label, ways)
                    amounts.add(low)
                    lows.append(low + least_after)
                    highs.append(high + self.most[target])
            if lows:
                self.least[state], self.most[state] = min(lows), max(highs)
        is_dense = math.gcd(*amounts) < 10 and max(map(abs, amounts)) <= graph.widest_dense_gain()
        least, most = self.least.get(graph.start, 0), self.most.get(graph.start, 0)
        self.bounds = Bounds(least, most, is_dense)
