"""Totals, closed forms and growth, against listing and against the graphs."""

import math
import pickle
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product

import pytest
import sympy

import pbobjects as pb
from pbobjects.objects.shortcuts import on_arcs

L, C = pb.LonesumMatrices, pb.CallanPermutations
V, E = pb.VesztergombiPermutations, pb.ExcedancePermutations
STATISTICS = {
    L: "ones zero_rows zero_columns full_rows full_columns distinct_rows distinct_columns "
    "matrix_rank",
    pb.AcyclicOrientations: "low_to_high_arcs sources sinks longest_path",
    C: "major_index descents ascents runs low_runs high_runs first_run last_run",
    pb.Parades: "runs girl_runs boy_runs first_run last_run",
    V: "inversions on_upper_edge on_lower_edge",
    E: "inversions displacement fixed_points excedances crossings",
    pb.LeDiagrams: "ones zero_rows zero_columns superfluous_ones",
}
SHAPES = [*product(range(3), repeat=2), (4, 3), (2, 5)]
GAINS = {
    "long": lambda run: run.length > 2,
    "len": lambda run: len(run) == 3,
    "half": lambda run: run.length // 2,
    "pairs": lambda run: run.length * (run.length - 1) // 2 * run.is_low,
    "sign": lambda run: (-1) ** run.length,
    "capped": lambda run: min(run.length, 3) - abs(2 - run.length),
    "before": lambda run: run.lows_before * run.highs_before**2 if run.length % 2 else -1,
    "second": lambda run: not run.is_first and (run.lows_before == 0 or not run.highs_before),
    "among": lambda run: run.length in (1, 4) and not run.is_last,
}


@cache
def listed(family, kind, n, k):
    return list(family(n, k, kind))


