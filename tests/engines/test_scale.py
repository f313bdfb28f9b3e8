"""Fast paths against their plain twins, big values, and limits."""

import pickle
import subprocess
import sys
from itertools import islice

import definitions as d
import numpy as np
import pytest
from examples import FOUR, five

import pbobjects as pb
from pbobjects.engines.skeleton import Skeleton
from pbobjects.numbers import stirling
from pbobjects.objects.words import LONG_WORD

USERS_OF_NUMPY = ["objects.words", "objects.levels", "bijections.callan_vesztergombi"]


def use_numpy_from(monkeypatch, size):
    for module in USERS_OF_NUMPY:
        monkeypatch.setattr(f"pbobjects.{module}.LONG_WORD", size)


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("family_class", FOUR)
def test_batches_and_iteration_follow_unrank(family_class, kind):
    for n, k in [*d.shapes(5), (5, 4)]:
        family = family_class(n, k, kind)
        expected = [family.unrank(rank) for rank in range(min(2500, len(family)))]
        assert list(islice(family, 2500)) == expected
        assert list(family[137:2500]) == expected[137:]
        for size in 7, 1000:
            batches = list(islice(family.batches(size), 2500))
            assert all(0 < len(batch) <= size and batch.dtype == np.int64 for batch in batches)
            rows = [row for batch in batches for row in batch.tolist()]
            assert rows[:2500] == [x.tolist() for x in expected]


@pytest.mark.parametrize("kind", "BCD")
def test_numpy_twins_equal_the_plain_maps(monkeypatch, kind):
    def images():
        for n, k in [*d.shapes(6), (3000, 2500), (4000, 3), (2, 4000)]:
            matrices = pb.LonesumMatrices(n, k, kind)
            f = pb.bijection(matrices, pb.VesztergombiPermutations(n, k, kind))
            for matrix in matrices.sample(2, seed=1) if n + k > 6 else matrices:
                sigma = f(matrix)
                yield matrix.to(pb.CallanPermutation), sigma, sigma.inverse(), f.inverse(sigma)

    plain = list(images())
    use_numpy_from(monkeypatch, 0)
    assert list(images()) == plain


@pytest.mark.parametrize("kind", "BCD")
def test_ranks_without_the_table_equal_those_with_it(monkeypatch, kind):
    shapes = (30, 25), (24, 24), (40, 3), (2, 35)
    expected = {
        shape: [(rank, family[rank]) for rank in range(0, size, size // 7 + 1)]
        for shape in shapes
        for family in [pb.LonesumMatrices(*shape, kind)]
        for size in [family.cardinality()]
    }
    monkeypatch.setattr(stirling, "TABLE_SIZE", 3)
    stirling.surjections.cache_clear()
    for shape, pairs in expected.items():
        family = pb.LonesumMatrices(*shape, kind)
        assert [(family.rank(x), family[rank]) for rank, x in pairs] == pairs


def test_long_words_convert_and_stay_implicit():
    n = k = 2 * LONG_WORD
    callan = pb.CallanPermutations(n, k).random_element(seed=1)
    assert d.is_callan(callan.tolist(), n, k, "B")
    for family in five(n, k):
        x = callan.to(family.element)
        assert x.to(pb.CallanPermutation) == callan
        assert pickle.loads(pickle.dumps(x)) == x
        assert len(repr(x)) < 200 > len(str(x))
    assert d.is_vesztergombi(callan.to(pb.VesztergombiPermutation).tolist(), n, k, "B")
    assert callan.to(pb.MarkedConfiguration).topple().tolist() == list(range(1, n + k + 1))


def test_iteration_starts_at_once_where_counting_is_refused():
    size = 10**5
    for family in [*five(size, size), pb.Configurations(sites=2 * 10**6, p=1)]:
        first, second = islice(family, 2)
        assert first != second
        with pytest.raises(pb.LimitError):
            family.cardinality()
    assert next(pb.CallanPermutations(size, size).batches()).shape == (1, 2 * size)


def test_values_past_the_limit_on_printing(cli):
    limit, family = sys.get_int_max_str_digits(), pb.CallanPermutations(820, 820)
    size = family.cardinality()
    assert size > 10**4300
    tail = family[size - 2 :]
    assert "about" in repr(tail)
    assert [family.rank(x) for x in tail] == [size - 2, size - 1]
    assert family[::2].cardinality() == size // 2
    for bad in (lambda: family[size], lambda: pb.Permutation([size]), lambda: family(size)):
        with pytest.raises(pb.PBObjectsError, match="about"):
            bad()
    digits = cli("count", "callan", 820, 820).out.strip()
    assert (int(digits[:100]), int(digits[-100:])) == (
        size // 10 ** (len(digits) - 100),
        size % 10**100,
    )
    line = cli("list", "callan", 820, 820, "--start", digits[:-1], "--limit", 1, "--json").out
    assert f"{digits[:-1]} of {digits}" in cli("show", stdin=line).out
    assert sys.get_int_max_str_digits() == limit


def big(element):
    return pb.LonesumMatrix.from_sums([0] * 20_000, [0] * 20_000).to(element)


@pytest.mark.parametrize(
    ("work", "advice"),
    [
        (lambda: pb.poly_bernoulli(10**9, 10**9), "log_estimate"),
        (lambda: pb.LonesumMatrices(10**9, 10**9).cardinality(), "log_estimate"),
        (lambda: pb.LonesumMatrices(10**9, 10**9).random_element(), "smaller"),
        (lambda: next(iter(pb.CallanPermutations(10**9, 10**9))), "smaller"),
        (lambda: pb.CallanPermutations(20_000, 20_000)[0], "sample"),
        (lambda: pb.LonesumMatrices(10**6, 10**6).batches(), "row_sums"),
        (lambda: big(pb.LonesumMatrix).tolist(), "row_sums"),
        (lambda: big(pb.LonesumMatrix).to_numpy(), "row_sums"),
        (lambda: big(pb.AcyclicOrientation).to_networkx(), "has_arc"),
        (lambda: big(pb.LeDiagram), "store no cells"),
        (lambda: pb.AlternativeTableaux(10**7, 10**7).random_element(), "store no cells"),
        (lambda: pb.draw(big(pb.LonesumMatrix)), "plot"),
        (lambda: pb.Configurations(sites=10**30, p=1).cardinality(), "lgamma"),
        (lambda: pb.ToppleablePermutations(sites=10**6, p=9, r=2).random_element(), "first letter"),
        (lambda: pb.distribution(pb.CallanPermutations(10**4, 10**4), len), "sample"),
        (lambda: pb.Permutation(range(1, 10**30)), "smaller"),
        (lambda: pb.numbers.b_recurrence(5000, 5000), "poly_bernoulli"),
    ],
)
def test_refusals_say_what_to_do_instead(work, advice):
    with pytest.raises(pb.LimitError, match=advice):
        work()


def test_exceeds_agrees_with_the_count():
    for n, k in [*d.shapes(6), (1, 40), (40, 1), (2, 40), (0, 40), (40, 0)]:
        for kind in "BCD":
            skeleton = Skeleton(n, k, kind)
            for bound in 0, 1, 5, 1000:
                assert skeleton.exceeds(bound) == (skeleton.count() > bound)


def test_import_is_light():
    heavy = "numpy networkx flint hypothesis click tqdm drawsvg matplotlib more_itertools sympy"
    code = f"import sys, pbobjects; print(set({heavy.split()}) & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
