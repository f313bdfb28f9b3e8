"""No empty family and no False rests silently on a difference of class or shape."""

import pickle
from collections import Counter
from itertools import permutations, product
from unittest.mock import ANY

import networkx as nx
import numpy as np
import pytest
import sympy.combinatorics
from hypothesis import given
from hypothesis import strategies as st

import pbobjects as pb
from pbobjects import ferrers

C, V = pb.CallanPermutations(2, 2), pb.VesztergombiPermutations(2, 2)
SHAPED = [
    pb.CallanPermutations,
    pb.VesztergombiPermutations,
    pb.LonesumMatrices,
    pb.LeDiagrams,
    pb.BinaryMatrices,
    pb.AcyclicOrientations,
    pb.ScoreVectors,
    pb.AlternativeTableaux,
]
ON_DIAGRAMS = [
    ferrers.LeDiagrams,
    ferrers.LonesumFillings,
    ferrers.ExcedancePermutations,
    ferrers.AcyclicOrientations,
    ferrers.ScoreVectors,
    ferrers.AlternativeTableaux,
]
FAMILIES = [
    *(make(*shape) for make in SHAPED for shape in [(2, 2), (1, 3), (2, 1), (0, 2), (0, 3)]),
    *(make(*on) for make in ON_DIAGRAMS for on in [([2, 2],), ([2, 1],), ([1], 3), ([1],)]),
    *(make.of_length(3, kind) for make in ON_DIAGRAMS for kind in make.kinds[:2]),
    pb.CallanPermutations(2, 2, "C"),
    pb.Permutations(4),
    pb.Permutations(4).where(descents=1),
    pb.StartingWith(C, 2),
    pb.ToppleablePermutations(sites=4, p=2),
    pb.ResultantPermutations(sites=3, p=2),
    pb.Configurations(sites=3, p=2),
    pb.MarkedToppleableConfigurations(sites=3, p=2),
    V.where(lambda x: x(1) > 1),
    pb.LeDiagrams(2, 2)[3:9],
]


def outcome(function, argument):
    try:
        return function(argument)
    except pb.PBObjectsError:
        return "refused"


@pytest.mark.parametrize("family", FAMILIES, ids=repr)
def test_an_element_of_the_same_form_counts_as_its_data(family):
    members = set(family)
    for x in {x for other in FAMILIES for x in other} - members:
        if x.form != family.element.form:
            assert isinstance(x, pb.Permutation | pb.BinaryMatrix) or x not in family
        elif type(x) is family.element and "of_length" in repr(family) and sum(x.shape) == 3:
            assert x not in family  # it says which of the diagrams it is on
        elif type(x) is family.element and outcome(family.__contains__, x.tolist()) == "refused":
            assert x not in family
        else:
            # A BinaryMatrix is plain data already, and knows its width as an array does.
            data = x.to_numpy() if type(x) is pb.BinaryMatrix else x.tolist()
            for ask in family.__contains__, family.rank, family:
                assert outcome(ask, x) == outcome(ask, data), x


def test_the_common_part_of_two_families():
    lonesum, le = pb.LonesumMatrices(3, 3), pb.LeDiagrams(3, 3)
    rows = [x.tolist() for x in le]
    assert len(lonesum.where(lambda m: m in le)) == sum(m.tolist() in rows for m in lonesum) == 160
    assert not pb.check_property(lambda p: p not in V, C)
    assert sum(p in V for p in C) == len(set(map(tuple, C)) & set(map(tuple, V))) == 8


def test_a_matrix_too_large_to_write_out_is_in_no_small_family():
    huge = pb.LonesumMatrix.from_sums([0] * 10**5, [0] * 10**5)
    assert huge not in pb.LeDiagrams(2, 2)
    assert huge not in pb.LonesumMatrices(2, 2)
    assert huge != pb.LeDiagrams(2, 2)[0]


@pytest.mark.parametrize(
    ("family", "data", "cause"),
    [
        (pb.LeDiagrams(3, 3), pb.LonesumMatrix([[1, 0], [1, 1]]), r"shape is \(2, 2\), not \(3"),
        (pb.AcyclicOrientations(1, 1), [(0, 1)], "vertices start at 1"),
        (ferrers.AcyclicOrientations([1]), [(0, 1)], "vertices start at 1"),
        (ferrers.AcyclicOrientations([1]), [(1, 2, 3)], "an arc is a pair"),
        (pb.Parades(2, 2), "g1 b1 g2 b2", "parse reads text"),
    ],
)
def test_a_refusal_names_what_must_change(family, data, cause):
    assert data not in family
    with pytest.raises(pb.PBObjectsError, match=cause):
        family(data)


