"""Guessed formulas, against the tables that they were planted in."""

import pickle
import re
import sys
import time
from fractions import Fraction
from functools import cache
from random import Random

import pytest

import pbobjects as pb

B, C, D = map(cache, [pb.poly_bernoulli, pb.poly_bernoulli_c, pb.poly_bernoulli_d])


def total(family, name):
    return lambda n, k: pb.moments(family(n, k), name).sum


def planted(random, length):
    parts = [1, -1, 2, Fraction(1, 2)], [B, C, D], [-1, 0, 1], [-1, 0, 1], [0, 1], [0, 1]
    terms = [list(map(random.choice, parts)) for _ in range(length)]
    return lambda n, k: sum(c * n**i * k**j * X(n + a, k + b) for c, X, a, b, i, j in terms)


def value_of_text(formula, n, k):
    text = repr(formula).splitlines()[0].partition("=")[2].translate(str.maketrans("·−[]", "*-()"))
    exact = re.sub(r"/ (\d+)", r"/ Fraction(\1)", text)
    return eval(exact, {"B": B, "C": C, "D": D, "Fraction": Fraction, "n": n, "k": k})


@pytest.mark.parametrize(
    ("family", "name", "up_to", "text"),
    [
        (pb.LonesumMatrices, "ones", 3, "n·k·B(n, k) / 2"),
        (pb.CallanPermutations, "runs", 4, "2·C(n + 1, k) − B(n, k)"),
        (pb.ExcedancePermutations, "fixed_points", 4, "n·B(n − 1, k) + k·B(n, k − 1)"),
        (pb.VesztergombiPermutations, "inversions", 5, "[(2·n·k + n + k + 2)·B(n, k) + "),
        (pb.ExcedancePermutations, "displacement", 9, ""),
    ],
)
def test_totals_of_statistics(family, name, up_to, text):
    formula = pb.tabulate(total(family, name), up_to).formula()
    assert repr(formula).startswith(f"T(n, k) = {text}")
    assert formula.cells in (up_to**2, (up_to + 1) ** 2)
    assert f"all {formula.cells} such cells" in repr(formula)
    assert f"{formula.spare} were to spare" in repr(formula)
    assert formula(23, 14) == total(family, name)(23, 14) == value_of_text(formula, 23, 14)
    assert pickle.loads(pickle.dumps(formula)) == formula


@pytest.mark.parametrize(("up_to", "most"), [(4, 3), (10, 60), (20, 5)])
def test_planted_formulas_are_found(up_to, most):
    random = Random(up_to)
    for _ in range(12):
        number = planted(random, random.randint(0, most))
        formula = pb.tabulate(number, up_to, least=1).formula()
        assert formula(31, 24) == number(31, 24) == value_of_text(formula, 31, 24)


