"""What a tally of paths will cost, so that too much is refused before the graph is walked."""

import math
from collections.abc import Callable

from pbobjects.engines.graphs import Gain, Graph, widest_dense_gain
from pbobjects.guards import limits

# What handling one polynomial costs, in the time it takes to add so many bits.
_OVERHEAD = 20_000
# The estimate gives up after about a second: so many edges, or fifty times as many keys.
_MOST_STEPS = 250_000
# An estimate is at most so many times too high.
_MARGIN = 1.12


class Cost:
    """The polynomials that are added up, their terms, and the terms that are kept."""

    def __init__(self, most_terms: int | None, keep: bool, has_slope: bool) -> None:
        self._most_terms = math.inf if most_terms is None else most_terms
        self._keep, self._passes = keep, 4 if has_slope else 1
        self.sums = self._added = self._kept = 0.0

    def add_state(self, spread: int, polynomials_in: float, polynomials_out: float) -> None:
        terms = int(min(self._most_terms, spread + 1))
        self.sums += polynomials_in
        self._added += terms * polynomials_in * self._passes
        self._kept += terms * polynomials_out if self._keep else 0

    def check(self, bits: int, times: float = 1) -> None:
        """Refuse if so many times this cost is past a limit, with coefficients of so many bits."""
        work = self._added * bits + self.sums * _OVERHEAD
        for limit, amount in (limits.TALLY, work), (limits.TABLE, self._kept * bits):
            limit.check_at_least(amount * times, "this exact answer")


def estimate(graph: Graph, main: Gain, key: Gain | None, new_cost: Callable[[], Cost]) -> None:
    """Walk the outlines with small integers, and refuse if one shows the cost to be too high.

    ``main`` is the exponent of the polynomials, and ``key`` packs the other statistics, if any.
    """
    only_zero, widest = {0}, widest_dense_gain(graph)
    for outline in graph.outlines():
        bits = graph.least_bits()
        known, cost, steps = {graph.end: (0, 0, only_zero)}, new_cost(), 0.0
        for done, (state, weight) in enumerate(outline.states, 1):
            least, most, polynomials = math.inf, -math.inf, 0
            keys = set() if key else only_zero
            for (label, target, ways), count in outline.steps(state):
                if after := known.get(target):
                    low, high = main.ends(state, label, ways)
                    if main.bounds is None and abs(low) > widest:
                        return  # no polynomial will hold this statistic
                    least, most = min(least, after[0] + low), max(most, after[1] + high)
                    polynomials += count * len(after[2])
                    steps += 1 + len(after[2]) / 50
                    if key:
                        keys.update(map(key.first(state, label).__add__, after[2]))
            if polynomials:
                known[state] = int(least), int(most), keys
                cost.add_state(int(most - least), weight * polynomials, weight * len(keys))
            if not done % 16:
                cost.check(bits, (outline.total or done) / done / _MARGIN)
            if steps > _MOST_STEPS:
                break
