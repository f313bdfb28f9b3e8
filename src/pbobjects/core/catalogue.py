"""The catalogue of named maps, and the routes through it.

Each family's first map attaches it to one that is there already. Those maps are the defaults.
They form a tree, so default routes commute, and each family inherits its ranks along them.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from pbobjects.core.bijection import Bijection, checked_step
from pbobjects.core.family import Family, ImageFamily, Origin, Step, expect_family
from pbobjects.core.plain import Shape
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

if TYPE_CHECKING:
    import networkx as nx

    from pbobjects.core.shaped import ShapedFamily

FamilyClass: TypeAlias = "type[ShapedFamily[Any]]"


class _Entry(NamedTuple):
    step: Step
    source: FamilyClass
    target: FamilyClass
    kinds: str
    attaches: FamilyClass | None

    def between(self, source: Family[Any], target: Family[Any]) -> Step:
        """The step from ``source`` to ``target``, in whichever direction that is."""
        step = self.step if type(source) is self.source else self.step.inverted()
        return checked_step(step, source, target)


class Catalogue:
    """The named bijections between families of a shape."""

    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}
        self._families: dict[str, FamilyClass] = {}
        self._built_in: frozenset[str | FamilyClass] = frozenset()

    def _plant(self, root: FamilyClass) -> None:
        self._families[root.name] = root

    def _seal(self) -> None:
        self._built_in = frozenset([*self._entries, *self._families.values()])

    def add(
        self,
        name: str,
        source: FamilyClass,
        target: FamilyClass,
        forward: Callable[[Any], Any],
        inverse: Callable[[Any], Any],
        kinds: str = "B",
    ) -> None:
        """Enter a bijection between two family classes, valid for each of ``kinds``.

        The maps take an element and return an element or its plain data. If a family is new, it
        gets its count, order and sampler through this map. Entering one of your own names again
        replaces that map, so a notebook cell can be run twice.
        """
        if not isinstance(name, str) or name in self._built_in:
            raise PBObjectsError(f"{brief(name)} cannot name your map: choose another string")
        if not callable(forward) or not callable(inverse):
            raise PBObjectsError("forward and inverse must be functions")
        for family in (source, target):
            self._check_family(family, kinds)
        others = [entry for entry in self._entries.values() if entry.step.name != name]
        loose = {
            tuple(end for end in (source, target) if not self._is_attached(end, kind, others))
            for kind in kinds
        }
        if len(loose) > 1:
            raise PBObjectsError(f"{name} is the first map for only some of {kinds}: split them")
        (new,) = loose
        if len(new) == 2:
            raise PBObjectsError(
                f"neither {source.__name__} nor {target.__name__} is in the catalogue yet"
            )
        step = Step(name, forward, inverse)
        self._entries[name] = _Entry(step, source, target, kinds, new[0] if new else None)
        self._families.update({family.name: family for family in new})
        self._forget_routes()

    def _forget_routes(self) -> None:
        ImageFamily._edition += 1
        conversion.cache_clear()

    def _additions(self) -> list[_Entry]:
        """What users have entered, in order."""
        return [entry for name, entry in self._entries.items() if name not in self._built_in]

    def _set_additions(self, entries: list[_Entry]) -> None:
        """Take over the additions of another process, in place of those made here."""
        built_in = self._built_in
        self._entries = {name: e for name, e in self._entries.items() if name in built_in}
        self._families = {name: f for name, f in self._families.items() if f in built_in}
        self._entries.update((entry.step.name, entry) for entry in entries)
        self._families.update((e.attaches.name, e.attaches) for e in entries if e.attaches)
        self._forget_routes()

    def _check_family(self, family: Any, kinds: str) -> None:
        if not (isinstance(family, type) and hasattr(family, "_over")):
            raise PBObjectsError(f"expected a subclass of ShapedFamily, not {brief(family)}")
        family_class: FamilyClass = family
        if not hasattr(family_class, "element"):
            raise PBObjectsError(f"{family.__name__} must name its class of elements: element = …")
        if family_class.kinds != "".join(kind for kind in "BCD" if kind in family_class.kinds):
            raise PBObjectsError(f'{family.__name__}.kinds must be some of "BCD", in that order')
        if not isinstance(kinds, str) or not kinds or not set(kinds) <= set(family_class.kinds):
            raise PBObjectsError(
                f"{family.__name__} has kinds {family_class.kinds!r}, not {brief(kinds)}"
            )
        holder = self._families.get(family_class.name, family)
        if holder is not family and holder in self._built_in:
            raise PBObjectsError(f"the name {family_class.name!r} belongs to {holder.__name__}")

    def _is_attached(self, family: FamilyClass, kind: str, entries: list[_Entry]) -> bool:
        """Whether default maps lead from ``family`` to the root."""
        root = next(iter(self._families.values()))
        while family is not root:
            entry = next((e for e in entries if e.attaches is family and kind in e.kinds), None)
            if entry is None:
                return False
            family = entry.target if entry.source is family else entry.source
        return True

    def names(self) -> list[str]:
        """The names of all the maps."""
        return list(self._entries)

    def family(self, name: str) -> FamilyClass:
        """The family class that has a name, such as "callan"."""
        if name not in self._families:
            raise PBObjectsError(f"no family {brief(name)}; there are {', '.join(self._families)}")
        return self._families[name]

    def graph(self) -> nx.MultiDiGraph[str]:
        """Families as nodes, and each map as an edge keyed by its name.

        >>> pb.catalogue.graph()["le"]["vesztergombi"]["pipe_dream"]
        {'kinds': 'BCD', 'default': False}
        """
        import networkx as nx

        graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
        graph.add_nodes_from((name, {"family": family}) for name, family in self._families.items())
        for name, entry in self._entries.items():
            ends = entry.source.name, entry.target.name
            graph.add_edge(*ends, key=name, kinds=entry.kinds, default=entry.attaches is not None)
        return graph

    def __repr__(self) -> str:
        width = max(map(len, self._entries), default=0)
        lines = (
            f"{name:{width}}  {entry.source.name} → {entry.target.name}, kinds {entry.kinds}"
            + ("" if entry.attaches else ", not a default")
            for name, entry in self._entries.items()
        )
        return for_console("\n".join(lines))

    def _origin(self, family: ShapedFamily[Any]) -> Origin:
        for entry in self._entries.values():
            if entry.attaches is type(family) and family.kind in entry.kinds:
                other = entry.target if entry.source is type(family) else entry.source
                parent = other._over(*family._skeleton_key)
                return Origin(parent, entry.between(parent, family))
        raise PBObjectsError(f"{family!r} has no bijection yet: enter one with catalogue.add")

    def _holder(self, element: Any) -> FamilyClass:
        """The first family that was entered with this class of elements."""
        for family in self._families.values():
            if family.element is element:
                return family
        name = getattr(element, "__name__", None) or brief(element)
        known = dict.fromkeys(family.element.__name__ for family in self._families.values())
        raise PBObjectsError(f"no bijection reaches {name}; the classes are {', '.join(known)}")

    def _conversion(self, source: type[Any], shape: Shape, target: type[Any]) -> Bijection:
        return conversion(self._holder(source), shape, self._holder(target))


catalogue = Catalogue()


@lru_cache(maxsize=256)
def conversion(source: FamilyClass, shape: Shape, target: FamilyClass) -> Bijection:
    """The default of kind B. A family without that kind joins it at the nearest that has it."""
    n, k = shape[0] + source.offset[0], shape[1] + source.offset[1]
    ends = source._over(n, k, source.kinds[0]), target._over(n, k, target.kinds[0])
    (up, start), (down, finish) = map(_join_kind_b, ends)
    back = [step.inverted() for step in reversed(down)]
    return Bijection._along(*ends, [*up, *_default_steps(start, finish), *back])


def _join_kind_b(family: ShapedFamily[Any]) -> tuple[list[Step], Family[Any]]:
    if family.kind == "B":
        return [], family
    ancestors: list[Any] = ancestry(family)[0]
    narrow = next(ancestor for ancestor in ancestors if "B" in ancestor.kinds)
    wide = narrow._over(*narrow._skeleton_key[:2], "B")

    def restrict(element: Any) -> Any:
        try:
            return narrow._member(element)
        except PBObjectsError as error:
            raise PBObjectsError(
                f"only objects of kind {family.kind} correspond to {type(family).__name__}, "
                f"and the {type(element).__name__} of this one is {error}"
            ) from None

    return [*_default_steps(family, narrow), Step("inclusion", wide._member, restrict)], wide


def ancestry(family: Family[Any]) -> tuple[list[Family[Any]], list[Step]]:
    """The family, its parent and so on, with the step from each one's parent down to it."""
    families, steps = [family], []
    while (origin := families[-1]._origin) is not None:
        families.append(origin.parent)
        steps.append(origin.step)
    return families, steps


