"""Orientations of kind C, and those with a unique sink."""

from pbobjects.core.maps import Map, Reason, Reasons, entries_of
from pbobjects.objects.levels import complement
from pbobjects.objects.orientation import AcyclicOrientation


def add_sink(orientation: AcyclicOrientation) -> AcyclicOrientation:
    (n, k), (low, high) = orientation.shape, complement(orientation._data)
    sink = max(low, default=0) + 1
    return AcyclicOrientation._trusted((low, (*high, sink)), (n, k + 1))


def remove_sink(orientation: AcyclicOrientation) -> AcyclicOrientation:
    (n, k), (low, high) = orientation.shape, orientation._data
    return AcyclicOrientation._trusted(complement((low, high[:-1])), (n, k - 1))


def _why_reversed(graph: AcyclicOrientation, columns: int) -> Reason:
    cells = {cell: 1 - entry for cell, entry in entries_of(graph).items() if cell[1] <= columns}
    return Reason("Every arc among the other vertices is reversed.", tuple(cells), cells)


def why_add_sink(graph: AcyclicOrientation) -> Reasons:
    n, k = graph.shape
    new = {(i, k + 1): 1 for i in range(1, n + 1)}
    yield Reason(f"A high vertex {n + k + 1} is added, and every low vertex points to it.", (), new)
    yield _why_reversed(graph, k)


def why_remove_sink(graph: AcyclicOrientation) -> Reasons:
    n, k = graph.shape
    yield Reason(f"The sink {n + k} is removed.", tuple((i, k) for i in range(1, n + 1)))
    yield _why_reversed(graph, k - 1)


MAP = Map(
    "add_sink",
    """From an orientation of K_{n,k} of kind C, one of K_{n,k+1} whose only sink is the new
    vertex.

    Reverse every arc, and add a high vertex that every low vertex points to.

    >>> print(pb.bijections.add_sink([(1, 2)]))
    1->3 2->1
    """,
    there=(add_sink, why_add_sink),
    back=(remove_sink, why_remove_sink),
)
