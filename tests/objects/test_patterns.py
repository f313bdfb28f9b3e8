"""Submatrices, and several patterns at once."""

from itertools import combinations, product
from random import Random

import definitions
import numpy as np
import pytest

import pbobjects as pb

SWITCHES = [[1, 0], [0, 1]], [[0, 1], [1, 0]]


def holds(rows, pattern):
    width = max(map(len, rows), default=0)
    return any(
        all(
            j < len(rows[i]) and rows[i][j] == pattern[a][b]
            for (a, i), (b, j) in product(enumerate(chosen), enumerate(columns))
        )
        for chosen in combinations(range(len(rows)), len(pattern))
        for columns in combinations(range(width), len(pattern[0]))
    )


@pytest.mark.parametrize(
    "family",
    [
        pb.BinaryMatrices(3, 4),
        pb.BinaryMatrices(10, 3),
        pb.BinaryMatrices(0, 3),
        pb.LonesumMatrices(4, 4),
        pb.LeDiagrams(4, 3),
        pb.GammaFreeMatrices(2, 5),
        pb.AlternativeTableaux(3, 4),
        pb.ferrers.LeDiagrams([4, 3, 3, 1, 0]),
        pb.ferrers.LonesumFillings([4, 2, 2]),
        pb.ferrers.EWTableaux([4, 3, 2]),
        pb.ferrers.TreeLikeTableaux([4, 3, 2]),
        pb.ferrers.AlternativeTableaux([4, 3, 1]),
    ],
    ids=repr,
)
def test_submatrices_against_every_choice_of_rows_and_columns(family):
    random, entries = Random(1), (0, 1) if family.element.form == "grid" else "..LU"
    for x in family.sample(150, seed=1):
        height, width = random.randint(1, 3), random.randint(1, 3)
        a, b = ([random.choices(entries, k=width) for _ in range(height)] for _ in range(2))
        assert x.contains(a) == holds(x.tolist(), a)
        assert x.avoids(a, b) == (not holds(x.tolist(), a) and not holds(x.tolist(), b))


def test_lonesum_matrices_avoid_the_two_switches():
    avoiders = pb.BinaryMatrices(3, 3).where(lambda m: m.avoids(*SWITCHES))
    lonesum = [x for x in definitions.matrices(3, 3) if definitions.is_lonesum(x, 3, 3, "B")]
    assert [x.tolist() for x in avoiders] == lonesum


def test_several_patterns_in_a_permutation():
    """Simion and Schmidt's counts: 2^(n−1), and the Fibonacci numbers."""
    words = pb.Permutations(7)
    assert len(words.where(lambda x: x.avoids([1, 2, 3], [1, 3, 2]))) == 64
    assert len(words.where(lambda x: x.avoids([1, 2, 3], [1, 3, 2], [2, 1, 3]))) == 21


def test_patterns_of_any_library_and_bad_ones():
    x = pb.BinaryMatrix([[1, 1, 0], [0, 1, 1]])
    assert x.contains(np.eye(2, dtype=int))
    assert x.contains(pb.BinaryMatrix(SWITCHES[0]))
    assert pb.AlternativeTableau([".L", "U."]).contains(["L", "."])
    for bad, cause in [
        ([1, 0], "row 1 must be a sequence"),
        ([[1, 2]], "other than 0 and 1"),
        ([[1, 1], [1]], "row 2 has 1 entries"),
        (SWITCHES, "one by one"),
        ("10/01", "parse reads text"),
    ]:
        with pytest.raises(pb.PBObjectsError, match=cause):
            x.avoids(bad)


def test_a_long_search_for_a_submatrix_gives_up(monkeypatch):
    limits = pb.guards.limits
    monkeypatch.setattr(limits, "PATTERN", limits.PATTERN._replace(most=1000))
    x = pb.LonesumMatrices(40, 40).random_element(1)
    assert x.contains([[1], [1]])
    with pytest.raises(pb.LimitError, match="submatrix"):
        x.avoids(*SWITCHES)
