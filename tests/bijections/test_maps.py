import pickle
from itertools import permutations, product

import definitions as d
import networkx as nx
import pytest
from examples import SHAPED, WITH_KINDS, five, marked
from hypothesis import given

import pbobjects as pb
from pbobjects import bijections, strategies


@pytest.mark.parametrize(("n", "k"), d.shapes(7))
def test_every_pair_of_the_five_keeps_the_rank_and_so_all_routes_commute(n, k):
    listed = {family: list(family) for family in five(n, k)}
    for family, elements in listed.items():
        assert len({family(x.tolist()) for x in elements}) == pb.poly_bernoulli(n, k)
    for source, target in permutations(listed, 2):
        f = pb.bijection(source, target)
        assert list(map(f, listed[source])) == listed[target]
        assert list(map(f.inverse, listed[target])) == listed[source]
        assert [x.to(target.element) for x in listed[source]] == listed[target]


@given(strategies.any_shape(pb.CallanPermutations, max_side=60))
def test_large_images_are_what_the_definitions_say(callan):
    (n, k), word = callan.shape, callan.tolist()
    images = {family: callan.to(family.element) for family in five(n, k)}
    for (source, x), (target, y) in permutations(images.items(), 2):
        assert x.to(target.element) == y
        assert pb.bijection(source, target).inverse(y) == x
    assert all(family(x.tolist()) == x for family, x in images.items())
    rows = [[int(word.index(i + 1) < word.index(n + j + 1)) for j in range(k)] for i in range(n)]
    assert callan.to(pb.LonesumMatrix).tolist() == rows
    arcs = [[a, b] for i, a in enumerate(word) for b in word[i:] if (a <= n) != (b <= n)]
    assert callan.to(pb.AcyclicOrientation).tolist() == sorted(arcs)
    if n and k:
        sites = callan.to(pb.MarkedConfiguration).tolist()
        assert d.sorts(sites)
        assert word[0] == sites[k - 1][1] == callan.to(pb.VesztergombiPermutation).inverse()(k + 1)


@pytest.mark.parametrize(
    ("shape", "callan", "sigma"),
    [
        ((9, 6), "5 7 12 11 1 4 8 14 3 6 9 15 13 10 2", "1 6 4 8 7 10 12 11 13 3 2 9 5 14 15"),
        ((2, 2), "1 2 4 3", "3 4 1 2"),
        ((2, 2), "4 3 1 2", "2 4 1 3"),
        ((2, 2), "3 1 2 4", "1 4 3 2"),
        ((3, 2), "1 5 2 3 4", "3 1 5 2 4"),
    ],
)
def test_worked_examples(shape, callan, sigma):
    x = pb.CallanPermutation(map(int, callan.split()), shape)
    assert str(bijections.callan_to_vesztergombi(x)) == sigma
    assert bijections.vesztergombi_to_callan(pb.parse(sigma, "vesztergombi", shape)) == x


def test_the_configuration_example():
    m = pb.Configuration([2, (1, 4), 5, 3]).mark(1)
    assert m.tolist() == [2, [4, 1], 5, 3]
    assert bijections.w(m).tolist() == [2, 4, 1, 5, 3]
    assert m.to(pb.CallanPermutation).tolist() == [1, 5, 2, 3, 4]
    assert m.to(pb.LonesumMatrix).tolist() == [[1, 1], [1, 0], [1, 0]]


@pytest.mark.parametrize(("n", "k"), d.shapes(5, least=1))
def test_moving_the_mark_pairs_the_objects_of_each_configuration(n, k):
    for family in [marked(n, k), *(family(n, k) for family in SHAPED if "B" in family.kinds)]:
        orbits = {frozenset((x, x.move_mark())) for x in family}
        assert len(orbits) == len(family) / 2
        configurations = pb.ToppleableConfigurations(sites=n + k - 1, p=k)
        assert orbits == {frozenset(c.to_pair(family.element)) for c in configurations}


@pytest.mark.parametrize("kind", "BCD")
def test_default_routes_and_pipe_dreams_land_in_the_kind(kind):
    for n, k in d.shapes(5):
        for source, target in product(WITH_KINDS, repeat=2):
            a, b = source(n, k, kind), target(n, k, kind)
            assert [b(pb.bijection(a, b)(x).tolist()) for x in a] == list(b)
    for n, k in d.shapes(7):
        a, b = pb.LeDiagrams(n, k, kind), pb.VesztergombiPermutations(n, k, kind)
        assert pb.check_bijection(pb.bijection(a, b, via="pipe_dream"), a, b).exhaustive


