"""Matrices and tableaux: between slashes, in brackets, or as a table."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.tools.text import tokens
from pbobjects.tools.text.table import bit, check_width, read_table, split_row
from pbobjects.tools.text.tokens import Line, located, nested, statements, unquoted, unwrapped

_OPENS = re.compile(r"\s*(?:[\w.]{1,12}\()?[\[({]\s*(?:[\[({\])}0-9]|True|False)")
_SLASHED = re.compile(r"[0-9\s,/]*")


def _entries(items: Any) -> list[int]:
    if not isinstance(items, list):
        raise PBObjectsError(f"expected a row in brackets, not {brief(items)}")
    entries = [bit(item) if isinstance(item, str) else None for item in items]
    if None in entries:
        raise PBObjectsError(f"an entry must be 0 or 1, not {brief(items[entries.index(None)])}")
    return [entry or 0 for entry in entries]


def _between_slashes(text: str) -> list[str]:
    return [row.strip() for row in text.strip().removesuffix("/").split("/")]


def _bracketed(text: str) -> list[list[int]] | list[int]:
    """A whole matrix, or just one of the rows that Sage prints."""
    text = tokens.unwrap_array(text)
    if ";" in text and text.count("[") == 1:
        text = f"[{text.replace(';', '][')}]"
    items = nested(text)
    rows = items if len(items) > 1 else unwrapped(items)
    if rows and not isinstance(rows[0], list):
        return _entries(rows)
    return list(map(_entries, rows))


def read_matrices(lines: list[Line], element: type[Any], shape: Shape | None) -> Iterator[Any]:
    if all("/" in line.text and _SLASHED.fullmatch(line.text) for line in lines) or (
        len(lines) == 1 and "/" in lines[0].text
    ):
        for line in lines:
            with located(line, lines):
                rows = (
                    split_row(row.replace(",", " "), " ") for row in _between_slashes(line.text)
                )
                yield element(list(map(_entries, rows)), shape)
        return
    if not _OPENS.match("".join(line.text[:100] for line in lines[:2])):
        yield element(read_table(lines, shape), shape)
        return
    lines = statements(lines)
    found: list[Any] = []
    for line in lines:
        with located(line, lines):
            found.append(_bracketed(line.text))
    if all(row and isinstance(row[0], int) for row in found):
        for line, row in zip(lines, found, strict=True):
            check_width(line.number, row, lines[0].number, found[0])
        yield element(found, shape)
        return
    for line, rows_found in zip(lines, found, strict=True):
        with located(line, lines):
            yield element(rows_found, _shape_of_nothing(rows_found, shape))


def _shape_of_nothing(rows: list[Any], shape: Shape | None) -> Shape | None:
    if not rows and shape is None:
        raise PBObjectsError("the shape is missing: with no rows, the number of columns is unknown")
    return shape


def read_tableaux(lines: list[Line], shape: Shape | None) -> Iterator[AlternativeTableau]:
    def cells(row: Any) -> Any:
        text = unquoted(row) if isinstance(row, str) else "" if row == [] else None
        return row if text is None else "".join(text.split()).replace("←", "L").replace("↑", "U")

    lines = statements(lines)
    if not any("/" in line.text or "[" in line.text for line in lines):
        yield AlternativeTableau([cells(line.text) for line in lines], shape)
        return
    for line in lines:
        with located(line, lines):
            is_list = "[" in line.text
            rows = unwrapped(nested(line.text)) if is_list else _between_slashes(line.text)
            yield AlternativeTableau(list(map(cells, rows)), _shape_of_nothing(rows, shape))
