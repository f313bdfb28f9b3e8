"""Listing and sampling in numpy blocks, for the families whose map has a version for arrays."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import chain, product, repeat
from random import Random
from typing import Any

from pbobjects.core.diagram import row_lengths
from pbobjects.core.editions import per_edition
from pbobjects.core.element import E
from pbobjects.core.forms import Form
from pbobjects.core.order import Image, Order, U, limited
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.core.stacking import BATCH_ENTRIES, BATCH_ROWS, Batch
from pbobjects.engines.skeleton import Block, Skeleton
from pbobjects.guards import limits
from pbobjects.guards.memory import collector_paused

# Fewer elements than this do not repay the import of numpy.
MANY = 2000
_MOST_SHARED = 2**14


def as_tuples(array: Batch) -> Iterator[tuple[object, ...]]:
    """Return the rows as tuples, converted a few at a time so that they stay in the cache."""
    pieces = (array[at : at + 256] for at in range(0, len(array), 256))
    return chain.from_iterable(map(tuple, piece.tolist()) for piece in pieces)


@lru_cache(maxsize=4)
def _all_tuples(base: int, length: int) -> Batch:
    import numpy as np

    return np.fromiter(product(range(base), repeat=length), object, base**length)


def _shared_tuples(array: Batch, base: int) -> Iterable[tuple[object, ...]]:
    """Return rows of digits as tuples. Where few are possible, equal rows share one tuple."""
    length = array.shape[1]
    if not 0 < length < 20 or base**length > min(len(array), _MOST_SHARED):
        return as_tuples(array.astype("int64", copy=False))
    numbers = 0
    for digits in array.T:
        numbers = numbers * base + digits.astype("int16")  # below _MOST_SHARED
    shared: list[tuple[object, ...]] = _all_tuples(base, length).take(numbers).tolist()
    return shared


def stored_rows(array: Batch, form: Form | None, shape: Any) -> Iterable[object]:
    """Return the ``_data`` of each element in an array of elements of this form."""
    if array.ndim == 2 or not array.shape[1]:
        return as_tuples(array)
    if form == "grid":
        rows = (array[:, i, :length] for i, length in enumerate(row_lengths(shape)))
        return zip(*[_shared_tuples(row, 2) for row in rows], strict=True)
    arcs = iter(_shared_tuples(array.reshape(-1, 2), sum(shape) + 1))
    return zip(*[arcs] * array.shape[1], strict=True)


def elements_of(element_class: type[E], stored: Iterable[object], shape: object) -> Iterator[E]:
    """Yield an element for each ``_data``, without validation."""
    new = object.__new__
    for data in stored:
        element = new(element_class)  # _trusted, written out to save a call for each element
        element._data = data
        element._shape = shape
        yield element


class BlockFamily(ShapedFamily[S]):
    """A family of a shape that can turn a whole ``Block`` of levels into elements, in numpy."""

    kinds = "BCD"

    @cached_property
    def _skeleton(self) -> Skeleton:
        return Skeleton(*self._key.shape, self._kind)

    @abstractmethod
    def _array(self, block: Block) -> Batch:
        """Return the elements of a block, laid out as in ``batches``."""

    def _stored_array(self, block: Block) -> Batch:
        """Return the elements of a block, laid out as they store their data."""
        return self._array(block)

    def _data_from_array(self, array: Batch) -> Iterable[object]:
        """Return the ``_data`` for each row of a ``_stored_array``."""
        return stored_rows(array, self.element.form, self._shape)

    @property
    def _has_arrays(self) -> bool:
        return self._is_built_in

    @per_edition
    def _order(self) -> Order[S]:
        if self._origin is None or not self._has_arrays:
            return super()._order
        parent, step = self._origin
        return Blocks(self, parent._order, step.forward, step.backward)

    def _fast_listing(self, start: int, stop: int | None) -> Iterator[S] | None:
        """Return the elements of these ranks, or None if they are too few to repay numpy."""
        if not is_long(self._order, start, stop):
            return None
        self._check_element_limit()
        most = min(BATCH_ROWS, BATCH_ENTRIES // (self._stored_entries() + 1))
        blocks = self._skeleton.blocks(start, min(most, stop - start if stop else most))
        stored = chain.from_iterable(map(self._data_from_array, map(self._stored_array, blocks)))
        return elements_of(self.element, limited(stored, start, stop), self._shape)

    def _from_array(self, stored: Batch) -> Iterator[S]:
        return elements_of(self.element, self._data_from_array(stored), self._shape)


class Blocks(Image[U, S]):
    """The order of a ``BlockFamily``, which lists and samples by blocks when many are wanted."""

    def __init__(
        self,
        family: BlockFamily[S],
        source: Order[U],
        forward: Callable[[U], S],
        backward: Callable[[S], U],
    ) -> None:
        super().__init__(source, forward, backward, family._check_element_limit)
        self._family = family

    def iterate(self, start: int, stop: int | None) -> Iterator[S]:
        return self._family._fast_listing(start, stop) or super().iterate(start, stop)

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        self.check_limit()
        left = None if stop is None else stop - start
        blocks = self._family._skeleton.blocks(start, min(rows, left or rows))
        for batch in map(self._family._array, blocks):
            yield batch[:left] if left is not None and left < len(batch) else batch
            if left is not None and (left := left - len(batch)) <= 0:
                return

    def draw_many(self, count: int, random: Random) -> Iterable[S]:
        family = self._family
        if count < MANY or max(family._key.shape) > limits.EXACT_SAMPLING:
            return map(self.draw, repeat(random, count))
        stored = _in_one_array(
            family._skeleton.draw_blocks(count, random), count, family._stored_array
        )
        with collector_paused():
            return list(family._from_array(stored))

    def draw_array(self, count: int, random: Random) -> Batch:
        self.check_limit()
        if not count:
            return super().draw_array(count, random)
        family = self._family
        return _in_one_array(family._skeleton.draw_blocks(count, random), count, family._array)


def is_long(order: Order[U], start: int, stop: int | None) -> bool:
    return order.exceeds(MANY) if stop is None else stop - start > MANY


def _in_one_array(
    blocks: Iterable[tuple[Any, Block]], count: int, rows_of: Callable[[Block], Batch]
) -> Batch:
    """Return the rows of all blocks as one array. Each block comes with its rows' positions."""
    import numpy as np

    whole = None
    for places, block in blocks:
        rows = rows_of(block)
        if whole is None:
            whole = np.empty((count, *rows.shape[1:]), rows.dtype)
        whole[places] = rows
    assert whole is not None
    return whole
