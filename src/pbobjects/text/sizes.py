"""A size that a text states, in a title, a footer or a comment, must be that of what is read."""

import re

from pbobjects.core.element import Element
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.text.lines import Line

_TIMES = r"(?: rows?,| rows? ?[x×]| ?[x×]| by) ?"
_SIZE = rf"(?<![\w.])([0-9]{{1,9}}){_TIMES}([0-9]{{1,9}})(?![0-9]|\.[0-9])"
_SIZES = re.compile(rf"{_SIZE}|shape: ?\(([0-9]{{1,9}}), ?([0-9]{{1,9}})\)", re.IGNORECASE)
_FOOTER = re.compile(rf"^[ \t]*\[{_SIZE}(?: columns?)?\][ \t]*$", re.MULTILINE)
_LEFT_OUT = re.compile(
    r"[0-9] more (row|column|variable)s?(?! (?!and)[a-z])\b"
    r"|[0-9] (rows?|columns?|entries) omitted|omitted [0-9]+ (row|col|entr)"
)


def stated_sizes(text: str) -> tuple[list[Line], str]:
    """The lines that state a size, and the text without those that do nothing else."""
    if not re.search("[x×]|by|row|col|var|entr|shape:", text, re.IGNORECASE):
        return [], text
    stated = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if _LEFT_OUT.search(line[:200]):
            raise PBObjectsError(f"line {number}: {brief(line)} says that a part is left out")
        if _SIZES.search(line[:200]):
            stated.append(Line(number, line))
    return stated, _FOOTER.sub("", text)


def check_sizes(stated: list[Line], elements: list[Element]) -> None:
    """A comment may speak of something else, so there it is only a warning."""
    shapes = {tuple(x._shape) for x in elements if x.form in ("grid", "arrows")}
    for line, text, _ in stated:
        sizes = [tuple(map(int, filter(None, x))) for x in _SIZES.findall(text[:200])]
        if shapes and shapes.isdisjoint(sizes):
            n, k = min(shapes)
            message = f"line {line}: {brief(text)} states a size, but what is read is {n} × {k}"
            if "#" not in text:
                raise PBObjectsError(message, line)
            warn(message)