def test_further_maps_on_small_examples():
    parade = pb.Parade(["b2", "g2", "b1", "b3", "g1"], (2, 3))
    assert parade.to(pb.CallanPermutation).tolist() == [4, 2, 5, 3, 1]
    assert parade.to(pb.GammaFreeMatrix).tolist() == [[1, 0, 1], [0, 0, 0]]
    assert parade.to(pb.AscendingToMaxPermutation).tolist() == [5, 2, 6, 4, 1, 3]
    assert pb.LeDiagram([[1, 1], [1, 1]]).to(pb.GammaFreeMatrix).tolist() == [[0, 1], [1, 1]]
    assert pb.LeDiagram([[1, 0], [0, 1], [0, 0]]).to(pb.AlternativeTableau).tolist() == ["LU", ".L"]
    pipes = pb.bijection(pb.LeDiagrams(2, 2), pb.VesztergombiPermutations(2, 2), via="pipe_dream")
    assert pipes([[0, 0], [0, 0]]).tolist() == [3, 4, 1, 2]
    assert pipes([[1, 0], [1, 1]]).tolist() == [1, 2, 4, 3]
    sigma = pb.VesztergombiPermutation([3, 1, 5, 2, 4], (3, 2))
    assert sigma.to(pb.ExcedancePermutation).tolist() == [2, 4, 3, 1, 5]
    sink = pb.bijection(pb.AcyclicOrientations(1, 1, "C"), pb.UniqueSinkOrientations(1, 2))
    assert sink([[1, 2]]).tolist() == [[1, 3], [2, 1]]


def test_siblings_on_small_examples():
    x = pb.CallanPermutation([1, 2, 5, 4, 3], (3, 2))
    assert bijections.callan_to_vesztergombi(x, "C").tolist() == [1, 4, 3, 2, 5]
    y = pb.CallanPermutation([1, 2, 4, 3], (2, 2))
    assert bijections.callan_to_vesztergombi(y, "D").tolist() == [1, 3, 2, 4]
    with pytest.raises(pb.PBObjectsError, match="ends with the low value 3"):
        bijections.callan_to_vesztergombi(x, "D")


@pytest.mark.parametrize("family", SHAPED)
def test_conversions_at_200_use_no_ranks(family, monkeypatch):
    x = family(200, 200).random_element(seed=3)
    for name in "rank", "unrank":
        monkeypatch.delattr(f"pbobjects.engines.skeleton.Skeleton.{name}")
    for other in pb.CallanPermutation, pb.VesztergombiPermutation, pb.LeDiagram:
        image = x.to(other)
        assert other(image.tolist(), image.shape).to(family.element) == x
        assert image == x.to(pb.LonesumMatrix).to(other)


def test_bijections_are_values():
    le, sigma = pb.LeDiagrams(2, 3), pb.VesztergombiPermutations(2, 3)
    default, pipes = pb.bijection(le, sigma), pb.bijection(le, sigma, via="pipe_dream")
    assert pipes.name == "pipe_dream"
    assert pb.bijection(sigma, le, via="pipe_dream") == pipes.inverse != default.inverse
    assert default.inverse.inverse == default == pickle.loads(pickle.dumps(default))
    loop = default.inverse @ pipes
    graph = nx.DiGraph((x, loop(x)) for x in le)
    lengths = sorted(map(len, nx.simple_cycles(graph)))
    assert [size for size, count in loop.cycle_type().items() for _ in range(count)] == lengths
    assert loop.order() == pb.Permutation([le.rank(loop(x)) + 1 for x in le]).to_sympy().order() > 1
    for bad in (lambda: pipes @ pipes, pipes.cycle_type, lambda: pipes([[0, 1, 0], [1, 0, 0]])):
        with pytest.raises(pb.PBObjectsError):
            bad()


@pytest.mark.parametrize("other", [pb.LonesumMatrices(3, 2), pb.LonesumMatrices(2, 3, "C")])
def test_no_bijection_across_shapes_or_kinds(other):
    with pytest.raises(pb.PBObjectsError, match="no bijection"):
        pb.bijection(pb.CallanPermutations(2, 3), other)


def test_fixing_the_first_letter_keeps_the_names_of_the_maps():
    for source, target in permutations(five(3, 2), 2):
        parts = pb.StartingWith(source, 2), pb.StartingWith(target, 2)
        assert pb.bijection(*parts).name == pb.bijection(source, target).name


def test_the_defaults_form_a_tree_for_each_kind():
    graph = pb.catalogue.graph()
    assert sorted(name for *_, name in graph.edges(keys=True)) == sorted(pb.catalogue.names())
    for kind in "BCD":
        edges = [
            (a, b) for a, b, x in graph.edges(data=True) if x["default"] and kind in x["kinds"]
        ]
        tree = nx.MultiGraph(edges)
        assert nx.is_tree(tree)
        assert set(tree) == {name for name, family in graph.nodes("family") if kind in family.kinds}
