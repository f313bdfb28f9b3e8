"""The objects on a Ferrers diagram. Most inherit their definition from those on rectangles."""

from bisect import bisect_left
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import groupby, pairwise
from operator import sub
from typing import Any, NoReturn, Self

from pbobjects.core.catalogue import on_diagrams
from pbobjects.core.diagram import Diagram, as_diagram, border_of
from pbobjects.core.element import LONGEST_REPR, ShapedElement
from pbobjects.core.foreign import table_shape
from pbobjects.core.plain import Rows, Shape, Word, as_tuple, binary_rows
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.public import public_name
from pbobjects.objects import graphs
from pbobjects.objects.alternative_tableau import ArrowFilling, as_arrow_rows
from pbobjects.objects.excedance import ExcedanceWord
from pbobjects.objects.grids import BinaryGrid, Grid, Transposable
from pbobjects.objects.le_diagram import LeFilling
from pbobjects.objects.scores import Scores
from pbobjects.objects.vesztergombi import BandedWord
from pbobjects.objects.words import ShapedWord


class FerrersElement(ShapedElement):
    """An object on the diagram whose rows have the lengths in ``diagram``.

    A filling or tableau shows those by itself. ``columns`` is needed only where some are empty.
    """

    __slots__ = ()
    _shape: Diagram
    _catalogue = on_diagrams

    def __init__(self, data: object, diagram: object = None, columns: int | None = None) -> None:
        if diagram is None:
            if self.form not in ("grid", "arrows"):
                raise PBObjectsError("the diagram is missing: give diagram=[3, 2, 2], or --diagram")
            if columns is None and (own := table_shape(data)):
                columns = own[1]
            data = as_tuple(data, "the rows")
            rows = (row if isinstance(row, str) else as_tuple(row, "a row") for row in data)
            diagram = list(map(len, rows))
        super().__init__(data, as_diagram(diagram, columns))

    @classmethod
    def _from_plain(cls, data: object, shape: Shape | None = None) -> Self:
        rows = shape.rows if isinstance(shape, Diagram) else None
        return cls(data, rows, None if shape is None else shape[1])

    @property
    def diagram(self) -> list[int]:
        """The lengths of the rows, from the top. ``shape`` has the numbers of rows and columns."""
        return list(self._shape.rows)

    @property
    def border(self) -> str:
        """The steps of its diagram's border from the bottom left: c for a column, r for a row."""
        return border_of(self._shape)

    def move_mark(self) -> NoReturn:
        """Refused, since no configuration corresponds to an object on a diagram."""
        raise PBObjectsError("an object on a diagram has no configuration, and so no mark to move")

    def _arguments(self) -> tuple[object, ...]:
        return self.tolist(), self.diagram, self._shape[1]

    def __repr__(self) -> str:
        name = public_name(type(self))
        if self._entries() > LONGEST_REPR:
            return f"<{name} on {self._shape}: too large to print>"
        shown = {} if isinstance(self, Grid) else {"diagram": self.diagram}
        keywords = "".join(f", {key}={x}" for key, x in (shown | self._shape.keywords()).items())
        return f"{name}({self.tolist()!r}{keywords})"


def _fitted(rows: tuple[Any, ...], shape: Diagram) -> tuple[Any, Shape]:
    """Return the rows and the diagram, or raise PBObjectsError if their lengths differ."""
    if tuple(map(len, rows)) != shape.rows:
        raise PBObjectsError(f"the rows have lengths {brief(list(map(len, rows)))}, not {shape}")
    return rows, shape


class _Filling(FerrersElement, BinaryGrid):
    __slots__ = ()

    @classmethod
    def _read(cls, data: object, shape: Any) -> tuple[Rows, Shape]:
        return _fitted(binary_rows(as_tuple(data, "a filling")), shape)

    def _row(self) -> Sequence[object]:
        return [[*row, *[0] * (self._shape[1] - len(row))] for row in self._data]


class _Permutation(ShapedWord, FerrersElement):
    __slots__ = ()

    def check(self, data: Word, n: int, k: int) -> None:  # type: ignore[override]
        """Refuse a word with a letter outside the window of its position."""
        accepted(self._first_flaw(data, self._shape))

    @classmethod
    def _first_flaw(cls, data: Word, shape: Shape) -> Flaw | None:
        for i, (letter, window) in enumerate(zip(data, cls._windows(shape) or (), strict=True), 1):
            if letter not in window:
                wording = "no {} on {}: position {} holds {}, and needs one of {}..{}"
                return Flaw(
                    wording, cls.__name__, shape, i, letter, window[0], window[-1], witness=i
                )
        return None


