"""From text to numbered lines, without comments, LaTeX markup or typographic variants."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError

DEEPEST = 10

_PLAIN = str.maketrans(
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
_SCALAR = re.compile(r"\bnp\.(?:(?:u?int|float|str_)\d*\(([^][()]*)\)|(True|False)_)")
# A spreadsheet's #N/A is a missing value, and "#," starts a header.
_COMMENT = re.compile(r"\s*(#(?![,;\t]|[A-Z]+[/!?])|```[A-Za-z]*\s*$)")
_END_COMMENT = re.compile(r"(?<=[0-9\])}/;.LU])[,;]?( +|\t(?=# ))#(?![A-Z]+[/!?])")
_NAME = re.compile(r"\s*[^\W\d][\w.]{0,30}\s*:?=\s*")
_SPACER = re.compile(r"\s*\[ +\]\s*")
_BRACKET = re.compile(r"[][(){}]")

_MATH = re.compile(r"\A\s*(?:\$\$?([^$]*)\$\$?|\\\[(.*)\\\]|\\\((.*)\\\))\s*\Z", re.DOTALL)
_ENVIRONMENT = re.compile(
    r"(?P<open>[(\[]\s*)?\\begin\{(?P<name>[pbB]?(?:small)?matrix|array)\}(?:\{[lcr]+\})?"
    r"(?P<body>[^\\]*(?:\\\\[^\\]*)*)\\end\{(?P=name)\}(?(open)\s*[)\]])"
)
_COMMANDS = [
    (re.compile(r"(?<!\\)\\(?:[,;:! ]|q?quad\b)|~"), " "),
    (re.compile(r"\\(?:left|right)(?=[][()])"), ""),
    (re.compile(r"\^?(?:\\ast\b|\\star\b)|\^\*|\^\{(?:\*|\\ast|\\star)\}"), "*"),
    (re.compile(r"\\(?:to|rightarrow)\b"), "→"),
    (re.compile(r"\\leftarrow\b"), "←"),
    (re.compile(r"\\uparrow\b"), "↑"),
    (re.compile(r"\\cdot\b"), "."),
    (re.compile(r"\b([gb])_(?:\{([0-9]+)\}|([0-9]))"), r"\1\2\3"),
]


class Line(NamedTuple):
    number: int
    text: str
    after_gap: bool = False


def _without_comment(text: str) -> str:
    found = _END_COMMENT.search(text)
    if found is None or any(text.count(quote, 0, found.start()) % 2 for quote in "\"'"):
        return text
    return text[: found.start(1)]


def _plain(text: str) -> str:
    if not text.isascii():
        text = re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text.translate(_PLAIN))
    return _SCALAR.sub(r"\1\2", text.replace("\x1a", ""))


def lines_of(text: str, keeps_empty_rows: bool = False) -> list[Line]:
    """The lines that are neither blank nor comments. A diagram may end in rows of empty cells."""
    limits.TEXT.check(len(text), "reading this text")
    lines: list[Line] = []
    empty: list[Line] = []
    after_gap = False
    for number, line in enumerate(_plain(text).splitlines(), 1):
        if not line.strip(" \t,;\"'"):
            after_gap = bool(lines)
            empty += [Line(number, line)] if line.strip(" ") else []
        elif not _COMMENT.match(line):
            lines.append(Line(number, _without_comment(line) if "#" in line else line, after_gap))
            after_gap, empty = False, []
    if len(lines) % 2 and lines[1:] and all(_SPACER.fullmatch(x.text) for x in lines[1::2]):
        lines = lines[::2]  # as a matrix is typeset in characters
    is_table = keeps_empty_rows and not (lines and re.search(r"[])}/]\W*$", lines[-1].text))
    return lines + empty if is_table else lines


def _rows_in_brackets(environment: re.Match[str]) -> str:
    rows = environment["body"].strip().removesuffix("\\\\").split("\\\\")
    cells = [" ".join(row.replace("&", ",").replace("{}", "").split()) for row in rows]
    if all(cells):
        return "[" + ";".join(cells) + ";]"
    return "[" + ",".join(f"[{row}]" for row in cells) + "]"


def _as_plain_text(latex: str) -> str:
    if math := _MATH.match(latex):
        latex = math[math.lastindex or 0]
    for command, plain in _COMMANDS:
        latex = command.sub(plain, latex)
    return _ENVIRONMENT.sub(_rows_in_brackets, latex).strip()


def without_latex(lines: list[Line]) -> list[Line]:
    """The markup that is known is spelt plainly. The rest stays, for a reader to refuse."""
    if not any("\\" in line.text or "$" in line.text for line in lines):
        return lines
    whole = "\n".join(line.text for line in lines)
    if whole.count("\\begin") == 1 and "\\" not in (plain := _as_plain_text(whole)):
        return lines_of("\n" * (lines[0].number - 1) + plain)
    return [
        line._replace(text=_as_plain_text(line.text)) if re.search(r"[\\$]", line.text) else line
        for line in lines
    ]


def without_name(text: str) -> str:
    """The value in an assignment such as ``M = 110``."""
    name = _NAME.match(text)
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
    """Lines, joined while a bracket is open, and without the names that they are assigned to."""
    joined, parts, depth = [], [], 0
    for line in lines:
        parts.append(line)
        for bracket in _BRACKET.finditer(line.text):
            depth += 1 if bracket[0] in "([{" else -1
            if depth > DEEPEST:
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
