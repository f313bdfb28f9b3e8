"""The objects counted by poly-Bernoulli numbers, with explicit bijections between them.

The names in ``__all__``, here and in the modules that it lists, are the public interface.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

import _pbobjects_hypothesis
from pbobjects import bijections, numbers
from pbobjects.core.bijection import Bijection
from pbobjects.core.catalogue import bijection, catalogue
from pbobjects.core.element import Element, ShapedElement
from pbobjects.core.family import Family
from pbobjects.core.shaped import ShapedFamily
from pbobjects.families.classical import (
    AcyclicOrientations,
    CallanPermutations,
    LonesumMatrices,
    VesztergombiPermutations,
)
from pbobjects.families.configurations import Configurations, MarkedToppleableConfigurations
from pbobjects.families.fiber import Fiber
from pbobjects.families.first_letter import StartingWith
from pbobjects.families.further import (
    AlternativeTableaux,
    AscendingToMaxPermutations,
    ExcedancePermutations,
    GammaFreeMatrices,
    LeDiagrams,
    Parades,
    UniqueSinkOrientations,
)
from pbobjects.families.resultant import ResultantPermutations
from pbobjects.families.toppleable_permutations import ToppleablePermutations
from pbobjects.families.unmarked import ToppleableConfigurations
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.numbers import poly_bernoulli, poly_bernoulli_c, poly_bernoulli_d
from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.objects.ascending_to_max import AscendingToMaxPermutation
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Configuration, MarkedConfiguration
from pbobjects.objects.excedance import ExcedancePermutation
from pbobjects.objects.gamma_free import GammaFreeMatrix
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.parade import Parade
from pbobjects.objects.vesztergombi import VesztergombiPermutation
from pbobjects.objects.words import Permutation

if _TYPE_CHECKING:
    from pbobjects import statistics, strategies
    from pbobjects.tools.checking.laws import check_laws
    from pbobjects.tools.checking.maps import check_bijection
    from pbobjects.tools.checking.properties import check_property, sweep
    from pbobjects.tools.checking.report import CheckIncompleteError, CheckInterrupted, Report
    from pbobjects.tools.drawing.picture import Picture, draw
    from pbobjects.tools.drawing.plots import plot
    from pbobjects.tools.statistics.distribution import distribution
    from pbobjects.tools.text.reading import parse, read
    from pbobjects.tools.text.records import to_json

__version__ = "0.1.0"

__all__ = [
    "AcyclicOrientation",
    "AcyclicOrientations",
    "AlternativeTableau",
    "AlternativeTableaux",
    "AscendingToMaxPermutation",
    "AscendingToMaxPermutations",
    "Bijection",
    "CallanPermutation",
    "CallanPermutations",
    "CheckIncompleteError",
    "CheckInterrupted",
    "Configuration",
    "Configurations",
    "Element",
    "ExcedancePermutation",
    "ExcedancePermutations",
    "Family",
    "Fiber",
    "GammaFreeMatrices",
    "GammaFreeMatrix",
    "LeDiagram",
    "LeDiagrams",
    "LimitError",
    "LonesumMatrices",
    "LonesumMatrix",
    "MarkedConfiguration",
    "MarkedToppleableConfigurations",
    "PBObjectsError",
    "Parade",
    "Parades",
    "Permutation",
    "Picture",
    "Report",
    "ResultantPermutations",
    "ShapedElement",
    "ShapedFamily",
    "StartingWith",
    "ToppleableConfigurations",
    "ToppleablePermutations",
    "UniqueSinkOrientations",
    "VesztergombiPermutation",
    "VesztergombiPermutations",
    "bijection",
    "bijections",
    "catalogue",
    "check_bijection",
    "check_laws",
    "check_property",
    "distribution",
    "draw",
    "numbers",
    "parse",
    "plot",
    "poly_bernoulli",
    "poly_bernoulli_c",
    "poly_bernoulli_d",
    "read",
    "statistics",
    "strategies",
    "sweep",
    "to_json",
]

# The tools load on first use, which keeps the import light.
_TOOLS = {
    "CheckIncompleteError": "checking.report",
    "CheckInterrupted": "checking.report",
    "Report": "checking.report",
    "check_bijection": "checking.maps",
    "check_laws": "checking.laws",
    "check_property": "checking.properties",
    "sweep": "checking.properties",
    "distribution": "statistics.distribution",
    "parse": "text.reading",
    "read": "text.reading",
    "to_json": "text.records",
    "Picture": "drawing.picture",
    "draw": "drawing.picture",
    "plot": "drawing.plots",
}


def __getattr__(name: str) -> object:
    if name in ("statistics", "strategies"):
        return _import_module(f"pbobjects.{name}")
    if name in _TOOLS:
        return getattr(_import_module(f"pbobjects.tools.{_TOOLS[name]}"), name)
    raise AttributeError(f"module 'pbobjects' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def _notebook_svg(element: Element) -> str | None:
    from pbobjects.tools.drawing.picture import notebook_svg

    return notebook_svg(element)


Element._notebook_svg = _notebook_svg
_pbobjects_hypothesis.register()
