"""Exact questions about a polynomial with positive counts as its coefficients."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import dropwhile, pairwise
from math import comb, prod
from typing import Any

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.isolation import isolated


def _bits_per_power(number: Any) -> int:
    """Return about how many bits each further power of a rational adds."""
    return int(max(abs(number.numerator) - 1, number.denominator - 1, 0).bit_length())


def evaluate(counts: Mapping[tuple[int, ...], int], point: Sequence[Any]) -> Fraction:
    """Σ count · Π point[i] ** powers[i], at rational numbers."""
    from flint import fmpq

    numbers, total = [fmpq(x.numerator, x.denominator) for x in point], fmpq(0)
    for powers, count in counts.items():
        if len(powers) != len(point):
            raise PBObjectsError(f"give one number for each of the {len(powers)} statistics")
        if any(power < 0 and not x for x, power in zip(point, powers, strict=True)):
            raise PBObjectsError("a value is negative, and 0 has no negative power")
        bits = sum(_bits_per_power(x) * abs(power) for x, power in zip(point, powers, strict=True))
        limits.EVALUATED.check(bits * len(counts), "this value")
        total += count * prod(map(pow, numbers, powers))
    return Fraction(int(total.p), int(total.q))


def moment(terms: Sequence[tuple[Any, int]], power: int, central: bool) -> Fraction:
    """Return the mean of a power over pairs (value, count); if ``central``, about their mean."""
    if power > 2:  # a mean and a variance have no limit
        all_powers = comb(power + 1, 2) if central else power
        bits = sum(1 + _bits_per_power(x) for x, _ in terms)
        limits.EVALUATED.check(all_powers * bits, "this moment")
    total = sum(count for _, count in terms)

    def raw(j: int) -> Fraction:
        return Fraction(sum(x**j * count for x, count in terms), total)

    if not central:
        return raw(power)
    # Expanded, since the mean is a long fraction, and each term would have to raise it anew.
    mean = raw(1)
    return sum(
        (comb(power, j) * raw(j) * (-mean) ** (power - j) for j in range(power + 1)), Fraction()
    )


def is_unimodal(counts: Sequence[int]) -> bool:
    falling = dropwhile(lambda pair: pair[0] <= pair[1], pairwise(counts))
    return all(a >= b for a, b in falling)


def is_log_concave(counts: Sequence[int]) -> bool:
    triples = zip(counts, counts[1:], counts[2:], strict=False)
    return all(counts) and all(b * b >= a * c for a, b, c in triples)


def _has_only_real_roots(counts: list[int]) -> bool:
    from flint import fmpz_poly

    # FLINT gives a root the imaginary part 0 exactly when it has proved that root real.
    roots: Any = fmpz_poly(counts).complex_roots()
    return all(root.imag == 0 for root, _ in roots)


def is_real_rooted(counts: list[int]) -> bool:
    """Return whether all roots are real. Newton's inequalities refute most cases quickly."""
    degree = len(counts) - 1
    for i in range(1, degree):
        a, b, c = counts[i - 1 : i + 2]
        if not b or b * b * i * (degree - i) < a * c * (i + 1) * (degree - i + 1):
            return False
    limits.ROOTS.check(degree, "finding these roots")
    return degree < 2 or isolated(degree**2 * 10**4, _has_only_real_roots, counts)


def gamma(counts: Sequence[int]) -> list[int]:
    """The coefficients of a palindrome of degree d in the basis q^i (1 + q)^(d − 2i)."""
    from flint import fmpz_poly

    limits.EVALUATED.check(len(counts) ** 3 // 100, "this γ-vector")
    rest, found = fmpz_poly(list(counts)), []
    for degree in range(len(counts) - 1, -1, -2):
        found.append(int(rest[0]))
        rest = (rest - found[-1] * fmpz_poly([1, 1]) ** degree).right_shift(1)
    return found
