"""Listing or sampling many paths at once, in numpy.

In a ``Walk``, all paths take their first step, then all their second, and so on. Each such round is
a ``Layer``. Python's work goes to the states that some path has reached, and numpy's to the paths.

A walker reads a set of paths as ``Forks``, and so serves any graph. ``RankWalker`` steers each path
by its rank, as path_order.py does for one, and ``RandomWalker`` steers it by random bits. From the
layers, walk_data.py makes the objects of a built-in graph as arrays. ``Walk.paths`` serves others.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate, chain
from random import Random
from typing import Any, NamedTuple

import numpy as np

from pbobjects.core.stacking import Batch
from pbobjects.engines.bulk_sampler import RandomBits
from pbobjects.engines.graphs import MOST_RANKS, Branch, Edge, Forks, Owed, Path, State
from pbobjects.engines.ranking import Strata


class Layer(NamedTuple):
    """One step of every path in a walk that has not yet ended.

    Path number ``rows[i]`` takes ``edges[taken[i]]``, with the choice ``choices()[i]``. Call
    ``choices`` at most once, since a random walk draws them only then.
    """

    rows: Batch
    edges: list[Edge]
    taken: Batch
    choices: Callable[[], Batch]

    def read(self, function: Callable[[Any], object]) -> Batch:
        """Return ``function(label)`` for the step that each path takes."""
        return np.array([function(edge[0]) for edge in self.edges])[self.taken]


class Walk(NamedTuple):
    """A batch of ``size`` paths, held step by step instead of path by path.

    Paths 0 and 1 with the steps [a, b] and [c] make two layers. In the first, rows [0, 1] take a
    and c. In the second, row [0] takes b. ``layers`` can be read only once. ``bits`` is the source
    of randomness of a random walk, and None in a walk by ranks.
    """

    size: int
    layers: Iterator[Layer]
    bits: RandomBits | None = None

    def paths(self) -> Iterator[Path]:
        """Yield the paths one by one, each as a list of pairs (step, choice)."""
        layers = [(x.rows, _objects(x.edges)[x.taken], x.choices()) for x in self.layers]
        lengths = np.zeros(self.size, np.intp)
        for rows, _, _ in layers:
            lengths[rows] += 1
        starts = lengths.cumsum() - lengths
        edges, choices = np.empty((2, lengths.sum()), object)
        for depth, (rows, some_edges, some_choices) in enumerate(layers):
            edges[starts[rows] + depth], choices[starts[rows] + depth] = some_edges, some_choices
        for start, stop in zip(starts.tolist(), (starts + lengths).tolist(), strict=True):
            yield list(zip(edges[start:stop].tolist(), choices[start:stop].tolist(), strict=True))


def _objects(items: Sequence[object]) -> Batch:
    return np.fromiter(items, object, len(items))


def _last_up_to(starts: Batch, first: Batch, last: Batch, keys: Batch) -> Batch:
    """Return for each key the last index from ``first`` to ``last`` with a start ≤ that key."""
    found = first
    for power in reversed(range(int((last - first).max()).bit_length())):
        tried = np.minimum(found + (1 << power), last)
        found = found + (tried - found) * (starts[tried] <= keys)
    return found


class _Walker(ABC):
    """The base of the two walkers, which moves many paths through ``forks`` together.

    A *fork* is the branches from one state, with the integer at which each starts. Each path there
    has a key, and takes the last branch that starts at or before it. A subclass gives the keys.
    """

    def __init__(self, forks: Forks) -> None:
        self._forks = forks
        self._fork = lru_cache(maxsize=2**14)(self._find_fork)
        self._entry_fork = forks.entries, self._starts(forks.entries)

    def _find_fork(self, node: tuple[State, Owed]) -> tuple[Sequence[Branch], list[int]]:
        branches = self._forks.branches(*node)
        return branches, self._starts(branches)

    @abstractmethod
    def _starts(self, branches: Sequence[Branch]) -> list[int]: ...

    @abstractmethod
    def _pick(self, branches: list[Branch], starts: Batch, first: Batch, last: Batch) -> Batch:
        """Return for each path the index of its branch, which is from ``first`` to ``last``."""

    @abstractmethod
    def _pick_offsets(self, branches: list[Branch], taken: Batch) -> Callable[[], Batch]:
        """Return a function that gives each path's choice, counted from the first of its branch."""

    def _keep_only(self, goes_on: Batch) -> None:  # noqa: B027
        """Forget the paths that have ended, which are those where ``goes_on`` is False."""

    def _layers(self, size: int) -> Iterator[Layer]:
        # Path rows[i] stands at forks[at[i]]. The branches of all these forks make one list.
        forks, rows, at = [self._entry_fork], np.arange(size), np.zeros(size, np.intp)
        end, has_begun = self._forks.end, False
        while forks:
            branches = list(chain.from_iterable([fork[0] for fork in forks]))
            starts = np.fromiter(chain.from_iterable([fork[1] for fork in forks]), np.uint64)
            bounds = np.cumsum([0, *[len(fork[1]) for fork in forks]])
            taken = self._pick(branches, starts, bounds[at], (bounds[1:] - 1)[at])
            is_used = np.bincount(taken) > 0
            used = [branches[index] for index in np.flatnonzero(is_used).tolist()]
            taken = (is_used.cumsum() - 1)[taken]
            choices = partial(_choices, used, taken, self._pick_offsets(used, taken))
            if has_begun:  # an entry is no step
                yield Layer(rows, [branch.edge for branch in used], taken, choices)
            nodes: dict[tuple[State, Owed], int] = {}
            targets = [
                -1 if target == end else nodes.setdefault((target, owed), len(nodes))
                for (_, target, _), _, _, _, owed in used
            ]
            forks, at, has_begun = list(map(self._fork, nodes)), np.array(targets)[taken], True
            if -1 in targets:
                self._keep_only(goes_on := at >= 0)
                rows, at = rows[goes_on], at[goes_on]