def test_maps_and_checks_still_tell_another_class_or_shape():
    word = [1, 2, 4, 3]
    with pytest.raises(pb.PBObjectsError, match="holds no Vesz"):
        pb.bijection(C, V)(V(word))
    callan, band = pb.CallanPermutations(1, 1), pb.VesztergombiPermutations(1, 1)
    assert "holds no Callan" in pb.check_bijection(lambda x: x, callan, band).reason
    assert pb.check_bijection(band, callan, band).exhaustive
    assert pb.check_bijection(lambda x: x, callan, list(band)).failure == "outside"
    assert pb.check_bijection(band, callan, band, lambda x: x).failure == "inverse"
    thin = pb.VesztergombiPermutations(0, 2)
    assert "the shape is (2, 0)" in pb.check_bijection(lambda x: x.inverse(), thin, thin).reason


def test_the_laws_fail_a_family_that_lists_another_class():
    class Mislisted(pb.CallanPermutations):
        def __iter__(self):
            return map(pb.VesztergombiPermutations(1, 1), pb.CallanPermutations(1, 1))

        def cardinality(self):
            return 2

        __len__ = cardinality
        _order = pb.CallanPermutations(1, 1)._order

    assert "meets the definition" in pb.check_laws(Mislisted(1, 1)).reason


def test_a_collection_of_elements_takes_their_data():
    assert pb.check_bijection(list, C, list(C), list).exhaustive
    assert pb.check_bijection(pb.Permutation, C, set(C)).exhaustive
    words = [sympy.combinatorics.Permutation(x) for x in permutations(range(3))]
    assert pb.check_bijection(lambda x: x.inverse(), pb.Permutations(3), words).exhaustive
    listed = pb.Bijection(list(C), C, C, C).domain
    assert [x in listed for x in V] == [x.tolist() in C for x in V]


@pytest.mark.parametrize(
    ("x", "y"),
    [
        (C([1, 2, 4, 3]), V([1, 2, 4, 3])),
        (V([1, 2, 4, 3]), pb.VesztergombiPermutation([1, 2, 4, 3], (1, 3))),
        (C([1, 2, 4, 3]), pb.Permutation([1, 2, 4, 3])),
        (pb.Permutation([2, 1]), [2, 1]),
        (pb.Permutation([2, 1]), (2, 1)),
        (pb.Permutation([1, 2]), range(1, 3)),
        (pb.LonesumMatrix([[1, 0]]), pb.LeDiagram([[1, 0]])),
        (pb.LonesumMatrix([[1, 0]]), ((1, 0),)),
        (pb.LeDiagram([[1, 0]]), ferrers.LeDiagram([[1, 0]])),
        (ferrers.LeDiagram([[1]]), ferrers.LeDiagram([[1]], columns=2)),
        (pb.AcyclicOrientation([(1, 3), (3, 2)]), {(3, 2), (1, 3)}),
        (pb.Configuration([2, (1, 3)]), [2, (1, 3)]),
        (pb.Configuration([2, (1, 3)]), pb.MarkedConfiguration([2, (1, 3)])),
    ],
    ids=repr,
)
def test_equality_warns_where_the_data_agree(x, y):
    with pytest.warns(UserWarning, match="the entries agree") as caught:
        answers = x == y, y == x, x != y, y != x
    assert answers == (False, False, True, True)
    assert [warning.filename for warning in caught] == [__file__] * 4
    assert x not in [y]
    assert [y, x].index(x) == [x, y].count(x) == 1


def test_involutions_of_a_shape_that_is_no_square():
    band = pb.VesztergombiPermutations(2, 3)
    with pytest.warns(UserWarning, match=r"shapes, \(2, 3\) and \(3, 2\)"):
        assert not band.where(lambda p: p == p.inverse())
    assert len(band.where(lambda p: p.tolist() == p.inverse().tolist())) == 15


def test_other_comparisons_are_silent():
    x, letters = C([1, 2, 4, 3]), iter([1, 2, 4, 3])
    for other in None, 1, 2.5, "1 2 4 3", [1, 2, 3, 4], [], {}, letters, C, V([2, 1, 3, 4]), C[1]:
        assert x != other
    assert next(letters) == 1
    assert x == ANY
    assert (x == np.array(x.tolist())).all()
    assert pb.LonesumMatrices(2, 2)[3] != pb.AcyclicOrientations(2, 2)[3]


def test_containers_that_mix_classes_and_shapes_are_silent():
    mixed = [x for family in FAMILIES for x in family]
    copies = pickle.loads(pickle.dumps(mixed))[::-1]
    assert len(set(mixed)) == len(set(map(repr, mixed)))
    assert set(mixed) == set(copies) >= set(C)
    assert Counter(mixed) == Counter(copies)
    assert dict.fromkeys(mixed) == dict.fromkeys(copies)
    assert nx.shortest_path_length(nx.path_graph([*C, *V]), C[0], V[-1]) == 27


def test_the_class_leaves_the_order_of_a_set_alone():
    for n, k in product(range(1, 4), repeat=2):
        family = pb.CallanPermutations(n, k)
        pairs = {(tuple(x), x.shape) for x in family}
        assert [(tuple(x), x.shape) for x in set(iter(family))] == list(pairs)


@given(st.lists(st.sampled_from([*C, *V]), unique=True), st.sets(st.sampled_from([*C, *V])))
def test_hypothesis_is_silent(listed, held):
    assert len(set(listed) | held) <= 28
