"""Families that are the image of another."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any, ClassVar

from pbobjects.core.family import Family, Origin, T


class ImageFamily(Family[T]):
    """The image of another family under a bijection, which lends it count, order and sampler."""

    # The catalogue counts its changes here, so that no family keeps a map that was replaced.
    _edition: ClassVar[int] = 0
    _found: tuple[int, Origin] | None = None

    @abstractmethod
    def _find_origin(self) -> Origin: ...

    @property
    def _origin(self) -> Origin:
        if self._found is None or self._found[0] != ImageFamily._edition:
            self._found = ImageFamily._edition, self._find_origin()
        return self._found[1]

    def _count(self) -> int:
        return self._origin.parent.cardinality()

    def _exceeds(self, bound: int) -> bool:
        return self._origin.parent._exceeds(bound)

    def _check_rank_limit(self) -> None:
        self._check_element_limit()
        self._origin.parent._check_rank_limit()

    def _rank(self, element: T) -> int:
        return self._origin.parent._rank(self._origin.step.backward(element))

    def _from_parent(self, element: Any) -> T:
        image: T = self._origin.step.forward(element)
        return image

    def _unrank(self, rank: int) -> T:
        return self._from_parent(self._origin.parent._unrank(rank))

    def _iterate(self, start: int, stop: int | None) -> Iterator[T]:
        self._check_element_limit()
        return map(self._origin.step.forward, self._origin.parent._iterate(start, stop))

    def _draw(self, random: Random) -> T:
        self._check_element_limit()
        return self._from_parent(self._origin.parent._draw(random))

    def _draw_many(self, count: int, random: Random) -> Iterable[T]:
        self._check_element_limit()
        return map(self._origin.step.forward, self._origin.parent._draw_many(count, random))

    def _corner(self, random: Random) -> T:
        self._check_element_limit()
        return self._from_parent(self._origin.parent._corner(random))
