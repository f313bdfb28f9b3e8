"""The names by which text, JSON Lines and the command line refer to families and elements."""

from typing import Any

from pbobjects.core.catalogue import catalogue
from pbobjects.core.element import Element
from pbobjects.families.configurations import Configurations
from pbobjects.families.fiber import Fiber
from pbobjects.families.resultant import ResultantPermutations
from pbobjects.families.toppleable_permutations import ToppleablePermutations
from pbobjects.families.unmarked import ToppleableConfigurations
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.configuration import Configuration
from pbobjects.objects.words import Permutation

FIVE = ("configuration", "vesztergombi", "callan", "lonesum", "orientation")

# The families outside the catalogue.
_TOPPLING: dict[str, Any] = {
    "unmarked": ToppleableConfigurations,
    "all-configurations": Configurations,
    "toppleable-permutation": ToppleablePermutations,
    "resultant": ResultantPermutations,
    "fiber": Fiber,
}
_BARE_ELEMENTS: dict[str, type[Element]] = {"unmarked": Configuration, "permutation": Permutation}


def family_classes() -> dict[str, Any]:
    return {**catalogue._families, **_TOPPLING}


def family_class(name: str) -> Any:
    known = family_classes()
    if name not in known:
        from difflib import get_close_matches

        guess = "".join(f" Did you mean {x}?" for x in get_close_matches(name[:50], known, 1))
        raise PBObjectsError(f"no family {brief(name)}.{guess} There are: {', '.join(known)}")
    return known[name]


def element_class(name: str) -> type[Element]:
    """For "fiber" this is Configuration; with r it holds permutations instead."""
    if name in _BARE_ELEMENTS:
        return _BARE_ELEMENTS[name]
    element: type[Element] = getattr(family_class(name), "element", Configuration)
    return element


def element_name(element: type[Element]) -> str:
    for name, bare in _BARE_ELEMENTS.items():
        if element is bare:
            return name
    return catalogue._holder(element).name


def element_classes() -> dict[str, type[Element]]:
    """By the class's own name, as a repr has it."""
    classes = *_BARE_ELEMENTS.values(), *(f.element for f in catalogue._families.values())
    return {element.__name__: element for element in classes}
