"""Acyclic orientations and their score vectors."""

from pbobjects.core.element import ShapedElement
from pbobjects.core.maps import Cell, Map, Reason, Reasons, entries_of, spaced
from pbobjects.objects.levels import levels_of, sums_of
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.scores import Scores, ScoreVector, burning_order, degrees


def orientation_to_score(orientation: AcyclicOrientation) -> ScoreVector:
    (n, k), (rows, columns) = orientation.shape, sums_of(*orientation._data)
    return ScoreVector._trusted((*rows, *[n - ones for ones in columns]), (n, k))


def score_to_orientation(scores: ScoreVector) -> AcyclicOrientation:
    order = tuple(burning_order(scores._data, scores._shape))
    return AcyclicOrientation._trusted(levels_of(order, scores._shape[0]), scores._shape)


def _edges(vertex: int, degree: int, n: int) -> dict[int, Cell]:
    """Return a dict from each neighbour of a vertex to the cell of the edge between them."""
    if vertex <= n:
        return {n + j: (vertex, j) for j in range(1, degree + 1)}
    return {i: (i, vertex - n) for i in range(1, degree + 1)}


def why_orientation_to_score(graph: ShapedElement) -> Reasons:
    n, cells = graph.shape[0], entries_of(graph)
    for vertex, degree in enumerate(degrees(graph._shape), 1):
        edges = _edges(vertex, degree, n).items()
        leaving = {other: cell for other, cell in edges if cells[cell] == (vertex <= n)}
        text = f"Vertex {vertex} points to {spaced(leaving)}, so its score is {len(leaving)}."
        yield Reason(text, tuple(leaving.values()), {vertex: len(leaving)})


def why_score_to_orientation(scores: Scores) -> Reasons:
    n, degree, burnt = scores.shape[0], degrees(scores._shape), set()
    for vertex in burning_order(scores._data, scores._shape):
        burnt.add(vertex)
        edges = _edges(vertex, degree[vertex - 1], n).items()
        left = {other: cell for other, cell in edges if other not in burnt}
        yield Reason(
            f"Vertex {vertex} has score {scores[vertex - 1]} and as many unburnt neighbours, "
            f"so it burns and points to {spaced(left)}.",
            (vertex,),
            dict.fromkeys(left.values(), int(vertex <= n)),
        )


MAP = Map(
    "orientation_to_score",
    """The score vector of an acyclic orientation: the outdegree of each vertex.

    The way back is burning. While some vertex has as many unburnt neighbours as its score, it
    burns, and its arcs point to those neighbours.

    >>> print(pb.bijections.orientation_to_score([(1, 2), (3, 1)]))
    1 0 1
    """,
    there=(orientation_to_score, why_orientation_to_score),
    back=(score_to_orientation, why_score_to_orientation),
)
