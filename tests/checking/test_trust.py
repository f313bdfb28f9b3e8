"""OK means that every element was visited and passed, whatever a user's function does."""

import itertools
import pickle
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import pbobjects as pb
from pbobjects import statistics
from pbobjects.families.blocks import Blocks

C, V, L = pb.CallanPermutations, pb.VesztergombiPermutations, pb.LonesumMatrices


@pytest.mark.parametrize(
    ("claim", "slip"),
    [
        (lambda c: c.is_toppleable, r"is_toppleable: call it"),
        (lambda c: partial(bool, 0), "call it"),
        (lambda c: (v < 0 for v in c.pair), "generator"),
        (lambda c: map(bool, c.pair), "map"),
        (lambda c: [False, False], "holds False"),
        (lambda c: (False, "why"), "holds False"),
        (lambda c: {"sorted": [np.False_]}, "holds False"),
        (lambda c: [pb.check_property(bool, [0])], "holds False"),
        (lambda c: ValueError("no"), "neither true nor false"),
        (lambda c: NotImplemented, "neither true nor false"),
        (lambda c: float("nan"), "neither counted nor judged"),
    ],
)
def test_a_verdict_that_is_none(claim, slip):
    with pytest.raises(pb.PBObjectsError, match=slip):
        pb.check_property(claim, pb.Configurations(sites=3, p=2))


@pytest.mark.parametrize(
    "claim", [len, C.element.runs, lambda x: x, lambda x: [0, 0], lambda x: np.True_, str]
)
def test_truthy_data_passes(claim):
    assert pb.check_property(claim, C(2, 2)).exhaustive


def first_descent(x):
    return next(i for i in range(1, len(x)) if x[i - 1] > x[i])


def test_stop_iteration_is_an_error_with_its_element(own_catalogue):
    family = V(3, 3)
    identity = family(range(1, 7))

    def same(x):
        return first_descent(x) and x

    f = pb.Bijection(family, family, same, same)
    own_catalogue.add("same", V, V, same, same)
    statistics.register(V, "first_descent", first_descent)
    for work in [
        lambda: pb.distribution(family, first_descent),
        lambda: pb.distribution(family, "descents", "first_descent"),
        lambda: statistics.identify(first_descent, family),
        lambda: statistics.identify("descents", family),
        lambda: statistics.carried(f),
        lambda: statistics.find_bijection(family, family, [(first_descent, first_descent)]),
        lambda: statistics.find_bijection(family, family, intertwine=(same, same)),
        lambda: list(map(f, family)),
        lambda: list(map(pb.bijection(family, family, via="same"), family)),
        f.cycle_type,
    ]:
        with pytest.raises(pb.PBObjectsError, match="StopIteration") as caught:
            work()
        assert caught.value.witness == identity
    assert pb.check_property(first_descent, family).counterexample == identity


def test_a_statistic_that_was_not_called():
    with pytest.raises(pb.PBObjectsError, match="runs: call it"):
        pb.distribution(C(2, 2), lambda x: x.runs)


def test_a_definition_that_gives_no_verdict():
    class Word(pb.ShapedElement):
        @staticmethod
        def check(data, n, k):
            return (letter > 0 for letter in data)

    with pytest.raises(pb.PBObjectsError, match="generator"):
        Word([-1], (1, 0))


def sort_in_place(word):
    word.sort()
    return word


@pytest.mark.parametrize("sequence", [list, np.array])
def test_a_function_cannot_change_the_input(sequence):
    words = [sequence([2, 1]), sequence([1, 2])]
    assert pb.check_bijection(sort_in_place, words, [[1, 2]]).failure == "collision"
    assert pb.distribution(words, sort_in_place, tuple) == {
        ((1, 2), (1, 2)): 1,
        ((1, 2), (2, 1)): 1,
    }
    statistics.identify(lambda x: x[1], words)
    assert list(map(list, words)) == [[2, 1], [1, 2]]


def test_the_counterexample_is_as_it_was():
    assert pb.check_property(lambda x: x.pop() != 1, [[1, 2], [2, 1]]).counterexample == [2, 1]

    def one_list_again_and_again():
        word = []
        for letter in 3, 2, 1:
            word[:] = [letter]
            yield word

    assert pb.check_property(lambda x: x == [1], one_list_again_and_again()).counterexample == [3]


def test_no_check_passes_between_sets_of_unequal_size():
    images = iter([1, 1, 2, 1, 2])
    assert not pb.check_bijection(lambda x: next(images), "abc", [1, 2])


def test_a_run_verifies_its_own_count(monkeypatch):
    whole = Blocks.iterate
    monkeypatch.setattr(Blocks, "iterate", lambda *given: itertools.islice(whole(*given), 5))
    with pytest.raises(pb.CheckIncompleteError, match="gave 5 verdicts"):
        pb.check_property(len, C(3, 3))
    with pytest.raises(pb.PBObjectsError, match="it listed 5"):
        pb.distribution(C(3, 3), len)


