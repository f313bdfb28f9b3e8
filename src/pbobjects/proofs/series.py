"""Exponential generating functions, as quotients of polynomials in x and eˣ.

The variables of a claim are numbered, and n and k are usually 0 and 1. Variable v has two symbols:
``VAR[v]`` is its x, and ``EXP[v]`` stands for its eˣ. Coefficients and arguments in a claim are
polynomials in the variables themselves, and use ``VAR[v]`` for v.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from math import comb, factorial, prod
from operator import mul
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz

from pbobjects.guards import limits
from pbobjects.numbers.stirling import power_bits, surjections

Polynomial: TypeAlias = Any  # FLINT's fmpq_mpoly

SYMBOLS = "xyzwabcd"
MOST_VARIABLES = len(SYMBOLS)
RING: Any = fmpq_mpoly_ctx.get((*SYMBOLS, *SYMBOLS.upper()), "deglex")
VAR, EXP = RING.gens()[:MOST_VARIABLES], RING.gens()[MOST_VARIABLES:]
ZERO, ONE = RING.constant(0), RING.constant(1)
Q = EXP[0] + EXP[1] - EXP[0] * EXP[1]  # the denominator of the series of B, C and D
_EXP_X, _EXP_Y = MOST_VARIABLES, MOST_VARIABLES + 1  # the indices of eˣ and eʸ in the ring
_STIRLING_ROWS = limits.TABLE._replace(instead=limits.EDGES.instead)


def variables_in(polynomial: Polynomial) -> list[int]:
    return [v for v, degree in enumerate(polynomial.degrees()) if degree > 0]


def replaced(polynomial: Polynomial, images: dict[int, Polynomial]) -> Polynomial:
    """Return the polynomial with each symbol i of the ring replaced by ``images[i]``, if given."""
    used = {at: images[at] for at in variables_in(polynomial) if at in images}
    if all(image == RING.gen(at) for at, image in used.items()):
        return polynomial
    return polynomial.compose(*(used.get(at, symbol) for at, symbol in enumerate(RING.gens())))


def falling(top: Any, length: int) -> Any:
    """Return the falling power top · (top − 1) · … · (top − length + 1)."""
    return prod(top - i for i in range(length))


def in_falling_powers(polynomial: Polynomial, v: int) -> Iterator[tuple[int, Polynomial]]:
    """Yield (a, c) for a = 0, 1, …, so that the polynomial is the sum of c · falling(v, a)."""
    for a in count():
        if polynomial == 0:
            return
        factor = polynomial.subs({v: a})
        yield a, factor
        polynomial = (polynomial - factor) / (VAR[v] - a)


def by_powers(polynomial: Polynomial, v: int) -> Iterator[Polynomial]:
    """Yield the coefficients of v⁰, v¹, v², … in the polynomial."""
    while polynomial != 0:
        yield (factor := polynomial.subs({v: 0}))
        polynomial = (polynomial - factor) / VAR[v]


def derivative(polynomial: Polynomial, v: int) -> Polynomial:
    """Return the derivative by the x of variable v, taking into account that eˣ depends on x."""
    return polynomial.derivative(v) + EXP[v] * polynomial.derivative(MOST_VARIABLES + v)


def at_zero(polynomial: Polynomial, v: int) -> Polynomial:
    return polynomial.subs({v: 0, MOST_VARIABLES + v: 1})


class Series:
    """The generating function ``top / bottom`` of a function f of the variables.

    The constructor does not cancel common factors. ``reduced`` and the operations do.
    """

    def __init__(self, top: Any, bottom: Polynomial = ONE) -> None:
        unit = bottom.leading_coefficient()  # divided out, or each derivative would square it
        self.top, self.bottom = ONE * top / unit, bottom / unit if top != 0 else ONE
        limits.SERIES.check(len(self.top), "this generating function")

    @staticmethod
    def reduced(top: Polynomial, bottom: Polynomial) -> Series:
        common = top.gcd(bottom)
        return Series(top / common, bottom / common)

    def __bool__(self) -> bool:
        return bool(self.top != 0)

    def __add__(self, other: Series) -> Series:
        if not (self and other):
            return self or other
        common = self.bottom.gcd(other.bottom)
        ours, theirs = self.bottom / common, other.bottom / common
        part = Series.reduced(self.top * theirs + other.top * ours, common)
        return Series(part.top, part.bottom * ours * theirs)

    def __sub__(self, other: Series) -> Series:
        return self + Series(-other.top, other.bottom)

    def __mul__(self, factor: object) -> Series:
        other = factor if isinstance(factor, Series) else Series(factor)
        one, two = Series.reduced(self.top, other.bottom), Series.reduced(other.top, self.bottom)
        return Series(one.top * two.top, one.bottom * two.bottom)

    def __truediv__(self, other: Series) -> Series:
        return self * Series(other.bottom, other.top)

    def __pow__(self, exponent: int) -> Series:
        parts = (self.top, self.bottom) if exponent >= 0 else (self.bottom, self.top)
        return Series(*(part ** abs(exponent) for part in parts))

    def shifted(self, v: int, steps: int = 1) -> Series:
        """The series of f(v + steps), which is a derivative."""
        top, bottom = self.top, self.bottom
        for _ in range(steps):
            slope = derivative(bottom, v)
            common = bottom.gcd(slope)
            top = derivative(top, v) * (bottom / common) - top * (slope / common)
            bottom = bottom * (bottom / common)
        return Series.reduced(top, bottom)

    def at_zero(self, v: int) -> Series:
        """The series of f at v = 0."""
        return Series.reduced(at_zero(self.top, v), at_zero(self.bottom, v))

    def with_arguments(self, arguments: dict[int, Sequence[int]]) -> Series:
        """Return the series of f with the sum of the variables ``arguments[v]`` for each v."""
        images = {v: sum((VAR[w] for w in some), ZERO) for v, some in arguments.items()}
        for v, some in arguments.items():
            images[MOST_VARIABLES + v] = prod((EXP[w] for w in some), start=ONE)
        return Series.reduced(replaced(self.top, images), replaced(self.bottom, images))

    def scaled(self, v: int, base: int) -> Series:
        """The series of baseᵛ · f, in which x has become base · x."""
        if base in (0, 1):
            return self if base else self.at_zero(v)
        at = MOST_VARIABLES + v
        # With a negative base, both parts are multiplied by a power of eˣ to stay polynomials.
        lift = max(0, -base) * max(self.top.degrees()[at], self.bottom.degrees()[at])

        def scale(polynomial: Polynomial) -> Polynomial:
            terms = polynomial.terms()
            return RING.from_dict(
                {(*e[:at], e[at] * base + lift, *e[at + 1 :]): c * base ** e[v] for e, c in terms}
            )

        return Series.reduced(scale(self.top), scale(self.bottom))

    def times(
        self,
        polynomial: Polynomial,
        variables: Sequence[int] = (0, 1),
        shift: Callable[[Series, int], Series] = shifted,
    ) -> Series:
        """Return the series of f times a polynomial. A factor falling(v, a) acts as xᵃ∂ᵃ."""
        if not variables:
            return self * Series(polynomial)
        v, total, shifted = variables[0], Series(0), self
        for a, factor in in_falling_powers(polynomial, v):
            shifted = shift(shifted, v) if a else shifted
            total += shifted.times(factor, variables[1:], shift) * VAR[v] ** a
        return total

    def pole_order(self) -> tuple[int, Polynomial]:
        """Return (order, rest), where the denominator is Q^order · rest and order is greatest."""
        order, rest = 0, self.bottom
        while divmod(rest, Q)[1] == 0:
            order, rest = order + 1, rest / Q
        return order, rest

    def __str__(self) -> str:
        """Text that sympy and Sage read."""
        unit, factors = self.bottom.factor()
        text = f"({self.top / unit})" + "".join(f"/({f})^{e}" for f, e in factors)
        text = re.sub(r"[A-Z]", lambda symbol: f"exp({symbol[0].lower()})", text)
        return re.sub(r"\^1\b", "", text).replace("^", "**")

    def __reduce__(self) -> tuple[object, ...]:
        return _from_text, (str(self.top), str(self.bottom))


def _from_text(top: str, bottom: str) -> Series:
    return Series(type(ONE)(top, RING), type(ONE)(bottom, RING))


NUMBERS = {"B": Series(EXP[0] * EXP[1], Q), "C": Series(EXP[0], Q), "D": Series(1, Q)}


def _by_surjections(top: Polynomial, order: int, n: int, k: int) -> Any:
    """Return the coefficient of xⁿyᵏ/(n! k!) in top/Q^order.

    Q is 1 − uv with u = eˣ − 1 and v = eʸ − 1, and uᵐ is the series of surjections onto m values.
    """
    top = replaced(top, {_EXP_X: EXP[0] + 1, _EXP_Y: EXP[1] + 1})
    length = min(n, k) + 1 if order else 1
    most = length + int(max(0, *top.degrees()))
    limits.COUNT.check(n * k, "this total")
    _STIRLING_ROWS.check(16 * power_bits(most, n + k), "this total")
    terms = [(int(e[0]), int(e[_EXP_X]), int(e[1]), int(e[_EXP_Y]), c) for e, c in top.terms()]
    terms = [term for term in terms if term[0] <= n and term[2] <= k]
    sizes = {size for a, _, b, _, _ in terms for size in (n - a, k - b)}
    rows = {size: list(map(fmpz, surjections(size, most, False))) for size in sizes}
    lefts: dict[tuple[int, int], Any] = defaultdict(fmpq_poly)
    for a, i, b, j, c in terms:
        lefts[b, j] += fmpq_poly(rows[n - a][i : i + length]) * (c * falling(n, a))
    weights = [comb(m + order - 1, m) if m else 1 for m in range(length)]
    total = fmpq(0)
    for (b, j), left in lefts.items():
        products = map(mul, left.numer().coeffs(), rows[k - b][j:])
        total += fmpq(sum(map(mul, weights, products)) * falling(k, b), left.denom())
    return total


def _truncated(polynomial: Polynomial, n: int, k: int) -> list[Any]:
    """The power series up to xⁿ and yᵏ, as a polynomial in x for each power of y."""
    rows = [fmpq_poly() for _ in range(k + 1)]
    for e, c in polynomial.terms():
        exponential = [fmpq(e[_EXP_X] ** i, factorial(i)) for i in range(n + 1 - e[0])]
        in_x = fmpq_poly([0] * e[0] + exponential)
        for j in range(k + 1 - e[1]):
            rows[j + e[1]] += in_x * (c * fmpq(e[_EXP_Y] ** j, factorial(j)))
    return rows


def _by_division(series: Series, n: int, k: int) -> Any:
    """Return the coefficient of xⁿyᵏ/(n! k!) in any series, by long division in y."""
    limits.EXPANSION.check(max(n, 10) * max(k, 10), "this total")
    top, bottom = _truncated(series.top, n, k), _truncated(series.bottom, n, k)
    inverse = fmpq_poly([1 / bottom[0][0]])
    for _ in range(n.bit_length()):  # each Newton step doubles the number of correct terms
        inverse = inverse.mul_low(2 - bottom[0].mul_low(inverse, n + 1), n + 1)
    rows: list[Any] = []
    for j in range(k + 1):
        known = sum(bottom[j - i].mul_low(row, n + 1) for i, row in enumerate(rows))
        rows.append((top[j] - known).mul_low(inverse, n + 1))
    return rows[k][n] * factorial(n) * factorial(k)


def coefficient(series: Series, n: int, k: int) -> int:
    """The coefficient of xⁿyᵏ/(n! k!), which is an integer."""
    order, rest = series.pole_order()
    if rest.is_constant():
        return int(_by_surjections(series.top / rest, order, n, k))
    return int(_by_division(series, n, k))
