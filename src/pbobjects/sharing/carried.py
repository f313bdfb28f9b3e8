"""A user's function as a family or a statistic holds it.

What the function reads is copied, and what it writes to stays the user's. A class cannot be
copied, and nor can a cache: what these read is watched instead.
"""

import os
import pickle
from collections.abc import Callable, Iterator
from functools import partial
from types import FunctionType, ModuleType
from typing import Any

from pbobjects.core import statistic
from pbobjects.core.catalogue import additions
from pbobjects.guards.calling import name_of
from pbobjects.guards.errors import SlipError
from pbobjects.sharing import reach
from pbobjects.sharing.fingerprint import UNSEEN_CODE, Standing, Walk, are_same, attributes_of
from pbobjects.sharing.freezing import HOLDERS, Copier, writes_of


def _not_copied(walk: Walk, arguments: object) -> Iterator[object]:
    """What a copy cannot follow, and the objects that may come in as arguments."""
    yield from (entry for entry in statistic._added if entry[1] in walk.names)
    yield from (entry for entry in additions() if entry.step.name in walk.names)
    for function in walk.functions:
        uses_eval = not UNSEEN_CODE.isdisjoint(reach.usage_of(function.__code__).variables)
        yield from [function] if uses_eval else reach.imported_by(function)
    for value in walk.values():
        if isinstance(value, type):
            yield from filter(reach.is_own, [value])
        elif callable(value) and not isinstance(value, (*HOLDERS, FunctionType)):
            yield from reach.wrapped_by(value)
    if objects := [x for x in walk.values() if reach.is_own(type(x))]:
        (among := Walk(most_items=1000)).whole(arguments)
        yield from (x for x in objects if id(type(x)) in among.seen)


def _bindings(walk: Walk) -> Iterator[tuple[str, Callable[[], object]]]:
    """Each variable of the user's, and each attribute as ".name", with a way to look it up."""
    for function in walk.functions:
        yield from ((x, partial(reach.variable, function, x)) for x in reach.variables_of(function))
    for value in walk.values():
        if isinstance(value, type | ModuleType):
            members = vars(value) if reach.is_own(value) else {}
        else:
            members = attributes_of(value) if reach.is_own(type(value)) else {}
        for name, item in members.items():
            if name in walk.names and name[:2] != "__" and not hasattr(item, "__get__"):
                yield f".{name}", partial(getattr, value, name, None)


def _contents(value: Any, longest: int = 10_000) -> object:
    """Enough to see that a list, set or dict has changed. Of a long one, that is its length."""
    if type(value) not in (list, set, dict):
        return None
    return value.copy() if len(value) <= longest else len(value)


class Carried(Standing):
    """A user's ``function`` that keeps the values of its variables, also through pickling.

    Objects of the classes found in ``arguments`` are not copied, so that ``is`` still knows them.
    """

    def __init__(self, original: Callable[..., object], arguments: object = None) -> None:
        self.original, self._token = original, os.urandom(16)
        walk, shared = Walk(most_items=0), Walk(most_items=0)
        walk.whole(original)
        shared.names |= walk.names
        self.uses_len = "len" in walk.names
        walk.whole(uncopied := list(_not_copied(walk, arguments)))
        shared.whole(uncopied)
        written, altered = writes_of(walk)
        # A function that shares a counter with a class must use the very same variable.
        counters = {x for f in shared.functions for x in written & reach.outer_names(f)}
        shared.whole([f for f in walk.functions if counters & reach.outer_names(f)])
        copier = Copier(walk, shared, written, altered)
        try:
            self.copy, self._links = copier.copy(original), copier.links
        except Exception:  # pickling can raise anything
            self.copy, self._links = original, []
            shared.whole(original)
        self.function = self._call_linked if self._links else self.copy
        # What the code itself changes is no change.
        changed = (x for f in walk.functions for x in reach.usage_of(f.__code__).altered)
        written = written | {name for name in changed if name.startswith(".")}
        self._watched: list[list[Any]] = [
            [name, look, value, _contents(value)]
            for name, look in _bindings(shared)
            if name not in written and id(value := look()) not in altered
        ]

    def _call_linked(self, *arguments: object) -> object:
        """Call the copy with the user's counters, and hand back what it makes of them."""
        for theirs, ours, name in self._links:
            if name in theirs:
                ours[name] = theirs[name]
        try:
            return self.copy(*arguments)
        finally:
            for theirs, ours, name in self._links:
                if name in ours:
                    theirs[name] = ours[name]

    def check_unchanged(self) -> None:
        """Raise if a watched value has changed. One that was only made again is the same."""
        for watched in self._watched:
            name, look, then, contents = watched
            if (now := look()) is not then and are_same(now, then):
                watched[2:] = now, _contents(now)
            elif now is not then or _contents(now) != contents:
                raise SlipError(
                    f"{name.lstrip('.')}, which {name_of(self.original)} uses, has changed since "
                    "you passed it to where, Paths, per_step or per_run: make that call again"
                )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Carried) and (
            self._token == other._token
            or (self.original == other.original and are_same(self.copy, other.copy))
        )

    def __hash__(self) -> int:
        return 0

    def __reduce__(self) -> tuple[object, ...]:
        import cloudpickle

        self.check_unchanged()
        try:
            packed = cloudpickle.dumps(self.copy)
        except (TypeError, pickle.PicklingError):  # such as a lock among its globals
            packed = cloudpickle.dumps(self.original)
        return _unpacked, (packed, self._token)


def _unpacked(packed: bytes, token: bytes) -> Carried:
    carried = Carried(pickle.loads(packed))
    carried._token = token
    return carried
