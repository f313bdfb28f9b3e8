"""Sampling without big integers, uniform to floating-point accuracy.

Give each level a Poisson number of values, of rate x on the low side and y on the high side,
never zero except in a spare level. Given the totals n and k, that is a uniform object with m
levels. If e^−x + e^−y = 1, all the normalising factors that depend on m cancel, and the weight
of m is just P(low total = n) · P(high total = k). docs/performance.md has the measured error.
"""

import math
from functools import partial
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pbobjects.engines.sides import Levels, Side, sides
from pbobjects.numbers.asymptotics import rates, root
from pbobjects.numbers.counts import spare_levels

# Past this log(x / y), every m but the greatest has a probability below 10^−30.
_MOST_SKEW = 100.0
# No level has this many values, to within 10^−30, at the rates that _level_sizes meets.
_LARGEST_LEVEL = 110


class _SideTotal(NamedTuple):
    """The random total of one side's Poisson level sizes, which should come to ``size``."""

    size: int
    spare: bool
    rate: float

    @property
    def level_mean(self) -> float:
        return self.rate / -math.expm1(-self.rate)

    @property
    def centre(self) -> float:
        """The m at which the expected total is right."""
        return (self.size - self.spare * self.rate) / self.level_mean

    def deviation(self, m: float) -> float:
        variance = self.level_mean * (1 + self.rate - self.level_mean)
        return math.sqrt(max(0.0, m * variance + self.spare * self.rate))

    def reach(self, m: float) -> float:
        """Return a distance from the mean beyond which the total's chance is below 10^−20."""
        return 10 * self.deviation(m) + 50

    def probabilities(self, ms: NDArray[np.int64]) -> NDArray[np.float64]:
        """Return P(total = size) for each m, by the trapezoid rule on the Fourier inversion."""
        # The rule adds in the totals that are a multiple of ``points`` away: keep them negligible.
        points = 2 * math.ceil(self.reach(float(ms[-1])) + self.level_mean)
        angles = 2 * np.pi / points * np.arange(points // 2 + 1)
        turn = self.rate * np.expm1(1j * angles)
        log_level = _log1p(np.expm1(turn) / -math.expm1(-self.rate))
        log_rest = self.spare * turn - 1j * self.size * angles
        weights = np.full(len(angles), 2 / points)
        weights[[0, -1]] /= 2
        matters = ms[0] * log_level.real + log_rest.real > -50
        terms = np.exp(np.outer(ms, log_level[matters]) + log_rest[matters]).real
        probabilities: NDArray[np.float64] = np.maximum((terms * weights[matters]).sum(axis=1), 0)
        return probabilities


def _log1p(z: NDArray[Any]) -> NDArray[np.complex128]:
    """Return log(1 + z). numpy's own loses the small real part, which is then multiplied by m."""
    modulus = np.log(np.maximum(np.abs(1 + z), 1e-300))
    small = np.abs(z) < 0.5
    modulus[small] = np.log1p(2 * z.real[small] + np.abs(z[small]) ** 2) / 2
    logarithm: NDArray[np.complex128] = modulus + 1j * np.angle(1 + z)
    return logarithm


def law_of_m(
    n: int, k: int, spare: tuple[bool, bool]
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Return the numbers m of levels that are not negligible, and their probabilities."""

    def totals(skew: float) -> tuple[_SideTotal, _SideTotal]:
        x, y = rates(skew)
        return _SideTotal(n, spare[0], x), _SideTotal(k, spare[1], y)

    def gap(skew: float) -> float:
        low, high = totals(skew)
        return high.centre - low.centre

    if not (n and k and gap(-_MOST_SKEW) < 0 < gap(_MOST_SKEW)):
        return np.array([min(n, k)]), np.array([1.0])
    low, high = totals(root(gap, -_MOST_SKEW, _MOST_SKEW))
    centre = low.centre
    width = min(total.reach(centre) / total.level_mean for total in (low, high)) + 1
    least = max(0 if all(spare) else 1, math.ceil(centre - width))
    ms = np.arange(least, min(n, k, math.floor(centre + width)) + 1)
    weights = low.probabilities(ms) * high.probabilities(ms)
    return ms, weights / weights.sum()


def _level_sizes(side: Side, generator: np.random.Generator) -> NDArray[np.int64]:
    """Return the sizes of the levels in a uniform map, the spare level first."""
    size, m, spare = side.size, len(side.levels), len(side.spare)
    if m == 0 or size == m:
        return np.array([size - m] * spare + [1] * m, dtype=np.int64)
    if size >= side.blocks * math.log(2 * m):  # so crowded that most maps hit every level
        while True:
            sizes = generator.multinomial(size, np.full(side.blocks, 1 / side.blocks))
            if sizes[spare:].all():
                return sizes
    # Any rate gives the right law; the one whose mean total is right needs the fewest trials.
    rate = root(lambda x: m - _SideTotal(size, bool(spare), x).centre, 1e-12, size / m)
    # From large to small, since numpy gives the rounding of the whole sum to the last size.
    candidates = np.arange(_LARGEST_LEVEL, 0, -1)
    chances = np.cumprod(rate / candidates[::-1])[::-1]
    chances /= chances.sum()
    trials = 4 + math.ceil(_SideTotal(size, bool(spare), rate).deviation(m))
    while True:
        histograms = generator.multinomial(m, chances, size=trials)
        extras = generator.poisson(rate * spare, size=trials)
        for hit in np.flatnonzero(histograms @ candidates + extras == size):
            sizes = generator.permutation(np.repeat(candidates, histograms[hit]))
            return np.concatenate((np.repeat(extras[hit], spare), sizes))


def draw_side(side: Side, generator: np.random.Generator) -> NDArray[np.int64]:
    """Return the level of each value in a uniform map of a side."""
    levels = np.array([*side.spare, *side.levels], dtype=np.int64)
    values = np.repeat(levels, _level_sizes(side, generator))
    generator.shuffle(values)
    return values


class FloatSampler:
    def __init__(self, n: int, k: int, kind: str) -> None:
        self._sides = partial(sides, n, k, kind)
        self._ms, self._probabilities = law_of_m(n, k, spare_levels(kind))

    def draw(self, random: Random) -> Levels:
        generator = np.random.default_rng(random.getrandbits(256))
        m = int(generator.choice(self._ms, p=self._probabilities))
        low, high = (tuple(draw_side(side, generator).tolist()) for side in self._sides(m))
        return low, high
