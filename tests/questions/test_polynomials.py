"""A distribution as a polynomial, against sympy. The cells of tables, and sweeps of bools."""

from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
import sympy

import pbobjects as pb
from pbobjects.statistics import Distribution

Q = sympy.Symbol("q")


def of(counts, least=0):
    return Distribution({value: n for value, n in enumerate(counts, least) if n})


@pytest.mark.parametrize("length", range(1, 6))
def test_the_shape_of_every_small_polynomial(length):
    for counts in product([0, 1, 2, 4], repeat=length):
        if not (counts[0] and counts[-1]):
            continue
        d = of(counts, least=length - 3)
        is_unimodal = any(
            sorted(counts[: at + 1]) == list(counts[: at + 1])
            and sorted(counts[at:], reverse=True) == list(counts[at:])
            for at in range(length)
        )
        inner = range(1, length - 1)
        is_concave = all(counts[i] ** 2 >= counts[i - 1] * counts[i + 1] for i in inner)
        assert d.is_unimodal() == is_unimodal
        assert d.is_log_concave() == (is_concave and 0 not in counts)
        assert d.is_real_rooted() == (len(sympy.Poly(counts, Q).real_roots()) == length - 1)


def test_real_roots_that_lie_close_together():
    """Newton's inequalities hold for all three, and floats cannot tell them apart."""
    big = 10**30
    for change, expected in (-1, True), (0, True), (1, False):
        polynomial = sympy.Poly(((Q + big) ** 2 + change) * (Q + 1) * (Q + 7), Q)
        assert of(map(int, polynomial.all_coeffs()[::-1])).is_real_rooted() is expected


@pytest.mark.parametrize("seed", range(20))
def test_values_moments_and_gamma(seed):
    random = Random(seed)
    half, least = [random.randint(1, 9) for _ in range(random.randint(1, 5))], random.randint(0, 3)
    counts = half + half[::-1][seed % 2 :]
    d, values = of(counts, least), [v for v, n in enumerate(counts, least) for _ in range(n)]
    assert d.coefficients() == [0] * least + counts
    for q in 0, -1, 3, Fraction(-2, 3), 0.5, np.int64(10**9), sympy.Rational(1, 7):
        number = Fraction(str(q))
        assert d.evaluate(q) == sum(number**v for v in values)
    mean = Fraction(sum(values), len(values))
    for power in range(6):
        assert d.moment(power) == Fraction(sum(v**power for v in values), len(values))
        assert d.moment(power, central=True) == sum((v - mean) ** power for v in values) / len(
            values
        )
    degree = min(values) + max(values)
    spelt = sum(g * Q**i * (1 + Q) ** (degree - 2 * i) for i, g in enumerate(d.gamma()))
    assert sympy.expand(spelt) == d.to_sympy()


def test_the_variance_of_huge_counts_is_not_refused():
    huge = 2**100_000
    d = Distribution({value: huge + (value == 0) for value in range(6000)})
    total, first, second = 6000 * huge + 1, sum(range(6000)), sum(v * v for v in range(6000))
    assert d.variance() == Fraction(second * huge, total) - Fraction(first * huge, total) ** 2


def test_eulerian_polynomials():
    """Their γ-vectors are the rows of OEIS A101280, and their values at −1 the tangent numbers."""
    d = pb.distribution(pb.Permutations(7), "excedances")
    assert (d.gamma(), d.evaluate(-1)) == ([1, 114, 720, 272], -272)
    assert pb.distribution(pb.Permutations(30), "excedances").is_real_rooted()


def test_the_inversions_of_a_large_family():
    d = pb.distribution(pb.VesztergombiPermutations(20, 20), "inversions")
    assert (d.evaluate(1), len(d.coefficients())) == (pb.poly_bernoulli(20, 20), 401)
    assert (
        d.moment(2, central=True)
        == pb.moments(pb.VesztergombiPermutations(20, 20), "inversions").variance
    )
    assert not d.is_real_rooted()


