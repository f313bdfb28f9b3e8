"""A family seen as the paths of a graph, which answers questions without listing.

Take the path of the graph of runs whose steps are "the low run 1", "the high run 4 3" and "the low
run 2". ``graph.data`` spells it as levels, those of the lonesum matrix 11/00. Maps of the catalogue
carry that on to the family at hand, say to the Callan permutation 1 4 3 2. A ``View`` holds the
graph, this translation in both directions, and a ``Reading``, which says what each step adds to a
statistic: the three steps add 0, 2 and 0 to ``descents``, so no element is needed to count those.
"""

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
from pbobjects.families.bulk import ArrayBulk, Bulk, InBulk, LevelBulk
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
# The ``sorts_by`` that the families on rectangles share with those on diagrams.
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
    """A family as the paths of one graph.

    ``reading`` is the table in objects/shortcuts.py that says what each step adds to a statistic.
    A user's ``Paths`` has no such table, and is its own reading. ``path`` finds the path of an
    element, and ``bulk`` makes the elements of paths, one or many.

    Conditions on the statistics in ``sorts_by`` sort the elements by their values, in that order.
    That fixes promised ranks, so only a new statistic may join, at the end. The first is the one
    with the most values.
    """

    graph: Graph
    reading: object
    sorts_by: Sequence[Function]
    path: Callable[[Any], Path]
    bulk: Bulk

    def element_order(
        self, paths: PathOrder, check_limit: Callable[[], None] = lambda: None
    ) -> Order[Any]:
        """Return the order on elements that corresponds to ``paths``, an order on some paths."""
        return InBulk(Image(paths, self.bulk.element, self.path, check_limit), paths, self.bulk)


def views_of(family: Family[object]) -> list[View]:
    """Return a family's views. A user's subclass has a map of its own, and so inherits none."""
    is_users = isinstance(family, ShapedFamily) and not family._is_built_in
    return [] if is_users else family._views()


def _translations(
    family: CataloguedFamily[S], graph: BuiltInGraph, native: str, maps: Sequence[Step]
) -> tuple[Callable[[Path], Any], Callable[[Any], Path]]:
    """Return the function from a path to an element of ``family``, and its inverse.

    A path spells an element of the family named ``native``, and the ``maps`` lead on from there.
    """
    limits.LETTERS.check(sum(family._shape), "this family")
    build = catalogue_of(family).family(native).element._trusted

    def element_of(path: Path) -> Any:
        element = build(graph.data(path), graph.shape_of(path))
        for each in maps:
            element = each.forward(element)
        return element

    def path_of(element: Any) -> Path:
        for each in reversed(maps):
            element = each.backward(element)
        return graph.path(element._data, element._shape)

    return element_of, path_of


def maps_from_root(family: Family[object]) -> list[Step]:
    """Return the default maps from the root of the family's catalogue down to the family."""
    ancestors, maps = family._ancestry()
    pairs = zip(ancestors[1:], maps, strict=True)
    # The root of one length may have all permutations as its parent, which are in no catalogue.
    return [down for parent, down in pairs if isinstance(parent, CataloguedFamily)][::-1]


def _levels_of_walk(graph: RunGraph | RunCountGraph, walk: Walk) -> Block:
    from pbobjects.engines import walk_data

    if isinstance(graph, RunCountGraph):
        return walk_data.run_count_levels(walk, graph)
    return walk_data.run_levels(walk, (graph.n, graph.k))


def run_views(family: ShapedFamily[S], *sorts_by: Function) -> list[View]:
    """Return the views by runs and by numbers of runs, whose paths spell lonesum matrices."""
    shape, kind, maps = family._shape, family.kind, maps_from_root(family)

    def view(graph: RunGraph | RunCountGraph, reading: object, is_always_faster: bool) -> View:
        element_of, path_of = _translations(family, graph, "lonesum", maps)
        bulk = LevelBulk(family, element_of, partial(_levels_of_walk, graph))
        bulk.is_always_faster = is_always_faster
        return View(graph, reading, sorts_by, path_of, bulk)

    # Past the size for exact samples, numpy draws even one element faster than it is unranked.
    return [
        view(RunGraph(*shape, kind), on_runs, False),
        view(RunCountGraph(*shape, kind), on_run_counts, max(shape) > limits.EXACT_SAMPLING),
    ]


def _array_from_arcs(name: str, arcs: ArcGraph, is_split: bool, walk: Walk) -> Batch:
    """Return the paths of a walk on arcs as an array of elements of the family with this name."""
    from pbobjects.bijections.arc_arrays import IMAGES
    from pbobjects.engines.walk_data import arc_words

    return IMAGES[name](arc_words(walk, sum(arcs.shape), arcs.height(), is_split), arcs.shape)


def arc_view(
    family: CataloguedFamily[S], reading: Reading[Move], maps: Sequence[Step], *sorts_by: Function
) -> View:
    """Return a view by arcs. Its paths spell excedance permutations, and ``maps`` lead on."""
    shape, is_split = family._key.shape, reading is on_split_pipes
    if not isinstance(shape, Length):
        arcs = ArcGraph(shape, family.kind)
    else:
        counts_cells = reading is on_pipes and word.inversions in sorts_by
        arcs = (WideLengthGraph if counts_cells else LengthGraph)(sum(shape), family.kind)
    graph = SplitArcGraph(arcs) if is_split else arcs
    element_of, path_of = _translations(family, graph, "excedance", maps)
    bulk = Bulk(family, element_of)
    if not isinstance(shape, Length) and not issubclass(family.element, LevelElement):
        array_of = partial(_array_from_arcs, family.name, arcs, is_split)
        bulk = ArrayBulk(family, element_of, array_of, family._shape)
    return View(graph, reading, sorts_by, path_of, bulk)


def permutation_view(family: Family[Permutation], letters: int) -> View:
    """Return the view of all permutations: the excedance permutations of kind C on any diagram."""
    graph = LengthGraph(letters, "C")

    def element_of(path: Path) -> Permutation:
        return Permutation._trusted(graph.data(path))

    bulk = ArrayBulk(family, element_of, partial(_array_from_arcs, "excedance", graph, False), None)
    return View(graph, on_arcs, EXCEDANCE_ORDER, lambda x: graph.path(x._data), bulk)


def le_views(family: CataloguedFamily[S], maps: Sequence[Step]) -> list[View]:
    """Return the two views of Le-diagrams. Only the second can count unrestricted rows."""
    return [arc_view(family, on_pipes, maps, *LE_ORDER), arc_view(family, on_split_pipes, maps)]


def _array_from_free_rows(shape: Shape, walk: Walk) -> Batch:
    from pbobjects.bijections.grid_arrays import tableaux
    from pbobjects.engines.walk_data import free_row_cells
    from pbobjects.objects.arrays import cells_of

    return tableaux(free_row_cells(walk, shape), cells_of(shape))


def tableau_view(family: CataloguedFamily[S], *sorts_by: Function) -> View:
    """Return the view of tableaux, whose paths spell Le-diagrams with one more row."""
    graph, from_parent = FreeRowGraph(family._key.shape), family._ancestry()[1][:1]
    element_of, path_of = _translations(family, graph, "le", from_parent)
    bulk = Bulk(family, element_of)
    if not isinstance(graph.shape, Length):
        array_of = partial(_array_from_free_rows, graph.shape)
        bulk = ArrayBulk(family, element_of, array_of, family._shape)
    return View(graph, on_free_rows, sorts_by, path_of, bulk)
