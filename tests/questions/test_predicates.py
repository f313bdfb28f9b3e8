"""The two promises of ``where``: it is ``filter``, and a later change leaves the family alone."""

import dataclasses
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_all_start_methods
from types import ModuleType
from typing import NamedTuple

import networkx as nx
import numpy as np
import pytest

import pbobjects as pb

L = pb.LonesumMatrices(2, 2)
PRELUDE = """
import collections, functools, heapq, numpy as np
def ones(m): return sum(m.row_sums()) if hasattr(m, "row_sums") else sum(m)
i = 1
"""
CHECKER = """
class Checker:
    def __init__(self): self.rejected, self.calls, self.wanted = ["old"], 0, None
    def want(self, value): self.wanted = value
    def ok(self, m):
        if ones(m) != self.wanted: {}
        return ones(m) == self.wanted
checker = Checker()
def make(): checker.want(i); return checker.ok
"""
NOTE = "log = ['old']\ndef note(m, into): into.append(m)\n"

# Code that defines ok, or make() which gives it; and the state that it keeps.
KEEPING = {
    "log": ("log = []\ndef ok(m): log.append(m); return ones(m) == i", "log"),
    "attribute log": (CHECKER.format("self.rejected.append(m)"), "checker.rejected"),
    "attribute counter": (CHECKER.format("self.calls += 1"), "checker.calls"),
    "log to a helper": (NOTE + "ok = lambda m: note(m, log) or ones(m) == i", "log"),
    "log by keyword": (NOTE + "ok = lambda m: note(into=log, m=m) or ones(m) == i", "log"),
    "attribute to a helper": (
        NOTE + CHECKER.format("note(m, self.rejected)"),
        "checker.rejected",
    ),
    "two helpers and a table": (
        NOTE + "wanted = [0]\ndef test(m, table, out): note(m, out); return ones(m) in table\n"
        "def make(): wanted[0] = i; return lambda m: test(m, wanted, log)",
        "log",
    ),
    "helper that reads it back": (
        NOTE + "ok = lambda m: note(m, log) or ones(log[-1]) == i",
        "log",
    ),
    "counter to a helper": (
        "counts = collections.Counter()\ndef tick(tally, key): tally[key] += 1\n"
        "ok = lambda m: tick(counts, ones(m)) or ones(m) == i",
        "counts",
    ),
    "memo to a helper": (
        "memo = {}\ndef store(m, value, into): into[m] = value; return value\n"
        "ok = lambda m: store(m, ones(m), memo) == i",
        "memo",
    ),
    "one of two logs": (
        "kept, dropped = [], []\n"
        "def ok(m): (kept if ones(m) == i else dropped).append(m); return ones(m) == i",
        "kept, dropped",
    ),
    "another name": (
        "kept, dropped = [], []\n"
        "def ok(m):\n log = kept if ones(m) == i else dropped\n log.append(m)\n return log is kept",
        "kept, dropped",
    ),
    "optional log": (
        "log = []\ndef test(m, out=None):\n if out is None:\n  out = []\n out.append(m)\n"
        "ok = lambda m: test(m, log) or ones(m) == i",
        "log",
    ),
    "sum in place": (
        "total = np.zeros(1)\ndef add(into, m): into += ones(m)\n"
        "ok = lambda m: add(total, m) or ones(m) == i",
        "[*total]",
    ),
    "graph": (
        "import networkx\ngraph = networkx.Graph()\n"
        "ok = lambda m: graph.add_edge(i, ones(m)) or ones(m) == i",
        "len(graph.edges)",
    ),
    "namespace": (
        "import types\nstate = types.SimpleNamespace(calls=0)\n"
        "def ok(m): state.calls += 1; return ones(m) == state.wanted\n"
        "def make(): state.wanted = i; return ok",
        "state.calls",
    ),
    "helper that changes a copy": (
        "wanted = [0]\ndef test(m, xs): xs = sorted(xs); xs.append(9); return ones(m) in xs\n"
        "def make(): wanted[0] = i; return lambda m: test(m, wanted)",
        "wanted",
    ),
    "method with the name of a set's": (
        "seen = set()\nclass Rule:\n def __init__(self): self.allowed = []\n"
        " def add(self, x): self.allowed.append(x)\n"
        " def ok(self, m): seen.add(m); return ones(m) in self.allowed\n"
        "rule = Rule()\ndef make(): rule.add(i); return rule.ok",
        "seen",
    ),
    "log of a class of one's own": (
        "class Log:\n def __init__(self): self.items = []\n"
        " def add(self, m): self.items.append(m)\n"
        "log = Log()\nok = lambda m: log.add(m) or ones(m) == i",
        "log.items",
    ),
    "heap": ("heap = []\nok = lambda m: heapq.heappush(heap, ones(m)) or ones(m) == i", "heap"),
    "partial": (
        "log = []\ndef test(m, out): out.append(m); return ones(m) == i\n"
        "ok = functools.partial(test, out=log)",
        "log",
    ),
    "default": (
        "memo = {}\ndef ok(m, known=memo): return known.setdefault(m, ones(m)) == i",
        "memo",
    ),
    "bound method": ("log = []\nnote = log.append\nok = lambda m: note(m) or ones(m) == i", "log"),
    "global counter": (
        "calls = 0\ndef ok(m):\n global calls\n calls += 1\n return ones(m) == i",
        "calls",
    ),
    "record": (
        "best = 0\ndef ok(m):\n global best\n best = max(best, i)\n return ones(m) == i",
        "best",
    ),
    "counter of a helper": (
        "calls = 0\ndef tick():\n global calls\n calls += 1\n"
        "ok = lambda m: tick() or (calls > 0 and ones(m) == i)",
        "calls",
    ),
    "function attribute": (
        "def ok(m): ok.calls += 1; return ones(m) == i\nok.calls = 0",
        "ok.calls",
    ),
    "array": ("seen = np.zeros(5)\ndef ok(m): seen[ones(m)] += 1; return ones(m) == i", "[*seen]"),
    "class counter": (
        "class Tree:\n made = 0\n def __init__(self, m): Tree.made += 1; self.size = ones(m)\n"
        "ok = lambda m: Tree(m).size == i",
        "Tree.made",
    ),
    "log of a class": (
        "made = []\nclass Tree:\n def __init__(self, m): made.append(ones(m))\n"
        "ok = lambda m: Tree(m) and made[-1] == i",
        "made",
    ),
}


