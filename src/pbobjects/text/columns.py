"""Objects in a table: find the header, and then the column or columns that hold them."""

import re

from pbobjects.core.element import Element
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.text import names
from pbobjects.text.guessing import ARC_HEADINGS, guess_class
from pbobjects.text.lines import Line
from pbobjects.text.table import LABEL_HEADINGS, Row, counts_up, is_text, split_row, trimmed

_DATA_CELL = re.compile(
    r"(?!#$)[\W\d_LU]+(e[-+]\d+)?"  # numbers or a tableau: 3 1 2, 1.0e+00, .L/U.
    r"|(?i:\W*[gb]\d.*"  # a parade: g1 b1
    r"|.*\b(true|false)\b.*)"  # truth values: [True, False]
)
# An assignment, a call or a damaged object must not pass for a header.
_NEVER_IN_HEADER = re.compile(
    r"(?<!sep)="  # M = 110, but not a spreadsheet's sep=;
    r"|[{[\\]"  # a list, a set or LaTeX
    r"|\((\d|[^)]*$)"  # x(1,2), or a parenthesis that stays open
    r"|^[^\t;,]*(/|\d([^\t;,]|, )*\d)"  # a slash or two digits in the first cell: x11/10, x3 1 2
)
# A cell that holds a whole grid: [[1, 0]], ['.L'], [1 0], 11/10 or .L/U.
_WHOLE_GRID = re.compile(r"\[([][']|[01],? [01])|[01.LU]*/[01.LU/]*$")
# A cell that holds any whole object: also 3 1 2, 1->3, g1b1 or 2,(1,4), but not the decimal 1,0.
_WHOLE_OBJECT = re.compile(rf"{_WHOLE_GRID.pattern}|(?!\d+,0+$)\W*[gb]?\d+(->|[ ,*'([gb]+)\d")
# A comma before a space is part of a title, unless a small number follows, as in ", 0, 1".
_BETWEEN_CELLS = re.compile(r"[\t;]|,(?! )|,(?= \d\d?(?:,|$))")
_SECOND_CELL = re.compile(r"[\t;,][^\t;, ]")  # ",b" in a,b
_LONE_QUOTED_CELL = re.compile(r'^\s*"([^"]*)"(""|[\s,;])*$')  # "3,1,2" or "3,1,2",""
_SPACED_HEADINGS = re.compile(r' +\S+ +\S|" "')  # "   a  b" from pandas, or "a" "b" from R
_QUOTE_OR_INDEX = re.compile(r'\s*("|,?0([,;\t]|$))')  # the start of "3 1 2", 0,312 or ,0,1


def _header_end(lines: list[Line]) -> int:
    """Return the number of lines down to the header, or 0. Headings are words or 0, 1, 2, ..."""
    end = 0
    for at, line in enumerate(lines[: min(10, len(lines) - 1)]):
        cells = [cell.strip(" \"'") for cell in _BETWEEN_CELLS.split(line.text[:999])]
        may_be_header = any(cells) and not _NEVER_IN_HEADER.search(line.text[:999])
        if values := list(filter(_DATA_CELL.fullmatch, cells[:99])):  # data, or numbered columns
            has_header = at and _SECOND_CELL.search(lines[at - 1].text)
            may_be_data = len(re.findall(r'[^\s,;"]+', lines[at + 1].text[:99])) == len(values) < 3
            is_numbered = may_be_header and values[0] == "0" and counts_up(values) is not None
            return at + 1 if is_numbered and not has_header and not may_be_data else end
        # x3 over 1 and 2 may be the damaged first letter of a word that runs down a column.
        may_be_letter = re.findall(r"\d+", cells[0]) == [str(len(lines) - at)]
        if (may_be_header and not may_be_letter) or cells[0] in names.element_classes():
            end = at + 1
    return end


def _split_table(top: str, body: list[Line]) -> tuple[list[str], list[Row]]:
    """Return the headings and the rows. Where they do not match, each line is a single cell."""
    texts = [re.sub(r'"[^"]*"', '"', text) for text in (top, body[0].text)]
    space = " " if _SPACED_HEADINGS.match(texts[0]) else "\t"
    delimiter = next((mark for text in texts for mark in "\t;," if mark in text), space)
    header = trimmed(split_row(top, delimiter))
    first = trimmed(split_row(body[0].text, delimiter)) if delimiter in texts[1] else []
    is_short = len(header) == len(first) - 1 > 1  # R gives the labels no heading
    if is_short or (first and len(header or first) >= max(2, len(first))):
        rows = [Row(x, cells) for x in body if (cells := trimmed(split_row(x.text, delimiter)))]
        if not is_short or counts_up([row.cells[0] for row in rows]) is not None:
            return ["", *header] if is_short else header, rows
    rows = [Row(line, [_LONE_QUOTED_CELL.sub(r"\1", line.text)]) for line in body]
    return [",".join(header)] if header else [], rows


