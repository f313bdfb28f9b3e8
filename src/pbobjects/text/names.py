"""The names by which text, JSON Lines and the command line refer to families and elements."""

from typing import Any

from pbobjects import ferrers
from pbobjects.core.catalogue import ON_DIAGRAMS, catalogue, catalogue_of
from pbobjects.core.diagram import Diagram
from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.families.configurations import Configurations
from pbobjects.families.fiber import Fiber, ResultantPermutations
from pbobjects.families.toppleable_permutations import ToppleablePermutations
from pbobjects.families.unmarked import ToppleableConfigurations
from pbobjects.families.unrestricted import BinaryMatrices, Permutations
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.public import public_name
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Configuration
from pbobjects.objects.grids import BinaryMatrix
from pbobjects.objects.words import Permutation

_DIAGRAMS = {ON_DIAGRAMS + name: x for name, x in catalogue_of(ferrers.LeDiagram)._families.items()}
# The families outside the catalogues.
_TOPPLING: dict[str, object] = {
    "unmarked": ToppleableConfigurations,
    "all-configurations": Configurations,
    "toppleable-permutation": ToppleablePermutations,
    "resultant": ResultantPermutations,
    "fiber": Fiber,
}
UNRESTRICTED: dict[str, object] = {"permutation": Permutations, "binary-matrix": BinaryMatrices}
BARE_ELEMENTS: dict[str, type[Element]] = {
    "unmarked": Configuration,
    "permutation": Permutation,
    "binary-matrix": BinaryMatrix,
    "chip-line": ChipLine,
}


def five_families(shape: Shape, has_configuration: bool = True) -> list[str]:
    """Return the names of the families shown together. No configuration has n or k = 0."""
    if isinstance(shape, Diagram):
        return list(_DIAGRAMS)[:5]
    names = ["vesztergombi", "callan", "lonesum", "orientation"]
    return ["configuration", *names] if has_configuration and min(shape) else names


def family_classes() -> dict[str, Any]:
    return {**UNRESTRICTED, **catalogue._families, **_TOPPLING, **_DIAGRAMS}


def family_class(name: str) -> Any:
    known = family_classes()
    if ON_DIAGRAMS + name in known and name not in known:
        raise PBObjectsError(
            f"{name} is on a diagram: give --diagram or --length, or write {ON_DIAGRAMS}{name}"
        )
    if name not in known:
        from difflib import get_close_matches

        guess = "".join(f" Did you mean {x}?" for x in get_close_matches(name[:50], known, 1))
        raise PBObjectsError(f"no family {brief(name)}.{guess} There are: {', '.join(known)}")
    return known[name]


def on_diagram(name: str) -> str:
    """Return the name of a family's counterpart on diagrams."""
    full_name = ON_DIAGRAMS + name.removeprefix(ON_DIAGRAMS)
    if full_name not in _DIAGRAMS:
        known = ", ".join(x.name for x in _DIAGRAMS.values())
        raise PBObjectsError(f"no family {brief(name)} on a diagram. There are: {known}")
    return full_name


def element_class(name: str) -> type[Element]:
    """Return the element class for a name. "fiber" gives Configuration, as a fiber without r."""
    if name in BARE_ELEMENTS:
        return BARE_ELEMENTS[name]
    element: type[Element] = getattr(family_class(name), "element", Configuration)
    return element


def element_name(element: type[Element]) -> str:
    for name, bare in BARE_ELEMENTS.items():
        if element is bare:
            return name
    known = catalogue_of(element)
    return ("" if known is catalogue else ON_DIAGRAMS) + known._holder(element).name


def element_classes() -> dict[str, type[Element]]:
    """Return every element class, by the name that its repr has."""
    families = *catalogue._families.values(), *_DIAGRAMS.values()
    classes = *BARE_ELEMENTS.values(), *(family.element for family in families)
    return {public_name(element): element for element in classes}


def is_name_of(name: str, element: type[Element] | None) -> bool:
    """Return whether a table would head a column of such elements with this name."""
    classes = [x for x in element_classes().values() if element and issubclass(x, element)]
    own = [(x.__name__.lower(), element_name(x).removeprefix(ON_DIAGRAMS)) for x in classes]
    return any(name.lower() in both for both in own)
