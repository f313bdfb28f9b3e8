"""Exponential generating functions, as quotients of polynomials.

The variables of a claim are numbered. Variable v has two symbols: ``SMALL[v]``, which is x, and
``LARGE[v]``, which stands for eˣ. A polynomial in the variables themselves uses the small symbols.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from math import prod
from typing import Any, TypeAlias

from flint import fmpq_mpoly_ctx

from pbobjects.guards import limits

Polynomial: TypeAlias = Any  # FLINT's fmpq_mpoly

SYMBOLS = "xyzwabcd"
MOST_VARIABLES = len(SYMBOLS)
RING: Any = fmpq_mpoly_ctx.get((*SYMBOLS, *SYMBOLS.upper()), "deglex")
SMALL, LARGE = RING.gens()[:MOST_VARIABLES], RING.gens()[MOST_VARIABLES:]
ZERO, ONE = RING.constant(0), RING.constant(1)
Q = LARGE[0] + LARGE[1] - LARGE[0] * LARGE[1]


def variables_in(polynomial: Polynomial) -> list[int]:
    return [v for v, degree in enumerate(polynomial.degrees()) if degree > 0]


def replaced(polynomial: Polynomial, images: dict[int, Polynomial]) -> Polynomial:
    """The polynomial with new values for some symbols, which go by their places in the ring."""
    used = {at: images[at] for at in variables_in(polynomial) if at in images}
    if all(image == RING.gen(at) for at, image in used.items()):
        return polynomial
    return polynomial.compose(*(used.get(at, symbol) for at, symbol in enumerate(RING.gens())))


def falling(top: Any, length: int) -> Any:
    """The product top · (top − 1) · … of so many factors."""
    return prod(top - i for i in range(length))


def in_falling_powers(polynomial: Polynomial, v: int) -> Iterator[tuple[int, Polynomial]]:
    """Each a with the coefficient of v(v − 1)…(v − a + 1), up to the last that is not 0."""
    for a in count():
        if polynomial == 0:
            return
        coefficient = polynomial.subs({v: a})
        yield a, coefficient
        polynomial = (polynomial - coefficient) / (SMALL[v] - a)


def derivative(polynomial: Polynomial, v: int) -> Polynomial:
    return polynomial.derivative(v) + LARGE[v] * polynomial.derivative(MOST_VARIABLES + v)


def at_zero(polynomial: Polynomial, v: int) -> Polynomial:
    return polynomial.subs({v: 0, MOST_VARIABLES + v: 1})


class Series:
    """The quotient of two polynomials, in lowest terms if the parts that it is given are."""

    def __init__(self, top: Any, bottom: Polynomial = ONE) -> None:
        unit = bottom.leading_coefficient()  # which each derivative would square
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

    def placed(self, arguments: dict[int, Sequence[int]]) -> Series:
        """The series of f with a sum of variables in the place of each of these variables."""
        images = {v: sum((SMALL[w] for w in some), ZERO) for v, some in arguments.items()}
        for v, some in arguments.items():
            images[MOST_VARIABLES + v] = prod((LARGE[w] for w in some), start=ONE)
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
        """The series of f times a polynomial. A falling power of v acts as xᵃ∂ᵃ."""
        if not variables:
            return self * Series(polynomial)
        v, total, shifted = variables[0], Series(0), self
        for a, coefficient in in_falling_powers(polynomial, v):
            shifted = shift(shifted, v) if a else shifted
            total += shifted.times(coefficient, variables[1:], shift) * SMALL[v] ** a
        return total

    def __str__(self) -> str:
        """Text that sympy and Sage read."""
        unit, factors = self.bottom.factor()
        text = f"({self.top / unit})" + "".join(f"/({f})^{e}" for f, e in factors)
        text = re.sub(r"[A-Z]", lambda symbol: f"exp({symbol[0].lower()})", text)
        return re.sub(r"\^1\b", "", text).replace("^", "**")

    def __reduce__(self) -> tuple[object, ...]:
        return _opened, (str(self.top), str(self.bottom))


def _opened(top: str, bottom: str) -> Series:
    return Series(type(ONE)(top, RING), type(ONE)(bottom, RING))


NUMBERS = {"B": Series(LARGE[0] * LARGE[1], Q), "C": Series(LARGE[0], Q), "D": Series(1, Q)}


def by_powers(polynomial: Polynomial, v: int) -> Iterator[Polynomial]:
    """The coefficients of the powers of v, from the power 0 on."""
    while polynomial != 0:
        yield (coefficient := polynomial.subs({v: 0}))
        polynomial = (polynomial - coefficient) / SMALL[v]


def pole_order(series: Series) -> tuple[int, Polynomial]:
    """The power of Q in the denominator, and what is left of that."""
    order, rest = 0, series.bottom
    while divmod(rest, Q)[1] == 0:
        order, rest = order + 1, rest / Q
    return order, rest
