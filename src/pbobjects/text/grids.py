"""Matrices and tableaux: between slashes, in brackets, or as a table."""

import re
from collections.abc import Iterator, Sized
from itertools import pairwise
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.ferrers.elements import FerrersElement
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.text.lines import Line, located, statements, without_name
from pbobjects.text.records import build
from pbobjects.text.table import check_width, read_ragged, read_table, split_row
from pbobjects.text.tokens import bit, nested, unquoted, unwrap_call, unwrapped

# The start of a matrix in brackets: [[1, [1 1; {0, (True or matrix(ZZ, [[
_OPENING_BRACKET = re.compile(
    r"\s*(?:[\w.]{1,12}\((?:[\w()]+,\s*)*)?[\[({]\s*(?:[\[({\])}0-9]|True|False)", re.IGNORECASE
)
_SLASHED = re.compile(r"[0-9\s,]*/[0-9\s,/]*")  # 11/10 or 1,1/1,0
_FLAT = re.compile(r"\[[^][(){}]*\]")  # [1 1; 1 0]
_ROW_END = re.compile(r";\s*|(?<![,\s])[ \t]*\n")  # a semicolon, or a new line after no comma
_SAGE_ROW = re.compile(r"\[([0-9 ]+)\](,?)")  # [1 0], perhaps with a comma after it


def _entries(items: object) -> list[int]:
    if not isinstance(items, list):
        raise PBObjectsError(f"expected a row in brackets, not {brief(items)}")
    entries = [bit(item) if isinstance(item, str) else None for item in items]
    if None in entries:
        raise PBObjectsError(f"an entry must be 0 or 1, not {brief(items[entries.index(None)])}")
    return [entry or 0 for entry in entries]


def _between_slashes(text: str) -> list[str]:
    return [row.strip() for row in text.strip().removesuffix("/").split("/")]


def _warn_of_last_slash(text: str, element: type[Element], shape: Shape | None) -> None:
    if issubclass(element, FerrersElement) and shape is None and re.search(r"/.*[^/]/$", text):
        warn(f"the last / in {brief(text)} is taken to end a row, and not to start an empty one")


def _slashed(text: str) -> list[list[int]]:
    rows = (nested(row) if "," in row else split_row(row, " ") for row in _between_slashes(text))
    return list(map(_entries, rows))


def flat_rows(text: str) -> list[list[Any]] | None:
    """Return the rows of [1 1; 1 0], as MATLAB and Julia write them. None for any other text."""
    if not _FLAT.fullmatch(text):
        return None
    rows = _ROW_END.split(text[1:-1].strip())
    filled = rows if rows[-1] else rows[:-1]
    return [nested(f"[{row}]")[0] for row in filled] if rows[1:] else None


def _bracketed(text: str) -> list[list[int]] | list[int]:
    """Return a whole matrix, or just one of the rows that Sage prints."""
    inner = unwrap_call(text)
    if rows := flat_rows(inner):
        return list(map(_entries, rows))
    items = nested(inner)
    if len(items) > 1 and text != inner:
        raise PBObjectsError(f"{brief(text)} holds more than one list")
    rows = items if len(items) > 1 else unwrapped(items)
    is_flat = bool(rows) and not isinstance(rows[0], list)
    is_broken = re.search(r"[;\n]", inner.strip("[](){}\n ")[:60])
    if (is_broken and (is_flat or len(rows) == 1)) or (is_flat and text.startswith("Matrix")):
        warn(f"{brief(text)} is taken for a single row")
    return _entries(rows) if is_flat else list(map(_entries, rows))