class ExcedancePermutation(ExcedanceWord, _Permutation):
    """A permutation with π(x) ≥ x at the labels of the columns, and π(x) ≤ x at those of the rows.

    In kind C the excedance set is exactly the columns. Kind D has no fixed point either.

    >>> pb.ferrers.ExcedancePermutation([2, 1, 4, 3], diagram=[2, 1]).excedances()
    [1, 3]
    """

    __slots__ = ()


class VesztergombiPermutation(BandedWord, _Permutation):
    """A permutation with σ(i) ≤ t(i) up to n and ≥ after, for t the row and then column labels.

    These are the permutations below t in the Bruhat order. In kind C the second inequality is
    strict, and in kind D both are.
    """

    __slots__ = ()

    def _kind_flaw(self, kind: str) -> Flaw | None:
        n, windows = self._shape[0], self._windows(self._shape)
        for i, (letter, window) in enumerate(zip(self._data, windows, strict=True), 1):
            if (i > n and letter == window[0]) or (i <= n and kind == "D" and letter == window[-1]):
                return Flaw("not of kind {0}: σ({1}) = t({1}) = {2}", kind, i, letter, witness=i)
        return None


class LeDiagram(_Filling, LeFilling):
    """A filling with 0 and 1 in which no 0 has both a 1 above it and a 1 to its left.

    Those of kind C, with no zero column, are the permutation tableaux.

    >>> print(pb.ferrers.LeDiagram([[1, 0], [1]]).to("vesztergombi"))
    1 2 4 3
    """

    __slots__ = ()


class LonesumFilling(_Filling, Transposable):
    """A filling with 0 and 1 in which no four cells of the diagram read 10/01 or 01/10."""

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> Flaw | None:
        if crossing := _crossing_rows(data):
            a, b = crossing
            differences = list(map(sub, data[a], data[b]))[::-1]
            above, below = (len(differences) - differences.index(x) for x in (1, -1))
            rows, columns = (a + 1, b + 1), (min(above, below), max(above, below))
            wording = "not a lonesum filling: rows {} and {} with columns {} and {} read {}"
            entries = "10/01" if above < below else "01/10"
            return Flaw(wording, *rows, *columns, entries, witness=(rows, columns))
        return None

    def complement(self) -> Self:
        """The filling with 0 and 1 exchanged, which is lonesum too."""
        return self._of(super().complement(), self._shape)


def _crossing_rows(data: Rows) -> tuple[int, int] | None:
    """Return two rows that each have a 1 where the other has a 0, or None.

    Cut the rows that reach a length to that length, and sort them by their numbers of ones. Then
    it is enough to compare neighbours.
    """
    chain: dict[int, int] = {}  # each different cut row, with a byte for a cell, and its index
    for length, numbers in groupby(range(len(data)), lambda i: len(data[i])):
        kept = (1 << 8 * length) - 1
        chain = {mask & kept: i for mask, i in chain.items()}
        for i in numbers:
            chain.setdefault(int.from_bytes(bytes(data[i]), "little"), i)
        for less, more in pairwise(sorted(chain, key=int.bit_count)):
            if less & ~more:
                return min(chain[less], chain[more]), max(chain[less], chain[more])
    return None


class EWTableau(_Filling):
    """A lonesum filling whose top row is all 1, and whose other rows each have a 0.

    Its diagram has no empty row or column.

    >>> print(pb.ferrers.LonesumFilling([[1, 0, 1], [1, 0], [1, 1]]).to("ew"))
    1111/000/001
    """

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> Flaw | None:
        if not (shape[1] and data and sum(data[0]) == shape[1]):
            return Flaw("not an EW-tableau: the top row needs a 1 in every column", witness=1)
        for i, row in enumerate(data[1:], 2):
            if 0 not in row:
                return Flaw("not an EW-tableau: row {} has no 0", i, witness=i)
        return LonesumFilling._first_flaw(data, shape)

    def transpose(self) -> LonesumFilling:
        """The ``LonesumFilling`` with rows and columns exchanged."""
        return LonesumFilling._trusted(self._data, self._shape).transpose()


