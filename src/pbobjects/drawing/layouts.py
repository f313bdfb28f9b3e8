"""The scene of each kind of object. Low values are blue and high ones orange, in all of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.drawing.boards import Board, cell_width, grid_scene, low_or_high
from pbobjects.drawing.scene import (
    Circle,
    Label,
    Path,
    Point,
    Scene,
    beside,
    caption,
    heading,
    stacked,
    text_width,
)
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.runs import RunElement
from pbobjects.objects.scores import degrees
from pbobjects.objects.vesztergombi import BandedWord
from pbobjects.objects.words import WordElement
from pbobjects.text.latex import printable
from pbobjects.toppling.firing import State

# The room between two layers of an orientation, and between two arcs that pass over them.
_GAP, _LANE = 36, 7


class Style(NamedTuple):
    """How to lay out an element.

    ``width`` is where rows wrap. What cannot wrap is scaled afterwards. An explanation numbers the
    columns of a matrix, and puts ``sentinels`` before some letters.
    """

    width: float
    sorted_twin: bool = True
    is_numbered: bool = False
    sentinels: Mapping[int, int] = {}


def _runs(element: RunElement[Any], style: Style) -> Scene:
    pieces = []
    for run in element.runs():
        colour, y = ("low", 29) if element._is_low(run[0]) else ("high", 4)
        if (sentinel := style.sentinels.get(run[0])) is not None:
            width = text_width(f"({sentinel})") + 4
            pieces.append(Scene(width, 42, [Label((width / 2, 17), f"({sentinel})", "solid")]))
        for letter in run:
            width = text_width(str(letter)) + 10
            piece = Scene(width, 42)
            piece.add(Label((width / 2, 17), str(letter), colour, element._value_of(letter)))
            ends = 4 if letter == run[0] else 0, width - 4 if letter == run[-1] else width
            piece.line((ends[0], y), (ends[1], y), colour, 2)
            pieces.append(piece)
    scene = beside(pieces, style.width, gap=0)
    scene.height = max(34, scene.height - 8)  # the room between lines is not needed after the last
    return scene


def windows(word: Element) -> list[range] | None:
    """Return the letters allowed at each position, if the word is defined by such windows."""
    return word._windows(word._shape) if isinstance(word, WordElement) else None


def value_axis(word: Element) -> range:
    """Return the values from the greatest letter down to 1, or to the least if that is lower."""
    letters = word.tolist()
    return range(max(letters, default=0), min([1, *letters]) - 1, -1)


def _dots(word: Element, _: Style) -> Scene:
    """Return a word as dots, with positions to the right and values upwards, below its letters."""
    letters, values, allowed = word.tolist(), value_axis(word), windows(word)
    cell = cell_width(max([len(letters), *letters]))
    board = Board([len(letters)] * len(values), len(letters), cell)
    for j, window in enumerate(allowed or ()):
        board.shade(values.index(window[-1]), j, len(window), 1)
    board.rule()
    for i, value in enumerate(values):
        board.name(i, -1, value, "solid")
    for j, letter in enumerate(letters):
        colour = low_or_high(j + 1, word._shape[0]) if isinstance(word, BandedWord) else "ink"
        board.dot(values.index(letter), j, colour)
        board.name(-1, j, letter, colour)
        board.number(len(values), j, j + 1)
    board.scene.height += board.cell
    return board.scene


def staircase_order(matrix: LonesumMatrix) -> tuple[list[int], list[int]]:
    """Return the low and the high values, by decreasing row and column sum."""
    word, n = matrix.to(CallanPermutation).tolist(), matrix.shape[0]
    return [v for v in word if v <= n], [v for v in reversed(word) if v > n]


def _lonesum(matrix: LonesumMatrix, style: Style) -> Scene:
    if not style.sorted_twin:
        return grid_scene(matrix, None, style.is_numbered)
    staircase = stacked([grid_scene(matrix, staircase_order(matrix)), caption("sorted")], gap=2)
    return beside([grid_scene(matrix), staircase], style.width, gap=14)


def _scores(scores: Element, _: Style) -> Scene:
    """Return a pile of grains on each vertex, shaded up to its degree, below the scores."""
    room, n = degrees(scores._shape), scores._shape[0]
    height = max(room, default=0)
    board = Board([len(room)] * height, len(room), cell_width(len(room)))
    for j, (score, degree) in enumerate(zip(scores._data, room, strict=True)):
        colour = low_or_high(j + 1, n)
        board.shade(height - degree, j, degree, 1)
        for i in range(height - score, height):
            board.dot(i, j, colour)
        board.scene.add(Label(board.centre(-1, j), str(score)))
        board.name(height, j, j + 1, colour)
    board.scene.line(board.centre(height - 0.5, -0.5), board.centre(height - 0.5, len(room) - 0.5))
    board.scene.width += board.cell
    board.scene.height += board.cell
    return board.scene


def _add_vertices(scene: Scene, centres: dict[int, Point], n: int, radius: float) -> None:
    for vertex, centre in centres.items():
        colour = low_or_high(vertex, n)
        scene.add(Circle(centre, radius, colour, "paper"))
        scene.add(Label(centre, str(vertex), colour, vertex))


def _two_sides(graph: Element, _: Style) -> Scene:
    n, k = graph._shape
    radius = cell_width(n + k) / 2 + 1
    step, most = 2 * radius + 26, max(n, k, 1)
    scene = Scene(step * most, 2 * radius + max(90, 0.55 * step * most))
    rows = (range(1, n + 1), radius), (range(n + 1, n + k + 1), scene.height - radius)
    centres = {
        vertex: (scene.width * (at + 0.5) / len(row), y)
        for row, y in rows
        for at, vertex in enumerate(row)
    }
    for tail, head in graph.tolist():
        scene.arrow(centres[tail], centres[head], low_or_high(tail, n), radius + 2)
    _add_vertices(scene, centres, n, radius)
    return scene


def layers_of(graph: Element) -> tuple[list[list[int]], list[Any]]:
    """Return the vertices by the longest path to them, and the arcs that no path implies."""
    import networkx as nx

    digraph: Any = nx.DiGraph(list(map(tuple, graph.tolist())))
    digraph.add_nodes_from(range(1, sum(graph._shape) + 1))
    if not nx.is_directed_acyclic_graph(digraph):
        raise PBObjectsError(f"{brief(graph)} has a directed cycle, and so no layers")
    layers = list(map(sorted, nx.topological_generations(digraph)))
    return layers, sorted(nx.transitive_reduction(digraph).edges)


def layers_scene(graph: Element) -> Scene:
    """Return an orientation with all arcs to the right. One that skips a layer goes over it."""
    (layers, arcs), n = layers_of(graph), graph._shape[0]
    depth = {vertex: at for at, layer in enumerate(layers) for vertex in layer}
    long_arcs = [(tail, head) for tail, head in arcs if depth[head] > depth[tail] + 1]
    radius, tallest = cell_width(sum(graph._shape)) / 2 + 1, max(map(len, layers), default=0)
    across, down = 2 * radius + _GAP + 8 * max(0, tallest - 3), 2 * radius + 12
    top = _LANE * len(long_arcs)
    scene = Scene(max(0, len(layers) - 1) * across + 2 * radius, top + down * tallest)
    centres = {
        vertex: (radius + across * x, top + down * (y + (tallest - len(layer) + 1) / 2))
        for x, layer in enumerate(layers)
        for y, vertex in enumerate(layer)
    }
    for tail, head in arcs:
        start, end, colour = centres[tail], centres[head], low_or_high(tail, n)
        if (tail, head) in long_arcs:
            lane = _LANE * long_arcs.index((tail, head))
            rise, fall = start[0] + across / 2, end[0] - across / 2
            turn = end[0] - radius - 12, end[1] - radius
            points = start, (rise - 6, start[1] - radius), (rise, lane), (fall, lane), turn
            scene.add(Path(points, colour, width=1.3))
            scene.arrow(turn, (end[0] - radius, end[1] - radius / 2), colour)
        else:
            scene.arrow(start, end, colour, radius + 2)
    _add_vertices(scene, centres, n, radius)
    return scene


def marked_chip(chips: Element) -> int | None:
    return chips.marked_chip if isinstance(chips, MarkedConfiguration) else None


class Sites:
    """Where chips stand on the line of sites."""

    def __init__(self, chips: Element, tallest: int = 2) -> None:
        self._first, self.start = chips._piles()
        limits.PICTURE.check(len(self.start) // 2, "this picture")
        self._low, self._marked = chips._shape and chips._shape[0], marked_chip(chips)
        self._radius = cell_width(max(chain(*self.start), default=0)) / 2
        self._step = 2 * self._radius + 10
        self._height = max([tallest, *map(len, self.start)])

    def board(self) -> Scene:
        count, ground = len(self.start), self._height * self._step
        scene = Scene(self._step * count, ground + 22)
        scene.line((0, ground), (scene.width, ground), "ink")
        for x in range(count):
            scene.add(Label((self._step * (x + 0.5), ground + 12), str(self._first + x), "solid"))
        return scene

    def centres(self, state: State) -> dict[int, Point]:
        return {
            chip: (self._step * (site + 0.5), self._step * (self._height - 0.5 - height))
            for site, pile in enumerate(state)
            for height, chip in enumerate(pile)
        }

    def chip(self, chip: int) -> Scene:
        """Return a chip, centred on the origin. The marked chip has a second ring."""
        origin, colour = (0, 0), "ink" if self._low is None else low_or_high(chip, self._low)
        scene = Scene(0, 0, [Circle(origin, self._radius, colour, "paper")])
        if chip == self._marked:
            scene.add(Circle(origin, self._radius + 3.5, colour))
        scene.add(Label(origin, str(chip), colour, chip))
        return scene

    def scene(self, state: State) -> Scene:
        scene = self.board()
        for chip, centre in self.centres(state).items():
            scene.place(self.chip(chip), *centre)
        return scene


def _chips(chips: Element, _: Style) -> Scene:
    sites = Sites(chips)
    return sites.scene(sites.start)


def layout_name(element: Element) -> str | None:
    """Return the key in ``_LAYOUTS``, which is mostly the form. None stands for plain text."""
    if isinstance(element, RunElement):
        return "runs"
    if isinstance(element, LonesumMatrix):
        return "staircase"
    if element.form == "word" and len(value_axis(element)) > 2 * limits.PICTURE.most:
        return None
    return "grid" if element.form == "arrows" else element.form


_LAYOUTS: dict[str | None, Callable[[Any, Style], Scene]] = {
    "runs": _runs,
    "word": _dots,
    "staircase": _lonesum,
    "grid": lambda grid, style: grid_scene(grid, None, style.is_numbered),
    "graph": _two_sides,
    "scores": _scores,
    "chips": _chips,
}


def layout(element: Element, style: Style) -> Scene:
    if function := _LAYOUTS.get(layout_name(element)):
        return function(element, style)
    return heading(printable(str(element)), style.width, is_math=False)
