"""The graph of runs, whose paths build a Callan permutation from the left.

A state (i, j, side) says that i low and j high values are used, and which side comes next. A step
adds a run, which is its label. Its choices are the subsets of the unused values that can fill the
run, in lexicographic order. Without the choices, a path is a class under relabelling.

At shape (3, 3), with low values 1 to 3 and high values 4 to 6, the permutation 1 3 6 5 4 2 is

    (0, 0, None)    a low run of length 2, in 3 ways. Choice 1 is 1 3
    (2, 0, "high")  a high run of length 3, in 1 way
    (2, 3, "low")   a low run of length 1, in 1 way, which leads to the end, (3, 3, None)

Its lonesum matrix has a 1 wherever a low value stands before a high one. So the gain of "ones" is
``lows_before * length`` on a high run, here 2 · 3, and 0 on a low run. tally.py adds such gains up
over all paths.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import repeat
from math import comb
from typing import NamedTuple, TypeAlias

from pbobjects.core.plain import Shape
from pbobjects.engines.graphs import Edge, Graph, Outline, Path
from pbobjects.engines.sides import Levels
from pbobjects.numbers.counts import count

# The side is None at the start and at the end.
RunState: TypeAlias = tuple[int, int, str | None]


class Run(NamedTuple):
    """A run of ``length`` low or high values, and how many of each sort stand before it.

    In a lonesum matrix, a low run is a class of equal rows, and a high run one of equal columns.
    """

    is_low: bool
    length: int
    lows_before: int
    highs_before: int
    is_first: bool
    is_last: bool


# The same as calling the class, in half the time. Making runs is most of a pass over the graph.
_new_run = partial(tuple.__new__, Run)


def runs_of(levels: Levels) -> Iterator[tuple[Run, list[int]]]:
    """Yield the runs from the left, each with the indices of its values within their side."""
    members: defaultdict[tuple[int, bool], list[int]] = defaultdict(list)
    for is_low, side in zip((True, False), levels, strict=True):
        for index, level in enumerate(side):
            members[level, is_low].append(index)
    lows = highs = 0
    # On one level, the high run comes first.
    for at, ((_, is_low), indices) in enumerate(sorted(members.items()), 1):
        yield Run(is_low, len(indices), lows, highs, at == 1, at == len(members)), indices
        lows, highs = (lows + len(indices), highs) if is_low else (lows, highs + len(indices))


def _remove(free: list[int], values: Sequence[int]) -> None:
    if len(values) > 10:
        free[:] = sorted(set(free).difference(values))
    else:
        for value in values:
            free.remove(value)


class RunGraph(Graph):
    """The Callan permutations of a shape and kind, with no run longer than ``longest``.

    Unless ``is_labelled``, every step has just one choice.
    """

    def __init__(
        self, n: int, k: int, kind: str, is_labelled: bool = True, longest: int | None = None
    ) -> None:
        self.n, self.k, self.kind, self.is_labelled = n, k, kind, is_labelled
        self.start, self.end = (0, 0, None), (n, k, None)
        self._longest = n + k if longest is None else longest

    def size(self) -> int:
        n, k = self.n, self.k
        steps = ((k - 1) * n * (n + 1) + (n - 1) * k * (k + 1)) // 2 + 2 * (n + k) if n and k else 1
        return min(steps, 2 * (n * k + 1) * self._longest)

    def least_bits(self) -> int:
        n, k = self.n, self.k
        paths = count(n, k, self.kind) if self.is_labelled else comb(n + k - 2, n - 1)
        return paths.bit_length()

    def outlines(self) -> list[Outline]:
        return [
            Outline(zip(self.states(), repeat(1)), self._outline_steps, 2 * self.n * self.k + 1)
        ]

    def _outline_steps(self, state: RunState) -> Iterator[tuple[Edge, int]]:
        """Yield up to four steps for each side, each with the number that it stands for.

        The extremes of a statistic need only the shortest runs and the longest.
        """
        i, j, _ = state
        for is_low, lengths in self._next_lengths(state):
            previous, last = lengths[0] - 1, lengths[-1]
            for length in lengths[0], last // 2, last - 1, last:
                if length > previous:
                    yield self._step(i, j, is_low, length, 1), length - previous
                    previous = length

    def states(self) -> Iterator[RunState]:
        for i in range(self.n, -1, -1) if self.n and self.k else ():
            for j in range(self.k, -1, -1):
                if j and i < self.n:
                    yield i, j, "low"
                if i and j < self.k:
                    yield i, j, "high"
        if self.start != self.end:
            yield 0, 0, None

    def _step(self, i: int, j: int, is_low: bool, length: int, ways: int) -> Edge:
        """Return the step that adds a run after i low and j high values."""
        target = (i + length, j, "high") if is_low else (i, j + length, "low")
        is_last = target[0] == self.n and target[1] == self.k
        run = _new_run((is_low, length, i, j, not (i or j), is_last))
        return run, self.end if is_last else target, ways

    def _next_lengths(self, state: RunState) -> Iterator[tuple[bool, range]]:
        """Yield (is_low, possible lengths) for each side that may come next.

        Once the other side is used up, the run must take all that is left.
        """
        i, j, side = state
        if side != "high" and i < self.n and not (j == self.k and self.kind == "D"):
            yield True, range(1 if j < self.k else self.n - i, self.n - i + 1)
        if side != "low" and j < self.k and not (side is None and self.kind != "B"):
            yield False, range(1 if i < self.n else self.k - j, self.k - j + 1)

    def steps(self, state: RunState) -> Iterator[Edge]:
        """Yield the low runs before the high ones, and short runs first."""
        i, j, _ = state
        for is_low, lengths in self._next_lengths(state):
            free = lengths[-1]
            ways = free if self.is_labelled and len(lengths) > 1 else 1
            for length in range(lengths[0], min(free, self._longest) + 1):
                yield self._step(i, j, is_low, length, ways)
                if self.is_labelled:  # the next binomial coefficient
                    ways = ways * (free - length) // (length + 1)

    def shape_of(self, path: Path) -> Shape:
        return self.n, self.k

    def data(self, path: Path) -> Levels:
        """Return the levels (see skeleton.py) of a path's Callan permutation."""
        from more_itertools import nth_combination

        low, high, level = [0] * self.n, [0] * self.k, 0
        free_low, free_high = list(range(self.n)), list(range(self.k))
        for (run, _, _), choice in path:
            if not run.is_low:
                level += 1
            levels, free = (low, free_low) if run.is_low else (high, free_high)
            values = nth_combination(free, run.length, choice) if choice else free[: run.length]
            for value in values:
                levels[value] = level
            _remove(free, values)
        return tuple(low), tuple(high)

    def path(self, levels: Levels, shape: Shape | None = None) -> Path:
        from more_itertools import combination_index

        free_low, free_high, path = list(range(self.n)), list(range(self.k)), []
        for run, values in runs_of(levels):
            free = free_low if run.is_low else free_high
            ways = comb(len(free), run.length)
            step = self._step(run.lows_before, run.highs_before, run.is_low, run.length, ways)
            path.append((step, combination_index(values, free) if ways > 1 else 0))
            _remove(free, values)
        return path
