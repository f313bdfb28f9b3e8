"""Chips anywhere, against published counts and a search written from the definition."""

import pickle
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from scipy.stats import chisquare

import pbobjects as pb
from pbobjects.guards import limits


def following(sites):
    for a, b in combinations(range(len(sites)), 2):
        if sites[a] == sites[b]:
            yield tuple(site - (chip == a) + (chip == b) for chip, site in enumerate(sites))


def word(sites):
    return pb.Permutation([chip for _, chip in sorted(zip(sites, range(1, 99), strict=False))])


def chances(sites):
    steps = list(following(sites))
    total = Counter() if steps else Counter({word(sites): Fraction(1)})
    for step in steps:
        total.update({end: chance / len(steps) for end, chance in chances(step).items()})
    return total


def line_at(sites):
    return pb.ChipLine({site: [c for c, x in enumerate(sites, 1) if x == site] for site in sites})


def test_published_counts():
    outcomes = [pb.ChipLine({0: range(1, size + 1)}).outcomes() for size in range(8)]
    assert [len(x) for x in outcomes[1::2]] == [1, 3, 12, 54]  # OEIS A282901
    assert outcomes[::2] == [[pb.Permutation(range(1, size + 1))] for size in (0, 2, 4, 6)]


def test_every_small_line_against_the_definition():
    for sites in [*product(range(3), repeat=4), (0, 0, 0, 2, 2), (5, -3, 5, 5, -3)]:
        line = line_at(sites)
        assert line.probabilities() == chances(sites)
        for outcome in line.outcomes():
            assert line.topple(line.moves(outcome)) == outcome
        for order in "leftmost", "rightmost", "random", max:
            assert line.topple(order) in line.probabilities()


def test_outcomes_are_the_sinks_of_the_graph_of_states():
    graph, waiting = nx.DiGraph(), [(0, 1, 0, 0, 1, 0)]
    for state in waiting:
        waiting += [step for step in following(state) if step not in graph]
        graph.add_edges_from((state, step) for step in following(state))
    line = line_at(waiting[0])
    assert line.outcomes() == sorted(word(x) for x, degree in graph.out_degree() if not degree)
    assert len(list(line.firings())) == nx.dag_longest_path_length(graph)


def test_a_seeded_order_has_the_exact_probabilities():
    line = pb.ChipLine({0: [1, 2, 3, 4, 5]})
    seen, exact = Counter(line.topple(seed=seed) for seed in range(3000)), line.probabilities()
    assert (
        chisquare([seen[x] for x in exact], [float(3000 * p) for p in exact.values()]).pvalue > 1e-4
    )
    last = list(line.firings(seed=4))[-1].state
    assert [chip for pile in last for chip in pile] == line.topple(seed=4).tolist()


def test_one_extra_chip_is_a_configuration():
    for configuration in pb.Configurations(sites=4, p=2):
        line = pb.ChipLine(configuration)
        assert line.probabilities() == {configuration.topple(): 1}
        for order in "leftmost", "rightmost", [x.site for x in configuration.firings(seed=1)]:
            assert list(line.firings(order)) == list(configuration.firings(order))


@pytest.mark.parametrize(
    "piles",
    [
        {},
        {0: [1, 2, 3]},
        {-2: [2], 1: [1, 3], 10**9: [4, 5]},
        [1, (2, 5), (3, 4)],
        [(1, 2), (3, 4)],
    ],
)
def test_it_is_stored_and_read_back(piles):
    line = pb.ChipLine(piles)
    assert (
        eval(repr(line), vars(pb))
        == pickle.loads(pickle.dumps(line))
        == pb.ChipLine(line.tolist())
        == line
    )
    assert (
        pb.parse(repr(line))
        == pb.parse(pb.to_json(line))
        == pb.parse(str(line), pb.ChipLine)
        == line
    )
    assert sum(line.probabilities().values()) == 1


def test_the_animation_ends_in_the_result():
    line = pb.ChipLine({0: [1, 2, 3, 4, 5]})
    picture = pb.draw(line, "toppling", seed=3)
    assert picture.text().splitlines()[-1].split()[-5:] == str(line.topple(seed=3)).split()
    assert picture.svg().count("<animateTransform") == 5


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (lambda: pb.ChipLine({0: [1, 1]}), "twice"),
        (lambda: pb.ChipLine({0.5: [1]}), "integer"),
        (lambda: pb.ChipLine({0: range(1, 1000)}), "limit"),
        (lambda: pb.ChipLine({0: [1, 2, 3]}).moves([3, 2, 1]), "no order"),
        (lambda: pb.ChipLine({0: [1, 2], 1: [3]}).topple([(0, 1, 3), 1]), "no legal move"),
        (lambda: pb.ChipLine({0: [1, 2]}).topple([]), "takes 1"),
        (lambda: pb.parse("1,(2,3),1:(4,5)"), "twice"),
    ],
)
def test_refusals(work, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        work()


def test_a_search_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "STATES", limits.STATES._replace(most=5000))
    with pytest.raises(pb.LimitError, match="states"):
        pb.ChipLine({0: range(1, 12)}).outcomes()


def test_the_command(cli):
    line = pb.ChipLine([1, (2, 5), (3, 4)])
    run = cli("topple", "1,(2,5),(3,4)")
    assert (run.out, "depend on the order" in run.err) == (f"{line.topple()}\n", True)
    traced = cli("topple", "--seed", 2, "--firings", stdin="1,(2,5),(3,4)").out
    assert (pb.parse(traced), traced.count("# fire")) == (
        line.topple(seed=2),
        len(line.moves(line.topple())),
    )
    for text in "(1,2,3)", "0:(1,2,3)":
        assert cli("topple", text, "--outcomes").out == "1 2 3  # 1/3\n1 3 2  # 1/3\n2 1 3  # 1/3\n"
    assert cli("topple", "(1,2),_,(3,4)", "--order", "rightmost").out == "1 2 3 4\n"
    assert cli("show", "1,(2,5),(3,4)").status == cli("topple", "(1,2,3)", "--passes").status == 2
