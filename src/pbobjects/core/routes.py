"""Routes through the catalogue: what ``bijection`` and ``x.to`` do."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from pbobjects.core.bijection import A, B, Bijection
from pbobjects.core.catalogue import FamilyClass, catalogue_of, is_on_diagram
from pbobjects.core.catalogued import CataloguedFamily, Key
from pbobjects.core.diagram import Diagram
from pbobjects.core.editions import edition
from pbobjects.core.family import Family, Step, expect_family
from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

TRY_RECOGNIZE = "For permutations or 0/1 matrices of your own, pbobjects.recognize looks for a map"


def key_of(family: Family[object]) -> Key | None:
    """The key of the families of the catalogue that this one is in bijection with, if any."""
    root = family._root()
    return root._key if isinstance(root, CataloguedFamily) else None


def conversion(source: FamilyClass, shape: Shape, target: FamilyClass) -> Bijection[object, object]:
    """Return the default map of kind B. A family without that kind joins it at an ancestor."""
    return _conversion(source, shape, target, edition())


@lru_cache(maxsize=256)
def _conversion(
    source: FamilyClass, shape: Shape, target: FamilyClass, edition: int
) -> Bijection[object, object]:
    shared = source._key_shape(shape)
    ends = source._from_key(shared, source.kinds[0]), target._from_key(shared, target.kinds[0])
    (up, start), (down, finish) = map(_join_kind_b, ends)
    back = [step.inverted() for step in reversed(down)]
    return Bijection._along(*ends, [*up, *_default_steps(start, finish), *back])


def _join_kind_b(family: CataloguedFamily[object]) -> tuple[list[Step], Family[object]]:
    """Return the steps from a family up to the nearest family of kind B, and that family."""
    if family.kind == "B":
        return [], family
    ancestors = [x for x in family._ancestry()[0] if isinstance(x, CataloguedFamily)]
    narrow = next(ancestor for ancestor in ancestors if "B" in ancestor.kinds)
    wide = narrow._from_key(narrow._key.shape, "B")

    def restrict(element: object) -> object:
        try:
            return narrow._member(element)
        except PBObjectsError as error:
            raise PBObjectsError(
                f"only objects of kind {family.kind} correspond to {type(family).__name__}, "
                f"and by the maps of kind B, the {type(element).__name__} of this one is {error}. "
                f"For the maps of kind {family.kind}, give a family as the target"
            ) from None

    return [*_default_steps(family, narrow), Step("inclusion", wide._member, restrict)], wide


def _default_steps(source: Family[object], target: Family[object]) -> list[Step]:
    """Return the steps from ``source`` up to the nearest common ancestor, and on to ``target``."""
    (above_source, up), (above_target, down) = source._ancestry(), target._ancestry()
    for height, family in enumerate(above_source):
        if family in above_target:
            descent = down[: above_target.index(family)][::-1]
            return [step.inverted() for step in up[:height]] + descent
    if key_of(source) is None or key_of(target) is None:
        raise PBObjectsError(
            f"no bijection is known from {source!r} to {target!r}. {TRY_RECOGNIZE}"
        )
    if is_on_diagram(above_source[-1]) != is_on_diagram(above_target[-1]):
        raise PBObjectsError(
            f"no bijection is known from {source!r} to {target!r}: only one of them is of "
            "pbobjects.ferrers. For the same family on a rectangle, x.to converts each element"
        )
    raise PBObjectsError(
        f"no bijection is known from {source!r} to {target!r}: the first corresponds to "
        f"{above_source[-1]!r}, and the second to {above_target[-1]!r}"
    )


def expect_end(family: Family[A], name: str) -> Family[A]:
    """The family at one end of a route. A plain collection gets an error that says what to do."""
    if isinstance(family, Iterable) and not isinstance(family, Family | str):
        raise PBObjectsError(f"{name} must be a family, not {brief(family)}. {TRY_RECOGNIZE}")
    return expect_family(family, name)


def bijection(source: Family[A], target: Family[B], via: str | None = None) -> Bijection[A, B]:
    """The default bijection between two families of equal kind and shape. It keeps the rank.

    With ``via``, the route passes through that map of the catalogue, in the direction that makes
    it shorter, and forwards if both are as long.

    >>> f = pb.bijection(pb.CallanPermutations(2, 2), pb.VesztergombiPermutations(2, 2))
    >>> f([1, 2, 4, 3]).tolist(), f.name
    ([3, 4, 1, 2], 'callan_to_vesztergombi')
    """
    source, target = expect_end(source, "the source"), expect_end(target, "the target")
    steps = _default_steps(source, target)
    if via is not None:
        entry = catalogue_of(source._root())._entry(via)
        key = key_of(source)
        if is_on_diagram(entry.source) != is_on_diagram(source):
            raise PBObjectsError(f"{via} is a map on diagrams, and does not apply to {source!r}")
        if key is None or key.kind not in entry.kinds:
            raise PBObjectsError(
                f"{via} is a map for the kinds {entry.kinds}, and does not apply to {source!r}"
            )
        ends = entry.source._from_key(*key), entry.target._from_key(*key)
        routes = (
            [*_default_steps(source, a), entry.between(a, b), *_default_steps(b, target)]
            for a, b in (ends, ends[::-1])
        )
        steps = min(routes, key=len)
    return Bijection._along(source, target, steps)


def route(
    family: CataloguedFamily[Any], keeps_kind: bool, target: FamilyClass, via: str | None
) -> Bijection[object, object]:
    """Return the bijection to ``target`` by the maps of kind B, which ``x.to`` takes.

    With ``keeps_kind`` or ``via``, it goes by the maps of the family's own kind instead.
    """
    if not keeps_kind and via is None:
        return conversion(type(family), family._shape, target)
    return bijection(family, target._from_key(*family._key), via)


def family_class(element: object, target: object) -> FamilyClass:
    """The class of families that a name, or a class of elements or families, stands for."""
    if isinstance(target, str):
        return catalogue_of(element).family(target)
    if isinstance(target, type) and issubclass(target, CataloguedFamily):
        return target
    return catalogue_of(target)._holder(target)


def _within_catalogue(element: Any, family: CataloguedFamily[object]) -> object:
    """Return an element's image by the maps of the family's kind.

    An element whose own family lacks that kind goes by way of the root.
    """
    known = catalogue_of(element)
    if family.kind not in known._holder(type(element)).kinds:
        element = convert(element, known._root)
    for holder in (x for x in known._all_families() if x.element is type(element)):
        if family.kind in holder.kinds and holder._key_shape(element._shape) == family._key.shape:
            return bijection(holder._from_key(*family._key), family)(element)
    raise PBObjectsError(
        f"a {type(element).__name__} of shape {element._shape} has no image in {family!r}"
    )


def _across_catalogues(element: Any, target: FamilyClass) -> object:
    """Return the same data on the diagram that fills its rectangle, or the other way round."""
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


def _into_catalogued(element: Any, family: CataloguedFamily[object]) -> object:
    if catalogue_of(family) is catalogue_of(element):
        return _within_catalogue(element, family)
    return family(_across_catalogues(element, type(family)))


def convert(element: Any, target: object) -> Any:
    """Return ``element.to(target)``, for a family, a class or a name."""
    if isinstance(target, Family):
        return target._convert_from(element, _into_catalogued)
    known, wanted = catalogue_of(element), family_class(element, target)
    if catalogue_of(wanted) is not known:
        return _across_catalogues(element, wanted)
    return conversion(known._holder(type(element)), element._shape, wanted)(element)
