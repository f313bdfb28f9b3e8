"""Le-diagrams and Γ-free matrices."""

from collections.abc import Iterator, Sequence

from pbobjects.core.maps import Cell, Map, Reason, Reasons, entries_of
from pbobjects.core.plain import Shape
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


def _hooks(cells: dict[Cell, int]) -> Iterator[tuple[Cell, ...]]:
    """Each cell with a 1 above it and a 1 to its left, and those two."""
    for i, j in sorted(cells):
        above = [(row, j) for row in range(1, i) if cells[row, j]]
        left = [(i, column) for column in range(1, j) if cells[i, column]]
        if above and left:
            yield (i, j), above[0], left[0]


def _turned(cell: Cell, shape: Shape) -> Cell:
    return shape[0] + 1 - cell[0], shape[1] + 1 - cell[1]


def _turn_and_hook(grid: BinaryGrid, hooks: Iterator[tuple[Cell, ...]], entry: int) -> Reasons:
    turned = {_turned(cell, grid.shape): value for cell, value in entries_of(grid).items()}
    yield Reason("The grid is turned by 180 degrees.", (), turned)
    for cell, above, left in hooks:
        yield Reason(
            f"In the Le-diagram, {cell} has a 1 above it at {above} and a 1 to its left at {left}, "
            f"so it is {'filled' if entry else 'erased'}.",
            tuple(_turned(x, grid.shape) if entry else x for x in (cell, above, left)),
            {cell if entry else _turned(cell, grid.shape): entry},
        )


def why_le_to_gamma_free(diagram: LeDiagram) -> Reasons:
    return _turn_and_hook(diagram, _hooks(entries_of(diagram)), 0)


def why_gamma_free_to_le(matrix: GammaFreeMatrix) -> Reasons:
    turned = {_turned(cell, matrix.shape): value for cell, value in entries_of(matrix).items()}
    return _turn_and_hook(matrix, _hooks(turned), 1)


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
