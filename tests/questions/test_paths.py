"""Distributions, level sets, weights and classes, against listing."""

import pickle
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from itertools import combinations, permutations, product
from math import comb
from random import Random

import definitions as d
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import pbobjects as pb

C, V, L = pb.CallanPermutations, pb.VesztergombiPermutations, pb.LonesumMatrices
WITHOUT_LISTING = {
    L: "ones zero_rows zero_columns full_rows full_columns distinct_rows distinct_columns "
    "matrix_rank",
    pb.AcyclicOrientations: "sources sinks longest_path low_to_high_arcs",
    C: "runs low_runs high_runs first_run last_run descents ascents major_index",
    pb.Parades: "runs girl_runs boy_runs first_run last_run",
    V: "inversions on_upper_edge on_lower_edge",
    pb.ExcedancePermutations: "inversions fixed_points excedances displacement",
    pb.LeDiagrams: "ones zero_rows zero_columns",
}
each_family = pytest.mark.parametrize("family_class", WITHOUT_LISTING)
each_kind = pytest.mark.parametrize("kind", "BCD")


def value(name, x):
    return pb.statistics.of(type(x))[name](x)


def values_by_listing(family, names):
    functions = [pb.statistics.of(family)[name] for name in names]
    return [tuple(f(x) for f in functions) for x in family]


def fits(observed, weights):
    total = sum(weights.values())
    assert observed.keys() <= weights.keys()
    expected = [observed.total() * weight / total for weight in weights.values()]
    return stats.chisquare([observed[x] for x in weights], expected).pvalue > 1e-4


@each_kind
@each_family
def test_distributions_singly_and_jointly(family_class, kind):
    names = WITHOUT_LISTING[family_class].split()
    for n, k in [*d.shapes(6), (4, 3)]:
        family = family_class(n, k, kind)
        rows = values_by_listing(family, names)
        assert pb.distribution(family, *names) == Counter(rows)
        for at, name in enumerate(names):
            assert pb.distribution(family, name) == Counter(row[at] for row in rows)
        backwards = pb.distribution(family, names[-1], names[0], names[-1])
        assert backwards == Counter((row[-1], row[0], row[-1]) for row in rows)


@each_kind
@each_family
def test_large_totals_are_the_counts(family_class, kind):
    names, family = WITHOUT_LISTING[family_class].split(), family_class(11, 9, kind)
    for statistics in [*([name] for name in names), names]:
        assert pb.distribution(family, *statistics).total() == family.cardinality()


def test_published_values_and_moments():
    assert pb.distribution(V(3, 3), "inversions").oeis() == "1, 5, 14, 29, 45, 53, 46, 27, 9, 1"
    ones = pb.distribution(L(20, 20), "ones")
    assert (ones.mean(), ones[1], ones[399]) == (200, 400, 400)
    rows = np.array(values_by_listing(C(3, 4), ["runs", "major_index"]))
    joint = pb.distribution(C(3, 4), "runs", "major_index")
    assert np.allclose(np.array(joint.mean(), float), rows.mean(axis=0))
    assert np.allclose(np.array(joint.variance(), float), rows.var(axis=0))
    assert type(ones.variance()) is Fraction
    assert ones.to_pandas().to_dict() == ones
    assert joint.to_pandas().index.names == ["runs", "major_index"]
    assert sum(
        bar.get_height() for bar in pb.distribution(C(9, 9), "runs").plot().axes[0].patches
    ) == pytest.approx(1)
    assert joint.plot().axes[0].get_ylabel() == "major_index"
    for counts in pb.distribution(L(0, 2, "C"), "ones"), pb.distribution("ab", str):
        with pytest.raises(pb.PBObjectsError, match="mean"):
            counts.mean()


