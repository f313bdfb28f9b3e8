"""A user's statistics of runs, mappings in ``where``, and the longest run, against listing."""

import pickle
from collections import Counter
from itertools import groupby
from random import Random

import definitions as d
import pytest
from scipy import stats

import pbobjects as pb

C, L = pb.CallanPermutations, pb.LonesumMatrices
FOUR = [C, L, pb.Parades, pb.AcyclicOrientations]
LONG = pb.per_run(lambda run: run.length > 2)


def runs(x):
    """From the definition: (is_low, length, lows_before, highs_before, is_first, is_last)."""
    word, n = x.to(pb.CallanPermutation).tolist(), x.shape[0]
    done = 0
    for is_low, letters in groupby(word, lambda letter: letter <= n):
        length, lows = len(list(letters)), sum(letter <= n for letter in word[:done])
        yield is_low, length, lows, done - lows, done == 0, done + length == len(word)
        done += length


def wild(run):
    return Random(str(tuple(run))).randint(-3, 3)


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("family_class", FOUR)
def test_against_the_definition(family_class, kind):
    statistic = pb.per_run(wild)
    built_in = {C: "descents", L: "ones", pb.Parades: "runs"}.get(family_class, "sinks")
    for shape in [*d.shapes(4), (3, 3)]:
        family = family_class(*shape, kind)
        rows = {x: (sum(map(wild, runs(x))), x.statistic(built_in)) for x in family}
        assert [statistic(x) for x in family] == [a for a, _ in rows.values()]
        assert pb.distribution(family, statistic, built_in) == Counter(rows.values())
        for value in sorted({a for a, _ in rows.values()})[:2]:
            assert set(family.where({statistic: value})) == {x for x in rows if rows[x][0] == value}
        part = family.where({statistic: range(-2, 3), built_in: [1, 2, 3]})
        kept = [x for x in family.where(**{built_in: [1, 2, 3]}) if -2 <= rows[x][0] < 3]
        assert list(part) == sorted(kept, key=lambda x: rows[x][::-1])
    assert pb.check_laws(part, family).ok


@pytest.mark.parametrize(
    ("is_allowed", "counts", "with_free_zeros"),
    [
        (lambda length: length <= 2, [2, 14, 216, 5976, 42], [2, 14, 217, 6041, 43]),
        (lambda length: length >= 2, [0, 2, 2, 86, 2], [1, 2, 17, 158, 5]),
        (lambda length: length % 2, [2, 8, 74, 1280, 14], [2, 9, 89, 1617, 21]),
    ],
)
def test_the_restricted_families_of_the_literature(is_allowed, counts, with_free_zeros):
    def is_zero(run):
        return run.is_last if run.is_low else run.is_first

    shapes = (1, 1), (2, 2), (3, 3), (4, 4), (3, 2)
    bad = pb.per_run(lambda run: not is_allowed(run.length))
    assert [len(L(*shape).where({bad: 0})) for shape in shapes] == counts
    bad = pb.per_run(lambda run: not (is_allowed(run.length) or is_zero(run)))
    assert [len(L(*shape).where({bad: False})) for shape in shapes] == with_free_zeros


def test_registered_it_needs_no_listing(own_catalogue):
    pb.statistics.register(pb.LonesumMatrix, "long", LONG)
    family = L(12, 12)
    counts = pb.distribution(family, "long")
    assert (counts.total(), counts[0]) == (family.cardinality(), family.where(long=0).cardinality())
    assert family.sample(1, 1, {"long": 10**40})[0].statistic("long") == 8
    assert family.where(long=3).random_element(seed=1).statistic("long") == 3
    pb.statistics.register(pb.LonesumMatrix, "long", pb.per_run(lambda run: run.length > 3))
    assert family.sample(1, 1, {"long": 10**40})[0].statistic("long") == 6


def test_weights_and_classes_under_a_condition():
    part = L(3, 3).where({LONG: 0})
    drawn = Counter(part.sample(20_000, 1, {"ones": 0.8}))
    weights = [0.8 ** x.statistic("ones") for x in part]
    expected = [20_000 * x / sum(weights) for x in weights]
    assert stats.chisquare([drawn[x] for x in part], expected).pvalue > 1e-4
    assert sum(size for _, size in part.classes()) == 216
    assert pickle.loads(pickle.dumps(part)) == part


