"""A family seen as the paths of a graph, which answers questions without listing."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pbobjects.bijections import excedance_vesztergombi, le_vesztergombi
from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.diagram import Length
from pbobjects.core.element import Element
from pbobjects.core.family import Family, Step
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.core.statistic import Function
from pbobjects.engines.arc_graph import ArcGraph, Move
from pbobjects.engines.free_row_graph import FreeRowGraph
from pbobjects.engines.graphs import Graph, Path
from pbobjects.engines.length_graphs import LengthGraph, WideLengthGraph
from pbobjects.engines.run_graph import RunGraph
from pbobjects.engines.split_arcs import SplitArcGraph
from pbobjects.guards import limits
from pbobjects.objects import grid_statistics as grid
from pbobjects.objects import word_statistics as word
from pbobjects.objects.le_diagram import superfluous_ones
from pbobjects.objects.shortcuts import Reading, on_free_rows, on_pipes, on_runs, on_split_pipes
from pbobjects.objects.vesztergombi import on_lower_edge, on_upper_edge

# From excedance permutations on a rectangle, through Vesztergombi's, to Le-diagrams.
TO_LE = [excedance_vesztergombi.MAP.step, le_vesztergombi.MAP.step.inverted()]
# What rectangles and diagrams both sort by.
EXCEDANCE_ORDER = (
    word.inversions,
    word.displacement,
    word.fixed_points,
    word.excedances,
    word.crossings,
)
BANDED_ORDER = word.inversions, on_upper_edge, on_lower_edge
LE_ORDER = grid.ones, grid.zero_rows, grid.zero_columns, superfluous_ones


class View(NamedTuple):
    """``reading`` decides which statistics are sums along the paths, and what each step adds.

    Conditions on the statistics in ``sorts_by`` sort the elements by their values, in that order.
    It is part of the promised ranks, so only a new statistic may join, at the end. The first has
    the most values.
    """

    graph: Graph
    reading: object
    sorts_by: Sequence[Function]
    element: Callable[[Path], Any]
    path: Callable[[Any], Path]


class Viewed(ABC):
    @abstractmethod
    def _views(self) -> list[View]:
        """The first gives level sets their order. Other questions take the cheapest that serves."""


def views_of(family: Family[object]) -> list[View]:
    is_users = isinstance(family, ShapedFamily) and not family._is_built_in
    return family._views() if isinstance(family, Viewed) and not is_users else []


def view_through(
    graph: RunGraph | ArcGraph | SplitArcGraph | FreeRowGraph,
    reading: object,
    sorts_by: Sequence[Function],
    build: Callable[[Any, Shape], Element],
    steps: Sequence[Step],
) -> View:
    """``build`` makes an element from the graph's data, and the steps carry that to the family."""

    def element(path: Path) -> Element:
        image = build(graph.data(path), graph.shape_of(path))
        for step in steps:
            image = step.forward(image)
        return image

    def path(image: Any) -> Path:
        for step in reversed(steps):
            image = step.backward(image)
        return graph.path(image._data, image._shape)

    return View(graph, reading, sorts_by, element, path)


def steps_from_root(family: Family[object]) -> list[Step]:
    """Within the catalogue, which the permutations above a family of one length are not."""
    ancestors, steps = family._ancestry()
    pairs = zip(ancestors[1:], steps, strict=True)
    return [step for parent, step in pairs if isinstance(parent, CataloguedFamily)][::-1]


def _builder(family: CataloguedFamily[S], name: str) -> Callable[[Any, Shape], Element]:
    limits.LETTERS.check(sum(family._shape), "this family")
    element: type[Element] = catalogue_of(family).family(name).element
    return element._trusted


def run_view(family: ShapedFamily[S], *sorts_by: Function) -> View:
    """The paths give the levels of a lonesum matrix, and the default maps lead on from there."""
    graph, steps = RunGraph(*family._shape, family.kind), steps_from_root(family)
    return view_through(graph, on_runs, sorts_by, _builder(family, "lonesum"), steps)


def arc_view(
    family: CataloguedFamily[S], reading: Reading[Move], steps: Sequence[Step], *sorts_by: Function
) -> View:
    """The paths give an excedance permutation, and the steps lead on from there."""
    shape = family._shape
    if not isinstance(shape, Length):
        arcs = ArcGraph(shape, family.kind)
    else:
        counts_cells = reading is on_pipes and word.inversions in sorts_by
        arcs = (WideLengthGraph if counts_cells else LengthGraph)(sum(shape), family.kind)
    graph = SplitArcGraph(arcs) if reading is on_split_pipes else arcs
    return view_through(graph, reading, sorts_by, _builder(family, "excedance"), steps)


def le_views(family: CataloguedFamily[S], steps: Sequence[Step]) -> list[View]:
    return [arc_view(family, on_pipes, steps, *LE_ORDER), arc_view(family, on_split_pipes, steps)]


def tableau_view(family: CataloguedFamily[S], *sorts_by: Function) -> View:
    """The paths give a Le-diagram with one more row, which is the family's parent."""
    graph, steps = FreeRowGraph(family._key.shape), family._ancestry()[1][:1]
    return view_through(graph, on_free_rows, sorts_by, _builder(family, "le"), steps)
