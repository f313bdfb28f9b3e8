"""JSON Lines, format 1; and ``build``, by which every reader makes its elements."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from pbobjects.core.catalogue import ON_DIAGRAMS
from pbobjects.core.diagram import Diagram, as_diagram
from pbobjects.core.element import Element, ShapedElement, expect
from pbobjects.core.plain import Shape, as_shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.text import names
from pbobjects.text.lines import Line, located, statements

FORMAT = 1
T = TypeVar("T")


class Item(NamedTuple):
    """An element that was read, with its kind if the input stated one."""

    element: Any
    kind: str | None = None


def map_items(function: Callable[[Item], T], items: Iterable[Item]) -> Iterator[T]:
    """Yield ``function`` of each item. An error after the first item says which one it is about."""
    for number, item in enumerate(items, 1):
        try:
            yield function(item)
        except PBObjectsError as error:
            if number == 1:  # the fault may lie in an option, and not in the object
                raise
            raise type(error)(f"object {number}: {error}", error.witness) from None


def build(element: type[Any], data: Any, shape: Shape | None) -> Element:
    """Return the element with this plain data, and with this shape if one is given."""
    if isinstance(shape, Diagram) and element.form in ("grid", "arrows") and type(data) is list:
        rest = shape.rows[len(data) :]  # empty rows at the end leave no trace in some forms
        data = data if any(rest) else data + ["" if element.form == "arrows" else []] * len(rest)
    built: Element = (
        element._from_plain(data, shape) if issubclass(element, ShapedElement) else element(data)
    )
    check_shape(built, shape)
    return built


def check_shape(element: Element, shape: Shape | None) -> None:
    own = element._shape
    if shape is not None and own is not None and shape != own and shape != tuple(own):
        raise PBObjectsError(f"the shape is {element._shape}, not {brief(shape)}")


def record(element: Element, kind: str | None = None) -> str:
    fields: dict[str, object] = {"format": FORMAT, "family": names.element_name(type(element))}
    if element._shape is not None:
        fields["shape"] = element._shape
    if isinstance(element._shape, Diagram):
        fields["diagram"] = element._shape.rows
    if kind is not None:
        fields["kind"] = kind
    return json.dumps({**fields, "data": element.tolist()})


def to_json(element: Element) -> str:
    """One line of JSON that ``parse`` and ``read`` take back, in this release and all later ones.

    >>> print(pb.to_json(pb.CallanPermutation([1, 5, 2, 3, 4], shape=(3, 2))))
    {"format": 1, "family": "callan", "shape": [3, 2], "data": [1, 5, 2, 3, 4]}
    """
    return record(expect(element, Element))


def _item(fields: object) -> Item:
    if not isinstance(fields, dict) or not {"format", "family", "data"} <= fields.keys():
        raise PBObjectsError('a JSON record needs the fields "format", "family" and "data"')
    if as_integer(fields["format"], '"format"', 1) != FORMAT:
        raise PBObjectsError(
            f"the record has format {brief(fields['format'])}, and this release reads format "
            f"{FORMAT}: a newer pbobjects may read it"
        )
    name, kind = fields["family"], fields.get("kind")
    if not isinstance(name, str) or kind not in (None, "B", "C", "D"):
        raise PBObjectsError('"family" must be a name, and "kind" one of "B", "C" and "D"')
    shape = None if fields.get("shape") is None else as_shape(fields["shape"])
    if name.startswith(ON_DIAGRAMS) and "diagram" in fields:
        diagram = as_diagram(fields["diagram"], shape and shape[1])
        if shape not in (None, tuple(diagram)):
            raise PBObjectsError(f"the diagram {diagram} does not have the shape {shape}")
        shape = diagram
    return Item(build(names.element_class(name), fields["data"], shape), kind)


def _unique_fields(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise ValueError("a field is given twice")
    return fields


def read_records(lines: list[Line]) -> Iterator[Item]:
    lines = statements(lines)
    for line in lines:
        with located(line, lines):
            try:
                found = json.loads(line.text, object_pairs_hook=_unique_fields)
            except (ValueError, RecursionError) as error:
                raise PBObjectsError(f"this is not valid JSON: {error}") from None
            yield from map(_item, found if isinstance(found, list) else [found])
