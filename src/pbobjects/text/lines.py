"""From text to numbered lines, without comments, LaTeX markup or typographic variants."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError

MOST_NESTED_BRACKETS = 10

_PLAIN_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("\ufeff\u200b"),
        **dict.fromkeys("\xa0\u2009\u202f\u3000", " "),
        **dict.fromkeys("∗⋆", "*"),
        **dict.fromkeys("⎡⎢⎣", "["),
        **dict.fromkeys("⎤⎥⎦", "]"),
        **{chr(0xFEE0 + code): chr(code) for code in range(33, 127)},  # full width
        **{"−": "-", "“": '"', "”": '"', "‘": "'", "’": "'"},
    }
)
_FOREIGN_DIGIT = re.compile(r"[^\D0-9]")  # a digit of another script
# np.int64(3) or np.True_
_NUMPY_SCALAR = re.compile(r"\bnp\.(?:(?:u?int|float|str_)\d*\(([^][()]*)\)|(True|False)_)")
# "# note" or a Markdown fence. A spreadsheet's #N/A is a missing value, and "#," starts a header.
_COMMENT = re.compile(r"\s*(#(?![,;\t]|[A-Z]+[/!?])|```[A-Za-z]*\s*$)")
# The start of a comment after data, as in "110 # top". Group 1 is the space before the #.
_END_COMMENT = re.compile(r"(?<=[0-9\])}/;.LU])[,;]?( +|\t(?=# ))#(?![A-Z]+[/!?])")
_ASSIGNMENT = re.compile(r"\s*[^\W\d][\w.]{0,30}\s*:?=\s*")  # "M = " or "w := "
_SPACER = re.compile(r"\s*\[ +\]\s*")  # [    ], which sympy prints between the rows of a matrix
_CLOSED_GRID = re.compile(r"[])}/]\W*$")  # the end of [[1, 0]]; or of 10/
_BRACKET = re.compile(r"[][(){}]")

# A whole text in $...$, $$...$$, \[...\] or \(...\)
_MATH = re.compile(r"\A\s*(?:\$\$?([^$]*)\$\$?|\\\[(.*)\\\]|\\\((.*)\\\))\s*\Z", re.DOTALL)
# \begin{pmatrix}1&1\\1&0\end{pmatrix}, or (\begin{array}{cc}...\end{array}) with its brackets
_MATRIX_ENVIRONMENT = re.compile(
    r"(?P<open>[(\[]\s*)?\\begin\{(?P<name>[pbB]?(?:small)?matrix|array)\}(?:\{[lcr]+\})?"
    r"(?P<body>[^\\]*(?:\\\\[^\\]*)*)\\end\{(?P=name)\}(?(open)\s*[)\]])"
)
_PLAIN_SPELLINGS = [
    (re.compile(r"(?<!\\)\\(?:[,;:! ]|q?quad\b)|~"), " "),  # spaces: \, \quad ~
    (re.compile(r"\\(?:left|right)(?=[][()])"), ""),
    (re.compile(r"\^?(?:\\ast\b|\\star\b)|\^\*|\^\{(?:\*|\\ast|\\star)\}"), "*"),  # ^* ^{\ast}
    (re.compile(r"\\(?:to|rightarrow)\b"), "→"),
    (re.compile(r"\\leftarrow\b"), "←"),
    (re.compile(r"\\uparrow\b"), "↑"),
    (re.compile(r"\\cdot\b"), "."),
    (re.compile(r"\b([gb])_(?:\{([0-9]+)\}|([0-9]))"), r"\1\2\3"),  # g_1 or b_{12} in a parade
]


class Line(NamedTuple):
    number: int
    text: str
    after_gap: bool = False  # whether a blank line parts it from the line before


def _without_comment(text: str) -> str:
    found = _END_COMMENT.search(text)
    if found is None or any(text.count(quote, 0, found.start()) % 2 for quote in "\"'"):
        return text
    return text[: found.start(1)]


def _with_plain_characters(text: str) -> str:
    if not text.isascii():
        text = _FOREIGN_DIGIT.sub(lambda x: str(int(x[0])), text.translate(_PLAIN_CHARACTERS))
    return _NUMPY_SCALAR.sub(r"\1\2", text.replace("\x1a", ""))


def lines_of(text: str, keeps_empty_rows: bool = False) -> list[Line]:
    """Return the lines that are neither blank nor comments.

    ``keeps_empty_rows`` keeps the rows of empty cells, such as ",,", that end a diagram's table.
    """
    limits.TEXT.check(len(text), "reading this text")
    lines: list[Line] = []
    empty: list[Line] = []
    after_gap = False
    for number, line in enumerate(_with_plain_characters(text).splitlines(), 1):
        if not line.strip(" \t,;\"'"):
            after_gap = bool(lines)
            empty += [Line(number, line)] if line.strip(" ") else []
        elif not _COMMENT.match(line):
            lines.append(Line(number, _without_comment(line) if "#" in line else line, after_gap))
            after_gap, empty = False, []
    if len(lines) % 2 and lines[1:] and all(_SPACER.fullmatch(x.text) for x in lines[1::2]):
        lines = lines[::2]
    is_table = keeps_empty_rows and not (lines and _CLOSED_GRID.search(lines[-1].text))
    return lines + empty if is_table else lines


def _rows_in_brackets(environment: re.Match[str]) -> str:
    rows = environment["body"].strip().removesuffix("\\\\").split("\\\\")
    cells = [" ".join(row.replace("&", ",").replace("{}", "").split()) for row in rows]
    if all(cells):
        return "[" + ";".join(cells) + ";]"
    return "[" + ",".join(f"[{row}]" for row in cells) + "]"


def _latex_as_plain(latex: str) -> str:
    if math := _MATH.match(latex):
        latex = math[math.lastindex or 0]
    for command, plain in _PLAIN_SPELLINGS:
        latex = command.sub(plain, latex)
    return _MATRIX_ENVIRONMENT.sub(_rows_in_brackets, latex).strip()


def without_latex(lines: list[Line]) -> list[Line]:
    """Return the lines with known markup spelt plainly. The rest stays, for a reader to refuse."""
    if not any("\\" in line.text or "$" in line.text for line in lines):
        return lines
    whole = "\n".join(line.text for line in lines)
    if whole.count("\\begin") == 1 and "\\" not in (plain := _latex_as_plain(whole)):
        return lines_of("\n" * (lines[0].number - 1) + plain)
    return [
        line._replace(text=_latex_as_plain(line.text)) if re.search(r"[\\$]", line.text) else line
        for line in lines
    ]


def without_name(text: str) -> str:
    """Return the value in an assignment such as ``M = 110``, and any other text as it is."""
    name = _ASSIGNMENT.match(text)
    return text[name.end() :] if name else text


def at_line(error: PBObjectsError, line: Line) -> PBObjectsError:
    return type(error)(f"line {line.number}: {error}", error.witness)


@contextmanager
def located(line: Line, lines: list[Line]) -> Iterator[None]:
    """Add the line number to an error, unless there is only one line."""
    try:
        yield
    except PBObjectsError as error:
        if len(lines) == 1:
            raise
        raise at_line(error, line) from None


def statements(lines: list[Line]) -> list[Line]:
    """Return the lines, joined while a bracket is open, and without a leading ``name =``."""
    joined, parts, depth = [], [], 0
    for line in lines:
        parts.append(line)
        for bracket in _BRACKET.finditer(line.text):
            depth += 1 if bracket[0] in "([{" else -1
            if depth > MOST_NESTED_BRACKETS:
                raise PBObjectsError(f"line {line.number}: brackets are nested too deep")
            if depth < 0:
                raise PBObjectsError(f"line {line.number}: {bracket[0]} closes nothing")
        if depth == 0:
            text = without_name("\n".join(part.text for part in parts))
            if text.strip():
                joined.append(parts[0]._replace(text=text.strip().rstrip(";, \t")))
            parts = []
    if parts:
        raise PBObjectsError(f"line {parts[0].number}: a bracket is never closed")
    if not joined:
        raise PBObjectsError(f"line {lines[0].number}: nothing is assigned to this name")
    return joined
