"""Pictures in plain text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pbobjects.core.element import Element
from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Chips, MarkedConfiguration
from pbobjects.objects.grids import BinaryGrid
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.parade import Parade
from pbobjects.objects.vesztergombi import VesztergombiPermutation
from pbobjects.objects.words import WordElement
from pbobjects.tools.drawing.layouts import is_low_run, staircase_order


def _aligned(rows: Sequence[Sequence[object]]) -> list[str]:
    width = max((len(str(cell)) for row in rows for cell in row), default=0)
    return [" ".join(f"{cell!s:>{width}}" for cell in row) for row in rows]


def _runs(element: CallanPermutation | Parade) -> list[str]:
    runs = [(" ".join(map(str, run)), is_low_run(run, element.shape[0])) for run in element.runs()]
    return [
        "  ".join((" " if low else "_") * len(text) for text, low in runs),
        "  ".join(text for text, _ in runs),
        "  ".join(("‾" if low else " ") * len(text) for text, low in runs),
    ]


def _diagram(word: WordElement) -> list[str]:
    letters = range(1, len(word) + 1)
    n, k = word.shape if isinstance(word, VesztergombiPermutation) else (len(word), len(word))
    rows = [
        [i, *("●" if j == value else "·" if -n <= j - i <= k else "" for j in letters)]
        for i, value in enumerate(word, 1)
    ]
    return _aligned([["", *letters], *rows])


def _cells(grid: Any, order: tuple[Sequence[int], Sequence[int]] | None = None) -> list[str]:
    (n, k), entries = grid.shape, grid.tolist()
    lows, highs = order or (range(1, n + 1), range(n + 1, n + k + 1))
    arrows = {"L": "←", "U": "↑", ".": "·"}
    rows = [
        [low, *(arrows.get(x, x) for x in (entries[low - 1][high - n - 1] for high in highs))]
        for low in lows
    ]
    return _aligned([["", *highs], *rows])


def _orientation(orientation: AcyclicOrientation) -> list[str]:
    heads: dict[int, list[str]] = {vertex: [] for vertex in range(1, sum(orientation.shape) + 1)}
    for tail, head in orientation.tolist():
        heads[tail].append(str(head))
    return [f"{tail} → {' '.join(ends)}" if ends else str(tail) for tail, ends in heads.items()]


def _configuration(configuration: Chips) -> list[str]:
    marked = configuration.marked_chip if isinstance(configuration, MarkedConfiguration) else None
    piles = [
        [f"{chip}*" if chip == marked else chip for chip in pile] for pile in configuration._start()
    ]
    layers = [[pile[h] if h < len(pile) else "" for pile in piles] for h in (1, 0)]
    *chips, sites = _aligned([*layers, range(len(piles))])
    return [*chips, "─" * len(sites), sites]


def text_picture(element: Element) -> str:
    if isinstance(element, CallanPermutation | Parade):
        lines = _runs(element)
    elif isinstance(element, WordElement):
        lines = _diagram(element)
    elif isinstance(element, LonesumMatrix):
        halves = _cells(element), _cells(element, staircase_order(element))
        lines = [f"{left}     {right}" for left, right in zip(*halves, strict=True)]
    elif isinstance(element, BinaryGrid | AlternativeTableau):
        lines = _cells(element)
    elif isinstance(element, AcyclicOrientation):
        lines = _orientation(element)
    elif isinstance(element, Chips):
        lines = _configuration(element)
    else:
        lines = [str(element)]
    return "\n".join(line.rstrip() for line in lines)