@pytest.mark.parametrize(
    ("work", "advice"),
    [
        (lambda: pb.distribution(V(10, 10), "descents"), "inversions, on_upper_edge.*estimate"),
        (lambda: pb.distribution(L(10, 10), len), "ones.*up_to_relabelling"),
        (lambda: pb.distribution(L(500, 500), "ones"), "estimate"),
        (lambda: pb.distribution(V(400, 400), "inversions"), "estimate"),
        (lambda: V(10, 10).where(descents=3).cardinality(), "Sampling works"),
        (lambda: list(V(10, 10).where(len)), "too large|Sampling works"),
        (lambda: V(10, 10).where(descents=0).sample(1), "gave up"),
        (lambda: V(10, 10).sample(1, weight={"descents": 2}), "inversions"),
        (lambda: pb.distribution(V(200, 200), "inversions"), "moments"),
        (lambda: pb.distribution(C(10, 10), "peaks"), "longest_run"),
        (lambda: C(10, 10).sample(1, weight={"longest_run": 2}), "^(?!.*longest).*without weights"),
        (lambda: L(200, 200).sample(1, weight={"ones": 0.5}), "without weights"),
    ],
)
def test_a_refusal_says_what_does_work(work, advice):
    with pytest.raises(pb.LimitError, match=advice):
        work()


@each_kind
@each_family
def test_level_sets_are_those_of_listing(family_class, kind):
    names, random = WITHOUT_LISTING[family_class].split(), Random(1)
    for shape in (0, 0), (0, 2), (2, 0), (1, 3), (3, 3):
        family = family_class(*shape, kind)
        rows = dict(zip(family, values_by_listing(family, names), strict=True))
        for at, name in enumerate(names):
            for wanted in {-1, *(row[at] for row in rows.values())}:
                part = family.where(**{name: wanted})
                listed = list(part)
                assert Counter(listed) == Counter(x for x, row in rows.items() if row[at] == wanted)
                assert [part.rank(x) for x in listed[::7]] == list(range(0, len(listed), 7))
        a, b = random.sample(range(len(names)), 2)
        part = family.where(**{names[a]: range(1, 5), names[b]: {0, 2, 3}})
        assert set(part) == {x for x, row in rows.items() if 0 < row[a] < 5 and row[b] in (0, 2, 3)}
        assert pb.check_laws(part, [x.tolist() for x in family]).ok
        assert pb.distribution(part, names[0]) == Counter(rows[x][0] for x in part)


def test_a_refusal_to_list_names_the_statistics_of_every_view():
    with pytest.raises(pb.LimitError, match=r"no listing: ones, .*, unrestricted_rows\."):
        pb.distribution(pb.LeDiagrams(12, 12), "full_rows")
    with pytest.raises(pb.LimitError, match=r"no listing: left_arrows, .*, free_cells\."):
        pb.distribution(pb.AlternativeTableaux(12, 12), str)


def test_the_order_of_a_level_set_is_fixed():
    ones = "01/00 00/01 10/00 00/10 11/00 00/11 01/01 10/10"
    assert " ".join(map(str, L(2, 2).where(ones=range(1, 3)))) == ones
    assert (
        " ".join("".join(map(str, x)) for x in V(2, 2).where(inversions=2))
        == "2314 1342 2143 3124 1423"
    )
    assert L(3, 3).where(zero_rows=1, ones=4) == L(3, 3).where(ones=4).where(zero_rows=[1])


@each_family
def test_large_level_sets(family_class):
    name = WITHOUT_LISTING[family_class].split()[0]
    family = family_class(12, 10)
    wanted = value(name, family.random_element(seed=1)) // 2 + 1
    part = family.where(**{name: wanted})
    assert part.cardinality() == pb.distribution(family, name)[wanted] > 10**6
    assert eval(repr(part), vars(pb)) == part == pickle.loads(pickle.dumps(part))
    for x in [*part.sample(5, seed=1), part[0], part[-1]]:
        assert (value(name, family(x.tolist())), part[part.rank(x)]) == (wanted, x)


def test_other_conditions_list_and_reject():
    def symmetric(matrix):
        return matrix == matrix.transpose()

    for part, expected in [
        (L(3, 3).where(lambda m: symmetric(m)), list(filter(symmetric, L(3, 3)))),
        (L(3, 3).where(symmetric, ones=5), list(filter(symmetric, L(3, 3).where(ones=5)))),
        (V(3, 3).where(descents=1), [x for x in V(3, 3) if value("descents", x) == 1]),
        (pb.Configurations(sites=3, p=2).where(smaller_chip=9), []),
    ]:
        assert list(part) == expected
        assert pb.check_laws(part).ok
    assert not L(3, 3).where(ones=10)
    assert all(value("peaks", x) == 19 for x in V(30, 30).where(peaks=19).sample(3, seed=1))
    assert fits(
        Counter(L(5, 4).where(lambda m: m.row_sums() == [4, 4, 4, 4, 3]).sample(80, 1)),
        dict.fromkeys(L(5, 4).where(ones=19).where(lambda m: m.row_sums()[4] == 3), 1),
    )


