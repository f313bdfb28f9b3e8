"""The four families that sit directly on the skeleton."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import TYPE_CHECKING

from pbobjects.bijections import lonesum_le
from pbobjects.core.editions import per_edition
from pbobjects.core.order import Order
from pbobjects.core.shaped import S
from pbobjects.engines.skeleton import Block
from pbobjects.families.blocks import BlockFamily, Blocks, as_tuples, elements_of
from pbobjects.guards import limits
from pbobjects.objects import grid_statistics as grid
from pbobjects.objects import orientation as graph
from pbobjects.objects import word_statistics as word
from pbobjects.objects.callan import CallanPermutation, high_runs, low_runs
from pbobjects.objects.lonesum import LonesumMatrix, matrix_rank
from pbobjects.objects.orientation import AcyclicOrientation, longest_path
from pbobjects.objects.runs import first_run, last_run, runs
from pbobjects.objects.shortcuts import on_pipes, on_pivots
from pbobjects.objects.vesztergombi import VesztergombiPermutation

if TYPE_CHECKING:
    from pbobjects.families.views import View
    from pbobjects.objects.arrays import Array


class _LevelFamily(BlockFamily[S]):
    """A family whose elements store their levels, and not their entries."""

    def _fast_listing(self, start: int, stop: int | None) -> Iterator[S]:
        levels = self._skeleton.iterate(start, stop)  # which takes no numpy
        return elements_of(self.element, levels, self._shape)

    def _stored_array(self, block: Block) -> Array:
        import numpy as np

        return np.hstack((block.lows, block.highs))

    def _data_from_array(self, array: Array) -> Iterable[object]:
        n = self._shape[0]
        return zip(as_tuples(array[:, :n]), as_tuples(array[:, n:]), strict=True)


class LonesumMatrices(_LevelFamily[LonesumMatrix]):
    """The lonesum matrices with n rows and k columns.

    >>> family = pb.LonesumMatrices(40, 60)
    >>> matrix = family.random_element(seed=1)
    >>> family.unrank(family.rank(matrix)) == matrix
    True
    """

    name = "lonesum"
    element = LonesumMatrix
    _has_arrays = True

    @per_edition
    def _order(self) -> Order[LonesumMatrix]:
        """Return the skeleton's order. A matrix stores just its levels, so it needs no parent."""
        matrix, shape = LonesumMatrix._trusted, self._shape
        return Blocks(self, self._skeleton, lambda x: matrix(x, shape), attrgetter("_data"))

    def _views(self) -> list[View]:
        from pbobjects.families import views

        sorts_by = (
            *(grid.ones, grid.zero_rows, grid.zero_columns, grid.full_rows, grid.full_columns),
            *(grid.distinct_rows, grid.distinct_columns, matrix_rank),
        )
        maps = [*views.TO_LE, lonesum_le.MAP.step.inverted()]
        return [*views.run_views(self, *sorts_by), views.arc_view(self, on_pivots, maps)]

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

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return views.run_views(
            self, graph.low_to_high_arcs, graph.sources, graph.sinks, longest_path
        )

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

    def _views(self) -> list[View]:
        from pbobjects.families import views

        of_words = word.major_index, word.descents, word.ascents
        return views.run_views(self, *of_words, runs, low_runs, high_runs, first_run, last_run)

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

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return [views.arc_view(self, on_pipes, views.TO_LE[:1], *views.BANDED_ORDER)]

    def _array(self, block: Block) -> Array:
        from pbobjects.bijections.vesztergombi_arrays import vesztergombi_words

        return vesztergombi_words(block, self._kind)
