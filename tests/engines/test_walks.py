"""Many paths at once, against the same paths one by one."""

import math
from collections import Counter
from itertools import islice, product
from random import Random

import numpy as np
import pytest
from scipy.stats import chisquare
from walking import RandomGraph, labels, total

import pbobjects as pb
from pbobjects.core.stacking import stacked
from pbobjects.engines.walks import RankWalker
from pbobjects.questions.cuts import cuts_of

f = pb.ferrers
ON_DIAGRAMS = [
    *(f.ExcedancePermutations, f.VesztergombiPermutations, f.LeDiagrams, f.LonesumFillings),
    *(f.AcyclicOrientations, f.ScoreVectors, f.AlternativeTableaux, f.TreeLikeTableaux),
    f.EWTableaux,
]
C, L, V = pb.CallanPermutations, pb.LonesumMatrices, pb.VesztergombiPermutations


@pytest.fixture
def always_in_bulk(monkeypatch):
    for name, value in ("bulk.MANY", 1), ("blocks.MANY", 1), ("bulk._FIRST_LISTED", 1):
        monkeypatch.setattr(f"pbobjects.families.{name}", value)


def follows(sample, weights):
    """Whether a sample fits these weights of the elements."""
    counts, whole = Counter(sample), sum(weights.values())
    expected = [weight * len(sample) / whole for weight in weights.values()]
    fit = chisquare([counts[x] for x in weights], expected).pvalue if len(weights) > 1 else 1
    return set(counts) <= set(weights) and fit > 1e-5


def check_listing(family):
    plain = [family[rank] for rank in range(len(family))]
    assert list(family) == plain
    assert repr(list(family)) == repr(plain)  # which would show a bool or an integer of numpy
    if plain:
        found, expected = np.concatenate(list(family.batches(7))), stacked(plain)
        assert (found.tolist(), found.dtype) == (expected.tolist(), expected.dtype)
        assert found.shape == expected.shape
        assert set(family.sample(5, seed=1)) <= set(plain)
        assert all(x in expected.tolist() for x in family.sample_array(5, seed=1).tolist())


@pytest.mark.parametrize("family_class", ON_DIAGRAMS)
def test_every_small_diagram_lists_as_it_unranks(family_class, always_in_bulk):
    borders = ["".join(x) for length in range(6) for x in product("cr", repeat=length)]
    for border, kind in product([*borders, "ccrcrcr"], family_class.kinds):
        check_listing(family_class.from_border(border, kind))


@pytest.mark.parametrize("family_class", ON_DIAGRAMS)
def test_large_diagrams_list_as_they_unrank(family_class):
    for rows in range(30, 0, -1), [140, 135, 3], [4] * 70 + [2] * 70:
        family = family_class(rows)
        for start in 0, 2**61 - 1000, 2**62 - 1000:
            some = list(islice(family[start : start + 2100], 0, 2100 if start < 2**61 else 3))
            assert some[::97] == [family[start + at] for at in range(0, len(some), 97)]
        sample = family.sample(2000, seed=1)
        assert all(x == family(x.tolist()) for x in sample[::100])
        assert len(set(sample)) == 2000


PARTS = [
    V(3, 3).where(inversions=[3, 5]),
    V(3, 3, "D").where(inversions=range(9), on_upper_edge=0),
    pb.ExcedancePermutations(3, 3).where(crossings=1),
    pb.LeDiagrams(3, 3).where(ones=4),
    pb.AlternativeTableaux(2, 3).where(free_cells=[0, 2]),
    f.AlternativeTableaux([3, 2, 0]).where(free_cells=1),
    f.LonesumFillings([3, 3, 1]).where(zero_rows=1),
    pb.Permutations(5).where(fixed_points=1),
    L(3, 3).where(ones=4),
    L(3, 3, "C").where(matrix_rank=2),
    C(3, 2).where(runs=[2, 3]),
    pb.Parades(2, 3, "D").where(first_run=1),
    pb.AcyclicOrientations(3, 2).where(sources=2),
]


def test_a_large_level_set_of_runs_lists_as_it_unranks():
    family = C(60, 5).where(descents=5)
    for start in 0, 2**60:
        assert list(family[start : start + 2100])[::50] == list(family[start : start + 2100 : 50])


@pytest.mark.parametrize("family", PARTS, ids=repr)
def test_level_sets_list_as_they_unrank(family, always_in_bulk):
    check_listing(family)


@pytest.mark.parametrize(
    "family",
    [
        *PARTS,
        *(family_class([3, 2, 2]) for family_class in ON_DIAGRAMS),
        f.LeDiagrams.of_length(4),
        f.LeDiagrams.of_length(5, "C").where(ones=3),
        pb.LeDiagrams(3, 3).where(unrestricted_rows=2),
        C(3, 3).where(longest_run=2),
        V(3, 3).where(lambda x: x[0] == 2),
        V(4, 4).where(lambda x: x[:4] == (2, 1, 4, 3)),
    ],
    ids=repr,
)
def test_many_samples_are_uniform(family):
    assert follows(family.sample(4000, seed=1), dict.fromkeys(family, 1))
    assert family.sample(2000, seed=2) == family.sample(2000, seed=2)


