"""Values that a family keeps until a user changes the catalogue, which may replace its map."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

V_co = TypeVar("V_co", covariant=True)


class per_edition(Generic[V_co]):
    """A ``cached_property`` that is worked out again after each call of ``next_edition``."""

    _edition = 0

    def __init__(self, method: Callable[[Any], V_co]) -> None:
        self._method, self._key = method, method.__qualname__

    def __get__(self, holder: object, owner: object = None) -> V_co:
        if holder is None:
            return self  # type: ignore[return-value]
        kept: tuple[int, V_co] | None = holder.__dict__.get(self._key)
        if kept is None or kept[0] != self._edition:
            kept = holder.__dict__[self._key] = self._edition, self._method(holder)
        return kept[1]


def edition() -> int:
    return per_edition._edition


def next_edition() -> None:
    per_edition._edition += 1
