"""What people type first."""

import pickle
from itertools import combinations, permutations

import pytest
from examples import WITH_KINDS, marked, one_of_each

import pbobjects as pb

C, V = pb.CallanPermutations, pb.VesztergombiPermutations


@pytest.mark.parametrize("kind", "BCD")
def test_to_a_family_keeps_the_kind(kind):
    source = C(3, 2, kind)
    for family in WITH_KINDS:
        target = family(3, 2, kind)
        assert [x.to(target) for x in source] == list(target)
        assert [y.to(source) for y in target] == list(source)
        assert all(x.to(family) == x.to(family.name) == x.to(family.element) for x in source)


def test_to_a_class_is_of_kind_b():
    narrow = V(3, 3, "C")
    assert sum(x.to(pb.VesztergombiPermutation) not in narrow for x in C(3, 3, "C")) == 73


def test_to_other_families():
    x, sinks = C(3, 2)([1, 5, 2, 3, 4]), pb.UniqueSinkOrientations(3, 3)
    assert x.to(sinks) == x.to("unique-sink") == sinks[C(3, 2, "C").rank(x)]
    assert x.to(sinks).to(C(3, 2, "C")) == x.to("tableau").to(C(3, 2)) == x
    assert x.to(marked(3, 2)).to(V(3, 2, "C")) == x.to(V(3, 2, "C"))
    assert str(x.to(pb.ToppleablePermutations(sites=4, p=2, r=1))) == "1 3 4 2"
    assert str(x.to(pb.ToppleableConfigurations(sites=4, p=2))) == "2,(1,4),5,3"
    assert x.to(pb.LonesumMatrices(3, 2).where(ones=4)) == x.to("lonesum")
    for target in C(2, 3), C(3, 2)[:5], V(3, 2, "D").where(peaks=9), "nothing", int, 3:
        with pytest.raises(pb.PBObjectsError):
            x.to(target)


def test_every_map_by_its_name():
    assert list(pb.catalogue) == pb.catalogue.names()
    assert ("pipe_dream" in pb.catalogue, "nothing" in pb.catalogue) == (True, False)
    for a, b, name, entry in pb.catalogue.graph().edges(keys=True, data=True):
        source, target = (
            pb.catalogue.family(x)._from_key((3, 2), entry["kinds"][0]) for x in (a, b)
        )
        named = pickle.loads(pickle.dumps(pb.catalogue[name]))
        for x in source:
            y = pb.bijection(source, target, name)(x)
            assert named(x) == named(x.tolist(), x.shape) == getattr(pb.bijections, name)(x) == y
            assert named.inverse(y) == x
    with pytest.raises(KeyError, match="pipe_dream"):
        pb.catalogue["pipe"]
    with pytest.raises(pb.PBObjectsError, match="inverse"):
        pb.bijections.pipe_dream(V(2, 2)[0])
    with pytest.raises(pb.PBObjectsError, match="kind C"):
        pb.bijections.le_to_tableau([[1, 0], [1, 0]])


def test_permutations_against_sympy():
    other = pb.Permutation([2, 5, 1, 3, 4])
    for word in permutations(range(1, 6)):
        x = pb.Permutation(word)
        theirs = x.to_sympy()
        assert x.descents() == [i + 1 for i in theirs.descents()]
        assert x.cycles() == [[i + 1 for i in cycle] for cycle in theirs.full_cyclic_form]
        assert x.cycle_type() == theirs.cycle_structure
        assert x.inversions() == [(i, j) for i, j in combinations(range(1, 6), 2) if x(i) > x(j)]
        assert x.fixed_points() == [i + 1 for i in range(5) if i not in theirs.support()]
        assert len(x.excedances()) == x.statistic("excedances")
        assert (x @ other).to_sympy() == other.to_sympy() * theirs
    with pytest.raises(pb.PBObjectsError, match="5 letters"):
        other @ [1]


def test_patterns_against_every_subsequence():
    patterns = [p for size in range(5) for p in permutations(range(1, size + 1))]
    for word in [*permutations(range(1, 6)), *map(tuple, V(4, 4).sample(30, seed=1)), ()]:
        parts = (part for size in range(5) for part in combinations(word, size))
        found = {tuple(sorted(part).index(value) + 1 for value in part) for part in parts}
        assert {p for p in patterns if pb.Permutation(word).contains(p)} == found
    assert pb.Permutation(range(1, 10**5)).avoids([1, 3, 2])


@pytest.mark.parametrize("family", one_of_each(3, 2), ids=repr)
def test_index_and_sorting(family):
    assert [family.index(x) for x in family] == list(range(len(family)))
    assert [x.tolist() for x in sorted(family)] == sorted(x.tolist() for x in family)
    assert max(family) >= family[0]
    with pytest.raises(TypeError):
        sorted([family[0], C(1, 0)[0]])


def test_orbits_and_powers():
    le, sigma = pb.LeDiagrams(3, 2), V(3, 2)
    f = pb.bijection(sigma, le) @ pb.bijection(le, sigma, via="pipe_dream")
    assert sorted(x for orbit in f.orbits() for x in orbit) == sorted(le)
    assert f**3 == f @ f @ f
    for orbit in f.orbits():
        for exponent in 0, 1, -1, 5, 13, -40, 10**30:
            assert (f**exponent)(orbit[0]) == orbit[exponent % len(orbit)]
    assert (f**100).inverse(le[7]) == (f**-100)(le[7])
    with pytest.raises(pb.PBObjectsError, match="to itself"):
        pb.bijection(le, sigma) ** 2
