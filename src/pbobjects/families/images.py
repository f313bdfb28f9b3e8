"""The families that are images of others: each brings a definition and one map (in maps.py)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.core.stacking import Batch
from pbobjects.engines.skeleton import Block
from pbobjects.families.blocks import BlockFamily
from pbobjects.families.skeletal import AcyclicOrientations
from pbobjects.guards import limits
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.alternative_tableau import AlternativeTableau, free_cells
from pbobjects.objects.ascending_to_max import AscendingToMaxPermutation
from pbobjects.objects.excedance import ExcedancePermutation
from pbobjects.objects.gamma_free import GammaFreeMatrix
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.parade import Parade, boy_runs, girl_runs
from pbobjects.objects.runs import first_run, last_run, runs
from pbobjects.objects.scores import ScoreVector
from pbobjects.objects.shortcuts import on_arcs

if TYPE_CHECKING:
    from pbobjects.families.views import View


class _GridFamily(BlockFamily[S]):
    def _stored_entries(self) -> int:
        return max(self._shape[0] * self._shape[1], sum(self._shape))

    def _check_element_limit(self) -> None:
        limits.GRID.check(self._shape[0] * self._shape[1], "filling this rectangle")


class ExcedancePermutations(ShapedFamily[ExcedancePermutation]):
    """The permutations of n + k letters with π(i) ≥ i for i ≤ k, and π(i) ≤ i after that."""

    name, element, kinds = "excedance", ExcedancePermutation, "BCD"

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return [views.arc_view(self, on_arcs, [], *views.EXCEDANCE_ORDER)]


class Parades(ShapedFamily[Parade]):
    """The parades of n girls and k boys."""

    name, element, kinds = "parade", Parade, "BCD"

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return views.run_views(self, runs, girl_runs, boy_runs, first_run, last_run)


class GammaFreeMatrices(_GridFamily[GammaFreeMatrix]):
    """The Γ-free matrices with n rows and k columns."""

    name, element, kinds = "gamma-free", GammaFreeMatrix, "BCD"

    def _array(self, block: Block) -> Batch:
        from pbobjects.bijections import grid_arrays

        return grid_arrays.gamma_free(block).astype("int64")


class LeDiagrams(_GridFamily[LeDiagram]):
    """The Le-diagrams in a rectangle of n rows and k columns."""

    name, element, kinds = "le", LeDiagram, "BCD"

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return views.le_views(self, views.TO_LE)

    def _array(self, block: Block) -> Batch:
        from pbobjects.bijections import grid_arrays

        return grid_arrays.le_diagrams(block).astype("int64")


class AscendingToMaxPermutations(ShapedFamily[AscendingToMaxPermutation]):
    """The ascending-to-max permutations with n letters before the greatest and k after it."""

    name, element = "ascending-to-max", AscendingToMaxPermutation


class AlternativeTableaux(_GridFamily[AlternativeTableau]):
    """The alternative tableaux of n rows and k columns. There are C(n + 1, k)."""

    name, element, kinds, offset = "tableau", AlternativeTableau, "C", (1, 0)

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return [views.tableau_view(self, free_cells)]

    def _array(self, block: Block) -> Batch:
        from pbobjects.bijections import grid_arrays
        from pbobjects.objects.arrays import cells_of

        return grid_arrays.tableaux(grid_arrays.le_diagrams(block), cells_of(self._key.shape))


class ScoreVectors(BlockFamily[ScoreVector]):
    """The outdegrees of the acyclic orientations of K_{n,k}: its minimal recurrent sandpiles.

    >>> print(*pb.ScoreVectors(1, 2), sep=", ")
    2 0 0, 1 1 0, 0 1 1, 1 0 1
    """

    name, element, kinds = "score", ScoreVector, "BCD"

    def _array(self, block: Block) -> Batch:
        from pbobjects.objects import arrays

        return arrays.scores(*arrays.block_sides(block))


class UniqueSinkOrientations(ShapedFamily[AcyclicOrientation]):
    """The acyclic orientations of K_{n,k} whose only sink is n + k. There are C(n, k − 1).

    Its elements are ordinary orientations, and ``x.to(name)`` treats them as such. To undo
    ``add_sink``, pass ``x.to`` a family of kind C and shape (n, k − 1), or use ``bijection``.

    >>> pb.UniqueSinkOrientations(2, 3).cardinality()
    7
    """

    name, element, kinds, offset = "unique-sink", AcyclicOrientation, "C", (0, -1)

    def _row_entries(self) -> int:
        return AcyclicOrientations(*self._key.shape)._row_entries() + 2 * self._shape[0]

    def _member_or_flaw(self, data: object) -> AcyclicOrientation | Flaw:
        found, last = super()._member_or_flaw(data), sum(self._shape)
        if isinstance(found, Flaw) or (sinks := found.sinks()) == [last]:
            return found
        return Flaw("the sinks are {!r}, and not {} alone", sinks, last, witness=sinks)
