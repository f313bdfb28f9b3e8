"""A user's family from its steps."""

import pickle
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import comb

import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import find
from scipy import stats
from walking import RandomGraph, labels, total

import pbobjects as pb
from pbobjects.guards import limits


def dyck(n, *functions):
    def steps(state):
        ups, downs = state
        if ups < n:
            yield "U", (ups + 1, downs)
        if downs < ups:
            yield "D", (ups, downs + 1)

    return pb.Paths((0, 0), steps, (n, n), *functions)


def area_of(family):
    return family.per_step(lambda state, label: state[0] - state[1] - 1 if label == "D" else 0)


def bits(n, *functions):
    return pb.Paths(0, lambda at: [(bit, at + 1) for bit in (0, 1) if at < n], n, *functions)


def statistic(family, table):
    return family.per_step(lambda state, label: table[state, label])


def fits(observed, weights):
    assert observed.keys() <= weights.keys()
    expected = [float(observed.total() * x / sum(weights.values())) for x in weights.values()]
    return stats.chisquare([observed[x] for x in weights], expected).pvalue > 1e-4


@pytest.mark.parametrize("seed", range(120))
def test_random_graphs_against_a_plain_walk(seed):
    given = RandomGraph(seed)
    family, paths = pb.Paths(0, given.steps, given.end), list(given.walk())
    assert list(family) == list(map(labels, paths))
    assert pb.check_laws(family, [x[:at] for x in family for at in range(len(x) + 1)]).ok
    tables = given.gain(), given.gain()
    first, second = (statistic(family, table) for table in tables)
    rows = {labels(path): tuple(total(table, path) for table in tables) for path in paths}
    assert {x: (first(x), second(x)) for x in family} == rows
    assert pb.distribution(family, first, second) == Counter(rows.values())
    for wanted in sorted({a for a, _ in rows.values()})[:3]:
        part = family.where({first: wanted})
        assert list(part) == [x for x in rows if rows[x][0] == wanted]
        assert pb.distribution(part, second) == Counter(rows[x][1] for x in part)
        assert part.sample(1, seed, {second: 0.5})[0] in part
    both = family.where({second: range(-2, 2), first: range(-(10**40), 2)})
    kept = [x for x, (a, b) in rows.items() if -2 <= b < 2 and a < 2]
    assert list(both) == sorted(kept, key=lambda x: rows[x][::-1])
    assert pb.check_laws(both, family).ok


def test_the_q_catalan_numbers():
    family = dyck(4)
    assert pb.distribution(family, area_of(family)).oeis() == "1, 3, 3, 3, 2, 1, 1"
    assert dyck(100).cardinality() == comb(200, 100) // 101


@pytest.mark.parametrize("offset", [0, -7, 10**18, 10**400])
def test_weighted_samples(offset):
    family = dyck(4)
    area, shifted = (
        area_of(family),
        family.per_step(lambda s, label: offset - (label == "U") * s[1]),
    )
    weights = {x: 0.5 ** area(x) * 1.5 ** (shifted(x) - 8 * offset) for x in family}
    assert fits(Counter(family.sample(4000, 1, {area: 0.5, shifted: Fraction(3, 2)})), weights)
    part = family.where({area: range(1, 4)})
    drawn = part.sample(4000, 1, {area: 0.5, shifted: 1.5})
    assert fits(Counter(drawn), {x: weights[x] for x in part})
    assert not fits(Counter(family.sample(4000, 1)), weights)


def test_very_many_ways():
    family = pb.Paths(0, lambda s: [("x", s + 1, 10**100), ("y", s + 1)] if s < 2 else [], 2)
    assert family.cardinality() == (10**100 + 1) ** 2
    assert list(family[10**100 - 1 : 10**100 + 2]) == [
        (("x", 0), ("x", 10**100 - 1)),
        (("x", 0), "y"),
        (("x", 1), ("x", 0)),
    ]
    x, ys = family.random_element(seed=1), family.per_step(lambda _, label: label == "y")
    assert family[family.rank(x)] == x
    assert pb.distribution(family, ys) == {0: 10**200, 1: 2 * 10**100, 2: 1}
    assert family.sample(1, 1, {ys: 10**200}) == [("y", "y")]
    for wrong in ("x", 10**100), ("x", -1), ("x", 0.5), "x", ("y", 0), ():
        assert (wrong, "y") not in family
    assert [["x", np.int64(3)], "y"] in family


