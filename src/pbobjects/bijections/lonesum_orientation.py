"""Lonesum matrices and acyclic orientations."""

# Both objects are stored as their levels, so there is nothing to compute.

from pbobjects.core.element import ShapedElement
from pbobjects.core.maps import Map, Reason, Reasons, entries_of
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation


def lonesum_to_orientation(matrix: LonesumMatrix) -> AcyclicOrientation:
    return AcyclicOrientation._trusted(matrix._data, matrix.shape)


def orientation_to_lonesum(orientation: AcyclicOrientation) -> LonesumMatrix:
    return LonesumMatrix._trusted(orientation._data, orientation.shape)


def _arc(cell: tuple[int, int], entry: int, n: int) -> str:
    return f"{cell[0]} → {n + cell[1]}" if entry else f"{n + cell[1]} → {cell[0]}"


def why_lonesum_to_orientation(matrix: ShapedElement) -> Reasons:
    for cell, entry in entries_of(matrix).items():
        text = f"The {entry} at {cell} is the arc {_arc(cell, entry, matrix.shape[0])}."
        yield Reason(text, (cell,), {cell: entry})


def why_orientation_to_lonesum(graph: ShapedElement) -> Reasons:
    for cell, entry in entries_of(graph).items():
        text = f"The arc {_arc(cell, entry, graph.shape[0])} is a {entry} at {cell}."
        yield Reason(text, (cell,), {cell: entry})


MAP = Map(
    "lonesum_to_orientation",
    """The acyclic orientation of a lonesum matrix or filling.

    A 1 at (i, j) is the arc i → n + j, and a 0 is the arc n + j → i.

    >>> print(pb.bijections.lonesum_to_orientation([[1, 0]]))
    1->2 3->1
    """,
    there=(lonesum_to_orientation, why_lonesum_to_orientation),
    back=(orientation_to_lonesum, why_orientation_to_lonesum),
)