def _default_steps(source: Family[Any], target: Family[Any]) -> list[Step]:
    (above_source, up), (above_target, down) = ancestry(source), ancestry(target)
    for height, family in enumerate(above_source):
        if family in above_target:
            descent = down[: above_target.index(family)][::-1]
            return [step.inverted() for step in up[:height]] + descent
    raise PBObjectsError(
        f"no bijection is known from {source!r} to {target!r}: the first matches "
        f"{above_source[-1]!r}, and the second {above_target[-1]!r}"
    )


def bijection(source: Family[Any], target: Family[Any], via: str | None = None) -> Bijection:
    """The default bijection between two families of equal kind and shape. It keeps the rank.

    With ``via``, the route passes through that map of the catalogue, in the direction that makes
    it shorter, and forwards if both are as long.

    >>> f = pb.bijection(pb.CallanPermutations(2, 2), pb.VesztergombiPermutations(2, 2))
    >>> f([1, 2, 4, 3]).tolist(), f.name
    ([3, 4, 1, 2], 'callan_to_vesztergombi')
    """
    source, target = expect_family(source, "the source"), expect_family(target, "the target")
    steps = _default_steps(source, target)
    if via is not None:
        if via not in catalogue.names():
            raise PBObjectsError(f"no map {brief(via)}; there are {', '.join(catalogue.names())}")
        entry = catalogue._entries[via]
        key = getattr(ancestry(source)[0][-1], "_skeleton_key", None)
        if key is None or key[2] not in entry.kinds:
            raise PBObjectsError(f"{via} is a map of kinds {entry.kinds}, and misses {source!r}")
        ends = entry.source._over(*key), entry.target._over(*key)
        routes = (
            [*_default_steps(source, a), entry.between(a, b), *_default_steps(b, target)]
            for a, b in (ends, ends[::-1])
        )
        steps = min(routes, key=len)
    return Bijection._along(source, target, steps)
