from itertools import islice

import definitions as d
import pytest
from hypothesis import given

import pbobjects as pb
from pbobjects import bijections, strategies


@pytest.mark.parametrize(("sites", "p"), d.placements(6))
def test_three_ways_agree_on_every_configuration(sites, p):
    for seed, data in enumerate(d.configurations(sites, p)):
        c, result = pb.Configuration(data), pb.Permutation(d.topple(data))
        assert c.topple() == c.topple("passes") == c.topple("firings", seed=seed) == result
        assert c.is_toppleable() == (list(result) == sorted(result))


@given(strategies.any_shape(pb.Configurations, max_side=40))
def test_larger_configurations(c):
    result, size = c.topple(), c.sites + 1
    assert result.tolist() == d.topple(c.tolist()) == c.topple("passes").tolist()
    trace = list(c.firings(seed=1))
    assert len(trace) == c.p * (size - c.p)
    assert trace[-1].state[size - c.p] == ()
    assert [chip for pile in trace[-1].state for chip in pile] == result.tolist()
    assert c.mirror().topple().tolist() == [size + 1 - chip for chip in reversed(result)]
    assert (c.mirror().p, c.mirror().mirror()) == (size - c.p, c)
    assert bijections.phi_inverse(bijections.phi(c), result) == c
    for r in c.pair:
        permutation = c.mark(r).permutation()
        assert d.with_chip(permutation, r, c.p) == c.mark(r).tolist()
        assert pb.Configuration.from_permutation(permutation, r, c.p) == c
        assert c.mark(r).mirror().marked_chip == size + 1 - r


def test_orders_of_firing():
    c = pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8])

    def sites(*arguments, **keywords):
        return [firing.site for firing in c.firings(*arguments, **keywords)]

    assert sites()[:6] == [5, 4, 3, 2, 1, 6]
    assert sites("rightmost")[:4] == [5, 6, 7, 4]
    assert sites(lambda ready: ready[-1]) == sites("rightmost")
    assert sites(seed=1) == sites("random", 1) == sites(sites(seed=1)) != sites(seed=2)
    for order, cause in ([5] * 15, "site 5 cannot fire"), ([5], "15 firings"), ("up", "order must"):
        with pytest.raises(pb.PBObjectsError, match=cause):
            sites(order)
    with pytest.raises(pb.PBObjectsError, match="only with"):
        c.topple(seed=1)


def test_a_trace_is_lazy():
    c = pb.Configurations(sites=10**5, p=50_000).random_element(seed=1)
    assert [firing.site for firing in islice(c.firings(), 2)] == [50_000, 49_999]
    with pytest.raises(pb.LimitError):
        c.topple("firings")


def test_a_fiber_of_200_letters():
    result = pb.ResultantPermutations(sites=199, p=80).random_element(seed=1)
    left, right = result.split(80)
    i = sum(v == max(left[: t + 1]) for t, v in enumerate(left))
    j = sum(v == min(right[t:]) for t, v in enumerate(right))
    for target, count in (result, (i, j)), (range(1, 201), (120, 80)):
        fiber = pb.Fiber(target, p=80)
        assert 2 * fiber.cardinality() == pb.poly_bernoulli(*count)
        assert d.topple(fiber.random_element(seed=1).tolist()) == list(target)
        for r in 120, 121:
            word = pb.Fiber(target, p=80, r=r).random_element(seed=1)
            assert d.topple(d.with_chip(word, r, 80)) == list(target)


def test_phi_inverse_takes_exactly_the_results_that_fit():
    small = pb.Configuration([1, (2, 3)])
    fitting = [word for word in d.words(5) for p in range(1, 5) if _kept(word, p) == small.shape]
    for word in d.words(5):
        if word in fitting:
            assert bijections.phi_inverse(small, word).topple().tolist() == word
        else:
            with pytest.raises(pb.PBObjectsError, match="no split"):
                bijections.phi_inverse(small, word)


def _kept(word, p):
    left, right = word[:-p], word[-p:]
    if max(left) < min(right):
        records = sum(v == max(left[: t + 1]) for t, v in enumerate(left))
        return records, sum(v == min(right[t:]) for t, v in enumerate(right))
    return None
