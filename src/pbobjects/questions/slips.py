"""Warnings for slips in a user's function that would leave a family quietly wrong."""

import dis
import io
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from functools import partial
from itertools import pairwise
from numbers import Number
from types import FunctionType, MethodType
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.values import hashable, plain_key
from pbobjects.guards.calling import name_of
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.guards.scalars import is_residue
from pbobjects.sharing import reach

_ADVANCING_ON_PURPOSE = "next", "__next__", "send", "islice"
_MOST_VALUES = 1000  # no more are searched for iterators, as objects may lead to many others
_TYPE_NAMES = {Number: "a number", str: "a string", tuple: "a sequence", frozenset: "a set"}


def _is_single_use(value: object) -> bool:
    """Return whether one loop uses a value up. A file may be a log, and does not count."""
    is_foreign = not isinstance(value, io.IOBase) and not reach.is_own(type(value))
    return isinstance(value, Iterator) and is_foreign and iter(value) is value


def warn_of_iterators(*functions: object) -> None:
    """Warn if a function, or a helper of its, loops over an iterator that was made outside."""
    read: dict[int, tuple[str, Any]] = {}
    waiting: list[tuple[str, Any]] = [("", function) for function in functions]
    for name, value in waiting:  # which grows meanwhile
        if id(value) in read or len(read) > _MOST_VALUES:
            continue
        read[id(value)] = name, value
        if type(value) is partial:
            given = value.func, *value.args, *value.keywords.values()
            waiting += [("an argument", x) for x in given]
        elif type(value) is MethodType:
            waiting += [("", value.__func__), ("", value.__self__)]
        elif reach.is_own(type(value)):
            waiting += [*getattr(value, "__dict__", {}).items(), *vars(type(value)).items()]
        elif type(value) is FunctionType and reach.is_own(value):
            if not reach.usage_of(value.__code__).names.isdisjoint(_ADVANCING_ON_PURPOSE):
                return
            waiting += reach.variables_of(value).items()
            waiting += [("a default argument", x) for x in value.__defaults__ or ()]
    for name, value in read.values():
        if name and _is_single_use(value):
            warn(
                f"{name} is an iterator ({type(value).__name__}), which the first calls of your "
                "function use up: make it a list"
            )
            return


def _lacks_return(function: FunctionType) -> bool:
    """Return whether a function's bytecode can return None, and can return nothing true."""
    returned = set()
    for before, step in pairwise(dis.get_instructions(function)):
        if step.opname == "RETURN_CONST":
            returned.add(step.argval)
        elif step.opname in ("RETURN_VALUE", "YIELD_VALUE"):
            is_fixed = before.opname == "LOAD_CONST" and not step.is_jump_target
            returned.add(before.argval if is_fixed and step.opname == "RETURN_VALUE" else True)
    return None in returned and not any(returned)


def _helper_of_lambda(function: object) -> list[object]:
    """Return ``[helper]`` for a function such as ``lambda x: helper(x, 3)``, and else ``[]``."""
    if type(function) is not FunctionType or function.__name__ != "<lambda>":
        return []
    steps = list(dis.get_instructions(function))
    if not steps[-2].opname.startswith("CALL") or any("JUMP" in x.opname for x in steps):
        return []
    names = [x.argval for x in steps if x.opname in ("LOAD_GLOBAL", "LOAD_DEREF")]
    return [reach.variable(function, name) for name in names[:1]]


def warn_of_no_return(function: object) -> None:
    """Warn if a function has no ``return``; also one that a lambda merely passes its work to."""
    inner = function if type(function) is FunctionType else type(function).__call__
    wrapped = [] if inner is function else reach.wrapped_by(function)
    for candidate in inner, *wrapped, *_helper_of_lambda(inner):
        if type(candidate) is FunctionType and reach.is_own(candidate) and _lacks_return(candidate):
            warn(f"{name_of(candidate)} returns None and never True: it seems to lack a return")
            return


def _type_in_words(value: object) -> str | None:
    """Return words such as "a number", shared by values that can be equal. None if unclear."""
    key = () if isinstance(value, Element) else plain_key(value)
    if type(key) is frozenset and all(type(item) is tuple for item in key):
        return "a dict, or a set of tuples" if key else None
    names = (name for types, name in _TYPE_NAMES.items() if isinstance(key, types))
    return "a number" if is_residue(key) else next(names, None)


def warn_of_other_type(name: str, taken: Iterable[object], wanted: Collection[object]) -> None:
    """Warn if every value that a statistic has ``taken`` differs in type from those ``wanted``."""
    # A range may stand for numbers, or for one sequence.
    types = set(map(_type_in_words, (0, ()) if isinstance(wanted, range) else wanted))
    found = None
    for value in taken if types and None not in types else ():
        if (found := _type_in_words(value)) is None or found in types:
            return
    if found:
        shown = wanted if isinstance(wanted, range) else list(wanted)
        warn(f"{name} seems to be {found}, and so to equal none of {brief(shown)}")


def warn_of_shared_objects(objects: Mapping[Any, object]) -> None:
    """Warn if ``to_object`` has made one object of two tuples of labels."""
    first: dict[Hashable, object] = {}
    for labels, made in objects.items():
        try:
            key = hashable(made)
        except PBObjectsError:  # such as a dataclass that is not frozen
            key = repr(made)
        other = first.setdefault(key, labels)
        if other != labels and (type(key) is not str or objects[other] == made):
            warn(
                f"to_object makes {brief(made)} of both {brief(other)} and {brief(labels)}, "
                "so the family counts that object more than once"
            )
            return
