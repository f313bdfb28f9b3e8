"""Numbers, brackets and calls. Nothing here, or in the readers above it, evaluates its input."""

import ast
import re
from fractions import Fraction
from typing import Any

from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.text.lines import MOST_NESTED_BRACKETS

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_QUOTED = re.compile(r"""\"[^"]*"|'[^']*'""")
_TOKEN = re.compile(rf"[][(){{}}]|{_QUOTED.pattern}|[^][(){{}}\s,;]+")  # a bracket, or an item
_MISSING_ENTRY = re.compile(r"[^\s,;]\s*[,;]\s*[,;][\s,;]*[^\s,;]|[(\[{]\s*[,;]")  # 1,,0 or [,
_NUMBER = re.compile(r"[0-9]{1,18}(\.[0-9]{0,20})?([eE]\+?0?[0-9])?")  # 3, 3.0 or 3.0e+00
_BIT = re.compile(r"\+?([01])(?:[.,]0*)?(?:[eE][+-]?0+)?")  # 1, 1.0, 1,0 or 1.0e+00
_PLAIN_BITS = {"1": 1, "0": 0, "true": 1, "false": 0}
_CALL = re.compile(r"(?:(?:np|numpy|sp|sympy)\.)?(?:array|matrix|Matrix|vector|OutEdgeView)\(")
_RINGS = {"ZZ", "QQ", "RR", "RDF", "GF(2)"}


def unwrap_call(text: str) -> str:
    """Return the list inside a call such as ``array([1, 0])``. A text that is no call stays."""
    if not _CALL.match(text):
        return text
    start, stop = text.find("["), text.rfind("]") + 1
    try:
        call = ast.parse(f"{text[:start]}...{text[stop:]}"[:200], mode="eval").body
    except (SyntaxError, ValueError):
        call = None
    if 0 < start < stop and len(text) - (stop - start) < 150 and isinstance(call, ast.Call):
        *ring, data = map(ast.unparse, call.args) if call.args else [""]
        is_bare = _CALL.fullmatch(ast.unparse(call.func) + "(") and data == "..."
        keywords = {keyword.arg for keyword in call.keywords}
        if is_bare and len(ring) < 2 and set(ring) <= _RINGS and keywords <= {"dtype"}:
            return text[start:stop]
    _check_complete(text)
    raise PBObjectsError(
        f"no code is run, so {brief(text)} cannot be read: a call may hold one list, with a ring "
        "or a dtype, and nothing may follow it"
    )


def _check_complete(text: str) -> None:
    if "..." in text.replace("'", '"').split('"')[0] or "…" in text:
        raise PBObjectsError("the text was shortened with dots, so part of the object is missing")


def nested(text: str) -> list[Any]:
    """Return the items of a text as strings, with a list for each pair of brackets."""
    _check_complete(text)
    if gap := _MISSING_ENTRY.search(_QUOTED.sub("_", text)):
        raise PBObjectsError(f"an entry is missing in {brief(gap[0])}")
    stack: list[list[object]] = [[]]
    expected: list[str] = []
    for token in _TOKEN.findall(text):
        if token in _CLOSERS:
            if len(stack) > MOST_NESTED_BRACKETS:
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


def unwrapped(items: list[object]) -> list[Any]:
    """Return the items without one pair of brackets round the whole."""
    return items[0] if len(items) == 1 and isinstance(items[0], list) else items


def plain_list(text: str) -> list[Any]:
    """Return the integers, strings and lists in a text, whether or not brackets enclose it."""
    return list(map(plain, unwrapped(nested(text))))


def unquoted(token: str) -> str:
    return token[1:-1] if len(token) > 1 and token[0] == token[-1] in "\"'" else token


def number(token: Any) -> int:
    """Return a whole number, also from the forms 3.0 and 3.0e+00 of spreadsheets and numpy."""
    found = _NUMBER.fullmatch(unquoted(token).strip()) if isinstance(token, str) else None
    if found and found.lastindex is None:
        return int(found[0])
    if found and (value := Fraction(found[0])).denominator == 1:
        return value.numerator
    raise PBObjectsError(f"expected a whole number of at most 18 digits, not {brief(token)}")


def bit(cell: str) -> int | None:
    """Return 0 or 1, as programs and spreadsheets write them, or else None."""
    found = cell not in _PLAIN_BITS and _BIT.fullmatch(cell)
    return int(found[1]) if found else _PLAIN_BITS.get(cell.lower())


def plain(item: Any) -> Any:
    """Return nested tokens as integers and unquoted strings."""
    if isinstance(item, list):
        return list(map(plain, item))
    if unquoted(item) != item or not re.fullmatch(r"-?[0-9]+", item):
        return unquoted(item)
    return -number(item[1:]) if item[0] == "-" else number(item)
