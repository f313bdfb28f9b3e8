"""The catalogue of named maps.

Each family's first map attaches it to one that is there already. Those maps are the defaults.
They form a tree, so default routes commute, and each family inherits its ranks along them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain
from types import FunctionType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from pbobjects.core.bijection import Bijection, Explain, checked_step, with_reasons
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.editions import next_edition
from pbobjects.core.family import Family, Origin, Step, T
from pbobjects.core.forms import Value
from pbobjects.core.maps import Map
from pbobjects.core.plain import Shape
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError, UnknownNameError
from pbobjects.guards.integers import brief
from pbobjects.guards.public import public_name

if TYPE_CHECKING:
    import networkx as nx

FamilyClass: TypeAlias = type[CataloguedFamily[Any]]

ON_DIAGRAMS = "ferrers-"
# Built in since format 1. A program from before may use these for a map or a family of its own.
_LATER_NAMES = {"pivot", "orientation_to_score", "score"}


class _Entry(NamedTuple):
    """A map in the catalogue. It is the default of the family that it ``attaches``, if any."""

    step: Step
    source: FamilyClass
    target: FamilyClass
    kinds: str
    attaches: FamilyClass | None
    definition: str | None = None  # the oldest pickles lack it
    is_trusted: bool = False

    def ends(self) -> tuple[str, str]:
        """Return the names of its two families, as the command line has them."""
        prefix = ON_DIAGRAMS if is_on_diagram(self.source) else ""
        return prefix + self.source.name, prefix + self.target.name

    def between(self, source: CataloguedFamily[object], target: Family[object]) -> Step:
        """Return the step from ``source`` to ``target``, in whichever direction that is."""
        step = self.step if source._class is self.source else self.step.inverted()
        return self.checked(step, source, target)

    def checked(self, step: Step, source: Family[object], target: Family[object]) -> Step:
        return step if self.is_trusted else checked_step(step, source, target)


class Catalogue:
    """The named bijections between families of a shape."""

    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}
        self._sealed: dict[str, _Entry] = {}
        self._families: dict[str, FamilyClass] = {}
        self._sealed_families: dict[str, FamilyClass] = {}

    def _set_root(self, root: FamilyClass) -> None:
        self._root = root
        self._families[root.name] = root

    def _enter(
        self, declared: Map, source: FamilyClass, target: FamilyClass, kinds: str = "BCD"
    ) -> None:
        """Add a built-in map, for those of ``kinds`` that both families have."""
        name, forward, backward = declared.step
        shared = "".join(kind for kind in kinds if kind in source.kinds and kind in target.kinds)
        self.add(name, source, target, forward, backward, shared)
        self._entries[name] = self._entries[name]._replace(definition=declared.definition)

    def _seal(self) -> None:
        """Mark the maps so far as built in. Tests validate their images, so no call has to."""
        self._entries = {name: e._replace(is_trusted=True) for name, e in self._entries.items()}
        self._sealed, self._sealed_families = dict(self._entries), dict(self._families)

    def add(
        self,
        name: str,
        source: FamilyClass,
        target: FamilyClass,
        forward: Callable[[Any], Any],
        inverse: Callable[[Any], Any],
        kinds: str = "B",
        explain: Explain[Any] | None = None,
    ) -> None:
        """Enter a bijection between two family classes, valid for each of ``kinds``.

        The maps take an element and return an element or its plain data. If a family is new, it
        gets its count, order and sampler through this map. Entering one of your own names again
        replaces that map, so a notebook cell can be run twice. ``explain`` is as in ``Bijection``.

        The two classes may also both be of ``ferrers``. The map then serves every diagram.
        """
        free = _LATER_NAMES if self is catalogue else ()
        if not isinstance(name, str) or (name in self._sealed and name not in free):
            raise PBObjectsError(f"{brief(name)} cannot name your map: choose another string")
        if is_on_diagram(source) and self is catalogue:
            on_diagrams.add(name, source, target, forward, inverse, kinds, explain)
            return
        if not callable(forward) or not callable(inverse):
            raise PBObjectsError("forward and inverse must be functions")
        for family in (source, target):
            self._check_family(family, kinds)
        others = [x for x in self._all_entries() if x.is_trusted or x.step.name != name]
        # For each kind, the ends that no default map joins to the root yet.
        loose = {
            tuple(end for end in (source, target) if not self._is_attached(end, kind, others))
            for kind in kinds
        }
        if len(loose) > 1:
            raise PBObjectsError(
                f"{name} is the first map for only some of the kinds {kinds}: add those separately"
            )
        (new,) = loose
        if len(new) == 2:
            raise PBObjectsError(
                f"neither {source.__name__} nor {target.__name__} is in the catalogue yet"
            )
        step = Step(name, with_reasons(forward, explain), inverse)
        attaches = new[0] if new else None
        definition = forward.__doc__ if isinstance(forward, FunctionType) else None
        self._entries[name] = _Entry(step, source, target, kinds, attaches, definition)
        self._families.update({family.name: family for family in new})
        next_edition()

    def _all_entries(self) -> list[_Entry]:
        """Return all built-in entries, even one whose name a user took, and then the users'."""
        return [*self._sealed.values(), *(x for x in self._entries.values() if not x.is_trusted)]

    def _all_families(self) -> Iterator[FamilyClass]:
        """Return all built-in families, even one whose name a user took, and then those in use."""
        return chain(self._sealed_families.values(), self._families.values())

    def _shown(self) -> dict[str, _Entry]:
        """Return the maps that users see: these, and those that they entered on diagrams."""
        elsewhere = {entry.step.name: entry for entry in additions() if self is catalogue}
        return self._entries | {
            name: x for name, x in elsewhere.items() if name not in self._entries
        }

    def _set_additions(self, entries: list[_Entry]) -> None:
        self._entries, self._families = dict(self._sealed), dict(self._sealed_families)
        self._entries.update((entry.step.name, entry) for entry in entries)
        self._families.update((e.attaches.name, e.attaches) for e in entries if e.attaches)
        next_edition()

    def _check_family(self, family: FamilyClass, kinds: str) -> None:
        if not (isinstance(family, type) and issubclass(family, CataloguedFamily)):
            raise PBObjectsError(f"expected a subclass of ShapedFamily, not {brief(family)}")
        if catalogue_of(family) is not self:
            raise PBObjectsError("a map joins two families on rectangles, or two of ferrers")
        if not hasattr(family, "element"):
            raise PBObjectsError(f"{family.__name__} must name its class of elements: element = …")
        if family.kinds != "".join(kind for kind in "BCD" if kind in family.kinds):
            raise PBObjectsError(f'{family.__name__}.kinds must be some of "BCD", in that order')
        if not isinstance(kinds, str) or not kinds or not set(kinds) <= set(family.kinds):
            raise PBObjectsError(
                f"{family.__name__} has kinds {family.kinds!r}, not {brief(kinds)}"
            )
        holder = self._families.get(family.name, family)
        is_taken = holder is not family and holder is self._sealed_families.get(family.name)
        if is_taken and family.name not in _LATER_NAMES:
            raise PBObjectsError(f"the name {family.name!r} belongs to {holder.__name__}")

    def _is_attached(self, family: FamilyClass, kind: str, entries: list[_Entry]) -> bool:
        """Whether default maps lead from ``family`` to the root."""
        while family is not self._root:
            entry = next((e for e in entries if e.attaches is family and kind in e.kinds), None)
            if entry is None:
                return False
            family = entry.target if entry.source is family else entry.source
        return True

    def __getitem__(self, name: str) -> NamedMap:
        """The map that has a name. It takes an element of any shape.

        >>> print(pb.catalogue["pipe_dream"]([[1, 0], [1, 1]]))
        1 2 4 3
        """
        return NamedMap(name, False, self._entry(name).definition)

    def _entry(self, name: str) -> _Entry:
        entries = (
            self._entries if isinstance(name, str) and name in self._entries else self._shown()
        )
        if not isinstance(name, str) or name not in entries:
            raise UnknownNameError(f"no map {brief(name)}; there are {', '.join(entries)}")
        return entries[name]

    def __iter__(self) -> Iterator[str]:
        """The names of the maps."""
        return iter(self.names())

    def __len__(self) -> int:
        return len(self._shown())

    def names(self) -> list[str]:
        """The names of all the maps, in the order in which they were entered."""
        return list(self._shown())

    def family(self, name: str) -> FamilyClass:
        """The family class that has a name, such as "callan"."""
        if name not in self._families:
            place, known = "" if self is catalogue else " on diagrams", ", ".join(self._families)
            raise PBObjectsError(f"no family {brief(name)}{place}; there are {known}")
        return self._families[name]

    def graph(self) -> nx.MultiDiGraph[str]:
        """Families as nodes, and each map as an edge keyed by its name.

        >>> pb.catalogue.graph()["le"]["vesztergombi"]["pipe_dream"]
        {'kinds': 'BCD', 'default': False}
        """
        import networkx as nx

        graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
        graph.add_nodes_from((name, {"family": family}) for name, family in self._families.items())
        for name, x in self._shown().items():
            graph.add_edge(*x.ends(), key=name, kinds=x.kinds, default=x.attaches is not None)
        return graph

    def _repr_html_(self) -> str:
        from pbobjects.drawing.notebook import catalogue_html

        return catalogue_html(self)

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        lines = (
            f"{name:{width}}  {' → '.join(entry.ends())}, kinds {entry.kinds}"
            + ("" if entry.attaches else ", not a default")
            for name, entry in self._shown().items()
        )
        return for_console("\n".join(lines))

    def _origin(self, family: CataloguedFamily[T]) -> Origin | None:
        """Return the family's parent with the default map from it, or None for the root."""
        if issubclass(family._class, self._root):
            return None
        for entry in self._all_entries():
            if entry.attaches is family._class and family.kind in entry.kinds:
                other = entry.target if entry.source is family._class else entry.source
                parent = other._from_key(*family._key)
                return Origin(parent, entry.between(parent, family))
        raise PBObjectsError(
            f"{family!r} has no bijection yet: enter one with catalogue.add. "
            "From a list of its elements, pbobjects.recognize may find one"
        )

    def _holder(self, element: object) -> FamilyClass:
        """Return the first family that was entered with this class of elements."""
        for family in self._all_families():
            if family.element is element:
                return family
        name = getattr(element, "__name__", None) or brief(element)
        known = dict.fromkeys(family.element.__name__ for family in self._families.values())
        raise PBObjectsError(f"no bijection reaches {name}; the classes are {', '.join(known)}")


