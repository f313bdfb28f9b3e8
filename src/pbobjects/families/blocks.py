"""Listing and sampling in numpy blocks, for the families that have an array twin of their map."""

import gc
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from random import Random
from typing import Any

from pbobjects.core.family import limited
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.core.stacking import BATCH_ENTRIES, BATCH_ROWS, Batch, in_batches
from pbobjects.engines.skeleton import Block, Skeleton
from pbobjects.guards import limits

# Fewer elements than this do not repay the import of numpy.
MANY = 2000


def as_tuples(array: Batch) -> Iterator[tuple[Any, ...]]:
    """The rows, a few at a time, so that the lists on the way stay in the cache."""
    pieces = (array[at : at + 256] for at in range(0, len(array), 256))
    return chain.from_iterable(map(tuple, piece.tolist()) for piece in pieces)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Elements form no cycles, and looking for some takes a third of the time to make many."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class BlockFamily(ShapedFamily[S]):
    kinds = "BCD"

    @cached_property
    def _skeleton(self) -> Skeleton:
        return Skeleton(*self._key.shape, self._kind)

    @abstractmethod
    def _array(self, block: Block) -> Batch: ...

    def _stored_array(self, block: Block) -> Batch:
        return self._array(block)

    def _stored_rows(self, array: Batch) -> Iterable[Any]:
        """The data that elements store, from rows of ``_stored_array``."""
        return as_tuples(array)

    def _stored_forms(self, block: Block) -> Iterable[Any]:
        return self._stored_rows(self._stored_array(block))

    def _has_twin(self) -> bool:
        """A user's subclass has a map of its own, which the arrays know nothing of."""
        return self._origin is None or "_array" in vars(type(self))

    def _has_many(self, start: int, stop: int | None) -> bool:
        return self._has_twin() and (self._exceeds(MANY) if stop is None else stop - start > MANY)

    def _batches(self, start: int, stop: int | None, size: int) -> Iterator[Batch]:
        if not self._has_twin():
            yield from super()._batches(start, stop, size)
            return
        self._check_element_limit()
        left = None if stop is None else stop - start
        for batch in map(self._array, self._skeleton.blocks(start, min(size, left or size))):
            yield batch[:left] if left is not None and left < len(batch) else batch
            if left is not None and (left := left - len(batch)) <= 0:
                return

    def _iterate(self, start: int, stop: int | None) -> Iterator[S]:
        if not self._has_many(start, stop):
            return super()._iterate(start, stop)
        self._check_element_limit()
        most = min(BATCH_ROWS, BATCH_ENTRIES // (self._stored_entries() + 1))
        blocks = self._skeleton.blocks(start, min(most, stop - start if stop else most))
        stored = chain.from_iterable(map(self._stored_forms, blocks))
        return self._elements(limited(stored, start, stop))

    def _elements(self, stored: Iterable[Any]) -> Iterator[S]:
        new, element_class, shape = object.__new__, self.element, self._shape
        for data in stored:
            element = new(element_class)  # _trusted, written out to save a call for each element
            element._data = data
            element._shape = shape
            yield element

    def _draw_many(self, count: int, random: Random) -> Iterable[S]:
        if count < MANY or not self._has_twin() or max(self._key.shape) > limits.EXACT_SAMPLING:
            return (self._draw(random) for _ in range(count))
        stored = _gathered(self._skeleton.draw_blocks(count, random), count, self._stored_array)
        with _collector_paused():
            return list(self._elements(self._stored_rows(stored)))

    def _draw_array(self, count: int, random: Random) -> Batch:
        self._check_element_limit()
        if not count or not self._has_twin():
            return super()._draw_array(count, random)
        return _gathered(self._skeleton.draw_blocks(count, random), count, self._array)

    def _from_callan(self, words: Iterable[Any]) -> Iterator[S]:
        """The images of many Callan permutations, in a family of kind B."""
        from pbobjects.objects.arrays import blocks_of

        for batch in in_batches(words, 1 + 2**17 // (self._stored_entries() + 1)):
            stored = _gathered(blocks_of(batch, self._shape[0]), len(batch), self._stored_array)
            yield from self._elements(self._stored_rows(stored))


def _gathered(
    blocks: Iterable[tuple[Any, Block]], count: int, rows_of: Callable[[Block], Batch]
) -> Batch:
    """One array from blocks, each of which comes with the places of its rows."""
    import numpy as np

    whole = None
    for places, block in blocks:
        rows = rows_of(block)
        if whole is None:
            whole = np.empty((count, *rows.shape[1:]), rows.dtype)
        whole[places] = rows
    assert whole is not None
    return whole
