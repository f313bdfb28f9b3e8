"""The generating function of a product of statistics that add up along runs."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import product
from math import comb, prod
from typing import Any, NamedTuple

from pbobjects.engines.run_graph import Run
from pbobjects.proofs.run_pieces import LENGTH, Piece, RunGain, Setting, pieces, settings
from pbobjects.proofs.series import ONE, SMALL, Polynomial, Series, in_falling_powers
from pbobjects.proofs.terms import offset
from pbobjects.proofs.unknowns import Depends

Powers = tuple[int, ...]


class Budget(NamedTuple):
    """A condition: the gains, joined by + or by max, must come to an allowed value."""

    gain: RunGain
    join: Callable[[int, int], int]
    allowed: Collection[int]

    @property
    def most(self) -> int:
        values = self.allowed
        return max((0, *([*values[:1], *values[-1:]] if isinstance(values, range) else values)))

    def spent(self, run: Run) -> Any:
        """What a run spends, which must not depend on unknowns. All that is too much is alike."""
        if (gain := self.gain(run)) < 0:
            raise Depends
        return min(gain, self.most + 1)


def lower_powers(powers: Powers) -> Iterator[Powers]:
    """All tuples up to this one, each after those below it."""
    return product(*(range(power + 1) for power in powers))


def expansion(higher: Powers, lower: Powers, gains: Sequence[Polynomial]) -> Polynomial:
    """The factor of the lower powers of before, in the product of higher ones of before + gain."""
    parts = zip(higher, lower, gains, strict=False)
    return prod((comb(e, i) * gain ** max(0, e - i) for e, i, gain in parts), start=ONE)


def is_within(budgets: Sequence[Budget], spent: Powers, is_whole: bool) -> bool:
    pairs = zip(budgets, spent, strict=True)
    return all(x in budget.allowed if is_whole else x <= budget.most for budget, x in pairs)


def _extended(prefix: Series, run: Series, weight: Polynomial, side: int) -> Series:
    """The series of a prefix followed by a run, where each pair counts with a weight."""
    total = Series(0)
    for a, rest in in_falling_powers(weight, LENGTH):
        total += prefix.times(rest) * run.shifted(side, a) * SMALL[side] ** a
    return total


class _Prefixes:
    """The series of the beginnings of elements, each times some powers of the statistics so far.

    They go by the number of runs (2 for more), what is spent, the powers, and the next side.
    """

    def __init__(self, gains: list[RunGain], powers: Powers, budgets: list[Budget], kind: str):
        self._powers, self._budgets = powers, budgets
        everything = [*gains, *(budget.spent for budget in budgets)]
        self._pieces = {setting: pieces(everything, setting) for setting in settings(kind)}
        self.series: dict[tuple[int, Powers, Powers, bool], Series] = defaultdict(lambda: Series(0))
        self.total = Series(0)

    def _runs(self, setting: Setting, spent: Powers) -> Iterator[tuple[Piece, Powers]]:
        """The pieces that the budgets allow next, each with what is spent after it."""
        for piece in self._pieces.get(setting, ()):
            costs = (int(offset(cost)) for cost in piece.gains[len(self._powers) :])
            parts = list(zip(self._budgets, spent, costs, strict=True))
            after = tuple(budget.join(before, cost) for budget, before, cost in parts)
            if is_within(self._budgets, after, setting.is_last):
                yield piece, after

    def _free_runs(self, is_low: bool, spent: Powers) -> Series:
        """The series of the inner runs of one side that spend nothing."""
        runs = self._runs(Setting(is_low, 2, False), spent)
        return sum((x.series(int(not is_low)) for x, after in runs if after == spent), Series(0))

    def close(self, spent: Powers, powers: Powers) -> None:
        """Add the runs that change nothing, by solving low = P + b·high and high = P′ + a·low."""
        a, b = self._free_runs(True, spent), self._free_runs(False, spent)
        low, high = (2, spent, powers, True), (2, spent, powers, False)
        self.series[low] = (self.series[low] + b * self.series[high]) / (Series(1) - a * b)
        self.series[high] += a * self.series[low]

    def extend(self, runs: int, spent: Powers, powers: Powers, is_low: bool) -> None:
        """Add one more run to these beginnings."""
        prefix, side = self.series[runs, spent, powers, is_low], int(not is_low)
        for is_last in (False, True) if prefix else ():
            for piece, after in self._runs(Setting(is_low, runs, is_last), spent):
                for higher in [self._powers] if is_last else lower_powers(self._powers):
                    weight = expansion(higher, powers, piece.gains)
                    added = _extended(prefix, piece.series(side), weight, side)
                    if is_last:
                        self.total += added
                    elif (runs, spent, powers) != (2, after, higher):
                        self.series[min(runs + 1, 2), after, higher, not is_low] += added


def run_total(gains: list[RunGain], powers: Powers, budgets: list[Budget], kind: str) -> Series:
    """The series of the product of these powers, summed over the elements within the budgets."""
    prefixes = _Prefixes(gains, powers, budgets, kind)
    nothing = (0,) * len(budgets)
    for is_low in True, False:
        prefixes.series[0, nothing, (0,) * len(powers), is_low] = Series(1)
    amounts = lower_powers(tuple(budget.most for budget in budgets))
    for runs, spent, lower in product(range(3), amounts, lower_powers(powers)):
        if runs == 2:
            prefixes.close(spent, lower)
        for is_low in True, False:
            prefixes.extend(runs, spent, lower, is_low)
    has_empty = not any(powers) and is_within(budgets, nothing, is_whole=True)
    return prefixes.total + Series(int(has_empty))