@pytest.mark.parametrize("up_to", [2, 3, 4, 5, 9, 10, 14])
def test_one_changed_cell_is_never_fitted(up_to):
    """On nine rows, all 76 dimensions together could fit any value at (1, 1)."""
    random = Random(up_to)
    for _ in range(200 // up_to):
        number, change = planted(random, random.choice([0, 1, 2, 3, 8])), random.choice([1, -1, 7])
        anywhere = random.randint(1, up_to), random.randint(1, up_to)
        cell = random.choice([(1, 1), (up_to, up_to), anywhere, anywhere])
        table = pb.tabulate(number, up_to, least=1)
        table.rows[cell[0] - 1][cell[1]] += change
        assert not table.formula()


def test_it_says_why_there_is_none():
    runs, major = (total(pb.CallanPermutations, name) for name in ("runs", "major_index"))
    assert "up_to=4" in repr(pb.tabulate(runs, 3).formula())
    assert "up_to=4" in repr(pb.tabulate(runs, 0).formula())
    assert "up_to=6" in repr(pb.tabulate(runs, 4, least=3).formula())
    assert "up_to=10" in repr(pb.tabulate(major, 6).formula())
    none = pb.tabulate(major, 10).formula()
    assert not none
    assert "no combination" in repr(none)
    for use in none.latex, lambda: none(2, 2):
        with pytest.raises(pb.PBObjectsError, match="No formula"):
            use()
    assert "formula()" in repr(pb.tabulate(runs, 4).identify())


def test_a_diagonal_alone_settles_nothing():
    """There B is twice C."""
    table = pb.tabulate(B, 20, least=1)
    for n, row in enumerate(table.rows, 1):
        row[1:] = [x if k == n else None for k, x in enumerate(row[1:], 1)]
    assert not table.formula()


def test_two_long_rows_settle_nothing_but_a_triangle_does():
    inversions = total(pb.VesztergombiPermutations, "inversions")
    assert not pb.tabulate(lambda n, k: inversions(n, k) if n <= 2 else None, 12).formula()
    formula = pb.tabulate(lambda n, k: inversions(n, k) if n + k <= 10 else None, 12, 1).formula()
    assert (formula.cells, formula(3, 17)) == (45, inversions(3, 17))


def test_a_formula_claims_nothing_below_its_table():
    formula = pb.tabulate(B, 6, least=2).formula()
    assert "n, k ≥ 2" in repr(formula)
    with pytest.raises(pb.PBObjectsError, match="n, k ≥ 2"):
        formula(1, 5)


def test_the_edge_counts_only_if_it_was_seen_to_hold():
    assert pb.tabulate(B, 4).formula()(0, 9) == 1
    for table in pb.tabulate(B, 4, least=1), pb.tabulate(lambda n, k: B(n, k) * bool(n), 4):
        with pytest.raises(pb.PBObjectsError, match="n, k ≥ 1"):
            table.formula()(0, 9)


def test_tables_that_hold_no_exact_numbers():
    with pytest.raises(pb.PBObjectsError, match="table of shapes"):
        pb.table(pb.LonesumMatrices(1, 1)).formula()
    with pytest.raises(pb.PBObjectsError, match="table of numbers"):
        pb.tabulate(lambda n, k: "x", 4).formula()
    with pytest.warns(UserWarning, match="rounded"):
        assert not pb.tabulate(lambda n, k: B(n, k) / 3, 4).formula()


def test_latex():
    formula = pb.tabulate(lambda n, k: Fraction((n - 2) * C(n, k - 1), 3), 4, least=1).formula()
    assert formula.latex() == r"T(n, k) = \frac{1}{3}\bigl[(n - 2)\,C(n, k - 1)\bigr]"


def level(family, kind, name, value):
    return lambda n, k: family(n, k, kind).where(**{name: value}).cardinality()


@pytest.mark.parametrize("value", [3, 5, 9])
def test_a_fit_that_fails_past_the_table_is_not_offered(value):
    table = pb.tabulate(level(pb.LonesumMatrices, "B", "zero_rows", value), 4, least=1)
    assert f"fails at ({max(value, 5)}, 1)" in repr(table.formula())
    assert "too many cells are 0" in repr(pickle.loads(pickle.dumps(table)).formula())


def test_a_survey_of_conditions_offers_nothing_false():
    random, found = Random(0), 0
    for _ in range(30):
        name = random.choice(["zero_rows", "zero_columns"])
        number = level(pb.LonesumMatrices, random.choice("BCD"), name, random.randrange(6))
        if formula := pb.tabulate(number, random.randint(3, 5), random.randrange(2)).formula():
            found += 1
            assert formula(41, 7) == number(41, 7)
            assert formula(7, 41) == number(7, 41)
    assert found >= 5


def test_zeros_are_not_to_spare():
    assert pb.tabulate(lambda n, k: n * k * B(n, k), 4).formula().spare == 15
    zero = pb.tabulate(lambda n, k: B(n, k) - B(k, n), 4).formula()
    assert (zero(50, 60), zero.spare) == (0, 0)


@pytest.mark.parametrize("past", [lambda: 1 / 0, lambda: None, lambda: time.sleep(20)])
def test_a_function_that_gives_nothing_past_the_table(past):
    start = time.monotonic()
    formula = pb.tabulate(lambda n, k: B(n, k) if max(n, k) <= 4 else past(), 4).formula()
    assert "could not be tested past the table" in repr(formula)
    assert time.monotonic() - start < 10 or sys.platform == "win32"


def test_rounding_and_a_rebound_variable_refute_nothing():
    assert pb.tabulate(lambda n, k: B(n, k) / 2, 4).formula()
    factor = 2
    table = pb.tabulate(lambda n, k: factor * B(n, k), 4)
    factor = 3
    assert table.formula()(9, 6) == 2 * B(9, 6)
