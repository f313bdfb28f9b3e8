"""Directed graphs as lists of arcs, and on their way to and from other programs."""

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


def vertices_without(graph: Any, end: int) -> list[int]:
    """Those that are no arc's tail, for end 0, or no arc's head, for end 1."""
    return sorted(
        set(range(1, sum(graph.shape) + 1)).difference(arc[end] for arc in graph.tolist())
    )


def check_no_dead_end(kind: str, high_sources: list[int], low_sinks: list[int]) -> None:
    if high_sources:
        vertex = high_sources[0]
        raise PBObjectsError(f"not of kind {kind}: high vertex {vertex} is a source", vertex)
    if kind == "D" and low_sinks:
        raise PBObjectsError(f"not of kind D: low vertex {low_sinks[0]} is a sink", low_sinks[0])


def as_networkx(element: Any) -> Any:
    import networkx as nx

    arcs, (n, k) = element.tolist(), element.shape
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(1, n + 1), bipartite=0)
    graph.add_nodes_from(range(n + 1, n + k + 1), bipartite=1)
    graph.add_edges_from((tail, head) for tail, head in arcs)
    return graph
