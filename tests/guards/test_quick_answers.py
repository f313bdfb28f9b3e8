"""Large input gets an answer or a refusal without the work that is not needed."""

from itertools import combinations, permutations, product
from random import Random

import pytest

import pbobjects as pb
from pbobjects.core import listed
from pbobjects.core.diagram import Diagram
from pbobjects.engines import tally
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.run_graph import RunGraph
from pbobjects.guards import limits
from pbobjects.objects.grid_statistics import zero_rows
from pbobjects.objects.shortcuts import on_arcs, on_pipes, on_runs
from pbobjects.toppling import line

L, V = pb.LonesumMatrices, pb.VesztergombiPermutations
GRAPHS = [
    *(RunGraph(n, k, kind) for n, k in [(12, 12), (3, 40), (25, 6), (1, 70)] for kind in "BCD"),
    RunGraph(12, 12, "B", is_labelled=False),
    *(
        ArcGraph(shape, kind)
        for shape in [(20, 20), (3, 60), Diagram(range(30, 0, -1), 30), Diagram([30] + [9] * 9, 30)]
        for kind in "BCD"
    ),
]


@pytest.mark.parametrize("graph", GRAPHS)
def test_the_estimate_refuses_nothing_that_is_within_the_limits(graph, monkeypatch):
    amounts = []

    def record(cost, bits, times=1):
        work = cost._terms_added * bits + cost._polynomials_added * tally._OVERHEAD
        amounts.append((work * times, cost._terms_kept * bits * times))

    monkeypatch.setattr(tally.Cost, "check", record)
    monkeypatch.setattr(tally.Tally, "_fill_tables", lambda *_: None)
    on_both = {**on_arcs.gains, **on_pipes.gains}
    gains = list((on_runs.gains if isinstance(graph, RunGraph) else on_both).values())
    ones = (on_runs if isinstance(graph, RunGraph) else on_pipes).gains[pb.statistics.of(L)["ones"]]
    rows = (on_runs if isinstance(graph, RunGraph) else on_pipes).gains[zero_rows]
    for chosen, allowed in product([*([x] for x in gains), [ones, rows]], [(), [range(4)]]):
        amounts.clear()
        made = tally.Tally(graph, [tally.Sum(x, allowed) for x in chosen], keep=True)
        true = amounts.pop()
        amounts.clear()
        tally._check_outlines(graph, made._layout.main, made._layout.others, made._new_cost)
        for estimated, real in zip(map(max, zip(*amounts, strict=True)), true, strict=True):
            assert real / 50 < estimated <= real


@pytest.mark.parametrize(
    "work",
    [
        lambda: pb.distribution(pb.AcyclicOrientations(170, 170), "sinks"),
        lambda: pb.distribution(L(170, 170), pb.per_run(lambda run: run.length**2)),
        lambda: pb.distribution(V(1000, 1000), "on_upper_edge"),
        lambda: pb.distribution(V(1000, 1000), "on_lower_edge"),
        lambda: pb.distribution(L(60, 60), "ones", "zero_rows"),
        lambda: V(1000, 1000).where(inversions=3).cardinality(),
        lambda: pb.ChipLine({0: range(1, 12)}).outcomes(),
        lambda: pb.ChipLine({0: range(1, 9), 3: range(9, 16)}).outcomes(),
    ],
)
def test_a_refusal_comes_before_the_walk(work, monkeypatch):
    monkeypatch.delattr(tally, "_spans")
    monkeypatch.delattr(tally, "Extremes")
    monkeypatch.delattr(line.Search, "_advance")
    with pytest.raises(pb.LimitError):
        work()


@pytest.mark.parametrize(
    "make",
    [
        lambda: permutations(range(5)),
        lambda: permutations("aabbcc", 2),
        lambda: combinations(range(9), 3),
        lambda: product(range(2), "abc", repeat=2),
    ],
)
def test_itertools_are_refused_unlisted_and_only_past_the_limit(make, monkeypatch):
    items = list(make())
    monkeypatch.setattr(limits, "EXHAUST", limits.EXHAUST._replace(most=len(items)))
    assert list(listed.as_family(make())) == items
    monkeypatch.setattr(limits, "EXHAUST", limits.EXHAUST._replace(most=len(items) - 1))
    started = make()
    next(started)
    assert list(listed.as_family(started)) == items[1:]
    monkeypatch.delattr(listed, "_first_items")
    with pytest.raises(pb.LimitError, match="holding this iterator"):
        listed.as_family(make())


def test_itertools_of_one_item_or_none():
    few = product(), permutations("ab", 0), product("ab", ""), combinations("ab", 3)
    assert [list(listed.as_family(x)) for x in few] == [[()], [()], [], []]


def test_the_states_of_one_pile():
    assert [len(line.Search((0,) * n)._before) for n in range(9)] == list(
        line._STATES_OF_A_PILE[:9]
    )


def test_no_graph_is_refused_that_is_not_needed():
    assert L(1, 3000, "C").where(ones=3000).cardinality() == 1
    huge = V(4 * 10**6, 4 * 10**6)
    assert repr(huge.where(bool).where(peaks=1)) == f"{huge!r}.where(bool, peaks=1)"
    assert L(10**5, 0).where(ones=0)[0] == L(10**5, 0)[0]


def test_long_patterns():
    random = Random(1)
    for _ in range(300):
        word, pattern = random.sample(range(1, 9), 8), random.sample(range(1, 6), 5)
        found = ([sorted(x).index(v) + 1 for v in x] for x in combinations(word, 5))
        assert pb.Permutation(word).contains(pattern) == (pattern in found)
    long = random.sample(range(1, 50_001), 50_000)
    assert pb.Permutation(long).contains(long)
    assert not any(pb.Permutation(x).contains(long) for x in permutations([1, 2]))


def test_tall_fillings():
    assert pb.ferrers.LonesumFilling([[1]] * 30_000).statistic("ones") == 30_000
    with pytest.raises(pb.PBObjectsError, match="rows 1 and 30001"):
        pb.ferrers.LonesumFilling([[1, 0, 1]] + [[0, 0]] * 29_999 + [[0, 1]])


def test_batches_count_their_padding():
    assert next(pb.ferrers.LeDiagrams([40] + [1] * 39).batches()).size <= 2**22
    assert next(pb.ferrers.LeDiagrams([], columns=3).batches()).shape == (1, 0, 3)
    assert pb.ferrers.AcyclicOrientations([0]).sample_array(2).shape == (2, 0, 2)
    assert next(L(0, 3).where(bool).batches()).shape == (1, 0, 3)
