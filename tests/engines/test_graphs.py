"""The engine of paths itself, on random small graphs against a plain walk."""

from collections import Counter
from random import Random

import pytest
from walking import RandomGraph, total

from pbobjects.core.diagram import Length
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.arc_variants import LengthGraph, SplitArcGraph, WideLengthGraph
from pbobjects.engines.explored import Explored, graph_of_least_paths
from pbobjects.engines.free_row_graph import FreeRowGraph
from pbobjects.engines.graphs import Extremes, Gain
from pbobjects.engines.path_order import PathOrder
from pbobjects.engines.run_graph import RunGraph
from pbobjects.engines.tally import Sum, Tally


def explored(given):
    def steps(state):
        return [(label, target, *(ways or [1])) for label, target, *ways in given.steps(state)]

    return Explored(0, steps, given.size)


def as_gain(table, slope=0):
    return Gain(lambda state, label: table[state, label], slope)


def choices(path):
    return [(label, choice) for (label, _, _), choice in path]


@pytest.mark.parametrize("seed", range(0, 600, 2))
def test_counts_ranks_and_listing(seed):
    given = RandomGraph(seed)
    graph, random = explored(given), given.random
    tables = [given.gain() for _ in range(random.randint(1, 3))]
    slopes = [0] * len(tables)
    if max(map(abs, tables[-1].values()), default=0) < 10**4:
        slopes[-1] = random.choice([0, 1, -2])
    rows = [
        (
            tuple(
                total(t, x) + s * sum(y[3] for y in x) for t, s in zip(tables, slopes, strict=True)
            ),
            x,
        )
        for x in given.walk()
    ]
    gains = list(map(as_gain, tables, slopes))
    assert Tally(graph, list(map(Sum, gains)), keep=False).counts() == Counter(v for v, _ in rows)

    allowed = [{v[at] for v, _ in rows if random.random() < 0.7} for at in range(len(gains))]
    order = PathOrder(graph, [Sum(gain, [x]) for gain, x in zip(gains, allowed, strict=True)])
    kept = sorted(
        (r for r in rows if all(map(set.__contains__, allowed, r[0]))), key=lambda r: r[0]
    )
    expected = [[(step[1], step[3]) for step in path] for _, path in kept]
    assert list(map(choices, order.iterate(0, None))) == expected
    for rank, path in enumerate(expected):
        assert (choices(order.unrank(rank)), order.rank(order.unrank(rank))) == (path, rank)
        assert list(map(choices, order.iterate(rank, rank + 3))) == expected[rank : rank + 3]
        assert choices(order.corner(random)) in expected


@pytest.mark.parametrize("seed", range(0, 200, 2))
def test_the_paths_with_the_least_sum(seed):
    given = RandomGraph(seed)
    graph, table, paths = explored(given), given.gain(), list(given.walk())
    extremes = Extremes(graph, as_gain(table))
    sums = [total(table, path) for path in paths] or [0]
    assert extremes.bounds[:2] == (min(sums), max(sums))
    least = PathOrder(graph_of_least_paths(graph, as_gain(table), extremes)).iterate(0, None)
    assert list(map(choices, least)) == [
        [(step[1], step[3]) for step in path] for path in paths if total(table, path) == min(sums)
    ]


def test_a_negative_second_statistic():
    graph = RunGraph(1, 1, "B")
    sums = [
        Sum(Gain(lambda _, run: run.is_low and run.is_first)),
        Sum(Gain(lambda _, run: -run.is_last)),
    ]
    assert Tally(graph, sums, keep=False).counts() == {(0, -1): 1, (1, -1): 1}


@pytest.mark.parametrize("kind", "BCD")
def test_the_built_in_graphs_know_the_states_that_exploring_finds(kind):
    for graph in (
        RunGraph(4, 3, kind),
        RunGraph(0, 2, kind),
        ArcGraph((3, 4), kind),
        LengthGraph(5, kind),
        WideLengthGraph(5, kind),
        SplitArcGraph(ArcGraph((3, 4), kind)),
        FreeRowGraph((3, 3)),
        FreeRowGraph(Length(5)),
    ):
        known = {*graph.states(), graph.end}
        steps = {x: [edge for edge in graph.steps(x) if edge[1] in known] for x in graph.states()}
        found = Explored(graph.start, steps.get, graph.end)
        assert list(map(choices, PathOrder(graph).iterate(0, None))) == list(
            map(choices, PathOrder(found).iterate(0, None))
        )
        assert graph.size() >= found.size()


def test_a_seed_gives_the_path_of_a_uniform_rank():
    order = PathOrder(RunGraph(4, 4, "B"))
    assert order.rank(order.draw(Random(1))) == Random(1).randrange(6902)
