"""The growth of a mean and a variance, by a residue in y and a saddle point in x."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from math import ceil, prod
from typing import Any

from flint import arb, arb_series, ctx

from pbobjects.core.foreign import is_sequence
from pbobjects.core.shaped import ShapedFamily
from pbobjects.core.statistic import Statistic
from pbobjects.guards import limits
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.scalars import exact
from pbobjects.proofs.series import VAR, Polynomial, Q, Series, by_powers, derivative
from pbobjects.proofs.totals import request

Expansion = list[tuple[int, float]]
_TERMS = 3
_K = 2  # the variable that stands for k in a residue


def _text(terms: Expansion) -> str:
    powers = {0: "", 1: "·N"}
    text = " + ".join(f"{c:.6g}{powers.get(power, f'·N^{power}')}" for power, c in terms)
    return text.replace("+ -", "- ") or "0"


@dataclass(frozen=True, repr=False)
class Growth:
    """The first terms of the ``mean`` and the ``variance`` at the shape N · ``direction``.

    Each is a list of pairs (power of N, coefficient), from the highest power down.
    """

    direction: tuple[float, float]
    mean: Expansion
    variance: Expansion

    def __repr__(self) -> str:
        return for_console(
            f"At shape N·{self.direction}, as N grows:\n  mean ≈ {_text(self.mean)}\n"
            f"  variance ≈ {_text(self.variance)}\n"
            "This comes from a saddle point in floating point, and is no proof."
        )


@contextmanager
def _precision(bits: int, terms: int) -> Iterator[None]:
    before, ctx.prec, ctx.cap = (ctx.prec, ctx.cap), bits, terms
    try:
        yield
    finally:
        ctx.prec, ctx.cap = before


def _residue(series: Series) -> Series:
    """Return the A, polynomial in k, for which the pole at Q = 0 gives yᵏ the coefficient A/yᵏ."""
    order, rest = series.pole_order()
    top, slope = Series(series.top, rest), Series(derivative(Q, 1))
    for lower in range(order - 1, 0, -1):  # by parts, which lowers the order of the pole
        top /= slope
        top = (top.shifted(1) - top * Series(VAR[_K] + 1, VAR[1])) / Series(lower)
    return top / slope / Series(-VAR[1]) if order else Series(0)


def _curve(skew: Any) -> tuple[Any, Any, Any, Any]:
    """Return x, y, eˣ and eʸ on the curve Q = 0, as power series about the point x − y = skew."""
    ratio = arb_series([skew, 1]).exp()
    return (1 + ratio).log(), (1 + 1 / ratio).log(), 1 + ratio, 1 + 1 / ratio


def _on_curve(polynomial: Polynomial, curve: Sequence[Any]) -> Any:
    """The series of a polynomial along the curve."""
    places, total = (0, 1, len(VAR), len(VAR) + 1), arb_series([])
    for e, coefficient in polynomial.terms():
        powers = (x ** int(e[at]) for x, at in zip(curve, places, strict=True))
        total += prod(powers, start=arb(coefficient))
    return total


def _saddle(p: Any, q: Any) -> Any:
    """Return the skew at which p(1 − e⁻ˣ)/x = q(1 − e⁻ʸ)/y, by Newton's method."""
    skew = arb(0)
    for _ in range(30):
        x, y, exp_x, exp_y = _curve(skew)
        gap = (p * y * exp_x / (q * x * exp_y)).log()
        skew = (skew - gap[0] / gap[1]).mid()
    return skew


def _expansion(series: Series, curve: Sequence[Any], p: Any, q: Any, top: int) -> Any:
    """Return the total at (pN, qN) over N^top as a series in 1/N, up to a factor common to all."""
    x, y = curve[:2]
    # In terms of w, x⁻ⁿy⁻ᵏ is a constant times exp(N·w²/2), and w runs along the imaginary axis.
    height = arb_series((-p * x.log() - q * y.log()).coeffs()[2:])
    skew = (arb_series([0, 1]) * (2 * height).sqrt()).reversion()
    residue, total = _residue(series), arb_series([])
    measure = x.derivative() / x / _on_curve(residue.bottom, curve)
    for power, factor in enumerate(by_powers(residue.top, _K)):
        part = _on_curve(factor, curve) * measure * q**power
        f = part(skew) * skew.derivative()
        moments = [f[2 * j] * prod(range(-1, -2 * j, -2)) for j in range(ctx.cap // 2 - 2)]
        total += arb_series([0] * (top - power) + moments)
    return total


def _leading(series: Any, top: int, scale: float) -> Expansion:
    """Return the first terms of N^top times a series in 1/N, leaving out rounding noise."""
    noise = arb(2) ** (-ctx.prec // 2)
    terms = [(top - j, series[j].mid()) for j in range(top + _TERMS + 1)]
    terms = [(power, c) for power, c in terms if abs(c) > noise]
    return [(power, float(c * arb(scale) ** power)) for power, c in terms[:_TERMS]]


def asymptotics(
    family: type[ShapedFamily[Any]],
    statistic: Statistic,
    direction: tuple[float, float] = (1, 1),
    kind: str = "B",
) -> Growth:
    """The growth of a statistic's mean and variance at the shape N · direction. It is no proof.

    It takes the statistics that ``total`` does, and gives up to three terms of each.

    >>> growth = pb.asymptotics(pb.LonesumMatrices, "matrix_rank")
    >>> [(power, round(c, 6)) for power, c in (growth.mean[0], growth.variance[0])]
    [(1, 0.721348), (1, 0.079834)]
    """
    sides = list(map(exact, direction)) if is_sequence(direction) else []
    numbers = [float(x) for x in sides if x is not None and x > 0]
    if len(sides) != 2 or len(numbers) != 2:
        raise PBObjectsError(f"direction must be two positive numbers, not {brief(direction)}")
    scale = min(numbers)
    limits.DIRECTION.check(ratio := ceil(max(numbers) / scale), "this direction")
    totals = [request(family, [statistic] * times, kind).series() for times in range(3)]
    top = max(series.pole_order()[0] for series in totals)
    # Far from the diagonal, eˣ is huge and terms cancel to many places.
    with _precision(400 + 20 * top * ratio, 2):
        p, q = (arb(x) / scale for x in numbers)
        skew = _saddle(p, q)
        ctx.cap = 2 * (2 * top + _TERMS) + 8
        curve = _curve(skew)
        size = _expansion(totals[0], curve, p, q, 0)
        mean, square = (_expansion(series, curve, p, q, top) / size for series in totals[1:])
        variance = arb_series([0] * top + [1]) * square - mean * mean
        found = _leading(mean, top, scale), _leading(variance, 2 * top, scale)
    return Growth((direction[0], direction[1]), *found)
