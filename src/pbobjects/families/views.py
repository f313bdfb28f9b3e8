"""A family seen as the paths of a graph, which answers questions without listing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from pbobjects.bijections import excedance_vesztergombi, le_vesztergombi
from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.diagram import Length
from pbobjects.core.family import Family, Step
from pbobjects.core.order import Image, Order
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import S, ShapedFamily
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import Function
from pbobjects.engines.arc_graph import ArcGraph, Move
from pbobjects.engines.arc_variants import LengthGraph, SplitArcGraph, WideLengthGraph
from pbobjects.engines.free_row_graph import FreeRowGraph
from pbobjects.engines.graphs import Graph, Path
from pbobjects.engines.run_counts import RunCountGraph
from pbobjects.engines.run_graph import RunGraph
from pbobjects.engines.skeleton import Block
from pbobjects.families.bulk import ArrayBulk, Bulk, FloatBulk, InBulk, LevelBulk
from pbobjects.guards import limits
from pbobjects.objects import grid_statistics as grid
from pbobjects.objects import word_statistics as word
from pbobjects.objects.le_diagram import superfluous_ones
from pbobjects.objects.levels import LevelElement
from pbobjects.objects.shortcuts import (
    Reading,
    on_arcs,
    on_free_rows,
    on_pipes,
    on_run_counts,
    on_runs,
    on_split_pipes,
)
from pbobjects.objects.vesztergombi import on_lower_edge, on_upper_edge
from pbobjects.objects.words import Permutation

if TYPE_CHECKING:
    from pbobjects.engines.path_order import PathOrder
    from pbobjects.engines.walks import Walk

BuiltInGraph: TypeAlias = RunGraph | RunCountGraph | ArcGraph | SplitArcGraph | FreeRowGraph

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
    path: Callable[[Any], Path]
    bulk: Bulk

    def element_order(
        self, paths: PathOrder, check_limit: Callable[[], None] = lambda: None
    ) -> Order[Any]:
        """That of some of its paths, carried over to their elements."""
        return InBulk(Image(paths, self.bulk.element, self.path, check_limit), paths, self.bulk)


def views_of(family: Family[object]) -> list[View]:
    is_users = isinstance(family, ShapedFamily) and not family._is_built_in
    return [] if is_users else family._views()


def _carriers(
    family: CataloguedFamily[S], graph: BuiltInGraph, name: str, steps: Sequence[Step]
) -> tuple[Callable[[Path], Any], Callable[[Any], Path]]:
    """From a path to an element, and back. The steps lead from the family with this name."""
    limits.LETTERS.check(sum(family._shape), "this family")
    build = catalogue_of(family).family(name).element._trusted

    def element(path: Path) -> Any:
        image = build(graph.data(path), graph.shape_of(path))
        for step in steps:
            image = step.forward(image)
        return image

    def path(image: Any) -> Path:
        for step in reversed(steps):
            image = step.backward(image)
        return graph.path(image._data, image._shape)

    return element, path


def steps_from_root(family: Family[object]) -> list[Step]:
    """Within the catalogue, which the permutations above a family of one length are not."""
    ancestors, steps = family._ancestry()
    pairs = zip(ancestors[1:], steps, strict=True)
    return [step for parent, step in pairs if isinstance(parent, CataloguedFamily)][::-1]


def _levels(graph: RunGraph | RunCountGraph, walk: Walk) -> Block:
    from pbobjects.engines import walk_data

    if isinstance(graph, RunCountGraph):
        return walk_data.counted_levels(walk, graph)
    return walk_data.run_levels(walk, (graph.n, graph.k))


def run_views(family: ShapedFamily[S], *sorts_by: Function) -> list[View]:
    """The paths give the levels of a lonesum matrix, and the default maps lead on from there."""
    shape, kind, steps = family._shape, family.kind, steps_from_root(family)

    def view(graph: RunGraph | RunCountGraph, reading: object, bulk: type[LevelBulk]) -> View:
        element, path = _carriers(family, graph, "lonesum", steps)
        return View(graph, reading, sorts_by, path, bulk(family, element, partial(_levels, graph)))

    of_counts = LevelBulk if max(shape) <= limits.EXACT_SAMPLING else FloatBulk
    return [
        view(RunGraph(*shape, kind), on_runs, LevelBulk),
        view(RunCountGraph(*shape, kind), on_run_counts, of_counts),
    ]


def from_arcs(name: str, arcs: ArcGraph, is_split: bool, walk: Walk) -> Batch:
    """The elements of the family with this name."""
    from pbobjects.bijections.arc_arrays import IMAGES
    from pbobjects.engines.walk_data import arc_words

    return IMAGES[name](arc_words(walk, sum(arcs.shape), arcs.height(), is_split), arcs.shape)


def arc_view(
    family: CataloguedFamily[S], reading: Reading[Move], steps: Sequence[Step], *sorts_by: Function
) -> View:
    """The paths give an excedance permutation, and the steps lead on from there."""
    shape, is_split = family._key.shape, reading is on_split_pipes
    if not isinstance(shape, Length):
        arcs = ArcGraph(shape, family.kind)
    else:
        counts_cells = reading is on_pipes and word.inversions in sorts_by
        arcs = (WideLengthGraph if counts_cells else LengthGraph)(sum(shape), family.kind)
    graph = SplitArcGraph(arcs) if is_split else arcs
    element, path = _carriers(family, graph, "excedance", steps)
    bulk = Bulk(family, element)
    if not isinstance(shape, Length) and not issubclass(family.element, LevelElement):
        read = partial(from_arcs, family.name, arcs, is_split)
        bulk = ArrayBulk(family, element, read, family._shape)
    return View(graph, reading, sorts_by, path, bulk)


def permutation_view(family: Family[Permutation], letters: int) -> View:
    """Return the view of all permutations: the excedance permutations of kind C on any diagram."""
    graph = LengthGraph(letters, "C")

    def element(path: Path) -> Permutation:
        return Permutation._trusted(graph.data(path))

    bulk = ArrayBulk(family, element, partial(from_arcs, "excedance", graph, False), None)
    return View(graph, on_arcs, EXCEDANCE_ORDER, lambda x: graph.path(x._data), bulk)


def le_views(family: CataloguedFamily[S], steps: Sequence[Step]) -> list[View]:
    return [arc_view(family, on_pipes, steps, *LE_ORDER), arc_view(family, on_split_pipes, steps)]


def _from_free_rows(shape: Shape, walk: Walk) -> Batch:
    from pbobjects.bijections.grid_arrays import tableaux
    from pbobjects.engines.walk_data import free_row_cells
    from pbobjects.objects.arrays import cells_of

    return tableaux(free_row_cells(walk, shape), cells_of(shape))


def tableau_view(family: CataloguedFamily[S], *sorts_by: Function) -> View:
    """The paths give a Le-diagram with one more row, which is the family's parent."""
    graph, steps = FreeRowGraph(family._key.shape), family._ancestry()[1][:1]
    element, path = _carriers(family, graph, "le", steps)
    bulk = Bulk(family, element)
    if not isinstance(graph.shape, Length):
        bulk = ArrayBulk(family, element, partial(_from_free_rows, graph.shape), family._shape)
    return View(graph, on_free_rows, sorts_by, path, bulk)
