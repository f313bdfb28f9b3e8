"""A matrix as a spreadsheet saves it: one row on each line, perhaps with titles and labels."""

import csv
import re
from collections.abc import Sized
from itertools import pairwise
from typing import NamedTuple

from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.text.lines import Line, without_name
from pbobjects.text.tokens import bit

# A number, an answer or a missing value, and so no label: -1.5e3, 50%, yes, n/a, #DIV/0!
_NO_LABEL = re.compile(r"[-+0-9.,eE%\s?]*|n/?a|nan|null|none|inf|yes|no|#[A-Z/0]+[!?]?", re.I)
_OLD_INDEX = "Unnamed: 0"  # pandas heads it so, when it saves a table that it has read
LABEL_HEADINGS = {"", "#", "id", "index", "label", "name", "row", "rows", _OLD_INDEX.lower()}
# Entries within a text: 110, 1.0 or true, but no part of 2021, 1-10 or 1.1.
_LONE_BITS = re.compile(r"(?<!\d)(?<!\d[-:/.])[01]+(?=\.0+\b|(?![-:/.]?\d))|\btrue|\bfalse", re.I)
_WHOLE_MATRIX = re.compile(r"[01]*/[01/]*|\[\[[][01, ]*")  # 11/10 or [[1, 1], [1, 0]]
_LOOK_ALIKES = re.compile(r"[01lIOoTF]+")  # what may be misprinted entries: l0, IO, TF
_DECLARED_DELIMITER = re.compile(r'"?sep=([,;\t|])"?[,;\t]*')  # a spreadsheet's first line: sep=;
_ONLY_FIRST_QUOTED = re.compile(r'\s*"[^"]*"[^"]+')  # "1",1,0
_DOTS = {"...", "…", "⋯", "⋮"}


class Row(NamedTuple):
    line: Line
    cells: list[str]


def is_text(cell: str) -> bool:
    """Return whether a cell could be a label, being no entry, number or missing value."""
    return (
        bit(cell) is None
        and not cell.isnumeric()
        and (cell in ("e", "E") or not _NO_LABEL.fullmatch(cell))
    )


def counts_up(cells: list[str]) -> int | None:
    """Return the last number if the cells count up from 0 or from 1, and otherwise None."""
    first = 0 if cells[:1] == ["0"] else 1
    is_counting = cells and all(cell == str(at) for at, cell in enumerate(cells, first))
    return first + len(cells) - 1 if is_counting else None


def split_row(text: str, delimiter: str) -> list[str]:
    """Return the cells of a line. The delimiter " " means any space, and splits a lone 110 too."""
    if delimiter == " ":
        cells = [cell.strip("\"'") for cell in text.split()]
        is_compact = (
            len(cells) == 1 and bit(cells[0]) is None and len(re.findall(r"\D", cells[0])) < 2
        )
        return list(cells[0]) if is_compact and re.search("[01].*[01]", cells[0]) else cells
    if '"' not in text:
        return [cell.strip().strip("'") for cell in text.split(delimiter)]
    if text.lstrip().startswith('"') and text.count('"') % 2:
        raise PBObjectsError(f"a quotation mark is never closed in {brief(text)}")
    limit = csv.field_size_limit(max(csv.field_size_limit(), len(text)))  # a cell may be a matrix
    cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=delimiter != "\t"))
    csv.field_size_limit(limit)
    return [cell.strip().strip("'") for cell in cells]


