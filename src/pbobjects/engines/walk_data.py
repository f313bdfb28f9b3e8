"""What ``data`` of each built-in graph makes of one path, for all the paths of a walk."""

from math import comb
from operator import attrgetter

import numpy as np

from pbobjects.core.plain import Shape
from pbobjects.core.stacking import Batch
from pbobjects.engines.arc_graph import Move
from pbobjects.engines.float_sampler import draw_side
from pbobjects.engines.run_counts import RunCountGraph
from pbobjects.engines.skeleton import Block
from pbobjects.engines.walks import Layer, Walk
from pbobjects.guards import limits


class _Lists:
    """A short list for each path, as the columns of an array. Its items are all different."""

    def __init__(self, paths: int, longest: int, greatest: int) -> None:
        self._items = np.zeros((longest + 1, paths), np.min_scalar_type(-greatest - 1))
        self._places = np.arange(longest, dtype=self._items.dtype)[:, None]
        self._lengths = np.zeros(paths, np.intp)

    def append(self, rows: Batch, items: Batch) -> None:
        self._items[self._lengths[rows], rows] = items
        self._lengths[rows] += 1

    def at(self, rows: Batch, places: Batch) -> Batch:
        return self._items[places, rows]

    def pop(self, rows: Batch, places: Batch) -> Batch:
        popped, items = self.at(rows, places), self._items
        if len(rows):
            gaps = np.full(items.shape[1], len(self._places), items.dtype)
            gaps[rows] = places
            items[:-1] += (items[1:] - items[:-1]) * (self._places >= gaps)
            self._lengths[rows] -= 1
        return popped


def _named(layer: Layer, *names: str) -> Batch:
    """The places in a layer of the paths whose step has one of these names."""
    return np.flatnonzero(layer.read(lambda label: label.name in names))


def arc_words(walk: Walk, letters: int, height: int, is_split: bool) -> Batch:
    words = np.tile(np.arange(letters + 1), (walk.size, 1))
    positions, values = (_Lists(walk.size, height, letters) for _ in range(2))
    for layer in walk.layers:
        rows, x, choices = layer.rows, layer.read(attrgetter("x")), layer.choices()
        if is_split:
            choices = choices + layer.read(lambda move: type(move) is Move and move.name == "take")
        some = _named(layer, "take")
        words[rows[some], x[some]] = values.pop(rows[some], choices[some])
        some = _named(layer, "swap", "close")
        words[rows[some], positions.pop(rows[some], choices[some])] = x[some]
        for waiting, names in (positions, ("open", "swap")), (values, ("open", "wait")):
            some = _named(layer, *names)
            waiting.append(rows[some], x[some])
    return words[:, 1:]


def free_row_cells(walk: Walk, shape: Shape) -> Batch:
    """The Le-diagrams, filled up with zeros."""
    n, k = shape
    cells, free = np.zeros((walk.size, n, k), bool), _Lists(walk.size, n, n)
    next_row, column = np.zeros(walk.size, np.intp), np.full(walk.size, k)
    for layer in walk.layers:
        rows, places = layer.rows, layer.read(attrgetter("rows")) - 1
        paths = rows[_named(layer, "row")]
        free.append(paths, next_row[paths])
        next_row[paths] += 1
        column[rows[_named(layer, "column")]] -= 1
        some = _named(layer, "0")
        free.pop(rows[some], places[some])
        some = _named(layer, "1", "top")
        cells[rows[some], free.at(rows[some], places[some]), column[rows[some]]] = True
    return cells


def _chosen_levels(walk: Walk, shape: Shape) -> Block:
    """Of the subsets in order, those that hold the least free value come first."""
    sizes = range(max(shape) + 1)
    holding = np.array([[comb(others, m - 1) if m else 0 for m in sizes] for others in sizes])
    sides, level = [np.full((side, walk.size), -1) for side in shape], np.zeros(walk.size, np.int64)
    for layer in walk.layers:
        is_low, lengths = layer.read(attrgetter("is_low")), layer.read(attrgetter("length"))
        choices = layer.choices()
        level[layer.rows] += ~is_low
        for levels, some in zip(sides, (is_low, ~is_low), strict=True):
            rows, wanted, rank = layer.rows[some], lengths[some], choices[some]
            are_free = levels[:, rows] < 0
            others = are_free.sum(axis=0)
            for value, is_free in enumerate(are_free):
                others -= is_free
                subsets = holding[others, wanted] * is_free
                joins = rank < subsets
                rank, wanted = rank - subsets * ~joins, wanted - joins
                levels[value, rows[joins]] = level[rows[joins]]
    return Block(0, sides[0].T, sides[1].T, is_paired=True)


def run_levels(walk: Walk, shape: Shape) -> Block:
    """In a random walk, a shuffle makes all the choices at once."""
    if walk.bits is None:
        return _chosen_levels(walk, shape)
    # Where a high run begins, all later values are one level higher.
    rises = [np.zeros((walk.size, side + 1), bool) for side in shape]
    for layer in walk.layers:
        high = np.flatnonzero(~layer.read(attrgetter("is_low")))
        for side, name in zip(rises, ("lows_before", "highs_before"), strict=True):
            side[layer.rows[high], layer.read(attrgetter(name))[high]] = True
    lows, highs = (walk.bits.generator.permuted(x[:, :-1].cumsum(axis=1), axis=1) for x in rises)
    return Block(0, lows, highs, is_paired=True)


def counted_levels(walk: Walk, graph: RunCountGraph) -> Block:
    """Only for a random walk: the sides are drawn as for a uniform sample."""
    assert walk.bits is not None
    (layer,), bits = walk.layers, walk.bits
    lows, highs = (np.empty((walk.size, side), np.int64) for side in graph.shape)
    for place, (counts, _, _) in enumerate(layer.edges):
        rows = np.flatnonzero(layer.taken == place)
        for levels, side in zip((lows, highs), graph.sides(counts), strict=True):
            if max(graph.shape) <= limits.EXACT_SAMPLING:
                levels[rows] = bits.draw_side(side, len(rows))
            else:
                levels[rows] = [draw_side(side, bits.generator) for _ in rows]
    return Block(0, lows, highs, is_paired=True)
