"""Le-diagram ↔ Γ-free matrix: erase each 1 with a 1 above and a 1 to its left, and turn by 180°."""

from pbobjects.objects.gamma_free import GammaFreeMatrix
from pbobjects.objects.le_diagram import LeDiagram, hooked_cells


def _turn(rows: list[list[int]]) -> list[list[int]]:
    return [row[::-1] for row in reversed(rows)]


def _set_hooked_cells(rows: list[list[int]], entry: int) -> list[list[int]]:
    # The first 1 of a row or column is never hooked, so both directions find the same cells.
    for i, j in hooked_cells(rows):
        rows[i][j] = entry
    return rows


def le_to_gamma_free(diagram: LeDiagram) -> GammaFreeMatrix:
    return GammaFreeMatrix._of(_turn(_set_hooked_cells(diagram.tolist(), 0)), diagram.shape)


def gamma_free_to_le(matrix: GammaFreeMatrix) -> LeDiagram:
    return LeDiagram._of(_set_hooked_cells(_turn(matrix.tolist()), 1), matrix.shape)
