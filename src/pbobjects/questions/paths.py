"""``Paths``, a family that a user defines by its steps, and its statistics from ``per_step``.

An element has three forms. Its *path* is the list of (edge, choice) that the engines work on. Its
*labels* are the tuple that the user sees. Its *object* is what ``to_object`` makes of the labels.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice, takewhile
from operator import eq
from random import Random
from typing import Any, cast, overload

from pbobjects.core.editions import per_edition
from pbobjects.core.element import Element, are_equal, built_like
from pbobjects.core.family import Arguments, Family, T
from pbobjects.core.order import Order
from pbobjects.core.plain import as_tuple
from pbobjects.core.statistic import Function
from pbobjects.core.values import hashable
from pbobjects.engines.graphs import Edge, Gain, Path, State
from pbobjects.engines.path_order import PathOrder
from pbobjects.families.bulk import Bulk
from pbobjects.families.views import View
from pbobjects.guards.calling import call, expect_callable, is_hashable, name_of
from pbobjects.guards.errors import LimitError, PBObjectsError, SlipError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import brief
from pbobjects.guards.public import shown_in
from pbobjects.questions.slips import warn_of_iterators, warn_of_shared_objects
from pbobjects.questions.steps import Marker, Numbered, graph_of, is_choice
from pbobjects.questions.summed import Summed
from pbobjects.sharing.carried import Carried

Labels = tuple[Any, ...]
Steps = Callable[[Any], Iterable[Sequence[object]]]

# to_object and to_labels are tested as the family is made, on about this many steps and paths.
_STEPS_TRIED, _MOST_PATHS_TRIED = 2000, 20


@shown_in("pbobjects")
class Paths(Family[T]):
    """The family of the paths from ``start`` to ``end``, each as the tuple of its labels.

    ``steps(state)`` yields pairs (label, next state), and the paths come in that order. States and
    labels are any hashable values. A triple (label, next state, ways) stands for so many steps,
    labelled (label, 0), (label, 1) and so on. ``end`` is a state, or a function that says whether
    a path may stop at a state. Stopping comes before going on, and dead ends are dropped.

    With ``to_object``, the elements are what it makes of those tuples. ``to_labels`` undoes it,
    for ``in`` and ``rank``. Every state is visited once, here, and a circle of steps is an error.

    >>> def steps(height):
    ...     return [(size, height + size) for size in (1, 2) if height + size <= 4]
    >>> list(pb.Paths(0, steps, 4))
    [(1, 1, 1, 1), (1, 1, 2), (1, 2, 1), (2, 1, 1), (2, 2)]
    """

    @overload
    def __init__(self: Paths[Labels], start: Hashable, steps: Steps, end: object) -> None: ...

    @overload
    def __init__(
        self,
        start: Hashable,
        steps: Steps,
        end: object,
        to_object: Callable[[Labels], T],
        to_labels: Callable[[T], Iterable[object]] | None = None,
    ) -> None: ...

    def __init__(
        self,
        start: Hashable,
        steps: Steps,
        end: object,
        to_object: Callable[[Labels], object] | None = None,
        to_labels: Callable[[T], object] | None = None,
    ) -> None:
        expect_callable(steps, "steps")
        if to_object is None and to_labels is not None:
            raise PBObjectsError("to_labels undoes to_object, which is missing")
        given = [function for function in (to_object, to_labels) if function is not None]
        names = list(map(name_of, given))
        warn_of_iterators(*given)
        self._graph = graph_of(start, steps, end)
        self._has_stop = self._graph.end is Marker.STOP
        paths = self._some_paths(with_first=to_labels is None) if to_object else []
        objects = {x: call(given[0], x) for x in dict.fromkeys(map(self._labels, paths))}
        if to_labels is None:
            warn_of_shared_objects(objects)
        # Empty, or to_object alone, or to_object and to_labels.
        self._functions = [Carried(x, [self._graph, *objects.values()]) for x in given]
        self.element = object if given else tuple
        shown = brief(start), name_of(steps), name_of(end) if self._has_stop else brief(end), *names
        self._text = f"Paths({', '.join(shown)})"
        self._plain_steps: dict[State, dict[object, tuple[Edge, int]]] = {}
        self._statistics: dict[str, Function] = {}
        self._example, self._length = None, 0
        if self._graph.has_paths():
            self._try_paths(*paths or [self._random_path(Random(0))])

    def per_step(self, gain: Callable[[Any, Any], object]) -> Callable[[object], int]:
        """The statistic that adds up ``gain(state, label)`` over the steps. It needs no listing.

        The state is the one before the step, and the label is without the number of a choice. A
        gain is an integer of either sign, or a bool.

        >>> words = pb.Paths(0, lambda at: [(bit, at + 1) for bit in (0, 1) if at < 3], 3)
        >>> ones = words.per_step(lambda state, label: label)
        >>> ones((1, 0, 1)), pb.distribution(words, ones)
        (2, {0: 1, 1: 3, 2: 3, 3: 1})
        """
        return PerStep(gain, self)

    @per_edition
    def _order(self) -> Order[T]:
        return self._views()[0].element_order(PathOrder(self._graph), self._check_element_limit)

    def _views(self) -> list[View]:
        return [View(self._graph, self, (), self._path, Bulk(self, self._object))]

    def _check_element_limit(self) -> None:
        for function in self._functions:
            function.check_unchanged()

    def _labels(self, path: Path) -> Labels:
        labels = [edge[0] if type(edge) is tuple else (edge[0], choice) for edge, choice in path]
        return tuple(labels[:-1] if self._has_stop else labels)

    def _object(self, path: Path) -> Any:
        """Return the element of a path. Raise SlipError if ``to_labels`` does not lead back."""
        labels = self._labels(path)
        if not self._functions:
            return labels
        element = call(self._functions[0].function, labels)
        if self._functions[1:]:  # for every object, or two paths could share one unnoticed
            try:
                back = _as_labels(call(self._functions[1].function, element))
            except Exception as error:
                raise self._round_trip_error(path, element, f"it raised {error!r}", 0) from error
            if back != labels and hashable(back) != hashable(labels):
                at = sum(1 for _ in takewhile(bool, map(eq, back, labels)))
                raise self._round_trip_error(path, element, f"it gave {brief(back)}", at)
        return element

    def _round_trip_error(self, path: Path, element: object, fault: str, at: int) -> SlipError:
        state = path[at - 1][0][1] if at else self._graph.start
        return SlipError(
            f"to_labels does not undo to_object: the labels {brief(self._labels(path))} became "
            f"{brief(element)}, and on that {fault}. They part at the state {brief(state)}",
            state,
        )

    def _random_path(self, random: Random) -> Path:
        state, path = self._graph.start, []
        while state != self._graph.end:
            edge = random.choice(self._graph.steps(state))
            path.append((edge, random.randrange(edge[2])))
            state = edge[1]
        return path

    def _some_paths(self, with_first: bool) -> list[Path]:
        """Return a few random paths, and ``with_first`` the first ones of a small graph too."""
        if not self._graph.has_paths():
            return []
        random = Random(0)
        paths = [self._random_path(random)]
        affordable = _STEPS_TRIED // (len(paths[0]) + 1)
        paths += [self._random_path(random) for _ in range(min(_MOST_PATHS_TRIED, affordable))]
        if with_first and self._graph.size() <= _STEPS_TRIED:
            paths += islice(PathOrder(self._graph).iterate(0, None), affordable)
        return paths

    def _try_paths(self, path: Path, *others: Path) -> None:
        """Keep the first path's element as an example, and test ``to_labels`` on all the paths."""
        self._example, self._length = self._object(path), len(path)
        if self._functions[1:]:
            if not are_equal(self._example, self._object(path)):
                raise PBObjectsError(
                    f"to_object makes two unequal objects of one path, such as "
                    f"{brief(self._example)}: they need an __eq__"
                )
            for other in others:
                self._object(other)

    def _find_step(self, state: State, label: object) -> tuple[Edge, int] | None:
        """Return the edge and the choice that a label names at a state, or None."""
        edges, key = self._graph.steps(state), label if is_hashable(label) else hashable(label)
        if state not in self._plain_steps:
            self._plain_steps[state] = {edge[0]: (edge, 0) for edge in edges if type(edge) is tuple}
        if isinstance(key, tuple) and key:
            for edge in edges:
                if type(edge) is Numbered and edge[0] == key[0] and is_choice(key, edge[2]):
                    return edge, int(key[1])
        return self._plain_steps[state].get(key)

    def _follow(self, labels: Labels) -> Path | Flaw:
        """Return the path with these labels, or the flaw that says where they go astray."""
        state, path, known = self._graph.start, [], self._plain_steps
        for label in (*labels, Marker.STOP) if self._has_stop else labels:
            try:
                step = known[state].get(label) or self._find_step(state, label)
            except (KeyError, TypeError):  # a new state, or a list for a label
                step = self._find_step(state, label)
            if step is None:
                break
            path.append(step)
            state = step[0][1]
        if len(path) < len(labels):
            wording = "{!r} is not in {}: no path goes on with {!r} from the state {!r}"
            return Flaw(wording, labels, self, labels[len(path)], state, witness=state)
        if state != self._graph.end:
            wording = "{!r} is not in {}: no path stops at the state {!r}"
            return Flaw(wording, labels, self, state, witness=state)
        return path

    def _path(self, data: object) -> Path:
        return accepted(self._path_or_flaw(data))

    def _path_or_flaw(self, data: object) -> Path | Flaw:
        if not self._functions:
            return self._follow(_as_labels(data))
        if not self._functions[1:]:
            raise SlipError(f"{self!r} cannot find the path of an object: give it to_labels too")
        try:
            labels = _as_labels(call(self._functions[1].function, data))
        except (LimitError, MemoryError, SlipError):
            raise
        except Exception as error:
            raise PBObjectsError(
                f"{brief(data)} is not in {self!r}: to_labels raised {error!r}"
            ) from error
        return self._follow(labels)

    def _read(self, data: object) -> tuple[Path, T] | Flaw:
        """Return the path and the element for some data, or its flaw."""
        self._check_element_limit()
        if isinstance(self._example, Element) and type(data) is not type(self._example):
            data = built_like(self._example, data)
        if isinstance(path := self._path_or_flaw(data), Flaw):
            return path
        element = self._object(path)
        # to_labels may also take what is no element, so the way back must lead to the data.
        if self._functions and not are_equal(element, data):
            return Flaw("{!r} is not in {}: its labels are those of {!r}", data, self, element)
        return path, element

    def _member_or_flaw(self, data: object) -> T | Flaw:
        found = self._read(data)
        return found if isinstance(found, Flaw) else found[1]

    def _stored_entries(self) -> int:
        return self._length + 1

    def _element_class(self) -> type:
        return type(self._example) if self._graph.has_paths() else self.element

    def _registry(self) -> dict[str, Function]:
        return self._statistics

    def _table(self) -> dict[State, list[tuple[object, ...]]]:
        """Return the steps from each state, as a user would give them."""
        return {
            state: [
                tuple(x) if type(x) is Numbered else x[:2] for x in edges if x[0] is not Marker.STOP
            ]
            for state, edges in self._graph.table.items()
        }

    def _end(self) -> object:
        """Return the end, or the set of states at which a path may stop."""
        table = self._graph.table.items()
        stops = frozenset(state for state, edges in table if edges[0][0] is Marker.STOP)
        return stops if self._has_stop else self._graph.end

    def _arguments(self) -> Arguments:
        return (self._graph, *self._functions), {}

    def __eq__(self, other: object) -> bool:
        """Return whether both have the same states and steps, whichever function gave them."""
        if not isinstance(other, Paths) or self is other:
            return self is other
        ours, theirs = ((x._graph.start, x._graph.size(), x._functions) for x in (self, other))
        return ours == theirs and (self._end(), self._table()) == (other._end(), other._table())

    def __hash__(self) -> int:
        return hash((self._graph.start, self._graph.size()))

    def __repr__(self) -> str:
        return self._text

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle the steps themselves, so that it opens without the code that gave them."""
        table = {self._graph.start: [], **self._table()}
        end = self._end()
        test = cast(frozenset[State], end).__contains__ if self._has_stop else end
        return _opened, (self._graph.start, table.__getitem__, test, self._functions, self._text)


def _opened(start: State, steps: Steps, end: object, functions: list[Carried], text: str) -> object:
    """Return the family that ``Paths.__reduce__`` stored."""
    family = Paths(start, steps, end, *(function.function for function in functions))
    family._functions, family._text = functions, text
    return family


def _as_labels(data: object) -> Labels:
    return tuple(data) if isinstance(data, str) else as_tuple(data, "the labels")


class PerStep(Summed):
    """The statistic that ``Paths.per_step`` returns."""

    def __init__(self, gain: Callable[..., object], family: Paths[T]) -> None:
        super().__init__(gain, family._graph)
        self._family = family

    def _step_gain(self, state: State, label: object) -> int:
        value = 0 if label is Marker.STOP else self._carried.function(state, label)
        if type(value) is int or type(value) is bool:
            return value
        where = f"for {brief(label)} from the state {brief(state)}"
        return self._expect_integer(value, where, state)

    def _gain(self, reading: object) -> Gain | None:
        self._carried.check_unchanged()
        return Gain(self._step_gain) if self._family == reading else None

    def __call__(self, element: object) -> int:
        self._carried.check_unchanged()
        family = self._family
        path = accepted(family._read(element))[0] if family._functions else family._path(element)
        return Gain(self._step_gain).along(family._graph.start, path)

    def __repr__(self) -> str:
        return f"{self._family!r}.per_step({self.__name__})"
