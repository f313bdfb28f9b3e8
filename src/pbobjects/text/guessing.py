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

# The header of an edge list: source,target or "to";"from"
ARC_HEADINGS = re.compile(r"(\W*\b(source|target|from|to|tail|head)\b){2}\W*", re.IGNORECASE)
_LIST_IN_CALL = re.compile(r"[\w.]+\([^][]*(\[.*\]|\[.*)")  # matrix(ZZ, [[1, 0]])
_BAR_MARKUP = re.compile(r"\\(under|over)line|[{}]")  # all but the 3 in \overline{3}
_PILES = re.compile(r"[-0-9_][-0-9_:,()\s]*")  # 1,(2,5),_,3 or 0:(1,2,3)
_ZERO_OR_TRUTH = re.compile(r"(?<![0-9.])0|true|false", re.IGNORECASE)  # not the 0 of 10 or 1.0
_CYCLE = re.compile(r"\([0-9\s,]*\)")  # (1, 2, 3)
_LIST_OF_LISTS = re.compile(r"\[\s*[(\[][^])]*[)\]]\s*,?\s*[(\[]")  # the start of [(1, 3), (3, 2)]
# Two chips on one site: (1,4), [4, 1*] or (14)
_PAIR = re.compile(r"[(\[]\s*[0-9]+\*?(?:[\s,]+[0-9]+\*?|(?<=\*)[0-9]+)?\s*[)\]]")

_TIMES = r"(?: rows?,| rows? ?[x×]| ?[x×]| by) ?"
_SIZE = rf"(?<![\w.])([0-9]{{1,9}}){_TIMES}([0-9]{{1,9}})(?![0-9]|\.[0-9])"
# 3×2, 3 by 2, 3 rows x 2 or shape: (3, 2)
_STATED_SIZE = re.compile(rf"{_SIZE}|shape: ?\(([0-9]{{1,9}}), ?([0-9]{{1,9}})\)", re.IGNORECASE)
# The last line that pandas prints: [3 rows x 2 columns]
_SIZE_FOOTER = re.compile(rf"^[ \t]*\[{_SIZE}(?: columns?)?\][ \t]*$", re.MULTILINE)
_LEFT_OUT = re.compile(
    r"[0-9] more (row|column|variable)s?(?! (?!and)[a-z])\b"  # 9 more rows; not 9 more rows to do
    r"|[0-9] (rows?|columns?|entries) omitted|omitted [0-9]+ (row|col|entr)"  # 9 rows omitted
)
# A text without any of these matches none of the three above, and needs no search line by line.
_HINTS_OF_SIZE = "x", "×", "by", "row", "col", "var", "entr", "shape:"


def guess_class(lines: list[Line], shape: Shape | None) -> type[Element]:
    """Return the element class that the notation suggests, where the user has named none."""
    values = [value for line in lines if (value := without_name(line.text).strip())] or [""]
    first, text = values[0], "\n".join(values)
    if call := _LIST_IN_CALL.match(first):
        first = call[1]
    if "line{" in first:
        first = text = _BAR_MARKUP.sub(" ", first)
    for element in names.element_classes().values():
        if element._telltale and re.fullmatch(element._telltale, text, re.DOTALL):
            return element
    if arcs.ARROW.search(first.replace("=>", "")) or ARC_HEADINGS.fullmatch(first):
        return AcyclicOrientation
    if _PILES.fullmatch(text) and ("(" in first or "_" in first) and words.is_chip_line(first):
        return ChipLine
    if "/" in first or _ZERO_OR_TRUTH.search(text):
        if "/" in first or len(lines) > 1 or not re.search("[2-9]", first) or "[[" in first:
            return LonesumMatrix
    elif not re.search("[2-9]", text) and text.count("1") > len(lines):
        return LonesumMatrix
    if _CYCLE.fullmatch(first):
        raise words.cycle_error(first)
    if _LIST_OF_LISTS.match(text):
        return AcyclicOrientation
    if "(" in first or _PAIR.search(first[1:]):
        return Chips
    if shape is not None:
        raise PBObjectsError("several families are written like this: name one, such as callan")
    return Permutation


def stated_sizes(text: str) -> tuple[list[Line], str]:
    """Return the lines that state a size, and the text without its size footer."""
    folded = text.casefold()
    if not any(hint in folded for hint in _HINTS_OF_SIZE):
        return [], text
    stated = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if _LEFT_OUT.search(line[:200]):
            raise PBObjectsError(f"line {number}: {brief(line)} says that a part is left out")
        if _STATED_SIZE.search(line[:200]):
            stated.append(Line(number, line))
    return stated, _SIZE_FOOTER.sub("", text)


def check_sizes(stated: list[Line], elements: list[Element]) -> None:
    """Raise PBObjectsError if a line states a size that none of the grids has."""
    shapes = {tuple(x._shape) for x in elements if x.form in ("grid", "arrows")}
    for line, text, _ in stated:
        sizes = [tuple(map(int, filter(None, x))) for x in _STATED_SIZE.findall(text[:200])]
        if shapes and shapes.isdisjoint(sizes):
            n, k = min(shapes)
            message = f"line {line}: {brief(text)} states a size, but what is read is {n} × {k}"
            if "#" not in text:
                raise PBObjectsError(message, line)
            warn(message)  # a comment may speak of something else
