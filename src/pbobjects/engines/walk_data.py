"""The objects of all the paths in a walk, as arrays: each built-in graph's ``data`` in numpy."""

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
    """A short list of different items for each path, held as the columns of one array."""

    def __init__(self, paths: int, longest: int, greatest: int) -> None:
        self._items = np.zeros((longest + 1, paths), np.min_scalar_type(-greatest - 1))
        self._indices = np.arange(longest, dtype=self._items.dtype)[:, None]
        self._lengths = np.zeros(paths, np.intp)

    def append(self, rows: Batch, items: Batch) -> None:
        self._items[self._lengths[rows], rows] = items
        self._lengths[rows] += 1

    def at(self, rows: Batch, indices: Batch) -> Batch:
        return self._items[indices, rows]

    def pop(self, rows: Batch, indices: Batch) -> Batch:
        popped, items = self.at(rows, indices), self._items
        if len(rows):
            gaps = np.full(items.shape[1], len(self._indices), items.dtype)
            gaps[rows] = indices
            items[:-1] += (items[1:] - items[:-1]) * (self._indices >= gaps)
            self._lengths[rows] -= 1
        return popped


def _taking(layer: Layer, *names: str) -> Batch:
    """Return the indices in a layer of the paths whose step has one of these names."""
    return np.flatnonzero(layer.read(lambda label: label.name in names))


def arc_words(walk: Walk, letters: int, height: int, is_split: bool) -> Batch:
    """Return the permutations of a walk in a graph of arcs, one in each row."""
    words = np.tile(np.arange(letters + 1), (walk.size, 1))
    positions, values = (_Lists(walk.size, height, letters) for _ in range(2))
    for layer in walk.layers:
        rows, x, choices = layer.rows, layer.read(attrgetter("x")), layer.choices()
        if is_split:
            choices = choices + layer.read(lambda move: type(move) is Move and move.name == "take")
        some = _taking(layer, "take")
        words[rows[some], x[some]] = values.pop(rows[some], choices[some])
        some = _taking(layer, "swap", "close")
        words[rows[some], positions.pop(rows[some], choices[some])] = x[some]
        for waiting, names in (positions, ("open", "swap")), (values, ("open", "wait")):
            some = _taking(layer, *names)
            waiting.append(rows[some], x[some])
    return words[:, 1:]


def free_row_cells(walk: Walk, shape: Shape) -> Batch:
    """Return the Le-diagrams of a walk in the graph of free rows, filled up with zeros."""
    n, k = shape
    cells, free = np.zeros((walk.size, n, k), bool), _Lists(walk.size, n, n)
    next_row, column = np.zeros(walk.size, np.intp), np.full(walk.size, k)
    for layer in walk.layers:
        rows, indices = layer.rows, layer.read(attrgetter("rows")) - 1
        paths = rows[_taking(layer, "row")]
        free.append(paths, next_row[paths])
        next_row[paths] += 1
        column[rows[_taking(layer, "column")]] -= 1
        some = _taking(layer, "0")
        free.pop(rows[some], indices[some])
        some = _taking(layer, "1", "top")
        cells[rows[some], free.at(rows[some], indices[some]), column[rows[some]]] = True
    return cells


def _levels_of_choices(walk: Walk, shape: Shape) -> Block:
    """Return the levels of a walk by ranks, unranking each run's subset value by value."""
    sizes = range(max(shape) + 1)
    # The subsets of size m that hold the least free value. They come first in the order.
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
    """Return the levels of a walk in the graph of runs.

    In a random walk, one shuffle of each side makes all the choices at once.
    """
    if walk.bits is None:
        return _levels_of_choices(walk, shape)
    # Where a high run begins, all later values are one level higher.
    rises = [np.zeros((walk.size, side + 1), bool) for side in shape]
    for layer in walk.layers:
        high = np.flatnonzero(~layer.read(attrgetter("is_low")))
        for side, name in zip(rises, ("lows_before", "highs_before"), strict=True):
            side[layer.rows[high], layer.read(attrgetter(name))[high]] = True
    lows, highs = (walk.bits.generator.permuted(x[:, :-1].cumsum(axis=1), axis=1) for x in rises)
    return Block(0, lows, highs, is_paired=True)


def run_count_levels(walk: Walk, graph: RunCountGraph) -> Block:
    """Return the levels of a random walk in the graph of run counts, with uniform sides."""
    assert walk.bits is not None
    (layer,), bits = walk.layers, walk.bits
    lows, highs = (np.empty((walk.size, side), np.int64) for side in graph.shape)
    for index, (counts, _, _) in enumerate(layer.edges):
        rows = np.flatnonzero(layer.taken == index)
        for levels, side in zip((lows, highs), graph.sides(counts), strict=True):
            if max(graph.shape) <= limits.EXACT_SAMPLING:
                levels[rows] = bits.draw_side(side, len(rows))
            else:
                levels[rows] = [draw_side(side, bits.generator) for _ in rows]
    return Block(0, lows, highs, is_paired=True)