def notebook(code):
    module = ModuleType("notebook")
    exec(PRELUDE + "def make(): return ok\n" + code, vars(module))
    return vars(module)


def words(*functions):
    return pb.Paths(0, lambda at: [(bit, at + 1) for bit in (0, 1) if at < 4], 4, *functions)


@pytest.mark.parametrize("family", [L, words()], ids=["matrices", "paths"])
@pytest.mark.parametrize("name", KEEPING)
def test_parts_made_in_a_loop_fill_the_users_own_state(name, family):
    code, state = KEEPING[name]
    ours, plain = notebook(code), notebook(code)
    parts, expected = [], []
    for i in range(5):
        ours["i"] = plain["i"] = i
        parts.append(family.where(ours["make"]()))
        expected.append(list(filter(plain["make"](), family)))
    if name == "record":  # which depends on when the predicate runs
        ours["best"] = plain["best"] = 9
    assert [list(part) for part in parts] == expected
    assert eval(state, ours) == eval(state, plain)
    for part, elements in zip(parts, expected, strict=True):
        assert set(part.sample(3, seed=1)) <= set(elements)
        assert [x for x in family if x in part] == elements


def test_a_counter_that_a_class_shares():
    ours = notebook(
        "steps = 0\nclass Solver:\n def run(self, m):\n  global steps\n  steps += ones(m)\n"
        "def ok(m):\n global steps\n steps = 0\n Solver().run(m)\n return steps == 1"
    )
    assert list(L.where(ours["ok"])) == [m for m in L if sum(m.row_sums()) == 1]


