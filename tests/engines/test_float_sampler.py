"""The sampler for large shapes, held to exact counts."""

import math
from collections import Counter
from random import Random

import numpy as np
import pytest
from scipy.stats import chisquare

import pbobjects as pb
from pbobjects.engines.float_sampler import law_of_m
from pbobjects.engines.skeleton import Skeleton
from pbobjects.numbers.stirling import surjections


def exact_law(n, k, kind):
    spare, most = Skeleton(n, k, kind).spare, min(n, k)
    sides = surjections(n, most, spare[0]), surjections(k, most, spare[1])
    weights = [a * b for a, b in zip(*sides, strict=True)]
    total = sum(weights)
    return np.array([weight / total for weight in weights])


def total_variation(n, k, kind):
    difference = exact_law(n, k, kind)
    ms, probabilities = law_of_m(n, k, Skeleton(n, k, kind).spare)
    difference[ms] -= probabilities
    return np.abs(difference).sum() / 2


@pytest.mark.parametrize("kind", "BCD")
def test_the_law_of_m(kind):
    small = [(n, k) for n in range(1, 8) for k in range(1, 8)]
    skew = [(n, k) for n in (30, 100, 199, 201, 399, 450, 1000, 3000) for k in (1, 2, 3, 9, 60)]
    for n, k in [*small, *skew, (600, 600), (1000, 1000), (2000, 500), (5000, 300)]:
        assert total_variation(n, k, kind) < 1e-12, (n, k)
        assert total_variation(k, n, kind) < 1e-12, (k, n)


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("shape", [(1, 1), (3, 3), (2, 4), (5, 2), (6, 1)])
def test_it_is_uniform_at_small_sizes(shape, kind):
    skeleton, random = Skeleton(*shape, kind), Random(1)
    size = skeleton.count()
    counts = Counter(skeleton.float_sampler.draw(random) for _ in range(20 * size))
    assert set(counts) == set(map(skeleton.unrank, range(size)))
    assert size == 1 or chisquare(list(counts.values())).pvalue > 1e-4


def test_the_size_of_the_spare_level_has_its_exact_law():
    n, k, draws = 40, 30, 3000
    skeleton, random = Skeleton(n, k, "B"), Random(2)
    counts = Counter(min(3, skeleton.float_sampler.draw(random)[0].count(0)) for _ in range(draws))
    # With i values in the first low run, the rest starts high, and is of kind C after an exchange.
    law = [math.comb(n, i) * pb.poly_bernoulli_c(k, n - i) / skeleton.count() for i in range(3)]
    expected = [draws * p for p in (*law, 1 - sum(law))]
    assert chisquare([counts[i] for i in range(4)], expected).pvalue > 1e-4


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("shape", [(10**6, 3), (10**5, 500), (500, 10**5), (9000, 700)])
def test_skew_shapes(shape, kind):
    family = pb.CallanPermutations(*shape, kind)
    x = family.random_element(seed=4)
    assert family(x.tolist()) == x
    assert len(x.runs()) >= 2 * min(shape) - 3


def test_empty_sides():
    assert pb.CallanPermutations(900, 0, "C").random_element().tolist() == list(range(1, 901))
    assert pb.CallanPermutations(0, 900).random_element().tolist() == list(range(900, 0, -1))


def test_sample_sets_up_once(monkeypatch):
    calls = []
    monkeypatch.setattr(
        "pbobjects.engines.float_sampler.law_of_m", lambda *x: calls.append(x) or law_of_m(*x)
    )
    assert len(set(pb.VesztergombiPermutations(600, 600).sample(5, seed=1))) == 5
    assert len(calls) == 1
