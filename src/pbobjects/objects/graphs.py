"""What other programs leave open about a directed graph: its node order, and its columns."""

import re
from collections.abc import Collection, Sequence, Set
from typing import Any

from pbobjects.core.plain import as_tuple, sorted_if_possible
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief

_TAIL = re.compile(r"source|src|tail|from|start|origin|parent|pred|^u$|^s$|^out")
_HEAD = re.compile(r"target|tgt|dst|dest|head|^to|to$|end|sink|child|succ|^v$|^t$|^in")


def heads_come_first(headings: Sequence[Any]) -> bool:
    """Whether the headings of a list of arcs put the heads before the tails."""
    names = [str(heading).strip("\"' ").lower() for heading in headings]
    if len(names) != 2 or names == ["0", "1"]:
        return False
    tails, heads = ([bool(end.search(name)) for name in names] for end in (_TAIL, _HEAD))
    forwards, backwards = tails[0] + heads[1], heads[0] + tails[1]
    if forwards == backwards:
        warn(f"under the headings {brief(names)}, the first column is taken for the tails")
    elif backwards > forwards and (forwards or backwards == 1):
        raise PBObjectsError(f"the headings {brief(names)} are unclear: name them tails and heads")
    return backwards > forwards


def as_arcs(arcs: Any) -> Sequence[Any]:
    """From a sequence, a set, an array or a data frame."""
    rows = as_tuple(list(arcs) if isinstance(arcs, Set) else arcs, "the arcs")
    is_reversed = hasattr(arcs, "columns") and heads_come_first(list(arcs.columns))
    return [row[::-1] for row in rows] if is_reversed else rows


def _natural(label: str) -> list[Any]:
    return [int(part) if at % 2 else part for at, part in enumerate(re.split("([0-9]+)", label))]


def node_order(nodes: Collection[Any]) -> list[Any]:
    """Sorted if they can be. Files turn numbers into strings, and those sort as numbers still."""
    ordered = sorted_if_possible(nodes)
    if not all(isinstance(node, str) and len(node) < 100 for node in ordered):
        return ordered
    natural = sorted(ordered, key=_natural)
    if all(node.isdecimal() for node in ordered):
        return natural
    if natural != ordered:
        warn(f"the nodes are numbered in alphabetical order, {brief(ordered)}, and not by number")
    return ordered
