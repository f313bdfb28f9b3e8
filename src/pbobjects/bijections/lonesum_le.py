"""Lonesum ↔ Le-diagram, by pivots. It keeps the sets of zero rows and of zero columns.

Take the rows from the bottom up, and skip a zero row. A column's *top* is its part above the row.
Among the columns with a 1 in the row, the pivot is the leftmost whose top has the fewest ones. Left
of it, the row gets 0. Right of it, a column with a 1 here and the pivot's top has its top erased,
and any other column with a nonzero top gets a 1 here.
"""

from collections.abc import Sequence

from pbobjects.guards import limits
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.lonesum import LonesumMatrix


def _tops(rows: Sequence[Sequence[int]], k: int) -> list[int]:
    """Each column as a set of bits, with bit i for row i."""
    tops = [0] * k
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            tops[j] |= entry << i
    return tops


def lonesum_to_le(matrix: LonesumMatrix) -> LeDiagram:
    limits.GRID.check(matrix.shape[0] * matrix.shape[1], "filling this rectangle")
    rows = matrix.tolist()
    tops = _tops(rows, matrix.shape[1])
    for i in reversed(range(len(rows))):
        row = rows[i] = [0] * len(rows[i])
        ones = [j for j in range(len(row)) if tops[j] >> i]
        for j in ones:
            tops[j] ^= 1 << i
        if ones:
            pivot = min(ones, key=lambda j: tops[j].bit_count())
            row[pivot:] = [1, *(int(top > 0) for top in tops[pivot + 1 : len(row)])]
            for j in ones:
                if j > pivot and tops[j] == tops[pivot]:
                    tops[j], row[j] = 0, 1
    return LeDiagram._of(rows, matrix._shape)


def le_to_filling(diagram: LeDiagram) -> list[list[int]]:
    """Back, from the top down: a row's first 1 is its pivot."""
    tops = [0] * diagram.shape[1]
    for i, row in enumerate(diagram._data):
        if 1 in row:
            pivot = row.index(1)
            top = tops[pivot]
            for j, entry in enumerate(row):
                if j == pivot or (entry and not tops[j]):
                    tops[j] = top | 1 << i
                elif tops[j].bit_count() > top.bit_count():
                    tops[j] |= 1 << i
    return [[top >> i & 1 for top in tops[: len(row)]] for i, row in enumerate(diagram._data)]


def le_to_lonesum(diagram: LeDiagram) -> LonesumMatrix:
    return LonesumMatrix(le_to_filling(diagram), diagram.shape)
