"""What ``x.to`` does with each sort of target."""

from typing import Any

from pbobjects.core.catalogue import FamilyClass, catalogue_of
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.family import Family
from pbobjects.core.routes import bijection, conversion
from pbobjects.guards.errors import PBObjectsError


def family_class(element: Any, target: Any) -> FamilyClass:
    """The class of families that a name, or a class of elements or families, stands for."""
    if isinstance(target, str):
        return catalogue_of(element).family(target)
    if isinstance(target, type) and issubclass(target, CataloguedFamily):
        return target
    return catalogue_of(target)._holder(target)


def _into(element: Any, family: CataloguedFamily[Any]) -> Any:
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


def convert(element: Any, target: Any) -> Any:
    if isinstance(target, Family):
        return target._receive(element, _into)
    holder = catalogue_of(element)._holder(type(element))
    return conversion(holder, element._shape, family_class(element, target))(element)
