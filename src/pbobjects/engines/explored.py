"""A graph that is found by taking every step from its start."""

from collections.abc import Callable, Iterable, Iterator
from time import monotonic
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
# Asking the system for the memory takes as long as dozens of steps.
_SECONDS_BETWEEN_READINGS = 0.002
USE_TUPLES = "use a tuple for a list, and a frozenset for a set"


def circle_error(states: list[State], advice: str = "") -> PBObjectsError:
    route = listed(map(brief, [*states, states[0]]), " → ")
    return PBObjectsError(f"the steps go round in a circle: {route}{advice}", states)


def step_error(fault: str, state: State) -> PBObjectsError:
    return PBObjectsError(f"from the state {brief(state)}, {fault}", state)


def unhashable_error(part: str, value: object, state: State) -> PBObjectsError:
    return step_error(f"the next {part} {brief(value)} cannot be hashed: {USE_TUPLES}", state)


def _check_hash(state: State, end: State) -> None:
    if hash(state) != hash(end):
        raise PBObjectsError(
            f"the state {brief(state)} equals the end {brief(end)}, but hashes differently: give "
            "the end as steps yields it, or as a function",
            state,
        )


class _Scales:
    """States that grow fill the memory long before there are too many of them."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self._memory_before = progress, resident()
        self._weight, self._memory, self._read_at = 0, 0, monotonic()

    def weigh(self, state: State, edge: Edge, states: int, taken: int) -> int:
        """Refuse past a limit. This step stands for the next few, and the result is how many."""
        stands_for, size = 1 + taken // 32, size_of(edge, depth=10**6)
        self._weight += stands_for * max(0, size - _USUAL_BYTES)
        if monotonic() > self._read_at + _SECONDS_BETWEEN_READINGS:
            self._progress.update(states)
            self._memory, self._read_at = resident() - self._memory_before, monotonic()
        for limit, amount in (
            (limits.PATH_STATES, states),
            (limits.PATH_STEPS, taken),
            (limits.STATE_SIZE, size),
            (limits.GRAPH_SIZE, self._weight),
            (limits.GRAPH_MEMORY, self._memory),
        ):
            if amount > limit.most:
                raise limit.refusal(
                    f"this family, whose steps go past the state {brief(state)},", "larger"
                )
        return stands_for


def _reachable(start: State, steps: Steps, end: State) -> tuple[Table, bool]:
    """Each state with its steps, the last found first. Steps to one state share one copy of it.

    The flag says that no step leads back to a state that was found earlier, as in most graphs.
    """
    states, numbers = [start], {start: 0}
    rows: list[tuple[Edge, ...]] = []
    found, taken, next_weighing, is_sorted = 1, 0, 0, True
    with Progress("finding states", None) as progress:
        scales = _Scales(progress)
        for here, state in enumerate(states):  # which grows meanwhile
            if state == end:
                _check_hash(state, end)
                rows.append(())
                continue
            edges = []
            for edge in steps(state):
                label, target, ways = edge
                if (taken := taken + 1) > next_weighing:
                    next_weighing += scales.weigh(state, edge, found, taken)
                if not ways:
                    continue
                try:
                    number = numbers.setdefault(target, found)
                except TypeError:
                    raise unhashable_error("state", target, state) from None
                if number == found:
                    states.append(target)
                    found += 1
                else:
                    is_sorted = is_sorted and number > here
                    shared = label, states[number], ways
                    edge = shared if type(edge) is tuple else tuple.__new__(type(edge), shared)
                edges.append(edge)
            rows.append(tuple(edges))
    return dict(zip(reversed(states), reversed(rows), strict=True)), is_sorted


def _without_dead_ends(table: Table, start: State, end: State) -> Table:
    """The states that lead to the end, each after all that it leads to. It empties ``table``."""
    live: Table = {}
    leads_on = {state: False for state, edges in table.items() if not edges} | {end: True}
    # Each state on the trail, with its steps that are left and those that may lead to the end.
    trail: list[tuple[State, Iterator[Edge], list[Edge]]] = [(start, iter(table.pop(start)), [])]
    while trail:
        state, rest, kept = trail[-1]
        for edge in rest:
            if (verdict := leads_on.get(target := edge[1])) is not False:
                kept.append(edge)
            if verdict is None:
                if (following := table.pop(target, None)) is None:
                    states = [state for state, _, _ in trail]
                    raise circle_error(states[states.index(target) :])
                trail.append((target, iter(following), []))
                break
        else:
            trail.pop()
            leads_on[state] = bool(kept)
            if kept:
                live[state] = tuple(kept)
            elif trail:
                trail[-1][2].pop()  # the step that led to this dead end
    return live


class Explored(Graph):
    """It calls ``steps`` once for each state, and keeps what that gave.

    If the end is never reached, ``dead_states`` holds the states that were met.
    """

    def __init__(self, start: State, steps: Steps, end: State) -> None:
        self.start, self.end = start, end
        with collector_paused():
            table, is_sorted = _reachable(start, steps, end)
            self.dead_states = [] if end in table else list(table)
            table.pop(end, None)
            is_ready = is_sorted and all(table.values())
            self.table = table if is_ready else _without_dead_ends(table, start, end)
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
