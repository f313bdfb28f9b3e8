"""The number at one shape, from a generating function in n and k."""

from collections import defaultdict
from math import comb, factorial
from operator import mul
from typing import Any

from flint import fmpq, fmpq_poly, fmpz

from pbobjects.guards import limits
from pbobjects.numbers.stirling import power_bits, surjections
from pbobjects.proofs.series import LARGE, Polynomial, Series, falling, pole_order, replaced

_X, _Y = len(LARGE), len(LARGE) + 1  # the places of eˣ and eʸ among the symbols
_ROWS = limits.TABLE._replace(instead=limits.EDGES.instead)


def _by_surjections(top: Polynomial, order: int, n: int, k: int) -> Any:
    """The number for top/Q^order. Q is 1 − uv with u = eˣ − 1, and uᵐ counts surjections."""
    top = replaced(top, {_X: LARGE[0] + 1, _Y: LARGE[1] + 1})
    length = min(n, k) + 1 if order else 1
    most = length + int(max(0, *top.degrees()))
    limits.COUNT.check(n * k, "this total")
    _ROWS.check(16 * power_bits(most, n + k), "this total")
    terms = [(int(e[0]), int(e[_X]), int(e[1]), int(e[_Y]), c) for e, c in top.terms()]
    terms = [term for term in terms if term[0] <= n and term[2] <= k]
    sizes = {size for a, _, b, _, _ in terms for size in (n - a, k - b)}
    rows = {size: list(map(fmpz, surjections(size, most, False))) for size in sizes}
    lefts: dict[tuple[int, int], Any] = defaultdict(fmpq_poly)
    for a, i, b, j, coefficient in terms:
        lefts[b, j] += fmpq_poly(rows[n - a][i : i + length]) * (coefficient * falling(n, a))
    weights = [comb(m + order - 1, m) if m else 1 for m in range(length)]
    total = fmpq(0)
    for (b, j), left in lefts.items():
        products = map(mul, left.numer().coeffs(), rows[k - b][j:])
        total += fmpq(sum(map(mul, weights, products)) * falling(k, b), left.denom())
    return total


def _expanded(polynomial: Polynomial, n: int, k: int) -> list[Any]:
    """The power series up to xⁿ and yᵏ, as a polynomial in x for each power of y."""
    rows = [fmpq_poly() for _ in range(k + 1)]
    for e, coefficient in polynomial.terms():
        in_x = fmpq_poly([0] * e[0] + [fmpq(e[_X] ** i, factorial(i)) for i in range(n + 1 - e[0])])
        for j in range(k + 1 - e[1]):
            rows[j + e[1]] += in_x * (coefficient * fmpq(e[_Y] ** j, factorial(j)))
    return rows


def _by_division(series: Series, n: int, k: int) -> Any:
    limits.EXPANSION.check(max(n, 10) * max(k, 10), "this total")
    top, bottom = _expanded(series.top, n, k), _expanded(series.bottom, n, k)
    inverse = fmpq_poly([1 / bottom[0][0]])
    for _ in range(n.bit_length()):  # each step of Newton's doubles the terms that are right
        inverse = inverse.mul_low(2 - bottom[0].mul_low(inverse, n + 1), n + 1)
    rows: list[Any] = []
    for j in range(k + 1):
        known = sum(bottom[j - i].mul_low(row, n + 1) for i, row in enumerate(rows))
        rows.append((top[j] - known).mul_low(inverse, n + 1))
    return rows[k][n] * factorial(n) * factorial(k)


def coefficient(series: Series, n: int, k: int) -> int:
    """The coefficient of xⁿyᵏ/(n! k!), which is an integer."""
    order, rest = pole_order(series)
    if rest.is_constant():
        return int(_by_surjections(series.top / rest, order, n, k))
    return int(_by_division(series, n, k))
