"""Words that fall into runs of low letters and runs of high ones, and their statistics."""

from itertools import groupby
from typing import Generic, TypeVar

from pbobjects.core.element import ShapedElement
from pbobjects.core.statistic import statistic
from pbobjects.objects.shortcuts import on_run_counts, on_runs

Letter = TypeVar("Letter")


class RunElement(ShapedElement, Generic[Letter]):
    """The base of Callan permutations and parades."""

    __slots__ = ()

    def _is_low(self, letter: Letter) -> bool:
        raise NotImplementedError

    def _value_of(self, letter: Letter) -> int:
        """The low or high value that a letter stands for."""
        raise NotImplementedError

    def runs(self) -> list[list[Letter]]:
        """The maximal stretches of one side: of low or high values, or of girls or boys."""
        return [list(run) for _, run in groupby(self._data, self._is_low)]


def count_runs(x: RunElement[Letter], low: bool) -> int:
    return sum(x._is_low(run[0]) == low for run in x.runs())


@on_runs(lambda _, run: 1)
@on_run_counts(lambda _, counts: counts.lows + counts.highs)
@statistic(RunElement)
def runs(x: RunElement[Letter]) -> int:
    """The number of maximal stretches of one side."""
    return len(x.runs())


@on_runs(lambda _, run: run.length if run.is_first else 0)
@statistic(RunElement)
def first_run(x: RunElement[object]) -> int:
    """The length of the first run, or 0 if there is none."""
    return len(x.runs()[0]) if x._data else 0


@on_runs(lambda _, run: run.length if run.is_last else 0)
@statistic(RunElement)
def last_run(x: RunElement[object]) -> int:
    """The length of the last run, or 0 if there is none."""
    return len(x.runs()[-1]) if x._data else 0


@statistic(RunElement)
def longest_run(x: RunElement[object]) -> int:
    """The greatest length of a run, or 0 if there is none."""
    return max(map(len, x.runs()), default=0)
