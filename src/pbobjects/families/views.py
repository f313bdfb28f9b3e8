"""A family seen as the paths of a graph, which answers questions without listing."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pbobjects.bijections import excedance_vesztergombi, le_vesztergombi
from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.element import Element
from pbobjects.core.family import Family, Step
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.core.statistic import Function
from pbobjects.engines.arc_graph import ArcGraph, Move
from pbobjects.engines.graphs import Graph, Path
from pbobjects.engines.run_graph import RunGraph
from pbobjects.guards import limits
from pbobjects.objects import grid_statistics as grid
from pbobjects.objects import word_statistics as word
from pbobjects.objects.shortcuts import Reading, on_runs
from pbobjects.objects.vesztergombi import on_lower_edge, on_upper_edge

# From excedance permutations on a rectangle, through Vesztergombi's, to Le-diagrams.
TO_LE = [excedance_vesztergombi.MAP.step, le_vesztergombi.MAP.step.inverted()]
# What rectangles and diagrams both sort by.
EXCEDANCE_ORDER = word.inversions, word.displacement, word.fixed_points, word.excedances
BANDED_ORDER = word.inversions, on_upper_edge, on_lower_edge
LE_ORDER = grid.ones, grid.zero_rows, grid.zero_columns


class View(NamedTuple):
    """``reading`` decides which statistics are sums along the paths, and what each step adds.

    Conditions on the statistics in ``sorts_by`` sort the elements by their values, in that order.
    It is part of the promised ranks, so it never changes. The first has the most values.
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
    graph: RunGraph | ArcGraph,
    reading: object,
    sorts_by: Sequence[Function],
    build: Callable[[Any], Element],
    steps: Sequence[Step],
) -> View:
    """``build`` makes an element from the graph's data, and the steps carry that to the family."""

    def element(path: Path) -> Element:
        image = build(graph.data(path))
        for step in steps:
            image = step.forward(image)
        return image

    def path(image: Any) -> Path:
        for step in reversed(steps):
            image = step.backward(image)
        return graph.path(image._data)

    return View(graph, reading, sorts_by, element, path)


def steps_from_root(family: Family[object]) -> list[Step]:
    return family._ancestry()[1][::-1]


def run_view(family: ShapedFamily[S], *sorts_by: Function) -> View:
    """The paths give the levels of a lonesum matrix, and the default maps lead on from there."""
    shape, matrix = family._shape, family._root().element
    limits.LETTERS.check(sum(shape), "this family")
    graph, steps = RunGraph(*shape, family.kind), steps_from_root(family)
    return view_through(
        graph, on_runs, sorts_by, lambda levels: matrix._trusted(levels, shape), steps
    )


def arc_view(
    family: ShapedFamily[S], reading: Reading[Move], steps: Sequence[Step], *sorts_by: Function
) -> View:
    """The paths give an excedance permutation, and the steps lead on from there."""
    shape, permutation = family._shape, catalogue_of(family).family("excedance").element
    limits.LETTERS.check(sum(shape), "this family")
    graph = ArcGraph(shape, family.kind)
    return view_through(
        graph, reading, sorts_by, lambda word: permutation._trusted(word, shape), steps
    )
