"""The four families that sit directly on the skeleton, and can be listed in numpy blocks."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice, product
from random import Random
from typing import TYPE_CHECKING, Any

from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.engines.skeleton import Block, Skeleton
from pbobjects.guards import limits
from pbobjects.guards.integers import as_integer
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.vesztergombi import VesztergombiPermutation

if TYPE_CHECKING:
    from pbobjects.objects.arrays import Array

_BLOCK_ROWS = 2**16
_BLOCK_ENTRIES = 2**22
# Shorter stretches are listed without numpy.
_LONG_STRETCH = 2000


class _BlockFamily(ShapedFamily[S]):
    kinds = "BCD"

    @cached_property
    def _skeleton(self) -> Skeleton:
        return Skeleton(*self._shape, self._kind)

    @abstractmethod
    def _array(self, block: Block) -> Array: ...

    def _entries_each(self) -> int:
        return sum(self._shape)

    def batches(self, size: int = _BLOCK_ROWS) -> Iterator[Array]:
        """The ``tolist()`` of every element, in rank order, stacked in int64 arrays.

        An array holds at most ``size`` elements, and fewer if they are large.

        >>> [batch.shape for batch in pb.LonesumMatrices(2, 2).batches()]
        [(1, 2, 2), (9, 2, 2), (4, 2, 2)]
        """
        most = min(as_integer(size, "size", 1), _BLOCK_ENTRIES // (self._entries_each() + 1))
        return map(self._array, self._skeleton.blocks(0, most))

    def _iterate(self, start: int, stop: int | None) -> Iterator[S]:
        blocks = self._skeleton.blocks(
            start, min(_BLOCK_ROWS, stop - start if stop else _BLOCK_ROWS)
        )
        stored = chain.from_iterable(map(self._stored_forms, blocks))
        new, element_class, shape = object.__new__, self.element, self._shape
        for data in stored if stop is None else islice(stored, min(stop - start, limits.ENDLESS)):
            element = new(element_class)  # _trusted, written out to save a call for each element
            element._data = data
            element._shape = shape
            yield element

    def _stored_forms(self, block: Block) -> Iterable[Any]:
        return product(block.lows, block.highs)


class _WordFamily(_BlockFamily[S]):
    def _stored_forms(self, block: Block) -> Iterable[Any]:
        words = self._array(block)
        pieces = (words[at : at + 256] for at in range(0, len(words), 256))
        return chain.from_iterable(map(tuple, piece.tolist()) for piece in pieces)

    def _iterate(self, start: int, stop: int | None) -> Iterator[S]:
        is_long = self._exceeds(_LONG_STRETCH) if stop is None else stop - start > _LONG_STRETCH
        if is_long:
            return super()._iterate(start, stop)
        return ShapedFamily._iterate(self, start, stop)


class LonesumMatrices(_BlockFamily[LonesumMatrix]):
    """The lonesum matrices with n rows and k columns.

    >>> family = pb.LonesumMatrices(40, 60)
    >>> matrix = family.random_element(seed=1)
    >>> family.unrank(family.rank(matrix)) == matrix
    True
    """

    name = "lonesum"
    element = LonesumMatrix
    # A matrix is stored as its levels, so this family is the root that the others derive from.
    _origin = None  # type: ignore[assignment]

    def _count(self) -> int:
        return self._skeleton.count()

    def _exceeds(self, bound: int) -> bool:
        return self._skeleton.exceeds(bound)

    def _check_rank_limit(self) -> None:
        self._skeleton.check_rank_limit()

    def _rank(self, element: LonesumMatrix) -> int:
        return self._skeleton.rank(element._data)

    def _unrank(self, rank: int) -> LonesumMatrix:
        return LonesumMatrix._trusted(self._skeleton.unrank(rank), self._shape)

    def _draw(self, random: Random) -> LonesumMatrix:
        return LonesumMatrix._trusted(self._skeleton.draw(random), self._shape)

    def _corner(self, random: Random) -> LonesumMatrix:
        return LonesumMatrix._trusted(self._skeleton.corner(random), self._shape)

    def _entries_each(self) -> int:
        n, k = self._shape
        limits.CELLS.check(n * k, "writing out these matrices")
        return n * k

    def _array(self, block: Block) -> Array:
        from pbobjects.objects import arrays

        return arrays.matrices(*arrays.block_sides(block))


class AcyclicOrientations(_BlockFamily[AcyclicOrientation]):
    """The acyclic orientations of K_{n,k}.

    >>> [str(orientation) for orientation in pb.AcyclicOrientations(1, 2)]
    ['1->2 1->3', '1->3 2->1', '2->1 3->1', '1->2 3->1']
    """

    name = "orientation"
    element = AcyclicOrientation

    def _entries_each(self) -> int:
        n, k = self._shape
        limits.ARCS.check(n * k, "listing these arcs")
        return 2 * n * k

    def _array(self, block: Block) -> Array:
        from pbobjects.objects import arrays

        return arrays.arc_lists(*arrays.block_sides(block))


class CallanPermutations(_WordFamily[CallanPermutation]):
    """The Callan permutations with n low and k high values.

    >>> pb.CallanPermutations(2, 2)[5]
    CallanPermutation([4, 3, 1, 2], shape=(2, 2))
    """

    name = "callan"
    element = CallanPermutation

    def _array(self, block: Block) -> Array:
        from pbobjects.objects import arrays

        return arrays.callan_words(*arrays.block_sides(block))


class VesztergombiPermutations(_WordFamily[VesztergombiPermutation]):
    """The permutations of n + k letters with −n ≤ σ(i) − i ≤ k.

    >>> pb.VesztergombiPermutations(4, 4).cardinality()
    6902
    """

    name = "vesztergombi"
    element = VesztergombiPermutation

    def _array(self, block: Block) -> Array:
        from pbobjects.bijections.vesztergombi_arrays import vesztergombi_words
        from pbobjects.objects.arrays import block_sides

        return vesztergombi_words(*block_sides(block), block.m, self._kind)