def below(bound, stops):
    def claim(x):
        if x == 50 and stops:
            raise stops.pop()
        return x >= 10 or x < bound

    return claim


def stopped(claim, elements=range(100), **options):
    with pytest.raises(pb.CheckInterrupted) as caught:
        pb.check_property(claim, elements, **options)
    return caught.value.report


def test_only_the_same_check_resumes():
    report = stopped(below(10, [KeyboardInterrupt]))
    for copy in report, pickle.loads(pickle.dumps(report)):
        assert pb.check_property(below(10, []), range(100), resume=copy).exhaustive
        with pytest.raises(pb.PBObjectsError, match="not the same"):
            pb.check_property(below(5, []), range(100), resume=copy)
        with pytest.raises(pb.PBObjectsError, match="elements differ"):
            pb.check_property(below(10, []), range(-1, 99), resume=copy)
    claim = below(10, [KeyboardInterrupt])
    report = stopped(lambda x: claim(x))
    with pytest.raises(pb.PBObjectsError, match="not the same"):
        pb.check_property(lambda x: x > 5, range(100), resume=report)


def test_a_changed_variable_starts_the_check_again():
    least, passes = 0, below(10, [KeyboardInterrupt])

    def claim(x):
        return passes(x) and x >= least

    report = stopped(claim)
    least = 1
    with pytest.warns(UserWarning, match="starts again"):
        assert pb.check_property(claim, range(100), resume=report).counterexample == 0


def test_a_long_iterator_is_streamed(monkeypatch):
    def words():
        return itertools.permutations(range(1, 13))

    report = pb.check_property(lambda x: x[3] != 8, words())
    assert (report.rank, report.counterexample[:5]) == (4 * 40320, (1, 2, 3, 8, 4))
    assert pb.check_property(bool, iter(range(1, 200_001))).checked == 200_000
    assert pb.distribution(iter(range(200_000)), lambda x: x % 2) == {0: 100_000, 1: 100_000}
    limits = pb.guards.limits
    monkeypatch.setattr(limits, "EXHAUST", limits.EXHAUST._replace(most=150_000))
    for work in (
        lambda: pb.check_property(bool, words()),
        lambda: pb.distribution(words(), len),
        lambda: pb.check_bijection(tuple, words(), words()),
    ):
        with pytest.raises(pb.LimitError):
            work()


def test_an_iterator_of_millions_is_held():
    size = 5_100_000
    report = pb.check_property(lambda x: x < size // 2, iter(range(size)), samples=50)
    assert size // 2 <= report.counterexample < size


@pytest.mark.parametrize(
    "items",
    [
        itertools.count(),
        itertools.cycle("ab"),
        itertools.permutations(range(13)),
        iter(range(10**9)),
    ],
)
def test_an_iterator_that_shows_its_length_is_refused_unread(items, monkeypatch):
    monkeypatch.delattr("pbobjects.core.listed._first_items")
    with pytest.raises(pb.LimitError, match="iterator"):
        pb.estimate(items, bool)


def test_all_of_a_huge_family_runs_until_it_is_stopped(capsys):
    calls = itertools.count()

    def claim(x):
        if next(calls) == 100:
            raise KeyboardInterrupt
        return True

    assert stopped(claim, C(100, 100), samples="all", progress=True).covered.stop > 9
    assert "checking" in capsys.readouterr().err
    huge = C(100, 100)
    assert pb.check_bijection(lambda x: huge[0], huge, huge, samples="all").failure == "collision"


def test_equal_families_agree_after_a_map_is_replaced(own_catalogue):
    class Rows(pb.ShapedElement):
        @staticmethod
        def check(data, n, k):
            return data in L(n, k)

    class AllRows(pb.ShapedFamily):
        element = Rows

    def rows(x):
        return x.tolist()

    def flipped(x):
        return pb.LonesumMatrix(x.tolist()).complement().tolist()

    def families():
        return [AllRows(2, 2), AllRows(2, 2)[:5], pb.StartingWith(AllRows(2, 2), 1)]

    own_catalogue.add("rows", AllRows, L, rows, rows)
    old = families()
    before = list(map(list, old))
    own_catalogue.add("rows", AllRows, L, flipped, flipped)
    assert before != list(map(list, old)) == list(map(list, families()))


@pytest.mark.parametrize("executor", ["spawn", "dask"])
def test_workers_give_the_serial_report(executor):
    script = Path(__file__).with_name("on_workers.py")
    run = subprocess.run([sys.executable, script, executor], capture_output=True, text=True)
    assert run.stdout.split() == ["same"] * 9 + ["refused"] * 2, run.stderr


@pytest.mark.parametrize("kind", "BCD")
def test_identify_in_every_kind(kind):
    for family in C(3, 3, kind), pb.LeDiagrams(2, 3, kind):
        for name, statistic in statistics.of(family).items():
            if len(set(map(statistic, family))) > 1:
                found = statistics.identify(name, family)
                assert ("equal", family, name) in [match[:3] for match in found]
