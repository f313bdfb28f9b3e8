"""A matrix as a spreadsheet saves it: one row on each line, perhaps with titles and labels."""

from __future__ import annotations

import csv
import re
from collections.abc import Sized
from functools import partial
from typing import NamedTuple

from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.tools.text.tokens import Line

_BIT = re.compile(r"\+?([01])(?:[.,]0*)?(?:[eE][+-]?0+)?")
_WORDS = {"true": 1, "false": 0}
_NO_LABEL = re.compile(
    r"[-+0-9.,eE%\s?]*|n/?a|nan|null|none|inf|yes|no|#[A-Z/0]+[!?]?", re.IGNORECASE
)
_LABEL_HEADINGS = {"", "#", "id", "index", "label", "name", "row", "rows", "unnamed: 0"}


class _Row(NamedTuple):
    line: int
    cells: list[str]


def bit(cell: str) -> int | None:
    found = _BIT.fullmatch(cell)
    return int(found[1]) if found else _WORDS.get(cell.lower())


def _is_text(cell: str) -> bool:
    return bit(cell) is None and (cell in ("e", "E") or not _NO_LABEL.fullmatch(cell))


def _counts_up(cells: list[str]) -> int | None:
    """The last number, if the cells count up from 0 or from 1."""
    for first in (0, 1):
        if cells and cells == [str(first + i) for i in range(len(cells))]:
            return first + len(cells) - 1
    return None


def split_row(text: str, delimiter: str) -> list[str]:
    """With the delimiter " ", any space separates, and a lone run of 0 and 1 is a whole row."""
    if delimiter == " ":
        cells = [cell.strip("\"'") for cell in text.split()]
        is_run = len(cells) == 1 and bit(cells[0]) is None and len(re.findall(r"\D", cells[0])) < 2
        return list(cells[0]) if is_run and re.search("[01].*[01]", cells[0]) else cells
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=delimiter != "\t"))
    except csv.Error as error:
        raise PBObjectsError(f"this is no row of a table: {error}") from None
    return [cell.strip().strip("'") for cell in cells]


def _entries_found(sample: list[str], delimiter: str) -> int:
    return sum(bit(cell) is not None for text in sample for cell in split_row(text, delimiter))


def _split(lines: list[Line]) -> list[_Row]:
    if declared := re.fullmatch(r'"?sep=([,;\t|])"?[,;\t]*', lines[0].text.strip(" ")):
        delimiter, lines = declared[1], lines[1:]
    elif len(lines) == 1 and ";" in lines[0].text and "," in lines[0].text:
        raise PBObjectsError(
            "with both , and ; on one line, the rows are unclear: use / between rows"
        )
    else:
        sample = [line.text[:10_000] for line in lines[-10:]]
        marks = [mark for mark in "\t;,|" if any(mark in text for text in sample)]
        delimiter = max([*marks, " "], key=partial(_entries_found, sample))
    return [_Row(line.number, split_row(line.text, delimiter)) for line in lines]


def _trimmed(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def _is_heading(cells: list[str]) -> bool:
    """A title or a header: words without entries, or column numbers after a corner cell."""
    filled = [cell for cell in cells if cell]
    has_no_entry = all(bit(cell) is None for cell in filled)
    if has_no_entry and (
        any(map(_is_text, filled)) or (cells[0] == "" and "".join(filled).isdigit())
    ):
        return True
    last = _counts_up(_trimmed(cells)[1:])
    if last is None or not (cells[0] == "" or _is_text(cells[0])):
        return False
    return last > 1 or (cells[0] == "" and cells[1] == "0")


def _are_numbers(cells: list[str], one_too_many: bool) -> bool:
    """Numbering that nothing announces. Up to 1 it is entries; up to 2, it needs the shape."""
    last = _counts_up(cells)
    return last is not None and (last > 2 or (last == 2 and one_too_many))


def read_table(lines: list[Line], shape: Shape | None) -> list[list[int]]:
    rows = [row for row in _split(lines) if any(row.cells)]
    start = next((i for i, row in enumerate(rows) if not _is_heading(row.cells)), len(rows))
    header, rows = (rows[start - 1].cells if start else None), rows[start:]
    if header is not None and header[0] == "" and _counts_up(_trimmed(header)[1:]) in (0, 1):
        labels = [row.cells[0] for row in rows]
        if _counts_up(labels) is None and not all(map(_is_text, labels)):
            raise PBObjectsError(f"line {lines[0].number}: the first cell is empty; write 0 or 1")
    if not rows:
        raise PBObjectsError("there is no row of 0 and 1 in this input")

    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    width = max(len(_trimmed(row.cells)) for row in rows)
    if header and len(_trimmed(header)) > width and all(len(row.cells) > width for row in rows):
        raise PBObjectsError(f"column {width + 1} has a heading but no entries")
    rows = [_Row(row.line, row.cells[margin:width]) for row in rows]
    if len(rows) > 1 and _are_numbers(rows[0].cells, bool(shape and len(rows) == shape[0] + 1)):
        rows = rows[1:]

    first = [row.cells[0] for row in rows]
    columns = len(rows[0].cells)
    corner = "".join(header[margin : margin + 1]).lower() if header else None
    is_announced = header is not None and columns > 1 and len(_trimmed(header)) == width
    can_be_labels = _counts_up(first) is not None or any(bit(cell) is None for cell in first)
    if columns > 1 and (
        all(map(_is_text, first))
        or (is_announced and corner in _LABEL_HEADINGS and can_be_labels)
        or _are_numbers(first, bool(shape and columns == shape[1] + 1))
    ):
        rows = [_Row(row.line, row.cells[1:]) for row in rows]
    return [_entries(row, rows[0]) for row in rows]


def check_width(line: int, row: Sized, first_line: int, first_row: Sized) -> None:
    if len(row) != len(first_row):
        raise PBObjectsError(
            f"line {line} has {len(row)} entries, but line {first_line} has "
            f"{len(first_row)}: the rows are ragged",
            line,
        )


def _entries(row: _Row, first: _Row) -> list[int]:
    check_width(*row, *first)
    entries = []
    for column, cell in enumerate(row.cells, 1):
        entry = bit(cell)
        if entry is None:
            hint = "; if it numbers rows or columns, give the shape" if cell == "2" else ""
            found = brief(cell) if cell else "empty"
            raise PBObjectsError(
                f"line {row.line}: entry {column} is {found}, and must be 0 or 1{hint}", row.line
            )
        entries.append(entry)
    return entries
