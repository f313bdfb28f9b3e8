"""The numbers and objects of numpy, pandas, sympy, FLINT and networkx, on their way in and out."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import count, product

import flint
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from sympy.combinatorics import Permutation as SympyPermutation

import pbobjects as pb
from pbobjects import statistics

C, L, A = pb.CallanPermutations, pb.LonesumMatrices, pb.AcyclicOrientations
RATIONALS = [Fraction, sympy.Rational, flint.fmpq]
NUMBERS = [*RATIONALS, flint.fmpz, np.int8, np.uint64, float, np.float32, sympy.Float, Decimal]
NANS = [float("nan"), np.float32("nan"), sympy.nan, Decimal("nan"), pd.NA, complex("nan")]


def ones(m):
    return sum(m.row_sums())


@pytest.mark.parametrize("number", NUMBERS)
def test_a_number_of_any_library(number):
    def mine(m):
        return number(ones(m) + 1)

    family = L(3, 3)
    found = pb.distribution(family, mine)
    assert found == Counter(ones(m) + 1 for m in family)
    assert set(map(type, found)) <= {int, Fraction, float}
    assert (found.mean(), found[number(1)]) == (Fraction(11, 2), 1)
    assert found.polynomial().startswith("q + 9*q^2")
    assert statistics.identify(mine, family)[0][:4] == ("equal", family, "ones", 1)
    assert pb.estimate(family, mine, seed=1) == pb.estimate(family, lambda m: ones(m) + 1, seed=1)
    assert family.sample(9, 1, {mine: number(2)}) == family.sample(9, 1, {ones: 2})
    assert pb.tabulate(lambda n, k: number(pb.poly_bernoulli(n, k) % 100), 2).identify().kind == "B"


@pytest.mark.parametrize("rational", RATIONALS)
def test_rationals_stay_exact(rational, own_catalogue):
    family = L(3, 3)
    flip = pb.Bijection(family, family, *[pb.LonesumMatrix.complement] * 2)
    statistics.register(L, "third", lambda m: rational(ones(m), 3))
    assert pb.distribution(family, "third").mean() == Fraction(3, 2)
    assert ("third", Fraction(3, 2)) in [found[:2] for found in statistics.homomesies(flip)]
    assert len(family.where(third=rational(1, 3))) == 9
    assert len(family.where(third=range(1, 10**12))) == sum(ones(m) in (3, 6, 9) for m in family)
    assert len(family.where(ones=rational(2, 2))) == 9
    assert (
        pb.tabulate(lambda n, k: rational(pb.poly_bernoulli(n, k), 3), 3).identify().factor * 3 == 1
    )

    def combined(m):
        return 10**30 + rational(1, 2) + 2 * ones(m) - m.statistic("zero_rows")

    match = statistics.identify(combined, family)[0]
    assert all(match.statistic(m) + match.offset == Fraction(str(combined(m))) for m in family)


def test_rounded_floats_are_named(own_catalogue):
    with pytest.warns(UserWarning, match="floats"):
        pb.tabulate(lambda n, k: pb.poly_bernoulli(n, k) / 3, up_to=4).identify()
    with pytest.warns(UserWarning, match="floats"):
        statistics.identify(lambda m: ones(m) + 0.1, L(3, 3))
    statistics.register(L, "third", lambda m: ones(m) / 3)
    with pytest.warns(UserWarning, match="third has floats"):
        statistics.homomesies(pb.bijection(L(2, 2), L(2, 2)))
    with pytest.warns(UserWarning, match="floats"):
        len(L(2, 2).where(third=Fraction(1, 3)))
    for word in np.array([2.0, 1.0]), [2.0, 1]:
        with pytest.raises(pb.PBObjectsError, match="float"):
            _ = word in C(1, 1)
    assert [2.0, 2.0] not in C(1, 1)


@pytest.mark.parametrize("nan", NANS, ids=repr)
def test_nan_is_an_error_that_names_the_element(nan, own_catalogue):
    family = L(2, 2)

    def mine(m):
        return nan if m == family[5] else 1

    statistics.register(L, "mine", mine)
    for work in [
        lambda: pb.distribution(family, mine),
        lambda: pb.distribution(family, lambda m: [1, (mine(m),)]),
        lambda: statistics.find_bijection(family, family, [(mine, mine)]),
        lambda: pb.estimate(family, mine, seed=1),
        lambda: family.sample(1, weight={mine: 2}),
        lambda: pb.table(family, mine),
        lambda: pb.check_property(mine, family),
        lambda: family[5] in family.where(mine=1),
    ]:
        with pytest.raises(pb.PBObjectsError, match="NaN") as caught:
            work()
        assert caught.value.witness == family[5]


def test_large_values_stay_exact():
    family = L(3, 3)
    assert pb.distribution(family, lambda m: 10**400 * ones(m)).mean() == 45 * 10**399
    drawn = C(2, 2).sample(4000, 1, {lambda x: 10**18 + x[0]: 10})
    assert 0.9 < sum(x[0] == 4 for x in drawn) / 4000 < 0.94
    nearly_one = {lambda x: 10**30 * x[0]: Fraction(10**30 + 3, 10**30)}
    assert sum(x[0] == 4 for x in C(2, 2).sample(1000, 1, nearly_one)) > 900
    small = pb.estimate(family, ones, seed=1)
    for shift in 2**60, -(10**400):
        large = pb.estimate(family, lambda m, shift=shift: shift + ones(m), seed=1)
        assert [float(x - shift) for x in large.interval] == pytest.approx(small.interval)
        assert f"{shift + 4:,}"[:20] in repr(large)


@pytest.mark.parametrize(
    "odd", [2**63 + 1, 2**70 + 1, Fraction(2**60 + 1), sympy.Integer(2**63 + 1)]
)
def test_batches_of_large_values(odd):
    for others in [0, 2], [-2, 2.0]:
        report = pb.check_property(lambda a: a % 2 == 0, [*others, odd], vectorized=True)
        assert report.counterexample == odd
    found = pb.distribution(
        [0, 1, 2], lambda a: [int(x) + odd * (x > 0).item() for x in a], vectorized=True
    )
    assert found == {0: 1, odd + 1: 1, odd + 2: 1}


def test_into_pandas():
    table = pb.tabulate(pb.poly_bernoulli_d, up_to=12)
    frame = table.to_pandas()
    assert frame[11].sum() == 9551063495575266204
    assert frame.sum(axis=1).tolist() == [sum(row[1:]) for row in table.rows]
    assert set(pb.tabulate(pb.poly_bernoulli_d, up_to=9).to_pandas().dtypes) == {np.dtype("int64")}
    wide = pb.tabulate(lambda n, k: 2**61 - 1, up_to=2).to_pandas()
    assert wide.sum().sum() == 9 * (2**61 - 1)
    assert pb.table([0.5, 2**60 + 1]).to_pandas()["element"].tolist() == [0.5, 2**60 + 1]
    joint = pb.distribution(L(2, 2), lambda m: 2**60 + ones(m) if ones(m) else None, lambda m: 1)
    series = joint.to_pandas()
    assert series.index.names == ["<lambda>", "<lambda>.1"]
    assert (series[2**60 + 1, 1], series.sum()) == (4, 14)
    assert 2**60 + 1 in series.index.get_level_values(0).tolist()
    assert dict(series.items()) == dict(joint)


@pytest.mark.parametrize("side", [3, 8, 9, 10, 11])
def test_weighted_sums_in_pandas_are_exact(side):
    counts = pb.distribution(L(side, side), "ones")
    table = pb.tabulate(pb.poly_bernoulli, up_to=side)
    series, frame = counts.to_pandas(), table.to_pandas()
    for p in range(5):
        assert (series * series.index**p).sum() == sum(c * x**p for x, c in counts.items())
        weighted = frame.mul(frame.index**p, axis=0).sum().sum()
        assert weighted == sum(n**p * sum(row) for n, *row in table.rows)


def test_products_of_columns_in_pandas_are_exact():
    frame = pb.table([2**40, 3], lambda x: x + 1).to_pandas()
    assert (frame["element"] * frame["<lambda>"]).sum() == 2**80 + 2**40 + 12


def test_a_polynomial_in_given_symbols():
    x, y = sympy.symbols("x y", positive=True)
    assert pb.distribution(L(1, 1), "ones").to_sympy(x) == 1 + x
    assert pb.distribution(L(1, 1), "ones", "zero_rows").to_sympy([x, y]) == x + y
    assert pb.distribution(L(1, 1), "ones").polynomial(x) == "1 + x"


@pytest.mark.parametrize(
    "values",
    [
        np.arange(1, 3),
        pd.Series([1, 2]),
        pd.RangeIndex(1, 3),
        sympy.Range(1, 3),
        sympy.FiniteSet(1, 2),
        {1: 0, 2: 0}.keys(),
    ],
    ids=lambda x: type(x).__name__,
)
def test_where_takes_any_collection(values, own_catalogue):
    statistics.register(L, "mine", ones)
    expected = {m for m in L(2, 2) if ones(m) in (1, 2)}
    assert set(L(2, 2).where(mine=values)) == set(L(2, 2).where(ones=values)) == expected
    assert set(L(2, 2).where(mine=iter(values))) == expected
    assert L(9, 9).where(ones=sympy.Range(81, 10**15)).cardinality() == 1


def test_where_tells_one_value_from_several(own_catalogue):
    statistics.register(L, "mine", ones)
    statistics.register(L, "sums", pb.LonesumMatrix.row_sums)
    statistics.register(L, "as_set", lambda m: set(m.row_sums()))
    statistics.register(L, "either", lambda m: ones(m) if ones(m) < 3 else (1, 2))
    family = L(3, 3)
    expected = [m for m in family if m.row_sums() == [1, 2, 3]]
    for given in [1, 2, 3], (1, 2, 3), [[1, 2, 3]], np.array([1, 2, 3]), np.array([[1, 2, 3]]):
        assert list(family.where(sums=given)) == expected != []
    assert len(family.where(as_set={0, 3})) == len(family.where(as_set=[0, 3])) == 6
    assert list(family.where(sums=range(1, 4))) == expected
    assert set(map(ones, family.where(either=[1, 2]))) == {1, 2}
    assert min(map(ones, family.where(either=(1, 2)))) == 3
    large = L(9, 9).where(sums=[9] * 9)
    assert [[1] * 9] * 9 in large
    for given in (1, 2), sympy.Interval(1, 2), pd.Interval(1, 2), float("nan"):
        with pytest.raises(pb.PBObjectsError, match="mine"):
            family.where(mine=given)


@pytest.mark.parametrize(
    "family",
    [A(2, 3), A(3, 2, "C"), A(2, 0), pb.ferrers.AcyclicOrientations([2, 1, 0], 3)],
    ids=repr,
)
def test_graphs_are_members(family):
    for x in family:
        graph = x.to_networkx()
        bare = nx.DiGraph()
        bare.add_nodes_from(reversed(list(graph)))
        bare.add_edges_from(graph.edges)
        from_zero = nx.relabel_nodes(bare, lambda v: v - 1)
        named = nx.relabel_nodes(graph, lambda v: f"v{v}")
        for data in graph, bare, from_zero, named, nx.MultiDiGraph(graph), graph.edges(data=True):
            assert data in family
            assert family(data) == x
        bare.add_node(len(bare) + 1)
        assert bare not in family
        assert graph.to_undirected() not in family


def test_graphs_elsewhere():
    x = A(2, 3)[17]
    assert pb.AcyclicOrientation(x.to_networkx()) == x
    assert pb.bijection(A(2, 3), L(2, 3))(x.to_networkx()) == L(2, 3)[17]
    assert pb.check_bijection(lambda x: x.to_networkx(), A(2, 2), A(2, 2)).exhaustive
    assert x.to_networkx() not in A(3, 2)
    assert nx.DiGraph([(1, 3), (3, 2), (2, 4), (4, 1)]) not in A(2, 2)
    assert nx.DiGraph([(1, 2)]) not in C(1, 1)
    assert nx.DiGraph([("a", "b"), ("a", "c")]) in A(1, 2)
    with pytest.raises(pb.PBObjectsError, match="unclear"):
        _ = nx.DiGraph([("a", "b"), ("a", "c")]) in A(2, 1)


def test_permutations_sets_and_series():
    assert SympyPermutation([0, 2, 1]) in C(1, 2)
    assert SympyPermutation([0, 1, 2]) not in C(1, 2)
    assert pb.Permutation(SympyPermutation([2, 0, 1])).tolist() == [3, 1, 2]
    assert sympy.FiniteSet(1, 2) not in C(1, 1)
    assert pb.Configuration([2, sympy.FiniteSet(1, 3)]).pair == (1, 3)
    assert sympy.Matrix([[1.0, 1], [1, 0]]) in L(2, 2)
    assert flint.fmpz_mat([[1, 1], [1, 0]]) in L(2, 2)
    assert np.array([[".", "L"]]) in pb.AlternativeTableaux(1, 2)
    assert pb.ChipLine(pd.Series({0: [2, 3], 5: [1]})) == pb.ChipLine({0: [2, 3], 5: [1]})
    with pytest.warns(UserWarning, match="index"):
        assert pb.ChipLine(pd.Series([[2, 3], [1]])) == pb.ChipLine([[2, 3], [1]])
    word = pb.Permutation([3, 1, 2, 4])
    assert (pb.Permutation([3, 1, 2]) in word, [3, 2, 1] in word) == (True, False)
    assert (4 in word, 5 in word) == (True, False)


def test_in_does_not_say_no_to_what_it_cannot_read():
    class Cells:
        def __getitem__(self, place):
            return 1

    for data in Cells(), [Cells(), Cells()]:
        with pytest.raises(pb.PBObjectsError, match="Cells was not understood"):
            _ = data in L(2, 2)
    with pytest.raises(pb.PBObjectsError, match="no statistic"):
        _ = L(2, 2)[0] in L(2, 2).where(lambda m: m.statistic("typo"))
    for other in None, 3, "text", {}, object(), len, sympy.Symbol("x"), range(10**12), count(1):
        assert other not in L(2, 2)


@pytest.mark.parametrize("table", [pd.Series([0]), pd.DataFrame({"a": [0]})], ids=type)
def test_a_family_keeps_the_frame_that_its_predicate_read(table):
    square, parts = pb.LonesumMatrices(2, 2), []
    for ones in range(5):
        table.iloc[0] = ones
        parts.append(square.where(lambda m: sum(m.row_sums()) == table.to_numpy().item()))
    assert list(map(len, parts)) == [1, 4, 4, 4, 1]


@pytest.mark.parametrize(
    "given", ["2", np.array([[1, 2]]), pd.DataFrame({"a": [1, 2]}), [range(1, 3)]]
)
def test_a_condition_that_no_number_can_meet_is_told(given):
    with pytest.warns(UserWarning, match="seems to be a number"):
        pb.LonesumMatrices(2, 2).where({lambda m: sum(m.row_sums()): given})


def test_rounded_and_endless_conditions_are_told():
    square, third = pb.LonesumMatrices(2, 2), lambda m: Fraction(sum(m.row_sums()), 3)
    with pytest.warns(UserWarning, match="rounded"):
        assert not square.where({third: 1 / 3})
    with pytest.raises(pb.LimitError, match="100,000"):
        square.where({third: sympy.S.Naturals})


def test_a_mapping_is_read_by_its_keys():
    scores, callan = pb.ScoreVectors(2, 2), pb.CallanPermutations(2, 2)
    for start in 0, 1:
        for family, size in (scores, 3), (callan, 5):
            for entries in product(range(size), repeat=4):
                mapping = dict(reversed(list(enumerate(entries, start))))
                assert (mapping in family) == (entries in family)
    assert scores({1: 1, 3: 0, 2: 2, 4: 1}).tolist() == [1, 2, 0, 1]
    assert {"a": 1} not in scores
    for unclear in {1: 2, 2: 2}, dict(zip("abcd", [2, 2, 0, 0], strict=True)):
        with pytest.raises(pb.PBObjectsError, match="a score for each vertex"):
            _ = unclear in scores
    with pytest.raises(pb.PBObjectsError, match="does not show its diagram"):
        _ = {1: 1, 2: 0} in pb.ferrers.ScoreVectors.of_length(2)
    with pytest.raises(pb.PBObjectsError, match="float"):
        _ = {1: 2.0, 2: 2.0, 3: 0.0, 4: 0.0} in scores


@pytest.mark.parametrize("index", [[1, 3, 2, 4], [0, 2, 1, 3], list("1324"), [1.0, 3.0, 2.0, 4.0]])
def test_the_unsorted_index_of_a_series_is_told(index):
    scores, word = pd.Series([1, 0, 2, 1], index), pd.Series([1, 3, 2, 4], index)
    for read, series in (pb.ScoreVectors(2, 2), scores), (pb.Permutation, word):
        with pytest.warns(UserWarning, match="unsorted index"):
            assert read(series).tolist() == series.tolist()
    assert pb.ScoreVectors(2, 2)(scores.sort_index()).tolist() == [1, 2, 0, 1]
    assert pb.Permutation(pd.Series([2, 1], ["low", "high"])).tolist() == [2, 1]
    assert pb.ferrers.LeDiagrams(scores.sort_values(ascending=False)).diagram == [2, 1, 1, 0]


def test_a_real_constant_is_a_weight():
    family = pb.LonesumMatrices(3, 3)
    for weight in sympy.exp(-1), sympy.pi, sympy.sqrt(2), sympy.GoldenRatio, 1 / sympy.log(7):
        assert family.sample(30, 1, {"ones": weight}) == family.sample(
            30, 1, {"ones": float(weight)}
        )
    assert family.sample(1, 1, {"ones": sympy.exp(-1000)})[0].statistic("ones") == 0
    for weight in sympy.I, sympy.Symbol("q"), sympy.oo, sympy.nan, 1 - sympy.pi, sympy.S.Zero:
        with pytest.raises(pb.PBObjectsError, match="positive number"):
            family.sample(1, 1, {"ones": weight})
