"""``in`` finds the flaw that a constructor words, and words none itself."""

import re
from itertools import permutations, product

import pytest

import pbobjects as pb
from pbobjects import ferrers

WORDS = list(permutations(range(1, 6)))
NOT_ALL_PERMUTATIONS = [*WORDS, (1, 2), (0, 1, 2, 3, 4), (1, 2, 2, 5, 5), (-1, 2, 3, 4, 7)]
MATRICES = [list(map(list, x)) for x in product(product((0, 1), repeat=2), repeat=3)]
FILLINGS = [[[a, b, c], [d, e], [f]] for a, b, c, d, e, f in product((0, 1), repeat=6)]
ARCS = [list(x) for x in product(*[((i, j), (j, i)) for i in (1, 2, 3) for j in (4, 5)])]
CHIPS = [[w[0], w[1:3], *w[3:]] for w in WORDS]
OF_ANY_KIND = [
    (pb.CallanPermutations, (3, 2), NOT_ALL_PERMUTATIONS),
    (pb.VesztergombiPermutations, (3, 2), NOT_ALL_PERMUTATIONS),
    (pb.ExcedancePermutations, (3, 2), NOT_ALL_PERMUTATIONS),
    (pb.LonesumMatrices, (3, 2), MATRICES),
    (pb.LeDiagrams, (3, 2), MATRICES),
    (pb.GammaFreeMatrices, (3, 2), MATRICES),
    (pb.AcyclicOrientations, (3, 2), ARCS),
    (pb.Parades, (3, 2), list(permutations(["g1", "g2", "g3", "b1", "b2"]))),
    (pb.ScoreVectors, (3, 2), list(product(range(4), repeat=5))),
    (ferrers.ExcedancePermutations, ([3, 1],), NOT_ALL_PERMUTATIONS),
    (ferrers.VesztergombiPermutations, ([3, 1],), NOT_ALL_PERMUTATIONS),
    (ferrers.LeDiagrams, ([3, 2, 1],), FILLINGS),
    (ferrers.LonesumFillings, ([3, 2, 1],), FILLINGS),
    (ferrers.AcyclicOrientations, ([2, 2, 2],), ARCS),
]
CASES = [
    *((make(*shape, kind=kind), data) for make, shape, data in OF_ANY_KIND for kind in "BCD"),
    (pb.AscendingToMaxPermutations(2, 2), NOT_ALL_PERMUTATIONS),
    (pb.AlternativeTableaux(2, 2), list(product(map("".join, product(".LU", ".LU")), repeat=2))),
    (pb.UniqueSinkOrientations(3, 2), ARCS),
    (ferrers.EWTableaux([3, 2, 1]), FILLINGS),
    (ferrers.TreeLikeTableaux([3, 2, 1]), FILLINGS),
    (pb.MarkedToppleableConfigurations(sites=4, p=2), CHIPS),
    (pb.ToppleablePermutations(sites=5, p=2, r=3), WORDS),
    (pb.ResultantPermutations(sites=4, p=2, r=2), WORDS),
    (pb.Fiber([2, 1, 3, 4, 5, 6], p=2, r=2), WORDS),
    (pb.StartingWith(pb.CallanPermutations(3, 2), 2), WORDS),
    (pb.CallanPermutations(3, 2)[5:20], WORDS),
    (pb.CallanPermutations(3, 2).where(descents=2), WORDS),
    (pb.Paths(0, lambda at: [(x, at + x) for x in (1, 2, 3) if at < 3], 3), [*WORDS, (3,), (1,)]),
]


@pytest.mark.parametrize(("family", "candidates"), CASES, ids=lambda x: str(x)[:50])
def test_a_false_makes_no_error_and_the_constructor_words_one(family, candidates, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(pb.PBObjectsError, "__init__", lambda *_: pytest.fail("an error was made"))
        verdicts = [x in family for x in candidates]
    assert not all(verdicts)
    for data, is_member in zip(candidates, verdicts, strict=True):
        if not is_member:
            with pytest.raises(pb.PBObjectsError) as refusal:
                family(data)
            assert not re.search(r"\{(!r)?\}|_BriefValue", str(refusal.value))
    if not isinstance(family, pb.Paths):
        members = {family(x) for x, verdict in zip(candidates, verdicts, strict=True) if verdict}
        assert members == set(family)


def test_a_subclass_adds_to_a_built_in_definition():
    class Rising(pb.CallanPermutation):
        @staticmethod
        def check(data, n, k):
            pb.CallanPermutation.check(data, n, k)
            return data[0] < data[1]

    class Risings(pb.ShapedFamily):
        element = Rising

    wanted = [x.tolist() for x in pb.CallanPermutations(3, 2) if x[0] < x[1]]
    assert [list(w) for w in WORDS if w in Risings(3, 2)] == sorted(wanted)


def test_an_element_is_made_by_its_own_constructor():
    class Labelled(pb.ShapedElement):
        def __init__(self, data, shape):
            super().__init__(data, shape)
            self.label = sum(data)

        @staticmethod
        def check(data, n, k):
            return len(data) == n

    class Labelleds(pb.ShapedFamily):
        element = Labelled

    assert Labelleds(2, 1)([3, 4]).label == 7
    assert [3] not in Labelleds(2, 1)


@pytest.mark.parametrize(
    ("family", "data", "message"),
    [
        (pb.Parades(1, 1), ["g1", "g1"], "'g1' appears twice$"),
        (pb.Parades(1, 1), ["g1", "b2"], "^'b2' is not among"),
        (pb.ferrers.AcyclicOrientations([2, 1]), [(1, 3), (1, 4), (2, 4)], "no cell$"),
        (pb.ferrers.AcyclicOrientations([2, 1]), [(1, 3), (1, 4), (3, 1)], "second on its edge"),
        (pb.ScoreVectors(1, 1), [0, 0], r"the vertices \[1, 2\] never burn"),
    ],
)
def test_a_refusal_names_the_one_flaw_that_is_there(family, data, message):
    with pytest.raises(pb.PBObjectsError, match=message):
        family(data)