def test_a_long_path():
    def steps(at):
        return [(label, at + 1) for label in ("ab" if at % 1000 == 0 else "a") if at < 10**5]

    family = pb.Paths(0, steps, 10**5)
    bs = family.per_step(lambda _, label: -(label == "b"))
    x = family.random_element(seed=1)
    assert (family.cardinality(), len(x), family[family.rank(x)]) == (2**100, 10**5, x)
    assert pb.distribution(family, bs) == {-j: comb(100, j) for j in range(101)}


def test_objects_of_ones_own():
    plain, words = dyck(4), dyck(4, "".join, tuple)
    assert list(words) == list(map("".join, plain))
    assert (words.rank("UDUDUDUD"), "UDDUUDUD" in words, list("UD" * 4) in words) == (
        13,
        False,
        False,
    )
    assert area_of(words)("UUUUDDDD") == 6

    def to_graph(word):
        return nx.DiGraph((i, i + 1) if bit else (i + 1, i) for i, bit in enumerate(word))

    def to_word(graph):
        return [int(graph.has_edge(i, i + 1)) for i in range(3)]

    def to_matrix(word):
        return pb.LonesumMatrix([word])

    matrices = bits(3, to_matrix, lambda x: x.tolist()[0])
    graphs, lists, arrays = bits(3, to_graph, to_word), bits(3, list, iter), bits(3, np.array, list)
    for family in words, graphs, lists, arrays, matrices:
        assert pb.check_laws(family).ok
        assert pb.check_bijection(family.unrank, range(len(family)), family, family.rank).exhaustive
    assert nx.complete_graph(4, nx.DiGraph) not in graphs
    assert ([[1, 0, 1]] in matrices, pb.distribution(matrices, "ones")[2]) == (True, 3)


def test_objects_without_a_way_back():
    words = dyck(3, "".join)
    assert words[0] == "UUUDDD"
    assert len(words.where(lambda word: "UUU" not in word)) == 4
    with pytest.raises(pb.PBObjectsError, match="give it to_labels"):
        _ = "UUUDDD" in words


def test_the_other_tools():
    family = dyck(30)
    area = area_of(family)
    for claim in (
        (lambda x: area(x) > 0),
        (lambda x: area(x) < 435),
        (lambda x: "UDU" in "".join(x)),
    ):
        assert pb.check_property(claim, family).case == "corner"
    assert find(pb.strategies.elements(family), lambda x: area(x) < 5) in family
    small = dyck(2)
    assert pb.table(small, area_of(small), "".join).rows == [
        [tuple("UUDD"), 1, "UUDD"],
        [tuple("UDUD"), 0, "UDUD"],
    ]
    assert next(bits(2).batches()).tolist() == [[0, 0], [0, 1], [1, 0], [1, 1]]
    assert "2 elements" in small._repr_html_()
    pb.statistics.register(family, "area", area)
    assert len(family.where(area=1)) == pb.distribution(family, "area")[1] == 29


def test_a_name_belongs_to_one_family():
    small, large = dyck(2), dyck(3, "".join, tuple)
    pb.statistics.register(small, "area", area_of(small))
    assert "area" not in {**pb.statistics.of(dyck(3)), **pb.statistics.of(tuple)}
    pb.statistics.register(large, "area", len)
    assert pb.distribution(small.where(bool), "area") == {0: 1, 1: 1}
    assert pb.distribution(large[1:], "area") == {6: 4}


