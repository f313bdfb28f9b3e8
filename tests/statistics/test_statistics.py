import pickle
from collections import Counter
from itertools import combinations, permutations, product
from random import Random

import definitions as d
import networkx as nx
import numpy as np
import pytest
import sympy
from examples import one_of_each

import pbobjects as pb
from pbobjects import statistics


def values(x):
    return {name: statistic(x) for name, statistic in statistics.of(x).items()}


def test_permutations_against_sympy():
    for word in permutations(range(1, 6)):
        x = pb.Permutation(word)
        theirs = x.to_sympy()
        increasing = (c for r in range(6) for c in combinations(word, r) if list(c) == sorted(c))
        assert values(x) == {
            "descents": len(theirs.descents()),
            "ascents": len(theirs.ascents()),
            "inversions": theirs.inversions(),
            "major_index": sum(i + 1 for i in theirs.descents()),
            "excedances": sum(theirs(i) > i for i in range(5)),
            "fixed_points": 5 - len(theirs.support()),
            "cycles": theirs.cycles,
            "crossings": d.crossings(word),
            "records": sum(word[i] == max(word[: i + 1]) for i in range(5)),
            "right_to_left_minima": theirs.inversion_vector().count(0) + 1,
            "increasing_runs": len(theirs.runs()),
            "peaks": len({i + 1 for i in theirs.ascents()} & set(theirs.descents())),
            "longest_increasing": max(map(len, increasing)),
            "displacement": np.abs(np.array(word) - range(1, 6)).sum(),
            "first_letter": word[0],
            "last_letter": word[-1],
            "position_of_1": (~theirs)(0) + 1,
        }


@pytest.mark.parametrize("family", [pb.LonesumMatrices, pb.LeDiagrams, pb.GammaFreeMatrices])
def test_matrices_against_numpy(family):
    for x in family(3, 2):
        a = np.array(x.tolist())
        expected = {"ones": a.sum(), "first_row_sum": a[0].sum(), "first_column_sum": a[:, 0].sum()}
        for name, b in ("rows", a), ("columns", a.T):
            expected |= {f"zero_{name}": (~b.any(1)).sum(), f"full_{name}": b.all(1).sum()}
            expected[f"distinct_{name}"] = len(np.unique(b, axis=0))
        if family is pb.LonesumMatrices:
            expected["matrix_rank"] = np.linalg.matrix_rank(a)
        if family is pb.LeDiagrams:
            expected |= d.le_statistics(x.tolist())
        assert values(x) == expected


def test_orientations_against_networkx():
    for x in [*pb.AcyclicOrientations(3, 3), *pb.AcyclicOrientations(2, 0)]:
        graph = x.to_networkx()
        assert values(x) == {
            "sources": sum(degree == 0 for _, degree in graph.in_degree()),
            "sinks": sum(degree == 0 for _, degree in graph.out_degree()),
            "longest_path": nx.dag_longest_path_length(graph),
            "low_to_high_arcs": sum(a < b for a, b in graph.edges),
        }


def test_the_rest_on_examples():
    parade = values(pb.Parade(["b2", "g2", "b1", "b3", "g1"], (2, 3)))
    lengths = {"first_run": 1, "last_run": 1, "longest_run": 2}
    assert parade == {"runs": 4, "girl_runs": 2, "boy_runs": 2, **lengths}
    assert list(values(pb.AlternativeTableau([".LU", "U.."])).values()) == [1, 2, 1, 1, 2]
    assert list(values(pb.MarkedConfiguration([3, (4, 2), 1])).values()) == [2, 4, 1, 2, 4]
    sigma = values(pb.VesztergombiPermutation([3, 1, 5, 2, 4], (3, 2)))
    assert list(sigma.values())[-4:] == [4, 1, 2, 0]
    for family in [*one_of_each(2, 2), pb.CallanPermutations(0, 0), pb.LeDiagrams(0, 2)]:
        assert {type(value) for value in values(family[0]).values()} == {int}


def test_distributions():
    words = [pb.Permutation(word) for word in permutations(range(1, 5))]
    assert pb.distribution(words, "descents").oeis() == "1, 11, 11, 1"
    q, t = sympy.symbols("q t")
    mahonian = sympy.expand((1 + q) * (1 + q + q**2) * (1 + q + q**2 + q**3))
    assert pb.distribution(words, "major_index").to_sympy() == mahonian
    joint = pb.distribution(words, "inversions", "major_index")
    assert sympy.sympify(joint.polynomial()) == joint.to_sympy()
    assert joint.to_sympy().subs(t, 1) == mahonian
    gaps = pb.distribution([-1, 2, 2], lambda x: x)
    assert (gaps, gaps.oeis(), gaps.polynomial("x")) == (
        {-1: 1, 2: 2},
        "1, 0, 0, 2",
        "x^(-1) + 2*x^2",
    )
    with pytest.raises(pb.PBObjectsError, match="descents"):
        pb.distribution(words, "decents")


