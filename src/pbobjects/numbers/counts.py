"""The exact poly-Bernoulli numbers of kinds B, C and D."""

from math import isqrt
from operator import mul
from typing import Any

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.isolation import isolated
from pbobjects.numbers.stirling import TABLE_SIZE, factorials, power_bits, surjections, taylor_shift

# Whether the low side and the high side have a spare level, one that may stay empty.
_SPARE = {"B": (True, True), "C": (True, False), "D": (False, False)}


def spare_levels(kind: str) -> tuple[bool, bool]:
    if not isinstance(kind, str) or kind not in _SPARE:
        raise PBObjectsError(f'kind must be "B", "C" or "D", not {brief(kind)}')
    return _SPARE[kind]


def poly_bernoulli(n: int, k: int, kind: str = "B") -> int:
    """B(n, k) = Σ m!² S(n+1, m+1) S(k+1, m+1), Kaneko's number of index −k (OEIS A099594).

    With ``kind`` "C" or "D" it is the size of a family of that kind.

    >>> poly_bernoulli(4, 4), poly_bernoulli(3, 2, kind="C")
    (6902, 31)
    """
    return count(n, k, kind)


def poly_bernoulli_c(n: int, k: int) -> int:
    """C(n, k) = Σ m!² S(n+1, m+1) S(k, m) (OEIS A136126).

    >>> poly_bernoulli_c(2, 3), poly_bernoulli_c(3, 2)
    (15, 31)
    """
    return count(n, k, "C")


def poly_bernoulli_d(n: int, k: int) -> int:
    """D(n, k) = Σ m!² S(n, m) S(k, m) (OEIS A371761).

    >>> poly_bernoulli_d(3, 3)
    73
    """
    return count(n, k, "D")


def count(n: int, k: int, kind: str) -> int:
    """Return the poly-Bernoulli number of a kind, after checking the arguments and the limit."""
    n, k = as_integer(n, "n", 0), as_integer(k, "k")
    if k < 0:
        raise PBObjectsError(
            f"k must be at least 0, not {brief(k)}. Mind the sign: B(n, k) is Kaneko's number of "
            "index −k, and numbers.kaneko_rational(n, index) takes his own index"
        )
    spare_n, spare_k = spare_levels(kind)
    limits.COUNT.check(n * k, "an exact count")
    if n > k:
        n, k, spare_n, spare_k = k, n, spare_k, spare_n
    if n == 0:
        return int(k == 0 or spare_k)
    if k < TABLE_SIZE:
        return sum(map(mul, surjections(n, n, spare_n), surjections(k, n, spare_k)))
    return isolated(power_bits(n, k), count_by_powers, n, k, spare_n, spare_k)


def count_by_powers(n: int, k: int, spare_n: bool, spare_k: bool) -> int:
    """Return the count by inclusion–exclusion, as Σ (−1)^(n−m) Δ^m f(0) (m + spare_k)^k.

    Here f(j) = (j + 1 − spare_n)^n. The differences can be taken on either factor. Near the
    diagonal it is cheaper to move them to the k-th powers, where they are one Taylor shift.
    """
    from flint import fmpz

    if k > 2 * n:
        return _alternating_sum(list(surjections(n, n, not spare_n)), spare_k, k)
    shifted = taylor_shift([fmpz(m + spare_k) ** k for m in range(n + 1)])
    return _alternating_sum([shifted[j] for j in range(n + 1)], not spare_n, n)


def _alternating_sum(weights: list[Any], first_base: int, exponent: int) -> int:
    """Σ ± weights[j] (first_base + j)^exponent, the last sign being +, for exponent ≥ 1.

    The term of a base ab is folded into that of b, so most products have a short factor.
    """
    from flint import fmpz

    signed = [w if (len(weights) - j) % 2 else -w for j, w in enumerate(weights)]
    terms = [0] * first_base + signed
    small_powers: dict[int, Any] = {}
    while len(terms) > 2:
        term = terms.pop()
        base = len(terms)
        factor = next((a for a in range(2, isqrt(base) + 1) if base % a == 0), None)
        if factor is None:
            terms[1] += term * fmpz(base) ** exponent
            continue
        if factor not in small_powers:
            small_powers[factor] = fmpz(factor) ** exponent
        terms[base // factor] += term * small_powers[factor]
    return int(terms[1])


def kind_c_row(n: int, most: int) -> list[int]:
    """C(n, 0), ..., C(n, most), far faster than one by one."""
    width = min(n, most)
    weights = list(map(mul, factorials(width), surjections(n, width, True)))
    row = [weights[0]]
    for _ in range(most):  # Stirling's recurrence, moved from S(k, m) onto its weights
        weights.append(0)
        weights = [m * weights[m] + weights[m + 1] for m in range(width + 1)]
        row.append(weights[0])
    return row
