"""Le-diagrams and Γ-free matrices."""

from collections.abc import Sequence

from pbobjects.core.maps import Map, Reason, Reasons, entries_of, ones_above
from pbobjects.objects.gamma_free import GammaFreeMatrix
from pbobjects.objects.grids import BinaryGrid
from pbobjects.objects.le_diagram import LeDiagram


def _turn(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    return [[*row[::-1]] for row in reversed(rows)]


def _set_hooked_cells(rows: list[list[int]], k: int, entry: int) -> list[list[int]]:
    """Write the entry in each cell with a 1 above it and a 1 to its left, and return the rows."""
    # The first 1 of a row or column is never hooked, so both directions find the same cells.
    has_one_above = [False] * k
    for row in rows:
        if 1 in row:
            first = row.index(1)
            has_one_above[first] = True
            for j in range(first + 1, k):
                if has_one_above[j]:
                    row[j] = entry
                elif row[j]:
                    has_one_above[j] = True
    return rows


def le_to_gamma_free(diagram: LeDiagram) -> GammaFreeMatrix:
    shape = diagram._shape
    return GammaFreeMatrix._of(_turn(_set_hooked_cells(diagram.tolist(), shape[1], 0)), shape)


def gamma_free_to_le(matrix: GammaFreeMatrix) -> LeDiagram:
    shape = matrix._shape
    return LeDiagram._of(_set_hooked_cells(_turn(matrix._data), shape[1], 1), shape)


def _why_turn_and_set(grid: BinaryGrid, entry: int) -> Reasons:
    """Yield the reasons of the map from a Le-diagram (entry 0), or of its inverse (entry 1)."""
    n, k = grid.shape
    opposite = {(i, j): (n + 1 - i, k + 1 - j) for i, j in entries_of(grid)}
    turned = {opposite[cell]: value for cell, value in entries_of(grid).items()}
    yield Reason("The grid is turned by 180 degrees.", (), turned)
    cells = turned if entry else entries_of(grid)
    for i, j in sorted(cells):
        rows = ones_above(cells, i, j)
        columns = [column for column in range(1, j) if cells[i, column]]
        if rows and columns:
            cell, above, left = hook = (i, j), (rows[0], j), (i, columns[0])
            yield Reason(
                f"In the Le-diagram, {cell} has a 1 above it at {above} and a 1 to its left at "
                f"{left}, so it is {'filled' if entry else 'erased'}.",
                tuple(opposite[x] for x in hook) if entry else hook,
                {cell if entry else opposite[cell]: entry},
            )


def why_le_to_gamma_free(diagram: LeDiagram) -> Reasons:
    return _why_turn_and_set(diagram, 0)


def why_gamma_free_to_le(matrix: GammaFreeMatrix) -> Reasons:
    return _why_turn_and_set(matrix, 1)


MAP = Map(
    "le_to_gamma_free",
    """The Γ-free matrix of a Le-diagram.

    Erase each 1 that has both a 1 above it and a 1 to its left. Then turn the matrix by 180°.

    >>> print(pb.bijections.le_to_gamma_free([[1, 1], [1, 1]]))
    01/11
    """,
    there=(le_to_gamma_free, why_le_to_gamma_free),
    back=(gamma_free_to_le, why_gamma_free_to_le),
)
