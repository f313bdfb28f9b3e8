"""The families on a Ferrers diagram.

``ExcedancePermutations`` is their root, and is ordered by the paths in the graph of arcs. The
others get their order from it through the maps in maps.py. Families that correspond have the same
*key*: the diagram and the kind of their excedance permutations. That diagram is a family's own,
except for the three families of tableaux, where ``_key_shape`` and ``_own_shape`` convert.
"""

from functools import cached_property
from typing import Any, Self

from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.diagram import (
    Diagram,
    Length,
    as_diagram,
    border_of,
    diagram_of,
    with_top_row,
    without_top_row,
)
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Family, Origin, Step
from pbobjects.core.listed import Listed
from pbobjects.core.order import Order
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.path_order import PathOrder
from pbobjects.families import views
from pbobjects.families.bulk import InBulk
from pbobjects.families.views import View, arc_view, maps_from_root
from pbobjects.ferrers import elements
from pbobjects.ferrers.lengths import OfLength
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.public import public_name
from pbobjects.objects.alternative_tableau import free_cells, free_columns, free_rows
from pbobjects.objects.grid_statistics import zero_columns, zero_rows
from pbobjects.objects.shortcuts import on_arcs, on_pipes, on_pivots


class FerrersFamily(ShapedFamily[S]):
    """A family on one diagram, given by its row lengths. ``columns`` defaults to the first."""

    kinds = "BCD"
    _shape: Diagram
    # How much greater n + k is for the family's own diagram than for the one in its key.
    _longer_by = 0

    def __init__(
        self, diagram: object, columns: int | None = None, kind: str | None = None
    ) -> None:
        self._settle(as_diagram(diagram, columns), kind)

    @classmethod
    def from_border(cls, border: str, kind: str | None = None) -> Self:
        """The family on the diagram with these steps from the bottom left: c a column, r a row.

        >>> pb.ferrers.LeDiagrams.from_border("ccrrcr", kind="C")
        ferrers.LeDiagrams([3, 2, 2], kind='C')
        """
        diagram = diagram_of(border)
        return cls(diagram.rows, diagram[1], kind)

    @classmethod
    def of_length(cls, length: int, kind: str | None = None) -> Family[S]:
        """One family on all the diagrams with n + k = ``length``. Empty rows and columns count.

        Kind C is in bijection with ``Permutations(length)``, and has its order.

        >>> tableaux = pb.ferrers.LeDiagrams.of_length(7, kind="C")
        >>> len(tableaux), pb.bijection(tableaux, pb.Permutations(7))([[1, 0, 1], [1, 1], [], []])
        (5040, Permutation([1, 2, 6, 5, 3, 7, 4]))
        """
        return OfLength(cls, length, kind)

    @classmethod
    def _from_key(cls, shape: Any, kind: str) -> Any:
        if isinstance(shape, Length):
            if sum(shape) < abs(cls._longer_by):
                raise PBObjectsError(f"no {cls.__name__} correspond to {shape}")
            return cls.of_length(sum(shape) + cls._longer_by, kind)
        own = cls._own_shape(shape)
        return cls(own.rows, own[1], kind)

    @classmethod
    def _own_shape(cls, shape: Diagram) -> Diagram:
        """Return the family's own diagram, from the one in its key."""
        return shape

    @classmethod
    def _key_shape(cls, shape: Shape) -> Shape:
        return shape

    @property
    def diagram(self) -> list[int]:
        """The lengths of the rows, from the top. ``shape`` has the numbers of rows and columns."""
        return list(self._shape.rows)

    @property
    def border(self) -> str:
        """The steps of its diagram's border from the bottom left: c for a column, r for a row."""
        return border_of(self._shape)

    @staticmethod
    def _views_of(family: CataloguedFamily[S]) -> list[View]:
        """The views of a family of this class, on one diagram or on all of a length."""
        return []

    def _views(self) -> list[View]:
        return self._views_of(self)

    @per_edition
    def _order(self) -> Order[S]:
        root = self._root()
        if not (self._is_built_in and isinstance(root, ExcedancePermutations)):
            return super()._order
        view = arc_view(self, on_arcs, maps_from_root(self))
        return InBulk(super()._order, root._paths, view.bulk)

    def _arguments(self) -> Arguments:
        return (self._shape.rows,), self._shape.keywords() | super()._arguments()[1]

    def __repr__(self) -> str:
        keywords = "".join(f", {key}={value!r}" for key, value in self._arguments()[1].items())
        rows = self.diagram if len(self.diagram) <= 60 else Diagram(self.diagram, self.diagram[0])
        return f"{public_name(type(self))}({rows}{keywords})"

    def _row_entries(self) -> int:
        """Return how many entries an element has in an array, which pads it to a rectangle."""
        if self.element.form not in ("grid", "arrows"):
            return self._stored_entries() * (2 if self.element.form == "graph" else 1)
        limits.CELLS._replace(instead="Iterate over the family instead.").check(
            cells := self._shape[0] * self._shape[1], "filling these diagrams up to rectangles"
        )
        return cells

    def _stored_entries(self) -> int:
        is_vector = self.element.form in ("word", "scores")
        return sum(self._shape) if is_vector else sum(self._shape.rows) + 1


