"""Seven families on a Ferrers diagram, in bijection with each other."""

from pbobjects.ferrers import maps as _maps
from pbobjects.ferrers.elements import (
    AcyclicOrientation,
    AlternativeTableau,
    ExcedancePermutation,
    LeDiagram,
    LonesumFilling,
    TreeLikeTableau,
    VesztergombiPermutation,
)
from pbobjects.ferrers.families import (
    AcyclicOrientations,
    AlternativeTableaux,
    ExcedancePermutations,
    LeDiagrams,
    LonesumFillings,
    TreeLikeTableaux,
    VesztergombiPermutations,
)
from pbobjects.guards.public import shown_in as _shown_in

__all__ = [
    "AcyclicOrientation",
    "AcyclicOrientations",
    "AlternativeTableau",
    "AlternativeTableaux",
    "ExcedancePermutation",
    "ExcedancePermutations",
    "LeDiagram",
    "LeDiagrams",
    "LonesumFilling",
    "LonesumFillings",
    "TreeLikeTableau",
    "TreeLikeTableaux",
    "VesztergombiPermutation",
    "VesztergombiPermutations",
]

for _name in __all__:
    _shown_in(__name__)(globals()[_name])
_maps.fill_catalogue()
