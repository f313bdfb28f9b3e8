"""Which code is a user's own, and which variables and modules it reads or changes.

*Own* code is whatever is neither installed as a library nor part of Python or of this package.
What it does with a name is read from its bytecode. An attribute is written as ".name".
"""

import builtins
import dis
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from importlib.util import find_spec
from itertools import pairwise, repeat
from operator import attrgetter
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple, TypeAlias

# The name of a function that is called, a position or keyword, and the name that is passed there.
_Argument: TypeAlias = tuple[str, int | str, str]

_ADDERS = "add", "append", "extend", "update", "add_edge", "add_node", "add_vertex"
MUTATORS = *_ADDERS, "setdefault", "insert", "appendleft", "pop", "remove", "discard"
# Where caches, properties, methods and Sage's decorators keep the function that they wrap.
_WRAPPER_ATTRIBUTES = "__wrapped__", "__func__", "func", "fget", "fset", "pyfunc", "f"
_LOADS_VARIABLE = re.compile("LOAD_(FAST|GLOBAL|DEREF|NAME)")
_start = attrgetter("positions.lineno", "positions.col_offset")
_BUILT_IN = {name: x for name, x in vars(builtins).items() if callable(x)}

_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


def _is_own_file(path: str) -> bool:
    # Sage is often run from its source, and is a library all the same.
    sage = getattr(sys.modules.get("sage"), "__path__", ())
    libraries = _STANDARD_LIBRARY, PACKAGE, "<frozen ", *(place + os.sep for place in sage)
    is_installed = not {"site-packages", "dist-packages"}.isdisjoint(path.split(os.sep))
    return not is_installed and not path.startswith(libraries)


def is_own_module(name: str) -> bool:
    top = name.partition(".")[0]
    if top in ("__main__", "__mp_main__"):
        return True
    module = vars(sys.modules[top]) if top in sys.modules else {}
    path = module.get("__file__") or next(iter(module.get("__path__", ())), None)
    if path:
        return _is_own_file(path)
    return top not in sys.stdlib_module_names and not top.startswith("_")  # as Cython makes them


def module_name_of(value: object) -> str:
    return str(getattr(value, "__module__", None) or "builtins")


def is_own(value: object) -> bool:
    """Return whether a function, module or class is the user's, and not a library's."""
    if type(value) is FunctionType:
        path = value.__code__.co_filename
        if path == "<dynamic-code>":  # cloudpickle has sent it here without its file
            return is_own_module(value.__globals__.get("__name__", ""))
        return _is_own_file(path)
    if issubclass(type(value), ModuleType):
        return is_own_module(vars(value).get("__name__", ""))
    return issubclass(type(value), type) and is_own_module(module_name_of(value))


def is_exported(value: object) -> bool:
    """Return whether a library's module holds this very value under the value's own name."""
    home, name = module_name_of(value), str(getattr(value, "__name__", None))
    is_library = home in sys.modules and not is_own_module(home)
    return is_library and vars(sys.modules[home]).get(name) is value


def cells_of(function: FunctionType) -> dict[str, object]:
    """Return the variables of a function's closure, apart from those with no value yet."""
    found = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):
            found[name] = cell.cell_contents
    return found


def wrapped_by(value: object, depth: int = 3) -> list[FunctionType]:
    """Return the user's functions inside a library's object, such as a cache or a property."""
    if not depth or is_exported(value):
        return []
    inner = [getattr(value, name, None) for name in _WRAPPER_ATTRIBUTES]
    inner += cells_of(value).values() if isinstance(value, FunctionType) else []
    inner = [x for x in inner if callable(x) and not issubclass(type(x), type)]
    own = [x for x in inner if type(x) is FunctionType and is_own(x)]
    return own or [function for x in inner for function in wrapped_by(x, depth - 1)]


class Usage(NamedTuple):
    """What some code does with the names in it, in its inner functions too."""

    names: set[str]  # of global variables and of attributes
    variables: dict[str, bool]  # global or enclosing; whether any use does more than add to it
    assigned: set[str]  # the global or enclosing variables that it binds
    altered: set[str]  # the variables and attributes whose contents it changes
    passed: list[_Argument]
    imports: list[tuple[str, tuple[str, ...] | None, int]]  # the module, the members and the level


def _with_nested_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_nested_code(constant)


def _name_in(step: dis.Instruction) -> str:
    """Return the variable that an instruction loads, the attribute that it uses, or else ""."""
    if step.opname.endswith(("_ATTR", "_METHOD")):
        return f".{step.argval}"
    return step.argval if _LOADS_VARIABLE.match(step.opname) else ""


def _is_mutation(step: dis.Instruction) -> bool:
    is_method = step.opname in ("LOAD_METHOD", "LOAD_ATTR") and step.argval in MUTATORS
    return is_method or step.opname in ("STORE_SUBSCR", "STORE_ATTR", "DELETE_SUBSCR")


