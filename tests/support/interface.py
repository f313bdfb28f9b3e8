"""The public interface as plain data, to compare one release with another."""

import inspect
from importlib import import_module

from pbobjects.cli.commands import app

MODULES = ["", ".numbers", ".bijections", ".ferrers", ".statistics", ".strategies"]


def parameters(function):
    """[name, kind, default] for each parameter; the default is None where there is none."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def _is_ours(holder, name):
    classes = holder.__mro__ if isinstance(holder, type) else type(holder).__mro__
    return any(name in vars(base) for base in classes if base.__module__.startswith("pbobjects"))


def _attributes(holder):
    operators = "__call__ __contains__ __getitem__ __iter__ __len__ __matmul__ __reversed__"
    names = [name for name in dir(holder) if name[0] != "_" or name in operators.split()]
    return [name for name in names if _is_ours(holder, name)]


def python_names():
    names = {}
    for module in (import_module(f"pbobjects{suffix}") for suffix in MODULES):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            names[path] = parameters(value)
            if not inspect.ismodule(value) and not inspect.isfunction(value):
                for attribute in _attributes(value):
                    names[f"{path}.{attribute}"] = parameters(getattr(value, attribute))
    return names


def commands():
    """For each command, its number of arguments and its flags."""
    return {
        name: {
            "arguments": sum(p.param_type_name == "argument" for p in command.params),
            "flags": [flag for p in command.params for flag in p.opts if flag.startswith("-")],
        }
        for name, command in app.commands.items()
    }