def test_an_end_that_cannot_be_meant():
    with pytest.warns(UserWarning, match="no state is a range.*several ends"):
        assert not pb.Paths(0, lambda s: [("a", s + 1)] if s < 3 else [], range(1, 3))
    assert not pb.Paths((0,), lambda s: [], (1,))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells what a process holds")
def test_memory_that_states_hide(monkeypatch):
    monkeypatch.setattr(limits, "GRAPH_MEMORY", limits.GRAPH_MEMORY._replace(most=10**8))
    with pytest.raises(pb.LimitError, match="finding the states"):
        pb.Paths(0, lambda s: [("a", Incomparable(b"x" * 10**6))], -1)


def test_on_workers_and_in_pickles():
    family = dyck(7, lambda steps: "".join(steps), tuple)
    area = area_of(family)
    part = family.where({area: range(5, 9)})
    with ProcessPoolExecutor(2) as pool:
        assert pb.check_property(lambda x: 5 <= area(x) < 9, part, pool).exhaustive
        assert pb.check_property(lambda x: area(x) > 0, family, pool).rank == 428
        listed = pb.distribution(family, lambda x: area(x), executor=pool)
    assert listed == pb.distribution(family, area)
    stored_part, stored_area = pickle.loads(pickle.dumps((part, area)))
    assert (stored_part, repr(stored_part), list(stored_part)) == (part, repr(part), list(part))
    assert stored_area == area
    assert dyck(3) == dyck(3) != dyck(4)
    assert one_step(("a", "there")) != one_step(("a", "there", 1))


def test_nothing_changes_afterwards():
    families = [pb.Paths(0, lambda s: [(b, s + 1) for b in "ab" if s < n], n) for n in range(4)]  # noqa: B023
    assert list(map(len, families)) == [1, 2, 4, 8]
    gains = [families[3].per_step(lambda state, label: i) for i in range(3)]  # noqa: B023
    assert [gain("aba") for gain in gains] == [0, 3, 6]


def test_a_statistic_serves_its_own_family_alone():
    with pytest.raises(pb.PBObjectsError, match="is not in Paths"):
        pb.distribution(dyck(4), area_of(dyck(3)))
    assert pb.distribution(dyck(40), area_of(dyck(40)))[1] == 39


def test_steps_past_the_end_need_not_be_defined():
    assert len(pb.Paths(0, lambda s: [(0, s + 1), (1, s + 1)], 10)) == 1024
    assert list(pb.Paths(0, lambda s: [("ab"[s], s + 1)], 2)) == [("a", "b")]
    assert list(pb.Paths(0, lambda s: [("a", 0, 0)], 0)) == [()]


def test_the_numbers_of_other_libraries():
    family = one_step(
        ("a", "there", np.int8(100)), ("b", "there", sympy.Integer(2)), ("c", "there", True)
    )
    gains = {"a": np.int8(127), "b": sympy.Integer(-3), "c": np.True_}
    found = pb.distribution(family, family.per_step(lambda _, label: gains[label]))
    assert (found, set(map(type, found))) == ({-3: 2, 1: 1, 127: 100}, {int})


class Incomparable:
    def __init__(self, word):
        self.word = word


def one_step(*steps):
    return pb.Paths("here", lambda state: steps if state == "here" else [], "there")


