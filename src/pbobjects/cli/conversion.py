"""Conversion between families that are named on the command line."""

from dataclasses import replace
from typing import Any

from pbobjects.bijections.kept_chips import phi_inverse
from pbobjects.cli.request import Request
from pbobjects.core.catalogue import ON_DIAGRAMS, FamilyClass
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.element import Element
from pbobjects.core.routes import bijection, route
from pbobjects.families.configurations import MarkedToppleableConfigurations
from pbobjects.families.fiber import ResultantPermutations
from pbobjects.families.skeletal import VesztergombiPermutations
from pbobjects.families.toppleable_permutations import ToppleablePermutations
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.words import Permutation
from pbobjects.text import names
from pbobjects.text.records import Item


def _target_name(source: Request, name: str) -> str:
    """Return the target's full name, which is on a diagram exactly if the source is."""
    if source.takes("diagram"):
        return names.on_diagram(name)
    if name.startswith(ON_DIAGRAMS):
        raise PBObjectsError(f"to reach {name}, give the source with --diagram")
    return name


def explanations(source: Request, item: Item, name: str, via: str | None) -> list[Any]:
    """Return an explanation for each image: in the catalogue, or from a fiber by φ."""
    subject, target = source.subject(item), names.family_class(_target_name(source, name))
    for ancestor in subject.family._ancestry()[0]:
        if type(ancestor) is target and not issubclass(target, CataloguedFamily) and via is None:
            return [bijection(subject.family, ancestor).explain(subject.element)]
    if not issubclass(target, CataloguedFamily):
        raise PBObjectsError(f"no route from {subject.name} to {name} can be explained")
    found = subject.counterparts()
    return [route(family, keeps_kind, target, via).explain(x) for x, family, keeps_kind in found]


def image(
    element: object,
    family: CataloguedFamily[object],
    keeps_kind: bool,
    target: FamilyClass,
    via: str | None = None,
) -> Item:
    f = route(family, keeps_kind, target, via)
    return Item(f(element), f.codomain._stated_kind())


def convert(source: Request, item: Item, name: str, via: str | None) -> list[Item]:
    """Return an object's images. The options describe a toppling source, and else the target."""
    name = _target_name(source, name)
    target, wanted = names.family_class(name), replace(source, name=name)
    if target is ResultantPermutations:
        raise PBObjectsError("use topple to get a resultant permutation")
    if name in names.UNRESTRICTED:
        raise PBObjectsError(f"no bijection leads to {name}: name a poly-Bernoulli family")
    if wanted.takes("result") and source.result is None:
        raise PBObjectsError("a fiber needs --result")
    from_catalogue = issubclass(names.family_class(source.name or ""), CataloguedFamily)
    if from_catalogue and issubclass(target, CataloguedFamily):
        source.refuse_all_but("shape", "kind")
    images = []
    for element, family, keeps_kind in source.subject(item).counterparts():
        if issubclass(target, CataloguedFamily):
            images.append(image(element, family, keeps_kind, target, via))
        elif target is ToppleablePermutations and family.kind == "C":
            word = image(element, family, True, VesztergombiPermutations, via).element
            images.append(Item(Permutation(word)))
        else:
            marked = image(element, family, keeps_kind, MarkedToppleableConfigurations, via).element
            images.append(Item(_leave_catalogue(marked, wanted, from_catalogue)))
    return list(dict.fromkeys(images))


def _leave_catalogue(marked: MarkedConfiguration, wanted: Request, must_match: bool) -> Element:
    """Return the member of the wanted toppling family that a marked configuration stands for."""
    is_fiber = wanted.takes("result")
    if is_fiber:
        marked = phi_inverse(marked, wanted.result)
    for option, given, found in ("p", wanted.p, marked.p), ("r", wanted.r, marked.marked_chip):
        if must_match and given not in (None, found):
            raise PBObjectsError(f"this object has {option} = {found}, not {given}")
    has_chip = wanted.r is not None if is_fiber else wanted.takes("r")
    return marked.permutation() if has_chip else marked.unmark()
