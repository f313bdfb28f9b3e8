"""Reading a user's steps into a graph."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from enum import Enum
from typing import Any

from pbobjects.engines.explored import Explored, circle_error
from pbobjects.engines.graphs import Edge, State
from pbobjects.guards.calling import call, holds, is_hashable
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief, whole_number, with_type
from pbobjects.guards.memory import size_of
from pbobjects.guards.scalars import exact

# So many steps past the end are looked at, for a circle that leads back to it.
_MOST_STEPS_PAST_THE_END = 10_000
_USE_TUPLES = "use a tuple for a list, and a frozenset for a set"
_SEVERAL_ENDS = "For several ends, give a function such as lambda state: state in ends"


class Marker(Enum):
    """Where a function says when to stop, stopping is a last step: to a state of our own."""

    STOP = 0


class Several(tuple[Any, State, int]):
    """A step that was given with its ways, so that its choices are numbered in a label."""

    __slots__ = ()


def _refusal(fault: str, state: State) -> PBObjectsError:
    return PBObjectsError(f"from the state {brief(state)}, {fault}", state)


def expect_hashable(state: object, name: str, advice: str = _USE_TUPLES) -> None:
    if not is_hashable(state):
        raise PBObjectsError(f"{name} {brief(state)} cannot be hashed: {advice}", state)


def _as_edge(step: object, state: State) -> Edge:
    if not isinstance(step, tuple | list) or len(step) not in (2, 3):
        raise _refusal(f"{brief(step)} is no step (label, state) or (label, state, ways)", state)
    if len(step) == 2:
        return step[0], step[1], 1
    label, target, ways = step
    if type(ways) is not int or ways < 0:
        ways = whole_number(ways)
        if ways is None or ways < 0:
            fault = (
                f"the ways of {brief(label)} must be an integer from 0 up, not {with_type(step[2])}"
            )
            raise _refusal(fault, state)
    return Several((label, target, ways))


def _edges(steps: Callable[[object], object], state: State) -> Iterator[Edge]:
    given, labels = steps(state), set()
    if not isinstance(given, Iterable) or isinstance(given, set | frozenset | Mapping):
        raise _refusal(f"steps must yield its steps or return a list, not {brief(given)}", state)
    for step in given:
        label, target, ways = edge = _as_edge(step, state)
        if ways:
            try:
                hash(target)
                is_taken = label in labels
                labels.add(label)
            except TypeError:
                what = f"label {brief(label)}" if is_hashable(target) else f"state {brief(target)}"
                raise _refusal(f"the next {what} cannot be hashed: {_USE_TUPLES}", state) from None
            if is_taken:
                raise _refusal(f"two steps have the label {brief(label)}", state)
        yield edge


def _check_numbered_labels(state: State, edges: tuple[Edge, ...]) -> None:
    """The label ("a", 0) of a plain step may also be that of a choice of the step "a"."""
    ways_of = {edge[0]: edge[2] for edge in edges if type(edge) is Several}
    for label in (edge[0] for edge in edges if ways_of and type(edge) is tuple):
        if isinstance(label, tuple) and is_choice(label, ways_of.get(label[0], 0) if label else 0):
            raise _refusal(f"two steps have the label {brief(label)}", state)


def is_choice(label: tuple[object, ...], ways: int) -> bool:
    choice = exact(label[1]) if len(label) == 2 else None
    return isinstance(choice, int) and 0 <= choice < ways


def _way_back(steps: Callable[[object], object], graph: Explored) -> list[State]:
    """A short circle through the end, if there is one. Steps need not be defined out there."""
    before: dict[State, State] = {}
    waiting, taken = [graph.end], 0
    with suppress(Exception):
        for state in waiting:
            for _, target, ways in _edges(steps, state):
                if (taken := taken + 1) > _MOST_STEPS_PAST_THE_END or size_of(target) > 10_000:
                    return []
                if ways and target == graph.end:
                    circle = [state]
                    while circle[-1] != graph.end:
                        circle.append(before[circle[-1]])
                    return circle[::-1]
                if ways and target not in before:
                    before[target] = state
                    waiting.append(target)
    return []


def graph_of(start: State, steps: Callable[[object], object], end: Any) -> Explored:
    expect_hashable(start, "the start")
    is_test = callable(end) and type(end) is not type(start)
    if not is_test:
        expect_hashable(end, "the end", f"give a state as steps yields it. {_SEVERAL_ENDS}")
    sorts: set[type] = set()

    def checked_steps(state: State) -> Iterator[Edge]:
        sorts.add(type(state))
        try:
            if is_test and holds(call(end, state), "end", state):
                yield Marker.STOP, Marker.STOP, 1
            yield from _edges(steps, state)
        except Exception as error:
            if not isinstance(error, PBObjectsError):
                error.add_note(f"It was raised at the state {brief(state)}.")
            raise

    graph = Explored(start, checked_steps, Marker.STOP if is_test else end)
    for state, edges in graph.table.items():
        if len(edges) > 1:
            _check_numbered_labels(state, edges)
    is_foreign = isinstance(end, tuple | frozenset | range) and type(end) not in sorts
    if is_foreign and not graph.has_paths():
        warn(f"the family is empty, since no state is a {type(end).__name__}. {_SEVERAL_ENDS}")
    if not is_test and graph.has_paths() and (circle := _way_back(steps, graph)):
        raise circle_error(circle, ". Yield no step from the end")
    return graph
