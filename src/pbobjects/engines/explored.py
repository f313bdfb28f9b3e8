"""A graph that is found by taking every step from its start."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from pbobjects.engines.graphs import Edge, Extremes, Gain, Graph, State
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief, listed
from pbobjects.guards.memory import collector_paused, resident, size_of
from pbobjects.guards.progress import Progress

Steps = Callable[[Any], Iterable[Edge]]
Table = dict[State, tuple[Edge, ...]]

# A step of this size is covered by the limit on steps.
_USUAL_BYTES = 350


def circle_error(states: list[State], advice: str = "") -> PBObjectsError:
    route = listed(map(brief, [*states, states[0]]), " → ")
    return PBObjectsError(f"the steps go round in a circle: {route}{advice}", states)


def _is_end(state: State, end: State) -> bool:
    is_end = bool(state == end)
    if is_end and hash(state) != hash(end):
        raise PBObjectsError(
            f"the state {brief(state)} equals the end {brief(end)}, but hashes differently: give "
            "the end as steps yields it, or as a function",
            state,
        )
    return is_end


def _reachable(start: State, steps: Steps, end: State) -> Table:
    """Each state with its steps. Steps to one state share one copy of it."""
    table: Table = {}
    waiting, copies = [start], {start: start}
    taken = weight = next_weighing = 0
    memory = resident()
    with Progress("finding states", None) as progress:
        for state in waiting:  # which grows meanwhile
            edges = []
            for edge in () if _is_end(state, end) else steps(state):
                label, target, ways = edge
                if ways:
                    copy = copies.setdefault(target, target)
                    if len(copies) > len(waiting):
                        waiting.append(target)
                    edges.append(tuple.__new__(type(edge), (label, copy, ways)))
                if (taken := taken + 1) > next_weighing:
                    # States that grow fill the memory long before there are too many of them.
                    stands_for, size = 1 + taken // 64, size_of(edge, depth=10**6)
                    weight += stands_for * max(0, size - _USUAL_BYTES)
                    next_weighing += stands_for
                    progress.update(len(waiting))
                    amounts = {
                        limits.PATH_STATES: len(waiting),
                        limits.PATH_STEPS: taken,
                        limits.STATE_SIZE: size,
                        limits.GRAPH_SIZE: weight,
                        limits.GRAPH_MEMORY: resident() - memory,
                    }
                    _check_limits(state, amounts)
            table[state] = tuple(edges)
    return table


def _check_limits(state: State, amounts: dict[limits.Limit, int]) -> None:
    for limit, amount in amounts.items():
        if amount > limit.most:
            raise limit.refusal(
                f"this family, whose steps go past the state {brief(state)},", "larger"
            )


def _without_dead_ends(table: Table, start: State, end: State) -> Table:
    """The states that lead to the end, each after all that it leads to. It empties ``table``."""
    live: Table = {end: ()} if end in table else {}
    table.pop(end, None)
    trail: dict[State, Iterator[Edge]] = {start: iter(table[start])} if table else {}
    while trail:
        state, rest = trail.popitem()
        trail[state] = rest
        for _, target, _ in rest:
            if target in trail:
                states = list(trail)
                raise circle_error(states[states.index(target) :])
            if target in table:
                trail[target] = iter(table[target])
                break
        else:
            trail.popitem()
            if edges := tuple([edge for edge in table.pop(state) if edge[1] in live]):
                live[state] = edges
    live.pop(end, None)
    return live


class Explored(Graph):
    """It calls ``steps`` once for each state, and keeps what that gave."""

    def __init__(self, start: State, steps: Steps, end: State) -> None:
        self.start, self.end = start, end
        with collector_paused():
            self.table = _without_dead_ends(_reachable(start, steps, end), start, end)
        self._size = sum(map(len, self.table.values()))

    def has_paths(self) -> bool:
        return bool(self.table) or self.start == self.end

    def steps(self, state: State) -> tuple[Edge, ...]:
        return self.table.get(state, ())

    def states(self) -> Iterable[State]:
        return self.table

    def size(self) -> int:
        return self._size


def least_paths(graph: Graph, gain: Gain, extremes: Extremes) -> Explored:
    """Only the paths on which a statistic without a slope is as small as it can be."""
    least = extremes.least

    def steps(state: State) -> Iterator[Edge]:
        for edge in graph.steps(state):
            label, target, _ = edge
            if target in least and gain.first(state, label) + least[target] == least[state]:
                yield edge

    return Explored(graph.start, steps, graph.end)
