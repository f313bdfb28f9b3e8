"""What statistics add on runs of every length, found by running their own gains on unknowns."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from math import factorial
from typing import Any, NamedTuple

from pbobjects.engines.run_graph import Run
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.proofs.series import LARGE, SMALL, Polynomial, Series
from pbobjects.proofs.unknowns import Depends, Unknown, polynomial_of

RunGain = Callable[[Run], Any]
# A gain is a polynomial in the numbers of low and of high values before the run, and its length.
LENGTH = 2
_TRIED = *range(2 * limits.LENGTHS.most), 1001


class Setting(NamedTuple):
    """The side of a run, how many runs stand before it (0, 1, or 2 for more), and if it is last."""

    is_low: bool
    runs_before: int
    is_last: bool


class Piece(NamedTuple):
    """The runs of lengths first, first + step, …, or of one length if the step is 0."""

    first: int
    step: int
    gains: list[Polynomial]

    def series(self, v: int) -> Series:
        """The sum of xˡ/l! over its lengths."""
        if not self.step:
            return Series(SMALL[v] ** self.first / factorial(self.first))
        whole = Series(LARGE[v])
        if self.step == 2:  # cosh or sinh
            whole = Series(LARGE[v] ** 2 + (-1) ** self.first, 2 * LARGE[v])
        shorter = range(self.first % self.step, self.first, self.step)
        return whole - Series(sum(SMALL[v] ** length / factorial(length) for length in shorter))


def settings(kind: str) -> Iterator[Setting]:
    """The settings that a kind allows. C has no high first run, and D no low last run either."""
    for is_low, runs_before, is_last in product((True, False), range(3), (False, True)):
        if (is_low or runs_before or kind == "B") and not (is_low and is_last and kind == "D"):
            yield Setting(is_low, runs_before, is_last)


def _piece(gains: Sequence[RunGain], setting: Setting, first: int, step: int) -> Piece:
    is_low, runs_before, is_last = setting
    # Before a second run stands one of the other side.
    has_lows, has_highs = runs_before > is_low, runs_before > (not is_low)
    ranges = {0: SMALL[0] + 1, 1: SMALL[1] + 1, LENGTH: first + step * SMALL[LENGTH]}

    def run(lows: Any, highs: Any, length: Any) -> Run:
        lows, highs = lows if has_lows else 0, highs if has_highs else 0
        return Run(is_low, length if step else first, lows, highs, not runs_before, is_last)

    unknown = run(*(Unknown(SMALL[v], ranges) for v in range(3)))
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
    """All lengths, in pieces on each of which every gain is one polynomial."""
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
