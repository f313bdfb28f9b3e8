"""Each formula of Ayyer and Bényi, written as it reads. ``pbobjects verify`` checks them all.

The counts in counts.py are the fast way to these numbers. Misprints are mended here, and
docs/paper.md lists them.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from itertools import accumulate, islice
from math import comb, factorial
from operator import mul, sub

from pbobjects.guards import limits
from pbobjects.guards.calling import by_keyword, call
from pbobjects.guards.integers import as_integer
from pbobjects.guards.scalars import fraction
from pbobjects.numbers.counts import kind_c_row, poly_bernoulli, poly_bernoulli_c
from pbobjects.numbers.stirling import stirling2


def _checked_shape(n: int, k: int) -> tuple[int, int]:
    n, k = as_integer(n, "n", 0), as_integer(k, "k", 0)
    limits.FORMULA.check(n + k, "this formula")
    return n, k


def b_closed(n: int, k: int) -> int:
    """B(n, k) = Σ m!² S(n+1, m+1) S(k+1, m+1)"""
    n, k = _checked_shape(n, k)
    return sum(
        factorial(m) ** 2 * stirling2(n + 1, m + 1) * stirling2(k + 1, m + 1)
        for m in range(min(n, k) + 1)
    )


def c_closed(n: int, k: int) -> int:
    """C(n, k) = Σ m!² S(n+1, m+1) S(k, m)"""
    n, k = _checked_shape(n, k)
    return sum(
        factorial(m) ** 2 * stirling2(n + 1, m + 1) * stirling2(k, m) for m in range(min(n, k) + 1)
    )


def _sign(exponent: int) -> int:
    return -1 if exponent % 2 else 1


def b_inclusion_exclusion(n: int, k: int) -> int:
    """B(n, k) = Σ (−1)^(n−m) m! S(n, m) (m + 1)^k"""
    n, k = _checked_shape(n, k)
    return sum(_sign(n - m) * factorial(m) * stirling2(n, m) * (m + 1) ** k for m in range(n + 1))


def c_inclusion_exclusion(n: int, k: int) -> int:
    """C(n, k) = Σ (−1)^(k+m) m! (m + 1)^n S(k+1, m+1)"""
    n, k = _checked_shape(n, k)
    return sum(
        _sign(k + m) * factorial(m) * (m + 1) ** n * stirling2(k + 1, m + 1) for m in range(k + 1)
    )


@cache
def _binomials(n: int) -> list[int]:
    return [comb(n, m) for m in range(1, n + 1)]


def _binomial_step(column: list[int], n: int) -> int:
    """Return Σ_{m≥1} binom(n, m) column[n − m + 1]."""
    return sum(map(mul, _binomials(n), column[n:0:-1]))


def b_recurrence(n: int, k: int) -> int:
    """B(n, k + 1) = B(n, k) + Σ_{m≥1} binom(n, m) B(n − m + 1, k), from B(n, 0) = 1"""
    n, k = _checked_shape(n, k)
    column = [1] * (n + 1)
    for _ in range(k):
        column = [column[i] + _binomial_step(column, i) for i in range(n + 1)]
    return column[n]


def c_recurrence(n: int, k: int) -> int:
    """C(n, k + 1) = Σ_{m≥1} binom(n, m) C(n − m + 1, k), from C(n, 0) = 1"""
    n, k = _checked_shape(n, k)
    column = [1] * (n + 1)
    for _ in range(k):
        column = [_binomial_step(column, i) for i in range(n + 1)]
    return column[n]


def b_from_c(n: int, k: int) -> int:
    """B(n, k) = Σ binom(k, i) C(n, i)"""
    n, k = _checked_shape(n, k)
    return sum(comb(k, i) * c for i, c in enumerate(kind_c_row(n, k)))


def c_from_b(n: int, k: int) -> int:
    """C(n, k) = (−1)^k Σ (−1)^i binom(k, i) B(i, n)"""
    n, k = _checked_shape(n, k)
    return b_difference(k, 0, n)


def b_from_two_c(n: int, k: int) -> int:
    """B(n, k) = C(n, k) + C(n + 1, k − 1), for k ≥ 1"""
    n, k = _checked_shape(n, as_integer(k, "k", 1))
    return poly_bernoulli_c(n, k) + poly_bernoulli_c(n + 1, k - 1)


def difference(f: Callable[[int], int], order: int, n: int) -> int:
    """Δ^order f(n), where Δf(n) = f(n + 1) − f(n).

    >>> pb.numbers.difference(lambda n: n**2, 2, 7)
    2
    """
    order, n = _checked_shape(as_integer(order, "order", 0), 0)[0], as_integer(n, "n")
    return sum(_sign(order - i) * comb(order, i) * call(f, n + i) for i in range(order + 1))


def binomial_transform(terms: Iterable[int]) -> list[int]:
    """b_n = Σ (−1)^i binom(n, i) a_i"""
    row = [as_integer(term, "a term") for term in islice(terms, limits.TRANSFORM.most + 1)]
    if len(row) > limits.TRANSFORM.most:
        raise limits.TRANSFORM.refusal("this transform", "larger")
    transform = []
    while row:  # b_n heads the n-th row of differences a_i − a_(i+1)
        transform.append(row[0])
        row = list(map(sub, row, row[1:]))
    return transform


def b_difference(order: int, n: int, k: int) -> int:
    """Δ^order B(n, k), with Δ acting on the first index."""
    n, k = _checked_shape(n, k)
    return difference(lambda i: poly_bernoulli(i, k), order, n)


def _checked_toppling(sites: int, p: int, r: int) -> tuple[int, int, int]:
    sites = _checked_shape(as_integer(sites, "sites", 1), 0)[0]
    return sites, as_integer(p, "p", 1, sites), as_integer(r, "r", 1, sites + 1)


def _with_low_r(sites: int, p: int, r: int) -> tuple[int, int, int]:
    """Return the arguments, mirrored if r > sites − p + 1, which keeps the count."""
    sites, p, r = _checked_toppling(sites, p, r)
    return (sites, p, r) if r <= sites - p + 1 else (sites, sites + 1 - p, sites + 2 - r)


@by_keyword
def toppleable_by_differences(*, sites: int, p: int, r: int) -> int:
    """The number of (r, p)-toppleable permutations, as Δ^(r−1) B(sites − p + 1 − r, p).

    >>> pb.numbers.toppleable_by_differences(sites=5, p=2, r=3)
    22
    """
    sites, p, r = _with_low_r(sites, p, r)
    return b_difference(r - 1, sites - p + 1 - r, p)


@by_keyword
def toppleable_by_c(*, sites: int, p: int, r: int) -> int:
    """The same number, as Σ binom(sites − p + 1 − r, i) C(p, sites − p − i)."""
    sites, p, r = _with_low_r(sites, p, r)
    free, row = sites - p + 1 - r, kind_c_row(p, sites - p)
    return sum(comb(free, i) * row[sites - p - i] for i in range(free + 1))


@by_keyword
def toppleable_by_recursion(*, sites: int, p: int, r: int) -> int:
    """The same number T(sites, p, r), by the recursion in r.

    It is Σ_{i≥r} T(sites − 1, p, i) for r ≤ sites − p + 1, and Σ_{i<r} T(sites − 1, p − 1, i)
    otherwise. With all letters on one side, the one Callan permutation starts the recursion.
    """
    sites, p, r = _checked_toppling(sites, p, r)
    # by_k[k] holds T for r = 1..n+k at shape (n, k), for one n after another.
    by_k = [[int(i == k) for i in range(1, k + 1)] for k in range(p + 1)]
    for n in range(1, sites - p + 2):
        by_k[0] = [1] + [0] * (n - 1)
        for k in range(1, p + 1):
            low = list(accumulate(reversed(by_k[k])))[::-1][:n]
            by_k[k] = low + list(accumulate(by_k[k - 1]))[n - 1 :]
    return by_k[p][r - 1]


@by_keyword
def n_pi(*, below: int, above: int, minima: int) -> int:
    """N_π = Δ^below B(above, minima): the permutations that topple to π when r is added.

    r is a record of π's left part, with ``below`` smaller and ``above`` greater records there.
    The right part has ``minima`` right-to-left minima. For r in the right part, mirror π.
    """
    below, above = as_integer(below, "below", 0), as_integer(above, "above", 0)
    return b_difference(below, above, as_integer(minima, "minima", 1))


def kaneko_rational(n: int, index: int) -> Fraction:
    """Kaneko's B_n^(index), for any integer index. ``poly_bernoulli(n, k)`` has index −k.

    >>> [str(pb.numbers.kaneko_rational(n, 1)) for n in range(5)]
    ['1', '1/2', '1/6', '0', '-1/30']
    """
    index = as_integer(index, "index")
    n = _checked_shape(n, abs(index))[0]
    weights = (_sign(n - m) * factorial(m) * stirling2(n, m) for m in range(n + 1))
    return fraction(sum(w / Fraction(m + 1) ** index for m, w in enumerate(weights)))
