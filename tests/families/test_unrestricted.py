"""All permutations and all binary matrices, against itertools."""

from collections import Counter
from itertools import permutations, product
from math import factorial

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import pbobjects as pb

ON_ARCS = "inversions", "displacement", "fixed_points", "excedances"


@pytest.mark.parametrize("n", range(7))
def test_permutations(n):
    family = pb.Permutations(n)
    assert list(map(tuple, family)) == list(permutations(range(1, n + 1)))
    assert pb.check_laws(family, product(range(n + 1), repeat=min(n, 4)) if n < 5 else None).ok
    rows = {x: tuple(map(x.statistic, ON_ARCS)) for x in family}
    assert pb.distribution(family, *ON_ARCS) == Counter(rows.values())
    part = family.where(inversions=range(2, 9), fixed_points=0)
    assert set(part) == {x for x, row in rows.items() if 2 <= row[0] < 9 and not row[2]}
    assert pb.check_laws(part, family).ok


def test_large_permutations():
    q, family = sympy.Symbol("q"), pb.Permutations(25)
    q_factorial = sympy.prod(sympy.Poly([1] * i, q) for i in range(1, 26))
    assert list(pb.distribution(family, "inversions").values()) == q_factorial.all_coeffs()
    assert family.where(fixed_points=0).cardinality() == sympy.subfactorial(25)
    assert pb.distribution(family, "excedances")[1] == 2**25 - 26
    assert family.sample(1, 1, {"inversions": 1e30})[0] == family[factorial(25) - 1]
    assert len(pb.Permutations(10**5).random_element(seed=1)) == 10**5


@pytest.mark.parametrize(("n", "k"), [(0, 0), (0, 2), (2, 0), (1, 3), (3, 2), (1, 13)])
def test_binary_matrices(n, k):
    family = pb.BinaryMatrices(n, k)
    expected = [list(map(list, rows)) for rows in product(product((0, 1), repeat=k), repeat=n)]
    assert [x.tolist() for x in family] == expected
    assert np.concatenate(list(family[1:].batches(5)) or [[]]).tolist() == expected[1:]
    assert pb.check_laws(family[:100], expected).ok
    for x in family.sample(5, seed=1):
        array = np.array(x)
        assert (array.shape, array.tolist()) == ((n, k), x.tolist())
        assert (x.row_sums(), x.column_sums()) == (list(array.sum(1)), list(array.sum(0)))
        assert (x.transpose(), x.complement()) == (pb.BinaryMatrix(array.T), family(1 - array))
        assert all(x[i, j] == array[i, j] for i in range(-n, n) for j in range(k))
        assert pb.parse(pb.to_json(x)) == pb.parse(str(x), family) == x


def test_a_definition_alone_makes_a_family():
    lonesum, callan = pb.LonesumMatrices(3, 2), pb.CallanPermutations(3, 2)
    for whole, family in (pb.BinaryMatrices(3, 2), lonesum), (pb.Permutations(5), callan):
        part = whole.where(family.__contains__)
        assert [x.tolist() for x in part] == sorted(x.tolist() for x in family)
        assert pb.check_bijection(lambda x: x, family, part).exhaustive
    assert pb.BinaryMatrix([[1, 1]]) in pb.ferrers.LeDiagrams([2])
    assert lonesum[0] not in pb.BinaryMatrices(2, 3)
    assert pb.distribution(pb.BinaryMatrices(4, 4), "ones")[3] == 560
    assert pb.BinaryMatrices(300, 300).random_element(seed=1).shape == (300, 300)
    with pytest.raises(pb.LimitError):
        pb.BinaryMatrices(10**6, 10**6).cardinality()


@given(st.from_type(pb.BinaryMatrix))
def test_hypothesis_knows_binary_matrices(matrix):
    assert matrix.transpose().transpose() == matrix
