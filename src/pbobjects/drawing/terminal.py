"""Pictures in plain text."""

from collections.abc import Callable, Sequence
from itertools import pairwise, product
from typing import Any

from pbobjects.core.diagram import border_labels, row_lengths
from pbobjects.core.element import Element
from pbobjects.core.forms import ARROW_SIGNS
from pbobjects.drawing import layouts
from pbobjects.drawing.boards import Headings, arranged, branches
from pbobjects.drawing.pipes import pipes_of
from pbobjects.ferrers.elements import TreeLikeTableau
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
    letters, values = word.tolist(), layouts.value_axis(word)
    allowed = layouts.windows(word) or [values] * len(letters)
    rows: list[list[object]] = [["", *letters]]
    for value in values:
        pairs = zip(letters, allowed, strict=True)
        signs = ("●" if value == x else "·" if value in window else "" for x, window in pairs)
        rows.append([value, *signs])
    return _aligned(rows)


def _signs(grid: Element, rows: list[list[Any]]) -> list[list[Any]]:
    if not isinstance(grid, TreeLikeTableau):
        return [[ARROW_SIGNS.get(x, x) for x in row] for row in rows]
    signs = [["●" if entry else "·" for entry in row] for row in rows]
    for (i, j), (top, left) in branches(grid):
        signs[i][left + 1 : j] = ["┼" if x == "│" else "─" for x in signs[i][left + 1 : j]]
        for row in signs[top + 1 : i]:
            row[j] = "┼" if row[j] == "─" else "│"
    return signs


def _cells(grid: Element, order: Headings | None = None) -> list[str]:
    (lows, highs), rows = arranged(grid, order)
    signs = _signs(grid, rows)
    return _aligned([["", *highs], *([low, *row] for low, row in zip(lows, signs, strict=True))])


def _lonesum(matrix: LonesumMatrix) -> list[str]:
    halves = _cells(matrix), _cells(matrix, layouts.staircase_order(matrix))
    lines = [f"{left}     {right}" for left, right in zip(*halves, strict=True)]
    return [*lines, " " * (len(halves[0][0]) + 5) + "sorted"]


def _with_border(shape: Any, signs: list[list[Any]]) -> list[list[Any]]:
    """Return the signs with the labels of the rows at the right, and those of the columns below."""
    rows, columns = border_labels(shape)
    pairs = zip(signs, reversed(rows), strict=True)
    return [*([*row, *[""] * (shape[1] - len(row)), label] for row, label in pairs), [*columns]]


def border_lines(element: Element) -> list[str]:
    signs = [["·"] * length for length in row_lengths(element._shape)]
    if element.form in ("grid", "arrows"):
        signs = _signs(element, arranged(element, None)[1])
    return _aligned(_with_border(element._shape, signs))


def pipe_lines(diagram: Element) -> list[str]:
    """Return a pipe dream, in which a pipe turns at ╲ as light does at a mirror."""
    (n, k), ends = diagram._shape, {pipe.edges[-1]: pipe.label for pipe in pipes_of(diagram)}
    signs = [["╲" if entry else "┼" for entry in row] for row in diagram._data]
    lefts = [*(ends[i, -0.5] for i in range(n)), ""]
    rows = zip(lefts, _with_border(diagram._shape, signs), strict=True)
    return _aligned([["", *(ends[-0.5, j] for j in range(k))], *([x, *row] for x, row in rows)])


def layer_lines(graph: Element) -> list[str]:
    """Return the layers on one line, and the arcs too unless neighbours are joined completely."""
    layers, arcs = layouts.layers_of(graph)
    line = " → ".join(" ".join(map(str, layer)) for layer in layers)
    complete = [arc for pair in pairwise(layers) for arc in product(*pair)]
    if arcs == sorted(complete):
        return [line]
    return [line.replace("→", "|"), " ".join(f"{tail}→{head}" for tail, head in arcs)]


def _graph(graph: Element) -> list[str]:
    heads: dict[int, list[str]] = {vertex: [] for vertex in range(1, sum(graph._shape) + 1)}
    for tail, head in graph.tolist():
        heads[tail].append(str(head))
    return [f"{tail} → {' '.join(ends)}" if ends else str(tail) for tail, ends in heads.items()]


def _piles(piles: Sequence[Sequence[object]], first: int, *above: Sequence[object]) -> list[str]:
    """Return piles on a line whose places count from ``first``, under any rows ``above``."""
    heights = reversed(range(max(map(len, piles), default=0)))
    layers = [[pile[h] if h < len(pile) else "" for pile in piles] for h in heights]
    *lines, places = _aligned([*above, *layers, range(first, first + len(piles))])
    return [*lines, "─" * len(places), places]


def _scores(scores: Element) -> list[str]:
    pairs = zip(scores._data, degrees(scores._shape), strict=True)
    return _piles([("●" * score).ljust(degree, "·") for score, degree in pairs], 1, scores._data)


def _chips(chips: Element) -> list[str]:
    marked, (first, start) = layouts.marked_chip(chips), chips._piles()
    return _piles([[f"{x}*" if x == marked else x for x in pile] for pile in start], first)


_PICTURES: dict[str | None, Callable[[Any], list[str]]] = {
    "runs": _runs,
    "word": _dots,
    "staircase": _lonesum,
    "grid": _cells,
    "graph": _graph,
    "scores": _scores,
    "chips": _chips,
}


def joined(lines: list[str]) -> str:
    return "\n".join(line.rstrip() for line in lines)


def text_picture(element: Element, sorted_twin: bool) -> str:
    name = layouts.layout_name(element)
    function = _cells if name == "staircase" and not sorted_twin else _PICTURES.get(name)
    return joined(function(element)) if function else str(element)