def test_gains_and_objects_keep_their_values_and_their_logs():
    class Rule:
        def __init__(self):
            self.log, self.weight = [], 0

        def gain(self, *step):
            self.log.append(step)
            return self.weight

        def scaled(self, word):
            return tuple(self.weight + bit for bit in word)

    rule, family, made = Rule(), words(), []
    for rule.weight in range(3):
        made.append((family.per_step(rule.gain), pb.per_run(rule.gain), words(rule.scaled)))
    for weight, (per_step, per_run, scaled) in enumerate(made):
        rule.log.clear()
        assert per_step((0, 1, 0, 1)) == 4 * weight
        assert per_run(pb.LonesumMatrix([[1]])) == 2 * weight
        assert (len(rule.log), scaled[0]) == (6, (weight,) * 4)


def test_labels_and_objects_are_still_known_by_identity():
    class Tile:
        def __init__(self, size):
            self.size = size

    short, long = Tile(1), Tile(2)
    tilings = pb.Paths(0, lambda at: [(x, at + x.size) for x in (short, long) if at < 4], 4)
    assert pb.distribution(tilings, tilings.per_step(lambda _, x: x is long)) == {0: 1, 1: 3, 2: 1}
    assert len(tilings.where(lambda tiles: tiles[0] is long)) == 2
    assert words(lambda word: [(short, long)[bit] for bit in word])[1] == [short] * 3 + [long]


@pytest.mark.parametrize("kind", [set, list, dict.fromkeys])
def test_a_long_table_is_copied_and_not_walked(kind):
    class Item:
        def __reduce__(self):
            raise AssertionError("it was looked into")

    items = [Item() for _ in range(200)]
    table = kind([*items, (np.int64(1),)])
    part = L.where(lambda m: (sum(m.row_sums()),) in table and items[0] in table)
    table.clear()
    assert len(part) == 4


def test_the_rows_of_a_long_table_are_copied_too():
    rows, graph = [[0] for _ in range(200)], nx.path_graph(200)
    part = L.where(lambda m: sum(m.row_sums()) == rows[5][0] + graph.degree[0])
    rows[5][0] = 3
    graph.add_edge(0, 9)
    assert set(part) == set(L.where(ones=1))


@pytest.mark.parametrize("value", [int, np.int64, str, lambda i: [i], lambda i: L[i]])
def test_a_class_that_reads_the_variable_of_a_loop_is_told(value):
    ours = notebook("class Rule:\n def ok(m): return m == i\nok = lambda m: Rule.ok(m)")
    ours["i"] = value(1)
    part = L.where(ours["ok"])
    ours["i"] = value(2)
    with pytest.raises(pb.PBObjectsError, match=r"i, which .* has changed"):
        len(part)


def test_families_with_classes_go_to_a_pool(recwarn):
    @dataclasses.dataclass(frozen=True)
    class Size:
        ones: int = 0

    class Pair(NamedTuple):
        low: int
        high: int

    class Node:
        limit = 2

        def __init__(self, size):
            self.below = size and Node(size - 1)
            self.is_small = size < Node.limit

    def ok(m):
        return Node(Pair(0, Size(sum(m.row_sums())).ones).high).is_small

    part = L.where(ok)
    with ProcessPoolExecutor(1) as pool:
        for _ in range(2):
            assert pb.check_property(ok, part, pool).checked == 5
    assert len(pickle.loads(pickle.dumps(part))) == len(part) == 5
    assert [str(told.message) for told in recwarn] == []


POOL_SCRIPT = """
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
import sys, pbobjects as pb
with ProcessPoolExecutor(1, get_context(sys.argv[1])) as pool:
    {}(pool)
"""


@pytest.mark.parametrize(
    "call",
    [
        "(lambda p: pb.check_property(bool, pb.Permutations(3), p))",
        "(lambda p: pb.distribution(pb.Permutations(3), len, executor=p))",
    ],
)
@pytest.mark.parametrize("method", sorted(set(get_all_start_methods()) - {"fork"}))
def test_a_script_without_the_guard_is_told(call, method, tmp_path):
    (tmp_path / "script.py").write_text(POOL_SCRIPT.format(call))
    command = [sys.executable, tmp_path / "script.py", method]
    done = subprocess.run(command, capture_output=True, text=True)
    assert 'if __name__ == "__main__":' in "".join(done.stderr.splitlines()[-3:])
