"""Every family passes the one suite of laws, and equals brute force from its definition."""

import pickle
from collections import Counter

import definitions as d
import numpy as np
import pytest
from examples import one_of_each
from scipy.stats import chisquare

import pbobjects as pb
from pbobjects.families.blocks import Blocks


def words(n, k):
    return d.words(n + k)


DEFINITIONS = {
    pb.CallanPermutations: (words, d.is_callan, 6),
    pb.VesztergombiPermutations: (words, d.is_vesztergombi, 6),
    pb.LonesumMatrices: (d.matrices, d.is_lonesum, 6),
    pb.AcyclicOrientations: (d.orientations, d.is_acyclic, 6),
    pb.UniqueSinkOrientations: (d.orientations, d.has_unique_sink, 6),
    pb.ExcedancePermutations: (words, d.is_excedance, 6),
    pb.Parades: (d.lines, d.is_parade, 6),
    pb.GammaFreeMatrices: (d.matrices, d.is_gamma_free, 6),
    pb.LeDiagrams: (d.matrices, d.is_le, 6),
    pb.AscendingToMaxPermutations: (lambda n, k: words(n, k + 1), d.is_ascending_to_max, 5),
    pb.AlternativeTableaux: (d.fillings, d.is_tableau, 5),
}


def obeys(family, candidates, definition):
    members = [data for data in candidates if definition(data)]
    assert sorted(map(repr, members)) == sorted(repr(x.tolist()) for x in family), family
    assert [data for data in candidates if data in family] == members, family
    assert family.cardinality() == len(members)
    report = pb.check_laws(family, candidates)
    assert report.ok, report


@pytest.mark.parametrize(
    ("family", "kind"), [(family, kind) for family in DEFINITIONS for kind in family.kinds]
)
def test_families_of_a_shape(family, kind):
    candidates, definition, most = DEFINITIONS[family]
    for n, k in d.shapes(most):
        if k or family is not pb.UniqueSinkOrientations:
            obeys(
                family(n, k, kind), candidates(n, k), lambda x, n=n, k=k: definition(x, n, k, kind)
            )
            assert family(n, k, kind).shape == (n, k)


@pytest.mark.parametrize(("sites", "p"), d.placements(5))
def test_configurations(sites, p):
    unmarked = d.configurations(sites, p)
    obeys(pb.Configurations(sites=sites, p=p), unmarked, lambda _: True)
    obeys(pb.ToppleableConfigurations(sites=sites, p=p), unmarked, d.sorts)
    marked = d.marked_configurations(sites, p)
    obeys(pb.MarkedToppleableConfigurations(sites=sites, p=p), marked, d.sorts)


@pytest.mark.parametrize(("sites", "p"), d.placements(5))
def test_toppleable_and_resultant_permutations(sites, p):
    chips = range(1, sites + 2)
    for r in (None, *chips):
        rs = [r] if r else chips
        obeys(
            pb.ToppleablePermutations(sites=sites, p=p, r=r),
            d.words(sites),
            lambda word, rs=rs: all(d.sorts(d.with_chip(word, r, p)) for r in rs),
        )
        results = [d.topple(d.with_chip(word, r, p)) for word in d.words(sites) for r in rs]
        family = pb.ResultantPermutations(sites=sites, p=p, r=r)
        obeys(family, d.words(sites + 1), results.__contains__)


@pytest.mark.parametrize(("sites", "p"), d.placements(4))
def test_fibers(sites, p):
    for result in d.words(sites + 1):
        fiber = pb.Fiber(result, p=p)
        obeys(fiber, d.configurations(sites, p), lambda c, result=result: d.topple(c) == result)
        for r in range(1, sites + 2):
            obeys(
                pb.Fiber(result, p=p, r=r),
                d.words(sites),
                lambda word, r=r, result=result: d.topple(d.with_chip(word, r, p)) == result,
            )


@pytest.mark.parametrize(("n", "k"), d.shapes(5))
def test_first_letters(n, k):
    for r in range(1, n + k + 1):
        family = pb.StartingWith(pb.CallanPermutations(n, k), r)
        obeys(family, words(n, k), lambda x, r=r: x[0] == r and d.is_callan(x, n, k, "B"))


@pytest.mark.parametrize("cut", [slice(3, 40), slice(None, None, -3), slice(5, 5), slice(-4, None)])
def test_slices_are_families(cut):
    family = pb.VesztergombiPermutations(3, 2)
    assert pb.check_laws(family[cut], words(3, 2)).ok
    assert list(eval(repr(family[cut]), vars(pb))) == list(family)[cut]


@pytest.mark.parametrize("family", one_of_each(3, 2), ids=repr)
def test_sampling_is_uniform_for_each_kind_of_seed(family):
    for seed in (5, np.random.default_rng(5)):
        counts = Counter(family.sample(30 * len(family), seed))
        assert set(counts) == set(family)
        assert chisquare(list(counts.values())).pvalue > 1e-4


@pytest.mark.parametrize("family", one_of_each(23, 17), ids=lambda family: repr(family)[:40])
def test_ranks_past_64_bits(family):
    assert eval(repr(family), vars(pb)) == family == pickle.loads(pickle.dumps(family))
    size = family.cardinality()
    assert size > 2**64
    for x in [*family.sample(3, seed=2), family[0], family[-1]]:
        assert family[family.rank(x.tolist())] == x
    middle = size // 2
    assert [family.rank(x) - middle for x in family[middle : middle + 4]] == [0, 1, 2, 3]
    with pytest.raises(pb.LimitError, match="cardinality"):
        list(family)


def test_elements_of_other_classes_or_shapes_are_unequal():
    same_word = [
        pb.CallanPermutation([1, 2], (1, 1)),
        pb.CallanPermutation([1, 2], (2, 0)),
        pb.VesztergombiPermutation([1, 2], (1, 1)),
        pb.Configuration([(1, 2)]),
        pb.MarkedConfiguration([(1, 2)]),
    ]
    assert len({*same_word, pb.Permutation([1, 2])}) == 6
    assert [x in pb.CallanPermutations(1, 1) for x in same_word] == [True] * 3 + [False] * 2


@pytest.mark.parametrize("family", one_of_each(2, 2), ids=repr)
def test_elements_are_immutable(family):
    x = family[0]
    x.tolist().clear()
    assert x.tolist() == family[0].tolist() != []
    with pytest.raises(AttributeError):
        x.shape = (1, 1)


@pytest.mark.parametrize(
    ("method", "broken", "law"),
    [
        ("count", lambda self: 13, "each element once"),
        ("rank", lambda self, x: 0, "rank and unrank"),
        (
            "draw_many",
            lambda self, n, r: [self.unrank(min(13, r.randrange(20))) for _ in range(n)],
            "uniform",
        ),
        ("_member", lambda self, x: pb.CallanPermutation._trusted(tuple(x), (2, 2)), "membership"),
    ],
)
def test_the_laws_can_fail(monkeypatch, method, broken, law):
    monkeypatch.setattr(pb.CallanPermutations if method == "_member" else Blocks, method, broken)
    report = pb.check_laws(pb.CallanPermutations(2, 2))
    assert report.failure == "law"
    assert law in report.reason