def test_joint_negative_and_empty_distributions():
    joint = Distribution({(0, 1): 2, (2, -1): 1})
    assert joint.evaluate(3, 2) == 4 + Fraction(9, 2)
    assert joint.moment(2) == (Fraction(4, 3), 1)
    assert Distribution({Fraction(1, 2): 1, 1: 1}).moment(3, central=True) == 0
    empty = Distribution({})
    assert (empty.coefficients(), empty.evaluate(2), empty.gamma()) == ([], 0, [])


@pytest.mark.parametrize(
    "method", ["coefficients", "gamma", "is_unimodal", "is_log_concave", "is_real_rooted"]
)
def test_what_is_no_polynomial_in_one_variable(method):
    for counts, cause in [
        ({(0, 1): 2}, "not a joint one"),
        ({Fraction(1, 2): 1}, "must be an integer"),
        ({"a": 1}, "must be an integer"),
        ({0: 1, 10**12: 1}, "limit"),
    ]:
        with pytest.raises(pb.PBObjectsError, match=cause):
            getattr(Distribution(counts), method)()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: of([1, 2]).gamma(), "symmetric"),
        (lambda: of([1, 1], least=-1).coefficients(), "negative"),
        (lambda: of([1, 1], least=-1).evaluate(0), "no negative power"),
        (lambda: of([1, 1]).evaluate(1, 2), "one number for each"),
        (lambda: of([1, 1]).evaluate(1j), "to_sympy"),
        (lambda: of([1, 1]).moment(-1), "at least 0"),
        (lambda: of([1, 1, 1, 1]).moment(10**12), "limit"),
        (lambda: of([1], least=10**12).evaluate(2), "limit"),
        (lambda: of([sympy.binomial(400, i) for i in range(401)]).is_real_rooted(), "limit"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        call()


def test_the_cells_and_antidiagonals_of_a_table():
    start_of_a099594 = "1, 1, 1, 1, 2, 1, 1, 4, 4, 1, 1, 8, 14, 8, 1"
    assert pb.tabulate(pb.LonesumMatrices, up_to=4).oeis() == start_of_a099594
    table = pb.tabulate(lambda n, k: 10 * n + k, up_to=4, least=2)
    assert all(table[n, k] == 10 * n + k for n, k in product(range(2, 5), repeat=2))
    assert table.oeis() == "22, 23, 32, 24, 33, 42"
    for shape in (1, 2), (2, 5), (-1, 2), 2:
        with pytest.raises(pb.PBObjectsError):
            table[shape]
    with pytest.raises(pb.PBObjectsError, match="must be an integer"):
        pb.tabulate(lambda n, k: Fraction(1, 2), up_to=1).oeis()
    with pytest.raises(pb.PBObjectsError, match="from tabulate"):
        pb.table(pb.Permutations(2)).oeis()


@pytest.mark.parametrize("truth", [bool, np.bool_, sympy.sympify])
def test_a_sweep_of_bools(truth):
    report = pb.sweep(lambda n, k: truth(n * k < 6), up_to=20)
    assert (report.ok, report.shape, report.counterexample) == (False, (2, 3), (2, 3))
    assert "(2, 3)" in repr(report)
    report = pb.sweep(lambda n, k: truth(n * k >= 0), up_to=20)
    assert report.ok
    assert "All 231 shapes passed" in repr(report)


def test_a_sweep_takes_no_number_for_a_bool():
    for answer in 1, None:
        with pytest.raises(pb.PBObjectsError, match="or a bool"):
            pb.sweep(lambda n, k, answer=answer: answer, up_to=2)


def test_an_error_names_the_shape():
    for tool in pb.sweep, pb.tabulate:
        with pytest.raises(ZeroDivisionError) as caught:
            tool(lambda n, k: 1 / (n - 2) != 0, up_to=5)
        assert "(2, 0)" in caught.value.__notes__[0]