def _object_columns(header: list[str], cells: list[str], wanted: type[Element] | None) -> slice:
    """Return the columns that hold the object.

    That is the one headed by its class, else those with a whole object, else all but the labels.
    """
    whole = [at for at, cell in enumerate(cells) if _WHOLE_OBJECT.match(cell)]
    named = [at for at in whole if header and names.is_name_of(header[at], wanted)]
    is_label = [is_text(cell) and not _DATA_CELL.fullmatch(cell) for cell in cells]
    for at, heading in enumerate(header[: len(cells)]):
        if heading in names.element_classes() and (at in whole or not is_label[at]):
            named.append(at)
    # Labels may fill all the cells that the object can spare. An arc needs two.
    start, spare = 0, len(cells) - (2 if wanted and wanted.form == "graph" else 1)
    while header and start < spare and (is_label[start] or header[start].lower() in LABEL_HEADINGS):
        start += 1
    if whole and len("".join(cells[start : whole[0]])) > 2:
        whole = []  # the numbers before them may be the object
    chosen = named[:1] or whole
    return slice(chosen[0], chosen[-1] + 1) if chosen else slice(start, None)


def _check_columns(header: list[str], rows: list[Row], chosen: slice, is_graph: bool) -> None:
    """Raise PBObjectsError if the chosen cells could give another object than was saved."""
    for line, cells in rows:
        if not all(cells[chosen] or [""]) or len(cells) > len(header or rows[0].cells):
            raise PBObjectsError(f"line {line.number} does not match the header {brief(header)}")
    labels, first = [row.cells[0] for row in rows], rows[0].cells[chosen]
    is_one_word = chosen.start and any(row.cells[chosen] in (["0"], ["1"]) for row in rows)
    if is_one_word and labels[0].isdigit() and counts_up(labels) is None:
        raise PBObjectsError("the first column numbers the letters, but not in order: sort by it")
    # The columns of one object have headings that differ only by a number or a letter: p1, p2.
    stems = {re.sub(r"\d+|^\w$", "", heading) for heading in header[chosen][: len(first)]}
    if first[1:] and (_WHOLE_OBJECT.match(first[0]) or len(stems) > 1) and not is_graph:
        raise PBObjectsError(f"the columns {brief(header[chosen])} are not one object: drop some")


def find_objects(
    lines: list[Line], wanted: type[Element] | None
) -> tuple[list[Line], type[Element] | None, str]:
    """Return the lines of the objects, their class if known, and a note to add to any refusal.

    The lines come back unchanged if they are no table, or if the whole table is one grid.
    """
    end = _header_end(lines)
    if not end and not _QUOTE_OR_INDEX.match(lines[0].text):
        return lines, wanted, ""
    header, rows = _split_table(lines[end - 1].text if end else "", lines[end:])
    chosen = _object_columns(header, rows[0].cells, wanted)
    top, first = lines[end - 1]._replace(text=",".join(header[chosen])), rows[0].cells[chosen][0]
    # With no header, slashes count only in quotes: 0,1/1,0 is one matrix.
    if not header and (not _WHOLE_OBJECT.match(first) or re.match('[^"]*/', lines[0].text)):
        is_numbered = counts_up(rows[0].cells) is not None
        return lines, wanted, "if the first line is a header, drop it" if is_numbered else ""
    named = names.element_classes().get(top.text)
    wanted = wanted or named or names.element_classes().get(lines[0].text.strip())
    entries = (x for _, cells in rows for x in cells[chosen.start or 1 :] or cells)
    is_binary = not (wanted or _WHOLE_OBJECT.match(first) or re.search("[2-9]", "".join(entries)))
    found = [Line(line.number, ",".join(cells[chosen]), line.after_gap) for line, cells in rows]
    sample = [top] if ARC_HEADINGS.fullmatch(top.text) else found[:10]
    form = "grid" if is_binary else (wanted or guess_class(sample, None)).form
    if form in ("grid", "arrows") and not (named or _WHOLE_GRID.match(first)):
        return lines, wanted, ""  # a matrix has its own rules for labels and numbers
    _check_columns(header, rows, chosen, form == "graph")
    if form == "graph" and not named and re.search(r"[^\W\d]", top.text):
        found = [*lines[: end - 1], top, *found]  # the headings give the direction
        wanted = wanted or guess_class(sample, None)
    return found, wanted, f"under the header {brief(top.text)}" if header else ""
