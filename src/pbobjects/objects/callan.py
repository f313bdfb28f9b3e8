"""Callan permutations."""

from __future__ import annotations

from itertools import groupby, pairwise

from pbobjects.core.maps import Reason, Reasons, explains
from pbobjects.core.plain import Shape, Word
from pbobjects.core.statistic import statistic
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.runs import RunElement, count_runs
from pbobjects.objects.shortcuts import on_run_counts, on_runs
from pbobjects.objects.words import ShapedWord

_NOT_CALLAN = "not a Callan permutation of shape {}: {} stands before {} at position {}, but {}"


class CallanPermutation(ShapedWord, RunElement[int]):
    """Runs of low values (1..n) increase, and runs of high values (n+1..n+k) decrease.

    Kind C does not start high. Kind D does not end low either.

    >>> pb.CallanPermutation([1, 5, 2, 3, 4], shape=(3, 2)).runs()
    [[1], [5], [2, 3], [4]]
    """

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Word, shape: Shape) -> Flaw | None:
        n = shape[0]
        for position, (a, b) in enumerate(pairwise(data), 1):
            if b < a <= n or n < a < b:
                rule = "low runs must increase" if a <= n else "high runs must decrease"
                return Flaw(_NOT_CALLAN, shape, a, b, position, rule, witness=position)
        return None

    def _kind_flaw(self, kind: str) -> Flaw | None:
        word, n = self._data, self._shape[0]
        if word and word[0] > n:
            return Flaw(
                "not of kind {}: it starts with the high value {}", kind, word[0], witness=1
            )
        if word and kind == "D" and word[-1] <= n:
            return Flaw("not of kind D: it ends with the low value {}", word[-1], witness=len(word))
        return None

    def _is_low(self, letter: int) -> bool:
        return letter <= self._shape[0]

    def _value_of(self, letter: int) -> int:
        return letter

    def runs(self) -> list[list[int]]:
        """The maximal stretches of low values and of high values."""
        return [list(run) for _, run in groupby(self._data, self._shape[0].__lt__)]

    def exchange(self) -> CallanPermutation:
        """Exchange low and high by v ↦ n + k + 1 − v. The shape becomes (k, n)."""
        n, k = self._shape
        top = n + k + 1
        return self._trusted(tuple([top - value for value in self._data]), (k, n))


@on_runs(lambda _, run: run.is_low)
@on_run_counts(lambda _, counts: counts.lows)
@statistic(CallanPermutation)
def low_runs(x: CallanPermutation) -> int:
    """The number of runs of low values."""
    return count_runs(x, low=True)


@on_runs(lambda _, run: not run.is_low)
@on_run_counts(lambda _, counts: counts.highs)
@statistic(CallanPermutation)
def high_runs(x: CallanPermutation) -> int:
    """The number of runs of high values."""
    return count_runs(x, low=False)


@explains(CallanPermutation.exchange)
def _why_exchange(callan: CallanPermutation) -> Reasons:
    top = len(callan) + 1
    for i, value in enumerate(callan, 1):
        yield Reason(f"{value} becomes {top} − {value} = {top - value}.", (i,), {i: top - value})
