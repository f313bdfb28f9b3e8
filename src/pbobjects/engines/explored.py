"""A graph that is found by taking every step from its start, as a user's ``Paths`` is."""

from collections.abc import Callable, Iterable, Iterator
from time import monotonic
from typing import Any

from pbobjects.engines.graphs import Edge, Extremes, Gain, Graph, State
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief, brief_list
from pbobjects.guards.memory import collector_paused, resident, size_of
from pbobjects.guards.progress import Progress

Steps = Callable[[Any], Iterable[Edge]]
Numbers = dict[State, int]
StepsByNumber = list[tuple[Edge, ...]]
Table = dict[State, tuple[Edge, ...]]

# Up to this size, the limit on the number of steps bounds their memory too.
_USUAL_BYTES = 350
# Asking the system for the memory takes as long as dozens of steps.
_SECONDS_BETWEEN_READINGS = 0.002
_UNSEEN, _ON_TRAIL, _DEAD, _LIVE = range(4)
USE_TUPLES = "use a tuple for a list, and a frozenset for a set"


def circle_error(states: list[State], advice: str = "") -> PBObjectsError:
    route = brief_list(map(brief, [*states, states[0]]), " → ")
    return PBObjectsError(f"the steps go round in a circle: {route}{advice}", states)


def step_error(fault: str, state: State) -> PBObjectsError:
    return PBObjectsError(f"from the state {brief(state)}, {fault}", state)


def unhashable_error(part: str, value: object, state: State) -> PBObjectsError:
    return step_error(f"the next {part} {brief(value)} cannot be hashed: {USE_TUPLES}", state)


def _check_end_hash(state: State, end: State) -> None:
    if hash(state) != hash(end):
        raise PBObjectsError(
            f"the state {brief(state)} equals the end {brief(end)}, but hashes differently: give "
            "the end as steps yields it, or as a function",
            state,
        )


class _SizeGuard:
    """The limits on a graph that is being explored.

    Bytes are watched too, since states that grow fill the memory long before there are too many.
    """

    def __init__(self, progress: Progress) -> None:
        self._progress, self._memory_before = progress, resident()
        self._excess_bytes, self._memory, self._read_at = 0, 0, monotonic()

    def check(self, state: State, edge: Edge, states: int, taken: int) -> int:
        """Raise LimitError if the graph is too large.

        Return the number of steps until the next check. Each is taken to be as large as ``edge``.
        """
        interval, size = 1 + taken // 32, size_of(edge, depth=10**6)
        self._excess_bytes += interval * max(0, size - _USUAL_BYTES)
        if monotonic() > self._read_at + _SECONDS_BETWEEN_READINGS:
            self._progress.update(states)
            self._memory, self._read_at = resident() - self._memory_before, monotonic()
        for limit, amount in (
            (limits.PATH_STATES, states),
            (limits.PATH_STEPS, taken),
            (limits.STATE_SIZE, size),
            (limits.GRAPH_SIZE, self._excess_bytes),
            (limits.GRAPH_MEMORY, self._memory),
        ):
            if amount > limit.most:
                raise limit.refusal(
                    f"this family, whose steps go past the state {brief(state)},", "larger"
                )
        return interval


def _reachable(start: State, steps: Steps, end: State) -> tuple[Numbers, StepsByNumber, bool]:
    """Return the states, numbered as they are found, their steps, and whether they are sorted.

    They are sorted if every step leads to a higher number, as in most graphs. Steps to one state
    share one copy of it.
    """
    states, numbers = [start], {start: 0}
    steps_of: StepsByNumber = []
    found, taken, next_check, is_sorted = 1, 0, 0, True
    with Progress("finding states", None) as progress:
        guard = _SizeGuard(progress)
        for here, state in enumerate(states):  # which grows meanwhile
            if state == end:
                _check_end_hash(state, end)
                steps_of.append(())
                continue
            edges = []
            for edge in steps(state):
                label, target, ways = edge
                if (taken := taken + 1) > next_check:
                    next_check += guard.check(state, edge, found, taken)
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
            steps_of.append(tuple(edges))
    return numbers, steps_of, is_sorted


def _without_dead_ends(numbers: Numbers, steps_of: StepsByNumber, end: State) -> Table:
    """Return the states that lead to the end with their steps, each after all that it leads to."""
    states, live = list(numbers), {}
    verdicts = [_UNSEEN if edges else _DEAD for edges in steps_of]
    verdicts[0] = _ON_TRAIL
    if end in numbers:
        verdicts[numbers[end]] = _LIVE
    # Each state on the trail, with its steps that are left and those that may lead to the end.
    trail: list[tuple[int, Iterator[Edge], list[Edge]]] = [(0, iter(steps_of[0]), [])]
    while trail:
        here, rest, kept = trail[-1]
        for edge in rest:
            if (verdict := verdicts[number := numbers[edge[1]]]) != _DEAD:
                kept.append(edge)
            if verdict == _UNSEEN:
                verdicts[number] = _ON_TRAIL
                trail.append((number, iter(steps_of[number]), []))
                break
            if verdict == _ON_TRAIL:
                route = [states[at] for at, _, _ in trail]
                raise circle_error(route[route.index(edge[1]) :])
        else:
            trail.pop()
            verdicts[here] = _LIVE if kept else _DEAD
            if kept:
                live[states[here]] = tuple(kept)
            elif trail:
                trail[-1][2].pop()  # the step that led to this dead end
    return live


class Explored(Graph):
    """A graph that calls ``steps`` once for each state, and keeps the results in ``table``.

    Dead ends are left out. If the end is never reached, ``dead_states`` holds the states met.
    """

    def __init__(self, start: State, steps: Steps, end: State) -> None:
        self.start, self.end = start, end
        with collector_paused():
            numbers, steps_of, is_sorted = _reachable(start, steps, end)
            self.dead_states = [] if end in numbers else list(reversed(numbers))
            if is_sorted and end in numbers and steps_of.count(()) == 1:  # no dead ends
                self.table = dict(zip(reversed(numbers), reversed(steps_of), strict=True))
                del self.table[end]
            else:
                self.table = _without_dead_ends(numbers, steps_of, end)
            del numbers, steps_of  # or the collector would go through them
        self._size = sum(map(len, self.table.values()))

    def has_paths(self) -> bool:
        return bool(self.table) or self.start == self.end

    def steps(self, state: State) -> tuple[Edge, ...]:
        return self.table.get(state, ())

    def states(self) -> Iterable[State]:
        return self.table

    def size(self) -> int:
        return self._size


def graph_of_least_paths(graph: Graph, gain: Gain, extremes: Extremes) -> Explored:
    """Return the graph of the paths on which a statistic without a slope is least."""
    least = extremes.least

    def steps(state: State) -> Iterator[Edge]:
        for edge in graph.steps(state):
            label, target, _ = edge
            if target in least and gain.of_step(state, label) + least[target] == least[state]:
                yield edge

    return Explored(graph.start, steps, graph.end)
