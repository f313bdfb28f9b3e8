"""A user's function that keeps the values which it read when a family or statistic took it.

What the function reads is copied, and what it writes to stays the user's. Classes and caches
cannot be copied, so the variables that they read are watched for changes instead.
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
from pbobjects.sharing import fingerprint, reach
from pbobjects.sharing.fingerprint import UNSEEN_CODE, Digester, FunctionHolder, are_same
from pbobjects.sharing.freezing import HOLDERS, Copier, writes_of


def _not_copied(reached: Digester, arguments: object) -> Iterator[object]:
    """Yield what cannot be copied, and the objects of classes that occur in ``arguments``."""
    yield from (entry for entry in statistic._added if entry[1] in reached.names)
    yield from (entry for entry in additions() if entry.step.name in reached.names)
    for function in reached.functions:
        uses_eval = not UNSEEN_CODE.isdisjoint(reach.usage_of(function.__code__).variables)
        yield from [function] if uses_eval else reach.imported_by(function)
    for value in reached.values():
        if isinstance(value, type):
            yield from filter(reach.is_own, [value])
        elif callable(value) and not isinstance(value, (*HOLDERS, FunctionType)):
            yield from reach.wrapped_by(value)
    if objects := [x for x in reached.values() if reach.is_own(type(x))]:
        in_arguments = Digester(most_items=1000)
        in_arguments.digest_with_modules(arguments)
        yield from (x for x in objects if id(type(x)) in in_arguments.seen)


def _bindings(reached: Digester) -> Iterator[tuple[str, Callable[[], object]]]:
    """Yield each user's variable, and each attribute as ".name", with a function to look it up."""
    for function in reached.functions:
        for name in reach.variables_of(function):
            yield name, partial(reach.variable, function, name)
    for value in reached.values():
        if isinstance(value, type | ModuleType):
            members = vars(value) if reach.is_own(value) else {}
        else:
            members = fingerprint.attributes_of(value) if reach.is_own(type(value)) else {}
        for name, item in members.items():
            if name in reached.names and name[:2] != "__" and not hasattr(item, "__get__"):
                yield f".{name}", partial(getattr, value, name, None)


def _snapshot(value: Any, longest: int = 10_000) -> object:
    """Return a copy of a list, set or dict, or the length of a long one, to detect changes."""
    if type(value) not in (list, set, dict):
        return None
    return value.copy() if len(value) <= longest else len(value)


class Carried(FunctionHolder):
    """A user's ``function`` that keeps the values of its variables, also through pickling.

    Objects of the classes found in ``arguments`` are not copied, so that ``is`` still knows them.
    """

    def __init__(self, original: Callable[..., object], arguments: object = None) -> None:
        self.original, self._token = original, os.urandom(16)
        # These two only collect: all that the function reaches, and the part that is not copied.
        reached, shared = Digester(most_items=0), Digester(most_items=0)
        reached.digest_with_modules(original)
        shared.names |= reached.names
        self.uses_len = "len" in reached.names
        reached.digest_with_modules(uncopied := list(_not_copied(reached, arguments)))
        shared.digest_with_modules(uncopied)
        written, altered = writes_of(reached)
        # A function that shares a counter with a class must use the very same variable.
        counters = {x for f in shared.functions for x in written & reach.outer_names(f)}
        counting = [f for f in reached.functions if counters & reach.outer_names(f)]
        shared.digest_with_modules(counting)
        copier = Copier(reached, shared, written, altered)
        try:
            self.copy, self._links = copier.copy(original), copier.links
        except Exception:  # pickling can raise anything
            self.copy, self._links = original, []
            shared.digest_with_modules(original)
        self.function = self._call_linked if self._links else self.copy
        # Attributes that the function itself writes to are not watched.
        changed = (x for f in reached.functions for x in reach.usage_of(f.__code__).altered)
        written = written | {name for name in changed if name.startswith(".")}
        self._watched: list[list[Any]] = [
            [name, look_up, value, _snapshot(value)]
            for name, look_up in _bindings(shared)
            if name not in written and id(value := look_up()) not in altered
        ]

    def _call_linked(self, *arguments: object) -> object:
        """Return the copy's result, keeping the variables that it writes equal to the user's."""
        for user_vars, copy_vars, name in self._links:
            if name in user_vars:
                copy_vars[name] = user_vars[name]
        try:
            return self.copy(*arguments)
        finally:
            for user_vars, copy_vars, name in self._links:
                if name in copy_vars:
                    user_vars[name] = copy_vars[name]

    def check_unchanged(self) -> None:
        """Raise SlipError if a watched value has changed. An equal new object is no change."""
        for watched in self._watched:
            name, look_up, then, snapshot = watched
            if (now := look_up()) is not then and are_same(now, then):
                watched[2:] = now, _snapshot(now)
            elif now is not then or _snapshot(now) != snapshot:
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