def _split_rows(lines: list[Line]) -> tuple[list[Row], str]:
    """Return the rows that hold anything, and the delimiter: that which gives the most entries."""
    if declared := _DECLARED_DELIMITER.fullmatch(lines[0].text.strip(" ")):
        delimiter, lines = declared[1], lines[1:]
    elif len(lines) == 1 and ";" in lines[0].text and "," in lines[0].text:
        raise PBObjectsError("with both , and ; on one line, the rows are unclear: part them by /")
    else:
        sample = [line.text[:10_000] for line in lines[-10:]]
        marks = [mark for mark in "\t;,|" if any(mark in text for text in sample)] + [" "]
        cuts = {x: [cell for text in sample for cell in split_row(text, x)] for x in marks}
        delimiter = max(marks, key=lambda mark: sum(bit(cell) is not None for cell in cuts[mark]))
    rows = []
    for line in lines:
        cells = split_row(line.text, delimiter)
        if "=" in line.text:  # as in "M = 110", but not in the title "n = 3"
            assigned = split_row(without_name(line.text), delimiter)
            is_row = assigned and all(bit(cell) is not None for cell in trimmed(assigned))
            if is_row and len(assigned) == len(split_row(without_name(lines[-1].text), delimiter)):
                cells = assigned
        if _DOTS.intersection(cells[1:-1]) and {"0", "1"}.intersection(cells):
            raise PBObjectsError(f"line {line.number} has dots, so part of the table is left out")
        rows.append(Row(line, cells))
    return [row for row in rows if any(row.cells)], delimiter


