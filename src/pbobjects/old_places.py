"""The modules that pickles of earlier releases name, and where their contents are now."""

import sys
from importlib import import_module
from types import ModuleType

from pbobjects.core import catalogue, routes
from pbobjects.core.statistic import of, register  # noqa: F401

_MOVED = {
    "bijections.pipe_dream": "bijections.le_vesztergombi",
    "checking.samples": "checking.run",
    "core.reasons": "core.maps",
    "explaining.reason": "core.maps",
    "families.classical": "families.skeletal",
    "families.further": "families.images",
    "families.resultant": "families.fiber",
    "objects.binary_matrix": "objects.grids",
    "objects.chip_statistics": "objects.chip_line",
    "objects.graph_statistics": "objects.orientation",
    "tools.hypothesis_hook": "strategies.types",  # an editable install keeps its old entry point
    "tools.statistics.distribution": "questions.counting",
    "tools.statistics.registry": "old_places",
    "tools.strategies": "strategies.families",
}
# For an old folder and a new one: the files that went from the one to the other.
_REHOUSED = {
    ("checking", "sharing"): "fingerprint",
    ("statistics", "discovery"): "combinations compare dynamics naming_maps orbit_types search",
    ("statistics", "questions"): "classes conditions counting distribution estimate level_sets "
    "selection",
    ("statistics", "tables"): "naming_counts table tabulating",
    ("tools.checking", "checking"): "laws maps properties report",
    ("tools.drawing", "drawing"): "picture plots png scene svg",
    ("tools.statistics", "discovery"): "compare search",
    ("tools.text", "text"): "reading records",
}


class _Usual:
    """A built-in statistic as format 1 stored it: by its class and its name."""

    element: type
    name: str

    def __call__(self, element: object) -> object:
        return of(self.element)[self.name](element)


class _OldPlace(ModuleType):
    def __init__(self, old: str, new: str) -> None:
        super().__init__(f"pbobjects.{old}")
        self._new = f"pbobjects.{new}"

    def __reduce__(self) -> tuple[object, ...]:
        return import_module, (self.__name__,)

    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(self._new), name)


def install() -> None:
    """Make the old modules importable. Each loads its successor only when a name is asked for."""
    places = {"tools": "old_places", **_MOVED}
    for (old, new), files in _REHOUSED.items():
        if old.startswith("tools."):
            places[old] = old.removeprefix("tools.")
        places.update((f"{old}.{name}", f"{new}.{name}") for name in files.split())
    sys.modules.update((f"pbobjects.{old}", _OldPlace(old, new)) for old, new in places.items())
    vars(catalogue)["bijection"] = routes.bijection  # a module that stayed, but lost this function
