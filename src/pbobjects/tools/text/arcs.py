"""Orientations as lists of arcs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.tools.text.tokens import Line, located, nested, number, statements, unwrap_array

ARROW = re.compile(r"->|<-|[>→←]")
_NUMBERS_ONLY = "vertices are 1, 2, ...; AcyclicOrientation.from_networkx takes other labels"
_TAIL_FIRST = ("source", "tail", "from", "src", "u")
_HEAD_FIRST = ("target", "head", "to", "dst", "v")


def _arcs(text: str) -> list[list[int]]:
    if ARROW.search(text):
        items = re.findall(r"[^][{}\s,;]+", ARROW.sub(r" \g<0> ", text))
        triples = [items[at : at + 3] for at in range(0, len(items), 3)]
        for triple in triples:
            if len(triple) != 3 or not ARROW.fullmatch(triple[1]):
                raise PBObjectsError(f"expected an arc such as 1->3, not {brief(' '.join(triple))}")
        return [[number(a), number(b)][:: -1 if arrow in "<-←" else 1] for a, arrow, b in triples]
    # networkx ends each line of an edge list with the attributes.
    pairs = nested(unwrap_array(text.removeprefix("OutEdgeView")).replace(" {}", ""))
    while len(pairs) == 1 and isinstance(pairs[0], list):
        pairs = pairs[0]
    if pairs and not isinstance(pairs[0], list):
        pairs = [pairs]
    for pair in pairs:
        if not isinstance(pair, list) or len(pair) != 2:
            raise PBObjectsError(f"expected an arc such as 1->3 or (1, 3), not {brief(pair)}")
    return [list(map(number, pair)) for pair in pairs]


def _without_headings(lines: list[Line]) -> list[Line]:
    """Leading lines of words are a title or a header. A header must not put the head first."""
    for at, line in enumerate(lines):
        if not re.match(r"""[\s"']*[^\W\d]""", line.text) or "(" in line.text[:12]:
            return lines[at:]
        words = re.findall(r"[^\s,;\"']+", line.text.lower())
        if ARROW.search(line.text) or (len(words) == 2 and words[1].isdigit()):
            raise PBObjectsError(f"line {line.number}: {_NUMBERS_ONLY}")
        if len(words) == 2 and words[0] in _HEAD_FIRST and words[1] in _TAIL_FIRST:
            raise PBObjectsError(f"line {line.number}: put the column of tails before the heads")
    raise PBObjectsError(f"there is no arc in this input: {_NUMBERS_ONLY}")


def read_orientations(lines: list[Line], shape: Shape | None) -> Iterator[AcyclicOrientation]:
    lines = statements(_without_headings(lines))
    found = []
    for line in lines:
        with located(line, lines):
            found.append(_arcs(line.text))
    arcs = [arc for some in found for arc in some]
    # Whole orientations all have vertex 1 and repeat edges; the arcs of one never repeat an edge.
    has_repeats = len(set(map(frozenset, arcs))) < len(arcs) or not arcs
    if not (has_repeats and all(not some or any(1 in arc for arc in some) for some in found)):
        yield AcyclicOrientation(arcs, shape)
        return
    for line, some in zip(lines, found, strict=True):
        with located(line, lines):
            yield AcyclicOrientation(some, shape)
