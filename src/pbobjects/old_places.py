"""The modules that pickles of earlier releases name, and where their contents are now."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

from pbobjects.core.statistic import of, register  # noqa: F401

_MOVED = {
    "bijections.pipe_dream": "bijections.le_vesztergombi",
    "families.classical": "families.skeletal",
    "families.further": "families.images",
    "tools.hypothesis_hook": "strategies.types",  # an editable install keeps its old entry point
    "tools.statistics.distribution": "statistics.counting",
    "tools.statistics.registry": "old_places",
    "tools.strategies": "strategies.families",
}
_LEFT_TOOLS = {
    "checking": "laws maps properties report",
    "drawing": "picture plots scene svg",
    "statistics": "compare search",
    "text": "reading records",
}


class _Usual:
    """A built-in statistic as format 1 stored it: by its class and its name."""

    element: type
    name: str

    def __call__(self, element: object) -> Any:
        return of(self.element)[self.name](element)


class _OldPlace(ModuleType):
    def __init__(self, old: str, new: str) -> None:
        super().__init__(f"pbobjects.{old}")
        self._new = f"pbobjects.{new}"

    def __reduce__(self) -> tuple[Any, ...]:
        return import_module, (self.__name__,)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(self._new), name)


def install() -> None:
    """Make the old modules importable. Each loads its successor only when a name is asked for."""
    places = {"tools": "old_places", **_MOVED}
    for room, modules in _LEFT_TOOLS.items():
        places[f"tools.{room}"] = room
        places.update((f"tools.{room}.{name}", f"{room}.{name}") for name in modules.split())
    sys.modules.update((f"pbobjects.{old}", _OldPlace(old, new)) for old, new in places.items())
