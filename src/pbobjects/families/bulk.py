"""Listing and sampling many paths at once, and making the elements of all of them together."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from random import Random
from typing import TYPE_CHECKING, Any, Protocol

from pbobjects.core.family import Family, T
from pbobjects.core.order import Order, SameOrder
from pbobjects.core.plain import Shape
from pbobjects.core.stacking import BATCH_ENTRIES, BATCH_ROWS, Batch, stacked
from pbobjects.engines.graphs import MOST_RANKS, Forks, Path
from pbobjects.engines.skeleton import Block
from pbobjects.families.blocks import MANY, BlockFamily, elements_of, is_long, stored_rows
from pbobjects.guards.memory import collector_paused

if TYPE_CHECKING:
    from pbobjects.engines.path_order import PathOrder
    from pbobjects.engines.walks import Walk

# With fewer paths in a walk, numpy's overhead on each step would outweigh its gain.
_LEAST_ROWS = 500
_MOST_STEPS_HELD = 2**19
# A listing begins without numpy, for those who only look at its start. Its walks fit the cache.
_FIRST_LISTED, _ROWS_LISTED = 100, 2**14
# The number of subsets of so many values fits the integers of numpy.
_MOST_FOR_SUBSETS = 60


class Sampler(Protocol):
    def draw(self, random: Random) -> Path: ...

    def forks(self) -> Forks: ...


class Bulk:
    """How a family reads a walk. This one reads each path by itself, and so serves any graph."""

    gains_in_listing, _holds_all_steps = False, True

    def __init__(self, family: Family[object], element: Callable[[Path], Any]) -> None:
        self.family, self.element = family, element

    def rows(self) -> int:
        """So many paths make a walk."""
        return min(BATCH_ROWS, BATCH_ENTRIES // (self._entries() + 1))

    def _entries(self) -> int:
        return self.family._stored_entries()

    def repays(self, count: int) -> bool:
        return count >= MANY and self.rows() >= _LEAST_ROWS

    def elements(self, walk: Walk) -> Iterable[Any]:
        return map(self.element, walk.paths())

    def array(self, walk: Walk) -> Batch:
        return stacked(self.elements(walk))

    def random_walks(self, sampler: Sampler, count: int, random: Random) -> Iterator[Walk]:
        from pbobjects.engines.walks import RandomWalker

        walker, rows = RandomWalker(sampler.forks(), random), max(1, self.rows())
        if self._holds_all_steps:
            steps = len(sampler.draw(Random(0))) + 1
            rows = min(rows, max(_LEAST_ROWS, _MOST_STEPS_HELD // steps))
        return (walker.walk(min(rows, count - done)) for done in range(0, count, rows))

    def sample(self, sampler: Sampler, count: int, random: Random) -> list[Any]:
        if not self.repays(count):
            return [self.element(sampler.draw(random)) for _ in range(count)]
        found: list[Any] = []
        for walk in self.random_walks(sampler, count, random):
            with collector_paused():
                found += self.elements(walk)
        return found


class ArrayBulk(Bulk):
    """``read`` gives the elements of a walk as an array. They all have this ``shape``."""

    gains_in_listing, _holds_all_steps = True, False

    def __init__(
        self,
        family: Family[object],
        element: Callable[[Path], Any],
        read: Callable[[Walk], Batch],
        shape: Shape | None,
    ) -> None:
        super().__init__(family, element)
        self._read, self._shape = read, shape

    def _entries(self) -> int:
        """All but words pass through a grid, which fills the rectangle."""
        if self._shape is None or self.family.element.form == "word":
            return super()._entries()
        return (self._shape[0] + 1) * (self._shape[1] + 1)

    def elements(self, walk: Walk) -> Iterable[Any]:
        element_class = self.family.element
        stored = stored_rows(self._read(walk), element_class.form, self._shape)
        return elements_of(element_class, stored, self._shape)

    def array(self, walk: Walk) -> Batch:
        array = self._read(walk)
        return array if array.dtype.kind == "U" and array.size else array.astype("int64", order="C")


class LevelBulk(Bulk):
    """``read`` gives the levels of a walk. The family or its parent takes blocks."""

    _holds_all_steps = False

    def __init__(
        self, family: Family[object], element: Callable[[Path], Any], read: Callable[[Walk], Block]
    ) -> None:
        super().__init__(family, element)
        self._read = read
        self.gains_in_listing = max(family._element_shape()) <= _MOST_FOR_SUBSETS

    def elements(self, walk: Walk) -> Iterable[Any]:
        family, block = self.family, self._read(walk)
        if isinstance(family, BlockFamily):
            return family._from_array(family._stored_array(block))
        (_, parent, *_), (step, *_) = family._ancestry()
        assert isinstance(parent, BlockFamily)
        return map(step.forward, parent._from_array(parent._stored_array(block)))

    def array(self, walk: Walk) -> Batch:
        if isinstance(self.family, BlockFamily):
            return self.family._array(self._read(walk))
        return super().array(walk)


class FloatBulk(LevelBulk):
    """Past the size for exact samples. Even one element is drawn faster than it is unranked."""

    def repays(self, count: int) -> bool:
        return count > 0


class InBulk(SameOrder[T]):
    """The same order, which goes by walks where many elements are wanted.

    Its elements are those of ``paths``, rank for rank.
    """

    def __init__(self, order: Order[T], paths: PathOrder, bulk: Bulk) -> None:
        super().__init__(order)
        self._paths, self._bulk = paths, bulk

    def _lists_by_walks(self, start: int, stop: int | None) -> bool:
        """No loop that starts halfway to the most ranks gets there."""
        bulk = self._bulk
        is_fit = bulk.gains_in_listing and bulk.repays(MANY) and start < MOST_RANKS // 2
        return is_fit and is_long(self, start, stop)

    def _walks(self, start: int, stop: int | None, rows: int) -> Iterator[Walk]:
        from pbobjects.engines.walks import RankWalker

        walker, stop = RankWalker(self._paths.forks()), min(stop or self.size, MOST_RANKS)
        for first in range(start, stop, rows):
            yield walker.walk(first, min(first + rows, stop))

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        if not self._lists_by_walks(start, stop):
            return self.source.iterate(start, stop)
        later = start + _FIRST_LISTED
        walks = self._walks(later, stop, min(self._bulk.rows(), _ROWS_LISTED))
        rest = chain.from_iterable(map(self._bulk.elements, walks))
        return chain(self.source.iterate(start, later), rest)

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        if not self._lists_by_walks(start, stop):
            return super().batches(start, stop, rows)
        self.check_rank_limit()
        together = rows * max(1, min(self._bulk.rows(), _ROWS_LISTED) // rows)
        arrays = map(self._bulk.array, self._walks(start, stop, together))
        return (x[at : at + rows] for x in arrays for at in range(0, len(x), rows))

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        if not self._bulk.repays(count):
            return self.source.draw_many(count, random)
        self.check_rank_limit()
        return self._bulk.sample(self._paths, count, random)

    def draw_array(self, count: int, random: Random) -> Batch:
        if not self._bulk.repays(count):
            return super().draw_array(count, random)
        import numpy as np

        self.check_rank_limit()
        walks = self._bulk.random_walks(self._paths, count, random)
        arrays = list(map(self._bulk.array, walks))
        return np.concatenate(arrays) if arrays[1:] else arrays[0]
