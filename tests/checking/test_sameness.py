"""What passed before, or elsewhere, counts only for a function that is seen to be the same."""

import collections
import dataclasses
import functools
import importlib
import itertools
import os
import pickle
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from types import ModuleType

import networkx as nx
import numpy as np
import pytest
from networkx import is_directed_acyclic_graph

import pbobjects as pb

L = pb.LonesumMatrices(2, 2)

# Code that defines ok(x), which holds; and a change after which ok(3) is false.
CHANGES = {
    "inherited": (
        "class A:\n def ok(self, x): return True\nclass B(A): pass\nok = lambda x: B().ok(x)",
        "A.ok = lambda self, x: x != 3",
    ),
    "property": (
        "class A:\n bad = property(lambda self: -1)\na = A()\nok = lambda x: x != a.bad",
        "A.bad = property(lambda self: 3)",
    ),
    "private attribute": ("class A:\n _bad = -1\nok = lambda x: x != A._bad", "A._bad = 3"),
    "class method": (
        "class A:\n ok = classmethod(lambda cls, x: x != bad)\nbad = -1\nok = lambda x: A.ok(x)",
        "bad = 3",
    ),
    "slot": (
        "class A:\n __slots__ = 'bad',\na = A()\na.bad = -1\nok = lambda x: x != a.bad",
        "a.bad = 3",
    ),
    "rebound list": ("banned = []\nok = lambda x: x not in banned", "banned = [3]"),
    "filled list": ("banned = []\nok = lambda x: x not in banned", "banned.append(3)"),
    "long list": ("good = [1] * 200_001\nok = lambda x: good[x]", "good[3] = 0"),
    "array": ("good = np.ones(10**4, bool)\nok = lambda x: good[x]", "good[3] = False"),
    "bound method": ("bad = {}\nget = bad.get\nok = lambda x: not get(x)", "bad[3] = 1"),
    "function attribute": ("def ok(x): return x != ok.bad\nok.bad = -1", "ok.bad = 3"),
    "cache": (
        "@functools.cache\ndef f(x): return x < 1 or f(x - 1)\nok = lambda x: f(x)",
        "@functools.cache\ndef f(x): return x != 3",
    ),
    "statistic": (
        "pb.statistics.register(pb.Permutation, 'bad', lambda x: -1)\n"
        "ok = lambda x: x != pb.Permutation([1]).statistic('bad')",
        "pb.statistics.register(pb.Permutation, 'bad', lambda x: 3)",
    ),
    "module": ("import helper\nok = lambda x: helper.ok(x)", "edit('BAD = 3')"),
    "module variable": ("import helper\nok = lambda x: helper.ok(x)", "helper.BAD = 3"),
    "imported function": ("from helper import ok as f\nok = lambda x: f(x)", "edit('BAD = 3')"),
    "inner import": ("def ok(x):\n import helper\n return helper.ok(x)", "edit('BAD = 3')"),
    "view": ("bad = {}\nkeys = bad.keys()\nok = lambda x: x not in keys", "bad[3] = 1"),
    "data of a library": (
        "functools.BAD = -1\nok = lambda x: x != functools.BAD",
        "functools.BAD = 3",
    ),
    "list that a class reads": (
        "bad = []\nclass A:\n def ok(x):\n  own = []\n  own.append(x)\n  return own[0] not in bad\n"
        "ok = lambda x: A.ok(x)",
        "bad.append(3)",
    ),
    "vectorized": (
        "bad = -1\nf = np.vectorize(lambda x: x != bad)\nok = lambda x: bool(f(x))",
        "bad = 3",
    ),
    "computed name": (
        "import helper\nok = lambda x: x != getattr(helper, 'bad'.upper())",
        "helper.BAD = 3",
    ),
}


@pytest.fixture
def notebook(tmp_path, monkeypatch, own_catalogue):
    """A module like a notebook's, beside a helper that can be edited."""

    folder = tmp_path / "my-packages"
    folder.mkdir()

    def write(line):
        (folder / "helper.py").write_text(f"{line}\ndef ok(x): return x != BAD\n")

    def edit(line):
        write(line)
        importlib.reload(importlib.import_module("helper"))

    write("BAD = -1")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setattr(functools, "BAD", None, raising=False)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    module = ModuleType("notebook")
    monkeypatch.setitem(sys.modules, "notebook", module)
    vars(module).update(pb=pb, np=np, functools=functools, edit=edit)
    yield vars(module)
    sys.modules.pop("helper", None)


def stopped_at_50(ok, elements=range(100)):
    stops = [KeyboardInterrupt]

    def claim(x):
        if x == 50 and stops:
            raise stops.pop()
        return ok(x)

    with pytest.raises(pb.CheckInterrupted) as caught:
        pb.check_property(claim, elements)
    return claim, caught.value.report