def by_listing(family, kind, n, k, statistics, keep=lambda x: True):
    elements = filter(keep, listed(family, kind, n, k))
    return sum(
        math.prod(f(x) if callable(f) else x.statistic(f) for f in statistics) for x in elements
    )


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("family", STATISTICS)
def test_each_statistic_and_each_product_of_two(family, kind):
    names = STATISTICS[family].split()
    pairs = list(combinations_with_replacement(names, 2))
    for statistics in [(), *zip(names), *pairs[:: 1 + len(pairs) // 8]]:
        total = pb.total(family, *statistics, kind=kind)
        assert [total(*x) for x in SHAPES] == [
            by_listing(family, kind, *x, statistics) for x in SHAPES
        ]
        counts = pb.distribution(family(9, 7, kind), *statistics, names[-1])
        terms = (math.prod(key[:-1] if statistics else ()) * c for key, c in counts.items())
        assert total(9, 7) == sum(terms)


@pytest.mark.parametrize("family", STATISTICS)
def test_each_total_of_kind_b_has_a_formula_that_holds_far_out(family):
    for name in STATISTICS[family].split():
        sums = pb.moments(family(23, 17), name)
        for times, expected in (1, sums.sum), (2, (sums.variance + sums.mean**2) * sums.count):
            total = pb.total(family, *[name] * times)
            formula = total.formula()
            assert formula(23, 17) == expected
            assert "Proved for" in str(formula)
            assert pb.prove(str(formula), T=total)


def test_a_formula_keeps_to_its_bounds():
    formula = pb.total(C, "runs").formula()
    assert str(formula).endswith("Proved for n ≥ 0, k ≥ 1.")
    assert formula(0, 1) == 1
    with pytest.raises(pb.PBObjectsError, match="n ≥ 0, k ≥ 1"):
        formula(0, 0)
    assert pickle.loads(pickle.dumps(formula)) == formula


def test_known_theorems():
    squares, rank = pb.total(L, "ones", "ones"), pb.total(L, "matrix_rank", kind="D")
    assert squares(3, 3) == pickle.loads(pickle.dumps(squares))(3, 3) == 5355
    assert pb.prove(
        "12T(n,k) = nk[(3nk+n+k+1)B(n,k) − (n+1)(k−1)B(n,k−1) − (n−1)(k+1)B(n−1,k)"
        " + (n−1)(k−1)B(n−1,k−1)]",
        T=squares,
    )
    assert not rank.formula()
    assert pb.prove("T(n+1,k) + T(n,k+1) + 2T(n,k) = D(n+1,k+1) − D(n,k)", T=rank)
    two = pb.total(L, where={"matrix_rank": 2})
    assert pb.prove("two(n,k) = 4*S(n+1,3)*S(k+1,3)", two=two)
    assert two.formula()(30, 20) == L(30, 20).where(matrix_rank=2).cardinality()
    assert pb.prove("2nT(n,k) = n^2 k B(n,k)", T=pb.total(L, "ones"))
    assert pb.prove("T(n,k) = U(k,n)", T=pb.total(V, "inversions"), U=pb.total(V, "inversions"))


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("name", GAINS)
def test_a_statistic_of_ones_own(name, kind):
    own = pb.per_run(GAINS[name])
    for statistics in [own], [own, "ones"]:
        total = pb.total(L, *statistics, kind=kind)
        assert [total(*x) for x in SHAPES] == [by_listing(L, kind, *x, statistics) for x in SHAPES]
    assert pb.total(L, own, kind=kind)(14, 11) == pb.moments(L(14, 11, kind), own).sum


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize(
    "where",
    [
        {"runs": 3},
        {"runs": range(2, 6, 2), "first_run": [1, 2]},
        {"longest_run": range(3)},
        {"longest_run": 3},
        {"descents": 2},
        {"runs": []},
        {pb.per_run(GAINS["long"]): 0},
        {pb.per_run(GAINS["long"]): 1},
        {pb.per_run(lambda run: run.length % 2): 0},
    ],
    ids=str,
)
def test_conditions_on_runs(where, kind):
    for statistics in [], ["major_index"]:
        total = pb.total(C, *statistics, kind=kind, where=where)
        for shape in SHAPES:
            part = C(*shape, kind).where(where)
            assert total(*shape) == by_listing(C, kind, *shape, statistics, part.__contains__)
    assert total(10, 8) == pb.moments(C(10, 8, kind).where(where), "major_index").sum


@pytest.mark.parametrize(
    "gain",
    [
        lambda run: run.length % 3,
        lambda run: run.length in {1, 2},
        lambda run: math.comb(run.length, 2),
        lambda run: 2**run.length,
        lambda run: run.length > 70,
        lambda run: str(run.length) == "79",
        lambda run: run.lows_before > 9,
        lambda run: run.length > run.lows_before,
        lambda run: isinstance(run.length, int) and run.length > 55,
    ],
)
def test_a_gain_that_cannot_be_read_is_refused_and_still_has_moments(gain):
    with pytest.raises(pb.PBObjectsError, match="no total for all shapes"):
        pb.total(L, pb.per_run(gain))
    own = pb.per_run(gain)
    assert pb.moments(L(3, 3), own).sum == by_listing(L, "B", 3, 3, [own])


def test_a_gain_that_fools_the_unknowns_is_caught_by_the_graphs():
    own = pb.per_run(lambda run: f"{run.length} {run.lows_before}" == "3 1")
    with pytest.raises(pb.PBObjectsError, match="would be wrong"):
        pb.total(L, own)


@pytest.mark.parametrize(
    ("work", "fault"),
    [
        (lambda: pb.total(L(2, 2), "ones"), "without a shape"),
        (lambda: pb.total(pb.ferrers.LeDiagrams, "ones"), "on rectangles"),
        (lambda: pb.total(L, "one"), "no statistic"),
        (lambda: pb.total(L, "ones", kind="E"), "kind"),
        (lambda: pb.total(C, "peaks"), "no such total"),
        (lambda: pb.total(C, len), "no such total"),
        (lambda: pb.total(E, where={"fixed_points": 0}), "no such total"),
        (lambda: pb.total(L, where={"ones": 3}), "length alone"),
        (lambda: pb.total(L, where=bool), "maps statistics"),
        (lambda: pb.total(L, where={"matrix_rank": range(10**9)}), "refused"),
        (lambda: pb.total(L, pb.per_run(lambda run: run.length / 3)), "integer"),
        (lambda: pb.total(L, "ones")(-1, 2), "at least 0"),
        (lambda: pb.total(L, "ones")(10**5, 10**5), "refused"),
        (lambda: pb.generating_function(L, "ones"), "no closed form"),
        (lambda: pb.generating_function(V, "inversions"), "no closed form"),
        (lambda: pb.asymptotics(L, "ones", (1, 0)), "two positive"),
        (lambda: pb.asymptotics(L, "ones", 2), "two positive"),
    ],
)
def test_bad_requests(work, fault):
    with pytest.raises(pb.PBObjectsError, match=fault):
        work()


def test_moments_past_the_graphs(monkeypatch):
    families = [
        (L(70, 60, "C"), "ones"),
        (L(60, 60).where(zero_rows=0), "ones"),
        (E(200, 160), "crossings"),
    ]
    by_totals = [pb.moments(*each) for each in families]
    monkeypatch.setattr("pbobjects.questions.moments._SMALL_GRAPH", math.inf)
    assert [pb.moments(*each) for each in families] == by_totals
    monkeypatch.undo()
    far = pb.moments(L(400, 300), "ones")
    assert (far.count, far.mean) == (pb.poly_bernoulli(400, 300), 60_000)


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize(
    ("family", "statistics"),
    [
        (L, []),
        (L, ["matrix_rank", "zero_rows", "zero_columns"]),
        (C, ["first_run", "descents"]),
        (C, [pb.per_run(GAINS["long"])]),
        (C, [pb.per_run(GAINS["half"])]),
        (E, ["fixed_points", "excedances"]),
        (V, ["on_upper_edge"]),
    ],
)
def test_a_closed_form_has_the_distributions_as_its_coefficients(family, statistics, kind):
    x, y, *marks = sympy.symbols("x y q t u")
    values = dict(zip(marks, (4, 9, 25), strict=True))
    form = pb.generating_function(family, *statistics, kind=kind).subs(values)
    for n, k in (0, 0), (2, 0), (1, 2), (3, 2):
        elements = listed(family, kind, n, k)
        counts = Counter(
            tuple(f(e) if callable(f) else e.statistic(f) for f in statistics) for e in elements
        )
        expected = sum(c * math.prod(map(pow, values.values(), key)) for key, c in counts.items())
        assert form.diff(x, n).subs(x, 0).diff(y, k).subs(y, 0) == expected


@pytest.mark.parametrize(
    ("family", "statistic", "direction", "kind"),
    [
        (L, "matrix_rank", (1, 1), "B"),
        (L, "ones", (2, 3), "C"),
        (V, "inversions", (3, 1), "D"),
        (C, "first_run", (Fraction(1, 2), 1.5), "B"),
        (C, pb.per_run(GAINS["long"]), (1, 2), "B"),
    ],
)
def test_growth_agrees_with_the_exact_moments(family, statistic, direction, kind):
    growth, size = pb.asymptotics(family, statistic, direction, kind), 150
    exact = pb.moments(family(*(int(size * x) for x in direction), kind), statistic)
    for terms, truth in (growth.mean, exact.mean), (growth.variance, exact.variance):
        assert sum(c * size**power for power, c in terms) == pytest.approx(float(truth), rel=2e-5)
    assert "no proof" in str(growth)


def test_growth_has_no_term_that_is_rounding():
    growth = pb.asymptotics(L, "ones", (1, 40))
    assert (growth.mean, growth.variance[0][0]) == ([(2, 20.0)], 3)
    assert pb.asymptotics(E, "fixed_points", kind="D").mean == []


@pytest.mark.parametrize("gain", [lambda _, move: move.x, lambda _, move: move.h == 1])
def test_a_gain_on_arcs_that_is_no_polynomial_has_no_total_but_keeps_its_moments(gain, monkeypatch):
    family = pb.ExcedancePermutations(4, 3)
    statistic = pb.statistics.of(family)["crossings"]
    monkeypatch.setitem(on_arcs.gains, statistic, on_arcs.gains[statistic]._replace(of_step=gain))
    along_paths = pb.moments(family, "crossings")
    with pytest.raises(pb.PBObjectsError, match="no polynomial in h and columns"):
        pb.total(pb.ExcedancePermutations, "crossings")(4, 3)
    monkeypatch.setattr("pbobjects.questions.moments._SMALL_GRAPH", 0)
    assert pb.moments(family, "crossings") == along_paths
