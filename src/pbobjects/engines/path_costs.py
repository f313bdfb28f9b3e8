"""What a tally of paths will cost, so that too much is refused before the graph is walked."""

import math
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple, Protocol

from pbobjects.guards import limits

# What handling one polynomial costs, in the time it takes to add so many bits.
_OVERHEAD = 20_000
# The estimate gives up after about a second: so many edges, or fifty times as many keys.
_MOST_STEPS = 250_000
# An estimate is at most so many times too high.
_MARGIN = 1.12


class Outline(NamedTuple):
    """Part of a graph: nodes from the end backwards, and some edges of each.

    Each node and edge comes with the number that it stands for. If ``total`` nodes are to come,
    the later ones cost no less than the earlier.
    """

    nodes: Iterable[tuple[Hashable, float]]
    edges: Callable[[Any], Iterable[tuple[Any, int]]]
    total: int | None


class Outlined(Protocol):
    @property
    def end(self) -> Hashable: ...

    def least_bits(self) -> int:
        """The number of paths has about so many binary digits, and no fewer."""

    def outlines(self) -> Iterable[Outline]: ...


class Cost:
    """The polynomials that are added up, their terms, and the terms that are kept."""

    def __init__(self, cap: int | None, keep: bool, has_slope: bool) -> None:
        self._longest = math.inf if cap is None else max(0, cap)  # no statistic is negative
        self._keep, self._passes = keep, 4 if has_slope else 1
        self.sums = self._added = self._kept = 0.0

    def add_node(self, spread: int, polynomials_in: float, polynomials_out: float) -> None:
        terms = int(min(self._longest, spread)) + 1
        self.sums += polynomials_in
        self._added += terms * polynomials_in * self._passes
        self._kept += terms * polynomials_out if self._keep else 0

    def check(self, bits: int, times: float = 1) -> None:
        """Refuse if so many times this cost is past a limit, with coefficients of so many bits."""
        work = self._added * bits + self.sums * _OVERHEAD
        for limit, amount in (limits.TALLY, work), (limits.TABLE, self._kept * bits):
            if amount * times > limit.most:
                raise limit.refusal("this exact answer", "larger")


def estimate(
    graph: Outlined,
    ends: Callable[[Any], tuple[int, int]],
    key: Callable[[Any], int] | None,
    new_cost: Callable[[], Cost],
) -> None:
    """Walk the outlines with small integers, and refuse if one shows the cost to be too high.

    ``ends`` gives the least and the most that an edge adds to the first statistic, and ``key`` what
    it adds to the others, if there are any.
    """
    bits, only_zero = graph.least_bits(), {0}
    for outline in graph.outlines():
        known, cost, steps = {graph.end: (0, 0, only_zero)}, new_cost(), 0.0
        for done, (node, weight) in enumerate(outline.nodes, 1):
            least, most, polynomials = math.inf, -math.inf, 0
            keys = set() if key else only_zero
            for edge, count in outline.edges(node):
                if after := known.get(edge.target):
                    low, high = ends(edge)
                    least, most = min(least, after[0] + low), max(most, after[1] + high)
                    polynomials += count * len(after[2])
                    steps += 1 + len(after[2]) / 50
                    if key:
                        keys.update(map(key(edge).__add__, after[2]))
            if polynomials:
                known[node] = int(least), int(most), keys
                cost.add_node(int(most - least), weight * polynomials, weight * len(keys))
            if not done % 16:
                cost.check(bits, (outline.total or done) / done / _MARGIN)
            if steps > _MOST_STEPS:
                break
