"""Paths in an acyclic graph: counted by their statistics, ranked, listed and sampled.

An edge stands for ``ways`` choices, so a path is a list of steps (edge, choice). A statistic is a
sum over the steps. Paths are in lexicographic order: by the graph's order of edges, then by choice.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, Protocol, TypeAlias

from pbobjects.engines.path_costs import Cost, Outlined, estimate
from pbobjects.guards import limits
from pbobjects.guards.progress import tracked

Node: TypeAlias = Hashable
Edge: TypeAlias = Any  # a graph's own record, with the fields ``target`` and ``ways``
Path: TypeAlias = list[tuple[Edge, int]]
Values: TypeAlias = tuple[int, ...]


class Graph(Outlined, Protocol):
    @property
    def start(self) -> Node: ...

    def size(self) -> int:
        """About how many edges there are."""

    def nodes(self) -> Iterable[Node]:
        """All but the end, each after the nodes that it leads to."""

    def edges(self, node: Any) -> Iterable[Edge]: ...


class Gain(NamedTuple):
    """A statistic: choice c on an edge adds ``first(edge) + slope * c``."""

    first: Callable[[Edge], int]
    slope: int = 0

    def ends(self, edge: Edge) -> tuple[int, int]:
        """The least and the most that a choice on this edge adds."""
        first = self.first(edge)
        last = first + self.slope * (edge.ways - 1) if self.slope else first
        return (first, last) if first <= last else (last, first)


_NO_GAIN = Gain(lambda edge: 0)
_RADIX = 1 << 32
# A smaller graph is surveyed in no time, and needs no estimate.
_FEW_EDGES = 50_000


class _Span(NamedTuple):
    """The paths from a node: how many, and the least and greatest sum of one statistic."""

    paths: int
    least: int
    most: int


def _spans(graph: Graph, gain: Gain) -> Iterator[tuple[Node, _Span, list[Edge]]]:
    """For each node that reaches the end: its span, and the edges that lead there."""
    spans = {graph.end: _Span(1, 0, 0)}
    yield graph.end, spans[graph.end], []
    for node in graph.nodes():
        paths, least, most, edges = 0, math.inf, -math.inf, []
        for edge in graph.edges(node):
            if after := spans.get(edge.target):
                low, high = gain.ends(edge)
                paths += edge.ways * after.paths
                least, most = min(least, after.least + low), max(most, after.most + high)
                edges.append(edge)
        if paths:
            spans[node] = _Span(paths, int(least), int(most))
            yield node, spans[node], edges


def _repeated(polynomial: int, times: int, shift: int) -> int:
    """The sum of ``polynomial << shift * c`` for c below ``times``, by doubling."""
    total, done = polynomial, 1
    for bit in bin(times)[3:]:
        total, done = total + (total << shift * done), 2 * done
        if bit == "1":
            total, done = polynomial + (total << shift), done + 1
    return total


class Tally:
    """How many paths there are from each node, for each value of some statistics.

    The first statistic is the exponent of a polynomial, held in one long integer with ``width``
    bytes for each coefficient. It alone may have a slope. The others are packed into a key, with a
    polynomial for each key that occurs. Values of the first above ``cap`` are left out. Unless
    ``keep`` is set, only the start is kept, which is enough for ``counts``.
    """

    def __init__(
        self, graph: Graph, gains: Sequence[Gain], keep: bool, cap: int | None = None
    ) -> None:
        limits.EDGES.check(graph.size(), "this exact answer")
        self.graph, self._size = graph, len(gains)
        self.main, *self._others = gains or [_NO_GAIN]
        self._spans: dict[Node, _Span] = {}
        self._readers: dict[Node, int] = {}
        self._tables: dict[Node, dict[int, bytes]] = {}
        self._width = self._survey(cap, keep) // 8 + 1
        if gains and graph.start in self._spans:
            self._fill(cap, keep)

    def _survey(self, cap: int | None, keep: bool) -> int:
        """Count the paths, and refuse before the long arithmetic. It gives a coefficient's bits."""
        bits, new_cost = 0, partial(Cost, cap, keep, bool(self.main.slope))
        if self._size and self.graph.size() > _FEW_EDGES:
            estimate(self.graph, self.main.ends, self.key if self._others else None, new_cost)
        cost = new_cost()
        keys, only_zero = {self.graph.end: {0}}, {0}
        for node, span, edges in _spans(self.graph, self.main):
            self._spans[node] = span
            here, polynomials = set() if self._others and edges else only_zero, 0
            for edge in edges:
                self._readers[edge.target] = self._readers.get(edge.target, 0) + 1
                polynomials += len(keys[edge.target])
                if self._others:
                    here.update(map(self.key(edge).__add__, keys[edge.target]))
            keys[node] = here
            bits = max(bits, span.paths.bit_length())
            cost.add_node(span.most - span.least, polynomials, len(here))
            cost.check(bits)
        return bits

    def key(self, edge: Edge) -> int:
        return self.pack([gain.first(edge) for gain in self._others]) if self._others else 0

    @staticmethod
    def pack(values: Sequence[int]) -> int:
        return sum(value * _RADIX**place for place, value in enumerate(values))

    def _fill(self, cap: int | None, keep: bool) -> None:
        graph, spans, main, bits = self.graph, self._spans, self.main, 8 * self._width
        # Each polynomial starts at its node's least sum, so it needs only so many terms.
        terms = None if cap is None else max(0, cap - spans[graph.start].least + 1)
        live: dict[Node, dict[int, int]] = {graph.end: {0: 1}}
        nodes = [node for node in spans if node != graph.end]
        for node in tracked(nodes, "counting paths", len(nodes)):
            table: dict[int, int] = {}
            is_cut = terms is not None and spans[node].most - spans[node].least >= terms
            mask = (1 << bits * (terms or 0)) - 1 if is_cut else -1
            for edge in graph.edges(node):
                if edge.target not in spans:
                    continue
                lowest = main.first(edge) + min(0, main.slope * (edge.ways - 1))
                shift = lowest + spans[edge.target].least - spans[node].least
                if terms is None or shift < terms:
                    gained = self.key(edge)
                    for key, polynomial in live[edge.target].items():
                        if main.slope:
                            polynomial = _repeated(polynomial, edge.ways, bits * abs(main.slope))
                        else:
                            polynomial *= edge.ways
                        table[key + gained] = table.get(key + gained, 0) + (
                            polynomial << bits * shift
                        )
                self._readers[edge.target] -= 1
                if not self._readers[edge.target]:
                    self._retire(edge.target, live.pop(edge.target), keep)
            live[node] = {key: p & mask for key, p in table.items()} if is_cut else table
        self._retire(graph.start, live[graph.start], True)

    def _retire(self, node: Node, table: dict[int, int], keep: bool) -> None:
        """As bytes, a coefficient is read without shifting the whole."""
        if keep:
            self._tables[node] = {
                key: p.to_bytes(p.bit_length() // 8 + 1, "little") for key, p in table.items()
            }

    def count(self, node: Node, value: int, key: int) -> int:
        """The paths from a node with this sum of the first statistic and this key of the rest."""
        span = self._spans.get(node)
        if span is None or not span.least <= value <= span.most:
            return 0
        if not self._size:
            return span.paths
        at = (value - span.least) * self._width
        digits = self._tables.get(node, {}).get(key, b"")
        return int.from_bytes(digits[at : at + self._width], "little")

    def counts(self) -> dict[Values, int]:
        """The number of whole paths, for each tuple of values that occurs."""
        start = self.graph.start
        if start not in self._spans:
            return {}
        if not self._size:
            return {(): self._spans[start].paths}
        found, least = {}, self._spans[start].least
        for key, digits in self._tables[start].items():
            others = [key // _RADIX**place % _RADIX for place in range(len(self._others))]
            for value in range(least, least + len(digits) // self._width + 1):
                if count := self.count(start, value, key):
                    found[value, *others] = count
        return found
