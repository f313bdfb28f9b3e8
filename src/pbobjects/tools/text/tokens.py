"""Lines, numbers and brackets. Nothing here, or in the readers above it, evaluates its input."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, NamedTuple

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

_DEEPEST = 10
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BRACKET = re.compile(r"[][(){}]")
_TOKEN = re.compile(r"""[][(){}]|"[^"]*"|'[^']*'|[^][(){}\s,;]+""")
_NUMBER = re.compile(r"[0-9]{1,18}(\.[0-9]{0,20})?([eE]\+?0?[0-9])?")
_CALL = re.compile(r"(?:np\.|numpy\.)?(?:array|matrix|Matrix)\((.*)\)", re.DOTALL)
_PLAIN = {"\ufeff": "", "\u200b": "", "\x1a": "", "\xa0": " ", "\u202f": " ", "−": "-"}
_QUOTES = {"“": '"', "”": '"', "‘": "'", "’": "'"}


class Line(NamedTuple):
    number: int
    text: str


def lines_of(text: str) -> list[Line]:
    """The lines that are neither blank nor comments."""
    limits.TEXT.check(len(text), "reading this text")
    for odd, plain in (_PLAIN | _QUOTES).items():
        text = text.replace(odd, plain)
    numbered = enumerate(text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1)
    return [
        Line(number, line)
        for number, line in numbered
        if line.strip(" \t\f,;\"'") and not _is_comment(line)
    ]


def _is_comment(line: str) -> bool:
    # A spreadsheet's #N/A is a missing value, and "#," starts a header.
    return line.lstrip().startswith(("#", "```")) and not re.match(
        r"\s*#([,;\t]|[A-Z]+[/!?])", line
    )


@contextmanager
def located(line: Line, lines: list[Line]) -> Iterator[None]:
    """Add the line number to an error, unless there is only one line."""
    try:
        yield
    except PBObjectsError as error:
        if len(lines) == 1:
            raise
        raise type(error)(f"line {line.number}: {error}", error.witness) from None


def statements(lines: list[Line]) -> list[Line]:
    """Lines, joined while a bracket is open."""
    joined, parts, depth = [], [], 0
    for line in lines:
        parts.append(line)
        for bracket in _BRACKET.finditer(line.text):
            depth += 1 if bracket[0] in _CLOSERS else -1
            if depth > _DEEPEST:
                raise PBObjectsError(f"line {line.number}: brackets are nested too deep")
            if depth < 0:
                raise PBObjectsError(f"line {line.number}: {bracket[0]} closes nothing")
        if depth == 0:
            joined.append(Line(parts[0].number, "\n".join(part.text for part in parts).strip()))
            parts = []
    if parts:
        raise PBObjectsError(f"line {parts[0].number}: a bracket is never closed")
    return joined


def unwrap_array(text: str) -> str:
    """The list inside what numpy or sympy prints."""
    if call := _CALL.fullmatch(text):
        return call[1][: call[1].rfind("]") + 1]
    return text


def nested(text: str) -> list[Any]:
    """The items of a text, as strings, with a list for each pair of brackets."""
    if "..." in text.replace("'", '"').split('"')[0] or "…" in text:
        raise PBObjectsError("the text was shortened with dots, so part of the object is missing")
    stack: list[list[Any]] = [[]]
    expected: list[str] = []
    for token in _TOKEN.findall(text):
        if token in _CLOSERS:
            if len(stack) > _DEEPEST:
                raise PBObjectsError("brackets are nested too deep")
            stack.append([])
            expected.append(_CLOSERS[token])
        elif token in _CLOSERS.values():
            if not expected or expected.pop() != token:
                raise PBObjectsError(f"the bracket {token} does not match")
            finished = stack.pop()
            stack[-1].append(finished)
        else:
            stack[-1].append(token)
    if expected:
        raise PBObjectsError("a bracket is never closed")
    return stack[0]


def unwrapped(items: list[Any]) -> list[Any]:
    """Without one pair of brackets round the whole."""
    return items[0] if len(items) == 1 and isinstance(items[0], list) else items


def unquoted(token: str) -> str:
    return token[1:-1] if len(token) > 1 and token[0] == token[-1] in "\"'" else token


def number(token: Any) -> int:
    """A whole number, also in the forms 3.0 and 3.0e+00 that spreadsheets and numpy save."""
    found = _NUMBER.fullmatch(unquoted(token).strip()) if isinstance(token, str) else None
    if found and found.lastindex is None:
        return int(found[0])
    if found and (value := Fraction(found[0])).denominator == 1:
        return value.numerator
    raise PBObjectsError(f"expected a whole number of at most 18 digits, not {brief(token)}")
