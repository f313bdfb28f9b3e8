import random
from itertools import groupby, product

import definitions as d
import networkx as nx
import numpy as np
import pytest
from examples import one_of_each
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation as SympyPermutation

import pbobjects as pb


def refusal(function, *arguments):
    with pytest.raises(pb.PBObjectsError) as caught:
        function(*arguments)
    return caught.value


def test_knuths_order():
    listed = "1243 2314 2431 2413 3124 4312 4123 1324 1432 1423 3142 4132 3241 4231"
    assert ["".join(map(str, x)) for x in pb.CallanPermutations(2, 2)] == listed.split()
    word = [8, 10, 20, 18, 14, 9, 11, 1, 2, 7, 16, 6, 12, 3, 15, 4, 19, 13, 5, 17]
    assert pb.CallanPermutations(10, 10).rank(word) == 1045253222245281


@pytest.mark.parametrize(("n", "k"), d.shapes(6))
def test_operations_against_numpy_and_networkx(n, k):
    for matrix in pb.LonesumMatrices(n, k):
        array = np.array(matrix.tolist(), dtype=int).reshape(n, k)
        assert np.array_equal(matrix.to_numpy(), array)
        assert np.array_equal(np.asarray(matrix), array)
        assert pb.LonesumMatrix(array.astype(bool)) == pb.LonesumMatrix(array * 1.0) == matrix
        assert matrix.transpose() == pb.LonesumMatrix(array.T)
        assert matrix.complement() == pb.LonesumMatrix(1 - array)
        assert matrix.row_sums() == array.sum(1).tolist()
        assert matrix.column_sums() == array.sum(0).tolist()
        assert pb.LonesumMatrix.from_sums(array.sum(1), array.sum(0)) == matrix
        assert all(matrix[cell] == array[cell] for cell in product(range(-n, n), range(k)))

        orientation = matrix.to(pb.AcyclicOrientation)
        graph = orientation.to_networkx()
        assert orientation.sources() == [v for v in graph if not graph.in_degree(v)]
        assert orientation.sinks() == [v for v in graph if not graph.out_degree(v)]
        assert orientation.reverse() == pb.AcyclicOrientation.from_networkx(graph.reverse())
        assert pb.AcyclicOrientation(graph.edges, (n, k)) == orientation
        assert all(
            orientation.has_arc(*arc) == graph.has_edge(*arc) for arc in product(graph, graph)
        )

        callan, sigma = matrix.to(pb.CallanPermutation), matrix.to(pb.VesztergombiPermutation)
        assert callan.runs() == [list(run) for _, run in groupby(callan, lambda v: v > n)]
        assert d.is_callan(callan.exchange().tolist(), k, n, "B")
        assert sigma.inverse().to_sympy() == ~sigma.to_sympy()
        for turned in sigma.inverse(), sigma.reverse_complement():
            assert turned.shape == (k, n)
            assert d.is_vesztergombi(turned.tolist(), k, n, "B")


def test_only_the_sums_of_lonesum_matrices_are_accepted():
    accepted = 0
    for rows, columns in product(product(range(-1, 5), repeat=2), product(range(4), repeat=3)):
        try:
            matrix = pb.LonesumMatrix.from_sums(rows, columns)
        except pb.PBObjectsError:
            continue
        accepted += 1
        assert (tuple(matrix.row_sums()), tuple(matrix.column_sums())) == (rows, columns)
    assert accepted == 46


