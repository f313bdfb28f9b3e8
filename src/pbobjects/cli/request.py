"""A family as the command line names it, and the family that holds an object."""

from __future__ import annotations

from dataclasses import dataclass, replace
from inspect import Parameter, signature
from typing import Any, NamedTuple

from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.diagram import Diagram, Length
from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.core.plain import Shape
from pbobjects.families.configurations import (
    ConfigurationFamily,
    Configurations,
    MarkedToppleableConfigurations,
)
from pbobjects.families.fiber import ResultantPermutations
from pbobjects.families.maps import counterparts
from pbobjects.families.unrestricted import Permutations
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Chips, Configuration, MarkedConfiguration
from pbobjects.objects.words import Permutation
from pbobjects.text import names
from pbobjects.text.records import Item


class Subject(NamedTuple):
    """An object in the family that holds it. ``kind`` is set if the user or a record gave one."""

    name: str
    family: Family[object]
    element: Any
    kind: str | None

    def counterparts(self) -> list[tuple[Any, CataloguedFamily[object], bool]]:
        """Return (element, family, keeps_kind) for each counterpart in the catalogue.

        Maps keep the kind if the user named one, or if the counterpart's family is of kind C or D.
        """
        found = counterparts(self.family, self.family(self.element))
        is_named = self.kind is not None
        return [
            (x, family, is_named or (family != self.family and family.kind != "B"))
            for x, family in found
        ]


@dataclass(frozen=True)
class Request:
    """The options that choose a family, named as the parameters of the families are."""

    name: str | None = None
    shape: Shape | None = None
    kind: str | None = None
    sites: int | None = None
    p: int | None = None
    r: int | None = None
    result: Permutation | None = None
    letters: int | None = None

    def takes(self, option: str) -> bool:
        return self.name in names.family_classes() and option in self._parameters()

    def _parameters(self) -> dict[str, Parameter]:
        return dict(signature(names.family_class(self.name or "")).parameters)

    def refuse_all_but(self, *used: str) -> None:
        for option, value in vars(self).items():
            if option not in ("name", *used) and value is not None:
                label = "a shape" if option == "shape" else f"--{option}"
                raise PBObjectsError(f"{label} does not apply here to {self.name}")

    def family(self) -> Any:
        """Return the family. Every option that was given is used, or refused."""
        family_class, parameters = names.family_class(self.name or ""), self._parameters()
        if "diagram" in parameters:
            if not isinstance(self.shape, Diagram | Length):
                raise PBObjectsError(f"{self.name} needs --diagram or --length")
            self.refuse_all_but("shape", "kind")
            if isinstance(self.shape, Length):
                return family_class.of_length(*self.shape, self.kind)
            return family_class(self.shape.rows, self.shape[1], self.kind)
        if family_class is Permutations:
            if self.letters is None:
                raise PBObjectsError("give one number, that of the letters: permutation N")
            self.refuse_all_but("letters")
            return Permutations(self.letters)
        if "n" in parameters:
            if self.shape is None:
                raise PBObjectsError(f"the shape is missing: write {self.name} N K")
            self.refuse_all_but("shape", *parameters)
            return family_class(*self.shape, *([] if self.kind is None else [self.kind]))
        has_shape = issubclass(family_class, ConfigurationFamily)
        if has_shape and self.shape is not None:
            self.refuse_all_but("shape")
            marked = MarkedToppleableConfigurations._from_key(self.shape, "B")
            return family_class(sites=marked.sites, p=marked.p)
        needed = [name for name, x in parameters.items() if x.default is x.empty]
        if any(vars(self)[name] is None for name in needed):
            flags = " and ".join(f"--{name}" for name in needed)
            raise PBObjectsError(f"{self.name} needs {flags}{', or N K' if has_shape else ''}")
        self.refuse_all_but(*parameters)
        return family_class(**{name: vars(self)[name] for name in parameters})

    def class_to_read(self) -> object:
        """Return the class or name to read objects as. A fiber holds permutations if r is given."""
        return Permutation if self.takes("result") and self.r is not None else self.name

    def subject(self, item: Item) -> Subject:
        """Return the object with its family. The object supplies what the options leave open."""
        if None not in (self.kind, item.kind) and self.kind != item.kind:
            raise PBObjectsError(f"the input is of kind {item.kind}, not {self.kind}")
        request = self._completed_by(item)
        return Subject(request.name or "", request.family(), item.element, request.kind)

    def _completed_by(self, item: Item) -> Request:
        element, name = item.element, self.name
        if isinstance(element, ChipLine):
            raise PBObjectsError(
                "these chips have no single pair, so they are in no family: use topple"
            )
        if isinstance(element, Permutation):
            if name == "permutation":
                return replace(self, letters=len(element))
            if name is None:
                raise PBObjectsError(
                    "several families are written like this: name one, as in "
                    'callan "1 5 2 3 4" --shape 3 2'
                )
            if self.p is None:
                raise PBObjectsError(f"{name} needs --p")
        chips = Request(name, p=self.p, r=self.r)
        if self.takes("result"):
            given = self.configuration(element)
            return replace(chips, p=given.p, result=self.result or given.topple())
        family_class = names.family_class(name) if name else None
        if isinstance(element, Permutation):
            has_chip = family_class is ResultantPermutations
            return replace(chips, sites=len(element) - 1 if has_chip else len(element))
        if name is None or (
            isinstance(element, Configuration) and family_class is not Configurations
        ):
            name = names.element_name(type(element))
        kind = self.kind or item.kind
        is_implied = isinstance(element, Chips) and kind == "B"
        return Request(name, element._shape, None if is_implied else kind)

    def check_chip_options(self, element: Element) -> None:
        is_fixed = not isinstance(element, Permutation)
        if is_fixed and (self.r is not None or self.p not in (None, *(element._shape or ())[1:])):
            raise PBObjectsError(
                "--r and --p add a chip to a permutation, and this is no permutation"
            )

    def configuration(self, element: Any) -> Chips:
        """Return a configuration as it is, a permutation with its extra chip, or else an image."""
        if isinstance(element, Permutation):
            if self.p is None or self.r is None:
                raise PBObjectsError(
                    "a permutation needs --r and --p: the extra chip and its site. Or name its "
                    "family and shape, as in callan 15234 --shape 3 2"
                )
            return MarkedConfiguration.from_permutation(element, self.r, self.p)
        self.check_chip_options(element)
        chips: Chips = element if isinstance(element, Chips) else element.to(MarkedConfiguration)
        return chips
