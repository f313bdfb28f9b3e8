"""A slip in a user's function is told, and a right program draws no warning."""

import dataclasses
import functools
import io
import itertools
import pickle
import re
import sys

import numpy as np
import pandas as pd
import pytest

import pbobjects as pb
from pbobjects.guards import progress

F, P = pb.CallanPermutations(3, 3), pb.Permutations(4)
PATTERNS = [1, 2, 3], [1, 3, 2]


def grid(state):
    x, y = state
    return [(name, at) for name, at in (("E", (x + 1, y)), ("N", (x, y + 1))) if max(at) <= 2]


def parts_of(total):
    return lambda at: [(size, at + size) for size in (1, 2, 3) if at + size <= total]


def test_the_length_of_a_run():
    short = F.where({pb.per_run(lambda run: len(run) > 2): 0})
    assert set(short) == {p for p in F if max(map(len, p.runs())) <= 2}
    assert len(short) == 216


def test_len_by_any_way():
    class Rule:
        def __call__(self, run):
            return len(run)

    for gain in len, Rule(), lambda run: max(map(len, [run])):
        assert pb.distribution(F, pb.per_run(gain)) == {6: 230}


@pytest.mark.parametrize("length", [lambda run: run.length, lambda run: len(run)])
def test_runs_can_be_logged_and_unpacked(length):
    runs = []
    assert pb.per_run(lambda run: runs.append(run) or length(run))(F[0]) == 6
    is_low, size, *_ = run = runs[0]
    assert (is_low, size, len(tuple(run)), run[-1]) == (True, 3, 6, False)
    assert pickle.loads(pickle.dumps(run)) == run
    assert pd.DataFrame(runs)["length"].tolist() == [3, 3]


def forgetful(p, first=1):
    p[0] == first  # noqa: B015


def only_refuses(p):  # noqa: RET503
    if p[0] == 1:
        return False


class Forgetful:
    def __call__(self, p):
        print(p)

    def ok(self, p):
        assert p


@pytest.mark.parametrize(
    "predicate",
    [
        forgetful,
        only_refuses,
        Forgetful(),
        Forgetful().ok,
        functools.partial(forgetful, first=2),
        functools.cache(forgetful),
        lambda p: forgetful(p, 2),
    ],
)
def test_a_missing_return_is_told(predicate):
    for make in P.where, lambda f: P.where({f: 1}), lambda f: pb.Paths((1,), lambda _: [], f):
        with pytest.warns(UserWarning, match="lack a return"):
            make(predicate)


def test_none_may_stand_for_false():
    def sometimes(p):  # noqa: RET503
        if p[0] == 9:
            return True

    def one_of_two(p):
        return p[0] == 9 or None

    for predicate in sometimes, one_of_two, {}.get, lambda p: re.match("9", str(p)):
        assert not P.where(predicate)
    assert len(P.where(lambda p: forgetful(p) or p[0] == 1)) == 6


@pytest.mark.parametrize(
    ("statistic", "wanted", "sort"),
    [
        (lambda p: p.cycle_type(), [3, 1], "a dict"),
        (lambda p: p.cycle_type(), {3, 1}, "a dict"),
        (lambda p: p.cycle_type(), (3, 1), "a dict"),
        (lambda p: p.tolist(), 2, "a sequence"),
        (lambda p: p.tolist(), "1234", "a sequence"),
        (lambda p: {p[0]}, 1, "a set"),
        (lambda p: str(p[0]), 1, "a string"),
        (lambda p: str(p[0]), range(3), "a string"),
    ],
)
def test_a_value_of_the_wrong_sort_is_told(statistic, wanted, sort):
    with pytest.warns(UserWarning, match=f"seems to be {sort}"):
        assert not P.where({statistic: wanted})


def test_a_value_of_the_right_sort_costs_no_call():
    calls = []
    assert not list(P.where({lambda p: calls.append(p) or p[0]: 9}))
    assert calls == list(P)
    assert len(P.where({lambda p: "first" if p[0] == 1 else p[0]: 2})) == 6
    assert len(P.where({lambda p: p.cycle_type(): {3: 1, 1: 1}})) == 8
    assert not pb.Permutations(9).where({lambda p: p[0] if p[0] > 9 else None: 1})[:0]


@pytest.mark.parametrize(
    ("end", "fault"),
    [(4, "no state is a number"), ((2, 2, 2), "every state has 2 parts"), (P[0], "a Permutation")],
)
def test_an_end_of_another_sort_is_told(end, fault):
    with pytest.warns(UserWarning, match=fault):
        assert not pb.Paths((0, 0), grid, end)


def test_an_end_may_be_out_of_reach():
    for end in (3, 3), "done", None:
        assert not pb.Paths((0, 0), grid, end)
    assert not pb.Paths(0, parts_of(3), 4.5)


@pytest.mark.parametrize("lazy", [iter, lambda x: (y for y in x), lambda x: map(list, x)])
@pytest.mark.parametrize(
    "ask",
    [
        P.where,
        pb.per_run,
        lambda f: P.where({f: True}),
        lambda f: pb.check_property(f, P),
        lambda f: pb.distribution(P, f),
        lambda f: pb.Paths(P[0], lambda _: [], f),
    ],
)
def test_an_iterator_that_is_used_up_is_told(lazy, ask):
    patterns = lazy(PATTERNS)
    with pytest.warns(UserWarning, match="patterns is an iterator"):
        ask(lambda x: all(x.avoids(p) for p in patterns))


def test_an_iterator_on_an_object_is_told():
    class Avoids:
        def __init__(self, patterns):
            self.patterns = patterns

        def __call__(self, x):
            return all(x.avoids(p) for p in self.patterns)

    for predicate in Avoids(iter(PATTERNS)), Avoids(iter(PATTERNS)).__call__:
        with pytest.warns(UserWarning, match="patterns is an iterator"):
            P.where(predicate)


def test_a_list_a_ticker_and_a_file_are_right():
    ticks, log = itertools.count(), io.StringIO()
    assert len(P.where(lambda x: all(x.avoids(p) for p in PATTERNS))) == 8
    assert len(P.where(lambda x: next(ticks) < 5)) == 5
    assert len(P.where(lambda x: log.write("."))) == 24


@dataclasses.dataclass
class Partition:
    parts: list


@pytest.mark.parametrize("total", [4, 14, 300])
@pytest.mark.parametrize("make", [sorted, lambda x: Partition(sorted(x)), lambda x: np.sort(x)])
def test_two_paths_with_one_object_are_told(total, make):
    with pytest.warns(UserWarning, match="more than once"):
        pb.Paths(0, parts_of(total), total, make)
    assert pb.Paths(0, parts_of(total), total, lambda x: Partition(list(x)))


def test_a_joint_distribution_of_rows_has_the_plain_keys():
    plain = pb.distribution(P, lambda p: p[:2], lambda p: p[3], lambda p: p[2:3], "descents")
    functions = lambda a: a[:, :2], lambda a: a[:, 3], lambda a: a[:, 2:3]
    assert pb.distribution(P, *functions, "descents", vectorized=True) == plain


def test_progress_never_ends_a_computation(monkeypatch, capsys):
    clock = itertools.count(step=20)
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    assert len(pb.LonesumMatrices(3, 3).where(bool)) == 230
    assert "230 of 230" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "tqdm", None)
    assert len(pb.LonesumMatrices(3, 3).where(bool)) == 230
