"""What ``show`` and ``topple`` print. text/reading.py reads it back."""

from collections.abc import Iterator
from typing import Any

from pbobjects.cli.conversion import image
from pbobjects.cli.request import Request, Subject
from pbobjects.core.diagram import Diagram
from pbobjects.core.family import Family
from pbobjects.core.plain import Shape
from pbobjects.families.configurations import Configurations
from pbobjects.families.fiber import Fiber, ResultantPermutations
from pbobjects.guards.errors import LimitError
from pbobjects.guards.integers import decimal
from pbobjects.objects.configuration import Chips
from pbobjects.text import names
from pbobjects.text.records import Item
from pbobjects.toppling.firing import state_text

Row = tuple[str, str]

_MOST_CHIPS_FOR_PASSES = 60
# Ranks go much further, but past this they would keep a quick look waiting.
_MOST_LETTERS_FOR_RANK = 3000


def _rank(family: Family[object], element: Any) -> Row:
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


def five_images(subject: Subject) -> Iterator[tuple[Any, dict[str, Item]]]:
    """Yield each counterpart's family, and its images in the five families that exist there."""
    for element, family, keeps_kind in subject.counterparts():
        keeps_kind = keeps_kind and family.kind != "B"
        shown = names.five_families(family._key.shape, has_configuration=not keeps_kind)
        yield family, {x: image(element, family, keeps_kind, names.family_class(x)) for x in shown}


def _shape_rows(shape: Shape, kind: str | None) -> list[Row]:
    diagram = str(list(shape.rows)) if isinstance(shape, Diagram) else None
    rows = ("shape", shape and tuple(shape)), ("diagram", diagram), ("kind", kind)
    return [(label, str(value)) for label, value in rows if value]


def _blocks(request: Request, subject: Subject) -> Iterator[list[Row]]:
    """Yield the rows about the object, and a block for each counterpart in another family."""
    family, element = subject.family, subject.element
    rows = [("family", subject.name), *_shape_rows(element._shape, subject.kind)]
    rows.append((names.element_name(type(element)), str(element)))
    is_judged = isinstance(element, Chips) and not isinstance(family, Fiber)
    flaw = element._toppling_flaw() if is_judged else None
    if not flaw or isinstance(family, Configurations):
        rows.append(_rank(family, family(element)))
    if flaw:
        _, reason = str(flaw.error()).split(": ")
        yield [*rows, *_toppling_rows(element), ("toppleable", f"no: {reason}")]
        return
    if subject.name in names.UNRESTRICTED:
        yield rows
        return
    if isinstance(family, ResultantPermutations):
        left, right = (" ".join(map(str, part)) for part in element.split(family.p))
        size = Fiber(element, p=family.p, r=family.r).cardinality()
        yield [*rows, ("left", left), ("right", right), ("fiber size", decimal(size))]
        return
    if isinstance(element, Chips) or request.r is not None:
        rows += _toppling_rows(request.configuration(element))
    for counterpart_family, images in five_images(subject):
        lines = [(name, str(item.element)) for name, item in images.items()]
        if counterpart_family == family and counterpart_family._key.shape == element._shape:
            rows += [line for line in lines if line not in rows]
            continue
        yield rows
        name = next(name for name in images if name.endswith("lonesum"))
        matrix, kind = images[name]
        matrices = names.family_class(name)._from_key(matrix._shape, kind or "B")
        rows = [*_shape_rows(matrix._shape, kind), *lines, _rank(matrices, matrix)]
    yield rows


def describe(request: Request, subject: Subject) -> str:
    blocks = list(_blocks(request, subject))
    width = max(len(label) for block in blocks for label, _ in block) + 2
    return "\n\n".join(
        "\n".join(f"{label:{width}}{text}" for label, text in block) for block in blocks
    )