@pytest.mark.parametrize("name", CHANGES)
def test_resuming_after_a_change(name, notebook):
    code, change = CHANGES[name]
    exec(code, notebook)
    claim, report = stopped_at_50(notebook["ok"])
    resumed = pb.check_property(claim, range(100), resume=pickle.loads(pickle.dumps(report)))
    assert (resumed.exhaustive, resumed.trusted) == (True, report.covered)
    assert f"ranks 0 to {report.covered[-1]} on trust" in str(resumed)
    exec(change, notebook)
    with pytest.warns(UserWarning, match="starts again"):
        again = pb.check_property(claim, range(100), resume=report)
    assert (again.counterexample, again.trusted) == (3, range(0))


@pytest.mark.parametrize(
    ("code", "doubt"),
    [
        ("ok = lambda x: eval('x >= 0')", "uses eval"),
        ("ok = lambda x: globals()['pb']", "uses globals"),
        ("ok = lambda x: x >= 0 or open('bound').read()", "uses open"),
        ("f = np.frompyfunc(lambda x: True, 1, 1)\nok = lambda x: f(x)", "ufunc"),
        ("items = (1 for _ in iter(int, 1))\nok = lambda x: next(items)", "generator"),
    ],
)
def test_what_cannot_be_seen_starts_again(code, doubt, notebook):
    exec(code, notebook)
    claim, report = stopped_at_50(notebook["ok"])
    with pytest.warns(UserWarning, match=f"{doubt}.*starts again"):
        again = pb.check_property(claim, range(100), resume=report)
    assert (again.exhaustive, again.trusted) == (True, range(0))


def test_the_cases_must_be_the_same():
    cases = list(range(200_001))
    claim, report = stopped_at_50(lambda x: x >= 0, cases)
    cases[3] = -1
    with pytest.raises(pb.PBObjectsError, match="elements differ"):
        pb.check_property(claim, cases, resume=report)
    claim, report = stopped_at_50(lambda x: x >= 0, itertools.count())
    with pytest.warns(UserWarning, match="iterator"):
        assert pb.check_property(claim, iter(cases), resume=report).rank == 3


def test_a_report_of_the_last_release_starts_again():
    path = os.path.join(os.path.dirname(__file__), "../stored/format-1-04a9681.pickle")
    with open(path, "rb") as file:
        report = pickle.load(file)["stopped"]

    def claim(x):
        return x != 3

    with pytest.warns(UserWarning, match="earlier release"):
        assert pb.check_property(claim, range(100), resume=report).rank == 3


def test_a_report_of_another_release_starts_again(monkeypatch):
    claim, report = stopped_at_50(bool, range(1, 100))
    monkeypatch.setattr(pb, "__version__", "9.9")
    with pytest.warns(UserWarning, match="another release"):
        assert not pb.check_property(claim, range(1, 100), resume=report).trusted


def test_resuming_with_a_dataclass_and_a_named_tuple(notebook):
    exec(
        "import dataclasses, enum, typing\n@dataclasses.dataclass\nclass A:\n x: int\n"
        "class B(typing.NamedTuple):\n x: int\nclass C(enum.Enum):\n ONE = 1\n"
        "ok = lambda x: A(x).x == B(x).x * C.ONE.value",
        notebook,
    )
    claim, report = stopped_at_50(notebook["ok"])
    assert pb.check_property(claim, range(100), resume=report).trusted == report.covered


def test_resuming_on_a_part_with_a_log_and_a_lock():
    seen, memo, lock, stops = [], {}, threading.Lock(), [KeyboardInterrupt]

    def keep(m):
        return memo.setdefault(m, m[0, 0])

    def claim(m):
        with lock:
            seen.append(m)
        if m == last and stops:
            raise stops.pop()
        return True

    family = pb.LonesumMatrices(3, 3)
    last = family.where(keep)[-1]
    with pytest.raises(pb.CheckInterrupted) as caught:
        pb.check_property(claim, family.where(keep))
    seen.clear()
    report = pb.check_property(claim, family.where(keep), resume=caught.value.report)
    assert (report.exhaustive, len(seen) + len(report.trusted)) == (True, 115)
    assert report.trusted


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.parametrize("name", CHANGES)
def test_warm_workers_after_a_change(name, notebook):
    code, change = CHANGES[name]
    exec(code, notebook)
    with ProcessPoolExecutor(1, get_context("fork")) as pool:
        assert pb.check_property(notebook["ok"], range(100), pool).exhaustive
        exec(change, notebook)
        with warnings.catch_warnings(record=True, action="always") as told:
            assert pb.check_property(notebook["ok"], range(100), pool).counterexample == 3
            assert pb.distribution(range(100), notebook["ok"], executor=pool) == {0: 1, 1: 99}
    # A lambda travels with what it reads. What has a name is the worker's own, and so is stale.
    is_named = "class" in code or "import helper" in code or "def " in code or "BAD" in code
    is_stale = is_named and name != "slot"
    assert any("this process" in str(x.message) for x in told) == is_stale


def test_no_item_of_a_stream_is_lost_when_workers_are_given_up():
    with ProcessPoolExecutor(1) as pool, pytest.warns(UserWarning, match="eval"):
        found = pb.distribution(iter(range(100_050)), lambda x: x < 40 and eval("1"), executor=pool)
    assert found == {False: 100_010, 1: 40}


# To patch a method, a library or a statistic afterwards may go unnoticed.
PATCHES = "inherited", "property", "statistic", "data of a library"


