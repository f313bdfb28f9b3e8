"""Families of chips: their parameters, all configurations, and the marked toppleable ones."""

from random import Random
from typing import Any, Self

from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Family, T, as_element
from pbobjects.core.order import Image, Order
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import ShapedFamily
from pbobjects.engines.corners import corner_order
from pbobjects.engines.ranking import Arrangements, Parts
from pbobjects.guards.calling import by_keyword
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects.configuration import Configuration, MarkedConfiguration


class SitesFamily(Family[T]):
    """A family given by ``sites`` and ``p``: keywords, as the paper's n is not the n of a shape."""

    _r: int | None = None

    @by_keyword
    def __init__(self, *, sites: int, p: int) -> None:
        self._sites = as_integer(sites, "sites", 1)
        self._p = as_integer(p, "p", 1, self._sites)
        self._shape = self._sites - self._p + 1, self._p

    @property
    def sites(self) -> int:
        """The number of sites. There is one chip more."""
        return self._sites

    @property
    def p(self) -> int:
        """The site that holds two chips, from 1."""
        return self._p

    def _stored_entries(self) -> int:
        return self._sites + 1

    def _arguments(self) -> Arguments:
        chip = {} if self._r is None else {"r": self._r}
        return (), {"sites": self._sites, "p": self._p, **chip}


class ChipFamily(SitesFamily[T]):
    """A family of permutations, which may also fix the extra chip r."""

    @by_keyword
    def __init__(self, *, sites: int, p: int, r: int | None = None) -> None:
        super().__init__(sites=sites, p=p)
        self._r = None if r is None else as_integer(r, "r", 1, self._sites + 1)

    @property
    def r(self) -> int | None:
        """The chip that is added on site p, if it is fixed."""
        return self._r


class ConfigurationFamily(SitesFamily[T]):
    @property
    def shape(self) -> Shape:
        """The shape (sites − p + 1, p) of the objects that correspond to these."""
        return self._shape

    def _configuration(self, data: object) -> Any:
        """Return the data as a configuration with these sites and this p, or raise."""
        configuration = as_element(self, data)
        if configuration.shape != self._shape:
            raise PBObjectsError(
                f"it has {configuration.sites} sites and p = {configuration.p}, "
                f"not {brief(self._sites)} and {brief(self._p)}"
            )
        return configuration


class _BySingles(Image[Parts, Configuration]):
    """All configurations, in the order of the chips that stand alone, which determine the pair."""

    def __init__(self, sites: int, p: int) -> None:
        self._sites, self._p, self._chips = sites, p, range(1, sites + 2)
        super().__init__(Arrangements([(self._chips, sites - 1)]), self._build, self._parts)

    def _build(self, parts: Parts) -> Configuration:
        (singles,), p = parts, self._p
        pair = set(self._chips).difference(singles)
        return Configuration._of((*singles[: p - 1], *pair, *singles[p - 1 :]), p)

    def _parts(self, element: Configuration) -> Parts:
        return [element._data[: self._p - 1] + element._data[self._p + 1 :]]

    def corner(self, random: Random) -> Configuration:
        style = random.choice(["toppleable", "in order", "pair apart"])
        if style == "pair apart":
            return super().corner(random)
        if style == "in order":
            return Configuration._of(tuple(corner_order(self._chips, random)), self._p)
        marked = MarkedToppleableConfigurations(sites=self._sites, p=self._p)
        return marked._order.corner(random).unmark()


class Configurations(ConfigurationFamily[Configuration]):
    """All (sites + 1)!/2 configurations, in lexicographic order of the chips outside the pair.

    >>> [str(c) for c in pb.Configurations(sites=2, p=1)]
    ['(2,3),1', '(1,3),2', '(1,2),3']
    """

    element = Configuration

    def _member_or_flaw(self, data: object) -> Configuration:
        configuration: Configuration = self._configuration(data)
        return configuration

    @per_edition
    def _order(self) -> Order[Configuration]:
        return _BySingles(self._sites, self._p)


class MarkedToppleableConfigurations(
    ConfigurationFamily[MarkedConfiguration], ShapedFamily[MarkedConfiguration]
):
    """The marked configurations that topple to sorted order. There are B(sites − p + 1, p).

    >>> pb.MarkedToppleableConfigurations(sites=4, p=2).shape
    (3, 2)
    """

    name = "configuration"
    element = MarkedConfiguration

    @by_keyword
    def __init__(self, *, sites: int, p: int) -> None:
        ConfigurationFamily.__init__(self, sites=sites, p=p)
        ShapedFamily.__init__(self, *self._shape)

    @classmethod
    def _from_key(cls, shape: Shape, kind: str) -> Self:
        n, k = shape
        if kind != "B":
            raise PBObjectsError(f"configurations are of kind B only, not {kind}")
        if not (n and k):
            raise PBObjectsError(f"configurations need n, k ≥ 1, but the shape is {(n, k)}")
        return cls(sites=n + k - 1, p=k)

    def _member_or_flaw(self, data: object) -> MarkedConfiguration | Flaw:
        marked: MarkedConfiguration = self._configuration(data)
        return marked._toppling_flaw() or marked
