"""Score vectors, against sandpiles that are really toppled."""

import io
from itertools import product

import pytest

import pbobjects as pb
from pbobjects import ferrers


def minimal_recurrent(rows, k, sink_meets_columns):
    n = len(rows)
    neighbours = [[n + j for j in range(length)] for length in rows]
    neighbours += [[i for i in range(n) if j < rows[i]] for j in range(k)]
    degrees = [len(some) + (v < n or sink_meets_columns) for v, some in enumerate(neighbours)]

    def plus(pile, vertex, grains):
        return [x + grains * (v == vertex) for v, x in enumerate(pile)]

    def toppled(pile):
        while unstable := [v for v, x in enumerate(pile) if x >= degrees[v]]:
            pile[unstable[0]] -= degrees[unstable[0]]
            for other in neighbours[unstable[0]]:
                pile[other] += 1
        return tuple(pile)

    waiting = [tuple(degree - 1 for degree in degrees)]
    recurrent = set(waiting)
    for pile in waiting:
        new = {toppled(plus(pile, v, 1)) for v in range(n + k)} - recurrent
        recurrent |= new
        waiting += new
    return {
        x for x in recurrent if all(tuple(plus(x, v, -1)) not in recurrent for v in range(n + k))
    }


@pytest.mark.parametrize("kind", "BC")
def test_they_are_the_minimal_recurrent_sandpiles(kind):
    for n, k in (1, 1), (2, 2), (3, 2), (2, 4), (3, 3), (2, 0):
        assert set(map(tuple, pb.ScoreVectors(n, k, kind))) == minimal_recurrent(
            [k] * n, k, kind == "B"
        )
    for rows in [3, 2, 2], [4, 2, 1], [2, 1, 0]:
        family = ferrers.ScoreVectors(rows, kind=kind)
        assert set(map(tuple, family)) == minimal_recurrent(rows, rows[0], kind == "B")


@pytest.mark.parametrize("kind", "BCD")
def test_they_are_the_outdegrees(kind):
    for n, k in (0, 0), (0, 2), (2, 0), (1, 3), (3, 2):
        family, graphs = pb.ScoreVectors(n, k, kind), pb.AcyclicOrientations(n, k, kind)
        expected = [[degree for _, degree in x.to_networkx().out_degree] for x in graphs]
        assert [x.tolist() for x in family] == expected
        assert [x.to(graphs) for x in family] == list(graphs)
        candidates = list(map(list, product(range(-1, 4), repeat=n + k)))
        assert [x for x in candidates if x in family] == sorted(expected)
        assert pb.check_laws(family).ok
        for name in pb.statistics.of(family):
            assert [x.statistic(name) for x in family] == [x.statistic(name) for x in graphs]


def test_they_convert_at_a_large_shape():
    matrix = pb.LonesumMatrices(10**5, 10**5).random_element(seed=1)
    scores = [*matrix.row_sums(), *(10**5 - ones for ones in matrix.column_sums())]
    assert matrix.to("score").tolist() == scores
    assert pb.ScoreVector(scores, matrix.shape).to("lonesum") == matrix
    assert ferrers.ScoreVector(scores, [10**5] * 10**5).to(pb.ScoreVector).tolist() == scores
    with pytest.raises(pb.LimitError, match="burning"):
        ferrers.ScoreVector(scores, range(10**5, 0, -1))


def test_a_refusal_names_the_vertices_that_never_burn():
    for build in lambda x: pb.ScoreVector(x, (3, 2)), lambda x: ferrers.ScoreVector(x, [2, 2, 2]):
        with pytest.raises(pb.PBObjectsError, match="never burn") as caught:
            build([1, 2, 1, 1, 1])
        assert caught.value.witness == [1, 3, 4, 5]


def test_text_and_pictures():
    x = pb.ScoreVector([2, 0, 1, 1], (2, 2))
    for text in (
        "2011",
        "2,0,1,1",
        "[2, 0, 1, 1]",
        "(2, 0, 1, 1)",
        "2\n0\n1\n1",
        str(x),
        repr(x),
        pb.to_json(x),
    ):
        assert pb.parse(text, "score", (2, 2)) == x
    assert pb.read(io.StringIO("2011\n" * 4), "score", (2, 2)) == [x] * 4
    assert pb.draw(x).text().splitlines() == ["2 0 1 1", "● · · ·", "● · ● ●", "───────", "1 2 3 4"]
    assert pb.draw(x).svg().count("<circle") == 4


def test_an_earlier_program_may_name_its_own_family_score(own_catalogue):
    class Sums(pb.ShapedElement):
        @staticmethod
        def check(data, n, k):
            pb.LonesumMatrix.from_sums(*data)

    class Score(pb.ShapedFamily):
        element = Sums

    own_catalogue.add(
        "orientation_to_score",
        pb.LonesumMatrices,
        Score,
        lambda x: [x.row_sums(), x.column_sums()],
        lambda x: pb.LonesumMatrix.from_sums(*x.tolist()),
    )
    x = pb.LonesumMatrix([[1, 0]]).to("score")
    assert (x.tolist(), pb.parse(pb.to_json(x))) == ([[1], [1, 0]], x)
    assert pb.statistics.identify("ones", pb.LonesumMatrices(2, 2))