def test_witnesses_are_real():
    for rows in d.matrices(3, 3):
        if rows not in pb.LonesumMatrices(3, 3):
            error = refusal(pb.LonesumMatrix, rows)
            cells = [
                "".join(str(rows[i - 1][j - 1]) for j in error.witness[1]) for i in error.witness[0]
            ]
            assert cells in (["10", "01"], ["01", "10"])
            assert "/".join(cells) in str(error)
        for element, entries in (pb.GammaFreeMatrix, [1, 1, 1]), (pb.LeDiagram, [0, 1, 1]):
            if rows not in pb.catalogue._holder(element)(3, 3):
                assert [rows[i - 1][j - 1] for i, j in refusal(element, rows).witness] == entries
    for arcs in d.orientations(3, 3):
        if arcs not in pb.AcyclicOrientations(3, 3):
            cycle = refusal(pb.AcyclicOrientation, arcs).witness
            assert nx.is_path(d.digraph(arcs, 6), [*cycle, cycle[0]])
    assert refusal(pb.VesztergombiPermutation, [1, 4, 2, 3], (3, 1)).witness == 2
    assert refusal(pb.CallanPermutation, [3, 2, 1], (2, 1)).witness == 2
    assert refusal(pb.AlternativeTableau, ["UL"]).witness == ((1, 2), (1, 1))
    stuck = pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8])
    assert "chip 7 is on site 1" in str(refusal(stuck.mark(2).to, pb.LonesumMatrix))
    assert refusal(stuck.to_pair, pb.CallanPermutation).witness == 7


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: pb.Permutation([1, 1, 3]), "1 appears twice"),
        (lambda: pb.Permutation([1, 1, 7]), "7 is outside"),
        (lambda: pb.Permutation([0, 2, 1]), "0-based"),
        (lambda: pb.Permutation([1.0, 2.0]), "must be an integer"),
        (lambda: pb.Permutation([True]), "must be an integer"),
        (lambda: pb.Permutation({1, 2}), "must be a sequence"),
        (lambda: pb.Permutation("12"), "parse"),
        (lambda: pb.CallanPermutation([1, 2]), "shape is missing"),
        (lambda: pb.CallanPermutations(2, 2, "E"), "kind"),
        (lambda: pb.CallanPermutations(2, 2).random_element("x"), "seed"),
        (lambda: pb.CallanPermutations(0, 2, "C").random_element(), "empty"),
        (lambda: pb.LonesumMatrix([[1, 0], [1]]), "row 2 has 1"),
        (lambda: pb.LonesumMatrices(0, 3)(np.zeros((0, 5))), "shape"),
        (lambda: pb.LonesumMatrix([[2]]), "other than 0 and 1"),
        (lambda: pb.LonesumMatrices(2, 2)([[1, 0]]), "shape"),
        (lambda: pb.AcyclicOrientation([(1, 3), (3, 1), (2, 3)]), "twice"),
        (lambda: pb.AcyclicOrientation([(1, 3)], (2, 1)), "has no arc"),
        (lambda: pb.AcyclicOrientation([(0, 1)]), "start at 1"),
        (lambda: pb.AcyclicOrientation.from_networkx(nx.path_graph(2)), "DiGraph"),
        (lambda: pb.AcyclicOrientation.from_networkx(nx.path_graph(4, nx.DiGraph)), "sides"),
        (lambda: pb.Configuration([1, 2, 3]), "exactly one site"),
        (lambda: pb.Configuration([(1, 2, 3)]), "two chips"),
        (lambda: pb.Configuration([(1, 2), 3]).mark(3), "not in the pair"),
        (lambda: pb.Configuration([(1, 2)]).to(pb.CallanPermutation), "two objects"),
        (lambda: pb.CallanPermutations(2, 0)[0].to(pb.MarkedConfiguration), "n, k ≥ 1"),
        (lambda: pb.Configurations(sites=3, p=4), "p must be at most 3"),
        (lambda: pb.UniqueSinkOrientations(2, 0), "at least"),
    ],
)
def test_refusals_name_the_cause(build, cause):
    assert cause in str(refusal(build))


def test_networkx_graphs_with_any_labels():
    graph = nx.DiGraph([("x", "a"), ("b", "x"), ("c", "x")])
    read = pb.AcyclicOrientation.from_networkx
    assert read(graph).tolist() == [[2, 4], [3, 4], [4, 1]]
    assert read(graph, low=["x"]).tolist() == [[1, 2], [3, 1], [4, 1]]
    assert read(nx.DiGraph([((0, 1), "y"), (None.__class__, (0, 1))])).shape == (1, 2)
    assert read(nx.DiGraph()).shape == (0, 0)
    cycle = nx.cycle_graph("abcd", nx.DiGraph)
    assert set(refusal(read, cycle).witness) == set("abcd")


def test_numpy_and_sympy_in():
    x = pb.CallanPermutations(np.int64(2), np.uint8(1))(np.array([2, 3, 1], np.int8))
    assert repr(x) == "CallanPermutation([2, 3, 1], shape=(2, 1))"
    assert x.to_sympy().array_form == [1, 2, 0]
    assert pb.CallanPermutation.from_sympy(SympyPermutation([1, 2, 0]), (2, 1)) == x
    assert pb.Permutation.from_sympy(SympyPermutation(0, 1)).tolist() == [2, 1]
    assert repr(pb.Configuration([np.int32(2), np.array([3, 1])])) == "Configuration([2, [1, 3]])"


def test_seeds():
    family, state = pb.CallanPermutations(9, 9), random.getstate()
    assert family.sample(2, 7) == family.sample(2, random.Random(7)) != family.sample(2, -7)
    generator = np.random.default_rng(1)
    assert family.random_element(generator) != family.random_element(generator)
    assert family.random_element() != family.random_element()
    assert random.getstate() == state


anything = st.recursive(
    st.none() | st.integers(-1, 5) | st.integers() | st.floats() | st.text(".LUgb12", max_size=3),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.integers(), inner, max_size=2),
)


@given(anything)
def test_membership_never_raises(data):
    if isinstance(data, dict) and sum(x for x in data.values() if isinstance(x, int)) == 4:
        return  # it might be a score vector with other labels, which is told
    for family in one_of_each(2, 2):
        if data in family:
            assert family(data) in list(family)
        else:
            refusal(family, data)