def _choices(branches: list[Branch], taken: Batch, offsets: Callable[[], Batch]) -> Batch:
    choices: Batch = np.array([branch.choices.start for branch in branches])[taken] + offsets()
    return choices


class RankWalker(_Walker):
    """A walker by ranks below ``MOST_RANKS``. A key is a path's rank among those from its fork."""

    def walk(self, start: int, stop: int) -> Walk:
        """Return the paths with ranks in a range. Read each walk before asking for the next."""
        self._ranks = np.arange(start, stop, dtype=np.uint64)
        return Walk(stop - start, self._layers(stop - start))

    def _starts(self, branches: Sequence[Branch]) -> list[int]:
        starts = accumulate([branch.total_paths for branch in branches[:-1]], initial=0)
        return [min(start, MOST_RANKS) for start in starts]

    def _pick(self, branches: list[Branch], starts: Batch, first: Batch, last: Batch) -> Batch:
        taken = _last_up_to(starts, first, last, self._ranks)
        self._ranks -= starts[taken]
        return taken

    def _pick_offsets(self, branches: list[Branch], taken: Batch) -> Callable[[], Batch]:
        sizes = np.array([min(x.paths_per_choice, MOST_RANKS) for x in branches], np.uint64)
        offsets, self._ranks = np.divmod(self._ranks, sizes[taken])
        return partial(offsets.astype, np.int64)

    def _keep_only(self, goes_on: Batch) -> None:
        self._ranks = self._ranks[goes_on]


class RandomWalker(_Walker):
    """A walker that takes each branch exactly in proportion to its ``total_paths``.

    A key is a random fraction, and a tie with a branch's start is settled as in bulk_sampler.py.
    """

    def __init__(self, forks: Forks, random: Random) -> None:
        self._bits, self._random = RandomBits(random), random
        super().__init__(forks)

    def walk(self, size: int) -> Walk:
        return Walk(size, self._layers(size), self._bits)

    def _starts(self, branches: Sequence[Branch]) -> list[int]:
        *starts, total = accumulate([branch.total_paths for branch in branches], initial=0)
        return self._bits.shares(starts, total)

    def _pick(self, branches: list[Branch], starts: Batch, first: Batch, last: Batch) -> Batch:
        keys = self._bits.fractions(len(first))
        taken = _last_up_to(starts, first, last, keys)
        for tie in np.flatnonzero(starts[taken] == keys):
            strata = Strata(x.total_paths for x in branches[first[tie] : last[tie] + 1])
            rank = self._bits.rank_at(int(keys[tie]), strata.total)
            taken[tie] = first[tie] + strata.locate(rank)[0]
        return taken

    def _pick_offsets(self, branches: list[Branch], taken: Batch) -> Callable[[], Batch]:
        return partial(self._draw_offsets, branches, taken)

    def _draw_offsets(self, branches: list[Branch], taken: Batch) -> Batch:
        numbers = [branch.choices.stop - branch.choices.start for branch in branches]
        if (most := max(numbers)) == 1:
            return np.zeros(len(taken), np.int64)
        if most > MOST_RANKS:
            return _objects([self._random.randrange(numbers[at]) for at in taken.tolist()])
        ways, generator, slope = np.array(numbers)[taken], self._bits.generator, self._forks.slope
        if not slope:
            return generator.integers(ways)
        # The choice is geometric, counted from the heavier end.
        fall = -abs(slope)
        shares = generator.random(len(taken)) * np.expm1(fall * np.array(numbers))[taken]
        steps: Batch = np.minimum(ways - 1, (np.log1p(shares) / fall).astype(np.int64))
        return steps if slope < 0 else ways - 1 - steps
