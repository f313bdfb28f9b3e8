"""The scene of each kind of object. Low values are blue and high ones orange, in all of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.core.forms import piles_of
from pbobjects.drawing.scene import Circle, Label, Point, Scene, beside, caption, text_width
from pbobjects.guards import limits
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.runs import RunElement
from pbobjects.objects.words import WordElement
from pbobjects.text.latex import printable
from pbobjects.toppling.firing import State


def side(value: int, n: int) -> str:
    return "low" if value <= n else "high"


def _cell(greatest: int) -> float:
    return max(24, text_width(str(greatest)) + 8)


def _runs(element: RunElement[Any]) -> Scene:
    scene, x = Scene(0, 34), 0.0
    for run in element.runs():
        colour = "low" if element._is_low(run[0]) else "high"
        start = x
        for letter in run:
            width = text_width(str(letter)) + 10
            scene.add(Label((x + width / 2, 17), str(letter), colour, element._value_of(letter)))
            x += width
        y = 29 if colour == "low" else 4
        scene.line((start + 2, y), (x - 2, y), colour, 2)
        x += 6
    scene.width = max(0, x - 6)
    return scene


class _Board(NamedTuple):
    """Square cells, with labels to the left of the rows and above the columns."""

    cell: float
    scene: Scene

    @classmethod
    def of(cls, rows: Sequence[int], columns: Sequence[int]) -> _Board:
        cell = _cell(max((*rows, *columns), default=0))
        return cls(cell, Scene(cell * (len(columns) + 1), cell * (len(rows) + 1)))

    def centre(self, i: int, j: int) -> Point:
        return self.cell * (j + 1.5), self.cell * (i + 1.5)

    def shade(self, i: int, j: int, cells: int = 1) -> None:
        cell = self.cell
        self.scene.box(cell * (j + 1), cell * (i + 1), cell * cells, cell, "shade")

    def finish(
        self, rows: Sequence[int], columns: Sequence[int], colours: Sequence[Callable[[int], str]]
    ) -> Scene:
        scene, cell = self.scene, self.cell
        for i in range(len(rows) + 1):
            scene.line((cell, cell * (i + 1)), (scene.width, cell * (i + 1)))
        for j in range(len(columns) + 1):
            scene.line((cell * (j + 1), cell), (cell * (j + 1), scene.height))
        scene.add(
            *(Label(self.centre(i, -1), str(v), colours[0](v), v) for i, v in enumerate(rows))
        )
        scene.add(
            *(Label(self.centre(-1, j), str(v), colours[1](v), v) for j, v in enumerate(columns))
        )
        return scene


def windows(word: Element) -> list[range] | None:
    """The letters that may stand at each position, for a word that is defined so."""
    if not isinstance(word, WordElement):
        return None
    found = [word._allowed(i) for i in range(1, len(word) + 1)]
    return [window for window in found if window is not None] or None


def values_of(word: Element) -> range:
    """From 1 to the greatest letter, or from the least if that is lower."""
    letters = word.tolist()
    return range(min([1, *letters]), max(letters, default=0) + 1)


def _diagram(word: Element) -> Scene:
    """Row i has its dot in column σ(i). A Vesztergombi permutation gets its band."""
    letters, values, band = word.tolist(), values_of(word), windows(word)
    positions = range(1, len(letters) + 1)
    board = _Board.of(positions, values)

    def colour(position: int) -> str:
        return side(position, word._shape[0]) if band else "ink"

    for i, value in enumerate(letters):
        if band:
            board.shade(i, band[i].start - 1, len(band[i]))
        board.scene.add(Circle(board.centre(i, value - values.start), 6.5, fill=colour(i + 1)))
    return board.finish(positions, values, (colour, lambda _: "ink"))


def _cells(
    entries: Sequence[Sequence[Any]], rows: Sequence[int], columns: Sequence[int], n: int
) -> Scene:
    """The cells of the given low and high values, in that order."""
    board = _Board.of(rows, columns)
    for i, low in enumerate(rows):
        for j, high in enumerate(columns):
            entry, (x, y) = entries[low - 1][high - n - 1], board.centre(i, j)
            if entry == 1:
                board.shade(i, j)
            if entry == "L":
                board.scene.arrow((x + 8, y), (x - 8, y), "low")
            elif entry == "U":
                board.scene.arrow((x, y + 8), (x, y - 8), "high")
            elif entry != ".":
                board.scene.add(Label((x, y), str(entry)))
    return board.finish(rows, columns, (lambda _: "low", lambda _: "high"))


def _grid(grid: Element) -> Scene:
    n, k = grid._shape
    return _cells(grid.tolist(), range(1, n + 1), range(n + 1, n + k + 1), n)


def staircase_order(matrix: LonesumMatrix) -> tuple[list[int], list[int]]:
    """The low and the high values, by decreasing row and column sum."""
    word, n = matrix.to(CallanPermutation).tolist(), matrix.shape[0]
    return [v for v in word if v <= n], [v for v in reversed(word) if v > n]


def _lonesum(matrix: LonesumMatrix) -> Scene:
    staircase = _cells(matrix.tolist(), *staircase_order(matrix), matrix.shape[0])
    return beside([_grid(matrix), staircase], gap=14)


def _graph(graph: Element) -> Scene:
    n, k = graph._shape
    radius = _cell(n + k) / 2 + 1
    step, most = 2 * radius + 26, max(n, k, 1)
    scene = Scene(step * most, 2 * radius + max(90, 0.55 * step * most))

    def centre(vertex: int) -> Point:
        index, count = (vertex - 1, n) if vertex <= n else (vertex - n - 1, k)
        return scene.width * (index + 0.5) / count, radius if vertex <= n else scene.height - radius

    for tail, head in graph.tolist():
        scene.arrow(centre(tail), centre(head), side(tail, n), radius + 2)
    for vertex in range(1, n + k + 1):
        colour = side(vertex, n)
        scene.add(
            Circle(centre(vertex), radius, colour, "paper"),
            Label(centre(vertex), str(vertex), colour, vertex),
        )
    return scene


def start_of(chips: Element) -> State:
    return tuple(tuple(sorted(pile)) for pile in piles_of(chips.tolist()))


def marked_chip(chips: Element) -> int | None:
    return chips.marked_chip if isinstance(chips, MarkedConfiguration) else None


class Sites:
    """Where chips stand on the line of sites."""

    def __init__(self, chips: Element) -> None:
        self.start = start_of(chips)
        self._low, self._marked = chips._shape[0], marked_chip(chips)
        self._radius = _cell(max(chain(*self.start), default=0)) / 2
        self._step = 2 * self._radius + 10
        self._height = max(2, *map(len, self.start))

    def board(self) -> Scene:
        count, ground = len(self.start), self._height * self._step
        scene = Scene(self._step * count, ground + 22)
        scene.line((0, ground), (scene.width, ground), "ink")
        scene.add(*(Label((self._step * (x + 0.5), ground + 12), str(x)) for x in range(count)))
        return scene

    def centres(self, state: State) -> dict[int, Point]:
        return {
            chip: (self._step * (site + 0.5), self._step * (self._height - 0.5 - height))
            for site, pile in enumerate(state)
            for height, chip in enumerate(pile)
        }

    def chip(self, chip: int) -> Scene:
        """Centred on the origin. The marked chip has a second ring."""
        origin, colour = (0, 0), side(chip, self._low)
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


def _chips(chips: Element) -> Scene:
    sites = Sites(chips)
    return sites.scene(sites.start)


def style_of(element: Element) -> str | None:
    """Its form, unless it has more to show than that."""
    if isinstance(element, RunElement):
        return "runs"
    if isinstance(element, LonesumMatrix):
        return "staircase"
    if element.form == "word" and len(values_of(element)) > 2 * limits.PICTURE.most:
        return None
    return "grid" if element.form == "arrows" else element.form


_LAYOUTS: dict[str | None, Callable[[Any], Scene]] = {
    "runs": _runs,
    "word": _diagram,
    "staircase": _lonesum,
    "grid": _grid,
    "graph": _graph,
    "chips": _chips,
}


def layout(element: Element) -> Scene:
    function = _LAYOUTS.get(style_of(element))
    return function(element) if function else caption(printable(str(element)))
