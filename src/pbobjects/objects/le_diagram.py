"""Le-diagrams in a rectangle."""

from collections.abc import Iterator, Sequence

from pbobjects.core.plain import Rows
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.grids import BinaryGrid


def hooked_cells(rows: Sequence[Sequence[int]]) -> Iterator[tuple[int, int]]:
    """The 0-based cells that have both a 1 above them and a 1 to their left."""
    covered: set[int] = set()
    for i, row in enumerate(rows):
        ones = [j for j, entry in enumerate(row) if entry]
        if ones:
            yield from ((i, j) for j in range(ones[0] + 1, len(row)) if j in covered)
        covered.update(ones)


class LeDiagram(BinaryGrid):
    """A matrix of 0 and 1 in which no 0 has both a 1 above it and a 1 to its left.

    >>> [[0, 1], [1, 0]] in pb.LeDiagrams(2, 2)
    False
    """

    __slots__ = ()

    @staticmethod
    def check(data: Rows, n: int, k: int) -> None:
        """Refuse rows in which a 0 has both a 1 above it and a 1 to its left."""
        for i, j in hooked_cells(data):
            if not data[i][j]:
                above = [row[j] for row in data[:i]].index(1)
                cells = (i + 1, j + 1), (above + 1, j + 1), (i + 1, data[i].index(1) + 1)
                raise PBObjectsError(
                    f"not a Le-diagram: the 0 at {cells[0]} has a 1 above it at {cells[1]} "
                    f"and a 1 to its left at {cells[2]}",
                    cells,
                )
