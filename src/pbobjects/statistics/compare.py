"""Which statistics agree: across a bijection, or with a user's own."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from operator import methodcaller
from typing import Any, NamedTuple

from pbobjects.core.bijection import Bijection, listing
from pbobjects.core.catalogue import catalogue
from pbobjects.core.element import Element
from pbobjects.core.family import Family, T
from pbobjects.core.listed import as_family
from pbobjects.core.routes import bijection, key_of
from pbobjects.core.statistic import resolve, table
from pbobjects.guards.calling import call
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.progress import tracked
from pbobjects.guards.public import shown_in

# Methods that take an element to one of its own class, perhaps of the transposed shape.
SYMMETRIES = "complement exchange inverse mirror move_mark reverse reverse_complement transpose"


@shown_in("pbobjects.statistics")
class Match(NamedTuple):
    """Your statistic is ``offset + sign * statistic``, of the image in ``family``.

    ``relation`` is "equal" if that holds for each element, and "equidistributed" if only the
    distributions agree. The image is taken through the map ``via``, or else the default route,
    and then through the method named by ``symmetry``.
    """

    relation: str
    family: Family[Any]
    statistic: str
    offset: int = 0
    sign: int = 1
    via: str | None = None
    symmetry: str | None = None

    def __repr__(self) -> str:
        value = self.statistic
        if self.sign < 0:
            value = f"{self.offset} − {value}"
        elif self.offset:
            value += f" + {self.offset}" if self.offset > 0 else f" − {-self.offset}"
        verb = "equals" if self.relation == "equal" else "is equidistributed with"
        via = f" via {self.via}" if self.via else ""
        after = f" after {self.symmetry}" if self.symmetry else ""
        return for_console(f"{verb} {value} on {self.family!r}{via}{after}")


def _elements(family: Family[Any], work: str) -> list[Any]:
    elements = list(listing(family, work))
    if not elements:
        raise PBObjectsError(f"{family!r} is empty, so all statistics agree on it")
    return elements


def carried(f: Bijection[Any, Any]) -> list[tuple[str, str]]:
    """The pairs (s, t) of catalogued statistics, not constant, with s(x) = t(f(x)) for every x.

    >>> f = pb.bijection(pb.LonesumMatrices(3, 3), pb.AcyclicOrientations(3, 3))
    >>> pb.statistics.carried(f)
    [('ones', 'low_to_high_arcs')]
    """
    if not isinstance(f, Bijection):
        raise PBObjectsError(
            f"expected a Bijection, not {brief(f)}; make one with Bijection(domain, codomain, f, g)"
        )
    elements = _elements(f.domain, "comparing statistics")
    images = list(map(f, tracked(elements, "mapping", len(elements))))
    return [
        (source, target)
        for source, s in table(f.domain).items()
        if any(s(x) != s(elements[0]) for x in elements)
        for target, t in table(f.codomain).items()
        if all(s(x) == t(y) for x, y in zip(elements, images, strict=True))
    ]


def _routes(family: Family[Any]) -> Iterator[tuple[Bijection[Any, Any], str | None]]:
    """The default bijection to each related family, and the other roads to it."""
    targets = [x for x in family._ancestry()[0] if x.element is not object] or [family]
    others = []
    if key := key_of(family):
        for family_class in catalogue._families.values():
            with suppress(PBObjectsError):  # it has no such kind or shape
                targets.append(family_class._over(*key))
        others = [e for e in catalogue._entries.values() if not e.attaches and key.kind in e.kinds]
    for target in dict.fromkeys(targets):
        with suppress(PBObjectsError):
            yield bijection(family, target), None
        for entry in others:
            if type(target) in (entry.source, entry.target):
                with suppress(PBObjectsError):  # the map has no family at this shape
                    yield bijection(family, target, entry.step.name), entry.step.name


def _is_integer(value: object) -> bool:
    return isinstance(value, int)


def _relation(values: list[Any], others: Iterator[Any]) -> tuple[int, int] | None:
    """The (offset, sign) that takes ``others`` to ``values``. It stops at the first mismatch."""
    candidates = None
    for value, other in zip(values, others, strict=True):
        if _is_integer(value) and _is_integer(other):
            fits = {(value - other, 1), (value + other, -1)}
        else:
            fits = {(0, 1)} if value == other else set()
        candidates = fits if candidates is None else candidates & fits
        if not candidates:
            return None
    return max(candidates or (), key=lambda fit: fit[1])


def _shift(counts: Counter[Any], others: Counter[Any]) -> int | None:
    """The offset at which two distributions agree."""
    if not all(map(_is_integer, [*counts, *others])):
        return 0 if counts == others else None
    offset: int = min(counts) - min(others)
    return offset if counts == Counter({v + offset: c for v, c in others.items()}) else None


class _Images:
    """The images of a list under a map, computed only as far as somebody reads."""

    def __init__(self, function: Callable[[Any], Any], elements: Any) -> None:
        self._rest, self._known = map(function, elements), list[Any]()

    def __iter__(self) -> Iterator[Any]:
        yield from self._known
        for image in self._rest:
            self._known.append(image)
            yield image


def _turned(symmetry: str, element: Any) -> Any:
    """The image under a symmetry, or None where there is none: moving a mark can leave kind C."""
    try:
        return call(methodcaller(symmetry), element)
    except PBObjectsError:
        return None


def _value(statistic: Callable[[Any], Any], image: Any) -> Any:
    return object() if image is None else statistic(image)


def identify(statistic: str | Callable[[T], object], family: Iterable[T]) -> list[Match]:
    """The catalogued statistics that yours equals, or is equidistributed with.

    It looks in every family that known maps reach, after each symmetry, and up to an offset and a
    sign. The plainest matches come first. A match on one small family can be a coincidence.

    >>> for match in pb.statistics.identify(lambda x: x[0], pb.CallanPermutations(3, 2))[:3]:
    ...     print(match)
    equals first_letter on CallanPermutations(3, 2)
    equals position_of_k_plus_1 on VesztergombiPermutations(3, 2)
    equals marked_chip on MarkedToppleableConfigurations(sites=4, p=2)
    """
    source = as_family(family)
    elements = _elements(source, "identifying a statistic")
    values = list(map(resolve(statistic, source), elements))
    counts = Counter(values)
    if len(counts) == 1:
        raise PBObjectsError(f"the statistic is constant on {source!r}: try a larger family")

    matches, routes = [], list(_routes(source))
    for route, via in tracked(routes, "comparing families", len(routes)):
        target, images = route.codomain, list(map(route, elements) if route._steps else elements)
        views: dict[str | None, Any] = {None: images}
        for symmetry in SYMMETRIES.split() if isinstance(images[0], Element) else ():
            if hasattr(images[0], symmetry):
                views[symmetry] = _Images(partial(_turned, symmetry), images)
        for name, function in table(target).items():
            for view, seen in views.items():
                if fit := _relation(values, (_value(function, image) for image in seen)):
                    matches.append(Match("equal", target, name, *fit, via, view))
                    break
            else:
                others = Counter(map(function, images)) if via is None else None
                if others and (offset := _shift(counts, others)) is not None:
                    matches.append(Match("equidistributed", target, name, offset))
    return sorted(
        matches,
        key=lambda m: (
            m.relation != "equal",
            bool(m.via),
            bool(m.symmetry),
            -m.sign,
            m.offset != 0,
        ),
    )