def test_a_mapping_takes_names_and_any_function():
    family = C(3, 3)
    assert family.where({"runs": 3, "peaks": 1}) == family.where(runs=3, peaks=1)
    assert family.where({}) == family
    part = family.where({(lambda x: x[0] % 2): 1, len: range(9)}, runs=4)
    assert list(part) == [x for x in family.where(runs=4) if x[0] % 2]
    descents = pb.statistics.of(family)["descents"]
    assert list(family.where({descents: [1, 2]})) == [x for x in family if descents(x) in (1, 2)]


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: C(2, 2).where({"runz": 1}), "no statistic 'runz'"),
        (lambda: C(2, 2).where({3: 1}), "no statistic 3"),
        (lambda: C(2, 2).where({LONG: 0.5}), "integer"),
        (lambda: C(2, 2).where([LONG]), "function as the condition, or a mapping"),
        (lambda: pb.per_run(2), "function"),
        (lambda: LONG([1, 2]), "takes a Callan permutation"),
        (lambda: pb.distribution(pb.VesztergombiPermutations(2, 2), LONG), "takes a Callan"),
        (
            lambda: pb.distribution(C(2, 2), pb.per_run(lambda run: run.length / 2)),
            r"on Run\(is_low",
        ),
        (lambda: pb.distribution(pb.Parades(2, 2), pb.statistics.of(C)["descents"]), "for a word"),
        (lambda: C(7, 7).where(longest_run=range(3))[5], "per_run condition has ranks"),
    ],
)
def test_bad_input(work, message):
    with pytest.raises(pb.PBObjectsError, match=message):
        work()


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("family_class", [C, pb.Parades])
def test_the_longest_run_keeps_the_order_of_listing(family_class, kind):
    for shape in [*d.shapes(3), (4, 3), (1, 5)]:
        family = family_class(*shape, kind)
        rows = {x: (max(map(len, x.runs()), default=0), len(x.runs())) for x in family}
        assert pb.distribution(family, "longest_run", "runs") == Counter(rows.values())
        for allowed in range(3), [0], [2], [1, 3], range(2, 10**9), []:
            part = family.where(longest_run=allowed)
            expected = [x for x in family if rows[x][0] in allowed]
            assert (part.cardinality(), list(part)) == (len(expected), expected)
            assert list(map(part.rank, expected)) == list(range(len(expected)))
            assert pb.distribution(part, "runs") == Counter(rows[x][1] for x in expected)
            whole = family.where(runs=[2, 4])
            assert list(part.where(runs=[2, 4])) == [x for x in whole if rows[x][0] in allowed]


def test_the_longest_run_needs_no_listing():
    part = C(30, 30).where(longest_run=range(3))
    assert part.cardinality() == C(30, 30).where({LONG: 0}).cardinality()
    assert pb.distribution(part, "longest_run", "runs").total() == part.cardinality()
    assert len(C(12, 12).where(longest_run=1)) == 2 * 479001600**2
    assert list(C(20, 5).where(longest_run=range(3))) == []
    for some in part, C(60, 60).where(longest_run=range(3)), C(30, 30).where(longest_run=20):
        assert all(x in some for x in [*some.sample(5, 1), *some.sample(2, 1, {"runs": 0.5})])
        assert pb.check_property(some.__contains__, some, samples=20).ok
    assert len(C(1000, 1000).where(longest_run=range(15)).random_element(seed=1)) == 2000


def test_rare_longest_runs_are_sampled_uniformly():
    part = C(6, 6).where(longest_run=6)
    counts = pb.distribution(part, "runs", "first_run")
    drawn = Counter((len(x.runs()), len(x.runs()[0])) for x in part.sample(4000, 1))
    expected = [4000 * count / counts.total() for count in counts.values()]
    assert stats.chisquare([drawn[key] for key in counts], expected).pvalue > 1e-4


def test_a_question_takes_the_cheapest_graph():
    family = L(1000, 15)  # whose graph of runs is past the limit
    assert pb.distribution(family, "zero_columns")[0] == pb.poly_bernoulli_c(1000, 15)
    assert family.sample(1, 1, {"zero_rows": 1e300})[0].statistic("ones") == 0