def trimmed(cells: list[str]) -> list[str]:
    """Return the cells without the empty ones at the end."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def _is_heading(cells: list[str]) -> bool:
    """Return whether a row is words without entries, or column numbers after a corner cell."""
    filled = [cell for cell in cells if cell]
    is_numbered = cells[0] == "" and "".join(filled).isdigit()
    if all(bit(cell) is None for cell in filled) and (is_numbered or any(map(is_text, filled))):
        return True
    last = counts_up(trimmed(cells)[1:])
    if last is None or not (cells[0] == "" or is_text(cells[0])):
        return _OLD_INDEX in cells
    return last > 1 or (cells[0].lower() in LABEL_HEADINGS and cells[1] == "0")


def _is_numbering(cells: list[str], one_too_many: bool) -> bool:
    """Return whether cells without a heading number the rows or the columns.

    Counting up to 1 is taken for entries. Up to 2 is numbering only with ``one_too_many``, which
    says that the shape has no room for these cells.
    """
    last = counts_up(cells)
    return last is not None and (last > 2 or (last == 2 and one_too_many))


def _is_compact(row: Row) -> bool:
    """Return whether a row has no delimiters, as in 110. Such rows have no labels."""
    return len(row.cells) > 1 and "".join(row.cells) in row.line.text


def _check_title(title: Row, first: Row, is_labelled: bool) -> None:
    """Raise PBObjectsError, or warn, if a title or a header may be a damaged row."""
    text, filled = title.line.text, [cell for cell in title.cells if cell]
    width, bits = len(first.cells), _LONE_BITS.findall(text)
    if _is_compact(first):
        entries = sum(map(len, filter(str.isdigit, bits)))
    elif (title.cells[0] == "" and is_labelled) or counts_up(trimmed(title.cells)[1:]):
        return  # a header, after its corner cell
    else:
        is_header = 1 < width <= len(filled) and all(cell[0].isalpha() for cell in filled)
        entries = 0 if is_header else len(bits)
    place = f"line {title.line.number}: {brief(text.strip())}"
    if entries >= max(2, width):
        raise PBObjectsError(f"{place} may be a row with text in it: start a title with #")
    may_be_misprinted = all(map(_LOOK_ALIKES.fullmatch, filled)) and sum(map(len, filled)) >= width
    if may_be_misprinted or entries > 1 or (entries and width <= min(2, len(filled))):
        warn(f"{place} is taken for a title or a header, and not for a damaged row")


def _is_aligned_header(header: Line, row: Line) -> bool:
    """Return whether the headings end where the cells do, with none over the first cell."""
    above, below = ([word.end() for word in re.finditer(r"\S+", x.text)] for x in (header, row))
    return header.text[0] == " " and above == below[1:]


def _is_consecutive(header: list[str]) -> bool:
    """Return whether the second heading follows the first, as b follows a, or x2 follows x1."""
    first, second = [*header, "", ""][:2]
    return bool(first) and second == first[:-1] + chr(ord(first[-1]) + 1)


def _has_labels(rows: list[Row], header: list[str] | None, shape: Shape | None) -> bool:
    """Return whether the first column names the rows. ``header`` starts where the rows do."""
    first, columns = [row.cells[0] for row in rows], len(rows[0].cells)
    number = rows[0].line.number
    if columns == 1 or _is_compact(rows[0]):
        return False
    is_settled = shape is not None and shape[1] in (columns - 1, columns)  # so nothing to warn of
    if all(map(_WHOLE_MATRIX.fullmatch, first)):
        raise PBObjectsError(f"line {number}: {brief(first[0])} is a matrix: give its column alone")
    is_quoted = all(_ONLY_FIRST_QUOTED.fullmatch(row.line.text) for row in rows)
    if is_quoted and header and len(header) == columns - 1 and len(set(first)) == len(first):
        return True  # only labels are quoted
    if all(map(is_text, first)):
        is_headed = len(header or ()) > 1 and first[0][0].isalpha()
        is_lone = len(rows) == 1 and not is_headed and re.search("[01]", first[0])
        if first[0].lower() in LABEL_HEADINGS and counts_up(rows[0].cells[1:]) is not None:
            warn(f"line {number} is taken for a row; if it is a header, drop {first[0]}")
        if not is_settled and (is_lone or all(map(_LOOK_ALIKES.fullmatch, first))):
            warn(f"the first column, {brief(first)}, is taken for labels and not for entries")
        return True
    if _is_numbering(first, bool(shape and columns == shape[1] + 1)):
        return True
    if header is None or (counts_up(first) is None and None not in map(bit, first)):
        return False
    if len(header) == columns and header[0].lower() in LABEL_HEADINGS:
        return True
    is_short = len(header) == columns - 1 > 1  # no heading over the labels, as R writes a table
    may_be_numbering = counts_up(first) is not None and not (shape and shape[1] == columns)
    if is_short and (first == ["1", "2"] or (may_be_numbering and _is_consecutive(header))):
        return True
    is_doubtful = len(header) >= columns and len(first) > 1 and not _is_consecutive(header)
    if not is_settled and (is_short or is_doubtful) and None not in map(bit, first):
        warn("the first column is taken for entries; if it numbers the rows, head it with id")
    return False


def _warn_of_other_readings(rows: list[Row], is_bare_csv: bool) -> None:
    gaps = [row.line.number for row in rows[1:] if row.line.after_gap]
    if gaps and (len(gaps) < len(rows) - 1 or len(rows) == 2):
        warn(
            f"line {gaps[0]}: the rows above and below the blank line are taken for one matrix. "
            "Give the shape to confirm it, or write each matrix on one line, as in 11/10"
        )
    if is_bare_csv and len(rows) > 1 and rows[0].cells in (["0"], ["0", "1"]):
        warn(
            f"line {rows[0].line.number} is taken for a row, and not for the header that pandas "
            "writes. Give the shape to confirm it, or save with header=False"
        )


def _split_off_titles(rows: list[Row]) -> tuple[list[Row], list[str] | None, list[Row]]:
    """Return the titles, the cells of the last one as the header, and the rows below them."""
    start = next((i for i, row in enumerate(rows) if not _is_heading(row.cells)), len(rows))
    titles, rows = rows[:start], rows[start:]
    header = trimmed(titles[-1].cells) if titles else None
    if header and header[0] == "" and counts_up(header[1:]) in (0, 1):  # ,0,1 may be a row too
        labels = [row.cells[0] for row in rows]
        is_wider = all(len(row.cells) < len(header) for row in rows)
        if is_wider or (counts_up(labels) is None and not all(map(is_text, labels))):
            raise PBObjectsError(f"line {titles[-1].line.number}: the first cell is empty")
    if not rows:
        raise PBObjectsError("there is no row of 0 and 1 in this input")
    return titles, header, rows


def read_ragged(lines: list[Line], shape: Shape | None) -> tuple[list[list[int]], Shape | None]:
    """Return the rows of a diagram, and its shape. Its empty rows and columns count."""
    filled = [line for line in lines if line.text.strip(" \t,;\"'")]
    entries = read_table(filled, shape, is_ragged=True) if filled else []
    if shape is not None:
        return entries, shape
    rows = [row.cells for row in _split_rows(filled)[0][-len(entries) :]] if filled else []
    rows = rows or [split_row(lines[0].text, lines[0].text.strip(" \"'")[:1] or ",")]
    empty = len(rows[0]) - len(trimmed(rows[0])) if len(set(map(len, rows))) == 1 else 0
    entries += [[] for _ in lines[len(filled) :]]
    return entries, (len(entries), len(entries[0]) + empty)


def read_table(lines: list[Line], shape: Shape | None, is_ragged: bool = False) -> list[list[int]]:
    """Return the entries of a table, without its titles, header, labels and empty margins."""
    rows, delimiter = _split_rows(lines)
    is_labelled = False
    for at, (above, below) in enumerate(pairwise(rows[:3])):
        if delimiter == " " and not is_labelled and _is_aligned_header(above.line, below.line):
            rows[at] = Row(above.line, ["", *(f"column {cell}" for cell in above.cells)])
            is_labelled = True  # a printed data frame
    titles, header, rows = _split_off_titles(rows)

    # Cut off the empty columns at both edges, then a row of numbers, then the labels.
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    margin = header.index(_OLD_INDEX) if header and _OLD_INDEX in header else margin
    width = max(len(trimmed(row.cells)) for row in rows)
    if not is_ragged and len(header or ()) > width and all(len(x.cells) > width for x in rows):
        raise PBObjectsError(f"column {width + 1} has a heading but no entries")
    rows = [Row(row.line, row.cells[margin:width]) for row in rows]
    if short := next((row for row in rows if not row.cells), None):
        raise PBObjectsError(f"line {short.line.number} ends before the column {_OLD_INDEX!r}")
    if len(rows) > 1 and _is_numbering(rows[0].cells, bool(shape and len(rows) == shape[0] + 1)):
        header, rows = header or [], rows[1:]
    header = header and header[margin : width if is_ragged else None]
    is_labelled = is_labelled or _has_labels(rows, header, shape)
    if is_labelled:
        rows = [Row(row.line, row.cells[1:]) for row in rows]
    entries = [_entries(row, rows[0], is_ragged) for row in rows]
    for title in titles:
        _check_title(title, rows[0], is_labelled)
    if shape is None:
        is_bare = header is None and len(rows[0].cells) == width
        _warn_of_other_readings(rows, is_bare and (delimiter != " " or width == 1))
    return entries


def check_width(line: int, row: Sized, first_line: int, first_row: Sized) -> None:
    if len(row) != len(first_row):
        message = f"line {line} has {len(row)} entries, but line {first_line} has {len(first_row)}"
        raise PBObjectsError(f"{message}: the rows are ragged", line)


def _entries(row: Row, first: Row, is_ragged: bool) -> list[int]:
    line = row.line.number
    if not is_ragged:
        check_width(line, row.cells, first.line.number, first.cells)
    cells = trimmed(row.cells) if is_ragged else row.cells
    entries = list(map(bit, cells))
    if None in entries:
        at = entries.index(None)
        hint = "; if it numbers rows or columns, give the shape" if cells[at] == "2" else ""
        fault = f"entry {at + 1} is {brief(cells[at]) if cells[at] else 'empty'}"
        raise PBObjectsError(f"line {line}: {fault}, and must be 0 or 1{hint}", line)
    return [entry or 0 for entry in entries]