catalogue, on_diagrams = Catalogue(), Catalogue()


def additions() -> list[_Entry]:
    """Return the maps that users have entered, in order."""
    entries = *catalogue._entries.values(), *on_diagrams._entries.values()
    return [entry for entry in entries if not entry.is_trusted]


def set_additions(entries: list[_Entry]) -> None:
    """Take over the additions of another process, in place of those made here."""
    for home in catalogue, on_diagrams:
        home._set_additions([entry for entry in entries if catalogue_of(entry.source) is home])


def is_on_diagram(holder: object) -> bool:
    return catalogue_of(holder) is on_diagrams


def catalogue_of(holder: object) -> Catalogue:
    """The catalogue that an element, a family or a class of either belongs to."""
    element = holder if isinstance(holder, Value) else getattr(holder, "element", holder)
    found: Catalogue = getattr(element, "_catalogue", catalogue)
    return found


class NamedMap:
    """A map of the catalogue. Call it on an element, or on plain data and perhaps a shape."""

    _definition: str | None = None  # as in a pickle of format 1

    # Not a dataclass, whose module would add a fifth to the time of ``import pbobjects``.
    def __init__(self, name: str, is_inverse: bool = False, definition: str | None = None) -> None:
        self._name, self._is_inverse, self._definition = name, is_inverse, definition
        if definition:
            text = "\n".join(map(str.strip, definition.strip().splitlines()))
            self.__doc__ = f"The inverse of {name}, which is:\n\n{text}" if is_inverse else text

    @classmethod
    def _of(cls, declared: Map) -> NamedMap:
        return cls(declared.step.name, False, declared.definition)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, NamedMap) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def name(self) -> str:
        """Its name in the catalogue, with ⁻¹ if this is the inverse."""
        return f"{self._name}⁻¹" if self._is_inverse else self._name

    @property
    def inverse(self) -> NamedMap:
        """The map in the other direction."""
        return NamedMap(self._name, not self._is_inverse, self._definition)

    def _ends(self, entry: _Entry) -> tuple[FamilyClass, FamilyClass]:
        return (entry.target, entry.source) if self._is_inverse else (entry.source, entry.target)

    def _at(self, data: object, shape: Shape | None) -> Bijection[object, object]:
        """Return this map as a ``Bijection`` between the families of the data's shape."""
        entry = catalogue_of(data)._entry(self._name)
        source, target = self._ends(entry)
        if isinstance(data, Value) and not data._is_plain_data:
            if not isinstance(data, source.element):
                raise PBObjectsError(
                    f"{self.name} takes a {public_name(source.element)}, not {brief(data)}; "
                    "its .inverse goes the other way"
                )
            shape = shape or data._shape
        elif shape is None or is_on_diagram(source):
            shape = source.element._from_plain(data, shape)._shape
        key = source._key_shape(shape), entry.kinds[0]
        domain, codomain = source._from_key(*key), target._from_key(*key)
        step = entry.step.inverted() if self._is_inverse else entry.step
        return Bijection._along(domain, codomain, [entry.checked(step, domain, codomain)])

    def __call__(self, data: object, shape: Shape | None = None) -> Any:
        return self._at(data, shape)(data)

    def explain(self, data: object, shape: Shape | None = None) -> Any:
        """Each rule as it is applied to this element. See ``Bijection.explain``."""
        return self._at(data, shape).explain(data)

    def __repr__(self) -> str:
        source, target = self._ends(catalogue._entry(self._name))
        return for_console(f"<map {self.name}: {source.name} → {target.name}>")
