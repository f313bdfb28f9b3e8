"""The mean of a statistic, from samples."""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from pbobjects.core.family import T, check_sample
from pbobjects.core.listed import as_family
from pbobjects.core.seeds import Seed, as_random
from pbobjects.core.statistic import resolve
from pbobjects.core.values import as_number
from pbobjects.guards import limits
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import warn
from pbobjects.guards.integers import as_integer, decimal
from pbobjects.guards.progress import tracked
from pbobjects.guards.scalars import Exact, logarithm

_Z = 1.959963984540054  # the normal law has 95% within so many deviations


class Estimate(NamedTuple):
    """A sample mean, with its confidence interval at 95% and the number of samples.

    The numbers are floats, or Fractions where floats are too coarse to show the interval.
    """

    mean: float
    interval: tuple[float, float]
    samples: int

    def __repr__(self) -> str:
        low, high = map(Fraction, self.interval)
        digits = max(0, 2 - math.floor(logarithm(high - low) / math.log(10))) if high > low else 1
        mean, low_end, high_end = (
            _with_decimals(x, digits) for x in (Fraction(self.mean), low, high)
        )
        return for_console(
            f"mean {mean}, within {low_end} to {high_end} at 95%, from {self.samples:,} samples"
        )


def _with_decimals(number: Fraction, digits: int) -> str:
    return format(Decimal(f"{decimal(round(number * 10**digits))}e-{digits}"), ",f")


def _square_root(square: Fraction) -> Fraction:
    """Return the square root to at least 64 binary digits, for a number of any size."""
    return Fraction(
        math.isqrt(square.numerator * square.denominator << 128), square.denominator << 64
    )


def _student_quantile(freedom: int) -> float:
    """Return the quantile of Student's law for 95%, by its expansion round the normal one."""
    first, second = (_Z**3 + _Z) / 4, (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96
    return _Z + first / freedom + second / freedom**2


def _wilson_interval(share: float, count: int) -> tuple[float, float]:
    """Return an interval for a probability, which is sound also if the event was never seen."""
    pull = _Z**2 / count
    centre = (share + pull / 2) / (1 + pull)
    margin = math.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return max(0, min(share, centre - margin)), min(1, max(share, centre + margin))


def estimate(
    family: Iterable[T],
    statistic: str | Callable[[T], object],
    samples: int = 1000,
    seed: Seed = None,
) -> Estimate:
    """The mean of a statistic over uniform samples, and an interval that holds the true one at 95%.

    The interval is Student's, or Wilson's if the statistic is True or False. Like any such
    interval, it can miss values that are too rare to be sampled.

    >>> low, high = pb.estimate(pb.LonesumMatrices(40, 40), "ones", seed=1).interval
    >>> low < 800 < high
    True
    """
    source, random = as_family(family), as_random(seed)
    function, count = resolve(statistic, source), as_integer(samples, "samples", 10)
    limits.SAMPLE.check(count, "this estimate")
    check_sample(source, 1)
    total: Exact = 0
    squares: Exact = 0
    are_bools = True
    for _ in tracked(range(count), "sampling", count):
        value = function(element := source._order.draw(random))
        number = as_number(value, "only numbers have a mean", element)
        total, squares = total + number, squares + number**2
        are_bools = are_bools and isinstance(value, bool)
    mean: Any = Fraction(total, count)
    if are_bools:
        return Estimate(float(mean), _wilson_interval(float(mean), count), count)
    variance = (squares - total * mean) / (count - 1)
    margin: Any = Fraction(_student_quantile(count - 1)) * _square_root(variance / count)
    if not margin:
        warn(f"all {count:,} samples have one value, so the interval says nothing of rarer ones")
    fit_floats = abs(mean) + margin < 1e300 and (
        margin * 10**12 > abs(mean) + Fraction(1e-280) if margin else abs(mean) < 2**53
    )
    if fit_floats:
        mean, margin = float(mean), float(margin)
    return Estimate(mean, (mean - margin, mean + margin), count)
