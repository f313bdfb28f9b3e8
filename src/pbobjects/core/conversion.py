"""What ``x.to`` does with each sort of target."""

from typing import Any

from pbobjects.core.catalogue import FamilyClass, catalogue_of
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.diagram import Diagram
from pbobjects.core.family import Family
from pbobjects.core.routes import bijection, conversion
from pbobjects.guards.errors import PBObjectsError


def family_class(element: object, target: object) -> FamilyClass:
    """The class of families that a name, or a class of elements or families, stands for."""
    if isinstance(target, str):
        return catalogue_of(element).family(target)
    if isinstance(target, type) and issubclass(target, CataloguedFamily):
        return target
    return catalogue_of(target)._holder(target)


def _into(element: Any, family: CataloguedFamily[object]) -> object:
    """By the maps of the family's kind. An element without that kind goes by way of the root."""
    known = catalogue_of(element)
    if family.kind not in known._holder(type(element)).kinds:
        element = convert(element, known._root)
    holders = [x for x in known._families.values() if x.element is type(element)]
    for holder in holders:
        if family.kind in holder.kinds and holder._key_shape(element._shape) == family._key.shape:
            return bijection(holder._over(*family._key), family)(element)
    raise PBObjectsError(
        f"a {type(element).__name__} of shape {element._shape} has no image in {family!r}"
    )


def _across(element: Any, target: FamilyClass) -> object:
    """Between a rectangle and the diagram that fills it. The data stays as it is."""
    shape, (n, k) = element._shape, element.shape
    name = catalogue_of(element)._holder(type(element)).name
    if name != target.name:
        raise PBObjectsError(
            f"no map leads from {name} to {target.name} here, since only one of them is of "
            "pbobjects.ferrers. A rectangle passes in or out of ferrers within its own family"
        )
    full = Diagram((k,) * n, k)
    if isinstance(shape, Diagram) and shape != full:
        raise PBObjectsError(f"the diagram {shape} is no rectangle")
    return target.element._from_plain(element.tolist(), (n, k) if shape == full else full)


def _receive(element: Any, family: CataloguedFamily[object]) -> object:
    if catalogue_of(family) is catalogue_of(element):
        return _into(element, family)
    return family(_across(element, type(family)))


def convert(element: Any, target: object) -> Any:
    if isinstance(target, Family):
        return target._receive(element, _receive)
    known, wanted = catalogue_of(element), family_class(element, target)
    if catalogue_of(wanted) is not known:
        return _across(element, wanted)
    return conversion(known._holder(type(element)), element._shape, wanted)(element)
