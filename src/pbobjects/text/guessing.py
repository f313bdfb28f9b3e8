"""What a text says about itself: the class that its notation shows, and the size that it states."""

import re

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Chips
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.words import Permutation
from pbobjects.text import arcs, names, words
from pbobjects.text.lines import Line, without_name

ENDS_OF_ARCS = re.compile(r"(\W*\b(source|target|from|to|tail|head)\b){2}\W*", re.IGNORECASE)
_PAIR = re.compile(r"[(\[]\s*[0-9]+\*?(?:[\s,]+[0-9]+\*?|(?<=\*)[0-9]+)?\s*[)\]]")


def guess(lines: list[Line], shape: Shape | None) -> type[Element]:
    values = [value for line in lines if (value := without_name(line.text).strip())] or [""]
    first, text = values[0], "\n".join(values)
    if call := re.match(r"[\w.]+\([^][]*(\[.*\]|\[.*)", first):
        first = call[1]
    if "line{" in first:
        first = text = re.sub(r"\\(under|over)line|[{}]", " ", first)
    for element in names.element_classes().values():
        if element._telltale and re.fullmatch(element._telltale, text, re.DOTALL):
            return element
    if arcs.ARROW.search(first.replace("=>", "")) or ENDS_OF_ARCS.fullmatch(first):
        return AcyclicOrientation
    is_piles = re.fullmatch(r"[-0-9_][-0-9_:,()\s]*", text) and re.search(r"\(|_", first)
    if is_piles and words.is_chip_line(first):
        return ChipLine
    if "/" in first or re.search(r"(?<![0-9.])0|true|false", text, re.IGNORECASE):
        if "/" in first or len(lines) > 1 or not re.search("[2-9]", first) or "[[" in first:
            return LonesumMatrix
    elif not re.search("[2-9]", text) and text.count("1") > len(lines):
        return LonesumMatrix
    if re.fullmatch(r"\([0-9\s,]*\)", first):
        raise words.cycle_error(first)
    if re.match(r"\[\s*[(\[][^])]*[)\]]\s*,?\s*[(\[]", text):
        return AcyclicOrientation
    if "(" in first or _PAIR.search(first[1:]):
        return Chips
    if shape is not None:
        raise PBObjectsError("several families are written like this: name one, such as callan")
    return Permutation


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
