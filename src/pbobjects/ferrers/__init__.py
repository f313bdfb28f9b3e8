"""Nine families on a Ferrers diagram, in bijection with each other."""

from pbobjects.ferrers import maps as _maps
from pbobjects.ferrers.elements import (
    AcyclicOrientation,
    AlternativeTableau,
    EWTableau,
    ExcedancePermutation,
    LeDiagram,
    LonesumFilling,
    ScoreVector,
    TreeLikeTableau,
    VesztergombiPermutation,
)
from pbobjects.ferrers.families import (
    AcyclicOrientations,
    AlternativeTableaux,
    EWTableaux,
    ExcedancePermutations,
    LeDiagrams,
    LonesumFillings,
    ScoreVectors,
    TreeLikeTableaux,
    VesztergombiPermutations,
)
from pbobjects.guards.public import shown_in as _shown_in

__all__ = [
    "AcyclicOrientation",
    "AcyclicOrientations",
    "AlternativeTableau",
    "AlternativeTableaux",
    "EWTableau",
    "EWTableaux",
    "ExcedancePermutation",
    "ExcedancePermutations",
    "LeDiagram",
    "LeDiagrams",
    "LonesumFilling",
    "LonesumFillings",
    "ScoreVector",
    "ScoreVectors",
    "TreeLikeTableau",
    "TreeLikeTableaux",
    "VesztergombiPermutation",
    "VesztergombiPermutations",
]

for _name in __all__:
    _shown_in(__name__)(globals()[_name])
_maps.fill_catalogue()
