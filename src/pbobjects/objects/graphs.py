"""Directed graphs as lists of arcs, and their conversion to and from other libraries."""

import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pbobjects.core.element import ShapedElement
from pbobjects.core.foreign import is_graph, is_numbered, is_set, stated_sides
from pbobjects.core.plain import Shape, Word, as_integers, as_shape, as_tuple, sorted_if_possible
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import brief

if TYPE_CHECKING:
    import networkx as nx

_TAIL = r"source|src|tail|from|start|origin|parent|pred|^u$|^s$|^out"
_HEAD = r"target|tgt|dst|dest|head|^to|to$|end|sink|child|succ|^v$|^t$|^in"


def heads_come_first(headings: Sequence[object]) -> bool:
    """Whether the headings of a list of arcs put the heads before the tails."""
    names = [str(heading).strip("\"' ").lower() for heading in headings]
    if len(names) != 2 or names == ["0", "1"]:
        return False
    tails, heads = ([bool(re.search(end, name)) for name in names] for end in (_TAIL, _HEAD))
    forwards, backwards = tails[0] + heads[1], heads[0] + tails[1]
    if forwards == backwards:
        warn(f"under the headings {brief(names)}, the first column is taken for the tails")
    elif backwards > forwards and (forwards or backwards == 1):
        raise PBObjectsError(f"the headings {brief(names)} are unclear: name them tails and heads")
    return backwards > forwards


def _bare_arc(arc: Any) -> object:
    """Return an arc without the empty label that Sage adds, or the attributes of networkx."""
    has_more = type(arc) is tuple and len(arc) == 3 and isinstance(arc[2], Mapping | None)
    return arc[:2] if has_more else arc


def arcs_of(graph: Any) -> list[Any]:
    if not is_graph(graph) or not graph.is_directed():
        raise PBObjectsError(f"expected a DiGraph of networkx or Sage, not {type(graph).__name__}")
    return [edge[:2] for edge in graph.edges()]


def low_nodes(graph: Any, nodes: list[Hashable]) -> list[Hashable]:
    """Return the nodes with ``bipartite=0``, or else those on the side of the first node."""
    if (sides := stated_sides(graph)) is not None:
        return [node for node in nodes if not sides[node]]
    opposite = {end for arc in arcs_of(graph) if nodes[0] in arc for end in arc} - set(nodes[:1])
    return [node for node in nodes if node not in opposite]


def _numbered_arcs(graph: Any, shape: Shape | None) -> tuple[list[Any], Shape | None]:
    """Return a graph's arcs on 1..n+k, and its shape.

    The low nodes get the first numbers, unless the labels are such numbers already.
    """
    arcs, nodes = arcs_of(graph), node_order(list(graph))
    if stated_sides(graph) is not None or not is_numbered(graph):
        lows = dict.fromkeys(low_nodes(graph, nodes))
        n, nodes = len(lows), [*lows, *(node for node in nodes if node not in lows)]
        shape = shape or (n, len(nodes) - n)
        if shape[0] != n:
            raise PBObjectsError(f"the graph has {n} low vertices, not {shape[0]}")
    elif arcs and shape is None:
        n = nodes.index(max(map(min, arcs))) + 1
        shape = n, len(nodes) - n
    if shape is not None and sum(shape) != len(nodes):
        raise PBObjectsError(f"the graph has {len(nodes)} vertices, not {sum(shape)}")
    number = {node: at for at, node in enumerate(nodes, 1)}
    return [(number[tail], number[head]) for tail, head in arcs], shape


def as_arcs(arcs: Any, shape: Shape | None) -> tuple[list[Word], Shape | None]:
    """Return the arcs of a graph, sequence, set, array or data frame, and the shape if known."""
    if is_graph(arcs):
        return _numbered_arcs(arcs, None if shape is None else as_shape(shape))
    rows = as_tuple(list(arcs) if is_set(arcs) else arcs, "the arcs")
    is_frame = hasattr(arcs, "columns") and not callable(arcs.columns)
    step = -1 if is_frame and heads_come_first(list(arcs.columns)) else 1
    pairs = [as_integers(_bare_arc(row), "an arc")[::step] for row in rows]
    for pair in pairs:
        if len(pair) != 2:
            raise PBObjectsError(f"an arc is a pair (tail, head), not {brief(pair)}", pair)
        if min(pair) < 1:
            raise PBObjectsError(f"vertices start at 1, but there is an arc {brief(pair)}", pair)
    return pairs, shape


def _natural_key(label: str) -> list[int | str]:
    return [int(part) if at % 2 else part for at, part in enumerate(re.split("([0-9]+)", label))]


def node_order(nodes: Collection[Any]) -> list[Any]:
    """Return the nodes, sorted if they can be."""
    ordered = sorted_if_possible(nodes)
    if not all(isinstance(node, str) and len(node) < 100 for node in ordered):
        return ordered
    natural = sorted(ordered, key=_natural_key)
    if all(node.isdecimal() for node in ordered):  # as files turn numbers into strings
        return natural
    if natural != ordered:
        warn(f"the nodes are numbered in alphabetical order, {brief(ordered)}, and not by number")
    return ordered


def vertices_without(graph: ShapedElement, end: int) -> list[int]:
    """Return the vertices that are no arc's tail (end 0), or no arc's head (end 1)."""
    return sorted(
        set(range(1, sum(graph.shape) + 1)).difference(arc[end] for arc in graph.tolist())
    )


def cycle_flaw(cycle: list[Any]) -> Flaw:
    wording = "not acyclic: it has the directed cycle " + "{!r} → " * len(cycle) + "{!r}"
    return Flaw(wording, *cycle, cycle[0], witness=cycle)


def dead_end_flaw(kind: str, sources: list[int], sinks: list[int]) -> Flaw | None:
    """Return the first of these high sources, or in kind D of these low sinks, as a flaw."""
    if sources:
        wording = "not of kind {}: high vertex {} is a source"
        return Flaw(wording, kind, sources[0], witness=sources[0])
    if kind == "D" and sinks:
        return Flaw("not of kind D: low vertex {} is a sink", sinks[0], witness=sinks[0])
    return None


def as_networkx(element: ShapedElement) -> "nx.DiGraph[int]":
    import networkx as nx

    arcs, (n, k) = element.tolist(), element.shape
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(1, n + 1), bipartite=0)
    graph.add_nodes_from(range(n + 1, n + k + 1), bipartite=1)
    graph.add_edges_from((tail, head) for tail, head in arcs)
    return graph
