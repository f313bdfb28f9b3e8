"""Listing and sampling many paths at once, and making all their elements together.

engines/walks.py moves thousands of paths through a graph in numpy, a step at a time, and records
their steps as a ``Walk``. A ``Bulk`` turns a walk into elements. The plain one takes each path by
itself, as views.py describes. Its subclasses stay in arrays: the steps of a walk on runs become
rows of levels, those become rows of Callan permutations, and only then is each row an element.
"""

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
_FEWEST_PATHS = 500
_MOST_STEPS_HELD = 2**19
# A listing begins without numpy, for those who only look at its start. Its walks fit the cache.
_FIRST_LISTED, _PATHS_LISTED = 100, 2**14
# The number of subsets of so many values fits the integers of numpy.
_MOST_FOR_SUBSETS = 60


class Sampler(Protocol):
    """Random paths: ``draw`` gives one, and ``forks`` the chances by which numpy draws many."""

    def draw(self, random: Random) -> Path: ...

    def forks(self) -> Forks: ...


class Bulk:
    """The maker of a family's elements from walks. It calls ``element`` on each path."""

    is_faster_at_listing = False
    is_always_faster = False  # at sampling, even for one element
    _keeps_every_step = True  # as a Python object, until the elements of the walk are made

    def __init__(self, family: Family[object], element: Callable[[Path], Any]) -> None:
        self.family, self.element = family, element

    def paths_per_walk(self) -> int:
        """Return the most paths that one walk may hold."""
        return min(BATCH_ROWS, BATCH_ENTRIES // (self._entries_per_element() + 1))

    def _entries_per_element(self) -> int:
        return self.family._stored_entries()

    def is_worth_numpy(self, count: int) -> bool:
        """Return whether ``count`` elements are made faster by walks than one by one."""
        if self.is_always_faster:
            return count > 0
        return count >= MANY and self.paths_per_walk() >= _FEWEST_PATHS

    def elements(self, walk: Walk) -> Iterable[Any]:
        return map(self.element, walk.paths())

    def array(self, walk: Walk) -> Batch:
        """Return the elements of a walk as one array, laid out as in ``Family.batches``."""
        return stacked(self.elements(walk))

    def random_walks(self, sampler: Sampler, count: int, random: Random) -> Iterator[Walk]:
        """Return walks that hold ``count`` random paths between them."""
        from pbobjects.engines.walks import RandomWalker

        walker, rows = RandomWalker(sampler.forks(), random), max(1, self.paths_per_walk())
        if self._keeps_every_step:
            steps = len(sampler.draw(Random(0))) + 1
            rows = min(rows, max(_FEWEST_PATHS, _MOST_STEPS_HELD // steps))
        return (walker.walk(min(rows, count - done)) for done in range(0, count, rows))

    def sample(self, sampler: Sampler, count: int, random: Random) -> list[Any]:
        """Return the elements of ``count`` random paths."""
        if not self.is_worth_numpy(count):
            return [self.element(sampler.draw(random)) for _ in range(count)]
        found: list[Any] = []
        for walk in self.random_walks(sampler, count, random):
            with collector_paused():
                found += self.elements(walk)
        return found


class ArrayBulk(Bulk):
    """A ``Bulk`` whose ``array_of`` turns a walk into an array of elements of this ``shape``."""

    is_faster_at_listing, _keeps_every_step = True, False

    def __init__(
        self,
        family: Family[object],
        element: Callable[[Path], Any],
        array_of: Callable[[Walk], Batch],
        shape: Shape | None,
    ) -> None:
        super().__init__(family, element)
        self._array_of, self._shape = array_of, shape

    def _entries_per_element(self) -> int:
        if self._shape is None or self.family.element.form == "word":
            return super()._entries_per_element()
        return (self._shape[0] + 1) * (self._shape[1] + 1)  # it passes through a full grid

    def elements(self, walk: Walk) -> Iterable[Any]:
        element_class = self.family.element
        stored = stored_rows(self._array_of(walk), element_class.form, self._shape)
        return elements_of(element_class, stored, self._shape)

    def array(self, walk: Walk) -> Batch:
        array = self._array_of(walk)
        return array if array.dtype.kind == "U" and array.size else array.astype("int64", order="C")


class LevelBulk(Bulk):
    """A ``Bulk`` whose ``levels_of`` turns a walk into a block of levels.

    The family, or else its parent, is a ``BlockFamily``, and makes the elements of that block.
    """

    _keeps_every_step = False

    def __init__(
        self,
        family: Family[object],
        element: Callable[[Path], Any],
        levels_of: Callable[[Walk], Block],
    ) -> None:
        super().__init__(family, element)
        self._levels_of = levels_of
        self.is_faster_at_listing = max(family._element_shape()) <= _MOST_FOR_SUBSETS

    def elements(self, walk: Walk) -> Iterable[Any]:
        family, block = self.family, self._levels_of(walk)
        if isinstance(family, BlockFamily):
            return family._from_array(family._stored_array(block))
        (_, parent, *_), (step, *_) = family._ancestry()
        assert isinstance(parent, BlockFamily)
        return map(step.forward, parent._from_array(parent._stored_array(block)))

    def array(self, walk: Walk) -> Batch:
        if isinstance(self.family, BlockFamily):
            return self.family._array(self._levels_of(walk))
        return super().array(walk)


class InBulk(SameOrder[T]):
    """An order that lists and samples by walks when many elements are wanted.

    Its elements correspond to those of ``paths``, rank for rank.
    """

    def __init__(self, order: Order[T], paths: PathOrder, bulk: Bulk) -> None:
        super().__init__(order)
        self._paths, self._bulk = paths, bulk

    def _lists_by_walks(self, start: int, stop: int | None) -> bool:
        """Return whether the elements of these ranks are listed faster by walks."""
        bulk = self._bulk
        # numpy's ranks end at MOST_RANKS, and no loop that starts below half of that gets there.
        is_faster = (
            bulk.is_faster_at_listing and bulk.is_worth_numpy(MANY) and start < MOST_RANKS // 2
        )
        return is_faster and is_long(self, start, stop)

    def _walks(self, start: int, stop: int | None, rows: int) -> Iterator[Walk]:
        """Yield the paths of these ranks, ``rows`` to a walk."""
        from pbobjects.engines.walks import RankWalker

        walker, stop = RankWalker(self._paths.forks()), min(stop or self.size, MOST_RANKS)
        for first in range(start, stop, rows):
            yield walker.walk(first, min(first + rows, stop))

    def iterate(self, start: int, stop: int | None) -> Iterator[T]:
        if not self._lists_by_walks(start, stop):
            return self.source.iterate(start, stop)
        later = start + _FIRST_LISTED
        walks = self._walks(later, stop, min(self._bulk.paths_per_walk(), _PATHS_LISTED))
        rest = chain.from_iterable(map(self._bulk.elements, walks))
        return chain(self.source.iterate(start, later), rest)

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        if not self._lists_by_walks(start, stop):
            return super().batches(start, stop, rows)
        self.check_rank_limit()
        together = rows * max(1, min(self._bulk.paths_per_walk(), _PATHS_LISTED) // rows)
        arrays = map(self._bulk.array, self._walks(start, stop, together))
        return (x[at : at + rows] for x in arrays for at in range(0, len(x), rows))

    def draw_many(self, count: int, random: Random) -> Iterable[T]:
        if not self._bulk.is_worth_numpy(count):
            return self.source.draw_many(count, random)
        self.check_rank_limit()
        return self._bulk.sample(self._paths, count, random)

    def draw_array(self, count: int, random: Random) -> Batch:
        if not self._bulk.is_worth_numpy(count):
            return super().draw_array(count, random)
        import numpy as np

        self.check_rank_limit()
        walks = self._bulk.random_walks(self._paths, count, random)
        arrays = list(map(self._bulk.array, walks))
        return np.concatenate(arrays) if arrays[1:] else arrays[0]
