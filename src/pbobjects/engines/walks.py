"""Many paths at once, in numpy: all take their first step, then all their second, and so on.

Python's work goes to the states that some path has reached, and numpy's to the paths.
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
from pbobjects.engines.graphs import MOST_RANKS, Edge, Forks, Option, Owed, Path, State
from pbobjects.engines.ranking import Strata


class Layer(NamedTuple):
    """Path ``rows[i]`` takes ``edges[taken[i]]``. ``choices`` is called at most once."""

    rows: Batch
    edges: list[Edge]
    taken: Batch
    choices: Callable[[], Batch]

    def read(self, function: Callable[[Any], object]) -> Batch:
        """For each of its paths, the function of the label."""
        return np.array([function(edge[0]) for edge in self.edges])[self.taken]


class Walk(NamedTuple):
    """``layers`` can be read once. A walk by ranks has no ``bits``."""

    size: int
    layers: Iterator[Layer]
    bits: RandomBits | None = None

    def paths(self) -> Iterator[Path]:
        """One by one, as the plain walks give them."""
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


def _last_up_to(marks: Batch, first: Batch, last: Batch, keys: Batch) -> Batch:
    """For each key, the last place from ``first`` to ``last`` whose mark is no greater."""
    found = first
    for power in reversed(range(int((last - first).max()).bit_length())):
        tried = np.minimum(found + (1 << power), last)
        found = found + (tried - found) * (marks[tried] <= keys)
    return found


class _Walker(ABC):
    """Each path has a key, and takes the last option whose mark is at most that."""

    def __init__(self, forks: Forks) -> None:
        self._forks = forks
        self._fork = lru_cache(maxsize=2**14)(self._find_fork)
        self._first = forks.first, self._marks(forks.first)

    def _find_fork(self, node: tuple[State, Owed]) -> tuple[Sequence[Option], list[int]]:
        options = self._forks.options(*node)
        return options, self._marks(options)

    @abstractmethod
    def _marks(self, options: Sequence[Option]) -> list[int]: ...

    @abstractmethod
    def _take(self, options: list[Option], marks: Batch, first: Batch, last: Batch) -> Batch:
        """For each path, which of the options from ``first`` to ``last`` it takes."""

    @abstractmethod
    def _choose(self, options: list[Option], taken: Batch) -> Callable[[], Batch]:
        """For each path, how far its choice lies past the first of its option."""

    def _keep(self, goes_on: Batch) -> None:  # noqa: B027
        """The other paths have come to the end."""

    def _layers(self, size: int) -> Iterator[Layer]:
        forks, rows, at = [self._first], np.arange(size), np.zeros(size, np.intp)
        end, has_begun = self._forks.end, False
        while forks:
            options = list(chain.from_iterable([fork[0] for fork in forks]))
            marks = np.fromiter(chain.from_iterable([fork[1] for fork in forks]), np.uint64)
            bounds = np.cumsum([0, *[len(fork[1]) for fork in forks]])
            taken = self._take(options, marks, bounds[at], (bounds[1:] - 1)[at])
            is_used = np.bincount(taken) > 0
            used = [options[place] for place in np.flatnonzero(is_used).tolist()]
            taken = (is_used.cumsum() - 1)[taken]
            choices = partial(_choices, used, taken, self._choose(used, taken))
            if has_begun:  # the first fork is before the start
                yield Layer(rows, [option.edge for option in used], taken, choices)
            nodes: dict[tuple[State, Owed], int] = {}
            targets = [
                -1 if target == end else nodes.setdefault((target, owed), len(nodes))
                for (_, target, _), _, _, _, owed in used
            ]
            forks, at, has_begun = list(map(self._fork, nodes)), np.array(targets)[taken], True
            if -1 in targets:
                self._keep(goes_on := at >= 0)
                rows, at = rows[goes_on], at[goes_on]


def _choices(options: list[Option], taken: Batch, skipped: Callable[[], Batch]) -> Batch:
    choices: Batch = np.array([option.choices.start for option in options])[taken] + skipped()
    return choices


class RankWalker(_Walker):
    """A key is the rank among the paths that are left. No rank reaches ``MOST_RANKS``."""

    def walk(self, start: int, stop: int) -> Walk:
        """Each walk must be read before the next is asked for."""
        self._ranks = np.arange(start, stop, dtype=np.uint64)
        return Walk(stop - start, self._layers(stop - start))

    def _marks(self, options: Sequence[Option]) -> list[int]:
        starts = accumulate([option.block for option in options[:-1]], initial=0)
        return [min(start, MOST_RANKS) for start in starts]

    def _take(self, options: list[Option], marks: Batch, first: Batch, last: Batch) -> Batch:
        taken = _last_up_to(marks, first, last, self._ranks)
        self._ranks -= marks[taken]
        return taken

    def _choose(self, options: list[Option], taken: Batch) -> Callable[[], Batch]:
        sizes = np.array([min(option.size, MOST_RANKS) for option in options], np.uint64)
        skipped, self._ranks = np.divmod(self._ranks, sizes[taken])
        return partial(skipped.astype, np.int64)

    def _keep(self, goes_on: Batch) -> None:
        self._ranks = self._ranks[goes_on]


class RandomWalker(_Walker):
    """An option is taken exactly in proportion to its block."""

    def __init__(self, forks: Forks, random: Random) -> None:
        self._bits, self._random = RandomBits(random), random
        super().__init__(forks)

    def walk(self, size: int) -> Walk:
        return Walk(size, self._layers(size), self._bits)

    def _marks(self, options: Sequence[Option]) -> list[int]:
        *starts, total = accumulate([option.block for option in options], initial=0)
        return self._bits.shares(starts, total)

    def _take(self, options: list[Option], marks: Batch, first: Batch, last: Batch) -> Batch:
        keys = self._bits.fractions(len(first))
        taken = _last_up_to(marks, first, last, keys)
        for tie in np.flatnonzero(marks[taken] == keys):
            strata = Strata(option.block for option in options[first[tie] : last[tie] + 1])
            rank = self._bits.rank_at(int(keys[tie]), strata.total)
            taken[tie] = first[tie] + strata.locate(rank)[0]
        return taken

    def _choose(self, options: list[Option], taken: Batch) -> Callable[[], Batch]:
        return partial(self._drawn, options, taken)

    def _drawn(self, options: list[Option], taken: Batch) -> Batch:
        numbers = [option.choices.stop - option.choices.start for option in options]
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