@pytest.mark.parametrize("name", [x for x in CHANGES if x not in PATCHES])
@pytest.mark.parametrize("size", [2, 30])
def test_a_part_is_frozen_or_tells_of_the_change(name, size, notebook):
    code, change = CHANGES[name]
    exec(code, notebook)
    ok, family = notebook["ok"], pb.CallanPermutations(size, size)
    part = family.where(lambda x: ok(x[0]))
    member = pb.StartingWith(family, 3)[0]
    exec(change, notebook)
    assert member not in family.where(lambda x: ok(x[0])) != part
    if ("class" in code and name != "slot") or name in ("inner import", "cache", "vectorized"):
        with pytest.raises(pb.PBObjectsError, match="has changed"):
            _ = member in part
    else:
        assert member in part
        assert part.sample(20, 1) == family.where(bool).sample(20, 1)


def ones(m):
    return sum(m.row_sums())


def test_parts_that_are_made_in_a_loop(own_catalogue):
    class Rule:
        def __call__(self, m):
            return ones(m) == self.wanted

    rule, wanted, parts = Rule(), {}, []
    pb.statistics.register(L, "gap", lambda m: ones(m) - i)
    for i in range(5):
        rule.wanted = wanted["ones"] = i
        predicates = lambda m: ones(m) == i, rule, lambda m: ones(m) == wanted["ones"]  # noqa: B023
        parts.append([L.where(gap=0), *map(L.where, predicates)])
    for i, some in enumerate(parts):
        for part in some:
            for copy in part, pickle.loads(pickle.dumps(part)), part.where(zero_rows=range(3)):
                assert {m for m in L if m in copy} == set(copy) == set(L.where(ones=i))


def test_a_predicate_keeps_its_own_state():
    calls, log = 0, []

    def counted(m):
        nonlocal calls
        calls += 1
        log.append(m)
        return later(m)

    part = L.where(counted)

    def later(m):
        return ones(m) == 1

    assert (len(part), calls, log) == (4, 14, list(L))


def test_objects_that_are_known_by_identity():
    class Colour:
        def __init__(self, name):
            self.name = name

    red, blue = Colour("red"), Colour("blue")
    colours = pb.Bijection([red, blue], [red, blue], id, id).domain
    assert list(colours.where(lambda colour: colour is red)) == [red]


def test_a_loop_variable_with_the_name_of_an_attribute():
    @dataclasses.dataclass
    class Info:
        k: int

    deep = functools.reduce(lambda inner, _: [inner], range(5000), [])
    parts = [L.where(lambda m: Info(ones(m)).k == k) for k in range(5)]  # noqa: B023
    assert list(map(len, parts)) == [1, 4, 4, 4, 1]
    parts = [L.where(lambda m: deep and ones(m) == k) for k in range(5)]  # noqa: B023
    try:
        answer = len(parts[0])
    except pb.PBObjectsError as error:  # on a Python that cannot pickle so deep a list
        answer = str(error)
    assert answer == 1 or "k, which <lambda> uses, has changed" in answer


def test_what_a_predicate_writes_to_or_shares_with_a_class():
    counts, empty, graph = collections.Counter(), [], nx.path_graph(5)

    class Source:
        def get(self):
            return empty

    @functools.cache
    def degree(vertex):
        return graph.degree[vertex]

    def predicate(m):
        counts[ones(m)] += 1
        return Source().get() is empty and degree(ones(m)) == 1

    part = L.where(predicate)
    assert (len(part), counts) == (2, {0: 1, 1: 4, 2: 4, 3: 4, 4: 1})
    assert [m for m in L if m in part] == list(part)


Pair = collections.namedtuple("Pair", "low high")


def test_ordinary_functions_run_on_the_workers():
    class Slotted:
        __slots__ = ("size",)

    one, here = Slotted(), os.getpid()
    one.size = 4
    claims = [
        lambda m: Pair(0, ones(m)).high <= one.size,
        lambda m: is_directed_acyclic_graph(m.to("orientation").to_networkx()),
        lambda m: pb.bijections.pipe_dream(m.to("le")),
    ]
    assert pb.check_property(claims[1], L).ok
    with ProcessPoolExecutor(1) as pool:
        for claim in claims:
            assert pb.check_property(lambda m, f=claim: f(m) and os.getpid() != here, L, pool).ok


def test_workers_with_another_environment(monkeypatch):
    with ProcessPoolExecutor(1) as pool:
        assert pb.check_property(lambda m: not os.environ.get("BAD"), L, pool).exhaustive
        monkeypatch.setenv("BAD", "1")
        with pytest.warns(UserWarning, match="this process"):
            assert not pb.check_property(lambda m: not os.environ.get("BAD"), L, pool)


def test_values_that_hide_their_state_are_not_taken_for_the_same():
    class Source:
        values = (1 for _ in range(99))

    part = L.where(lambda m: ones(m) == next(Source.values))
    assert L[0] not in part
    Source.values = (4 for _ in range(99))
    with pytest.raises(pb.PBObjectsError, match="has changed"):
        _ = L[0] in part
