"""Acyclic orientations of complete bipartite graphs, and the statistics of any directed graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from pbobjects.core.element import ShapedElement
from pbobjects.core.foreign import is_set
from pbobjects.core.plain import Shape, as_integers, as_shape, as_tuple, permutation_flaw
from pbobjects.core.statistic import statistic
from pbobjects.engines.sides import Levels
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects import graphs, levels
from pbobjects.objects.shortcuts import on_run_counts, on_runs

if TYPE_CHECKING:
    import networkx as nx


class AcyclicOrientation(levels.LevelElement):
    """An orientation of K_{n,k} with no directed cycle, on low vertices 1..n and high n+1..n+k.

    Kind C has no high source, and kind D no low sink either. It takes O(n + k) space. ``arcs``
    may also be a DiGraph. ``shape`` is needed only with no arcs.

    >>> orientation = pb.AcyclicOrientation([(1, 3), (3, 2)])
    >>> orientation.shape, orientation.sources(), orientation.sinks()
    ((2, 1), [1], [2])
    """

    __slots__ = ()
    form = "graph"

    def __init__(self, arcs: object, shape: Shape | None = None) -> None:
        accepted(self._store_or_flaw(arcs, shape))

    def _store_or_flaw(self, data: object, shape: Shape | None) -> Flaw | None:
        pairs, shape = graphs.as_arcs(data, shape)
        if shape is None and pairs:
            n = max(map(min, pairs))
            shape = n, max(map(max, pairs)) - n
        n, k = self._shape = as_shape(shape)
        limits.LETTERS.check(n + k, "this orientation")
        if n * k > 2 * len(pairs) + 100:  # so far off that naming one missing edge would not help
            raise PBObjectsError(
                f"K_{{{n},{k}}} has {n * k} edges, but there are {len(pairs)} arcs"
            )
        found = _read_arcs(pairs, range(1, n + 1), range(n + 1, n + k + 1))
        if isinstance(found, Flaw):
            return found
        self._data = found
        return None

    @classmethod
    def from_order(cls, order: object, shape: Shape) -> AcyclicOrientation:
        """The orientation in which every arc points forwards in an order of the vertices."""
        word, (n, k) = as_integers(order, "the order"), as_shape(shape)
        accepted(permutation_flaw(word, n + k))
        return cls._trusted(levels.levels_of(word, n), (n, k))

    @classmethod
    def from_networkx(
        cls, graph: nx.DiGraph[Any], low: Iterable[Hashable] | None = None
    ) -> AcyclicOrientation:
        """Convert a DiGraph of networkx or Sage that orients a complete bipartite graph.

        The low side is ``low``, in that order; or else the nodes with ``bipartite=0``; or else the
        side of the least node. Nodes are numbered in sorted order, or in the graph's own if they
        cannot be sorted. They may have any labels, and strings of digits sort as numbers.
        """
        arcs, nodes = graphs.arcs_of(graph), graphs.node_order(list(graph))
        if low is not None:
            lows = graphs.node_order(list(low)) if is_set(low) else list(as_tuple(low, "low"))
            if any(node not in graph for node in lows) or len(set(lows)) < len(lows):
                raise PBObjectsError(f"low must list distinct nodes of the graph: {brief(lows)}")
        else:
            lows = graphs.low_nodes(graph, nodes)
        taken = set(lows)
        highs = [node for node in nodes if node not in taken]
        return cls._trusted(accepted(_read_arcs(arcs, lows, highs)), (len(lows), len(highs)))

    def to_networkx(self) -> nx.DiGraph[int]:
        """A DiGraph on 1..n+k, with ``bipartite=0`` on the low nodes and 1 on the high ones."""
        return graphs.as_networkx(self)

    def _kind_flaw(self, kind: str) -> Flaw | None:
        sources = [self._shape[0] + column for column in levels.zero_columns(self._data)]
        sinks = levels.zero_rows(self._data) if kind == "D" else []
        return graphs.dead_end_flaw(kind, sources, sinks)

    def tolist(self) -> list[list[int]]:
        """The arcs [tail, head], sorted."""
        low, high = self._data
        n = len(low)
        limits.ARCS.check(n * len(high), "listing these arcs")
        # One pass over the pairs, in plain loops: this is the cost of an enumeration.
        arcs = []
        returning: list[tuple[int, int, list[list[int]]]] = []
        for j, b in enumerate(high, n + 1):
            returning.append((j, b, []))
        for i, a in enumerate(low, 1):
            for j, b, from_j in returning:
                if a < b:
                    arcs.append([i, j])
                else:
                    from_j.append([j, i])
        for _, _, from_j in returning:
            arcs += from_j
        return arcs

    def has_arc(self, tail: int, head: int) -> bool:
        """Whether the edge between two vertices is there and points from ``tail`` to ``head``."""
        (low, high), (n, k) = self._data, self._shape
        tail, head = as_integer(tail, "tail", 1, n + k), as_integer(head, "head", 1, n + k)
        if tail <= n < head:
            return low[tail - 1] < high[head - n - 1]
        return head <= n < tail and high[tail - n - 1] <= low[head - 1]

    def sources(self) -> list[int]:
        """The vertices that no arc enters."""
        return self.reverse().sinks()

    def sinks(self) -> list[int]:
        """The vertices that no arc leaves."""
        full_columns = levels.zero_columns(levels.complement(self._data))
        return levels.zero_rows(self._data) + [self._shape[0] + j for j in full_columns]

    def reverse(self) -> AcyclicOrientation:
        """The orientation with every arc turned round."""
        return self._trusted(levels.complement(self._data), self._shape)

    def topological_order(self) -> list[int]:
        """The topological order that is a Callan permutation."""
        return list(levels.callan_word(self._data))

    def __reduce__(self) -> tuple[object, ...]:
        return AcyclicOrientation.from_order, (self.topological_order(), self._shape)


def _read_arcs(arcs: Sequence[Any], lows: Sequence[Any], highs: Sequence[Any]) -> Levels | Flaw:
    """Return the levels of an acyclic orientation, or its first flaw in the caller's own labels."""
    shape = len(lows), len(highs)
    row, column = ({node: i for i, node in enumerate(side)} for side in (lows, highs))
    entries: dict[tuple[int, int], int] = {}
    for tail, head in arcs:
        low, high = (tail, head) if tail in row else (head, tail)
        if low not in row or high not in column:
            wording = "the arc {!r} → {!r} does not join the two sides of K_{{{},{}}}"
            return Flaw(wording, tail, head, *shape, witness=(tail, head))
        if (cell := (row[low], column[high])) in entries:
            return Flaw("the edge {!r} – {!r} is given twice", low, high, witness=(low, high))
        entries[cell] = int(tail in row)
    try:
        rows = tuple([tuple([entries[i, j] for j in column.values()]) for i in row.values()])
    except KeyError as error:
        edge = lows[error.args[0][0]], highs[error.args[0][1]]
        return Flaw("the edge {!r} – {!r} of K_{{{},{}}} has no arc", *edge, *shape, witness=edge)
    if switch := levels.find_switch(rows):
        a, b, c, d = switch
        return graphs.cycle_flaw([lows[a - 1], highs[c - 1], lows[b - 1], highs[d - 1]])
    return levels.levels_from_rows(rows, len(highs))


