"""Conversion between families that are named on the command line."""

from __future__ import annotations

from typing import Any

from pbobjects.bijections.kept_chips import phi_inverse
from pbobjects.core.catalogue import bijection, catalogue, conversion
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.words import Permutation
from pbobjects.tools import names
from pbobjects.tools.request import Request
from pbobjects.tools.text.records import Item, stated_kind


def image(element: Any, family: Any, name: str, by_kind: bool, via: str | None = None) -> Item:
    """The image in a family of the catalogue, by the route of its own kind or of kind B."""
    target = catalogue.family(name)
    if not by_kind and via is None:
        return Item(conversion(family.__class__, family.shape, target)(element))
    codomain = target._over(*family._skeleton_key)
    return Item(bijection(family, codomain, via)(element), stated_kind(codomain))


def convert(source: Request, item: Item, target: str, via: str | None) -> list[Item]:
    names.family_class(target)
    if target == "resultant":
        raise PBObjectsError("use topple to get a resultant permutation")
    if target == "fiber" and source.result is None:
        raise PBObjectsError("a fiber needs --result")
    if source.name not in names.TOPPLING and target not in names.TOPPLING:
        source.refuse_all_but("shape", "kind")
    request = source.about(item)
    images, by_kind = [], request.keeps_kind
    for element, family in request.counterparts(item.element):
        if target not in names.TOPPLING:
            images.append(image(element, family, target, by_kind, via))
        elif target == "toppleable-permutation" and family.kind == "C":
            images.append(
                Item(Permutation(image(element, family, "vesztergombi", True, via).element))
            )
        else:
            marked = image(element, family, "configuration", by_kind, via).element
            images.append(Item(_leave_catalogue(marked, target, source)))
    return list(dict.fromkeys(images))


def _leave_catalogue(marked: MarkedConfiguration, target: str, options: Request) -> Any:
    if target == "fiber":
        marked = phi_inverse(marked, options.result)
    is_source_option = options.name in names.TOPPLING
    for option, found in ("p", marked.p), ("r", marked.marked_chip):
        if not is_source_option and getattr(options, option) not in (None, found):
            raise PBObjectsError(
                f"this object has {option} = {found}, not {getattr(options, option)}"
            )
    has_chip = target == "toppleable-permutation" or (target == "fiber" and options.r is not None)
    return marked.permutation() if has_chip else marked.unmark()