def test_users_extend_the_catalogue(own_catalogue):
    statistics.register(pb.CallanPermutation, "second", lambda x: x[1])
    family = pb.CallanPermutations(2, 2)
    assert pb.distribution(family, "second") == Counter(x[1] for x in family)
    assert "second" not in statistics.of(pb.VesztergombiPermutations)
    assert pickle.loads(pickle.dumps(statistics.of(family)["runs"]))(family[0]) == 2
    with pytest.raises(pb.PBObjectsError, match="built in"):
        statistics.register(pb.CallanPermutation, "runs", len)


def test_the_first_letter_is_rediscovered():
    callan, sigma = pb.CallanPermutations(3, 3), pb.VesztergombiPermutations(3, 3)
    assert ("first_letter", "position_of_k_plus_1") in statistics.carried(
        pb.bijection(callan, sigma)
    )
    found = {
        (m.relation, m.statistic, m.offset, m.symmetry)
        for m in statistics.identify(lambda x: x[0] + 2, callan)
    }
    assert {("equal", name, 2, None) for name in ("position_of_k_plus_1", "marked_chip")} <= found
    assert ("equal", "unmarked_chip", 2, "move_mark") in found


@pytest.mark.parametrize("name", ["runs", "inversions", "first_run"])
def test_every_match_is_true(name):
    family = pb.CallanPermutations(3, 2)
    ours = list(map(statistics.of(family)[name], family))
    matches = statistics.identify(name, family)
    assert len(matches) > 1
    for match in matches:
        images = map(pb.bijection(family, match.family, match.via), family)
        images = [getattr(y, match.symmetry)() if match.symmetry else y for y in images]
        theirs = [match.offset + match.sign * values(y)[match.statistic] for y in images]
        assert sorted(theirs) == sorted(ours)
        assert (theirs == ours) == (match.relation == "equal")


def test_the_search_against_trying_every_bijection():
    random, outcomes = Random(1), Counter()
    for _ in range(400):
        size = random.randint(1, 5)
        a, s = random.sample(range(size), size), random.choices(range(2), k=size)
        b, t = random.choice([a, random.sample(a, size)]), random.sample(s, size)
        t[0] ^= random.random() < 0.2

        def fits(f, a=a, b=b, s=s, t=t):
            return all(s[x] == t[f[x]] and f[a[x]] == b[f[x]] for x in range(len(f)))

        keep, actions = [(s.__getitem__, t.__getitem__)], (a.__getitem__, b.__getitem__)
        found = statistics.find_bijection(range(size), range(size), keep, actions)
        assert bool(found) == any(map(fits, permutations(range(size))))
        if found:
            assert fits([found(x) for x in range(size)])
            assert pb.check_bijection(found, range(size), range(size)).exhaustive
        outcomes[getattr(found, "kind", "found")] += 1
    assert min(outcomes[kind] for kind in ("fiber", "orbit", "found")) > 30


def test_long_coloured_orbits_are_matched_up_to_rotation():
    def turn(x):
        return (x + 1) % 7

    for word, shift in product(product(range(2), repeat=7), (1, 4)):
        keep = [(word.__getitem__, (word[shift:] + word[:shift]).__getitem__)]
        assert statistics.find_bijection(range(7), range(7), keep, (turn, turn))


def test_the_search_on_families():
    callan, matrices = pb.CallanPermutations(3, 3), pb.LonesumMatrices(3, 3)
    actions = pb.CallanPermutation.move_mark, pb.LonesumMatrix.complement
    f = statistics.find_bijection(callan, matrices, intertwine=actions)
    assert all(f(x.move_mark()) == f(x).complement() for x in callan)
    none = statistics.find_bijection(
        callan, matrices, intertwine=(actions[0], pb.LonesumMatrix.transpose)
    )
    assert (none.kind, none.in_domain, none.example.transpose()) == ("orbit", 0, none.example)
    with pytest.raises(pb.PBObjectsError, match="not one-to-one"):
        statistics.find_bijection(callan, matrices, intertwine=(actions[0], lambda _: matrices[0]))


def test_each_statistic_is_a_named_function_with_its_definition():
    for family in one_of_each(2, 2):
        printed = repr(statistics.of(family)).splitlines()
        for line, (name, statistic) in zip(printed, statistics.of(family).items(), strict=True):
            assert (statistic.__name__, line.split(maxsplit=1)) == (name, [name, statistic.__doc__])
    with pytest.raises(pb.PBObjectsError, match="is for a word"):
        statistics.of(pb.Permutation)["descents"](pb.parse("11/10"))
