"""The scene of each kind of object. Low values are blue and high ones orange, in all of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.drawing.boards import Board, cell_for, grid_scene, side
from pbobjects.drawing.orientations import sides_scene
from pbobjects.drawing.scene import (
    Circle,
    Label,
    Point,
    Scene,
    beside,
    caption,
    heading,
    stacked,
    text_width,
)
from pbobjects.guards import limits
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.runs import RunElement
from pbobjects.objects.scores import degrees
from pbobjects.objects.vesztergombi import BandedWord
from pbobjects.objects.words import WordElement
from pbobjects.text.latex import printable
from pbobjects.toppling.firing import State


class Style(NamedTuple):
    """``width`` is where rows wrap. What cannot wrap is scaled afterwards.

    An explanation numbers the columns of a matrix, and puts ``sentinels`` before some letters.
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
    """The letters that may stand at each position, for a word that is defined so."""
    return word._windows(word._shape) if isinstance(word, WordElement) else None


def values_of(word: Element) -> range:
    """From the greatest letter down to 1, or to the least if that is lower."""
    letters = word.tolist()
    return range(max(letters, default=0), min([1, *letters]) - 1, -1)


def _dots(word: Element, _: Style) -> Scene:
    """Positions run to the right and values upwards, as in a plot. The word stands on top."""
    letters, values, allowed = word.tolist(), values_of(word), windows(word)
    cell = cell_for(max([len(letters), *letters]))
    board = Board([len(letters)] * len(values), len(letters), cell)
    for j, window in enumerate(allowed or ()):
        board.shade(values.index(window[-1]), j, len(window), 1)
    board.rule()
    for i, value in enumerate(values):
        board.name(i, -1, value, "solid")
    for j, letter in enumerate(letters):
        colour = side(j + 1, word._shape[0]) if isinstance(word, BandedWord) else "ink"
        board.scene.add(
            Circle(board.centre(values.index(letter), j), 0.27 * board.cell, fill=colour)
        )
        board.name(-1, j, letter, colour)
        board.number(len(values), j, j + 1)
    board.scene.height += board.cell
    return board.scene


def staircase_order(matrix: LonesumMatrix) -> tuple[list[int], list[int]]:
    """The low and the high values, by decreasing row and column sum."""
    word, n = matrix.to(CallanPermutation).tolist(), matrix.shape[0]
    return [v for v in word if v <= n], [v for v in reversed(word) if v > n]


def _lonesum(matrix: LonesumMatrix, style: Style) -> Scene:
    if not style.sorted_twin:
        return grid_scene(matrix, None, style.is_numbered)
    staircase = stacked([grid_scene(matrix, staircase_order(matrix)), caption("sorted")], gap=2)
    return beside([grid_scene(matrix), staircase], style.width, gap=14)


def _scores(scores: Element, _: Style) -> Scene:
    """A pile of grains on each vertex, shaded up to its degree. The scores stand on top."""
    room, n = degrees(scores._shape), scores._shape[0]
    height = max(room, default=0)
    board = Board([len(room)] * height, len(room), cell_for(len(room)))
    for j, (score, degree) in enumerate(zip(scores._data, room, strict=True)):
        colour = side(j + 1, n)
        board.shade(height - degree, j, degree, 1)
        for i in range(height - score, height):
            board.scene.add(Circle(board.centre(i, j), 0.27 * board.cell, fill=colour))
        board.scene.add(Label(board.centre(-1, j), str(score)))
        board.name(height, j, j + 1, colour)
    board.scene.line(board.centre(height - 0.5, -0.5), board.centre(height - 0.5, len(room) - 0.5))
    board.scene.width += board.cell
    board.scene.height += board.cell
    return board.scene


def marked_chip(chips: Element) -> int | None:
    return chips.marked_chip if isinstance(chips, MarkedConfiguration) else None


class Sites:
    """Where chips stand on the line of sites."""

    def __init__(self, chips: Element, tallest: int = 2) -> None:
        self._first, self.start = chips._piles()
        limits.PICTURE.check(len(self.start) // 2, "this picture")
        self._low, self._marked = chips._shape and chips._shape[0], marked_chip(chips)
        self._radius = cell_for(max(chain(*self.start), default=0)) / 2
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
        """Centred on the origin. The marked chip has a second ring."""
        origin, colour = (0, 0), "ink" if self._low is None else side(chip, self._low)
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


def manner_of(element: Element) -> str | None:
    """Its form, unless it has more to show than that."""
    if isinstance(element, RunElement):
        return "runs"
    if isinstance(element, LonesumMatrix):
        return "staircase"
    if element.form == "word" and len(values_of(element)) > 2 * limits.PICTURE.most:
        return None
    return "grid" if element.form == "arrows" else element.form


_LAYOUTS: dict[str | None, Callable[[Any, Style], Scene]] = {
    "runs": _runs,
    "word": _dots,
    "staircase": _lonesum,
    "grid": lambda grid, style: grid_scene(grid, None, style.is_numbered),
    "graph": lambda graph, _: sides_scene(graph),
    "scores": _scores,
    "chips": _chips,
}


def layout(element: Element, style: Style) -> Scene:
    function = _LAYOUTS.get(manner_of(element))
    return (
        function(element, style)
        if function
        else heading(printable(str(element)), style.width, False)
    )
