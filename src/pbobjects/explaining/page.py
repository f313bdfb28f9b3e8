"""The HTML page of an explanation. page.html holds its style and script."""

import json
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from typing import Any

from pbobjects.core.diagram import row_lengths
from pbobjects.core.element import Element
from pbobjects.core.forms import ARROW_SIGNS
from pbobjects.core.maps import entries_of
from pbobjects.drawing.boards import has_values
from pbobjects.drawing.scene import MARGIN, Scene
from pbobjects.drawing.svg import to_svg
from pbobjects.explaining.figures import growing_pipes, laid_out, sentinels_in, with_arguments
from pbobjects.guards.integers import brief
from pbobjects.objects.runs import RunElement

_WIDTH = 420


def describe(element: object) -> str:
    return f"{type(element).__name__} {element}" if isinstance(element, Element) else brief(element)


def html_figures(start: object, steps: Sequence[Any]) -> list[str]:
    def figure(element: object, scene: Scene | None) -> str:
        if scene is None:
            return f"<figure>{escape(describe(element))}</figure>"
        svg, name = to_svg(scene, (), _WIDTH), escape(type(element).__name__)
        return f"<figure>{svg}<figcaption>{name}</figcaption></figure>"

    return [figure(*pair) for pair in laid_out(start, steps, _WIDTH - 2 * MARGIN)]


def _key(place: object) -> str:
    return ",".join(map(str, place)) if isinstance(place, tuple) else str(place)


def _cell(element: Any, place: Any, entry: Any) -> list[object]:
    """Return what a place shows, and the value that it stands for."""
    if element.form == "graph":
        low, high = place[0], element.shape[0] + place[1]
        return [f"{low}→{high}" if entry else f"{high}→{low}", None]
    if isinstance(place, tuple):
        return [ARROW_SIGNS.get(entry, str(entry)), None]
    if element.form == "scores":
        return [str(entry), None]
    return [str(entry), element._value_of(entry) if isinstance(element, RunElement) else entry]


def _word_board(element: Any, sentinels: dict[int, int]) -> dict[str, object]:
    """Return a board of one row, headed by positions, by sites or by vertices."""
    entries, columns, places = entries_of(element), [], []
    headings = list(entries)
    if element.form == "chips":
        first, piles = element._piles()
        headings = [site for site, pile in enumerate(piles, first) for _ in pile]
    for heading, (place, entry) in zip(headings, entries.items(), strict=True):
        if entry in sentinels:
            columns.append(["", None])
            places.append(f"sentinel {sentinels[entry]}")
        columns.append([heading, heading if element.form == "scores" else None])
        places.append(_key(place))
    corner = {"chips": "site", "scores": "vertex"}.get(element.form, "position")
    return {"columns": [[corner, None], *columns], "rows": [[["", None], places]]}


def _grid_board(element: Any) -> dict[str, object]:
    """Return a board with the columns' numbers on top, and any high values below."""
    (n, k), is_named = element._shape, has_values(element) or element.form == "graph"
    rows = [
        [[i, i if is_named else None], [f"{i},{j}" for j in range(1, length + 1)]]
        for i, length in enumerate(row_lengths(element._shape), 1)
    ]
    numbers = [["", None], *([j, None] for j in range(1, k + 1))]
    values = [["value", None], *([value, value] for value in range(n + 1, n + k + 1))]
    return {"columns": numbers, "rows": rows, "below": values if is_named else None}


def _board(element: object, step: Any) -> dict[str, object] | None:
    """Return the places of an element, row by row, with their headings and what they hold."""
    if not isinstance(element, Element) or element.form is None:
        return None
    cells = {_key(place): _cell(element, place, x) for place, x in entries_of(element).items()}
    if element.form in ("grid", "arrows", "graph"):
        return _grid_board(element) | {"cells": cells}
    return _word_board(element, sentinels_in(element, [step])) | {"cells": cells}


def page(start: object, steps: Sequence[Any]) -> str:
    frames, boards = [], []
    for number, (argument, step) in enumerate(with_arguments(start, steps)):
        name, result, reasons = step
        boards.append([_board(argument, step), _board(result, step)])
        pipes = {at: to_svg(x, (), _WIDTH) for at, x in growing_pipes(argument, step).items()}
        for at, (text, reads, writes) in enumerate(reasons):
            written = {_key(place): _cell(result, place, entry) for place, entry in writes.items()}
            frames.append([number, name, text, list(map(_key, reads)), written, pipes.get(at)])
        text = f"The image is {describe(result)}."
        frames.append([number, name, text, [], None, pipes.get(len(reasons))])
    data = json.dumps({"boards": boards, "frames": frames})
    template = files("pbobjects.explaining").joinpath("page.html").read_text(encoding="utf-8")
    head, middle, tail, end = template.split("@@")
    title, figures = escape(describe(start)), "".join(html_figures(start, steps))
    return head + title + middle + figures + tail + data.replace("<", "\\u003c") + end
