"""The HTML page of an explanation. page.html holds its style and script."""

import json
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from typing import Any

from pbobjects.core.diagram import row_lengths
from pbobjects.core.element import Element
from pbobjects.core.forms import ARROW_SIGNS
from pbobjects.core.reasons import entries_of
from pbobjects.drawing.picture import draw
from pbobjects.guards.integers import brief
from pbobjects.objects.runs import RunElement


def label(element: object) -> str:
    return f"{type(element).__name__} {element}" if isinstance(element, Element) else brief(element)


def picture(element: object) -> str:
    if not isinstance(element, Element):
        return f"<figure>{escape(label(element))}</figure>"
    svg, name = draw(element, width=420, sorted_twin=False).svg(), escape(type(element).__name__)
    return f"<figure>{svg}<figcaption>{name}</figcaption></figure>"


def _key(place: object) -> str:
    return ",".join(map(str, place)) if isinstance(place, tuple) else str(place)


def _cell(element: Any, place: Any, entry: Any) -> list[object]:
    """What a place shows, and the value that it stands for."""
    if element.form == "graph":
        low, high = place[0], element.shape[0] + place[1]
        return [f"{low}→{high}" if entry else f"{high}→{low}", None]
    if isinstance(place, tuple):
        return [ARROW_SIGNS.get(entry, str(entry)), None]
    if element.form == "scores":
        return [str(entry), place]
    return [str(entry), element._value_of(entry) if isinstance(element, RunElement) else entry]


def _board(element: object) -> dict[str, object] | None:
    """The places of an element, row by row, with their headings and what they hold."""
    if not isinstance(element, Element) or element.form is None:
        return None
    entries = entries_of(element)
    cells = {_key(place): _cell(element, place, entry) for place, entry in entries.items()}
    if element.form not in ("grid", "arrows", "graph"):
        return {"columns": list(entries), "rows": [[None, list(cells)]], "cells": cells}
    (n, k), lengths = element._shape, enumerate(row_lengths(element._shape), 1)
    rows = [[i, [f"{i},{j}" for j in range(1, length + 1)]] for i, length in lengths]
    return {"columns": list(range(n + 1, n + k + 1)), "rows": rows, "cells": cells}


def page(start: object, steps: Sequence[Any]) -> str:
    elements = [start, *(step.result for step in steps)]
    frames = []
    for number, (name, result, reasons) in enumerate(steps):
        for text, reads, writes in reasons:
            written = {_key(place): _cell(result, place, entry) for place, entry in writes.items()}
            frames.append([number, name, text, list(map(_key, reads)), written])
        frames.append([number, name, f"The image is {label(result)}.", [], None])
    data = json.dumps({"boards": list(map(_board, elements)), "frames": frames})
    template = files("pbobjects.explaining").joinpath("page.html").read_text(encoding="utf-8")
    head, middle, tail, end = template.split("@@")
    title, pictures = escape(label(start)), "".join(map(picture, elements))
    return head + title + middle + pictures + tail + data.replace("<", "\\u003c") + end
