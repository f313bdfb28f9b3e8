"""A family's images in all the families that known maps reach, computed only as far as needed."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from operator import methodcaller
from typing import Any

from pbobjects.core.bijection import Bijection, listing
from pbobjects.core.catalogue import catalogue_of, is_on_diagram
from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.core.routes import bijection, key_of
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import search_table
from pbobjects.families.blocks import MANY
from pbobjects.guards.calling import call
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.questions.counting import distribution
from pbobjects.questions.cuts import cheapest_cut

# Methods that take an element to one of its own class, perhaps of the transposed shape.
_SYMMETRIES = "complement exchange inverse mirror move_mark reverse reverse_complement transpose"


def symmetries_of(element: object) -> list[str]:
    """Return the names of the element's symmetries, which are methods that keep its class."""
    names = _SYMMETRIES.split() if isinstance(element, Element) else []
    has_mark = not is_on_diagram(element)
    own = [x for x in names if hasattr(element, x) and (has_mark or x != "move_mark")]
    return [x for x in own if isinstance(apply_symmetry(x, element), type(element) | None)]


def apply_symmetry(symmetry: str | None, element: object) -> object:
    """The image under a symmetry, or None where there is none: moving a mark can leave kind C."""
    try:
        return call(methodcaller(symmetry), element) if symmetry else element
    except SlipError:
        raise
    except PBObjectsError:
        return None


class Images:
    """The images of ``elements``, which list a whole family, under the bijection ``route``.

    ``via`` names the map that makes the route a detour. It is None for the default route.
    """

    def __init__(
        self, elements: Sequence[object], route: Bijection[object, object], via: str | None
    ) -> None:
        self.family, self.via, self.route, self._elements = route.codomain, via, route, elements
        self.statistics = search_table(self.family)
        self._probes: dict[tuple[int, str | None], object] = {}
        self._after_symmetry: dict[str, list[object]] = {}

    def probe(self, rank: int, symmetry: str | None = None) -> object:
        """Return the image of the element of this rank, after the symmetry if one is named."""
        if (rank, symmetry) not in self._probes:
            image = self.probe(rank) if symmetry else self.route._carry(self._elements[rank])
            self._probes[rank, symmetry] = apply_symmetry(symmetry, image)
        return self._probes[rank, symmetry]

    @cached_property
    def symmetries(self) -> list[str]:
        return symmetries_of(self.probe(0))

    @cached_property
    def _all(self) -> Sequence[object]:
        """Return all images. Default maps keep the rank, so only the detour's map is computed."""
        steps = self.route._steps
        if not steps:
            return self._elements
        if self.via is None:
            return list(listing(self.family, "comparing statistics"))
        entry, key = catalogue_of(self.family)._entry(self.via), key_of(self.family)
        detour = next(step for step in steps if self.via in (step.name, step.inverted().name))
        assert key is not None
        ends = [entry.source._from_key(*key), entry.target._from_key(*key)]
        start, end = ends if detour.name == self.via else reversed(ends)
        images = map(Bijection._along(start, end, [detour])._carry, start)
        if detour is steps[-1]:
            return list(images)
        onward = dict(zip(end, self.family, strict=True))
        return [onward[image] for image in images]

    @cached_property
    def _batches(self) -> list[Batch]:
        return list(self.family.batches())

    def _on_batches(self, name: str) -> list[Any] | None:
        """Return a statistic's values by numpy, or None if that is impossible or not worth it."""
        if self.via is not None or len(self._elements) <= MANY:
            return None
        from pbobjects.questions.batches import batch_form

        form = batch_form(self.family, name)
        return [x for batch in self._batches for x in form(batch).tolist()] if form else None

    def values(self, name: str, symmetry: str | None = None) -> Iterable[Any]:
        """Return a statistic's value on each image, or None where the symmetry gives no image."""
        function = self.statistics[name]
        if symmetry is None:
            return self._on_batches(name) or map(function, self._all)
        if symmetry not in self._after_symmetry:
            self._after_symmetry[symmetry] = [apply_symmetry(symmetry, x) for x in self._all]
        images = self._after_symmetry[symmetry]
        return (None if image is None else function(image) for image in images)

    def counts(self, name: str, most: int) -> Mapping[Any, int] | None:
        """Return a statistic's distribution, or None once a value is taken over ``most`` times."""
        if values := self._on_batches(name):
            return Counter(values)
        if len(self._elements) > MANY and cheapest_cut(self.family, [name]):
            return distribution(self.family, name)
        counts: Counter[object] = Counter()
        for value in map(self.statistics[name], self._all):
            counts[value] += 1
            if counts[value] > most:
                return None
        return counts


def all_images(family: Family[object], elements: Sequence[object]) -> Iterator[Images]:
    """Yield the images in each related family, by the default route and by each detour."""
    targets = [x for x in family._ancestry()[0] if x.element is not object] or [family]
    others = []
    if key := key_of(family):
        catalogue = catalogue_of(family._root())
        for family_class in catalogue._families.values():
            with suppress(PBObjectsError):  # it has no such kind or shape
                targets.append(family_class._from_key(*key))
        others = [e for e in catalogue._entries.values() if not e.attaches and key.kind in e.kinds]
    for target in dict.fromkeys(targets):
        target_class = getattr(target, "_class", None)
        detours = [e.step.name for e in others if target_class in (e.source, e.target)]
        for via in None, *detours:
            with suppress(PBObjectsError):  # a family on the way does not exist at this shape
                yield Images(elements, bijection(family, target, via), via)
