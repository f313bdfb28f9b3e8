"""The families on a Ferrers diagram. All take their order from the paths in the graph of arcs."""

from typing import Any, Self

from pbobjects.core.diagram import Diagram, as_diagram, with_top_row, without_top_row
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Origin, Step
from pbobjects.core.listed import Listed
from pbobjects.core.order import Image, Order
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.path_order import PathOrder
from pbobjects.families.views import (
    BANDED_ORDER,
    EXCEDANCE_ORDER,
    LE_ORDER,
    View,
    Viewed,
    arc_view,
    steps_from_root,
)
from pbobjects.ferrers import elements
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.public import public_name
from pbobjects.objects.grid_statistics import zero_columns, zero_rows
from pbobjects.objects.shortcuts import on_arcs, on_pipes, on_pivots


class FerrersFamily(ShapedFamily[S]):
    """``diagram`` is the lengths of the rows, from the top. ``columns`` defaults to the first."""

    kinds = "BCD"
    _shape: Diagram

    def __init__(
        self, diagram: object, columns: int | None = None, kind: str | None = None
    ) -> None:
        self._settle(as_diagram(diagram, columns), kind)

    @classmethod
    def _over(cls, shape: Any, kind: str) -> Self:
        return cls(shape.rows, shape[1], kind)

    @classmethod
    def _key_shape(cls, shape: Shape) -> Shape:
        return shape

    @property
    def diagram(self) -> list[int]:
        """The lengths of the rows, from the top. ``shape`` has the numbers of rows and columns."""
        return list(self._shape.rows)

    def _arguments(self) -> Arguments:
        return (self._shape.rows,), self._shape.keywords() | super()._arguments()[1]

    def __repr__(self) -> str:
        keywords = "".join(f", {key}={value!r}" for key, value in self._arguments()[1].items())
        rows = self.diagram if len(self.diagram) <= 60 else Diagram(self.diagram, self.diagram[0])
        return f"{public_name(type(self))}({rows}{keywords})"

    def _row_entries(self) -> int:
        """An array fills the rows up to the rectangle."""
        if self.element.form not in ("grid", "arrows"):
            return self._stored_entries() * (2 if self.element.form == "graph" else 1)
        limits.CELLS._replace(instead="Iterate over the family instead.").check(
            cells := self._shape[0] * self._shape[1], "filling these diagrams up to rectangles"
        )
        return cells

    def _stored_entries(self) -> int:
        return sum(self._shape) if self.element.form == "word" else sum(self._shape.rows) + 1


class _OnDiagram(PathOrder):
    def __init__(self, shape: Diagram, kind: str) -> None:
        super().__init__(ArcGraph(shape, kind))
        self._shape, self._kind = shape, kind

    def exceeds(self, bound: int) -> bool:
        """A row of two cells or more, below the first, at least doubles a family that has any."""
        lengths = self._shape.rows
        has_empty_line = bool(self._shape.keywords()) or (self._kind == "D" and 0 in lengths)
        doublings = sum(length > 1 for length in lengths[1:])
        if doublings > bound.bit_length() and (self._kind == "B" or not has_empty_line):
            return True
        return self.size > bound

    def check_rank_limit(self) -> None:
        work = sum(self._shape) ** 2 * max(1, min(self._shape))
        limits.DIAGRAM.check(work, "counting, ranking or sampling on this diagram")


class ExcedancePermutations(FerrersFamily[elements.ExcedancePermutation], Viewed):
    """The permutations that rise or stay at the columns of a diagram, and fall or stay at its rows.

    >>> [len(pb.ferrers.ExcedancePermutations(range(n, 0, -1), kind="C")) for n in range(1, 6)]
    [1, 3, 17, 155, 2073]
    """

    name, element = "excedance", elements.ExcedancePermutation

    @per_edition
    def _order(self) -> Order[elements.ExcedancePermutation]:
        view = arc_view(self, on_arcs, [])
        return Image(_OnDiagram(self._shape, self._kind), view.element, view.path)

    def _views(self) -> list[View]:
        return [arc_view(self, on_arcs, [], *EXCEDANCE_ORDER)]


class VesztergombiPermutations(FerrersFamily[elements.VesztergombiPermutation], Viewed):
    """The Bruhat interval below the permutation of a diagram's row labels and column labels."""

    name, element = "vesztergombi", elements.VesztergombiPermutation

    def _views(self) -> list[View]:
        return [arc_view(self, on_pipes, steps_from_root(self), *BANDED_ORDER)]


class LeDiagrams(FerrersFamily[elements.LeDiagram], Viewed):
    """Postnikov's Le-diagrams. Kind C is the permutation tableaux.

    >>> [len(pb.ferrers.LeDiagrams(range(n, 0, -1))) for n in range(1, 6)]
    [2, 8, 56, 608, 9440]
    """

    name, element = "le", elements.LeDiagram

    def _views(self) -> list[View]:
        return [arc_view(self, on_pipes, steps_from_root(self), *LE_ORDER)]


class LonesumFillings(FerrersFamily[elements.LonesumFilling], Viewed):
    """The fillings of a diagram with no 10/01 or 01/10 on four of its cells."""

    name, element = "lonesum", elements.LonesumFilling

    def _views(self) -> list[View]:
        return [arc_view(self, on_pivots, steps_from_root(self), zero_rows, zero_columns)]


class AcyclicOrientations(FerrersFamily[elements.AcyclicOrientation]):
    """The acyclic orientations of the bipartite graph that has an edge for each cell."""

    name, element = "orientation", elements.AcyclicOrientation


def _under_full_row(family: type, shape: Any) -> object:
    if shape.rows[:1] != (shape[1],):
        raise PBObjectsError(f"no {family.__name__} match {shape}, which has no full first row")
    return without_top_row(shape)


class AlternativeTableaux(FerrersFamily[elements.AlternativeTableau]):
    """They match the Le-diagrams of kind C, on the diagram with a new full row on top."""

    name, element, kinds = "tableau", elements.AlternativeTableau, "C"

    @classmethod
    def _over(cls, shape: object, kind: str) -> Self:
        return super()._over(_under_full_row(cls, shape), kind)

    @classmethod
    def _key_shape(cls, shape: Shape) -> Shape:
        return with_top_row(shape)


class TreeLikeTableaux(FerrersFamily[elements.TreeLikeTableau]):
    """They match the alternative tableaux on the diagram without its first row and column.

    A diagram with an empty line has none.
    """

    name, element, kinds = "tree-like", elements.TreeLikeTableau, "C"

    @classmethod
    def _over(cls, shape: Any, kind: str) -> Self:
        _under_full_row(cls, shape)
        return cls([length + 1 for length in shape.rows], None, kind)

    @classmethod
    def _key_shape(cls, shape: Any) -> Shape:
        if not shape.rows or 0 in shape.rows or shape.keywords():
            return Diagram((), 1)  # which has no object of kind C
        return Diagram([length - 1 for length in shape.rows], shape[1] - 1)

    @per_edition
    def _origin(self) -> Origin | None:
        if not self._key.shape[0]:
            return Origin(Listed(()), Step("nothing", self._member, self._member))
        return super()._origin