class _OnDiagram(PathOrder):
    def __init__(self, shape: Diagram, kind: str) -> None:
        super().__init__(ArcGraph(shape, kind))
        self._shape, self._kind = shape, kind

    def exceeds(self, bound: int) -> bool:
        # A row of two cells or more, below the first, at least doubles a family that has any.
        lengths = self._shape.rows
        has_empty_line = bool(self._shape.keywords()) or (self._kind == "D" and 0 in lengths)
        doublings = sum(length > 1 for length in lengths[1:])
        if doublings > bound.bit_length() and (self._kind == "B" or not has_empty_line):
            return True
        return self.size > bound

    def check_rank_limit(self) -> None:
        work = sum(self._shape) ** 2 * max(1, min(self._shape))
        limits.DIAGRAM.check(work, "counting, ranking or sampling on this diagram")


class ExcedancePermutations(FerrersFamily[elements.ExcedancePermutation]):
    """The permutations that rise or stay at the columns of a diagram, and fall or stay at its rows.

    >>> [len(pb.ferrers.ExcedancePermutations(range(n, 0, -1), kind="C")) for n in range(1, 6)]
    [1, 3, 17, 155, 2073]
    """

    name, element = "excedance", elements.ExcedancePermutation

    @cached_property
    def _paths(self) -> PathOrder:
        return _OnDiagram(self._shape, self._kind)

    @per_edition
    def _order(self) -> Order[elements.ExcedancePermutation]:
        return arc_view(self, on_arcs, []).element_order(self._paths)

    @staticmethod
    def _views_of(family: CataloguedFamily[S]) -> list[View]:
        return [arc_view(family, on_arcs, [], *views.EXCEDANCE_ORDER)]


class VesztergombiPermutations(FerrersFamily[elements.VesztergombiPermutation]):
    """The Bruhat interval below the permutation of a diagram's row labels and column labels."""

    name, element = "vesztergombi", elements.VesztergombiPermutation

    @staticmethod
    def _views_of(family: CataloguedFamily[S]) -> list[View]:
        return [arc_view(family, on_pipes, maps_from_root(family), *views.BANDED_ORDER)]


class LeDiagrams(FerrersFamily[elements.LeDiagram]):
    """Postnikov's Le-diagrams. Kind C is the permutation tableaux.

    >>> [len(pb.ferrers.LeDiagrams(range(n, 0, -1))) for n in range(1, 6)]
    [2, 8, 56, 608, 9440]
    """

    name, element = "le", elements.LeDiagram

    @staticmethod
    def _views_of(family: CataloguedFamily[S]) -> list[View]:
        return views.le_views(family, maps_from_root(family))


class LonesumFillings(FerrersFamily[elements.LonesumFilling]):
    """The fillings of a diagram with no 10/01 or 01/10 on four of its cells."""

    name, element = "lonesum", elements.LonesumFilling

    @staticmethod
    def _views_of(family: CataloguedFamily[S]) -> list[View]:
        return [arc_view(family, on_pivots, maps_from_root(family), zero_rows, zero_columns)]


class AcyclicOrientations(FerrersFamily[elements.AcyclicOrientation]):
    """The acyclic orientations of the bipartite graph that has an edge for each cell."""

    name, element = "orientation", elements.AcyclicOrientation


class ScoreVectors(FerrersFamily[elements.ScoreVector]):
    """The outdegrees of the acyclic orientations on a diagram: its minimal recurrent sandpiles."""

    name, element = "score", elements.ScoreVector


def _without_full_row(family: type, shape: Any) -> object:
    """Return the diagram without its first row, or raise PBObjectsError if that is not full."""
    if shape.rows[:1] != (shape[1],):
        raise PBObjectsError(
            f"no {family.__name__} correspond to {shape}, whose first row lacks some columns"
        )
    return without_top_row(shape)


class AlternativeTableaux(FerrersFamily[elements.AlternativeTableau]):
    """The alternative tableaux, which match Le-diagrams of kind C with a new full row on top."""

    name, element, kinds = "tableau", elements.AlternativeTableau, "C"
    _longer_by = -1

    @classmethod
    def _own_shape(cls, shape: Diagram) -> Any:
        return _without_full_row(cls, shape)

    @classmethod
    def _key_shape(cls, shape: Shape) -> Shape:
        return with_top_row(shape)

    @staticmethod
    def _views_of(family: CataloguedFamily[S]) -> list[View]:
        # On one diagram, conditions on free rows and columns keep the order of the whole family.
        others = (free_rows, free_columns) if isinstance(family, OfLength) else ()
        return [views.tableau_view(family, free_cells, *others)]


class OneColumnWider(FerrersFamily[S]):
    """A family that matches the objects of kind C on the diagram without its first column."""

    kinds = "C"
    _longer_by = 1

    @classmethod
    def _own_shape(cls, shape: Diagram) -> Diagram:
        _without_full_row(cls, shape)
        return Diagram([length + 1 for length in shape.rows], shape[1] + 1)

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


class TreeLikeTableaux(OneColumnWider[elements.TreeLikeTableau]):
    """The tree-like tableaux on a diagram. One with an empty line has none.

    They match the alternative tableaux on the diagram without its first row and column.
    """

    name, element = "tree-like", elements.TreeLikeTableau


class EWTableaux(OneColumnWider[elements.EWTableau]):
    """The EW-tableaux on a diagram. One with an empty line has none.

    They match the lonesum fillings of kind C on the diagram without its first column, and so the
    tree-like tableaux on the same diagram.

    >>> len(pb.ferrers.EWTableaux([4, 3, 3])), len(pb.ferrers.TreeLikeTableaux([4, 3, 3]))
    (31, 31)
    """

    name, element = "ew", elements.EWTableau
