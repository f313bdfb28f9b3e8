"""A family as the command line names it, and the place of an object in it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pbobjects.bijections.kept_chips import phi
from pbobjects.core.catalogue import bijection
from pbobjects.core.plain import Shape
from pbobjects.families.classical import VesztergombiPermutations
from pbobjects.families.configurations import MarkedToppleableConfigurations
from pbobjects.families.sites import ChipFamily, SitesFamily
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.configuration import Chips, Configuration, MarkedConfiguration
from pbobjects.objects.words import Permutation
from pbobjects.tools import names
from pbobjects.tools.text.records import Item


@dataclass(frozen=True)
class Request:
    name: str | None = None
    shape: Shape | None = None
    kind: str | None = None
    sites: int | None = None
    p: int | None = None
    r: int | None = None
    result: Permutation | None = None

    def refuse_all_but(self, *used: str) -> None:
        for option in ("shape", "kind", "sites", "p", "r", "result"):
            if option not in used and getattr(self, option) is not None:
                label = "a shape" if option == "shape" else f"--{option}"
                raise PBObjectsError(f"{label} does not apply here to {self.name}")

    def family(self) -> Any:
        """The family, with every option used or refused."""
        family_class = names.family_class(self.name or "")
        if self.name == "fiber":
            self.refuse_all_but("result", "p", "r")
            if self.result is None or self.p is None:
                raise PBObjectsError("a fiber needs --result and --p")
            return family_class(self.result, p=self.p, r=self.r)
        if not issubclass(family_class, SitesFamily):
            if self.shape is None:
                raise PBObjectsError(f"the shape is missing: write {self.name} N K")
            self.refuse_all_but("shape", "kind")
            return family_class(*self.shape, self.kind)
        chip = {"r": self.r} if issubclass(family_class, ChipFamily) else {}
        if self.shape is not None and not chip:
            self.refuse_all_but("shape")
            marked = MarkedToppleableConfigurations._over(*self.shape, "B")
            return family_class(sites=marked.sites, p=marked.p)
        if self.sites is None or self.p is None:
            raise PBObjectsError(f"{self.name} needs --sites and --p" + ", or N K" * (not chip))
        self.refuse_all_but("sites", "p", *chip)
        return family_class(sites=self.sites, p=self.p, **chip)

    @property
    def keeps_kind(self) -> bool:
        """Whether maps follow the family's own kind. Otherwise they are those of ``x.to``."""
        return self.kind is not None or (self.name == "toppleable-permutation" and self.r is None)

    def reading_hint(self) -> Any:
        return Permutation if self.name == "fiber" and self.r is not None else self.name

    def about(self, item: Item) -> Request:
        """The request for the family that holds this object, whatever it leaves to the object."""
        element, name = item.element, self.name
        if None not in (self.kind, item.kind) and self.kind != item.kind:
            raise PBObjectsError(f"the input is of kind {item.kind}, not {self.kind}")
        if isinstance(element, Permutation):
            if name in (None, "permutation"):
                raise PBObjectsError(
                    "several families are written like this: name one, as in "
                    'callan "1 5 2 3 4" --shape 3 2'
                )
            if self.p is None:
                raise PBObjectsError(f"{name} needs --p")
            if name == "fiber":
                reached = self.configuration(element).topple()
                return Request(name, p=self.p, r=self.r, result=self.result or reached)
            return Request(name, sites=len(element) - (name == "resultant"), p=self.p, r=self.r)
        if name == "fiber":
            return Request(name, p=self.p or element.p, result=self.result or element.topple())
        if isinstance(element, Configuration) and name != "all-configurations":
            name = "unmarked"
        kind = self.kind or item.kind
        if isinstance(element, Chips) and kind == "B":
            kind = None
        return Request(name or names.element_name(type(element)), element.shape, kind)

    def check_chip_options(self, element: Any) -> None:
        is_fixed = not isinstance(element, Permutation)
        if is_fixed and (self.r is not None or self.p not in (None, element.shape[1])):
            raise PBObjectsError("--r and --p go with a bare permutation, and this is none")

    def configuration(self, element: Any) -> Chips:
        """A configuration as it is, a permutation with its extra chip, or an object's image."""
        if isinstance(element, Permutation):
            if self.p is None or self.r is None:
                raise PBObjectsError("a permutation needs --r and --p: the extra chip and its site")
            return MarkedConfiguration.from_permutation(element, self.r, self.p)
        self.check_chip_options(element)
        chips: Chips = element if isinstance(element, Chips) else element.to(MarkedConfiguration)
        return chips

    def counterparts(self, element: Any) -> list[tuple[Any, Any]]:
        """The object in a family of the catalogue, with that family: both markings, if unmarked."""
        family = self.family()
        element = family(element)
        if self.name == "resultant":
            raise PBObjectsError("resultant permutations are in no bijection; try list fiber")
        if self.name == "toppleable-permutation" and self.r is None:
            window = VesztergombiPermutations(family.p, family.sites - family.p, "C")
            return [(bijection(family, window)(element), window)]
        if self.name not in names.TOPPLING:
            return [(element, family)]
        chips = self.configuration(element)
        chips = phi(chips) if self.name == "fiber" else chips
        marked = chips.to_pair(MarkedConfiguration) if isinstance(chips, Configuration) else [chips]
        return [(x, MarkedToppleableConfigurations._over(*x.shape, "B")) for x in marked]
