"""Estimates, as natural logarithms, so that they do not overflow."""

from collections.abc import Callable
from math import exp, expm1, lgamma, log, log1p, pi

from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer
from pbobjects.numbers.counts import spare_levels

_LARGEST = 10**300


def root(increasing: Callable[[float], float], low: float, high: float) -> float:
    """Return the point where an increasing function crosses zero, by bisection."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if increasing(middle) < 0 else (low, middle)
    return high


def rates(skew: float) -> tuple[float, float]:
    """The point (x, y) of the curve e^−x + e^−y = 1 at which e^x / e^y = e^skew."""
    return log1p(exp(skew)), log1p(exp(-skew))


def log_diagonal_estimate(n: int, kind: str = "B") -> float:
    """The logarithm of the paper's asymptotic formula for B(n, n) or C(n, n).

    >>> round(math.exp(pb.numbers.log_diagonal_estimate(5)))
    369622
    """
    n = as_integer(n, "n", 1, _LARGEST)
    if kind == "B":
        return 2 * lgamma(n + 1) - (2 * n + 1) * log(log(2)) - log(n * pi * (1 - log(2))) / 2
    if kind == "C":
        return lgamma(2 * n + 1) - (2 * n + 1) * log(2 * log(2)) - log(1 - log(2)) / 2
    raise PBObjectsError('the paper has this estimate for the kinds "B" and "C" only')


def log_estimate(n: int, k: int, kind: str = "B") -> float:
    """An estimate of the logarithm of the count, at any shape.

    It takes the sum over m by the saddle-point method. Where one side is so long that nearly
    all objects have m = min(n, k), it takes that term and its first corrections. The error in the
    logarithm is below 0.15 once n, k ≥ 10, and shrinks as they grow together.

    >>> round(pb.numbers.log_estimate(10**9, 10**9) / math.log(10) / 1e9, 3)
    17.45
    """
    n, k = as_integer(n, "n", 0, _LARGEST), as_integer(k, "k", 0, _LARGEST)
    spare_n, spare_k = spare_levels(kind)
    if n > k:
        n, k, spare_n, spare_k = k, n, spare_k, spare_n
    if n == 0:
        return 0.0 if k == 0 or spare_k else float("-inf")
    if k >= (n + 1) * log(n + 1):
        # Maps that miss a level are taken away, and objects with one level fewer are added.
        levels = n + spare_k
        missing = exp(k * log1p(-1 / levels)) if levels > 1 else 0
        lost = (n + 1 - 2 * spare_n) / 2 * missing
        return lgamma(n + 1) + k * log(levels) - lost

    def means(skew: float) -> tuple[float, float]:
        x, y = rates(skew)
        return x / -expm1(-x), y / -expm1(-y)

    skew = root(lambda t: k * means(t)[0] - n * means(t)[1], -log(_LARGEST) - 1, 0)
    (x, y), (mean_x, mean_y) = rates(skew), means(skew)
    m = n / mean_x
    spread = m * mean_x * mean_y * (mean_y * (1 + x - mean_x) + mean_x * (1 + y - mean_y))
    leading = lgamma(n + 1) + lgamma(k + 1) - n * log(x) - k * log(y)
    return leading + spare_n * x + spare_k * y - log(2 * pi * spread) / 2