@pytest.mark.parametrize(
    ("conditions", "cause"),
    [
        ({"onse": 1}, "no statistic"),
        ({"ones": 1.5}, "integer"),
        ({"ones": (1, 2)}, "range"),
        ({"ones": len}, "lambda"),
    ],
)
def test_bad_conditions(conditions, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        L(2, 2).where(**conditions)


@given(st.data())
def test_parts_have_strategies(data):
    for part in PARTS:
        assert data.draw(pb.strategies.elements(part)).tolist() in part


PARTS = [L(10, 10).where(ones=20), V(12, 12).where(lambda x: x[0] > 3), C(3, 3).where(peaks=1)]


@each_kind
@each_family
def test_weighted_and_conditioned_samples(family_class, kind):
    first, *_, last = WITHOUT_LISTING[family_class].split()
    family = family_class(3, 2, kind)
    rows = dict(zip(family, values_by_listing(family, [first, last]), strict=True))
    for q, t in (0.7, 1.2), (1.4, 1):
        weights = {x: q**a * t**b for x, (a, b) in rows.items()}
        assert fits(Counter(family.sample(3000, 1, weight={first: q, last: t})), weights)
    common = Counter(a for a, _ in rows.values()).most_common(1)[0][0]
    part = family.where(**{first: common})
    assert fits(Counter(part.sample(1000, 1)), dict.fromkeys(part, 1))
    assert fits(Counter(part.sample(1000, 1, {last: 1.5})), {x: 1.5 ** rows[x][1] for x in part})


def test_weights_by_listing_and_without_overflow():
    weights = {x: 2 ** value("descents", x) for x in V(2, 2)}
    assert fits(Counter(V(2, 2).sample(2000, 1, weight={"descents": 2})), weights)
    assert not fits(Counter(V(2, 2).sample(2000, 1)), weights)
    for q, inversions in (1e-300, 0), (10**400, 80 * 80):
        assert value("inversions", *V(80, 80).sample(1, 1, {"inversions": q})) == inversions
    for bad in 0, -1, float("nan"), float("inf"), "2":
        with pytest.raises(pb.PBObjectsError, match="positive"):
            V(2, 2).sample(1, weight={"inversions": bad})


@pytest.mark.parametrize(
    ("family", "name", "extremes"),
    [(V(30, 30), "inversions", {0, 900}), (pb.LeDiagrams(25, 30, "C"), "ones", {30, 750})],
)
def test_extremes_are_among_the_corner_cases(family, name, extremes):
    seen = set()
    pb.check_property(lambda x: not seen.add(value(name, x)), family, samples=300)
    assert extremes <= seen


@each_kind
def test_classes_are_the_orbits(kind):
    for n, k in d.shapes(5):
        family = L(n, k, kind)
        orbits = [
            {
                family([[x[i, j] for j in columns] for i in rows])
                for rows, columns in product(permutations(range(n)), permutations(range(k)))
            }
            for x, _ in family.classes()
        ]
        assert [size for _, size in family.classes()] == list(map(len, orbits))
        assert Counter(x for orbit in orbits for x in orbit) == Counter(family)
        for other in C, pb.Parades, pb.AcyclicOrientations:
            assert [
                (x.to(pb.LonesumMatrix), size) for x, size in other(n, k, kind).classes()
            ] == list(family.classes())
    assert len(L(10, 10).classes()) == comb(20, 10)
    assert [L(4, 3).classes().rank(pair) for pair in L(4, 3).classes()] == list(range(35))
    with pytest.raises(pb.PBObjectsError, match="no classes"):
        V(2, 2).classes()


def nested_pairs(matrix):
    return sum(a != b for a, b in combinations(matrix.row_sums(), 2))


def test_up_to_relabelling():
    assert pb.distribution(L(4, 3), nested_pairs, up_to_relabelling=True) == Counter(
        map(nested_pairs, L(4, 3))
    )
    part = L(4, 4).where(ones=7)
    assert pb.distribution(part, nested_pairs, up_to_relabelling=True) == Counter(
        map(nested_pairs, part)
    )
    family = L(7, 7)
    with ProcessPoolExecutor(2) as pool:
        counts = pb.distribution(
            family, lambda x: sum(x.row_sums()), up_to_relabelling=True, executor=pool
        )
        assert counts == pb.distribution(family, "ones")
        for executor in None, pool:
            report = pb.check_property(
                lambda x: nested_pairs(x) < 22, family, executor, up_to_relabelling=True
            )
            assert (report.ok, report.checked, report.exhaustive) == (True, 3432, False)
            assert "assumed" in repr(report)
            report = pb.check_property(
                lambda x: nested_pairs(x) < 21, family, executor, up_to_relabelling=True
            )
            assert (report.failure, nested_pairs(report.counterexample)) == ("false", 21)
            report = pb.check_property(
                lambda x: x.row_sums()[0] == max(x.row_sums()),
                family,
                executor,
                up_to_relabelling=True,
            )
            pair = report.counterexample.row_sums(), report.witness.row_sums()
            assert (report.failure, sorted(pair[0])) == ("labels", sorted(pair[1]))
            assert pair[0][0] < pair[1][0]
            with pytest.raises(pb.PBObjectsError, match="changes under relabelling") as caught:
                pb.distribution(family, "first_row_sum", up_to_relabelling=True, executor=executor)
            assert len({value("first_row_sum", x) for x in caught.value.witness}) == 2


def test_estimates_hold_the_mean_95_times_in_100():
    mean = pb.distribution(C(4, 4), "runs").mean()
    intervals = [pb.estimate(C(4, 4), "runs", 30, seed).interval for seed in range(300)]
    assert 270 < sum(low < mean < high for low, high in intervals) < 297
    values = [value("runs", x) for x in C(4, 4).sample(30, 0)]
    expected = stats.t.interval(0.95, 29, np.mean(values), stats.sem(values))
    assert intervals[0] == pytest.approx(expected, abs=1e-3)
    never = pb.estimate(L(1000, 1000), lambda x: x[0, 0] > 1, 100, seed=1)
    assert never.interval == pytest.approx(stats.binomtest(0, 100).proportion_ci(0.95, "wilson"))


def test_the_commands(cli):
    assert (
        cli("distribution", "lonesum", 2, 2, "ones", "--polynomial").out
        == "1 + 4*q + 4*q^2 + 4*q^3 + q^4\n"
    )
    assert (
        cli("distribution", "unmarked", "--sites", 2, "--p", 1, "smaller_chip", "greater_chip").out
        == "1 2 1\n1 3 1\n"
    )
    assert (
        '"statistics": ["ones"], "counts": [[1, 4]]'
        in cli("distribution", "le", 2, 2, "ones", "--where", "ones=1", "--json").out
    )
    assert (
        cli("count", "lonesum", 2, 2, "--where", "ones=1..2", "--where", "zero_rows=1,5").out
        == "6\n"
    )
    assert cli("list", "lonesum", 2, 2, "--where", "ones=4").out == "11/11\n"
    assert cli("random", "lonesum", 10, 10, "--where", "ones=20").out.count("1") == 20
    for arguments in ["count", "le", 2, 2, "--where", "ones"], ["distribution", "le", 2, 2]:
        assert cli(*arguments).status == 2


def test_the_order_is_the_documented_one():
    def by_runs(x):
        return [(run[0] > 3, len(run), sorted(run)) for run in x.runs()]

    def by_arcs(x):
        back = pb.Permutation(x).inverse()
        return [
            (x(i) != i, min(x(i), i), back(i) < i, min(back(i), i)) for i in range(1, len(x) + 1)
        ]

    for family, name, key in (
        (C(3, 3), "runs", by_runs),
        (pb.ExcedancePermutations(3, 3), "excedances", by_arcs),
    ):
        expected = sorted(family, key=lambda x: (value(name, x), key(x)))
        assert list(family.where(**{name: range(9)})) == expected