class TreeLikeTableau(_Filling, Transposable):
    """A filling with points, written as 1, in which the top left cell is one and no line lacks one.

    Every other point has a point above it or one to its left, but not both.
    """

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> Flaw | None:
        if not (data and data[0] and data[0][0]):
            return Flaw("not a tree-like tableau: the top left cell is no point", witness=(1, 1))
        covered: set[int] = set()
        for i, row in enumerate(data, 1):
            points = [j for j, entry in enumerate(row, 1) if entry]
            if not points:
                return Flaw("not a tree-like tableau: row {} has no point", i, witness=i)
            for j in points:
                if (i, j) != (1, 1) and (j in covered) == (j > points[0]):
                    parents = "both above it and" if j in covered else "neither above it nor"
                    wording = "not a tree-like tableau: {} has a point {} to its left"
                    return Flaw(wording, (i, j), parents, witness=(i, j))
            covered.update(points)
        if len(covered) < shape[1]:
            j = min(set(range(1, shape[1] + 1)) - covered)
            return Flaw("not a tree-like tableau: column {} has no point", j, witness=j)
        return None


class AlternativeTableau(FerrersElement, ArrowFilling):
    """Cells are empty (``.``), ← (``L``) or ↑ (``U``), and no arrow points at another."""

    __slots__ = ()

    @classmethod
    def _read(cls, data: object, shape: Any) -> tuple[tuple[str, ...], Shape]:
        return _fitted(as_arrow_rows(data), shape)


def _sorter(arcs: Rows) -> TopologicalSorter[int]:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for tail, head in arcs:
        sorter.add(head, tail)
    return sorter


class AcyclicOrientation(FerrersElement):
    """An orientation with no directed cycle, of the graph with an edge for each cell.

    The rows are the vertices 1..n, and the columns n+1..n+k. In kind C an arc enters each column,
    and in kind D one leaves each row too.
    """

    __slots__ = ()
    form = "graph"

    @classmethod
    def _read(cls, data: object, shape: Any) -> tuple[Rows, Shape]:
        arcs, n = sorted(graphs.as_arcs(data, shape)[0]), shape[0]
        limits.GRID.check(sum(shape.rows), "this orientation")
        edges = {(i, n + j + 1) for i, length in enumerate(shape.rows, 1) for j in range(length)}
        for at, arc in enumerate(arcs):
            if (edge := tuple(sorted(arc))) not in edges:
                is_second = sorted(arc) in map(sorted, arcs[:at])
                fault = "is the second on its edge" if is_second else "belongs to no cell"
                raise PBObjectsError(f"the arc {brief(arc)} {fault}", arc)
            edges.remove(edge)
        if edges:
            raise PBObjectsError(f"the edge {min(edges)} of {shape} has no arc", min(edges))
        return tuple(arcs), shape

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> Flaw | None:
        try:
            _sorter(data).prepare()
        except CycleError as error:
            return graphs.cycle_flaw(error.args[1][:-1])
        return None

    def _kind_flaw(self, kind: str) -> Flaw | None:
        n = self._shape[0]
        sinks = [vertex for vertex in self.sinks() if vertex <= n] if kind == "D" else []
        return graphs.dead_end_flaw(kind, [v for v in self.sources() if v > n], sinks)

    def tolist(self) -> list[list[int]]:
        """The arcs as pairs [tail, head], sorted."""
        return list(map(list, self._data))

    def sources(self) -> list[int]:
        """The vertices that no arc enters."""
        return graphs.vertices_without(self, end=1)

    def sinks(self) -> list[int]:
        """The vertices that no arc leaves."""
        return graphs.vertices_without(self, end=0)

    def has_arc(self, tail: int, head: int) -> bool:
        """Whether the edge between two vertices is there and points from ``tail`` to ``head``."""
        size = sum(self._shape)
        arc = as_integer(tail, "tail", 1, size), as_integer(head, "head", 1, size)
        at = bisect_left(self._data, arc)
        return bool(self._data[at : at + 1] == (arc,))

    def reverse(self) -> Self:
        """The orientation with every arc turned round."""
        return self._trusted(tuple(sorted(arc[::-1] for arc in self._data)), self._shape)

    def topological_order(self) -> list[int]:
        """The vertices in an order in which every arc points forwards."""
        sorter = _sorter(self._data)
        for vertex in range(1, sum(self._shape) + 1):  # since some may have no arc
            sorter.add(vertex)
        return list(sorter.static_order())

    def to_networkx(self) -> Any:
        """A DiGraph on 1..n+k, with ``bipartite=0`` on the rows and 1 on the columns."""
        return graphs.as_networkx(self)


class ScoreVector(Scores, FerrersElement):
    """The outdegrees in an acyclic orientation: of the rows, and then of the columns.

    It is the ones in each row of the lonesum filling, and then the zeros in each column.

    >>> print(pb.ferrers.ScoreVector([2, 1, 2, 0, 2, 0], diagram=[3, 2, 2]).to("lonesum"))
    101/10/11
    """

    __slots__ = ()