@pytest.mark.parametrize("base", [0.7, 1.5])
@pytest.mark.parametrize(
    ("family", "names"),
    [
        (V(3, 2), "inversions on_upper_edge"),
        (V(3, 3).where(on_lower_edge=1), "inversions"),
        (pb.LeDiagrams(3, 2), "ones unrestricted_rows"),
        (f.LeDiagrams([3, 2, 2]), "ones"),
        (f.LeDiagrams.of_length(4), "ones"),
        (pb.AlternativeTableaux(2, 3), "free_rows up_arrows"),
        (pb.Permutations(4), "crossings inversions"),
        (L(3, 2), "ones"),
        (L(3, 3, "D"), "matrix_rank"),
        (C(3, 2), "runs descents"),
        (C(3, 3).where(low_runs=2), "high_runs"),
        (pb.Parades(2, 3), "boy_runs"),
    ],
    ids=repr,
)
def test_many_samples_follow_their_weights(family, names, base):
    weights = {x: base ** sum(map(x.statistic, names.split())) for x in family}
    sample = family.sample(8000, seed=1, weight=dict.fromkeys(names.split(), base))
    assert follows(sample, weights)


@pytest.mark.parametrize("seed", range(60))
def test_walks_in_a_users_graph(seed):
    given = RandomGraph(seed)
    family, paths = pb.Paths(0, given.steps, given.end), list(given.walk())
    if paths:
        (cut,), gain = cuts_of(family), {key: hash(key[0]) % 2 for key in given.gain()}
        order = cut.path_order()
        walk = RankWalker(order.forks()).walk(0, len(paths))
        assert list(map(family._labels, walk.paths())) == list(map(labels, paths))
        assert follows(family.sample(3000, seed), dict.fromkeys(map(labels, paths), 1))
        weight = {family.per_step(lambda *step: gain[step]): 1.5}
        weights = {labels(path): 1.5 ** total(gain, path) for path in paths}
        assert follows(family.sample(3000, seed, weight), weights)


def test_choices_past_64_bits():
    family = pb.Paths(0, lambda at: [("a", at + 1, 10**30), ("b", at + 1, 2 * 10**30)], 2)
    sample = family.sample(3000, seed=1)
    assert follows(
        [(x[0][0], x[0][1] // 10**30) for x in sample], {("a", 0): 1, ("b", 0): 1, ("b", 1): 1}
    )
    assert follows([x[1][1] % 7 for x in sample], dict.fromkeys(range(7), 1))
    assert {type(x[0][1]) for x in sample} == {int}


def test_a_few_hundred_samples_under_a_rare_predicate():
    tried = []
    part = C(5, 5).where(lambda x: tried.append(None) or x[:5] == (10, 9, 8, 1, 2))
    sample = part.sample(1999, seed=1)
    assert len(tried) < 2 * len(C(5, 5))
    assert follows(sample, dict.fromkeys(part, 1))


def test_a_state_with_many_steps_unranks_as_it_lists():
    family = pb.Paths(0, lambda at: [(x, at + 1 + x % 2, x % 3) for x in range(60)] * (at < 2), 2)
    assert [family[rank] for rank in range(len(family))] == list(family)


def test_ties_in_a_walk_are_broken_exactly(monkeypatch):
    monkeypatch.setattr("pbobjects.engines.bulk_sampler._BITS", 1)
    family = V(3, 3).where(inversions=range(3, 7))
    assert follows(family.sample(10_000, seed=1), dict.fromkeys(family, 1))


BY_RUN_COUNTS = {
    L: ["matrix_rank", "distinct_rows", "distinct_columns"],
    C: ["runs", "low_runs", "high_runs", "descents", "ascents"],
    pb.Parades: ["runs", "girl_runs", "boy_runs"],
    pb.AcyclicOrientations: ["longest_path"],
}


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize(("family_class", "names"), BY_RUN_COUNTS.items())
def test_the_numbers_of_runs_in_closed_form(family_class, names, kind):
    for shape in product(range(4), repeat=2):
        family = family_class(*shape, kind)
        statistics = [pb.statistics.of(family)[name] for name in names]
        _, cut = cuts_of(family)[:2]
        assert cut.counts(statistics) == Counter(tuple(s(x) for s in statistics) for x in family)
        order = cut.order()
        assert sorted(map(order.rank, family)) == list(range(len(family)))
        assert all(order.unrank(order.rank(x)) == x for x in family)


def test_the_numbers_of_runs_at_a_thousand():
    family, stirling = L(1000, 700), pb.numbers.stirling2
    ranks = pb.distribution(family, "matrix_rank")
    assert ranks.total() == pb.poly_bernoulli(1000, 700)
    assert ranks[500] == math.factorial(500) ** 2 * stirling(1001, 501) * stirling(701, 501)
    part = family.where(matrix_rank=500)
    assert part.cardinality() == ranks[500]
    assert part.random_element(seed=1).statistic("matrix_rank") == 500
    with pytest.raises(pb.LimitError):
        part[0]
    with pytest.raises(pb.LimitError, match=r"numbers of runs.*estimate"):
        C(17_000, 17_000).sample(1, weight={"runs": 0.5})
    weights = {m: count << 3 * m for m, count in ranks.items()}
    mean = sum(m * weight for m, weight in weights.items()) / sum(weights.values())
    sample = family.sample(50, Random(1), {"matrix_rank": 8})
    assert (
        abs(np.mean([x.statistic("matrix_rank") for x in sample]) - mean) < 4 < mean - ranks.mean()
    )
    assert all(x == pb.LonesumMatrix.from_sums(x.row_sums(), x.column_sums()) for x in sample)


def test_a_list_of_a_selection_tests_each_element_once():
    seen = []
    part = V(3, 3).where(lambda x: seen.append(x) or x[0] == 1)
    begun = iter(part)
    first = next(begun)
    seen.clear()
    assert list(part) == [first, *begun] == [x for x in V(3, 3) if x[0] == 1]
    assert len(seen) == 2 * 230 - V(3, 3).rank(first) - 1


def test_a_statistic_by_name_follows_the_catalogue(own_catalogue):
    x = V(2, 2)[3]
    for value in 1, 2:
        pb.statistics.register(V, "constant", lambda _, value=value: value)
        assert x.statistic("constant") == value