@on_runs(lambda _, run: not run.is_first)
@on_run_counts(lambda _, counts: max(0, counts.lows + counts.highs - 1))
@statistic(AcyclicOrientation)
def longest_path(x: AcyclicOrientation) -> int:
    """The number of arcs on a longest directed path."""
    low, high = x._data  # such a path visits each run of the Callan permutation once
    return max(0, len(set(low)) + len(set(high)) - 1)


@on_runs(lambda _, run: run.length if run.is_first else 0)
@statistic("graph")
def sources(x: ShapedElement) -> int:
    """The number of vertices that no arc enters."""
    if isinstance(x, AcyclicOrientation):
        return len(x.sources())
    return len(graphs.vertices_without(x, end=1))


@on_runs(lambda _, run: run.length if run.is_last else 0)
@statistic("graph")
def sinks(x: ShapedElement) -> int:
    """The number of vertices that no arc leaves."""
    if isinstance(x, AcyclicOrientation):
        return len(x.sinks())
    return len(graphs.vertices_without(x, end=0))


@on_runs(lambda _, run: 0 if run.is_low else run.lows_before * run.length)
@statistic("graph")
def low_to_high_arcs(x: ShapedElement) -> int:
    """The number of arcs from a low vertex to a high one."""
    if isinstance(x, AcyclicOrientation):
        return sum(levels.sums_of(*x._data)[0])
    return sum(tail <= x.shape[0] < head for tail, head in x.tolist())
