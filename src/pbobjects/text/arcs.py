"""Orientations as lists of arcs."""

import re
from collections.abc import Iterator

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.objects.graphs import heads_come_first
from pbobjects.text.lines import Line, located, statements, without_name
from pbobjects.text.records import build
from pbobjects.text.tokens import nested, number, unwrap_call, unwrapped

ARROW = re.compile(r"->|<-|[>→←]")
_NUMBERS_ONLY = "vertices are 1, 2, ...; AcyclicOrientation.from_networkx takes other labels"
# A title that names the heads first: "edges, to and from"
_HEAD_THEN_TAIL = re.compile(r"(to\b|target|head|dst|dest).*(from|source|tail|src)", re.I)
_ASSIGNED_ARCS = re.compile(r"=.*[(\[{>→←]")  # G = [(1, 2)] or G = 1->2, but not n = 3
_STARTS_WITH_LETTER = re.compile(r"""[\s,;"']*[^\W\d]""")  # source,target or ,"to","from"
# What networkx and Sage write for an edge without attributes.
_NO_ATTRIBUTES: list[list[object]] = [[[]], ["None"]]


def _arcs_from_arrows(text: str) -> list[list[int]]:
    items = unwrapped(nested(ARROW.sub(r" \g<0> ", text)))
    triples = [items[at : at + 3] for at in range(0, len(items), 3)]
    for triple in triples:
        if len(triple) != 3 or not ARROW.fullmatch(str(triple[1])):
            shown = " ".join(map(str, triple))
            raise PBObjectsError(f"expected an arc such as 1->3, not {brief(shown)}")
    return [
        [number(b), number(a)] if arrow in ("<-", "←") else [number(a), number(b)]
        for a, arrow, b in triples
    ]


def _arcs_from_pairs(text: str, is_reversed: bool) -> list[list[int]]:
    pairs = nested(unwrap_call(text))
    while len(pairs) == 1 and isinstance(pairs[0], list):
        pairs = pairs[0]
    if pairs and not isinstance(pairs[0], list):
        pairs = [pairs]
    for pair in pairs:
        if not isinstance(pair, list) or (len(pair) != 2 and pair[2:] not in _NO_ATTRIBUTES):
            raise PBObjectsError(f"expected an arc such as 1->3 or (1, 3), not {brief(pair)}")
    arcs = [[number(pair[0]), number(pair[1])] for pair in pairs]
    return [arc[::-1] for arc in arcs] if is_reversed else arcs


def _is_title(line: Line) -> bool:
    text = without_name(line.text) if _ASSIGNED_ARCS.search(line.text) else line.text
    return bool(_STARTS_WITH_LETTER.match(text)) and "(" not in text[:12]


def _titles_put_heads_first(titles: list[Line]) -> bool:
    """Return whether the last title puts heads before tails. Refuse one that may be an arc."""
    words: list[str] = []
    for line in titles:
        words = re.findall(r"[^,;\t\"']+" if re.search("[,;\t]", line.text) else r"\S+", line.text)
        numbers = re.findall(r"[0-9]+", line.text)
        if ARROW.search(line.text) or (len(words) == 2 and words[1].strip().isdigit()):
            raise PBObjectsError(f"line {line.number}: {_NUMBERS_ONLY}")
        if len(numbers) > 1 and not all(word.strip()[:1].isalpha() for word in words):
            warn(f"line {line.number}: {brief(line.text)} is taken for a title, and not for an arc")
    is_reversed = heads_come_first([word for word in words if word.strip()])
    if not is_reversed and any(_HEAD_THEN_TAIL.search(line.text) for line in titles):
        warn("in spite of the title, the first column is taken for the tails")
    return is_reversed


def read_graphs(
    lines: list[Line], element: type[Element], shape: Shape | None
) -> Iterator[Element]:
    """Yield one orientation from all the lines together, or one from each line."""
    start = next((at for at, line in enumerate(lines) if not _is_title(line)), None)
    if start is None:
        raise PBObjectsError(f"there is no arc in this input: {_NUMBERS_ONLY}")
    titles, rows = lines[:start], statements(lines[start:])
    has_arrows = any(ARROW.search(row.text) for row in rows)
    is_reversed = _titles_put_heads_first(titles) and not has_arrows
    found = []
    for row in rows:
        with located(row, lines):
            if ARROW.search(row.text):
                found.append(_arcs_from_arrows(row.text))
            else:
                found.append(_arcs_from_pairs(row.text, is_reversed))
    arcs = [arc for some in found for arc in some]
    # Whole orientations all have vertex 1 and repeat edges; the arcs of one never repeat an edge.
    has_repeats = len(set(map(frozenset, arcs))) < len(arcs) or not arcs
    if not (has_repeats and all(not some or any(1 in arc for arc in some) for some in found)):
        yield build(element, arcs, shape)
        return
    for row, some in zip(rows, found, strict=True):
        with located(row, lines):
            yield build(element, some, shape)
