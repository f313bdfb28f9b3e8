"""What ``show`` and ``topple`` print. reading.py reads it back."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pbobjects.core.family import Family
from pbobjects.families.classical import LonesumMatrices
from pbobjects.families.fiber import Fiber
from pbobjects.guards.errors import LimitError
from pbobjects.guards.integers import decimal
from pbobjects.objects.configuration import Chips
from pbobjects.tools import names
from pbobjects.tools.conversion import image
from pbobjects.tools.request import Request
from pbobjects.tools.text.records import Item
from pbobjects.toppling.firing import state_text

Row = tuple[str, str]

_MOST_CHIPS_FOR_PASSES = 60
# Ranks go much further, but past this they would keep a quick look waiting.
_MOST_LETTERS_FOR_RANK = 3000


def _rank(family: Family[Any], element: Any) -> Row:
    try:
        if element._letters() <= _MOST_LETTERS_FOR_RANK:
            return "rank", f"{decimal(family.rank(element))} of {decimal(family.cardinality())}"
    except LimitError:
        pass
    return "rank", "not computed at this size"


def pass_rows(configuration: Chips) -> Iterator[Row]:
    yield "start", state_text(configuration._start())
    for number, state in enumerate(configuration.passes(), 1):
        yield f"pass {number}", state_text(state)


def _toppling_rows(configuration: Chips) -> Iterator[Row]:
    if configuration.sites < _MOST_CHIPS_FOR_PASSES:
        yield from pass_rows(configuration)
    yield "result", str(configuration.topple())


def five(request: Request, element: Any) -> Iterator[tuple[Any, dict[str, Item]]]:
    """For each counterpart, its family and its images in the five families that exist there."""
    for counterpart, family in request.counterparts(element):
        by_kind = request.keeps_kind and family.kind != "B"
        has_configuration = not by_kind and min(family._skeleton_key[:2]) > 0
        shown = names.FIVE if has_configuration else names.FIVE[1:]
        yield family, {name: image(counterpart, family, name, by_kind) for name in shown}


def _shape_rows(shape: Any, kind: str | None) -> list[Row]:
    return [("shape", str(shape))] * (shape is not None) + [("kind", kind or "")] * bool(kind)


def _blocks(request: Request, element: Any) -> Iterator[list[Row]]:
    family = request.family()
    is_stuck = (
        isinstance(element, Chips) and request.name != "fiber" and not element.is_toppleable()
    )
    rows = [("family", request.name or ""), *_shape_rows(element._shape, request.kind)]
    rows.append((names.element_name(type(element)), str(element)))
    if not is_stuck or request.name == "all-configurations":
        rows.append(_rank(family, family(element)))
    if is_stuck:
        yield [
            *rows,
            *_toppling_rows(element),
            ("toppleable", f"no: {element._misplaced_chip()[1]}"),
        ]
        return
    if request.name == "resultant":
        left, right = (" ".join(map(str, part)) for part in element.split(request.p))
        size = Fiber(element, p=request.p or 0, r=request.r).cardinality()
        yield [*rows, ("left", left), ("right", right), ("fiber size", decimal(size))]
        return
    if isinstance(element, Chips) or request.r is not None:
        rows += _toppling_rows(request.configuration(element))
    for counterpart_family, images in five(request, element):
        lines = [(name, str(item.element)) for name, item in images.items()]
        if counterpart_family == family and counterpart_family.offset == (0, 0):
            rows += [line for line in lines if line not in rows]
            continue
        yield rows
        matrix = images["lonesum"]
        rows = _shape_rows(matrix.element.shape, matrix.kind)
        n, k = matrix.element.shape
        rows += [*lines, _rank(LonesumMatrices(n, k, matrix.kind), matrix.element)]
    yield rows


def describe(request: Request, element: Any) -> str:
    blocks = list(_blocks(request, element))
    width = max(len(label) for block in blocks for label, _ in block) + 2
    return "\n\n".join(
        "\n".join(f"{label:{width}}{text}" for label, text in block) for block in blocks
    )
