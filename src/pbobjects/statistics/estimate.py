"""The mean of a statistic, from samples."""

import math
from collections.abc import Callable, Iterable
from numbers import Real
from statistics import fmean, stdev
from typing import NamedTuple

from pbobjects.core.family import T
from pbobjects.core.listed import as_family
from pbobjects.core.seeds import Seed, as_random
from pbobjects.core.statistic import resolve
from pbobjects.guards import limits
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.progress import tracked

_Z = 1.959963984540054  # the normal law has 95% within so many deviations


class Estimate(NamedTuple):
    """A sample mean, with its confidence interval at 95% and the number of samples."""

    mean: float
    interval: tuple[float, float]
    samples: int

    def __repr__(self) -> str:
        low, high = self.interval
        digits = max(0, 2 - math.floor(math.log10(high - low))) if high > low else 1
        mean, low_end, high_end = (f"{x:,.{digits}f}" for x in (self.mean, low, high))
        return for_console(
            f"mean {mean}, within {low_end} to {high_end} at 95%, from {self.samples:,} samples"
        )


def _student(freedom: int) -> float:
    """The quantile of Student's law, by its expansion round the normal one."""
    first, second = (_Z**3 + _Z) / 4, (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96
    return _Z + first / freedom + second / freedom**2


def _wilson(share: float, count: int) -> tuple[float, float]:
    """An interval for a probability, which is sound also where the event was never seen."""
    pull = _Z**2 / count
    centre = (share + pull / 2) / (1 + pull)
    reach = math.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return max(0, min(share, centre - reach)), min(1, max(share, centre + reach))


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
    source._check_sample(1)
    values = [function(source._draw(random)) for _ in tracked(range(count), "sampling", count)]
    for value in values:
        if not isinstance(value, Real) or not math.isfinite(value):
            raise PBObjectsError(f"only numbers have a mean, and one value is {brief(value)}")
    mean = fmean(values)
    if all(isinstance(value, bool) for value in values):
        return Estimate(mean, _wilson(mean, count), count)
    reach = _student(count - 1) * stdev(map(float, values)) / math.sqrt(count)
    if not reach:
        warn(f"all {count:,} samples have one value, so the interval says nothing of rarer ones")
    return Estimate(mean, (mean - reach, mean + reach), count)
