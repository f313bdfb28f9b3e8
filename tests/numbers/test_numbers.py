import math
from fractions import Fraction
from itertools import product

import pytest
import sympy
from sympy.functions.combinatorial.numbers import stirling

import pbobjects as pb
from pbobjects import numbers
from pbobjects.numbers.counts import count, count_by_powers, kind_c_row, spare_levels


def stirling_row(n, width):
    row = [1] + [0] * width
    for _ in range(n):
        row = [0] + [row[j - 1] + j * row[j] for j in range(1, width + 1)]
    return row


def closed(n, k, kind):
    a, b, most = kind != "D", kind == "B", min(n, k)
    low, high = stirling_row(n + a, most + 1), stirling_row(k + b, most + 1)
    return sum(math.factorial(m) ** 2 * low[m + a] * high[m + b] for m in range(most + 1))


def test_published_values():
    diagonal = [1, 2, 14, 230, 6902, 329462, 22934774]  # OEIS A048163
    assert [pb.poly_bernoulli(n, n) for n in range(7)] == diagonal
    assert [pb.poly_bernoulli_c(4, k) for k in range(6)] == [1, 15, 115, 675, 3451, 16275]
    assert [pb.poly_bernoulli_d(2, k) for k in range(5)] == [0, 1, 5, 13, 29]


@pytest.mark.parametrize("kind", "BCD")
def test_every_route_to_a_count_equals_the_closed_formula(kind):
    for n, k in product(range(1, 9), range(1, 20)):
        assert count_by_powers(n, k, *spare_levels(kind)) == closed(n, k, kind)
    for n, k in (0, 0), (0, 700), (700, 0), (500, 500), (501, 499), (510, 520), (3, 900), (900, 40):
        assert count(n, k, kind) == closed(n, k, kind)


def test_formulas_agree_past_the_reach_of_brute_force():
    for n, k in (0, 3), (9, 14), (25, 6):
        b, c = closed(n, k, "B"), closed(n, k, "C")
        for name in "closed", "inclusion_exclusion", "recurrence":
            assert getattr(numbers, f"b_{name}")(n, k) == b
            assert getattr(numbers, f"c_{name}")(n, k) == c
        assert numbers.b_from_c(n, k) == numbers.b_from_two_c(n, k) == b
        assert numbers.c_from_b(n, k) == kind_c_row(n, k)[-1] == c
    for r in range(1, 22):
        where = {"sites": 20, "p": 8, "r": r}
        assert {
            numbers.toppleable_by_c(**where),
            numbers.toppleable_by_differences(**where),
            numbers.toppleable_by_recursion(**where),
        } == {pb.ToppleablePermutations(**where).cardinality()}


def test_stirling_and_kaneko_numbers_against_sympy():
    assert all(numbers.stirling2(n, m) == stirling(n, m) for n in range(12) for m in range(14))
    assert numbers.stirling2(600, 7) == stirling_row(600, 7)[7]
    assert all(
        numbers.kaneko_rational(n, 1) == Fraction(str(sympy.bernoulli(n, 1))) for n in range(15)
    )
    x, z = sympy.symbols("x z")
    series = sum(z**m / (m + 1) ** 2 for m in range(5)).subs(z, 1 - sympy.exp(-x))
    for n in range(5):
        assert numbers.kaneko_rational(n, 2) == Fraction(str(series.diff(x, n).subs(x, 0)))


@pytest.mark.parametrize("kind", "BCD")
def test_estimates(kind):
    for n, k in product((10, 11, 20, 26, 27, 60, 100, 460, 470, 5000), (10, 30, 100)):
        assert abs(numbers.log_estimate(n, k, kind) - math.log(count(n, k, kind))) < 0.15
    assert numbers.log_estimate(10**200, 10**200, kind) == pytest.approx(
        numbers.log_diagonal_estimate(10**200)
    )
    assert numbers.log_estimate(10**200, 3, "B") == pytest.approx(10**200 * math.log(4))


@pytest.mark.parametrize("bad", [-1, 2.0, "3", True, None])
def test_bad_arguments(bad):
    with pytest.raises(pb.PBObjectsError, match="k must be"):
        pb.poly_bernoulli(3, bad)
