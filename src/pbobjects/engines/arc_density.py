"""P(π(i) = j) for a uniform path in the graph of arcs, a whole layer of states at a time.

A move that serves a list of h members takes a given one with chance 1/h. So it is enough to know,
for each earlier letter, the chance that it still waits while the lists have length h.
"""

from typing import NamedTuple

import numpy as np

from pbobjects.core.stacking import Batch
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.guards.progress import tracked


class _Effect(NamedTuple):
    """What one letter x does to the two lists. ``rise`` is the change in h.

    The pairs are for (positions, values): whether a member is served, and whether x joins.
    """

    rise: int
    serves: tuple[bool, bool]
    joins: tuple[bool, bool]


# All that can happen at one letter, by the name of its first move.
_FIX = _Effect(0, (False, False), (False, False))
_EFFECTS = {
    "fix": [_FIX],
    "open": [_Effect(1, (False, False), (True, True))],
    "swap": [_Effect(0, (True, False), (True, False))],
    "take": [_Effect(0, (False, True), (False, True)), _Effect(-1, (True, True), (False, False))],
}


def _chances(graph: ArcGraph) -> list[list[tuple[_Effect, Batch]]]:
    """Return for each letter its possible effects, each with its chance at every h."""
    width = graph.height() + 1
    # The logarithm of the number of paths to the end, for each h, less a constant.
    after, layers = np.log(np.arange(width) == 0, dtype=float), []
    log_h = np.log(np.arange(width))
    for done in reversed(range(sum(graph.shape))):
        moves = graph.steps((done, 1, False))
        effects = [effect for move, _, _ in moves for effect in _EFFECTS[move.name]]
        padded = np.pad(after, 1, constant_values=-np.inf)
        logs = [padded[1 + x.rise :][:width] + sum([log_h] * sum(x.serves)) for x in effects]
        after = np.logaddexp.reduce(logs)
        layers.append(list(zip(effects, np.nan_to_num(np.exp(logs - after)), strict=True)))
        after -= after.max()
    return layers[::-1]


def arc_density(graph: ArcGraph) -> Batch:
    """Return the matrix of the chances that π(i) = j. The graph must have a path."""
    with np.errstate(all="ignore"):  # a count may be 0, and a chance too small for a float
        layers, letters = _chances(graph), sum(graph.shape)
        density = np.zeros((letters, letters))
        # The chance of each h; and of each h with a given position, or value, still waiting.
        here, waiting, low = np.ones(1), np.zeros((2, 1, 0)), 0
        for x, layer in enumerate(tracked(layers, "weighing", letters)):
            heights = np.arange(low, low + len(here))
            next_here = np.zeros(len(here) + 2)
            next_waiting = np.zeros((2, len(here) + 2, x + 1))
            for effect, chances in layer:
                chance, to = chances[heights], slice(1 + effect.rise, 1 + effect.rise + len(here))
                next_here[to] += here * chance
                density[x, x] += here @ chance if effect == _FIX else 0
                for side, served in enumerate([density[:x, x], density[x, :x]]):
                    taken = chance / np.maximum(heights, 1) * effect.serves[side]
                    served += taken @ waiting[side]
                    next_waiting[side, to, :x] += (chance - taken)[:, None] * waiting[side]
                    next_waiting[side, to, x] += here * chance * effect.joins[side]
            first, last = np.flatnonzero(next_here)[[0, -1]]
            here, waiting = next_here[first : last + 1], next_waiting[:, first : last + 1]
            low += first - 1
    return np.minimum(density, 1, out=density)
