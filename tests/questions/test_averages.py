"""Moments and densities, against listing and against exact counts."""

import json
import pickle
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from random import Random
from statistics import mean, pvariance

import definitions as d
import numpy as np
import pytest

import pbobjects as pb
from pbobjects import ferrers as f

C, V, L = pb.CallanPermutations, pb.VesztergombiPermutations, pb.LonesumMatrices
E = pb.ExcedancePermutations
each_kind = pytest.mark.parametrize("kind", "BCD")
DIAGRAMS = [rows[::-1] for rows in combinations_with_replacement(range(4), 3)]


def assert_moments(family, statistic):
    function = statistic if callable(statistic) else pb.statistics.of(family)[statistic]
    values, found = [Fraction(function(x)) for x in family], pb.moments(family, statistic)
    assert (found.count, found.sum) == (len(values), sum(values))
    if values:
        assert (found.mean, found.variance) == (mean(values), pvariance(values))


@each_kind
@pytest.mark.parametrize("family", [C, V, L, E, pb.AcyclicOrientations, pb.LeDiagrams, pb.Parades])
def test_moments_of_every_statistic(family, kind):
    for n, k in [*d.shapes(3), (3, 2), (3, 3)]:
        for name in pb.statistics.of(family):
            assert_moments(family(n, k, kind), name)


@each_kind
def test_moments_on_diagrams(kind):
    for rows in DIAGRAMS:
        assert_moments(f.VesztergombiPermutations(rows, 3, kind), "inversions")
        assert_moments(f.LeDiagrams(rows, kind=kind), "ones")


@pytest.mark.parametrize("values", [0, 1, {0, 2}, range(1, 3), range(0), -1, range(10**9)])
def test_moments_under_conditions(values):
    assert_moments(E(3, 4).where(fixed_points=values), "inversions")
    assert_moments(E(3, 3).where(inversions=values), "displacement")
    assert_moments(L(3, 3).where(zero_rows=values, matrix_rank=range(3)), "ones")
    assert_moments(C(3, 3).where(longest_run=values), "descents")
    assert_moments(C(3, 3).where({pb.per_run(lambda run: 2 - run.length): values}), "runs")


def test_moments_of_a_users_statistics():
    assert_moments(C(3, 4), pb.per_run(lambda run: (-(10**30)) ** run.length))
    assert_moments(C(3, 3), lambda x: Fraction(x[0], 3))
    assert_moments([3, 1, 4, 1], lambda x: x / 2)
    walks = pb.Paths(0, lambda at: [(x, at + x, x) for x in (1, 2, 3) if at < 7], lambda at: at > 5)
    assert_moments(walks, walks.per_step(lambda at, step: at - 3 * step))
    empty = pb.Paths(0, lambda at: [], 1)
    assert_moments(empty, empty.per_step(lambda at, step: 1))


def test_moments_past_the_reach_of_a_distribution():
    n = 150
    assert pb.moments(pb.Permutations(n), "inversions").variance == Fraction(
        n * (n - 1) * (2 * n + 5), 72
    )
    without_fixed_point = pb.moments(E(130, 130).where(fixed_points=0), "inversions")
    assert without_fixed_point == pb.moments(E(130, 130, "D"), "inversions")
    generous = pb.moments(V(70, 70).where(on_upper_edge=range(1, 10**6)), "inversions")
    assert generous.count == pb.poly_bernoulli(70, 70) - pb.poly_bernoulli_c(70, 70)
    coins = pb.Paths(0, lambda at: [(x, at + 1) for x in (0, 1) if at < 20_000], 20_000)
    heads = pb.moments(coins, coins.per_step(lambda at, x: x))
    assert (heads.mean, heads.variance) == (10_000, 5000)
    assert "mean 10000, variance 5000" in repr(heads)
    assert pickle.loads(pickle.dumps(heads)) == heads


def test_moments_refuse():
    with pytest.raises(pb.PBObjectsError, match="empty family"):
        _ = pb.moments(L(0, 2, "C"), "ones").variance
    with pytest.raises(pb.PBObjectsError, match="only numbers"):
        pb.moments(L(2, 2), lambda x: x.row_sums())
    with pytest.raises(pb.PBObjectsError, match="no statistic 'once'"):
        pb.moments(L(2, 2), "once")
    for family, name in (
        (V(10_000, 10_000), "inversions"),
        (V(2, 300_000).where(on_upper_edge=0), "inversions"),
        (V(9, 9), "peaks"),
    ):
        with pytest.raises(pb.LimitError):
            pb.moments(family, name)


