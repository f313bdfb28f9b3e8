"""The objects counted by poly-Bernoulli numbers, with explicit bijections between them.

The names in ``__all__``, here and in the modules that it lists, are the public interface.
"""

from __future__ import annotations

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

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

__version__ = "0.1.0"
