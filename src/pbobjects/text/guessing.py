"""The class of an input that names none. Only a way of writing that one family uses decides."""

import re

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError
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