def test_the_command(cli):
    record = json.loads(cli("moments", "lonesum", "3", "3", "ones", "--json").out)
    assert [record[key] for key in ("sum", "mean", "variance")] == [1035, "9/2", "279/92"]
    printed = cli("moments", "le", "--diagram", "2,1", "ones", "--where", "ones=2").out
    assert printed.split() == ["count", "3", "sum", "6", "mean", "2", "variance", "0"]
    assert "one statistic" in cli("moments", "lonesum", "3", "3", "ones", "ones").err


def points(words):
    return np.mean([np.eye(len(word))[[x - 1 for x in word]] for word in words], axis=0)


def assert_density(family, expected):
    found = pb.density(family)
    assert found.shape == expected.shape
    np.testing.assert_allclose(found, expected, rtol=1e-12, atol=0)


@each_kind
def test_densities_from_the_definitions(kind):
    for n, k in [*d.shapes(6), (4, 3)]:
        for family, test in (V, d.is_vesztergombi), (E, d.is_excedance), (C, d.is_callan):
            if words := [word for word in d.words(n + k) if test(word, n, k, kind)]:
                assert_density(family(n, k, kind), points(words))
        for family, test in (L, d.is_lonesum), (pb.LeDiagrams, d.is_le):
            if grids := [rows for rows in d.matrices(n, k) if test(rows, n, k, kind)]:
                assert_density(family(n, k, kind), np.mean(grids, axis=0).reshape(n, k))


@each_kind
def test_densities_on_diagrams(kind):
    for rows in DIAGRAMS:
        for family_class in f.VesztergombiPermutations, f.ExcedancePermutations:
            if family := family_class(rows, 3, kind):
                assert_density(family, points([x for x in d.words(6) if x in family]))
    assert pb.density(f.ExcedancePermutations(range(6, 0, -1), kind="C")).max() <= 1
    assert_density(f.LeDiagrams([2, 1]), np.array([[0.5, 0.5], [0.5, 0]]))


def test_densities_of_parts_and_collections():
    part = L(3, 4, "C").where(ones=range(7))
    assert_density(part, np.mean([x.tolist() for x in part], axis=0))
    for part in V(3, 3).where(inversions=4), V(3, 3)[5:60], pb.Permutations(4):
        assert_density(part, points(part))
    assert_density(permutations([1, 2, 3]), np.full((3, 3), 1 / 3))
    assert_density(V(3, 2).sample_array(9, seed=1), points(V(3, 2).sample_array(9, seed=1)))
    assert_density([[[1, 0]], np.array([[1, 1]])], np.array([[1, 0.5]]))
    assert pb.density(L(20, 20).where(ones=40))[3, 7] == 0.1


def test_a_large_density_against_exact_counts():
    """A fixed point is a line taken out of the diagram."""
    n, k = 500, 480
    found, total = pb.density(E(n, k)), pb.poly_bernoulli(n, k)
    exact = [pb.poly_bernoulli(n, k - 1) / total] * k + [pb.poly_bernoulli(n - 1, k) / total] * n
    np.testing.assert_allclose(found.diagonal(), exact, rtol=1e-10)
    np.testing.assert_allclose([found.sum(axis=0), found.sum(axis=1)], 1, rtol=1e-10)
    rows = sorted((Random(row).randrange(1, 150) for row in range(150)), reverse=True)
    whole, less = (f.ExcedancePermutations(x, rows[0], "C") for x in (rows, rows[:-1]))
    at = rows[-1]
    assert pb.density(whole)[at, at] == pytest.approx(
        less.cardinality() / whole.cardinality(), 1e-10
    )
    assert pb.density(E(1, 900))[0, 900] == pytest.approx(2.0**-900, rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("family", "cause"),
    [
        (L(0, 2, "C"), "empty"),
        (pb.AcyclicOrientations(20, 20), "holds neither"),
        ([pb.AlternativeTableau(["U"])], "convert it"),
        ({(1, 2): 9, (2, 1): 1}, "counts would be ignored"),
        ([[0, 1]], "0-based"),
        ([[1], [2, 1]], "one size"),
        ([[[2]]], "0 and 1"),
        (C(9, 9), "sample"),
        (V(5000, 5000), "limit"),
        (L(10**6, 10**6), "limit"),
    ],
    ids=repr,
)
def test_densities_refuse(family, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        pb.density(family)


def test_the_plot_of_a_family_lies_as_its_elements_do():
    image = pb.plot(V(1, 3)).axes[0].images[0]
    assert (image.origin, image.get_array()[0, 3], image.get_array()[3, 0]) == ("lower", 0, 0.125)
    assert pb.plot([V(1, 1)[0], V(1, 1)[1]]).axes[0].images[0].get_array().min() == 0.5
    image = pb.plot(f.LeDiagrams([2, 1])).axes[0].images[0]
    assert (image.origin, image.get_array().tolist()) == ("upper", [[0.5, 0.5], [0.5, None]])
