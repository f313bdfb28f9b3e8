"""The graph of runs, whose paths build a Callan permutation from the left.

A node says how many low and high values are used, and which side comes next. An edge adds a run,
and its choices are the subsets that can fill it, in lexicographic order. Without the choices, a
path is a class under relabelling.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, repeat
from math import comb
from typing import NamedTuple, TypeAlias

from more_itertools import combination_index, nth_combination

from pbobjects.engines.path_costs import Outline
from pbobjects.engines.paths import Gain, Path
from pbobjects.engines.sides import Levels
from pbobjects.numbers.counts import count

# Before the first run and after the last, no side is due.
Node: TypeAlias = tuple[int, int, str | None]


class Run(NamedTuple):
    target: Node
    ways: int
    length: int
    is_low: bool
    lows_before: int
    highs_before: int
    is_last: bool

    @property
    def before(self) -> int:
        return self.lows_before + self.highs_before


def _remove(free: list[int], values: Sequence[int]) -> None:
    if len(values) > 10:
        free[:] = sorted(set(free).difference(values))
    else:
        for value in values:
            free.remove(value)


@dataclass(frozen=True)
class RunGraph:
    n: int
    k: int
    kind: str
    is_labelled: bool = True

    @property
    def start(self) -> Node:
        return 0, 0, None

    @property
    def end(self) -> Node:
        return self.n, self.k, None

    def size(self) -> int:
        n, k = self.n, self.k
        return ((k - 1) * n * (n + 1) + (n - 1) * k * (k + 1)) // 2 + 2 * (n + k) if n and k else 1

    def least_bits(self) -> int:
        n, k = self.n, self.k
        paths = count(n, k, self.kind) if self.is_labelled else comb(n + k - 2, n - 1)
        return paths.bit_length()

    def outlines(self) -> list[Outline]:
        return [Outline(zip(self.nodes(), repeat(1)), self._some_edges, 2 * self.n * self.k + 1)]

    def _some_edges(self, node: Node) -> Iterator[tuple[Run, int]]:
        """The extremes of a statistic need only the shortest runs and the longest."""
        i, j, _ = node
        for is_low, lengths in self._lengths(node):
            previous, last = lengths[0] - 1, lengths[-1]
            for length in lengths[0], last // 2, last - 1, last:
                if length > previous:
                    yield self._run(i, j, is_low, length, 1), length - previous
                    previous = length

    def nodes(self) -> Iterator[Node]:
        for i in range(self.n, -1, -1) if self.n and self.k else ():
            for j in range(self.k, -1, -1):
                if j and i < self.n:
                    yield i, j, "low"
                if i and j < self.k:
                    yield i, j, "high"
        if self.start != self.end:
            yield self.start

    def _run(self, i: int, j: int, is_low: bool, length: int, ways: int) -> Run:
        target: Node = (i + length, j, "high") if is_low else (i, j + length, "low")
        is_last = target[0] == self.n and target[1] == self.k
        return Run(self.end if is_last else target, ways, length, is_low, i, j, is_last)

    def _lengths(self, node: Node) -> Iterator[tuple[bool, range]]:
        """For each side that may come next. The last run takes all that is left."""
        i, j, side = node
        if side != "high" and i < self.n and not (j == self.k and self.kind == "D"):
            yield True, range(1 if j < self.k else self.n - i, self.n - i + 1)
        if side != "low" and j < self.k and not (side is None and self.kind != "B"):
            yield False, range(1 if i < self.n else self.k - j, self.k - j + 1)

    def edges(self, node: Node) -> Iterator[Run]:
        """Low runs before high ones, and short runs first."""
        i, j, _ = node
        for is_low, lengths in self._lengths(node):
            free = lengths[-1]
            ways = free if self.is_labelled and len(lengths) > 1 else 1
            for length in lengths:
                yield self._run(i, j, is_low, length, ways)
                if self.is_labelled:  # the next binomial coefficient
                    ways = ways * (free - length) // (length + 1)

    def data(self, path: Path) -> Levels:
        """The levels of the Callan permutation."""
        low, high, level = [0] * self.n, [0] * self.k, 0
        free_low, free_high = list(range(self.n)), list(range(self.k))
        for run, choice in path:
            if not run.is_low:
                level += 1
            levels, free = (low, free_low) if run.is_low else (high, free_high)
            values = nth_combination(free, run.length, choice) if choice else free[: run.length]
            for value in values:
                levels[value] = level
            _remove(free, values)
        return tuple(low), tuple(high)

    def path(self, levels: Levels) -> Path:
        low, high = levels
        # On one level the high run comes first.
        places = [(level, True, value) for value, level in enumerate(low)]
        places += [(level, False, value) for value, level in enumerate(high)]
        free_low, free_high, path = list(range(self.n)), list(range(self.k)), []
        for (_, is_low), members in groupby(sorted(places), lambda place: place[:2]):
            values, free = [value for *_, value in members], free_low if is_low else free_high
            i, j = self.n - len(free_low), self.k - len(free_high)
            ways = comb(len(free), len(values)) if self.is_labelled else 1
            run = self._run(i, j, is_low, len(values), ways)
            path.append((run, combination_index(values, free) if run.ways > 1 else 0))
            _remove(free, values)
        return path

    def _descents(self, run: Run) -> int:
        """A high run falls at each letter, and from its last one into the next run."""
        if run.is_low:
            return 0
        return run.length - 1 if run.is_last else run.length

    def _ascents(self, run: Run) -> int:
        return self._descents(run._replace(is_low=not run.is_low))

    def _major_index(self, run: Run) -> int:
        descents = self._descents(run)
        return descents * run.before + descents * (descents + 1) // 2

    def gains(self) -> dict[str, Gain]:
        """What a run adds to each statistic of the permutation, its matrix and its orientation."""
        n, k = self.n, self.k
        return {
            "ones": Gain(lambda run: 0 if run.is_low else run.lows_before * run.length),
            "major_index": Gain(self._major_index),
            "descents": Gain(self._descents),
            "ascents": Gain(self._ascents),
            "runs": Gain(lambda run: 1),
            "later_runs": Gain(lambda run: int(run.before > 0)),
            "low_runs": Gain(lambda run: int(run.is_low)),
            "high_runs": Gain(lambda run: int(not run.is_low)),
            "nonzero_low_runs": Gain(lambda run: int(run.is_low and run.highs_before < k)),
            "first_run": Gain(lambda run: 0 if run.before else run.length),
            "last_run": Gain(lambda run: run.length if run.is_last else 0),
            "full_rows": Gain(lambda r: r.length if r.is_low and r.highs_before == 0 else 0),
            "zero_rows": Gain(lambda r: r.length if r.is_low and r.highs_before == k else 0),
            "zero_columns": Gain(lambda r: r.length if not r.is_low and r.lows_before == 0 else 0),
            "full_columns": Gain(lambda r: r.length if not r.is_low and r.lows_before == n else 0),
        }
