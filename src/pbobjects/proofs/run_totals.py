"""The generating function of a product of statistics that add up along runs.

``pieces`` finds what each statistic gains on a run, as a polynomial. ``_Prefixes`` then builds up
the series of all elements, one run at a time.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from itertools import product
from math import comb, factorial, prod
from typing import Any, NamedTuple

from pbobjects.engines.run_graph import Run
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.proofs.series import EXP, ONE, VAR, Polynomial, Series, in_falling_powers
from pbobjects.proofs.terms import offset
from pbobjects.proofs.unknowns import Depends, Unknown, polynomial_of

RunGain = Callable[[Run], Any]
Powers = tuple[int, ...]
# A gain's variables are the numbers of low (0) and high (1) values before the run, and its length.
LENGTH = 2
# The integers on which a gain is compared with its polynomial.
_TRIED = *range(2 * limits.LENGTHS.most), 1001


class Setting(NamedTuple):
    """Where a run stands: its side, the runs before it (0, 1, or 2 for more), and if it is last."""

    is_low: bool
    runs_before: int
    is_last: bool


class Piece(NamedTuple):
    """The runs of lengths first, first + step, …, with the polynomial of each gain on them.

    A step of 0 means the length ``first`` alone.
    """

    first: int
    step: int
    gains: list[Polynomial]

    def series(self, v: int) -> Series:
        """Return the sum of xˡ/l! over the lengths l, where x is the symbol of variable v."""
        if not self.step:
            return Series(VAR[v] ** self.first / factorial(self.first))
        whole = Series(EXP[v])
        if self.step == 2:  # cosh or sinh
            whole = Series(EXP[v] ** 2 + (-1) ** self.first, 2 * EXP[v])
        shorter = range(self.first % self.step, self.first, self.step)
        return whole - Series(sum(VAR[v] ** length / factorial(length) for length in shorter))


def settings(kind: str) -> Iterator[Setting]:
    """The settings that a kind allows. C has no high first run, and D no low last run either."""
    for is_low, runs_before, is_last in product((True, False), range(3), (False, True)):
        if (is_low or runs_before or kind == "B") and not (is_low and is_last and kind == "D"):
            yield Setting(is_low, runs_before, is_last)


def _piece(gains: Sequence[RunGain], setting: Setting, first: int, step: int) -> Piece:
    """Return the piece of these lengths. Raise Depends unless each gain is one polynomial on it."""
    is_low, runs_before, is_last = setting
    # Sides alternate, so a second run has only values of the other side before it.
    has_lows, has_highs = runs_before > is_low, runs_before > (not is_low)
    ranges = {0: VAR[0] + 1, 1: VAR[1] + 1, LENGTH: first + step * VAR[LENGTH]}

    def run(lows: Any, highs: Any, length: Any) -> Run:
        lows, highs = lows if has_lows else 0, highs if has_highs else 0
        return Run(is_low, length if step else first, lows, highs, not runs_before, is_last)

    unknown = run(*(Unknown(VAR[v], ranges) for v in range(3)))
    try:
        found = [polynomial_of(gain(unknown)) for gain in gains]
    except Exception:  # such as a TypeError from a true division
        raise Depends from None
    # A gain that asks for a type, or keeps a state, can fool the unknowns.
    for at, t in enumerate(_TRIED if step else _TRIED[:9]):
        values = 1 + t, 1 + _TRIED[at - 1], first + step * t
        real = [polynomial_of(gain(run(*values))) for gain in gains]
        if real != [x.subs(dict(enumerate(values))) for x in found]:
            raise Depends
    return Piece(first, step, found)


def pieces(gains: Sequence[RunGain], setting: Setting) -> list[Piece]:
    """Return pieces that cover all lengths: short ones singly, and the rest whole or by parity."""
    short: list[Piece] = []
    with suppress(Depends):
        for cut in range(1, limits.LENGTHS.most + 2):
            for step in 1, 2:
                with suppress(Depends):
                    return short + [_piece(gains, setting, cut + i, step) for i in range(step)]
            short.append(_piece(gains, setting, cut, 0))
    raise PBObjectsError(
        "this has no total for all shapes. A condition's gain must depend on a run's side and "
        "length alone, as that of ones does not. A gain of your own may use + - * **, // and % by "
        f"2, and comparisons of the length with at most {limits.LENGTHS.most}; but no sets, and no "
        "functions such as math.comb"
    )


class Budget(NamedTuple):
    """A condition: the gains of the runs, joined by + or by max, must come to an allowed value."""

    gain: RunGain
    join: Callable[[int, int], int]
    allowed: Collection[int]

    @property
    def most(self) -> int:
        values = self.allowed
        return max((0, *([*values[:1], *values[-1:]] if isinstance(values, range) else values)))

    def spent(self, run: Run) -> Any:
        """Return the gain of a run, capped just above ``most``. Raise Depends if it is negative."""
        if (gain := self.gain(run)) < 0:
            raise Depends
        return min(gain, self.most + 1)


def lower_powers(powers: Powers) -> Iterator[Powers]:
    """Return the tuples that are nowhere greater than ``powers``, in lexicographic order."""
    return product(*(range(power + 1) for power in powers))


def binomial_weight(higher: Powers, lower: Powers, gains: Sequence[Polynomial]) -> Polynomial:
    """Return the coefficient of Π sᵢ^lowerᵢ in Π (sᵢ + gainᵢ)^higherᵢ."""
    parts = zip(higher, lower, gains, strict=False)
    return prod((comb(e, i) * gain ** max(0, e - i) for e, i, gain in parts), start=ONE)


def _is_within(budgets: Sequence[Budget], spent: Powers, is_whole: bool) -> bool:
    """Return whether the amounts are allowed for a whole element, or not too large for a prefix."""
    pairs = zip(budgets, spent, strict=True)
    return all(x in budget.allowed if is_whole else x <= budget.most for budget, x in pairs)


def _extended(prefix: Series, run: Series, weight: Polynomial, side: int) -> Series:
    """Return the series of a prefix followed by a run, where each pair counts with a weight."""
    total = Series(0)
    for a, rest in in_falling_powers(weight, LENGTH):
        total += prefix.times(rest) * run.shifted(side, a) * VAR[side] ** a
    return total


class _Prefixes:
    """The series of the prefixes of elements, weighted by powers of their statistics so far.

    A key of ``series`` has the number of runs (2 for more), what is spent of each budget, the
    powers, and whether the next run is low. ``total`` collects the whole elements.
    """

    def __init__(self, gains: list[RunGain], powers: Powers, budgets: list[Budget], kind: str):
        self._powers, self._budgets = powers, budgets
        everything = [*gains, *(budget.spent for budget in budgets)]
        self._pieces = {setting: pieces(everything, setting) for setting in settings(kind)}
        self.series: dict[tuple[int, Powers, Powers, bool], Series] = defaultdict(lambda: Series(0))
        self.total = Series(0)

    def _runs(self, setting: Setting, spent: Powers) -> Iterator[tuple[Piece, Powers]]:
        """Yield the pieces that the budgets allow next, each with what is spent after it."""
        for piece in self._pieces.get(setting, ()):
            costs = (int(offset(cost)) for cost in piece.gains[len(self._powers) :])
            parts = list(zip(self._budgets, spent, costs, strict=True))
            after = tuple(budget.join(before, cost) for budget, before, cost in parts)
            if _is_within(self._budgets, after, setting.is_last):
                yield piece, after

    def _free_runs(self, is_low: bool, spent: Powers) -> Series:
        """Return the series of one side's inner runs that add nothing to any budget."""
        runs = self._runs(Setting(is_low, 2, False), spent)
        return sum((x.series(int(not is_low)) for x, after in runs if after == spent), Series(0))

    def add_free_runs(self, spent: Powers, powers: Powers) -> None:
        """Append any number of inner runs that spend nothing and raise no power."""
        # This solves low = old low + b·high and high = old high + a·low.
        a, b = self._free_runs(True, spent), self._free_runs(False, spent)
        low, high = (2, spent, powers, True), (2, spent, powers, False)
        self.series[low] = (self.series[low] + b * self.series[high]) / (Series(1) - a * b)
        self.series[high] += a * self.series[low]

    def extend(self, runs: int, spent: Powers, powers: Powers, is_low: bool) -> None:
        """Append one run to the prefixes with this key, and add the results to their own keys."""
        prefix, side = self.series[runs, spent, powers, is_low], int(not is_low)
        for is_last in (False, True) if prefix else ():
            for piece, after in self._runs(Setting(is_low, runs, is_last), spent):
                for higher in [self._powers] if is_last else lower_powers(self._powers):
                    weight = binomial_weight(higher, powers, piece.gains)
                    added = _extended(prefix, piece.series(side), weight, side)
                    if is_last:
                        self.total += added
                    elif (runs, spent, powers) != (2, after, higher):
                        self.series[min(runs + 1, 2), after, higher, not is_low] += added


def run_total(gains: list[RunGain], powers: Powers, budgets: list[Budget], kind: str) -> Series:
    """Return the series of the sum of Π statisticᵢ^powerᵢ over the elements within the budgets."""
    prefixes = _Prefixes(gains, powers, budgets, kind)
    nothing = (0,) * len(budgets)
    for is_low in True, False:
        prefixes.series[0, nothing, (0,) * len(powers), is_low] = Series(1)
    amounts = lower_powers(tuple(budget.most for budget in budgets))
    for runs, spent, lower in product(range(3), amounts, lower_powers(powers)):
        if runs == 2:
            prefixes.add_free_runs(spent, lower)
        for is_low in True, False:
            prefixes.extend(runs, spent, lower, is_low)
    has_empty = not any(powers) and _is_within(budgets, nothing, is_whole=True)
    return prefixes.total + Series(int(has_empty))
