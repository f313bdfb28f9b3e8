"""The number of paths, with the sum of a statistic and of its square, in one pass."""

from collections import defaultdict
from collections.abc import Sequence
from operator import gt
from typing import TypeAlias

from pbobjects.engines.graphs import Gain, Graph, State
from pbobjects.engines.tally import FEW_BITS, Sum, Values, count_bits
from pbobjects.guards import limits
from pbobjects.guards.progress import tracked

PowerSums: TypeAlias = tuple[int, int, int]

_NO_PATHS = 0, 0, 0


def _over_choices(first: int, slope: int, ways: int) -> tuple[int, int]:
    """Return the sum of what the choices on a step add, and the sum of the squares."""
    if not slope or ways == 1:
        return first * ways, first * first * ways
    choices = ways * (ways - 1) // 2
    squares = choices * (2 * ways - 1) // 3
    added = first * ways + slope * choices
    return added, first * (added + slope * choices) + slope * slope * squares


def power_sums(graph: Graph, gain: Gain, conditions: Sequence[Sum] = ()) -> PowerSums:
    """Return the sums of 1, a statistic and its square over the paths that meet the conditions.

    The statistics in ``conditions`` must have no slope, and no step may lower them. The pass goes
    forwards, so a state is forgotten as soon as it is left.
    """
    limit = limits.TABLE._replace(instead=limits.EDGES.instead)
    limits.EDGES.check(graph.size(), "this exact answer")
    limit.check_at_least(graph.least_bits() * graph.size() // 10, "this exact answer")
    caps, states = [x.cap() or 0 for x in conditions], list(graph.states())
    bits, is_checked = 0, False
    # The sums over the paths from the start to each state, by the values of the conditions so far.
    reached: defaultdict[State, dict[Values, PowerSums]] = defaultdict(dict)
    reached[graph.start][(0,) * len(conditions)] = 1, 0, 0
    for state in tracked(reversed(states), "summing", len(states)):
        for so_far, (paths, total, squares) in reached.pop(state, {}).items():
            bits += paths.bit_length()
            if bits > FEW_BITS and not is_checked:
                limit.check(count_bits(graph), "this exact answer")
                is_checked = True
            for label, target, ways in graph.steps(state):
                key = so_far
                if conditions:
                    pairs = zip(so_far, conditions, strict=True)
                    key = tuple([value + x.gain.of_step(state, label) for value, x in pairs])
                    if any(map(gt, key, caps)):
                        continue
                added, squared = _over_choices(gain.of_step(state, label), gain.slope, ways)
                there = reached[target]
                before = there.get(key, _NO_PATHS)
                there[key] = (
                    before[0] + ways * paths,
                    before[1] + ways * total + added * paths,
                    before[2] + ways * squares + 2 * added * total + squared * paths,
                )
    ends = reached[graph.end].items()
    allowed = [sums for values, sums in ends if all(map(Sum.allows, conditions, values))]
    paths, total, squares = map(sum, zip(_NO_PATHS, *allowed, strict=True))
    return paths, total, squares
