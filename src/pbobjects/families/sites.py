"""The parameters that the toppling families share."""

from typing import Any

from pbobjects.core.family import Arguments, Family, T, as_element
from pbobjects.core.plain import Shape
from pbobjects.guards.calling import by_keyword
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief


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
        """(sites − p + 1, p)"""
        return self._shape

    def _configuration(self, data: object) -> Any:
        configuration = as_element(self, data)
        if configuration.shape != self._shape:
            raise PBObjectsError(
                f"it has {configuration.sites} sites and p = {configuration.p}, "
                f"not {brief(self._sites)} and {brief(self._p)}"
            )
        return configuration
