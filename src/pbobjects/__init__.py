"""The objects counted by poly-Bernoulli numbers, with explicit bijections between them.

The names in ``__all__``, here and in the modules that it lists, are the public interface.
"""

import sys as _sys
import typing as _typing
from importlib import import_module as _import_module

from pbobjects.guards.memory import collector_paused as _collector_paused

with _collector_paused():  # which saves a tenth of the time
    from pbobjects import bijections, numbers
    from pbobjects import old_places as _old_places
    from pbobjects.core.bijection import Bijection
    from pbobjects.core.catalogue import catalogue
    from pbobjects.core.element import Element, ShapedElement
    from pbobjects.core.family import Family
    from pbobjects.core.routes import bijection
    from pbobjects.core.shaped import ShapedFamily
    from pbobjects.families.configurations import Configurations, MarkedToppleableConfigurations
    from pbobjects.families.fiber import Fiber, ResultantPermutations
    from pbobjects.families.first_letter import StartingWith
    from pbobjects.families.images import (
        AlternativeTableaux,
        AscendingToMaxPermutations,
        ExcedancePermutations,
        GammaFreeMatrices,
        LeDiagrams,
        Parades,
        ScoreVectors,
        UniqueSinkOrientations,
    )
    from pbobjects.families.skeletal import (
        AcyclicOrientations,
        CallanPermutations,
        LonesumMatrices,
        VesztergombiPermutations,
    )
    from pbobjects.families.toppleable_permutations import ToppleablePermutations
    from pbobjects.families.unmarked import ToppleableConfigurations
    from pbobjects.families.unrestricted import BinaryMatrices, Permutations
    from pbobjects.guards.errors import LimitError, PBObjectsError
    from pbobjects.guards.public import shown_in as _shown_in
    from pbobjects.numbers import poly_bernoulli, poly_bernoulli_c, poly_bernoulli_d
    from pbobjects.objects.alternative_tableau import AlternativeTableau
    from pbobjects.objects.ascending_to_max import AscendingToMaxPermutation
    from pbobjects.objects.callan import CallanPermutation
    from pbobjects.objects.chip_line import ChipLine
    from pbobjects.objects.configuration import Configuration, MarkedConfiguration
    from pbobjects.objects.excedance import ExcedancePermutation
    from pbobjects.objects.gamma_free import GammaFreeMatrix
    from pbobjects.objects.grids import BinaryMatrix
    from pbobjects.objects.le_diagram import LeDiagram
    from pbobjects.objects.lonesum import LonesumMatrix
    from pbobjects.objects.orientation import AcyclicOrientation
    from pbobjects.objects.parade import Parade
    from pbobjects.objects.scores import ScoreVector
    from pbobjects.objects.vesztergombi import VesztergombiPermutation
    from pbobjects.objects.words import Permutation

if _typing.TYPE_CHECKING:
    from pbobjects import ferrers, statistics, strategies
    from pbobjects.checking.laws import check_laws
    from pbobjects.checking.maps import check_bijection
    from pbobjects.checking.properties import check_property, sweep
    from pbobjects.checking.report import CheckIncompleteError, CheckInterrupted, Report
    from pbobjects.discovery.recognizing import recognize
    from pbobjects.drawing.picture import Picture, draw
    from pbobjects.drawing.plots import plot
    from pbobjects.proofs.closed_forms import generating_function
    from pbobjects.proofs.growth import asymptotics
    from pbobjects.proofs.proving import prove
    from pbobjects.proofs.totals import total
    from pbobjects.questions.counting import distribution
    from pbobjects.questions.density import density
    from pbobjects.questions.estimate import estimate
    from pbobjects.questions.moments import moments
    from pbobjects.questions.paths import Paths
    from pbobjects.questions.summed import per_run
    from pbobjects.tables.tabulating import table, tabulate
    from pbobjects.text.reading import parse, read
    from pbobjects.text.records import to_json

__version__ = "0.4.0"

__all__ = [
    "AcyclicOrientation",
    "AcyclicOrientations",
    "AlternativeTableau",
    "AlternativeTableaux",
    "AscendingToMaxPermutation",
    "AscendingToMaxPermutations",
    "Bijection",
    "BinaryMatrices",
    "BinaryMatrix",
    "CallanPermutation",
    "CallanPermutations",
    "CheckIncompleteError",
    "CheckInterrupted",
    "ChipLine",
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
    "Paths",
    "Permutation",
    "Permutations",
    "Picture",
    "Report",
    "ResultantPermutations",
    "ScoreVector",
    "ScoreVectors",
    "ShapedElement",
    "ShapedFamily",
    "StartingWith",
    "ToppleableConfigurations",
    "ToppleablePermutations",
    "UniqueSinkOrientations",
    "VesztergombiPermutation",
    "VesztergombiPermutations",
    "asymptotics",
    "bijection",
    "bijections",
    "catalogue",
    "check_bijection",
    "check_laws",
    "check_property",
    "density",
    "distribution",
    "draw",
    "estimate",
    "ferrers",
    "generating_function",
    "moments",
    "numbers",
    "parse",
    "per_run",
    "plot",
    "poly_bernoulli",
    "poly_bernoulli_c",
    "poly_bernoulli_d",
    "prove",
    "read",
    "recognize",
    "statistics",
    "strategies",
    "sweep",
    "table",
    "tabulate",
    "to_json",
    "total",
]

# These load on first use, which keeps the import light. A class whose repr evaluates does not
# belong here, since programs read it back with eval(text, vars(pb)).
_LATER = {
    "CheckIncompleteError": "checking.report",
    "CheckInterrupted": "checking.report",
    "Paths": "questions.paths",
    "Picture": "drawing.picture",
    "Report": "checking.report",
    "asymptotics": "proofs.growth",
    "check_bijection": "checking.maps",
    "check_laws": "checking.laws",
    "check_property": "checking.properties",
    "density": "questions.density",
    "distribution": "questions.counting",
    "draw": "drawing.picture",
    "estimate": "questions.estimate",
    "generating_function": "proofs.closed_forms",
    "moments": "questions.moments",
    "parse": "text.reading",
    "per_run": "questions.summed",
    "plot": "drawing.plots",
    "prove": "proofs.proving",
    "read": "text.reading",
    "recognize": "discovery.recognizing",
    "sweep": "checking.properties",
    "table": "tables.tabulating",
    "tabulate": "tables.tabulating",
    "to_json": "text.records",
    "total": "proofs.totals",
}


def _advice(name: str) -> str:
    """Return the end of an error that says which submodule has this name, or else ""."""
    if name.startswith("_"):  # tools probe for such names, which should import nothing
        return ""
    for module in "numbers", "bijections", "ferrers", "statistics":
        if name in _import_module(f"pbobjects.{module}").__all__:
            return f": write pb.{module}.{name}"
    return ""


if not _typing.TYPE_CHECKING:  # or a misspelt name would pass a type checker

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'pbobjects' has no attribute {name!r}{_advice(name)}")
        module = _import_module(f"pbobjects.{_LATER.get(name, name)}")
        return getattr(module, name) if name in _LATER else module


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


for _name in __all__:
    if isinstance(globals().get(_name), type):
        _shown_in(__name__)(globals()[_name])
_old_places.install()
if "hypothesis" in _sys.modules:
    _import_module("pbobjects.strategies.types").register()
