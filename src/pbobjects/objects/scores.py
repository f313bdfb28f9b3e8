"""Score vectors: the outdegrees of an acyclic orientation."""

from itertools import accumulate, compress, count
from operator import eq, gt

from pbobjects.core.diagram import Diagram, column_heights, row_lengths
from pbobjects.core.element import ShapedElement
from pbobjects.core.plain import Shape, Word, as_integers, as_shape
from pbobjects.core.statistic import statistic
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import brief
from pbobjects.objects.graphs import dead_end_flaw
from pbobjects.objects.words import Vector


def degrees(shape: Shape) -> list[int]:
    return [*row_lengths(shape), *column_heights(shape)]


def _burn_rectangle(scores: Word, shape: Shape) -> list[int]:
    """Return the burning order on a rectangle, where a side's vertices differ only in score."""
    n, k = shape
    lows: dict[int, list[int]] = {}
    highs: dict[int, list[int]] = {}
    for vertex, score in enumerate(scores, 1):
        (lows if vertex <= n else highs).setdefault(score, []).append(vertex)
    order: list[int] = []
    while k in lows or n in highs:
        rows = lows.pop(k, [])
        n -= len(rows)
        columns = highs.pop(n, [])
        k -= len(columns)
        order += rows + columns
    return order


def _burn_diagram(scores: Word, shape: Shape) -> list[int]:
    """Return the burning order on a diagram. A vertex is joined to a prefix of the other side."""
    n, reach, is_unburnt = shape[0], degrees(shape), [False, *[True] * len(scores)]
    # A round visits every vertex, and there are about as many as the diagonal has cells.
    diagonal = sum(map(gt, reach[:n], count()))
    limits.BURNING.check(len(scores) * diagonal, "burning on this diagram")
    lows, highs = range(1, n + 1), range(n + 1, len(scores) + 1)
    order: list[int] = []
    while True:
        burnt_before = len(order)
        for side, other in (lows, highs), (highs, lows):
            left = list(accumulate(is_unburnt[other.start : other.stop], initial=0))
            for vertex in side:
                if is_unburnt[vertex] and scores[vertex - 1] == left[reach[vertex - 1]]:
                    is_unburnt[vertex] = False
                    order.append(vertex)
        if len(order) == burnt_before:
            return order


def burning_order(scores: Word, shape: Shape) -> list[int]:
    """Return the vertices as they burn: in turn, all rows that can and all columns that can."""
    is_ragged = isinstance(shape, Diagram) and shape.rows[-1:] != (shape[1],)
    return (_burn_diagram if is_ragged else _burn_rectangle)(scores, shape)


class Scores(Vector, ShapedElement):
    """The base of the score vectors on rectangles and on other diagrams."""

    __slots__ = ()
    form = "scores"

    @classmethod
    def _read(cls, data: object, shape: object) -> tuple[Word, Shape]:
        scores, sides = as_integers(data, "a score vector"), as_shape(shape)
        if len(scores) != sum(sides):
            raise PBObjectsError(f"expected {brief(sum(sides))} scores, and got {len(scores)}")
        return scores, sides

    def check(self, data: Word, n: int, k: int) -> None:  # type: ignore[override]
        """Refuse a vector unless every vertex burns."""
        accepted(self._first_flaw(data, self._shape))

    @staticmethod
    def _first_flaw(data: Word, shape: Shape) -> Flaw | None:
        if len(burnt := burning_order(data, shape)) == len(data):
            return None
        rest = sorted(set(range(1, len(data) + 1)).difference(burnt))
        wording = (
            "not a score vector on {}: the vertices {!r} never burn, since none has as many "
            "unburnt neighbours as its score"
        )
        return Flaw(wording, shape, rest, witness=rest)

    def _kind_flaw(self, kind: str) -> Flaw | None:
        n = self._shape[0]
        sources = compress(count(n + 1), map(eq, self[n:], column_heights(self._shape)))
        return dead_end_flaw(kind, list(sources), [v for v, x in enumerate(self[:n], 1) if not x])


class ScoreVector(Scores):
    """The outdegrees of the vertices 1..n+k, in an acyclic orientation of K_{n,k}.

    A vertex *burns* when its score equals the number of its unburnt neighbours. A vector is a score
    vector exactly when all burn. These are the minimal recurrent sandpiles, with a sink that is
    joined to every vertex; in kind C, to every low one. In kind C each column's score is below its
    degree, and in kind D no row's is 0 either.

    >>> print(pb.ScoreVector([2, 1, 0, 1], shape=(2, 2)).to("lonesum"))
    11/10
    """

    __slots__ = ()


@statistic(Scores)
def sources(x: Scores) -> int:
    """The number of vertices whose score is their degree."""
    return sum(map(eq, x, degrees(x._shape)))


@statistic(Scores)
def sinks(x: Scores) -> int:
    """The number of vertices whose score is 0."""
    return x._data.count(0)


@statistic(Scores)
def low_to_high_arcs(x: Scores) -> int:
    """The sum of the scores of the low vertices."""
    return sum(x[: x._shape[0]])
