"""The reason why some data is no member. Its message is only built if it is raised."""

from typing import TypeVar, final

from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

T = TypeVar("T")


@final
class Flaw:
    """What a definition found wrong. ``in`` only notes it, and a constructor raises its ``error``.

    The wording has a ``{}`` for each value, or a ``{!r}`` for one that ``brief`` should shorten.
    """

    __slots__ = ("values", "witness", "wording")

    def __init__(self, wording: str, *values: object, witness: object = None) -> None:
        self.wording, self.values, self.witness = wording, values, witness

    def error(self) -> PBObjectsError:
        return PBObjectsError(self.wording.format(*map(_BriefValue, self.values)), self.witness)


class _BriefValue:
    def __init__(self, value: object) -> None:
        self._value = value

    def __format__(self, spec: str) -> str:
        return format(self._value, spec)

    def __repr__(self) -> str:
        return brief(self._value)


def accepted(found: T | Flaw) -> T:
    """Return what was found, or raise the error if it is a flaw."""
    if isinstance(found, Flaw):
        raise found.error()
    return found
