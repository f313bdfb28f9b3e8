"""Checking the start, steps and end that a user gives to ``Paths``, and making their graph."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from contextlib import suppress
from enum import Enum
from numbers import Number
from types import GeneratorType
from typing import Any

from pbobjects.core.foreign import is_sequence
from pbobjects.engines import explored
from pbobjects.engines.explored import Explored, step_error
from pbobjects.engines.graphs import Edge, State
from pbobjects.guards.calling import call, holds, is_hashable
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief, whole_number, with_type
from pbobjects.guards.memory import size_of
from pbobjects.guards.scalars import exact
from pbobjects.questions.slips import warn_of_iterators, warn_of_no_return

# So many steps past the end are looked at, for a circle that leads back to it.
_MOST_STEPS_PAST_THE_END = 10_000
_UNORDERED = set, frozenset, Mapping
_SEVERAL_ENDS = "For several ends, give a function such as lambda state: state in ends"


class Marker(Enum):
    """The label and the target of an extra last step, used if a function says where to stop."""

    STOP = 0


class Numbered(tuple[Any, State, int]):
    """A step that was given with its ways, so that its choices are numbered in a label."""

    __slots__ = ()


def _expect_hashable(state: object, name: str, advice: str) -> None:
    if not is_hashable(state):
        raise PBObjectsError(f"{name} {brief(state)} cannot be hashed: {advice}", state)


def _as_edge(step: object, state: State) -> Edge:
    if not isinstance(step, tuple | list) or len(step) not in (2, 3):
        raise step_error(f"{brief(step)} is no step (label, state) or (label, state, ways)", state)
    if len(step) == 2:
        return step[0], step[1], 1
    label, target, ways = step
    if type(ways) is not int or ways < 0:
        ways = whole_number(ways)
        if ways is None or ways < 0:
            rule = f"the ways of {brief(label)} must be an integer from 0 up"
            raise step_error(f"{rule}, not {with_type(step[2])}", state)
    return Numbered((label, target, ways))


class _StepReader:
    """A user's steps as checked edges. ``stops`` is the end, if that is a function."""

    def __init__(self, steps: Callable[[object], Any], stops: Callable[[object], object] | None):
        self._steps, self._stops = steps, stops
        self.has_numbered_steps = False

    def edges(self, state: State) -> Iterator[Edge]:
        try:
            if self._stops is not None and holds(call(self._stops, state), "end", state):
                yield Marker.STOP, Marker.STOP, 1
            given, labels = self._steps(state), set()
            is_usual = type(given) is GeneratorType or type(given) is list
            if not is_usual and (not isinstance(given, Iterable) or isinstance(given, _UNORDERED)):
                fault = f"steps must yield its steps or return a list, not {brief(given)}"
                raise step_error(fault, state)
            for step in given:
                if type(step) is tuple and len(step) == 2:  # the usual case, without a call
                    label, target = step
                    edge = label, target, 1
                else:
                    label, target, ways = edge = _as_edge(step, state)
                    self.has_numbered_steps |= type(edge) is Numbered
                    if not ways:
                        yield edge  # which counts towards the limit on steps
                        continue
                try:
                    if label in labels:
                        raise step_error(f"two steps have the label {brief(label)}", state)
                    labels.add(label)
                except TypeError:
                    raise explored.unhashable_error("label", label, state) from None
                yield edge
        except Exception as error:
            if not isinstance(error, PBObjectsError):
                error.add_note(f"It was raised at the state {brief(state)}.")
            raise


def _check_numbered_labels(state: State, edges: tuple[Edge, ...]) -> None:
    """Raise if a plain step has a label such as ("a", 0), which a choice of step "a" has too."""
    ways_of = {edge[0]: edge[2] for edge in edges if type(edge) is Numbered}
    for label in (edge[0] for edge in edges if ways_of and type(edge) is tuple):
        if isinstance(label, tuple) and is_choice(label, ways_of.get(label[0], 0) if label else 0):
            raise step_error(f"two steps have the label {brief(label)}", state)


def is_choice(label: tuple[object, ...], ways: int) -> bool:
    """Return whether a label is a pair that ends in a number from 0 to ``ways`` − 1."""
    choice = exact(label[1]) if len(label) == 2 else None
    return isinstance(choice, int) and 0 <= choice < ways


def _circle_through_end(reader: _StepReader, graph: Explored) -> list[State]:
    """Return the states of a short circle through the end, or none if the search finds none."""
    before: dict[State, State] = {}
    waiting, taken = [graph.end], 0
    with suppress(Exception):  # a user's steps need not be defined past the end
        for state in waiting:
            for _, target, ways in reader.edges(state):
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


def _type_name(state: State) -> str:
    if isinstance(state, Number | tuple):
        return "number" if isinstance(state, Number) else "tuple"
    return type(state).__name__


def _warn_of_unlike_end(end: State, states: list[State]) -> None:
    """Warn if the end differs from every state in its type, or in its length as a tuple."""
    if isinstance(end, str) or not isinstance(end, Number | Sized):
        return  # an end such as "done" or None may well be meant
    lengths = {len(state) if isinstance(state, tuple) else None for state in states}
    if _type_name(end) not in map(_type_name, states):
        fault = f"no state is a {_type_name(end)}, as the end {brief(end)} is"
    elif isinstance(end, tuple) and states[1:] and len(lengths) == 1 and len(end) not in lengths:
        fault = f"every state has {lengths.pop()} parts, and the end {brief(end)} has {len(end)}"
    else:
        return
    warn(f"the family is empty, since {fault}. {_SEVERAL_ENDS}")


def _is_state(end: object, start: State) -> bool:
    """Return whether a callable end is a state all the same, as Sage's permutations are."""
    bases = (base for base in type(start).__mro__ if "__call__" in vars(base))
    return isinstance(end, tuple(bases)) or is_sequence(end)


def graph_of(start: State, steps: Callable[[object], object], end: Any) -> Explored:
    """Return the graph of all the states that the steps reach from the start."""
    _expect_hashable(start, "the start", explored.USE_TUPLES)
    is_function = callable(end) and not _is_state(end, start)
    if is_function:
        warn_of_no_return(end)
    else:
        _expect_hashable(end, "the end", f"give a state as steps yields it. {_SEVERAL_ENDS}")
    warn_of_iterators(steps, end)
    reader = _StepReader(steps, end if is_function else None)
    graph = Explored(start, reader.edges, Marker.STOP if is_function else end)
    for state, edges in graph.table.items() if reader.has_numbered_steps else ():
        if len(edges) > 1:
            _check_numbered_labels(state, edges)
    if is_function:
        return graph
    if not graph.has_paths():
        _warn_of_unlike_end(end, graph.dead_states)
    elif circle := _circle_through_end(reader, graph):
        raise explored.circle_error(circle, ". Yield no step from the end")
    return graph
