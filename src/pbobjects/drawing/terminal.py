"""Pictures in plain text."""

from collections.abc import Callable, Sequence
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.forms import ARROW_SIGNS
from pbobjects.drawing.layouts import (
    Order,
    arranged,
    manner_of,
    marked_chip,
    staircase_order,
    values_of,
    windows,
)
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.runs import RunElement
from pbobjects.objects.scores import degrees


def _aligned(rows: Sequence[Sequence[object]]) -> list[str]:
    width = max((len(str(cell)) for row in rows for cell in row), default=0)
    return [" ".join(f"{cell!s:>{width}}" for cell in row) for row in rows]


def _runs(element: RunElement[Any]) -> list[str]:
    runs = [(" ".join(map(str, run)), element._is_low(run[0])) for run in element.runs()]
    return [
        "  ".join((" " if low else "_") * len(text) for text, low in runs),
        "  ".join(text for text, _ in runs),
        "  ".join(("‾" if low else " ") * len(text) for text, low in runs),
    ]


def _dots(word: Element) -> list[str]:
    letters, values = word.tolist(), values_of(word)
    allowed = windows(word) or [values] * len(letters)
    rows = [
        [
            value,
            *(
                "●" if value == x else "·" if value in window else ""
                for x, window in zip(letters, allowed, strict=True)
            ),
        ]
        for value in values
    ]
    return _aligned([["", *letters], *rows])


def _cells(grid: Element, order: Order | None = None) -> list[str]:
    (lows, highs), rows = arranged(grid, order)
    signs = ([ARROW_SIGNS.get(x, x) for x in row] for row in rows)
    return _aligned([["", *highs], *([low, *row] for low, row in zip(lows, signs, strict=True))])


def _lonesum(matrix: LonesumMatrix) -> list[str]:
    halves = _cells(matrix), _cells(matrix, staircase_order(matrix))
    lines = [f"{left}     {right}" for left, right in zip(*halves, strict=True)]
    return [*lines, " " * (len(halves[0][0]) + 5) + "sorted"]


def _graph(graph: Element) -> list[str]:
    heads: dict[int, list[str]] = {vertex: [] for vertex in range(1, sum(graph._shape) + 1)}
    for tail, head in graph.tolist():
        heads[tail].append(str(head))
    return [f"{tail} → {' '.join(ends)}" if ends else str(tail) for tail, ends in heads.items()]


def _scores(scores: Element) -> list[str]:
    room = degrees(scores._shape)
    piles = [("●" * score).ljust(x, "·") for score, x in zip(scores._data, room, strict=True)]
    layers = [[pile[h : h + 1] for pile in piles] for h in reversed(range(max(room, default=0)))]
    *lines, vertices = _aligned([scores._data, *layers, range(1, len(room) + 1)])
    return [*lines, "─" * len(vertices), vertices]


def _chips(chips: Element) -> list[str]:
    marked, (first, start) = marked_chip(chips), chips._piles()
    piles = [[f"{chip}*" if chip == marked else chip for chip in pile] for pile in start]
    heights = reversed(range(max(map(len, piles), default=0)))
    layers = [[pile[h] if h < len(pile) else "" for pile in piles] for h in heights]
    *lines, sites = _aligned([*layers, range(first, first + len(piles))])
    return [*lines, "─" * len(sites), sites]


_PICTURES: dict[str | None, Callable[[Any], list[str]]] = {
    "runs": _runs,
    "word": _dots,
    "staircase": _lonesum,
    "grid": _cells,
    "graph": _graph,
    "scores": _scores,
    "chips": _chips,
}


def text_picture(element: Element, sorted_twin: bool) -> str:
    manner = manner_of(element)
    function = _cells if manner == "staircase" and not sorted_twin else _PICTURES.get(manner)
    return "\n".join(line.rstrip() for line in function(element)) if function else str(element)