def _passed_arguments(code: CodeType, steps: list[dis.Instruction]) -> Iterator[_Argument]:
    """Yield the arguments of all calls, by following the names of the values on Python's stack."""
    stack = [""] * code.co_stacksize
    for before, step in pairwise(steps):
        if step.opname == "STORE_SUBSCR" and before.opname != "SWAP":
            yield from (("setitem", 0, name) for name in stack[-2:-1])
        elif step.opname in ("PRECALL", "CALL", "CALL_KW") and before.opname != "PRECALL":
            has_keywords = before.opname == "KW_NAMES" or step.opname == "CALL_KW"
            keywords = code.co_consts[before.arg or 0] if has_keywords else ()
            positions = [*range(step.argval - len(keywords)), *keywords]
            call = stack[:-1] if step.opname == "CALL_KW" else stack
            first, second, *names = ["", "", *call][-len(positions) - 2 :]
            yield from zip(repeat(second or first), positions, names)
        effect = dis.stack_effect(step.opcode, step.arg, jump=False)
        stack = stack[:effect] if effect < 0 else stack + [""] * effect
        if step.opname not in ("PUSH_NULL", "KW_NAMES"):
            stack[-1:] = [_name_in(step)]


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Yield the instructions, splitting those of Python 3.13 and later that serve two variables."""
    for step in dis.get_instructions(code):
        if len(names := re.findall("(?:LOAD|STORE)_FAST", step.opname)) == 2:
            for name, value in zip(names, step.argval, strict=True):
                yield step._replace(opname=name, opcode=dis.opmap[name], argval=value)
        elif step.opname != "EXTENDED_ARG":
            yield step


def _altered_names(code: CodeType, steps: list[dis.Instruction]) -> set[str]:
    """Return the variables and attributes whose contents the code changes."""
    # In the source, a.b[i] = 0 starts at the same position as a and a.b do.
    changes = {_start(step) for step in steps if _is_mutation(step)}
    exempt = "self" if code.co_name.endswith("init__") else None  # setting up is no change
    uses = (x for last, x in pairwise(steps) if _name_in(last) != exempt)
    found = {_name_in(x) for x in uses if _start(x) in changes}
    targets = {x.offset: x for x in steps}
    loaded = {(_name_in(x), _start(x)[0]) for x in steps}
    for last, step in pairwise(steps):
        step = targets[step.argval] if step.opname == "JUMP_FORWARD" else step
        is_stored = step.opname == "STORE_FAST"
        if is_stored and last.opname == "BINARY_OP" and last.argrepr.endswith("="):
            found.add(step.argval)
        elif is_stored and (step.argval, _start(step)[0]) in loaded and not step.is_jump_target:
            found.discard(step.argval)  # as in xs = sorted(xs), after which a copy is changed
        elif step.argval in found if is_stored else _is_mutation(step) and step.is_jump_target:
            found.add(_name_in(last))  # as in log = kept, or in (kept if ok else dropped).append
    return found


@lru_cache(maxsize=1024)
def usage_of(code: CodeType) -> Usage:
    usage = Usage(set(), {}, set(), set(), [], [])
    for part in _with_nested_code(code):
        steps = list(_instructions(part))
        usage.names.update(part.co_names)
        usage.altered.update(_altered_names(part, steps))
        usage.passed.extend(call for call in _passed_arguments(part, steps) if call[2])
        for at, step in enumerate(steps):
            is_outer = step.opname.endswith(("GLOBAL", "GLOBALS")) or step.opname == "LOAD_NAME"
            is_outer |= step.opname.endswith("DEREF") and step.argval in code.co_freevars
            if step.opname == "IMPORT_NAME":
                usage.imports.append((step.argval, steps[at - 1].argval, steps[at - 2].argval))
            elif is_outer and step.opname.startswith("LOAD"):
                is_log = _is_mutation(steps[at + 1]) and steps[at + 1].argval in _ADDERS
                usage.variables[step.argval] = usage.variables.get(step.argval) or not is_log
            elif is_outer:
                usage.assigned.add(step.argval)
    return usage


def variable(function: FunctionType, name: str) -> object:
    """Return the value of an enclosing, global or built-in variable of a function, or None."""
    if name in function.__code__.co_freevars:
        return cells_of(function).get(name)
    return function.__globals__.get(name, vars(builtins).get(name)) if is_own(function) else None


def outer_names(function: FunctionType) -> set[str]:
    usage = usage_of(function.__code__)
    return usage.assigned.union(usage.variables)


def variables_of(function: FunctionType) -> dict[str, object]:
    """Return the outer variables that a function reads. Adding to a list is not reading it."""
    uses = usage_of(function.__code__).variables
    found = {x: item for x in uses if (item := variable(function, x)) is not _BUILT_IN.get(x, uses)}
    return {x: item for x, item in found.items() if uses[x] or type(item) not in (list, set, dict)}


def imported_by(function: FunctionType) -> Iterator[ModuleType]:
    """Yield the user's modules that a function imports as it runs."""
    for name, members, level in usage_of(function.__code__).imports:
        top = name.partition(".")[0]
        with suppress(ImportError):
            spec = None if level or top in sys.modules else find_spec(top)
            is_ours = spec.has_location and _is_own_file(str(spec.origin)) if spec else True
            if level or (is_ours and is_own_module(top)):
                yield __import__(name, function.__globals__, None, members or (), level)