def _sage_list(text: str) -> list[list[list[int]]] | None:
    """Return the matrices that Sage prints side by side, a comma ending each; or else None."""
    lines = text.split("\n")
    if lines[0].strip() in ("[", "(") and lines[-1].strip() in ("]", ")"):
        lines = lines[1:-1]
    if len(lines) < 2 or any(_SAGE_ROW.sub("", line).strip() for line in lines):
        return None
    pieces = [list(_SAGE_ROW.finditer(line)) for line in lines]
    commas = {piece[2] for line in pieces for piece in line[:-1]}
    commas |= {line[-1][2] for line, _ in pairwise(pieces)}
    if len(commas) < 2:
        return None
    matrices: list[list[list[int]]] = []
    unfinished: dict[int, list[list[int]]] = {}
    for line in pieces:
        for piece in line:
            unfinished.setdefault(piece.start(), []).append(_entries(piece[1].split()))
            if piece[2] or piece is pieces[-1][-1]:
                matrices.append(unfinished.pop(piece.start()))
    if unfinished:
        raise PBObjectsError("these matrices stand side by side, but their rows do not line up")
    return matrices


def read_matrices(
    lines: list[Line], element: type[Element], shape: Shape | None
) -> Iterator[Element]:
    values = [text for line in lines if (text := without_name(line.text))]
    is_lone_line = len(lines) == 1 and "/" in lines[0].text
    if is_lone_line or all(_SLASHED.fullmatch(text.rstrip("; ")) for text in values):
        for line in statements(lines):
            with located(line, lines):
                _warn_of_last_slash(line.text, element, shape)
                yield build(element, _slashed(line.text), shape)
    elif _OPENING_BRACKET.match("".join(text[:100] for text in values[:2])):
        yield from _read_brackets(lines, element, shape)
    elif issubclass(element, FerrersElement):
        yield build(element, *read_ragged(lines, shape))
    else:
        yield build(element, read_table(lines, shape), shape)


def _read_brackets(
    lines: list[Line], element: type[Element], shape: Shape | None
) -> Iterator[Element]:
    if side_by_side := _sage_list("\n".join(line.text for line in lines)):
        yield from (build(element, rows, shape) for rows in side_by_side)
        return
    lines = statements(lines)
    found: list[Any] = []
    for line in lines:
        with located(line, lines):
            found.append(_bracketed(line.text))
    if all(row and isinstance(row[0], int) for row in found):
        for line, row in zip(lines, found, strict=True):
            if not issubclass(element, FerrersElement):
                check_width(line.number, row, lines[0].number, found[0])
        if shape is None and any(line.after_gap for line in lines[1:]):
            warn("the rows above and below the blank line are taken for one matrix")
        yield build(element, found, shape)
        return
    for line, rows in zip(lines, found, strict=True):
        with located(line, lines):
            _check_width_is_known(rows, shape)
            yield build(element, rows, shape)


def _check_width_is_known(rows: Sized, shape: Shape | None) -> None:
    if not rows and shape is None:
        raise PBObjectsError("the shape is missing: with no rows, the number of columns is unknown")


def _tableau_row(row: object) -> object:
    """Return a row as a string of L, U and dots. What is no row stays, for ``build`` to refuse."""
    if isinstance(row, list) and all(isinstance(cell, str) for cell in row):
        row = " ".join(map(unquoted, row))
    if not isinstance(row, str):
        return row
    cells = unquoted(row).split()
    if len(cells) > 1 and max(map(len, cells)) > 1:
        raise PBObjectsError(f"{brief(row)} may be several rows: put / between rows")
    return "".join(cells).replace("←", "L").replace("↑", "U").replace("·", ".")


def _tableau_rows(text: str) -> list[Any]:
    if "[" not in text:
        return _between_slashes(text)
    rows = None if "'" in text or '"' in text else flat_rows(text)
    return [" ".join(map(str, row)) for row in rows] if rows else unwrapped(nested(text))


def read_tableaux(
    lines: list[Line], element: type[Element], shape: Shape | None
) -> Iterator[Element]:
    lines = statements(lines)
    if not any("/" in line.text or "[" in line.text for line in lines):
        if shape is None and any(line.after_gap for line in lines[1:]):
            warn("the rows above and below the blank line are taken for one tableau")
        yield build(element, [_tableau_row(line.text) for line in lines], shape)
        return
    for line in lines:
        with located(line, lines):
            _warn_of_last_slash(line.text, element, shape)
            rows = _tableau_rows(line.text)
            _check_width_is_known(rows, shape)
            yield build(element, list(map(_tableau_row, rows)), shape)
