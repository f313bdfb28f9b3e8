"""``parse`` and ``read``: from a text to its elements.

Take ``M = [1 1; 1 0]  # mine``. ``read_items`` leads it through these steps:

1. ``lines_of`` numbers the lines, and drops blank ones and comments: ``M = [1 1; 1 0]``.
2. If the text is a table of objects, ``find_objects`` keeps only their column.
3. JSON records, reprs and the output of ``show`` name their class. Other text is *bare*: its class
   is the one that the user wants, or else the one that ``guess_class`` sees, here LonesumMatrix.
4. The form of that class chooses a reader in grids.py, arcs.py or words.py. It takes off the name,
   and turns the rest into plain data: ``[[1, 1], [1, 0]]``.
5. ``build`` makes the element, which validates the data.
6. The element is checked against any size that the text states, and the user's shape and family.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO, Any, TypeAlias, overload

from pbobjects.core.diagram import as_diagram
from pbobjects.core.element import E, Element, Target
from pbobjects.core.family import Family
from pbobjects.core.order import same
from pbobjects.core.plain import Shape, as_shape
from pbobjects.ferrers.elements import FerrersElement
from pbobjects.ferrers.lengths import OfLength
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.guards.memory import collector_paused
from pbobjects.guards.public import public_name
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Chips
from pbobjects.objects.words import Permutation, WordElement
from pbobjects.text import arcs, grids, names, tokens, words
from pbobjects.text.columns import find_objects
from pbobjects.text.files import PathLike, decode, read_text
from pbobjects.text.guessing import check_sizes, guess_class, stated_sizes
from pbobjects.text.lines import Line, lines_of, located, statements, without_latex, without_name
from pbobjects.text.records import Item, build, check_shape, map_items, read_records

Source: TypeAlias = PathLike | IO[Any]

_REPR = re.compile(r"(?:pb\.|pbobjects\.)?((?:ferrers\.)?\w{1,80})\((.*)\)", re.DOTALL)
_CALLED_NAME = re.compile(r"(?:pb\.|pbobjects\.)?([\w.]+)\(")  # pb.LonesumMatrix(
_PILES_BY_SITE = re.compile(r"\{[][\s0-9:,-]*\}")  # {0: [1, 2], 3: [4]}
_JSON_START = re.compile(r'[\[\s]*\{\s*"')  # {" or [{"
_PRINTED_GRID = re.compile(r"[^][]*/[^][]*|\[(\[.*\]|'.*')?\]")  # 10/1, [[1], []], ['L', ''] or []
_UNKNOWN_LATEX = re.compile(r"\\(?!(under|over)line|end)(begin\{\w+\}|[A-Za-z]{2,})")  # \frac
_SHOWN_SHAPE = re.compile(r"\(([0-9]{1,18}), ?([0-9]{1,18})\)")  # (3, 2)
# The lines of ``show`` that hold no object: "rank  5 of 46", "pass 1  1 _ (2,4) 3"
_OTHER_SHOWN_LINES = re.compile(
    r"rank +([0-9]+ of [0-9]+|not computed at this size)|toppleable +no: chip .*[0-9]"
    r"|(start|pass [0-9]+|result|left|right|fiber size) +[0-9_(), ]+"
)
_BY_NETWORKX = "load it with networkx, and pass the graph to AcyclicOrientation.from_networkx"
_OTHER_FORMATS = [
    (re.compile(r"(strict\s+)?(di)?graph\b[^\n]*\{", re.IGNORECASE), "DOT", _BY_NETWORKX),
    (re.compile(r"graph\s*\["), "GML", _BY_NETWORKX),
    (re.compile(r"<(\?xml|graphml|gexf|svg)"), "GraphML or other XML", _BY_NETWORKX),
    (re.compile("%%MatrixMarket"), "MatrixMarket", "give scipy.io.mmread(path) to a class"),
]


def _read_repr(text: str) -> Element:
    found = _REPR.fullmatch(text)
    element = names.element_classes().get(found[1]) if found else None
    if not found or element is None:
        raise PBObjectsError(f"expected the repr of an element, not {brief(text)}")
    if element is ChipLine and _PILES_BY_SITE.fullmatch(found[2]):
        return words.read_chip_line(re.sub(r"[{}]", "", found[2]))
    data, *keywords = re.split(r",\s*(shape|diagram|columns)=", found[2])
    items = [tokens.plain(tokens.nested(part)) for part in (data, *keywords[1::2])]
    if any(len(item) != 1 for item in items) or not data.startswith("["):
        raise words.cycle_error(text)
    named = {key: value for key, (value,) in zip(keywords[::2], items[1:], strict=True)}
    allowed = {"diagram", "columns"} if issubclass(element, FerrersElement) else {"shape"}
    if not named.keys() <= allowed or len(named) < len(items) - 1:
        raise PBObjectsError(f"a {found[1]} takes {' and '.join(sorted(allowed))}, each once")
    if issubclass(element, FerrersElement):
        return element(items[0][0], **named)
    return build(element, items[0][0], as_shape(named["shape"]) if named else None)


def _read_line(text: str, element: type[Element], shape: Shape | None, is_named: bool) -> list[Any]:
    if element.form == "scores" and text.lstrip()[:1] in "([":  # a tuple of scores is no cycle
        text = text.replace("(", "[").replace(")", "]")
    if element.form in ("word", "scores"):
        return words.read_words(text, element, shape, is_named)
    if element is ChipLine:
        return [words.read_chip_line(text)]
    if element.form == "chips":
        return [words.read_chips(text, element, shape)]
    data = words.read_names(text) if element.form == "names" else tokens.plain_list(text)
    return [build(element, data, shape)]


def _is_word_down_a_column(column: list[str], element: type[Element], shape: Shape | None) -> bool:
    if element.form != "scores":
        return set(column) == set(map(str, range(1, len(column) + 1)))
    entry = "[0-9]" if len(column) < 10 else "[0-9]+"  # a short vector needs no spaces
    return len(column) == sum(shape or ()) and all(re.fullmatch(entry, text) for text in column)


def _read_bare(
    lines: list[Line], element: type[Element], shape: Shape | None, is_named: bool = True
) -> Iterator[Any]:
    """Yield the elements in text that names no class. ``is_named`` says that the user named it."""
    if element.form == "grid":
        yield from grids.read_matrices(lines, element, shape)
    elif element.form == "arrows":
        yield from grids.read_tableaux(lines, element, shape)
    elif element.form == "graph":
        yield from arcs.read_graphs(lines, element, shape)
    elif words.are_plain_words(lines, element, shape):
        yield from words.read_plain_words(lines, element, shape)
    else:
        lines = statements(words.without_positions(lines))
        column = [line.text for line in lines]
        if len(lines) > 1 and _is_word_down_a_column(column, element, shape):
            lines = [Line(lines[0].number, " ".join(column))]
        found = []
        for line in lines:
            with located(line, lines):
                is_cell = line.text.count('"') == 2  # a spreadsheet quotes a cell with commas
                text = tokens.unquoted(line.text.strip(",;")) if is_cell else line.text
                found += _read_line(text, element, shape, is_named)
        is_two_words = len(lines) == 2 and element.form == "word"
        if is_two_words and words.is_two_line([word.tolist() for word in found]):
            warn("the two lines are taken for two permutations, and not for two-line notation")
        yield from found


def _read_shown(lines: list[Line], wanted: type[Element] | None) -> Iterator[Item]:
    """Yield each object that ``pbobjects show`` printed, or else its images in ``wanted``."""
    subject: type[Element] = Element
    shape = kind = None
    is_still_sought = False
    for line in lines:
        label, _, value = line.text.strip().partition("  ")
        value = value.strip()
        with located(line, lines):
            if label == "family":
                subject, shape, kind, is_still_sought = Element, None, None, True
            elif label == "shape" and (sides := _SHOWN_SHAPE.fullmatch(value)):
                shape = int(sides[1]), int(sides[2])
            elif label == "diagram" and shape:
                shape = as_diagram(tokens.plain_list(value), shape[1])
            elif label == "kind" and value in ("B", "C", "D"):
                kind = value
            elif label in names.family_classes() or label in names.BARE_ELEMENTS:
                element = names.element_class(label)
                is_subject, subject = subject is Element, element
                if is_still_sought and issubclass(element, wanted or Element):
                    for found in _read_bare([Line(line.number, value)], element, shape):
                        yield Item(found, kind)
                    is_still_sought = not is_subject
            elif not _OTHER_SHOWN_LINES.fullmatch(line.text.strip()):
                raise PBObjectsError(f"{brief(line.text)} is no line that the command show prints")


def _read_of_length(lines: list[Line], family: OfLength[Any]) -> Iterator[Element]:
    """Yield members of the family, which supplies the diagram or the empty columns of each."""
    element = Permutation if family.element.form == "word" else family.element
    # A listing has brackets for grids with an empty row, and slashes for the others.
    is_listing = all(_PRINTED_GRID.fullmatch(line.text.strip()) for line in lines)
    for some in [[line] for line in lines] if is_listing else [lines]:
        with located(some[0], lines if is_listing else some[:1]):
            is_empty = is_listing and some[0].text.strip() == "[]"
            found = [[]] if is_empty else [x.tolist() for x in _read_bare(some, element, None)]
            yield from map(family, found)


def _read_any_notation(
    lines: list[Line], wanted: type[Element] | None, shape: Shape | None, family: object
) -> Iterator[Item]:
    first = without_name(lines[0].text).strip()
    for start, name, advice in _OTHER_FORMATS:
        if start.match(first):
            raise PBObjectsError(f"this is {name}, which is not read: {advice}")
    if first.startswith("family  "):
        yield from _read_shown(lines, wanted)
        return
    lines, wanted, note = find_objects(lines, wanted)
    first = without_name(lines[0].text).strip()
    called = _CALLED_NAME.match(first)
    try:
        if _JSON_START.match("".join(line.text[:100] for line in lines[:3])):
            yield from read_records(lines)
        elif first.startswith("<") and (" of shape " in first or "too large to print" in first):
            raise PBObjectsError("this is the shortened repr of a large object, without its data")
        elif called and called[1] in names.element_classes():
            lines = statements(lines)
            for line in lines:
                with located(line, lines):
                    yield Item(_read_repr(line.text))
        else:
            lines = without_latex(lines) or lines
            element = wanted or guess_class(words.without_positions(lines), shape)
            if isinstance(family, OfLength) and shape is None:
                yield from map(Item, _read_of_length(lines, family))
            else:
                yield from map(Item, _read_bare(lines, element, shape, wanted is not None))
    except PBObjectsError as error:
        if command := _UNKNOWN_LATEX.search("\n".join(line.text for line in lines)):
            note = f"LaTeX's {command[0]} is not read; write the rows in an array, or as in 11/10"
        raise type(error)(f"{error} ({note})", error.witness) if note else error from None


def _wanted_class(family: object) -> type[Element] | None:
    """Return the element class for a family, class or name. "configuration" takes unmarked too."""
    if family is None:
        return None
    if isinstance(family, str):
        return Chips if family == "configuration" else names.element_class(family)
    element: Any = getattr(family, "element", family)
    if element not in names.element_classes().values():
        raise PBObjectsError(
            f"expected a family, its name or an element class, not {brief(family)}"
        )
    found: type[Element] = element
    return found


def read_items(text: str, family: object = None, shape: Shape | None = None) -> Iterator[Item]:
    """Yield each element in the text, with the kind that the text states for it."""
    wanted = _wanted_class(family)
    shape = None if shape is None else as_shape(shape)
    if isinstance(family, Family):
        own = family._element_shape()
        shape = own if shape is None or (own is not None and shape == tuple(own)) else shape
    stated, text = stated_sizes(text)
    is_ragged = bool(wanted and wanted.form == "grid" and issubclass(wanted, FerrersElement))
    lines = lines_of(text, keeps_empty_rows=is_ragged)
    items: Iterable[Item] = _read_any_notation(lines, wanted, shape, family) if lines else ()
    if stated:
        items = list(items)
        check_sizes(stated, [item.element for item in items])
    member = family if isinstance(family, Family) else same

    def as_wanted(item: Item) -> Item:
        element, kind = item
        if isinstance(element, Permutation) and wanted and issubclass(wanted, WordElement):
            element = build(wanted, element, shape)
        if wanted and not isinstance(element, wanted):
            expected = "configuration" if wanted is Chips else public_name(wanted)
            found = public_name(type(element))
            raise PBObjectsError(f"expected a {expected}, but this is a {found}")
        check_shape(element, shape)
        return Item(member(element), kind)

    yield from map_items(as_wanted, items)


@overload
def parse(text: str | bytes, family: Target[E], shape: Shape | None = None) -> E: ...
@overload
def parse(text: str | bytes, family: str | None = None, shape: Shape | None = None) -> Any: ...
def parse(text: str | bytes, family: object = None, shape: Shape | None = None) -> Any:
    """Read one object, as people write it or as the package prints it. See docs/formats.md.

    ``family`` is a family, an element class or a name. Without it, a word is a bare Permutation
    and a matrix is lonesum.

    >>> pb.parse("1(23)4")
    Configuration([1, [2, 3], 4])
    >>> pb.parse("15234", "callan", shape=(3, 2)).to(pb.LonesumMatrix) == pb.parse("11/10/10")
    True
    """
    if isinstance(text, bytes):
        text = decode(text)
    if not isinstance(text, str):
        raise PBObjectsError(f"parse takes text, not {brief(text)}; read takes a file")
    items = list(islice(read_items(text, family, shape), 2))
    if not items:
        raise PBObjectsError("the text holds no object")
    if len(items) > 1:
        raise PBObjectsError("the text holds several objects: use pbobjects.read")
    return items[0].element


@overload
def read(source: Source, family: Target[E], shape: Shape | None = None) -> list[E]: ...
@overload
def read(source: Source, family: str | None = None, shape: Shape | None = None) -> list[Any]: ...
def read(source: Source, family: object = None, shape: Shape | None = None) -> list[Any]:
    """All the objects in a file, given by its path or open. It takes what ``parse`` takes.

    >>> pb.read(io.StringIO("11/10\\n10/10\\n"))
    [LonesumMatrix([[1, 1], [1, 0]]), LonesumMatrix([[1, 0], [1, 0]])]
    """
    text = read_text(source)
    with collector_paused():
        return [item.element for item in read_items(text, family, shape)]