def with_gain(value):
    family = dyck(2)
    return pb.distribution(family, family.per_step(lambda s, _: value if s == (2, 1) else 0))


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: pb.Paths(0, lambda s: [("a", (s + 1) % 3)], 5), "circle: 0 → 1 → 2 → 0"),
        (lambda: pb.Paths(0, lambda s: [("a", 1 - s)], 1), "circle: 1 → 0 → 1"),
        (lambda: pb.Paths(0, lambda s: [("a", s)], lambda s: True), "circle: 0 → 0"),
        (lambda: one_step(("a", 1), ("a", 2)), "'here', two steps have the label 'a'"),
        (lambda: one_step(("a", "there", 2), (("a", 1), "there")), r"'here', two .* \('a', 1\)"),
        (lambda: one_step(("a", [1])), r"'here', the next state \[1\] cannot be hashed"),
        (lambda: one_step(({1}, 1)), "'here', the next label .1. cannot be hashed"),
        (lambda: pb.Paths([0], list, 1), r"start \[0\] cannot be hashed"),
        (lambda: pb.Paths(0, list, {1, 2}), "several ends, give a function"),
        (lambda: one_step("ab"), "'here', 'ab' is no step"),
        (lambda: one_step(("a", 1, -1)), "'here'.*ways of 'a' must be an integer from 0 up"),
        (lambda: one_step(("a", 1, 2.0)), "'here'.*not the float 2.0"),
        (lambda: pb.Paths(0, lambda s: None, 1), "state 0, steps must yield"),
        (lambda: pb.Paths(0, lambda s: {("a", 1)}, 1), "state 0, steps must yield"),
        (lambda: pb.Paths(0, [("a", 1)], 1), "function as steps"),
        (lambda: pb.Paths(0, lambda s: [], lambda s: (False,)), "end returned"),
        (lambda: with_gain(0.5), r"gave the float 0.5 for 'D' from the state \(2, 1\)"),
        (lambda: with_gain(1.0), r"gave the float 1.0 for 'D' from the state \(2, 1\)"),
        (lambda: with_gain(None), r"gave the NoneType None for 'D' from the state \(2, 1\)"),
        (lambda: dyck(3, "".join, reversed), r"does not undo.*state \(0, 0\)"),
        (lambda: dyck(3, "".join, lambda x: x[:-1]), r"does not undo.*state \(3, 2\)"),
        (lambda: dyck(3, "".join, int), "does not undo.*ValueError"),
        (lambda: bits(3, Incomparable, lambda x: x.word), "__eq__"),
        (lambda: dyck(3, None, tuple), "to_object, which is missing"),
        (lambda: dyck(3).rank("UDDUUD"), r"goes on with 'D' from the state \(1, 1\)"),
        (lambda: dyck(3).rank("UD"), r"stops at the state \(1, 1\)"),
    ],
)
def test_bad_input(work, message):
    with pytest.raises(pb.PBObjectsError, match=message):
        work()


def test_a_rare_collision_is_met_when_its_object_is_made():
    family = bits(40, lambda word: word if any(word) else (1,) * 40, tuple)
    with pytest.raises(pb.PBObjectsError, match="does not undo"):
        family[0]


def test_an_error_in_steps_names_the_state():
    with pytest.raises(ZeroDivisionError, match="at the state 2"):
        pb.Paths(0, lambda s: [(1 / (2 - s), s + 1)], 5)


@dataclass(frozen=True)
class Box:
    content: tuple


@pytest.mark.parametrize(
    ("start", "steps", "measure"),
    [
        (0, lambda s: [("a", s + 1)], "number of states"),
        (0, lambda s: ((i, 1, 0) for i in count()), "number of steps"),
        ((), lambda s: [("a", (*s, 0))], "large states"),
        (Box(()), lambda s: [("a", Box((*s.content, 0)))], "large states"),
        ("a", lambda s: [("a", s + s)], "one state"),
        (0, lambda s: [("a", s + 1, 1 << 50 * s)], "large states"),
        (Fraction(1), lambda s: [("a", s / 10**99)], "large states"),
    ],
)
def test_states_without_end(start, steps, measure, monkeypatch):
    for name, most in ("PATH_STATES", 5000), ("PATH_STEPS", 20_000), ("GRAPH_SIZE", 10**7):
        monkeypatch.setattr(limits, name, getattr(limits, name)._replace(most=most))
    with pytest.raises(pb.LimitError, match=f"past the state.*{measure}"):
        pb.Paths(start, steps, -1)


def test_counts_that_would_fill_the_memory():
    with pytest.raises(pb.LimitError, match="bits that are kept"):
        pb.Paths(0, lambda s: [("a", s + 1, 10**4000)], 3000).cardinality()
