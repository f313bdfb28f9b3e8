"""The four families that sit directly on the skeleton."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from random import Random
from typing import TYPE_CHECKING, Any

from pbobjects.core.shaped import S
from pbobjects.engines.skeleton import Block
from pbobjects.families.blocks import BlockFamily, as_tuples
from pbobjects.guards import limits
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.vesztergombi import VesztergombiPermutation

if TYPE_CHECKING:
    from pbobjects.objects.arrays import Array


class _LevelFamily(BlockFamily[S]):
    """Its elements are stored as their levels."""

    def _has_many(self, start: int, stop: int | None) -> bool:
        return self._has_twin()  # listing them takes no numpy

    def _stored_array(self, block: Block) -> Array:
        import numpy as np

        return np.hstack((block.lows, block.highs))

    def _stored_rows(self, array: Array) -> Iterable[Any]:
        n = self._shape[0]
        return zip(as_tuples(array[:, :n]), as_tuples(array[:, n:]), strict=True)

    def _stored_forms(self, block: Block) -> Iterable[Any]:
        return product(block.lows, block.highs)


class LonesumMatrices(_LevelFamily[LonesumMatrix]):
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

    def _row_entries(self) -> int:
        n, k = self._shape
        limits.CELLS.check(n * k, "writing out these matrices")
        return n * k

    def _array(self, block: Block) -> Array:
        from pbobjects.objects import arrays

        return arrays.matrices(*arrays.block_sides(block))


class AcyclicOrientations(_LevelFamily[AcyclicOrientation]):
    """The acyclic orientations of K_{n,k}.

    >>> [str(orientation) for orientation in pb.AcyclicOrientations(1, 2)]
    ['1->2 1->3', '1->3 2->1', '2->1 3->1', '1->2 3->1']
    """

    name = "orientation"
    element = AcyclicOrientation

    def _row_entries(self) -> int:
        n, k = self._shape
        limits.ARCS.check(n * k, "listing these arcs")
        return 2 * n * k

    def _array(self, block: Block) -> Array:
        from pbobjects.objects import arrays

        return arrays.arc_lists(*arrays.block_sides(block))


class CallanPermutations(BlockFamily[CallanPermutation]):
    """The Callan permutations with n low and k high values.

    >>> pb.CallanPermutations(2, 2)[5]
    CallanPermutation([4, 3, 1, 2], shape=(2, 2))
    """

    name = "callan"
    element = CallanPermutation

    def _array(self, block: Block) -> Array:
        from pbobjects.objects import arrays

        return arrays.callan_words(*arrays.block_sides(block))


class VesztergombiPermutations(BlockFamily[VesztergombiPermutation]):
    """The permutations of n + k letters with −n ≤ σ(i) − i ≤ k.

    >>> pb.VesztergombiPermutations(4, 4).cardinality()
    6902
    """

    name = "vesztergombi"
    element = VesztergombiPermutation

    def _array(self, block: Block) -> Array:
        from pbobjects.bijections.vesztergombi_arrays import vesztergombi_words

        return vesztergombi_words(block, self._kind)
